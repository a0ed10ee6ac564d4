package org.redalloc.report.internal.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.internal.Numbers;
import org.redalloc.io.internal.view.DesignParts;
import org.redalloc.io.internal.view.FrontierView;
import org.redalloc.io.internal.view.Json;
import org.redalloc.io.internal.view.ResourceLabels;
import org.redalloc.io.internal.view.TextWriter;
import org.redalloc.model.Allocation;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.report.internal.text.NumberText;
import org.redalloc.solver.Search;
import org.redalloc.study.Frontier;
import org.redalloc.study.Loss;

/** The chart of cost against nines around one design. Its line is drawn only over costs that were searched. */
final class FrontierChart {
    private static final String NAME = "the cost of each nine";

    /** More points than this could not be told apart in the chart. */
    private static final int MOST_POINTS = 140;

    /** A thinned frontier with no more than this is sparse, so the whole of it is worth a second search. */
    private static final int FEW_POINTS = 40;

    /** Each point of a large problem is a long search. */
    private static final int MOST_POINTS_IF_LARGE = 10;

    private final Subject subject;
    private final Problem problem;
    private final Evaluation design;
    private final Optional<Loss> loss;
    private final NumberText numbers;

    FrontierChart(Subject subject, Evaluation design) {
        this.subject = subject;
        this.design = design;
        problem = subject.problem();
        loss = subject.loss();
        numbers = subject.numbers();
    }

    Optional<Map<String, Object>> model(FigureBudget budget) {
        // The least expected cost may lie anywhere, and is proven only if no point is left out.
        Frontier.Range range = loss.isPresent() && !isLarge() ? Frontier.Range.ALL : range();
        Optional<Frontier> frontier = budget.search(NAME, options -> search(range, Search.start(options)));
        if (frontier.filter(found -> found.points().isEmpty()).isPresent()) {
            budget.leaveOut(
                    NAME,
                    frontier.get()
                            .whyIncomplete()
                            .map(why -> why + " before any point was proven")
                            .orElse("no design lies within the limits"));
            return Optional.empty();
        }
        return frontier.map(found -> model(found, range));
    }

    private Frontier search(Frontier.Range range, Search clock) {
        Function<Frontier.Range, Frontier> within = costs -> Frontier.of(
                problem,
                new Frontier.Request(costs, Optional.of(design.design()), loss),
                clock.sideTask(clock.remainingSeconds()));
        Frontier coarse = within.apply(range);
        if (isLarge()
                || !coarse.isComplete()
                || !coarse.isThinned()
                || coarse.points().size() > FEW_POINTS) {
            return coarse;
        }
        Frontier fine = within.apply(new Frontier.Range(range.minCost(), range.maxCost(), BigDecimal.ZERO));
        return fine.isComplete() ? fine : coarse;
    }

    private Map<String, Object> model(Frontier frontier, Frontier.Range range) {
        List<Evaluation> all = frontier.points();
        int stride = Math.max(1, all.size() / MOST_POINTS);
        int best = frontier.best().orElse(-1);
        List<Integer> shown = IntStream.range(0, all.size())
                .filter(i -> (i % stride == 0 && all.get(i).reliability() > 0)
                        || i == all.size() - 1
                        || i == best
                        || isChosen(all.get(i)))
                .boxed()
                .toList();
        FrontierView view = new FrontierView(frontier);
        String caption = "Each point is the design of highest " + problem.measure() + " for its cost"
                + (problem.limits().isEmpty() ? "." : ", within the limits.")
                + (frontier.isThinned()
                        ? " Points closer in cost than " + numbers.amount(Problem.COST, range.resolution())
                                + " are left out, so the line may pass below this design."
                        : "")
                + (stride > 1 ? " One point in " + stride + " is shown." : "")
                + view.shortfall()
                        .map(text -> " The chart is not complete: " + text + ".")
                        .orElse("");
        String unit = TextWriter.printable(
                ResourceLabels.heading(Problem.COST, problem).substring(Problem.COST.length()));
        Json data = new Json()
                .put("unit", unit)
                .put("points", shown.stream().map(all::get).map(this::point).toList())
                .put("design", point(design))
                .put("unsearched", unsearched(frontier, range))
                .put("downtime", problem.measure().isLongRun())
                .put(
                        "floorNines",
                        problem.floor()
                                .map(floor -> FrontierView.nines(
                                        BigDecimal.ONE.subtract(floor).doubleValue())));
        Json expected = new Json()
                .put("unit", unit)
                .put("points", shown.stream().map(all::get).map(this::expected).toList())
                .put("design", expected(design))
                .put("best", shown.indexOf(best))
                .put("unsearched", unsearched(frontier, range));
        return Map.of(
                "designs",
                shown.stream().map(all::get).toList(),
                "data",
                data.toString(),
                "expected",
                expected.toString(),
                "caption",
                numbers.finding(caption),
                "least",
                view.bestSentence().stream().map(numbers::finding).toList());
    }

