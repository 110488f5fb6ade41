package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Heat transfer gives one result on any numbers of DEM workers, thermal workers and threads. */
@Tag("system")
class HeatLayoutTest {
    private static final String AIR =
            "fluid: {cells: [4, 1, 4], formulation: volume-averaged, temperature: 300, " + HeatCase.AIR + "}\n";

    @TempDir
    Path scratch;

    private CaseRun run(Path caseFile, int demWorkers, int thermalWorkers, int threads) {
        return CaseRun.of(
                scratch,
                caseFile,
                "--dem-workers",
                demWorkers,
                "--thermal-workers",
                thermalWorkers,
                "--threads",
                threads);
    }

    /** The particles are fast, so many migrate between DEM workers while a thermal step is computed. Some of the 27 thermal workers are left without particles. */
    @Test
    void withConvectionAndRadiation() {
        Path caseFile = HeatCase.moving(scratch, "radiation: rdf", AIR);
        CaseRun reference = run(caseFile, 1, 1, 1);
        HeatCase.assertBalanced(reference);
        for (int[] layout : new int[][] {{8, 2}, {5, 27}}) {
            HeatSameBitsTest.assertSame(run(caseFile, layout[0], layout[1], 1), reference);
        }
    }

    /** Rays cross several regions, periodic faces and a curved wall, and end far from their emitters. */
    @Test
    void withRaysThroughACloudOfParcels() {
        Path caseFile = CaseRun.write(scratch, HeatCase.HEAD + """
                domain: {min: [0, 0, 0], max: [0.06, 0.03, 0.06], periodic: [y]}
                time: {end: 0.2, coupling_step: 0.1}
                particles:
                  - {name: dust, material: grain, diameter: 1e-3, coarse_graining: 2, temperature: 600,
                     fill: {box: {min: [0, 0, 0.015], max: [0.06, 0.03, 0.06]}, count: 900}}
                walls:
                  - {name: tube, material: metal, temperature: "1200 - 5e3*x",
                     cylinder: {from: [0.03, 0, 0.006], to: [0.03, 0.03, 0.006], radius: 0.005, side: outside}}
                  - {name: mirror, material: metal, plane: {point: [0, 0, 0], normal: [1, 0, 0]}}
                heat:
                  frozen: true
                  gap: lens
                  radiation: {model: ray-tracing, rays: 40}
                  surroundings: 300
                  sunlight: {flux: 1e5, point: [0.03, 0.015, 0.07], direction: [0, 0.3, -1], diameter: 0.05, half_angle: 20 deg, rays: 9000}
                """, "");
        CaseRun reference = run(caseFile, 1, 1, 1);
        assertThat(reference.number("heat_balance.from_sunlight")).isPositive();
        assertThat(reference.number("heat_balance.by_wall.tube")).isPositive();
        for (int[] layout : new int[][] {{1, 1, 3}, {2, 2, 2}, {3, 11, 1}}) {
            CaseRun run = run(caseFile, layout[0], layout[1], layout[2]);
            assertThat(run.digest()).isEqualTo(reference.digest());
            assertThat(run.summary("heat_balance")).isEqualTo(reference.summary("heat_balance"));
        }
    }

    /** It has enough particles for every loop to have several blocks. */
    @Test
    void onThreads() {
        Path caseFile = CaseRun.write(scratch, HeatCase.HEAD + """
                domain: {min: [0, 0, 0], max: [0.03, 0.02, 0.03], periodic: [x]}
                time: {end: 2e-3, coupling_step: 1e-3}
                particles: [{name: bed, material: grain, diameter: 1e-3, temperature: 600, fill: {count: 9000}}]
                walls:
                  - {name: hot, material: metal, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, temperature: "900 + 1e3*x"}
                  - {name: heater, material: metal, plane: {point: [0, 0, 0], normal: [0, 1, 0]}, heat_flux: 2e5}
                heat: {frozen: true, radiation: {model: radiosity, cutoff: 5}}
                """ + AIR, "");
        CaseRun reference = run(caseFile, 1, 1, 1);
        CaseRun threaded = run(caseFile, 1, 1, 3);
        assertThat(threaded.digest()).isEqualTo(reference.digest());
        assertThat(threaded.summary("heat_balance")).isEqualTo(reference.summary("heat_balance"));
    }
}
