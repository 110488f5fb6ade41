package dev.simoom.coupler.run;

import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.mesh.ScatteredMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.checkpoint.Checkpoint;
import dev.simoom.coupler.checkpoint.CheckpointStore;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.guards.RunGuards;
import dev.simoom.coupler.insertion.Insertion;
import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.plan.Plan;
import dev.simoom.coupler.run.Timings.Phase;
import dev.simoom.coupler.scheme.FluidCoupling;
import dev.simoom.coupler.workers.DemOutcome;
import dev.simoom.coupler.workers.DemWorkers;
import dev.simoom.coupler.workers.WorkerSamples;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The coupled state and its steps, for one epoch: from the start or a checkpoint, with one set of participants. */
final class StepLoop {
    private static final String WARNINGS = "warnings";

    /** What all epochs of a run share. */
    record Setting(
            Preparation preparation, ParticipantRegistry registry, Recorder recorder, Timings timings, int threads) {
        CaseFile file() {
            return preparation.file();
        }
    }

    final Setting setting;
    final PatchExits exits;
    final Balances balances;
    final Traffic traffic;
    final Insertion insertion;
    final DemWorkers workers;
    final Optional<HeatCoupling> heat;
    final Optional<FluidCoupling> fluidCoupling;

    private final Optional<OutsideCells> outsideCells;
    private final FluidWallLoads wallLoads;
    private final RunGuards guards;
    private final Case spec;
    private final Scales scales;
    private final double demStep;

    private long step;
    private Optional<FluidCoupling.State> fluid = Optional.empty();
    private ParticleBatch watched = new ParticleBatch();
    /** The DEM workers' report on the particles as loaded, if they never have to step. */
    private Optional<DemOutcome> atRest = Optional.empty();

    private StepLoop(Setting setting, Scales scales, double demStep, Insertion insertion) {
        this.setting = setting;
        this.scales = scales;
        this.demStep = demStep;
        this.insertion = insertion;
        spec = setting.file().spec();
        balances = new Balances(spec);
        traffic = new Traffic(setting.registry);
        fluidCoupling = spec.solvedFluid()
                .map(unused -> new FluidCoupling(
                        setting.registry, spec, scales, setting.preparation.meshParts(), setting.threads));
        workers = new DemWorkers(
                setting.registry,
                spec,
                setting.file().sharedFiles(),
                scales,
                insertion.watched(),
                fluidCoupling.map(FluidCoupling::transfer));
        heat = spec.heat().map(unused -> new HeatCoupling(setting, scales, workers, fluidCoupling));
        heat.ifPresent(coupling -> setting.recorder.follow(coupling.balances));
        wallLoads = new FluidWallLoads(setting.file(), fluidCoupling);
        setting.recorder.follow(wallLoads);
        exits = new PatchExits(setting.file());
        setting.recorder.follow(exits);
        outsideCells = fluidCoupling
                .flatMap(FluidCoupling::mesh)
                .filter(mesh -> mesh instanceof ScatteredMesh
                        && setting.file().boundary().isEmpty())
                .map(mesh -> new OutsideCells(spec, mesh));
        WorkerSamples samples = new WorkerSamples(setting.registry);
        setting.recorder.follow(samples);
        guards = new RunGuards(
                setting.file(), workers::sample, samples::overlap, fluidCoupling.flatMap(FluidCoupling::mesh));
    }

    static StepLoop start(Setting setting, Plan plan) {
        StepLoop loop = new StepLoop(
                setting,
                plan.scales(),
                plan.demStep(),
                insertion(setting.file(), plan.particles().maxId() + 1));
        DemOutcome dem =
                loop.workers.load(plan.particles().count(), plan.particles()::forEachBatch, 0, loop.substep(), true);
        loop.watched = dem.watched();
        loop.fluid = loop.fluidCoupling.map(link -> link.start(loop.workers));
        loop.balances.open(dem, loop.fluidMomentum(), plan.particles().realCount());
        setting.recorder.follow(loop.balances.count());
        loop.fluid.ifPresent(loop.balances.gas::open);
        loop.atRest = Optional.of(dem).filter(unused -> loop.spec.isHeatAlone());
        loop.heat.ifPresent(coupling -> coupling.open(loop.fluid));
        setting.recorder.rewind(Optional.empty());
        setting.timings.spent(Phase.SETUP);
        setting.recorder.record(0, 0, dem, loop.workers, loop.fluid);
        loop.checkLimits(dem);
        setting.timings.spent(Phase.OUTPUT);
        return loop;
    }

