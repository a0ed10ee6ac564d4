package org.redalloc.redundancy.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.redalloc.internal.Require;

/**
 * How much must work for a group to work, in each scenario. Capacities are whole steps, so sums are exact; k out of n
 * is a demand of k on units of capacity 1.
 */
public final class Requirement {
    /** Two amounts this large still add up in a {@code long}. */
    private static final long MOST_STEPS = 1L << 61;

    final long[] capacities;
    final long[] demands;
    private final boolean byCount;
    private final long highest;
    private final long lowest;

    private Requirement(long[] capacities, long[] demands, boolean byCount) {
        this.capacities = capacities;
        this.demands = demands;
        this.byCount = byCount;
        long most = 0;
        long least = Long.MAX_VALUE;
        for (long demand : demands) {
            most = Math.max(most, demand);
            least = demand > 0 ? Math.min(least, demand) : least;
        }
        highest = most;
        lowest = least;
    }

    public static Requirement ofCount(int types, int required) {
        long[] ones = new long[types];
        Arrays.fill(ones, 1);
        return new Requirement(ones, new long[] {required}, true);
    }

    /** Takes each type's capacity and each scenario's demand. Gives nothing if they need more than 18 digits. */
    public static Optional<Requirement> ofCapacity(List<BigDecimal> capacities, List<BigDecimal> demands) {
        BigDecimal highest = Collections.max(demands);
        List<BigDecimal> useful = capacities.stream().map(highest::min).toList();
        int decimals = useful.stream()
                .mapToInt(capacity -> capacity.stripTrailingZeros().scale())
                .max()
                .orElseThrow();
        if (highest.scaleByPowerOfTen(decimals).compareTo(BigDecimal.valueOf(MOST_STEPS)) > 0) {
            return Optional.empty();
        }
        return Optional.of(new Requirement(steps(useful, decimals), steps(demands, decimals), false));
    }

    /** Every sum of capacities is a whole number of steps, so rounding a demand up changes no comparison. */
    private static long[] steps(List<BigDecimal> amounts, int decimals) {
        return amounts.stream()
                .mapToLong(amount -> amount.scaleByPowerOfTen(decimals)
                        .setScale(0, RoundingMode.CEILING)
                        .longValueExact())
                .toArray();
    }

    /** Returns the same demands on some of the types. */
    Requirement restrictedTo(int[] types) {
        long[] kept = new long[types.length];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = capacities[types[i]];
        }
        return new Requirement(kept, demands, byCount);
    }

    int scenarios() {
        return demands.length;
    }

    /** Returns the number of units that must work, or zero where capacity decides. */
    int required() {
        return byCount ? (int) highest : 0;
    }

    long highest() {
        return highest;
    }

    /** Returns how many units of a capacity it takes to cover an amount; {@link Require#MAX_UNITS} + 1 if more. */
    static int unitsFor(long amount, long capacity) {
        if (amount <= 0) {
            return 0;
        }
        return capacity == 0
                ? Require.MAX_UNITS + 1
                : (int) Math.min(Require.MAX_UNITS + 1, (amount - 1) / capacity + 1);
    }

    boolean isMet(int[] working, long demand) {

        long missing = demand;
        for (int type = 0; type < working.length && missing > 0; type++) {
            missing -= Math.min(working[type], unitsFor(missing, capacities[type])) * capacities[type];
        }
        return missing <= 0;
    }

    /** Returns how many units meet a demand, whichever of the types that have a count above zero they are of. */
    int enoughOfAny(int[] counts, long demand) {
        int enough = 0;
        for (int type = 0; type < counts.length; type++) {
            enough = Math.max(enough, counts[type] > 0 ? unitsFor(demand, capacities[type]) : 0);
        }
        return enough;
    }

    /** Returns about how many units of each type could be lost with the lowest demand still met. */
    int[] losable(int[] counts) {
        double surplus = -lowest;
        for (int type = 0; type < counts.length; type++) {
            surplus += counts[type] * (double) capacities[type];
        }
        int[] losable = new int[counts.length];
        for (int type = 0; type < counts.length; type++) {
            losable[type] = capacities[type] == 0
                    ? counts[type]
                    : (int) Math.min(counts[type], Math.max(0, surplus / capacities[type]));
        }
        return losable;
    }

    /** Returns whether the loss of some one of these units would leave the rest short of a demand. */
    boolean hangsOnOneUnit(int[] working, long demand) {
        for (int type = 0; type < working.length; type++) {
            if (working[type] > 0 && !isMet(Counts.changed(working, type, -1), demand)) {
                return true;
            }
        }
        return false;
    }

    /** Returns false if no group of a box meets a demand, even while all its units work. */
    boolean mayBeMet(Box box, long demand) {
        long largest = 0;
        for (int type = 0; type < capacities.length; type++) {
            largest = box.most[type] > 0 ? Math.max(largest, capacities[type]) : largest;
        }
        return isMet(box.most, demand) && unitsFor(demand, largest) <= box.mostUnits;
    }

    /** Returns whether the group works in some scenario that asks for anything. */
    boolean isEverMet(int[] working) {
        return isMet(working, lowest);
    }

    /** Returns whether, in some scenario, the last unit in line is not needed while all work. */
    boolean leavesSpare(int[] counts) {
        for (int type = counts.length - 1; type >= 0; type--) {
            if (counts[type] > 0) {
                return isEverMet(Counts.changed(counts, type, -1));
            }
        }
        return false;
    }
}
