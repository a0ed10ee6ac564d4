package org.redalloc.io.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.redalloc.internal.Document;
import org.redalloc.internal.Table;
import org.redalloc.model.Measure;
import org.redalloc.model.Problem;
import org.redalloc.study.Comparison;
import org.redalloc.study.internal.Omissions;

/** The result of {@code compare}. */
public final class ComparisonView implements View {
    private final Comparison comparison;
    private final List<Problem> problems;
    private final Omissions omissions = new Omissions();
    /** For each entry, nothing if its mean time to failure had to be left out. */
    private final List<Optional<OptionalDouble>> mttfs;

    public ComparisonView(Comparison comparison) {
        this(comparison, entry -> () -> false);
    }

    /** Takes the means to start the clock for each entry's mean time to failure. */
    public ComparisonView(Comparison comparison, Function<Comparison.Entry, BooleanSupplier> deadline) {
        this.comparison = comparison;
        problems = comparison.entries().stream()
                .map(entry -> entry.solution().problem())
                .toList();
        mttfs = comparison.entries().stream()
                .map(entry -> entry.solution().best().isEmpty()
                                || entry.solution().problem().measure().isLongRun()
                        ? Optional.of(OptionalDouble.empty())
                        : omissions.attempt("the MTTF of " + entry.label(), deadline.apply(entry), entry::mttf))
                .toList();
    }

    @Override
    public Document text() {
        Document document = new Document().add(figures());
        Table designs = Table.of("configuration", "design");
        for (Comparison.Entry entry : comparison.entries()) {
            designs.add(
                    entry.label(),
                    parts(entry)
                            .map(DesignParts::shortLine)
                            .orElse(String.join(" ", entry.solution().notes())));
        }
        document.add(designs);
        problems.stream()
                .flatMap(problem ->
                        DesignParts.rateNote(problem, problem.missionTime().isPresent()).stream())
                .distinct()
                .forEach(document::paragraph);
        omissions.notes().forEach(document::paragraph);
        return document;
    }

    private static Optional<DesignParts> parts(Comparison.Entry entry) {
        return entry.solution()
                .best()
                .map(best -> new DesignParts(entry.solution().problem(), best));
    }

    @Override
    public Json json() {
        List<Json> results = new ArrayList<>();
        for (Comparison.Entry entry : comparison.entries()) {
            results.add(new Json()
                    .put("label", entry.label())
                    .put("extraCost", comparison.extraCost(entry))
                    .put("mttf", mttfs.get(results.size()))
                    .putAll(new SolutionView(entry.solution()).json()));
        }
        return Json.result().put("results", results).put("notes", omissions.notes());
    }

    /** Returns the comparison for people, without the designs. */
    public Table figures() {
        boolean agree = problems.stream().map(Problem::resourceUnits).distinct().count() < 2;
        return agree ? table(true) : ResourceLabels.withUnits(table(true), problems::get);
    }

    @Override
    public Table table() {
        return ResourceLabels.withUnits(table(false), problems::get);
    }

    @Override
    public List<String> tableNotes() {
        return omissions.notes();
    }

    private Table table(boolean forPeople) {
        FigureColumns columns = FigureColumns.of(problems).withoutCost().forPeople(forPeople);
        boolean withMttf = !forPeople || !columns.measures().stream().allMatch(Measure::isLongRun);
        boolean mixedUnits = problems.stream().map(Problem::timeUnit).distinct().count() > 1;
        List<String> after = new ArrayList<>();
        if (withMttf) {
            after.add(
                    forPeople && !mixedUnits && !problems.isEmpty() ? Times.labelled("MTTF", problems.get(0)) : "MTTF");
        }
        after.addAll(forPeople ? List.of() : List.of("design"));
        after.addAll(withMttf && mixedUnits ? List.of("time unit") : List.of());
        Table table = Table.of(columns.header(
                List.of("configuration", "status", columns.heading("cost", Problem.COST), "over cheapest"), after));
        for (Comparison.Entry entry : comparison.entries()) {
            Optional<DesignParts> best = parts(entry);
            int row = table.rows().size();
            List<Object> last = new ArrayList<>();
            if (withMttf) {
                last.add(best.flatMap(parts -> mttfs.get(row))
                        .<Object>map(DesignParts::mttf)
                        .orElse(""));
            }
            if (!forPeople) {
                last.add(best.map(DesignParts::line).orElse(""));
            }
            if (withMttf && mixedUnits) {
                last.add(problems.get(row).timeUnit().map(Object::toString).orElse(""));
            }
            table.add(
                    entry.label(),
                    entry.solution().status().toString(),
                    best.<Object>map(parts -> parts.evaluation().cost()).orElse(""),
                    comparison.extraCost(entry).map(Object.class::cast).orElse(""),
                    columns.cells(best),
                    last);
        }
        return table;
    }
}
