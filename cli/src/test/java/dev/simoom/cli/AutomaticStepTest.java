package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Without {@code time.dem_step}, contacts do what the case asks for. */
class AutomaticStepTest {
    private static final double[] RESTITUTIONS = {0.05, 0.2, 0.5, 0.8};
    private static final String HEADER = "id,x,y,z,vz,diameter\n";
    private static final int IMPACTS = 48;
    private static final double TOP_SPEED = 3;

    @TempDir
    Path scratch;

    private CaseRun run(String time, String gravity, String law, String rows) {
        return CaseRun.of(scratch, CaseRun.write(scratch, yaml(time, gravity, law), HEADER + rows), "--threads=1");
    }

    private static String yaml(String time, String gravity, String law) {
        return """
                format: 1
                domain: {min: [-0.2, -0.2, -0.2], max: [0.2, 0.2, 0.2]}
                gravity: %s
                time: {%s}
                materials:
                  sand: {density: 2500, youngs_modulus: 5 MPa, poisson_ratio: 0.3}
                  steel: {density: 7800, youngs_modulus: 200 GPa, poisson_ratio: 0.3}
                contacts:
                  - {between: [sand, sand], %3$s}
                  - {between: [sand, steel], %3$s}
                particles: [{name: grains, material: sand, file: particles.csv}]
                walls: [{name: floor, material: steel, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}]
                """.formatted(gravity, time, law);
    }

    static Stream<Arguments> laws() {
        return Stream.of(
                        "model: hertz",
                        "model: hertz, no_tension: true",
                        "model: hooke, stiffness: 3000",
                        "model: hooke, stiffness: 3000, no_tension: true",
                        "model: hysteretic, stiffness: 3000")
                .flatMap(normal -> Arrays.stream(RESTITUTIONS).mapToObj(e -> Arguments.of(normal, e)));
    }

    /** Grains strike a stiff floor and each other at up to the top speed, and at every moment within a step. */
    @ParameterizedTest
    @MethodSource("laws")
    void theRestitutionIsTheOneAskedFor(String normal, double restitution) {
        String rows = IntStream.range(0, IMPACTS)
                .mapToObj(k -> {
                    double x = 0.003 * k;
                    double height = 1e-3 + speed(k) * 3.7e-5 * (k + 1) / IMPACTS;
                    return "%s,%s,0,%s,%s,2e-3\n".formatted(3 * k, x, height, -speed(k))
                            + "%s,%s,0,%s,%s,2e-3\n".formatted(3 * k + 1, x, 0.1 + height, -speed(k))
                            + "%s,%s,0,%s,%s,2e-3\n".formatted(3 * k + 2, x, 0.1 - height, speed(k));
                })
                .collect(Collectors.joining());
        List<Map<String, Double>> grains = run(
                        "end: 2e-3, coupling_step: 2e-3",
                        "[0, 0, 0]",
                        "normal: {%s}, damping: {model: restitution, coefficient: %s}, tangential: {model: mindlin, friction: 0.5}"
                                .formatted(normal, restitution),
                        rows)
                .particles();
        double worst = 0;
        for (int k = 0; k < IMPACTS; k++) {
            for (int i = 3 * k; i < 3 * k + 2; i++) {
                double off = grains.get(i).get("vz") / speed(k) - restitution;
                worst = Math.abs(off) > Math.abs(worst) ? off : worst;
            }
        }
        assertThat(worst).isCloseTo(0, within(0.01));
    }

    /** Without tension, so low a restitution takes a dashpot that acts faster than this step. */
    @Test
    void aGivenStepThatIsTooLongForTheDampingDrawsAWarning() {
        String law = "normal: {no_tension: true}, damping: {model: restitution, coefficient: 0.01},"
                + " tangential: {model: mindlin, friction: 0.5}";
        Path file = CaseRun.write(
                scratch,
                yaml("end: 1, coupling_step: 1e-3, dem_step: 2e-5", "[0, 0, 0]", law),
                HEADER + "0,0,0,0.1,-3,2e-3\n");
        Outcome check = Outcome.of("check", file);
        assertThat(check.out() + check.err()).contains("time.dem_step", "the restitution will be wrong");
    }

    private static double speed(int impact) {
        return TOP_SPEED * new double[] {1, 1, 0.6, 0.1}[impact % 4];
    }

    /** Such a case ran in 0.1.0, so it is not refused. */
    @Test
    void aStepTooLongForTheRollingSpringDrawsAWarning() {
        String law = "damping: {model: restitution, coefficient: 0.9}, tangential: {model: mindlin, friction: 1},"
                + " rolling: {model: sds, friction: 0.5, stiffness: 1e9, damping: 0}";
        Path file = CaseRun.write(
                scratch,
                yaml("end: 1, coupling_step: 1e-3, dem_step: 1e-6", "[0, 0, 0]", law),
                HEADER + "0,0,0,0.1,-1,2e-3\n");
        Outcome check = Outcome.of("check", file);
        assertThat(check.code()).as(check.err()).isZero();
        assertThat(check.out() + check.err()).contains("time.dem_step", "contacts are poorly resolved");
    }

    /** The rolling spring is far stiffer than the contact. Were it unstable, the grain would shake its way downhill. */
    @Test
    void aStiffRollingSpringHoldsAGrainOnASlope() {
        Map<String, Double> grain = run(
                        "end: 0.05, coupling_step: 0.05",
                        "[2, 0, -10]",
                        "damping: {model: restitution, coefficient: 0.1}, tangential: {model: mindlin, friction: 1},"
                                + " rolling: {model: sds, friction: 0.5, stiffness: 1e6, damping: 0}",
                        "0,0,0,9.994e-4,0,2e-3\n")
                .particles()
                .get(0);
        assertThat(grain.get("vx")).isCloseTo(0, within(1e-6));
        assertThat(grain.get("x")).isCloseTo(0, within(5e-7));
    }
}
