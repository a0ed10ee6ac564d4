package org.redalloc.solver.tables;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.redalloc.internal.Require;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;

/**
 * Lists every affordable group of a subsystem. Standby needs this, because a partial group's reliability at one time
 * does not say how good its completions are.
 */
final class EnumeratedOptions {
    private static final int LONGEST_PROBE = 100;

    private final SearchSpace space;
    private final Slot slot;
    private final Redundancy redundancy;
    private final double depth;
    private final int top;
    private final Group perfectlySwitched;
    private final List<Option> options = new ArrayList<>();

    private EnumeratedOptions(SearchSpace space, Slot slot, Redundancy redundancy, double depth, int top) {
        this.top = top;
        this.space = space;
        this.slot = slot;
        this.redundancy = redundancy;
        this.depth = depth;
        perfectlySwitched = redundancy == Redundancy.ACTIVE ? slot.group : slot.group.withPerfectSwitch();
    }

    static List<Option> list(SearchSpace space, Slot slot, Redundancy redundancy, double depth, int top) {
        return new EnumeratedOptions(space, slot, redundancy, depth, top).list();
    }

    private List<Option> list() {
        if (slot.subsystem.mixing() && isSurelyTooLarge()) {
            throw OptionTables.tooMany(slot);
        }
        // Each group is reached once: from the one without its last unit above the minimum.
        Deque<int[]> waiting = new ArrayDeque<>(List.<int[]>of(slot.mins));
        for (int visited = 0; !waiting.isEmpty(); visited++) {
            if (visited > OptionTables.MAX_OPTIONS) {
                throw OptionTables.tooMany(slot);
            }
            space.checkpoint();
            int[] counts = waiting.pop();
            int units = Slot.units(counts);
            int last = slot.types - 1;
            while (last > 0 && counts[last] == slot.mins[last]) {
                last--;
            }
            if (!slot.fits(slot.use(counts)) || (slot.allows(counts) && !addAndGoOn(counts, last))) {
                continue;
            }
            if (units >= Require.MAX_UNITS && slot.subsystem.maxUnits().isEmpty()) {
                throw OptionTables.tooMany(slot);
            }
            for (int type = last; type < slot.types && units < slot.maxUnits; type++) {
                if (counts[type] < slot.caps[type] && (slot.subsystem.mixing() || counts[type] == units)) {
                    int[] more = counts.clone();
                    more[type]++;
                    waiting.push(more);
                }
            }
        }
        return options;
    }

    /** Counts the mixes of the most units that each type alone can afford and still need, which saves listing them. */
    private boolean isSurelyTooLarge() {
        double mixes = 1;
        for (int added = 1; added <= slot.maxUnits - Slot.units(slot.mins) && added <= LONGEST_PROBE; added++) {
            mixes = mixes * (slot.types + added) / added;
            if (mixes > OptionTables.MAX_OPTIONS) {
                int units = added;
                return IntStream.range(0, slot.types).allMatch(type -> {
                    int[] counts = slot.mins.clone();
                    counts[type] += units;
                    return counts[type] <= slot.caps[type]
                            && slot.fits(slot.use(counts))
                            && perfectlySwitched.outcome(redundancy, counts).open() > depth;
                });
            }
        }
        return false;
    }

    /** Lists a group, and returns whether its extensions must be listed too or a stand-in has taken their place. */
    private boolean addAndGoOn(int[] counts, int last) {
        Option option = slot.option(redundancy, counts);
        options.add(option);
        if (Slot.units(counts) == slot.maxUnits) {
            return false;
        }
        // Extensions keep the head of the queue, and can only differ from it once the head has run out.
        int[] head = Arrays.copyOf(Arrays.copyOf(counts, last + 1), counts.length);
        Outcome switched = Arrays.equals(head, counts) ? option.outcome : slot.group.outcome(redundancy, head);
        double runsOut = perfectlySwitched == slot.group
                ? switched.open()
                : perfectlySwitched.outcome(redundancy, head).open();
        if (runsOut > depth) {
            return true;
        }
        if (runsOut == 0) {
            return !hasSurplus(counts, last);
        }
        double open = Math.max(switched.open() - runsOut, 0);
        Option standIn = slot.standIn(option, new Outcome(switched.working() + runsOut, open, switched.shorted()));
        if (standIn != null) {
            options.add(standIn);
        }
        return false;
    }

    /** Returns whether a group that never runs out has so many useless units that no runner-up needs more. */
    private boolean hasSurplus(int[] counts, int last) {
        int[] fewer = counts.clone();
        int type = last;
        for (int removed = 1; removed < top; removed++) {
            while (type >= 0 && fewer[type] == slot.mins[type]) {
                type--;
            }
            if (type < 0) {
                return false;
            }
            fewer[type]--;
        }
        return slot.allows(fewer)
                && perfectlySwitched.outcome(redundancy, fewer).open() == 0;
    }
}
