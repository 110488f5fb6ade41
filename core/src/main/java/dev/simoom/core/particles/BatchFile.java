package dev.simoom.core.particles;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.CRC32C;

/**
 * A file of batches, which one worker writes for others. Each is stored big-endian as the number of its words (32 bits),
 * {@link ParticleBatch#toWords the words}, and a CRC-32C of both.
 */
public final class BatchFile implements AutoCloseable {
    /** The file was read without error, and is not what was written. */
    public static final class ChecksumException extends IOException {
        private static final long serialVersionUID = 1L;

        public ChecksumException(Path file) {
            super(file.getFileName() + " fails its checksum");
        }
    }

    private static final int BLOCK_WORDS = 1 << 15;

    private final Path path;
    private final FileChannel file;
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK_WORDS * Long.BYTES);
    private final CRC32C checksum = new CRC32C();
    private long position;

    private BatchFile(Path path, FileChannel file, long position) {
        this.path = path;
        this.file = file;
        this.position = position;
    }

    /** It never replaces a file, and never creates a folder. */
    public static BatchFile create(Path path) throws IOException {
        return new BatchFile(path, FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), 0);
    }

    /** @param position where a batch starts */
    public static BatchFile open(Path path, long position) throws IOException {
        return new BatchFile(path, FileChannel.open(path), position);
    }

    /** Where the next batch starts. */
    public long position() {
        return position;
    }

    /** Of the last batch that was written or read. */
    public int checksum() {
        return (int) checksum.getValue();
    }

    public void write(ParticleBatch batch) throws IOException {
        long[] words = batch.toWords();
        checksum.reset();
        checksum.update(block.clear().putInt(words.length).flip().duplicate());
        drain();
        for (int from = 0; from < words.length; from += BLOCK_WORDS) {
            int count = Math.min(BLOCK_WORDS, words.length - from);
            block.clear().asLongBuffer().put(words, from, count);
            checksum.update(block.limit(count * Long.BYTES).duplicate());
            drain();
        }
        block.clear().putInt(checksum()).flip();
        drain();
    }

    public ParticleBatch read() throws IOException {
        try {
            checksum.reset();
            checksum.update(fill(Integer.BYTES).duplicate());
            int length = block.getInt();
            // A damaged length must not allocate more than the file holds.
            if (length < 1 || (long) length * Long.BYTES > file.size() - position) {
                throw new ChecksumException(path);
            }
            long[] words = new long[length];
            for (int from = 0; from < length; from += BLOCK_WORDS) {
                int count = Math.min(BLOCK_WORDS, length - from);
                checksum.update(fill(count * Long.BYTES).duplicate());
                block.asLongBuffer().get(words, from, count);
            }
            if (fill(Integer.BYTES).getInt() != checksum()) {
                throw new ChecksumException(path);
            }
            return ParticleBatch.fromWords(words);
        } catch (EOFException e) {
            throw new ChecksumException(path);
        }
    }

    public void sync() throws IOException {
        file.force(true);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void drain() throws IOException {
        while (block.hasRemaining()) {
            position += file.write(block, position);
        }
    }

    private ByteBuffer fill(int bytes) throws IOException {
        for (block.clear().limit(bytes); block.hasRemaining(); ) {
            int count = file.read(block, position);
            if (count < 0) {
                throw new EOFException();
            }
            position += count;
        }
        return block.flip();
    }
}
