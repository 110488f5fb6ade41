package dev.simoom.dem.engine;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.simoom.core.contact.Reach;
import dev.simoom.core.exchange.GlobalReduction;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.spec.Case;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.dem.force.ContactForces;
import dev.simoom.dem.neighbour.NeighbourSearch;
import dev.simoom.dem.neighbour.ParticleSorter;
import dev.simoom.dem.neighbour.Skin;
import dev.simoom.dem.state.HistoryStore;
import dev.simoom.dem.state.ParticleArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Keeps the threads' neighbour lists valid. It rebuilds them when a gap may have closed by more than the skin, and when
 * particles are added or removed. With several workers, it evaluates a worker's own pairs while the ghosts' update travels.
 */
final class NeighbourLists {
    private static final int PARTICLES_PER_THREAD = 256;
    private static final int SAMPLE_SIZE = 4096;
    /** The work of one contact, relative to the work of moving one particle. */
    private static final double WORK_PER_CONTACT = 1.5;

    private static final int MAX_SUBSTEPS_BETWEEN_BALANCES = 400;

    /** A renewal of the ghosts is asked for as if the particles were faster by this factor until it comes. */
    private static final double HASTE = 1.2;

    private final ParticleArrays particles;
    private final HistoryStore store;
    private final boolean alone;
    private final GlobalReduction global;
    private final Migration migration;
    private final HaloExchange halo;
    private final ThreadPool pool;
    private final Domain domain;
    private final double range;
    private final ParticleSorter sorter;
    private final Skin tuner;
    private final Displacements displacements;
    private final ContactForces[] forces;
    private final NeighbourSearch[] searches;
    private final IntConsumer storeHistory;
    private final IntConsumer list = this::list;
    private final IntConsumer evaluateOwn;
    private final IntConsumer evaluateGhosts;

    /** Each thread's time on contacts since the last balance. Cores differ in speed, most of all when they are shared. */
    private final long[] nanos;

    private Partition threads = Partition.WHOLE;
    private boolean listed;
    private double skin;
    private double nextSkin;
    /** A bound on how far any particle, ghost or wall has moved since the build. */
    private double travel;
    /** Likewise since the ghosts were renewed, and in the last substep. */
    private double travelOfGhosts;

    private double lastMove;
    private double wallSpeed;

    private double time;
    private double dt;
    /** The time for which the particles have just moved at their velocities; 0 between coupling steps. */
    private double elapsed;

    private long substeps;
    private long builtAt;
    private long balancedAt = -1;
    private int balancedCount;
    private long builds;

    NeighbourLists(
            Case spec,
            Scales scales,
            ParticleArrays particles,
            HistoryStore store,
            Peers peers,
            Migration migration,
            ThreadPool pool,
            ContactForces[] forces) {
        this.particles = particles;
        this.store = store;
        alone = peers.count() == 1;
        global = new GlobalReduction(peers);
        this.migration = migration;
        this.pool = pool;
        this.forces = forces;
        domain = spec.domain();
        range = scales.range(spec);
        Reach reach = scales.reach(spec);
        halo = new HaloExchange(
                particles, peers, pool, scales, scales.largestRadius() + reach.gap(scales.largestMovingRadius()));
        sorter = new ParticleSorter(particles, pool, scales, reach);
        tuner = new Skin(spec, scales);
        displacements = new Displacements(particles, pool, domain);
        nextSkin = tuner.initial();
        searches = new NeighbourSearch[pool.size()];
        Arrays.setAll(
                searches, thread -> new NeighbourSearch(particles, sorter, domain, reach, thread, forces[thread]));
        storeHistory = thread -> forces[thread].storeHistory();
        nanos = new long[pool.slots()];
        evaluateOwn = timed(thread -> forces[thread].evaluate(time, dt, elapsed, displacements.closing()));
        evaluateGhosts = timed(thread -> forces[thread].evaluateGhostPairs(closing()));
    }

    /** How many threads have particles. */
    int width() {
        return threads.parts();
    }

    int firstOf(int thread) {
        return sorter.firstOf(thread);
    }

    long builds() {
        return builds;
    }

    /** Empties the lists into the history store, and drops the ghosts. Particles may then be added and removed. */
    void invalidate() {
        if (listed) {
            pool.run(width(), storeHistory);
            particles.count = particles.owned;
            listed = false;
        }
    }

    /**
     * Starts a coupling step: shares the particles among the threads if that is due, and builds if any worker must.
     *
     * @param step the length of its substeps
     * @param fastestWall the top speed of any wall during it
     */
    void prepare(double now, double step, double fastestWall) {
        time = now;
        dt = step;
        wallSpeed = fastestWall;
        elapsed = 0;
        boolean stale = substeps - balancedAt > Math.min(balancedAt, MAX_SUBSTEPS_BETWEEN_BALANCES)
                || Math.abs(particles.owned - balancedCount) > balancedCount / 4;
        if (pool.size() > 1 && stale) {
            int width = Math.max(1, Math.min(pool.size(), particles.owned / PARTICLES_PER_THREAD));
            threads = Partition.bisect(weighByTime(sampleLoad()), width, domain, range);
            balancedAt = substeps;
            balancedCount = particles.owned;
        }
        if (alone ? !listed : global.max(listed ? 0 : 1)[0] > 0) {
            build(false);
        }
    }

