package dev.simoom.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One of the project's Markdown files. */
record Page(Path file) {
    private static final Pattern FENCED = Pattern.compile("(?ms)^ *```(\\w*)\\n(.*?)^ *```$");

    static List<Page> all() throws IOException {
        try (Stream<Path> files = Files.find(
                Outcome.ROOT, 3, (file, attributes) -> file.toString().endsWith(".md"))) {
            return files.map(Page::new)
                    .filter(page ->
                            page.toString().matches("(README|CONTRIBUTING)\\.md|(docs|deploy|clients|examples)/.*"))
                    .toList();
        }
    }

    /** The fenced blocks whose language matches. */
    List<String> blocks(String language) {
        return FENCED.matcher(CaseRun.text(file))
                .results()
                .filter(block -> block.group(1).matches(language))
                .map(block -> block.group(2).stripTrailing().stripIndent() + "\n")
                .toList();
    }

    /** The first group of each match outside fenced blocks. */
    List<String> inProse(String regex) {
        return Pattern.compile(regex)
                .matcher(FENCED.matcher(CaseRun.text(file)).replaceAll(""))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    List<String> anchors() {
        return inProse("(?m)^#+ (.*)").stream()
                .map(title -> title.toLowerCase(Locale.ROOT)
                        .replaceAll("(?U)[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    @Override
    public String toString() {
        return Outcome.ROOT.relativize(file).toString();
    }
}
