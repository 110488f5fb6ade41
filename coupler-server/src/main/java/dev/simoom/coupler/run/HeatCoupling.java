package dev.simoom.coupler.run;

import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.exchange.FluidField;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.FluidSpec;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.remote.DemWorkers;
import dev.simoom.coupler.remote.FluidLink;
import dev.simoom.coupler.remote.ThermalWorkers;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thermal workers' place in the coupling step, for one epoch.
 *
 * <p>A thermal step is taken during the last coupling step that it covers, on the positions at that step's start, while
 * the DEM workers move on. So nothing is under way between coupling steps, and temperatures are those of the last
 * multiple of heat.step.
 */
final class HeatCoupling {
    private static final Logger LOG = LoggerFactory.getLogger(HeatCoupling.class);

    final HeatLedger ledger;

    private final Case spec;
    private final DemWorkers dem;
    private final ThermalWorkers workers;
    private final Effort effort;
    /** Present if heat passes to the solver's cells. */
    private final Optional<FluidLink> solver;

    /** Under parallel coupling, each cell's heat from the last step, which the solver has yet to take. */
    private double[] pending = {};

    HeatCoupling(StepLoop.Setting setting, Scales scales, DemWorkers dem, Optional<FluidLink> fluid) {
        this.dem = dem;
        spec = setting.file().spec();
        effort = setting.effort();
        solver = fluid.filter(unused -> spec.convectsInCells());
        ledger = new HeatLedger(spec);
        workers = new ThermalWorkers(
                setting.roster(), spec, setting.file().sharedFiles(), scales, dem, solver.flatMap(FluidLink::mesh));
        dem.readThrough(batch -> workers.fillIn(batch, false));
    }

    /** Opens the accounts of a new run, once the DEM workers are loaded. */
    void open(Optional<FluidLink.State> fluid) {
        ledger.open(action -> dem.forEachBatch(false, action));
        fluid.ifPresent(state -> ledger.openFluid(state.enthalpy()));
    }

    /** Call it once the DEM workers have the step's new particles, and before they step. */
    void begin(long step, ParticleBatch fresh, Optional<FluidLink.State> fluid) {
        ledger.insert(fresh);
        if (isDue(step)) {
            workers.begin(step, solver.flatMap(unused -> fluid).map(this::convected));
        }
    }

    /** Ends the step, hands the fluid its heat, and gives the particles that left during it their temperatures. */
    void finish(long step, ParticleBatch removed) {
        if (isDue(step)) {
            ThermalWorkers.Outcome outcome = workers.await();
            outcome.warnings().stream().filter(effort.warnings::add).forEach(LOG::warn);
            ledger.step(step, outcome.totals(), outcome.substeps());
            solver.ifPresent(link -> link.addHeat(outcome.heat()));
            pending = spec.parallelCoupling() ? outcome.heat() : pending;
            effort.thermalSeconds += outcome.busySeconds();
            effort.spent(Effort.Phase.THERMAL, outcome.busySeconds());
        }
        workers.fillIn(removed, true);
        ledger.remove(removed);
    }

    /** Takes the fluid's state after its step. */
    void observe(FluidLink.State fluid) {
        ledger.observeFluid(
                fluid.enthalpy(), fluid.boundaryHeat(), Arrays.stream(pending).reduce(0, Double::sum));
    }

    void save(Sections state) {
        ledger.save(state);
        state.putDoubles("heat.pending", pending);
    }

    void restore(Sections state) {
        ledger.restore(state);
        pending = state.doubles("heat.pending");
    }

    void describe(Map<String, Object> summary) {
        ledger.describe(summary);
        summary.put("thermal_workers", workers.size());
        summary.put("thermal_busy_seconds", effort.thermalSeconds);
    }

    /** Counts in the heat on its way to the fluid, or the particles would give it a second time. */
    private ConvectedFluid convected(FluidLink.State state) {
        FluidSpec fluid = spec.fluid().orElseThrow();
        ConvectedFluid fields = new ConvectedFluid(
                state.field(FluidField.TEMPERATURE).clone(),
                state.field(FluidField.VELOCITY),
                solver.orElseThrow().voidFraction());
        for (int cell = 0; cell < pending.length; cell++) {
            fields.temperature()[cell] +=
                    pending[cell] / fields.capacity(fluid, state.mesh().orElseThrow(), cell);
        }
        return fields;
    }

    private boolean isDue(long step) {
        return solver.isPresent() || spec.thermalStep(step).isPresent();
    }
}
