package org.redalloc.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.view.AdviceView;
import org.redalloc.io.internal.view.DesignParts;
import org.redalloc.io.internal.view.SolutionView;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Status;
import org.redalloc.study.Advice;
import org.redalloc.study.Importance;

/** What the template needs to present one solution. A part that does not apply is {@code false}. */
final class Section {
    /** With more subsystems than this, only the most critical are listed. */
    static final int MOST_LISTED = 60;

    private static final int MOST_BARS = 15;

    private final Solution solution;
    private final Problem problem;
    private final SolveOptions options;

    Section(Solution solution, SolveOptions options) {
        this.solution = solution;
        this.options = options;
        problem = solution.problem();
    }

    Map<String, Object> model() {
        SolutionView view = new SolutionView(solution);
        Map<String, Object> model = new HashMap<>();
        model.put("name", problem.name());
        model.put("status", solution.status().toString());
        model.put("answer", answer(view));
        List<String> notes = new ArrayList<>(view.gap().stream().toList());
        notes.addAll(solution.notes());
        notes.addAll(problem.warnings());
        model.put("notes", notes);
        model.put(
                "shown",
                solution.best().or(solution::closest).<Object>map(this::design).orElse(false));
        return model;
    }

    private String answer(SolutionView view) {
        if (solution.best().isEmpty()) {
            return solution.status() == Status.INFEASIBLE
                    ? "No design meets the constraints."
                    : "No design was found, and nothing is proven.";
        }
        Evaluation best = solution.best().get();
        String reliability = new DesignParts(problem, best).reliability().text();
        String superlative = problem.minimized()
                .map(resource -> resource.equals(Problem.COST) ? "cheapest design" : "design of least " + resource)
                .orElse("most reliable design");
        String constraints = problem.minReliability()
                        .map(floor -> " that meets the floor of " + Numbers.plain(floor))
                        .orElse("")
                + (problem.limits().isEmpty() ? "" : " within the limits");
        return "The " + (solution.status() == Status.OPTIMAL ? superlative : "best design found") + constraints
                + " costs " + Numbers.plain(best.cost()) + " and has reliability " + reliability + ". It is "
                + view.verdict() + ".";
    }

    private Map<String, Object> design(Evaluation design) {
        DesignParts parts = new DesignParts(problem, design);
        List<Importance> importances = Importance.of(problem, design.design());
        List<Integer> byCriticality = IntStream.range(0, importances.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -importances.get(i).criticality()))
                .toList();
        Table subsystems = parts.subsystems(importances);
        boolean large = importances.size() > MOST_LISTED;
        Evaluator evaluator = Evaluator.of(problem);
        OptionalDouble mttf = evaluator.mttf(design.design());
        Charts charts = new Charts(problem, design, options);
        Map<String, Object> model = new HashMap<>();
        model.put("heading", solution.best().isPresent() ? "Design" : "The design that comes closest");
        model.put(
                "subsystems",
                table(
                        large
                                ? new Table(
                                        subsystems.header(),
                                        byCriticality.stream()
                                                .limit(MOST_BARS)
                                                .map(subsystems.rows()::get)
                                                .toList())
                                : subsystems));
        model.put(
                "summary",
                large
                        ? "The design has " + parts.shortLine() + ". The " + MOST_BARS
                                + " most critical are listed; solve gives them all."
                        : false);
        model.put("totals", table(parts.totals().add("MTTF", DesignParts.mttf(mttf), "")));
        model.put("advice", new AdviceView(Advice.on(problem, design.design())).sentences());
        model.put("diagram", new BlockDiagram(problem, design).model());
        model.put(
                "timeless",
                evaluator.whyTimeless().<Object>map(reason -> reason).orElse(false));
        model.put("rateNotes", DesignParts.rateNote(problem, mttf.isPresent()));
        model.put("curve", mttf.isPresent() ? charts.curve() : false);
        model.put("frontier", charts.frontier());
        model.put(
                "importance",
                Charts.importance(byCriticality.stream()
                        .limit(MOST_BARS)
                        .map(importances::get)
                        .toList()));
        return model;
    }

    static Map<String, Object> table(Table table) {
        IntPredicate numeric = column -> table.rows().stream().anyMatch(row -> !(row.get(column) instanceof String));
        Function<List<?>, Object> cells = row -> IntStream.range(0, row.size())
                .mapToObj(column -> Map.of("text", Table.text(row.get(column)), "numeric", numeric.test(column)))
                .toList();
        return Map.of(
                "header",
                cells.apply(table.header()),
                "rows",
                table.rows().stream()
                        .map(row -> Map.of("cells", cells.apply(row)))
                        .toList());
    }
}
