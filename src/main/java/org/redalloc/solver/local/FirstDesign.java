package org.redalloc.solver.local;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.redalloc.model.Problem;
import org.redalloc.solver.Search;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.GroupSlot;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.tables.OptionTables;

/** A quick design from before any table is listed: something to report early, and a cost that caps the tables. */
public final class FirstDesign {
    /** With more subsystems than this, a local search takes longer than their tables. */
    private static final int QUICK_TO_GUESS = 200;

    /** A series-parallel structure seldom has more nodes than this for each subsystem. */
    private static final int FEW_NODES = 4;

    /** About the nanoseconds that it may spend on evaluating groups. */
    private static final double EFFORT = 3e8;

    /** Tables that have taken less work than this need no help. */
    private static final double NOTABLE_EFFORT = 1e8;

    private FirstDesign() {}

    /** Returns a task that looks for a better design whenever the work on the tables has grown fourfold. */
    public static Runnable whileListing(SearchSpace space, Ranking ranking) {
        double[] due = {NOTABLE_EFFORT};
        return () -> {
            double effort = Arrays.stream(space.leaves)
                    .mapToDouble(GroupSlot::effort)
                    .max()
                    .orElseThrow();
            if (effort > due[0] && isQuick(space)) {
                due[0] = 4 * effort;
                LocalSearch local = new LocalSearch(
                        space, ranking, new SplittableRandom(1), ranking.hasDesign() ? effort / 4 : 4 * effort);
                local.improve(ranking.leaders().stream()
                        .findFirst()
                        .map(Candidate::realOptions)
                        .orElseGet(local::smallest));
            }
        };
    }

    /**
     * Compiles a problem. Where the resource to minimise has more digits than one column holds, as beside one huge price,
     * the cost of a first design limits the totals, so that the leading column can be fine enough to bound by.
     */
    public static SearchSpace space(Problem problem, Search search) {
        SearchSpace space = new SearchSpace(problem, search);
        if (space.amounts.isExact(0) || !space.goal.minimizesUse || !isQuick(space)) {
            return space;
        }
        Ranking ranking = new Ranking(space);
        find(space, ranking);
        return ranking.isFull()
                ? space.withBudget(space.amount(ranking.leaders().get(ranking.top() - 1).use, 0))
                : space;
    }

    /** Offers a first design if the tables may take a while, or may be merged with each other. Pricing boxes finds its own. */
    public static void offer(SearchSpace space, Ranking ranking) {
        boolean mayFold = space.goal.minimizesUse
                && !space.isSeries
                && space.diagram.size() <= FEW_NODES * space.slots.length
                && Arrays.stream(space.leaves)
                        .allMatch(slot -> slot.boxedKinds().isEmpty());
        if ((mayFold || space.model.hasCopies() || OptionTables.mayBeLarge(space)) && isQuick(space)) {
            find(space, ranking);
        }
    }

    private static boolean isQuick(SearchSpace space) {
        return space.leaves.length <= QUICK_TO_GUESS
                && Arrays.stream(space.leaves)
                        .allMatch(slot -> slot.model.hardlySurvives().isEmpty());
    }

    /** Offers a ranking the designs of a short local search. */
    public static void find(SearchSpace space, Ranking ranking) {
        LocalSearch local = new LocalSearch(space, ranking, new SplittableRandom(1), EFFORT);
        local.iterate(local.smallest(), Math.min(ranking.top() - 1, 20) * 4);
    }
}
