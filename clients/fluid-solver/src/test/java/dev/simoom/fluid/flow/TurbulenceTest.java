package dev.simoom.fluid.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The k-epsilon model. The printed errors are the ones in docs/fluid.md. */
class TurbulenceTest {
    /** The model's own closed form, k/k₀ after this many of the first turnover times k₀/ε₀. */
    private static double decay(double turnovers) {
        return Math.pow(1 + 0.92 * turnovers, -1 / 0.92);
    }

    @Test
    void homogeneousTurbulenceDecaysAsAPowerOfTime() {
        Tank tank = new Tank(
                "1, 1, 1",
                "x, y, z",
                "turbulence: k-epsilon, cells: [2, 2, 2], density: 1.2, viscosity: 1.8e-5, velocity: [4, 0, 0]");
        double[][] start = tank.turbulence();
        assertThat(start[0][0]).isCloseTo(1.5 * 0.2 * 0.2, withinPercentage(1e-9));
        double turnover = start[0][0] / start[1][0];
        tank.run(4000, 0.0025 * turnover);
        double[][] end = tank.turbulence();
        System.out.println("Homogeneous decay: " + end[0][0] / start[0][0] / decay(10));
        assertThat(end[0][0]).isCloseTo(start[0][0] * decay(10), withinPercentage(0.5));
        assertThat(end[1][0]).isCloseTo(start[1][0] * Math.pow(decay(10), 1.92), withinPercentage(0.5));
    }

    @Test
    void anInletsTurbulenceDecaysDownstream() {
        Tank tank = new Tank(
                "2, 1, 1",
                "y, z",
                "turbulence: k-epsilon, cells: [100, 1, 1], density: 1.2, viscosity: 1.8e-5, boundaries: {x_min: {type:"
                        + " inlet, velocity: [10, 0, 0], turbulence_intensity: 0.1, turbulence_length: 1 cm}, x_max: {type:"
                        + " outlet}}");
        tank.run(4, 0.1);
        double turnover = 0.01 / (Math.pow(0.09, 0.75) * Math.sqrt(1.5));
        for (int cell = 10; cell < 100; cell += 20) {
            double age = tank.centre(cell).x() / 10;
            assertThat(tank.turbulence()[0][cell]).isCloseTo(1.5 * decay(age / turnover), withinPercentage(2));
        }
    }

    /** A channel 2 wide, driven from rest so that the friction velocity is 1, and heated so that each wall takes 1 W/m². */
    private static Tank channel(int flow, int normal, int cells, double frictionReynolds) {
        int[] counts = {1, 1, 1};
        counts[normal] = cells;
        String axis = "xyz".substring(normal, normal + 1);
        Tank tank = new Tank(
                "2, 2, 2",
                String.join(", ", "xyz".replace(axis, "").split("")),
                "turbulence: k-epsilon, cells: " + Arrays.toString(counts) + ", density: 1, viscosity: "
                        + 1 / frictionReynolds + ", temperature: 300, heat_capacity: 1, conductivity: "
                        + 1 / frictionReynolds / 0.71 + ", boundaries: {" + axis + "_min: {temperature: 300}, " + axis
                        + "_max: {temperature: 300}}");
        tank.push(point -> Vec3.of(a -> a == flow ? 1 : 0), 1);
        Arrays.fill(tank.sources.heat, tank.cellVolume());
        tank.run(150, 1);
        return tank;
    }

