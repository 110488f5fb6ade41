package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TooLargeTest {
    /** The diameter is in the wrong unit, which makes 10^12 particles. */
    @ParameterizedTest
    @CsvSource({"--threads=1, heap has", "--processes, this machine has"})
    void aCaseThatCannotFitIsRefusedWithItsEstimate(String flag, String holder, @TempDir Path scratch) {
        Path caseFile = CaseRun.write(scratch, """
                format: 1
                domain: {min: [0, 0, 0], max: [1, 1, 1]}
                time: {end: 1, coupling_step: 1e-3}
                materials: {m: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3}}
                particles: [{name: bed, material: m, fixed: true, diameter: 100 um, fill: {lattice: simple}}]
                """, "");
        CaseRun run = CaseRun.attempt(caseFile, scratch.resolve("out"), flag);
        assertThat(run.outcome().err())
                .contains("does not fit in memory", holder)
                .containsPattern("from 3147\\d{5} MB");
        assertThat(run.outcome().code()).isEqualTo(2);
        assertThat(run.folder()).doesNotExist();
    }
}
