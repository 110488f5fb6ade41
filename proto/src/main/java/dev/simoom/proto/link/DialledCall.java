package dev.simoom.proto.link;

import dev.simoom.proto.v1.Abort;
import dev.simoom.proto.v1.Envelope;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/** The client end of a stream. It owns its channel. */
final class DialledCall extends ClientCall.Listener<Envelope> {
    static final String NO_ANSWER = "no answer";

    private final ManagedChannel channel;
    private final ClientCall<Envelope, Envelope> call;
    private final Link link;
    private final CompletableFuture<Status> answer = new CompletableFuture<>();
    private final CountDownLatch closed = new CountDownLatch(1);

    DialledCall(ManagedChannel channel, MethodDescriptor<Envelope, Envelope> method, String peer) {
        this.channel = channel;
        // The caller may be inside another call's callback, and must not be cancelled with that call.
        Context outer = Context.ROOT.attach();
        try {
            this.call = channel.newCall(method, CallOptions.DEFAULT.withOnReadyThreshold(Wire.SEND_BUFFER_BYTES));
        } finally {
            Context.ROOT.detach(outer);
        }
        Wire wire = new Wire(call::isReady, call::sendMessage, call::request, this::end, closed);
        this.link = new Link(wire, peer, Long.MAX_VALUE);
    }

    /** Returns OK once the server has admitted the call, or else why it has not. */
    Status open(Metadata headers, Duration timeout) {
        call.start(this, headers);
        link.requestMore();
        Timers.after(timeout, () -> answer.complete(Status.UNAVAILABLE.withDescription(NO_ANSWER)));
        Status status = answer.join();
        if (!status.isOk()) {
            channel.shutdownNow();
        }
        return status;
    }

    Link link() {
        return link;
    }

    @Override
    public void onHeaders(Metadata headers) {
        answer.complete(Status.OK);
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
    public void onClose(Status status, Metadata trailers) {
        answer.complete(status);
        closed.countDown();
        link.lose(
                Status.OK,
                switch (status.getCode()) {
                    case OK -> link.peer() + " closed the connection";
                    case UNAVAILABLE, CANCELLED, UNKNOWN -> "the connection to " + link.peer() + " broke";
                    default -> link.peer() + " ended the connection: " + reason(status);
                });
        channel.shutdownNow();
    }

    static String reason(Status status) {
        Throwable cause = status.getCause();
        while (cause != null && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause != null && cause.getMessage() != null) {
            return cause.getMessage();
        }
        return Objects.requireNonNullElse(
                status.getDescription(), status.getCode().name());
    }

    private void end(Status status) {
        if (closed.getCount() == 0) {
            return;
        }
        if (!status.isOk()) {
            call.sendMessage(Envelope.newBuilder()
                    .setAbort(Abort.newBuilder().setReason(reason(status)))
                    .build());
        }
        call.halfClose();
        // A frozen server never answers, but a slow one needs time to read what was sent.
        Timers.after(Duration.ofMinutes(1), channel::shutdownNow);
    }
}
