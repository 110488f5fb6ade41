package dev.simoom.coupler.checkpoint;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Named arrays, which {@link SectionFile} stores in one file. Each is held big-endian as a list of blocks, so it may be
 * larger than the 2 GiB of one Java array of bytes.
 */
@SuppressWarnings("ByteBufferBackingArray") // Its buffers come from allocate.
public final class Sections {
    /** A whole number of 8-byte values. */
    static final int BLOCK_BYTES = 1 << 20;

    private final Map<String, List<ByteBuffer>> sections = new LinkedHashMap<>();

    private interface Transfer {
        void copy(ByteBuffer block, int from, int count);
    }

    public Sections putBytes(String name, byte[] bytes) {
        return putBlocks(name, List.of(ByteBuffer.wrap(bytes)));
    }

    /** Puts the bytes of these blocks, one after another, without a copy. Read them back with {@link #blocks}. */
    public Sections putBlocks(String name, List<ByteBuffer> blocks) {
        sections.put(name, blocks);
        return this;
    }

    public Sections putLongs(String name, long... values) {
        return putWords(
                name, values.length, (block, from, n) -> block.asLongBuffer().put(values, from, n));
    }

    public Sections putDoubles(String name, double... values) {
        return putWords(
                name, values.length, (block, from, n) -> block.asDoubleBuffer().put(values, from, n));
    }

    /** No key or value may hold a NUL character. */
    public Sections putMap(String name, Map<String, String> map) {
        StringBuilder text = new StringBuilder();
        map.forEach((key, value) -> text.append(key).append('\0').append(value).append('\0'));
        return putBytes(name, text.toString().getBytes(StandardCharsets.UTF_8));
    }

    public boolean has(String name) {
        return sections.containsKey(name);
    }

    /** Read-only views of a section of any size, in order. */
    public List<ByteBuffer> blocks(String name) {
        return Objects.requireNonNull(sections.get(name), name).stream()
                .map(ByteBuffer::asReadOnlyBuffer)
                .toList();
    }

    /** For a section below 2 GiB. */
    public byte[] bytes(String name) {
        ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(byteCount(name)));
        blocks(name).forEach(all::put);
        return all.array();
    }

    public long[] longs(String name) {
        long[] values = new long[Math.toIntExact(byteCount(name) / Long.BYTES)];
        readWords(name, (block, from, n) -> block.asLongBuffer().get(values, from, n));
        return values;
    }

    public double[] doubles(String name) {
        double[] values = new double[Math.toIntExact(byteCount(name) / Double.BYTES)];
        readWords(name, (block, from, n) -> block.asDoubleBuffer().get(values, from, n));
        return values;
    }

    public Map<String, String> map(String name) {
        String[] words = new String(bytes(name), StandardCharsets.UTF_8).split("\0", -1);
        Map<String, String> map = new LinkedHashMap<>();
        for (int i = 0; i + 1 < words.length; i += 2) {
            map.put(words[i], words[i + 1]);
        }
        return map;
    }

    List<String> names() {
        return List.copyOf(sections.keySet());
    }

    long byteCount(String name) {
        return blocks(name).stream().mapToLong(ByteBuffer::remaining).sum();
    }

    private Sections putWords(String name, int words, Transfer transfer) {
        List<ByteBuffer> blocks = new ArrayList<>();
        for (int from = 0; from < words; ) {
            int count = Math.min(words - from, BLOCK_BYTES / Long.BYTES);
            ByteBuffer block = ByteBuffer.allocate(count * Long.BYTES);
            transfer.copy(block, from, count);
            blocks.add(block);
            from += count;
        }
        return putBlocks(name, blocks);
    }

    private void readWords(String name, Transfer transfer) {
        int from = 0;
        for (ByteBuffer block : blocks(name)) {
            int count = block.remaining() / Long.BYTES;
            transfer.copy(block, from, count);
            from += count;
        }
    }
}
