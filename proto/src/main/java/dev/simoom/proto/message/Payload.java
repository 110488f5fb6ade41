package dev.simoom.proto.message;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The named bulk arrays of a message, held little-endian. Putting and reading each cost one copy, so a caller may reuse
 * its arrays at once. A missing or ill-sized array throws {@link ProtocolException}. Not thread-safe while it is filled.
 */
@SuppressWarnings("ByteBufferBackingArray") // Its buffers come from allocate.
public final class Payload {
    private static final int WORD = 8;
    static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 15;

    private final Map<String, ByteString> arrays = new LinkedHashMap<>();

    public Payload putDoubles(String name, double[] values) {
        return putDoubles(name, values, values.length);
    }

    /** Puts the first {@code count} values. */
    public Payload putDoubles(String name, double[] values, int count) {
        ByteBuffer buffer = allocate(name, count);
        buffer.asDoubleBuffer().put(values, 0, count);
        return put(name, UnsafeByteOperations.unsafeWrap(buffer.array()));
    }

    public Payload putLongs(String name, long[] values) {
        return putLongs(name, values, values.length);
    }

    /** Puts the first {@code count} values. */
    public Payload putLongs(String name, long[] values, int count) {
        ByteBuffer buffer = allocate(name, count);
        buffer.asLongBuffer().put(values, 0, count);
        return put(name, UnsafeByteOperations.unsafeWrap(buffer.array()));
    }

    public Payload putBytes(String name, byte[] values) {
        return put(name, ByteString.copyFrom(values));
    }

    public boolean has(String name) {
        return arrays.containsKey(name);
    }

    /** The names, in the order they were put. */
    public Set<String> names() {
        return Collections.unmodifiableSet(arrays.keySet());
    }

    /** The array's length in 8-byte words. */
    public int length(String name) {
        int bytes = array(name).size();
        if (bytes % WORD != 0) {
            throw new ProtocolException(
                    "the array '" + name + "' has " + bytes + " bytes, which is not a whole number of 8-byte values");
        }
        return bytes / WORD;
    }

    public double[] doubles(String name) {
        double[] values = new double[length(name)];
        readDoubles(name, values);
        return values;
    }

    /** Fills {@code into}, which must have exactly the array's length. */
    public void readDoubles(String name, double[] into) {
        if (length(name) != into.length) {
            throw new ProtocolException(
                    "the array '" + name + "' has " + length(name) + " values, but " + into.length + " were expected");
        }
        int at = 0;
        for (ByteBuffer piece : wholeWords(name)) {
            int count = piece.remaining() / WORD;
            piece.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(into, at, count);
            at += count;
        }
    }

    public long[] longs(String name) {
        long[] values = new long[length(name)];
        int at = 0;
        for (ByteBuffer piece : wholeWords(name)) {
            int count = piece.remaining() / WORD;
            piece.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(values, at, count);
            at += count;
        }
        return values;
    }

    public byte[] bytes(String name) {
        return array(name).toByteArray();
    }

    /** The size of all arrays together. */
    public long byteCount() {
        long bytes = 0;
        for (ByteString array : arrays.values()) {
            bytes += array.size();
        }
        return bytes;
    }

    Payload put(String name, ByteString data) {
        arrays.put(name, data);
        return this;
    }

    /** Joins a received chunk to its array, without copying. */
    void append(String name, ByteString data) {
        ByteString before = arrays.getOrDefault(name, ByteString.EMPTY);
        if ((long) before.size() + data.size() > MAX_ARRAY_BYTES) {
            throw new ProtocolException("the array '" + name + "' is larger than 2 GiB");
        }
        arrays.put(name, before.concat(data));
    }

    ByteString array(String name) {
        ByteString data = arrays.get(name);
        if (data == null) {
            throw new ProtocolException("the message lacks the array '" + name + "'; it has " + arrays.keySet());
        }
        return data;
    }

    /** Another client may split its chunks in the middle of a value. Only then are they joined by copying. */
    private List<ByteBuffer> wholeWords(String name) {
        List<ByteBuffer> pieces = array(name).asReadOnlyByteBufferList();
        for (ByteBuffer piece : pieces) {
            if (piece.remaining() % WORD != 0) {
                return List.of(ByteBuffer.wrap(bytes(name)));
            }
        }
        return pieces;
    }

    private static ByteBuffer allocate(String name, int words) {
        if (words > MAX_ARRAY_BYTES / WORD) {
            throw new IllegalArgumentException("the array '" + name + "' is larger than 2 GiB; send it in parts");
        }
        return ByteBuffer.allocate(words * WORD).order(ByteOrder.LITTLE_ENDIAN);
    }
}
