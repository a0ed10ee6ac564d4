package org.redalloc.study;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.internal.Stopped;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.solver.Search;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.exact.FrontierSearch;

/**
 * The designs within a problem's limits that no other beats in both cost and reliability. The floor is ignored.
 *
 * <pre>{@code
 * for (Evaluation point : Frontier.of(problem).points()) {
 *     System.out.println(point.cost() + " buys " + point.reliability());
 * }
 * }</pre>
 */
public final class Frontier {
    private final Problem problem;
    private final List<Evaluation> points;
    private final boolean complete;
    private final double seconds;

    /**
     * Which points are wanted.
     *
     * @param resolution the least difference in cost between points, counted down from the dearest; 0 for all points
     */
    public record Range(BigDecimal minCost, Optional<BigDecimal> maxCost, BigDecimal resolution) {
        public static final Range ALL = new Range(BigDecimal.ZERO, Optional.empty(), BigDecimal.ZERO);

        public Range {
            Require.amount("minCost", minCost);
            Require.amount("resolution", resolution);
            Require.that(
                    maxCost.isEmpty()
                            || Require.amount("maxCost", maxCost.get()).compareTo(minCost) >= 0,
                    "maxCost",
                    "must not be below the least cost");
        }
    }

    private Frontier(Problem problem, List<Evaluation> points, boolean complete, double seconds) {
        this.problem = problem;
        this.points = points;
        this.complete = complete;
        this.seconds = seconds;
    }

    /** Finds the whole frontier. */
    public static Frontier of(Problem problem) {
        return of(problem, Range.ALL, SolveOptions.defaults());
    }

    /**
     * Finds part of the frontier, from its dear end down. Every point is exact, even if time runs out before the last.
     *
     * @throws InvalidInputException if the frontier has no end: nothing bounds some count and there is no greatest cost
     */
    public static Frontier of(Problem problem, Range range, SolveOptions options) {
        Search search = Search.start(options.withTop(1));
        Problem.Builder unfloored = problem.toBuilder().withoutMinReliability().maximize();
        range.maxCost()
                .ifPresent(most ->
                        unfloored.limit(Problem.COST, most.min(problem.limits().getOrDefault(Problem.COST, most))));
        Problem searched = unfloored.build();
        try {
            FrontierSearch frontier = new FrontierSearch(searched, search, range.minCost(), range.resolution());
            boolean complete = frontier.run();
            return new Frontier(
                    problem,
                    frontier.designs().stream()
                            .map(Evaluator.of(searched)::evaluate)
                            .toList(),
                    complete,
                    search.elapsedSeconds());
        } catch (Stopped beforeAnyPoint) {
            return new Frontier(problem, List.of(), false, search.elapsedSeconds());
        }
    }

    public Problem problem() {
        return problem;
    }

    /** Returns the points, cheapest first. */
    public List<Evaluation> points() {
        return points;
    }

    /** Returns false if the search was stopped, so that cheaper points are missing. */
    public boolean isComplete() {
        return complete;
    }

    /** Returns whether a point meets the problem's floor. */
    public boolean meetsFloor(Evaluation point) {
        return point.unreliability() <= SystemModel.of(problem).allowedFailure();
    }

    public double seconds() {
        return seconds;
    }
}
