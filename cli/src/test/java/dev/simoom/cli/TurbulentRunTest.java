package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TurbulentRunTest {
    private static final String CASE = """
        format: 1
        domain: {min: [0, 0, 0], max: [0.03, 0.03, 0.06], periodic: [x]}
        time: {end: 0.01, coupling_step: 1 ms}
        materials: {glass: {density: 2500, youngs_modulus: 5 MPa, poisson_ratio: 0.25}}
        contacts:
          - {between: [glass, glass], damping: {model: restitution, coefficient: 0.8}, tangential: {model: mindlin, friction: 0.2}}
        particles: [{name: beads, material: glass, diameter: 2 mm, fill: {count: 100}}]
        fluid:
          formulation: volume-averaged
          turbulence: k-epsilon
          cells: [3, 4, 6]
          density: 1.2
          viscosity: 1.8e-5
          boundaries:
            z_min: {type: inlet, velocity: [{time: 0, value: [0, 0, 5]}, {time: 0.008, value: [1, 0, 20]}]}
            z_max: {type: outlet}
        probes: [{name: duct, type: pressure-drop, every: 1 ms}]
        """;

    @Test
    void showsItsTurbulenceAndResumesInTheMiddleOfARamp(@TempDir Path scratch) {
        Path file = CaseRun.write(scratch, CASE, "");
        CaseRun whole = CaseRun.of(scratch, file, "--threads", 1);
        assertThat(CaseRun.text(whole.folder().resolve("fluid.xmf"))).contains("Name=\"k\"", "Name=\"epsilon\"");
        assertThat(whole.number("momentum_balance.relative_error")).isLessThan(1e-11);

        CaseRun resumed = CaseRun.of(scratch, file, "--threads", 1, "--set", "time.end=0.004")
                .resume("--dem-workers", 2)
                .succeeded();
        assertThat(resumed.digest()).isEqualTo(whole.digest());
        assertThat(resumed.table("probes/duct.csv")).isEqualTo(whole.table("probes/duct.csv"));
    }
}
