package dev.simoom.core.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TalliesTest {
    /** Deals the terms to some tallies at random, and merges those. */
    private static <T extends Tally> T merged(Supplier<T> empty, int terms, long seed, BiConsumer<T, Integer> add) {
        Random random = new Random(seed);
        List<T> parts = Stream.generate(empty).limit(1 + seed).toList();
        List<Integer> order = new ArrayList<>(IntStream.range(0, terms).boxed().toList());
        Collections.shuffle(order, random);
        order.forEach(term -> add.accept(parts.get(random.nextInt(parts.size())), term));
        T all = empty.get();
        for (T part : parts) {
            LongBuffer words = LongBuffer.wrap(part.toWords());
            all.merge(words);
            assertThat(words.remaining()).isZero();
        }
        return all;
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "-40, 80", "-1074, 60", "-500, 1400"})
    void aSumIsAccurateAndHasTheSameBitsInAnyOrder(int leastExponent, int exponents) {
        Random random = new Random(exponents);
        double[] terms = DoubleStream.generate(
                        () -> Math.scalb(random.nextGaussian(), leastExponent + random.nextInt(exponents)))
                .limit(500)
                .toArray();
        double exact = DoubleStream.of(terms)
                .mapToObj(BigDecimal::new)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
        List<Sums> sums = LongStream.of(0, 1, 7, 300)
                .mapToObj(
                        seed -> merged(() -> new Sums(3, 2), terms.length, seed, (part, k) -> part.add(2, 1, terms[k])))
                .toList();
        assertThat(sums)
                .allSatisfy(
                        sum -> assertThat(sum.toWords()).isEqualTo(sums.get(0).toWords()));
        assertThat(sums.get(0).get(2, 1)).isCloseTo(exact, within(2 * Math.ulp(exact)));
        assertThat(sums.get(0).get(2, 0)).isZero();
        assertThat(sums.get(0).get(1, 1)).isZero();
    }

    @Test
    void aTermThatIsNotFiniteShows() {
        double[] terms = {1e300, Double.POSITIVE_INFINITY, -2};
        assertThat(merged(() -> new Sums(1), 3, 2, (part, k) -> part.add(0, terms[k]))
                        .get(0))
                .isNaN();
    }

    @Test
    void maximaKeepTheGreatestOfEitherSign() {
        double[] values = {-3, -0.5, 2, -1, 0, -7};
        Maxima maxima = merged(() -> new Maxima(6), 6, 3, (part, k) -> part.add(k / 2 * 2, values[k]));
        assertThat(IntStream.range(0, 6).mapToDouble(maxima::get).toArray())
                .containsExactly(
                        -0.5, Double.NEGATIVE_INFINITY, 2, Double.NEGATIVE_INFINITY, 0, Double.NEGATIVE_INFINITY);
    }

    @Test
    void aPixelThatSeveralWorkersCoverCountsOnce() {
        assertThat(merged(CoveredPixels::new, 100, 5, (part, k) -> part.cover(1000 + 10 * k, 1025 + 10 * k))
                        .count())
                .isEqualTo(1015);
    }

    @Test
    void theLowestIdsAreKeptWhoeverHasThem() {
        LowestIds states = merged(() -> new LowestIds(3, 1), 50, 4, (part, k) -> part.add(k + 5, column -> -k));
        assertThat(states.kept().keySet()).containsExactly(5L, 6L, 7L);
        assertThat(states.kept().get(7L)).containsExactly(-2);
        assertThat(states.isOverLimit()).isTrue();
    }
}
