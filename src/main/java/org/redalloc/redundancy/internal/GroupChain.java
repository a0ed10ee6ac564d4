package org.redalloc.redundancy.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.markov.Chain;
import org.redalloc.redundancy.internal.markov.Elimination;
import org.redalloc.redundancy.internal.markov.States;

/**
 * Builds the Markov chain of a group of exponential units under one demand. A state holds the working units of each
 * type, and then the state of the switch. In standby, the running units are the first working ones that cover the
 * demand, and each waiting unit that a failure starts is one changeover.
 */
final class GroupChain {
    static final int MAX_STATES = 400_000;
    static final int MAX_REPAIRED_STATES = 20_000;

    // In this order, a mission without repair only ever moves to a lower state.
    private static final int SWITCH_DOWN = 0;
    private static final int SWITCH_FAILED_UNSEEN = 1;
    private static final int SWITCH_WORKS = 2;
    /** The state of a mission that has reached units which a box may or may not have, and counts as a success. */
    private static final int ESCAPED = -1;

    final Chain chain = new Chain();
    private final GroupSpec spec;
    private final GroupRates rates;
    private final long demand;
    private final boolean standby;
    private final boolean longRun;
    private final boolean repaired;
    private final int types;
    private final int[] installed;
    private final boolean[] open;
    private final States states;
    private final int[] state;
    private final int[] running;
    private final int[] after;
    private final int[] runningAfter;
    private final BitSet up = new BitSet();

    /** What the working units make of the demand. */
    private enum Cover {
        MET,
        SHORT,
        /** It depends on how many units an open type has. */
        OPEN
    }

    GroupChain(GroupSpec spec, Redundancy redundancy, GroupRates rates, int[] installed, long demand) {
        this.spec = spec;
        this.rates = rates;
        this.installed = installed;
        this.demand = demand;
        standby = redundancy != Redundancy.ACTIVE;
        longRun = spec.regime() == Regime.LONG_RUN;
        repaired = spec.hasRepair();
        types = installed.length;
        open = new boolean[types];
        states = new States(types + 1);
        state = new int[types + 1];
        after = new int[types + 1];
        running = new int[types];
        runningAfter = new int[types];
    }

    static SizeLimitException tooLarge(int most) {
        return new SizeLimitException(
                "a group of units has more than " + most + " states; use fewer units or fewer types in it");
    }

    /** Adds a start with these units working, which must cover the demand in a mission, and returns its number. */
    int start(int[] counts) {
        System.arraycopy(counts, 0, after, 0, types);
        after[types] = SWITCH_WORKS;
        return states.number(after);
    }

    /** Builds the chain from all of the installed units working. */
    GroupChain build() {
        start(installed);
        return explore();
    }

    /**
     * Builds a mission that goes as that of every group in a box does, until it reaches units that only some of them
     * have, and then succeeds. The least group of the box must be the one installed.
     */
    GroupChain buildUntilOpen(Box box) {
        for (int type = 0; type < types; type++) {
            open[type] = box.isOpen(type);
        }
        if (cover(installed, running) == Cover.OPEN) {
            escaped();
            return explore();
        }
        return build();
    }

    /** Adds every state that the starts lead to. */
    GroupChain explore() {
        int most = repaired ? MAX_REPAIRED_STATES : MAX_STATES;
        for (int from = 0; from < states.size(); from++) {
            if (states.size() > most) {
                throw tooLarge(most);
            }
            if (from % 1024 == 1023) {
                Deadline.check();
            }
            chain.addState();
            states.read(from, state);
            if (state[types] != ESCAPED) {
                up.set(from, cover(state, running) == Cover.MET && state[types] != SWITCH_DOWN);
                addFailures();
                addRepairs();
            }
        }
        return this;
    }

    boolean isUp(int number) {
        return up.get(number);
    }

    private Cover cover(int[] working, int[] into) {
        long missing = demand;
        for (int type = 0; type < types; type++) {
            int needed = Math.min(working[type], Need.unitsFor(missing, rates.capacities[type]));
            into[type] = standby ? needed : working[type];
            missing -= needed * rates.capacities[type];
            if (missing > 0 && open[type] && (working[type] > 0 || installed[type] == 0)) {
                return Cover.OPEN;
            }
        }
        return missing > 0 ? Cover.SHORT : Cover.MET;
    }

