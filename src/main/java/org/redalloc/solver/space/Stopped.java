package org.redalloc.solver.space;

import org.redalloc.solver.Search;

/** Unwinds a search whose time is up. What it found so far is in its {@link Ranking}. */
public final class Stopped extends RuntimeException {
    private Stopped() {
        super(null, null, false, false);
    }

    public static void ifDue(Search search) {
        if (search.shouldStop()) {
            throw new Stopped();
        }
    }
}
