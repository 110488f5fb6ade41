package dev.simoom.proto.message;

import com.google.protobuf.ByteString;
import dev.simoom.proto.v1.Chunk;
import dev.simoom.proto.v1.Envelope;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits a message into envelopes, and reassembles the envelopes of one stream. */
public final class Chunking {
    private Payload arriving = new Payload();
    private long arrivedBytes;
    private long limit;

    /** The limit applies until the first message is complete, so that an unknown client cannot exhaust the memory. */
    public Chunking(long limitOfFirstMessage) {
        limit = limitOfFirstMessage;
    }

    /** The envelopes share the payload's memory. The last one has the body. */
    public static List<Envelope> cut(Envelope body, Payload payload) {
        if (body.getBodyCase() == Envelope.BodyCase.BODY_NOT_SET) {
            throw new IllegalArgumentException("a message needs a body");
        }
        if (body.getSerializedSize() > Protocol.MAX_ENVELOPE_BYTES - 2 * Protocol.MAX_CHUNK_BYTES) {
            throw new IllegalArgumentException("a " + body.getBodyCase() + " message of " + body.getSerializedSize()
                    + " bytes is too large; put its bulk in the payload");
        }
        List<Envelope> envelopes = new ArrayList<>();
        List<Chunk> chunks = new ArrayList<>();
        int held = 0;
        for (String name : payload.names()) {
            List<ByteString> pieces = payload.chunks(name);
            for (ByteString data : pieces.isEmpty() ? List.of(ByteString.EMPTY) : pieces) {
                if (held + data.size() > Protocol.MAX_CHUNK_BYTES && !chunks.isEmpty()) {
                    envelopes.add(Envelope.newBuilder().addAllChunks(chunks).build());
                    chunks.clear();
                    held = 0;
                }
                chunks.add(Chunk.newBuilder().setArray(name).setData(data).build());
                held += data.size() + name.length();
            }
        }
        envelopes.add(
                chunks.isEmpty() ? body : body.toBuilder().addAllChunks(chunks).build());
        return envelopes;
    }

    /** Returns the message that this envelope completes, if any. */
    public @Nullable Message add(Envelope envelope) {
        if (EnvelopeBytes.isMalformed(envelope)) {
            throw new ProtocolException("a message is not a simoom.v1.Envelope");
        }
        for (Chunk chunk : envelope.getChunksList()) {
            if (chunk.getData().size() > Protocol.MAX_CHUNK_BYTES) {
                throw new ProtocolException("a chunk of the array '" + chunk.getArray() + "' is larger than 1 MiB");
            }
            arrivedBytes += chunk.getSerializedSize();
            if (arrivedBytes > limit) {
                throw new ProtocolException("too much array data came before the first message");
            }
            arriving.append(chunk.getArray(), chunk.getData());
        }
        if (envelope.getBodyCase() == Envelope.BodyCase.BODY_NOT_SET || envelope.hasHeartbeat()) {
            return null;
        }
        Message message = new Message(
                envelope.getChunksCount() == 0
                        ? envelope
                        : envelope.toBuilder().clearChunks().build(),
                arriving);
        arriving = new Payload();
        arrivedBytes = 0;
        limit = Long.MAX_VALUE;
        return message;
    }
}
