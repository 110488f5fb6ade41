package dev.simoom.proto.link;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** One daemon thread for the short timed tasks of all links. */
final class Timers {
    private static final ScheduledThreadPoolExecutor CLOCK = new ScheduledThreadPoolExecutor(1, task -> {
        Thread thread = new Thread(task, "simoom-link-timer");
        thread.setDaemon(true);
        return thread;
    });

    static {
        CLOCK.setRemoveOnCancelPolicy(true);
    }

    private Timers() {}

    @SuppressWarnings("FutureReturnValueIgnored") // The tasks are harmless if they run late, so none is cancelled.
    static void after(Duration delay, Runnable task) {
        CLOCK.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** A fixed delay, not a fixed rate: ticks missed while the process was suspended are not made up. */
    static Future<?> every(Duration delay, Runnable task) {
        return CLOCK.scheduleWithFixedDelay(task, delay.toNanos(), delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    static String words(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
