package org.redalloc.io.internal.view;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.redalloc.internal.Document;
import org.redalloc.internal.Table;
import org.redalloc.model.Problem;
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
        Set<String> resources = SolutionView.resources(
                comparison.entries().stream().map(Comparison.Entry::solution).toList());
        resources.remove(Problem.COST);
        Table table = Table.of(DesignParts.header(
                List.of("configuration", "status", "cost", "over cheapest"),
                resources,
                withDesigns ? new String[] {"MTTF", "design"} : new String[] {"MTTF"}));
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
                    best.map(parts -> parts.figures(resources)).orElse(DesignParts.noFigures(resources)),
                    best.isPresent() ? DesignParts.mttf(entry.mttf()) : "",
                    withDesigns ? List.of(best.map(DesignParts::line).orElse("")) : List.of());
        }
        return table;
    }
}
