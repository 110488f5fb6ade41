package dev.simoom.dem.force;

import static dev.simoom.core.particles.ParticleBatch.VZ;
import static dev.simoom.core.particles.ParticleBatch.Z;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.walls.Wall;
import dev.simoom.dem.engine.Workers;
import dev.simoom.dem.state.InstabilityException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A grain of radius 1 mm is shot down at walls that lie at z = 0. Its spring stops it within one radius up to 3.1 m/s. */
class WallPassageTest {
    private static final double RADIUS = 1e-3;
    private static final String SHEET = "point: [0, 0, 0], normal: [0, 0, 1], length: 0.03, width: 0.03";
    private static final Map<String, String> WALLS = Map.of(
            "box",
            "box: {min: [-0.02, -0.02, 0], max: [0.02, 0.02, 0.04]}",
            "block",
            "box: {min: [-0.02, -0.02, -1e-5], max: [0.02, 0.02, 0], side: outside}",
            "tube",
            "cylinder: {from: [-0.02, 0, 0.02], to: [0.02, 0, 0.02], radius: 0.02}",
            "stl",
            "stl: {file: sheet.stl}",
            "fine plate",
            "perforated_plate: {" + SHEET + ", thickness: 1e-4, hole_diameter: 1e-3, pitch: 5e-3}",
            "coarse plate",
            "perforated_plate: {" + SHEET + ", thickness: 1e-4, hole_diameter: 2.1e-3, pitch: 5e-3}",
            "fine mesh",
            "wire_mesh: {" + SHEET + ", wire_diameter: 1e-4, opening: 9e-4}",
            "coarse mesh",
            "wire_mesh: {" + SHEET + ", wire_diameter: 1e-4, opening: 2.9e-3}");

    /** A square from -20 to 20 mm, with a seam through the origin. */
    private static final String STL = """
            solid sheet
            facet normal 0 0 1
            outer loop
            vertex -0.02 -0.02 0
            vertex 0.02 -0.02 0
            vertex 0.02 0.02 0
            endloop
            endfacet
            facet normal 0 0 1
            outer loop
            vertex -0.02 -0.02 0
            vertex 0.02 0.02 0
            vertex -0.02 0.02 0
            endloop
            endfacet
            endsolid sheet
            """;

    /** The grain travels from a fiftieth of its radius to twenty radii in a step. */
    @ParameterizedTest
    @CsvSource({
        "box, 0, 0",
        "block, 0, 0",
        "tube, 0, 0",
        "stl, 0, 0",
        "stl, 3e-3, 1e-3",
        "coarse plate, 2.5e-3, 0",
        "fine plate, 0, 0",
        "fine plate, 2e-4, 1e-4",
        "coarse mesh, 1.5e-3, 0",
        "fine mesh, 5e-4, 5e-4",
        "fine mesh, 3e-4, 6e-4"
    })
    void aGrainThatPassesThroughStopsTheRun(String wall, double x, double y) {
        for (double speed : new double[] {20, 730, 20_000}) {
            assertStops(() -> shoot(WALLS.get(wall), new Vec3(x, y, 5.1e-3), -speed, 0.02 / speed));
        }
    }

    /** The first three graze nothing. The others are deflected by an edge that they overlap deeply. */
    @ParameterizedTest
    @CsvSource({
        "coarse plate, 0, 0",
        "coarse mesh, 1.5e-3, 1.5e-3",
        "stl, 0.022, 0",
        "stl, 0.0201, 0",
        "block, 0.0201, 0",
        "coarse plate, 9e-4, 0",
        "coarse mesh, 2e-4, 1.5e-3"
    })
    void aGrainMayPassThroughAHoleOrRoundAnEdge(String wall, double x, double y) {
        for (double speed : new double[] {20, 730, 20_000}) {
            assertThat(shoot(WALLS.get(wall), new Vec3(x, y, 5.1e-3), -speed, 0.02 / speed)
                            .get(0, Z))
                    .isLessThan(-RADIUS);
        }
    }

    @ParameterizedTest
    @CsvSource({"box, 2.9", "tube, 2.9", "stl, 2.9", "fine plate, 1.4"})
    void aDeepOverlapThatReboundsIsAllowed(String wall, double speed) {
        assertThat(shoot(WALLS.get(wall), new Vec3(0, 0, 1.1e-3), -speed, 2e-3).get(0, VZ))
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {translate: {velocity: [0, 0, 20]}}
            {translate: {velocity: [0, 0, 9000]}}
            {rotate: {axis: [1, 0, 0], point: [0, 0, 0], speed: 3000}}
            """)
    void aWallThatSweepsThroughAGrainStopsTheRun(String motion) {
        assertStops(() -> shoot(WALLS.get("stl") + ", motion: " + motion, new Vec3(0, 0.01, 5e-3), 0, 5e-4));
    }

    /** The wall appears with the grain's centre 0.2 mm above it, or after the grain has gone by. */
    @ParameterizedTest
    @CsvSource({"appear: 2.4e-4", "appear: 3e-4", "vanish: 2.4e-4"})
    void aWallThatAppearsOrVanishesIsNotPassedThrough(String when) {
        assertThat(shoot(WALLS.get("stl") + ", " + when, new Vec3(0, 0, 5e-3), -20, 1e-3)
                        .get(0, Z))
                .isLessThan(-RADIUS);
    }

    @Test
    void aWallThatHasAppearedIsWatched() {
        assertStops(() -> shoot(WALLS.get("stl") + ", appear: 1e-4", new Vec3(0, 0, 5e-3), -20, 1e-3));
    }

    /** In one step, the grain leaves by the periodic face at z = 50 mm and passes the wall beyond it. */
    @Test
    void aWallAcrossAPeriodicFaceIsWatched() {
        String wall = "box: {min: [-0.02, -0.02, -0.0481], max: [0.02, 0.02, -0.048], side: outside}";
        assertStops(() -> shoot(wall, new Vec3(0, 0, 0.048), 9000, 1e-6));
    }

    private static void assertStops(ThrowingCallable run) {
        assertThatThrownBy(run)
                .isInstanceOf(InstabilityException.class)
                .hasMessageContainingAll("particle 0 of 'shot'", "wall 'casing'", "raise youngs_modulus");
    }

    private static ParticleBatch shoot(String wall, Vec3 from, double velocity, double duration) {
        Case spec = CaseReader.parse("""
                format: 1
                domain: {min: [-0.05, -0.05, -0.05], max: [0.05, 0.05, 0.05], periodic: [z]}
                gravity: [0, 0, 0]
                time: {end: 1, coupling_step: 1}
                materials: {a: {density: 2500, youngs_modulus: 1e7, poisson_ratio: 0.3}}
                contacts:
                  - between: [a, a]
                    normal: {model: hooke, stiffness: 100}
                    damping: {model: restitution, coefficient: 1}
                    tangential: {model: mindlin, friction: 0}
                particles: [{name: shot, material: a, file: unused.csv}]
                walls: [{name: casing, material: a, %s}]
                """.formatted(wall));
        ParticleBatch start = new ParticleBatch();
        Workers.add(start, RADIUS, from, new Vec3(0, 0, velocity));
        try (Workers run =
                new Workers(spec, Wall.build(spec, file -> STL.getBytes(StandardCharsets.UTF_8)), start, 1, 1, 1e-6)) {
            run.step((int) Math.round(duration / 1e-6));
            return run.particles();
        }
    }
}
