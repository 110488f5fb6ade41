package dev.simoom.core.keys;

import dev.simoom.core.input.Dimension;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes docs/case.schema.json, in JSON Schema draft 7, from the declared keys. */
public final class SchemaWriter {
    private static final JsonMapper JSON = new JsonMapper();
    private static final int LINE_LENGTH = 120;
    private static final String NUMBER = "^\\s*[-+\\u2212]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][-+\\u2212]?\\d+)?\\s*";

    private final Outline outline;

    private SchemaWriter(Section root) {
        outline = new Outline(root);
    }

    public static String write(Section root) {
        SchemaWriter writer = new SchemaWriter(root);
        ObjectNode schema = object().put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("$comment", "Generated from the declarations of the keys. CaseSchemaTest says how to rewrite it.")
                .put("title", "Simoom case")
                .put(
                        "description",
                        "A bare number is SI, with kelvin and radians. A quantity may carry a unit, as in '350 um'."
                                + " 'simoom check' also checks units, and how keys combine.");
        schema.setAll(writer.section(root));
        ObjectNode definitions = schema.putObject("definitions");
        definitions.set("number", numberOrText().put("pattern", NUMBER + "$"));
        definitions.set("quantity", numberOrText().put("pattern", NUMBER + "([^\\d\\s.,].*|1/[sK])?$"));
        definitions.set("expression", numberOrText().put("maxLength", 500));
        definitions.set("name", numberOrText().put("minLength", 1).put("maxLength", 64));
        definitions.set("vector", list(reference("quantity"), 3, 3));
        definitions.set("direction", list(reference("number"), 3, 3));
        writer.outline.entries().forEach(entry -> definitions.set(entry.path(), writer.section(entry.section())));
        return print(schema, "", 0) + "\n";
    }

    private ObjectNode section(Section section) {
        ObjectNode schema = object().put("type", "object").put("additionalProperties", false);
        List<Key<?>> all = Outline.allKeys(section);
        ObjectNode properties = schema.putObject("properties");
        all.forEach(key -> properties.set(key.name(), isAmbiguous(key, all) ? object() : property(key, section)));
        addRules(schema, section.keys(), section);
        for (List<Key<?>> group : section.alternatives()) {
            ArrayNode oneOf = schema.withArrayProperty("allOf").addObject().putArray("oneOf");
            group.forEach(key -> oneOf.addObject().putArray("required").add(key.name()));
        }
        return schema;
    }

    /** Adds which of these keys are required, and what each option of theirs requires and forbids. */
    private void addRules(ObjectNode schema, List<Key<?>> keys, Section section) {
        for (Key<?> key : keys) {
            if (key.absence() instanceof Key.Required
                    && section.alternatives().stream().noneMatch(group -> group.contains(key))) {
                schema.withArrayProperty("required").add(key.name());
            }
            Section.options(key).forEach(option -> {
                ObjectNode then = whenChosen(key, option, section);
                if (!then.isEmpty()) {
                    ObjectNode rule = schema.withArrayProperty("allOf").addObject();
                    rule.set("if", isChosen(key, option));
                    rule.set("then", then);
                }
            });
        }
    }

    private static ObjectNode isChosen(Key<?> choice, Option<?> option) {
        ObjectNode condition = object();
        if (!(choice.absence() instanceof Key.Constant usual
                && Phrases.yaml(usual.value()).equals(option.word()))) {
            condition.putArray("required").add(choice.name());
        }
        condition.putObject("properties").putObject(choice.name()).put("const", option.word());
        return condition;
    }

    private ObjectNode whenChosen(Key<?> choice, Option<?> option, Section section) {
        ObjectNode then = object();
        List<String> own = Section.names(Section.withOptions(option.keys()));
        option.keys().stream()
                .filter(key -> isAmbiguous(key, Outline.allKeys(section)))
                .forEach(key -> then.withObjectProperty("properties").set(key.name(), property(key, section)));
        Section.names(Section.brought(choice)).stream()
                .filter(name -> !own.contains(name))
                .forEach(name -> then.withObjectProperty("properties").put(name, false));
        addRules(then, option.keys(), section);
        return then;
    }

    /** Whether another option declares a different key of the same name. */
    private static boolean isAmbiguous(Key<?> key, List<Key<?>> all) {
        return all.stream().filter(other -> other.name().equals(key.name())).count() > 1;
    }

