package org.redalloc.report.internal.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.redalloc.internal.Numbers;
import org.redalloc.io.internal.view.DesignParts;
import org.redalloc.io.internal.view.MeasureWords;
import org.redalloc.io.internal.view.SolutionView;
import org.redalloc.io.internal.view.TextWriter;
import org.redalloc.model.About;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.report.internal.text.NumberText;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Status;

/** What the template needs to present one problem. A part that does not apply is {@code false}. */
final class Section {
    private static final int MOST_NAMED = 10;

    private final Subject subject;
    private final NumberText numbers;
    private final Problem problem;
    private final FigureBudget budget;
    private final String prefix;
    /** Whether the one design that the inputs allow is shown, of which no optimum is worth claiming. */
    private final boolean isFixed;

    /** Takes a prefix that makes the section's anchors unique on the page. */
    Section(Subject subject, SolveOptions options, String prefix) {
        this.subject = subject;
        this.prefix = prefix;
        problem = subject.problem();
        numbers = subject.numbers();
        isFixed = subject.solution().isPresent() && subject.design().isPresent() && FixedDesign.isFixed(problem);
        budget = new FigureBudget(
                options, subject.solution().map(Solution::seconds).orElse(0.0));
    }

    Map<String, Object> model() {
        Map<String, Object> model = result(soFar -> {});
        model.put("inputs", new Inputs(subject).model());
        model.put("assumptions", Assumptions.of(problem));
        return model;
    }

    /** Returns the answer and the figures. The listener is told of them as they come in. */
    Map<String, Object> result(Consumer<Map<String, Object>> soFar) {
        Map<String, Object> model = new HashMap<>();
        model.put("name", problem.name());
        model.put("about", about());
        model.put(
                "remarks",
                problem.about().notes().lines().filter(line -> !line.isBlank()).toList());
        model.put(
                "answer",
                subject.solution()
                        .filter(solution -> !isFixed)
                        .map(this::answer)
                        .orElseGet(this::verdict));
        Optional<Evaluation> given =
                subject.design().filter(design -> isFixed || subject.solution().isEmpty());
        boolean broken = given.filter(design -> !design.isFeasible()).isPresent();
        String status = subject.solution()
                .filter(solution -> !isFixed)
                .map(solution -> solution.status().toString())
                .orElse("given");
        model.put(
                "status",
                given.isEmpty()
                        ? status
                        : (isFixed ? "fixed" : "given") + " design" + (broken ? ", not feasible" : ""));
        model.put("tone", broken ? Status.INFEASIBLE.toString() : status);
        model.put(
                "violations",
                subject.design().stream()
                        .flatMap(design -> design.violations().stream())
                        .map(numbers::finding)
                        .toList());
        model.put("violator", given.isPresent() ? "This design" : "The closest design");
        List<String> notes = new ArrayList<>();
        subject.solution().ifPresent(solution -> {
            new SolutionView(solution).gap().map(numbers::sentence).ifPresent(notes::add);
            solution.notes().stream().map(numbers::sentence).forEach(notes::add);
        });
        notes.addAll(subject.origin()
                .reading()
                .notes(subject.design().stream().map(Evaluation::design).toList()));
        subject.origin().warnings().forEach(warning -> notes.add("Warning: " + warning));
        model.put("notes", notes);
        subject.design()
                .ifPresent(design -> model.put(
                        "shown", new DesignSection(subject, design, budget).model(heading(), prefix, shown -> {
                                    model.put("shown", shown);
                                    soFar.accept(model);
                                })));
        notes.addAll(budget.notes());
        return model;
    }

    /** What is not given keeps its place, to be filled in by hand. */
    private List<Map<String, String>> about() {
        About about = problem.about();
        return List.of(
                Map.of("term", "Author", "text", about.author()),
                Map.of("term", "Revision", "text", about.revision()),
                Map.of("term", "Date", "text", about.date()));
    }

    private String heading() {
        boolean closest =
                subject.solution().filter(solution -> solution.best().isEmpty()).isPresent();
        return closest && !isFixed ? "The design that comes closest" : "Design";
    }

    private String answer(Solution solution) {
        if (solution.best().isEmpty()) {
            return solution.status() == Status.INFEASIBLE
                    ? "No design meets the constraints."
                    : "No design was found, and nothing is proven.";
        }
        String superlative = problem.minimized()
                .map(resource -> resource.equals(Problem.COST) ? "cheapest design" : "design of least " + resource)
                .orElse(MeasureWords.of(problem.measure()).superlative() + " design");
        String constraints = problem.floor()
                        .map(floor -> " that meets the floor of " + Numbers.plain(floor))
                        .orElse("")
                + (problem.limits().isEmpty() ? "" : " within the limits");
        List<String> fixed = problem.subsystems().stream()
                .filter(FixedDesign::isFixed)
                .map(Subsystem::name)
                .toList();
        return "The " + (solution.status() == Status.OPTIMAL ? superlative : "best design found") + constraints + " "
                + figures(solution.best().get()) + ". It is " + new SolutionView(solution).verdict() + "."
                + (fixed.isEmpty() ? "" : " The inputs fix the units of " + TextWriter.list(fixed, MOST_NAMED) + ".");
    }

    private String verdict() {
        Evaluation design = subject.design().orElseThrow();
        return (isFixed ? "The inputs fix the design, so nothing was chosen. It " : "The given design ")
                + figures(design) + ". It "
                + (design.isFeasible() ? "meets" : "does not meet")
                + " the constraints." + (isFixed ? "" : " It was evaluated as it stands, and a better one may exist.");
    }

    private String figures(Evaluation design) {
        boolean overMission =
                !problem.measure().isLongRun() && problem.missionTime().isPresent();
        String least = problem.minimized()
                .filter(resource -> !resource.equals(Problem.COST))
                .map(resource -> resource + " " + numbers.amount(resource, design.total(resource)) + " and ")
                .orElse("");
        return (Inputs.isPriced(problem) ? "costs " + numbers.amount(Problem.COST, design.cost()) + " and " : "")
                + "has " + least
                + new DesignParts(problem, design).inWords()
                + (overMission
                        ? " over a mission of "
                                + subject.typed()
                                        .time(
                                                "missionTime",
                                                problem.missionTime().getAsDouble())
                                + (problem.timeUnit().isEmpty() ? " time units" : "")
                        : "");
    }
}
