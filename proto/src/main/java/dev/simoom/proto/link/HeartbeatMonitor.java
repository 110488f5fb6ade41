package dev.simoom.proto.link;

import io.grpc.Status;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Sends a link's heartbeats, and detects when the other side is silent. It counts timer ticks, not wall-clock time, so
 * a process that was itself suspended does not report the other side as lost.
 */
final class HeartbeatMonitor {
    private static final int TICKS = 8;

    private final AtomicInteger silentTicks;
    private final Future<?> ticking;

    private HeartbeatMonitor(AtomicInteger silentTicks, Future<?> ticking) {
        this.silentTicks = silentTicks;
        this.ticking = ticking;
    }

    static HeartbeatMonitor start(Link link, Duration limit) {
        AtomicInteger silentTicks = new AtomicInteger();
        return new HeartbeatMonitor(silentTicks, Timers.every(limit.dividedBy(TICKS), () -> {
            link.beat();
            if (link.isListening() && silentTicks.incrementAndGet() > TICKS) {
                link.lose(
                        Status.ABORTED.withDescription("it heard nothing from this process for " + Timers.words(limit)),
                        link.peer() + " was silent for " + Timers.words(limit));
            }
        }));
    }

    void heard() {
        silentTicks.set(0);
    }

    void stop() {
        ticking.cancel(false);
    }
}
