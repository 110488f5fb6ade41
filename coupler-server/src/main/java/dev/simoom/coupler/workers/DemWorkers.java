package dev.simoom.coupler.workers;

import dev.simoom.core.exchange.Scales;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.particles.IdMerge;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.particles.Thinning;
import dev.simoom.core.spec.Case;
import dev.simoom.core.walls.BoundaryCrossing;
import dev.simoom.coupler.checkpoint.Checkpoint;
import dev.simoom.coupler.checkpoint.CheckpointStore;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.membership.Member;
import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.coupler.plan.WorkerLimits;
import dev.simoom.coupler.results.Frames;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.AddParticles;
import dev.simoom.proto.v1.DemReport;
import dev.simoom.proto.v1.DemSetup;
import dev.simoom.proto.v1.DemStep;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.ReadParticles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The DEM workers of one epoch, commanded as one. */
public final class DemWorkers {
    private static final String PARTICLES = "particles";

    /** The least size of the sample that a checkpoint keeps, to divide the domain among any number of workers. */
    private static final int CHECKPOINT_SAMPLE = 1 << 16;

    private final ParticipantRegistry registry;
    private final Case spec;
    private final List<Member> workers;
    private final LoadBalance balance;
    private final SharedFolder shared;
    private final @Nullable FluidTransfer fluid;
    private final Bounds[] bounds;
    private final long[] counts;
    private final double[] busySeconds;
    private final double[] waitSeconds;
    private final String meeting = UUID.randomUUID().toString();

    /** Sets up the registry's present workers, which drop whatever they held. */
    public DemWorkers(
            ParticipantRegistry registry,
            Case spec,
            Map<String, byte[]> sharedFiles,
            Scales scales,
            List<Box> watched,
            Optional<FluidTransfer> transfer) {
        this.registry = registry;
        this.spec = spec;
        workers = registry.workers();
        balance = new LoadBalance(spec.domain(), scales.range(spec), workers.size());
        shared = new SharedFolder(registry);
        fluid = transfer.orElse(null);
        bounds = Stream.generate(Bounds::new).limit(workers.size()).toArray(Bounds[]::new);
        counts = new long[workers.size()];
        busySeconds = new double[workers.size()];
        waitSeconds = new double[workers.size()];

        DemSetup.Builder setup = DemSetup.newBuilder()
                .setMeeting(meeting)
                .setSmallestRadius(scales.smallestRadius())
                .setLargestMovingRadius(scales.largestMovingRadius())
                .setLargestRadius(scales.largestRadius());
        workers.forEach(worker -> setup.addPeers(worker.hello.getPeerAddress()));
        for (Box box : watched) {
            Stream.of(box.min(), box.max())
                    .forEach(corner -> setup.addAllWatched(List.of(corner.x(), corner.y(), corner.z())));
        }
        Payload files = new Payload();
        sharedFiles.forEach(files::putBytes);
        for (int rank = 0; rank < workers.size(); rank++) {
            registry.send(
                    workers.get(rank),
                    Envelope.newBuilder().setDemSetup(setup.setRank(rank).build()),
                    files);
        }
        workers.forEach(worker -> registry.await(worker, Envelope.BodyCase.DEM_READY));
    }

    public int size() {
        return workers.size();
    }

    public long particles() {
        return Arrays.stream(counts).sum();
    }

    /** Each worker's name, particles and times in this epoch, for the summary. */
    public List<Map<String, Object>> describe() {
        return IntStream.range(0, size())
                .<Map<String, Object>>mapToObj(rank -> new TreeMap<>(Map.of(
                        "name",
                        workers.get(rank).hello.getName(),
                        "particles",
                        counts[rank],
                        "busy_seconds",
                        busySeconds[rank],
                        "wait_seconds",
                        waitSeconds[rank])))
                .toList();
    }

    /**
     * Shares out the particles that the epoch starts with.
     *
     * @param particles hands them all to its argument, each time it is called
     * @param prime false for a checkpoint's particles, which carry their contact forces
     */
    public DemOutcome load(
            long count, Consumer<Consumer<ParticleBatch>> particles, double time, double demStep, boolean prime) {
        balance.divide(count, particles);
        particles.accept(this::add);
        return command(DemStep.newBuilder().setTime(time).setDuration(demStep).setPrime(prime), () -> {});
    }

