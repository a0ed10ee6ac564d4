package org.redalloc.io.internal.tree;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The content of a file as maps, lists and strings, with no places. */
public final class PlainTree {
    private PlainTree() {}

    /** Parses the text of a problem file, which must be one map. The name decides the syntax, and appears in messages. */
    public static Map<String, Object> parse(String fileName, String text) {
        return of(new SourceFile(Path.of(fileName), text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Parses a file that must be one map. */
    public static Map<String, Object> of(SourceFile file) {
        List<Node> documents = file.documents();
        if (documents.size() > 1 || !(documents.get(0) instanceof Node.Mapping root)) {
            throw documents.get(documents.size() - 1).place().fault("must be one map of keys and values");
        }
        return of(root);
    }

    /** Refuses a key that is given twice, since one of its values would be lost. */
    public static Map<String, Object> of(Node.Mapping map) {
        Map<String, Object> entries = new LinkedHashMap<>();
        for (Node.MapEntry entry : map.entries()) {
            if (entries.put(entry.key(), value(entry.value())) != null) {
                throw entry.place().fault("the key '" + entry.key() + "' is given twice");
            }
        }
        return entries;
    }

    private static Object value(Node node) {
        if (node instanceof Node.Mapping map) {
            return of(map);
        }
        return node instanceof Node.Sequence list
                ? list.items().stream().map(PlainTree::value).toList()
                : ((Node.Scalar) node).text();
    }
}
