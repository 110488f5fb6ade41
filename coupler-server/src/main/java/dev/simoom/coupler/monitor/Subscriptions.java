package dev.simoom.coupler.monitor;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Sends the run's newest state to the subscribers that are ready for it. Nothing is queued: the run offers a state only
 * when {@link #wants} is true, which is after the previous state has been sent and the rate limit allows another. So
 * with more subscribers, each gets fewer messages, and the cost to the run stays the same.
 */
final class Subscriptions<T> {
    static final int MAX_SUBSCRIBERS = 256;

    /** The budget for all subscribers together. */
    private static final double BYTES_PER_SECOND = 8e6;
    /** Even a tiny message costs about as much as copying this. */
    private static final int BYTES_PER_MESSAGE = 150_000;

    private static final long RECHECK_NANOS = 20_000_000;

    interface Subscriber<T> {
        boolean isReady();

        /** Must not block. Returns the size of the message. */
        int send(T state);

        void end();
    }

    /** Maps each subscriber to the last step that it received. */
    private final Map<Subscriber<T>, Long> subscribers = new ConcurrentHashMap<>();

    private final Executor sender;
    private final long leastGap;
    private volatile long notBefore = System.nanoTime();
    private volatile boolean sending;
    private boolean ended;
    private long lastStep;
    private @Nullable T last;

    /** @param sender runs one task at a time */
    Subscriptions(Executor sender, Duration leastGap) {
        this.sender = sender;
        this.leastGap = leastGap.toNanos();
    }

    /** Returns false if there are too many. After the end, a subscriber gets the last state, if there is one. */
    synchronized boolean subscribe(Subscriber<T> subscriber, long seenStep) {
        if (ended) {
            T state = seenStep == lastStep ? null : last;
            sender.execute(() -> sendLastAndEnd(subscriber, state));
        } else if (subscribers.size() < MAX_SUBSCRIBERS) {
            subscribers.put(subscriber, seenStep);
        } else {
            return false;
        }
        return true;
    }

    void unsubscribe(Subscriber<T> subscriber) {
        subscribers.remove(subscriber);
    }

    Set<Subscriber<T>> subscribers() {
        return subscribers.keySet();
    }

    /** Whether a subscriber is ready for this step. The run's thread calls it between steps. */
    boolean wants(long step) {
        if (subscribers.isEmpty() || sending || System.nanoTime() - notBefore < 0) {
            return false;
        }
        notBefore = System.nanoTime() + RECHECK_NANOS;
        return subscribers.entrySet().stream().anyMatch(entry -> isDue(entry, step));
    }

    /** @param restNanos the least time until the next state, which limits the run's cost of taking them */
    void offer(long step, T state, long restNanos) {
        long start = System.nanoTime();
        sending = true;
        sender.execute(() -> {
            double bytes = 0;
            try {
                for (Map.Entry<Subscriber<T>, Long> entry : subscribers.entrySet()) {
                    if (isDue(entry, step)) {
                        seen(entry.getKey(), step);
                        bytes += BYTES_PER_MESSAGE + entry.getKey().send(state);
                    }
                }
            } finally {
                notBefore = start + Math.max(Math.max(leastGap, restNanos), (long) (1e9 * bytes / BYTES_PER_SECOND));
                sending = false;
            }
        });
    }

    /**
     * Sends the last state to every subscriber that lacks it, ready or not, and ends their streams. Later calls do
     * nothing.
     */
    synchronized void end(long step, @Nullable T state) {
        if (ended) {
            return;
        }
        ended = true;
        lastStep = step;
        last = state;
        sender.execute(() -> {
            subscribers.forEach((subscriber, seen) -> sendLastAndEnd(subscriber, seen == step ? null : state));
            subscribers.clear();
        });
    }

    /** Unlike setting the map entry, this cannot add back a subscriber that has just left. */
    private void seen(Subscriber<T> subscriber, long step) {
        subscribers.replace(subscriber, step);
    }

    private boolean isDue(Map.Entry<Subscriber<T>, Long> entry, long step) {
        return entry.getValue() != step && entry.getKey().isReady();
    }

    private void sendLastAndEnd(Subscriber<T> subscriber, @Nullable T state) {
        if (state != null) {
            subscriber.send(state);
        }
        subscriber.end();
    }
}
