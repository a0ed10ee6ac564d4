package org.redalloc.io.internal.tree;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;

/** A value in a file, and where it stood. */
public sealed interface Node {
    public Place place();

    /**
     * A position in a file.
     *
     * @param line from 1, or 0 for the file as a whole
     * @param cell for a table, the cell and its column, in words; otherwise empty
     * @param doubt what may have been misread here, which a refusal adds as its last line; may be empty
     */
    record Place(String file, int line, String cell, String doubt) {
        public Place(String file, int line, String cell) {
            this(file, line, cell, "");
        }

        Place(String file, int line) {
            this(file, line, "");
        }

        public Place in(String words) {
            return new Place(file, line, words, doubt);
        }

        Place doubting(String message) {
            return new Place(file, line, cell, message);
        }

        public InvalidInputException fault(String cause) {
            return new InvalidInputException(Stream.of(this + ": " + cause, doubt)
                    .filter(message -> !message.isEmpty())
                    .map(message -> new InvalidInputException.Fault(List.of(), message))
                    .toList());
        }

        @Override
        public String toString() {
            return (line == 0 ? file : file + ":" + line) + (cell.isEmpty() ? "" : ": " + cell);
        }
    }

    /** Text as typed, which is empty for a null. What it means depends on its key, so a name may be 007 or no. */
    record Scalar(Place place, String text) implements Node {}

    /** Items in file order. */
    record Sequence(Place place, List<Node> items) implements Node {}

    /** Entries in file order, repeated keys included. */
    record Mapping(Place place, List<MapEntry> entries) implements Node {
        @Nullable
        public Node get(String key) {
            for (MapEntry entry : entries) {
                if (entry.key().equals(key)) {
                    return entry.value();
                }
            }
            return null;
        }

        public String name() {
            return get("name") instanceof Scalar name ? name.text() : "";
        }
    }

    /** A key, where it stood, and its value. */
    record MapEntry(String key, Place place, Node value) {}
}
