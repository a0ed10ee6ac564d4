package org.redalloc.solver;

import java.util.Locale;

/** What is known about a problem after solving. */
public enum Status {
    /** The design is proven best. */
    OPTIMAL,
    /** The design meets every constraint, but a better one may exist. */
    FEASIBLE,
    /** It is proven that no design exists. */
    INFEASIBLE,
    /** No design was found, and nothing is proven. */
    UNKNOWN;

    /** Returns the name that result files use. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
