package org.redalloc.solver.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.redalloc.internal.Ties;
import org.redalloc.solver.bounds.Lagrangian;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.solver.tables.Stage;

/**
 * Solves a chain of stages as a multiple-choice knapsack, by dynamic programming around the Lagrangian solution.
 *
 * <p>A design's objective is the Lagrangian bound, plus the reduced costs of its choices, plus the price of what it
 * leaves unused. So a design within some gap of the bound differs from the Lagrangian solution in a few stages only.
 * The program enumerates such differences, cheapest stage first (after Pisinger's expanding core, 1995), and the gap is
 * widened until it holds the designs found. Time and memory depend on the number of resource totals within the gap,
 * which grows with the number of binding limits and hardly at all with the number of stages.
 *
 * <p>A state is dropped when its reduced costs, plus the least that mending each limit or leaving it unused must add,
 * pass the gap; or when {@code top} others are no higher in the objective and every binding column, and no likelier to
 * fail. Both rules assume only that hazards and uses add up from stage to stage.
 */
final class KnapsackSearch {
    /** A hazard that is summed as differences from the base may be off by this share of the base's, in rounding. */
    private static final double DRIFT = 1e-14;

    /** Below this share of the base's hazard, the drift can hide which of two designs is the more reliable. */
    private static final double RESOLVED = 1e-4;

    private final SearchSpace space;
    private final Ranking ranking;
    private final List<Stage> stages;
    private final Lagrangian prices;
    private final int hazard;
    private final int[] tracked;
    private final SlotOption[] base;
    private final double[] baseTotals;
    private final List<List<Change>> changes = new ArrayList<>();
    private double gap;

    /** The least that anything dropped for being outside the gap would add to the bound. */
    private double nextGap;

    /** A choice other than the Lagrangian one, as a difference from it. */
    private static final class Change {
        final int firstLayer;
        final SlotOption[] options;
        final double[] difference;
        final double reducedCost;

        Change(Stage stage, Stage.Choice choice, Stage.Choice base, double reducedCost) {
            firstLayer = stage.firstLayer();
            options = choice.options;
            this.reducedCost = reducedCost;
            difference = choice.totals.clone();
            for (int column = 0; column < difference.length; column++) {
                difference[column] -= base.totals[column];
            }
        }
    }

    /** What the stages still to come can do to each column: how far in all, and how far for a unit of reduced cost. */
    private static final class Reach {
        final double[] down;
        final double[] up;
        final double[] downRate;
        final double[] upRate;
        double cheapest = Double.POSITIVE_INFINITY;

        Reach(int columns) {
            down = new double[columns];
            up = new double[columns];
            downRate = new double[columns];
            upRate = new double[columns];
        }

        Reach with(List<Change> stage) {
            Reach more = new Reach(down.length);
            more.cheapest = stage.get(0).reducedCost;
            for (int column = 0; column < down.length; column++) {
                more.downRate[column] = downRate[column];
                more.upRate[column] = upRate[column];
                for (Change change : stage) {
                    double size = Math.abs(change.difference[column]);
                    double[] extent = change.difference[column] < 0 ? more.down : more.up;
                    double[] rate = change.difference[column] < 0 ? more.downRate : more.upRate;
                    extent[column] = Math.max(extent[column], size);
                    rate[column] = Math.max(rate[column], size == 0 ? 0 : size / change.reducedCost);
                }
                more.down[column] += down[column];
                more.up[column] += up[column];
            }
            return more;
        }
    }

    KnapsackSearch(SearchSpace space, List<Stage> stages, Ranking ranking) {
        this.space = space;
        this.ranking = ranking;
        this.stages = stages;
        prices = new Lagrangian(space, ranking.goal, stages);
        hazard = space.resources.size();
        // A limit that the leading columns cannot pass may still be passed by what the remainders add.
        tracked = IntStream.range(0, space.amounts.resources())
                .filter(column -> column == prices.objective
                        || Arrays.binarySearch(prices.constrained, column) >= 0
                        || (!space.amounts.isExact(column) && prices.limits[column] < Double.POSITIVE_INFINITY))
                .flatMap(space.amounts::columnsOf)
                .toArray();
        base = new SlotOption[space.slots.length];
        baseTotals = new double[hazard + 1];
        for (Stage stage : stages) {
            addStage(stage);
        }
        changes.sort(Comparator.<List<Change>>comparingDouble(stage -> stage.get(0).reducedCost)
                .thenComparing(stage -> stage.get(0).difference, Arrays::compare));
    }

