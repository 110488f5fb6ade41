package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Results with heat are bit-for-bit identical, however the case is run. */
@Tag("system")
class HeatSameBitsTest {
    @TempDir
    Path scratch;

    static void assertSame(CaseRun run, CaseRun reference) {
        assertThat(run.digest()).isEqualTo(reference.digest());
        for (String table : List.of("history.csv", "probes/wall.csv", "probes/cup.csv", "probes/profile.csv")) {
            assertThat(run.folder().resolve(table))
                    .hasSameTextualContentAs(reference.folder().resolve(table));
        }
        assertThat(run.summary("heat_balance")).isEqualTo(reference.summary("heat_balance"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "view-factor",
                "radiosity",
                "{model: ray-tracing, rays: 20}",
                "rdf, surroundings: 300, sunlight: {flux: 1e5, point: [0.003, 0.002, 0.012], direction: [0, 0, -1], diameter: 0.003, rays: 500}"
            })
    void onAnyNumberOfWorkers(String radiation) {
        Path caseFile = HeatCase.moving(scratch, "radiation: " + radiation, "");
        CaseRun reference = CaseRun.of(scratch, caseFile, "--threads", 1);
        HeatCase.assertBalanced(reference);
        assertSame(
                CaseRun.of(scratch, caseFile, "--thermal-workers", 3, "--dem-workers", 2, "--threads", 1), reference);
    }

    @ParameterizedTest
    @CsvSource({"serial, dilute", "parallel, volume-averaged"})
    void withHeatPassingToASolvedFluid(String order, String formulation) {
        Path caseFile = HeatCase.moving(scratch, "", """
                coupling: {order: %s}
                fluid: {cells: [4, 1, 4], formulation: %s, temperature: 300, %s}
                """.formatted(order, formulation, HeatCase.AIR));
        CaseRun reference = CaseRun.of(scratch, caseFile, "--threads", 1);
        assertThat(reference.number("heat_balance.from_fluid")).isNegative();
        HeatCase.assertBalanced(reference);
        CaseRun first =
                CaseRun.of(scratch, caseFile, "--set", "time.end=5.5e-3", "--thermal-workers", 3, "--threads", 1);
        assertSame(first.resume("--thermal-workers", 2, "--threads", 1).succeeded(), reference);
    }

    /** The first run ends partway through a thermal step. The extended run must take that step at full length. */
    @Test
    void whenExtendedOnOtherWorkers() {
        Path caseFile = HeatCase.moving(scratch, "", "");
        CaseRun first = CaseRun.of(scratch, caseFile, "--set", "time.end=5.5e-3", "--thermal-workers", 2);
        assertSame(first.resume("--set", "output.every=5e-3").succeeded(), CaseRun.of(scratch, caseFile));
    }

    @Test
    @Timeout(300)
    void afterAThermalWorkerIsLost() throws Exception {
        Path caseFile = HeatCase.moving(scratch, "", "checkpoint: {every: 1e-3}\n");
        try (Served served = new Served(
                caseFile, scratch.resolve("served"), null, "--thermal-workers", 2, "--set", "time.end=0.04")) {
            Future<Outcome> doomed = served.join("thermal-worker");
            Future<Outcome> mover = served.join("dem-worker", "--threads", 1);
            Future<Outcome> survivor = served.join("thermal-worker");
            served.awaitRows(10);
            doomed.cancel(true);
            CaseRun run = served.finish();
            assertThat(List.of(mover.get().code(), survivor.get().code())).containsOnly(0);
            assertThat(run.number("recoveries")).isEqualTo(1);
            assertThat(run.number("thermal_workers")).isEqualTo(1);
            assertSame(run, CaseRun.of(scratch, caseFile, "--set", "time.end=0.04"));
        }
    }
}
