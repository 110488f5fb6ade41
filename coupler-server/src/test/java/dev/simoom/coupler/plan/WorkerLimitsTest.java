package dev.simoom.coupler.plan;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import org.junit.jupiter.api.Test;

class WorkerLimitsTest {
    private static final String CASE = """
            format: 1
            domain: {min: [0, 0, 0], max: [1, 1, 1]}
            time: {end: 1, coupling_step: 1e-3}
            materials:
              m: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3, conductivity: 1, heat_capacity: 800}
            particles: [{name: bed, material: m, fixed: true, file: bed.csv}]
            """;

    @Test
    void aRefusalSaysHowManyWorkersAreEnough() {
        Case cold = CaseReader.parse(CASE);
        Case hot = CaseReader.parse(CASE + "heat: {gap: none}");
        WorkerLimits.require(cold, 3_000_000_000L, 30, 1);
        WorkerLimits.require(hot, 3_000_000_000L, 30, 30);

        assertThatThrownBy(() -> WorkerLimits.require(cold, 3_000_000_001L, 30, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--dem-workers 31 or more");
        assertThatThrownBy(() -> WorkerLimits.require(hot, 3_000_000_000L, 30, 29))
                .hasMessageContaining("--thermal-workers 30 or more");
    }

    @Test
    void pointsExchangeIsLimitedByTheCoupler() {
        Case points =
                CaseReader.parse(CASE + "fluid: {solver: external, exchange: points, density: 1.2, viscosity: 1.8e-5}");
        WorkerLimits.require(points, WorkerLimits.PARTICLES, 9, 1);

        assertThatThrownBy(() -> WorkerLimits.require(points, WorkerLimits.PARTICLES + 1, 9, 1))
                .hasMessageContaining("Use fluid.exchange: cells");
    }
}
