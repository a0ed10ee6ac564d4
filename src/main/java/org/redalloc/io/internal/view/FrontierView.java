package org.redalloc.io.internal.view;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.redalloc.internal.Document;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.solver.Status;
import org.redalloc.study.Frontier;
import org.redalloc.study.Loss;

/** The result of {@code frontier}. */
public record FrontierView(Frontier frontier) implements View {
    private static final int MONEY_DIGITS = 8;

    /** Says what a search that ended early has covered. */
    public Optional<String> shortfall() {
        String spans = frontier.searched().stream()
                .map(span -> Numbers.plain(span.from()) + " to " + Numbers.plain(span.to()))
                .collect(Collectors.joining(" and "));
        return frontier.whyIncomplete()
                .map(why -> why
                        + (spans.isEmpty()
                                ? ""
                                : ", so only " + (isOfCost() ? "costs" : "amounts of " + frontier.resource()) + " from "
                                        + spans + " are covered"));
    }

    /** Returns the number of nines that a probability of failure stands for: 3 for 0.001. */
    public static double nines(double failure) {
        return Math.abs(Math.log10(failure));
    }

    private boolean isOfCost() {
        return frontier.resource().equals(Problem.COST);
    }

    /** Says which point has the least expected cost, and whether that is proven. */
    public Optional<String> bestSentence() {
        return frontier.best().stream()
                .mapToObj(frontier.points()::get)
                .map(best -> "At " + price(frontier.loss().orElseThrow()) + ", the least expected cost"
                        + (frontier.isBestProven() ? "" : " of these points") + " is "
                        + money(new BigDecimal(expectedCost(best).text())) + ", for the design that costs "
                        + money(best.cost())
                        + (frontier.meetsFloor(best) ? "." : ", which misses the floor.")
                        + (frontier.isBestProven() ? "" : " It is not proven least, because " + doubt() + "."))
                .findFirst();
    }

    private String money(BigDecimal amount) {
        return ResourceLabels.amount(amount, Problem.COST, frontier.problem());
    }

    private String doubt() {
        return !frontier.isComplete()
                ? "the search ended early"
                : frontier.isThinned() ? "the resolution leaves points out" : "the range of costs leaves designs out";
    }

    private String price(Loss loss) {
        Problem problem = frontier.problem();
        String price = money(loss.price());
        if (!loss.measure().isLongRun()) {
            return price + " for a failed mission";
        }
        Optional<String> unit = problem.timeUnit().map(Object::toString);
        return price + " per " + unit.orElse("time unit") + " down, over "
                + Numbers.brief(problem.missionTime().orElseThrow())
                + unit.map(name -> " " + name).orElse("");
    }

    private Table.Figure expectedCost(Evaluation point) {
        double cost = frontier.expectedCost(point).orElseThrow().doubleValue();
        return new Table.Figure(cost, Numbers.significant(cost, MONEY_DIGITS));
    }

    @Override
    public Document text() {
        String count = frontier.points().size() + (frontier.points().size() == 1 ? " point" : " points");
        Document document = new Document()
                .paragraph(frontier.problem().name() + ": " + count + " on the frontier"
                        + (isOfCost() ? "" : " of " + frontier.resource())
                        + shortfall().map(text -> "; " + text).orElse(""));
        if (!frontier.points().isEmpty()) {
            document.add(table(true));
        }
        bestSentence().ifPresent(document::paragraph);
        DesignParts.rateNote(frontier.problem(), false).forEach(document::paragraph);
        return document;
    }

    @Override
    public Json json() {
        Json json = Json.result()
                .putProblem(frontier.problem())
                .put("resource", frontier.resource())
                .put("complete", frontier.isComplete())
                .put("seconds", frontier.seconds())
                .put(
                        "searched",
                        frontier.searched().stream()
                                .map(span -> new Json().put("from", span.from()).put("to", span.to()))
                                .toList());
        if (frontier.loss().isPresent()) {
            json.put("best", frontier.best().stream().boxed().findFirst()).put("bestProven", frontier.isBestProven());
        }
        return json.put("points", frontier.points().stream().map(this::json).toList());
    }

    private Json json(Evaluation point) {
        Json json = Json.result()
                .putProblem(frontier.problem())
                .put("status", Status.OPTIMAL)
                .put("solver", "exact")
                .put("bound", point.reliability())
                .put("seconds", frontier.seconds())
                .put("meetsFloor", frontier.meetsFloor(point));
        frontier.expectedCost(point).map(BigDecimal::doubleValue).ifPresent(cost -> json.put("expectedCost", cost));
        return json.putAll(new DesignParts(frontier.problem(), point).json(List.of()));
    }

    @Override
    public Table table() {
        return ResourceLabels.withUnits(table(false), row -> frontier.problem());
    }

    private Table table(boolean forPeople) {
        FigureColumns columns = FigureColumns.of(List.of(frontier.problem())).forPeople(forPeople);
        OptionalInt best = frontier.best();
        List<String> after = new ArrayList<>(List.of("nines", "meets floor"));
        after.addAll(
                frontier.loss().isPresent()
                        ? List.of(columns.heading("expected cost", Problem.COST), "best", "design")
                        : List.of("design"));
        Table table = Table.of(columns.header(List.of(), after));
        Optional<Evaluation> previous = Optional.empty();
        for (Evaluation point : frontier.points()) {
            DesignParts parts = new DesignParts(frontier.problem(), point);
            double nines = nines(point.unreliability());
            table.add(
                    columns.cells(Optional.of(parts)),
                    Double.isFinite(nines) ? Table.Figure.fixed(nines, 2) : new Table.Figure(nines, "infinite"),
                    frontier.problem().floor().isEmpty() ? "" : frontier.meetsFloor(point) ? "yes" : "no",
                    best.isEmpty()
                            ? List.of()
                            : List.of(
                                    expectedCost(point),
                                    mark(best.getAsInt() == table.rows().size())),
                    forPeople ? parts.lineAfter(previous) : parts.line());
            previous = Optional.of(point);
        }
        return table;
    }

    private String mark(boolean isBest) {
        return !isBest ? "" : frontier.isBestProven() ? "yes" : "unproven";
    }
}
