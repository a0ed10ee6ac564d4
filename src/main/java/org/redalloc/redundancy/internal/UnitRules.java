package org.redalloc.redundancy.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.redalloc.internal.Require;
import org.redalloc.redundancy.Redundancy;

/** The numbers of units that a subsystem's keys allow. A cap of {@link Require#MAX_UNITS} stands for none. */
public final class UnitRules {
    public final int[] mins;
    public final int[] caps;
    public final int minUnits;
    public final int maxUnits;
    public final boolean mixing;

    /** The most units that a group can have, by the caps and {@code maxUnits} together. */
    public final int mostUnits;

    /** The active group that has each type's {@code min}. */
    public final Group least;

    public UnitRules(int[] mins, int[] caps, int minUnits, int maxUnits, boolean mixing) {
        this.mins = mins;
        this.caps = caps;
        this.minUnits = minUnits;
        this.maxUnits = maxUnits;
        this.mixing = mixing;
        least = Group.of(Redundancy.ACTIVE, mins);
        long most = 0;
        for (int cap : caps) {
            most = mixing ? most + cap : Math.max(most, cap);
        }
        mostUnits = (int) Math.min(maxUnits, most);
    }

    public UnitRules withCaps(int[] other) {
        return new UnitRules(mins, other, minUnits, maxUnits, mixing);
    }

    /** Returns whether some count has no cap. */
    public boolean isOpen() {
        for (int cap : caps) {
            if (cap == Require.MAX_UNITS) {
                return true;
            }
        }
        return false;
    }

    /** Returns how many units of one type alone keep the rules and meet the highest demand. */
    public int enough(SubsystemModel model, int type) {
        return Math.max(mins[type], Math.max(minUnits, model.enough(type)));
    }

    public boolean allows(Group group) {
        int demanded = 0;
        for (int i = 0; i < group.types.length; i++) {
            if (group.counts[i] < mins[group.types[i]] || group.counts[i] > caps[group.types[i]]) {
                return false;
            }
            demanded += mins[group.types[i]];
        }
        int units = group.units();
        return demanded == least.units()
                && units >= minUnits
                && units <= maxUnits
                && (group.types.length <= 1 || mixing);
    }

    /** Returns whether the rules on mixing let a group take a unit of a type. */
    public boolean mayAdd(Group group, int type) {
        return mixing || group.count(type) == group.units();
    }

    /** Returns boxes that together hold each allowed group of one kind once. */
    public List<Box> boxes(SubsystemModel model, Redundancy kind) {
        if (mixing && maxUnits > 1) {
            return List.of(new Box(model.evaluator(kind), mins, caps, minUnits, maxUnits));
        }
        BoxEvaluator shared = model.evaluator(kind);
        List<Box> boxes =
                new ArrayList<>(least.units() == 0 ? List.of(new Box(shared, mins, mins, minUnits, 0)) : List.of());
        int fewest = Math.max(1, Math.max(least.units(), minUnits));
        for (int type = 0; type < mins.length; type++) {
            if (mins[type] == least.units() && fewest <= Math.min(caps[type], maxUnits)) {
                boxes.add(
                        model.isWide()
                                ? new Box(
                                        model.evaluator(kind, type),
                                        new int[] {fewest},
                                        new int[] {caps[type]},
                                        0,
                                        maxUnits)
                                : new Box(shared, only(type, fewest), only(type, caps[type]), 0, maxUnits));
            }
        }
        return boxes;
    }

    private int[] only(int type, int count) {
        return Counts.changed(new int[mins.length], type, count);
    }

    /** Returns an amount of a resource that no allowed group goes below: that of the fewest and most frugal units. */
    public BigDecimal leastUse(SubsystemModel model, String resource) {

        BigDecimal[] amounts = new BigDecimal[mins.length];
        BigDecimal total = BigDecimal.ZERO;
        // Some type must have a first unit.
        BigDecimal first = null;
        for (int type = 0; type < mins.length; type++) {
            amounts[type] = model.uses().each(type, resource);
            if (mins[type] > 0) {
                total = total.add(model.uses().ofUnits(type, mins[type]).getOrDefault(resource, BigDecimal.ZERO));
            } else if (caps[type] > 0 && minUnits > 0 && least.units() == 0) {
                BigDecimal own = model.uses().total(type, 1, resource);
                first = first == null ? own : first.min(own);
            }
        }
        total = first == null ? total : total.add(first);
        int[] counts = mins.clone();
        for (int missing = minUnits - least.units(); missing > 0; ) {
            int frugal = -1;
            for (int type = 0; type < mins.length; type++) {
                frugal = counts[type] < caps[type] && (frugal < 0 || amounts[type].compareTo(amounts[frugal]) < 0)
                        ? type
                        : frugal;
            }
            int added = Math.min(missing, caps[frugal] - counts[frugal]);
            total = total.add(amounts[frugal].multiply(BigDecimal.valueOf(added)));
            counts[frugal] += added;
            missing -= added;
        }
        return total;
    }
}
