package dev.simoom.dem.engine;

import static dev.simoom.core.particles.ParticleBatch.VX;
import static dev.simoom.core.particles.ParticleBatch.VZ;
import static dev.simoom.core.particles.ParticleBatch.WY;
import static dev.simoom.core.particles.ParticleBatch.X;
import static dev.simoom.core.particles.ParticleBatch.Z;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.dem.state.InstabilityException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The substep loop against closed forms. The box is periodic in x and y, and has a floor at z = 0. */
class SubdomainTest {
    private static final double RADIUS = 1e-3;
    private static final double MASS = 2500 * 4.0 / 3 * Math.PI * 1e-9;
    private static final double STIFFNESS = 100;
    private static final double DT = 1e-5;

    private final ParticleBatch start = new ParticleBatch();

    private static Case spec(double gravity, double restitution) {
        return CaseReader.parse("""
                format: 1
                domain: {min: [0, 0, 0], max: [0.02, 0.02, 0.02], periodic: [x, y]}
                gravity: [0, 0, %s]
                time: {end: 1, coupling_step: 1}
                materials: {a: {density: 2500, youngs_modulus: 1e7, poisson_ratio: 0.3}}
                contacts:
                  - between: [a, a]
                    normal: {model: hooke, stiffness: %s}
                    damping: {model: restitution, coefficient: %s}
                    tangential: {model: mindlin, friction: 0.5}
                particles: [{name: grains, material: a, file: unused.csv}]
                walls: [{name: floor, material: a, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}]
                """.formatted(-gravity, STIFFNESS, restitution));
    }

    /** Velocity Verlet is exact for a constant acceleration, however the substeps are grouped. */
    @Test
    void aThrownSphereFollowsAParabolaAcrossThePeriodicFace() {
        Workers.add(start, RADIUS, new Vec3(0.015, 0.01, 0.01), new Vec3(1, 0, 0.2));
        try (Workers run = new Workers(spec(10, 1), start, 1, 1, DT)) {
            run.step(1);
            run.step(699);
            StepTotals totals = run.step(300).get(0).totals();
            ParticleBatch end = run.particles();
            assertThat(end.get(0, X)).isCloseTo(0.005, within(1e-14));
            assertThat(end.get(0, Z)).isCloseTo(0.01 + 0.2 * 0.01 - 5 * 0.01 * 0.01, within(1e-14));
            assertThat(end.get(0, VZ)).isCloseTo(0.1, within(1e-13));
            assertThat(totals.get(StepTotals.KINETIC_ENERGY)).isCloseTo(0.5 * MASS * 1.01, withinPercentage(1e-9));
        }
    }

    /** The spheres start on different workers, and meet across the periodic face. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void unequalSpheresReboundWithTheirRestitution(int workers) {
        Workers.add(start, RADIUS, new Vec3(0.018, 0.01, 0.01), new Vec3(0.9, 0, 0));
        Workers.add(start, 2 * RADIUS, new Vec3(0.003, 0.01, 0.01), Vec3.ZERO);
        try (Workers run = new Workers(spec(0, 0.6), start, workers, 1, 0.2 * DT)) {
            run.step(2000);
            ParticleBatch end = run.particles();
            // The masses are as 1 to 8, so the centre of mass moves at 0.1 m/s.
            assertThat(end.get(0, VX) + 8 * end.get(1, VX)).isCloseTo(0.9, within(1e-13));
            assertThat(end.get(1, VX) - end.get(0, VX)).isCloseTo(0.6 * 0.9, withinPercentage(0.5));
        }
    }

    /** Both fly a hundred times as fast as they approach, and cross the periodic face, so only their displacements show the gap. */
    @Test
    void spheresThatFlyTogetherStillCollide() {
        Workers.add(start, RADIUS, new Vec3(0.018, 0.010, 0.01), new Vec3(2, 0.02, 0));
        Workers.add(start, RADIUS, new Vec3(0.018, 0.0126, 0.01), new Vec3(2, 0, 0));
        try (Workers run = new Workers(spec(0, 1), start, 1, 1, DT)) {
            run.step(4000);
            // They touch after 0.03 s and, with equal masses, exchange their speeds over half a period of the spring.
            double contact = Math.PI * Math.sqrt(0.5 * MASS / STIFFNESS);
            assertThat(run.particles().get(1, ParticleBatch.Y))
                    .isCloseTo(0.0126 + 0.02 * (0.01 - 0.5 * contact), within(1e-8));
        }
    }

