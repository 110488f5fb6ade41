package dev.simoom.coupler.checkpoint;

import dev.simoom.core.input.InputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * {@link Sections} on disk, big-endian: the magic "SIMOOMCK", the format, the number of entries, each entry's name,
 * length and bytes, then a CRC-32C of all that. A length has 32 bits, so a longer section continues in further entries
 * of the same name.
 */
final class SectionFile {
    /** The newest format. It is that of a checkpoint whose parts the workers wrote. All other files are still in format 1. */
    static final int FORMAT = 2;

    /** Only format 2 has a section of this name. */
    static final String STORED_PARTS = "stored_parts";

    private static final long MAGIC = 0x53494d4f4f4d434bL;
    /** A whole number of 8-byte values, so that no value is cut in two. */
    private static final int MAX_ENTRY_BYTES = Integer.MAX_VALUE - 7;

    private SectionFile() {}

    /** Writes the file and syncs it. */
    static void write(Sections sections, Path path) throws IOException {
        write(sections, path, MAX_ENTRY_BYTES);
    }

    static void write(Sections sections, Path path, int maxEntryBytes) throws IOException {
        try (FileOutputStream file = new FileOutputStream(path.toFile())) {
            CRC32C checksum = new CRC32C();
            DataOutputStream out =
                    new DataOutputStream(new CheckedOutputStream(new BufferedOutputStream(file), checksum));
            out.writeLong(MAGIC);
            out.writeInt(sections.has(STORED_PARTS) ? FORMAT : 1);
            out.writeInt(Math.toIntExact(sections.names().stream()
                    .mapToLong(name -> 1 + Math.max(0, sections.byteCount(name) - 1) / maxEntryBytes)
                    .sum()));
            for (String name : sections.names()) {
                writeEntries(sections, name, maxEntryBytes, out);
            }
            out.writeInt((int) checksum.getValue());
            out.flush();
            file.getFD().sync();
        }
    }

    /**
     * @throws DamagedException if the file is not as it was written
     * @throws IOException of any other kind if it cannot be read, which says nothing about its content
     */
    static Sections read(Path path) throws IOException {
        CRC32C checksum = new CRC32C();
        try (InputStream file = new BufferedInputStream(Files.newInputStream(path))) {
            DataInputStream in = new DataInputStream(new CheckedInputStream(file, checksum));
            require(in.readLong() == MAGIC, path);
            int format = in.readInt();
            Sections sections = new Sections();
            if (format <= FORMAT) {
                readEntries(in, path).forEach(sections::putBlocks);
            } else {
                // The checksum tells a later format from a damaged number.
                in.skipNBytes(Files.size(path) - Long.BYTES - 2 * Integer.BYTES);
            }
            int expected = (int) checksum.getValue();
            require(in.readInt() == expected && in.read() < 0, path);
            if (format > FORMAT) {
                throw new InputException(path + " has checkpoint format " + format + ", but this Simoom reads format "
                        + FORMAT + ". Use a newer Simoom.");
            }
            return sections;
        } catch (EOFException | UTFDataFormatException e) {
            throw damaged(path);
        }
    }

    private static void writeEntries(Sections sections, String name, int maxEntryBytes, DataOutputStream out)
            throws IOException {
        long left = sections.byteCount(name);
        byte[] buffer = new byte[(int) Math.min(left, Sections.BLOCK_BYTES)];
        Iterator<ByteBuffer> blocks = sections.blocks(name).iterator();
        ByteBuffer block = ByteBuffer.allocate(0);
        do {
            int length = (int) Math.min(left, maxEntryBytes);
            out.writeUTF(name);
            out.writeInt(length);
            left -= length;
            while (length > 0) {
                block = block.hasRemaining() ? block : blocks.next();
                int count = Math.min(Math.min(length, buffer.length), block.remaining());
                block.get(buffer, 0, count);
                out.write(buffer, 0, count);
                length -= count;
            }
        } while (left > 0);
    }

    /** Reads a block at a time, so that a damaged length allocates no more than the file holds. */
    private static Map<String, List<ByteBuffer>> readEntries(DataInputStream in, Path path) throws IOException {
        Map<String, List<ByteBuffer>> sections = new LinkedHashMap<>();
        for (int entries = in.readInt(); entries > 0; entries--) {
            List<ByteBuffer> blocks = sections.computeIfAbsent(in.readUTF(), unused -> new ArrayList<>());
            int left = in.readInt();
            require(left >= 0, path);
            while (left > 0) {
                byte[] block = new byte[Math.min(left, Sections.BLOCK_BYTES)];
                in.readFully(block);
                blocks.add(ByteBuffer.wrap(block));
                left -= block.length;
            }
        }
        return sections;
    }

    private static void require(boolean intact, Path path) throws DamagedException {
        if (!intact) {
            throw damaged(path);
        }
    }

    private static DamagedException damaged(Path path) {
        return new DamagedException(path.getFileName() + " fails its checksum");
    }
}
