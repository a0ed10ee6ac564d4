package org.redalloc.solver.tables;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.SizeLimitException;
import org.redalloc.solver.space.BoxedOptions;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.FlatDesign;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.Risks;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;

/**
 * Decides which boxes of groups are opened next, in the manner of column generation. It only steers the work: the tables are
 * a valid relaxation whatever it does. Each step may spend on a subsystem about as much again as all steps before.
 *
 * <p>Before a search, it puts a price on failure at which the listed groups just meet the goal, and opens the boxes that look
 * like a bargain at that price. After a search, it opens the boxes that could take the place of the stand-ins in its way.
 */
final class Exploration {
    /** The work of a first step on a subsystem, in about nanoseconds. */
    private static final double FIRST_EFFORT = 2e5;

    /** The same, where tables must serve every budget. */
    private static final double FIRST_EVEN_EFFORT = 4e6;

    /** With less work than this on all subsystems together, the other cores are better left to the JIT compiler. */
    private static final double WORTH_THREADS = 2e7;

    private static final int FIRST_PASSES = 9;

    /** A box may be this share of a unit dearer than the best group, at first. The share grows with each search. */
    private static final double FIRST_MARGIN = 0.1;

    private static final double GROWTH = 1.5;

    private final SearchSpace space;
    private final int top;
    private final int[] boxed;
    private @Nullable FailurePrice price;
    private double margin = FIRST_MARGIN;

    Exploration(SearchSpace space, int top) {
        this.space = space;
        this.top = top;
        boxed = IntStream.range(0, space.leaves.length)
                .filter(leaf -> !space.leaves[leaf].boxedKinds().isEmpty())
                .toArray();
    }

    private interface Step {
        boolean explore(int leaf, BoxedOptions options);
    }

    /** Takes a step in each subsystem that has boxes, and returns whether any opened one. */
    private boolean step(Step step) {
        double work = 0;
        for (int leaf : boxed) {
            work += Math.max(FIRST_EFFORT, space.leaves[leaf].effort());
        }
        return boxed.length > 0
                && space.forEachLeaf(
                                work > WORTH_THREADS,
                                leaf -> Arrays.binarySearch(boxed, leaf) >= 0
                                        && step.explore(leaf, space.leaves[leaf].boxed(top)))
                        .contains(true);
    }

    /** Opens the cheapest boxes that could gain more than the depth, until each subsystem has had so much work in all. */
    boolean cheapestFirst(double depth, double effort) {
        return step((leaf, options) ->
                options.spent() < effort && options.exploreCheapest(depth, effort - options.spent()));
    }

    /** Opens more of those boxes, most of all where some designs have stand-ins. Returns false if those have no more. */
    boolean cheapestFirst(double depth, List<Candidate> inTheWay) {
        List<FlatDesign> flat = flat(inTheWay);
        return step((leaf, options) -> {
            boolean wanted = flat.stream().anyMatch(design -> design.options[leaf].isUnexplored);
            double effort = Math.max(FIRST_EVEN_EFFORT, (wanted ? 2 : 0.7) * options.spent());
            return options.exploreCheapest(depth, effort) && (wanted || inTheWay.isEmpty());
        });
    }

    private List<FlatDesign> flat(List<Candidate> designs) {
        return designs.stream()
                .map(design -> new FlatDesign(space, design.options))
                .toList();
    }

    /** Opens the boxes that look like a bargain beside each subsystem's table, and offers the designs that it meets. Returns false if there are no boxes. */
    boolean byPrice(SlotOption[][] tables, Ranking ranking) {
        if (boxed.length == 0) {
            return false;
        }
        boolean first = price == null;
        FailurePrice current = price == null ? new FailurePrice(space, ranking) : price;
        price = current;
        SlotOption[][] real = new SlotOption[tables.length][];
        Arrays.setAll(
                real, leaf -> Arrays.stream(tables[leaf]).map(SlotOption::real).toArray(SlotOption[]::new));
        for (int pass = 0; ; pass++) {
            for (int leaf : boxed) {
                List<SlotOption> known = space.leaves[leaf].boxed(top).real();
                real[leaf] = known.isEmpty() ? real[leaf] : known.toArray(SlotOption[]::new);
            }
            boolean balanced = current.balance(real);
            if (pass >= (!first ? 1 : balanced ? FIRST_PASSES : FIRST_PASSES / 2 + 1)
                    || (!step((leaf, options) -> options.explore(
                                    (use, outcomes) -> current.priced(leaf, use, outcomes),
                                    0,
                                    margin * current.cheapestUnit(leaf),
                                    Math.max(FIRST_EFFORT, options.spent() / (first ? 1 : 2))))
                            && balanced)) {
                break;
            }
        }
        margin *= GROWTH;
        return true;
    }

    /**
     * Opens the boxes that could take the place of a stand-in in one of some designs, and leave it good enough for the
     * ranking. The best for the objective go first.
     *
     * @throws SizeLimitException if none of them can be opened
     */
    void around(List<Candidate> designs, Ranking ranking) {
        List<Candidate> inTheWay = designs.stream()
                .filter(design -> Arrays.stream(design.options).anyMatch(option -> option.isUnexplored))
                .toList();
        List<FlatDesign> flat = flat(inTheWay);
        List<Risks> risks = flat.stream()
                .map(design -> design.risks(leaf -> design.options[leaf].outcomes))
                .toList();
        step((leaf, options) -> {
            double effort = Math.max(FIRST_EFFORT, options.spent());
            double until = options.spent() + effort;
            for (int i = 0; i < inTheWay.size() && options.spent() < until; i++) {
                SlotOption wanted = flat.get(i).options[leaf];
                if (wanted.isUnexplored) {
                    BoxedOptions.Priority priority =
                            inPlaceOf(leaf, inTheWay.get(i), flat.get(i), risks.get(i), ranking);
                    options.explore(priority, priority.of(wanted.use, wanted.outcomes), 0, effort);
                    options.requireOpenable(wanted);
                }
            }
            return true;
        });
    }

    private BoxedOptions.Priority inPlaceOf(int leaf, Candidate design, FlatDesign flat, Risks risks, Ranking ranking) {
        SlotOption wanted = flat.options[leaf];
        double[] mostUse = new double[wanted.use.length];
        Arrays.setAll(
                mostUse, r -> wanted.use[r] + Math.max(0, ranking.budget(r) - design.use[r]) / flat.instances(leaf));
        double spare = risks.areHazards()
                ? (ranking.goal.minimizesUse ? ranking.goal.allowedHazard : ranking.maxObjective()) - design.hazard
                : ranking.maxUnreliability() - design.unreliability();
        double mostRisk =
                risks.of(leaf, wanted.outcomes) + (Double.isNaN(spare) ? Double.POSITIVE_INFINITY : Math.max(0, spare));
        return (use, outcomes) -> {
            double risk = risks.of(leaf, outcomes);
            boolean fits = risk <= mostRisk;
            for (int r = 0; r < use.length; r++) {
                fits &= use[r] <= mostUse[r];
            }
            return !fits ? Double.POSITIVE_INFINITY : ranking.goal.minimizesUse ? use[0] : risk;
        };
    }
}