    /** Computes the contact forces after a substep in which no particle of this worker was faster than {@code speed}. */
    void evaluate(double now, double speed) {
        substeps++;
        time = now;
        elapsed = dt;
        double moved = Math.max(speed, wallSpeed) * dt;
        travel += moved;
        displacements.advance(speed * dt, wallSpeed * dt);
        if (alone ? displacements.closing() >= skin : halo.isDue(substeps)) {
            long distant = 0;
            for (int thread = 0; thread < width(); thread++) {
                distant += forces[thread].distantPairs();
            }
            nextSkin = tuner.next(skin, substeps - builtAt, particles.count, distant);
            build(true);
        } else if (!alone) {
            evaluateDuringUpdate(speed * dt, moved);
            return;
        }
        evaluateAll();
    }

    /** Computes the contact forces at the start of a run, and discards the history that this makes. */
    void computeInitialForces() {
        evaluateAll();
        pool.run(width(), thread -> forces[thread].clearHistory());
    }

    /** The greatest of every worker's value, times the number of all particles. */
    double boundOnSum(double largest) {
        return alone ? largest * particles.owned : global.max(largest)[0] * (double) global.sum(particles.owned);
    }

    /** The position and estimated work of each of an even sample of the moving particles. It empties the lists. */
    double[] sampleLoad() {
        invalidate();
        int stride = particles.owned / SAMPLE_SIZE + 1;
        DoubleArrayList sample = new DoubleArrayList();
        for (int i = 0; i < particles.owned; i += stride) {
            if (!particles.populationOf(i).fixed()) {
                sample.add(particles.position(), 4 * i, 3);
                sample.add(1 + WORK_PER_CONTACT * store.contacts(i));
            }
        }
        return sample.toArray();
    }

    /** Scales each thread's part of a sample by how long the thread took. The factor is bounded, as timings are noisy. */
    private double[] weighByTime(double[] sample) {
        double[] work = new double[width()];
        int[] owners = new int[sample.length / Partition.SAMPLE_STRIDE];
        for (int k = 0, at = 0; k < owners.length; k++, at += Partition.SAMPLE_STRIDE) {
            owners[k] = threads.owner(sample[at], sample[at + 1], sample[at + 2]);
            work[owners[k]] += sample[at + 3];
        }
        double nanosPerWork =
                (double) (Arrays.stream(nanos).sum() + 1) / Arrays.stream(work).sum();
        for (int k = 0; k < owners.length; k++) {
            double slowness = (double) nanos[ThreadPool.slot(owners[k])] / work[owners[k]] / nanosPerWork;
            sample[Partition.SAMPLE_STRIDE * k + 3] *= Math.max(0.75, Math.min(1.33, slowness));
        }
        Arrays.fill(nanos, 0);
        return sample;
    }

    /** The most that a gap to a ghost can have closed since the build: both bodies may have moved. */
    private double closing() {
        return 2 * (1 + 1e-6) * travel;
    }

    private void evaluateAll() {
        pool.run(width(), evaluateOwn);
        if (!alone) {
            pool.run(width(), evaluateGhosts);
        }
    }

    /** @param moved the furthest that a particle or a wall went */
    private void evaluateDuringUpdate(double particlesMoved, double moved) {
        travelOfGhosts += moved;
        double expected = travelOfGhosts + HASTE * halo.delay() * Math.max(moved, lastMove);
        halo.send(substeps, particlesMoved, 2 * expected >= skin);
        boolean ownDone = closing() < skin;
        if (ownDone) {
            pool.run(width(), evaluateOwn);
        }
        lastMove = Math.max(moved, halo.receive());
        travel += lastMove - moved;
        travelOfGhosts += lastMove - moved;
        if (halo.extend() || closing() >= skin) {
            // No particle changes its worker here, so the pairs that are done stay apart from the others.
            pool.run(width(), storeHistory);
            sortAndList(ownDone);
        }
        if (!ownDone) {
            pool.run(width(), evaluateOwn);
        }
        pool.run(width(), evaluateGhosts);
    }

    /** All workers do this together. */
    private void build(boolean midStep) {
        invalidate();
        skin = nextSkin;
        if (!alone) {
            double[] greatest = global.max(-nextSkin, migration.findLeaving(), Math.max(topSpeed(), wallSpeed) * dt);
            // The busiest workers ask for the thinnest skin.
            skin = -greatest[0];
            migration.migrate(greatest[1]);
            halo.renew(migration.regions(), skin, greatest[2]);
        }
        sortAndList(!midStep);
        travelOfGhosts = 0;
        builtAt = substeps;
    }

    private void sortAndList(boolean withForces) {
        sorter.sort(threads, skin, withForces);
        if (!alone) {
            halo.renumber(sorter.newIndices());
        }
        pool.run(width(), list);
        listed = true;
        displacements.start(width(), skin);
        travel = 0;
        builds++;
    }

    private double topSpeed() {
        double[] v = particles.velocity();
        double top = 0;
        for (int at = 0; at < 4 * particles.owned; at += 4) {
            double squared = v[at] * v[at] + v[at + 1] * v[at + 1] + v[at + 2] * v[at + 2];
            top = squared > top ? squared : top;
        }
        return Math.sqrt(top);
    }

    private IntConsumer timed(IntConsumer work) {
        return thread -> {
            long start = System.nanoTime();
            work.accept(thread);
            nanos[ThreadPool.slot(thread)] += System.nanoTime() - start;
        };
    }

    private void list(int thread) {
        forces[thread].begin(firstOf(thread), firstOf(thread + 1), skin, time, elapsed);
        searches[thread].run(skin);
    }
}
