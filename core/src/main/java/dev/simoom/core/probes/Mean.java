package dev.simoom.core.probes;

import com.carrotsearch.hppc.LongArrayList;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A weighted mean of successive samples, with its standard error by batch means. Samples close in time are correlated,
 * so they are pooled into 8 to 16 consecutive batches whose length doubles as samples come, and the error is taken
 * from the scatter of the batches. It is too small if a batch is shorter than the correlation time.
 */
public final class Mean {
    private static final int BATCHES = 16;

    private final double[] amounts = new double[BATCHES];
    private final double[] weights = new double[BATCHES];
    private long samples;

    /** Adds a sample whose value is {@code amount / weight}. */
    public void add(double amount, double weight) {
        long length = batchLength(samples + 1);
        if (length > batchLength(samples)) {
            for (double[] sums : List.of(amounts, weights)) {
                for (int b = 0; b < BATCHES; b++) {
                    sums[b] = b < BATCHES / 2 ? sums[2 * b] + sums[2 * b + 1] : 0;
                }
            }
        }
        amounts[(int) (samples / length)] += amount;
        weights[(int) (samples / length)] += weight;
        samples++;
    }

    public void clear() {
        Arrays.fill(amounts, 0);
        Arrays.fill(weights, 0);
        samples = 0;
    }

    public long samples() {
        return samples;
    }

    public double weight() {
        return sum(weights);
    }

    /** NaN if there is no weight. */
    public double value() {
        return sum(amounts) / weight();
    }

    /** NaN if fewer than two batches have weight. */
    public double error() {
        double mean = value();
        double squares = 0;
        int used = 0;
        for (int b = 0; b < BATCHES; b++) {
            double residual = amounts[b] - mean * weights[b];
            squares += residual * residual;
            used += weights[b] > 0 ? 1 : 0;
        }
        return used < 2 ? Double.NaN : Math.sqrt(squares * used / (used - 1)) / weight();
    }

    public Estimate estimate() {
        return new Estimate(value(), error());
    }

    public void save(LongArrayList words) {
        words.add(samples);
        for (int b = 0; b < BATCHES; b++) {
            words.add(Double.doubleToLongBits(amounts[b]), Double.doubleToLongBits(weights[b]));
        }
    }

    public void restore(LongBuffer words) {
        samples = words.get();
        for (int b = 0; b < BATCHES; b++) {
            amounts[b] = Double.longBitsToDouble(words.get());
            weights[b] = Double.longBitsToDouble(words.get());
        }
    }

    /** For people: four digits, and the error if there is one. */
    @Override
    public String toString() {
        return rounded(value(), 4) + (Double.isFinite(error()) ? " +- " + rounded(error(), 2) : "");
    }

    public static String rounded(double value, int digits) {
        return String.format(Locale.ROOT, "%." + (value == 0 ? 1 : digits) + "g", value);
    }

    private static long batchLength(long samples) {
        return Math.max(1, Long.highestOneBit(Math.max(0, samples - 1) / BATCHES) << 1);
    }

    // DoubleStream.sum compensates, and not in the same way on every JDK.
    private static double sum(double[] values) {
        return Arrays.stream(values).reduce(0, Double::sum);
    }
}
