package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jhdf.HdfFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What frames hold on request. */
class FrameExtrasTest {
    private static final String COMMON = """
            format: 1
            domain: {min: [0, 0, 0], max: [8 mm, 8 mm, 8 mm], periodic: [x, y]}
            materials:
              m: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3, conductivity: 1, heat_capacity: 800}
            contacts:
              - {between: [m, m], damping: {model: restitution, coefficient: 0.1}, tangential: {model: mindlin, friction: 0.4}}
            """;

    @TempDir
    Path scratch;

    private static Object dataset(CaseRun run, int frame, String name) {
        try (HdfFile file = new HdfFile(run.folder().resolve("frames/particles-00000" + frame + ".h5"))) {
            return file.getDatasetByPath(name).getData();
        }
    }

    /** Two spheres rest on the floor, one on the other. A third sinks at its terminal speed, and a fourth is fixed. */
    @Test
    void contactsCarryARestingParticleAndDragASinkingOne() {
        String yaml = COMMON + """
                time: {end: 0.02, coupling_step: 1e-3}
                particles:
                  - {name: free, material: m, file: particles.csv}
                  - {name: post, material: m, fixed: true, diameter: 1 mm,
                     fill: {count: 1, box: {min: [6 mm, 6 mm, 6 mm], max: [8 mm, 8 mm, 8 mm]}}}
                walls: [{name: floor, material: m, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}]
                fluid: {solver: uniform, density: 1000, viscosity: 0.3}
                output: {include: [force, drag, contacts]}
                """;
        String csv = "x,y,z,diameter\n0.002,0.002,0.0005,0.001\n0.002,0.002,0.0015,0.001\n0.004,0.004,0.005,0.001\n";
        CaseRun run = CaseRun.of(scratch, CaseRun.write(scratch, yaml, csv), "--threads=1");
        double weight = (2500 - 1000) * Math.PI / 6 * 1e-9 * 9.81;
        double[][] force = (double[][]) dataset(run, 1, "force");
        double[][] drag = (double[][]) dataset(run, 1, "drag");
        for (int i = 0; i < 3; i++) {
            assertThat(force[i][2]).isCloseTo(i < 2 ? weight : 0, within(1e-3 * weight));
            assertThat(drag[i][2]).isCloseTo(i < 2 ? 0 : weight, within(1e-3 * weight));
        }
        assertThat((int[]) dataset(run, 1, "contacts")).containsExactly(2, 1, 0, -1);
        assertThat(force[3][2]).isNaN();
        assertThat(((double[][]) dataset(run, 0, "drag"))[2][2]).isNaN();
    }

    @Tag("system")
    @Test
    void paraViewReadsTheWallsWhereTheyAreWithTheirHeatAndWear() throws Exception {
        String yaml = COMMON + """
                time: {end: 4e-3, coupling_step: 5e-4}
                particles: [{name: bed, material: m, temperature: 300, file: particles.csv}]
                walls:
                  - {name: belt, material: m, temperature: 400 + 10000 * x, plane: {point: [0, 0, 0], normal: [0, 0, 1]},
                     motion: {surface: {speed: 0.01, direction: [0, 1, 0]}}, wear: {archard: {coefficient: 0.01, hardness: 1e9}}}
                  - {name: gate, material: m, vanish: 3e-3, motion: {translate: {velocity: [0.5, 0, 0]}},
                     box: {min: [1 mm, 1 mm, 3 mm], max: [2 mm, 3 mm, 4 mm], side: outside}}
                  - {name: lid, material: m, temperature: 500, fluid: no-slip,
                     plane: {point: [0, 0, 7 mm], normal: [0, 0, -1]}}
                heat: {}
                fluid: {cells: [2, 2, 3], density: 1.2, viscosity: 2e-5, temperature: 300, conductivity: 0.03, heat_capacity: 1000}
                output: {every: 2e-3, include: [force, drag, contacts, walls]}
                """;
        Path caseFile = CaseRun.write(scratch, yaml, "x,y,z,diameter\n0.003,0.006,0.0004995,0.001\n");
        CaseRun run = CaseRun.of(scratch, caseFile, "--threads=1");
        String script =
                Outcome.ROOT.resolve("cli/src/test/python/sum_frames.py").toString();
        Outcome vtk = Outcome.ofProcess(
                scratch, "/usr/bin/python3", script, run.folder().toString());
        assertThat(vtk.code()).as(vtk.err()).isZero();
        List<Map<String, Double>> rows = CaseRun.rows(vtk.out());
        assertThat(rows).extracting(row -> row.get("wall")).containsExactly(0.0, 1.0, 2.0, 0.0, 1.0, 2.0, 0.0, 2.0);
        assertThat(rows.get(0).get("power")).isNaN();

        Map<String, Double> gate = rows.get(4);
        assertThat(gate.get("area")).isCloseTo(10e-6, withinPercentage(1e-3));
        assertThat(gate.get("x")).isCloseTo(2.5e-3, withinPercentage(1e-3));
        assertThat(gate.get("temperature")).isNaN();

        List<Map<String, Double>> history = run.table("history.csv");
        Map<String, Double> belt = rows.get(6);
        assertThat(belt.get("temperature")).isCloseTo(440, withinPercentage(1e-3));
        assertThat(belt.get("power")).isPositive().isCloseTo(lastPower(history, "belt_heat"), withinPercentage(1e-2));
        assertThat(belt.get("heated_x")).isCloseTo(3e-3, within(0.125e-3));
        assertThat(belt.get("worn")).isPositive().isCloseTo(history.get(8).get("belt_wear"), withinPercentage(1e-2));
        assertThat(rows.get(7).get("power"))
                .isPositive()
                .isCloseTo(lastPower(history, "lid_fluid_heat"), withinPercentage(1e-2));
        assertThat(rows.get(7).get("peak_flux")).isCloseTo(rows.get(7).get("power") / 64e-6, withinPercentage(1));
        assertThat(rows.get(7).get("heated_x")).isCloseTo(4e-3, withinPercentage(1));
        assertThat(belt.get("contacts")).isEqualTo(1);
        assertThat(belt.get("force_z")).isEqualTo(((double[][]) dataset(run, 2, "force"))[0][2]);
        assertThat(belt.get("drag_z")).isEqualTo(((double[][]) dataset(run, 2, "drag"))[0][2]);

        CaseRun resumed = CaseRun.of(scratch, caseFile, "--threads=1", "--set=time.end=2e-3")
                .resume("--dem-workers=2", "--thermal-workers=2", "--threads=1")
                .succeeded();
        assertThat(resumed.folder().resolve("frames/walls-000002.h5"))
                .hasSameBinaryContentAs(run.folder().resolve("frames/walls-000002.h5"));
    }

    private static double lastPower(List<Map<String, Double>> history, String column) {
        return (history.get(8).get(column) - history.get(7).get(column)) / 5e-4;
    }
}
