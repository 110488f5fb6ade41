package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Workers that write and read their own particles give the same results as a coupler that streams them. */
@Isolated
@Tag("system")
class SharedFolderTest {
    @TempDir
    Path scratch;

    private static CaseRun byWorkers(Supplier<CaseRun> run) {
        System.setProperty("simoom.streamUpTo", "0");
        try {
            return run.get().succeeded();
        } finally {
            System.clearProperty("simoom.streamUpTo");
        }
    }

    private static Object[] flags(int workers, double end) {
        return Stream.concat(
                        Stream.of("--dem-workers", workers, "--threads", workers == 2 ? 2 : 1),
                        Stream.of(
                                        "time.end=" + end,
                                        "output.every=1e-3",
                                        "output.include=[force, drag, contacts]",
                                        "checkpoint.every=2e-3")
                                .flatMap(setting -> Stream.of("--set", setting)))
                .toArray();
    }

    private static int formatOf(CaseRun run, String checkpoint) throws IOException {
        Path state = run.folder().resolve("checkpoints").resolve(checkpoint).resolve("state.bin");
        return ByteBuffer.wrap(Files.readAllBytes(state)).getInt(8);
    }

    private static void assertSameFrames(CaseRun run, CaseRun reference) {
        SameBitsTest.assertSame(run, reference);
        String[] names = reference.folder().resolve("frames").toFile().list();
        assertThat(run.folder().resolve("frames").toFile().list()).containsExactlyInAnyOrder(names);
        Stream.concat(Stream.of("particles.xmf"), Stream.of(names).map(name -> "frames/" + name))
                .forEach(name -> assertThat(run.folder().resolve(name))
                        .hasSameBinaryContentAs(reference.folder().resolve(name)));
    }

    @Test
    void framesAreTheSameAndAResumeSurvivesDamageOnOtherWorkers() throws IOException {
        Path caseFile = BusyCase.write(scratch, 31);
        CaseRun streamed = CaseRun.of(scratch, caseFile, flags(1, 0.006));
        assertThat(formatOf(streamed, "step-000000012")).isEqualTo(1);

        CaseRun first = byWorkers(() -> CaseRun.of(scratch, caseFile, flags(3, 0.004)));
        assertThat(formatOf(first, "step-000000008")).isEqualTo(2);
        assertThat(first.folder().resolve("simoom.log")).content().doesNotContain("The coupler writes");
        assertSameFrames(byWorkers(() -> first.resume(flags(2, 0.006))), streamed);
        assertThat(first.folder().resolve("simoom.log")).content().doesNotContain("Workers cannot read");

        // Only a checksum shows this, so it is found after some parts have been loaded.
        Path checkpoints = first.folder().resolve("checkpoints");
        Path part = checkpoints.resolve("step-000000012/particles-00001.bin");
        byte[] bytes = Files.readAllBytes(part);
        bytes[bytes.length / 2] ^= 1;
        Files.write(part, bytes);
        Files.createDirectories(checkpoints.resolve("draft-123e4567-e89b-12d3-a456-426614174000/left-over"));
        assertSameFrames(first.resume(flags(4, 0.006)).succeeded(), streamed);
        assertThat(first.folder().resolve("simoom.log")).content().contains("particles-00001.bin fails its checksum");
        assertThat(checkpoints.toFile().list())
                .containsExactlyInAnyOrder("damaged-step-000000012", "step-000000008", "step-000000012");
    }
}
