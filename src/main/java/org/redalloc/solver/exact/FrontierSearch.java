package org.redalloc.solver.exact;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Stopped;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.solver.Search;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.Resource;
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
    private final double leastCost;
    private final double spacing;

    /** The points so far, dearest first. */
    private final List<Candidate> points = new ArrayList<>();

    /** Takes a problem that maximises reliability with no floor, and the least cost and spacing of the points wanted. */
    public FrontierSearch(Problem problem, Search search, BigDecimal leastCost, BigDecimal spacing) {
        space = new SearchSpace(problem, search);
        Resource cost = space.resources.get(0);
        this.leastCost = -cost.steps(leastCost.negate());
        this.spacing = Math.max(1, -cost.steps(spacing.negate()));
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
            for (double depth = OptionTables.firstDepth(space); depth > 0; depth = OptionTables.deeper(depth)) {
                Option[][] tables = OptionTables.list(space, depth, 1);
                if (OptionTables.isEmpty(tables) || walk(tables)) {
                    return true;
                }
            }
            return false;
        } catch (Stopped e) {
            return false;
        }
    }

    /** Adds points until the cheapest, or returns false at one that needs deeper tables. */
    private boolean walk(Option[][] tables) {
        TableSearch search = new TableSearch(space, tables);
        Optional<Deque<Front.State>> known = search.stages(1)
                .filter(stages -> spacing == 1 && stages.size() <= MAX_STAGES)
                .flatMap(stages -> new Folding(space, tables, 1).fold(stages))
                .map(this::dearestFirst);
        while (true) {
            double budget = points.isEmpty() ? space.goal.limits[0] : points.get(points.size() - 1).use[0] - spacing;
            if (budget < leastCost) {
                return true;
            }
            Optional<Candidate> next =
                    known.isPresent() ? bestWithin(known.get(), budget) : bestWithin(search, tables, budget);
            if (next.isPresent() && next.get().hasStandIn()) {
                return false;
            }
            if (next.isEmpty() || next.get().use[0] < leastCost) {
                return true;
            }
            if (points.size() == MAX_POINTS) {
                throw new SizeLimitException("the frontier has more than " + MAX_POINTS
                        + " points; narrow the cost range or set a resolution");
            }
            points.add(next.get());
        }
    }

    private Optional<Candidate> bestWithin(Deque<Front.State> dearestFirst, double budget) {
        while (!dearestFirst.isEmpty() && dearestFirst.element().totals[0] > budget) {
            dearestFirst.pop();
        }
        return Optional.ofNullable(dearestFirst.peek())
                .map(state -> space.candidate(state.applyTo(new Option[space.slots.length])));
    }

    private Optional<Candidate> bestWithin(TableSearch search, Option[][] tables, double budget) {
        Ranking ranking = new Ranking(space, space.goal.withBudget(budget), 1);
        if (!points.isEmpty() && !space.isSeries && !space.search.shouldStop()) {
            Option[] last = points.get(points.size() - 1).options;
            for (int layer = 0; layer < tables.length; layer++) {
                Option[] near = last.clone();
                double saving = points.get(points.size() - 1).use[0] - budget;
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
        cheapestFirst.sort(Comparator.comparingDouble(state -> state.totals[0]));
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
