package dev.simoom.proto.worker;

import dev.simoom.proto.link.Link;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.message.Service;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Halo;
import dev.simoom.proto.v1.PeerHello;
import dev.simoom.proto.v1.PeerTraffic;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/** A worker's links to other workers, by their rank, for one epoch. Any failure throws a {@link PeerLostException}. */
final class PeerLinks implements AutoCloseable {
    private static final String WORDS = "words";

    private final Map<Integer, Link> links = new HashMap<>();
    private long messages;
    private long bytes;

    boolean has(int peer) {
        return links.containsKey(peer);
    }

    PeerTraffic takeTraffic() {
        PeerTraffic sent =
                PeerTraffic.newBuilder().setMessages(messages).setBytes(bytes).build();
        messages = 0;
        bytes = 0;
        return sent;
    }

    /** @param timeout for the connection, and then for any silence on it */
    void dial(int peer, Transport transport, String address, PeerHello greeting, Duration timeout) {
        try {
            links.put(peer, transport.dial(address, Service.DEM_PEER, timeout));
            link(peer).send(Envelope.newBuilder().setPeerHello(greeting));
            link(peer).watch(timeout);
        } catch (LinkLostException e) {
            throw new PeerLostException(peer, e);
        }
    }

    void claim(PeerAcceptor acceptor, PeerHello greeting) throws InterruptedException {
        links.put(greeting.getRank(), acceptor.claim(greeting));
    }

    void send(int peer, long[] words, int length) {
        messages++;
        bytes += (long) Long.BYTES * length;
        try {
            link(peer)
                    .send(
                            Envelope.newBuilder().setHalo(Halo.getDefaultInstance()),
                            new Payload().putLongs(WORDS, words, length));
        } catch (LinkLostException e) {
            throw new PeerLostException(peer, e);
        }
    }

    long[] receive(int peer) {
        try {
            return link(peer).receive().payload().longs(WORDS);
        } catch (LinkLostException | ProtocolException e) {
            throw new PeerLostException(peer, e);
        }
    }

    int receive(int peer, IntFunction<long[]> buffer, int from) {
        try {
            Payload payload = link(peer).receive().payload();
            int length = payload.length(WORDS);
            payload.readLongs(WORDS, buffer.apply(from + length), from);
            return length;
        } catch (LinkLostException | ProtocolException e) {
            throw new PeerLostException(peer, e);
        }
    }

    @Override
    public void close() {
        links.values().forEach(link -> link.abort("this worker has left the epoch"));
    }

    private Link link(int peer) {
        return Objects.requireNonNull(links.get(peer));
    }
}
