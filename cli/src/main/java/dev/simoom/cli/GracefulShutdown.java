package dev.simoom.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * While this is open, SIGINT and SIGTERM start an orderly shutdown. The JVM waits for it, then exits with 130 or 143.
 */
final class GracefulShutdown implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;

    GracefulShutdown(Runnable onSignal, Duration longest) {
        hook = new Thread(
                () -> {
                    onSignal.run();
                    try {
                        closed.await(longest.toMillis(), TimeUnit.MILLISECONDS);
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "simoom-signal");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            closed.countDown();
        }
    }
}
