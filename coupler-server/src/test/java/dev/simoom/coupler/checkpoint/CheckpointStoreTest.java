package dev.simoom.coupler.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.InputException;
import dev.simoom.core.particles.ParticleBatch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointStoreTest {
    @TempDir
    Path root;

    private CheckpointStore write(long... steps) {
        CheckpointStore store = new CheckpointStore(root);
        ParticleBatch batch = new ParticleBatch();
        batch.add(1, 0);
        for (long step : steps) {
            store.write(step, new Sections().putDoubles("time", (double) step), sink -> sink.accept(batch));
        }
        return store;
    }

    /** A folder in place of the file gives a read error even to root, whom no permission stops. */
    @ParameterizedTest
    @ValueSource(strings = {"state.bin", "particles-00000.bin"})
    void aReadErrorIsNotDamage(String name) throws IOException {
        CheckpointStore store = write(1, 2);
        Path file = root.resolve("step-000000002").resolve(name);
        Path away = Files.move(file, file.resolveSibling("away"));
        Files.createDirectory(file);

        assertThatThrownBy(store::latest)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("cannot read " + file, "left as it is");

        Files.delete(file);
        Files.move(away, file);
        assertThat(store.latest().orElseThrow().step()).isEqualTo(2);
    }

    @Test
    void aDamagedCheckpointIsSetAsideAndNeverDeleted() throws IOException {
        CheckpointStore store = write(1);
        for (String content : List.of("first", "second")) {
            write(2);
            Files.writeString(root.resolve("step-000000002/state.bin"), content);
            store.setAsideAfter(store.latest().orElseThrow().step());
        }
        write(2, 3, 4);

        assertThat(root.toFile().list())
                .containsExactlyInAnyOrder(
                        "damaged-step-000000002", "damaged-2-step-000000002", "step-000000003", "step-000000004");
        assertThat(root.resolve("damaged-step-000000002/state.bin")).hasContent("first");
    }

    @Test
    void everyChangedByteAndEveryCutIsDamage() throws IOException {
        Path file = root.resolve("file");
        SectionFile.write(new Sections().putLongs("a", 1, 2).putBytes("b", new byte[3]), file);
        byte[] sound = Files.readAllBytes(file);
        for (int at = 0; at < sound.length; at++) {
            for (int bit : new int[] {0x40, 0x80}) {
                byte[] changed = sound.clone();
                changed[at] ^= (byte) bit;
                Files.write(file, changed);
                assertThatThrownBy(() -> SectionFile.read(file)).isInstanceOf(DamagedException.class);
            }
            Files.write(file, Arrays.copyOf(sound, at));
            assertThatThrownBy(() -> SectionFile.read(file)).isInstanceOf(DamagedException.class);
        }
    }

    @Test
    void aLaterFormatIsNotDamage() throws IOException {
        byte[] bytes = new byte[40];
        ByteBuffer view = ByteBuffer.wrap(bytes)
                .putLong(0x53494d4f4f4d434bL)
                .putInt(SectionFile.FORMAT + 1)
                .putInt(-1);
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, 36);
        view.putInt(36, (int) checksum.getValue());
        Path file = Files.write(root.resolve("file"), bytes);

        assertThatThrownBy(() -> SectionFile.read(file)).hasMessageContaining("Use a newer Simoom");
    }

    /** The small limit stands for the 2 GiB of an entry. */
    @Test
    void aSectionLongerThanAnEntryContinuesInTheNext() throws IOException {
        double[] values = new Random(1).doubles(400_000).toArray();
        Path file = root.resolve("file");
        SectionFile.write(
                new Sections()
                        .putDoubles("long", values)
                        .putLongs("empty")
                        .putBlocks(
                                "blocks", List.of(ByteBuffer.wrap(new byte[] {1, 2}), ByteBuffer.wrap(new byte[] {3}))),
                file,
                1_600_000);
        Sections read = SectionFile.read(file);

        assertThat(Arrays.equals(read.doubles("long"), values)).isTrue();
        assertThat(read.longs("empty")).isEmpty();
        assertThat(read.bytes("blocks")).containsExactly(1, 2, 3);
    }
}
