package dev.simoom.coupler.run;

import dev.simoom.core.exchange.CellCapacity;
import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.NodeWindow;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.fluid.CellRelaxation;
import dev.simoom.coupler.mapping.WorkerPieces;
import dev.simoom.coupler.scheme.FluidCoupling;
import dev.simoom.coupler.workers.DemWorkers;
import dev.simoom.coupler.workers.ThermalWorkers;
import dev.simoom.proto.message.Payload;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/**
 * The thermal workers' place in the coupling step, for one epoch.
 *
 * <p>A thermal step is taken during the last coupling step that it covers, on the positions at that step's start, while
 * the DEM workers move on. So nothing is under way between coupling steps, and temperatures are those of the last
 * multiple of heat.step. Between steps, the DEM workers hold them with their particles.
 */
final class HeatCoupling {
    final HeatBalances balances;

    private final Case spec;
    private final DemWorkers dem;
    private final ThermalWorkers workers;
    private final Timings timings;
    /** Present if heat passes to the solver's cells. */
    private final Optional<FluidCoupling> solver;

    private final Optional<CellRelaxation> cells;

    /** The fluid at the start of the step under way, if heat passes to it. */
    private Optional<ConvectedFluid> fields = Optional.empty();
    /** The unit of that step's heat (J). */
    private double quantum;

    /** Under parallel coupling, each cell's heat from the last step, which the solver has yet to take. */
    private double[] pending = {};

    private record Pieces(int nodeCount, WorkerPieces held) implements ThermalWorkers.Cells {
        @Override
        public NodeWindow window(int worker, Box particles, Payload command) {
            held.pack(worker, particles, command);
            return held.window(worker, particles);
        }
    }

    HeatCoupling(StepLoop.Setting setting, Scales scales, DemWorkers dem, Optional<FluidCoupling> fluid) {
        this.dem = dem;
        spec = setting.file().spec();
        timings = setting.timings();
        solver = fluid.filter(unused -> spec.convectsInCells());
        cells = solver.flatMap(FluidCoupling::mesh)
                .map(mesh -> new CellRelaxation(
                        spec,
                        mesh,
                        spec.fluid().orElseThrow().spreadingDiameter(scales.largestRadius()),
                        RunLog::warnOnce));
        balances = new HeatBalances(spec);
        workers = new ThermalWorkers(
                setting.registry(),
                spec,
                setting.file().sharedFiles(),
                scales,
                dem,
                solver.flatMap(FluidCoupling::mesh)
                        .map(mesh -> new Pieces(
                                mesh.nodes().count(), new WorkerPieces(mesh, spec.domain(), scales.largestRadius()))));
    }

    /** Opens the balance of a new run, once the DEM workers are loaded. */
    void open(Optional<FluidCoupling.State> fluid) {
        workers.divide(dem.particles());
        balances.open(workers.count());
        fluid.ifPresent(state -> balances.openFluid(state.enthalpy()));
        noteGap();
    }

    /** Call it once the DEM workers have the step's new particles, and before they step. */
    void begin(long step, ParticleBatch fresh, Optional<FluidCoupling.State> fluid) {
        balances.insert(fresh);
        if (isDue(step)) {
            fields = solver.flatMap(unused -> fluid).map(this::convected);
            workers.begin(step, fields);
        }
    }

    /** Does the fluid's side of convection. The thermal workers wait for it, so call it while the DEM workers step. */
    void relaxFluid(long step) {
        fields.ifPresent(fluid -> {
            ThermalWorkers.Uptake uptake = workers.awaitUptake();
            quantum = uptake.quantum();
            double duration = spec.schedule().duration(step);
            workers.answerUptake(cells.orElseThrow().relax(uptake.uptakes(), uptake.leads(), fluid, duration));
        });
        fields = Optional.empty();
    }

    /** Ends the step, hands the fluid its heat, and gives the particles that left during it their temperatures. */
    void finish(long step, ParticleBatch removed) {
        if (isDue(step)) {
            ThermalWorkers.Outcome outcome = workers.await(removed);
            // Sorted, so that their order does not depend on which worker has which particle.
            outcome.warnings().stream().sorted().forEach(RunLog::warnOnce);
            balances.step(step, outcome.totals(), outcome.substeps());
            double[] heat =
                    cells.map(fluid -> fluid.heat(outcome.quanta(), quantum)).orElse(new double[0]);
            solver.ifPresent(link -> link.addHeat(heat));
            pending = spec.parallelCoupling() ? heat : pending;
            timings.thermalSeconds += outcome.busySeconds();
            timings.spent(Timings.Phase.THERMAL, outcome.busySeconds());
        }
        balances.remove(removed);
    }

    /**
     * Takes the fluid's state after its step.
     *
     * @param wallFlux the heat that it took in that step from walls with a heat flux (J)
     */
    void observe(FluidCoupling.State fluid, double wallFlux) {
        balances.observeFluid(fluid, wallFlux, Arrays.stream(pending).reduce(0, Double::sum));
        noteGap();
    }

    void save(Sections state) {
        balances.save(state);
        state.putDoubles("heat.pending", pending);
    }

    void restore(Sections state) {
        noteGap();
        workers.divide(dem.particles());
        balances.restore(state);
        pending = state.doubles("heat.pending");
    }

    void describe(Map<String, Object> summary) {
        balances.describe(summary);
        summary.put("thermal_workers", workers.size());
        summary.put("thermal_busy_seconds", timings.thermalSeconds);
    }

    /**
     * A copy, since it is used after the step has begun. It includes the heat that the solver has not taken yet. Otherwise the
     * particles would give that a second time.
     */
    private ConvectedFluid convected(FluidCoupling.State state) {
        CellCapacity capacity =
                new CellCapacity(spec.fluid().orElseThrow(), state.mesh().orElseThrow());
        ConvectedFluid fields = new ConvectedFluid(
                state.field(FluidField.TEMPERATURE).clone(),
                state.field(FluidField.VELOCITY).clone(),
                solver.orElseThrow().voidFraction().clone(),
                state.fields().getOrDefault(FluidField.DENSITY, new double[0]).clone(),
                state.fields().getOrDefault(FluidField.VISCOSITY, new double[0]));
        for (int cell = 0; cell < pending.length; cell++) {
            capacity.addHeat(fields, cell, pending[cell]);
        }
        return solver.orElseThrow().atNodes(fields);
    }

    private void noteGap() {
        balances.setGap(solver.flatMap(coupling -> coupling.totals().heatGap()));
    }

    private boolean isDue(long step) {
        return solver.isPresent() || spec.thermalStep(step).isPresent();
    }
}
