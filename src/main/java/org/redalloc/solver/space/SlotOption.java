package org.redalloc.solver.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;

/** One way to fill one {@link Slot}, with what it takes and what it gives. */
public final class SlotOption {
    private static final Group NO_UNITS = Group.of(Redundancy.ACTIVE);
    private static final SlotOption[] NO_PARTS = {};

    /** A subsystem's units. Copies have none of their own. */
    public final Group group;

    /** For copies: the option at each layer of one, and their number. The array must not be changed. */
    public final SlotOption[] parts;

    public final int copies;

    /** What it takes, in each column of the {@link Amounts}. */
    public final double[] use;

    /** Its outcome in each scenario. */
    public final Outcome[] outcomes;

    /** Its outcome or, under a load curve, the mean of them. */
    public final Outcome outcome;

    public final double hazard;

    /** Set on a stand-in: a real option that is much like the groups that it stands in for. */
    final @Nullable SlotOption extended;

    /** Whether it, or a part of it, stands in for a box that is still to be searched. */
    public final boolean isUnexplored;

    /** Whether it, or a part of it, stands in for more units or copies that gain too little to be listed. */
    public final boolean isShallow;

    SlotOption(
            Group group,
            double[] use,
            Outcome[] outcomes,
            Outcome outcome,
            @Nullable SlotOption extended,
            boolean isUnexplored) {
        this.group = group;
        this.use = use;
        this.outcomes = outcomes;
        this.outcome = outcome;
        this.extended = extended;
        this.isUnexplored = isUnexplored;
        isShallow = extended != null && !isUnexplored;
        parts = NO_PARTS;
        copies = 1;
        hazard = outcome.probability().hazard();
    }

    /** Makes an option for copies, which may stand in for every number from its own on. */
    SlotOption(
            SlotOption[] parts,
            int copies,
            double[] use,
            Outcome[] outcomes,
            Outcome outcome,
            @Nullable SlotOption extended,
            boolean orMore) {
        this.parts = parts;
        this.copies = copies;
        this.use = use;
        this.outcomes = outcomes;
        this.outcome = outcome;
        this.extended = extended;
        boolean unexplored = false;
        boolean shallow = orMore;
        for (SlotOption part : parts) {
            unexplored |= part.isUnexplored;
            shallow |= part.isShallow;
        }
        isUnexplored = unexplored;
        isShallow = shallow;
        group = NO_UNITS;
        hazard = outcome.probability().hazard();
    }

    /** Returns whether this is not a real choice, but stands in for larger groups that were not listed. */
    public boolean isStandIn() {
        return extended != null;
    }

    /** Returns itself or, for a stand-in, a real group that is much like those that it stands in for. */
    public SlotOption real() {
        return extended == null ? this : extended;
    }

    /** An arbitrary but fixed order, which prefers real options and earlier types. */
    public static int compare(SlotOption a, SlotOption b) {
        if (a.isStandIn() != b.isStandIn()) {
            return a.isStandIn() ? 1 : -1;
        }
        if (a.parts.length == 0) {
            return a.group.compareTo(b.group);
        }
        return a.copies != b.copies ? a.copies - b.copies : Arrays.compare(a.parts, b.parts, SlotOption::compare);
    }
}
