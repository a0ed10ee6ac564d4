package org.redalloc.solver.exact;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Stopped;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.solver.Search;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.Goal;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.tables.OptionTables;

/**
 * Finds the designs that no other beats in both cost and reliability. One diagram and one set of option tables serve
 * all points. A chain of stages gets them all from a single dynamic program. Otherwise the budget walks down from
 * point to point, and each search starts from the designs near the last point.
 */
public final class FrontierSearch {

    private static final int MAX_POINTS = 100_000;
    private static final int MAX_STAGES = 100;

    private final SearchSpace space;
    private final BigDecimal leastCost;
    private final BigDecimal spacing;

    /** The points so far, dearest first. */
    private final List<Candidate> points = new ArrayList<>();

    /** Takes a problem that maximises reliability with no floor, and the least cost and spacing of the points wanted. */
    public FrontierSearch(Problem problem, Search search, BigDecimal leastCost, BigDecimal spacing) {
        space = new SearchSpace(problem, search);
        this.leastCost = leastCost;
        this.spacing = spacing.max(space.amounts.grain(0));
    }

    /** Returns the points found, cheapest first. */
    public List<Design> designs() {
        List<Design> designs =
                new ArrayList<>(points.stream().map(space::design).toList());
        Collections.reverse(designs);
        return designs;
    }

    /** Searches, and returns whether it got to the end in time. */
    public boolean run() {
        try {
            return OptionTables.deepen(
                    space, 1, tables -> Optional.of(walk(tables).stream().toList()));
        } catch (Stopped e) {
            return false;
        }
    }

    private BigDecimal cost(double[] use) {
        return space.amount(use, 0);
    }

    /** Adds points until the cheapest, or returns the one that needs deeper tables. */
    private Optional<Candidate> walk(Option[][] tables) {
        GoalSearch search = GoalSearch.of(space, tables);
        Optional<Deque<Front.State>> known = space.shares.length > 1 || spacing.compareTo(space.amounts.grain(0)) > 0
                ? Optional.empty()
                : new TableSearch(space, tables)
                        .stages(1)
                        .filter(stages -> stages.size() <= MAX_STAGES)
                        .flatMap(stages -> new Folding(space, tables, 1).fold(stages))
                        .map(this::dearestFirst);
        while (true) {
            Optional<BigDecimal> budget = points.isEmpty()
                    ? Optional.empty()
                    : Optional.of(cost(points.get(points.size() - 1).use).subtract(spacing));
            if (budget.isPresent() && budget.get().compareTo(leastCost) < 0) {
                return Optional.empty();
            }
            Optional<Candidate> next =
                    known.isPresent() ? bestWithin(known.get(), budget) : bestWithin(search, tables, budget);
            if (next.isPresent() && next.get().hasStandIn()) {
                return next;
            }
            if (next.isEmpty() || cost(next.get().use).compareTo(leastCost) < 0) {
                return Optional.empty();
            }
            if (points.size() == MAX_POINTS) {
                throw new SizeLimitException("the frontier has more than " + MAX_POINTS
                        + " points; narrow the cost range or set a resolution");
            }
            points.add(next.get());
        }
    }

    private Optional<Candidate> bestWithin(Deque<Front.State> dearestFirst, Optional<BigDecimal> budget) {
        while (!dearestFirst.isEmpty()
                && budget.isPresent()
                && cost(dearestFirst.element().totals).compareTo(budget.get()) > 0) {
            dearestFirst.pop();
        }
        return Optional.ofNullable(dearestFirst.peek())
                .map(state -> space.candidate(state.applyTo(new Option[space.slots.length])));
    }

    private Optional<Candidate> bestWithin(GoalSearch search, Option[][] tables, Optional<BigDecimal> budget) {
        Goal goal = budget.map(most -> space.goal.withBudget(space.resources.get(0), most))
                .orElse(space.goal);
        Ranking ranking = new Ranking(space, goal, 1);
        if (!points.isEmpty() && !space.isSeries && !space.search.shouldStop()) {
            Option[] last = points.get(points.size() - 1).options;
            for (int layer = 0; layer < tables.length; layer++) {
                Option[] near = last.clone();
                double saving = points.get(points.size() - 1).use[0] - goal.limits[0];
                double affordable = last[layer].use[0] - saving;
                near[layer] = Arrays.stream(tables[layer])
                        .filter(option -> option.use[0] <= affordable)
                        .findFirst()
                        .orElse(last[layer]);
                ranking.offer(near);
            }
        }
        space.checkpoint();
        search.run(ranking);
        return ranking.leaders().stream().findFirst();
    }

    /** Keeps the states that cost and reliability alone leave undominated. */
    private Deque<Front.State> dearestFirst(List<Front.State> states) {
        int hazard = space.resources.size();
        List<Front.State> cheapestFirst = new ArrayList<>(states);
        cheapestFirst.removeIf(state -> !space.keepsLimitsExactly(state.totals, space.goal));
        cheapestFirst.sort((a, b) -> space.amounts.compare(a.totals, b.totals, 0));
        Deque<Front.State> frontier = new ArrayDeque<>();
        for (Front.State state : cheapestFirst) {
            if (frontier.isEmpty()
                    || Candidate.grade(state.totals[hazard]) < Candidate.grade(frontier.element().totals[hazard])) {
                frontier.push(state);
            }
        }
        return frontier;
    }
}
