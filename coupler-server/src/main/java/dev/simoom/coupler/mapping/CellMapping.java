package dev.simoom.coupler.mapping;

import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.exchange.PartialVolumes;
import dev.simoom.core.exchange.Reactions;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.mesh.CellRows;
import dev.simoom.core.mesh.CellSums;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.Spreading;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.derived.DerivedFields;
import dev.simoom.coupler.derived.SauterDiameter;
import dev.simoom.coupler.fluid.CouplingReport;
import dev.simoom.coupler.fluid.DragSplit;
import dev.simoom.coupler.fluid.JoinedMesh;
import dev.simoom.coupler.fluid.LocalProperties;
import dev.simoom.coupler.fluid.NodeFields;
import dev.simoom.coupler.fluid.OscillationCheck;
import dev.simoom.coupler.fluid.RelaxationTimes;
import dev.simoom.coupler.fluid.RelaxedFields;
import dev.simoom.coupler.fluid.RestingBed;
import dev.simoom.coupler.fluid.SpreadDrag;
import dev.simoom.coupler.fluid.VoidFraction;
import dev.simoom.coupler.fluid.VoidFractionLimiter;
import dev.simoom.coupler.fluid.VolumeRamps;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.coupler.solver.SolverRanks;
import dev.simoom.coupler.workers.DemWorkers;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.FluidCapability;
import dev.simoom.proto.v1.FluidState;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Exchange on the solver's cells. The workers interpolate and deposit; this sums their deposits and makes the sources. */
public final class CellMapping implements FieldMapping {
    private static final String GIVEN_VOIDS = "fluid.void_fraction";
    private static final String DEPOSITED_VOIDS = "fluid.deposited_void_fraction";

    private final SolverRanks ranks;
    private final JoinedMesh joined;
    private final FluidMesh mesh;
    private final boolean implicit;
    private final boolean parallel;
    private final boolean sameOrder;
    private final CellSums dragSums;
    private final CellSums solidSums;
    private final @Nullable VoidFraction voidFraction;
    private final VoidFractionLimiter pace;
    private final RelaxationTimes relaxation;
    private final RelaxedFields relaxed = new RelaxedFields();
    private final VolumeRamps ramps;
    private final OscillationCheck oscillation;
    private final DragSplit split;
    private final CouplingReport report;
    private final Set<FluidField> forWorkers;
    private final DerivedFields derived;
    private final @Nullable SauterDiameter sauter;
    private final BoundaryValues boundary;
    private final Spreading spreading;
    private final NodeFields nodeFields;
    private final LocalProperties properties;
    /** The fields that have been carried to the nodes since they, or the void fraction, last changed. */
    private final Map<FluidField, double[]> atNodes = new EnumMap<>(FluidField.class);

    /** The solver's last fields, and the void fraction that it was last given. */
    private Map<FluidField, double[]> fields = new EnumMap<>(FluidField.class);
    // What the particles last deposited. The void fraction is empty unless the flow is volume-averaged.
    private double[] impulse;
    private double[] dragMass;
    private double[] voids = {};
    private double[] meanDiameters = {};
    private PartialVolumes partialVolumes = PartialVolumes.NONE;
    /** Yet to be sent; empty if none. */
    private double[] heat = {};

