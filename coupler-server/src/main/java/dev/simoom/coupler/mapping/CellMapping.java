package dev.simoom.coupler.mapping;

import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.exchange.PartialVolumes;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.CellThreads;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.Spreading;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.fluid.CouplingReport;
import dev.simoom.coupler.fluid.DragSplit;
import dev.simoom.coupler.fluid.JoinedMesh;
import dev.simoom.coupler.fluid.NodeFields;
import dev.simoom.coupler.fluid.OscillationCheck;
import dev.simoom.coupler.fluid.RelaxationTimes;
import dev.simoom.coupler.fluid.RestingBed;
import dev.simoom.coupler.fluid.VoidFractionLimiter;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.coupler.solver.SolverRanks;
import dev.simoom.coupler.workers.DemWorkers;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.FluidCapability;
import dev.simoom.proto.v1.FluidState;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Exchange on the solver's cells. The workers interpolate and deposit; this sums their deposits and makes the sources. */
public final class CellMapping implements FieldMapping {
    private static final String GIVEN_VOIDS = "fluid.void_fraction";

    private final SolverRanks ranks;
    private final JoinedMesh joined;
    private final FluidMesh mesh;
    private final CellRanges all;
    private final RankCells numbering;
    private final boolean implicit;
    private final boolean parallel;
    private final boolean averaged;
    private final boolean takesRanges;

    /** Whether the case needs the solver's fields in all cells in every step. */
    private final boolean needsWholeFields;

    private final WorkerPieces pieces;
    private final CellDeposits deposits;
    private final CellFields fields;
    private final VoidFractionLimiter pace;
    private final RelaxationTimes relaxation;
    private final OscillationCheck oscillation;
    private final DragSplit split;
    private final CouplingReport report;
    private PartialVolumes partialVolumes = PartialVolumes.NONE;

    /** Yet to be sent; empty if none. */
    private double[] heat = {};

    public CellMapping(SolverRanks ranks, JoinedMesh sent, Case spec, Scales scales, CellThreads threads) {
        this.ranks = ranks;
        FluidSpec fluid = spec.fluid().orElseThrow();
        BoundaryValues boundary = new BoundaryValues(ranks, sent, spec);
        joined = boundary.joined();
        mesh = joined.mesh();
        all = CellRanges.all(mesh.cellCount(), threads);
        numbering = new RankCells(joined.numbering(), threads);
        implicit = ranks.can(FluidCapability.FLUID_CAPABILITY_IMPLICIT_DRAG);
        takesRanges = ranks.can(FluidCapability.FLUID_CAPABILITY_CELL_RANGES);
        parallel = spec.parallelCoupling();
        averaged = fluid.isVolumeAveraged();
        Spreading spreading = Spreading.ofSources(mesh, fluid.spreadingDiameter(scales.largestRadius()))
                .on(threads);
        // A solver that steps beside the particles cannot be asked for a missing cell. The others read or keep all
        // cells.
        needsWholeFields = parallel
                || (averaged && spreading.isActive())
                || fluid.variable().isPresent()
                || spec.convectsInCells()
                || fluid.sampledFields().contains(FluidField.ACCELERATION);
        // A large fixed obstacle says nothing of the bed's permeability.
        double grain = scales.largestMovingRadius() > 0 ? scales.largestMovingRadius() : scales.largestRadius();
        pieces = new WorkerPieces(mesh, spec.domain(), scales.largestRadius());
        deposits = new CellDeposits(spec, scales, mesh, spreading, all);
        NodeFields nodeFields =
                new NodeFields(mesh.nodes(), spreading, 2 * grain / spec.coarseGraining(), boundary.cutWalls());
        fields = new CellFields(spec, ranks, new SolverFields(ranks, numbering, all), boundary, nodeFields, deposits);
        pace = new VoidFractionLimiter(spec.schedule().couplingStep(), fluid.minVoidFraction(), parallel);
        relaxation = new RelaxationTimes(spec, mesh);
        oscillation = new OscillationCheck(spec, mesh, 2 * grain);
        split = new DragSplit(
                mesh,
                fluid.density(),
                implicit,
                parallel,
                spec.schedule().couplingStep(),
                new RestingBed(spec, mesh, relaxation.leastInertia(), 2 * grain),
                threads);
        report = new CouplingReport(mesh, fluid);
        report.noteMesh(ranks.name());
    }

    public double[] voids() {
        return deposits.voids();
    }

    /** @param cells the solver's last velocity and the particles' void fraction, with any temperature and density */
    public ConvectedFluid atNodes(ConvectedFluid cells) {
        return fields.atNodes(cells);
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
        if (averaged && inserted.size() > 0) {
            deposits.ramps.insert(inserted, fields.around(inserted));
        }
        partialVolumes = deposits.ramps.advance(duration);
    }

    @Override
    public void packMesh(int worker, Bounds particles, Payload command) {
        pieces.pack(worker, particles.box(), command);
    }

