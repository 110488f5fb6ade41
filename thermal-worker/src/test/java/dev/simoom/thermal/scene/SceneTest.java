package dev.simoom.thermal.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.walls.Wall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SceneTest {
    private static Scene scene(String domain, String walls, List<Vec3> centres, double radius) {
        Case spec = CaseReader.parse("""
                format: 1
                domain: {min: [0, 0, 0], %s}
                time: {end: 1, coupling_step: 1}
                materials: {m: {density: 1, youngs_modulus: 1, poisson_ratio: 0.3, conductivity: 1, heat_capacity: 1}}
                particles: [{name: p, material: m, file: p.csv, fixed: true}]
                walls: [%s]
                heat: {}
                """.formatted(domain, walls));
        Spheres spheres = new Spheres(centres.size());
        Arrays.setAll(spheres.position, k -> centres.get(k / 3).get(k % 3));
        Arrays.fill(spheres.radius, radius);
        return new Scene(
                spec, Wall.build(spec, file -> new byte[0]), spheres, Ghosts.none(centres.size()), Threads.ONE, 0, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.45, 1.3})
    void neighboursAreEveryImageInRange(double range) {
        Random random = new Random(2);
        List<Vec3> centres = Stream.generate(
                        () -> new Vec3(random.nextDouble(), 0.5 * random.nextDouble(), 2 * random.nextDouble()))
                .limit(60)
                .toList();
        NeighbourSearch search = scene("max: [1, 0.5, 2], periodic: [x, y]", "", centres, 0.02)
                .searches()
                .get();
        for (int i = 0; i < centres.size(); i++) {
            List<List<Object>> expected = new ArrayList<>();
            for (int j = 0; j < centres.size(); j++) {
                for (int image = 0; image < 49; image++) {
                    Vec3 shift = new Vec3(Math.floorMod(image, 7) - 3, 0.5 * (Math.floorDiv(image, 7) - 3), 0);
                    Vec3 offset = centres.get(j).minus(centres.get(i)).plus(shift);
                    if (offset.length() > 0 && offset.length() < range) {
                        expected.add(List.of(j, offset.length(), offset));
                    }
                }
            }
            List<List<Object>> found = IntStream.range(0, search.search(i, range))
                    .mapToObj(k -> List.<Object>of(
                            search.other(k), search.distance(k), Vec3.of(axis -> search.offset(k, axis))))
                    .toList();
            assertThat(found).hasSameSizeAs(expected);
            assertThat(new HashSet<>(found)).isEqualTo(new HashSet<>(expected));
        }
    }

    @Test
    void theSolidFractionIsThatOfRandomPointsInTheBall() {
        List<Vec3> column =
                IntStream.range(0, 8).mapToObj(k -> new Vec3(0.5, 0.5, k + 0.5)).toList();
        double[] fraction = scene(
                        "max: [1, 1, 8], periodic: [x, y]",
                        "{material: m, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}",
                        column,
                        0.5)
                .solidFraction();
        for (int i : new int[] {0, 1, 4, 7}) {
            Random random = new Random(i);
            int inBall = 0;
            int inSolid = 0;
            while (inBall < 200_000) {
                Vec3 offset = Vec3.of(axis -> 3 * random.nextDouble() - 1.5);
                Vec3 point = column.get(i).plus(offset);
                if (offset.length() < 1.5 && point.z() > 0) {
                    Vec3 fromCentre = Vec3.of(axis -> point.get(axis) - Math.floor(point.get(axis)) - 0.5);
                    inBall++;
                    inSolid += point.z() < 8 && fromCentre.length() < 0.5 ? 1 : 0;
                }
            }
            assertThat(fraction[i]).isCloseTo((double) inSolid / inBall, withinPercentage(1));
        }
    }
}
