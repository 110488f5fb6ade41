package dev.simoom.core.walls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TessellationTest {
    private static final String BOX = "{min: [-1, -1, -1], max: [1, 1, 1]}";

    private static List<Triangle> drawn(Wall wall, double time) {
        float[] corners = wall.tessellation();
        double[] pose = wall.sketchPose(time);
        IntFunction<Vec3> corner = at -> Vec3.of(row -> pose[4 * row] * corners[at]
                + pose[4 * row + 1] * corners[at + 1]
                + pose[4 * row + 2] * corners[at + 2]
                + pose[4 * row + 3]);
        return IntStream.range(0, corners.length / 9)
                .mapToObj(t -> new Triangle(corner.apply(9 * t), corner.apply(9 * t + 3), corner.apply(9 * t + 6)))
                .toList();
    }

    /** The areas are closed forms. A polygon of 16 sides has 2.6% less area than its circle, and one of 8 has 2.6% less length. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plane: {point: [0, 0, 0.2], normal: [0, 0, 1]} | 4 | 1e-4
            box: {min: [0, 0, 0], max: [0.5, 0.4, 0.2], open: [z_max]} | 0.56 | 1e-4
            cylinder: {from: [0, 0, 0], to: [0, 0.3, 0.4], radius: 0.2, caps: [from]} | 0.75398 | 0.1
            perforated_plate: {point: [0, 0, 0], thickness: 0.1, hole_diameter: 0.2, pitch: 0.3, pattern: square, length: 1, width: 1} | 2 | 1
            wire_mesh: {point: [0, 0, 0], wire_diameter: 0.02, pitch: 0.5, length: 1, width: 1} | 0.38453 | 3
            """)
    void hasTheWallsArea(String shape, double area, double percent) {
        assertThat(drawn(Fixtures.wall(BOX, shape), 0).stream()
                        .mapToDouble(triangle -> triangle.areaVector().length() / 2)
                        .sum())
                .isCloseTo(area, withinPercentage(percent));
    }

    @Test
    void leavesStaggeredHolesOpen() {
        Wall plate = Fixtures.wall(
                BOX,
                "perforated_plate: {point: [0, 0, 0], thickness: 0.02, hole_diameter: 0.4, pitch: 0.6, row_pitch: 0.35, pattern: staggered}");
        List<Triangle> triangles = drawn(plate, 0);
        Random random = new Random(1);
        for (int n = 0; n < 300; n++) {
            Vec3 point = new Vec3(random.nextDouble(-0.7, 0.7), random.nextDouble(-0.7, 0.7), 0.05);
            assertThat(Fixtures.distance(triangles, point)).isCloseTo(Fixtures.distance(plate, point), within(0.005));
        }
    }

    @Test
    void movesWithTheWall() {
        Wall paddle = Fixtures.wall(
                BOX,
                "box: {min: [0.1, 0, 0], max: [0.5, 0.1, 0.2], side: outside}, motion: {translate: {velocity: [0, 0, 0.1]},"
                        + " rotate: {point: [0, 0, 0], axis: [0, 0, 1], speed: 90 deg/s}}");
        Box bounds = Triangle.bounds(drawn(paddle, 1));
        assertThat(bounds.min().minus(new Vec3(-0.1, 0.1, 0.1)).length()).isLessThan(1e-6);
        assertThat(bounds.max().minus(new Vec3(0, 0.5, 0.3)).length()).isLessThan(1e-6);
    }

    @Test
    void keepsABeltInView() {
        Wall belt = Fixtures.wall(
                BOX, "plane: {point: [0, 0, 0], normal: [0, 0, 1]}, motion: {translate: {velocity: [50, 0, 0.5]}}");
        assertThat(Fixtures.distance(drawn(belt, 1), new Vec3(0.9, -0.9, 0.5))).isLessThan(1e-6);
    }
}