    @Test
    void aSlidingSphereEndsRollingAtFiveSeventhsOfItsSpeed() {
        Workers.add(start, RADIUS, new Vec3(0.01, 0.01, RADIUS - MASS * 10 / STIFFNESS), new Vec3(0.07, 0, 0));
        try (Workers run = new Workers(spec(10, 0.3), start, 1, 1, DT)) {
            // Until the spring reaches the friction limit, the dashpot of this law adds to it.
            run.step(50);
            double sliding = run.particles().get(0, VX);
            run.step(150);
            assertThat(sliding - run.particles().get(0, VX)).isCloseTo(0.5 * 10 * 150 * DT, withinPercentage(0.2));
            run.step(800);
            StepTotals totals = run.step(100).get(0).totals();
            ParticleBatch end = run.particles();
            assertThat(end.get(0, VX)).isCloseTo(0.05, withinPercentage(0.1));
            assertThat(end.get(0, WY) * RADIUS).isCloseTo(0.05, withinPercentage(0.1));
            assertThat(totals.vector(StepTotals.anchorForce(1)).z() / 100).isCloseTo(MASS * 10, withinPercentage(0.1));
        }
    }

    @Test
    void aSphereThatLeavesByAnOpenFaceIsReportedOnceAndRemoved() {
        Workers.add(start, RADIUS, new Vec3(0.005, 0.01, 0.0195), new Vec3(0, 0, 1));
        Workers.add(start, RADIUS, new Vec3(0.015, 0.01, 0.01), new Vec3(0, 0, 1));
        try (Workers run = new Workers(spec(0, 1), start, 1, 1, DT)) {
            assertThat(run.step(40).get(0).removed().size()).isZero();
            ParticleBatch removed = run.step(40).get(0).removed();
            assertThat(removed.size()).isOne();
            assertThat(removed.id(0)).isZero();
            assertThat(run.step(40).get(0).removed().size()).isZero();
            assertThat(run.particles().get(0, Z)).isCloseTo(0.0112, within(1e-14));
        }
    }

    /** Overlapping layers drift through the workers' borders while friction acts between them. */
    @Test
    void migrationAndAResumeKeepContactHistory() {
        Random random = new Random(1);
        for (int z = 0; z < 2; z++) {
            for (int at = 0; at < 100; at++) {
                Workers.add(
                        start,
                        1.02 * RADIUS,
                        new Vec3(at % 10, Math.floorDiv(at, 10), z + 0.5).times(2 * RADIUS),
                        Vec3.of(axis -> (axis < 2 ? 2 : 0) + 0.01 * random.nextGaussian()));
            }
        }
        Case spec = spec(10, 0.5);
        try (Workers one = new Workers(spec, start, 1, 1, DT);
                Workers three = new Workers(spec, start, 3, 1, DT)) {
            one.step(100);
            three.step(100);
            assertThat(three.sizes()).allMatch(size -> size > 0);
            try (Workers resumed = new Workers(spec, three.particles(), 2, 1, DT)) {
                one.step(50);
                resumed.step(50);
                assertThat(resumed.state()).isEqualTo(one.state());
            }
        }
    }

    @Test
    void aSpeedThatIsNotFiniteStopsTheRunAndNamesTheParticle() {
        Workers.add(start, RADIUS, new Vec3(0.005, 0.01, 0.01), Vec3.ZERO);
        try (Workers run = new Workers(spec(1e300, 1), start, 1, 1, DT)) {
            assertThatThrownBy(() -> run.step(1))
                    .isInstanceOf(InstabilityException.class)
                    .hasMessageContainingAll("particle 0 of 'grains'", "not a finite number", "time.dem_step");
        }
    }
}
