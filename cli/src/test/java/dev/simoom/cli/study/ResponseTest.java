package dev.simoom.cli.study;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.Document;
import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseTest {
    @ParameterizedTest
    @ValueSource(strings = {"paths", "field, cells: [2, 2, 2]"})
    void aProbeWithoutASingleNumberIsRefused(String type) {
        Case spec = CaseReader.parse("""
            format: 1
            domain: {min: [0, 0, 0], max: [1, 1, 1]}
            time: {end: 1, coupling_step: 0.01}
            materials: {sand: {density: 2000, youngs_modulus: 1e7, poisson_ratio: 0.3}}
            probes: [{name: p, type: %s}]
            """.formatted(type));
        assertThatThrownBy(() ->
                        Response.read(Document.parse("{probe: p, column: vz}").root(), spec))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no single number");
    }
}
