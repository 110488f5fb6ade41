package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.cli.study.Study;
import dev.simoom.cli.study.StudyFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sphere falls freely for 0.1 s, so its speed is a tenth of gravity. */
class StudyTest {
    private static final String CASE = """
            format: 1
            domain: {min: [0, 0, 0], max: [1, 1, 1]}
            gravity: [0, 0, -9.81]
            time: {end: 0.1, coupling_step: 0.01}
            materials: {sand: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3}}
            contacts: [{between: [sand, sand], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.4}}]
            particles: [{name: grain, material: sand, file: particles.csv}]
            probes: [{name: fall, type: velocity-profile, width: 1}]
            """;
    private static final String HYPERCUBE = """
            design: {type: latin-hypercube, samples: %d}
            inputs:
              - {name: g, key: 'gravity[2]', nominal: -10, min: 0.5, max: 1.5}
              - {key: materials.sand.density, min: 2000, max: 3000}
            """;

    @TempDir
    Path scratch;

    private Path out;

    private Outcome study(String design, Object... flags) throws IOException {
        out = scratch.resolve("out");
        Files.writeString(scratch.resolve("case.yaml"), CASE);
        Files.writeString(scratch.resolve("particles.csv"), "x,y,z,diameter\n0.5,0.5,0.9,0.02\n");
        Path file = Files.writeString(
                scratch.resolve("study.yaml"),
                "format: 1\ncase: case.yaml\nresponses: [{name: speed, probe: fall, column: speed}, {summary: particles.present}]\n"
                        + design);
        return Outcome.of(Stream.concat(Stream.of("study", file, "--out", out), Stream.of(flags))
                .toArray());
    }

    private List<String[]> rows(String table) {
        return CaseRun.text(out.resolve(table))
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    @Test
    void aHypercubeFindsTheInputThatMattersAndDoublesWithoutRepeating() throws IOException {
        assertThat(study(HYPERCUBE.formatted(4), "--sample", 2).code()).isZero();
        Path early = out.resolve("samples/00002/summary.json");
        String first = CaseRun.text(early);
        assertThat(study(HYPERCUBE.formatted(4), "--collect").out())
                .contains("1 of 4 samples completed, 0 failed, 3 still to run");
        assertThat(study(HYPERCUBE.formatted(8), "--jobs", 2).out()).contains("8 of 8 samples completed");
        assertThat(CaseRun.text(early)).isEqualTo(first);
        assertThat(rows("samples.csv"))
                .hasSize(8)
                .allSatisfy(row -> assertThat(Double.parseDouble(row[4]))
                        .isCloseTo(-0.1 * Double.parseDouble(row[2]), within(1e-10)));
        String[] strongest = rows("correlations.csv").get(0);
        assertThat(strongest).startsWith("speed", "g", "8");
        assertThat(Double.parseDouble(strongest[3])).isCloseTo(-1, within(1e-9));
        assertThat(CaseRun.text(out.resolve("report.html"))).contains("Spearman coefficient", "-1.00 (-1.00 to -1.00)");

        Outcome reshuffled = study(HYPERCUBE.formatted(12));
        assertThat(reshuffled.code()).isEqualTo(2);
        assertThat(reshuffled.err()).contains("can only be doubled");
    }

    @Test
    void aFailedSampleIsRecordedAndTheRestGoOn() throws IOException {
        Outcome outcome = study(
                "design: {type: grid}\ninputs: [{key: materials.sand.density, values: [2000, -1]}, {name: g, key: gravity, values: [[0, 0, -1], [0, 2, 0]]}]");
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(rows("samples.csv").stream().map(row -> row[1]))
                .containsExactly("completed", "completed", "failed", "failed");
        assertThat(CaseRun.text(out.resolve("samples.csv"))).contains("\"[0, 2, 0]\"", "must be above 0");
    }

    /** The sample stands for one that failed late, as on a full disk. Its checkpoint is at its end. */
    @Test
    void aRetryKeepsTheCheckpointsUnlessTheInputsChanged() throws IOException {
        String design = "design: {type: grid}\ninputs: [{key: materials.sand.density, values: [2000]}]";
        study(design);
        Path file = scratch.resolve("study.yaml");
        StudyFolder folder = new StudyFolder(Study.read(file), out);
        Path summary = folder.run(0).resolve("summary.json");

        folder.failed(0, "no space");
        assertThat(study(design, "--retry-failed").code()).isZero();
        assertThat(CaseRun.json(summary).get("particle_steps")).isEqualTo(0);

        folder.failed(0, "a bad table");
        Files.writeString(scratch.resolve("particles.csv"), "x,y,z,diameter\n0.5,0.5,0.8,0.02\n");
        assertThat(Outcome.of("study", file, "--out", out, "--retry-failed").code())
                .isZero();
        assertThat(CaseRun.json(summary).get("particle_steps")).isNotEqualTo(0);
    }

    @Test
    void aMistypedKeyIsRefusedBeforeAnyWork() throws IOException {
        assertThat(study(HYPERCUBE.formatted(4).replace("density", "densty")).err())
                .contains("Did you mean 'density'?");
        assertThat(out).doesNotExist();
    }

    @Test
    void theJobArrayHoldsTheSamplesThatAreLeft() throws IOException {
        study(HYPERCUBE.formatted(4), "--sample", 1);
        study(HYPERCUBE.formatted(4), "--slurm");
        assertThat(CaseRun.text(out.resolve("array.sbatch"))).contains("--array=0-2", "samples=(0 2 3)");
    }

    /** Against [1, 2, 3] measured, [1, 2, 4] simulated has the slope 17/14 and R^2 = 1 - (5/14)/(14/3). */
    @Test
    void aRunsReportComparesWithMeasurementsAndKeepsTextAsText() throws IOException {
        Path caseFile = CaseRun.write(
                scratch, CASE, "x,y,z,vx,diameter\n0.1,0.5,0.125,1,0.02\n0.1,0.5,0.375,2,0.02\n0.1,0.5,0.625,4,0.02\n");
        CaseRun run = CaseRun.of(
                scratch,
                caseFile,
                "--set",
                "gravity=[0, 0, 0]",
                "--set",
                "probes.fall.width=0.25",
                "--set",
                "probes.fall.measured={column: speed, at: [0.125, 0.375, 0.625], values: [1, 2, 3], error: 0.1, source: '<script>x</script>'}");
        Path report = run.folder().resolve("report.html");
        String html = CaseRun.text(report);
        assertThat(html)
                .contains(
                        "Parity slope 1.214, R\u00b2 0.9235, over 3 of 3",
                        "data:image/png",
                        "Momentum balance",
                        "Time by phase",
                        "youngs_modulus",
                        "&lt;script&gt;")
                .doesNotContain("<script");
        Files.delete(report);
        assertThat(Outcome.of("report", run.folder()).code()).isZero();
        assertThat(CaseRun.text(report)).isEqualTo(html);
        assertThat(Outcome.of("report", scratch).err()).contains("no summary.json");
    }
}
