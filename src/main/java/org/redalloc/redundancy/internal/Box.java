package org.redalloc.redundancy.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A set of groups: all of one kind of redundancy whose counts lie between two vectors, and whose units in all lie between
 * two numbers. The vectors run over the types of its {@link BoxEvaluator}. Immutable.
 */
public final class Box {
    /** From this many units of a type on, its counts are split into ranges. Fewer are split off one by one. */
    private static final int MANY = 8;

    public final BoxEvaluator evaluator;
    final int[] least;
    final int[] most;
    final int leastUnits;
    final int mostUnits;

    /** Keeps the first array, and copies the second. */
    public Box(BoxEvaluator evaluator, int[] least, int[] most, int leastUnits, int mostUnits) {
        this.evaluator = evaluator;
        this.least = least;
        this.most = new int[most.length];
        int room = mostUnits - Counts.units(least);
        long total = 0;
        for (int type = 0; type < most.length; type++) {
            this.most[type] = Math.min(most[type], least[type] + Math.max(0, room));
            total += this.most[type];
        }
        this.leastUnits = Math.max(leastUnits, Counts.units(least));
        this.mostUnits = (int) Math.min(mostUnits, total);
    }

    /** Returns the group that all its others add units to. */
    public Group leastGroup() {
        return evaluator.group(least);
    }

    public boolean isEmpty() {
        return leastUnits > mostUnits;
    }

    /** Returns a box of one of its smallest groups. */
    public Box sample() {
        int[] counts = least.clone();
        for (int type = 0, missing = leastUnits - Counts.units(least); missing > 0; type++) {
            counts[type] = Math.min(most[type], least[type] + missing);
            missing -= counts[type] - least[type];
        }
        return isSingle() ? this : new Box(evaluator, counts, counts, 0, mostUnits);
    }

    /** Returns the least that its groups add to the least one, with a weight on a unit of each type. */
    public double leastAdded(IntToDoubleFunction weight) {
        double lightest = Double.POSITIVE_INFINITY;
        for (int type = 0; type < least.length; type++) {
            lightest = isOpen(type) ? Math.min(lightest, weight.applyAsDouble(evaluator.type(type))) : lightest;
        }
        return leastUnits == Counts.units(least) ? 0 : (leastUnits - Counts.units(least)) * lightest;
    }

    /** Returns a number of groups that it holds no more than. */
    public double size() {
        int room = mostUnits - Counts.units(least);
        double corners = 1;
        double mixes = 1;
        for (int type = 0, open = 0; type < least.length; type++) {
            if (isOpen(type)) {
                corners *= most[type] - least[type] + 1;
                open++;
                mixes = mixes * (room + open) / open;
            }
        }
        return Math.min(corners, mixes);
    }

    /** Returns about how many nanoseconds it would take to evaluate all its groups. */
    public double wholeEffort() {
        int[] typical = least.clone();
        for (int room = mostUnits - Counts.units(least), type = 0; room > 0; type = (type + 1) % least.length) {
            int added = Math.min(most[type] - typical[type], 1 + room / least.length / 2);
            typical[type] += added;
            room -= added;
        }
        return size() * evaluator.effort(typical);
    }

    /** Returns the part of this box in which no group has more than some units beyond its least. */
    public Box withRoom(double units) {
        int limit = (int) Math.min(mostUnits, Counts.units(least) + units);
        return limit == mostUnits ? this : withUnits(leastUnits, limit);
    }

    /** Returns the part of this box whose groups have from some number of units to another. */
    Box withUnits(int fewest, int limit) {
        return new Box(evaluator, least, most, fewest, limit);
    }

    /** Returns the part of this box in which added units, each with a weight by its type, weigh no more than a total. */
    public Box within(double total, IntToDoubleFunction weight) {
        int[] fewer = most.clone();
        double room = 0;
        for (int type = 0; type < least.length; type++) {
            if (isOpen(type)) {
                double each = weight.applyAsDouble(evaluator.type(type));
                double affordable = each > 0 ? Math.floor(total / each) : Double.POSITIVE_INFINITY;
                fewer[type] = (int) Math.min(most[type], least[type] + affordable);
                room = Math.max(room, affordable);
            }
        }
        return new Box(evaluator, least, fewer, leastUnits, (int) Math.min(mostUnits, Counts.units(least) + room));
    }

    /** Returns whether its groups differ in their count of a type. */
    boolean isOpen(int type) {
        return most[type] > least[type];
    }

    /** Returns the first open type, or −1 if it holds one group only. */
    int firstOpen() {
        for (int type = 0; type < least.length; type++) {
            if (isOpen(type)) {
                return type;
            }
        }
        return -1;
    }

    /** Returns whether it holds one group only. */
    public boolean isSingle() {
        return firstOpen() < 0;
    }

    /** Returns whether it holds several groups, of which the greatest is not much more work than the least. */
    boolean isTight() {
        return !isSingle() && Counts.states(most) <= 4 * Counts.states(least);
    }

    /** Returns whether it is split into ranges of counts, so that no group is split off at once. */
    public boolean isLong() {
        for (int type = 0; type < least.length; type++) {
            if (step(type) > 1) {
                return true;
            }
        }
        return splitsByUnits();
    }

    private int middleUnits() {
        return leastUnits + Math.max(1, leastUnits / 4);
    }

    private boolean splitsByUnits() {
        return middleUnits() < mostUnits && evaluator.recoversFasterWithMoreThan(leastUnits);
    }

    private int step(int type) {
        return least[type] < MANY ? 1 : Math.min(least[type], most[type] - least[type] + 1) / 2;
    }

    /** Returns whether all its groups have the same types installed. */
    boolean hasOneMix() {
        for (int type = 0; type < least.length; type++) {
            if (least[type] == 0 && most[type] > 0) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns boxes that share out its groups. There is one for each open type, in which that type has a step more and
     * the types before it have less than a step more. The last box holds the rest, the least group among them.
     * Where a bound depends on the number of units in all, the range of that is narrowed first.
     */
    public List<Box> split() {
        int middle = middleUnits();
        if (splitsByUnits()) {
            return List.of(withUnits(leastUnits, middle), withUnits(middle + 1, mostUnits));
        }
        List<Box> parts = new ArrayList<>();
        int[] rest = most.clone();
        boolean[] done = new boolean[least.length];
        // Under shocks a bound needs to know the mix, so types with fewer units come first.
        boolean evenly = evaluator.hasShocks();
        for (int first = 0; first < least.length; ) {
            if (done[first] || !isOpen(first)) {
                first++;
                continue;
            }
            int next = first;
            for (int type = first + 1; evenly && least[next] > 0 && type < least.length; type++) {
                next = isOpen(type) && !done[type] && least[type] < least[next] ? type : next;
            }
            int step = step(next);
            parts.add(new Box(evaluator, Counts.changed(least, next, step), rest, leastUnits, mostUnits));
            rest[next] = least[next] + step - 1;
            done[next] = true;
        }
        parts.add(new Box(evaluator, least, rest, leastUnits, mostUnits));
        return parts;
    }
}
