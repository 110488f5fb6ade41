package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.client.Capability;
import dev.simoom.client.Participant;
import dev.simoom.coupler.monitor.RecordedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptWarningsTest {
    /** Draws a warning from the plan, one from a thermal worker, and one with a time in it from the coupler. */
    private static final String THREE = "particles.bed.temperature=25; heat={}; FEED; inlets.feed.number_rate=1e6;"
            + " inlets.feed.box.max=[2 mm, 2 mm, 24 mm]; time.end=4 ms";

    @TempDir
    Path folder;

    @Test
    void theSummaryTheReportTheViewAndTheLogHaveThemOnceAfterAResume() throws IOException {
        CaseRun run = GuardCase.run(folder, THREE);
        List<String> warnings = GuardCase.warnings(run);
        assertThat(String.join("\n", warnings)).contains("25 degC", "heat.gap: cone", "is blocked at");
        assertThat(run.outcome().out()).contains("The run gave " + warnings.size() + " warnings");

        // The checkpoint alone has them too.
        Files.delete(run.folder().resolve("summary.json"));
        CaseRun resumed =
                run.resume(GuardCase.flags(THREE + "; time.end=8 ms").toArray()).succeeded();

        assertThat(GuardCase.warnings(resumed)).isEqualTo(warnings);
        assertThat(new RecordedRun(run.folder()).status().getWarningsList()).isEqualTo(warnings);
        assertThat(CaseRun.text(run.folder().resolve("report.html")))
                .contains("<h2>Warnings</h2>")
                .contains(warnings);
        String log = CaseRun.text(run.folder().resolve("simoom.log"));
        assertThat(log).contains("INFO Resuming from step 4", "INFO Reached t = 0.008 s");
        warnings.forEach(warning -> assertThat(log).containsOnlyOnce("WARN " + warning));
    }

    @Test
    void aForcedRunStartsWithoutTheOldWarningsAndLog() {
        CaseRun first = GuardCase.run(folder, "particles.bed.temperature=25");
        CaseRun second = CaseRun.attempt(first.caseFile(), first.folder(), "--force", "--threads=1")
                .succeeded();
        assertThat(GuardCase.warnings(second)).isEmpty();
        assertThat(CaseRun.text(second.folder().resolve("simoom.log")))
                .contains("Reached")
                .doesNotContain("WARN");
    }

    @Test
    void aWallMayBeDeclaredTransparentAtAResume() {
        String inside = "AIR; walls.floor.plane.point=[0, 0, 5 mm]";
        CaseRun run = GuardCase.run(folder, inside);
        CaseRun resumed = run.resume(GuardCase.flags(inside + "; walls.floor.fluid=transparent; time.end=3 ms")
                .toArray());
        assertThat(resumed.succeeded().number("coupling_steps")).isEqualTo(3);
    }

    @Test
    void samplesThatRunTogetherKeepTheirOwn() throws IOException {
        Path study = Files.writeString(GuardCase.write(folder).resolveSibling("study.yaml"), """
                format: 1
                case: case.yaml
                design: {type: grid}
                inputs: [{key: particles.bed.temperature, values: [25, 300, 30, 310]}]
                responses: [{summary: particles.present}]
                """);
        Path out = folder.resolve("study");
        Outcome outcome = Outcome.of("study", study, "--out", out, "--jobs=2", "--threads=1");
        assertThat(outcome.out()).as(outcome.err()).contains("2 gave warnings");
        assertThat(Files.readAllLines(out.resolve("samples.csv")))
                .map(row -> row.substring(row.lastIndexOf(',') + 1))
                .containsExactly("warnings", "1", "0", "1", "0");
        assertThat(CaseRun.text(out.resolve("report.html")))
                .containsPattern("In sample 0: [^\n]*25 degC")
                .containsPattern("In sample 2: [^\n]*30 degC");
    }

    @Test
    void aReplayKeepsItsOwn() {
        CaseRun run = GuardCase.run(folder, "");
        Path out = folder.resolve("replay");
        Outcome outcome = Outcome.of(
                "replay",
                run.caseFile(),
                "--frames",
                run.folder(),
                "--out",
                out,
                "--set=heat={}",
                "--set=particles.bed.temperature=25",
                "--set=heat.gas_conductivity=0.03");
        List<String> warnings = GuardCase.warnings(new CaseRun(run.caseFile(), out, outcome).succeeded());
        assertThat(warnings).hasSize(2);
        assertThat(CaseRun.text(out.resolve("simoom.log"))).contains("25 degC", "heat.gap: cone", "Replayed to");
        assertThat(CaseRun.text(out.resolve("report.html"))).contains(warnings);
    }

    @Test
    @Tag("system")
    void thoseOfAnExternalSolverAreKept() {
        List<Consumer<String>> ranks = IntStream.range(0, 2)
                .<Consumer<String>>mapToObj(rank -> address -> {
                    try (Participant solver = Participant.connect(
                            ExternalRun.LOOPBACK,
                            address,
                            "toy",
                            rank,
                            2,
                            Capability.OWN_MESH,
                            Capability.IMPLICIT_DRAG)) {
                        solver.warn("the mesh is coarse");
                        new ToySolver(solver, ToySolver.Layout.LISTED, rank, 2).run(false);
                    }
                })
                .toList();
        CaseRun run = ExternalRun.of(
                        GuardCase.write(folder),
                        folder.resolve("out"),
                        ranks,
                        "--set=fluid.density=1.2",
                        "--set=fluid.viscosity=1.8e-5",
                        "--set=fluid.cells=[4, 4, 8]")
                .succeeded();
        assertThat(GuardCase.warnings(run)).containsOnlyOnce("the fluid solver warns: the mesh is coarse");
    }

    @Test
    @Tag("system")
    void thoseOfWorkersInOtherProcessesAreKept() {
        List<String> threads = GuardCase.warnings(GuardCase.run(folder, "heat={}"));
        assertThat(threads).singleElement().asString().contains("heat.gap: cone");
        assertThat(GuardCase.warnings(GuardCase.run(folder, "heat={}", "--processes")))
                .isEqualTo(threads);
    }
}
