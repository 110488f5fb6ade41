package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fluid at the end of a run does not depend on how short the last step is. */
class ShortLastStepTest {
    /** Steps of 1 ms feed 100 beads, and the one of 10 us feeds one. */
    private static final String CASE = """
        format: 1
        domain: {min: [0, 0, 0], max: [12 mm, 12 mm, 24 mm], periodic: [x, y]}
        time: {end: 0.01001, coupling_step: 1 ms}
        coupling: {order: %s}
        materials: {glass: {density: 2500, youngs_modulus: 1 MPa, poisson_ratio: 0.25}}
        contacts:
          - {between: [glass, glass], damping: {model: restitution, coefficient: 0.8}, tangential: {model: mindlin, friction: 0.2}}
        inlets:
          - {name: feed, material: glass, diameter: 0.4 mm, number_rate: 1e5, velocity: [0, 0, -0.5],
             box: {min: [0, 0, 14 mm], max: [12 mm, 12 mm, 20 mm]}}
        fluid:
          formulation: %s
          cells: [3, 3, 6]
          density: 1.2
          viscosity: 1.8e-5
          boundaries: {z_min: {type: inlet, velocity: [0, 0, 0.3]}, z_max: {type: outlet}}
        probes: [{name: drop, type: pressure-drop, every: 1 ms}]
        """;

    @ParameterizedTest
    @CsvSource({"serial, volume-averaged", "parallel, volume-averaged", "parallel, dilute"})
    void thePressureStaysSmooth(String order, String formulation, @TempDir Path scratch) {
        Path file = CaseRun.write(scratch, CASE.formatted(order, formulation), "");
        CaseRun run = CaseRun.of(scratch, file, "--threads", 1);
        List<Double> drops = run.table("probes/drop.csv").stream()
                .map(row -> row.get("pressure_drop"))
                .toList();
        // The beads in the air, and so their drag, grow by a tenth in a whole step.
        assertThat(drops.get(drops.size() - 1) / drops.get(drops.size() - 2)).isBetween(0.8, 1.2);
        assertThat(run.number("momentum_balance.relative_error")).isLessThan(1e-11);

        CaseRun resumed = CaseRun.of(scratch, file, "--threads", 1, "--set", "time.end=0.01")
                .resume()
                .succeeded();
        assertThat(resumed.table("probes/drop.csv")).isEqualTo(run.table("probes/drop.csv"));
    }
}
