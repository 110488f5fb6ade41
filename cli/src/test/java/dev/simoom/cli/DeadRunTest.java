package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.coupler.monitor.RecordedRun;
import dev.simoom.proto.v1.RunState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** However a run's process ends, nothing says that it is still running. */
@Tag("system")
@Timeout(600)
class DeadRunTest {
    private static final String CASE = """
            format: 1
            domain: {min: [0, 0, 0], max: [1, 1, 1], periodic: [x, y, z]}
            gravity: [0, 0, 0]
            time: {end: 1000, coupling_step: 10 us}
            materials: {sand: {density: 2500, youngs_modulus: 1 MPa, poisson_ratio: 0.3}}
            contacts: [{between: [sand, sand], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.4}}]
            """;

    @TempDir
    Path scratch;

    private Map<?, ?> summary(Path run) {
        return CaseRun.json(run.resolve("summary.json"));
    }

    @Test
    void aFullHeapIsRecordedWithWhatFilledIt() throws Exception {
        Files.writeString(scratch.resolve("case.yaml"), CASE + """
                inlets: [{name: feed, material: sand, diameter: 1 mm, number_rate: 1e9, box: {min: [0, 0, 0], max: [1, 1, 1]}}]
                checkpoint: {every: 10 us}
                """);
        try (Processes processes = new Processes(scratch)) {
            Processes.Started run =
                    processes.simoom("env _JAVA_OPTIONS=-Xmx48m", "run case.yaml --out run --threads 1");
            processes.expectExit(1, run);
            assertThat(run.log()).doesNotContain("\tat ");
        }
        Map<?, ?> summary = summary(scratch.resolve("run"));

        assertThat(summary.get("status")).isEqualTo("failed");
        assertThat((String) summary.get("error"))
                .contains("out of memory", "The inlet 'feed' had added", "--resume")
                .containsPattern("had \\d+ particles");
    }

    @Test
    void everyReaderTellsThatAKilledRunIsDead() throws Exception {
        Files.writeString(
                scratch.resolve("case.yaml"),
                CASE + "particles: [{name: bed, material: sand, diameter: 1 cm, fill: {count: 5}}]");
        Path study = Files.writeString(scratch.resolve("study.yaml"), """
                format: 1
                case: case.yaml
                design: {type: grid}
                inputs: [{key: materials.sand.density, values: [2000]}]
                responses: [{summary: particles.present}]
                """);
        Path out = scratch.resolve("out");
        Path run = out.resolve("samples/00000");
        try (Processes processes = new Processes(scratch)) {
            Processes.Started process = processes.simoom("", "study study.yaml --out out");
            processes.await("a frame", () -> Files.exists(run.resolve("frames/particles-000000.h5")));
            assertThat(Outcome.of("status", run).out()).contains(": running at step");
            processes.signal("KILL", process);
            processes.expectExit(137, process);
        }

        assertThat(Outcome.of("status", run).out())
                .contains(": failed at step", "with 5 particles", "ended abnormally");
        assertThat(new RecordedRun(run).status().getState()).isEqualTo(RunState.RUN_STATE_FAILED);
        Outcome.of("study", study, "--out", out, "--collect");
        assertThat(CaseRun.text(out.resolve("samples.csv"))).contains("pending", "ended abnormally");
        assertThat(Outcome.of("report", run).code()).isZero();
        assertThat(CaseRun.text(run.resolve("report.html")))
                .contains("ended abnormally")
                .doesNotContain(">running<");
        assertThat(summary(run).get("status")).isEqualTo("failed");
    }
}
