package org.redalloc.structure.internal;

import org.redalloc.internal.IntKey;

/**
 * Whether the source reaches the sink where some links are one-way, frontier by frontier.
 *
 * <p>A state gives, for each slot of the {@link NetworkSweep}, the set of slots that it reaches over the working links
 * read so far, and last the set of slots whose junctions have failed.
 */
final class ReachAutomaton implements Automaton {
    private static final int SOURCE = 0;
    private static final int SINK = 1;

    private final NetworkSweep sweep;
    private final int slots;

    ReachAutomaton(NetworkSweep sweep) {
        this.sweep = sweep;
        slots = sweep.slots();
    }

    @Override
    public IntKey start() {
        return new IntKey(new int[slots + 1]);
    }

    @Override
    public IntKey next(int position, IntKey state, Reading reading) {
        int[] reaches = state.values().clone();
        NetworkSweep.Step step = sweep.steps.get(position);
        boolean works = reading == Reading.WORKING || step.member().isEmpty();
        if (step.readsJunction()) {
            reaches[slots] |= works ? 0 : 1 << step.from();
            return !works && step.newTerminals() != 0 ? FAILS : new IntKey(reaches);
        }
        if (works && (reaches[slots] & (1 << step.from() | 1 << step.to())) == 0) {
            connect(reaches, step.from(), step.to());
            if (!step.directed()) {
                connect(reaches, step.to(), step.from());
            }
        }
        int fed = reaches[SOURCE] | 1 << SOURCE;
        if ((fed & 1 << SINK) != 0) {
            return WORKS;
        }
        int draining = 1 << SINK;
        for (int slot = 2; slot < slots; slot++) {
            draining |= (reaches[slot] >> SINK & 1) << slot;
        }
        int live = step.open();
        if ((fed & live) == 0 || (draining & live) == 0) {
            return FAILS;
        }
        // Nothing more matters about a junction that the source feeds or that drains to the sink.
        reaches[SOURCE] &= live & ~(1 << SOURCE);
        for (int slot = 1; slot < slots; slot++) {
            int bit = 1 << slot;
            if (slot == SINK || (live & ~fed & bit) == 0) {
                reaches[slot] = 0;
            } else {
                reaches[slot] = (draining & bit) != 0 ? 1 << SINK : reaches[slot] & live & ~fed & ~bit;
            }
        }
        reaches[slots] &= live;
        return new IntKey(reaches);
    }

    private void connect(int[] reaches, int from, int to) {
        int gained = reaches[to] | 1 << to;
        for (int slot = 0; slot < slots; slot++) {
            if (slot == from || (reaches[slot] & 1 << from) != 0) {
                reaches[slot] |= gained;
            }
        }
    }
}
