package dev.simoom.thermal.radiation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A function of distance in radii, tabulated for a hot loop. It is constant below its start, and 0 from its end on. */
final class Curve {
    private static final int SAMPLES_PER_RADIUS = 20;

    private final double start;
    private final double end;
    private final double[] samples;

    Curve(double start, double end, DoubleUnaryOperator function) {
        this.start = start;
        this.end = end;
        samples = new double[(int) (Math.max(0, end - start) * SAMPLES_PER_RADIUS) + 2];
        Arrays.setAll(samples, k -> function.applyAsDouble(start + (double) k / SAMPLES_PER_RADIUS));
    }

    double end() {
        return end;
    }

    double at(double distance) {
        if (!(distance < end)) {
            return 0;
        }
        // This is the part beyond the start, or 0. A branch would often be mispredicted.
        double place = (distance - start + Math.abs(distance - start)) * (0.5 * SAMPLES_PER_RADIUS);
        int k = (int) place;
        return samples[k] + (place - k) * (samples[k + 1] - samples[k]);
    }
}
