package dev.simoom.core.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Turns YAML 1.2 into {@link Value}s, within limits that no real file meets. */
final class YamlReader {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_ALIASES = 10_000;
    private static final int MAX_VALUES = 500_000;
    private static final int MAX_EXPANDED_CHARACTERS = 32 << 20;
    /** Text pasted from a web page has no-break spaces where YAML needs plain ones. */
    private static final Pattern PASTED_SPACE = Pattern.compile("(?m)^[- \u00a0]+|[:,][ \u00a0]+");

    private final String name;
    private final boolean withLines;
    private int values;
    private long characters;

    /** @param name of the text, for messages */
    YamlReader(String name, boolean withLines) {
        this.name = name;
        this.withLines = withLines;
    }

    /** Tells whether the text held anything. */
    boolean read(String text, Value into) {
        Optional<Node> root =
                compose(PASTED_SPACE.matcher(text).replaceAll(run -> run.group().replace('\u00a0', ' ')));
        root.ifPresent(node -> fill(into, node, 0));
        return root.isPresent();
    }

    private Optional<Node> compose(String text) {
        try {
            return new Compose(LoadSettings.builder()
                            .setSchema(new CoreSchema())
                            .setMaxAliasesForCollections(MAX_ALIASES)
                            .build())
                    .composeString(text);
        } catch (MarkedYamlEngineException e) {
            String line =
                    e.getProblemMark().map(mark -> ":" + (mark.getLine() + 1)).orElse("");
            String start = e.getContextMark()
                    .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw new InputException(
                    e.getProblemMark()
                            .flatMap(mark -> TypingSlips.inText(name, text, mark.getLine() + 1))
                            .orElse(name + line + ": not valid YAML: " + e.getProblem() + start
                                    + ". Check brackets, colons and indentation."),
                    e);
        } catch (YamlEngineException e) {
            throw new InputException(name + ": cannot be read as YAML: " + e.getMessage(), e);
        } catch (StackOverflowError e) {
            throw tooDeep();
        }
    }

    private void fill(Value value, Node node, int depth) {
        characters += value.origin().key().length()
                + (node instanceof ScalarNode word ? word.getValue().length() : 0);
        if (depth > MAX_DEPTH) {
            throw tooDeep();
        } else if (++values > MAX_VALUES || characters > MAX_EXPANDED_CHARACTERS) {
            throw new InputException(name + ": has more than " + MAX_VALUES + " values, or more than "
                    + (MAX_EXPANDED_CHARACTERS >> 20) + " MB, once its aliases are expanded. Check its aliases.");
        }
        if (node instanceof ScalarNode scalar) {
            value.scalar = scalar.getTag().equals(Tag.NULL) ? null : scalar.getValue();
        } else if (node instanceof SequenceNode sequence) {
            List<Value> items = new ArrayList<>();
            for (Node child : sequence.getValue()) {
                Value item = value.item(place(child), items.size());
                fill(item, child, depth + 1);
                items.add(item);
            }
            value.items = items;
        } else if (node instanceof MappingNode mapping) {
            Map<String, Value> entries = new LinkedHashMap<>();
            for (NodeTuple tuple : mapping.getValue()) {
                if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
                    throw new InputException(place(tuple.getKeyNode()) + ": a key must be a plain word.");
                }
                Value entry = value.child(place(key), key.getValue());
                Value earlier = entries.put(key.getValue(), entry);
                if (earlier != null) {
                    throw entry.error("is given twice; the first is at "
                            + earlier.origin().place() + ". Keep one.");
                }
                fill(entry, tuple.getValueNode(), depth + 1);
            }
            value.entries = entries;
        }
    }

    private String place(Node node) {
        return name
                + node.getStartMark()
                        .filter(mark -> withLines)
                        .map(mark -> ":" + (mark.getLine() + 1))
                        .orElse("");
    }

    private InputException tooDeep() {
        return new InputException(
                name + ": is nested more than " + MAX_DEPTH + " deep. Check its brackets and aliases.");
    }
}
