package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FineGrainHeatTest {
    @TempDir
    Path scratch;

    /** The grain's thermal response time is a billionth of the step, so it takes on the water's temperature. */
    @Test
    void aFineGrainCoolsBesideALargeBall() {
        String yaml = """
                format: 1
                domain: {min: [0, 0, 0], max: [2, 0.5, 0.5]}
                gravity: [0, 0, 0]
                time: {end: 0.2, coupling_step: 0.1}
                materials:
                  glass: {density: 2500, youngs_modulus: 5 MPa, poisson_ratio: 0.3, conductivity: 1, heat_capacity: 800}
                contacts:
                  - {between: [glass, glass], damping: {model: restitution, coefficient: 1}, tangential: {model: mindlin, friction: 0}}
                particles: [{name: beads, material: glass, file: particles.csv, fixed: true}]
                fluid: {cells: [4, 1, 1], density: 1000, viscosity: 1e-3, temperature: 300, conductivity: 0.6, heat_capacity: 4200}
                heat: {}
                """;
        String rows = "id,x,y,z,diameter,temperature\n1,1.75,0.25,0.25,1e-8,350\n2,0.25,0.25,0.25,0.1,300\n";
        CaseRun run = CaseRun.of(scratch, CaseRun.write(scratch, yaml, rows), "--threads=1");
        assertThat(run.particles().get(0).get("temperature")).isCloseTo(300, within(1e-6));
    }
}
