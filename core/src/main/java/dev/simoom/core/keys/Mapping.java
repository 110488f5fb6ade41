package dev.simoom.core.keys;

import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Value;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A mapping of a case, checked against its {@link Section}. To ask it for a key that the section does not declare is a
 * fault in the program.
 */
public final class Mapping {
    private final Section section;
    private final Value value;

    Mapping(Section section, Value value) {
        this.section = section;
        this.value = value;
    }

    /** The key's value, or its default. For a choice, this also refuses the keys of the options not chosen. */
    public <T> T get(Key<T> key) {
        if (Section.inUse(section.keys(), value).noneMatch(key::equals)) {
            throw new IllegalArgumentException(origin() + ": neither the section nor a chosen option declares " + key);
        }
        T result = key.read(value.get(key.name()));
        refuseKeysOfOtherOptions(key);
        return result;
    }

    /** Reads a key that was declared {@link Key#orComputed}. The default is written into the case as run. */
    public <T> T getOr(Key<T> key, Object computed) {
        if (!(key.absence() instanceof Key.Computed)) {
            throw new IllegalArgumentException(key + " is not declared with a computed default");
        }
        value(key).or(computed);
        return get(key);
    }

    /** The key's value, only if the case gives one. */
    public <T> Optional<T> find(Key<T> key) {
        return has(key) ? Optional.of(get(key)) : Optional.empty();
    }

    /** Reads a list whose items have names. Names become file names, so they must differ in more than letter case. */
    public <I, T> List<T> getNamed(Key<List<I>> key, Function<I, T> reader) {
        List<T> items = get(key).stream().map(reader).toList();
        Set<String> names = new HashSet<>();
        for (Value item : value(key).list()) {
            Value name = item.get("name");
            if (name.isPresent() && !names.add(name.text().toLowerCase(Locale.ROOT))) {
                throw name.error("'" + name + "' is used twice in " + key + ". Rename one.");
            }
        }
        return items;
    }

    /** Whether the case gives the key, or a default has been written for it. */
    public boolean has(Key<?> key) {
        return value(key).isPresent();
    }

    /** The one of these keys that the case gives. It is an error to give none, or several. */
    public <K extends Key<?>> K oneOf(List<K> keys) {
        List<K> given = keys.stream().filter(this::has).toList();
        if (given.size() != 1) {
            throw error("needs exactly one of " + joined(keys, ", ") + ", but has "
                    + (given.isEmpty() ? "none" : joined(given, " and ")) + ".");
        }
        return given.get(0);
    }

    /** Checks a rule that involves other keys. The rule follows "must be" in the message. */
    public void check(Key<?> key, boolean met, String rule) {
        if (!met) {
            throw value(key).mustBe(rule);
        }
    }

    /** Throws if the case gives the key. */
    public void refuse(Key<?> key, String reason) {
        value(key).refuse(reason);
    }

    /** The key as it was written, for messages and for its origin. */
    public Value value(Key<?> key) {
        if (Section.withOptions(section.keys()).noneMatch(key::equals)) {
            throw new IllegalArgumentException(origin() + ": the section does not declare " + key);
        }
        return value.get(key.name());
    }

    public InputException error(Key<?> key, String problem) {
        return value(key).error(problem);
    }

    public InputException error(String problem) {
        return value.error(problem);
    }

    public Origin origin() {
        return value.origin();
    }

    private void refuseKeysOfOtherOptions(Key<?> choice) {
        // An optional choice that was left out has no option, and so allows none of their keys.
        List<String> inUse = Section.names(
                Section.chosen(choice, value).stream().flatMap(option -> Section.withOptions(option.keys())));
        for (String name : Section.names(Section.brought(choice))) {
            Value given = value.mapping().get(name);
            if (given != null && given.isPresent() && !inUse.contains(name)) {
                List<String> words = Section.options(choice)
                        .filter(option -> Section.names(Section.withOptions(option.keys()))
                                .contains(name))
                        .map(Option::word)
                        .toList();
                int last = words.size() - 1;
                String others = last == 0 ? "" : String.join(", ", words.subList(0, last)) + " or ";
                throw given.error("applies only to " + choice + ": " + others + words.get(last)
                        + ". Remove it, or change " + choice + ".");
            }
        }
    }

    private static String joined(List<? extends Key<?>> keys, String separator) {
        return String.join(separator, keys.stream().map(Key::name).toList());
    }
}
