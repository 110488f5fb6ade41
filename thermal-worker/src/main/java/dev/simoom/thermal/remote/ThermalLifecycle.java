package dev.simoom.thermal.remote;

import dev.simoom.core.cutcells.CutCells;
import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.ThermalParticles;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.MeshPiece;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.walls.MeshBoundary;
import dev.simoom.core.walls.MeshBoundaryFile;
import dev.simoom.core.walls.Wall;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.v1.ConvectionUptake;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Failure;
import dev.simoom.proto.v1.ThermalReady;
import dev.simoom.proto.v1.ThermalReport;
import dev.simoom.proto.v1.ThermalSetup;
import dev.simoom.proto.v1.ThermalStep;
import dev.simoom.proto.worker.WorkerLifecycle;
import dev.simoom.thermal.convection.NearbyFluid;
import dev.simoom.thermal.engine.HeatTransfer;
import dev.simoom.thermal.scene.Threads;
import dev.simoom.thermal.scene.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries out the coupler's commands to a thermal worker for one epoch. */
final class ThermalLifecycle extends WorkerLifecycle {
    private final ThermalSetup setup;
    private final int threadCount;
    /** The DEM workers that sent the present particles, in rank order. */
    private List<Source> sources = List.of();

    /** The fluid's mesh around the particles, if heat passes to its cells. */
    private Optional<MeshPiece> mesh = Optional.empty();

    private @Nullable ThermalParticles spare;
    private long waitNanos;

    private record Source(int rank, int particles) {}

    ThermalLifecycle(WorkerLifecycle.Site site, Message opening, int threadCount) {
        super(site, opening, "thermal");
        this.threadCount = threadCount;
        setup = opening.envelope().getThermalSetup();
    }

    @Override
    protected void work() throws InterruptedException {
        Workers workers = new Workers(new ThermalPeers());
        Case spec = CaseReader.parse(caseText());
        Payload arrays = opening().payload();
        Function<FileRef, byte[]> files = file -> arrays.bytes(file.origin().key());
        List<Wall> walls =
                Wall.build(spec, files, optionalFile(MeshBoundary.FILE).map(MeshBoundaryFile::fromBytes));
        try (Threads threads = new Threads(threadCount)) {
            HeatTransfer heat = new HeatTransfer(spec, walls, files, setup.getLargestRadius(), workers, threads);
            reply(Envelope.newBuilder().setThermalReady(ThermalReady.getDefaultInstance()), new Payload());
            while (true) {
                Message command = next(Envelope.BodyCase.THERMAL_STEP);
                if (command.payload().has(MeshPiece.ARRAY)) {
                    double[] piece = command.payload().doubles(MeshPiece.ARRAY);
                    mesh = Optional.of(MeshPiece.fromDoubles(piece, spec.domain(), CutCells.sights(spec, walls)));
                }
                step(command.envelope().getThermalStep(), command.payload(), spec, heat);
            }
        }
    }

    @Override
    protected Failure.Kind kindOf(RuntimeException fault) {
        return fault instanceof InputException ? Failure.Kind.KIND_BAD_INPUT : Failure.Kind.KIND_INTERNAL;
    }

    private Message next(Envelope.BodyCase expected) throws InterruptedException {
        Message command = nextCommand();
        if (command.envelope().getBodyCase() != expected) {
            throw new ProtocolException(
                    "a thermal worker cannot carry out " + command.envelope().getBodyCase());
        }
        return command;
    }

    private void step(ThermalStep step, Payload arrays, Case spec, HeatTransfer heat) {
        long start = System.nanoTime();
        waitNanos = 0;
        // First of all, since the DEM workers wait for these links.
        link(step.getSourcesList().stream().mapToInt(Integer::intValue).toArray());
        if (arrays.has("partition")) {
            heat.divide(Partition.of(
                    DoubleStream.of(arrays.doubles("partition")).boxed().toList()));
        }
        HeatTransfer.Result result;
        if (step.getCountOnly()) {
            result = heat.count(receiveParticles(step, spec));
        } else {
            if (step.getNewPositions()) {
                heat.clear();
                boolean convectionOnly =
                        !spec.isStill() && spec.thermalStep(step.getStep()).isEmpty();
                heat.arrange(receiveParticles(step, spec), spec.isStill() ? 0 : step.getStep(), convectionOnly);
            }
            result = heat.step(step.getStep(), mesh.map(cells -> nearbyFluid(cells, step, arrays)));
            returnTemperatures(heat);
        }
        ThermalReport.Builder report = ThermalReport.newBuilder()
                .setSubsteps(result.substeps())
                .setBusySeconds(1e-9 * (double) (System.nanoTime() - start - waitNanos))
                .setPeerTraffic(takeTraffic())
                .addAllWarnings(heat.takeWarnings());
        reply(
                Envelope.newBuilder().setThermalReport(report),
                new Payload().putLongs("totals", result.totals().toWords()).putLongs("heat", result.deposit()));
    }

