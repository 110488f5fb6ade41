package dev.simoom.cli.study;

import java.util.Arrays;
import java.util.Locale;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.hipparchus.util.FastMath;

/**
 * A correlation coefficient with its 95% confidence interval, from Fisher's transformation. All values are NaN if there
 * are fewer than four pairs, or if a variable is constant.
 */
record Correlation(double value, double low, double high) {
    private static final double NORMAL_975 = 1.959964;
    /** The factor by which the variance is larger for a rank correlation (Fieller, Hartley and Pearson). */
    private static final double RANK_VARIANCE = 1.06;

    static final int LEAST_PAIRS = 4;

    static Correlation pearson(double[] x, double[] y) {
        return around(
                varied(x) && varied(y) ? new PearsonsCorrelation().correlation(x, y) : Double.NaN,
                1.0 / (x.length - 3));
    }

    static Correlation spearman(double[] x, double[] y) {
        return around(
                varied(x) && varied(y) ? new SpearmansCorrelation().correlation(x, y) : Double.NaN,
                RANK_VARIANCE / (x.length - 3));
    }

    private static boolean varied(double[] values) {
        return values.length >= LEAST_PAIRS && Arrays.stream(values).anyMatch(value -> value != values[0]);
    }

    private static Correlation around(double coefficient, double variance) {
        double value = Math.max(-1, Math.min(1, coefficient));
        double half = NORMAL_975 * Math.sqrt(variance);
        return new Correlation(
                value, FastMath.tanh(FastMath.atanh(value) - half), FastMath.tanh(FastMath.atanh(value) + half));
    }

    @Override
    public String toString() {
        return Double.isNaN(value) ? "none" : String.format(Locale.ROOT, "%+.2f (%+.2f to %+.2f)", value, low, high);
    }
}
