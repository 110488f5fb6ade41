package dev.simoom.coupler.checkpoint;

import dev.simoom.core.input.InputException;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * Named arrays in one file. On disk, big-endian: the magic "SIMOOMCK", the format, the number of sections, each section's
 * name, length and bytes, then a CRC-32C of all that.
 */
public final class Sections {
    static final int FORMAT = 1;

    private static final long MAGIC = 0x53494d4f4f4d434bL;

    private final Map<String, byte[]> sections = new LinkedHashMap<>();

    public Sections putBytes(String name, byte[] bytes) {
        sections.put(name, bytes);
        return this;
    }

    public Sections putLongs(String name, long... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * values.length);
        bytes.asLongBuffer().put(values);
        return putBytes(name, bytes.array());
    }

    public Sections putDoubles(String name, double... values) {
        return putLongs(
                name,
                Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray());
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

    public byte[] bytes(String name) {
        return Objects.requireNonNull(sections.get(name), name);
    }

    public long[] longs(String name) {
        long[] values = new long[bytes(name).length / Long.BYTES];
        ByteBuffer.wrap(bytes(name)).asLongBuffer().get(values);
        return values;
    }

    public double[] doubles(String name) {
        return Arrays.stream(longs(name)).mapToDouble(Double::longBitsToDouble).toArray();
    }

    public Map<String, String> map(String name) {
        String[] words = new String(bytes(name), StandardCharsets.UTF_8).split("\0", -1);
        Map<String, String> map = new LinkedHashMap<>();
        for (int i = 0; i + 1 < words.length; i += 2) {
            map.put(words[i], words[i + 1]);
        }
        return map;
    }

    /** Writes the file and syncs it. */
    void write(Path path) throws IOException {
        try (FileOutputStream file = new FileOutputStream(path.toFile())) {
            CRC32C checksum = new CRC32C();
            DataOutputStream out =
                    new DataOutputStream(new CheckedOutputStream(new BufferedOutputStream(file), checksum));
            out.writeLong(MAGIC);
            out.writeInt(FORMAT);
            out.writeInt(sections.size());
            for (Map.Entry<String, byte[]> section : sections.entrySet()) {
                out.writeUTF(section.getKey());
                out.writeInt(section.getValue().length);
                out.write(section.getValue());
            }
            out.writeInt((int) checksum.getValue());
            out.flush();
            file.getFD().sync();
        }
    }

    /** @throws IOException also if the file is damaged */
    static Sections read(Path path) throws IOException {
        byte[] bytes = Files.readAllBytes(path);
        int end = bytes.length - Integer.BYTES;
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, Math.max(0, end));
        ByteBuffer view = ByteBuffer.wrap(bytes);
        if (end < 16 || view.getLong(0) != MAGIC || view.getInt(end) != (int) checksum.getValue()) {
            throw new IOException(path.getFileName() + " fails its checksum");
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, Long.BYTES, end - Long.BYTES));
        int format = in.readInt();
        if (format > FORMAT) {
            throw new InputException(path + " has checkpoint format " + format + ", but this Simoom reads format "
                    + FORMAT + ". Use a newer Simoom.");
        }
        Sections read = new Sections();
        for (int count = in.readInt(); count > 0; count--) {
            String name = in.readUTF();
            byte[] section = new byte[in.readInt()];
            in.readFully(section);
            read.putBytes(name, section);
        }
        return read;
    }
}
