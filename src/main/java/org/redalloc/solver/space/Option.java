package org.redalloc.solver.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Outcome;

/** One way to fill one subsystem, with what it takes and what it gives. */
public final class Option {
    public final Redundancy redundancy;
    public final int[] counts;

    /** The amount of each resource of the {@link SearchSpace}, in whole steps. */
    public final double[] use;

    public final Outcome outcome;
    public final double hazard;

    /** Set on a stand-in: the real option whose every extension it is at least as good as. */
    final @Nullable Option extended;

    public Option(Redundancy redundancy, int[] counts, double[] use, Outcome outcome, @Nullable Option extended) {
        this.redundancy = redundancy;
        this.counts = counts;
        this.use = use;
        this.outcome = outcome;
        this.extended = extended;
        hazard = outcome.probability().hazard();
    }

    /** Returns whether this is not a real choice, but stands in for larger groups that were not listed. */
    public boolean isStandIn() {
        return extended != null;
    }

    /** Returns itself or, for a stand-in, the largest real group that it extends. */
    public Option real() {
        return extended == null ? this : extended;
    }

    /** An arbitrary but fixed order, which prefers real options and earlier types. */
    public static int compare(Option a, Option b) {
        if (a.isStandIn() != b.isStandIn()) {
            return a.isStandIn() ? 1 : -1;
        }
        int byCounts = Arrays.compare(b.counts, a.counts);
        return byCounts != 0 ? byCounts : a.redundancy.compareTo(b.redundancy);
    }
}
