package org.redalloc.io.internal.writer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.redalloc.InvalidInputException;
import org.redalloc.io.internal.tree.PlainTree;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.comments.CommentType;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.ScannerImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.tokens.CommentToken;

/**
 * Changes the text of a problem file so that it holds a given {@link PlainTree}. Only the lines that differ are written anew,
 * so the rest keep their layout and comments.
 */
public final class YamlEditor {
    private static final YamlText LAYOUT = new YamlText(true);
    private static final Pattern LIKE_A_COMMENT = Pattern.compile("(?m)(?<!\\S)#.*");

    private final String text;

    /** The offset of each code point, since the parser counts those. */
    private final int[] offsets;

    private final List<Splice> splices = new ArrayList<>();

    private record Splice(int from, int to, String text) {}

    private YamlEditor(String text) {
        this.text = text;
        offsets = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == text.length() || !Character.isLowSurrogate(text.charAt(i)))
                .toArray();
    }

    /** Returns a text that holds a tree and nothing else. */
    public static String write(Map<String, Object> tree) {
        return LAYOUT.of(tree);
    }

    /**
     * Returns the text, changed to hold another tree. Where that cannot be done in place, as when an anchor would carry the change
     * elsewhere, all is written anew, under the old comments.
     */
    public static String change(String text, Map<String, Object> before, Map<String, Object> after) {
        if (before.equals(after)) {
            return text;
        }
        return new YamlEditor(text.endsWith("\n") ? text : text + "\n")
                .spliced(before, after)
                .orElseGet(() -> lines(comments(text)) + write(after));
    }

    /** Returns the comments of a text. If it is not valid YAML, these are all that look like one. */
    public static List<String> comments(String text) {
        List<String> comments = new ArrayList<>();
        try {
            LoadSettings settings = settings(text, true);
            new ScannerImpl(settings, new StreamReader(settings, text)).forEachRemaining(token -> {
                if (token instanceof CommentToken comment && comment.getCommentType() != CommentType.BLANK_LINE) {
                    comments.add(("#" + comment.getValue()).strip());
                }
            });
            return comments;
        } catch (YamlEngineException e) {
            return LIKE_A_COMMENT
                    .matcher(text)
                    .results()
                    .map(MatchResult::group)
                    .map(String::strip)
                    .toList();
        }
    }

    private static LoadSettings settings(String text, boolean withComments) {
        return LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setMaxAliasesForCollections(Integer.MAX_VALUE)
                .setBufferSize(Math.min(text.length() + 2, 1 << 21))
                .setParseComments(withComments)
                .build();
    }

    /** The result counts only if it reads back as the tree that was wanted. */
    private Optional<String> spliced(Map<String, Object> before, Map<String, Object> after) {
        try {
            LoadSettings settings = settings(text, false);
            if (new Composer(settings, new ParserImpl(settings, new StreamReader(settings, text)))
                    .getSingleNode()
                    .filter(root -> splice(root, before, after))
                    .isEmpty()) {
                return Optional.empty();
            }
            StringBuilder changed = new StringBuilder();
            int done = 0;
            splices.sort(Comparator.comparingInt(Splice::from).thenComparingInt(Splice::to));
            for (Splice splice : splices) {
                changed.append(text, done, Math.max(done, splice.from)).append(splice.text);
                done = Math.max(done, splice.to);
            }
            return Optional.of(changed.append(text, done, text.length()).toString())
                    .filter(result -> PlainTree.parse("changed.yaml", result).equals(after));
        } catch (YamlEngineException | InvalidInputException e) {
            return Optional.empty();
        }
    }

    /** Returns false, and changes nothing, if the node must be written anew as a whole. */
    private boolean splice(Node node, Object before, Object after) {
        if (node instanceof MappingNode map
                && map.getFlowStyle() == FlowStyle.BLOCK
                && before instanceof Map<?, ?> old
                && after instanceof Map<?, ?> wanted) {
            return splice(map.getValue(), old, wanted);
        }
        return node instanceof SequenceNode list
                && list.getFlowStyle() == FlowStyle.BLOCK
                && before instanceof List<?> old
                && after instanceof List<?> wanted
                && splice(list.getValue(), old, wanted);
    }

    private boolean splice(List<NodeTuple> entries, Map<?, ?> before, Map<?, ?> after) {
        NodeTuple first = entries.get(0);
        boolean sharesLine = !text.substring(lineStart(start(first.getKeyNode())), start(first.getKeyNode()))
                .isBlank();
        if (after.isEmpty() || (sharesLine && before.containsKey(key(first)) && !after.containsKey(key(first)))) {
            return false;
        }
        int column = column(start(first.getKeyNode()));
        Map<Object, Object> added = new LinkedHashMap<>(after);
        added.entrySet().removeIf(entry -> entry.getValue().equals(before.get(entry.getKey())));
        // New keys go above the long lists that end a map.
        NodeTuple last = entries.stream()
                .takeWhile(entry ->
                        entry == first || !List.of("subsystems", "components").contains(key(entry)))
                .reduce(first, (earlier, later) -> later);
        for (NodeTuple entry : entries) {
            Object old = before.get(key(entry));
            Object wanted = added.remove(key(entry));
            int from = start(entry.getKeyNode());
            if (old != null && !after.containsKey(key(entry))) {
                splices.add(new Splice(lineStart(from), lineEnd(entry.getValueNode()), ""));
            } else if (old != null && wanted != null && !splice(entry.getValueNode(), old, wanted)) {
                replace(from, entry.getValueNode(), Map.of(key(entry), wanted));
            }
        }
        if (!added.isEmpty()) {
            insertAfter(last.getValueNode(), laidOut(added, column));
        }
        return true;
    }

    private boolean splice(List<Node> items, List<?> before, List<?> after) {
        int shorter = Math.min(before.size(), after.size());
        int head = 0;
        int tail = 0;
        while (head < shorter && before.get(head).equals(after.get(head))) {
            head++;
        }
        while (head + tail < shorter
                && before.get(before.size() - 1 - tail).equals(after.get(after.size() - 1 - tail))) {
            tail++;
        }
        int paired = shorter - tail;
        if (after.isEmpty() || (paired == 0 && after.size() > before.size())) {
            return false;
        }
        int column = column(dash(items.get(0)));
        for (int i = head; i < before.size() - tail; i++) {
            Node item = items.get(i);
            if (i >= paired) {
                splices.add(new Splice(lineStart(dash(item)), lineEnd(item), ""));
            } else if (!before.get(i).equals(after.get(i)) && !splice(item, before.get(i), after.get(i))) {
                replace(dash(item), item, List.of(after.get(i)));
            }
        }
        if (after.size() > before.size()) {
            insertAfter(items.get(paired - 1), laidOut(after.subList(paired, after.size() - tail), column));
        }
        return true;
    }

    /** Writes an entry or an item anew, under the comments that stood inside it. */
    private void replace(int from, Node node, Object collection) {
        int to = Math.max(from, end(node));
        String comments = lines(comments(text.substring(from, to)));
        splices.add(new Splice(from, to, (comments.indent(column(from)) + laidOut(collection, column(from))).strip()));
    }

    private static String lines(List<String> comments) {
        return comments.stream().map(comment -> comment + "\n").collect(Collectors.joining());
    }

    private void insertAfter(Node node, String lines) {
        splices.add(new Splice(lineEnd(node), lineEnd(node), lines));
    }

    private static String laidOut(Object collection, int column) {
        return LAYOUT.of(collection).stripTrailing().stripIndent().indent(column);
    }

    private static String key(NodeTuple entry) {
        return entry.getKeyNode() instanceof ScalarNode key ? key.getValue() : "";
    }

    private int offset(Optional<Mark> mark) {
        return offsets[mark.orElseThrow().getIndex()];
    }

    private int start(Node node) {
        return offset(node.getStartMark());
    }

    /** A block ends with its last value, and not with the comments that follow it. */
    private int end(Node node) {
        if (node instanceof MappingNode map && map.getFlowStyle() == FlowStyle.BLOCK) {
            return end(map.getValue().get(map.getValue().size() - 1).getValueNode());
        } else if (node instanceof SequenceNode list && list.getFlowStyle() == FlowStyle.BLOCK) {
            return end(list.getValue().get(list.getValue().size() - 1));
        }
        int end = offset(node.getEndMark());
        while (end > 0 && Character.isWhitespace(text.charAt(end - 1))) {
            end--;
        }
        return end;
    }

    private int dash(Node item) {
        return Math.max(0, text.lastIndexOf('-', start(item) - 1));
    }

    private int lineStart(int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    private int column(int offset) {
        return offset - lineStart(offset);
    }

    private int lineEnd(Node node) {
        return text.indexOf('\n', end(node)) + 1;
    }
}
