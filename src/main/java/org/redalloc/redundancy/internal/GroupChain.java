package org.redalloc.redundancy.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.markov.GthElimination;
import org.redalloc.redundancy.internal.markov.MarkovChain;
import org.redalloc.redundancy.internal.markov.StateIndex;

/** The Markov chain of a group of exponential units under one demand: its {@link GroupTransitions}, and its repairs. */
final class GroupChain implements GroupTransitions.Sink {
    static final int MAX_STATES = 400_000;
    static final int MAX_REPAIRED_STATES = 20_000;

    final MarkovChain chain = new MarkovChain();
    private final GroupTransitions transitions;
    private final boolean repaired;
    private final int types;
    private final int[] installed;
    private final StateIndex states;
    private final BitSet up = new BitSet();

    GroupChain(GroupSpec spec, Redundancy redundancy, int[] installed, long demand) {
        this.installed = installed;
        transitions = new GroupTransitions(spec, redundancy, new GroupRates(spec, redundancy, installed), demand, this);
        repaired = spec.hasRepair();
        types = installed.length;
        states = new StateIndex(types + 1);
    }

    static SizeLimitException tooLarge(int most) {
        return new SizeLimitException(
                "a group of units has more than " + most + " states; use fewer units or fewer types in it");
    }

    /** Adds a start with these units working, which must cover the demand in a mission, and returns its number. */
    int start(int[] counts) {
        int[] state = Arrays.copyOf(counts, types + 1);
        state[types] = GroupTransitions.READY;
        return states.number(state);
    }

    /** Builds the chain from all of the installed units working. */
    GroupChain build() {
        start(installed);
        return explore();
    }

    /** Adds every state that the starts lead to. */
    GroupChain explore() {
        int most = repaired ? MAX_REPAIRED_STATES : MAX_STATES;
        int[] state = new int[types + 1];
        for (int from = 0; from < states.size(); from++) {
            if (states.size() > most) {
                throw tooLarge(most);
            }
            if (from % 1024 == 1023) {
                Deadline.check();
            }
            chain.addState();
            states.read(from, state);
            up.set(from, transitions.enter(state));
            for (int type = 0; type < types; type++) {
                transitions.addUnitFailures(type);
            }
            transitions.addOthers();
            if (repaired) {
                addRepairs(state);
            }
        }
        return this;
    }

    @Override
    public void to(int[] state, double rate) {
        chain.add(states.number(state), rate);
    }

    @Override
    public void endMission(double rate) {
        chain.add(MarkovChain.FAILED, rate);
    }

    boolean isUp(int number) {
        return up.get(number);
    }

    private void addRepairs(int[] state) {
        GroupRates rates = transitions.rates;
        int waiting = 0;
        for (int type = 0; type < types; type++) {
            waiting += rates.repair[type] > 0 ? installed[type] - state[type] : 0;
        }
        double pace = waiting > rates.crews ? rates.crews / (double) waiting : 1;
        for (int type = 0; type < types; type++) {
            transitions.change(type, state[type] + 1, (installed[type] - state[type]) * rates.repair[type] * pace);
        }
    }

    /** Orders the states by the most numerous type first, so that a repair leads only a short way up the order. */
    GthElimination eliminate() {
        int[] order = new int[states.size()];
        Arrays.setAll(order, number -> number);
        order = sortedBy(order, types, GroupTransitions.READY);
        int[] left = installed.clone();
        for (int round = 0; round < types; round++) {
            int fewest = 0;
            for (int type = 1; type < types; type++) {
                fewest = left[type] < left[fewest] ? type : fewest;
            }
            order = left[fewest] == 0 ? order : sortedBy(order, fewest, left[fewest]);
            left[fewest] = Integer.MAX_VALUE;
        }
        return new GthElimination(chain, order);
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
