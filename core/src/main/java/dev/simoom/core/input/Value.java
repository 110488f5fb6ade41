package dev.simoom.core.input;

import dev.simoom.core.geometry.Vec3;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One place in a YAML document: a scalar, a list, a mapping, or a key that was left out. Each accessor checks the
 * value and throws an {@link InputException} that gives the file, line, key, value and remedy. Defaults given to
 * {@link #or} are written into the document, so that it ends up describing the case in full.
 */
public final class Value {
    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][-+]?\\d{1,4})?)\\s*([^\\d\\s.,].*|1/[sK])?");
    private static final int MAX_QUANTITY_LENGTH = 500;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]{0,63}");

    private final Document document;
    private final Origin origin;

    // At most one of these is set; none for a key that was left out.
    @Nullable
    String scalar;

    @Nullable
    List<Value> items;

    @Nullable
    Map<String, Value> entries;

    Value(Document document, Origin origin) {
        this.document = document;
        this.origin = origin;
    }

    public Origin origin() {
        return origin;
    }

    public boolean isPresent() {
        return scalar != null || items != null || entries != null;
    }

    public boolean isMapping() {
        return entries != null;
    }

    public boolean isList() {
        return items != null;
    }

    public InputException error(String problem) {
        return origin.error(problem + TypingSlips.inValue(this));
    }

    /** An error that states a rule and quotes what was given, as in "must be above 0, but is '-1'". */
    public InputException mustBe(String rule) {
        if (!isPresent()) {
            return error("is missing. Add it; it must be " + rule + ".");
        }
        return error("must be " + rule + ", but is "
                + (entries != null ? "a mapping" : "'" + Spelling.shown(toString()) + "'") + ".");
    }

    /** Fills in a default if this was left out: a scalar, an enum constant, a Vec3, a list or a map. */
    public Value or(Object fallback) {
        if (isPresent()) {
            return this;
        }
        if (fallback instanceof Vec3 v) {
            return or(List.of(v.x(), v.y(), v.z()));
        } else if (fallback instanceof List<?> list) {
            List<Value> filled = new ArrayList<>();
            list.forEach(item -> filled.add(item(origin.place(), filled.size()).or(item)));
            items = filled;
        } else if (fallback instanceof Map<?, ?> map) {
            entries = new LinkedHashMap<>();
            map.forEach((key, entry) -> get(key.toString()).or(entry));
        } else {
            scalar = fallback instanceof Enum<?> e ? word(e) : fallback.toString();
        }
        return this;
    }

    /** An empty value at the same place. A default given to it is not written into the document. */
    public Value detached() {
        return new Value(document, origin);
    }

    /** Puts a value, as {@link #or} takes it, in the place of what was written. */
    public void replace(Object content) {
        scalar = null;
        items = null;
        entries = null;
        or(content);
    }

    /** Throws if this was given. */
    public void refuse(String reason) {
        if (isPresent()) {
            throw error(reason);
        }
    }

    public <T> Optional<T> optional(Function<Value, T> reader) {
        return isPresent() ? Optional.of(reader.apply(this)) : Optional.empty();
    }

    /** Checks that this is a mapping with no keys but these. Call it first, so that a typo is not reported as missing. */
    public Value allow(String... keys) {
        List<String> known = List.of(keys);
        if (entries == null) {
            throw mustBe("a mapping with keys from: " + String.join(", ", known));
        }
        entries.forEach((key, value) -> {
            if (!known.contains(key)) {
                throw unknownKey(key, known);
            }
        });
        return this;
    }

    /** The error for a key that this mapping has, but that is not among the known ones. */
    public InputException unknownKey(String key, Collection<String> known) {
        Value value = get(key);
        return TypingSlips.inKey(key, value)
                .map(slip -> new Origin(value.origin.place(), origin.key()).error(slip))
                .orElseGet(() -> value.origin.error("unknown key '" + key + "'. " + Spelling.suggest(key, known)));
    }

    /** The value under a key of this mapping, which may have been left out. */
    public Value get(String key) {
        return mapping().computeIfAbsent(key, k -> child(origin.place(), k));
    }

    /** The one of these keys that this mapping has. */
    public String oneOf(String... keys) {
        List<String> given = Stream.of(keys).filter(key -> get(key).isPresent()).toList();
        if (given.size() != 1) {
            mapping().values().removeIf(value -> !value.isPresent());
            throw error("needs exactly one of " + String.join(", ", keys) + ", but has "
                    + (given.isEmpty() ? "none" : String.join(" and ", given)) + ".");
        }
        return given.get(0);
    }

    public Map<String, Value> mapping() {
        if (entries == null) {
            throw mustBe("a mapping of keys to values");
        }
        return entries;
    }

    /** The items of this list; none if it was left out. */
    public List<Value> list() {
        if (items == null && isPresent()) {
            throw mustBe("a list, such as [a, b] or lines that start with '- '");
        }
        return items == null ? List.of() : items;
    }

    public String text() {
        if (scalar == null) {
            throw mustBe("a single value");
        }
        return scalar;
    }

    /** A name that is safe as a file name and as a CSV column. */
    public String name() {
        if (scalar == null || !NAME.matcher(scalar).matches()) {
            throw mustBe("a name of up to 64 letters, digits, '_', '-' and '.', that does not start with '-' or '.'");
        }
        return scalar;
    }

    public boolean bool() {
        if (!"true".equalsIgnoreCase(scalar) && !"false".equalsIgnoreCase(scalar)) {
            throw mustBe("true or false");
        }
        return "true".equalsIgnoreCase(scalar);
    }

    public String choice(Collection<String> choices) {
        if (scalar == null) {
            throw mustBe("one of: " + String.join(", ", choices));
        }
        if (!choices.contains(scalar)) {
            throw error("unknown value '" + scalar + "'. " + Spelling.suggest(scalar, choices));
        }
        return scalar;
    }

    /** The constant that this names, in lower case and with '-' for '_'. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        List<String> words = Stream.of(type.getEnumConstants()).map(Value::word).toList();
        return type.getEnumConstants()[words.indexOf(choice(words))];
    }

    /** Whether this is a number, bare or with a unit of the dimension. */
    public boolean isNumber(Dimension dimension) {
        Matcher match = quantity();
        return match.matches()
                && (match.group(2) == null
                        || dimension.convert(BigDecimal.ONE, match.group(2)).isPresent());
    }

    /** Whether this is a number that was written without a unit. */
    public boolean isBareNumber() {
        return isNumber(Dimension.NONE);
    }

    /** A finite number in SI. It may be written with a unit. */
    public double number(Dimension dimension) {
        Matcher match = quantity();
        if (!match.matches()) {
            throw mustBe(dimension == Dimension.NONE ? "a number" : "a number, for " + dimension.describe());
        }
        BigDecimal number = new BigDecimal(match.group(1).replace('d', 'e').replace('D', 'e'));
        if (match.group(2) != null) {
            number = dimension.convert(number, match.group(2)).orElseThrow(() -> mustBe(dimension.describe()));
        }
        double result = number.doubleValue();
        if (!Double.isFinite(result)) {
            throw mustBe("a finite number");
        }
        return result;
    }

    public double positive(Dimension dimension) {
        return number(dimension, x -> x > 0, "above 0");
    }

    public double nonNegative(Dimension dimension) {
        return number(dimension, x -> x >= 0, "0 or more");
    }

    public double number(Dimension dimension, DoublePredicate allowed, String rule) {
        if (!isPresent() || !allowed.test(number(dimension))) {
            throw mustBe(rule);
        }
        return number(dimension);
    }

    public long integer(long least, long most) {
        String rule = "a whole number from " + least + " to " + most;
        try {
            long value = new BigDecimal(quantity().matches() ? text().strip() : "").longValueExact();
            if (value >= least && value <= most) {
                return value;
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw mustBe(rule);
        }
        throw mustBe(rule);
    }

    public Vec3 vector(Dimension dimension) {
        if (items == null || items.size() != 3) {
            InputException wrong = mustBe("three numbers, as [x, y, z]");
            throw items != null && items.size() > 3
                    ? new InputException(wrong.getMessage() + TypingSlips.inList(items))
                    : wrong;
        }
        return new Vec3(
                items.get(0).number(dimension),
                items.get(1).number(dimension),
                items.get(2).number(dimension));
    }

    /** A vector of any length but zero, scaled to length 1. */
    public Vec3 direction() {
        Vec3 vector = vector(Dimension.NONE);
        if (!(vector.length() > 0 && Double.isFinite(vector.length()))) {
            throw mustBe("a direction, not zero");
        }
        return vector.unit();
    }

    /** A path relative to the document. It is made absolute there, so that a copy elsewhere still finds the file. */
    public FileRef file() {
        try {
            FileRef file = document.refer(text(), origin);
            scalar = file.path().toString();
            return file;
        } catch (InvalidPathException e) {
            throw mustBe("a path");
        }
    }

    /** A deep copy that belongs to another document. */
    Value copyFor(Document owner) {
        Value copy = new Value(owner, origin);
        copy.scalar = scalar;
        if (items != null) {
            copy.items = new ArrayList<>(
                    items.stream().map(item -> item.copyFor(owner)).toList());
        } else if (entries != null) {
            Map<String, Value> copied = new LinkedHashMap<>();
            entries.forEach((key, entry) -> copied.put(key, entry.copyFor(owner)));
            copy.entries = copied;
        }
        return copy;
    }

    Value child(String place, String key) {
        return new Value(document, new Origin(place, origin.key().isEmpty() ? key : origin.key() + "." + key));
    }

    Value item(String place, int index) {
        return new Value(document, new Origin(place, origin.key() + "[" + index + "]"));
    }

    /** Text pasted from a paper has its own spaces and minus signs. */
    private Matcher quantity() {
        return QUANTITY.matcher(
                scalar == null || scalar.length() > MAX_QUANTITY_LENGTH
                        ? ""
                        : scalar.replaceAll("\\h", " ").replace('\u2212', '-').strip());
    }

    /** The word for a constant in a case: its name in lower case, with '-' for '_'. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String toString() {
        return String.valueOf(scalar != null ? scalar : items != null ? items : entries);
    }
}
