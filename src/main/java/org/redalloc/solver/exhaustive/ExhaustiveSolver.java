package org.redalloc.solver.exhaustive;

import java.util.Arrays;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Require;
import org.redalloc.model.Problem;
import org.redalloc.solver.Finding;
import org.redalloc.solver.Search;
import org.redalloc.solver.Solver;
import org.redalloc.solver.bounds.RootBound;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;
import org.redalloc.solver.space.UnitCaps;

/**
 * Tries every combination of unit counts, with no dominance and no bounds, which makes it an oracle for the other
 * solvers. Time is proportional to the number of designs, so it counts them first and refuses more than two billion.
 */
public final class ExhaustiveSolver implements Solver {
    private static final double MAX_DESIGNS = 2e9;
    private static final double MAX_GROUPS = 1e6;

    @Override
    public String name() {
        return "exhaustive";
    }

    @Override
    public Finding search(Problem problem, Search search) {
        SearchSpace space = new SearchSpace(problem, search);
        Ranking ranking = new Ranking(space);
        return ranking.findingOf(() -> walkAll(space, ranking));
    }

    /** Counts that only their price bounds are walked under a budget, which grows until it covers the best design. */
    private static boolean walkAll(SearchSpace space, Ranking ranking) {
        int[][] widest = caps(space, Double.POSITIVE_INFINITY);
        double least =
                Arrays.stream(space.slots).mapToDouble(slot -> slot.leastUse[0]).sum();
        double spare = space.goal.minimizesUse ? Math.max(1, least / 4) : Double.POSITIVE_INFINITY;
        for (int[][] walked = {}; ; spare = Math.min(2 * spare, ranking.budget(0) - least)) {
            int[][] caps = caps(space, spare);
            if (!Arrays.deepEquals(caps, walked)) {
                if (count(space, caps) > 1e7) {
                    RootBound.raise(space, ranking);
                }
                new Walk(space, ranking, caps).run();
                walked = caps;
            }
            if (Arrays.deepEquals(caps, widest) || least + spare >= ranking.budget(0)) {
                return true;
            }
        }
    }

    private static int[][] caps(SearchSpace space, double spare) {
        int[][] caps = new int[space.slots.length][];
        for (int layer = 0; layer < caps.length; layer++) {
            Slot slot = space.slots[layer];
            caps[layer] = slot.caps.clone();
            for (int type = 0; type < slot.types; type++) {
                if (slot.caps[type] < Require.MAX_UNITS) {
                    continue;
                }
                double cap = Double.POSITIVE_INFINITY;
                for (int r = 0; r < slot.budget.length; r++) {
                    if (slot.unitUse[type][r] > 0) {
                        cap = Math.min(cap, slot.budget[r] / slot.unitUse[type][r]);
                    }
                }
                if (cap == Double.POSITIVE_INFINITY) {
                    cap = UnitCaps.saturating(space.problem, space.diagram.subsystemAt(layer), type)
                            + space.search.options().top()
                            - 1;
                }
                if (slot.unitUse[type][0] > 0) {
                    cap = Math.min(cap, (slot.leastUse[0] + spare) / slot.unitUse[type][0]);
                }
                caps[layer][type] = (int) Math.max(slot.mins[type], Math.min(cap, Require.MAX_UNITS));
            }
        }
        return caps;
    }

    private static double count(SearchSpace space, int[][] caps) {
        double logDesigns = 0;
        boolean listable = true;
        for (int layer = 0; layer < caps.length; layer++) {
            double groups = groups(space.slots[layer], caps[layer]);
            listable &= groups <= MAX_GROUPS;
            logDesigns += Math.log10(groups);
        }
        if (logDesigns > Math.log10(MAX_DESIGNS) || !listable) {
            throw new SizeLimitException(
                    "there are about 1e" + Math.round(logDesigns)
                            + " designs, and the exhaustive solver takes at most 2e9, with 1e6 in one subsystem; use the exact solver");
        }
        return Math.pow(10, logDesigns);
    }

    /** Counts a subsystem's groups, by their number of units, without listing them. */
    private static double groups(Slot slot, int[] caps) {
        double[] ways = new double
                [(int) Math.min(
                                slot.maxUnits,
                                Arrays.stream(caps).asLongStream().sum())
                        + 1];
        ways[0] = 1;
        for (int type = 0; type < slot.types; type++) {
            double[] below = new double[ways.length + 1];
            for (int units = 0; units < ways.length; units++) {
                below[units + 1] = below[units] + ways[units];
            }
            for (int units = 0; units < ways.length; units++) {
                if (slot.subsystem.mixing()) {
                    ways[units] =
                            below[Math.max(0, units - slot.mins[type] + 1)] - below[Math.max(0, units - caps[type])];
                } else {
                    ways[units] += units > 0 && units >= slot.mins[type] && units <= caps[type] ? 1 : 0;
                }
            }
        }
        return Arrays.stream(ways).skip(slot.subsystem.minUnits()).sum()
                * slot.subsystem.redundancies().size();
    }
}
