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
import org.jspecify.annotations.Nullable;

/**
 * Accepts connections from other workers, and holds each until this worker claims it. Either side may be much slower than
 * the other, so neither waits with a time limit, and heartbeats start as soon as the connection does.
 */
final class PeerAcceptor {
    private static final Duration GREETING_TIMEOUT = Duration.ofSeconds(60);

    /** A lost link stays here, so that its claim reports the loss and does not wait for ever. */
    private final Map<PeerHello, Link> waiting = new HashMap<>();
    /** Null until the coupler has said it. */
    private @Nullable Duration silenceLimit;

    synchronized void watchAll(Duration limit) {
        silenceLimit = limit;
        waiting.values().forEach(link -> link.watch(limit));
    }

    void accept(Link link) {
        try {
            Optional<PeerHello> greeting = link.receive(GREETING_TIMEOUT)
                    .map(Message::envelope)
                    .filter(Envelope::hasPeerHello)
                    .map(Envelope::getPeerHello);
            if (greeting.isEmpty() || !hold(greeting.get(), link)) {
                link.abort("this worker is not in a run with you");
            }
        } catch (LinkLostException e) {
            link.abort("no greeting came");
        }
    }

    /** Waits for the link from the worker that sends this PeerHello. If that worker is lost, a roll-back interrupts it. */
    synchronized Link claim(PeerHello greeting) throws InterruptedException {
        while (!waiting.containsKey(greeting)) {
            wait();
        }
        return Objects.requireNonNull(waiting.remove(greeting));
    }

    private synchronized boolean hold(PeerHello greeting, Link link) {
        if (waiting.putIfAbsent(greeting, link) != null) {
            return false;
        }
        if (silenceLimit != null) {
            link.watch(silenceLimit);
        }
        notifyAll();
        return true;
    }
}