    private void addStage(Stage stage) {
        Stage.Choice best = stage.choices().get(0);
        for (Stage.Choice choice : stage.choices()) {
            best = prices.priced(choice.totals) <= prices.priced(best.totals) ? choice : best;
        }
        System.arraycopy(best.options, 0, base, stage.firstLayer(), best.options.length);
        for (int column = 0; column <= hazard; column++) {
            baseTotals[column] += best.totals[column];
        }
        List<Change> others = new ArrayList<>();
        for (Stage.Choice choice : stage.choices()) {
            if (choice != best) {
                others.add(new Change(stage, choice, best, prices.priced(choice.totals) - prices.priced(best.totals)));
            }
        }
        others.sort((a, b) -> Double.compare(a.reducedCost, b.reducedCost));
        if (!others.isEmpty()) {
            changes.add(others);
        }
    }

    void run() {
        if (prices.isInfeasible()) {
            return;
        }
        ranking.raiseBound(prices.bound());
        ranking.offer(base);
        gap = Math.min(
                        neededGap(),
                        changes.isEmpty()
                                ? 0
                                : changes.get(Math.min(changes.size() - 1, 2 * tracked.length))
                                        .get(0)
                                        .reducedCost)
                + prices.rounding();
        while (true) {
            nextGap = Double.POSITIVE_INFINITY;
            int states = enumerate();
            if (nextGap > neededGap()) {
                refine();
                return;
            }
            ranking.raiseBound(prices.bound() + nextGap - prices.rounding());
            // The number of states grows as a high power of the gap, so the steps shorten once they are costly.
            gap = Math.min(neededGap(), Math.max(nextGap, gap * (states < 20_000 ? 2 : 1.3)));
        }
    }

    /** Searches again without the choices that are much worse than any design on the list, if the base had such a choice. */
    private void refine() {
        double worst = ranking.leaders().stream()
                .mapToDouble(design -> design.hazard)
                .max()
                .orElse(0);
        if (!ranking.isFull() || worst >= RESOLVED * baseTotals[hazard]) {
            return;
        }
        List<Stage> better =
                stages.stream().map(stage -> stage.within(2 * worst)).toList();
        if (!better.equals(stages)
                && better.stream().noneMatch(stage -> stage.choices().isEmpty())) {
            new KnapsackSearch(space, better, ranking).run();
        }
    }

    /** Returns the gap that holds every design that could still get on the list. */
    private double neededGap() {
        return Math.min(ranking.maxObjective(), prices.ceiling()) - prices.bound() + prices.rounding();
    }

    /** Offers the best designs within the gap, and returns the number of states visited. */
    private int enumerate() {
        List<List<Change>> core = new ArrayList<>();
        for (List<Change> stage : changes) {
            int within = 0;
            while (within < stage.size() && isWithinGap(stage.get(within).reducedCost)) {
                within++;
            }
            if (within == 0) {
                break;
            }
            core.add(stage.subList(0, within));
        }
        Reach[] reach = new Reach[core.size() + 1];
        reach[core.size()] = new Reach(hazard + 1);
        for (int stage = core.size() - 1; stage >= 0; stage--) {
            reach[stage] = reach[stage + 1].with(core.get(stage));
        }
        List<Front.State> states = List.of(Front.State.root(baseTotals));
        int visited = 0;
        int filteredSize = 0;
        for (int stage = 0; stage < core.size() && !states.isEmpty(); ) {
            Front front = new Front(tracked, this::compare, ranking.top());
            for (Front.State state : states) {
                if (mayChangeFurther(state.totals, state.reducedCost, reach[stage + 1]) && front.wants(state.totals)) {
                    front.add(state);
                }
            }
            // Among stages that are alike it does not matter which ones change, so it may as well be the first few.
            do {
                List<Front.State> changed = new ArrayList<>();
                for (Front.State state : states) {
                    if (visited++ % 1024 == 0) {
                        space.checkpoint();
                    }
                    extend(state, core.get(stage), reach[stage + 1], front, changed);
                }
                states = changed;
            } while (++stage < core.size() && ranking.top() == 1 && areAlike(core.get(stage - 1), core.get(stage)));
            // Merging removes most of what dominance would, for far less work.
            states = front.merged();
            if (states.size() > 2 * filteredSize) {
                states = front.undominated(space::checkpoint);
                filteredSize = states.size();
            }
        }
        return visited;
    }

