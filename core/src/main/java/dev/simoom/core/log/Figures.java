package dev.simoom.core.log;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Rounds the numbers in warnings and errors, so that a message never reads "is 0.3, above 0.3". */
public final class Figures {
    private static final int USUAL_DIGITS = 3;
    private static final int ALL_DIGITS = 17;

    private Figures() {}

    /**
     * The value with three significant digits, or with as many more as it takes to tell it from each of the numbers
     * that the message compares it with. If one of those is rounded too, format it against this value.
     */
    public static String of(double value, double... comparedWith) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        int digits = USUAL_DIGITS;
        for (double other : comparedWith) {
            while (digits < ALL_DIGITS
                    && other != value
                    && Double.isFinite(other)
                    && roundAlike(value, other, digits)) {
                digits++;
            }
        }
        return text(round(value, digits, RoundingMode.HALF_EVEN));
    }

    /** An upper limit, rounded down, so that a user who copies it meets it. */
    public static String atMost(double limit) {
        return Double.isFinite(limit) ? text(round(limit, USUAL_DIGITS, RoundingMode.FLOOR)) : of(limit);
    }

    /** A lower limit, rounded up. */
    public static String atLeast(double limit) {
        return Double.isFinite(limit) ? text(round(limit, USUAL_DIGITS, RoundingMode.CEILING)) : of(limit);
    }

    private static boolean roundAlike(double a, double b, int digits) {
        return round(a, digits, RoundingMode.HALF_EVEN).compareTo(round(b, digits, RoundingMode.HALF_EVEN)) == 0;
    }

    private static BigDecimal round(double value, int digits, RoundingMode mode) {
        return BigDecimal.valueOf(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    }

    private static String text(BigDecimal number) {
        int exponent = number.precision() - number.scale() - 1;
        return exponent >= -4 && exponent < 6
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
