package dev.simoom.dem.engine;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.NodeWindows;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.core.walls.BoundaryTracker;
import dev.simoom.core.walls.MeshBoundary;
import dev.simoom.core.walls.Wall;
import dev.simoom.dem.contact.Laws;
import dev.simoom.dem.drag.Feedback;
import dev.simoom.dem.drag.FluidForces;
import dev.simoom.dem.drag.FluidPatch;
import dev.simoom.dem.force.ContactForces;
import dev.simoom.dem.state.HistoryStore;
import dev.simoom.dem.state.InstabilityException;
import dev.simoom.dem.state.ParticleArrays;
import dev.simoom.dem.state.Quanta;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One worker's particles, stepped in time. With several workers, all must make the same calls to {@link #step}. */
public final class Subdomain implements AutoCloseable {

    private final Case spec;
    private final List<Wall> walls;
    private final ThreadPool pool;
    private final ParticleArrays particles;
    private final ParticleExport readout;
    private final FrameExtras extras;
    private final ContactForces[] forces;
    private final ProbeSampling sampling;
    private final ThermalExchange thermal;
    private final TimedPeers peers;
    private final Migration migration;
    private final NeighbourLists lists;
    private final Verlet verlet;
    private final StepDiagnostics[] diagnostics;
    private final @Nullable FluidForces fluidForces;
    private final @Nullable Feedback feedback;
    private final double[] fastest;
    private final IntConsumer advance = this::advance;

    // The substep under way.
    private double dt;
    private long substeps;
    private long substep;
    private int refreshInterval = 1;

    /**
     * @param watched boxes whose particles each step reports
     * @param mesh the fluid solver's, with cells exchange
     */
    public Subdomain(
            Case spec,
            List<Wall> walls,
            Scales scales,
            List<Box> watched,
            @Nullable NodeWindows mesh,
            Peers peers,
            int threads,
            Laws laws) {
        this.spec = spec;
        this.walls = walls;
        Quanta quanta = Quanta.of(spec, scales);
        pool = new ThreadPool("dem", threads);
        particles = new ParticleArrays(spec, quanta);
        HistoryStore store = new HistoryStore(particles, threads);
        this.peers = new TimedPeers(peers);
        migration = new Migration(particles, store, this.peers, spec.domain());
        thermal = new ThermalExchange(spec, particles, migration, peers, pool);
        verlet = new Verlet(spec, particles, quanta);
        fluidForces =
                spec.fluid().isPresent() ? new FluidForces(spec, spec.fluid().get(), mesh, particles, scales) : null;
        feedback = fluidForces != null && spec.solvedFluid().isPresent()
                ? Feedback.of(spec, mesh, particles, fluidForces, scales, pool)
                : null;
        fastest = new double[pool.slots()];
        diagnostics = new StepDiagnostics[threads];
        forces = new ContactForces[threads];
        for (int thread = 0; thread < threads; thread++) {
            diagnostics[thread] = new StepDiagnostics(spec, particles, quanta, watched);
            forces[thread] =
                    new ContactForces(spec, walls, laws, scales, particles, store, thread, diagnostics[thread].totals);
        }
        lists = new NeighbourLists(spec, scales, particles, store, this.peers, migration, pool, forces);
        extras = new FrameExtras(spec, walls, particles);
        readout = new ParticleExport(particles, store, lists, extras);
        sampling = new ProbeSampling(spec, walls, particles, pool, forces);
    }

    public int size() {
        return particles.owned;
    }

    public long builds() {
        return lists.builds();
    }

    /** The time spent waiting for other workers so far. */
    public long waitNanos() {
        return peers.waitNanos();
    }

    public void add(ParticleBatch batch) {
        lists.invalidate();
        migration.admit(batch, false);
    }

    public void setPartition(Partition partition) {
        lists.invalidate();
        migration.setPartition(partition);
    }

    /** See {@link Partition#bisect}. The weights estimate the work of each particle, and have no unit. */
    public double[] sampleLoad() {
        return lists.sampleLoad();
    }

    /**
     * Reports on particles that have just been added.
     *
     * @param prime whether to compute their contact forces; particles from a checkpoint already have them
     * @param step the substep that the run will take
     */
    public StepResult settle(double time, double step, boolean prime) {
        lists.prepare(time, step, 0);
        if (prime) {
            sampling.withContacts(0, lists::computeInitialForces);
        }
        Stream.of(diagnostics).forEach(StepDiagnostics::clear);
        extras.observe(time, 0, List.of(forces).subList(0, lists.width()));
        return report(time, false);
    }