    public CellMapping(SolverRanks ranks, JoinedMesh sent, Case spec, Scales scales) {
        this.ranks = ranks;
        FluidSpec fluid = spec.fluid().orElseThrow();
        boundary = new BoundaryValues(ranks, sent, spec);
        joined = boundary.joined();
        mesh = joined.mesh();
        spreading = Spreading.ofSources(mesh, 2 * scales.largestRadius());
        // A large fixed obstacle says nothing of the bed's permeability.
        double grain = scales.largestMovingRadius() > 0 ? scales.largestMovingRadius() : scales.largestRadius();
        nodeFields = new NodeFields(mesh.nodes(), spreading, 2 * grain / spec.coarseGraining(), boundary.cutWalls());
        properties = new LocalProperties(fluid, mesh.nodes(), ranks.name());
        implicit = ranks.can(FluidCapability.FLUID_CAPABILITY_IMPLICIT_DRAG);
        parallel = spec.parallelCoupling();
        int[] first = joined.numbering().get(0);
        sameOrder = ranks.size() == 1 && IntStream.range(0, first.length).allMatch(cell -> first[cell] == cell);
        dragSums = new CellSums(mesh, 4);
        solidSums = new CellSums(mesh, 1);
        voidFraction = fluid.isVolumeAveraged()
                ? new VoidFraction(mesh, 2 * scales.largestRadius(), fluid.minVoidFraction())
                : null;
        pace = new VoidFractionLimiter(spec.schedule().couplingStep(), fluid.minVoidFraction(), parallel);
        relaxation = new RelaxationTimes(spec, mesh);
        ramps = new VolumeRamps(spec, mesh);
        oscillation = new OscillationCheck(spec, mesh, 2 * grain);
        split = new DragSplit(
                mesh,
                fluid.density(),
                implicit,
                parallel,
                spec.schedule().couplingStep(),
                new RestingBed(spec, mesh, relaxation.leastInertia(), 2 * grain));
        report = new CouplingReport(mesh, fluid);
        forWorkers = fluid.sampledFields();
        derived = new DerivedFields(forWorkers, mesh, spec.domain());
        sauter = forWorkers.contains(FluidField.SAUTER_DIAMETER)
                ? new SauterDiameter(mesh, 2 * scales.largestRadius())
                : null;
        report.noteMesh(ranks.name());
        impulse = new double[3 * mesh.cellCount()];
        dragMass = new double[mesh.cellCount()];
    }

    public double[] voids() {
        return voids;
    }

    /** @param cells the solver's last velocity and the particles' void fraction, with any temperature and density */
    public ConvectedFluid atNodes(ConvectedFluid cells) {
        return new ConvectedFluid(
                nodeFields.of(FluidField.TEMPERATURE, cells.temperature(), voids),
                atNodes(FluidField.VELOCITY, cells.velocity()),
                atNodes(FluidField.VOID_FRACTION, voids),
                cells.density().length == 0
                        ? cells.density()
                        : nodeFields.of(FluidField.DENSITY, cells.density(), voids),
                atNodes(FluidField.VISCOSITY, cells.viscosity()));
    }

    private double[] atNodes(FluidField field, double[] cells) {
        return cells.length == 0
                ? cells
                : atNodes.computeIfAbsent(field, unused -> nodeFields.of(field, relaxed.felt(field, cells), voids));
    }

    public void addHeat(double[] joules) {
        double[] before = heat;
        heat = joules.clone();
        for (int cell = 0; cell < before.length; cell++) {
            heat[cell] += before[cell];
        }
    }

    @Override
    public Optional<FluidMesh> mesh() {
        return Optional.of(mesh);
    }

    @Override
    public void prepare(DemWorkers workers, ParticleBatch inserted, double duration) {
        if (voidFraction != null && inserted.size() > 0) {
            ramps.insert(inserted, surroundings());
        }
        partialVolumes = ramps.advance(duration);
    }

    private VolumeRamps.Surroundings surroundings() {
        return new VolumeRamps.Surroundings(
                atNodes(FluidField.VELOCITY, Objects.requireNonNull(fields.get(FluidField.VELOCITY))),
                atNodes(FluidField.VOID_FRACTION, voids));
    }

    @Override
    public void pack(int worker, Bounds particles, Payload command) {
        command.putDoubles(
                "box", particles.toList().stream().mapToDouble(x -> x).toArray());
        if (partialVolumes.ids().length > 0) {
            command.putLongs(PartialVolumes.IDS, partialVolumes.ids())
                    .putDoubles(PartialVolumes.SHARES, partialVolumes.shares());
        }
        int[] nodes = mesh.nodesAround(particles.box());
        knownFields().forEach((field, last) -> {
            if (forWorkers.contains(field) && nodes.length == 0) {
                command.putDoubles(field.array(), new double[0]);
            } else if (forWorkers.contains(field)) {
                double[] values = atNodes(field, field == FluidField.VOID_FRACTION ? voids : last);
                boolean all = nodes.length == mesh.nodes().count();
                command.putDoubles(field.array(), all ? values : CellRows.gather(values, nodes, field.components()));
            }
        });
    }

