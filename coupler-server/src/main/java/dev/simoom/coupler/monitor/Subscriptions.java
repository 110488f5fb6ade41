package dev.simoom.coupler.monitor;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Hands the run's newest state to the subscribers that are ready for it. Nothing is queued: the run offers a state only
 * when the feed wants one, and the feed wants none until the last is sent and paid for. So more subscribers each get
 * fewer messages, and the run's cost stays the same.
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

    /** Each with the step that it saw last. */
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
            sender.execute(() -> part(subscriber, state));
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

    /** For the run's thread, between steps. */
    boolean wants(long step) {
        if (subscribers.isEmpty() || sending || System.nanoTime() - notBefore < 0) {
            return false;
        }
        notBefore = System.nanoTime() + RECHECK_NANOS;
        return subscribers.entrySet().stream().anyMatch(entry -> isDue(entry, step));
    }

    /** @param restNanos how long the run needs before it can afford another state */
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

    /** Gives everyone who has not seen it the last state, ready or not, and ends their streams. Only the first call counts. */
    synchronized void end(long step, @Nullable T state) {
        if (ended) {
            return;
        }
        ended = true;
        lastStep = step;
        last = state;
        sender.execute(() -> {
            subscribers.forEach((subscriber, seen) -> part(subscriber, seen == step ? null : state));
            subscribers.clear();
        });
    }

    /** Unlike setting the entry, this does not bring back one that has just left. */
    private void seen(Subscriber<T> subscriber, long step) {
        subscribers.replace(subscriber, step);
    }

    private boolean isDue(Map.Entry<Subscriber<T>, Long> entry, long step) {
        return entry.getValue() != step && entry.getKey().isReady();
    }

    private void part(Subscriber<T> subscriber, @Nullable T state) {
        if (state != null) {
            subscriber.send(state);
        }
        subscriber.end();
    }
}
