package dev.simoom.core.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ExactSumTest {
    @Property(seed = "1", tries = 200)
    void equalsTheSumInUnlimitedPrecision(@ForAll long seed) {
        Random random = new Random(seed);
        int middle = random.nextInt(1900) - 1000;
        ExactSum first = new ExactSum();
        ExactSum second = new ExactSum();
        BigDecimal exact = BigDecimal.ZERO;
        for (int i = 0; i < 30; i++) {
            double term = Math.scalb(random.nextGaussian(), middle + random.nextInt(140) - 70);
            (random.nextBoolean() ? first : second).add(term);
            exact = exact.add(new BigDecimal(term));
        }
        ExactSum.merge(ExactSum.toWords(new ExactSum[] {second}), new ExactSum[] {first});
        assertThat(first.value()).isEqualTo(Double.parseDouble(exact.toString()));
    }

    /** The first batch sets the units. Later ones fit them, or have terms that are too large or too fine. */
    @Property(seed = "1", tries = 200)
    void batchesAddUpAsSingleTermsDo(@ForAll long seed) {
        Random random = new Random(seed);
        int middle = random.nextInt(1900) - 1000;
        ExactSum sum = new ExactSum();
        double[] terms = new double[ExactSum.BATCH];
        double witness = Math.scalb(1.0, middle - 70);
        sum.add(witness);
        for (int batch = 0; batch < 6; batch++) {
            int top = middle + random.nextInt(12);
            int spread = 1 + random.nextInt(60);
            int sign = random.nextInt(3) - 1;
            Arrays.setAll(terms, k -> Math.scalb(random.nextDouble(-1, 1) + sign, top - random.nextInt(spread)));
            int count = random.nextBoolean() ? terms.length : random.nextInt(terms.length);
            sum.addAll(terms, count);
            Arrays.stream(terms, 0, count).forEach(term -> sum.add(-term));
        }
        assertThat(sum.value()).isEqualTo(witness);
    }

    @Test
    void keepsWhatCancellationWouldLose() {
        ExactSum sum = new ExactSum();
        DoubleStream.of(1e300, -3e-300, -1e300).forEach(sum::add);
        assertThat(sum.value()).isEqualTo(-3e-300);
    }

    @Test
    void addsMoreTermsOfOneSizeThanAWordHolds() {
        ExactSum sum = new ExactSum();
        for (int i = 0; i < 8192; i++) {
            sum.add(Math.nextDown(2.0));
            sum.add(-Math.nextDown(0.5));
        }
        sum.add(-8192 * 1.5);
        assertThat(sum.value()).isEqualTo(-8192 * (0x1p-52 - 0x1p-54));
    }
}
