package dev.simoom.core.spec.probes;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Value;
import java.util.Collections;
import java.util.List;

/**
 * Measurements that a report draws beside one column of a probe. They never affect a run.
 *
 * @param at the distance along a profile, or the time in a series, of each value
 * @param errors the half-height of each error bar
 */
public record Measured(
        String column, List<Double> at, List<Double> values, List<Double> errors, String source, Origin origin) {
    public static Measured read(Value value) {
        value.allow("column", "at", "values", "error", "source");
        List<Double> at = numbers(value.get("at"));
        List<Double> values = numbers(value.get("values"));
        Value error = value.get("error").or(0);
        List<Double> errors = error.isList()
                ? error.list().stream()
                        .map(each -> each.nonNegative(Dimension.NONE))
                        .toList()
                : Collections.nCopies(at.size(), error.nonNegative(Dimension.NONE));
        if (values.size() != at.size() || errors.size() != at.size()) {
            throw value.get(values.size() != at.size() ? "values" : "error")
                    .mustBe("a list as long as 'at', which has " + at.size() + " numbers");
        }
        Value column = value.get("column");
        return new Measured(
                column.name(),
                at,
                values,
                errors,
                value.get("source").optional(Value::text).orElse(""),
                column.origin());
    }

    private static List<Double> numbers(Value list) {
        if (list.list().isEmpty()) {
            throw list.mustBe("a list of numbers, in SI units");
        }
        return list.list().stream().map(each -> each.number(Dimension.NONE)).toList();
    }
}