    @Override
    public void pack(int worker, Bounds particles, Payload command) {
        command.putDoubles(
                "box", particles.toList().stream().mapToDouble(x -> x).toArray());
        if (partialVolumes.ids().length > 0) {
            command.putLongs(PartialVolumes.IDS, partialVolumes.ids())
                    .putDoubles(PartialVolumes.SHARES, partialVolumes.shares());
        }
        fields.pack(pieces.window(worker, particles.box()), command);
    }

    @Override
    public void unpack(List<Message> reports, StepTotals totals, ParticleBatch removed, double duration) {
        if (averaged && duration > 0 && removed.size() > 0) {
            deposits.ramps.remove(removed, fields.around(removed));
        }
        fields.forgetNodes();
        if (duration > 0) {
            deposits.sumDrag(reports, fields.inCells(FluidField.VELOCITY));
        }
        deposits.sumVolume(reports).filter(unused -> duration > 0).ifPresent(result -> {
            report.note(result);
            split.pressureFelt(totals.vector(StepTotals.PRESSURE), voids(), fields.relaxed.factor(), duration);
            relaxation.update(
                    voids(), deposits.drag().dragMass(), fields.inCells().get(FluidField.DENSITY), all);
        });
    }

    @Override
    public IntFunction<Payload> startArrays() {
        if (fields.givenVoids().length == 0) {
            fields.give(voids());
        }
        return rank -> {
            Payload arrays = new Payload();
            numbering.put(arrays, FluidField.VOID_FRACTION.array(), fields.givenVoids(), 1, rank);
            return arrays;
        };
    }

    @Override
    public IntFunction<Payload> sources(double duration) {
        double[] nextVoids = pace.next(fields.givenVoids(), voids(), relaxation.voidFactor(), duration, all.threads());
        if (relaxation.voidFactor() < 1) {
            report.noteLag(nextVoids, voids());
        }
        fields.give(nextVoids);
        boolean few = takesRanges && !fields.near.isWide();
        boolean wholeFields = !few
                || needsWholeFields
                || isRelaxed()
                || (averaged && fields.inCells().containsKey(FluidField.DENSITY));
        if (!wholeFields || !fields.known().isAll()) {
            fields.require(deposits.drag().cells());
            if (averaged) {
                fields.require(all.where(cell -> nextVoids[cell] < 1 || voids()[cell] < 1));
            }
        }
        DragSplit.Sources drag = split.plan(deposits.drag(), fields.inCells(), duration);
        report.note(drag, duration, implicit ? Optional.empty() : Optional.of(ranks.name()));
        warnOfParticlesInSolid(drag);
        CellSources sources = new CellSources(drag, nextVoids, heat);
        heat = new double[0];
        RankCells sent = few ? sources.cells(all).map(numbering::select).orElse(numbering) : numbering;
        RankCells asked = fields.ask(wholeFields);
        return rank -> {
            Payload arrays = sources.of(sent, rank);
            asked.putRanges(arrays, "field_ranges", rank);
            return arrays;
        };
    }

    /** Relaxed fields are stored for every cell. */
    private boolean isRelaxed() {
        return relaxation.forceFactor() < 1 || fields.relaxed.factor() < 1;
    }

    @Override
    public Supplier<Map<FluidField, double[]>> receive(List<Message> states, double time, double duration) {
        double[] before = fields.inCells().get(FluidField.VELOCITY);
        fields.receive(states, time, duration);
        if (duration > 0) {
            split.settle(
                    Objects.requireNonNull(before),
                    fields.inCells(),
                    ranks.vector(states, "implicit_impulse", FluidState::getImplicitImpulseList),
                    duration);
        }
        if (averaged && duration > 0) {
            fields.relaxed.add(fields.withDerived(), relaxation.forceFactor());
            oscillation.note(fields.inCells(FluidField.PRESSURE_GRADIENT), voids(), fields.known());
            oscillation.failure().ifPresent(why -> {
                throw new RunFailedException(why);
            });
        }
        return fields.whole();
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
        if (parallel || relaxation.wasUsed()) {
            state.putDoubles(GIVEN_VOIDS, fields.givenVoids());
        }
        deposits.save(state, parallel);
        fields.save(state);
        relaxation.save(state);
        pace.save(state);
        split.save(state);
        report.save(state);
    }

    @Override
    public boolean restore(Sections state) {
        if (state.longs("fluid.mesh")[0] != joined.fingerprint()) {
            return false;
        }
        heat = state.doubles("fluid.heat");
        if (state.has(GIVEN_VOIDS)) {
            fields.give(state.doubles(GIVEN_VOIDS));
        }
        deposits.restore(state, parallel);
        fields.restore(state);
        relaxation.restore(state);
        pace.restore(state);
        split.restore(state);
        report.restore(state);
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
        if (averaged) {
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
}