    @Override
    public void unpack(List<Message> reports, StepTotals totals, ParticleBatch removed, double duration) {
        if (voidFraction != null && duration > 0 && removed.size() > 0) {
            ramps.remove(removed, surroundings());
        }
        atNodes.clear();
        if (duration > 0) {
            reports.forEach(worker -> dragSums.add(worker.payload().longs(Reactions.DRAG)));
            SpreadDrag drag = voidFraction == null
                    ? SpreadDrag.of(spreading, dragSums.take(0, 3), dragSums.take(3, 1))
                    : SpreadDrag.inBed(
                            spreading,
                            dragSums.take(0, 3),
                            dragSums.take(3, 1),
                            Objects.requireNonNull(fields.get(FluidField.VELOCITY)));
            impulse = drag.impulse();
            dragMass = drag.dragMass();
        }
        if (sauter != null) {
            meanDiameters = sauter.of(reports.stream()
                    .map(worker -> worker.payload().longs(Reactions.SIZES))
                    .toList());
        }
        if (voidFraction != null) {
            reports.forEach(worker -> solidSums.add(worker.payload().longs(Reactions.SOLID_VOLUME)));
            ramps.deposit(solidSums);
            VoidFraction.Result result = voidFraction.of(solidSums.take(0, 1));
            voids = result.values();
            if (duration > 0) {
                report.note(result);
                split.pressureFelt(totals.vector(StepTotals.PRESSURE), voids, relaxed.factor(), duration);
                relaxation.update(voids, dragMass, fields.get(FluidField.DENSITY));
            }
        }
    }

    @Override
    public IntFunction<Payload> startArrays() {
        if (!fields.containsKey(FluidField.VOID_FRACTION)) {
            give(voids);
        }
        return rank -> put(new Payload(), FluidField.VOID_FRACTION.array(), givenVoids(), 1, rank);
    }

    @Override
    public IntFunction<Payload> sources(double duration) {
        double[] nextVoids = pace.next(givenVoids(), voids, relaxation.voidFactor(), duration);
        if (relaxation.voidFactor() < 1) {
            report.noteLag(nextVoids, voids);
        }
        give(nextVoids);
        DragSplit.Sources sources = split.plan(impulse, dragMass, fields, duration);
        report.note(sources, duration, implicit ? Optional.empty() : Optional.of(ranks.name()));
        warnOfParticlesInSolid(sources);
        double[] joules = heat;
        heat = new double[0];
        return rank -> {
            Payload arrays = put(new Payload(), "impulse", sources.impulse(), 3, rank);
            sources.coefficient().ifPresent(coefficient -> put(arrays, "drag_coefficient", coefficient, 1, rank));
            put(arrays, FluidField.VOID_FRACTION.array(), nextVoids, 1, rank);
            return put(arrays, "heat", joules, 1, rank);
        };
    }

    @Override
    public Map<FluidField, double[]> receive(List<Message> states, double time, double duration) {
        Map<FluidField, double[]> before = fields;
        fields = new EnumMap<>(FluidField.class);
        for (FluidField field : ranks.fieldsIn(states)) {
            fields.put(field, join(states, field));
        }
        if (voidFraction != null) {
            fields.put(FluidField.VOID_FRACTION, Objects.requireNonNull(before.get(FluidField.VOID_FRACTION)));
        }
        nodeFields.setBoundary(properties.complete(fields, boundary.of(states, fields, time)), time);
        atNodes.clear();
        if (duration > 0) {
            split.settle(
                    Objects.requireNonNull(before.get(FluidField.VELOCITY)),
                    fields,
                    ranks.vector(states, "implicit_impulse", FluidState::getImplicitImpulseList),
                    duration);
        }
        derived.update(Objects.requireNonNull(fields.get(FluidField.VELOCITY)), duration);
        if (voidFraction != null && duration > 0) {
            relaxed.add(knownFields(), relaxation.forceFactor());
            oscillation.note(Objects.requireNonNull(fields.get(FluidField.PRESSURE_GRADIENT)), voids);
            oscillation.failure().ifPresent(why -> {
                throw new RunFailedException(why);
            });
        }
        return new EnumMap<>(fields);
    }

