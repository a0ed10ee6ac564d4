package org.redalloc.redundancy;

import java.util.Locale;
import org.redalloc.internal.Require;

/** The way in which spare units are kept. A later release may add constants. */
public enum Redundancy {
    /** All units run from the start. */
    ACTIVE,
    /** Spares wait without ageing, and enter service in the order of their types. */
    COLD,
    /** As cold, but a waiting spare fails at its dormant failure rate. */
    WARM;

    /** Returns the kind with the name that problem files use, in either case. */
    public static Redundancy named(String name) {
        for (Redundancy kind : values()) {
            if (kind.name().equalsIgnoreCase(name)) {
                return kind;
            }
        }
        throw Require.fault("redundancy", "must be active, cold or warm, but is '" + name + "'");
    }

    /** Returns the name that problem files use. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
