package dev.simoom.core.spec.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.forces.DragLaw;
import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FluidSpecTest {
    private static Case read(String fluid, String order) {
        return CaseReader.parse("""
                format: 1
                domain: {min: [0, 0, 0], max: [1, 1, 1]}
                time: {end: 1, coupling_step: 0.1}
                coupling: {order: %s}
                materials: {glass: {density: 2500, youngs_modulus: 1e7, poisson_ratio: 0.3}}
                fluid: {density: 1.2, viscosity: 1.8e-5, %s}
                """.formatted(order, fluid));
    }

    @Test
    void anExternalSolverNeedsNoCellsAndDenseFlowHasADenseLaw() {
        String heat = "temperature: 20 degC, conductivity: 0.03, heat_capacity: 1 kJ/kg/K, thermal_expansion: 3e-3 1/K";
        FluidSpec fluid = read("solver: external, formulation: volume-averaged, " + heat, "serial")
                .solvedFluid()
                .orElseThrow();
        assertThat(fluid.grid()).isEmpty();
        assertThat(fluid.drag()).isEqualTo(DragLaw.GIDASPOW);
        assertThat(fluid.thermal()).contains(new FluidSpec.Thermal(293.15, 0.03, 1000, 3e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver: uniform, cells: [1, 1, 1] | fluid.cells | applies only to solver: builtin
            solver: external, drag: beetstra | fluid.drag | needs formulation: volume-averaged
            solver: external, min_void_fraction: 0.3 | fluid.min_void_fraction | applies only to formulation: volume-averaged
            solver: external, formulation: volume-averaged, drag: none | fluid.drag | needs formulation: dilute
            solver: uniform, formulation: volume-averaged | fluid.formulation | needs solver: builtin
            cells: [1, 1, 1], dispersion: random-walk | fluid.dispersion | needs turbulence: k-epsilon
            cells: [1, 1, 1], exchange: points | fluid.exchange | needs solver: external
            solver: external, exchange: points, formulation: volume-averaged | fluid.formulation | needs exchange: cells
            solver: external, exchange: points | coupling.order | must be serial
            solver: external, temperature: 300, conductivity: 0.03 | fluid.heat_capacity | is missing
            solver: external, temperature: 0 | fluid.temperature | above 0 K
            """)
    void keysThatDoNotGoTogetherAreRefusedByName(String keys, String key, String advice) {
        assertThatThrownBy(() -> read(keys, "parallel"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(key, advice);
    }
}
