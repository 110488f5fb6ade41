package dev.simoom.coupler.results;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import java.util.stream.Collectors;

/** Formats numbers for result files. */
public final class Decimals {
    private Decimals() {}

    /** The fewest digits that read back as this value. JDK 17's {@code Double.toString} sometimes gives others. */
    public static String text(double value) {
        return NumberOutput.toString(value, true);
    }

    /** A CSV row without its line end. Whole-number types have no point, and NaN is an empty field. */
    public static String row(List<? extends Number> values) {
        return values.stream()
                .map(value -> value instanceof Double d ? (d.isNaN() ? "" : text(d + 0.0)) : value.toString())
                .collect(Collectors.joining(","));
    }
}
