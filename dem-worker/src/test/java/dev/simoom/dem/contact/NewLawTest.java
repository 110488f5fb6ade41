package dev.simoom.dem.contact;

import static dev.simoom.core.contact.ContactBlock.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.ContactLaw;
import dev.simoom.core.contact.ContactSpec;
import dev.simoom.core.contact.Pipeline;
import dev.simoom.core.contact.Reach;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.dem.engine.Workers;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Laws that the engine has never heard of, and that have no vector twins, against closed forms. */
class NewLawTest {
    private static final double RADIUS = 1e-3;
    private static final double MASS_OF_SPHERE = 2500 * 4.0 / 3 * Math.PI * 1e-9;
    private static final double STIFFNESS = 100;
    private static final String HOOKE = "normal: {model: hooke, stiffness: 100}, ";
    private static final String SMOOTH = "tangential: {model: mindlin, friction: 0}";

    /** Wider than any skin, so that only the law's reach can keep such a pair listed. */
    private static final double RUPTURE = 5 * RADIUS;

    private static final double PULL = 2e-4;
    private static final Vec3 DIAGONAL = new Vec3(1, 1, 1).times(1 / Math.sqrt(3));
    private static final Vec3 DRIFT = new Vec3(0, 2, 0);

    /** A constant pull that starts when the bodies touch, and lasts until their gap reaches {@link #RUPTURE}. */
    private record Bridge(Reach reach) implements ContactLaw {
        @Override
        public Reach reach(ContactSpec contact, double radius) {
            return reach;
        }

        @Override
        public void addTo(Pipeline pipeline, ContactSpec contact) {
            // More columns than any built-in law has.
            int formed = pipeline.historyAcrossGap(12) + 11 * STRIDE;
            pipeline.add(Pipeline.Phase.COHESION, block -> {
                double[] d = block.data;
                for (int k = 0; k < block.size; k++) {
                    d[formed + k] = d[OVERLAP + k] > 0 ? 1 : -d[OVERLAP + k] > RUPTURE ? 0 : d[formed + k];
                    d[NORMAL_FORCE + k] -= PULL * d[formed + k];
                }
            });
        }
    }

    /** Bounds friction by a constant force. */
    private record FixedLimit(double force) implements ContactLaw {
        @Override
        public void addTo(Pipeline pipeline, ContactSpec contact) {
            pipeline.add(
                    Pipeline.Phase.FRICTION_LIMIT,
                    block -> Arrays.fill(block.data, CRITICAL_FORCE, CRITICAL_FORCE + block.size, force));
        }
    }

    /** Keeps the bodies in contact across a gap, with a pull, as the neck of a JKR contact does. */
    private record Neck() implements ContactLaw {
        @Override
        public Reach reach(ContactSpec contact, double radius) {
            return Reach.ofLength(RUPTURE);
        }

        @Override
        public void addTo(Pipeline pipeline, ContactSpec contact) {
            pipeline.add(Pipeline.Phase.SPRING, block -> {
                Arrays.fill(block.data, OVERLAP, OVERLAP + block.size, 1e-6);
                Arrays.fill(block.data, NORMAL_FORCE, NORMAL_FORCE + block.size, -PULL);
            });
        }
    }

    private record StiffSpring(double slope) implements ContactLaw {
        @Override
        public void addTo(Pipeline pipeline, ContactSpec contact) {}

        @Override
        public double stiffness(ContactSpec contact, double radius) {
            return slope;
        }
    }

    static Stream<Reach> reaches() {
        return Stream.of(Reach.ofLength(RUPTURE), Reach.ofRadii(RUPTURE / RADIUS));
    }

    /** The bridge acts only after the impact, so it takes PULL RUPTURE of the kinetic energy. Hertz's law is NaN in a gap. */
    @ParameterizedTest
    @MethodSource("reaches")
    void aBridgeTakesItsWorkFromPairsAndFromSpheresAtAWall(Reach reach) {
        try (Workers run = new Workers(spec(SMOOTH, new Bridge(reach)), impacts(1), 1, 1, 5e-6)) {
            run.step(2000);
            assertBridgesBroke(run.particles(), 0.2);
        }
    }

    /** The spheres drift through the borders, and the run is resumed on other workers while the bridges are stretched. */
    @ParameterizedTest
    @MethodSource("reaches")
    void aBridgeSurvivesThreadsMigrationAndAResume(Reach reach) {
        Case spec = spec(HOOKE + SMOOTH, new Bridge(reach));
        try (Workers threads = new Workers(spec, impacts(14), 1, 2, 2e-5);
                Workers workers = new Workers(spec, impacts(14), 3, 1, 2e-5)) {
            threads.step(250);
            workers.step(250);
            try (Workers resumed = new Workers(spec, workers.particles(), 2, 1, 2e-5)) {
                threads.step(150);
                resumed.step(150);
                assertBridgesBroke(resumed.particles(), 0.5);
                assertThat(resumed.state()).isEqualTo(threads.state());
            }
        }
    }

