package dev.simoom.core.spec.contacts;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.CaseReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContactReaderTest {
    private static final String CASE = """
            format: 1
            domain: {min: [0, 0, 0], max: [1, 1, 1]}
            time: {end: 1, coupling_step: 1}
            materials: {a: {density: 1, youngs_modulus: 1, poisson_ratio: 0}}
            contacts:
              - between: [a, a]
                damping: {model: viscoelastic, coefficient: 1}
                tangential: {model: mindlin, friction: 0.5%s}
                %s
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""             | normal: {model: jkr}                      | normal.model: unknown value 'jkr'
            ""             | cohesion: {model: glue}                   | cohesion.model: unknown value 'glue'
            ""             | normal: {stiffness: 1}                    | normal.stiffness: applies only to model: hooke or hysteretic
            ""             | normal: {model: hysteretic, stiffness: 1} | damping.model: must be restitution
            ""             | rolling: {friction: 0.1}                  | rolling.model: is missing
            , stiffness: 1 | ""                                        | tangential.stiffness: applies only to linear normal laws
            """)
    void refusesLawsThatAreUnknownOrDoNotFitTogether(String tangential, String law, String message) {
        assertThatThrownBy(() -> CaseReader.parse(CASE.formatted(tangential, law)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
