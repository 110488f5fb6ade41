package dev.simoom.coupler.run;

import dev.simoom.core.log.RunLog;
import dev.simoom.core.particles.Thinning;
import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.coupler.monitor.LiveRun;
import dev.simoom.coupler.monitor.Readings;
import dev.simoom.coupler.monitor.Sample;
import dev.simoom.coupler.monitor.Steering;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.proto.v1.RunState;
import dev.simoom.proto.v1.Snapshot;
import dev.simoom.proto.v1.StepStatistics;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Shows a run to the dashboard and other monitors, between coupling steps. It only reads the run's state. */
final class MonitorPublisher {
    private static final Logger LOG = RunLog.logger(MonitorPublisher.class);
    private static final long REFRESH_NANOS = 100_000_000;
    /** The speed that is shown is averaged over about this many seconds. */
    private static final double MEMORY_SECONDS = 20;

    final Steering steering;

    private final LiveRun live;
    private final Timings timings;
    private final Readings readings = new Readings();
    private RunState state = RunState.RUN_STATE_WAITING;
    private long shownStep = -1;
    private long shownWork;
    private long shownAt;
    private double recentSeconds;
    private double recentSteps;
    private double recentWork;

    MonitorPublisher(LiveRun live, ParticipantRegistry registry, Timings timings) {
        this.live = live;
        this.timings = timings;
        steering = live.steering();
        live.listParticipantsWith(registry::participants);
    }

    /** Shows the domain and the walls of the case as it now stands. */
    void show(CaseFile file) {
        live.show(file);
    }

    /** The run has lost a participant, or takes one in. */
    void waiting() {
        state = RunState.RUN_STATE_WAITING;
        live.update(status -> status.setState(state).setRecoveries(timings.recoveries));
    }

    /** @param held whether the run will stay at this step for now */
    void between(StepLoop loop, long savedStep, boolean held) {
        live.show(loop.setting.recorder().latestProbes());
        RunState now = held ? RunState.RUN_STATE_PAUSED : RunState.RUN_STATE_RUNNING;
        if (now != state || steering.isAwaited() || System.nanoTime() - shownAt > REFRESH_NANOS) {
            if (held != (state == RunState.RUN_STATE_PAUSED)) {
                LOG.info("{} at step {}", held ? "Paused" : "Resumed", loop.step());
            }
            show(loop, savedStep, now);
        } else if (!held && live.wantsStatistics(loop.step())) {
            live.show(statistics(loop));
        }
        if (live.serve(loop.step(), particles -> sample(loop, particles))) {
            timings.spent(Timings.Phase.MONITORING);
        }
    }

    /** Call it after the last step, while the workers still hold the particles. */
    void lastLook(StepLoop loop) {
        live.serveLast(loop.step(), particles -> sample(loop, particles));
    }

    void ended(@Nullable StepLoop loop, long savedStep, boolean completed) {
        RunState end = completed ? RunState.RUN_STATE_COMPLETED : RunState.RUN_STATE_STOPPED;
        if (loop != null) {
            live.show(loop.setting.recorder().latestProbes());
            show(loop, savedStep, end);
        } else {
            live.update(status -> status.setState(end));
        }
        live.end();
    }

    void failed(String why) {
        live.update(status ->
                status.setState(RunState.RUN_STATE_FAILED).setError(why).clearSecondsLeft());
        live.end();
    }

    private void show(StepLoop loop, long savedStep, RunState now) {
        long at = System.nanoTime();
        if (state == RunState.RUN_STATE_RUNNING) {
            double seconds = 1e-9 * (double) (at - shownAt);
            double kept = MEMORY_SECONDS / (MEMORY_SECONDS + seconds);
            recentSeconds = kept * recentSeconds + seconds;
            recentSteps = kept * recentSteps + (double) (loop.step() - shownStep);
            recentWork = kept * recentWork + (double) (timings.particleSteps - shownWork);
        }
        state = now;
        shownAt = at;
        shownStep = loop.step();
        shownWork = timings.particleSteps;
        live.show(statistics(loop));
        live.update(status -> {
            status.setState(now)
                    .setStep(loop.step())
                    .setTime(loop.time())
                    .setParticles(loop.balances.count().ofAll(loop.balances.present()))
                    .setParticleSteps(timings.particleSteps)
                    .putAllSecondsByPhase(timings.secondsByPhase())
                    .setCheckpoints(timings.checkpoints)
                    .setRecoveries(timings.recoveries);
            if (savedStep >= 0) {
                status.setCheckpointStep(savedStep);
            }
            if (recentSteps > 0) {
                status.setParticleStepsPerSecond(recentWork / recentSeconds)
                        .setSecondsLeft((double) (status.getSteps() - loop.step()) * recentSeconds / recentSteps);
            }
        });
    }

    private StepStatistics statistics(StepLoop loop) {
        Map<String, Double> totals = loop.setting.recorder().latestTotals();
        loop.momentumCheck().checkedError().ifPresent(error -> totals.put("momentum_error", error));
        loop.heat
                .flatMap(heat -> heat.balances.check().checkedError())
                .ifPresent(error -> totals.put("heat_error", error));
        return readings.of(
                loop.step(),
                loop.time(),
                loop.balances.count().ofAll(loop.balances.present()),
                totals,
                loop.setting.recorder().latestProbes());
    }

    private Sample sample(StepLoop loop, int particles) {
        Snapshot head = Snapshot.newBuilder()
                .setStep(loop.step())
                .setTime(loop.time())
                .setParticles(loop.balances.present())
                .build();
        return new Sample(
                head,
                loop.workers.sample(Thinning.share(particles, head.getParticles())),
                true,
                loop.fluid().flatMap(fluid -> fluid.mesh().map(mesh -> new Sample.Fluid(mesh, fluid.fields()))),
                live.walls());
    }
}
