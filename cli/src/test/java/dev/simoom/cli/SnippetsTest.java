package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.cli.study.Study;
import dev.simoom.core.spec.CaseReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every YAML block in the docs is a valid case or study, or a part of one. */
class SnippetsTest {
    /** The default sections around a fragment. Its own sections replace these. */
    private static final String SURROUNDINGS = """
            format: 1
            domain: {min: [0, 0, 0], max: [0.2, 0.2, 1]}
            time: {end: 2, coupling_step: 1 ms}
            """;

    private static final String MATERIAL = "{density: 2500, youngs_modulus: 5 MPa, poisson_ratio: 0.3,"
            + " conductivity: 2, heat_capacity: 1000, emissivity: 0.8}";
    private static final String CONTACT =
            "damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.5}";

    /** The parent keys of a fragment that is not a whole section, by the fragment's first words. */
    private static final Map<String, String> HOMES = Map.of(
            "fill: {run:", "particles:\n  - name: bed\n    material: sand\n",
            "fill:", "particles:\n  - name: bed\n    material: sand\n    diameter: 1 mm\n",
            "motion:", "walls:\n  - name: lid\n    material: steel\n    plane: {point: [0, 0, 0], normal: [0, 0, 1]}\n",
            "z_min:",
                    "fluid:\n  cells: [4, 4, 4]\n  density: 1\n  viscosity: 1e-5\n  boundaries:\n    z_max: {type: outlet}\n",
            "- name: plate", "walls:\n");

    @TempDir
    Path folder;

    static Stream<Arguments> snippets() throws IOException {
        return Page.all().stream().flatMap(page -> page.blocks("ya?ml").stream().map(yaml -> Arguments.of(page, yaml)));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("snippets")
    void isValid(Page page, String yaml) throws IOException {
        Map<String, String> sections = sections(yaml);
        if (sections.containsKey("design")) {
            Study.read(withItsCase(page, yaml));
        } else if (sections.containsKey("format")) {
            Outcome check = Outcome.of("check", Files.writeString(folder.resolve("case.yaml"), yaml));
            assertThat(check.code()).as(check.err()).isZero();
        } else {
            // Below the level of sections, a block may list alternatives.
            for (String part : homeOf(yaml).isEmpty() ? List.of(yaml) : parts(yaml)) {
                String home = homeOf(part);
                CaseReader.parse(whole(home.isEmpty() ? part : home + part.indent(4)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fill: {count: 5}\nfill: {cuont: 5}\n",
                "motion: {rotate: {speed: 20 mm}}\n",
                "walls: [{name: floor, material: steel}]\n",
                "colour: red\n",
                "format: 1\n"
            })
    void aWrongSnippetFails(String yaml) {
        assertThatThrownBy(() -> isValid(null, yaml)).hasMessageContaining("case.yaml");
    }

    /** A study is of an example, or of the case that the blocks on its page build up. */
    private Path withItsCase(Page page, String study) throws IOException {
        String name = sections(study).get("case").replaceAll("case:|#.*", "").strip();
        if (Outcome.of("init", name, folder).code() != 0) {
            Map<String, String> built = new LinkedHashMap<>();
            page.blocks("ya?ml").stream()
                    .takeWhile(yaml -> !yaml.equals(study))
                    .forEach(yaml -> built.putAll(sections(yaml)));
            Files.writeString(folder.resolve(name), String.join("", built.values()));
        }
        return Files.writeString(folder.resolve("the-study.yaml"), study);
    }

    private static String homeOf(String fragment) {
        return HOMES.keySet().stream()
                .filter(fragment::startsWith)
                .max(Comparator.comparingInt(String::length))
                .map(HOMES::get)
                .orElse("");
    }

    /** Supplies the materials that a fragment names, their contacts, and the fluid or heat that its probes need. */
    private static String whole(String fragment) {
        Set<String> materials = new TreeSet<>();
        Pattern.compile("material: (\\w+)|between: \\[(\\w+), (\\w+)]")
                .matcher(fragment)
                .results()
                .flatMap(match -> Stream.of(match.group(1), match.group(2), match.group(3)))
                .filter(name -> name != null)
                .forEach(materials::add);
        List<String> contacts = new ArrayList<>();
        materials.forEach(a -> materials.stream()
                .filter(b -> a.compareTo(b) <= 0)
                .forEach(b -> contacts.add("{between: [" + a + ", " + b + "], " + CONTACT + "}")));
        materials.add("sand");
        Map<String, String> sections = sections(SURROUNDINGS
                + materials.stream()
                        .map(name -> name + ": " + MATERIAL)
                        .collect(Collectors.joining(", ", "materials: {", "}\n"))
                + "contacts: " + contacts + "\n"
                + (fragment.contains("pressure-drop") ? "fluid: {cells: [4, 4, 4], density: 1, viscosity: 1e-5}\n" : "")
                + (fragment.matches("(?s).*(mixing-cup|wall-heat|temperature-profile).*") ? "heat: {}\n" : ""));
        sections.putAll(sections(fragment));
        return String.join("", sections.values());
    }

    /** The text of each top-level key. */
    private static Map<String, String> sections(String yaml) {
        Map<String, String> sections = new LinkedHashMap<>();
        parts(yaml).forEach(part -> sections.merge(part.split(":", -1)[0], part, String::concat));
        return sections;
    }

    private static List<String> parts(String yaml) {
        return List.of(yaml.split("(?m)^(?=\\w)", -1));
    }
}
