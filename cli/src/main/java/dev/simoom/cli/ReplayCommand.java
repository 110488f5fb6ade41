package dev.simoom.cli;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.coupler.guards.CaseGuards;
import dev.simoom.coupler.guards.Finding;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.run.ReplayResults;
import dev.simoom.thermal.engine.HeatTransfer;
import dev.simoom.thermal.replay.Replay;
import dev.simoom.thermal.replay.StoredFrames;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "replay", description = "Work out heat transfer alone, over the stored frames of a DEM run.")
@SuppressWarnings("NullAway.Init")
final class ReplayCommand implements Runnable {
    private static final Logger LOG = RunLog.logger(ReplayCommand.class);

    @Spec
    private CommandSpec command;

    @Mixin
    private CaseOptions input;

    @Option(
            names = "--frames",
            required = true,
            arity = "1..*",
            paramLabel = "GLOB",
            description =
                    "A run folder, LAMMPS or LIGGGHTS text dumps or VTK files, or bare x y z rows. Files may be gzipped.")
    private List<String> patterns;

    @Option(
            names = "--dem-step",
            paramLabel = "SECONDS",
            description = "The time that a step number counts, for frames without times. Default: time.dem_step.")
    private @Nullable Double demStep;

    @Option(
            names = "--reset-across",
            paramLabel = "x|y|z",
            description = "Give a particle its group's temperature again when it passes through this periodic axis.")
    private @Nullable String resetAcross;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for results. Default: runs/<case name>-replay.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace the results of an earlier run in that folder.")
    private boolean force;

    @Override
    public void run() {
        try (RunLog log = RunLog.open()) {
            run(log);
        }
    }

    private void run(RunLog log) {
        CaseFile file = input.readForReplay(List.of(), patterns);
        check(file.spec());
        Path folder = out != null ? out : Path.of("runs", input.name() + "-replay");
        Optional<Double> seconds = Optional.ofNullable(demStep).or(file.spec().schedule()::demStep);
        try (StoredFrames frames = new StoredFrames(patterns, seconds, RunLog::warnOnce)) {
            frames.requireOutside(folder);
            double last = frames.time(frames.count() - 1);
            if (frames.count() > 1 && last < file.spec().schedule().end()) {
                LOG.info("The frames end at t = {} s, before time.end, and so does the replay", last);
                file = input.readForReplay(List.of("time.end=" + last), patterns);
            }
            CaseGuards.ofReplay(file).forEach(Finding::warn);
            replay(file, new Replay(file.spec(), file.walls(), frames, resetAxis(), RunLog::warnOnce), folder, log);
        }
        command.commandLine().getOut().println("Results are in " + folder);
    }

    private void replay(CaseFile file, Replay replay, Path folder, RunLog log) {
        Schedule schedule = file.spec().schedule();
        replay.moveTo(0);
        try (ReplayResults results = new ReplayResults(file, folder, force, replay.particles(), log)) {
            try (ProgressBar bar = new ProgressBar(command.commandLine().getErr())) {
                results.record(0, replay.particles());
                long work = 0;
                for (long step = 0; step < schedule.steps(); step++) {
                    bar.update(step, schedule.steps(), schedule.time(step), work);
                    if (file.spec().thermalStep(step).isPresent()) {
                        HeatTransfer.Result result = replay.step(step);
                        results.heated(step, result.totals(), result.substeps());
                        work += (long) result.substeps() * replay.particles().size();
                    }
                    Replay.Turnover turnover = replay.moveTo(step + 1);
                    results.exchanged(turnover.arrived(), turnover.left());
                    results.record(step + 1, replay.particles());
                }
            } catch (InputException e) {
                results.finish(replay.particles(), Optional.of(String.valueOf(e.getMessage())));
                throw e;
            }
            results.finish(replay.particles(), Optional.empty())
                    .forEach(command.commandLine().getOut()::println);
        }
    }

    private void check(Case spec) {
        if (spec.heat().isEmpty()) {
            throw new InputException("the case has no heat section, so there is nothing to replay. Add one.");
        } else if (spec.convectsInCells()) {
            throw spec.heat()
                    .get()
                    .origin()
                    .error("a replay solves no fluid. Use convection: none, or the uniform solver.");
        } else if (spec.populations().isEmpty()) {
            throw new InputException(
                    "the case has no particles. Add a group that gives the frames' particles a material.");
        } else if (demStep != null && !(demStep > 0 && Double.isFinite(demStep))) {
            throw new InputException("--dem-step must be above 0, but is " + demStep + ".");
        }
        spec.probes()
                .forEach(probe -> probe.measure()
                        .limitInReplay()
                        .ifPresent(limit -> RunLog.warnOnce(
                                "probe " + probe.name() + " " + limit + ". Remove it, or use 'simoom run'.")));
    }

    private Optional<Axis> resetAxis() {
        return Optional.ofNullable(resetAcross)
                .map(name -> Stream.of(Axis.values())
                        .filter(axis -> Axis.label(axis.index()).equals(name))
                        .findFirst()
                        .orElseThrow(
                                () -> new InputException("--reset-across must be x, y or z, but is '" + name + "'.")));
    }
}
