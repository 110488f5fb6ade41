package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class SpreadingDiameterTest {
    private static final String CASE = """
            format: 1
            domain: {min: [0, 0, 0], max: [8 mm, 8 mm, 40 mm], periodic: [x, y]}
            time: {end: 20 ms, coupling_step: 1 ms}
            materials:
              m: {density: 2500, youngs_modulus: 1 MPa, poisson_ratio: 0.3}
            particles:
              - name: layer
                material: m
                diameter: 1 mm
                fixed: true
                fill: {lattice: simple, box: {min: [0, 0, 6 mm], max: [8 mm, 8 mm, 18 mm]}}
              - {name: ball, material: m, diameter: 3 mm, fixed: true, file: particles.csv}
            fluid:
              {cells: [4, 4, 20], density: 1.2, viscosity: 1.8e-5, formulation: volume-averaged, spreading_diameter: 1 mm,
               boundaries: {z_min: {type: inlet, velocity: [0, 0, 0.1]}, z_max: {type: outlet}}}
            probes: [{name: drop, type: pressure-drop, from: 11 mm, to: 13 mm, every: 20 ms}]
            """;

    /** Spread for the ball's diameter, the layer would be looser, and have less drag. */
    @Test
    void aLargeBallElsewhereDoesNotBlurAThinLayer(@TempDir Path scratch) {
        CaseRun run = CaseRun.of(scratch, CaseRun.write(scratch, CASE, "x,y,z\n0.004,0.004,0.032\n"), "--threads=1");
        double solid = Math.PI / 6;
        assertThat(1 - run.number("fluid.lowest_void_fraction")).isCloseTo(solid, withinPercentage(0.1));
        double ergun = (150 * 1.8e-5 * solid / 1e-3 + 1.75 * 1.2 * 0.1) * 0.1 * solid / 1e-3 / Math.pow(1 - solid, 3);
        assertThat(run.table("probes/drop.csv").get(1).get("pressure_drop"))
                .isCloseTo(2e-3 * ergun, withinPercentage(0.5));
    }
}
