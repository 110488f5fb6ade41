package dev.simoom.core.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpectrumTest {
    /** A Hann window puts 2/3 of a whole-numbered wave's variance at its frequency, and 1/6 at each neighbour. */
    @Test
    void aSineHasItsVarianceAtItsFrequency() {
        double[] times = IntStream.range(0, 1000).mapToDouble(n -> 3 + 0.01 * n).toArray();
        Spectrum spectrum = new Spectrum(times, Optional.of(2.0));
        double[] density = spectrum.density(DoubleStream.of(times)
                .map(t -> 900 + 6 * Math.sin(2 * Math.PI * 2.5 * t))
                .toArray());
        assertThat(spectrum.frequency(4)).isCloseTo(2.5, within(1e-12));
        assertThat(spectrum.frequency(spectrum.size() - 1)).isCloseTo(50, within(1e-11));
        double[] expected = new double[100];
        System.arraycopy(new double[] {6, 24, 6}, 0, expected, 3, 3);
        assertThat(density).containsExactly(expected, within(1e-9));
    }

    @Test
    void whiteNoiseIsFlatAtTwiceItsVarianceTimesTheInterval() {
        Random random = new Random(1);
        Spectrum spectrum = new Spectrum(
                IntStream.range(0, 20_000).mapToDouble(n -> 0.5 * n).toArray(), Optional.of(16.5));
        double[] density = spectrum.density(DoubleStream.generate(() -> 3 * random.nextGaussian())
                .limit(20_000)
                .toArray());
        // Taking out each segment's mean lowers the first.
        assertThat(DoubleStream.of(density).skip(1))
                .hasSize(15)
                .allSatisfy(value -> assertThat(value).isCloseTo(9, withinPercentage(12)));
    }

    @Test
    void unevenSamplesKeepTheFrequency() {
        double[] times = IntStream.rangeClosed(0, 800)
                .mapToDouble(n -> 0.004 * Math.ceil(2.5 * n))
                .toArray();
        Spectrum spectrum = new Spectrum(times, Optional.empty());
        double[] density = spectrum.density(
                DoubleStream.of(times).map(t -> Math.cos(2 * Math.PI * 3 * t)).toArray());
        assertThat(spectrum.frequency(5)).isCloseTo(3, within(1e-12));
        assertThat(density[5]).isCloseTo(2.0 / 3, withinPercentage(1));
    }
}
