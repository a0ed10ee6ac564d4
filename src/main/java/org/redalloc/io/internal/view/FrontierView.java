package org.redalloc.io.internal.view;

import java.util.List;
import java.util.Optional;
import org.redalloc.internal.Document;
import org.redalloc.internal.Table;
import org.redalloc.model.Evaluation;
import org.redalloc.solver.Status;
import org.redalloc.study.Frontier;

/** The result of {@code frontier}. */
public record FrontierView(Frontier frontier) implements View {
    @Override
    public Document text() {
        String count = frontier.points().size() + (frontier.points().size() == 1 ? " point" : " points");
        Document document = new Document()
                .paragraph(frontier.problem().name() + ": " + count + " on the frontier"
                        + (frontier.isComplete() ? "" : "; the search was stopped, so cheaper points are missing"));
        if (!frontier.points().isEmpty()) {
            document.add(table(true));
        }
        DesignParts.rateNote(frontier.problem(), false).forEach(document::paragraph);
        return document;
    }

    @Override
    public Json json() {
        List<Json> points = frontier.points().stream()
                .map(point -> Json.result()
                        .putProblem(frontier.problem())
                        .put("status", Status.OPTIMAL)
                        .put("solver", "exact")
                        .put("bound", point.reliability())
                        .put("seconds", frontier.seconds())
                        .put("meetsFloor", frontier.meetsFloor(point))
                        .putAll(new DesignParts(frontier.problem(), point).json(List.of())))
                .toList();
        return Json.result()
                .putProblem(frontier.problem())
                .put("complete", frontier.isComplete())
                .put("seconds", frontier.seconds())
                .put("points", points);
    }

    @Override
    public Table table() {
        return table(false);
    }

    private Table table(boolean forPeople) {
        FigureColumns columns = FigureColumns.of(List.of(frontier.problem())).forPeople(forPeople);
        Table table = Table.of(columns.header(List.of(), List.of("nines", "meets floor", "design")));
        Optional<Evaluation> previous = Optional.empty();
        for (Evaluation point : frontier.points()) {
            DesignParts parts = new DesignParts(frontier.problem(), point);
            double nines = Math.abs(Math.log10(point.unreliability()));
            table.add(
                    columns.cells(Optional.of(parts)),
                    Double.isFinite(nines) ? Table.Figure.fixed(nines, 2) : new Table.Figure(nines, "infinite"),
                    frontier.problem().floor().isEmpty() ? "" : frontier.meetsFloor(point) ? "yes" : "no",
                    forPeople ? parts.lineAfter(previous) : parts.line());
            previous = Optional.of(point);
        }
        return table;
    }
}
