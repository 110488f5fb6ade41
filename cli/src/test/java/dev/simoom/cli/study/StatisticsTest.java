package dev.simoom.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 20, 32})
    void aDoubledHypercubeKeepsItsPointsAndFillsEveryStratumOnce(int points) {
        double[] first = LatinHypercube.coordinate(points, 7, 3);
        double[] doubled = LatinHypercube.coordinate(2 * points, 7, 3);
        assertThat(doubled).startsWith(first).isNotEqualTo(LatinHypercube.coordinate(2 * points, 7, 4));
        for (double[] design : List.of(first, doubled)) {
            assertThat(Arrays.stream(design)
                            .mapToInt(x -> (int) (x * design.length))
                            .sorted()
                            .toArray())
                    .isEqualTo(IntStream.range(0, design.length).toArray());
        }
    }

    /** Anscombe's first set has r = 0.816, and its squared differences of rank add up to 40. */
    @Test
    void coefficientsOfAnscombesData() {
        double[] x = {10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5};
        double[] y = {8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68};
        assertThat(Correlation.pearson(x, y).value()).isCloseTo(0.816, within(5e-4));
        assertThat(Correlation.spearman(x, y).value()).isCloseTo(1 - 6.0 * 40 / (11 * 120), within(1e-12));
        assertThat(Correlation.pearson(x, new double[11]).value()).isNaN();
    }

    @Test
    void theIntervalHoldsTheTrueCoefficientNineteenTimesInTwenty() {
        Random random = new Random(1);
        long held = IntStream.range(0, 4000)
                .filter(trial -> {
                    double[] x = DoubleStream.generate(random::nextGaussian)
                            .limit(32)
                            .toArray();
                    Correlation found = Correlation.pearson(
                            x,
                            Arrays.stream(x)
                                    .map(v -> 0.6 * v + 0.8 * random.nextGaussian())
                                    .toArray());
                    return found.low() < 0.6 && 0.6 < found.high();
                })
                .count();
        assertThat((double) held / 4000).isCloseTo(0.95, within(0.012));
    }

    @Test
    void textNeverBecomesAFormula() {
        assertThat(Stream.of("=1+1", "@SUM(A1)", "-2+3", "-2.5E-3", "a,\"b\"").map(StudyResults::cell))
                .containsExactly("'=1+1", "'@SUM(A1)", "'-2+3", "-2.5E-3", "\"a,\"\"b\"\"\"");
    }
}