    /** The solver's, and those that are derived from them or from the particles. */
    private Map<FluidField, double[]> knownFields() {
        Map<FluidField, double[]> known = new EnumMap<>(fields);
        known.putAll(derived.fields());
        if (sauter != null) {
            known.put(FluidField.SAUTER_DIAMETER, meanDiameters);
        }
        return known;
    }

    @Override
    public Optional<String> oscillation() {
        return oscillation.suspicion();
    }

    @Override
    public Vec3 held() {
        return split.held();
    }

    @Override
    public void save(Sections state) {
        state.putLongs("fluid.mesh", joined.fingerprint()).putDoubles("fluid.heat", heat);
        if (parallel) {
            state.putDoubles("fluid.impulse", impulse).putDoubles("fluid.drag_mass", dragMass);
        }
        if (parallel || relaxation.wasUsed()) {
            state.putDoubles(GIVEN_VOIDS, givenVoids());
        }
        // The workers cannot deposit these again when they are loaded.
        if (!ramps.isEmpty()) {
            state.putDoubles(DEPOSITED_VOIDS, voids);
        }
        relaxation.save(state);
        relaxed.save(state);
        ramps.save(state);
        pace.save(state);
        split.save(state);
        report.save(state);
        derived.save(state);
    }

    @Override
    public boolean restore(Sections state) {
        if (state.longs("fluid.mesh")[0] != joined.fingerprint()) {
            return false;
        }
        heat = state.doubles("fluid.heat");
        if (parallel) {
            impulse = state.doubles("fluid.impulse");
            dragMass = state.doubles("fluid.drag_mass");
        }
        if (state.has(GIVEN_VOIDS)) {
            give(state.doubles(GIVEN_VOIDS));
        }
        if (state.has(DEPOSITED_VOIDS)) {
            voids = state.doubles(DEPOSITED_VOIDS);
        }
        relaxation.restore(state);
        relaxed.restore(state);
        ramps.restore(state);
        pace.restore(state);
        split.restore(state);
        report.restore(state);
        derived.restore(state);
        return true;
    }

    @Override
    public void describe(Map<String, Object> summary) {
        summary.put(
                "mesh",
                mesh instanceof RectilinearMesh
                        ? "rectilinear"
                        : mesh instanceof PolyhedralMesh ? "polyhedral" : "unstructured");
        report.describe(summary);
        if (voidFraction != null) {
            relaxation.describe(summary);
        }
    }

    /** A closed cell has almost no fluid, so any drag on it makes it the stiffest. */
    private void warnOfParticlesInSolid(DragSplit.Sources sources) {
        if (sources.stiffness() > 0 && mesh instanceof RectilinearMesh grid && grid.isClosed(sources.stiffest())) {
            RunLog.warnOnce(
                    "solid side",
                    "near " + Vec3.of(axis -> mesh.centre(sources.stiffest(), axis))
                            + " there are particles on the solid side of a wall that bounds the fluid, so they feel no flow."
                            + " Keep the particles on the fluid's side.");
        }
    }

    private void give(double[] voidFractions) {
        if (voidFraction != null) {
            fields.put(FluidField.VOID_FRACTION, voidFractions);
        }
    }

    /** Under parallel coupling, these are a step older than the particles. */
    private double[] givenVoids() {
        return fields.getOrDefault(FluidField.VOID_FRACTION, new double[0]);
    }

    private double[] join(List<Message> states, FluidField field) {
        if (sameOrder) {
            return ranks.read(0, states.get(0), field, mesh.cellCount());
        }
        double[] whole = new double[field.components() * mesh.cellCount()];
        for (int rank = 0; rank < ranks.size(); rank++) {
            int[] cells = joined.numbering().get(rank);
            CellRows.scatter(ranks.read(rank, states.get(rank), field, cells.length), cells, field.components(), whole);
        }
        return whole;
    }

    /** Adds a rank's part of an array, unless the array is empty. */
    private Payload put(Payload arrays, String name, double[] whole, int components, int rank) {
        if (whole.length == 0) {
            return arrays;
        }
        return arrays.putDoubles(
                name,
                sameOrder ? whole : CellRows.gather(whole, joined.numbering().get(rank), components));
    }
}
