package dev.simoom.fluid.flow;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed forms and published values. The printed errors are the ones in docs/fluid.md. */
class AccuracyTest {
    @Test
    void poiseuilleFlowConvergesAtSecondOrder() {
        assertSecondOrder("Poiseuille", 16, 0.0011, n -> {
            Tank tank = new Tank("1, 1, 1", "x, y", "cells: [2, 1, " + n + "], density: 2, viscosity: 0.5");
            tank.push(point -> new Vec3(4, 0, 0), 0.5);
            tank.run(16, 0.5);
            // In steady flow, the wall friction balances the driving force.
            assertThat(tank.solver.boundaryImpulse().x()).isCloseTo(-2, within(1e-6));
            return tank.error(point -> new Vec3(4 * point.z() * (1 - point.z()), 0, 0));
        });
    }

    /** The vortices drift with a uniform stream, so that convection has to be right too. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void taylorGreenVorticesDecayAtSecondOrder(int normal) {
        int a = (normal + 1) % 3;
        int b = (normal + 2) % 3;
        assertSecondOrder("Taylor-Green", 32, 0.003, n -> {
            int[] cells = {n, n, n};
            cells[normal] = 1;
            Tank tank = new Tank(
                    Tank.parse(
                            2 * PI + ", " + 2 * PI + ", " + 2 * PI,
                            "x, y, z",
                            "density: 3, viscosity: 0.15, cells: " + Arrays.toString(cells)),
                    taylorGreen(a, b, 0));
            tank.run(n, 1.0 / n);
            for (int cell = 0; cell < tank.pressure.length; cell++) {
                // The pressure belongs to the middle of the last substep.
                double t = 1 - 0.5 / n;
                Vec3 at = tank.centre(cell);
                double exact = 0.75 * (cos(2 * (at.get(a) - t)) + cos(2 * (at.get(b) - 0.5 * t))) * exp(-0.2 * t);
                assertThat(tank.pressure[cell]).isCloseTo(exact, within(40.0 / (n * n)));
            }
            return tank.error(taylorGreen(a, b, 1));
        });
    }

    private static UnaryOperator<Vec3> taylorGreen(int a, int b, double t) {
        return point -> {
            double x = point.get(a) - t;
            double y = point.get(b) - 0.5 * t;
            double decay = exp(-0.1 * t);
            return Vec3.of(
                    axis -> axis == a ? 1 + decay * sin(x) * cos(y) : axis == b ? 0.5 - decay * cos(x) * sin(y) : 0);
        };
    }

    /** The Arnold-Beltrami-Childress flow keeps its shape, and varies along all three axes. */
    @Test
    void beltramiFlowDecaysAtSecondOrder() {
        UnaryOperator<Vec3> shape =
                p -> new Vec3(sin(p.z()) + cos(p.y()), sin(p.x()) + cos(p.z()), sin(p.y()) + cos(p.x()));
        assertSecondOrder("Beltrami", 16, 0.003, n -> {
            Tank tank = new Tank(
                    Tank.parse(
                            2 * PI + ", " + 2 * PI + ", " + 2 * PI,
                            "x, y, z",
                            "density: 1, viscosity: 0.2, cells: [" + n + ", " + n + ", " + n + "]"),
                    shape);
            tank.run(n / 2, 1.0 / n);
            return tank.error(point -> shape.apply(point).times(exp(-0.1)));
        });
    }

    /** Ghia, Ghia and Shin, "High-Re solutions for incompressible flow ...", tables I and II, Re = 100. */
    @Test
    void cavityMatchesGhia() {
        double[] y = {0.0547, 0.1016, 0.1719, 0.2813, 0.4531, 0.5, 0.6172, 0.7344, 0.8516, 0.9531, 0.9766};
        double[] u = {
            -0.03717, -0.06434, -0.10150, -0.15662, -0.21090, -0.20581, -0.13641, 0.00332, 0.23151, 0.68717, 0.84123
        };
        double[] x = {0.0625, 0.0938, 0.1563, 0.2344, 0.5, 0.8047, 0.8594, 0.9063, 0.9453, 0.9688};
        double[] v = {0.09233, 0.12317, 0.16077, 0.17527, 0.05454, -0.24533, -0.22445, -0.16914, -0.10313, -0.05906};
        int n = 41;
        Tank tank = new Tank(
                "1, 1, 1",
                "z",
                "cells: [41, 41, 1], density: 1, viscosity: 0.01, boundaries: {y_max: {velocity: [1, 0, 0]}}");
        tank.run(20, 1);
        double worst = 0;
        for (int i = 0; i < y.length; i++) {
            double ours = interpolate(j -> tank.velocity(tank.cell(n / 2, j, 0)).x(), y[i] * n - 0.5);
            worst = Math.max(worst, Math.abs(ours - u[i]));
        }
        for (int i = 0; i < x.length; i++) {
            double ours = interpolate(j -> tank.velocity(tank.cell(j, n / 2, 0)).y(), x[i] * n - 0.5);
            worst = Math.max(worst, Math.abs(ours - v[i]));
        }
        System.out.println("Cavity: " + worst);
        assertThat(worst).isLessThan(0.01);
    }

