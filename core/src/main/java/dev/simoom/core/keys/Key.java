package dev.simoom.core.keys;

import dev.simoom.core.input.Value;
import java.util.Optional;

/**
 * One key of a case. It is required, unless one of the methods here says what leaving it out means. Descriptions are
 * whole sentences in Markdown, with links relative to docs/. They leave out the unit, range and default, which the
 * reference tables add.
 */
public final class Key<T> {
    /** What it means to leave a key out. */
    public sealed interface Absence {}

    /** It is an error. */
    public record Required() implements Absence {}

    /** It is an error only under a condition that the reader checks. */
    public record RequiredWhen(String condition) implements Absence {}

    /** A constant takes its place, as if the user had written it. */
    public record Constant(Object value, boolean written) implements Absence {}

    /** The reader works out a default, and writes it into the case as run. */
    public record Computed(String meaning) implements Absence {}

    /** The case does without it. */
    public record Omitted(String meaning) implements Absence {}

    private final String name;
    private final Type<T> type;
    private final String description;
    private final Absence absence;

    private Key(String name, Type<T> type, String description, Absence absence) {
        this.name = name;
        this.type = type;
        this.description = description;
        this.absence = absence;
    }

    public static <T> Key<T> of(String name, Type<T> type, String description) {
        return new Key<>(name, type, description, new Required());
    }

    /**
     * Gives a default that is written into the case as run. Only keys of release 0.1.0 may use it: a checkpoint resumes
     * only if its case has the same keys. A newer key takes {@link #orImplied} or {@link #optional}.
     *
     * @param value as {@link Value#or} takes it: a scalar, an enum constant, a Vec3, a list or a map
     */
    public Key<T> orElse(Object value) {
        return new Key<>(name, type, description, new Constant(value, true));
    }

    /** As {@link #orElse}, but the case as run still leaves the key out. */
    public Key<T> orImplied(Object value) {
        return new Key<>(name, type, description, new Constant(value, false));
    }

    /** For a default that depends on other keys. The reader passes it to {@link Mapping#getOr}. */
    public Key<T> orComputed(String meaning) {
        return new Key<>(name, type, description, new Computed(meaning));
    }

    /** @param meaning of leaving it out, such as "Never" */
    public Key<Optional<T>> optional(String meaning) {
        return new Key<>(
                name, Types.of(type.form(), value -> value.optional(type::read)), description, new Omitted(meaning));
    }

    /** @param condition to follow "Required", such as "with `temperature`" */
    public Key<T> requiredWhen(String condition) {
        return new Key<>(name, type, description, new RequiredWhen(condition));
    }

    public String name() {
        return name;
    }

    public Form form() {
        return type.form();
    }

    public String description() {
        return description;
    }

    public Absence absence() {
        return absence;
    }

    T read(Value value) {
        if (!value.isPresent() && absence instanceof Constant constant) {
            return type.read((constant.written() ? value : value.detached()).or(constant.value()));
        }
        return type.read(value);
    }

    @Override
    public String toString() {
        return name;
    }
}
