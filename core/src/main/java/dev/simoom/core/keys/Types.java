package dev.simoom.core.keys;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Expression;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The types of keys, other than a {@link Choice} or a {@link Section}. */
public final class Types {
    public static final Type<Boolean> FLAG = of(Form.Plain.FLAG, Value::bool);
    public static final Type<String> TEXT = of(Form.Plain.TEXT, Value::text);

    /** A name that is safe as a file name and as a CSV column. */
    public static final Type<String> NAME = of(Form.Plain.NAME, Value::name);

    /** The name of something else in the case. The reader looks it up, as {@code Material.named} does. */
    public static final Type<Value> REFERENCE = of(Form.Plain.NAME, value -> value);

    public static final Type<FileRef> PATH = of(Form.Plain.PATH, Value::file);

    /** Any vector but zero, scaled to length 1. */
    public static final Type<Vec3> DIRECTION = of(Form.Plain.DIRECTION, Value::direction);

    private Types() {}

    public static Type<Double> number(Dimension dimension) {
        return of(new Form.Quantity(dimension, Range.ANY), value -> value.number(dimension));
    }

    public static Type<Double> number(Dimension dimension, Range range) {
        return of(new Form.Quantity(dimension, range), value -> value.number(dimension, range::contains, range.rule()));
    }

    public static Type<Double> positive(Dimension dimension) {
        return number(dimension, Range.above(0));
    }

    public static Type<Double> nonNegative(Dimension dimension) {
        return number(dimension, Range.atLeast(0));
    }

    public static Type<Long> whole(long least, long most) {
        return of(new Form.Whole(least, most), value -> value.integer(least, most));
    }

    public static Type<Vec3> vector(Dimension dimension) {
        return of(new Form.Vector(dimension), value -> value.vector(dimension));
    }

    /** A number, or an expression in these variables. */
    public static Type<Expression> expression(Dimension dimension, String... variables) {
        return of(
                new Form.Formula(dimension, List.of(variables)), value -> Expression.read(value, dimension, variables));
    }

    /** A list of any length. */
    public static <T> Type<List<T>> listOf(Type<T> item) {
        return of(
                new Form.ListOf(item.form(), 0, Integer.MAX_VALUE),
                value -> value.list().stream().map(item::read).toList());
    }

    /** @param rule to follow "must be" if the length is wrong, such as "two materials, as [a, b]" */
    public static <T> Type<List<T>> listOf(Type<T> item, int least, int most, String rule) {
        return of(new Form.ListOf(item.form(), least, most), value -> {
            if (!value.isList() || value.list().size() < least || value.list().size() > most) {
                throw value.mustBe(rule);
            }
            return value.list().stream().map(item::read).toList();
        });
    }

    /** A mapping whose keys are names that the user chooses, in the user's order. */
    public static <T> Type<Map<String, T>> byName(Type<T> entry, String noun) {
        return of(new Form.ByName(entry.form()), value -> {
            Map<String, T> entries = new LinkedHashMap<>();
            value.mapping().forEach((name, each) -> entries.put(name, entry.read(each)));
            if (entries.isEmpty()) {
                throw value.error("is empty. Define at least one " + noun + ".");
            }
            return entries;
        });
    }

    /**
     * A value that may be written in several forms, such as one speed or a list of three.
     *
     * @param reader sees which form the value has, and reads it with that one
     */
    public static <T> Type<T> anyOf(Function<Value, T> reader, Type<?>... forms) {
        return of(new Form.AnyOf(Stream.of(forms).map(Type::form).toList()), reader);
    }

    /** A type with a reader of its own. */
    public static <T> Type<T> of(Form form, Function<Value, T> reader) {
        return new Simple<>(form, reader);
    }

    private record Simple<T>(Form form, Function<Value, T> reader) implements Type<T> {
        @Override
        public T read(Value value) {
            return reader.apply(value);
        }
    }
}
