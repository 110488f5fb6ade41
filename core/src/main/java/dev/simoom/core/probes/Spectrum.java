package dev.simoom.core.probes;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.util.FastMath;

/**
 * The one-sided power spectral density of a series by Welch's method: the mean periodogram of segments that overlap by half, each
 * without its mean and under a Hann window. Its integral over the frequency is the series' variance.
 */
public final class Spectrum {
    /** The transform is a plain sum, which takes any length but costs its square. */
    public static final int LONGEST = 8192;

    public static final int SHORTEST = 8;

    private final double[] times;
    private final double interval;
    private final int length;

    /**
     * @param times at least {@link #SHORTEST}, rising. If they are not evenly spaced, values are interpolated to times that are
     * @param segment the duration of a segment; by default a quarter of the series
     */
    public Spectrum(double[] times, Optional<Double> segment) {
        this.times = times;
        interval = (times[times.length - 1] - times[0]) / (times.length - 1);
        long wanted = segment.map(duration -> Math.round(duration / interval)).orElse(times.length / 4L);
        length = (int) Math.max(SHORTEST, Math.min(wanted, Math.min(LONGEST, times.length)));
    }

    /** How many frequencies there are. They run from one cycle in a segment to half the sampling rate. */
    public int size() {
        return length / 2;
    }

    public double frequency(int index) {
        return (index + 1) / (length * interval);
    }

    /** At each frequency, in the square of the values' unit per Hz. All NaN if a value is NaN. */
    public double[] density(double[] values) {
        double[] even = evenlySpaced(values);
        double[] cosines = new double[length];
        double[] sines = new double[length];
        Arrays.setAll(cosines, n -> FastMath.cos(2 * Math.PI * n / length));
        Arrays.setAll(sines, n -> FastMath.sin(2 * Math.PI * n / length));
        int spare = even.length - length;
        int segments = 1 + (spare + size() - 1) / size();
        // The squares of a Hann window sum to 3/8 of its length.
        double scale = interval / (0.375 * length * segments);
        double[] density = new double[size()];
        double[] windowed = new double[length];
        for (int segment = 0; segment < segments; segment++) {
            int first = (int) ((long) spare * segment / Math.max(1, segments - 1));
            double mean = Arrays.stream(even, first, first + length).reduce(0, Double::sum) / length;
            Arrays.setAll(windowed, n -> 0.5 * (1 - cosines[n]) * (even[first + n] - mean));
            for (int cycles = 1; cycles <= size(); cycles++) {
                double real = 0;
                double imaginary = 0;
                for (int n = 0, phase = 0; n < length; n++) {
                    real += windowed[n] * cosines[phase];
                    imaginary += windowed[n] * sines[phase];
                    phase += phase + cycles < length ? cycles : cycles - length;
                }
                density[cycles - 1] += (2 * cycles == length ? 1 : 2) * scale * (real * real + imaginary * imaginary);
            }
        }
        return density;
    }

    private double[] evenlySpaced(double[] values) {
        double[] even = new double[values.length];
        for (int n = 0, before = 0; n < even.length; n++) {
            double time = times[0] + n * interval;
            while (before < times.length - 2 && times[before + 1] < time) {
                before++;
            }
            double share = (time - times[before]) / (times[before + 1] - times[before]);
            even[n] = values[before] + share * (values[before + 1] - values[before]);
        }
        return even;
    }
}
