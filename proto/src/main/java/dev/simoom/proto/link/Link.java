package dev.simoom.proto.link;

import dev.simoom.proto.message.Chunking;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Heartbeat;
import io.grpc.Status;
import io.grpc.SynchronizationContext;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One end of a two-way stream of messages. Thread-safe.
 *
 * <p>No lock is held while gRPC or a callback runs: within one JVM, a write calls straight into the other end.
 */
public final class Link implements AutoCloseable {
    /** More unread bytes than this block the sender. */
    private static final long INBOX_BYTES = 32 << 20;

    private static final int ENVELOPES_IN_FLIGHT = 8;
    private static final Envelope HEARTBEAT =
            Envelope.newBuilder().setHeartbeat(Heartbeat.getDefaultInstance()).build();
    /** A callback may run on the I/O thread, so it must never wait for I/O. */
    private static final ThreadLocal<Boolean> IN_CALLBACK = ThreadLocal.withInitial(() -> false);

    private final Wire wire;
    private final String peer;
    private final Chunking chunking;
    private final SynchronizationContext writes = new SynchronizationContext((thread, fault) -> failed(fault));
    private final SynchronizationContext callbacks = new SynchronizationContext((thread, fault) -> failed(fault));

    private final Object lock = new Object();
    private final ArrayDeque<Envelope> outbox = new ArrayDeque<>();
    private final ArrayDeque<Message> inbox = new ArrayDeque<>();
    private long queued;
    private long written;
    private long inboxBytes;
    private int requestsOwed = ENVELOPES_IN_FLIGHT;
    private boolean greeted;
    private boolean lost;
    private @Nullable String whyEnded;
    private @Nullable Consumer<Message> messageHandler;
    private @Nullable Consumer<LinkLostException> lossHandler;
    private @Nullable HeartbeatMonitor watch;

    Link(Wire wire, String peer, long limitOfFirstMessage) {
        this.wire = wire;
        this.peer = peer;
        this.chunking = new Chunking(limitOfFirstMessage);
    }

    /** Names the other end for a user, such as "the coupler at 10.0.0.1:7000". */
    public String peer() {
        return peer;
    }

    public void send(Envelope.Builder envelope) {
        send(envelope, new Payload());
    }

    /**
     * Returns once the transport has taken the whole message; from a callback, at once.
     *
     * @throws LinkLostException if the link has ended, or ends first
     */
    public void send(Envelope.Builder envelope, Payload payload) {
        List<Envelope> envelopes = Chunking.cut(envelope.build(), payload);
        long last;
        synchronized (lock) {
            checkOpen();
            outbox.addAll(envelopes);
            queued += envelopes.size();
            last = queued;
        }
        flush();
        if (IN_CALLBACK.get()) {
            return;
        }
        requestMore();
        synchronized (lock) {
            while (written < last) {
                checkOpen();
                await(0);
            }
        }
    }

    /**
     * Waits for the next message.
     *
     * @throws LinkLostException once the link has ended and the messages that came before are read
     */
    public Message receive() {
        return receive(Duration.ofNanos(Long.MAX_VALUE)).orElseThrow();
    }

    /** Like {@link #receive()}, but gives up after the timeout. */
    public Optional<Message> receive(Duration timeout) {
        long start = System.nanoTime();
        Message message;
        synchronized (lock) {
            if (messageHandler != null) {
                throw new IllegalStateException("this link's messages go to onMessage");
            }
            while (inbox.isEmpty()) {
                checkOpen();
                long left = timeout.toNanos() - (System.nanoTime() - start);
                if (left <= 0) {
                    return Optional.empty();
                }
                await(TimeUnit.NANOSECONDS.toMillis(left) + 1);
            }
            message = inbox.remove();
            inboxBytes -= bytesOf(message);
        }
        requestMore();
        return Optional.of(message);
    }

    /** Pushes messages to the handler in order, starting with those already received. The handler must not block. */
    public void onMessage(Consumer<Message> handler) {
        synchronized (lock) {
            messageHandler = handler;
            inbox.forEach(message -> callLater(() -> handler.accept(message)));
            inbox.clear();
            inboxBytes = 0;
        }
        callbacks.drain();
        requestMore();
    }

    /**
     * Calls the handler once, after the last message, if the link is lost or was lost earlier. This end's own
     * {@link #close} or {@link #abort} is not a loss. The handler must not block.
     */
    public void onLost(Consumer<LinkLostException> handler) {
        synchronized (lock) {
            lossHandler = handler;
            reportLoss();
        }
        callbacks.drain();
    }

    /**
     * Sends heartbeats, and declares the link lost after this much silence. Both ends must call this with the same
     * limit.
     */
    public void watch(Duration silenceLimit) {
        synchronized (lock) {
            if (watch != null) {
                watch.stop();
            }
            if (whyEnded == null) {
                watch = HeartbeatMonitor.start(this, silenceLimit);
            }
        }
    }

    /** Ends the link and wakes every blocked caller. The other side sees the reason. Never blocks. */
    public void abort(String reason) {
        abort(Status.ABORTED.withDescription(reason));
    }

    /** Like {@link #abort(String)}. A client also sees the status code. */
    public void abort(Status status) {
        end(status, "the link to " + peer + " was ended: " + status.getDescription(), false);
    }

