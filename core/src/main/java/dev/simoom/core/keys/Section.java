package dev.simoom.core.keys;

import dev.simoom.core.input.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys of one mapping. Reading it refuses unknown keys first, so that a typo is not reported as a missing key. */
public final class Section implements Type<Mapping>, Form {
    private final List<Key<?>> keys;
    private final List<List<Key<?>>> alternatives;
    private final Optional<String> description;

    private Section(List<Key<?>> keys, List<List<Key<?>>> alternatives) {
        this(keys, alternatives, Optional.empty());
    }

    private Section(List<Key<?>> keys, List<List<Key<?>>> alternatives, Optional<String> description) {
        this.description = description;
        this.keys = keys;
        this.alternatives = alternatives;
        if (keys.stream().map(Key::name).distinct().count() != keys.size()) {
            throw new IllegalArgumentException("a key is declared twice in " + keys);
        }
    }

    public static Section of(Key<?>... keys) {
        return new Section(List.of(keys), List.of());
    }

    /** This section, followed by more keys. */
    public Section and(Key<?>... more) {
        return and(of(more));
    }

    /** This section, followed by the keys of another. */
    public Section and(Section other) {
        return new Section(
                Stream.concat(keys.stream(), other.keys.stream()).toList(),
                Stream.concat(alternatives.stream(), other.alternatives.stream())
                        .toList());
    }

    /** This section, followed by keys of which a case must give exactly one. */
    public Section andOneOf(List<? extends Key<?>> more) {
        return and(new Section(List.copyOf(more), List.of(List.copyOf(more))));
    }

    /** For a section that several keys share. Otherwise the reference introduces it with its key's description. */
    public Section describedAs(String text) {
        return new Section(keys, alternatives, Optional.of(text));
    }

    public Optional<String> description() {
        return description;
    }

    /** Without those that the options of a choice bring. */
    public List<Key<?>> keys() {
        return keys;
    }

    /** The groups that {@link #andOneOf} added. */
    public List<List<Key<?>>> alternatives() {
        return alternatives;
    }

    @Override
    public Mapping read(Value value) {
        List<String> allowed = names(withOptions(keys));
        if (!value.isMapping()) {
            throw value.mustBe("a mapping with keys from: " + String.join(", ", allowed));
        }
        value.mapping().forEach((name, entry) -> {
            if (!allowed.contains(name)) {
                throw value.unknownKey(name, names(inUse(keys, value)));
            }
        });
        Mapping mapping = new Mapping(this, value);
        alternatives.forEach(mapping::oneOf);
        return mapping;
    }

    @Override
    public Form form() {
        return this;
    }

    /** These keys, and all that any option of theirs brings. */
    static Stream<Key<?>> withOptions(List<Key<?>> keys) {
        return keys.stream().flatMap(key -> Stream.concat(Stream.of(key), brought(key)));
    }

    static Stream<Key<?>> brought(Key<?> key) {
        return options(key).flatMap(option -> withOptions(option.keys()));
    }

    static Stream<Option<?>> options(Key<?> key) {
        return key.form() instanceof Choice<?> choice
                ? choice.options().stream().map(each -> each)
                : Stream.empty();
    }

    /** The option that a mapping gives for a key, or else the key's constant default. This changes nothing. */
    static Optional<Option<?>> chosen(Key<?> key, Value mapping) {
        Value given = mapping.mapping().get(key.name());
        String word = given != null && given.isPresent()
                ? given.toString()
                : key.absence() instanceof Key.Constant constant
                        ? mapping.detached().or(constant.value()).toString()
                        : "";
        return options(key).filter(option -> option.word().equals(word)).findFirst();
    }

    /** These keys, and those of their chosen options. Where the choice is not known, those of every option. */
    static Stream<Key<?>> inUse(List<Key<?>> keys, Value mapping) {
        return keys.stream()
                .flatMap(key -> Stream.concat(
                        Stream.of(key),
                        chosen(key, mapping)
                                .map(option -> inUse(option.keys(), mapping))
                                .orElseGet(() -> brought(key))));
    }

    static List<String> names(Stream<Key<?>> keys) {
        return keys.map(Key::name).distinct().toList();
    }
}
