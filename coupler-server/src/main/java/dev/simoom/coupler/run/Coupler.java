package dev.simoom.coupler.run;

import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.coupler.checkpoint.Checkpoint;
import dev.simoom.coupler.checkpoint.CheckpointStore;
import dev.simoom.coupler.membership.ParticipantLostException;
import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.coupler.monitor.LiveRun;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.plan.Plan;
import dev.simoom.coupler.report.Report;
import dev.simoom.coupler.results.ResultException;
import dev.simoom.coupler.results.RunFolder;
import dev.simoom.coupler.results.Summary;
import dev.simoom.proto.link.Link;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of a case: it gathers the participants, steps to the end, and rolls back when one of them is lost. */
public final class Coupler implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Coupler.class);
    private static final Duration CHECKPOINT_INTERVAL = Duration.ofMinutes(5);
    /** How long a recovery waits for a replacement before it goes on with the workers left. */
    private static final Duration REPLACEMENT_GRACE = Duration.ofSeconds(3);

    private static final Duration PAUSE_POLL = Duration.ofMillis(50);
    private static final int MAX_RECOVERIES_PER_CHECKPOINT = 10;

    private final CaseFile file;
    private final RunOptions options;
    private final RunFolder folder;
    private final CheckpointStore checkpoints;
    private final ParticipantRegistry registry;
    private final Timings timings = new Timings();
    private final StepLoop.Setting setting;

    /** Where the next epoch starts, if not from a checkpoint. */
    private @Nullable Plan plan;

    private @Nullable Checkpoint opened;
    private @Nullable StepLoop loop;
    private @Nullable MonitorPublisher publisher;
    private long savedStep = -1;
    private long savedAt = System.nanoTime();
    private int recoveriesSinceSaved;
    private volatile boolean stopping;

    /** Checks the case and takes the run folder. Every {@link InputException} comes before anything there is changed. */
    public static Coupler open(CaseFile file, RunOptions options) {
        Plan plan = options.resume() ? null : plan(file, options);
        Map<String, String> physics = file.physics();
        RunFolder folder = RunFolder.open(options.folder(), options.force(), options.resume());
        try {
            return new Coupler(file, options, folder, physics, plan);
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private static Plan plan(CaseFile file, RunOptions options) {
        return Plan.of(file, particles -> options.memory().require(file.spec(), particles));
    }

    private Coupler(
            CaseFile file, RunOptions options, RunFolder folder, Map<String, String> physics, @Nullable Plan fresh) {
        this.file = file;
        this.options = options;
        this.folder = folder;
        Case spec = file.spec();
        checkpoints = new CheckpointStore(folder.checkpoints());
        opened = options.resume() ? checkpoints.latest().orElse(null) : null;
        if (opened != null) {
            StepLoop.requireResumable(opened, spec, physics);
            savedStep = opened.step();
            LOG.info("Resuming from step {}", savedStep);
        } else {
            if (options.resume()) {
                requireNothingToLose();
            }
            plan = fresh != null ? fresh : plan(file, options);
            plan.warnings().forEach(LOG::warn);
            options.memory().warning(spec, plan.particles().count()).ifPresent(LOG::warn);
        }
        String text = file.text();
        folder.write(RunFolder.CASE, text);
        registry = new ParticipantRegistry(
                options.demWorkers(), options.thermalWorkers(), spec, text, options.silenceLimit());
        setting = new StepLoop.Setting(file, physics, registry, new Recorder(folder, spec), timings);
    }

    /** Takes a participant's call. */
    public void admit(Link link) {
        registry.admit(link);
    }

    /** Lets watchers see and steer the run. Call it before {@link #run}. */
    public void showTo(LiveRun live) {
        publisher = new MonitorPublisher(live, setting);
    }

    /** Fails the run, because a participant that it needs will never join. Any thread may call it. */
    public void abandon(String why) {
        registry.abandon(why);
    }

    /** Asks the run to write a checkpoint and end, after the coupling step in hand. Any thread may call it. */
    public void stop() {
        stopping = true;
    }

    /** @throws RunFailedException with the step and the cause; all that was written stays */
    public RunEnd run(Progress progress) {
        try {
            writeSummary("running", Optional.empty());
            boolean completed = runThroughLosses(progress);
            setting.recorder().flush();
            writeSummary(completed ? "completed" : "stopped", Optional.empty());
            if (publisher != null) {
                publisher.ended(loop, savedStep, completed);
            }
            registry.dismiss(Optional.empty());
            writeReport();
            return new RunEnd(completed, RunReport.headlines(setting, loop, completed, savedStep));
        } catch (RunFailedException | ResultException e) {
            String where = loop == null
                    ? "before the first step"
                    : "in coupling step " + (loop.step() + 1) + " (t = " + loop.time() + " s)";
            throw fail(new RunFailedException("the run failed " + where + ": " + e.getMessage()));
        } catch (RuntimeException e) {
            throw fail(e);
        }
    }

    @Override
    public void close() {
        folder.close();
    }

    private boolean runThroughLosses(Progress progress) {
        Duration grace = options.joinPatience();
        while (registry.muster(grace, options.joinPatience(), this::isStopping)) {
            try {
                loop = openEpoch();
                if (stepOn(loop, progress)) {
                    if (publisher != null) {
                        publisher.lastLook(loop);
                    }
                    loop.close();
                    return loop.step() == file.spec().schedule().steps();
                }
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

    private StepLoop openEpoch() {
        registry.shortages().forEach(few -> LOG.warn("going on with {}; more may join at any time", few));
        if (savedStep < 0) {
            return StepLoop.start(setting, Objects.requireNonNull(plan));
        }
        Checkpoint checkpoint = opened != null
                ? opened
                : checkpoints.latest().orElseThrow(() -> new RunFailedException("its checkpoints have been deleted"));
        opened = null;
        savedStep = checkpoint.step();
        checkpoints.discardAfter(savedStep);
        return StepLoop.resume(setting, checkpoint);
    }

    /** Steps until the end or a stop, and returns true; or returns false at a checkpoint, to take in a new worker. */
    private boolean stepOn(StepLoop current, Progress progress) {
        Schedule schedule = file.spec().schedule();
        while (true) {
            long step = current.step();
            boolean stop = isStopping();
            boolean held = publisher != null && publisher.steering.isPaused() && !stop && step < schedule.steps();
            if (!held) {
                progress.update(step, schedule.steps(), current.time(), timings.particleSteps);
            }
            boolean regroup = registry.canRollBack() && step < file.spec().wholeSteps() && registry.hasNewcomer();
            // A shortened last step is never saved: a run that is extended must take it at full length.
            if (step != savedStep && step <= file.spec().wholeSteps() && (stop || regroup || isCheckpointDue(step))) {
                current.checkpoint(checkpoints);
                savedStep = step;
                savedAt = System.nanoTime();
                recoveriesSinceSaved = 0;
                plan = null;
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

    private boolean isStopping() {
        return stopping || (publisher != null && publisher.steering.isStopping());
    }

    private boolean isCheckpointDue(long step) {
        Schedule schedule = file.spec().schedule();
        return step == file.spec().wholeSteps()
                || (publisher != null && publisher.steering.wantsCheckpoint())
                || (step == 0 && options.canRecover())
                || file.spec()
                        .checkpointEvery()
                        .map(every -> schedule.isDue(step, every))
                        .orElse(System.nanoTime() - savedAt > CHECKPOINT_INTERVAL.toNanos());
    }

    private void prepareRollBack(String loss) {
        String wayOn = savedStep < 0 ? "" : " The checkpoint at step " + savedStep + " is intact: go on with --resume.";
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
        if (RunReport.saysCompleted(folder)) {
            throw new InputException(folder.path()
                    + " holds a completed run but no checkpoint. Use --force to run it again, or another --out.");
        }
        LOG.info("No checkpoint in {} yet; starting from the beginning", folder.path());
    }

    private RuntimeException fail(RuntimeException failure) {
        String why = String.valueOf(failure.getMessage());
        if (publisher != null) {
            publisher.failed(why);
        }
        registry.dismiss(Optional.of(why));
        try {
            if (loop != null) {
                setting.recorder().flush();
            }
            writeSummary("failed", Optional.of(why));
            writeReport();
        } catch (ResultException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }

    /** The results stand without it, so a failure here is no failure of the run. */
    private void writeReport() {
        try {
            folder.write(Report.FILE, Report.html(folder.path()));
        } catch (InputException | ResultException e) {
            LOG.warn("there is no {}: {}", Report.FILE, e.getMessage());
        }
    }

    private void writeSummary(String status, Optional<String> failure) {
        Summary.write(folder, RunReport.summary(setting, loop, status, failure));
    }
}
