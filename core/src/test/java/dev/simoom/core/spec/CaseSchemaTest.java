package dev.simoom.core.spec;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Holds docs/case.schema.json to the reader. The reader lists its keys or values when it meets an unknown one, so this
 * test puts one in each place of some sample cases, and compares that list with the schema's. The samples must reach
 * every key of the schema: a new key goes into the reader, the schema and src/test/resources/schema.
 */
class CaseSchemaTest {
    private static final Path ROOT = Path.of(System.getProperty("simoom.root"));
    private static final JsonMapper JSON = new JsonMapper();
    private static final JsonNode SCHEMA = JSON.readTree(ROOT.resolve("docs/case.schema.json"));
    private static final Schema VALIDATOR =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(SCHEMA);
    private static final String UNKNOWN = "qqqqqq";
    /** Materials and sinks of the samples. They are choices that only a case can know. */
    private static final Set<String> NAMES = Set.of("a", "b", "drain", "pipe");

    private final Set<JsonNode> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<JsonNode> asked = Collections.newSetFromMap(new IdentityHashMap<>());

    private static JsonNode load(String yaml) {
        return JSON.valueToTree(new Load(LoadSettings.builder()
                        .setSchema(new CoreSchema())
                        .setMaxAliasesForCollections(1000)
                        .build())
                .loadFromString(yaml));
    }