    @Test
    void movingWallDrivesCouetteFlowInAVeryViscousFluid() {
        Tank tank = new Tank(
                "0.01, 0.01, 0.01",
                "x, z",
                "cells: [3, 10, 2], density: 1260, viscosity: 1.4, boundaries: {y_min: {velocity: [0.2, 0, -0.1]}}");
        tank.run(2, 0.1);
        assertThat(tank.error(point -> new Vec3(0.2, 0, -0.1).times(1 - point.y() / 0.01)))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"outlet", "open"})
    void channelDevelopsAParabolaAndItsPressureDrop(String exit) {
        Tank tank = new Tank(
                "1, 1, 5",
                "y",
                "cells: [21, 1, 40], density: 2, viscosity: 0.2, boundaries: {z_max: {type: inlet, velocity: [0, 0,"
                        + " -1]}, z_min: {type: " + exit + "}}");
        tank.run(4, 1);
        double flow = 0;
        for (int i = 0; i < 21; i++) {
            double x = (i + 0.5) / 21;
            flow += tank.velocity(tank.cell(i, 0, 0)).z() / 21;
            assertThat(tank.velocity(tank.cell(i, 0, 0)).z()).isCloseTo(-6 * x * (1 - x), within(0.005));
        }
        assertThat(flow).isCloseTo(-1, within(1e-6));
        for (int k = 0; k < 20; k++) {
            double exact = 12 * 0.2 * (k + 0.5) / 8;
            assertThat(tank.pressure[tank.cell(10, 0, k)]).isCloseTo(exact, within(0.01 * exact));
        }
    }

    @Test
    void slantedStreamPassesUnchanged() {
        Tank tank = new Tank(
                "1, 1, 1",
                "y",
                "cells: [12, 3, 5], density: 1.2, viscosity: 1.8e-5, boundaries: {x_min: {type: inlet, velocity: [2,"
                        + " 0.5, 0]}, x_max: {type: outlet}, z_min: {type: slip}, z_max: {type: slip}}");
        tank.run(5, 1);
        assertThat(tank.error(point -> new Vec3(2, 0.5, 0))).isLessThan(1e-9);
    }

    /** Fluid drawn from still air through a tube: ρ L du/dt = f L − ρ u²/2, so u = U tanh(U t / 2 L). */
    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void openEndsFollowBernoulli(int direction) {
        Tank tank = new Tank(
                "1, 1, 2",
                "x, y",
                "cells: [2, 2, 8], density: 1.2, viscosity: 1.8e-5, boundaries: {z_min: {type: open}, z_max: {type:"
                        + " open}}");
        tank.push(point -> new Vec3(0, 0, 2.7 * direction), 0.02);
        tank.run(75, 0.02);
        assertThat(tank.error(point -> new Vec3(0, 0, direction * 3 * Math.tanh(3 * 1.5 / 4))))
                .isLessThan(1e-3);
    }

    @Test
    void pressureAloneBearsAUniformForceInAClosedBox() {
        Tank tank = new Tank("1, 2, 3", "", "cells: [5, 6, 7], density: 1.2, viscosity: 1.8e-5");
        Vec3 force = new Vec3(1, -2, 3);
        tank.push(point -> force, 0.01);
        tank.run(3, 0.01);
        assertThat(tank.error(point -> Vec3.ZERO)).isLessThan(1e-6);
        for (int cell = 0; cell < tank.pressure.length; cell++) {
            assertThat(tank.pressure[cell])
                    .isCloseTo(force.dot(tank.centre(cell).minus(new Vec3(0.5, 1, 1.5))), within(1e-4));
        }
    }

    static double interpolate(IntToDoubleFunction values, double place) {
        int below = (int) place;
        return values.applyAsDouble(below) * (below + 1 - place) + values.applyAsDouble(below + 1) * (place - below);
    }

    static void assertSecondOrder(String name, int cells, double finestError, IntToDoubleFunction error) {
        double coarse = error.applyAsDouble(cells);
        double fine = error.applyAsDouble(2 * cells);
        double order = Math.log(coarse / fine) / Math.log(2);
        System.out.println(name + ": " + coarse + " then " + fine + ", order " + order);
        assertThat(order).isGreaterThan(1.9);
        assertThat(fine).isLessThan(finestError);
    }
}
