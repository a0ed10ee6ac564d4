package org.redalloc.io.internal.writer;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.redalloc.model.Total;
import org.redalloc.redundancy.Redundancy;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.StreamDataWriter;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Lays maps, lists and values out as the YAML of a problem file. */
final class YamlText {
    /** The keys whose values have a line for each item. */
    private static final Set<String> LISTED =
            Set.of("blocks", "subsystems", "components", "contains", "copies", "links");

    private static final DumpSettings SETTINGS = DumpSettings.builder()
            .setSchema(new CoreSchema())
            .setWidth(160)
            .setIndicatorIndent(2)
            .setIndentWithIndicator(true)
            .build();

    private static final class Text extends StringWriter implements StreamDataWriter {}

    /** Whether a string is a value as a user typed it, which may be a number and then needs no quotes. */
    private final boolean isTyped;

    YamlText(boolean isTyped) {
        this.isTyped = isTyped;
    }

    /** Returns a map or a list, with a line for each item. */
    String of(Object collection) {
        Text text = new Text();
        new Dump(SETTINGS).dumpNode(node(collection, true), text);
        return text.toString();
    }

    private Node node(Object value, boolean listed) {
        if (value instanceof Total total) {
            return node(
                    total instanceof Total.Listed list
                            ? list.amounts()
                            : total instanceof Total.Once once
                                    ? once.amount()
                                    : formula(((Total.Formula) total).text()),
                    false);
        }
        if (value instanceof Map<?, ?> map) {
            List<NodeTuple> entries = new ArrayList<>();
            map.forEach((key, item) -> entries.add(new NodeTuple(node(key, false), node(item, LISTED.contains(key)))));
            return new MappingNode(
                    Tag.MAP,
                    entries,
                    listed || hasBlock(entries.stream().map(NodeTuple::getValueNode))
                            ? FlowStyle.BLOCK
                            : FlowStyle.FLOW);
        }
        if (value instanceof List<?> list) {
            List<Node> items = list.stream().map(item -> node(item, false)).toList();
            return !listed && items.size() == 1 && list.get(0) instanceof Redundancy
                    ? items.get(0)
                    : new SequenceNode(
                            Tag.SEQ, items, listed || hasBlock(items.stream()) ? FlowStyle.BLOCK : FlowStyle.FLOW);
        }
        String text = value instanceof BigDecimal number ? text(number) : value.toString();
        Tag tag = isTyped || value instanceof Number || value instanceof Boolean
                ? SETTINGS.getSchema().getScalarResolver().resolve(text, true)
                : Tag.STR;
        return new ScalarNode(
                Set.of(Tag.INT, Tag.FLOAT, Tag.BOOL).contains(tag) ? tag : Tag.STR, text, ScalarStyle.PLAIN);
    }

    /** A formula that is one number would be read back as that number, unrounded. */
    private static String formula(String text) {
        return text.matches("[^nxNX(]*") ? "(" + text + ")" : text;
    }

    private static boolean hasBlock(Stream<Node> nodes) {
        return nodes.anyMatch(
                node -> node instanceof CollectionNode<?> inner && inner.getFlowStyle() == FlowStyle.BLOCK);
    }

    private static String text(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return bare.scale() < 0 && bare.precision() - bare.scale() <= 15
                ? bare.toPlainString()
                : bare.toString().replace('E', 'e');
    }
}
