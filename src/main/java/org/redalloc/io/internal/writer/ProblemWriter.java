package org.redalloc.io.internal.writer;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.redalloc.format.internal.Key;
import org.redalloc.format.internal.Keys;
import org.redalloc.format.internal.Scope;
import org.redalloc.model.Component;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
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

/** Writes a problem as YAML, with each key that the {@linkplain Keys table of keys} finds a value for that is not its default. */
public final class ProblemWriter {
    /** The keys whose values have a line for each item. */
    private static final Set<String> LISTED =
            Set.of("blocks", "subsystems", "components", "contains", "copies", "links");

    private static final DumpSettings SETTINGS = DumpSettings.builder()
            .setSchema(new CoreSchema())
            .setWidth(120)
            .setIndicatorIndent(2)
            .setIndentWithIndicator(true)
            .build();

    private ProblemWriter() {}

    public static String yaml(Problem problem) {
        Map<String, Object> file = keys(Keys.PROBLEM, problem);
        if (problem.floor().isEmpty()
                && problem.minimized().isPresent()
                && problem.measure().isLongRun()) {
            // Beside minimize, only a floor can name the measure.
            file.put(problem.measure().floorKey(), BigDecimal.ZERO);
        }
        List<Load> curve = problem.loadCurve();
        if (!curve.isEmpty()) {
            file.put(
                    "demand",
                    curve.size() == 1 && curve.get(0).share().compareTo(BigDecimal.ONE) == 0
                            ? curve.get(0).amount()
                            : curve.stream().map(load -> keys(Keys.LOAD, load)).toList());
        }
        file.putAll(StructureWriter.keys(problem));
        if (!problem.copies().isEmpty()) {
            Map<String, Object> copies = new LinkedHashMap<>();
            problem.copies().forEach((name, rule) -> copies.put(name, keys(Keys.COPIES, rule)));
            file.put("copies", copies);
        }
        file.put(
                "subsystems",
                problem.subsystems().stream().map(ProblemWriter::keys).toList());
        Text text = new Text();
        new Dump(SETTINGS).dumpNode(node(file, true), text);
        return text.toString();
    }

    private static final class Text extends StringWriter implements StreamDataWriter {}

    private static Map<String, Object> keys(Subsystem subsystem) {
        Map<String, Object> keys = keys(Keys.SUBSYSTEM, subsystem);
        keys.put(
                "components",
                subsystem.components().stream().map(ProblemWriter::keys).toList());
        return keys;
    }

    private static Map<String, Object> keys(Component component) {
        Map<String, Object> keys = keys(Keys.COMPONENT, component);
        component.grades().ifPresent(range -> {
            Map<String, Object> ends = new LinkedHashMap<>();
            List<BigDecimal> numbers = List.of(range.from(), range.to(), range.step());
            for (String end : List.of("from", "to", "step")) {
                BigDecimal number = numbers.get(ends.size());
                ends.put(end, range.unit().isEmpty() ? number : range.withUnit(number));
            }
            keys.put(range.kind().toString(), ends);
        });
        if (!component.parts().isEmpty()) {
            keys.put(
                    "contains",
                    component.parts().stream()
                            .map(part -> keys(Keys.PART, part))
                            .toList());
        }
        return keys;
    }

    private static <T> Map<String, Object> keys(Scope<T, ?> scope, T owner) {
        Map<String, Object> keys = new LinkedHashMap<>();
        for (Key<T, ?> key : scope.keys()) {
            key.stated(owner)
                    .ifPresent(value -> keys.put(key.name, key.inner == null ? value : nested(key.inner, value)));
        }
        return keys;
    }

    private static <U> Object nested(Scope<U, ?> scope, Object value) {
        Map<String, Object> keys = keys(scope, scope.cast(value));
        Object first = keys.get(scope.names().get(0));
        return scope.shorthand != null
                        && first instanceof BigDecimal number
                        && scope.of(number).equals(value)
                ? number
                : keys;
    }

    private static Node node(Object value, boolean listed) {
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
        Tag tag = value instanceof Number || value instanceof Boolean
                ? SETTINGS.getSchema().getScalarResolver().resolve(text, true)
                : Tag.STR;
        return new ScalarNode(tag, text, ScalarStyle.PLAIN);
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
