package dev.simoom.dem.engine;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.sampling.ParticleTallies;
import dev.simoom.core.sampling.WallOverlap;
import dev.simoom.core.spec.Case;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.core.walls.Wall;
import dev.simoom.dem.force.ContactForces;
import dev.simoom.dem.state.ParticleArrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** A worker's part of the probes' samples. Each thread gathers its own share, and only the tallies leave the worker. */
public final class ProbeSampling {
    private static final int BATCH = 1024;

    private final Case spec;
    private final List<Wall> walls;
    private final ParticleArrays particles;
    private final ThreadPool pool;
    private final ContactForces[] forces;
    private final List<ParticleTallies> tallies;

    ProbeSampling(Case spec, List<Wall> walls, ParticleArrays particles, ThreadPool pool, ContactForces[] forces) {
        this.spec = spec;
        this.walls = walls;
        this.particles = particles;
        this.pool = pool;
        this.forces = forces;
        tallies = Stream.generate(() -> new ParticleTallies(spec))
                .limit(pool.size())
                .toList();
    }

    /** Adds the particles, as they are now, to the tallies of these probes. */
    public void add(List<Integer> probes) {
        if (!probes.isEmpty()) {
            forEachBatch((thread, batch) -> tallies.get(thread).add(probes, batch));
        }
    }

    /** The words of a probe's tally, which is then empty again. */
    public long[] take(int probe) {
        tallies.stream().skip(1).forEach(other -> tallies.get(0).absorb(probe, other));
        return tallies.get(0).take(probe);
    }

    /** Whether the wall with this index would appear among the particles. */
    public boolean overlaps(int wall) {
        AtomicBoolean found = new AtomicBoolean();
        forEachBatch((thread, batch) -> {
            if (WallOverlap.isDeep(walls.get(wall), spec.populations(), batch)) {
                found.set(true);
            }
        });
        return found.get();
    }

    /** Runs the evaluation of the forces at the end of this many coupling steps, and gives its contacts to the probes that are due. */
    void withContacts(long step, Runnable evaluation) {
        List<Integer> probes = ParticleTallies.wantingContacts(spec, step);
        for (int thread = 0; thread < forces.length && !probes.isEmpty(); thread++) {
            ParticleTallies own = tallies.get(thread);
            forces[thread].reportTo((i, branch, force) -> {
                double[] x = particles.position();
                Vec3 centre = Vec3.at(x, 4 * i);
                for (int probe : probes) {
                    own.addContact(probe, (int) particles.population[i], centre, x[4 * i + 3], branch, force);
                }
            });
        }
        evaluation.run();
        for (ContactForces own : forces) {
            own.reportTo(null);
        }
    }

    private void forEachBatch(BiConsumer<Integer, ParticleBatch> action) {
        int width = Math.max(1, Math.min(pool.size(), particles.owned / BATCH));
        pool.run(width, thread -> {
            ParticleBatch batch = new ParticleBatch();
            int end = ThreadPool.share(particles.owned, thread + 1, width);
            for (int i = ThreadPool.share(particles.owned, thread, width); i < end; i++) {
                particles.copyTo(batch, i);
                if (batch.size() == BATCH || i == end - 1) {
                    action.accept(thread, batch);
                    batch.clear();
                }
            }
        });
    }
}
