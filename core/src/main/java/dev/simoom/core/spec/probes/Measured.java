package dev.simoom.core.spec.probes;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Measurements that a report draws beside one column of a probe. They never affect a run.
 *
 * @param at the distance along a profile, or the time in a series, of each value
 * @param errors the half-height of each error bar
 */
public record Measured(String column, List<Double> at, List<Double> values, List<Double> errors, String source) {
    private static final Type<List<Double>> NUMBERS =
            Types.listOf(Types.number(Dimension.NONE), 1, Integer.MAX_VALUE, "a list of numbers, in SI units");
    private static final Type<Double> ONE_ERROR = Types.nonNegative(Dimension.NONE);
    private static final Type<List<Double>> MANY_ERRORS = Types.listOf(ONE_ERROR);

    private static final Key<String> COLUMN = Key.of("column", Types.NAME, "The column of the probe's table.");
    private static final Key<List<Double>> AT =
            Key.of("at", NUMBERS, "The `distance` of each value in a profile, or its time in a series, in SI units.");
    private static final Key<List<Double>> VALUES =
            Key.of("values", NUMBERS, "The measured values in SI units, one for each entry of `at`.");
    private static final Key<Value> ERROR = Key.of(
                    "error",
                    Types.anyOf(value -> value, ONE_ERROR, MANY_ERRORS),
                    "The half-height of the error bars: one number, or one for each value.")
            .orElse(0);
    private static final Key<Optional<String>> SOURCE = Key.of(
                    "source", Types.TEXT, "Where the values come from. The report prints it.")
            .optional("None");

    public static final Type<Measured> TYPE =
            Section.of(COLUMN, AT, VALUES, ERROR, SOURCE).map(Measured::read);

    private static Measured read(Mapping keys) {
        List<Double> at = keys.get(AT);
        List<Double> values = keys.get(VALUES);
        Value error = keys.get(ERROR);
        List<Double> errors =
                error.isList() ? MANY_ERRORS.read(error) : Collections.nCopies(at.size(), ONE_ERROR.read(error));
        String rule = "a list as long as 'at', which has " + at.size() + " numbers";
        keys.check(VALUES, values.size() == at.size(), rule);
        keys.check(ERROR, errors.size() == at.size(), rule);
        return new Measured(
                keys.get(COLUMN), at, values, errors, keys.get(SOURCE).orElse(""));
    }
}