    /** Shares out a checkpoint's particles. */
    public DemOutcome load(Checkpoint checkpoint, long count, double time, double demStep) {
        if (checkpoint.storedParts().isEmpty()) {
            return load(count, checkpoint::forEachBatch, time, demStep, false);
        }
        WorkerLimits.require(
                spec, count, size(), Math.max(1, registry.thermalWorkers().size()));
        ParticleBatch sample = checkpoint.sample();
        balance.divide(sample.size(), action -> action.accept(sample));
        shared.read(checkpoint, balance, spec.domain());
        DemOutcome loaded = command(DemStep.newBuilder().setTime(time).setDuration(demStep), () -> {});
        if (loaded.particles() != count) {
            throw new IllegalStateException(
                    "the workers took " + loaded.particles() + " of the checkpoint's " + count + " particles");
        }
        return loaded;
    }

    /** Writes the particles of a frame that has been begun. */
    public void write(Frames frames) {
        if (!shared.suitsFrame(Arrays.stream(counts).sum()) || !frames.delegate(shared::writeFrame)) {
            IdMerge.merge(readers(ReadParticles.newBuilder().setForFrame(true)), frames);
        }
    }

    /** Writes a checkpoint of the particles and of the rest of the state. */
    public void write(CheckpointStore store, long step, Sections state) {
        long count = Arrays.stream(counts).sum();
        double share = Thinning.share(Math.max(CHECKPOINT_SAMPLE, 1024 * size()), count);
        if (!shared.suitsCheckpoint(count)
                || !store.delegate(step, state, draft -> shared.writeCheckpoint(draft, counts), () -> sample(share))) {
            store.write(step, state, action -> forEachBatch(true, action));
        }
    }

    /** Sends each particle to the worker that owns its place. */
    public void add(ParticleBatch batch) {
        ParticleBatch[] parts =
                Stream.generate(ParticleBatch::new).limit(size()).toArray(ParticleBatch[]::new);
        for (int i = 0; i < batch.size(); i++) {
            int rank = balance.owner(batch, i);
            parts[rank].add(batch, i);
            counts[rank]++;
            bounds[rank].include(
                    batch.get(i, ParticleBatch.X), batch.get(i, ParticleBatch.Y), batch.get(i, ParticleBatch.Z));
        }
        // Inlets, or a resume on fewer workers, can pass the limit that the plan has checked.
        WorkerLimits.require(
                spec,
                Arrays.stream(counts).sum(),
                size(),
                Math.max(1, registry.thermalWorkers().size()));
        for (int rank = 0; rank < size(); rank++) {
            if (parts[rank].size() > 0) {
                registry.send(
                        workers.get(rank),
                        Envelope.newBuilder().setAddParticles(AddParticles.getDefaultInstance()),
                        new Payload().putLongs(PARTICLES, parts[rank].toWords()));
            }
        }
    }

    /** The box around all particles; inside out if there are none. */
    public Box bounds() {
        Bounds all = new Bounds();
        Stream.of(bounds).forEach(all::include);
        return all.box();
    }

    /** @param meanwhile runs while the workers step */
    public DemOutcome step(double time, double duration, long substeps, Runnable meanwhile) {
        return command(
                DemStep.newBuilder()
                        .setTime(time)
                        .setDuration(duration)
                        .setSubsteps(substeps)
                        // Particles that never move stay with their workers, which thermal workers rely on.
                        .setSampleLoad(!spec.isStill() && balance.wantsSamples()),
                meanwhile);
    }

    /** Streams every particle in id order. */
    public void forEachBatch(boolean withHistory, Consumer<ParticleBatch> action) {
        IdMerge.merge(readers(withHistory), action);
    }

