package org.redalloc.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.redalloc.InvalidInputException;

/**
 * What a problem file and the options say about reading a parts table.
 *
 * @param columns the keys that headers stand for
 * @param resources the names that a limit or the objective uses
 * @param rows what the rows of one subsystem are, if that is stated
 */
public record TableOptions(
        Map<String, String> columns,
        Optional<String> sheet,
        Optional<Rows> rows,
        Set<String> resources,
        Set<Flag> flags,
        List<Correction> corrections) {
    /** What the rows of one subsystem are. */
    public enum Rows {
        ALTERNATIVES,
        PARTS;

        /** Takes the word that files and options use. */
        public static Rows named(String word) {
            return Arrays.stream(values())
                    .filter(rows -> rows.name().equalsIgnoreCase(word))
                    .findFirst()
                    .orElseThrow(
                            () -> new InvalidInputException("must be alternatives or parts, but is '" + word + "'"));
        }
    }

    /** The settings that are on or off. */
    public enum Flag {
        ALL_SHEETS,
        KEEP_STRUCK_ROWS,
        SKIP_HIDDEN_ROWS,
        /** A bill of materials has exactly its quantities. */
        WITHOUT_SPARES,
        /** The rules in a row that is left out go with it. */
        DROPS_LEFT_OUT_RULES,
        NEEDS_COSTS,
        /** Repair times count. */
        REPAIRS,
        /** The measure is availability. */
        LONG_RUN,
        /** A demand is given outside the table. */
        HAS_DEMAND,
        /** Capacities are given outside the table. */
        HAS_CAPACITIES
    }

    boolean hasParts() {
        return rows.equals(Optional.of(Rows.PARTS));
    }

    boolean has(Flag flag) {
        return flags.contains(flag);
    }
}