    private NearbyFluid nearbyFluid(MeshPiece piece, ThermalStep step, Payload arrays) {
        ConvectedFluid fields = new ConvectedFluid(
                arrays.doubles("temperature"),
                arrays.doubles("velocity"),
                arrays.doubles("void_fraction"),
                arrays.doubles("density"),
                arrays.doubles("viscosity"));
        return new NearbyFluid(
                piece.window(Bounds.of(step.getBoundsList()).box()), fields, step.getHottestFluid(), this::askCoupler);
    }

    private double[] askCoupler(long[] sums, double uptakeQuantum, double heatQuantum) {
        ConvectionUptake.Builder uptake =
                ConvectionUptake.newBuilder().setUptakeQuantum(uptakeQuantum).setHeatQuantum(heatQuantum);
        reply(Envelope.newBuilder().setConvectionUptake(uptake), new Payload().putLongs("sums", sums));
        long start = System.nanoTime();
        try {
            return next(Envelope.BodyCase.FELT_TEMPERATURES).payload().doubles("temperature");
        } catch (InterruptedException e) {
            throw new CancellationException();
        } finally {
            waitNanos += System.nanoTime() - start;
        }
    }

    private ThermalParticles receiveParticles(ThermalStep step, Case spec) {
        ThermalParticles particles = Objects.requireNonNullElseGet(spare, () -> new ThermalParticles(spec, 0));
        particles.clear(step.getParticles());
        // Convection needs the room again in the next coupling step, but a thermal step needs the memory more.
        spare = spec.thermalStep(step.getStep()).isEmpty() && !spec.isStill() ? particles : null;
        sources = new ArrayList<>();
        for (int rank : step.getSourcesList()) {
            int before = particles.size();
            particles.receive(new ThermalPeers(), rank - setup.getDemWorkers());
            sources.add(new Source(rank, particles.size() - before));
        }
        return particles;
    }

    /** Each DEM worker gets the temperatures of the particles that it sent, in the same order. */
    private void returnTemperatures(HeatTransfer heat) {
        int index = 0;
        for (Source source : sources) {
            long[] words = new long[source.particles];
            for (int k = 0; k < words.length; k++) {
                words[k] = Double.doubleToRawLongBits(heat.temperatureOf(index++));
            }
            // A DEM worker reads this only after its own step.
            long start = System.nanoTime();
            send(source.rank, words, words.length);
            waitNanos += System.nanoTime() - start;
        }
    }

    /** @param ranks among all workers */
    private void link(int[] ranks) {
        long start = System.nanoTime();
        try {
            meet(setup.getMeeting(), setup.getRank(), setup.getPeersList(), ranks);
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
        waitNanos += System.nanoTime() - start;
    }

    private long[] await(int rank) {
        long start = System.nanoTime();
        long[] words = receive(rank);
        waitNanos += System.nanoTime() - start;
        return words;
    }

    /** The thermal workers, numbered from 0. The DEM workers come before them. */
    private final class ThermalPeers implements Peers {
        private final int first = setup.getDemWorkers();

        @Override
        public int rank() {
            return setup.getRank() - first;
        }

        @Override
        public int count() {
            return setup.getPeersCount() - first;
        }

        @Override
        public void connect(int[] ranks) {
            link(IntStream.of(ranks).map(rank -> first + rank).toArray());
        }

        @Override
        public void send(int peer, long[] words, int length) {
            ThermalLifecycle.this.send(first + peer, words, length);
        }

        @Override
        public long[] receive(int peer) {
            return await(first + peer);
        }

        @Override
        public int receive(int peer, IntFunction<long[]> buffer, int from) {
            long start = System.nanoTime();
            int length = ThermalLifecycle.this.receive(first + peer, buffer, from);
            waitNanos += System.nanoTime() - start;
            return length;
        }
    }
}
