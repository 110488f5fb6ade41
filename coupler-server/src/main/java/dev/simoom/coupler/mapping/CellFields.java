package dev.simoom.coupler.mapping;

import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.CellRows;
import dev.simoom.core.mesh.CellThreads;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.NodeWindow;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.derived.DerivedFields;
import dev.simoom.coupler.fluid.LocalProperties;
import dev.simoom.coupler.fluid.NodeFields;
import dev.simoom.coupler.fluid.RelaxedFields;
import dev.simoom.coupler.fluid.VolumeRamps;
import dev.simoom.coupler.solver.SolverRanks;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** The fluid as the particles feel it: the solver's last fields and those that follow from them, in cells and at nodes. */
final class CellFields {
    final NearCells near;
    final RelaxedFields relaxed = new RelaxedFields();
    private final SolverFields solver;
    private final BoundaryValues boundary;
    private final LocalProperties properties;
    private final DerivedFields derived;
    private final NodeFields nodeFields;
    private final CellDeposits deposits;
    private final Set<FluidField> forWorkers;
    private final CellThreads threads;

    /** The fields that have been carried to the nodes since they, or the deposits, last changed. */
    private final Map<FluidField, double[]> atNodes = new EnumMap<>(FluidField.class);

    private Map<FluidField, double[]> fields = new EnumMap<>(FluidField.class);

    /** The solver's last states while only some of their cells are known, for their values on the boundary. */
    private List<Message> states = List.of();

    private double time;

    /** The steps that the solver has been given. */
    private long steps;

    /** The last two of those steps after which the whole fields were read. */
    private long lastWhole = -2;

    private long wholeBefore = -2;

    CellFields(
            Case spec,
            SolverRanks ranks,
            SolverFields solver,
            BoundaryValues boundary,
            NodeFields nodeFields,
            CellDeposits deposits) {
        this.solver = solver;
        this.boundary = boundary;
        this.nodeFields = nodeFields;
        this.deposits = deposits;
        FluidSpec fluid = spec.fluid().orElseThrow();
        FluidMesh mesh = boundary.joined().mesh();
        threads = solver.known().threads();
        near = new NearCells(mesh);
        forWorkers = fluid.sampledFields();
        properties = new LocalProperties(fluid, mesh.nodes(), ranks.name());
        derived = new DerivedFields(forWorkers, mesh, spec.domain());
    }

    /** The solver's last fields, and the void fraction that it was last given. They are NaN outside {@link #known}. */
    Map<FluidField, double[]> inCells() {
        return fields;
    }

    double[] inCells(FluidField field) {
        return Objects.requireNonNull(fields.get(field));
    }

    CellRanges known() {
        return solver.known();
    }

    /** Under parallel coupling, these are a step older than the particles. Empty unless the flow is volume-averaged. */
    double[] givenVoids() {
        return fields.getOrDefault(FluidField.VOID_FRACTION, new double[0]);
    }

    void give(double[] voids) {
        if (voids.length > 0) {
            fields.put(FluidField.VOID_FRACTION, voids);
        }
    }

    /**
     * Chooses the cells that the solver is to answer its next step with.
     *
     * @param whole whether all are needed
     */
    RankCells ask(boolean whole) {
        boolean readInEachStep = lastWhole == steps && wholeBefore == steps - 1;
        steps++;
        if (whole || readInEachStep) {
            near.skip();
            return solver.ask(null);
        }
        return solver.ask(near.choose());
    }

    /** @param duration of the step that the states end; 0 if none */
    void receive(List<Message> answers, double now, double duration) {
        states = answers;
        time = now;
        solver.receive(answers, duration > 0);
        complete(duration);
    }

    /** Makes sure that the fields are known in these cells, now and after the next step. */
    void require(BitSet cells) {
        near.note(cells);
        if (!solver.has(cells)) {
            fetchMissing();
        }
    }