    /**
     * Takes one coupling step.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public StepResult step(double time, double duration, long substeps, FluidPatch fluid) {
        this.substeps = substeps;
        dt = duration / (double) substeps;
        Stream.of(diagnostics).forEach(StepDiagnostics::clear);
        if (fluidForces != null) {
            fluidForces.begin(time, duration, fluid);
        }
        // Before any particle migrates: the patch covers only those that are here now.
        pool.run(lists.width(), thread -> {
            int from = ThreadPool.share(particles.owned, thread, lists.width());
            int to = ThreadPool.share(particles.owned, thread + 1, lists.width());
            diagnostics[thread].open(from, to);
            if (fluidForces != null) {
                fluidForces.sample(from, to);
            }
        });
        refreshInterval = fluidForces == null ? 1 : fluidForces.refreshInterval(dt);
        if (fluidForces != null && fluidForces.hasLocalViscosity() && spec.lubricationGap() > 0 && peers.count() > 1) {
            // New ghosts bring the viscosity that their owners have just sampled.
            lists.invalidate();
        }
        double wallSpeed = walls.stream()
                .mapToDouble(wall -> wall.maxSpeed(time, time + duration, substeps))
                .max()
                .orElse(0);
        lists.prepare(time, dt, wallSpeed);
        for (substep = 0; substep < substeps; substep++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            pool.run(lists.width(), advance);
            double now = time + (double) (substep + 1) * dt;
            if (substep + 1 < substeps) {
                lists.evaluate(now, topSpeed());
            } else {
                long done = Math.round(time / spec.schedule().couplingStep()) + 1;
                sampling.withContacts(done, () -> lists.evaluate(now, topSpeed()));
            }
        }
        pool.run(lists.width(), this::finish);
        topSpeed();
        extras.observe(time, duration, List.of(forces).subList(0, lists.width()));
        return report(time + duration, true);
    }

    public ProbeSampling sampling() {
        return sampling;
    }

    public ThermalExchange thermal() {
        return thermal;
    }

    public ParticleExport readout() {
        return readout;
    }

    /** From now on, particles that leave the fluid's mesh are removed. */
    public void watchBoundary(MeshBoundary boundary) {
        Stream.of(diagnostics).forEach(thread -> thread.watchBoundary(new BoundaryTracker(spec, walls, boundary)));
    }

    /** The particles that left the fluid's mesh in the last step; see {@link StepDiagnostics#crossings}. */
    public long[] crossings() {
        return Stream.of(diagnostics)
                .flatMapToLong(thread -> LongStream.of(thread.crossings.toArray()))
                .toArray();
    }

    @Override
    public void close() {
        pool.close();
    }

    private void advance(int thread) {
        int from = lists.firstOf(thread);
        int to = lists.firstOf(thread + 1);
        if (fluidForces != null && substep % refreshInterval == 0) {
            // The first and last velocity updates of a coupling step each cover half a substep.
            double end = substep + refreshInterval < substeps ? substep + refreshInterval - 0.5 : substeps;
            fluidForces.refresh(from, to, (end - Math.max(0, substep - 0.5)) * dt);
        }
        if (fluidForces != null) {
            fluidForces.shareContactImpulse(from, to, substep == 0 ? 0.5 * dt : dt);
        }
        fastest[ThreadPool.slot(thread)] = verlet.advance(from, to, dt, substep == 0);
    }

    private void finish(int thread) {
        int from = lists.firstOf(thread);
        int to = lists.firstOf(thread + 1);
        if (fluidForces != null) {
            fluidForces.shareContactImpulse(from, to, 0.5 * dt);
        }
        fastest[ThreadPool.slot(thread)] = verlet.finish(from, to, dt);
    }

    private double topSpeed() {
        double squared = 0;
        for (int thread = 0; thread < lists.width(); thread++) {
            squared = Math.max(squared, fastest[ThreadPool.slot(thread)]);
        }
        if (squared == Double.POSITIVE_INFINITY) {
            throw nonFiniteSpeed();
        }
        return Math.sqrt(squared);
    }

    private InstabilityException nonFiniteSpeed() {
        double[] v = particles.velocity();
        int first = IntStream.range(0, particles.moving)
                .filter(i -> !Double.isFinite(Vec3.at(v, 4 * i).length()))
                .findFirst()
                .orElseThrow();
        return new InstabilityException(particles.describe(first) + " has a speed that is not a finite number."
                + " A step is likely too long: lower time.dem_step, or time.coupling_step if there is a fluid.");
    }

    private StepResult report(double time, boolean stepped) {
        int width = lists.width();
        pool.run(
                width,
                thread -> diagnostics[thread].close(
                        ThreadPool.share(particles.owned, thread, width),
                        ThreadPool.share(particles.owned, thread + 1, width),
                        time,
                        stepped));
        Map<String, long[]> reactions = new TreeMap<>();
        if (feedback != null && stepped) {
            List<StepTotals> byThread = Stream.of(diagnostics)
                    .limit(width)
                    .map(thread -> thread.totals)
                    .toList();
            // Even if every particle put the largest term into one cell, the sum would fit.
            feedback.addDrag(reactions, byThread, lists::boundOnSum);
        }
        StepTotals totals = new StepTotals(spec);
        Bounds bounds = new Bounds();
        IntArrayList leaving = new IntArrayList();
        IntArrayList watched = new IntArrayList();
        for (StepDiagnostics diagnostics : diagnostics) {
            totals.merge(diagnostics.totals.toWords());
            bounds.include(diagnostics.bounds);
            leaving.addAll(diagnostics.leaving);
            watched.addAll(diagnostics.watched);
        }
        ParticleBatch removed = readout.copy(leaving);
        ParticleBatch reported = readout.copy(watched);
        if (!leaving.isEmpty()) {
            lists.invalidate();
            for (int k = leaving.size() - 1; k >= 0; k--) {
                particles.remove(leaving.get(k));
            }
            particles.owned = particles.count;
        }
        if (feedback != null) {
            feedback.addVolume(reactions, bounds.box(), width);
        }
        return new StepResult(totals, bounds, removed, reported, reactions);
    }
}