    /** A share of each worker's particles, by rank and in no order. The workers do the thinning. */
    public List<ParticleBatch> sample(double share) {
        ReadParticles read = ReadParticles.newBuilder().setShare(share).build();
        workers.forEach(worker -> registry.send(worker, Envelope.newBuilder().setReadParticles(read), new Payload()));
        return workers.stream()
                .map(worker -> registry.await(worker, Envelope.BodyCase.PARTICLES))
                .map(answer -> ParticleBatch.fromWords(answer.payload().longs(PARTICLES)))
                .toList();
    }

    /** Each gives one worker's particles in id order, and then an empty batch. */
    public List<Supplier<ParticleBatch>> readers(boolean withHistory) {
        return readers(ReadParticles.newBuilder().setWithHistory(withHistory));
    }

    private List<Supplier<ParticleBatch>> readers(ReadParticles.Builder read) {
        read.setLimit(Math.max(1024, ParticleBatch.STREAM_SIZE / size()));
        return IntStream.range(0, size())
                .mapToObj(rank -> reader(rank, read.clone()))
                .toList();
    }

    String meeting() {
        return meeting;
    }

    private Supplier<ParticleBatch> reader(int rank, ReadParticles.Builder read) {
        Member worker = workers.get(rank);
        Runnable ask = () -> {
            if (read.getOffset() < counts[rank]) {
                registry.send(worker, Envelope.newBuilder().setReadParticles(read.build()), new Payload());
            }
        };
        // One batch ahead, so that all workers sort and pack while the coupler writes.
        ask.run();
        return () -> {
            if (read.getOffset() >= counts[rank]) {
                return new ParticleBatch();
            }
            Message answer = registry.await(worker, Envelope.BodyCase.PARTICLES);
            read.setOffset(read.getOffset() + read.getLimit());
            ask.run();
            return ParticleBatch.fromWords(answer.payload().longs(PARTICLES));
        };
    }

    private DemOutcome command(DemStep.Builder step, Runnable meanwhile) {
        step.addAllPartition(balance.takeNews());
        for (int rank = 0; rank < size(); rank++) {
            Payload payload = new Payload();
            if (fluid != null) {
                fluid.packMesh(rank, bounds[rank], payload);
            }
            if (fluid != null && step.getSubsteps() > 0) {
                fluid.pack(rank, bounds[rank], payload);
            }
            registry.send(workers.get(rank), Envelope.newBuilder().setDemStep(step.build()), payload);
        }
        meanwhile.run();
        List<Message> answers = workers.stream()
                .map(worker -> registry.await(worker, Envelope.BodyCase.DEM_REPORT))
                .toList();
        List<DemReport> reports =
                answers.stream().map(answer -> answer.envelope().getDemReport()).toList();
        StepTotals totals = new StepTotals(spec);
        for (int rank = 0; rank < size(); rank++) {
            DemReport report = reports.get(rank);
            totals.merge(answers.get(rank).payload().longs("totals"));
            bounds[rank] = Bounds.of(report.getBoundsList());
            counts[rank] = report.getParticles();
            busySeconds[rank] += report.getBusySeconds();
            waitSeconds[rank] += report.getWaitSeconds();
        }
        ParticleBatch removed = merged(answers, "removed");
        if (fluid != null) {
            fluid.unpack(answers, totals, removed, step.getSubsteps() > 0 ? step.getDuration() : 0);
        }
        balance.record(reports, step.getSubsteps());
        if (step.getSampleLoad()) {
            balance.rebalance(answers.stream()
                    .map(answer -> answer.payload().doubles("sample"))
                    .toList());
        }
        double slowest = reports.stream()
                .mapToDouble(report -> report.getBusySeconds() + report.getWaitSeconds())
                .max()
                .orElseThrow();
        return new DemOutcome(
                totals,
                Arrays.stream(counts).sum(),
                removed,
                BoundaryCrossing.fromWords(answers.stream()
                        .flatMapToLong(answer -> Arrays.stream(answer.payload().longs("crossings")))
                        .toArray()),
                merged(answers, "watched"),
                slowest,
                reports.get(0).getBuilds(),
                step.getSampleLoad());
    }

    private static ParticleBatch merged(List<Message> answers, String array) {
        return IdMerge.merge(answers.stream()
                .map(answer -> ParticleBatch.fromWords(answer.payload().longs(array)))
                .toList());
    }
}
