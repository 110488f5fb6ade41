package dev.simoom.coupler.initial;

import static dev.simoom.coupler.packing.Cases.CUBE;
import static dev.simoom.coupler.packing.Cases.PERIODIC_CUBE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.coupler.packing.Cases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FillTest {
    private static final double MM = 1e-3;

    private static String group(String diameter, String fill) {
        return "particles: [{name: bed, material: m, diameter: " + diameter + ", fill: {" + fill + "}}]\n";
    }

    /** Makes the particles, and checks by brute force that no moving one overlaps another. */
    private static ParticleBatch filled(String yaml) {
        ParticleBatch batch = Cases.all(Cases.open(yaml));
        assertThat(Cases.leastGap(batch, 0, Cases.parse(yaml).domain())).isGreaterThan(-1e-15);
        return batch;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.3, 0.6, 0.62})
    void reachesASolidFractionInAPeriodicBox(double fraction) {
        ParticleBatch bed = filled(PERIODIC_CUBE + group("1 mm", "solid_fraction: " + fraction));
        assertThat(bed.size()).isEqualTo(Math.round(fraction * 1000 * 6 / Math.PI));
        for (int axis = 0; axis < 3; axis++) {
            double[] at = Cases.column(bed, axis);
            assertThat(Arrays.stream(at).min().orElseThrow()).isBetween(0.0, 0.5 * MM);
            assertThat(Arrays.stream(at).max().orElseThrow()).isBetween(9.5 * MM, 10 * MM);
        }
    }

    @Test
    void packsSizesThatDifferTenfold() {
        ParticleBatch bed = filled(PERIODIC_CUBE
                + group("{distribution: uniform, min: 0.35 mm, max: 3.5 mm, by: mass}", "solid_fraction: 0.62"));
        assertThat(Cases.volume(bed) / 1e-6).isCloseTo(0.62, within(0.012));
    }

    @Test
    void keepsWholeSpheresInsideABox() {
        ParticleBatch bed =
                filled(CUBE + group("1 mm", "count: 400, box: {min: [1 mm, 0, 0], max: [9 mm, 10 mm, 5 mm]}"));
        assertThat(Cases.ids(bed))
                .isEqualTo(java.util.stream.LongStream.rangeClosed(1, 400).toArray());
        Box centres = new Box(new Vec3(MM, 0, 0), new Vec3(9 * MM, 10 * MM, 5 * MM)).grow(-0.5 * MM + 1e-15);
        for (int i = 0; i < bed.size(); i++) {
            assertThat(centres.contains(bed.get(i, 0), bed.get(i, 1), bed.get(i, 2)))
                    .isTrue();
        }
    }

    @Test
    void keepsWholeSpheresInsideATiltedCylinder() {
        ParticleBatch bed = filled(
                CUBE
                        + group(
                                "0.6 mm",
                                "solid_fraction: 0.5, cylinder: {from: [3 mm, 5 mm, 3 mm], to: [6 mm, 5 mm, 7 mm], radius: 3 mm}"));
        assertThat(Cases.volume(bed) / (Math.PI * 9 * 5 * 1e-9)).isCloseTo(0.5, within(1e-3));
        Vec3 axis = new Vec3(0.6, 0, 0.8);
        for (int i = 0; i < bed.size(); i++) {
            Vec3 offset = bed.vector(i, 0).minus(new Vec3(3 * MM, 5 * MM, 3 * MM));
            assertThat(offset.dot(axis)).isBetween(0.3 * MM - 1e-15, 4.7 * MM + 1e-15);
            assertThat(offset.cross(axis).length()).isLessThan(2.7 * MM + 1e-15);
        }
    }

    @Test
    void fillsTheFreeVolumeAroundWallsAndEarlierGroups() {
        ParticleBatch bed = filled("""
                domain: {min: [0, 0, 0], max: [10 mm, 10 mm, 10 mm], periodic: [z]}
                walls:
                  - {name: pipe, material: m, cylinder: {from: [5 mm, 5 mm, 0], to: [5 mm, 5 mm, 10 mm], radius: 4.5 mm, side: inside}}
                particles:
                  - {name: ball, material: m, diameter: 4 mm, fill: {count: 1, box: {min: [3 mm, 3 mm, 0], max: [7 mm, 7 mm, 4 mm]}}}
                  - {name: bed, material: m, diameter: 0.8 mm, fill: {solid_fraction: 0.56}}
                """);
        double ball = Math.PI / 6 * 64e-9;
        assertThat((Cases.volume(bed) - ball) / (Math.PI * 4.5 * 4.5 * 10e-9 - ball))
                .isCloseTo(0.56, within(0.003));
        for (int i = 1; i < bed.size(); i++) {
            assertThat(Math.hypot(bed.get(i, 0) - 5 * MM, bed.get(i, 1) - 5 * MM))
                    .isLessThanOrEqualTo(4.1 * MM);
        }
    }

    @Test
    void followsTheSeed() {
        String yaml = CUBE + group("1 mm", "count: 300");
        InitialParticles particles = Cases.open(yaml);
        assertThat(Cases.all(particles).toWords())
                .isEqualTo(Cases.all(particles).toWords())
                .isEqualTo(Cases.all(Cases.open(yaml)).toWords())
                .isNotEqualTo(Cases.all(Cases.open(yaml + "seed: 2")).toWords());
    }

    @Test
    void saysWhatDensityItCanReach() {
        assertThatThrownBy(() -> Cases.open(PERIODIC_CUBE + group("1.5 mm", "solid_fraction: 0.7")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("particles[0].fill: the particles do not fit")
                .hasMessageMatching(".*reaches about 0.6[0-4]\\..*");
    }

    /** The fractions are those of touching spheres: pi/6, pi sqrt(3)/8 and pi/sqrt(18). */
    @ParameterizedTest
    @CsvSource({
        "simple, 2.5, 64, 0.523599",
        "body-centred, 2.1650635, 128, 0.680175",
        "face-centred, 1.7677669, 256, 0.740480"
    })
    void latticesOfTouchingSpheresHaveTheirKnownDensity(String lattice, double diameter, int count, double fraction) {
        String yaml = PERIODIC_CUBE + group(diameter + " mm", "lattice: " + lattice);
        ParticleBatch bed = filled(yaml);
        assertThat(bed.size()).isEqualTo(count);
        assertThat(Cases.volume(bed) / 1e-6).isCloseTo(fraction, within(1e-6));
        assertThat(Cases.leastGap(bed, 0, Cases.parse(yaml).domain())).isLessThan(1e-9);
    }

    @Test
    void aLatticeTakesItsSpacingFromASolidFraction() {
        assertThat(filled(PERIODIC_CUBE + group("1 mm", "lattice: face-centred, solid_fraction: 0.2618"))
                        .size())
                .isEqualTo(500);
    }

    @Test
    void aLatticeJittersAndStacksFromTheBottomAboveAWall() {
        ParticleBatch bed = filled(CUBE
                + group("1 mm", "lattice: simple, spacing: 2 mm, jitter: 0.4 mm, count: 50")
                + "walls: [{name: floor, material: m, plane: {point: [0, 0, 2 mm], normal: [0, 0, 1]}}]");
        assertThat(bed.size()).isEqualTo(50);
        double furthest = 0;
        for (int i = 0; i < 50; i++) {
            int row = i / 5;
            int layer = i / 25;
            Vec3 site = new Vec3(1 + 2 * (i % 5), 1 + 2 * (row % 5), 3 + 2 * layer).times(MM);
            furthest = Math.max(furthest, bed.vector(i, 0).minus(site).length());
        }
        assertThat(furthest).isBetween(0.35 * MM, 0.4 * MM);
    }

    @Test
    void streamsALargeLatticeInBatches() {
        InitialParticles particles = Cases.open(CUBE + group("0.2 mm", "lattice: simple"));
        List<Integer> sizes = new ArrayList<>();
        particles.forEachBatch(batch -> sizes.add(batch.size()));
        assertThat(sizes).containsExactly(ParticleBatch.STREAM_SIZE, 125_000 - ParticleBatch.STREAM_SIZE);
        assertThat(particles.maxId()).isEqualTo(125_000);
    }

    @Test
    void aWallOfSpheresBecomesAFixedGroupThatFillsStayAbove() {
        String yaml = CUBE
                + group("1 mm", "count: 200")
                + "walls: [{name: floor, material: m, plane: {point: [0, 0, 4 mm], normal: [0, 0, 1]},"
                + " as_spheres: {diameter: 1 mm}}]";
        Case spec = Cases.parse(yaml);
        assertThat(spec.walls()).isEmpty();
        assertThat(spec.particles().get(1))
                .returns("floor", ParticleGroup::name)
                .returns(true, ParticleGroup::fixed);
        InitialParticles particles = Cases.open(yaml);
        assertThat(particles.count(1)).isGreaterThanOrEqualTo(100);
        ParticleBatch all = Cases.all(particles);
        for (int i = 0; i < 200; i++) {
            assertThat(all.get(i, ParticleBatch.Z)).isGreaterThanOrEqualTo(4.5 * MM);
            for (int j = 200; j < all.size(); j++) {
                assertThat(all.vector(i, 0).minus(all.vector(j, 0)).length() >= MM)
                        .isTrue();
            }
        }
    }
}
