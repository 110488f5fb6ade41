package dev.simoom.dem.engine;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.dem.force.ContactForces;
import dev.simoom.dem.state.ParticleArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Bounds how far any gap between this worker's particles, or to a wall, has closed since the lists were built. From substep
 * to substep it adds up top speeds. Before that would open a tier or use up the skin, it measures the real displacements:
 * they are often far smaller, and particles that move together close no gap.
 */
final class Displacements {

    private static final double ROUNDING = 1 + 1e-6;
    /** With less than this part of a tier left, another measurement would cost more than it saves. */
    private static final double WORTH_MEASURING = 0.25;

    private final ParticleArrays particles;
    private final ThreadPool pool;
    private final Domain domain;
    private final IntConsumer mark = this::mark;
    private final IntConsumer measure = this::measure;
    /** From each thread's slot on: the greatest displacement against each axis, along each, and the greatest square. */
    private final double[] extremes;

    private int width;
    private double skin;
    /** It may fall with a measurement. */
    private double bound;
    /** It never falls, because a tier that has been opened may hold history. */
    private double closing;

    private double wallTravel;

    Displacements(ParticleArrays particles, ThreadPool pool, Domain domain) {
        this.particles = particles;
        this.pool = pool;
        this.domain = domain;
        extremes = new double[pool.slots()];
    }

    /** Notes where the particles are, after they have been sorted. */
    void start(int threads, double newSkin) {
        width = threads;
        skin = newSkin;
        bound = 0;
        closing = 0;
        wallTravel = 0;
        pool.run(width, mark);
    }

    double closing() {
        return closing;
    }

    /** Follows a substep in which no particle, and no wall, went further than this. */
    void advance(double particlesMoved, double wallsMoved) {
        double moved = ROUNDING * Math.max(particlesMoved, wallsMoved);
        // A displacement of half a period could not be told from its image.
        boolean measurable = bound + moved < 0.5 * domain.shortestPeriod();
        bound += 2 * moved;
        wallTravel += wallsMoved;
        double tier = skin / ContactForces.TIERS;
        double nextTier = (Math.floor(closing / tier) + 1) * tier;
        if (bound >= nextTier && measurable) {
            bound = ROUNDING * measured();
            closing = bound > nextTier - WORTH_MEASURING * tier ? ROUNDING * nextTier : closing;
        }
        closing = Math.max(closing, bound);
    }

    private double measured() {
        pool.run(width, measure);
        double diagonal = 0;
        for (int axis = 0; axis < 3; axis++) {
            double range = greatest(axis) + greatest(3 + axis);
            diagonal += range * range;
        }
        double furthest = Math.sqrt(greatest(6));
        return Math.max(Math.min(Math.sqrt(diagonal), 2 * furthest), furthest + wallTravel);
    }

    /** At least 0, which is the displacement of a fixed particle. */
    private double greatest(int extreme) {
        double greatest = 0;
        for (int thread = 0; thread < width; thread++) {
            greatest = Math.max(greatest, extremes[ThreadPool.slot(thread) + extreme]);
        }
        return greatest;
    }

    private void mark(int thread) {
        int from = 4 * ThreadPool.share(particles.moving, thread, width);
        int to = 4 * ThreadPool.share(particles.moving, thread + 1, width);
        System.arraycopy(particles.position(), from, particles.spare(), from, to - from);
    }

    private void measure(int thread) {
        double[] x = particles.position();
        double[] start = particles.spare();
        double periodX = domain.period(0);
        double periodY = domain.period(1);
        double periodZ = domain.period(2);
        int slot = ThreadPool.slot(thread);
        Arrays.fill(extremes, slot, slot + 7, 0);
        int end = 4 * ThreadPool.share(particles.moving, thread + 1, width);
        for (int row = 4 * ThreadPool.share(particles.moving, thread, width); row < end; row += 4) {
            double dx = Domain.nearest(x[row] - start[row], periodX);
            double dy = Domain.nearest(x[row + 1] - start[row + 1], periodY);
            double dz = Domain.nearest(x[row + 2] - start[row + 2], periodZ);
            raise(slot, -dx);
            raise(slot + 1, -dy);
            raise(slot + 2, -dz);
            raise(slot + 3, dx);
            raise(slot + 4, dy);
            raise(slot + 5, dz);
            raise(slot + 6, dx * dx + dy * dy + dz * dz);
        }
    }

    private void raise(int at, double value) {
        if (value > extremes[at]) {
            extremes[at] = value;
        }
    }
}
