package org.redalloc.report.internal.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.view.AdviceView;
import org.redalloc.io.internal.view.DesignParts;
import org.redalloc.io.internal.view.TextWriter;
import org.redalloc.io.internal.view.Times;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.report.internal.diagram.BlockDiagram;
import org.redalloc.report.internal.text.NumberText;
import org.redalloc.structure.Copies;
import org.redalloc.study.Advice;
import org.redalloc.study.Cuts;
import org.redalloc.study.Importance;
import org.redalloc.study.internal.CopiesStudy;
import org.redalloc.study.internal.DesignAnalysis;

/** What the report says of one design. Each figure that takes work is computed under the {@link FigureBudget}. */
final class DesignSection {
    /** With more subsystems in use than this, the most critical are listed and the rest folded away. */
    static final int MOST_LISTED = 60;

    private static final int MOST_RANKED = 15;
    private static final int MOST_NAMED = 100;

    private final Problem problem;
    private final Evaluation design;
    private final Subject subject;
    private final NumberText numbers;
    private final FigureBudget budget;
    private final DesignParts parts;
    private final DesignAnalysis analysis;
    /** The subsystems that have units. One that has none has always failed, so it would rank with whatever it could back up. */
    private final List<Integer> installed;

    private final Map<String, Object> model = new HashMap<>();

    DesignSection(Subject subject, Evaluation design, FigureBudget budget) {
        this.subject = subject;
        numbers = subject.numbers();
        problem = subject.problem();
        this.design = design;
        this.budget = budget;
        parts = new DesignParts(problem, design);
        analysis = DesignAnalysis.of(problem, design, budget);
        installed = installed(design);
    }

    static List<Integer> installed(Evaluation design) {
        return IntStream.range(0, design.subsystems().size())
                .filter(i -> SystemState.of(design).units(i).signum() > 0)
                .boxed()
                .toList();
    }

    /**
     * The figures come in the order of their worth to a reader, since time may run out. The listener gets the quick ones first, and
     * then all but the frontier.
     */
    Map<String, Object> model(String heading, String prefix, Consumer<Map<String, Object>> soFar) {
        model.put("heading", heading);
        put(
                "diagram",
                budget.attempt("the block diagram", () -> BlockDiagram.of(problem, design, subject.typed(), prefix)));
        List<Importance> importances = analysis.importances();
        List<Integer> critical =
                highest(i -> importances.isEmpty() ? 0 : importances.get(i).criticality());
        subsystems(critical);
        put("copies", parts.copies().map(this::copies));
        soFar.accept(model);
        cuts();
        Charts charts = new Charts(problem, analysis);
        List<Object> drawn = new ArrayList<>();
        if (!importances.isEmpty() && !critical.isEmpty()) {
            drawn.add(charts.importance(critical, installed.size()));
        }
        Table totals = parts.totals();
        analysis.outages().ifPresent(outages -> {
            String name = problem.timeUnit().isPresent() ? "outages per year" : "failure frequency";
            parts.addOutages(totals, outages, name, Charts.perYear(problem));
            if (outages.failureFrequency() > 0) {
                drawn.add(charts.outages(highest(analysis::failureFrequency), installed.size()));
            }
        });
        if (analysis.whyNoMttf().isEmpty()) {
            analysis.mttf().ifPresent(mttf -> parts.addMttf(totals, mttf));
            charts.curve().ifPresent(drawn::add);
        }
        model.put("totals", TemplateTables.model(numbers.results(totals)));
        put("absent", undefinedFigures());
        model.put("charts", drawn);
        put(
                "advice",
                budget.attempt(
                                "the advice",
                                () -> AdviceView.sentences(
                                        Advice.on(problem, design), cost -> numbers.amount(Problem.COST, cost)))
                        .map(sentences -> Map.of(
                                "sentences",
                                sentences.stream().map(numbers::finding).toList())));
        put(
                "copiesCompared",
                Optional.of(CopiesStudy.of(problem, design, budget))
                        .filter(rows -> !rows.isEmpty())
                        .map(rows ->
                                captioned(AdviceView.copiesTable(problem, design, rows), AdviceView.COPIES_COMPARED)));
        soFar.accept(model);
        put(
                "frontier",
                Inputs.isPriced(problem) && (subject.loss().isPresent() || !FixedDesign.isFixed(problem))
                        ? new FrontierChart(subject, design).model(budget)
                        : Optional.empty());
        return model;
    }

    private Map<String, Object> copies(Table table) {
        return captioned(
                table,
                DesignParts.ONE_COPY + " Its importance is that of all its copies together. The design has "
                        + parts.size() + ".");
    }

