package org.redalloc.io.internal.view;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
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
            document.add(table(DesignParts::lineAfter));
        }
        DesignParts.rateNote(frontier.problem(), false).forEach(document::paragraph);
        return document;
    }

    @Override
    public Json json() {
        List<Json> points = frontier.points().stream()
                .map(point -> Json.result()
                        .put("problem", frontier.problem().name())
                        .put("status", Status.OPTIMAL)
                        .put("solver", "exact")
                        .put("bound", point.reliability())
                        .put("seconds", frontier.seconds())
                        .put("meetsFloor", frontier.meetsFloor(point))
                        .putAll(new DesignParts(frontier.problem(), point).json(List.of())))
                .toList();
        return Json.result()
                .put("problem", frontier.problem().name())
                .put("complete", frontier.isComplete())
                .put("seconds", frontier.seconds())
                .put("points", points);
    }

    @Override
    public Table table() {
        return table((parts, previous) -> parts.line());
    }

    private Table table(BiFunction<DesignParts, Optional<Evaluation>, String> design) {
        List<String> resources = frontier.problem().resources();
        Table table = Table.of(DesignParts.header(List.of(), resources, "nines", "meets floor", "design"));
        Optional<Evaluation> previous = Optional.empty();
        for (Evaluation point : frontier.points()) {
            DesignParts parts = new DesignParts(frontier.problem(), point);
            double nines = Math.abs(Math.log10(point.unreliability()));
            table.add(
                    parts.figures(resources),
                    Double.isFinite(nines) ? Table.Figure.fixed(nines, 2) : new Table.Figure(nines, "infinite"),
                    frontier.problem().minReliability().isEmpty() ? "" : frontier.meetsFloor(point) ? "yes" : "no",
                    design.apply(parts, previous));
            previous = Optional.of(point);
        }
        return table;
    }
}
