package org.redalloc.io.internal.table;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a problem file and the options say about reading a parts table.
 *
 * @param columns the keys that headers stand for
 * @param resources the names that a limit or the objective uses
 */
public record TableOptions(
        Map<String, String> columns, Optional<String> sheet, Set<String> resources, Set<Flag> flags) {
    /** The settings that are on or off. */
    public enum Flag {
        KEEP_STRUCK_ROWS,
        SKIP_HIDDEN_ROWS,
        /** A bill of materials has exactly its quantities. */
        WITHOUT_SPARES,
        NEEDS_COSTS,
        /** Repair times count. */
        REPAIRS,
        /** The measure is availability. */
        LONG_RUN,
        /** A demand is given outside the table. */
        HAS_DEMAND
    }

    boolean has(Flag flag) {
        return flags.contains(flag);
    }
}
