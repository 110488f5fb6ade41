package dev.simoom.coupler.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.ScatteredMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutsideCellsTest {
    private static final int BLOCKS = 5;

    /** The centres of the six tetrahedra of a unit cube, in quarters. */
    private static final int[][] TETRAHEDRA = {{1, 2, 3}, {1, 3, 2}, {2, 1, 3}, {2, 3, 1}, {3, 1, 2}, {3, 2, 1}};

    @ParameterizedTest
    @CsvSource({"false, 1, 1", "false, 1, 20", "false, 20, 20", "true, 1, 1", "true, 1, 20", "true, 20, 20"})
    void noPointInsideIsReportedAndOneThreeCellsOutsideIs(boolean tetrahedra, double width, double height) {
        Vec3 block = new Vec3(1, width, height);
        int[][] quarters = tetrahedra ? TETRAHEDRA : new int[][] {{2, 2, 2}};
        List<Vec3> centres = new ArrayList<>();
        for (int k = 0; k < BLOCKS * BLOCKS * BLOCKS; k++) {
            int[] place = {k % BLOCKS, k / BLOCKS % BLOCKS, k / (BLOCKS * BLOCKS)};
            for (int[] centre : quarters) {
                centres.add(Vec3.of(axis -> (place[axis] + 0.25 * centre[axis]) * block.get(axis)));
            }
        }
        Case spec = CaseReader.parse("""
                format: 1
                domain: {min: [0, 0, 0], max: [200, 200, 200]}
                time: {end: 1, coupling_step: 1}
                materials: {m: {density: 1000, youngs_modulus: 1e6, poisson_ratio: 0.3}}
                """);
        OutsideCells cells = new OutsideCells(
                spec,
                new ScatteredMesh(
                        centres.stream()
                                .flatMapToDouble(at -> DoubleStream.of(at.x(), at.y(), at.z()))
                                .toArray(),
                        centres.stream()
                                .mapToDouble(at -> width * height / quarters.length)
                                .toArray(),
                        spec.domain().box(),
                        spec.domain()));
        Random random = new Random(1);
        assertThat(IntStream.range(0, 2000)
                        .mapToObj(k -> Vec3.of(axis -> BLOCKS * block.get(axis) * random.nextDouble())))
                .noneMatch(cells::isOutside);
        assertThat(cells.isOutside(new Vec3(2.4, 2.4 * width, (BLOCKS + 3) * height)))
                .isTrue();
    }
}
