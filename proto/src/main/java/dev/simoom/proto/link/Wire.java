package dev.simoom.proto.link;

import dev.simoom.proto.v1.Envelope;
import io.grpc.Status;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * What a link needs of its gRPC call, whose two ends share no type. {@code write} and {@code end} never run at once.
 *
 * @param request lets so many more envelopes arrive
 * @param end ends the stream after what was written, and tells the other side why unless the status is OK
 * @param over opens once the call is over, so that what was written has left this process
 */
record Wire(
        BooleanSupplier ready,
        Consumer<Envelope> write,
        IntConsumer request,
        Consumer<Status> end,
        CountDownLatch over) {
    /** Bytes that may wait in the transport before a sender is held up. */
    static final int SEND_BUFFER_BYTES = 4 << 20;
}
