package dev.simoom.proto.worker;

import dev.simoom.proto.link.Link;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.PeerHello;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Accepts connections from other workers, and holds each until this worker's own set-up claims it. */
final class PeerAcceptor {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final Map<PeerHello, Link> waiting = new HashMap<>();

    void accept(Link link) {
        try {
            Optional<Envelope> first = link.receive(TIMEOUT).map(Message::envelope);
            if (first.isEmpty()
                    || !first.get().hasPeerHello()
                    || !hold(first.get().getPeerHello(), link)) {
                link.abort("this worker is not in a run with you");
            }
        } catch (LinkLostException | InterruptedException e) {
            link.abort("no greeting came");
        }
    }

    /** Waits for the link from the worker that sends this PeerHello. */
    synchronized Link claim(PeerHello greeting, Duration timeout) throws InterruptedException {
        if (!await(() -> waiting.containsKey(greeting), timeout)) {
            throw new LinkLostException("it did not call within " + timeout.toSeconds() + " s");
        }
        notifyAll();
        return Objects.requireNonNull(waiting.remove(greeting));
    }

    private synchronized boolean hold(PeerHello greeting, Link link) throws InterruptedException {
        if (waiting.putIfAbsent(greeting, link) != null) {
            return false;
        }
        notifyAll();
        await(() -> !waiting.containsKey(greeting), TIMEOUT);
        return !waiting.remove(greeting, link);
    }

    private synchronized boolean await(BooleanSupplier condition, Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (!condition.getAsBoolean() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return condition.getAsBoolean();
    }
}
