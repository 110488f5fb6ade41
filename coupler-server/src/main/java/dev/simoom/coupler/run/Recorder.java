package dev.simoom.coupler.run;

import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.exchange.WallHeatMap;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.sampling.TallySource;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.OutputSpec;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.particles.RealCount;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.probes.LatestReading;
import dev.simoom.coupler.probes.Probes;
import dev.simoom.coupler.results.Frames;
import dev.simoom.coupler.results.History;
import dev.simoom.coupler.results.RunFolder;
import dev.simoom.coupler.results.StateDigest;
import dev.simoom.coupler.results.WallFlux;
import dev.simoom.coupler.results.WallFrames;
import dev.simoom.coupler.results.Wear;
import dev.simoom.coupler.scheme.FluidCoupling;
import dev.simoom.coupler.workers.DemOutcome;
import dev.simoom.coupler.workers.DemWorkers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes what a run shows of each step: the history's row, probe samples and frames. */
final class Recorder {
    private final Case spec;
    private final History history;
    private final Frames frames;
    private final Probes probes;
    private final Wear wear;
    private final Optional<WallFrames> wallFrames;
    /** The walls and fixed groups whose forces the history shows: their places in {@link StepTotals}, by name. */
    private final Map<String, Integer> anchors = new LinkedHashMap<>();

    private Optional<HeatBalances> heat;
    private PatchExits exits;
    private RealCount count = new RealCount(1, 0);
    private FluidWallLoads wallLoads;
    private @Nullable TallySource samples;
    private long lastFrame = -1;
    private String digest = "";

    Recorder(RunFolder folder, CaseFile file) {
        spec = file.spec();
        exits = new PatchExits(file);
        wallLoads = new FluidWallLoads(file, Optional.empty());
        List<Population> populations = spec.populations();
        for (int wall = 0; wall < spec.walls().size(); wall++) {
            anchors.put(spec.walls().get(wall).name(), populations.size() + wall);
        }
        for (int p = 0; p < populations.size(); p++) {
            String name = populations.get(p).name();
            if (populations.get(p).fixed()) {
                anchors.put(anchors.containsKey(name) ? name + "_particles" : name, p);
            }
        }
        heat = spec.heat().map(unused -> new HeatBalances(spec));
        wear = new Wear(folder, file.walls());
        wallFrames = spec.output().includes(OutputSpec.Extra.WALLS)
                ? Optional.of(new WallFrames(folder, spec, file.walls(), wear))
                : Optional.empty();
        history = new History(
                folder,
                Stream.concat(
                                anchors.keySet().stream()
                                        .flatMap(
                                                name -> Stream.of("x", "y", "z").map(axis -> name + "_force_" + axis)),
                                totals().keySet().stream())
                        .toList());
        frames = new Frames(folder, spec);
        frames.expectExtras();
        probes = new Probes(folder, spec);
    }

    /** Takes the totals of the patches from these counts from now on. */
    void follow(PatchExits counts) {
        exits = counts;
    }

    /** Takes the fluid's force and heat at the walls from these from now on. */
    void follow(FluidWallLoads loads) {
        wallLoads = loads;
    }

    /** Takes the probes' samples from these workers from now on. */
    void follow(TallySource workers) {
        samples = workers;
    }

    /** Takes the particles that came and left in the step just done. */
    void exchanged(long step, ParticleBatch inserted, ParticleBatch removed) {
        probes.exchanged(step, inserted, removed);
    }

    /** Counts the particles in this way from now on. */
    void follow(RealCount realCount) {
        count = realCount;
    }

    /** Takes the totals of heat from this balance from now on. */
    void follow(HeatBalances balances) {
        heat = Optional.of(balances);
    }

