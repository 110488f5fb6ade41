package dev.simoom.fluid.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The volume-averaged equations and implicit drag, against closed forms. */
class DenseFlowTest {
    private static Tank column(int cells, String inlet, ToDoubleFunction<Vec3> voidage) {
        return new Tank(
                Tank.parse(
                        "0.1, 0.1, 1",
                        "x, y",
                        "formulation: volume-averaged, density: 2, viscosity: 1e-12, cells: [2, 1, " + cells
                                + "], boundaries: {z_min: " + inlet + ", z_max: {type: outlet}}"),
                point -> Vec3.ZERO,
                voidage);
    }

    /** Runs with fixed particles whose drag on a unit volume is −β u. */
    private static void runWithDrag(Tank tank, ToDoubleFunction<Vec3> beta, Vec3 force, int steps, double duration) {
        double[] coefficient = tank.sources.dragCoefficient;
        tank.fill(coefficient, point -> beta.applyAsDouble(point) * tank.cellVolume());
        for (int step = 0; step < steps; step++) {
            Arrays.setAll(
                    tank.impulse,
                    i -> duration * (force.get(i % 3) * tank.cellVolume() - coefficient[i / 3] * tank.velocity[i]));
            tank.run(1, duration);
        }
    }

    /** In model A, ε ∇p balances the drag. Explicit drag would blow up here: β Δt/(ε ρ) is 1250. */
    @Test
    void aStiffBedOnTheInletHasDarcysGradientInEveryCell() {
        Tank tank = column(10, "{type: inlet, velocity: [0, 0, 0.2]}", point -> 0.4);
        runWithDrag(tank, point -> 1e5, Vec3.ZERO, 4, 0.01);
        double gradient = -1e5 * (0.2 / 0.4) / 0.4;
        for (int cell = 0; cell < 20; cell++) {
            assertThat(tank.velocity(cell).z()).isCloseTo(0.5, within(1e-6));
            assertThat(tank.pressureGradient()[3 * cell + 2]).isCloseTo(gradient, within(-1e-5 * gradient));
            assertThat(tank.pressure[cell])
                    .isCloseTo(gradient * (tank.centre(cell).z() - 1), within(-1e-5 * gradient));
        }
    }

    /** With no drag, model A keeps p + ρ u²/2 along a streamline. Model B would not. */
    @Test
    void flowThroughANarrowingFollowsBernoulli() {
        ToDoubleFunction<Vec3> voidage = point -> 1 - 0.5 * Math.pow(Math.sin(Math.PI * point.z()), 4);
        AccuracyTest.assertSecondOrder("Bernoulli", 32, 0.01, n -> {
            Tank tank = column(n, "{type: inlet, velocity: [0, 0, 1]}", voidage);
            tank.run(2, 0.01);
            double worst = 0;
            for (int cell = 0; cell < 2 * n; cell++) {
                double u = 1 / voidage.applyAsDouble(tank.centre(cell));
                assertThat(tank.velocity(cell).z()).isCloseTo(u, within(1e-5));
                worst = Math.max(worst, Math.abs(tank.pressure[cell] - (1 - u * u)));
            }
            return worst;
        });
    }

    @Test
    void particlesThatArriveSqueezeFluidOut() {
        Tank tank = column(10, "{type: wall}", point -> 0.9);
        tank.fill(tank.sources.voidFraction, point -> point.z() < 0.5 ? 0.6 : 0.9);
        tank.run(1, 0.5);
        assertThat(tank.error(point -> new Vec3(0, 0, point.z() < 0.5 ? point.z() : 0.3 / 0.9)))
                .isLessThan(1e-5);
    }

    /** The whole column speeds up, which takes a gradient of −(ρ/ε) dU/dt. */
    @Test
    void aTableOfInletVelocitiesIsFollowedLinearly() {
        Tank tank = column(
                5,
                "{type: inlet, velocity: [{time: 1, value: [0, 0, 0]}, {time: 3, value: [0, 0, 0.6]}]}",
                point -> 0.5);
        double[] superficial = {0, 0.3, 0.6, 0.6};
        double[] gradient = {0, -1.2, -1.2, 0};
        // A projection may leave 1e-6 of the top speed in each of the five layers, at both ends of a step.
        double speedError = 5 * 1e-6 * 1.2;
        double gradientError = 2 * (2 * speedError) / 0.5;
        for (int second = 0; second < 4; second++) {
            tank.run(2, 0.5);
            for (int cell = 0; cell < 10; cell += 2) {
                double speed =
                        0.5 * (tank.velocity(cell).z() + tank.velocity(cell + 1).z());
                assertThat(speed).isCloseTo(2 * superficial[second], within(speedError));
            }
            for (int cell = 0; cell < 10; cell++) {
                assertThat(tank.pressureGradient()[3 * cell + 2]).isCloseTo(gradient[second], within(gradientError));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 3, 1e6})
    void implicitDragSlowsADiluteStreamWithoutOvershoot(double stiffness) {
        Tank tank =
                new Tank("1, 1, 1", "x, y, z", "density: 2, viscosity: 1e-3, velocity: [1, 0, 0], cells: [3, 2, 2]");
        runWithDrag(tank, point -> 2 * stiffness / 0.01, Vec3.ZERO, 1, 0.01);
        assertThat(tank.error(point -> new Vec3(1 / (1 + stiffness), 0, 0))).isLessThan(1e-12);
    }

    /** ε μ u″ = β u − f between a wall at rest and one that slides, whose speed is not a superficial one. */
    @Test
    void brinkmanFlowConvergesAtSecondOrder() {
        AccuracyTest.assertSecondOrder("Brinkman", 32, 0.001, n -> {
            Tank tank = new Tank(
                    Tank.parse(
                            "1, 1, 1",
                            "x, y",
                            "formulation: volume-averaged, density: 1, viscosity: 0.5, cells: [1, 1, " + n
                                    + "], boundaries: {z_max: {velocity: [1, 0, 0]}}"),
                    point -> Vec3.ZERO,
                    point -> 0.5);
            runWithDrag(tank, point -> 4, new Vec3(4, 0, 0), 30, 0.05);
            return tank.error(point -> new Vec3(1 - Math.sinh(4 * (1 - point.z())) / Math.sinh(4), 0, 0));
        });
    }
}
