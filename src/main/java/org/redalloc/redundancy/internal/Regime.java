package org.redalloc.redundancy.internal;

/** The question that is asked of a group of units. */
public enum Regime {
    /** Does it last the mission, with nothing repaired? */
    MISSION,
    /** Does it last the mission, with units repaired while it works? */
    REPAIRED_MISSION,
    /** Does it work at a random moment, long after the start? */
    LONG_RUN
}