    /** Gives the whole fields as they are now. If it is to, it must first be called before the solver's next step. */
    Supplier<Map<FluidField, double[]>> whole() {
        long step = steps;
        Map<FluidField, double[]> whole = solver.isWhole() ? new EnumMap<>(fields) : new EnumMap<>(FluidField.class);
        return () -> {
            if (whole.isEmpty()) {
                if (step != steps) {
                    throw new IllegalStateException("the fluid's fields were first read after its next step");
                }
                fetch();
                whole.putAll(fields);
            }
            if (lastWhole < step) {
                wholeBefore = lastWhole;
                lastWhole = step;
            }
            return whole;
        };
    }

    private void fetchMissing() {
        near.noteMiss();
        fetch();
    }

    private void fetch() {
        if (!solver.isWhole()) {
            solver.fetch();
            complete(0);
        }
    }

    private void complete(double duration) {
        double[] voids = givenVoids();
        fields = new EnumMap<>(solver.fields());
        give(voids);
        nodeFields.setBoundary(properties.complete(fields, boundary.of(states, fields, time)), time);
        derived.update(inCells(FluidField.VELOCITY), duration);
        states = solver.isWhole() ? List.of() : states;
        atNodes.clear();
    }

    /** Call it when the particles have deposited anew. */
    void forgetNodes() {
        atNodes.clear();
    }

    /** The solver's fields, and those that are derived from them or from the particles. */
    Map<FluidField, double[]> withDerived() {
        Map<FluidField, double[]> known = new EnumMap<>(fields);
        known.putAll(derived.fields());
        if (forWorkers.contains(FluidField.SAUTER_DIAMETER)) {
            known.put(FluidField.SAUTER_DIAMETER, deposits.meanDiameters());
        }
        known.replaceAll((field, values) -> field == FluidField.VOID_FRACTION ? deposits.voids() : values);
        return known;
    }

    /** Adds the fields that particles read to a worker's command. */
    void pack(NodeWindow window, Payload command) {
        near.note(window);
        for (Map.Entry<FluidField, double[]> entry : withDerived().entrySet()) {
            FluidField field = entry.getKey();
            if (forWorkers.contains(field)) {
                double[] values = window.size() == 0
                        ? new double[0]
                        : CellRows.gather(
                                atNodes(field, entry.getValue()), window.nodes(), field.components(), threads);
                if (!solver.isWhole() && hasNaN(values)) {
                    fetchMissing();
                    pack(window, command);
                    return;
                }
                command.putDoubles(field.array(), values);
            }
        }
    }

    private static boolean hasNaN(double[] values) {
        for (double value : values) {
            if (Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }

    /** The fluid around particles that come or go. */
    VolumeRamps.Surroundings around(ParticleBatch particles) {
        VolumeRamps.Surroundings fluid = new VolumeRamps.Surroundings(
                atNodes(FluidField.VELOCITY, inCells(FluidField.VELOCITY)),
                atNodes(FluidField.VOID_FRACTION, deposits.voids()));
        if (solver.isWhole() || deposits.ramps.isKnown(particles, fluid)) {
            return fluid;
        }
        fetchMissing();
        return around(particles);
    }

    /** @param cells the solver's last velocity and the particles' void fraction, with any temperature and density */
    ConvectedFluid atNodes(ConvectedFluid cells) {
        fetch();
        double[] voids = deposits.voids();
        return new ConvectedFluid(
                nodeFields.of(FluidField.TEMPERATURE, cells.temperature(), voids, known()),
                atNodes(FluidField.VELOCITY, cells.velocity()),
                atNodes(FluidField.VOID_FRACTION, voids),
                cells.density().length == 0
                        ? cells.density()
                        : nodeFields.of(FluidField.DENSITY, cells.density(), voids, known()),
                atNodes(FluidField.VISCOSITY, cells.viscosity()));
    }

    private double[] atNodes(FluidField field, double[] cells) {
        return cells.length == 0
                ? cells
                : atNodes.computeIfAbsent(
                        field, unused -> nodeFields.of(field, relaxed.felt(field, cells), deposits.voids(), known()));
    }

    void save(Sections state) {
        relaxed.save(state);
        derived.save(state);
    }

    void restore(Sections state) {
        relaxed.restore(state);
        derived.restore(state);
    }
}
