package dev.simoom.core.frames;

import dev.simoom.core.particles.BatchFile;
import dev.simoom.core.particles.IdMerge;
import dev.simoom.core.particles.ParticleBatch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * How workers write a frame through a folder that they share. A frame's parts are ranges of ids, and a worker holds a
 * region of space. So each worker first writes a scratch file, with one slice for each part. The writer of a part then merges
 * that part's slices. The frame is the same as one that a single process writes.
 */
public final class FrameSlices {
    /** A writer holds one batch of every worker, so they are small. */
    private static final int BATCH = 2048;

    /** A worker's particles in id order. */
    public interface Source {
        ParticleBatch read(int offset, int limit);
    }

    private FrameSlices() {}

    /**
     * Writes a worker's scratch file. Returns where each slice starts in it, and then where the last one ends.
     *
     * @param ends for each part, how many of the worker's particles belong to it or to earlier parts
     */
    public static long[] write(Path folder, int rank, long[] ends, Source particles) throws IOException {
        long[] starts = new long[ends.length + 1];
        try (BatchFile file = BatchFile.create(scratch(folder, rank))) {
            for (int part = 0, offset = 0; part < ends.length; starts[++part] = file.position()) {
                while (offset < ends[part]) {
                    int count = (int) Math.min(BATCH, ends[part] - offset);
                    file.write(particles.read(offset, count));
                    offset += count;
                }
            }
        }
        return starts;
    }

    /**
     * Writes a part's file, and syncs it.
     *
     * @param part empty, and of the right size
     * @param ranges for each worker, where the part's slice starts and ends in its scratch file
     */
    public static void merge(Path file, FrameHead head, FramePart part, long[] ranges) throws IOException {
        List<BatchFile> open = new ArrayList<>();
        try {
            List<Supplier<ParticleBatch>> slices = new ArrayList<>();
            for (int rank = 0; rank < ranges.length / 2; rank++) {
                long end = ranges[2 * rank + 1];
                if (ranges[2 * rank] < end) {
                    BatchFile slice = BatchFile.open(scratch(file.resolveSibling(""), rank), ranges[2 * rank]);
                    open.add(slice);
                    slices.add(() -> next(slice, end));
                }
            }
            IdMerge.merge(slices, batch -> {
                for (int i = 0; i < batch.size(); i++) {
                    part.add(batch, i);
                }
            });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } finally {
            for (BatchFile slice : open) {
                slice.close();
            }
        }
        if (!part.isFull()) {
            throw new IllegalStateException("the slices of " + file + " hold only " + part.size() + " particles");
        }
        head.write(file, head.contentOf(part));
        try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
            written.force(true);
        }
    }

    private static ParticleBatch next(BatchFile slice, long end) {
        try {
            return slice.position() < end ? slice.read() : new ParticleBatch();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path scratch(Path folder, int rank) {
        return folder.resolve("slices-" + rank + ".bin");
    }
}
