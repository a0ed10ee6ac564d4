package org.redalloc.io.internal.view;

import java.util.List;
import java.util.Optional;
import org.redalloc.format.internal.Keys;
import org.redalloc.internal.Document;
import org.redalloc.internal.Table;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.study.Parameter;
import org.redalloc.study.Sweep;

/** The result of {@code sweep}. */
public record SweepView(Sweep sweep) implements View {
    private Problem problem() {
        return sweep.points().get(0).solution().problem();
    }

    @Override
    public Document text() {
        long changes = sweep.points().stream().filter(Sweep.Point::changed).count();
        Document document = new Document()
                .paragraph(problem().name() + ": the best design changes at " + changes + " of "
                        + sweep.points().size() + " values of " + sweep.parameter())
                .add(table(false));
        if (sweep.parameter().equals(Parameter.missionTime().name())
                && !DesignParts.rateNote(problem(), true).isEmpty()) {
            document.paragraph("Components with a fixed reliability keep it at every mission time.");
        }
        DesignParts.rateNote(problem(), false).forEach(document::paragraph);
        return document;
    }

    @Override
    public Json json() {
        return Json.result()
                .putProblem(problem())
                .put("parameter", sweep.parameter())
                .put(
                        "points",
                        sweep.points().stream()
                                .map(point -> new Json()
                                        .put("value", point.value())
                                        .put("changed", point.changed())
                                        .putAll(new SolutionView(point.solution()).json()))
                                .toList());
    }

    @Override
    public Table table() {
        return ResourceLabels.withUnits(table(true), row -> problem());
    }

    /** Values may have been typed in another unit than the one that they are shown in. */
    private String labelled() {
        String name = sweep.parameter();
        return Keys.atEndOf(name)
                .filter(key -> key.plainUnit.isEmpty())
                .map(key -> Times.labelled(name, key.dimension, problem()))
                .orElse(ResourceLabels.heading(name, name.substring(name.lastIndexOf('.') + 1), List.of(problem())));
    }

    private Table table(boolean wholeDesigns) {
        FigureColumns columns = FigureColumns.of(List.of(problem())).forPeople(!wholeDesigns);
        Table table = Table.of(columns.header(
                List.of(wholeDesigns ? sweep.parameter() : labelled(), "status"), List.of("changed", "design")));
        Optional<Evaluation> previous = Optional.empty();
        for (Sweep.Point point : sweep.points()) {
            Optional<DesignParts> best = point.solution()
                    .best()
                    .map(design -> new DesignParts(point.solution().problem(), design));
            String design = best.isEmpty()
                    ? ""
                    : wholeDesigns
                            ? best.get().line()
                            : previous.isPresent() && !point.changed()
                                    ? "the same"
                                    : best.get().lineAfter(previous);
            table.add(
                    point.value(),
                    point.solution().status().toString(),
                    columns.cells(best),
                    point.changed() ? "yes" : "no",
                    design);
            previous = point.solution().best();
        }
        return table;
    }
}
