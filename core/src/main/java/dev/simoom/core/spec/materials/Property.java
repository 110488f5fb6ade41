package dev.simoom.core.spec.materials;

import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Origin;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A positive property that depends on temperature, as straight lines between knots. It is level beyond the first and
 * the last. An expression is sampled at every kelvin, and is refused only if a run meets a temperature where it fails.
 */
public final class Property {

    private final double[] knots;
    /** NaN where an expression gives nothing positive. */
    private final double[] values;
    /** From 0 K to each knot. */
    private final double[] integrals;

    private final boolean sampled;
    private final Origin origin;

    public Property(double[] knots, double[] values, Origin origin) {
        this.knots = knots;
        this.values = values;
        this.origin = origin;
        sampled = IntStream.range(0, knots.length).allMatch(k -> knots[k] == k + 1);
        integrals = new double[knots.length];
        integrals[0] = usable(0) * knots[0];
        for (int k = 1; k < knots.length; k++) {
            integrals[k] = integrals[k - 1] + 0.5 * (usable(k - 1) + usable(k)) * (knots[k] - knots[k - 1]);
        }
    }

    /** @throws InputException if the property has no positive value there */
    public double at(double temperature) {
        int k = segment(temperature);
        double value = k < 0 ? values[0] : values[k] + slope(k) * (temperature - knots[k]);
        if (Double.isNaN(value) || (k >= 0 && k + 1 < knots.length && Double.isNaN(values[k + 1]))) {
            throw origin.error(String.format(
                    Locale.ROOT,
                    "has no value above 0 near %.1f K, which the run reaches. Bound it with max(), or give a table.",
                    temperature));
        }
        return value;
    }

    /** The integral from 0 K: for a heat capacity, the specific enthalpy. */
    public double integral(double temperature) {
        int k = segment(temperature);
        if (k < 0 || isConstant()) {
            return usable(0) * temperature;
        }
        double rise = temperature - knots[k];
        return integrals[k] + rise * (usable(k) + 0.5 * slope(k) * rise);
    }

    /** Between two temperatures. */
    public double mean(double from, double to) {
        return Math.abs(to - from) < 1e-6 ? at(from) : (integral(to) - integral(from)) / (to - from);
    }

    /** The inverse of {@link #integral}. */
    public double temperatureAt(double integral) {
        int k = floorIndex(integrals, integral);
        if (k < 0 || isConstant()) {
            return integral / usable(0);
        }
        double rest = integral - integrals[k];
        return knots[k] + 2 * rest / (usable(k) + Math.sqrt(Math.max(0, usable(k) * usable(k) + 2 * slope(k) * rest)));
    }

    /** The least value between two temperatures, leaving out any stretch that has none. */
    public double least(double from, double to) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = Math.max(0, segment(from)); k <= Math.min(knots.length - 1, segment(to) + 1); k++) {
            least = values[k] < least ? values[k] : least;
        }
        return least;
    }

    /** A warning if the property is held level anywhere between two temperatures. */
    public Optional<String> beyondTable(double from, double to) {
        double last = knots[knots.length - 1];
        return isConstant() || (from >= knots[0] && to <= last)
                ? Optional.empty()
                : Optional.of(origin.key() + " is known from " + knots[0] + " to " + last
                        + " K, and the run goes beyond that. The nearest value is used. Extend the table.");
    }

    public boolean isConstant() {
        return knots.length == 1;
    }

    private int segment(double temperature) {
        return sampled ? Math.min(knots.length, Math.max(0, (int) temperature)) - 1 : floorIndex(knots, temperature);
    }

    private static int floorIndex(double[] rising, double x) {
        int found = Arrays.binarySearch(rising, x);
        return found >= 0 ? found : -found - 2;
    }

    private double slope(int k) {
        return k + 1 < knots.length ? (usable(k + 1) - usable(k)) / (knots[k + 1] - knots[k]) : 0;
    }

    /** Keeps the integral rising across a stretch that {@link #at} refuses. */
    private double usable(int k) {
        return Double.isNaN(values[k]) ? 1 : values[k];
    }
}
