package dev.simoom.core.keys;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Every section below a root, in the order of the keys. A section that is used twice is listed at its first use. */
final class Outline {
    /**
     * The first use of a section.
     *
     * @param path such as {@code walls.box}
     */
    record Entry(String path, Key<?> key, Section section) {}

    private final Map<Section, Entry> entries = new LinkedHashMap<>();

    Outline(Section root) {
        visit("", root);
    }

    List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    String path(Section section) {
        return entries.get(section).path();
    }

    /** A section's own keys and those that its options bring, each once. */
    static List<Key<?>> allKeys(Section section) {
        return Section.withOptions(section.keys()).distinct().toList();
    }

    private void visit(String prefix, Section section) {
        for (Key<?> key : allKeys(section)) {
            for (Section inner : Phrases.sections(key.form()).toList()) {
                if (!entries.containsKey(inner)) {
                    String path = prefix + key.name();
                    while (isTaken(path)) {
                        path += "_";
                    }
                    entries.put(inner, new Entry(path, key, inner));
                    visit(path + ".", inner);
                }
            }
        }
    }

    private boolean isTaken(String path) {
        return entries.values().stream().anyMatch(entry -> entry.path().equals(path));
    }
}