    static StepLoop resume(Setting setting, Checkpoint checkpoint) {
        Sections state = checkpoint.state();
        Insertion insertion = insertion(setting.file(), 1);
        insertion.restore(state.longs("feeds"));
        double[] sizes = state.doubles("scales");
        StepLoop loop = new StepLoop(
                setting, new Scales(sizes[0], sizes[1], sizes[2]), state.doubles("dem_step")[0], insertion);
        loop.step = checkpoint.step();
        loop.balances.restore(state);
        setting.recorder.follow(loop.balances.count());
        loop.exits.restore(state);
        loop.wallLoads.restore(state);
        loop.guards.restore(state);
        DemOutcome dem = loop.workers.load(checkpoint, loop.balances.present(), loop.time(), loop.substep());
        loop.watched = dem.watched();
        loop.fluid = loop.fluidCoupling.map(link -> link.resume(
                loop.workers,
                loop.step,
                loop.time(),
                state,
                setting.file().boundary().isPresent()));
        loop.balances.observe(dem, loop.fluidMomentum());
        loop.atRest = Optional.of(dem).filter(unused -> loop.spec.isHeatAlone());
        loop.heat.ifPresent(coupling -> coupling.restore(state));
        setting.recorder.rewind(Optional.of(state));
        setting.timings.spent(Phase.SETUP);
        return loop;
    }

    /** By topic. A checkpoint of release 0.1.0 has none. */
    static Map<String, String> warningsIn(Checkpoint checkpoint) {
        return checkpoint.state().has(WARNINGS) ? checkpoint.state().map(WARNINGS) : Map.of();
    }

    /** New and recycled particles keep clear of the walls, and inside the fluid's mesh. */
    private static Insertion insertion(CaseFile file, long firstFreeId) {
        Stream<Wall> exterior = file.boundary().map(mesh -> Wall.outsideOf(mesh, file.spec())).stream();
        return new Insertion(
                file.spec(), Stream.concat(file.walls().stream(), exterior).toList(), firstFreeId);
    }

    BalanceCheck momentumCheck() {
        return balances.check(
                fluidCoupling.flatMap(coupling -> coupling.totals().momentumGap()));
    }

    long step() {
        return step;
    }

    double time() {
        return spec.schedule().time(step);
    }

    Optional<FluidCoupling.State> fluid() {
        return fluid;
    }

    /** The DEM step within a whole coupling step. */
    double substep() {
        double whole = spec.schedule().couplingStep();
        return whole / (double) Schedule.stepsToCover(whole, demStep);
    }

    void advance() {
        traffic.during(substeps(), this::takeStep);
    }

    private void takeStep() {
        if (atRest.isPresent()) {
            advanceHeatAlone(atRest.get());
            return;
        }
        ParticleBatch inserted = insertParticles();
        try {
            sendFluidToParticles(inserted);
            DemOutcome dem = stepParticles();
            stepFluid(dem);
            record(inserted, dem);
        } catch (RunFailedException e) {
            throw fluidCoupling.map(coupling -> coupling.explain(e)).orElse(e);
        }
    }

    private ParticleBatch insertParticles() {
        ParticleBatch inserted = insertion.insert(step, watched);
        setting.timings.spent(Phase.INLETS);
        workers.add(inserted);
        return inserted;
    }

    private void sendFluidToParticles(ParticleBatch inserted) {
        heat.ifPresent(coupling -> coupling.begin(step, inserted, fluid));
        fluidCoupling.ifPresent(coupling -> coupling.beforeParticles(workers, inserted, step, time(), duration()));
    }

