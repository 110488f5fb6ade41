package dev.simoom.proto.link;

import dev.simoom.proto.v1.Envelope;
import io.grpc.Status;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * The operations that a link needs from its gRPC call, since client and server calls share no type. {@code write} and
 * {@code end} never run concurrently.
 *
 * @param request lets this many more envelopes arrive
 * @param end ends the stream after what was written, and tells the other side why unless the status is OK
 * @param over is released when the call has ended, so that what was written has left this process
 */
record Wire(
        BooleanSupplier ready,
        Consumer<Envelope> write,
        IntConsumer request,
        Consumer<Status> end,
        CountDownLatch over) {
    /** The bytes that the transport may buffer before a sender is blocked. */
    static final int SEND_BUFFER_BYTES = 4 << 20;
}
