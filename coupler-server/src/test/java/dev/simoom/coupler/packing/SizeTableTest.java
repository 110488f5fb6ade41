package dev.simoom.coupler.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.spec.particles.Sizes;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SizeTableTest {
    private static Sizes sizes(String keys) {
        return Cases.parse(Cases.CUBE + "inlets: [{name: a, material: m, number_rate: 1, diameter: {" + keys
                        + "}, box: {min: [0, 0, 0], max: [0.01, 0.01, 0.01]}}]")
                .inlets()
                .get(0)
                .sizes();
    }

    private static Arguments shape(String keys, double min, double max, DoubleUnaryOperator cumulative) {
        return Arguments.of(keys, min, max, cumulative);
    }

    /** In millimetres, with the default bounds where none are given. */
    static Stream<Arguments> shapes() {
        return Stream.of(
                shape("uniform, min: 0.5 mm, max: 2 mm", 0.5, 2, d -> d),
                shape("normal, mean: 1 mm, std_dev: 0.2 mm", 0.4, 1.6, d -> Erf.erf((d - 1) / 0.2 / Math.sqrt(2))),
                shape(
                        "log-normal, median: 1 mm, geometric_std_dev: 1.25",
                        0.512,
                        1.953125,
                        d -> Erf.erf(Math.log(d) / Math.log(1.25) / Math.sqrt(2))),
                shape(
                        "rosin-rammler, d63: 1 mm, exponent: 3, min: 0.4 mm",
                        0.4,
                        Math.cbrt(Math.log(1000)),
                        d -> -Math.exp(-d * d * d)));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void followsTheClosedFormByNumberAndByMass(String keys, double min, double max, DoubleUnaryOperator cumulative) {
        for (String by : List.of("number", "mass")) {
            SizeTable table = new SizeTable(sizes("distribution: " + keys + ", by: " + by));
            RandomStream random = new RandomStream(1, 0, RandomStream.Purpose.SIZE);
            double[] drawn = IntStream.range(0, 30_000)
                    .mapToDouble(serial -> 1e3 * table.diameter(random.even(serial)))
                    .toArray();
            assertThat(1e3 * table.diameter(0)).isCloseTo(min, within(1e-6));
            assertThat(1e3 * table.diameter(Math.nextDown(1.0))).isCloseTo(max, within(1e-6));
            DoubleUnaryOperator weight = d -> by.equals("mass") ? d * d * d : 1;
            for (double part : new double[] {0.1, 0.3, 0.5, 0.7, 0.9}) {
                double size = min + part * (max - min);
                double below =
                        Arrays.stream(drawn).filter(d -> d < size).map(weight).sum();
                assertThat(below / Arrays.stream(drawn).map(weight).sum())
                        .isCloseTo(
                                (cumulative.applyAsDouble(size) - cumulative.applyAsDouble(min))
                                        / (cumulative.applyAsDouble(max) - cumulative.applyAsDouble(min)),
                                within(2e-3));
            }
        }
    }

    @Test
    void equalMassesOfTwoSizesAreEightToOneByNumber() {
        SizeTable table = new SizeTable(sizes("distribution: list, values: [1 mm, 2 mm], by: mass"));
        assertThat(table.diameter(8.0 / 9 - 1e-9)).isEqualTo(1e-3);
        assertThat(table.diameter(8.0 / 9 + 1e-9)).isEqualTo(2e-3);
        assertThat(table.meanVolume()).isCloseTo(Math.PI / 6 * 16e-9 / 9, withinPercentage(1e-10));
    }
}
