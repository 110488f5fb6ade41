package dev.simoom.fluid.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

/** The energy equation. The printed errors are the ones in docs/fluid.md. */
class HeatTest {
    private static double error(Tank tank, ToDoubleFunction<Vec3> exact) {
        double[] temperature = tank.temperature();
        return IntStream.range(0, temperature.length)
                .mapToDouble(cell -> Math.abs(temperature[cell] - exact.applyAsDouble(tank.centre(cell))))
                .max()
                .orElseThrow();
    }

    /** One wall steps up by 1 K and the other is adiabatic, as it is by default. */
    @Test
    void conductionIntoASlabFollowsFouriersSeries() {
        AccuracyTest.assertSecondOrder("Slab", 16, 3e-4, n -> {
            Tank tank = new Tank(
                    "1, 1, 1",
                    "x, z",
                    "cells: [1, " + n + ", 1], density: 2, viscosity: 1e-3, temperature: 300, conductivity: 3,"
                            + " heat_capacity: 1.5, boundaries: {y_min: {temperature: 301}}");
            tank.run(2, 0.1);
            return error(
                    tank,
                    point -> 301
                            - IntStream.range(0, 10)
                                    .mapToDouble(mode -> (mode + 0.5) * Math.PI)
                                    .map(k -> 2 / k * Math.sin(k * point.y()) * Math.exp(-0.2 * k * k))
                                    .sum());
        });
    }

    /** Ogata and Banks's solution. Voidage cancels from the conduction, and makes the front twice as fast. */
    @Test
    void aFrontMovesThroughABedAtTheInterstitialVelocity() {
        AccuracyTest.assertSecondOrder("Front", 64, 2e-3, n -> {
            Tank tank = new Tank(
                    Tank.parse(
                            "1, 1, 1",
                            "y, z",
                            "formulation: volume-averaged, cells: [" + n + ", 1, 1], density: 2, viscosity: 1e-6,"
                                    + " temperature: 300, conductivity: 0.06, heat_capacity: 3, boundaries: {x_min: {type:"
                                    + " inlet, velocity: [0.5, 0, 0], temperature: 301}, x_max: {type: outlet}}"),
                    point -> Vec3.ZERO,
                    point -> 0.5);
            tank.run(4, 0.1);
            double width = 2 * Math.sqrt(0.01 * 0.4);
            return error(
                    tank,
                    point -> 300
                            + 0.5 * Erf.erfc((point.x() - 0.4) / width)
                            + 0.5 * Math.exp(point.x() / 0.01) * Erf.erfc((point.x() + 0.4) / width));
        });
    }

    @Test
    void aSourceWarmsAStreamByItsPowerOverTheHeatCapacityRate() {
        Tank tank = new Tank(
                "0.1, 0.1, 1",
                "x, y",
                "cells: [2, 2, 20], density: 1.2, viscosity: 1.8e-5, temperature: 350, conductivity: 1e-6,"
                        + " heat_capacity: 1000, boundaries: {z_max: {type: inlet, velocity: [0, 0, -2], temperature: 300},"
                        + " z_min: {type: outlet, temperature: 1000}}");
        tank.fill(tank.sources.heat, point -> Math.abs(point.z() - 0.6) < 0.05 ? 240 * 0.1 / 8 : 0);
        tank.run(20, 0.1);
        assertThat(tank.temperature()[0]).isCloseTo(300 + 240 / (1.2 * 0.01 * 2 * 1000), within(1e-6));
        assertThat(tank.solver.boundaryHeat()).isCloseTo(-24, within(1e-5));
    }

    @Test
    void backflowBringsTheSurroundingsTemperature() {
        Tank tank = new Tank(
                "0.1, 0.1, 1",
                "x, y",
                "cells: [1, 1, 8], density: 1.2, viscosity: 1.8e-5, temperature: 350, conductivity: 0.03,"
                        + " heat_capacity: 1000, boundaries: {z_min: {type: open, temperature: 290}, z_max: {type: open,"
                        + " temperature: 1000}}");
        tank.push(point -> new Vec3(0, 0, 5), 0.1);
        tank.run(40, 0.1);
        assertThat(error(tank, point -> 290)).isLessThan(1e-6);
    }

    /**
     * The residuals of the pressure solves must not accumulate while the void fraction changes for thousands of steps.
     */
    @Test
    void aBedAtOneTemperatureStaysThereAndKeepsItsHeatCapacity() {
        Tank tank = new Tank(
                "1, 1, 1",
                "y",
                "formulation: volume-averaged, cells: [6, 1, 7], density: 1, viscosity: 1e-3, temperature: 700,"
                        + " conductivity: 1, heat_capacity: 1000, boundaries: {z_min: {type: inlet, velocity: [0, 0, 1]},"
                        + " z_max: {type: outlet}}");
        for (int step = 0; step < 3000; step++) {
            double phase = 0.01 * Math.min(step, 500);
            tank.fill(tank.sources.voidFraction, point -> 0.7 + 0.3 * Math.cos(phase * (1 + point.x() + point.z())));
            tank.run(1, 0.02);
        }
        assertThat(error(tank, point -> 700)).isZero();
        double held = 1000
                * 700
                * tank.cellVolume()
                * Arrays.stream(tank.sources.voidFraction).sum();
        assertThat(tank.solver.enthalpy()).isCloseTo(held, within(2e-6 * held));
    }

    /** De Vahl Davis, "Natural convection of air in a square cavity: a bench mark numerical solution", Ra = 10⁴. */
    @Test
    void heatedCavityMatchesDeVahlDavis() {
        int n = 33;
        // Lengths are in widths and speeds in α/L. Gravity is 9.81, and the walls differ by 10 K.
        Tank tank = new Tank(
                "1, 1, 1",
                "y",
                "cells: [33, 1, 33], density: 1, viscosity: 0.71, temperature: 300, conductivity: 1, heat_capacity: 1,"
                        + " thermal_expansion: " + 1e4 * 0.71 / 98.1
                        + ", boundaries: {x_min: {temperature: 305}, x_max: {temperature: 295}}");
        tank.run(8, 0.05);
        double[] temperature = tank.temperature();
        double nusselt = 0;
        double across = 0;
        double up = 0;
        for (int i = 0; i < n; i++) {
            nusselt += 2 * (305 - temperature[tank.cell(0, 0, i)]) / 10;
            across = Math.max(
                    across, tank.velocity(tank.cell(n / 2, 0, n / 2 + i / 2)).x());
            up = Math.max(up, tank.velocity(tank.cell(i / 2, 0, n / 2)).z());
        }
        System.out.println("Heated cavity: hot wall Nu " + nusselt + ", u " + across + ", w " + up);
        assertThat(nusselt).isCloseTo(2.238, withinPercentage(2));
        assertThat(across).isCloseTo(16.178, withinPercentage(2));
        assertThat(up).isCloseTo(19.617, withinPercentage(2));
    }
}
