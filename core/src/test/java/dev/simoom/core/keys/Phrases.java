package dev.simoom.core.keys;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a key's form and default into words, in Markdown, for both the schema and the reference. */
final class Phrases {
    private Phrases() {}

    /** @param mapping the words for a section, such as a link to its table */
    static String value(Form form, Function<Section, String> mapping) {
        if (form instanceof Form.Plain plain) {
            return switch (plain) {
                case FLAG -> "`true` or `false`";
                case TEXT -> "text";
                case NAME -> "name";
                case PATH -> "path";
                case DIRECTION -> "direction [x, y, z]";
            };
        } else if (form instanceof Form.Quantity quantity) {
            String unit = unit(quantity.dimension());
            String rule = quantity.range().rule().replaceAll(" " + Pattern.quote(unit) + "$", "");
            return quantity.range().equals(Range.ANY) ? unit : unit + ", " + rule;
        } else if (form instanceof Form.Whole whole) {
            return whole.least() == whole.most()
                    ? "`" + whole.least() + "`"
                    : "whole number from " + whole.least()
                            + (whole.most() < Integer.MAX_VALUE
                                    ? String.format(Locale.ROOT, " to %,d", whole.most())
                                    : "");
        } else if (form instanceof Form.Vector vector) {
            return "[x, y, z] in " + unit(vector.dimension());
        } else if (form instanceof Form.Formula formula) {
            return unit(formula.dimension()) + ", or an expression in " + listed(formula.variables(), " and ");
        } else if (form instanceof Form.ListOf list) {
            String item = value(list.item(), mapping);
            if (list.least() == list.most()) {
                return "list of " + list.least() + " (each: " + item + ")";
            }
            return item.startsWith("[mapping]")
                    ? "list of " + item.replace("[mapping]", "[mappings]")
                    : "list (each: " + item + ")";
        } else if (form instanceof Form.Row row) {
            return row.items().stream()
                    .map(item ->
                            item instanceof Form.Quantity quantity ? unit(quantity.dimension()) : value(item, mapping))
                    .collect(Collectors.joining(", ", "[", "]"));
        } else if (form instanceof Form.ByName named) {
            return "for each name: " + value(named.entry(), mapping);
        } else if (form instanceof Form.AnyOf any) {
            return any.forms().stream()
                    .map(each -> each instanceof Form.ListOf list && any.forms().contains(list.item())
                            ? "a list of them"
                            : value(each, mapping))
                    .collect(Collectors.joining("; or "));
        } else if (form instanceof Choice<?> choice) {
            return listed(choice.words(), " or ");
        }
        return mapping.apply((Section) form);
    }

    /** What it means to leave out a key of a section. */
    static String absence(Key<?> key, Section section) {
        for (List<Key<?>> group : section.alternatives()) {
            if (group.contains(key)) {
                return group.size() == 2
                        ? "Required, or `" + group.get(1 - group.indexOf(key)) + "` in its place"
                        : "Required: exactly one key from `" + group.get(0) + "` to `" + group.get(group.size() - 1)
                                + "`";
            }
        }
        Key.Absence absence = key.absence();
        if (absence instanceof Key.Constant constant) {
            return constant.value() instanceof Map ? "Optional" : "`" + yaml(constant.value()) + "`";
        } else if (absence instanceof Key.Computed computed) {
            return computed.meaning();
        } else if (absence instanceof Key.Omitted omitted) {
            return omitted.meaning();
        }
        return absence instanceof Key.RequiredWhen when ? "Required " + when.condition() : "Required";
    }

    /** A constant default as a user would write it. */
    static String yaml(Object value) {
        if (value instanceof Vec3 v) {
            return yaml(List.of(v.x(), v.y(), v.z()));
        } else if (value instanceof List<?> list) {
            return list.stream().map(Phrases::yaml).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Number number) {
            BigDecimal exact = new BigDecimal(number.toString()).stripTrailingZeros();
            return exact.scale() < 0 ? exact.toPlainString() : exact.toString().replace('E', 'e');
        }
        return value instanceof Enum<?> constant ? Value.word(constant) : value.toString();
    }

    /** As in "`a`, `b` or `c`". */
    static String listed(List<String> words, String beforeLast) {
        int last = words.size() - 1;
        String others = last == 0 ? "" : "`" + String.join("`, `", words.subList(0, last)) + "`" + beforeLast;
        return others + "`" + words.get(last) + "`";
    }

    /** The sections that a value of this form may hold, without those nested in them. */
    static Stream<Section> sections(Form form) {
        if (form instanceof Form.ListOf list) {
            return sections(list.item());
        } else if (form instanceof Form.ByName named) {
            return sections(named.entry());
        } else if (form instanceof Form.AnyOf any) {
            return any.forms().stream().flatMap(Phrases::sections);
        }
        return form instanceof Section section ? Stream.of(section) : Stream.empty();
    }

    private static String unit(Dimension dimension) {
        return dimension == Dimension.NONE ? "number" : dimension.unit();
    }
}
