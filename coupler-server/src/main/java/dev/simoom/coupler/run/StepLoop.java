package dev.simoom.coupler.run;

import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.Schedule;
import dev.simoom.coupler.checkpoint.ChangedInputs;
import dev.simoom.coupler.checkpoint.Checkpoint;
import dev.simoom.coupler.checkpoint.CheckpointStore;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.feed.Feeds;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.plan.Plan;
import dev.simoom.coupler.remote.DemOutcome;
import dev.simoom.coupler.remote.DemWorkers;
import dev.simoom.coupler.remote.FluidLink;
import dev.simoom.coupler.remote.Roster;
import dev.simoom.coupler.run.Effort.Phase;
import java.util.Map;
import java.util.Optional;

/** The coupled state and its steps, for one epoch: from the start or a checkpoint, with one set of participants. */
final class StepLoop {
    private static final String PHYSICS = "physics";

    /** What all epochs of a run share. */
    record Setting(CaseFile file, Map<String, String> physics, Roster roster, Recorder recorder, Effort effort) {}

    final Ledger ledger;
    final Feeds feeds;
    final DemWorkers workers;
    final Optional<HeatCoupling> heat;
    final Optional<FluidLink> fluidLink;

    private final Setting setting;
    private final Case spec;
    private final Scales scales;
    private final double demStep;

    private long step;
    private Optional<FluidLink.State> fluid = Optional.empty();
    private ParticleBatch watched = new ParticleBatch();
    /** The DEM workers' report on the particles as loaded, if they never have to step. */
    private Optional<DemOutcome> atRest = Optional.empty();

    private StepLoop(Setting setting, Scales scales, double demStep, Feeds feeds) {
        this.setting = setting;
        this.scales = scales;
        this.demStep = demStep;
        this.feeds = feeds;
        spec = setting.file.spec();
        ledger = new Ledger(spec);
        fluidLink = spec.solvedFluid().map(unused -> new FluidLink(setting.roster, spec, scales));
        workers = new DemWorkers(setting.roster, spec, setting.file.sharedFiles(), scales, feeds.watched(), fluidLink);
        heat = spec.heat().map(unused -> new HeatCoupling(setting, scales, workers, fluidLink));
        heat.ifPresent(coupling -> setting.recorder.follow(coupling.ledger));
    }

    static StepLoop start(Setting setting, Plan plan) {
        CaseFile file = setting.file;
        StepLoop loop = new StepLoop(
                setting,
                plan.scales(),
                plan.demStep(),
                new Feeds(file.spec(), file.walls(), plan.particles().maxId() + 1));
        DemOutcome dem =
                loop.workers.load(plan.particles().count(), plan.particles()::forEachBatch, 0, loop.substep(), true);
        loop.watched = dem.watched();
        loop.fluid = loop.fluidLink.map(link -> link.start(loop.workers));
        loop.ledger.open(dem, loop.fluidMomentum());
        loop.atRest = Optional.of(dem).filter(unused -> loop.spec.isHeatAlone());
        loop.heat.ifPresent(coupling -> coupling.open(loop.fluid));
        setting.recorder.rewind(Optional.empty());
        setting.effort.spent(Phase.SETUP);
        setting.recorder.record(0, 0, dem, loop.workers, loop.fluid);
        setting.effort.spent(Phase.OUTPUT);
        return loop;
    }

    static StepLoop resume(Setting setting, Checkpoint checkpoint) {
        Sections state = checkpoint.state();
        Feeds feeds = new Feeds(setting.file.spec(), setting.file.walls(), 1);
        feeds.restore(state.longs("feeds"));
        double[] sizes = state.doubles("scales");
        StepLoop loop =
                new StepLoop(setting, new Scales(sizes[0], sizes[1], sizes[2]), state.doubles("dem_step")[0], feeds);
        loop.step = checkpoint.step();
        loop.ledger.restore(state);
        DemOutcome dem =
                loop.workers.load(loop.ledger.present(), checkpoint::forEachBatch, loop.time(), loop.substep(), false);
        loop.watched = dem.watched();
        loop.fluid = loop.fluidLink.map(link -> link.resume(loop.workers, loop.step, loop.time(), state));
        loop.ledger.observe(dem, loop.fluidMomentum());
        loop.atRest = Optional.of(dem).filter(unused -> loop.spec.isHeatAlone());
        loop.heat.ifPresent(coupling -> coupling.restore(state));
        setting.recorder.rewind(Optional.of(state));
        setting.effort.spent(Phase.SETUP);
        return loop;
    }

