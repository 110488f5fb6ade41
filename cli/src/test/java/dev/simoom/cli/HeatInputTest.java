package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The errors and warnings for a thermal case that is wrong or doubtful. */
class HeatInputTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ' heat_capacity: 1000,' |                        | materials.grain: has no heat_capacity
            conductivity: 2,        |                        | materials.grain: has no conductivity
            emissivity: 0.65        | emissivity: 1.2        | materials.grain.emissivity: must be from 0 to 1
            temperature: 400        | temperature: 0         | walls[1].temperature: must be above 0 K
            temperature: 400        | temperature: -300 degC | walls[1].temperature: must be above 0 K
            temperature: 500        | temperature: -5        | particles[0].temperature: must be above 0
            1000 - 1e4*z            | 1000 - 1e4*T           | walls[0].temperature: unknown name 'T'
            1000 - 1e4*z            | 1000 - 1e4*t           | walls[0].temperature: must be above 0 K, but is
            50 * T^0.4              | 700 - T                | materials.metal.heat_capacity: has no value above 0 near 800
            heat_flux: 0            | heat_flux: -1e9        | draws more heat than the particles hold
            frozen: true            | frozen: true, step: 0.15 | heat.step: must be a whole multiple
            frozen: true            | frozen: true, convection: gunn | heat.convection: 'gunn' needs a fluid
            heat_capacity: 1000     | heat_capacity: 1e-9    | more than a million substeps
            """)
    void isRefusedByName(String from, @Nullable String to, String message) throws IOException {
        Path caseFile = HeatCase.bed(scratch, "", "");
        Files.writeString(caseFile, CaseRun.text(caseFile).replace(from, to == null ? "" : to));
        Outcome outcome = CaseRun.attempt(caseFile, scratch.resolve("out")).outcome();
        assertThat(outcome.err()).contains(message);
        assertThat(outcome.code()).isEqualTo(2);
    }

    @Test
    void aModelOutsideItsRangeWarnsOnce() {
        Path caseFile = HeatCase.bed(
                scratch,
                "solid_fraction: 0.1",
                "fluid: {solver: uniform, velocity: [0, 0, 9], temperature: 300, " + HeatCase.AIR + "}");
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream before = System.err;
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
        try {
            CaseRun.of(scratch, caseFile, "--thermal-workers", 2, "--set", "particles[1].temperature=1400");
        } finally {
            System.setErr(before);
        }
        assertThat(log.toString(StandardCharsets.UTF_8))
                .containsOnlyOnce("ranz-marshall was measured up to Re = 200")
                .containsOnlyOnce("cone holds for solid fractions from 0.19")
                .containsOnlyOnce("heat.gas_conductivity is known from 200.0 to 1300.0 K");
    }
}
