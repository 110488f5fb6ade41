package dev.simoom.coupler.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.frames.FrameHead;
import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.frames.FramePart;
import dev.simoom.core.frames.FrameSlices;
import dev.simoom.core.frames.StoredFrame;
import dev.simoom.core.particles.BatchFile;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.particles.StoredPart;
import dev.simoom.coupler.packing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameSlicesTest {
    @TempDir
    Path folder;

    private static ParticleBatch particles(LongStream ids) {
        ParticleBatch batch = new ParticleBatch();
        ids.sorted().distinct().forEach(id -> batch.set(batch.add(id, 0), ParticleBatch.VY, (double) id));
        return batch;
    }

    @Test
    void workersWithScatteredIdsWriteOneFrameInIdOrder() throws IOException {
        long last = (1L << 53) - 1;
        ParticleBatch all = particles(LongStream.concat(
                LongStream.concat(LongStream.range(0, 5000), LongStream.of(last)),
                new Random(1).longs(999, 5000, last)));
        List<Integer> sizes = List.of(2500, 2500, 998, 2);
        // One worker has nothing, and one has nothing in the later parts.
        List<ParticleBatch> workers = List.of(
                all.select(i -> i < 2400 && i % 9 != 0), new ParticleBatch(), all.select(i -> i >= 2400 || i % 9 == 0));
        List<long[]> ends = IdQuantiles.ends(
                sizes,
                ids -> workers.stream()
                        .map(Cases::ids)
                        .map(own -> Arrays.stream(ids)
                                .map(id -> Arrays.stream(own)
                                        .filter(any -> any < id)
                                        .count())
                                .toArray())
                        .toList());
        List<long[]> starts = new ArrayList<>();
        for (ParticleBatch own : workers) {
            starts.add(FrameSlices.write(
                    folder,
                    starts.size(),
                    ends.get(starts.size()),
                    (offset, limit) -> own.select(i -> i >= offset && i < offset + limit)));
        }
        FrameHead head = new FrameHead(Cases.parse(Cases.CUBE), 0, all.size(), sizes.size());
        for (int part = 0; part < sizes.size(); part++) {
            int first = part;
            FrameSlices.merge(
                    folder.resolve(FrameLayout.particleFile(0, part)),
                    head,
                    new FramePart(sizes.get(part), List.of()),
                    IntStream.range(0, 6)
                            .mapToLong(k -> starts.get(k / 2)[first + k % 2])
                            .toArray());
        }
        ParticleBatch read = new ParticleBatch();
        StoredFrame.open(folder, 0).forEach(read::addAll);
        assertThat(Arrays.mismatch(read.toWords(), all.toWords())).isEqualTo(-1);
    }

    @Test
    void everyChangedByteEveryCutAndAnotherPartIsDamage() throws IOException {
        StoredPart part = StoredPart.write(folder, 0, particles(LongStream.of(7)));
        assertThat(StoredPart.fromWords(StoredPart.toWords(List.of(part)))).containsExactly(part);
        Path file = StoredPart.file(folder, 0);
        byte[] sound = Files.readAllBytes(file);
        var unused = StoredPart.write(folder, 1, particles(LongStream.of(8)));
        List<byte[]> wrong = new ArrayList<>(List.of(Files.readAllBytes(StoredPart.file(folder, 1))));
        for (int at = 0; at < sound.length; at++) {
            wrong.add(Arrays.copyOf(sound, at));
            wrong.add(sound.clone());
            wrong.get(wrong.size() - 1)[at] ^= (byte) 0x80;
        }
        assertThat(part.read(folder).id(0)).isEqualTo(7);
        for (byte[] bytes : wrong) {
            Files.write(file, bytes);
            assertThatThrownBy(() -> part.read(folder)).isInstanceOf(BatchFile.ChecksumException.class);
        }
    }
}
