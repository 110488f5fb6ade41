package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exchanging only the cells near the particles must change no result. */
class NearCellsTest {
    /** A probe that reads the fluid in every step makes the solver send all cells. */
    static final String WHOLE = "probes=[{name: drop, type: pressure-drop, every: 1 ms}]";

    /** A few fast beads near the wall of a duct. */
    static final String CASE = """
            format: 1
            domain: {min: [0, 0, 0], max: [0.04, 0.04, 0.4]}
            time: {end: 0.02, coupling_step: 1 ms}
            materials: {glass: {density: 2500, youngs_modulus: 1e6, poisson_ratio: 0.3}}
            contacts:
              - {between: [glass, glass], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.3}}
            particles:
              - {name: beads, material: glass, diameter: 1 mm, velocity: [0, 0, -3],
                 fill: {count: 30, box: {min: [0.01, 0.002, 0.35], max: [0.03, 0.012, 0.37]}}}
            fluid: {cells: [4, 4, 80], density: 1.2, viscosity: 1e-3, velocity: [0, 0, 0.5],
                    boundaries: {z_min: {type: inlet, velocity: [0, 0, 0.5]}, z_max: {type: outlet}}}
            """;

    @TempDir
    Path scratch;

    static void assertSameWithFewerBytes(CaseRun near, CaseRun whole) {
        assertThat(near.digest()).isEqualTo(whole.digest());
        assertThat(near.table("history.csv")).isEqualTo(whole.table("history.csv"));
        assertThat(near.number("traffic.coupler_bytes_per_step"))
                .isLessThan(0.8 * whole.number("traffic.coupler_bytes_per_step"));
    }

    @Test
    void aDiluteFlowInAPipe() {
        compare(
                "walls=[{material: glass, fluid: no-slip, cylinder: {from: [0.02, 0.02, 0], to: [0.02, 0.02, 0.4], radius: 0.0195}}]",
                "fluid.cells=[6, 6, 80]");
    }

    @Tag("system")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "fluid.formulation=volume-averaged;sinks=[{name: drain, box: {min: [0, 0, 0.3], max: [0.04, 0.04, 0.32]}}]",
                "fluid.lift=saffman-mei;fluid.density=1000",
                "particles[0].velocity=[0, 0, -16];fluid.viscosity=1e-5",
                "fluid.cells=[24, 24, 240];time.end=0.008"
            })
    void otherFlows(String settings) {
        compare(settings.split(";", -1));
    }

    @Tag("system")
    @ParameterizedTest
    @EnumSource(names = {"LISTED", "SHAKEN"})
    void anExternalSolverOnThreeRanks(ToySolver.Layout layout) {
        Path file = CaseRun.write(scratch, CASE, "");
        CaseRun near = ExternalRun.of(
                        file, scratch.resolve("near"), ExternalRun.toy(layout, 3), "--set=fluid.cells=[8, 8, 80]")
                .succeeded();
        CaseRun whole = ExternalRun.of(
                        file,
                        scratch.resolve("whole"),
                        ExternalRun.toy(layout, 3),
                        "--set=fluid.cells=[8, 8, 80]",
                        "--set",
                        WHOLE)
                .succeeded();
        assertSameWithFewerBytes(near, whole);
    }

    private void compare(String... settings) {
        Path file = CaseRun.write(scratch, CASE, "");
        List<String> flags =
                Stream.of(settings).map(setting -> "--set=" + setting).toList();
        assertSameWithFewerBytes(
                CaseRun.of(
                        scratch,
                        file,
                        Stream.concat(flags.stream(), Stream.of("--threads=2")).toArray()),
                CaseRun.of(
                        scratch,
                        file,
                        Stream.concat(flags.stream(), Stream.of("--threads=1", "--set=" + WHOLE))
                                .toArray()));
    }
}
