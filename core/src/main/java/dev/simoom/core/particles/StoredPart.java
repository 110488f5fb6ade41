package dev.simoom.core.particles;

import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One of the files of particles that a worker has written for a checkpoint: a {@link BatchFile} with one batch.
 *
 * @param bounds of the particles' centres
 */
public record StoredPart(int number, long bytes, int checksum, Box bounds) {
    private static final int WORDS = 9;

    public static Path file(Path folder, int number) {
        return folder.resolve(String.format(Locale.ROOT, "particles-%05d.bin", number));
    }

    /** Writes the file and syncs it. */
    public static StoredPart write(Path folder, int number, ParticleBatch batch) throws IOException {
        Bounds bounds = new Bounds();
        for (int i = 0; i < batch.size(); i++) {
            bounds.include(batch.get(i, ParticleBatch.X), batch.get(i, ParticleBatch.Y), batch.get(i, ParticleBatch.Z));
        }
        try (BatchFile file = BatchFile.create(file(folder, number))) {
            file.write(batch);
            file.sync();
            return new StoredPart(number, file.position(), file.checksum(), bounds.box());
        }
    }

    /** @throws BatchFile.ChecksumException also for an intact file that is not this one */
    public ParticleBatch read(Path folder) throws IOException {
        try (BatchFile file = BatchFile.open(file(folder, number), 0)) {
            ParticleBatch batch = file.read();
            if (file.checksum() != checksum || file.position() != bytes) {
                throw new BatchFile.ChecksumException(file(folder, number));
            }
            return batch;
        }
    }

    public static long[] toWords(List<StoredPart> parts) {
        return parts.stream()
                .flatMapToLong(part -> LongStream.concat(
                        LongStream.of(part.number, part.bytes, part.checksum),
                        IntStream.range(0, 6)
                                .mapToDouble(k -> (k < 3 ? part.bounds.min() : part.bounds.max()).get(k % 3))
                                .mapToLong(Double::doubleToLongBits)))
                .toArray();
    }

    public static List<StoredPart> fromWords(long[] words) {
        return IntStream.range(0, words.length / WORDS)
                .map(part -> WORDS * part)
                .mapToObj(at -> new StoredPart(
                        (int) words[at],
                        words[at + 1],
                        (int) words[at + 2],
                        Bounds.of(Arrays.stream(words, at + 3, at + WORDS)
                                        .mapToObj(Double::longBitsToDouble)
                                        .toList())
                                .box()))
                .toList();
    }
}