    /**
     * Ends the link after the messages already sent. It waits briefly for their delivery, since the process may exit
     * next.
     */
    @Override
    public void close() {
        finish();
        synchronized (lock) {
            if (lost || IN_CALLBACK.get()) {
                return;
            }
        }
        try {
            var unused = wire.over().await(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void finish() {
        end(Status.OK, "the link to " + peer + " is closed", false);
    }

    void arrived(Envelope envelope) {
        if (envelope.hasAbort()) {
            lose(
                    Status.OK,
                    peer + " ended the connection: " + envelope.getAbort().getReason());
            return;
        }
        try {
            synchronized (lock) {
                requestsOwed++;
                if (watch != null) {
                    watch.heard();
                }
                Message message = whyEnded == null ? chunking.add(envelope) : null;
                if (message != null) {
                    deliver(message);
                }
            }
        } catch (ProtocolException e) {
            failed(e);
        }
        callbacks.drain();
        requestMore();
    }

    /** Ends the link as lost. The status is sent to the other side. */
    void lose(Status status, String why) {
        end(status, why, true);
    }

    void flush() {
        writes.execute(() -> {
            while (wire.ready().getAsBoolean() && writeNext()) {}
        });
    }

    /** A blocked sender keeps reading. Otherwise two ends that send to each other could deadlock. */
    void requestMore() {
        int count;
        synchronized (lock) {
            count = inboxBytes < INBOX_BYTES || !outbox.isEmpty() || whyEnded != null ? requestsOwed : 0;
            requestsOwed -= count;
        }
        if (count > 0) {
            wire.request().accept(count);
        }
    }

    void beat() {
        synchronized (lock) {
            if (whyEnded != null || !outbox.isEmpty()) {
                return;
            }
            outbox.add(HEARTBEAT);
            queued++;
        }
        flush();
    }

    /** False while the inbox is full, when not even heartbeats can arrive. */
    boolean isListening() {
        synchronized (lock) {
            return requestsOwed < ENVELOPES_IN_FLIGHT;
        }
    }

    boolean wasGreeted() {
        synchronized (lock) {
            return greeted;
        }
    }

    private void deliver(Message message) {
        greeted = true;
        Consumer<Message> handler = messageHandler;
        if (handler != null) {
            callLater(() -> handler.accept(message));
        } else {
            inbox.add(message);
            inboxBytes += bytesOf(message);
            lock.notifyAll();
        }
    }

    private static long bytesOf(Message message) {
        return message.envelope().getSerializedSize() + message.payload().byteCount();
    }

    private boolean writeNext() {
        Envelope next;
        synchronized (lock) {
            next = outbox.poll();
            if (next == null) {
                return false;
            }
            // Count before writing: the other end may close the link before the write returns.
            if (++written == queued || next.getBodyCase() != Envelope.BodyCase.BODY_NOT_SET) {
                lock.notifyAll();
            }
        }
        wire.write().accept(next);
        return true;
    }

    private void end(Status status, String why, boolean isLoss) {
        synchronized (lock) {
            if (whyEnded != null) {
                return;
            }
            whyEnded = why;
            lost = isLoss;
            if (watch != null) {
                watch.stop();
            }
            List<Envelope> unsent = status.isOk() && !isLoss ? List.copyOf(outbox) : List.of();
            outbox.clear();
            writes.executeLater(() -> {
                unsent.forEach(wire.write());
                wire.end().accept(status);
            });
            reportLoss();
            lock.notifyAll();
        }
        writes.drain();
        callbacks.drain();
        requestMore();
    }

    private void reportLoss() {
        Consumer<LinkLostException> handler = lossHandler;
        String why = whyEnded;
        if (lost && handler != null && why != null) {
            lossHandler = null;
            callLater(() -> handler.accept(new LinkLostException(why)));
        }
    }

    private void callLater(Runnable callback) {
        callbacks.executeLater(() -> {
            boolean before = IN_CALLBACK.get();
            IN_CALLBACK.set(true);
            try {
                callback.run();
            } finally {
                IN_CALLBACK.set(before);
            }
        });
    }

    void failed(Throwable fault) {
        if (fault instanceof LinkLostException) {
            lose(Status.ABORTED.withDescription(fault.getMessage()), String.valueOf(fault.getMessage()));
        } else if (fault instanceof ProtocolException) {
            lose(
                    Status.INVALID_ARGUMENT.withDescription(fault.getMessage()),
                    peer + " broke the protocol: " + fault.getMessage());
        } else if (fault instanceof OutOfMemoryError) {
            lose(
                    Status.RESOURCE_EXHAUSTED.withDescription("it ran out of memory"),
                    "the link to " + peer + " ran out of memory");
        } else {
            LoggerFactory.getLogger(Link.class).error("Internal fault on the link to {}", peer, fault);
            lose(
                    Status.INTERNAL.withDescription("internal fault"),
                    "internal fault on the link to " + peer + ": " + fault);
        }
    }

    private void checkOpen() {
        if (whyEnded != null) {
            throw new LinkLostException(whyEnded);
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Both callers loop.
    private void await(long millis) {
        try {
            lock.wait(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LinkLostException("interrupted while waiting for " + peer);
        }
    }
}
