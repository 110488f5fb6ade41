package dev.simoom.core.keys;

import dev.simoom.core.input.Value;
import java.util.List;

/**
 * One row of a {@link Choice}.
 *
 * @param word as the user writes it
 * @param value what the reader gets when this is chosen, such as an enum constant or a function that reads the keys
 * @param keys that the section allows only when this is chosen
 */
public record Option<T>(String word, String description, T value, List<Key<?>> keys) {
    public static <T> Option<T> of(String word, String description, T value, Key<?>... keys) {
        return new Option<>(word, description, value, List.of(keys));
    }

    /** The word is the constant's name, in lower case and with '-' for '_'. */
    public static <E extends Enum<E>> Option<E> of(E constant, String description, Key<?>... keys) {
        return of(Value.word(constant), description, constant, keys);
    }
}
