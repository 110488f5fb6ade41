package dev.simoom.coupler.monitor;

import dev.simoom.core.frames.StoredFrame;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Value;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.particles.Thinning;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.spec.particles.CoarseGraining;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.coupler.checkpoint.CheckpointStore;
import dev.simoom.coupler.results.History;
import dev.simoom.coupler.results.ResultTable;
import dev.simoom.coupler.results.RunFolder;
import dev.simoom.coupler.results.StoredWarnings;
import dev.simoom.coupler.results.Summary;
import dev.simoom.proto.v1.ParticipantStatus;
import dev.simoom.proto.v1.RunHistory;
import dev.simoom.proto.v1.RunState;
import dev.simoom.proto.v1.RunStatus;
import dev.simoom.proto.v1.Scenery;
import dev.simoom.proto.v1.Snapshot;
import dev.simoom.proto.v1.StepStatistics;
import dev.simoom.proto.v1.WatchSnapshotsRequest;
import dev.simoom.proto.watch.RunView;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A run as its folder holds it. It needs only the frames; what else is missing becomes a warning. */
public final class RecordedRun implements RunView.Recorded {
    private final List<StoredFrame> frames;
    private final StoredScene scene;
    private final RunStatus status;
    private final StoredTables tables;

    /** @throws InputException if the folder has no frames, or a damaged one */
    public RecordedRun(Path folder) {
        frames = StoredFrame.all(folder);
        StoredFrame last = frames.get(frames.size() - 1);
        RunStatus.Builder run = RunStatus.newBuilder()
                .setName(LiveRun.nameOf(folder))
                .setState(RunState.RUN_STATE_STOPPED)
                .setStep(last.step())
                .setSteps(last.step())
                .setTime(last.time())
                .setEndTime(last.time())
                .setParticles(particlesIn(last));
        scene = new StoredScene(folder);
        scene.spec()
                .map(Case::schedule)
                .ifPresent(schedule -> run.setSteps(schedule.steps()).setEndTime(schedule.end()));
        run.addAllWarnings(scene.omissions());
        try {
            addSummary(Summary.read(folder), run);
        } catch (InputException e) {
            run.addWarnings("How the run ended is not known: " + e.getMessage());
        }
        status = run.build();
        tables = new StoredTables(folder, scene.spec().map(Case::probes).orElse(List.of()));
    }

    /** The status of a run from its folder, which needs no frames. It may still be going. */
    public static RunStatus statusOf(Path folder) {
        Value summary = Summary.read(folder);
        Schedule schedule =
                CaseReader.read(Document.read(folder.resolve(RunFolder.CASE))).schedule();
        RunStatus.Builder run = RunStatus.newBuilder()
                .setName(LiveRun.nameOf(folder))
                .setState(RunState.RUN_STATE_STOPPED)
                .setSteps(schedule.steps())
                .setEndTime(schedule.end());
        ResultTable.salvage(folder.resolve(History.FILE), 2).ifPresent(history -> {
            int last = history.column(0).length - 1;
            double time = history.column(0)[last];
            run.setTime(time)
                    .setStep(time >= schedule.end() ? schedule.steps() : Math.round(time / schedule.couplingStep()))
                    .setParticles((long) history.column(1)[last]);
        });
        CheckpointStore.newestStep(RunFolder.checkpointsIn(folder)).ifPresent(run::setCheckpointStep);
        if (summary.get("status").text().equals("running")) {
            return run.setState(RunState.RUN_STATE_RUNNING)
                    .addAllWarnings(StoredWarnings.in(summary))
                    .build();
        }
        addSummary(summary, run);
        return run.clearParticipants().build();
    }

    @Override
    public RunStatus status() {
        return status;
    }

    @Override
    public Scenery scenery() {
        StoredFrame last = frames.get(frames.size() - 1);
        return Sceneries.of(
                last.domain().box(),
                scene.spec().flatMap(Case::heat).isPresent(),
                scene.walls(),
                last.populations(),
                last.fixed(),
                last.coarseGraining());
    }

    @Override
    public StepStatistics statistics() {
        return tables.last(status);
    }

    @Override
    public RunHistory history() {
        return tables.history();
    }

    @Override
    public List<Double> frameTimes() {
        return frames.stream().map(StoredFrame::time).toList();
    }

    @Override
    public Snapshot frame(int index, WatchSnapshotsRequest request) {
        if (index < 0 || index >= frames.size()) {
            throw new IllegalArgumentException("frame must be from 0 to " + (frames.size() - 1) + ", but is " + index);
        }
        StoredFrame frame = frames.get(index);
        double share = Thinning.share(Sample.check(request), frame.count());
        List<ParticleBatch> parts = new ArrayList<>();
        Optional<Sample.Fluid> fluid;
        try {
            frame.forEach(batch -> parts.add(batch.select(i -> Thinning.keeps(batch.id(i), share))));
            fluid = request.getSliceAxis().isEmpty() ? Optional.empty() : scene.fluid(frame);
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        Snapshot head = Snapshot.newBuilder()
                .setStep(frame.step())
                .setTime(frame.time())
                .setParticles(frame.count())
                .build();
        return new Sample(head, parts, false, fluid, scene.walls()).cut(request);
    }

    /** Frames hold parcels, and a status counts real particles. */
    private static long particlesIn(StoredFrame frame) {
        if (!frame.hasParcels()) {
            return frame.count();
        }
        long[] spheres = new long[frame.populations().size()];
        frame.forEach(batch -> IntStream.range(0, batch.size()).forEach(i -> spheres[batch.population(i)]++));
        return IntStream.range(0, spheres.length)
                .mapToLong(p -> CoarseGraining.particlesIn(
                        spheres[p], frame.coarseGraining().get(p)))
                .sum();
    }

    private static void addSummary(Value summary, RunStatus.Builder run) {
        Map<String, Value> keys = summary.mapping();
        run.addAllWarnings(StoredWarnings.in(summary));
        switch (summary.get("status").text()) {
            case "completed" -> run.setState(RunState.RUN_STATE_COMPLETED);
            case "failed" ->
                run.setState(RunState.RUN_STATE_FAILED)
                        .setError(summary.get("error").text());
            case "running" -> run.addWarnings("The run is still going. This is what it had written.");
            default -> {}
        }
        if (keys.containsKey("seconds_by_phase")) {
            run.setStep((long) number(summary, "coupling_steps"))
                    .setTime(number(summary, "time"))
                    .setWallSeconds(number(summary, "wall_seconds"))
                    .setParticleSteps((long) number(summary, "particle_steps"))
                    .setParticleStepsPerSecond(number(summary, "particle_steps") / run.getWallSeconds())
                    .setRecoveries((long) number(summary, "recoveries"));
            Value phases = summary.get("seconds_by_phase");
            phases.mapping().keySet().forEach(phase -> run.putSecondsByPhase(phase, number(phases, phase)));
            for (Value worker : summary.get("dem_workers").list()) {
                run.addParticipants(ParticipantStatus.newBuilder()
                        .setName(worker.get("name").text())
                        .setRole("dem")
                        .setRank(run.getParticipantsCount())
                        .setParticles((long) number(worker, "particles"))
                        .setLoad(number(worker, "busy_seconds") / run.getWallSeconds()));
            }
        }
    }

    private static double number(Value mapping, String key) {
        return mapping.get(key).nonNegative(Dimension.NONE);
    }
}
