package org.redalloc.io.internal.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Keys;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.structure.Copies;

/** Reads how many copies some names stand for. */
final class CopiesReader {
    private CopiesReader() {}

    /** Leaves out the entries that are in error. */
    static Map<String, Copies> read(Cursor at) {
        Map<String, Copies> copies = new LinkedHashMap<>();
        at.entries()
                .forEach((name, entry) -> entry.attempt(() -> rule(entry))
                        .flatMap(Function.identity())
                        .ifPresent(rule -> copies.put(name, rule)));
        return copies;
    }

    private static Optional<Copies> rule(Cursor at) {
        if (!(at.node instanceof Node.Mapping)) {
            throw new InvalidInputException(
                    "must say how many copies there are and how many must work, as in {count: 2, required: 1} or {max: 3, required: 1}");
        }
        if (!Keys.COPIES
                .names()
                .containsAll(at.expect(Keys.COPIES.names()).entries().keySet())) {
            return Optional.empty();
        }
        if (at.has("count") == at.has("max") || (at.has("count") && at.has("min"))) {
            throw new InvalidInputException(
                    "needs either a count, or a max for the solver to pick up to, with perhaps a min");
        }
        if (!at.has("required")) {
            throw new InvalidInputException(
                    "needs required: 1 if any one copy is enough, required: all if every copy is needed, or the number that must work");
        }
        Optional<Copies> numbers = at.has("count")
                ? at.optional("count", Cursor::integer).map(Copies::exactly)
                : at.optional("max", Cursor::integer)
                        .map(max -> at.optional("min", Cursor::integer)
                                .map(min -> Copies.between(min, max))
                                .orElseGet(() -> Copies.upTo(max)));
        return numbers.flatMap(rule -> at.optional("required", value -> {
            String text = value.text();
            Require.that(
                    text.equalsIgnoreCase("all") || !text.matches("\\p{L}.*"),
                    "required",
                    "must be a number or all, but is '" + text + "'");
            return text.equalsIgnoreCase("all") ? rule : rule.requiring(value.integer());
        }));
    }
}
