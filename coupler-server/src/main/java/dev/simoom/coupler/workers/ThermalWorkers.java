package dev.simoom.coupler.workers;

import com.carrotsearch.hppc.LongDoubleHashMap;
import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.exchange.HeatTotals;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.mesh.NodeWindow;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.coupler.membership.Member;
import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.ConvectionUptake;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.FeltTemperatures;
import dev.simoom.proto.v1.ParticleRoutes;
import dev.simoom.proto.v1.ReceiveTemperatures;
import dev.simoom.proto.v1.SendPositions;
import dev.simoom.proto.v1.ThermalReport;
import dev.simoom.proto.v1.ThermalSetup;
import dev.simoom.proto.v1.ThermalStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Sends commands to all thermal workers of one epoch, and merges their answers. */
public final class ThermalWorkers {
    /**
     * Their reports on one step, merged.
     *
     * @param quanta of heat, that each of the fluid's nodes receives; empty without convection in cells
     * @param busySeconds of the slowest
     */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
    public record Outcome(HeatTotals totals, long[] quanta, int substeps, double busySeconds, List<String> warnings) {}

    /**
     * What all particles would exchange with each of the fluid's nodes; see ConvectionUptake in thermal.proto.
     *
     * @param quantum the unit of the heat in this step's outcome (J)
     */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
    public record Uptake(double[] uptakes, double[] leads, double quantum) {}

    /** The fluid's mesh, of which each worker knows only a piece. */
    public interface Cells {
        int nodeCount();

        /** The nodes around a worker's particles. If the worker needs a new piece of the mesh, that is added to its command. */
        NodeWindow window(int worker, Box particles, Payload command);
    }

    private final ParticipantRegistry registry;
    private final Case spec;
    private final List<Member> workers;
    private final List<Member> movers;
    private final ThermalDivision division;
    private final Optional<Cells> mesh;
    /** For each worker, the box around its particles. */
    private final Bounds[] bounds;
    /** For each worker, the fluid's nodes around its particles. Empty unless a step with convection in cells is under way. */
    private final List<NodeWindow> windows = new ArrayList<>();

    private boolean hasPositions;

    /**
     * Sets up the registry's present thermal workers, which drop whatever they held.
     *
     * @param mesh the fluid's, if heat passes to its cells
     */
    public ThermalWorkers(
            ParticipantRegistry registry,
            Case spec,
            Map<String, byte[]> sharedFiles,
            Scales scales,
            DemWorkers dem,
            Optional<Cells> mesh) {
        this.registry = registry;
        this.spec = spec;
        workers = registry.thermalWorkers();
        movers = registry.workers();
        this.mesh = mesh;
        bounds = new Bounds[workers.size()];
        division = new ThermalDivision(spec.domain(), scales.largestRadius(), workers.size(), dem);
        ThermalSetup.Builder setup = ThermalSetup.newBuilder()
                .setDemWorkers(movers.size())
                .setMeeting(dem.meeting())
                .setLargestRadius(scales.largestRadius());
        Stream.concat(movers.stream(), workers.stream()).forEach(peer -> setup.addPeers(peer.hello.getPeerAddress()));
        Payload arrays = new Payload();
        sharedFiles.forEach(arrays::putBytes);
        for (int k = 0; k < workers.size(); k++) {
            ThermalSetup own = setup.setRank(movers.size() + k).build();
            registry.send(workers.get(k), Envelope.newBuilder().setThermalSetup(own), arrays);
        }
        workers.forEach(worker -> registry.await(worker, Envelope.BodyCase.THERMAL_READY));
    }

    /**
     * Starts what is due in a coupling step, on the particles as the DEM workers hold them now.
     *
     * @param fluid its fields at all nodes, if heat passes to its cells
     */
    public void begin(long step, Optional<ConvectedFluid> fluid) {
        boolean newPositions = !(hasPositions && spec.isStill());
        hasPositions = true;
        command(ThermalStep.newBuilder().setStep(step).setNewPositions(newPositions), fluid);
    }

    /** The mass and enthalpy of the particles as the DEM workers hold them now. */
    public HeatTotals count() {
        command(ThermalStep.newBuilder().setCountOnly(true).setNewPositions(true), Optional.empty());
        return mergeReports().totals;
    }

    /** Waits for the first half of a step's convection in cells. */
    public Uptake awaitUptake() {
        int nodes = mesh.orElseThrow().nodeCount();
        long[] sums = new long[2 * nodes];
        ConvectionUptake units = ConvectionUptake.getDefaultInstance();
        for (int k = 0; k < workers.size(); k++) {
            Message answer = registry.await(workers.get(k), Envelope.BodyCase.CONVECTION_UPTAKE);
            units = answer.envelope().getConvectionUptake();
            addTo(sums, windows.get(k), answer.payload().longs("sums"), 2);
        }
        Uptake uptake = new Uptake(new double[nodes], new double[nodes], units.getHeatQuantum());
        for (int node = 0; node < nodes; node++) {
            uptake.uptakes[node] = (double) sums[2 * node] * units.getUptakeQuantum();
            uptake.leads[node] = (double) sums[2 * node + 1] * units.getHeatQuantum();
        }
        return uptake;
    }

    /** Lets the workers go on, with the temperature that particles feel at each of the fluid's nodes. */
    public void answerUptake(double[] felt) {
        for (int k = 0; k < workers.size(); k++) {
            registry.send(
                    workers.get(k),
                    Envelope.newBuilder().setFeltTemperatures(FeltTemperatures.getDefaultInstance()),
                    new Payload().putDoubles("temperature", windows.get(k).gather(felt, 1)));
        }
    }

