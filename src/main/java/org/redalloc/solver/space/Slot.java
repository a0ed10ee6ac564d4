package org.redalloc.solver.space;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Require;
import org.redalloc.model.Allocation;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;

/** A subsystem as the solvers see it: numbered types, with bounds on their counts and their use of each resource. */
public final class Slot {
    public final Subsystem subsystem;
    public final int types;
    public final int[] mins;
    public final int[] caps;
    public final int maxUnits;

    /** For each type, what one unit takes of each resource. */
    public final double[][] unitUse;

    /** The least that any option takes of each resource. */
    public final double[] leastUse;

    /** The most that it can take of each resource and leave the other subsystems their least. */
    public final double[] budget;

    public final Group group;

    Slot(Subsystem subsystem, Group group, int[] caps, List<Resource> resources) {
        this.subsystem = subsystem;
        this.group = group;
        this.caps = caps;
        types = caps.length;
        maxUnits = subsystem.maxUnits().orElse(Require.MAX_UNITS);
        mins = new int[types];
        unitUse = new double[types][resources.size()];
        leastUse = new double[resources.size()];
        budget = new double[resources.size()];
        for (int type = 0; type < types; type++) {
            mins[type] = subsystem.components().get(type).min();
        }
        for (int r = 0; r < resources.size(); r++) {
            Resource resource = resources.get(r);
            for (int type = 0; type < types; type++) {
                unitUse[type][r] =
                        resource.steps(subsystem.components().get(type).use(resource.name()));
            }
            // Where amounts are rounded down unit by unit, a sum can lose up to a step for each unit.
            int lost = resource.isExact() ? 0 : Math.max(subsystem.minUnits(), units(mins));
            leastUse[r] = Math.max(0, resource.steps(UnitCaps.leastUse(subsystem, resource.name())) - lost);
        }
    }

    public static int units(int[] counts) {
        int units = 0;
        for (int count : counts) {
            units += count;
        }
        return units;
    }

    public double[] use(int[] counts) {
        double[] use = new double[budget.length];
        for (int type = 0; type < types; type++) {
            for (int r = 0; counts[type] > 0 && r < use.length; r++) {
                use[r] += counts[type] * unitUse[type][r];
            }
        }
        return use;
    }

    public boolean fits(double[] use) {
        for (int r = 0; r < use.length; r++) {
            if (use[r] > budget[r]) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the counts keep the subsystem's own rules. Resources are not looked at. */
    public boolean allows(int[] counts) {
        int used = 0;
        for (int type = 0; type < types; type++) {
            if (counts[type] < mins[type] || counts[type] > caps[type]) {
                return false;
            }
            used += counts[type] > 0 ? 1 : 0;
        }
        int units = units(counts);
        return units >= subsystem.minUnits() && units <= maxUnits && (used <= 1 || subsystem.mixing());
    }

    /** Returns the kinds of redundancy that make different designs of these counts: with no spares, all are alike. */
    public List<Redundancy> redundancies(int[] counts) {
        return units(counts) > subsystem.required()
                ? subsystem.redundancies()
                : subsystem.redundancies().subList(0, 1);
    }

    public Option option(Redundancy redundancy, int[] counts) {
        return new Option(redundancy, counts, use(counts), group.outcome(redundancy, counts), null);
    }

    /**
     * Returns an option at least as good as every group that adds units to a real one, or nothing if none can be added.
     *
     * @param best an outcome that no such group can improve on
     */
    @Nullable
    public Option standIn(Option real, Outcome best) {
        double[] use = new double[budget.length];
        Arrays.fill(use, Double.MAX_VALUE);
        // A type that is at its cap here counts too: this group may have displaced others in which it is not.
        for (int type = 0; type < types; type++) {
            for (int r = 0; mins[type] < caps[type] && r < use.length; r++) {
                use[r] = Math.min(use[r], real.use[r] + unitUse[type][r]);
            }
        }
        boolean room = !Arrays.equals(real.counts, caps) && units(real.counts) < maxUnits && fits(use);
        if (!room) {
            return null;
        }
        List<Redundancy> distinct = redundancies(real.counts);
        return new Option(
                real.redundancy,
                real.counts,
                use,
                best,
                distinct.contains(real.redundancy) ? real : option(distinct.get(0), real.counts));
    }

    Allocation allocation(Option option) {
        Map<String, Integer> units = new LinkedHashMap<>();
        for (int type = 0; type < types; type++) {
            units.put(subsystem.components().get(type).name(), option.counts[type]);
        }
        return new Allocation(subsystem.name(), option.redundancy, units);
    }
}
