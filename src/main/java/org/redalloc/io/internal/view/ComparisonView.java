package org.redalloc.io.internal.view;

import java.util.List;
import java.util.Optional;
import org.redalloc.internal.Document;
import org.redalloc.internal.Table;
import org.redalloc.study.Comparison;

/** The result of {@code compare}. */
public record ComparisonView(Comparison comparison) implements View {
    @Override
    public Document text() {
        Document document = new Document().add(figures());
        Table designs = Table.of("configuration", "design");
        for (Comparison.Entry entry : comparison.entries()) {
            designs.add(
                    entry.label(),
                    entry.solution()
                            .best()
                            .map(best -> new DesignParts(entry.solution().problem(), best).shortLine())
                            .orElse(String.join(" ", entry.solution().notes())));
        }
        document.add(designs);
        comparison.entries().stream()
                .map(entry -> entry.solution().problem())
                .flatMap(problem ->
                        DesignParts.rateNote(problem, problem.missionTime().isPresent()).stream())
                .distinct()
                .forEach(document::paragraph);
        return document;
    }

    @Override
    public Json json() {
        return Json.result()
                .put(
                        "results",
                        comparison.entries().stream()
                                .map(entry -> new Json()
                                        .put("label", entry.label())
                                        .put("extraCost", comparison.extraCost(entry))
                                        .put("mttf", entry.mttf())
                                        .putAll(new SolutionView(entry.solution()).json()))
                                .toList());
    }

    /** Returns the comparison without the designs. */
    public Table figures() {
        return table(false);
    }

    @Override
    public Table table() {
        return table(true);
    }

    private Table table(boolean withDesigns) {
        FigureColumns columns = FigureColumns.of(comparison.entries().stream()
                        .map(entry -> entry.solution().problem())
                        .toList())
                .withoutCost()
                .forPeople(!withDesigns);
        Table table = Table.of(columns.header(
                List.of("configuration", "status", "cost", "over cheapest"),
                withDesigns ? List.of("MTTF", "design") : List.of("MTTF")));
        for (Comparison.Entry entry : comparison.entries()) {
            Optional<DesignParts> best = entry.solution()
                    .best()
                    .map(design -> new DesignParts(entry.solution().problem(), design));
            table.add(
                    entry.label(),
                    entry.solution().status().toString(),
                    best.map(parts -> List.<Object>of(
                                    parts.evaluation().cost(),
                                    comparison.extraCost(entry).orElseThrow()))
                            .orElse(List.of("", "")),
                    columns.cells(best),
                    best.isPresent() ? DesignParts.mttf(entry.mttf()) : "",
                    withDesigns ? List.of(best.map(DesignParts::line).orElse("")) : List.of());
        }
        return table;
    }
}
