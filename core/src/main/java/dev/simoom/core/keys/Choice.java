package dev.simoom.core.keys;

import dev.simoom.core.input.Value;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One word out of a table. The chosen {@link Option} may bring keys of its own into the section around it. */
public final class Choice<T> implements Type<T>, Form {
    private final List<Option<T>> options;

    private Choice(List<Option<T>> options) {
        this.options = List.copyOf(options);
        if (words().stream().distinct().count() != options.size()) {
            throw new IllegalArgumentException("a word is used twice in " + words());
        }
    }

    public static <T> Choice<T> of(List<Option<T>> options) {
        return new Choice<>(options);
    }

    /** The constants of an enum, where they need no description. */
    public static <E extends Enum<E>> Choice<E> of(Class<E> type) {
        return of(type, constant -> Option.of(constant, ""));
    }

    /** @param option a switch over the constants, so that a constant without a row does not compile */
    public static <E extends Enum<E>> Choice<E> of(Class<E> type, Function<E, Option<E>> option) {
        return new Choice<>(Stream.of(type.getEnumConstants()).map(option).toList());
    }

    /** Words that stand for themselves. */
    public static Choice<String> ofWords(List<String> words) {
        return new Choice<>(
                words.stream().map(word -> Option.of(word, "", word)).toList());
    }

    public List<Option<T>> options() {
        return options;
    }

    public List<String> words() {
        return options.stream().map(Option::word).toList();
    }

    @Override
    public T read(Value value) {
        List<String> words = words();
        return options.get(words.indexOf(value.choice(words))).value();
    }

    @Override
    public Form form() {
        return this;
    }
}
