package dev.simoom.core.keys;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the reference tables of docs/keys.md from the declared keys. */
public final class ReferenceWriter {
    private static final String INTRODUCTION = """
            # Case keys

            <!-- Generated from the declarations of the keys. CaseSchemaTest says how to rewrite it. -->

            This page lists every key of a [case file](case.md). A bare number is in the SI unit that the table gives, and a
            quantity may also carry [a unit](case.md#units). Paths are relative to the case file. A direction may have any length
            but zero. The name of a group, wall, inlet, sink, recycling entry or probe has up to 64 letters, digits, `_`, `-` and
            `.`, and does not start with `-` or `.`.

            ## Top level
            """;

    private final Outline outline;
    private final StringBuilder text = new StringBuilder(INTRODUCTION);

    /** The heading under which each table of options stands. */
    private final Map<Choice<?>, String> explained = new HashMap<>();

    private ReferenceWriter(Section root) {
        outline = new Outline(root);
        tables("top-level", root);
        for (Outline.Entry entry : outline.entries()) {
            text.append(entry.path().contains(".") ? "\n### " : "\n## ")
                    .append(entry.path())
                    .append("\n\n");
            text.append(entry.section().description().orElse(entry.key().description()))
                    .append('\n');
            tables(entry.path(), entry.section());
        }
    }

    public static String write(Section root) {
        return new ReferenceWriter(root).text.toString();
    }

    private void tables(String path, Section section) {
        List<Key<?>> keys = Outline.allKeys(section);
        text.append("\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
        for (Key<?> key : keys) {
            String value = Phrases.value(key.form(), inner -> link("mapping", outline.path(inner)));
            String elsewhere = key.form() instanceof Choice<?> choice && explained.containsKey(choice)
                    ? " See " + link(explained.get(choice), explained.get(choice)) + "."
                    : "";
            row(
                    "`" + key + "`",
                    value,
                    Phrases.absence(key, section),
                    condition(key, keys) + key.description() + elsewhere);
        }
        for (Key<?> key : keys) {
            if (key.form() instanceof Choice<?> choice
                    && choice.options().stream()
                            .anyMatch(option -> !option.description().isEmpty())
                    && explained.putIfAbsent(choice, path) == null) {
                text.append("\n| `").append(key).append("` | Meaning |\n|---|---|\n");
                choice.options().forEach(option -> row("`" + option.word() + "`", option.description()));
            }
        }
    }

    /** As in "Only if `gap` is `lens`. ", for a key that only some options bring. */
    private static String condition(Key<?> key, List<Key<?>> keys) {
        return keys.stream()
                .map(choice -> {
                    List<String> words = Section.options(choice)
                            .filter(option -> option.keys().contains(key))
                            .map(Option::word)
                            .toList();
                    return words.isEmpty()
                                    || words.size() == Section.options(choice).count()
                            ? ""
                            : "Only if `" + choice + "` is " + Phrases.listed(words, " or ") + ". ";
                })
                .collect(Collectors.joining());
    }

    private void row(String... cells) {
        for (String cell : cells) {
            text.append("| ").append(cell.replace("|", "\\|")).append(' ');
        }
        text.append("|\n");
    }

    private static String link(String words, String path) {
        return "[" + words + "](#" + path.replace(".", "") + ")";
    }
}
