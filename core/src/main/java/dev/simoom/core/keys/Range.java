package dev.simoom.core.keys;

import java.math.BigDecimal;
import java.util.Locale;

/**
 * The numbers that a key allows, in SI, as in {@code Range.above(0).atMost(1)}.
 *
 * @param rule the range in words, to follow "must be"
 */
public record Range(double low, boolean includesLow, double high, boolean includesHigh, String rule) {
    public static final Range ANY =
            new Range(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false, "a number");

    public static Range above(double low) {
        return new Range(low, false, Double.POSITIVE_INFINITY, false, "above " + text(low));
    }

    public static Range atLeast(double low) {
        return new Range(low, true, Double.POSITIVE_INFINITY, false, text(low) + " or more");
    }

    public Range atMost(double most) {
        String start = includesLow ? "from " + text(low) + " to " : rule + " and at most ";
        return new Range(low, includesLow, most, true, start + text(most));
    }

    public Range below(double limit) {
        String start = includesLow ? "from " + text(low) + " to below " : rule + " and below ";
        return new Range(low, includesLow, limit, false, start + text(limit));
    }

    /** Adds to the rule, as in "above 0 and at most 1 (radii)". */
    public Range noting(String note) {
        return worded(rule + " " + note);
    }

    /** Replaces the rule, where the limits in SI would not help a user. */
    public Range worded(String words) {
        return new Range(low, includesLow, high, includesHigh, words);
    }

    public boolean contains(double x) {
        return (includesLow ? x >= low : x > low) && (includesHigh ? x <= high : x < high);
    }

    private static String text(double limit) {
        BigDecimal exact = BigDecimal.valueOf(limit).stripTrailingZeros();
        return Math.abs(exact.scale()) <= 6
                ? exact.toPlainString()
                : exact.toString().toLowerCase(Locale.ROOT).replace("+", "");
    }
}
