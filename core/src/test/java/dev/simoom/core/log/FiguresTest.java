package dev.simoom.core.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({
        "0.30004, 0.3, 0.30004",
        "0.29996, 0.3, 0.29996",
        "0.41234, 0.3, 0.412",
        "0.3, 0.3, 0.3",
        "1000.2, 1000, 1000.2",
        "1.23456e-7, 1, 1.23e-7",
        "3e9, 1, 3e9",
        "0, 1, 0"
    })
    void usesAsManyDigitsAsTheComparisonNeeds(double value, double limit, String text) {
        assertThat(Figures.of(value, limit)).isEqualTo(text);
    }

    @Test
    void twoNumbersReadInTheirTrueOrderAndAdviceIsOnTheSafeSide() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double a = Math.exp(10 * random.nextGaussian());
            double b = a * (1 + Math.pow(10, -15 * random.nextDouble()));
            assertThat(Double.parseDouble(Figures.of(a, b))).isLessThan(Double.parseDouble(Figures.of(b, a)));
            assertThat(Double.parseDouble(Figures.atMost(a))).isBetween(0.99 * a, a);
            assertThat(Double.parseDouble(Figures.atLeast(a))).isBetween(a, 1.01 * a);
        }
    }
}
