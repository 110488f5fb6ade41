package dev.simoom.coupler.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("FloatingPointLiteralPrecision") // 2e23 is a number that JDK 17 prints with more digits.
class RunFolderTest {
    @TempDir
    Path run;

    @Test
    void twoRunsCannotShareAFolder() {
        try (RunFolder first = RunFolder.open(run, false, false)) {
            first.write("case.yaml", "first");
            assertThatThrownBy(() -> RunFolder.open(run.resolve("."), true, false))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("in use by another run");
        }
        assertThatThrownBy(() -> RunFolder.open(run, false, false))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--force");
        RunFolder.open(run, false, true).close();
        assertThat(run.resolve("case.yaml")).hasContent("first");
    }

    @Test
    void forceDeletesOnlyWhatRunsWrote() throws IOException {
        try (RunFolder folder = RunFolder.open(run, false, false)) {
            folder.write("case.yaml", "");
            folder.write("probes/speed.csv", "");
            SampleRun.write(new Frames(folder, SampleRun.CASE, 4), 0, 6);
            Files.createFile(
                    Files.createDirectory(folder.checkpoints().resolve("7")).resolve("state"));
        }
        List<String> own = List.of("frames/mesh.h5", "notes.txt", "probes/measured.csv");
        for (String name : own) {
            Files.createFile(run.resolve(name));
        }
        RunFolder.open(run, true, false).close();
        assertThat(SampleRun.files(run))
                .filteredOn(name -> !name.startsWith("."))
                .isEqualTo(own);
    }

    @Test
    void aResumeKeepsATableWhoseHeaderHasChanged() throws IOException {
        try (RunFolder folder = RunFolder.open(run, false, false)) {
            String resaved = "time;particles\r\n0;3\r\n";
            Files.writeString(run.resolve("history.csv"), resaved);
            new History(folder, List.of()).rewind(1);

            assertThat(Files.readString(run.resolve("replaced-history.csv"))).isEqualTo(resaved);
        }
    }

    @Test
    void aUsersOwnCaseIsSafeEvenFromForce() throws IOException {
        Files.writeString(run.resolve("case.yaml"), "mine");
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(() -> RunFolder.open(run, true, false)).hasMessageContaining("not written by a run");
        }
        assertThat(run.resolve("case.yaml")).hasContent("mine");
    }

    @Test
    void historyResumesAfterARowThatWasCutShort() throws IOException {
        try (RunFolder folder = RunFolder.open(run, false, false)) {
            History history = new History(folder, List.of("floor_force_z"));
            history.append(0, 3, 2e23, new Vec3(1e-5, -0.0, 0.5), Vec3.ZERO, 7);
            history.append(0.1, 3, 1, Vec3.ZERO, Vec3.ZERO, 8);
        }
        Files.writeString(run.resolve("history.csv"), "0.2,3,1.", StandardOpenOption.APPEND);
        try (RunFolder folder = RunFolder.open(run, false, true)) {
            History history = new History(folder, List.of("floor_force_z"));
            history.rewind(1);
            history.append(0.1, 4, 1, Vec3.ZERO, new Vec3(1, 2, 3), 9);
            assertThat(history.rows()).isEqualTo(2);
        }
        // JDK 17's own Double.toString writes 2e23 as 1.9999999999999998E23.
        assertThat(Files.readAllLines(run.resolve("history.csv")))
                .containsExactly(
                        "time,particles,kinetic_energy,particle_momentum_x,particle_momentum_y,particle_momentum_z,"
                                + "fluid_momentum_x,fluid_momentum_y,fluid_momentum_z,floor_force_z",
                        "0.0,3,2.0E23,1.0E-5,0.0,0.5,0.0,0.0,0.0,7.0",
                        "0.1,4,1.0,0.0,0.0,0.0,1.0,2.0,3.0,9.0");
    }

    @Test
    void aDeletedTableDoesNotStopAResume() throws IOException {
        try (RunFolder folder = RunFolder.open(run, false, true)) {
            RowFile table = folder.rows("table", "head\n", "tail");
            table.rewind(2);
            table.append(List.of("third", "fourth"));
            table.rewind(3);
        }
        assertThat(Files.readString(run.resolve("table"))).isEqualTo("head\n\n\nthird\ntail");
    }

    @Test
    void theSummaryIsOrderedJsonWithAFormat() {
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put("status", "a \"b\"");
        entries.put("particles", Map.of("present", 5L));
        entries.put("momentum", new Vec3(2e23, Double.NaN, 1));
        try (RunFolder folder = RunFolder.open(run, false, false)) {
            Summary.write(folder, entries);
        }
        assertThat(run.resolve("summary.json")).hasContent("""
                {
                  "format": 1,
                  "status": "a \\"b\\"",
                  "particles": {
                    "present": 5
                  },
                  "momentum": [ 2.0E23, null, 1.0 ]
                }
                """);
    }

    @Test
    void theDigestIsThatOfThePackedState() {
        StateDigest digest = new StateDigest();
        digest.accept(SampleRun.particles(0, 1));
        digest.accept(SampleRun.particles(1, 3));
        // From Python's hashlib, over struct.pack("<q11d", ...) of each particle.
        assertThat(digest.finish()).isEqualTo("c9d76fcc21c07f1c586e77dd32faff1f9f31aebd3855e88336afd564e92f0274");
    }
}
