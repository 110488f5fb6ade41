package dev.simoom.dem.engine;

import static dev.simoom.core.particles.ParticleBatch.VX;
import static dev.simoom.core.particles.ParticleBatch.VY;
import static dev.simoom.core.particles.ParticleBatch.X;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spheres that roll or rest for thousands of steps, against the mechanics of rigid bodies. */
class LastingContactTest {
    private static final double RADIUS = 2.5e-4;
    private static final double LARGE = 5e-3;
    private static final String FLOOR = "[{name: floor, material: a, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}]";

    private final ParticleBatch start = new ParticleBatch();

    private static Case spec(double slope, String laws, String walls) {
        return CaseReader.parse("""
                format: 1
                domain: {min: [-1, -1, -1], max: [1, 1, 1]}
                gravity: [%s, 0, %s]
                time: {end: 1, coupling_step: 1}
                materials: {a: {density: 2500, youngs_modulus: 1e7, poisson_ratio: 0.3}}
                contacts:
                  - {between: [a, a], normal: {model: hooke, stiffness: 100, no_tension: true}, damping: {model: restitution, coefficient: 0.5}, %s}
                particles: [{name: fine, material: a, file: a.csv}, {name: large, material: a, file: b.csv, fixed: true}]
                walls: %s
                """.formatted(
                        10 * Math.sin(Math.toRadians(slope)), -10 * Math.cos(Math.toRadians(slope)), laws, walls));
    }

    /**
     * The three-particle test of Vyas et al.: a fine sphere runs down the groove between two large ones, on a circle of
     * radius c. If its energy of rotation is K times that of translation, then from 20 degrees it leaves where
     * cos = 2 cos(20) / (3 + K), with v^2 = g c cos. It rolls and then slips, so K lies between 0 and 0.4 ((R + r) / c)^2.
     */
    @ParameterizedTest
    @CsvSource({"mindlin, 0.5", "mindlin, 1", "mindlin-force, 0.5"})
    void aFineSphereFallsOffTheGrooveBetweenTwoLargeOnes(String model, double friction) {
        double circle = Math.sqrt(Math.pow(LARGE + RADIUS, 2) - LARGE * LARGE);
        double angle = Math.toRadians(20);
        Workers.add(start, RADIUS, new Vec3(0, Math.sin(angle), Math.cos(angle)).times(circle), Vec3.ZERO);
        for (int side = -1; side <= 1; side += 2) {
            int k = start.add(start.size(), 1);
            start.set(k, ParticleBatch.DIAMETER, 2 * LARGE);
            start.set(k, X, new Vec3(side * LARGE, 0, 0));
        }
        DoubleUnaryOperator sideways =
                rotation -> Math.sqrt(10 * circle) * Math.pow(2 * Math.cos(angle) / (3 + rotation), 1.5);
        Case spec = spec(0, "tangential: {model: %s, friction: %s}".formatted(model, friction), "[]");
        assertThat(sidewaysSpeed(spec, 4e-6))
                .isBetween(
                        sideways.applyAsDouble(0.4 * Math.pow((LARGE + RADIUS) / circle, 2)), sideways.applyAsDouble(0))
                .isCloseTo(sidewaysSpeed(spec, 2e-6), withinPercentage(1));
    }

    /** The sphere rolls in the wedge between two crossed rods. Its centre starts at R + r from both axes. */
    @Test
    void rollingBetweenCurvedWallsDoesNotDependOnTheStep() {
        String rods =
                "[{name: a, material: a, cylinder: {from: [-5e-3, -1, 0], to: [-5e-3, 1, 0], radius: 5e-3, side: outside}},"
                        + " {name: b, material: a, cylinder: {from: [5e-3, 0, -1], to: [5e-3, 0, 1], radius: 5e-3, side: outside}}]";
        double x = -1.5e-4;
        DoubleUnaryOperator height = across -> Math.sqrt(Math.pow(LARGE + RADIUS, 2) - across * across);
        Workers.add(
                start,
                RADIUS,
                new Vec3(x, height.applyAsDouble(LARGE - x), height.applyAsDouble(LARGE + x)),
                Vec3.ZERO);
        Case spec = spec(0, "tangential: {model: mindlin, friction: 0.5}", rods);
        assertThat(sidewaysSpeed(spec, 4e-6)).isPositive().isCloseTo(sidewaysSpeed(spec, 2e-6), withinPercentage(1));
    }

    private double sidewaysSpeed(Case spec, double dt) {
        try (Workers run = new Workers(spec, start, 1, 1, dt)) {
            run.step((int) Math.round(0.1 / dt));
            return run.particles().get(0, VY);
        }
    }

    /** Rolling friction of 0.3 holds up to 16.7 degrees. Beyond, a sphere gains (5/7) g (sin - 0.3 cos) in a second. */
    @ParameterizedTest
    @CsvSource({"10, 0", "16, 0", "20, 0.42937"})
    void constantRollingFrictionHoldsASphereOnASlope(double slope, double acceleration) {
        Workers.add(start, RADIUS, new Vec3(0, 0, RADIUS - 1.6e-8), Vec3.ZERO);
        Case spec = spec(
                slope, "tangential: {model: mindlin, friction: 1}, rolling: {model: constant, friction: 0.3}", FLOOR);
        try (Workers run = new Workers(spec, start, 1, 1, 4e-6)) {
            run.step(2500);
            double before = run.particles().get(0, VX);
            double place = run.particles().get(0, X);
            run.step(2500);
            assertThat((run.particles().get(0, VX) - before) / 0.01).isCloseTo(acceleration, within(1e-3));
            if (acceleration == 0) {
                assertThat(run.particles().get(0, X)).isCloseTo(place, within(1e-14));
            }
        }
    }

    /** In 0.1.0 that law had no history, so a wall contact held only its tangential spring and its normal. */
    @Test
    void aCheckpointWithoutTheRollingSpringKeepsTheTangentialOne() {
        Workers.add(start, RADIUS, new Vec3(0, 0, RADIUS - 1e-6), Vec3.ZERO);
        for (long word : new long[] {0, 0, 0, 0, 0, 0, 6, -1}) {
            start.carry(word);
        }
        for (double value : new double[] {1e-7, 0, 0, 0, 0, 1}) {
            start.carry(Double.doubleToRawLongBits(value));
        }
        Case spec = spec(
                0,
                "tangential: {model: mindlin, friction: 1, stiffness: 30}, rolling: {model: constant, friction: 0.3}",
                FLOOR);
        try (Workers run = new Workers(spec, start, 1, 1, 1e-8)) {
            run.step(1);
            double mass = 2500 * 4.0 / 3 * Math.PI * Math.pow(RADIUS, 3);
            assertThat(run.particles().get(0, VX)).isCloseTo(-30 * 1e-7 * 0.5e-8 / mass, withinPercentage(1e-6));
            assertThat(run.particles().get(0, ParticleBatch.WZ)).isZero();
        }
    }
}