    private static List<Path> yamlFiles(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void everyExampleIsValid() throws IOException {
        int cases = 0;
        for (Path file : yamlFiles("examples")) {
            JsonNode example = load(Files.readString(file));
            boolean study = example.has("design");
            assertThat(VALIDATOR.validate(example).isEmpty())
                    .as("%s: %s", file, VALIDATOR.validate(example))
                    .isNotEqualTo(study);
            cases += study ? 0 : 1;
        }
        assertThat(cases).isGreaterThan(9);
    }

    @Test
    void aMistakeIsNotValid() throws IOException {
        String sound = Files.readString(ROOT.resolve("core/src/test/resources/schema/heat.yaml"));
        Map.of(
                        "emissivity",
                        "emisivity",
                        "gap: lens",
                        "gap: lense",
                        "200 GPa",
                        "hard",
                        "view: y",
                        "at: 0",
                        "format: 1",
                        "")
                .forEach((right, wrong) -> assertThat(VALIDATOR.validate(load(sound.replace(right, wrong))))
                        .as(right)
                        .isNotEmpty());
    }

    @Test
    void theSchemaHasTheKeysAndValuesOfTheReader() throws IOException {
        for (Path file : yamlFiles("core/src/test/resources/schema")) {
            JsonNode sample = load(Files.readString(file));
            assertThat(VALIDATOR.validate(sample)).as("%s", file).isEmpty();
            Document asRun = Document.read(file);
            CaseReader.read(asRun);
            assertThat(VALIDATOR.validate(load(asRun.toYaml())))
                    .as("%s with its defaults", file)
                    .isEmpty();
            compare(file, "", sample, SCHEMA);
        }
        for (JsonNode properties : SCHEMA.findValues("properties")) {
            requireReached(properties);
        }
        assertThat(SCHEMA.findParents("enum")).allMatch(reached::contains, "is used by a sample");
        assertThat(SCHEMA.findValues("anyOf").stream()
                        .flatMap(JsonNode::valueStream)
                        .filter(form -> form.has("const")))
                .allMatch(reached::contains, "is used by a sample");
    }

    private void requireReached(JsonNode properties) {
        properties.forEachEntry((key, schema) -> {
            boolean condition = schema.size() == 1 && schema.has("const");
            if (!condition) {
                assertThat(reached.contains(schema))
                        .as("a sample uses %s: %s", key, schema)
                        .isTrue();
                assertThat(schema.has("description"))
                        .as("%s has a description", key)
                        .isTrue();
                schema.findValues("properties").forEach(this::requireReached);
            }
        });
    }

    private void compare(Path file, String key, JsonNode value, JsonNode schema) {
        List<JsonNode> forms = forms(schema, value);
        reached.addAll(forms);
        JsonNode form = forms.get(forms.size() - 1);
        String prefix = key.isEmpty() ? "" : key + ".";
        if (value.isObject()) {
            JsonNode properties = form.path("properties");
            // A probe's type and a distribution are listed beside the conditions that they choose among.
            forms.stream()
                    .filter(outer -> outer.has("properties") && outer.has("allOf"))
                    .forEach(outer -> outer.get("properties")
                            .forEachEntry((name, choice) -> compare(file, prefix + name, value.get(name), choice)));
            if (!properties.isMissingNode() && asked.add(form)) {
                assertThat(offered(file, prefix + UNKNOWN, "key"))
                        .as("the keys of '%s'", key)
                        .containsExactlyInAnyOrderElementsOf(properties.propertyNames());
            }
            value.forEachEntry((name, entry) -> compare(
                    file,
                    prefix + name,
                    entry,
                    properties.has(name) ? properties.get(name) : form.get("additionalProperties")));
        } else if (value.isArray()) {
            IntStream.range(0, value.size())
                    .forEach(i -> compare(file, key + "[" + i + "]", value.get(i), form.get("items")));
        } else if (value.isString() && value.asString().matches("-?[a-z].*") && asked.add(schema)) {
            List<String> words =
                    form.path("enum").valueStream().map(JsonNode::asString).toList();
            if (!form.has("const")) {
                assertThat(offered(file, key, "value"))
                        .as("the values of '%s'", key)
                        .containsExactlyInAnyOrderElementsOf(words);
            }
        }
    }

    /** A schema, and then each of its references and alternatives that applies to a value. */
    private static List<JsonNode> forms(JsonNode schema, JsonNode value) {
        Stream<JsonNode> inner = schema.has("$ref")
                ? Stream.of(SCHEMA.at(schema.get("$ref").asString().substring(1)))
                : Stream.concat(
                                schema.path("allOf").valueStream(),
                                schema.path("anyOf").valueStream())
                        .filter(part -> !part.has("if")
                                || part.get("if")
                                        .get("properties")
                                        .propertyStream()
                                        .allMatch(tag ->
                                                tag.getValue().get("const").equals(value.get(tag.getKey()))))
                        .map(part -> part.has("if") ? part.get("then") : part);
        List<JsonNode> forms = new ArrayList<>(List.of(schema));
        inner.map(part -> forms(part, value))
                .filter(path -> fits(path.get(path.size() - 1), value))
                .findFirst()
                .ifPresent(forms::addAll);
        return forms;
    }

    private static boolean fits(JsonNode form, JsonNode value) {
        if (form.has("anyOf") || form.has("$ref")) {
            return false;
        } else if (form.has("enum") || form.has("const")) {
            return value.equals(form.get("const"))
                    || form.path("enum").valueStream().anyMatch(value::equals);
        } else if (value.isArray()) {
            return form.has("items")
                    && value.valueStream().allMatch(item -> {
                        List<JsonNode> path = forms(form.get("items"), item);
                        return fits(path.get(path.size() - 1), item);
                    });
        }
        return !form.has("items") && value.isObject() == form.has("additionalProperties");
    }

    /** What the reader offers in place of an unknown key or value. Nothing, if it does not hold it to a list. */
    private static List<String> offered(Path file, String key, String kind) {
        Document document = Document.read(file);
        document.set(key + "=" + UNKNOWN);
        try {
            CaseReader.read(document);
        } catch (InputException e) {
            Matcher list = Pattern.compile(
                            Pattern.quote(key + ": unknown " + kind + " '" + UNKNOWN + "'. Use one of: ") + "(.*)\\.$")
                    .matcher(e.getMessage());
            if (list.find()) {
                return Stream.of(list.group(1).split(", "))
                        .filter(word -> !NAMES.contains(word))
                        .toList();
            }
        }
        return List.of();
    }
}