    /** Records the state after this many steps, the last of which had so many substeps. */
    void record(long step, long substeps, DemOutcome dem, DemWorkers workers, Optional<FluidCoupling.State> fluid) {
        Schedule schedule = spec.schedule();
        StepTotals totals = dem.totals();
        wear.add(totals.wear());
        double[] forces = anchors.values().stream()
                .flatMapToDouble(anchor -> IntStream.range(0, 3)
                        .mapToDouble(axis -> step == 0
                                ? 0
                                : -totals.get(StepTotals.anchorForce(anchor) + axis) / (double) substeps + 0.0))
                .toArray();
        history.append(
                schedule.time(step),
                count.ofAll(dem.particles()),
                totals.get(StepTotals.KINETIC_ENERGY),
                totals.vector(StepTotals.MOMENTUM),
                fluid.map(state -> state.momentum().plus(state.held())).orElse(Vec3.ZERO),
                DoubleStream.concat(
                                Arrays.stream(forces),
                                totals().values().stream().mapToDouble(x -> x))
                        .toArray());
        fluid.ifPresent(state -> state.mesh().ifPresent(mesh -> probes.readFluid(step, mesh, state.fieldsOnDemand())));
        heat.ifPresent(balances -> probes.readWalls(balances.readings(), wallLoads.powers()));
        heat.ifPresent(balances -> probes.readReceiver(step, balances.takeReceiverHeat()));
        if (step > 0) {
            int gates = ProbeSpec.gates(spec.probes()).size();
            probes.crossed(
                    step,
                    IntStream.range(0, gates)
                            .mapToDouble(gate -> totals.get(totals.gateMass(gate)))
                            .toArray(),
                    IntStream.range(0, gates)
                            .mapToLong(gate -> (long) totals.get(totals.gateCount(gate)))
                            .toArray());
        }
        probes.sample(step, Objects.requireNonNull(samples));
        if (spec.isFrameDue(step)) {
            writeFrame(step, step > 0, dem.particles(), workers, fluid);
        }
    }

    /** Gives the run its last frame, if it was resumed at its very end without one. */
    void close(long step, long particles, DemWorkers workers, Optional<FluidCoupling.State> fluid) {
        if (step == spec.schedule().steps() && lastFrame != step) {
            writeFrame(step, false, particles, workers, fluid);
        }
        StateDigest sha = new StateDigest();
        workers.forEachBatch(false, sha);
        digest = sha.finish();
    }

    /** The history's columns after the forces. */
    private Map<String, Double> totals() {
        Map<String, Double> columns =
                new LinkedHashMap<>(heat.map(HeatBalances::columns).orElse(Map.of()));
        columns.putAll(exits.columns());
        columns.putAll(wallLoads.columns());
        columns.putAll(wear.columns());
        return columns;
    }

    /** @param stepped whether this process has just taken the step, and so knows the heat that the walls gave in it */
    private void writeFrame(
            long step, boolean stepped, long particles, DemWorkers workers, Optional<FluidCoupling.State> fluid) {
        frames.begin(step, particles);
        workers.write(frames);
        fluid.ifPresent(state -> state.mesh().ifPresent(mesh -> frames.fluid(mesh, state.fields())));
        wear.frame(frames, spec.schedule().time(step));
        wallFrames.ifPresent(walls -> walls.write(
                frames,
                spec.schedule().time(step),
                heat.map(HeatBalances::wallMap)
                        .orElse(Optional.of(new WallHeatMap()))
                        .filter(unused -> stepped)
                        .map(map -> WallFlux.of(map, wallLoads.powers(), fluid.flatMap(FluidCoupling.State::mesh)))));
        frames.end();
        lastFrame = step;
    }

    /** Present once the run is closed. */
    Optional<String> digest() {
        return digest.isEmpty() ? Optional.empty() : Optional.of(digest);
    }

    Map<String, Double> latestTotals() {
        return history.latest();
    }

    Map<String, LatestReading> latestProbes() {
        return probes.latest();
    }

    List<String> headlines() {
        return probes.headlines();
    }

    Wear wear() {
        return wear;
    }

    void flush() {
        history.sync();
        probes.write();
    }

    void save(Sections state) {
        history.sync();
        state.putLongs("records", history.rows(), frames.count(), lastFrame).putLongs("probes", probes.save());
        wear.save(state::putDoubles);
    }

    /** Drops all that was recorded after a checkpoint; with none, everything. */
    void rewind(Optional<Sections> state) {
        long[] records = state.map(saved -> saved.longs("records")).orElse(new long[] {0, 0, -1});
        history.rewind(records[0]);
        frames.rewind((int) records[1]);
        wear.rewind(
                frames.count(), name -> state.map(saved -> saved.doubles(name)).orElse(new double[0]));
        wallFrames.ifPresent(walls -> walls.rewind(frames.count()));
        lastFrame = records[2];
        probes.restore(state.map(saved -> saved.longs("probes")).orElse(new long[0]));
    }
}
