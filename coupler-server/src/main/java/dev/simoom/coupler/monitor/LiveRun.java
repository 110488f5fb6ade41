package dev.simoom.coupler.monitor;

import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.probes.LatestReading;
import dev.simoom.proto.v1.ParticipantStatus;
import dev.simoom.proto.v1.RunHistory;
import dev.simoom.proto.v1.RunState;
import dev.simoom.proto.v1.RunStatus;
import dev.simoom.proto.v1.Scenery;
import dev.simoom.proto.v1.Snapshot;
import dev.simoom.proto.v1.StepStatistics;
import dev.simoom.proto.v1.WatchSnapshotsRequest;
import dev.simoom.proto.watch.RunView;
import io.grpc.BindableService;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a run and its watchers meet. The run's thread leaves its state here between coupling steps and never waits for
 * a watcher; another thread packs and sends.
 */
public final class LiveRun implements RunView.Live {
    private static final int MAX_WARNINGS = 50;
    /** The run steps for this many times as long as a sample takes, before it takes another. */
    private static final int WORK_PER_SAMPLE = 60;
    /** A page is between two requests for less than this. */
    private static final long WATCHED_NANOS = 3_000_000_000L;

    /** A subscriber to snapshots. */
    interface Viewer extends Subscriptions.Subscriber<Sample> {
        WatchSnapshotsRequest request();
    }

    /** Takes a sample of about so many particles. */
    public interface Sampler {
        Sample take(int particles);
    }

