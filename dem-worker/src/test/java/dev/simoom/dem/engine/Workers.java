package dev.simoom.dem.engine;

import dev.simoom.core.exchange.GlobalReduction;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.walls.Wall;
import dev.simoom.dem.contact.Kernels;
import dev.simoom.dem.contact.Laws;
import dev.simoom.dem.drag.FluidPatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Subdomains that exchange through queues, with no coupler. */
public final class Workers implements AutoCloseable {
    private static final FluidPatch NO_FLUID = new FluidPatch(new Bounds().box(), new long[0], Map.of());

    private final List<Subdomain> subdomains = new ArrayList<>();
    private final Map<List<Integer>, BlockingQueue<long[]>> queues = new ConcurrentHashMap<>();
    private final ExecutorService executor = Executors.newCachedThreadPool();
    private final List<QueuePeers> links = new ArrayList<>();
    private final Case spec;
    private final Scales scales;
    private final double dt;
    private double time;

    /** Particles that carry forces and history resume from those, as from a checkpoint. */
    public Workers(Case spec, ParticleBatch particles, int workers, int threads, double dt) {
        this(spec, Wall.build(spec, file -> new byte[0]), particles, workers, threads, dt);
    }

    public Workers(Case spec, List<Wall> walls, ParticleBatch particles, int workers, int threads, double dt) {
        this.dt = dt;
        this.spec = spec;
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (int k = 0; k < particles.size(); k++) {
            smallest = Math.min(smallest, 0.5 * particles.get(k, ParticleBatch.DIAMETER));
            largest = Math.max(largest, 0.5 * particles.get(k, ParticleBatch.DIAMETER));
        }
        scales = new Scales(smallest, largest, largest);
        Partition partition = bisect(particles, workers, x -> 1);
        for (int rank = 0; rank < workers; rank++) {
            links.add(new QueuePeers(rank, workers));
            Subdomain subdomain = new Subdomain(
                    spec, walls, scales, List.of(), null, links.get(rank), threads, new Laws(Kernels.scalar()));
            subdomain.setPartition(partition);
            subdomains.add(subdomain);
        }
        // The first build sends each particle to its owner.
        subdomains.get(0).add(particles);
        onEach(subdomain -> subdomain.settle(0, dt, particles.carriedCount(0) == 0));
    }

    /** Appends a particle of population 0, whose id is its index. */
    public static int add(ParticleBatch batch, double radius, Vec3 position, Vec3 velocity) {
        int k = batch.add(batch.size(), 0);
        batch.set(k, ParticleBatch.DIAMETER, 2 * radius);
        batch.set(k, ParticleBatch.X, position);
        batch.set(k, ParticleBatch.VX, velocity);
        return k;
    }

    /** Takes one coupling step. */
    public List<StepResult> step(int substeps) {
        double start = time;
        time += substeps * dt;
        return onEach(subdomain -> subdomain.step(start, substeps * dt, substeps, NO_FLUID));
    }

    /** In id order, with forces and contact history. */
    public ParticleBatch particles() {
        ParticleBatch all = new ParticleBatch();
        subdomains.forEach(subdomain -> all.addAll(subdomain.readout().read(0, subdomain.size(), true)));
        return all.inIdOrder();
    }

    /** Every position, velocity and spin, in id order. */
    public double[] state() {
        ParticleBatch all = particles();
        return IntStream.range(0, all.size() * ParticleBatch.COLUMNS)
                .mapToDouble(at -> all.get(at / ParticleBatch.COLUMNS, at % ParticleBatch.COLUMNS))
                .toArray();
    }

    /** Divides space again, with a load for each particle that depends on its x. */
    public void divideBy(DoubleUnaryOperator load) {
        Partition partition = bisect(particles(), subdomains.size(), load);
        subdomains.forEach(subdomain -> subdomain.setPartition(partition));
    }

    public void forgetMessages() {
        links.forEach(worker -> worker.messages = 0);
    }

    public int mostMessages() {
        return links.stream().mapToInt(worker -> worker.messages).max().orElseThrow();
    }

    public List<Integer> sizes() {
        return subdomains.stream().map(Subdomain::size).toList();
    }

    @Override
    public void close() {
        executor.shutdownNow();
        subdomains.forEach(Subdomain::close);
    }

    private Partition bisect(ParticleBatch particles, int workers, DoubleUnaryOperator load) {
        double[] sample = IntStream.range(0, particles.size())
                .mapToObj(k -> particles.vector(k, ParticleBatch.X))
                .flatMapToDouble(at -> DoubleStream.of(at.x(), at.y(), at.z(), load.applyAsDouble(at.x())))
                .toArray();
        return Partition.bisect(sample, workers, spec.domain(), scales.range(spec));
    }

    private List<StepResult> onEach(Function<Subdomain, StepResult> work) {
        CompletionService<StepResult> running = new ExecutorCompletionService<>(executor);
        List<Future<StepResult>> started = subdomains.stream()
                .map(subdomain -> running.submit(() -> work.apply(subdomain)))
                .toList();
        List<StepResult> results = new ArrayList<>();
        try {
            while (results.size() < started.size()) {
                results.add(running.take().get());
            }
        } catch (InterruptedException | ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
        return results;
    }

    private final class QueuePeers implements Peers {
        private final int rank;
        private final int count;
        private final BitSet connected = new BitSet();
        private int messages;

        QueuePeers(int rank, int count) {
            this.rank = rank;
            this.count = count;
            connect(GlobalReduction.partners(this));
        }

        @Override
        public void connect(int[] ranks) {
            IntStream.of(ranks).forEach(connected::set);
        }

        @Override
        public int rank() {
            return rank;
        }

        @Override
        public int count() {
            return count;
        }

        @Override
        public void send(int peer, long[] words, int length) {
            if (!connected.get(peer)) {
                throw new IllegalStateException(rank + " has no link to " + peer);
            }
            messages++;
            queue(rank, peer).add(Arrays.copyOf(words, length));
        }

        @Override
        public long[] receive(int peer) {
            try {
                return queue(peer, rank).take();
            } catch (InterruptedException e) {
                throw new CancellationException();
            }
        }

        private BlockingQueue<long[]> queue(int from, int to) {
            return queues.computeIfAbsent(List.of(from, to), link -> new LinkedBlockingQueue<>());
        }
    }
}
