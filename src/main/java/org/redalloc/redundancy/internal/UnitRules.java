package org.redalloc.redundancy.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.redalloc.internal.Require;

/** The numbers of units that a subsystem's keys allow. A cap of {@link Require#MAX_UNITS} stands for none. */
public final class UnitRules {
    public final int[] mins;
    public final int[] caps;
    public final int minUnits;
    public final int maxUnits;
    public final boolean mixing;

    public UnitRules(int[] mins, int[] caps, int minUnits, int maxUnits, boolean mixing) {
        this.mins = mins;
        this.caps = caps;
        this.minUnits = minUnits;
        this.maxUnits = maxUnits;
        this.mixing = mixing;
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

    public boolean allows(int[] counts) {
        int used = 0;
        for (int type = 0; type < caps.length; type++) {
            if (counts[type] < mins[type] || counts[type] > caps[type]) {
                return false;
            }
            used += counts[type] > 0 ? 1 : 0;
        }
        int units = Counts.units(counts);
        return units >= minUnits && units <= maxUnits && (used <= 1 || mixing);
    }

    /** Returns boxes that together hold each allowed group once, and perhaps some with too few units. */
    public List<Box> boxes() {
        if (mixing) {
            return List.of(new Box(mins, caps, maxUnits));
        }
        int demanded = Counts.units(mins);
        List<Box> boxes = new ArrayList<>(demanded == 0 ? List.of(new Box(mins, mins, 0)) : List.of());
        for (int type = 0; type < mins.length; type++) {
            int least = Math.max(1, Math.max(demanded, minUnits));
            if (mins[type] == demanded && least <= Math.min(caps[type], maxUnits)) {
                boxes.add(new Box(
                        Counts.only(mins.length, type, least), Counts.only(mins.length, type, caps[type]), maxUnits));
            }
        }
        return boxes;
    }

    /** Returns an amount of a resource that no allowed group goes below: that of the fewest and most frugal units. */
    public BigDecimal leastUse(SubsystemModel model, String resource) {
        List<UnitType> types = model.spec().types();
        BigDecimal[] amounts = new BigDecimal[mins.length];
        BigDecimal total = BigDecimal.ZERO;
        for (int type = 0; type < mins.length; type++) {
            amounts[type] = types.get(type).uses().getOrDefault(resource, BigDecimal.ZERO);
            total = mins[type] == 0 ? total : total.add(amounts[type].multiply(BigDecimal.valueOf(mins[type])));
        }
        int[] counts = mins.clone();
        for (int missing = minUnits - Counts.units(mins); missing > 0; ) {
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