    /** Returns the spans of cost between and beside those that were searched. A bound that is absent is open. */
    private static List<List<Optional<BigDecimal>>> unsearched(Frontier frontier, Frontier.Range range) {
        List<List<Optional<BigDecimal>>> spans = new ArrayList<>();
        if (frontier.isComplete()) {
            return spans;
        }
        BigDecimal reached = range.minCost();
        for (Frontier.Span span : frontier.searched()) {
            if (span.from().compareTo(reached) > 0) {
                spans.add(List.of(Optional.of(reached), Optional.of(span.from())));
            }
            reached = span.to();
        }
        if (range.maxCost().isEmpty() || range.maxCost().get().compareTo(reached) > 0) {
            spans.add(List.of(Optional.of(reached), range.maxCost()));
        }
        return spans;
    }

    private boolean isChosen(Evaluation point) {
        return point.design().equals(design.design());
    }

    private boolean isLarge() {
        return problem.subsystems().size() > DesignSection.MOST_LISTED;
    }

    /** Takes in all designs where their cost is bounded and not too far off, and otherwise those around this one. */
    private Frontier.Range range() {
        BigDecimal cost = design.cost();
        SystemModel model = SystemModel.of(problem);
        BigDecimal dearest = BigDecimal.valueOf(IntStream.range(0, model.size())
                        .mapToDouble(i -> model.mostUse(i, Problem.COST))
                        .sum())
                .round(new MathContext(12));
        BigDecimal most = isLarge()
                ? cost.multiply(new BigDecimal("1.1"))
                : dearest.compareTo(cost.multiply(BigDecimal.TEN)) <= 0 ? dearest : cost.add(cost);
        most = most.min(problem.limits().getOrDefault(Problem.COST, most));
        BigDecimal least = isLarge() ? cost.min(most).multiply(new BigDecimal("0.9")) : BigDecimal.ZERO;
        return new Frontier.Range(
                least,
                Optional.of(most),
                most.subtract(least)
                        .divide(
                                BigDecimal.valueOf(isLarge() ? MOST_POINTS_IF_LARGE : MOST_POINTS),
                                new MathContext(1, RoundingMode.DOWN)));
    }

    private Optional<Double> expectedCost(Evaluation point) {
        return loss.map(price -> price.expectedCost(problem, point).doubleValue());
    }

    private Json expected(Evaluation point) {
        return new Json().put("x", point.cost()).put("y", expectedCost(point));
    }

    private Json point(Evaluation point) {
        DesignParts parts = new DesignParts(problem, point);
        List<Integer> installed = DesignSection.installed(point);
        boolean listed = installed.size() <= DesignSection.MOST_LISTED;

        List<String> details = new ArrayList<>();
        parts.downtime().ifPresent(time -> details.add("Down " + time.text() + " a year."));
        expectedCost(point)
                .ifPresent(cost -> details.add("Expected cost "
                        + numbers.exact(
                                Problem.COST, new BigDecimal(cost < 1e6 ? Numbers.brief(cost) : Numbers.fixed(cost, 0)))
                        + "."));
        if (!listed) {
            details.add(NumberText.grouped(parts.size()) + ".");
        } else if (!problem.copies().isEmpty()) {
            details.add("Units are those of one copy.");
        }
        Stream<List<String>> rows = Stream.concat(
                point.design().copies().entrySet().stream()
                        .map(copies -> row(copies.getKey(), DesignParts.copies(copies.getValue()))),
                installed.stream().map(i -> row(i, point.design().allocations().get(i))));
        return new Json()
                .put("x", point.cost())
                .put("y", FrontierView.nines(point.unreliability()))
                .put("chosen", isChosen(point))
                .put(
                        "label",
                        "Cost " + TextWriter.printable(numbers.amount(Problem.COST, point.cost())) + ", "
                                + problem.measure() + " " + parts.reliability().text())
                .put("detail", TextWriter.printable(String.join(" ", details)))
                .put("rows", listed ? rows.toList() : List.of());
    }

    private List<String> row(int subsystem, Allocation units) {
        return row(
                units.subsystem(),
                subject.typed().units(problem.subsystems().get(subsystem), units) + DesignParts.kind(units));
    }

    private static List<String> row(String name, String choice) {
        return List.of(TextWriter.printable(name), TextWriter.printable(choice));
    }
}
