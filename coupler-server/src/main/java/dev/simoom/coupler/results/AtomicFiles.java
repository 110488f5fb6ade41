package dev.simoom.coupler.results;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** Files are written under a temporary name, synced and renamed, so that a name never stands for half a file. */
public final class AtomicFiles {
    static final String SUFFIX = ".tmp";

    private AtomicFiles() {}

    /** Writes or replaces a file in UTF-8. A failure throws {@link ResultException}, and leaves the old one as it was. */
    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    static void write(Path file, byte[] bytes) {
        try {
            Files.write(begin(file), bytes);
            publish(file);
        } catch (IOException e) {
            throw abandon(file, e);
        }
    }

    /** Replaces a file by writing over a spare one that is at least as long, so it needs no free space. */
    static void writeOver(Path spare, Path file, byte[] bytes) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(spare.toFile(), "rw")) {
            out.write(bytes);
            out.setLength(bytes.length);
            out.getFD().sync();
        }
        Files.move(spare, file, StandardCopyOption.ATOMIC_MOVE);
        Folders.sync(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }

    /** Where to write the draft of a file. Nothing is there yet: jhdf would not truncate it. */
    static Path begin(Path file) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        Files.deleteIfExists(of(file));
        return of(file);
    }

    static void publish(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(of(file), StandardOpenOption.WRITE)) {
            channel.force(false);
        }
        Files.move(of(file), file, StandardCopyOption.ATOMIC_MOVE);
        Folders.sync(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }

    /** Gives back the draft's space, and returns the exception to throw. */
    static ResultException abandon(Path file, IOException cause) {
        try {
            Files.deleteIfExists(of(file));
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
        return new ResultException(file, cause);
    }

    private static Path of(Path file) {
        return file.resolveSibling(file.getFileName() + SUFFIX);
    }
}
