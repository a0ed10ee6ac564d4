package org.redalloc.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.view.DesignParts;
import org.redalloc.io.internal.view.Json;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.solver.Search;
import org.redalloc.solver.SolveOptions;
import org.redalloc.study.Frontier;
import org.redalloc.study.Importance;

/** The data of the charts for one design, as JSON for the page's script. */
record Charts(Problem problem, Evaluation design, SolveOptions options) {
    private static final int CURVE_POINTS = 60;
    private static final double FRONTIER_SECONDS = 10;

    String curve() {
        double mission = problem.missionTime().orElseThrow();
        double end = 2 * mission;
        Evaluator evaluator = Evaluator.of(problem);
        List<Json> points = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(i -> end * i / CURVE_POINTS)
                .mapToObj(time -> new Json()
                        .put("x", time)
                        .put(
                                "y",
                                evaluator
                                        .survivalAt(design.design(), time)
                                        .orElseThrow()
                                        .reliability()))
                .toList();
        return new Json()
                .put("points", points)
                .put("mission", mission)
                .put("floor", problem.minReliability())
                .put("reliability", design.reliability())
                .toString();
    }

    static String importance(List<Importance> importances) {
        return new Json()
                .put("names", importances.stream().map(Importance::subsystem).toList())
                .put(
                        "criticality",
                        importances.stream().map(Importance::criticality).toList())
                .toString();
    }

    /** Returns the frontier's data, and a caption that says which part of it is shown. */
    Map<String, Object> frontier() {
        Frontier.Range range = range();
        Frontier frontier;
        try {
            frontier = Frontier.of(problem, range, Search.start(options).sideTask(FRONTIER_SECONDS));
        } catch (SizeLimitException | InvalidInputException e) {
            return Map.of("data", false, "caption", "The frontier is not shown: " + e.getMessage() + ".");
        }
        if (frontier.points().isEmpty()) {
            return Map.of(
                    "data", false, "caption", "The frontier is not shown, because no point of it was proven in time.");
        }
        List<Evaluation> points = new ArrayList<>(frontier.points());
        if (points.stream().noneMatch(point -> point.design().equals(design.design()))) {
            points.add(design);
        }
        points.sort(Comparator.comparing(Evaluation::cost));
        String caption = "Each point is the most reliable design for its cost. Pick one to see it."
                + (isThinned(range)
                        ? " Points are at least " + Numbers.plain(range.resolution()) + " apart in cost."
                        : "")
                + (frontier.isComplete() ? "" : " The search was stopped, so cheaper points are missing.");
        Json data = new Json()
                .put("points", points.stream().map(this::point).toList())
                .put(
                        "floorNines",
                        problem.minReliability()
                                .map(floor -> -Math.log10(
                                        BigDecimal.ONE.subtract(floor).doubleValue())));
        return Map.of("data", data.toString(), "caption", caption);
    }

    /** A resolution finer than the last digit of the costs drops no point. */
    private boolean isThinned(Frontier.Range range) {
        return problem.subsystems().stream()
                .flatMap(subsystem -> subsystem.components().stream())
                .map(component -> component.use(Problem.COST).stripTrailingZeros())
                .anyMatch(cost -> cost.signum() > 0 && cost.ulp().compareTo(range.resolution()) < 0);
    }

    /** Takes in all designs where their cost is bounded and not too far off, and otherwise those around this one. */
    private Frontier.Range range() {
        boolean large = problem.subsystems().size() > Section.MOST_LISTED;
        BigDecimal cost = design.cost();
        BigDecimal dearest = BigDecimal.ZERO;
        for (Subsystem subsystem : problem.subsystems()) {
            for (Component component : subsystem.components()) {
                dearest = dearest.add(component
                        .use(Problem.COST)
                        .multiply(BigDecimal.valueOf(
                                component.max().orElse(subsystem.maxUnits().orElse(Require.MAX_UNITS)))));
            }
        }
        BigDecimal most = large
                ? cost.multiply(new BigDecimal("1.1"))
                : dearest.compareTo(cost.multiply(BigDecimal.TEN)) <= 0 ? dearest : cost.add(cost);
        most = most.min(problem.limits().getOrDefault(Problem.COST, most));
        BigDecimal least = large ? cost.multiply(new BigDecimal("0.9")) : BigDecimal.ZERO;
        return new Frontier.Range(
                least,
                Optional.of(most),
                most.subtract(least)
                        .divide(BigDecimal.valueOf(large ? 10 : 140), new MathContext(1, RoundingMode.DOWN)));
    }

    private Json point(Evaluation point) {
        DesignParts parts = new DesignParts(problem, point);
        boolean large = problem.subsystems().size() > Section.MOST_LISTED;
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < problem.subsystems().size() && !large; i++) {
            Allocation allocation = point.design().allocations().get(i);
            rows.add(List.of(
                    allocation.subsystem(),
                    allocation.describeUnits()
                            + (allocation.redundancy() == Redundancy.ACTIVE
                                    ? ""
                                    : " (" + allocation.redundancy() + ")")));
        }
        return new Json()
                .put("x", point.cost())
                .put("y", Math.abs(Math.log10(point.unreliability())))
                .put("chosen", point.design().equals(design.design()))
                .put(
                        "label",
                        "Cost " + Numbers.plain(point.cost()) + ", reliability "
                                + parts.reliability().text() + (large ? ": " + parts.shortLine() : ""))
                .put("rows", rows);
    }
}
