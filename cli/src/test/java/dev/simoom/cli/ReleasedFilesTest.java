package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The files that a release wrote open whole. Recorded numbers are only compared with what is read back; once a step is
 * taken, the references are closed forms. So a correction to the physics leaves these tests alone.
 */
@ParameterizedClass
@ValueSource(strings = "0.1.0")
class ReleasedFilesTest {
    static final Path RELEASED = Outcome.ROOT.resolve("cli/src/test/resources/released");

    /** The summary's keys that describe the state, not the timings of one process. */
    private static final List<String> STATE = List.of(
            "format",
            "time",
            "coupling_steps",
            "dem_steps",
            "dem_step",
            "state_digest",
            "particles",
            "inlets",
            "recycling",
            "momentum_balance",
            "energy_balance",
            "heat_balance",
            "thermal_steps");

    @Parameter
    String release;

    @TempDir
    Path scratch;

    @Test
    void aFrameIsReadWhole() {
        assertHolds(
                CaseRun.rows(Outcome.of("export", recorded("run")).out()),
                CaseRun.rows(CaseRun.text(recorded("export.csv"))),
                "export");
    }

    @Test
    void aRunsFolderGivesAReport() throws IOException {
        Path run = copy("run", scratch.resolve("run"));
        assertThat(Outcome.of("report", run).err()).isEmpty();
        assertThat(CaseRun.text(run.resolve("report.html"))).contains("warmth", "packing", "<svg");
    }

    /** A resume that takes no step writes the restored state out, which must be what the release wrote at that time. */
    @ParameterizedTest
    @ValueSource(strings = {"case.yaml", "run/case.yaml"})
    void aCheckpointIsReadWhole(String caseFile) throws IOException {
        CaseRun resumed = resume(caseFile, 0.06);
        Map<?, ?> summary = CaseRun.json(recorded("run/summary.json"));
        STATE.forEach(key -> assertHolds(resumed.summary(key), summary.get(key), key));
        assertThat(List.<Object>copyOf(
                        CaseRun.json(resumed.folder().resolve("summary.json")).keySet()))
                .containsAll(summary.keySet());
        for (String frame : List.of("frames/particles-000001.h5", "frames/fluid-000001.h5")) {
            assertFrameHolds(resumed.folder().resolve(frame), recorded("run").resolve(frame));
        }
        for (String probe : List.of("speed", "opacity", "warmth", "wall")) {
            String table = "probes/" + probe + ".csv";
            assertHolds(resumed.table(table), recordedTable(table), table);
        }
    }

    /** In 0.1 us, a contact that had lost its history could not build up the tangential force that holds the beads. */
    @Test
    void contactsKeepTheirHistory() throws IOException {
        Map<String, Double> row = HeatCase.lastRow(resume("case.yaml", 0.0600001), "history.csv");
        double weightAlongX = 2500 * Math.PI / 6 * 8e-9;
        assertThat(row.get("time")).isGreaterThan(0.06);
        assertThat(row.get("floor_force_x")).isCloseTo(weightAlongX, withinPercentage(50));
        assertThat(row.get("post_force_x")).isCloseTo(weightAlongX, withinPercentage(50));
    }

    @Test
    void aResumedRunContinues() throws IOException {
        CaseRun run = resume("case.yaml", 0.08);
        assertThat(run.number("momentum_balance.relative_error")).isLessThan(1e-9);
        HeatCase.assertBalanced(run);
        Map<?, ?> inlet = (Map<?, ?>) ((List<?>) run.summary("inlets")).get(0);
        assertThat(((Number) inlet.get("count")).doubleValue()).isCloseTo(730 * 0.08, within(1.0));
        assertThat(run.particles().stream().map(particle -> particle.get("id"))).doesNotHaveDuplicates();
        assertThat(run.table("history.csv")).hasSize(81);
        assertHolds(run.table("history.csv").subList(0, 61), recordedTable("history.csv"), "history.csv");

        // Their windows closed before the checkpoint, so the new rows can only repeat its averages.
        for (String probe : List.of("flow", "cup", "packing", "drop")) {
            String table = "probes/" + probe + ".csv";
            Map<String, Double> then =
                    recordedTable(table).get(recordedTable(table).size() - 1);
            assertThat(then.keySet().removeIf(column -> !column.matches(".*_(mean|error)")))
                    .isTrue();
            assertThat(then).hasSize(2);
            assertThat(HeatCase.lastRow(run, table)).containsEntry("time", 0.08);
            assertHolds(HeatCase.lastRow(run, table), then, table);
        }
    }

    /** Resumes without the files that the checkpoint alone must bring back. */
    private CaseRun resume(String caseFile, double end) throws IOException {
        Path run = copy("run", scratch.resolve("run"));
        copy("checkpoints", run.resolve("checkpoints"));
        for (String name : List.of("summary.json", "frames/particles-000001.h5", "frames/fluid-000001.h5")) {
            Files.delete(run.resolve(name));
        }
        for (String probe : List.of("speed", "opacity", "warmth", "wall")) {
            Files.delete(run.resolve("probes/" + probe + ".csv"));
        }
        CaseRun resumed = CaseRun.attempt(recorded(caseFile), run, "--resume", "--set", "time.end=" + end)
                .succeeded();
        assertThat(resumed.number("particle_steps"))
                .as("it did not start again")
                .isLessThanOrEqualTo(100 * Math.ceil((end - 0.06) / 5e-6));
        return resumed;
    }

    private Path recorded(String name) {
        return RELEASED.resolve(release).resolve(name);
    }

    private List<Map<String, Double>> recordedTable(String name) {
        return CaseRun.rows(CaseRun.text(recorded("run").resolve(name)));
    }

    private Path copy(String name, Path target) throws IOException {
        try (Stream<Path> files = Files.walk(recorded(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(recorded(name).relativize(file)));
            }
        }
        return target;
    }

    private static void assertFrameHolds(Path now, Path then) {
        try (HdfFile written = new HdfFile(now);
                HdfFile released = new HdfFile(then)) {
            released.getAttributes()
                    .forEach((name, attribute) -> assertThat(
                                    written.getAttribute(name).getData())
                            .as(name)
                            .isEqualTo(attribute.getData()));
            assertThat(released.getChildren()).containsKeys("velocity", "temperature");
            released.getChildren().forEach((name, node) -> {
                Dataset dataset = written.getDatasetByPath(name);
                assertThat(dataset.getDimensions()).as(name).isEqualTo(((Dataset) node).getDimensions());
                assertThat(dataset.getDataFlat()).as(name).isEqualTo(((Dataset) node).getDataFlat());
            });
        }
    }

    /** A later version may add keys and columns. Round-off residuals are not state. */
    private static void assertHolds(Object now, Object then, String where) {
        if (then instanceof Map<?, ?> map) {
            map.forEach((key, value) -> {
                if (!key.equals("residual") && !key.equals("relative_error")) {
                    assertHolds(((Map<?, ?>) now).get(key), value, where + "." + key);
                }
            });
        } else if (then instanceof List<?> list) {
            assertThat((List<?>) now).as(where).hasSameSizeAs(list).isNotEmpty();
            for (int i = 0; i < list.size(); i++) {
                assertHolds(((List<?>) now).get(i), list.get(i), where + "[" + i + "]");
            }
        } else if (then instanceof Double number) {
            assertThat((Double) now).as(where).isCloseTo(number, within(number.isNaN() ? 0 : 1e-9 * Math.abs(number)));
        } else {
            assertThat(now).as(where).isNotNull().isEqualTo(then);
        }
    }
}
