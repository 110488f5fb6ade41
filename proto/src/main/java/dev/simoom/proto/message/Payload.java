package dev.simoom.proto.message;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The named bulk arrays of a message, held little-endian. Putting and reading each cost one copy, so a caller may reuse
 * its arrays at once. A missing or ill-sized array throws {@link ProtocolException}. Not thread-safe while it is filled.
 *
 * <p>An array is held as a list of chunks, so it may be larger than the 2 GiB of one Java array of bytes.
 */
@SuppressWarnings("ByteBufferBackingArray") // Its buffers come from allocate.
public final class Payload {
    private static final int WORD = 8;
    private static final int CHUNK_WORDS = Protocol.MAX_CHUNK_BYTES / WORD;
    /** The longest array that Java can allocate. */
    private static final int MAX_LENGTH = Integer.MAX_VALUE - 15;

    private final Map<String, List<ByteString>> arrays = new LinkedHashMap<>();

    private interface Filler {
        void fill(ByteBuffer chunk, int from, int count);
    }

    public Payload putDoubles(String name, double[] values) {
        return putDoubles(name, values, values.length);
    }

    /** Puts the first {@code count} values. */
    public Payload putDoubles(String name, double[] values, int count) {
        return putWords(name, count, (chunk, from, n) -> chunk.asDoubleBuffer().put(values, from, n));
    }

    public Payload putLongs(String name, long[] values) {
        return putLongs(name, values, values.length);
    }

    /** Puts the first {@code count} values. */
    public Payload putLongs(String name, long[] values, int count) {
        return putWords(name, count, (chunk, from, n) -> chunk.asLongBuffer().put(values, from, n));
    }

    public Payload putBytes(String name, byte[] values) {
        return putBlocks(name, List.of(ByteBuffer.wrap(values)));
    }

    /** Puts the bytes of these blocks, one after another, as one array. */
    public Payload putBlocks(String name, List<ByteBuffer> blocks) {
        List<ByteString> chunks = new ArrayList<>();
        for (ByteBuffer block : blocks) {
            for (ByteBuffer rest = block.duplicate(); rest.hasRemaining(); ) {
                chunks.add(ByteString.copyFrom(rest, Math.min(rest.remaining(), Protocol.MAX_CHUNK_BYTES)));
            }
        }
        arrays.put(name, chunks);
        return this;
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
        long bytes = byteCount(name);
        if (bytes % WORD != 0) {
            throw new ProtocolException(
                    "the array '" + name + "' has " + bytes + " bytes, which is not a whole number of 8-byte values");
        }
        return allowed(name, bytes / WORD, "values");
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
        for (ByteBuffer block : wholeWords(name)) {
            int count = block.remaining() / WORD;
            block.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(into, at, count);
            at += count;
        }
    }

    public long[] longs(String name) {
        long[] values = new long[length(name)];
        readLongs(name, values, 0);
        return values;
    }

    /** Copies an array into another, from a place on. */
    public void readLongs(String name, long[] into, int from) {
        int at = from;
        for (ByteBuffer block : wholeWords(name)) {
            int count = block.remaining() / WORD;
            block.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(into, at, count);
            at += count;
        }
    }

    public byte[] bytes(String name) {
        ByteBuffer all = ByteBuffer.allocate(allowed(name, byteCount(name), "bytes"));
        chunks(name).forEach(chunk -> chunk.copyTo(all));
        return all.array();
    }

    /** Read-only views of an array of any size, in order. */
    public List<ByteBuffer> blocks(String name) {
        List<ByteBuffer> blocks = new ArrayList<>();
        chunks(name).forEach(chunk -> blocks.add(chunk.asReadOnlyByteBuffer()));
        return blocks;
    }

    /** The size of all arrays together. */
    public long byteCount() {
        long bytes = 0;
        for (String name : arrays.keySet()) {
            bytes += byteCount(name);
        }
        return bytes;
    }

    /** Joins a received chunk to its array, without copying. */
    void append(String name, ByteString chunk) {
        arrays.computeIfAbsent(name, unused -> new ArrayList<>()).add(chunk);
    }

    /** None is larger than {@link Protocol#MAX_CHUNK_BYTES}. An empty array may have none. */
    List<ByteString> chunks(String name) {
        List<ByteString> chunks = arrays.get(name);
        if (chunks == null) {
            throw new ProtocolException("the message lacks the array '" + name + "'; it has " + arrays.keySet());
        }
        return chunks;
    }

    private long byteCount(String name) {
        long bytes = 0;
        for (ByteString chunk : chunks(name)) {
            bytes += chunk.size();
        }
        return bytes;
    }

    private Payload putWords(String name, int words, Filler filler) {
        List<ByteString> chunks = new ArrayList<>();
        for (int from = 0; from < words; ) {
            int count = Math.min(words - from, CHUNK_WORDS);
            ByteBuffer chunk = ByteBuffer.allocate(count * WORD).order(ByteOrder.LITTLE_ENDIAN);
            filler.fill(chunk, from, count);
            chunks.add(UnsafeByteOperations.unsafeWrap(chunk.array()));
            from += count;
        }
        arrays.put(name, chunks);
        return this;
    }

    /** Another client may split its chunks in the middle of a value. Only such values are joined by copying. */
    private List<ByteBuffer> wholeWords(String name) {
        List<ByteBuffer> whole = new ArrayList<>();
        ByteBuffer split = null;
        for (ByteBuffer block : blocks(name)) {
            while (split != null && block.hasRemaining()) {
                if (!split.put(block.get()).hasRemaining()) {
                    whole.add(split.flip());
                    split = null;
                }
            }
            int end = block.limit() - block.remaining() % WORD;
            whole.add(block.slice(block.position(), end - block.position()));
            if (end < block.limit()) {
                split = ByteBuffer.allocate(WORD).put(block.position(end));
            }
        }
        return whole;
    }

    private static int allowed(String name, long length, String unit) {
        if (length > MAX_LENGTH) {
            throw new ProtocolException("the array '" + name + "' has " + length + " " + unit
                    + ", and a Java array holds " + MAX_LENGTH + ". Divide the work among more processes");
        }
        return (int) length;
    }
}
