package dev.simoom.coupler.probes;

import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.time.Schedule;

/** When a probe takes its samples, and which of them it averages. */
final class SampleTimes {

    /** Not a fraction of time.end, so that extending a run does not move its samples. */
    private static final int DEFAULT_STEPS = 10;

    private final ProbeSpec probe;
    private final Schedule schedule;

    SampleTimes(ProbeSpec probe, Schedule schedule) {
        this.probe = probe;
        this.schedule = schedule;
    }

    Schedule schedule() {
        return schedule;
    }

    boolean averages() {
        return probe.average().isPresent();
    }

    boolean isLast(long step) {
        return step == schedule.steps();
    }

    boolean isRegular(long step) {
        return step == 0
                || probe.every().map(every -> schedule.isDue(step, every)).orElse(step % DEFAULT_STEPS == 0);
    }

    /** Whether a series of instants has a row after this step. */
    boolean hasRow(long step) {
        return isRegular(step) || isLast(step) || isAveraged(step);
    }

    /** The first step in the window always counts, so that a short window has a sample too. */
    boolean isAveraged(long step) {
        return inWindow(step) && (isRegular(step) || !inWindow(step - 1));
    }

    /** Whether the middle of the step that ended here lies in the window. */
    boolean spansWindow(long step) {
        return covers(0.5 * (schedule.time(step - 1) + schedule.time(step)));
    }

    private boolean inWindow(long step) {
        return covers(schedule.time(step));
    }

    private boolean covers(double time) {
        return probe.average()
                .filter(window -> time >= window.from() && time <= window.to())
                .isPresent();
    }
}