    final Executor sender = new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
        Thread thread = new Thread(task, "simoom-monitor");
        thread.setDaemon(true);
        return thread;
    });
    final Subscriptions<StepStatistics> steps = new Subscriptions<>(sender, Duration.ofMillis(100));
    final Subscriptions<Sample> samples = new Subscriptions<>(sender, Duration.ofMillis(200));

    private final Steering steering = new Steering();
    private final Deque<String> warnings = new ArrayDeque<>();
    private final long start = System.nanoTime();
    private final LiveHistory liveHistory;
    private final Path folder;
    private volatile CaseFile file;
    private volatile List<WallSketch> walls;
    private @Nullable Scenery scenery;
    private volatile RunStatus progress;
    private volatile StepStatistics statistics = StepStatistics.getDefaultInstance();
    private volatile Supplier<List<ParticipantStatus>> participants = List::of;

    // The run's thread alone uses these.
    private long sampleNanos;
    private long sampledAt = start - WATCHED_NANOS;
    private int sampled;

    public LiveRun(CaseFile file, Path folder) {
        this.file = file;
        this.folder = folder;
        walls = sketches(file);
        Case spec = file.spec();
        progress = RunStatus.newBuilder()
                .setName(nameOf(folder))
                .setState(RunState.RUN_STATE_WAITING)
                .setSteps(spec.schedule().steps())
                .setEndTime(spec.schedule().end())
                .build();
        liveHistory =
                new LiveHistory(() -> new StoredTables(folder, this.file.spec().probes()).history());
    }

    static String nameOf(Path folder) {
        return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    }

    /** Monitor and Control. */
    public List<BindableService> services() {
        return List.of(new MonitorService(this), new ControlService(this));
    }

    /** Replaces the case, once the fluid's mesh has completed it. */
    public synchronized void show(CaseFile completed) {
        file = completed;
        walls = sketches(completed);
        scenery = null;
    }

    public List<WallSketch> walls() {
        return walls;
    }

    public Steering steering() {
        return steering;
    }

    public void listParticipantsWith(Supplier<List<ParticipantStatus>> registry) {
        participants = registry;
    }

    /** Any thread may call it. */
    public void warn(String warning) {
        synchronized (warnings) {
            warnings.add(warning);
            if (warnings.size() > MAX_WARNINGS) {
                warnings.remove();
            }
        }
    }

    /** Changes the status, and answers the orders that it fulfils. */
    public void update(Consumer<RunStatus.Builder> change) {
        RunStatus.Builder next = progress.toBuilder();
        change.accept(next);
        progress = next.build();
        steering.settle(status(), true);
    }

    public boolean wantsStatistics(long step) {
        return liveHistory.wants(step);
    }

    public void show(StepStatistics latest) {
        statistics = latest;
        liveHistory.add(latest);
    }

    /** Call it after every step. */
    public void show(Map<String, LatestReading> probes) {
        liveHistory.add(probes);
    }

    /** Serves the subscribers that are due, between two steps. Returns whether that took a sample. */
    public boolean serve(long step, Sampler sampler) {
        StepStatistics latest = statistics;
        if (steps.wants(latest.getStep())) {
            steps.offer(latest.getStep(), latest, 0);
        }
        if (!samples.wants(step)) {
            return false;
        }
        long before = System.nanoTime();
        sampled = mostWanted();
        Sample sample = sampler.take(sampled);
        sampledAt = System.nanoTime();
        // The lesser of two, so that one pause of the JVM does not freeze the picture.
        long cost = Math.min(sampleNanos, sampledAt - before);
        sampleNanos = sampledAt - before;
        samples.offer(step, sample, steering.isPaused() ? 0 : WORK_PER_SAMPLE * cost);
        return true;
    }

    /** Ends the snapshots with one of the last step, if anyone is watching. */
    public void serveLast(long step, Sampler sampler) {
        if (!samples.subscribers().isEmpty() || System.nanoTime() - sampledAt < WATCHED_NANOS) {
            samples.end(step, sampler.take(Math.max(sampled, mostWanted())));
        }
    }

    /** Ends every stream. */
    public void end() {
        steps.end(statistics.getStep(), statistics);
        samples.end(-1, null);
        CompletableFuture.runAsync(() -> {}, sender)
                .completeOnTimeout(null, 2, TimeUnit.SECONDS)
                .join();
    }

    @Override
    public RunStatus status() {
        RunStatus.Builder status = progress.toBuilder().setWallSeconds(1e-9 * (double) (System.nanoTime() - start));
        for (ParticipantStatus participant : participants.get()) {
            boolean idle = status.getState() != RunState.RUN_STATE_RUNNING;
            status.addParticipants(idle ? participant.toBuilder().clearLoad().build() : participant);
        }
        synchronized (warnings) {
            return status.addAllWarnings(warnings).build();
        }
    }

    @Override
    public synchronized Scenery scenery() {
        if (scenery == null) {
            List<Population> populations = file.spec().populations();
            scenery = Sceneries.of(
                    file.spec().domain().box(),
                    file.spec().heat().isPresent(),
                    walls,
                    populations.stream().map(Population::name).toList(),
                    populations.stream().map(Population::isScenery).toList(),
                    populations.stream().map(Population::coarseGraining).toList());
        }
        return scenery;
    }

    @Override
    public StepStatistics statistics() {
        return statistics;
    }

    @Override
    public RunHistory history() {
        return liveHistory.upTo(statistics).toBuilder()
                .addAllCharts(StoredTables.charts(folder, file.spec().probes()))
                .build();
    }

    @Override
    public CompletableFuture<RunStatus> order(Order order) {
        return steering.take(order, this::status);
    }

    @Override
    public CompletableFuture<Snapshot> snapshotAfter(long step, WatchSnapshotsRequest request) {
        Sample.check(request);
        CompletableFuture<Snapshot> next = new CompletableFuture<>();
        Viewer once = new Viewer() {
            @Override
            public WatchSnapshotsRequest request() {
                return request;
            }

            @Override
            public boolean isReady() {
                return !next.isDone();
            }

            @Override
            public int send(Sample sample) {
                Snapshot snapshot = sample.cut(request);
                next.complete(snapshot);
                return snapshot.getSerializedSize();
            }

            @Override
            public void end() {
                next.cancel(false);
            }
        };
        if (!samples.subscribe(once, step)) {
            next.cancel(false);
        }
        var unused = next.whenComplete((snapshot, failure) -> samples.unsubscribe(once));
        return next;
    }

    private static List<WallSketch> sketches(CaseFile file) {
        return file.walls().stream()
                .map(wall -> new WallSketch(wall, file.spec().domain().box()))
                .toList();
    }

    private int mostWanted() {
        return samples.subscribers().stream()
                .mapToInt(viewer -> Sample.check(((Viewer) viewer).request()))
                .max()
                .orElse(1);
    }
}