    private Map<String, Object> captioned(Table table, String caption) {
        return Map.of("table", TemplateTables.model(numbers.results(table)), "caption", numbers.sentence(caption));
    }

    private void put(String key, Optional<?> part) {
        model.put(key, part.isPresent() ? part.get() : false);
    }

    private List<Integer> highest(ToDoubleFunction<Integer> value) {
        return installed.stream()
                .sorted(Comparator.comparingDouble(value).reversed())
                .limit(MOST_RANKED)
                .toList();
    }

    private Optional<String> undefinedFigures() {
        if (analysis.areOutagesUndefined()) {
            boolean loadVaries = SystemModel.of(problem).shares().length > 1;
            return Optional.of("The failure frequency is undefined "
                    + (loadVaries ? "under a load curve." : "without a repair time for each unit."));
        }
        return analysis.whyNoMttf()
                .filter(reason -> !problem.measure().isLongRun())
                .map(reason -> "R(t) and the MTTF are undefined, because " + reason + ".");
    }

    private void subsystems(List<Integer> ranked) {
        DesignTable table = new DesignTable(subject, design, analysis.importances());
        boolean isRanked = !analysis.importances().isEmpty();
        boolean large = installed.size() > MOST_LISTED;
        model.put("subsystems", TemplateTables.model(table.rows(large ? ranked : installed)));
        model.put("allSubsystems", large ? TemplateTables.model(table.rows(installed), true) : false);
        model.put(
                "summary",
                large
                        ? "The design has " + NumberText.grouped(parts.size()) + ". These are the "
                                + (isRanked ? MOST_RANKED + " most critical." : "first " + MOST_RANKED + ".")
                        : false);
        model.put("explanations", table.captions());
        model.put("leftOut", listed(names(i -> SystemState.of(design).units(i).signum() == 0)));
    }

    private List<String> names(IntPredicate test) {
        return IntStream.range(0, problem.subsystems().size())
                .filter(test)
                .mapToObj(i -> problem.subsystems().get(i).name())
                .toList();
    }

    private static Object listed(List<String> names) {
        return names.isEmpty() ? false : TextWriter.list(names, MOST_NAMED);
    }

    private void cuts() {
        put(
                "singlePoints",
                analysis.singlePoints()
                        .map(names -> Map.of(
                                "names", listed(names), "works", design.reliability() > 0, "caveats", caveats())));
        put(
                "cuts",
                analysis.minimalCutSets(Cuts.DEFAULT_COUNT)
                        .filter(found -> !found.isEmpty())
                        .map(this::cutTable));
        model.put("hasFailures", Stream.of("cuts", "singlePoints").anyMatch(key -> model.get(key) instanceof Map));
    }

    /** Spares do not help against these, so a reader must not take the list of single points for the whole story. */
    private List<String> caveats() {
        String defeats = " can defeat the spares in: ";
        return Stream.of(
                        Map.entry("One failed changeover" + defeats, analysis.exposedToSwitch()),
                        Map.entry("One failure that is not contained" + defeats, analysis.exposedToCoverage()),
                        Map.entry("One common-cause shock" + defeats, analysis.exposedToCommonCause()),
                        Map.entry(
                                "Even a changeover that succeeds is an outage in: ",
                                analysis.exposedToChangeoverTime()))
                .filter(cause -> !cause.getValue().isEmpty())
                .map(cause -> cause.getKey() + listed(cause.getValue()) + ".")
                .toList();
    }

    /** All the copies of a name are one member of a cut, which fails with so many of them. */
    private String describe(Cuts.Failure failure) {
        Copies rule = problem.copies().get(failure.subsystem());
        int number = design.design().copies().getOrDefault(failure.subsystem(), 0);
        int failed = rule == null ? 0 : number - rule.requiredOf(number) + 1;
        return failure.describe() + (number > 1 && failed > 0 ? " (" + failed + " of its " + number + " copies)" : "");
    }

    private Map<String, Object> cutTable(List<Cuts.Cut> cuts) {
        Table table = Table.of(
                problem.copies().isEmpty() ? "subsystems that fail" : "what fails",
                "probability",
                Times.DOWNTIME,
                "share of " + problem.measure().complement());
        for (Cuts.Cut cut : cuts) {
            double share = cut.chance() / design.unreliability();
            table.add(
                    cut.failures().stream().map(this::describe).collect(Collectors.joining(" and ")),
                    new Table.Figure(cut.chance(), Numbers.significant(cut.chance(), 3)),
                    parts.downtime(cut.chance()).map(Object.class::cast).orElse(""),
                    design.unreliability() == 0 ? "" : new Table.Figure(share, Numbers.percent(share)));
        }
        return TemplateTables.model(TemplateTables.withoutBlankColumns(table.header(), table.rows()));
    }
}
