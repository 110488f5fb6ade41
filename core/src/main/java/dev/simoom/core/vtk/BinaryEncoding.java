package dev.simoom.core.vtk;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.input.Spelling;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;

/**
 * How an XML file stores binary arrays. Without a compressor, an array follows its size in bytes. With one, it is cut
 * into blocks, and follows their number, the size of a block and of the last one, and each block's compressed size.
 *
 * @param header the type of those sizes
 * @param compressor empty if there is none
 */
record BinaryEncoding(ByteOrder order, NumberType header, String compressor) {
    private static final int MAX_BLOCK_BYTES = 1 << 30;
    private static final int MAX_LZ4_RATIO = 256;

    void read(InputStream in, NumberType type, long count, PointArray into) throws IOException {
        if (compressor.isEmpty()) {
            requireSize(sizes(in, 1)[0], count * type.bytes);
            type.read(in, order, count, into::add);
            return;
        }
        long[] layout = sizes(in, 3);
        long blocks = layout[0];
        long last = layout[2] > 0 ? layout[2] : layout[1];
        requireSize(blocks == 0 ? 0 : (blocks - 1) * layout[1] + last, count * type.bytes);
        long[] compressed = sizes(in, blocks);
        byte[] rest = {};
        for (int block = 0; block < compressed.length; block++) {
            byte[] expanded = expand(in, compressed[block], block + 1 < blocks ? layout[1] : last);
            // A block may end within a number.
            byte[] bytes = Arrays.copyOf(rest, rest.length + expanded.length);
            System.arraycopy(expanded, 0, bytes, rest.length, expanded.length);
            type.read(new ByteArrayInputStream(bytes), order, bytes.length / type.bytes, into::add);
            rest = Arrays.copyOfRange(bytes, bytes.length - bytes.length % type.bytes, bytes.length);
        }
    }

    private long[] sizes(InputStream in, long count) throws IOException {
        LongArrayList sizes = new LongArrayList();
        header.read(in, order, count, size -> sizes.add((long) size));
        return sizes.toArray();
    }

    private byte[] expand(InputStream in, long compressed, long size) throws IOException {
        if (compressed < 0 || size < 0 || Math.max(compressed, size) > MAX_BLOCK_BYTES) {
            throw damaged();
        }
        byte[] packed = in.readNBytes((int) compressed);
        if (packed.length < compressed) {
            throw new EOFException();
        }
        try {
            byte[] bytes =
                    switch (compressor) {
                        case "vtkZLibDataCompressor" -> inflate(packed, (int) size);
                        case "vtkLZ4DataCompressor" ->
                            LZ4Factory.safeInstance().safeDecompressor().decompress(packed, (int)
                                    Math.min(size, MAX_LZ4_RATIO * compressed));
                        default ->
                            throw new IOException("it is compressed by " + Spelling.shown(compressor)
                                    + ". Save it with ZLib, LZ4 or no compressor.");
                    };
            if (bytes.length != size) {
                throw damaged();
            }
            return bytes;
        } catch (ZipException | LZ4Exception e) {
            throw damaged();
        }
    }

    /** Asks for one byte too many, so that zlib reaches its checksum. */
    private static byte[] inflate(byte[] packed, int size) throws IOException {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(size + 1);
        }
    }

    private static void requireSize(long stated, long due) throws IOException {
        if (stated != due) {
            throw new IOException(
                    "an array has " + stated + " bytes, but its points need " + due + ". Write the file again.");
        }
    }

    private static IOException damaged() {
        return new IOException("a compressed array is damaged. Copy or write the file again.");
    }
}
