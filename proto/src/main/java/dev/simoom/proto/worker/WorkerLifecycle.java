package dev.simoom.proto.worker;

import dev.simoom.proto.link.Handshake;
import dev.simoom.proto.link.Link;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.link.Listener;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.link.TransportSetupException;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.Service;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Failure;
import dev.simoom.proto.v1.Hello;
import dev.simoom.proto.v1.PeerHello;
import dev.simoom.proto.v1.PeerTraffic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A worker's part in one epoch: it carries out the coupler's commands on a thread that a roll-back can interrupt. */
public abstract class WorkerLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerLifecycle.class);
    /** How long to keep trying while the coupler is not up. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** What stays the same from epoch to epoch. */
    public static final class Site {
        private final Transport transport;
        private final PeerAcceptor door;
        private final Handshake coupler;
        private final Duration peerTimeout;

        private Site(Transport transport, PeerAcceptor door, Handshake coupler) {
            this.transport = transport;
            this.door = door;
            this.coupler = coupler;
            double limit = coupler.welcome().getSilenceLimit();
            // A cold JVM needs seconds for its first connection, however short the limit. This is also longer than the
            // coupler waits, so that it is the first to name a worker that has died.
            peerTimeout = Duration.ofMillis((long) (1000 * (limit > 0 ? limit : 3600)))
                    .plusSeconds(5);
            door.watchAll(peerTimeout);
        }
    }

    private final Site site;
    private final Message opening;
    private final String role;
    private final BlockingQueue<Message> commands = new LinkedBlockingQueue<>();
    private final PeerLinks peers = new PeerLinks();
    private final Thread thread;
    private volatile boolean ended;

    protected WorkerLifecycle(Site site, Message opening, String role) {
        this.site = site;
        this.opening = opening;
        this.role = role;
        thread = new Thread(this::run, role.toLowerCase(Locale.ROOT) + "-0");
        thread.setDaemon(true);
    }

    /**
     * Joins a coupler and works for it until the run is over, with a new shift for each set-up message.
     *
     * @param listen where other workers should call; by default a free port on the interface that leads to the coupler
     * @throws LinkLostException if the coupler is lost, refuses or drops this worker, or reports that the run failed
     */
    public static void serve(
            Transport transport,
            String coupler,
            Optional<String> listen,
            Hello.Builder hello,
            Envelope.BodyCase setup,
            BiFunction<Site, Message, WorkerLifecycle> shifts)
            throws InterruptedException {
        PeerAcceptor door = new PeerAcceptor();
        String address = listen.orElseGet(() -> transport.localHostToward(coupler) + ":0");
        try (Listener listener = transport.listen(address, Service.DEM_PEER, door::accept)) {
            Handshake handshake =
                    Handshake.join(transport, coupler, hello.setPeerAddress(listener.address()), PATIENCE);
            Site site = new Site(transport, door, handshake);
            try (Link link = handshake.link()) {
                follow(link, setup, message -> shifts.apply(site, message));
            }
        }
    }

    /** Sets up, and then carries out commands until it is interrupted. */
    protected abstract void work() throws InterruptedException;

    /** What the coupler should make of a fault that ended {@link #work}. */
    protected abstract Failure.Kind kindOf(RuntimeException fault);

    protected final Message opening() {
        return opening;
    }

    /** A case that the fluid's mesh has completed comes with the set-up, since the welcome may be older than the mesh. */
    protected final String caseText() {
        return opening().payload().has("case")
                ? new String(opening().payload().bytes("case"), StandardCharsets.UTF_8)
                : site.coupler.welcome().getCaseText();
    }

    /** An array of the set-up that may be absent. */
    protected final Optional<byte[]> optionalFile(String name) {
        return Optional.of(name).filter(opening().payload()::has).map(opening().payload()::bytes);
    }

    protected final Message nextCommand() throws InterruptedException {
        if (ended) {
            throw new InterruptedException();
        }
        return commands.take();
    }

    protected final void reply(Envelope.Builder envelope, Payload payload) {
        site.coupler.link().send(envelope.setEpoch(opening.envelope().getEpoch()), payload);
    }

    /**
     * Links up with those of these workers that it has no link to yet: it dials those of lower rank.
     *
     * @param addresses by rank
     */
    protected final void meet(String meeting, int rank, List<String> addresses, int[] ranks)
            throws InterruptedException {
        int[] missing = IntStream.of(ranks)
                .filter(peer -> peer != rank && !peers.has(peer))
                .sorted()
                .toArray();
        PeerHello.Builder greeting = PeerHello.newBuilder().setMeeting(meeting);
        for (int peer : missing) {
            if (peer < rank) {
                peers.dial(
                        peer,
                        site.transport,
                        addresses.get(peer),
                        greeting.setRank(rank).build(),
                        site.peerTimeout);
            } else {
                peers.claim(site.door, greeting.setRank(peer).build());
            }
        }
    }

    /** What this worker has sent to others since the last call. */
    protected final PeerTraffic takeTraffic() {
        return peers.takeTraffic();
    }

    /** The words are copied before it returns. */
    public final void send(int peer, long[] words, int length) {
        peers.send(peer, words, length);
    }

    public final long[] receive(int peer) {
        return peers.receive(peer);
    }

    /**
     * Receives into an array of the caller's, from a place on, and returns the message's length.
     *
     * @param buffer gives an array of at least the length that it is given
     */
    public final int receive(int peer, IntFunction<long[]> buffer, int from) {
        return peers.receive(peer, buffer, from);
    }

    private static void follow(Link link, Envelope.BodyCase setup, Function<Message, WorkerLifecycle> shifts)
            throws InterruptedException {
        WorkerLifecycle shift = null;
        try {
            for (Message message = link.receive(); !message.envelope().hasFinish(); message = link.receive()) {
                if (message.envelope().hasFailure()) {
                    throw new LinkLostException(
                            "the run failed: " + message.envelope().getFailure().getMessage());
                } else if (message.envelope().getBodyCase() == setup) {
                    if (shift != null) {
                        shift.end();
                    }
                    shift = shifts.apply(message);
                    shift.thread.start();
                } else if (shift != null) {
                    shift.commands.add(message);
                }
            }
        } finally {
            if (shift != null) {
                shift.end();
            }
        }
    }

    /** The peers' links stay open until now, or one worker's failure would look like a lost link to the others. */
    private void end() throws InterruptedException {
        ended = true;
        thread.interrupt();
        thread.join();
        peers.close();
    }

    private void run() {
        try {
            work();
        } catch (InterruptedException | CancellationException | LinkLostException e) {
            LOG.debug("The epoch is over", e);
        } catch (PeerLostException e) {
            fail(Failure.newBuilder().setKind(Failure.Kind.KIND_PEER_LOST).setPeerRank(e.rank), e.getMessage());
        } catch (TransportSetupException e) {
            fail(Failure.newBuilder().setKind(Failure.Kind.KIND_BAD_INPUT), e.getMessage());
        } catch (OutOfMemoryError e) {
            fail(
                    Failure.newBuilder().setKind(Failure.Kind.KIND_INTERNAL),
                    "it ran out of memory. Use more workers, or allow more, as in SIMOOM_JAVA_OPTS=-Xmx64g.");
        } catch (RuntimeException | Error e) {
            Failure.Kind kind = e instanceof RuntimeException fault ? kindOf(fault) : Failure.Kind.KIND_INTERNAL;
            if (kind == Failure.Kind.KIND_INTERNAL) {
                LOG.error("Internal fault in the {} worker", role, e);
            }
            fail(
                    Failure.newBuilder().setKind(kind),
                    kind == Failure.Kind.KIND_INTERNAL ? e.toString() : e.getMessage());
        }
    }

    private void fail(Failure.Builder failure, @Nullable String message) {
        try {
            if (!ended) {
                reply(Envelope.newBuilder().setFailure(failure.setMessage(String.valueOf(message))), new Payload());
            }
        } catch (LinkLostException e) {
            LOG.debug("The coupler is gone too", e);
        }
    }
}
