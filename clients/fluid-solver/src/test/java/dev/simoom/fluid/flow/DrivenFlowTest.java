package dev.simoom.fluid.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Periodic flow that a pressure gradient drives, or that is held at a mean velocity. */
class DrivenFlowTest {
    private static Case channel(String cells, String more, String drive) {
        return Tank.parse(
                "1, 1, 1",
                "x, z",
                "cells: [%s], density: 2, viscosity: 1, %s boundaries: {periodic: {%s}}".formatted(cells, more, drive));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pressure_gradient: [-12, 0, 0]", "mean_velocity: [1, 0, 0]"})
    void aChannelHasPoiseuillesProfileAndGradient(String drive) {
        Tank tank = new Tank(channel("2, 32, 1", "", drive));
        tank.run(2, 1);
        assertThat(tank.error(point -> new Vec3(6 * point.y() * (1 - point.y()), 0, 0)))
                .isLessThan(2e-3);
        assertThat((tank.pressure[0] - tank.pressure[1]) / 0.5).isCloseTo(12, withinPercentage(0.2));
    }

    @Test
    void aGradientActsOnTheFluidAndTheParticlesByTheirVolumes() {
        Case spec = Tank.parse("1, 1, 1", "x, y, z", """
            cells: [3, 2, 1], density: 2, viscosity: 1, formulation: volume-averaged,
            boundaries: {periodic: {pressure_gradient: [-4, 0, 6]}}""");
        Tank tank = new Tank(spec, point -> Vec3.ZERO, point -> 0.4);
        tank.run(1, 0.5);
        assertThat(tank.error(point -> new Vec3(1, 0, -1.5))).isLessThan(1e-12);
        assertThat(Vec3.at(tank.pressureGradient(), 0).minus(new Vec3(-4, 0, 6)).length())
                .isLessThan(1e-12);
        assertThat(tank.solver.boundaryImpulse().x()).isCloseTo(2, within(1e-12));
        assertThat(tank.solver.implicitImpulse().x()).isCloseTo(-0.6 * 2, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pressure_gradient: [-12, 0, 3]", "mean_velocity: [1, 0, -0.2]"})
    void anUnevenBedKeepsTheBalancesAndResumesExactly(String drive) {
        Case spec = channel(
                "5, 4, 3",
                "formulation: volume-averaged, turbulence: k-epsilon, temperature: 300, heat_capacity: 1, conductivity: 1,",
                drive);
        Tank tank = Balances.check(() -> new Tank(spec, point -> Vec3.ZERO, point -> 0.4 + 0.5 * point.x()));
        if (drive.startsWith("mean")) {
            assertThat(tank.solver.momentum().x() / 2).isCloseTo(1, within(1e-4));
            assertThat(tank.solver.momentum().z() / 2).isCloseTo(-0.2, within(1e-4));
        }
    }

    @Test
    void onlyAPeriodicAxisCanBeDriven() {
        assertThatThrownBy(() -> channel("2, 2, 2", "", "mean_velocity: [1, 1, 0]"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("0 in y, which is not in domain.periodic");
    }
}
