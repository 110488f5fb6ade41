package dev.simoom.core.walls;

import static dev.simoom.core.walls.Fixtures.OPEN;
import static dev.simoom.core.walls.Fixtures.PERIODIC_XY;
import static dev.simoom.core.walls.Fixtures.ascii;
import static dev.simoom.core.walls.Fixtures.distance;
import static dev.simoom.core.walls.Fixtures.randomPoint;
import static dev.simoom.core.walls.Fixtures.terrain;
import static dev.simoom.core.walls.Fixtures.touch;
import static dev.simoom.core.walls.Fixtures.wall;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.walls.Fixtures.Contact;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SphereCoverTest {
    private static final double DIAMETER = 0.1;

    private static List<Vec3> spheres(Wall wall, double diameter) {
        List<Vec3> centres = new ArrayList<>();
        wall.spheres(diameter, (x, y, z) -> centres.add(new Vec3(x, y, z)));
        return centres;
    }

    private static double apart(Vec3 a, Vec3 b, double periodX, double periodY) {
        return new Vec3(Domain.nearest(a.x() - b.x(), periodX), Domain.nearest(a.y() - b.y(), periodY), a.z() - b.z())
                .length();
    }

    @Test
    void aPeriodicFloorOnTheDomainsFaceBecomesOneSquareLattice() {
        assertThat(spheres(wall(PERIODIC_XY, "plane: {point: [0, 0, -1], normal: [0, 0, 1]}"), DIAMETER))
                .hasSize(100)
                .allMatch(centre -> centre.z() == -1 && centre.x() < 1 && centre.y() < 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stl: {file: a.stl} | 0
            stl: {file: a.stl, scale: 0.5, translate: [3.8, -0.2, 0]} | 0
            box: {min: [0.7, 0, 0], max: [1.3, 1, 0.45], open: [z_max]} | 0
            box: {min: [0.2, 0.2, 0], max: [0.8, 0.7, 0.3], side: outside, rotate: {axis: [1, 1, 0], angle: 1}} | -0.05
            cylinder: {from: [0, 0, 0], to: [0.2, 0, 0.5], radius: 0.3, caps: [from]} | 0
            cylinder: {from: [0, 0.5, 0], to: [1, 0.5, 0], radius: 0.3, side: outside} | -0.05
            perforated_plate: {point: [0, 0, 0], thickness: 0.3, hole_diameter: 0.2, pitch: 0.5, pattern: square} | -0.05
            wire_mesh: {point: [0, 0, 0], wire_diameter: 0.1, pitch: 0.5} | -0.05
            """)
    void spheresFollowTheSurfaceWithoutDoublesOrLeaks(String shape, double depth) {
        Wall wall = wall(PERIODIC_XY, shape, ascii(terrain(8, (x, y) -> 0.1 * Math.sin(2 * Math.PI * x))));
        List<Vec3> centres = spheres(wall, DIAMETER);
        for (int i = 0; i < centres.size(); i++) {
            Vec3 centre = centres.get(i);
            assertThat(distance(wall, centre)).isCloseTo(depth, within(1e-9));
            assertThat(centres.subList(0, i)).allMatch(other -> apart(centre, other, 1, 1) > 0.7 * DIAMETER);
        }
        Random random = new Random(6);
        for (int trial = 0; trial < 300; trial++) {
            Vec3 point = randomPoint(random, 0.5).plus(new Vec3(0.5, 0.5, 0));
            Contact nearest = touch(wall, point.x(), point.y(), point.z(), 1).get(0);
            Vec3 onSurface = point.minus(nearest.normal().times(nearest.distance()));
            assertThat(centres)
                    .anyMatch(centre -> apart(centre, onSurface, 1, 1) < Math.hypot(0.9 * DIAMETER, 2 * depth));
        }
    }

    @Test
    void aThinPlateBecomesOneLayerThatKeepsItsHoles() {
        double height = 0.015 * Math.sqrt(3);
        Wall wall = wall(
                "{min: [0, 0, -1], max: [0.015, " + height + ", 1], periodic: [x, y]}",
                "perforated_plate: {point: [0, 0, 0.5], thickness: 1 mm, hole_diameter: 10 mm, pitch: 15 mm}");
        List<Vec3> centres = spheres(wall, 1e-3);
        assertThat(centres).allMatch(centre -> centre.z() == 0.5);
        for (Vec3 hole : List.of(new Vec3(0, 0, 0.5), new Vec3(0.0075, height / 2, 0.5))) {
            double[] distances = centres.stream()
                    .mapToDouble(centre -> apart(centre, hole, 0.015, height))
                    .sorted()
                    .toArray();
            // 35 spheres of 1 mm close a ring of 11 mm.
            assertThat(distances[0]).isCloseTo(0.0055, within(1e-12));
            assertThat(distances[34]).isCloseTo(0.0055, within(1e-12));
        }
    }

    @Test
    void tooFewOrTooManySpheresAreRefused() {
        assertThatThrownBy(() -> spheres(wall(OPEN, "plane: {point: [0, 0, 3], normal: [0, 0, 1]}"), DIAMETER))
                .hasMessageContaining("no surface in the domain");
        assertThatThrownBy(() -> spheres(wall(OPEN, "plane: {point: [0, 0, 0], normal: [0, 0, 1]}"), 1e-6))
                .hasMessageContaining("Raise as_spheres.diameter");
    }
}
