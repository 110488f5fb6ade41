package dev.simoom.core.spec.probes;

import dev.simoom.core.spec.time.Schedule;

/** When a probe takes its samples, and which of them it averages. */
public final class SampleTimes {

    /** Not a fraction of time.end, so that extending a run does not move its samples. */
    private static final int DEFAULT_STEPS = 10;

    private final ProbeSpec probe;
    private final Schedule schedule;

    public SampleTimes(ProbeSpec probe, Schedule schedule) {
        this.probe = probe;
        this.schedule = schedule;
    }

    public Schedule schedule() {
        return schedule;
    }

    public boolean averages() {
        return probe.average().isPresent();
    }

    public boolean isLast(long step) {
        return step == schedule.steps();
    }

    public boolean isRegular(long step) {
        return step == 0
                || probe.every().map(every -> schedule.isDue(step, every)).orElse(step % DEFAULT_STEPS == 0);
    }

    /** Whether a series of instants has a row after this step. */
    public boolean hasRow(long step) {
        return isRegular(step) || isLast(step) || isAveraged(step);
    }

    /** The first step in the window always counts, so that a short window has a sample too. */
    public boolean isAveraged(long step) {
        return inWindow(step) && (isRegular(step) || !inWindow(step - 1));
    }

    /** Whether an averaged field takes a sample. Without a window, it averages over the whole run. */
    public boolean isInField(long step) {
        return averages() ? isAveraged(step) : isRegular(step);
    }

    /** Whether the middle of the step that ended here lies in the window. */
    public boolean spansWindow(long step) {
        return covers(0.5 * (schedule.time(step - 1) + schedule.time(step)));
    }

    private boolean inWindow(long step) {
        return covers(schedule.time(step));
    }

    /** Whether a time lies in the averaging window. */
    public boolean covers(double time) {
        return probe.average()
                .filter(window -> time >= window.from() && time <= window.to())
                .isPresent();
    }
}
