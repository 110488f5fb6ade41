package dev.simoom.coupler.run;

import dev.simoom.coupler.plan.MemoryLimit;
import java.nio.file.Path;
import java.time.Duration;

/**
 * How to run a case. None of it changes the result.
 *
 * @param silenceLimit how long a participant may be silent before it counts as lost; zero if all are threads of this
 *     process, which cannot be lost or replaced
 * @param joinPatience how long to wait for participants that the run cannot do without
 * @param threads for the coupler's work on fluid cells
 */
public record RunOptions(
        Path folder,
        boolean force,
        boolean resume,
        int demWorkers,
        int thermalWorkers,
        Duration silenceLimit,
        Duration joinPatience,
        MemoryLimit memory,
        int threads) {
    boolean canRecover() {
        return !silenceLimit.isZero();
    }
}
