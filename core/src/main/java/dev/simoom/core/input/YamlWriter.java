package dev.simoom.core.input;

import java.util.Collection;
import java.util.List;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Writes {@link Value}s as YAML, without the keys that were left out. */
final class YamlWriter {
    private YamlWriter() {}

    static String text(Value root) {
        DumpSettings settings = DumpSettings.builder()
                .setSchema(new FailsafeSchema())
                .setWidth(120)
                .build();
        return new Present(settings)
                .emitToString(new Serialize(settings).serializeOne(toNode(root)).iterator());
    }

    private static Node toNode(Value value) {
        if (value.scalar != null) {
            return toNode(value.scalar);
        }
        Collection<Value> children = value.isMapping() ? value.mapping().values() : value.list();
        boolean flat = children.stream().noneMatch(child -> child.isMapping() || child.isList());
        FlowStyle style = flat ? FlowStyle.FLOW : FlowStyle.BLOCK;
        if (!value.isMapping()) {
            return new SequenceNode(
                    Tag.SEQ, children.stream().map(YamlWriter::toNode).toList(), style);
        }
        List<NodeTuple> tuples = value.mapping().entrySet().stream()
                .filter(entry -> entry.getValue().isPresent())
                .map(entry -> new NodeTuple(toNode(entry.getKey()), toNode(entry.getValue())))
                .toList();
        return new MappingNode(Tag.MAP, tuples, style);
    }

    private static Node toNode(String text) {
        boolean readsAsNull = text.matches("(?i)null|~|");
        return new ScalarNode(Tag.STR, text, readsAsNull ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.PLAIN);
    }
}
