package dev.simoom.coupler.run;

import dev.simoom.core.Release;
import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.coupler.checkpoint.Checkpoint;
import dev.simoom.coupler.checkpoint.CheckpointStore;
import dev.simoom.coupler.checkpoint.DamagedPartException;
import dev.simoom.coupler.guards.CaseGuards;
import dev.simoom.coupler.guards.Finding;
import dev.simoom.coupler.membership.ParticipantLostException;
import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.coupler.monitor.LiveRun;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.report.Report;
import dev.simoom.coupler.results.LogFile;
import dev.simoom.coupler.results.ResultException;
import dev.simoom.coupler.results.RunFolder;
import dev.simoom.coupler.results.StoredWarnings;
import dev.simoom.coupler.results.Summary;
import dev.simoom.proto.link.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.event.Level;

/** One run of a case: it gathers the participants, steps to the end, and rolls back when one of them is lost. */
public final class Coupler implements AutoCloseable {
    private static final Logger LOG = RunLog.logger(Coupler.class);
    private static final Duration CHECKPOINT_INTERVAL = Duration.ofMinutes(5);
    /** How long a recovery waits for a replacement before it goes on with the workers left. */
    private static final Duration REPLACEMENT_GRACE = Duration.ofSeconds(3);

    private static final Duration PAUSE_POLL = Duration.ofMillis(50);
    private static final int MAX_RECOVERIES_PER_CHECKPOINT = 10;
    private static final int SPARE_MEMORY_BYTES = 2 << 20;

    private final Preparation preparation;
    private final RunOptions options;
    private final RunFolder folder;
    private final RunLog log;
    private final CheckpointStore checkpoints;
    private final ParticipantRegistry registry;
    private final Timings timings = new Timings();

    /** Present until that solver's mesh has arrived. */
    private Optional<FluidSpec> externalFluid;

    private StepLoop.@Nullable Setting setting;
    private @Nullable Checkpoint opened;
    private @Nullable StepLoop loop;
    private @Nullable MonitorPublisher publisher;
    private long savedStep = -1;
    private long savedAt = System.nanoTime();
    private int recoveriesSinceSaved;
    private volatile boolean stopping;

    /** Freed when the run fails, so that a full heap leaves room to record that. */
    @SuppressWarnings("UnusedVariable")
    private byte @Nullable [] spareMemory = new byte[SPARE_MEMORY_BYTES];

    /**
     * Checks the case and takes the run folder. Every {@link InputException} comes before anything there is changed,
     * except for those that only an external solver's mesh can reveal.
     */
    public static Coupler open(CaseFile file, RunOptions options) {
        RunLog log = RunLog.open();
        try {
            log.add(Level.INFO, "Simoom " + Release.VERSION + " on Java " + Runtime.version());
            return open(file, options, log);
        } catch (RuntimeException | Error e) {
            log.close();
            throw e;
        }
    }

