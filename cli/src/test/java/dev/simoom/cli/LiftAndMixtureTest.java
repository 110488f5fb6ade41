package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Vec3;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lift, torque and the drag of mixed sizes in whole runs. */
@Tag("system")
class LiftAndMixtureTest {
    private static final String COMMON = """
            format: 1
            gravity: [0, 0, 0]
            materials:
              m: {density: 2500, youngs_modulus: 0.1 MPa, poisson_ratio: 0.3}
            contacts:
              - {between: [m, m], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.4}}
            """;

    @TempDir
    Path scratch;

    /** The sphere is so small that it hardly changes the flow. Without drag, it keeps its slip of 10 mm/s. */
    @Test
    void aSphereOnTetrahedraFeelsSaffmansLiftAndSpinsUpToHalfTheShearRate() {
        Path caseFile = CaseRun.write(scratch, COMMON + """
                domain: {min: [0, 0, 0], max: [20 mm, 20 mm, 20 mm]}
                time: {end: 0.4 ms, coupling_step: 0.1 ms, dem_step: 0.2 us}
                particles: [{name: p, material: m, file: particles.csv, diameter: 0.1 mm}]
                fluid: {cells: [3, 3, 3], density: 1000, viscosity: 1e-3, drag: none, lift: saffman-mei, torque: dennis}
                """, "x,y,z\n0.009,0.011,0.01\n");
        CaseRun run = ExternalRun.of(
                        caseFile,
                        scratch.resolve("run"),
                        LatticeSolver.ranks(2, at -> new Vec3(at.z(), 0, 0), solver -> {}))
                .succeeded();
        Map<String, Double> sphere = run.particles().get(0);
        double mei = Math.exp(-0.1) + 0.3314 * Math.sqrt(0.005) * (1 - Math.exp(-0.1));
        double lift = 6.46 * 1e-3 * 25e-10 * 0.01 * Math.sqrt(1 / 1e-6) * mei;
        assertThat(sphere.get("vz")).isCloseTo(lift * 4e-4 / (2500 * Math.PI / 6 * 1e-12), withinPercentage(0.1));
        double response = 2500 * 1e-8 / (60 * 1e-3);
        assertThat(sphere.get("wy")).isCloseTo(0.5 * (1 - Math.exp(-4e-4 / response)), withinPercentage(0.5));
        assertThat(run.number("momentum_balance.relative_error")).isLessThan(1e-12);
    }

    /** Two cubic lattices, one in the holes of the other. Their sizes are 1 and 0.4 mm, also as parcels. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 3})
    void aBedOfTwoSizesHasErgunsPressureDropForItsSauterDiameter(double factor) {
        StringBuilder table = new StringBuilder("x [mm],y [mm],z [mm],diameter [mm]\n");
        for (int site = 0; site < 2 * 4 * 4 * 16; site++) {
            double shift = site % 2 == 0 ? 0.25 : 0.75;
            table.append("%s,%s,%s,%s\n"
                    .formatted(
                            site / 2 % 4 + shift,
                            site / 8 % 4 + shift,
                            (site >> 5) + shift,
                            (site % 2 == 0 ? 1 : 0.4) / factor));
        }
        Path caseFile = CaseRun.write(scratch, COMMON + """
                domain: {min: [0, 0, 0], max: [4 mm, 4 mm, 16 mm], periodic: [x, y]}
                time: {end: 20 ms, coupling_step: 1 ms}
                particles: [{name: p, material: m, file: particles.csv, fixed: true, coarse_graining: %s}]
                fluid:
                  {cells: [2, 2, 8], density: 1.2, viscosity: 1.8e-5, formulation: volume-averaged, mixed_sizes: beetstra,
                   boundaries: {z_min: {type: inlet, velocity: [0, 0, 0.1]}, z_max: {type: outlet}}}
                probes: [{name: drop, type: pressure-drop, axis: z, from: 5 mm, to: 11 mm}]
                """.formatted(factor), table.toString());
        double solid = Math.PI / 6 * 1.064;
        double sauter = 1.064 / 1.16 * 1e-3 / factor;
        double ergun =
                (150 * 1.8e-5 * solid / sauter + 1.75 * 1.2 * 0.1) * 0.1 * solid / sauter / Math.pow(1 - solid, 3);
        assertThat(lastDrop(CaseRun.of(scratch, caseFile, "--threads=1")))
                .isCloseTo(6e-3 * ergun, withinPercentage(0.3));
    }

    private static double lastDrop(CaseRun run) {
        List<Map<String, Double>> rows = run.table("probes/drop.csv");
        return Math.abs(rows.get(rows.size() - 1).get("pressure_drop"));
    }

    /** In this oil, a coupling step is 20 to 100 times the time in which a sphere's spin follows the fluid's. */
    @Test
    void aStiffSuspensionIsStableAndTheSameOnAnyWorkersAndAcrossAResume() {
        Path caseFile = CaseRun.write(scratch, COMMON + """
                domain: {min: [0, 0, 0], max: [12 mm, 6 mm, 8 mm], periodic: [x, y]}
                time: {end: 40 ms, coupling_step: 2 ms}
                particles:
                  - {name: fine, material: m, diameter: 0.5 mm, fill: {count: 500}}
                  - {name: coarse, material: m, diameter: 1 mm, fill: {count: 100}}
                walls: [{name: box, material: m, box: {min: [0, 0, 0], max: [12 mm, 6 mm, 8 mm]}}]
                fluid:
                  {cells: [4, 2, 4], density: 1000, viscosity: 0.5, formulation: volume-averaged, drag: di-felice,
                   mixed_sizes: beetstra, lift: [saffman-mei, magnus], torque: dennis,
                   boundaries: {z_min: {type: wall}, z_max: {type: wall, velocity: [0.08, 0, 0]}}}
                """, "");
        CaseRun whole = CaseRun.of(scratch, caseFile, "--threads=1");
        assertThat(whole.number("momentum_balance.relative_error")).isLessThan(1e-12);
        double spin = whole.particles().stream()
                .mapToDouble(sphere -> sphere.get("wy"))
                .average()
                .orElseThrow();
        assertThat(spin).isCloseTo(5, within(0.5));
        CaseRun resumed = CaseRun.of(scratch, caseFile, "--threads=2", "--set=time.end=16 ms")
                .resume("--dem-workers=3", "--threads=1")
                .succeeded();
        assertThat(resumed.digest()).isEqualTo(whole.digest());
    }
}
