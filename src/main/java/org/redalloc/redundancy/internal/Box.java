package org.redalloc.redundancy.internal;

import java.util.ArrayList;
import java.util.List;

/** A set of groups: all whose counts lie between two vectors, with no more than some number of units. Immutable. */
public final class Box {
    public final int[] least;
    final int[] most;
    final int mostUnits;

    /** Keeps the first array, and copies the second. */
    public Box(int[] least, int[] most, int mostUnits) {
        this.least = least;
        this.most = new int[most.length];
        int room = mostUnits - Counts.units(least);
        long total = 0;
        for (int type = 0; type < most.length; type++) {
            this.most[type] = Math.min(most[type], least[type] + Math.max(0, room));
            total += this.most[type];
        }
        this.mostUnits = (int) Math.min(mostUnits, total);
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

    /** Returns the part of this box in which no group has more than some units beyond its least. */
    public Box withRoom(double units) {
        int limit = (int) Math.min(mostUnits, Counts.units(least) + units);
        return limit == mostUnits ? this : new Box(least, most, limit);
    }

    /** Returns whether its groups differ in their count of a type. */
    public boolean isOpen(int type) {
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
     * Returns boxes that share out all its groups but the least: one for each open type, in which that type has a unit
     * more and the types before it have none more.
     *
     * @param evenly whether types with fewer units come first, so that all open counts grow together
     */
    List<Box> split(boolean evenly) {
        List<Box> parts = new ArrayList<>();
        int[] rest = most.clone();
        while (true) {
            int next = -1;
            for (int type = 0; type < least.length; type++) {
                if (rest[type] > least[type] && (next < 0 || (evenly && least[type] < least[next]))) {
                    next = type;
                }
            }
            if (next < 0) {
                return parts;
            }
            parts.add(new Box(Counts.changed(least, next, 1), rest, mostUnits));
            rest[next] = least[next];
        }
    }
}