    /** Refuses a checkpoint that this case cannot go on from. */
    static void requireResumable(Checkpoint checkpoint, Case spec, Map<String, String> physics) {
        ChangedInputs.refuse(checkpoint.state().map(PHYSICS), physics);
        if (checkpoint.step() > spec.wholeSteps()) {
            throw new InputException(
                    "time.end is " + spec.schedule().end() + " s, but the run in this folder has already reached "
                            + checkpoint.state().doubles("time")[0] + " s. Raise it, or start a new run.");
        }
    }

    long step() {
        return step;
    }

    double time() {
        return spec.schedule().time(step);
    }

    Optional<FluidLink.State> fluid() {
        return fluid;
    }

    /** The DEM step within a whole coupling step. */
    double substep() {
        double whole = spec.schedule().couplingStep();
        return whole / (double) Schedule.stepsToCover(whole, demStep);
    }

    void advance() {
        if (atRest.isPresent()) {
            advanceHeatAlone(atRest.get());
            return;
        }
        Effort effort = setting.effort;
        double duration = spec.schedule().duration(step);
        long substeps = Schedule.stepsToCover(duration, demStep);
        ParticleBatch fresh = feeds.insert(step, watched);
        effort.spent(Phase.INLETS);

        workers.add(fresh);
        heat.ifPresent(coupling -> coupling.begin(step, fresh, fluid));
        fluidLink.ifPresent(link -> link.beforeParticles(workers, step, time(), duration));
        DemOutcome dem = workers.step(time(), duration, substeps);
        effort.spent(Phase.DEM, dem.busySeconds());
        heat.ifPresent(coupling -> coupling.finish(step, dem.removed()));
        fluid = fluidLink.map(link -> link.afterParticles(step, time(), duration));
        effort.spent(Phase.FLUID, fluid.map(FluidLink.State::busySeconds).orElse(0.0));

        step++;
        watched = dem.watched();
        feeds.removed(dem.removed());
        ledger.insert(fresh);
        ledger.step(dem, duration, substeps, fluid);
        ledger.observe(dem, fluidMomentum());
        heat.ifPresent(coupling -> fluid.ifPresent(coupling::observe));
        effort.particleSteps += substeps * (dem.particles() + dem.removed().size());
        effort.builds += dem.builds();
        effort.rebalances += dem.rebalanced() ? 1 : 0;
        setting.recorder.record(step, substeps, dem, workers, fluid);
        effort.spent(Phase.OUTPUT);
    }

    private void advanceHeatAlone(DemOutcome dem) {
        heat.orElseThrow().begin(step, new ParticleBatch(), Optional.empty());
        heat.orElseThrow().finish(step, new ParticleBatch());
        step++;
        setting.recorder.record(step, 1, dem, workers, fluid);
        setting.effort.spent(Phase.OUTPUT);
    }

    void checkpoint(CheckpointStore store) {
        Sections state = new Sections()
                .putMap(PHYSICS, setting.physics)
                .putDoubles("time", time())
                .putDoubles("scales", scales.smallestRadius(), scales.largestMovingRadius(), scales.largestRadius())
                .putDoubles("dem_step", demStep)
                .putLongs("feeds", feeds.save());
        fluidLink.ifPresent(link -> link.save(state));
        ledger.save(state);
        heat.ifPresent(coupling -> coupling.save(state));
        setting.recorder.save(state);
        store.write(step, state, action -> workers.forEachBatch(true, action));
        setting.effort.checkpoints++;
        setting.effort.spent(Phase.CHECKPOINT);
    }

    void close() {
        setting.recorder.close(step, ledger.present(), workers, fluid);
        setting.effort.spent(Phase.OUTPUT);
    }

    private Vec3 fluidMomentum() {
        return fluid.map(FluidLink.State::momentum).orElse(Vec3.ZERO);
    }
}
