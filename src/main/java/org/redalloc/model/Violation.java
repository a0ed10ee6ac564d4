package org.redalloc.model;

/**
 * A constraint that a design breaks.
 *
 * @param text a clause for the user, such as {@code weight 180 is above its limit of 170}
 */
public record Violation(Kind kind, String text) {
    /** The kinds of constraint. A later release may add constants. */
    public enum Kind {
        /** A subsystem's rules on its numbers and types of units. */
        UNITS,
        /** An upper limit on a resource. */
        LIMIT,
        /** The floor on the measure. */
        FLOOR
    }
}
