package dev.simoom.dem.remote;

import dev.simoom.core.exchange.GlobalReduction;
import dev.simoom.core.exchange.PartialVolumes;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.walls.MeshBoundary;
import dev.simoom.core.walls.MeshBoundaryFile;
import dev.simoom.core.walls.Wall;
import dev.simoom.dem.contact.Kernels;
import dev.simoom.dem.contact.Laws;
import dev.simoom.dem.drag.FluidPatch;
import dev.simoom.dem.engine.ParticleExport;
import dev.simoom.dem.engine.ProbeSampling;
import dev.simoom.dem.engine.StepResult;
import dev.simoom.dem.engine.Subdomain;
import dev.simoom.dem.state.InstabilityException;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.v1.DemReady;
import dev.simoom.proto.v1.DemReport;
import dev.simoom.proto.v1.DemSetup;
import dev.simoom.proto.v1.DemStep;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Failure;
import dev.simoom.proto.v1.Particles;
import dev.simoom.proto.v1.ProbeTallies;
import dev.simoom.proto.v1.ReadParticles;
import dev.simoom.proto.v1.SampleProbes;
import dev.simoom.proto.v1.Temperatures;
import dev.simoom.proto.worker.WorkerLifecycle;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries out the coupler's commands to a DEM worker, from one set-up to the next. */
final class DemLifecycle extends WorkerLifecycle implements Peers {
    private final DemSetup setup;
    private final int threads;
    private @Nullable ReceivedMesh mesh;
    /** The particles that left the run in the last step. */
    private ParticleBatch removed = new ParticleBatch();

    DemLifecycle(WorkerLifecycle.Site site, Message opening, int threads) {
        super(site, opening, "DEM");
        this.threads = threads;
        setup = opening.envelope().getDemSetup();
    }

    @Override
    public int rank() {
        return setup.getRank();
    }

    @Override
    public int count() {
        return setup.getPeersCount();
    }

