package org.redalloc.io.internal.tree;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Holds a parser to the limits on nesting and size, and interns the keys and places that a large file would repeat. */
final class TreeSizeGuard {
    private final SourceFile file;
    private final Map<String, String> keys = new HashMap<>();
    private Node.Place place;
    private long values;

    TreeSizeGuard(SourceFile file) {
        this.file = file;
        place = file.at(0);
    }

    /** Counts one value, and returns its place. */
    Node.Place enter(int line, int depth) {
        place = line == place.line() ? place : file.at(line);
        add(1, depth);
        return place;
    }

    void add(long count, int depth) {
        values += count;
        if (depth > Limits.TREE_DEPTH) {
            throw place.fault("is nested more than " + Limits.NESTING + " levels deep, which is the limit");
        }
        checkValueCount(values);
    }

    /** Refuses a file that is known to hold at least this many values. */
    void checkValueCount(long count) {
        if (count > Limits.VALUES) {
            throw file.at(place.line())
                    .fault("has more than " + Limits.VALUES + " keys and values, aliases expanded, which is the limit");
        }
    }

    long count() {
        return values;
    }

    String key(String key) {
        return keys.computeIfAbsent(text(key), Function.identity());
    }

    String text(String text) {
        if (text.length() > Limits.TEXT_LENGTH) {
            throw place.fault("has a value longer than " + Limits.TEXT_LENGTH + " characters, which is the limit");
        }
        return text;
    }
}
