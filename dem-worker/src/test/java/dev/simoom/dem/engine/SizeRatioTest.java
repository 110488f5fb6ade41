package dev.simoom.dem.engine;

import static dev.simoom.core.particles.ParticleBatch.VX;
import static dev.simoom.core.particles.ParticleBatch.VY;
import static dev.simoom.core.particles.ParticleBatch.VZ;
import static dev.simoom.core.particles.ParticleBatch.WY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.exchange.Scales;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.dem.state.Quanta;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fine, soft grains in a case with a large steel ball. */
class SizeRatioTest {
    private static final String FLOOR =
            "[{name: floor, material: grain, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}]";

    private final ParticleBatch start = new ParticleBatch();

    private static Case spec(double gravity, String walls) {
        return CaseReader.parse("""
                format: 1
                domain: {min: [-2000, -2000, -2000], max: [2000, 2000, 2000]}
                gravity: [0, 0, %s]
                time: {end: 1, coupling_step: 1}
                materials:
                  grain: {density: 2500, youngs_modulus: 1e7, poisson_ratio: 0.3}
                  steel: {density: 7800, youngs_modulus: 2e11, poisson_ratio: 0.3}
                contacts:
                  - {between: [grain, grain], %2$s}
                  - {between: [grain, steel], %2$s}
                  - {between: [steel, steel], %2$s}
                particles: [{name: grains, material: grain, file: a.csv}, {name: ball, material: steel, file: b.csv}]
                walls: %3$s
                """.formatted(
                        -gravity,
                        "damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.5}",
                        walls));
    }

    private void addBall(double radius, Vec3 position) {
        int k = start.add(start.size(), 1);
        start.set(k, ParticleBatch.DIAMETER, 2 * radius);
        start.set(k, ParticleBatch.X, position);
    }

    /** Friction acts at the floor, so the angular momentum about that point is kept: v + 0.4 r w does not change. */
    @ParameterizedTest
    @CsvSource({"5e-5, 0.01", "1e-5, 0.01", "5e-7, 1", "5e-10, 500"})
    void aDistantBallDoesNotChangeHowAGrainBounces(double radius, double ballRadius) {
        Workers.add(start, radius, new Vec3(0, 0, radius), new Vec3(0.01, 0, -0.01));
        ParticleBatch alone = bounce(radius);
        addBall(ballRadius, new Vec3(0, 0, 1000));
        ParticleBatch end = bounce(radius);
        assertThat(end.get(0, WY) * radius).isGreaterThan(0.005);
        assertThat(end.get(0, VX) + 0.4 * radius * end.get(0, WY)).isCloseTo(0.01, withinPercentage(0.1));
        for (int column : new int[] {VX, VZ, WY}) {
            assertThat(end.get(0, column)).isCloseTo(alone.get(0, column), withinPercentage(1e-8));
        }
    }

    private ParticleBatch bounce(double radius) {
        try (Workers run = new Workers(spec(0, FLOOR), start, 1, 1, 0.01 * radius)) {
            StepTotals totals = run.step(100).get(0).totals();
            ParticleBatch end = run.particles();
            double mass = 2500 * 4.0 / 3 * Math.PI * radius * radius * radius;
            assertThat(totals.vector(StepTotals.anchorForce(2)).z() * 0.01 * radius)
                    .isCloseTo(mass * (end.get(0, VZ) + 0.01), withinPercentage(1e-10));
            return end;
        }
    }

    /** The ball has three billion times the grain's mass, and the force is below one quantum of the first word. */
    @Test
    void aGrainGivesTheBallTheMomentumThatItLoses() {
        Workers.add(start, 1e-5, new Vec3(0, 0, 1e-5), new Vec3(0, 5e-6, -1e-5));
        addBall(0.01, new Vec3(0, 0, -0.01));
        try (Workers run = new Workers(spec(0, "[]"), start, 1, 1, 1e-7)) {
            run.step(400);
            ParticleBatch end = run.particles();
            double massRatio = 7800 / 2500.0 * 1e9;
            assertThat(end.get(0, VZ)).isCloseTo(5e-6, withinPercentage(0.2));
            assertThat(end.get(0, VZ) + massRatio * end.get(1, VZ)).isCloseTo(-1e-5, withinPercentage(1e-10));
            assertThat(end.get(0, VY) + massRatio * end.get(1, VY)).isCloseTo(5e-6, withinPercentage(1e-10));
        }
    }

    @Test
    void workersThreadsAndAResumeGiveIdenticalResults() {
        Random random = new Random(1);
        for (int at = 0; at < 576; at++) {
            Workers.add(
                    start,
                    1e-5,
                    new Vec3(at % 24, Math.floorDiv(at, 24), 0.5).times(1.99e-5),
                    Vec3.of(axis -> (axis < 2 ? 3 : 0) + 0.01 * random.nextGaussian()));
        }
        addBall(0.01, new Vec3(2e-4, 2e-4, 0.0100199));
        Case spec = spec(10, FLOOR);
        try (Workers one = new Workers(spec, start, 1, 1, 1e-7);
                Workers three = new Workers(spec, start, 3, 1, 1e-7)) {
            one.step(10);
            three.step(10);
            try (Workers resumed = new Workers(spec, three.particles(), 1, 2, 1e-7)) {
                one.step(20);
                resumed.step(20);
                assertThat(resumed.state()).isEqualTo(one.state());
            }
        }
    }

    /** A checkpoint from 0.1.0 has one word of force, whose unit was 2^-31 N in this case. */
    @Test
    void aCheckpointWithoutFinerWordsKeepsItsForces() {
        Workers.add(start, 1e-5, Vec3.ZERO, Vec3.ZERO);
        carryForce(1000);
        addBall(0.01, new Vec3(0, 0, 1));
        carryForce(0);
        try (Workers run = new Workers(spec(0, "[]"), start, 1, 1, 1e-7)) {
            run.step(1);
            double mass = 2500 * 4.0 / 3 * Math.PI * 1e-15;
            assertThat(run.particles().get(0, VX)).isCloseTo(1000 * 0x1p-31 * 0.5e-7 / mass, within(1e-15));
        }
    }

    private void carryForce(long alongX) {
        for (int c = 0; c < 6; c++) {
            start.carry(c == 0 ? alongX : 0);
        }
    }

    @Test
    void similarParticlesNeedOneWord() {
        Case spec = CaseReader.parse("""
                format: 1
                domain: {min: [0, 0, 0], max: [1, 1, 1]}
                time: {end: 1, coupling_step: 1}
                materials: {a: {density: 2500, youngs_modulus: 1e8, poisson_ratio: 0.3}}
                contacts: [{between: [a, a], damping: {model: restitution, coefficient: 1}, tangential: {model: mindlin, friction: 0}}]
                particles: [{name: grains, material: a, file: unused.csv}]
                """);
        assertThat(Quanta.of(spec, new Scales(1e-9, 1e-9, 1e-9)).words()).isOne();
        assertThat(Quanta.of(spec, new Scales(2.5e-4, 1e-3, 1e-3)).words()).isOne();
        assertThat(Quanta.of(spec, new Scales(1e-4, 1e-3, 1e-3)).words()).isEqualTo(2);
    }
}