    private void addFailures() {
        for (int type = 0; type < types; type++) {
            // Where only some groups of a box have lost a type for good, the chain can follow them no further.
            boolean last = open[type] && state[type] == 1;
            lose(type, 1, 1, running[type] * rates.failures.alone[type], last);
            lose(type, 1, 0, (state[type] - running[type]) * rates.dormant[type], last);
            lose(
                    type,
                    state[type],
                    running[type],
                    running[type] > 0 ? rates.failures.ofType[type] : 0,
                    open[type] && repaired);
        }
        if (rates.failures.ofGroup > 0) {
            Arrays.fill(after, 0);
            after[types] = state[types];
            chain.add(longRun ? states.number(after) : Chain.FAILED, rates.failures.ofGroup);
        }
        if (standby && state[types] == SWITCH_WORKS) {
            change(types, SWITCH_FAILED_UNSEEN, spec.switchRate());
        }
    }

    private void lose(int type, int units, int ofThemRunning, double rate, boolean escapes) {
        if (rate == 0) {
            return;
        }
        System.arraycopy(state, 0, after, 0, state.length);
        after[type] -= units;
        Cover cover = escapes ? Cover.OPEN : cover(after, runningAfter);
        if (cover == Cover.OPEN || (cover == Cover.SHORT && !longRun)) {
            chain.add(cover == Cover.OPEN ? escaped() : Chain.FAILED, rate);
            return;
        }
        Probability changed = changeovers(Counts.units(runningAfter) - (Counts.units(running) - ofThemRunning));
        if (changed.reliability() > 0) {
            chain.add(states.number(after), rate * changed.reliability());
        }
        if (changed.unreliability() > 0) {
            after[types] = SWITCH_DOWN;
            chain.add(longRun ? states.number(after) : Chain.FAILED, rate * changed.unreliability());
        }
    }

    private Probability changeovers(int starts) {
        if (starts == 0) {
            return Probability.CERTAIN;
        }
        if (state[types] != SWITCH_WORKS) {
            return Probability.IMPOSSIBLE;
        }
        Probability once = spec.changeover().onDemand();
        return starts == 1 ? once : Probability.ofHazard(starts * once.hazard());
    }

    private int escaped() {
        Arrays.fill(after, ESCAPED);
        return states.number(after);
    }

    private void addRepairs() {
        if (!repaired) {
            return;
        }
        int waiting = 0;
        for (int type = 0; type < types; type++) {
            waiting += rates.repair[type] > 0 ? installed[type] - state[type] : 0;
        }
        double pace = waiting > rates.crews ? rates.crews / (double) waiting : 1;
        for (int type = 0; type < types; type++) {
            change(type, state[type] + 1, (installed[type] - state[type]) * rates.repair[type] * pace);
        }
        if (state[types] == SWITCH_DOWN) {
            change(types, SWITCH_WORKS, 1 / spec.changeover().mttr().orElseThrow());
        }
    }

    private void change(int entry, int value, double rate) {
        if (rate > 0) {
            System.arraycopy(state, 0, after, 0, state.length);
            after[entry] = value;
            chain.add(states.number(after), rate);
        }
    }

    /** Orders the states by the most numerous type first, so that a repair leads only a short way up the order. */
    Elimination eliminate() {
        int[] order = new int[states.size()];
        Arrays.setAll(order, number -> number);
        order = sortedBy(order, types, SWITCH_WORKS);
        int[] left = installed.clone();
        for (int round = 0; round < types; round++) {
            int fewest = 0;
            for (int type = 1; type < types; type++) {
                fewest = left[type] < left[fewest] ? type : fewest;
            }
            order = left[fewest] == 0 ? order : sortedBy(order, fewest, left[fewest]);
            left[fewest] = Integer.MAX_VALUE;
        }
        return new Elimination(chain, order);
    }

    /** A stable counting sort. */
    private int[] sortedBy(int[] order, int entry, int highest) {
        int[] first = new int[highest + 2];
        for (int number : order) {
            first[states.get(number, entry) + 1]++;
        }
        for (int value = 0; value <= highest; value++) {
            first[value + 1] += first[value];
        }
        int[] sorted = new int[order.length];
        for (int number : order) {
            sorted[first[states.get(number, entry)]++] = number;
        }
        return sorted;
    }
}