    /** The log layer ends near 0.2 half-widths. The next test covers the wake beyond it. */
    @ParameterizedTest
    @CsvSource({"0, 2, 24, 1000", "2, 1, 40, 2000", "1, 0, 40, 10000"})
    void channelFollowsTheLogLaw(int flow, int normal, int cells, double reynolds) {
        Tank tank = channel(flow, normal, cells, reynolds);
        double worst = 0;
        double worstHeat = 0;
        for (int cell = 0; tank.centre(cell).get(normal) < 0.2; cell++) {
            double yPlus = tank.centre(cell).get(normal) * reynolds;
            double law = Math.log(yPlus) / 0.41 + 5.2;
            worst = Math.max(worst, Math.abs(tank.velocity(cell).get(flow) / law - 1));
            // Kader's law for temperature. The friction temperature is 1 K.
            double kader = 2.12 * Math.log(yPlus) + Math.pow(3.85 * Math.cbrt(0.71) - 1.3, 2) + 2.12 * Math.log(0.71);
            worstHeat = Math.max(worstHeat, Math.abs((tank.temperature()[cell] - 300) / kader - 1));
        }
        System.out.println("Channel at " + reynolds + ": log law " + worst + ", Kader " + worstHeat);
        assertThat(tank.solver.boundaryImpulse().get(flow)).isCloseTo(-8, withinPercentage(0.1));
        assertThat(worst).isLessThan(0.05);
        assertThat(worstHeat).isLessThan(0.05);
        assertThat(tank.turbulence()[0][0]).isCloseTo(1 / Math.sqrt(0.09), withinPercentage(10));
    }

    /**
     * The steady state of OpenFOAM 1912's pimpleFoam on the same cells, with kEpsilon, nutkWallFunction and
     * epsilonWallFunction. Ours has an error of first order in the step, which extrapolation from two step sizes
     * removes.
     */
    @Test
    void theWholeChannelTendsToOpenFoamsAsTheStepShrinks() {
        double[] speed = {
            14.7635, 17.4385, 18.9062, 19.9187, 20.6848, 21.2920, 21.7817, 22.1746, 22.4804, 22.7037, 22.8482, 22.9186
        };
        double[] energy = {
            3.2795, 3.0514, 2.6751, 2.3602, 2.0781, 1.8183, 1.5793, 1.3646, 1.1810, 1.0366, 0.93826, 0.88884
        };
        Tank tank =
                new Tank("2, 2, 2", "x, y", "turbulence: k-epsilon, cells: [1, 1, 24], density: 1, viscosity: 1e-3");
        settle(tank, 150, 1);
        System.out.println(
                "Channel's centre at the longest substep: " + tank.velocity(11).x() / speed[11]);
        double[][] coarse = settle(tank, 80, 0.004);
        double[][] fine = settle(tank, 50, 0.002);
        double worst = 0;
        for (int cell = 0; cell < 12; cell++) {
            worst = Math.max(worst, Math.abs((2 * fine[0][3 * cell] - coarse[0][3 * cell]) / speed[cell] - 1));
            worst = Math.max(worst, Math.abs((2 * fine[1][cell] - coarse[1][cell]) / energy[cell] - 1));
        }
        System.out.println("Channel against OpenFOAM: " + worst);
        assertThat(worst).isLessThan(5e-4);
    }

    /** Drives a channel along x, and returns its velocity and k. */
    private static double[][] settle(Tank tank, double seconds, double step) {
        tank.push(point -> new Vec3(1, 0, 0), step);
        tank.run((int) Math.round(seconds / step), step);
        return new double[][] {tank.velocity.clone(), tank.turbulence()[0]};
    }

    /** Couette flow looks the same from either wall, so the wall function must take the wall's own motion. */
    @Test
    void aSlidingWallMakesTheSameTurbulenceAsOneAtRest() {
        Tank tank = new Tank(
                "1, 1, 1",
                "x, y",
                "turbulence: k-epsilon, cells: [1, 1, 12], density: 1, viscosity: 1e-4, boundaries: {z_max: {velocity:"
                        + " [30, 40, 0]}}");
        tank.run(1000, 0.1);
        assertThat(tank.turbulence()[0][11]).isCloseTo(tank.turbulence()[0][0], withinPercentage(0.1));
        double friction = Math.sqrt(0.3 * tank.turbulence()[0][0]);
        assertThat(tank.velocity(0).length() / friction)
                .isCloseTo(Math.log(friction / 24 / 1e-4) / 0.41 + 5.2, withinPercentage(5));
    }
}
