package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
    private static final String CASE = """
            format: 1
            domain: {min: [0, 0, 0], max: [0.02, 0.02, 0.02]}
            gravity: [0, 0, 0]
            time: {end: 0.01, coupling_step: 1e-3}
            materials:
              sand: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3}
            contacts:
              - between: [sand, sand]
                damping: {model: restitution, coefficient: 0.5}
                tangential: {model: mindlin, friction: 0.4}
            particles: [{name: grains, material: sand, file: particles.csv}]
            """;
    private static final String ONE = "x,y,z,diameter\n0.01,0.01,0.01,1e-3\n";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"5, 0.01, 500, 0.01", "2, 0.75, 3, 0.5"})
    void theRunEndsExactlyAtItsEnd(double end, double step, int steps, double last) {
        CaseRun run = CaseRun.of(
                scratch,
                CaseRun.write(scratch, CASE, ONE),
                "--set",
                "time={end: %s, coupling_step: %s}".formatted(end, step));
        List<Map<String, Double>> history = run.table("history.csv");
        assertThat(run.number("coupling_steps")).isEqualTo(steps);
        assertThat(history).hasSize(steps + 1);
        assertThat(history.get(steps).get("time")).isEqualTo(end);
        assertThat(end - history.get(steps - 1).get("time")).isCloseTo(last, within(1e-12));
    }

    /** By hand: the Rayleigh time is 61.19 us, and at 30 m/s the Hertz time is 61.64 us. */
    @ParameterizedTest
    @CsvSource({"0, 82", "30, 203"})
    void theAutomaticStepFollowsRayleighAndHertz(double speed, int substeps) {
        Outcome check = Outcome.of(
                "check", CaseRun.write(scratch, CASE, "x,y,z,vx,diameter\n0.01,0.01,0.01," + speed + ",1e-3\n"));
        assertThat(check.out())
                .contains(
                        "Rayleigh time:  6.119e-05 s",
                        "(chosen), " + substeps + " to a coupling step",
                        "grains: 1",
                        "Memory:");
    }

    @Test
    void aLongStepDrawsAWarning() {
        Outcome check = Outcome.of("check", CaseRun.write(scratch, CASE, ONE), "--set", "time.dem_step=2.5e-5");
        assertThat(check.code()).isZero();
        assertThat(check.err()).contains("time.dem_step", "Rayleigh times; above 0.3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            density: | densty: | case.yaml:6: materials.sand.densty: unknown key 'densty'. Did you mean 'density'?
            2500 | -1 | case.yaml:6: materials.sand.density: must be above 0, but is '-1'.
            5e6 | 5 mm | materials.sand.youngs_modulus: must be pressure (Pa, kPa, MPa, GPa, bar), but is '5 mm'.
            5e6 | .nan | materials.sand.youngs_modulus: must be a number
            mindlin | mindlen | case.yaml:10: contacts[0].tangential.model: unknown value 'mindlen'. Did you mean 'mindlin'?
            material: sand | material: snad | particles[0].material: unknown value 'snad'. Did you mean 'sand'?
            end: 0.01, | "" | case.yaml:4: time.end: is missing.
            end: 0.01, | end: 0.01, end: 1, | time.end: is given twice
            1e-3} | 1e-3, dem_step: 1e-4} | case.yaml:4: time.dem_step: 0.0001 s is 1.63 Rayleigh times
            format: 1 | format: 2 | Use a newer Simoom.
            [0, 0, 0], max | [0, 0, 0, max | not valid YAML
            particles.csv | nowhere.csv | nowhere.csv: no such file
            0.02, 0.02]} | 0.02, 0.0015], periodic: [z]} | could touch two images
            """)
    void aWrongCaseIsRefusedBeforeAnyWork(String right, String wrong, String message) {
        CaseRun run = CaseRun.attempt(CaseRun.write(scratch, CASE.replace(right, wrong), ONE), scratch.resolve("out"));
        assertThat(run.outcome().code()).isEqualTo(2);
        assertThat(run.outcome().err()).contains(message).doesNotContain("Exception");
        assertThat(run.folder()).doesNotExist();
    }

    @Test
    void aMissingContactIsNamed() {
        Outcome check = Outcome.of("check", CaseRun.write(scratch, CASE, ONE), "--set", "contacts=[]");
        assertThat(check.err()).contains("between: [sand, sand]");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anOverlapPastTheRadiusStopsTheRunAndKeepsItsResults(int workers) {
        Path caseFile = CaseRun.write(
                scratch, CASE, "id,x,y,z,vx,diameter\n7,0.005,0.01,0.01,60,1e-3\n8,0.015,0.01,0.01,-60,1e-3\n");
        CaseRun run = CaseRun.attempt(
                caseFile, scratch.resolve("out"), "--set", "time.coupling_step=3e-5", "--dem-workers", workers);
        assertThat(run.outcome().code()).isEqualTo(1);
        assertThat(run.outcome().err())
                .contains("coupling step 3", "particle 7", "particle 8", "past its radius", "youngs_modulus")
                .doesNotContain("Exception");
        assertThat(run.summary("status")).isEqualTo("failed");
        assertThat(run.table("history.csv")).hasSize(3);
        assertThat(run.particles()).hasSize(2);
    }

    @Test
    void aSpeedThatIsNotFiniteStopsTheRun() {
        CaseRun run = CaseRun.attempt(
                CaseRun.write(scratch, CASE, ONE),
                scratch.resolve("out"),
                "--set",
                "gravity=[0, 0, 1e300]",
                "--set",
                "time.dem_step=1e-5");
        assertThat(run.outcome().code()).isEqualTo(1);
        assertThat(run.outcome().err()).contains("coupling step 1", "particle 1", "not a finite number");
    }

    @Test
    void resultsAreReplacedOnlyByForce() {
        CaseRun run = CaseRun.of(scratch, CaseRun.write(scratch, CASE, ONE));
        assertThat(CaseRun.attempt(run.caseFile(), run.folder()).outcome().code())
                .isEqualTo(2);
        assertThat(CaseRun.attempt(run.caseFile(), run.folder(), "--force", "--set", "time.end=2e-3")
                        .succeeded()
                        .table("history.csv"))
                .hasSize(3);
    }
}