    @Override
    public void connect(int[] ranks) {
        try {
            meet(setup.getMeeting(), rank(), setup.getPeersList(), ranks);
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
    }

    @Override
    protected Failure.Kind kindOf(RuntimeException fault) {
        return fault instanceof InstabilityException
                ? Failure.Kind.KIND_UNSTABLE
                : fault instanceof InputException ? Failure.Kind.KIND_BAD_INPUT : Failure.Kind.KIND_INTERNAL;
    }

    @Override
    protected void work() throws InterruptedException {
        connect(GlobalReduction.partners(this));
        Case spec = CaseReader.parse(caseText());
        Optional<MeshBoundary> boundary = optionalFile(MeshBoundary.FILE).map(MeshBoundaryFile::fromBytes);
        List<Wall> walls =
                Wall.build(spec, file -> opening().payload().bytes(file.origin().key()), boundary);
        Scales scales = new Scales(setup.getSmallestRadius(), setup.getLargestMovingRadius(), setup.getLargestRadius());
        List<Box> watched = IntStream.range(0, setup.getWatchedCount() / 6)
                .mapToObj(box -> Bounds.of(setup.getWatchedList().subList(6 * box, 6 * box + 6))
                        .box())
                .toList();
        mesh = spec.solvedFluid().filter(fluid -> !fluid.points()).isPresent() ? new ReceivedMesh(spec, walls) : null;
        try (Subdomain subdomain =
                new Subdomain(spec, walls, scales, watched, mesh, this, threads, new Laws(Kernels.chosen()))) {
            boundary.ifPresent(subdomain::watchBoundary);
            reply(Envelope.newBuilder().setDemReady(DemReady.getDefaultInstance()), new Payload());
            while (true) {
                obey(nextCommand(), spec, subdomain);
            }
        }
    }

    private void obey(Message command, Case spec, Subdomain subdomain) throws InterruptedException {
        Envelope envelope = command.envelope();
        switch (envelope.getBodyCase()) {
            case ADD_PARTICLES ->
                subdomain.add(ParticleBatch.fromWords(command.payload().longs("particles")));
            case DEM_STEP -> step(envelope.getDemStep(), command.payload(), subdomain);
            case READ_PARTICLES ->
                reply(
                        Envelope.newBuilder().setParticles(Particles.getDefaultInstance()),
                        new Payload()
                                .putLongs(
                                        "particles",
                                        read(envelope.getReadParticles(), subdomain.readout())
                                                .toWords()));
            case FILE_TASK -> {
                Payload answer = new Payload();
                FileTasks files = new FileTasks(spec, subdomain, rank());
                reply(
                        Envelope.newBuilder()
                                .setFileReport(files.carryOut(envelope.getFileTask(), command.payload(), answer)),
                        answer);
            }
            case SAMPLE_PROBES -> sample(envelope.getSampleProbes(), subdomain.sampling());
            case SEND_POSITIONS ->
                ThermalCommands.sendPositions(
                        command.payload(),
                        subdomain.thermal(),
                        routes -> reply(
                                Envelope.newBuilder().setParticleRoutes(routes.setPeerTraffic(takeTraffic())),
                                new Payload()));
            case RECEIVE_TEMPERATURES -> {
                subdomain.thermal().receive(removed);
                if (envelope.getReceiveTemperatures().getOfRemoved()) {
                    reply(
                            Envelope.newBuilder().setTemperatures(Temperatures.getDefaultInstance()),
                            ThermalCommands.temperaturesOf(removed));
                }
            }
            default -> throw new ProtocolException("a DEM worker cannot carry out " + envelope.getBodyCase());
        }
    }

    private void step(DemStep step, Payload arrays, Subdomain subdomain) {
        long start = System.nanoTime();
        long waitedBefore = subdomain.waitNanos();
        long builtBefore = subdomain.builds();
        if (mesh != null) {
            mesh.update(arrays);
        }
        if (step.getPartitionCount() > 0) {
            subdomain.setPartition(Partition.of(step.getPartitionList()));
        }
        StepResult result = step.getSubsteps() == 0
                ? subdomain.settle(step.getTime(), step.getDuration(), step.getPrime())
                : subdomain.step(step.getTime(), step.getDuration(), step.getSubsteps(), fluidIn(arrays));
        removed = result.removed();
        long waited = subdomain.waitNanos() - waitedBefore;
        DemReport.Builder report = DemReport.newBuilder()
                .setParticles(subdomain.size())
                .addAllBounds(result.bounds().toList())
                .setBusySeconds(1e-9 * (double) (System.nanoTime() - start - waited))
                .setWaitSeconds(1e-9 * (double) waited)
                .setBuilds(subdomain.builds() - builtBefore)
                .setPeerTraffic(takeTraffic());
        Payload payload = new Payload()
                .putLongs("totals", result.totals().toWords())
                .putLongs("removed", result.removed().toWords())
                .putLongs("crossings", subdomain.crossings())
                .putLongs("watched", result.watched().toWords());
        result.reactions().forEach(payload::putLongs);
        if (step.getSampleLoad()) {
            payload.putDoubles("sample", subdomain.sampleLoad());
        }
        reply(Envelope.newBuilder().setDemReport(report), payload);
    }

    private static ParticleBatch read(ReadParticles read, ParticleExport particles) {
        if (read.getShare() > 0) {
            return particles.thinned(read.getShare());
        } else if (!read.getForFrame()) {
            return particles.read((int) read.getOffset(), read.getLimit(), read.getWithHistory());
        } else if (read.getOffset() == 0) {
            particles.sortById();
        }
        return particles.forFrame((int) read.getOffset(), read.getLimit());
    }

    private void sample(SampleProbes request, ProbeSampling sampling) {
        sampling.add(request.getAddList());
        Payload tallies = new Payload();
        request.getCollectList().forEach(probe -> tallies.putLongs(probe.toString(), sampling.take(probe)));
        boolean overlap = request.getAppearingWallsList().stream().anyMatch(sampling::overlaps);
        reply(Envelope.newBuilder().setProbeTallies(ProbeTallies.newBuilder().setOverlap(overlap)), tallies);
    }

    private static FluidPatch fluidIn(Payload arrays) {
        Map<FluidField, double[]> fields = new EnumMap<>(FluidField.class);
        for (FluidField field : FluidField.values()) {
            if (arrays.has(field.array())) {
                fields.put(field, arrays.doubles(field.array()));
            }
        }
        Bounds box = arrays.has("box")
                ? Bounds.of(DoubleStream.of(arrays.doubles("box")).boxed().toList())
                : new Bounds();
        PartialVolumes partial = arrays.has(PartialVolumes.IDS)
                ? new PartialVolumes(arrays.longs(PartialVolumes.IDS), arrays.doubles(PartialVolumes.SHARES))
                : PartialVolumes.NONE;
        return new FluidPatch(box.box(), arrays.has("ids") ? arrays.longs("ids") : new long[0], fields, partial);
    }
}