    private DemOutcome stepParticles() {
        DemOutcome dem = workers.step(
                time(), duration(), substeps(), () -> heat.ifPresent(coupling -> coupling.relaxFluid(step)));
        setting.timings.spent(Phase.DEM, dem.busySeconds());
        return dem;
    }

    /** The fluid takes the particles' heat and momentum, and advances. */
    private void stepFluid(DemOutcome dem) {
        heat.ifPresent(coupling -> coupling.finish(step, dem.removed()));
        fluidCoupling.ifPresent(coupling -> wallLoads.giveFlux(step, coupling, heat.map(link -> link.balances)));
        fluid = fluidCoupling.map(coupling -> coupling.afterParticles(step, time(), duration()));
        fluid.ifPresent(state -> wallLoads.observe(state, duration()));
        setting.timings.spent(
                Phase.FLUID, fluid.map(FluidCoupling.State::busySeconds).orElse(0.0));
    }

    /** Ends the step: updates the balances, and writes the results. */
    private void record(ParticleBatch inserted, DemOutcome dem) {
        long substeps = substeps();
        watched = dem.watched();
        insertion.removed(dem.removed(), exits.count(dem, RunLog::warnOnce));
        balances.insert(inserted);
        balances.step(dem, duration(), substeps, fluid);
        balances.gas.addWallHeat(wallLoads.fluxTaken());
        balances.observe(dem, fluidMomentum());
        heat.ifPresent(coupling -> fluid.ifPresent(state -> coupling.observe(state, wallLoads.fluxTaken())));
        step++;

        Timings timings = setting.timings;
        timings.particleSteps += substeps * (dem.particles() + dem.removed().size());
        timings.builds += dem.builds();
        timings.rebalances += dem.rebalanced() ? 1 : 0;
        setting.recorder.exchanged(step, inserted, dem.removed());
        setting.recorder.record(step, substeps, dem, workers, fluid);
        outsideCells.ifPresent(cells ->
                cells.check(step, dem.particles(), workers, warning -> RunLog.warnOnce("outside cells", warning)));
        checkLimits(dem);
        timings.spent(Phase.OUTPUT);
    }

    private void checkLimits(DemOutcome dem) {
        guards.check(
                step,
                dem.particles(),
                fluid.map(FluidCoupling.State::fieldsOnDemand).orElse(Map.of()));
    }

    private double duration() {
        return spec.schedule().duration(step);
    }

    private long substeps() {
        return Schedule.stepsToCover(duration(), demStep);
    }

    private void advanceHeatAlone(DemOutcome dem) {
        heat.orElseThrow().begin(step, new ParticleBatch(), Optional.empty());
        heat.orElseThrow().finish(step, new ParticleBatch());
        step++;
        setting.recorder.record(step, 1, dem, workers, fluid);
        checkLimits(dem);
        setting.timings.spent(Phase.OUTPUT);
    }

    void checkpoint(CheckpointStore store) {
        Sections state = new Sections();
        setting.preparation.save(state);
        state.putDoubles("time", time())
                .putDoubles("scales", scales.smallestRadius(), scales.largestMovingRadius(), scales.largestRadius())
                .putDoubles("dem_step", demStep)
                .putLongs("feeds", insertion.save());
        fluidCoupling.ifPresent(link -> link.save(state));
        balances.save(state);
        exits.save(state);
        wallLoads.save(state);
        guards.save(state);
        state.putMap(WARNINGS, RunLog.warningsByTopic());
        heat.ifPresent(coupling -> coupling.save(state));
        setting.recorder.save(state);
        workers.write(store, step, state);
        setting.timings.checkpoints++;
        setting.timings.spent(Phase.CHECKPOINT);
    }

    void close() {
        setting.recorder.close(step, balances.present(), workers, fluid);
        setting.timings.spent(Phase.OUTPUT);
    }

    private Vec3 fluidMomentum() {
        return fluid.map(FluidCoupling.State::momentum).orElse(Vec3.ZERO);
    }
}
