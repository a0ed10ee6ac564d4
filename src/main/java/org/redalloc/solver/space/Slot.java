package org.redalloc.solver.space;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.redalloc.model.Allocation;
import org.redalloc.model.Design;
import org.redalloc.redundancy.internal.Outcome;

/** What one layer of a diagram decides: the units of a subsystem, or the design and number of some copies. */
public abstract sealed class Slot permits GroupSlot, CopiesSlot {
    /** The name that the structure of its level knows it by. */
    public final String name;

    /** The least that any option takes in each column. */
    public final double[] leastUse;

    /** The most that it can take in each column and leave the other slots their least. */
    public final double[] budget;

    final double[] shares;
    boolean isIgnored;

    Slot(String name, int columns, double[] shares) {
        this.name = name;
        this.shares = shares;
        leastUse = new double[columns];
        budget = new double[columns];
        Arrays.fill(budget, Double.POSITIVE_INFINITY);
    }

    /** Lowers the budgets of some slots to what they can take within a total. */
    static void share(Slot[] slots, int column, double steps) {
        double spare = steps;
        for (Slot slot : slots) {
            spare -= slot.leastUse[column];
        }
        for (Slot slot : slots) {
            slot.cap(column, spare + slot.leastUse[column]);
        }
    }

    void cap(int column, double steps) {
        budget[column] = Math.min(budget[column], steps);
    }

    public boolean fits(double[] use) {
        for (int r = 0; r < use.length; r++) {
            if (use[r] > budget[r]) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether its state makes no difference to its level. */
    public boolean isIgnored() {
        return isIgnored;
    }

    /** Returns the number of scenarios in which its outcomes can differ. */
    public abstract int scenarios();

    public abstract boolean isThreeState();

    public abstract boolean hasGrades();

    /** Returns what it holds inside a block of which no copy is built. */
    abstract SlotOption unbuilt();

    /** Returns what an option for each of some slots builds. */
    public static Design design(Slot[] slots, SlotOption[] options) {
        Map<Integer, Allocation> allocations = new TreeMap<>();
        Map<String, Integer> copies = new LinkedHashMap<>();
        for (int layer = 0; layer < slots.length; layer++) {
            slots[layer].describe(options[layer], allocations, copies);
        }
        return new Design(List.copyOf(allocations.values()), copies);
    }

    /** Adds what an option builds to a design: allocations by the index of their subsystem, and numbers of copies by name. */
    abstract void describe(SlotOption option, Map<Integer, Allocation> allocations, Map<String, Integer> copies);

    Outcome[] inEachScenario(Outcome[] outcomes) {
        return outcomes.length == shares.length
                ? outcomes
                : Collections.nCopies(shares.length, outcomes[0]).toArray(Outcome[]::new);
    }

    Outcome mean(Outcome[] outcomes) {
        if (scenarios() == 1) {
            return outcomes[0];
        }
        double working = 0;
        double open = 0;
        for (int scenario = 0; scenario < shares.length; scenario++) {
            working += shares[scenario] * outcomes[scenario].working();
            open += shares[scenario] * outcomes[scenario].open();
        }
        return new Outcome(working, open, 0);
    }
}
