package dev.simoom.core.keys;

import dev.simoom.core.input.Value;
import java.util.function.Function;

/** What a key may hold, and how it is read. {@link Types}, {@link Choice} and {@link Section} make types. */
public interface Type<T> {
    /** Throws an {@code InputException} if the value is missing or wrong. */
    T read(Value value);

    Form form();

    /** The same type, with its result converted. */
    default <R> Type<R> map(Function<? super T, ? extends R> conversion) {
        return Types.of(form(), value -> conversion.apply(read(value)));
    }
}