    private ObjectNode property(Key<?> key, Section section) {
        String absence = Phrases.absence(key, section);
        String description = key.description() + " Value: " + Phrases.value(key.form(), inner -> "mapping") + ". "
                + (absence.matches("Required.*|Optional") ? "" : "Default: ") + absence + ".";
        ObjectNode schema = object().put(
                        "description",
                        description
                                .replaceAll("\\[([^\\[\\]]*)]\\([^)]*\\)", "$1")
                                .replace("`", ""));
        ObjectNode form = form(key.form());
        // In draft 7, a reference hides the keywords beside it.
        schema.setAll(form.has("$ref") ? allOf(form) : form);
        if (key.absence() instanceof Key.Constant constant && !(constant.value() instanceof Map)) {
            String usual = Phrases.yaml(constant.value());
            boolean word = constant.value() instanceof String || constant.value() instanceof Enum;
            schema.set("default", word ? JSON.valueToTree(usual) : JSON.readTree(usual));
        }
        return schema;
    }

    private ObjectNode form(Form form) {
        if (form instanceof Form.Plain plain) {
            return switch (plain) {
                case FLAG -> object().put("type", "boolean");
                case TEXT -> numberOrText();
                case NAME -> reference("name");
                case PATH -> object().put("type", "string");
                case DIRECTION -> reference("direction");
            };
        } else if (form instanceof Form.Quantity quantity) {
            return quantity(quantity);
        } else if (form instanceof Form.Whole whole) {
            ObjectNode schema = object().put("type", "integer").put("minimum", whole.least());
            return whole.most() == Long.MAX_VALUE ? schema : schema.put("maximum", whole.most());
        } else if (form instanceof Form.Vector) {
            return reference("vector");
        } else if (form instanceof Form.Formula) {
            return reference("expression");
        } else if (form instanceof Form.ListOf list) {
            return list(form(list.item()), list.least(), list.most());
        } else if (form instanceof Form.Row row) {
            return list(
                    array(row.items().stream().map(this::form)),
                    row.items().size(),
                    row.items().size());
        } else if (form instanceof Form.ByName named) {
            return object().put("type", "object")
                    .put("minProperties", 1)
                    .set("additionalProperties", form(named.entry()));
        } else if (form instanceof Form.AnyOf any) {
            return object().set("anyOf", array(any.forms().stream().map(this::form)));
        } else if (form instanceof Choice<?> choice) {
            return object().set("enum", JSON.valueToTree(choice.words()));
        }
        return reference(outline.path((Section) form));
    }

    /** The limits apply to bare numbers. A number with a unit is a string, which only the reader can check. */
    private static ObjectNode quantity(Form.Quantity quantity) {
        ObjectNode schema = allOf(reference(quantity.dimension() == Dimension.NONE ? "number" : "quantity"));
        Range range = quantity.range();
        if (Double.isFinite(range.low())) {
            schema.put(range.includesLow() ? "minimum" : "exclusiveMinimum", new BigDecimal(Phrases.yaml(range.low())));
        }
        if (Double.isFinite(range.high())) {
            schema.put(
                    range.includesHigh() ? "maximum" : "exclusiveMaximum", new BigDecimal(Phrases.yaml(range.high())));
        }
        return schema;
    }

    private static ObjectNode list(JsonNode items, int least, int most) {
        ObjectNode schema = object().put("type", "array").set("items", items);
        if (least > 0) {
            schema.put("minItems", least);
        }
        return most == Integer.MAX_VALUE ? schema : schema.put("maxItems", most);
    }

    private static ObjectNode numberOrText() {
        return object().set("type", JSON.valueToTree(List.of("number", "string")));
    }

    private static ObjectNode reference(String definition) {
        return object().put("$ref", "#/definitions/" + definition);
    }

    private static ObjectNode allOf(ObjectNode schema) {
        return object().set("allOf", array(Stream.of(schema)));
    }

    private static ArrayNode array(Stream<ObjectNode> items) {
        return JSON.createArrayNode().addAll(items.toList());
    }

    private static ObjectNode object() {
        return JSON.createObjectNode();
    }

    /** Keeps a value on one line if it fits, so that a change to one key is a short difference. */
    private static String print(JsonNode node, String indent, int used) {
        String line = node.toString();
        if (!node.isContainer() || indent.length() + used + line.length() <= LINE_LENGTH) {
            return line;
        }
        String inner = indent + "  ";
        Stream<String> parts = node.isArray()
                ? node.valueStream().map(item -> print(item, inner, 0))
                : node.propertyStream().map(entry -> {
                    String name = "\"" + entry.getKey() + "\": ";
                    return name + print(entry.getValue(), inner, name.length());
                });
        return parts.collect(Collectors.joining(
                ",\n" + inner, (node.isArray() ? "[\n" : "{\n") + inner, "\n" + indent + (node.isArray() ? "]" : "}")));
    }
}
