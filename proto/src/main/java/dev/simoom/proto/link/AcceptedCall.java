package dev.simoom.proto.link;

import dev.simoom.proto.message.Protocol;
import dev.simoom.proto.v1.Envelope;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/** The server end of a stream. */
final class AcceptedCall extends ServerCall.Listener<Envelope> {
    private static final Duration GREETING_LIMIT = Duration.ofSeconds(60);

    private final ServerCall<Envelope, Envelope> call;
    private final Link link;
    private final Consumer<Link> whenOver;
    private final CountDownLatch closed = new CountDownLatch(1);

    AcceptedCall(ServerCall<Envelope, Envelope> call, Consumer<Link> whenOver) {
        this.call = call;
        this.whenOver = whenOver;
        Wire wire = new Wire(call::isReady, call::sendMessage, call::request, this::end, closed);
        this.link = new Link(wire, callerOf(call), Protocol.MAX_CHUNK_BYTES);
    }

    static String callerOf(ServerCall<?, ?> call) {
        return call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) instanceof InetSocketAddress remote
                ? "the process at " + Address.of(remote)
                : "a participant in this process";
    }

    /** Sending the headers tells the client that it is admitted. */
    void open() {
        call.setOnReadyThreshold(Wire.SEND_BUFFER_BYTES);
        call.sendHeaders(new Metadata());
        link.requestMore();
        Timers.after(GREETING_LIMIT, () -> {
            if (!link.wasGreeted()) {
                String why = "no first message came within " + Timers.words(GREETING_LIMIT);
                link.lose(Status.DEADLINE_EXCEEDED.withDescription(why), why + " from " + link.peer());
            }
        });
    }

    Link link() {
        return link;
    }

    @Override
    public void onMessage(Envelope envelope) {
        link.arrived(envelope);
    }

    @Override
    public void onReady() {
        link.flush();
    }

    @Override
    public void onHalfClose() {
        link.lose(Status.OK, link.peer() + " closed the connection");
    }

    @Override
    public void onCancel() {
        onComplete();
    }

    @Override
    public void onComplete() {
        closed.countDown();
        link.lose(Status.CANCELLED, "the connection to " + link.peer() + " broke");
        whenOver.accept(link);
    }

    private void end(Status status) {
        call.close(status, new Metadata());
    }
}