    private static boolean areAlike(List<Change> a, List<Change> b) {
        return a.size() == b.size()
                && IntStream.range(0, a.size()).allMatch(i -> Arrays.equals(a.get(i).difference, b.get(i).difference));
    }

    /** Tries each change of a stage on a state, and adds those that may lead further to the front and to a list. */
    private void extend(Front.State state, List<Change> stage, Reach reach, Front front, List<Front.State> added) {
        double[] totals = new double[hazard + 1];
        for (Change change : stage) {
            double reducedCost = state.reducedCost + change.reducedCost;
            if (!isWithinGap(reducedCost)) {
                return;
            }
            for (int column = 0; column <= hazard; column++) {
                totals[column] = state.totals[column] + change.difference[column];
            }
            // Every state is a whole design, with the Lagrangian choice in the stages not yet reached.
            boolean promising = ranking.goal.fits(totals) && ranking.admits(totals[0], totals[hazard] - drift());
            boolean goesOn = mayChangeFurther(totals, reducedCost, reach) && front.wants(totals);
            if (promising || goesOn) {
                Front.State changed =
                        new Front.State(totals.clone(), reducedCost, state, change.firstLayer, change.options);
                if (goesOn) {
                    front.add(changed);
                    added.add(changed);
                }
                if (promising) {
                    ranking.offer(space.candidate(changed.applyTo(base.clone())));
                    gap = Math.min(gap, neededGap());
                }
            }
        }
    }

    /** Returns the rounding that a hazard may carry from being summed as differences from the base. */
    private double drift() {
        return DRIFT * baseTotals[hazard];
    }

    private boolean isWithinGap(double reducedCost) {
        if (reducedCost > gap && reducedCost < nextGap) {
            nextGap = reducedCost;
        }
        return reducedCost <= gap;
    }

    /** Returns whether at least one more change could lead from a state to a feasible design within the gap. */
    private boolean mayChangeFurther(double[] totals, double reducedCost, Reach reach) {
        double needed = reach.cheapest;
        for (int column : prices.constrained) {
            double excess = totals[column] - prices.limits[column] - (column == hazard ? drift() : 0);
            // Choices outside the core could close any excess, but the next gap already allows for the cheapest of
            // them.
            if (excess > reach.down[column]) {
                return false;
            }
            double price = prices.prices[column];
            double toMend = excess > 0
                    ? excess / reach.downRate[column]
                    : Math.max(
                            price * (-excess - reach.up[column]),
                            Math.min(price * -excess, -excess / reach.upRate[column]));
            needed = toMend > needed ? toMend : needed;
        }
        return isWithinGap(reducedCost + needed);
    }

    /** Orders states by hazard; where reliability is maximised, cost decides between those that differ by rounding. */
    private int compare(double[] a, double[] b) {
        if (ranking.goal.minimizesUse) {
            return Double.compare(a[hazard], b[hazard]);
        }
        int order = Long.compare(Ties.grade(Math.abs(a[hazard])), Ties.grade(Math.abs(b[hazard])));
        return order != 0 ? order : space.amounts.compare(a, b, 0);
    }
}