    /** The spheres slip and roll throughout an elastic impact, so each torque is constant for the impact's duration. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mindlin       | 0.5 | model: none                                            | 0
            mindlin-force | 0.5 | model: none                                            | 0
            mindlin       | 0   | model: constant, friction: 0.2                         | 0.2
            mindlin       | 0   | model: epsd2, friction: 0.2                            | 0.2
            mindlin       | 0   | model: sds, friction: 0.2, stiffness: 1000, damping: 0 | 0.2
            """)
    void aLawSetsTheLimitOfEveryKindOfFriction(
            String sliding, double friction, String rolling, double rollingFriction) {
        double limit = 2e-4;
        Case spec = spec(
                HOOKE
                        + "tangential: {model: %s, friction: %s, stiffness: 1000}, rolling: {%s}"
                                .formatted(sliding, friction, rolling),
                new FixedLimit(limit));
        ParticleBatch start = new ParticleBatch();
        Workers.add(start, RADIUS, new Vec3(0.01, 0.01, RADIUS), new Vec3(0, 0, -0.01));
        Workers.add(start, RADIUS, new Vec3(0.01, 0.01, 0.01 + 2 * RADIUS), new Vec3(0, 0, -0.01));
        Workers.add(start, RADIUS, new Vec3(0.01, 0.01, 0.01), Vec3.ZERO);
        start.set(0, ParticleBatch.WY, 1000);
        start.set(1, ParticleBatch.WY, 1000);
        try (Workers run = new Workers(spec, start, 1, 1, 1e-6)) {
            run.step(1200);
            ParticleBatch end = run.particles();
            for (int k = 0; k < 2; k++) {
                // m* and R* are those of the sphere at a wall, and half of them in a pair.
                double share = k == 0 ? 1 : 0.5;
                double duration = Math.PI * Math.sqrt(share * MASS_OF_SPHERE / STIFFNESS);
                double torque = (friction + share * rollingFriction) * limit * RADIUS;
                assertThat(1000 - end.get(k, ParticleBatch.WY))
                        .isCloseTo(torque * duration / (0.4 * MASS_OF_SPHERE * RADIUS * RADIUS), withinPercentage(0.5));
            }
        }
    }

    @Test
    void acrossAGapOnlyTheBridgeActsAndFrictionStartsAfresh() {
        Case spec = spec(
                HOOKE
                        + "tangential: {model: mindlin, friction: 1, stiffness: 30}, rolling: {model: epsd2, friction: 1}",
                new Bridge(Reach.ofLength(RUPTURE)));
        Interaction law = new Laws(Kernels.vector()).contact(spec.contacts().get(0), RADIUS);
        ContactBlock block = new ContactBlock(law.historySize());
        double spring = -30 * 0.01 * 1e-4;
        assertThat(slide(law, block, 1e-4)[FX]).isCloseTo(spring, withinPercentage(1e-9));
        assertThat(slide(law, block, 1e-4)[FX]).isCloseTo(2 * spring, withinPercentage(1e-9));
        double[] apart = slide(law, block, -1e-4);
        assertThat(Vec3.of(axis -> apart[FX + axis * STRIDE])
                        .minus(new Vec3(0, 0, -PULL))
                        .length())
                .isZero();
        assertThat(Vec3.of(axis -> apart[IX + axis * STRIDE]).length()).isZero();
        assertThat(slide(law, block, 1e-4)[FX]).isCloseTo(spring, withinPercentage(1e-9));
    }

    @Test
    void frictionGoesOnWhereALawHoldsTheContactAcrossAGap() {
        Case spec = spec(HOOKE + "tangential: {model: mindlin, friction: 1, stiffness: 30}", new Neck());
        Interaction law = new Laws(Kernels.scalar()).contact(spec.contacts().get(0), RADIUS);
        ContactBlock block = new ContactBlock(law.historySize());
        slide(law, block, 1e-4);
        double[] apart = slide(law, block, -1e-4);
        assertThat(apart[FX]).isCloseTo(-2 * 30 * 0.01 * 1e-4, withinPercentage(1e-9));
        assertThat(apart[FZ]).isEqualTo(-PULL);
    }

    @Test
    void theCouplerLearnsTheReachAndTheStiffness() {
        Scales scales = new Scales(RADIUS, 2 * RADIUS, 3 * RADIUS);
        assertThat(scales.range(spec(SMOOTH, new Bridge(new Reach(1e-4, 0.5))))).isCloseTo(6.1e-3, within(1e-15));
        ContactSpec contact =
                spec(HOOKE + SMOOTH, new StiffSpring(4 * STIFFNESS)).contacts().get(0);
        assertThat(contact.times(contact.first(), 2 * RADIUS, 1).collision())
                .isCloseTo(Math.PI * Math.sqrt(0.5 * MASS_OF_SPHERE / (4 * STIFFNESS)), withinPercentage(1e-9));
    }

    /** One step of a contact with the normal z, which slips along x at 0.01 m/s and twists and rolls. */
    private static double[] slide(Interaction law, ContactBlock block, double overlap) {
        Arrays.fill(block.data, 0, HISTORY, 0);
        block.size = 1;
        block.dt = 1e-4;
        block.put(NX, 0, 0, 0, 1);
        block.put(UX, 0, 0.01, 0, 0);
        block.put(IX, 0, 1, 0, 1);
        block.data[MASS] = 1 / MASS_OF_SPHERE;
        block.data[OVERLAP] = overlap;
        block.data[EFFECTIVE_RADIUS] = RADIUS;
        law.apply(block);
        return block.data;
    }

