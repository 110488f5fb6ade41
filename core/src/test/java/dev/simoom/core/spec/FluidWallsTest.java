package dev.simoom.core.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.InputException;
import org.junit.jupiter.api.Test;

class FluidWallsTest {
    private static final String TWO_WALLS = """
            format: 1
            domain: {min: [0, 0, 0], max: [1, 1, 1]}
            time: {end: 1, coupling_step: 1}
            materials: {steel: {density: 8000, youngs_modulus: 1e7, poisson_ratio: 0.3}}
            fluid: {cells: [8, 8, 8], density: 1.2, viscosity: 1.8e-5}
            walls:
              - {name: floor, material: steel, fluid: %s, plane: {point: [0, 0, 0.2], normal: [0, 0, 1]}}
              - {name: floor_fluid, material: steel, plane: {point: [0, 0, 0.8], normal: [0, 0, -1]}}
            """;

    @Test
    void namesThatWouldShareHistoryColumnsAreRefused() {
        assertThat(CaseReader.parse(TWO_WALLS.formatted("transparent")).walls()).hasSize(2);
        assertThatThrownBy(() -> CaseReader.parse(TWO_WALLS.formatted("no-slip")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'floor_fluid'. Rename");
    }
}