    /** Divides space among the workers for the particles that the epoch starts with. */
    public void divide(long particles) {
        division.divide(particles);
    }

    /**
     * Waits for the step's end. The DEM workers, which must have ended theirs, get their particles' new temperatures.
     *
     * @param removed the particles that left during the step. They get theirs too
     */
    public Outcome await(ParticleBatch removed) {
        ReceiveTemperatures receive = ReceiveTemperatures.newBuilder()
                .setOfRemoved(removed.size() > 0)
                .build();
        tellMovers(Envelope.newBuilder().setReceiveTemperatures(receive), new Payload());
        Outcome outcome = mergeReports();
        if (removed.size() > 0) {
            LongDoubleHashMap temperatures = new LongDoubleHashMap();
            for (Member mover : movers) {
                Payload answer =
                        registry.await(mover, Envelope.BodyCase.TEMPERATURES).payload();
                temperatures.putAll(LongDoubleHashMap.from(answer.longs("ids"), answer.doubles("temperatures")));
            }
            for (int i = 0; i < removed.size(); i++) {
                removed.set(i, ParticleBatch.TEMPERATURE, temperatures.get(removed.id(i)));
            }
        }
        division.rebalance();
        return outcome;
    }

    private void command(ThermalStep.Builder step, Optional<ConvectedFluid> fluid) {
        fluid.ifPresent(fields ->
                step.setHottestFluid(Arrays.stream(fields.temperature()).max().orElse(0)));
        ThermalStep.Builder[] commands = new ThermalStep.Builder[workers.size()];
        Arrays.setAll(commands, k -> step.clone());
        Optional<double[]> partition = step.getNewPositions() ? division.takeNews() : Optional.empty();
        if (step.getNewPositions()) {
            sendPositions(payloadWith(partition), commands);
        }
        for (int k = 0; k < commands.length; k++) {
            Payload arrays = payloadWith(partition);
            if (fluid.isPresent()) {
                commands[k].addAllBounds(bounds[k].toList());
                windows.add(mesh.orElseThrow().window(k, bounds[k].box(), arrays));
                pack(fluid.get(), windows.get(k), arrays);
            }
            registry.send(workers.get(k), Envelope.newBuilder().setThermalStep(commands[k]), arrays);
        }
    }

    private static Payload payloadWith(Optional<double[]> partition) {
        Payload arrays = new Payload();
        partition.ifPresent(cuts -> arrays.putDoubles("partition", cuts));
        return arrays;
    }

    private static void pack(ConvectedFluid fields, NodeWindow window, Payload arrays) {
        UnaryOperator<double[]> part = field -> field.length > 0 ? window.gather(field, 1) : field;
        arrays.putDoubles("temperature", part.apply(fields.temperature()))
                .putDoubles("velocity", window.gather(fields.velocity(), 3))
                .putDoubles("void_fraction", part.apply(fields.voidFraction()))
                .putDoubles("density", part.apply(fields.density()))
                .putDoubles("viscosity", part.apply(fields.viscosity()));
    }

    /** Has the DEM workers send their particles, and writes into each thermal worker's command who sends to it. */
    private void sendPositions(Payload partition, ThermalStep.Builder[] commands) {
        tellMovers(Envelope.newBuilder().setSendPositions(SendPositions.getDefaultInstance()), partition);
        Arrays.setAll(bounds, k -> new Bounds());
        for (int rank = 0; rank < movers.size(); rank++) {
            Message answer = registry.await(movers.get(rank), Envelope.BodyCase.PARTICLE_ROUTES);
            for (ParticleRoutes.Route route :
                    answer.envelope().getParticleRoutes().getRoutesList()) {
                ThermalStep.Builder command = commands[route.getWorker()];
                command.addSources(rank).setParticles(command.getParticles() + route.getParticles());
                bounds[route.getWorker()].include(Bounds.of(route.getBoundsList()));
            }
        }
        division.record(Arrays.stream(commands)
                .mapToInt(ThermalStep.Builder::getParticles)
                .toArray());
    }

    private Outcome mergeReports() {
        HeatTotals totals = new HeatTotals(spec);
        List<String> warnings = new ArrayList<>();
        long[] quanta = new long[windows.isEmpty() ? 0 : mesh.orElseThrow().nodeCount()];
        double busy = 0;
        int substeps = 0;
        for (int k = 0; k < workers.size(); k++) {
            Message answer = registry.await(workers.get(k), Envelope.BodyCase.THERMAL_REPORT);
            ThermalReport report = answer.envelope().getThermalReport();
            totals.merge(answer.payload().longs("totals"));
            warnings.addAll(report.getWarningsList());
            busy = Math.max(busy, report.getBusySeconds());
            substeps = report.getSubsteps();
            if (!windows.isEmpty()) {
                addTo(quanta, windows.get(k), answer.payload().longs("heat"), 1);
            }
        }
        windows.clear();
        return new Outcome(totals, quanta, substeps, busy, warnings);
    }

    private static void addTo(long[] whole, NodeWindow window, long[] part, int components) {
        int[] nodes = window.nodes();
        for (int at = 0; at < part.length; at++) {
            whole[components * nodes[at / components] + at % components] += part[at];
        }
    }

    public int size() {
        return workers.size();
    }

    private void tellMovers(Envelope.Builder command, Payload arrays) {
        movers.forEach(mover -> registry.send(mover, command.clone(), arrays));
    }
}
