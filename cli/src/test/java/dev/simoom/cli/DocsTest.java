package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** The targets of the docs' links exist, and so do their commands. */
class DocsTest {
    private static final Map<String, CommandLine> COMMANDS = new CommandLine(Main.class).getSubcommands();
    private static final Pattern CALL = Pattern.compile("(?m)^ *(?:\\./|bin/)?simoom ([a-z][a-z-]*)([^#|&>\\n]*)");

    @ParameterizedTest
    @MethodSource("dev.simoom.cli.Page#all")
    void linkTargetsExist(Page page) {
        for (String link : page.inProse("]\\((?!https?:)([^)\\s]+)\\)")) {
            String[] parts = link.split("#", -1);
            Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
            assertThat(target).as("%s links to %s", page, link).exists();
            if (parts.length > 1) {
                assertThat(new Page(target).anchors())
                        .as("%s links to %s", page, link)
                        .contains(parts[1]);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.simoom.cli.Page#all")
    void commandsAndFlagsExist(Page page) {
        Stream.of(page.blocks("sh|"), page.inProse("(?m)^    (.*)"), page.inProse("`([^`]+)`"))
                .flatMap(List::stream)
                .flatMap(code -> CALL.matcher(code).results())
                .forEach(call -> {
                    assertThat(COMMANDS).as("%s: %s", page, call.group()).containsKey(call.group(1));
                    assertThat(Pattern.compile(" (--[a-z-]+)")
                                    .matcher(call.group(2))
                                    .results()
                                    .map(flag -> flag.group(1)))
                            .as("%s: %s", page, call.group())
                            .isSubsetOf(COMMANDS.get(call.group(1))
                                    .getCommandSpec()
                                    .optionsMap()
                                    .keySet());
                });
    }

    @Test
    void everyPageIsLinkedFromAnother() throws IOException {
        List<Page> pages = Page.all();
        List<Path> linked = pages.stream()
                .flatMap(page -> page.inProse("]\\(([^)#\\s]+)").stream()
                        .map(link -> page.file().resolveSibling(link).normalize()))
                .toList();
        assertThat(pages)
                .filteredOn(page -> page.toString().startsWith("docs/"))
                .isNotEmpty()
                .allMatch(page -> linked.contains(page.file()));
    }
}
