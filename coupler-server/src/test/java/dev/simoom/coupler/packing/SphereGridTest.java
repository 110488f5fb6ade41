package dev.simoom.coupler.packing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SphereGridTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void findsWhatBruteForceFinds(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Vec3 size = Vec3.of(axis -> random.nextDouble(0.004, 0.03));
        Domain domain =
                new Domain(new Box(size.times(-0.5), size.times(0.5)), (seed & 1) > 0, (seed & 2) > 0, seed > 3);
        SphereGrid grid = new SphereGrid(domain);
        int count = 300;
        double[][] centres = new double[count][3];
        double[] radii = new double[count];
        for (int i = 0; i < count; i++) {
            Arrays.setAll(centres[i], axis -> size.get(axis) * random.nextDouble(-0.6, 0.6));
            radii[i] = 2e-3 * Math.pow(20, -random.nextDouble());
            grid.add(centres[i], radii[i]);
        }
        List<Integer> expected = new ArrayList<>();
        List<Integer> searched = new ArrayList<>();
        List<Integer> paired = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                double square = 0;
                for (int axis = 0; axis < 3; axis++) {
                    square += Math.pow(Math.IEEEremainder(centres[i][axis] - centres[j][axis], domain.period(axis)), 2);
                }
                if (i != j && Math.sqrt(square) < radii[i] + radii[j]) {
                    expected.add(i * count + j);
                }
            }
            for (int j : grid.overlapping(centres[i], radii[i]).toArray()) {
                if (j != i) {
                    searched.add(i * count + j);
                }
            }
            for (int j : grid.partners(i).toArray()) {
                paired.addAll(List.of(i * count + j, j * count + i));
            }
        }
        assertThat(searched.stream().sorted().toList()).isNotEmpty().isEqualTo(expected);
        assertThat(paired.stream().sorted().toList()).isEqualTo(expected);
    }
}