    private static Coupler open(CaseFile file, RunOptions options, RunLog log) {
        Preparation preparation = new Preparation(file, options);
        if (!options.resume()) {
            preparation.check();
        }
        RunFolder folder = RunFolder.open(options.folder(), options.force(), options.resume());
        try {
            return new Coupler(preparation, options, folder, log);
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private Coupler(Preparation preparation, RunOptions options, RunFolder folder, RunLog log) {
        this.log = log;
        this.preparation = preparation;
        this.options = options;
        this.folder = folder;
        // The solver is welcomed with the case as given, so that it hears the same at a resume as at the start.
        CaseFile given = preparation.file();
        checkpoints = new CheckpointStore(folder.checkpoints());
        opened = options.resume() ? checkpoints.latest().orElse(null) : null;
        if (opened != null) {
            preparation.resumeFrom(opened);
            savedStep = opened.step();
            LOG.info("Resuming from step {}", savedStep);
            log.restore(StoredWarnings.ofRun(folder.path()), StepLoop.warningsIn(opened));
            CaseGuards.of(preparation.file()).forEach(Finding::warn);
        } else {
            if (options.resume()) {
                requireNothingToLose();
            }
            preparation.check();
            preparation.announceWarnings();
        }
        Preparation.writeCase(preparation.file(), folder);
        log.writeTo(new LogFile(folder));
        registry = new ParticipantRegistry(
                options.demWorkers(),
                options.thermalWorkers(),
                given.spec(),
                given.text(),
                given.sharedFiles(),
                options.silenceLimit());
        externalFluid = given.spec().solvedFluid().filter(FluidSpec::isExternal);
    }

    /** Takes a participant's call. */
    public void admit(Link link) {
        log.within(() -> registry.admit(link));
    }

    /** Adds to the run's warnings. Any thread may call it. */
    public void warn(String warning) {
        log.within(() -> LOG.warn(warning));
    }

    /** Lets monitors see and steer the run. Call it before {@link #run}. */
    public void showTo(LiveRun live) {
        publisher = new MonitorPublisher(live, registry, timings);
        publisher.show(preparation.file());
    }

    /** Fails the run, because a participant that it needs will never join. Any thread may call it. */
    public void abandon(String why) {
        registry.abandon(why);
    }

    /** Asks the run to write a checkpoint and end, when the current coupling step ends. Any thread may call it. */
    public void stop() {
        stopping = true;
    }

    /** @throws RunFailedException with the step and the cause; all that was written stays */
    public RunEnd run(Progress progress) {
        List<RunEnd> end = new ArrayList<>();
        log.within(() -> end.add(runAndRecord(progress)));
        return end.get(0);
    }

    private RunEnd runAndRecord(Progress progress) {
        try {
            writeSummary("running", Optional.empty());
            boolean completed = runThroughLosses(progress);
            flush();
            writeSummary(completed ? "completed" : "stopped", Optional.empty());
            if (publisher != null) {
                publisher.ended(loop, savedStep, completed);
            }
            registry.dismiss(Optional.empty());
            writeReport();
            List<String> headlines = RunReport.headlines(
                    loop, completed, savedStep, log.warnings().size());
            headlines.forEach(line -> log.add(Level.INFO, line));
            return new RunEnd(completed, headlines);
        } catch (OutOfMemoryError e) {
            spareMemory = null;
            throw fail(inThisStep(MemoryFailure.ofThisProcess() + MemoryFailure.particles(loop) + wayOn()));
        } catch (RunFailedException | ResultException e) {
            spareMemory = null;
            String why = String.valueOf(e.getMessage());
            if (MemoryFailure.isReportedIn(why)) {
                why += (why.endsWith(".") ? "" : ".")
                        + MemoryFailure.particles(loop)
                        + (why.contains("--resume") ? "" : wayOn());
            }
            throw fail(inThisStep(why));
        } catch (RuntimeException e) {
            throw fail(e);
        }
    }

    @Override
    public void close() {
        try (log) {
            folder.close();
        }
    }

    private boolean runThroughLosses(Progress progress) {
        Duration grace = options.joinPatience();
        while (registry.muster(grace, options.joinPatience(), this::isStopping)) {
            try {
                if (!meetMesh()) {
                    return false;
                }
                loop = openEpoch();
                if (stepOn(loop, progress)) {
                    if (publisher != null) {
                        publisher.lastLook(loop);
                    }
                    loop.close();
                    return loop.step() == spec().schedule().steps();
                }
                grace = Duration.ZERO;
            } catch (DamagedPartException e) {
                checkpoints.reject(e);
                grace = Duration.ZERO;
            } catch (ParticipantLostException e) {
                prepareRollBack(String.valueOf(e.getMessage()));
                grace = REPLACEMENT_GRACE;
            }
            if (publisher != null) {
                publisher.waiting();
            }
        }
        return false;
    }

    /** Waits for an external solver's mesh, the first time. Returns false if the run is stopped meanwhile. */
    private boolean meetMesh() {
        if (externalFluid.isEmpty()) {
            return true;
        } else if (!registry.awaitMesh(this::isStopping)) {
            return false;
        }
        preparation.meet(SolverGeometry.of(registry, externalFluid.get()));
        externalFluid = Optional.empty();
        Preparation.writeCase(preparation.file(), folder);
        if (publisher != null) {
            publisher.show(preparation.file());
        }
        return true;
    }

    private StepLoop openEpoch() {
        if (setting == null) {
            setting = new StepLoop.Setting(
                    preparation, registry, new Recorder(folder, preparation.file()), timings, options.threads());
        }
        registry.shortages().forEach(few -> LOG.warn("going on with {}; more may join at any time", few));
        if (savedStep < 0) {
            return StepLoop.start(setting, preparation.plan());
        }
        Checkpoint checkpoint = opened != null
                ? opened
                : checkpoints.latest().orElseThrow(() -> new RunFailedException("its checkpoints have been deleted"));
        opened = null;
        savedStep = checkpoint.step();
        checkpoints.setAsideAfter(savedStep);
        return StepLoop.resume(setting, checkpoint);
    }

    /** Steps until the end or a stop, and returns true; or returns false at a checkpoint, to take in a new worker. */
    private boolean stepOn(StepLoop current, Progress progress) {
        Schedule schedule = spec().schedule();
        while (true) {
            long step = current.step();
            boolean stop = isStopping();
            boolean held = publisher != null && publisher.steering.isPaused() && !stop && step < schedule.steps();
            if (!held) {
                progress.update(step, schedule.steps(), current.time(), timings.particleSteps);
            }
            boolean regroup = registry.canRollBack() && step < spec().wholeSteps() && registry.hasNewcomer();
            // A shortened last step is never saved: a run that is extended must take it at full length.
            if (step != savedStep && step <= spec().wholeSteps() && (stop || regroup || isCheckpointDue(step))) {
                current.checkpoint(checkpoints);
                savedStep = step;
                savedAt = System.nanoTime();
                recoveriesSinceSaved = 0;
                preparation.dropPlan();
                log.add(Level.INFO, "Wrote a checkpoint at step " + step + " of " + schedule.steps());
            }
            if (log.takeNews()) {
                // At once, so that a run that is killed keeps its warnings.
                Summary.write(folder, RunReport.summary(null, "running", Optional.empty(), log.warnings()));
            }
            if (publisher != null) {
                publisher.between(current, savedStep, held);
            }
            if (stop || step == schedule.steps()) {
                return true;
            } else if (regroup) {
                return false;
            } else if (held) {
                registry.idle(PAUSE_POLL);
                timings.spent(Timings.Phase.PAUSED);
            } else {
                current.advance();
            }
        }
    }

    private Case spec() {
        return preparation.file().spec();
    }

    private void flush() {
        if (loop != null) {
            loop.setting.recorder().flush();
        }
    }

    private boolean isStopping() {
        return stopping || (publisher != null && publisher.steering.isStopping());
    }

    private boolean isCheckpointDue(long step) {
        Schedule schedule = spec().schedule();
        return step == spec().wholeSteps()
                || (publisher != null && publisher.steering.wantsCheckpoint())
                || (step == 0 && options.canRecover())
                || spec().checkpointEvery()
                        .map(every -> schedule.isDue(step, every))
                        .orElse(System.nanoTime() - savedAt > CHECKPOINT_INTERVAL.toNanos());
    }

    private String wayOn() {
        return savedStep < 0 ? "" : " The checkpoint at step " + savedStep + " is intact: continue with --resume.";
    }

    private RunFailedException inThisStep(String why) {
        String where = loop == null
                ? "before the first step"
                : "in coupling step " + (loop.step() + 1) + " (t = " + loop.time() + " s)";
        return new RunFailedException("the run failed " + where + ": " + why);
    }

    private void prepareRollBack(String loss) {
        String wayOn = wayOn();
        if (!options.canRecover()) {
            throw new RunFailedException(loss + "." + wayOn);
        } else if (savedStep >= 0 && !registry.canRollBack()) {
            throw new RunFailedException(
                    loss + ", and the fluid solver cannot roll back, because it does not write checkpoints." + wayOn);
        } else if (++recoveriesSinceSaved > MAX_RECOVERIES_PER_CHECKPOINT) {
            throw new RunFailedException(loss + ", after " + MAX_RECOVERIES_PER_CHECKPOINT
                    + " recoveries that reached no new checkpoint." + wayOn);
        }
        timings.recoveries++;
        LOG.warn("{}; rolling back to step {}", loss, Math.max(0, savedStep));
    }

    /** Without a checkpoint, a resume starts from the beginning. It must not do that over a run that has ended. */
    private void requireNothingToLose() {
        if (Summary.saysCompleted(folder.path())) {
            throw new InputException(folder.path()
                    + " holds a completed run but no checkpoint. Use --force to run it again, or another --out.");
        }
        LOG.info("No checkpoint in {} yet; starting from the beginning", folder.path());
    }

    private RuntimeException fail(RuntimeException failure) {
        String why = String.valueOf(failure.getMessage());
        // The cause may be a full disk or heap, so one of these may fail too. The others must still be tried.
        List<Runnable> lastSteps = List.of(
                () -> Optional.ofNullable(publisher).ifPresent(monitors -> monitors.failed(why)),
                () -> registry.dismiss(Optional.of(why)),
                () -> log.add(Level.ERROR, why),
                this::flush,
                () -> writeSummary("failed", Optional.of(why)),
                this::writeReport);
        for (Runnable step : lastSteps) {
            try {
                step.run();
            } catch (ResultException | OutOfMemoryError e) {
                failure.addSuppressed(e);
            }
        }
        return failure;
    }

    /** The results are complete without the report, so a failure here does not fail the run. */
    private void writeReport() {
        try {
            folder.write(Report.FILE, Report.html(folder.path()));
        } catch (InputException | ResultException e) {
            LOG.warn("there is no {}: {}", Report.FILE, e.getMessage());
        }
    }

    private void writeSummary(String status, Optional<String> failure) {
        var unused = log.takeNews();
        Summary.write(folder, RunReport.summary(loop, status, failure, log.warnings()));
    }
}