    /**
     * Rows of three spheres: one that strikes the floor, and two that strike each other, all at 1 m/s. Neighbouring rows
     * are within reach, but never touch.
     */
    private static ParticleBatch impacts(int side) {
        ParticleBatch batch = new ParticleBatch();
        for (int a = 0; a < side; a++) {
            for (int b = 0; b < side; b++) {
                Workers.add(
                        batch,
                        RADIUS,
                        new Vec3(0.005 * (a + 0.5), 0.005 * b, 1.2 * RADIUS),
                        DRIFT.plus(new Vec3(0, 0, -1)));
                Vec3 centre = new Vec3(0.005 * (a + 0.5), 0.005 * (b + 0.4), 0.02);
                for (int sign = -1; sign <= 1; sign += 2) {
                    Workers.add(
                            batch,
                            RADIUS,
                            centre.plus(DIAGONAL.times(sign * 1.1 * RADIUS)),
                            DRIFT.minus(DIAGONAL.times(0.5 * sign)));
                }
            }
        }
        return batch;
    }

    private static void assertBridgesBroke(ParticleBatch end, double percent) {
        double work = PULL * RUPTURE;
        for (int k = 0; k < end.size(); k += 3) {
            Vec3 parting = end.vector(k + 2, ParticleBatch.VX).minus(end.vector(k + 1, ParticleBatch.VX));
            assertThat(end.get(k, ParticleBatch.VZ))
                    .isCloseTo(Math.sqrt(1 - 2 * work / MASS_OF_SPHERE), withinPercentage(percent));
            assertThat(parting.dot(DIAGONAL))
                    .isCloseTo(Math.sqrt(1 - 4 * work / MASS_OF_SPHERE), withinPercentage(percent));
        }
    }

    /** An undamped case without gravity. No row of the table names these laws, so they are put in after reading. */
    private static Case spec(String laws, ContactLaw cohesion) {
        Case read = CaseReader.parse("""
                format: 1
                domain: {min: [0, 0, 0], max: [0.07, 0.07, 0.04], periodic: [x, y]}
                gravity: [0, 0, 0]
                time: {end: 1, coupling_step: 1}
                materials: {a: {density: 2500, youngs_modulus: 1e6, poisson_ratio: 0.3}}
                contacts: [{between: [a, a], damping: {model: restitution, coefficient: 1}, %s}]
                particles: [{name: grains, material: a, file: unused.csv}]
                walls: [{name: floor, material: a, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}]
                """.formatted(laws));
        return with(read, "contacts", List.of(with(read.contacts().get(0), "cohesion", cohesion)));
    }

    /** A copy of a record with one component replaced. */
    @SuppressWarnings("unchecked")
    private static <T extends Record> T with(T original, String name, Object value) {
        try {
            List<Class<?>> types = new ArrayList<>();
            List<Object> values = new ArrayList<>();
            for (RecordComponent component : original.getClass().getRecordComponents()) {
                types.add(component.getType());
                values.add(
                        component.getName().equals(name)
                                ? value
                                : component.getAccessor().invoke(original));
            }
            return (T) original.getClass()
                    .getConstructor(types.toArray(Class<?>[]::new))
                    .newInstance(values.toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
