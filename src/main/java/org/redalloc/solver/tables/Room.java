package org.redalloc.solver.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.redalloc.lifetime.Probability;
import org.redalloc.solver.space.CopiesSlot;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.structure.internal.Vote;

/**
 * What a slot, or one copy, may take and how often it may fail, and still be part of a design that is wanted. A design of one copy
 * has a room for each number of copies, since more of them may each be cheaper and poorer.
 */
final class Room {
    /** Probabilities of failing are allowed this much more, for rounding. */
    private static final double ROUNDING = 1 + 1e-9;

    /** The logarithm of the probability that a copy may fail with is found to within this. */
    private static final double CLOSE = 1e-4;

    /** Up to this number of copies, each has a room of its own. Above it, a room serves a range. */
    private static final int FEW_COPIES = 8;

    /** The most that it may take in each column. */
    final double[] budget;

    /** Its highest probability of failing in each scenario. */
    final double[] failure;

    Room(double[] budget, double[] failure) {
        this.budget = budget;
        this.failure = failure;
    }

    /** Returns the room of the whole system. */
    static Room of(SearchSpace space) {
        double[] budget = space.slots[0].budget.clone();
        for (int layer = 1; layer < space.slots.length; layer++) {
            for (int r = 0; r < budget.length; r++) {
                budget[r] += space.slots[layer].leastUse[r];
            }
        }
        return new Room(
                budget,
                Arrays.stream(space.shares)
                        .map(share -> ROUNDING * space.mostFailure() / share)
                        .toArray());
    }

    /** Returns a room that holds what any of several does. */
    static Room around(List<Room> rooms) {
        Room all = new Room(rooms.get(0).budget.clone(), rooms.get(0).failure.clone());
        for (Room room : rooms) {
            Arrays.setAll(all.budget, r -> Math.max(all.budget[r], room.budget[r]));
            Arrays.setAll(all.failure, scenario -> Math.max(all.failure[scenario], room.failure[scenario]));
        }
        return all;
    }

    /** Returns the room that is left for one member, given the least that the others take, and whether its failure alone is fatal. */
    Room forMember(double[] others, boolean isVital) {
        double[] left = new double[budget.length];
        Arrays.setAll(left, r -> budget[r] - others[r]);
        return new Room(
                left, isVital ? failure : Arrays.stream(failure).map(any -> 1).toArray());
    }

    /** Returns the rooms of one copy, for all the numbers that a slot allows. */
    List<Room> forOneCopy(CopiesSlot slot) {
        List<Room> rooms = new ArrayList<>();
        for (int fewest = Math.max(1, slot.rule.least()); fewest <= slot.rule.max(); ) {
            int most = slot.rule.required().isEmpty()
                    ? slot.rule.max()
                    : Math.min(slot.rule.max(), fewest < FEW_COPIES ? fewest : fewest + fewest / 4);
            int divisor = fewest;
            Vote best = slot.vote(slot.rule.required().isEmpty() ? fewest : most);
            rooms.add(new Room(
                    Arrays.stream(budget)
                            .map(steps -> Math.floor(steps / divisor))
                            .toArray(),
                    Arrays.stream(failure)
                            .map(allowed -> inverse(best, allowed))
                            .toArray()));
            fewest = most + 1;
        }
        return rooms;
    }

    /** Returns a probability above which a copy fails too often for its vote to keep within another. */
    private static double inverse(Vote vote, double allowed) {
        double low = Math.log(Double.MIN_NORMAL);
        double high = 0;
        while (high - low > CLOSE) {
            double middle = (low + high) / 2;
            boolean keeps = vote.of(Probability.ofFailure(Math.exp(middle))).unreliability() <= allowed * ROUNDING;
            low = keeps ? middle : low;
            high = keeps ? high : middle;
        }
        return Math.exp(high) * ROUNDING;
    }

    boolean affords(double[] use) {
        for (int r = 0; r < use.length; r++) {
            if (use[r] > budget[r]) {
                return false;
            }
        }
        return true;
    }

    boolean holds(SlotOption option) {
        for (int scenario = 0; scenario < failure.length; scenario++) {
            if (option.outcomes[scenario].open() > failure[scenario] * ROUNDING) {
                return false;
            }
        }
        return affords(option.use);
    }
}
