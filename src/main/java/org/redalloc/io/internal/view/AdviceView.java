package org.redalloc.io.internal.view;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.internal.Document;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.model.Allocation;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.Violation;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.internal.GroupUses;
import org.redalloc.solver.Status;
import org.redalloc.study.Advice;
import org.redalloc.study.Importance;
import org.redalloc.study.internal.CopiesStudy;
import org.redalloc.study.internal.Omissions;

/** What to do next with a design. */
public final class AdviceView implements View {
    /** What a reader must know of the {@linkplain #copiesTable table of the numbers of copies}. */
    public static final String COPIES_COMPARED =
            "Each row is the best design with that number of copies, when all else is chosen afresh. Units are those of one"
                    + " copy, and resources those of all. Each search has a short time limit, so a row may be left unproven.";

    private static final int MOST_NAMED = 6;
    /** With more subsystems than this, a design in a table is given by what differs. */
    private static final int MOST_SPELLED_OUT = 8;
    /** A margin this near 1 is within the accuracy of its search. */
    private static final double NO_MARGIN = 1e-9;

    private final Advice advice;
    private final Problem problem;
    private final Omissions omissions = new Omissions();
    private final List<String> sentences = new ArrayList<>();

    private final Function<BigDecimal, String> money;
    private final Optional<Importance> weakest;
    private final Optional<Advice.Bottleneck> bottleneck;
    private final Optional<Advice.NextUnit> nextUnit;
    private final OptionalDouble rateMargin;
    private final Optional<Advice.CommonCauseMargin> causeMargin;
    private final List<CopiesStudy.Row> copiesCompared;

    /** Computes each part of the advice, and leaves out with a note those that cannot be had. */
    public AdviceView(Advice advice) {
        this(advice, true, cost -> ResourceLabels.amount(cost, Problem.COST, advice.problem()));
    }

    private AdviceView(Advice advice, boolean comparesCopies, Function<BigDecimal, String> money) {
        this.money = money;
        this.advice = advice;
        problem = advice.problem();
        weakest = omissions.attempt("the weakest subsystem", advice::weakest);
        bottleneck = weakest.filter(found -> found.criticality() > 0)
                .flatMap(found -> omissions.attempt("the bottleneck", advice::bottleneck));
        weakest.ifPresent(found -> sentences.add(
                sentence(found) + bottleneck.map(AdviceView::sentence).orElse("")));
        Optional<Optional<Advice.NextUnit>> next = omissions.attempt("the best next unit", advice::nextUnit);
        nextUnit = next.flatMap(found -> found);
        next.ifPresent(found -> sentences.add(found.map(this::sentence)
                        .orElse("No further unit" + (hasPriceList() ? " that has a price" : "")
                                + (advice.untried().isEmpty() ? "" : " that was tried") + " would raise the "
                                + problem.measure() + ".")
                + cautions()));
        Optional<OptionalDouble> margin = omissions.attempt("the margin on failure rates", advice::failureRateMargin);
        rateMargin = margin.orElse(OptionalDouble.empty());
        margin.map(this::sentence).ifPresent(sentences::add);
        causeMargin = omissions
                .attempt("the margin on common cause", advice::commonCauseMargin)
                .flatMap(found -> found);
        causeMargin.map(AdviceView::sentence).ifPresent(sentences::add);
        copiesCompared = comparesCopies ? CopiesStudy.of(problem, advice.evaluation(), omissions) : List.of();
        sentences.addAll(omissions.notes());
    }

    /** Returns the advice in sentences, which need no search among the numbers of copies. Takes the way to write a cost. */
    public static List<String> sentences(Advice advice, Function<BigDecimal, String> money) {
        return List.copyOf(new AdviceView(advice, false, money).sentences);
    }

    /** Returns the best design with each number of copies, as alternatives to one design. */
    public static Table copiesTable(Problem problem, Evaluation design, List<CopiesStudy.Row> rows) {
        List<String> resources = problem.resources().stream()
                .filter(resource -> resource.equals(problem.minimized().orElse(Problem.COST))
                        || resource.equals(Problem.COST)
                        || problem.limits().containsKey(resource))
                .toList();
        List<String> header = new ArrayList<>(List.of("copies of", "number", "status"));
        resources.forEach(resource -> header.add(ResourceLabels.heading(resource, problem)));
        header.add(problem.measure().toString());
        header.addAll(problem.measure().isLongRun() ? List.of(Times.DOWNTIME) : List.of());
        header.add("best design");
        Table table = Table.of(header);
        for (CopiesStudy.Row row : rows) {
            List<Object> cells = new ArrayList<>(List.of(row.name(), row.number(), status(row.status())));
            row.best().ifPresent(best -> {
                DesignParts parts = new DesignParts(problem, best);
                resources.forEach(resource -> cells.add(best.total(resource)));
                cells.add(parts.reliability());
                parts.downtime().ifPresent(cells::add);
                cells.add(inWords(parts, design, row));
            });
            table.add(cells, Collections.nCopies(header.size() - cells.size(), ""));
        }
        return table;
    }

    private static String status(Status status) {
        return switch (status) {
            case OPTIMAL -> "proven";
            case FEASIBLE -> "not proven";
            case INFEASIBLE -> "infeasible";
            case UNKNOWN -> "none found, not proven";
        };
    }

    private static String inWords(DesignParts parts, Evaluation studied, CopiesStudy.Row row) {
        Design best = parts.evaluation().design();
        boolean isStudied = best.equals(studied.design());
        if (best.allocations().size() > MOST_SPELLED_OUT) {
            return isStudied ? "this design" : "this design, but " + parts.changesFrom(studied);
        }
        SystemModel model = SystemState.of(parts.evaluation()).model();
        Stream<String> others = parts.problem().copies().entrySet().stream()
                .filter(rule -> !rule.getValue().isFixed() && !rule.getKey().equals(row.name()))
                .map(rule ->
                        rule.getKey() + ": " + DesignParts.copies(best.copies().getOrDefault(rule.getKey(), 0)));
        Stream<String> built = IntStream.range(0, model.size())
                .filter(i -> model.instances(i).signum() > 0)
                .mapToObj(best.allocations()::get)
                .map(units -> units.subsystem() + ": " + DesignParts.units(units));
        return (isStudied ? "(this design) " : "")
                + Stream.concat(others, built).collect(Collectors.joining(" | "));
    }

    private static String names(List<String> subsystems) {
        int last = subsystems.size() - 1;
        if (last >= MOST_NAMED) {
            return subsystems.size() + " subsystems";
        }
        return (last == 0 ? "" : String.join(", ", subsystems.subList(0, last)) + " and ") + subsystems.get(last);
    }

    private String sentence(Importance found) {
        return found.criticality() == 0
                ? "No one subsystem's failure is decisive."
                : "The weakest subsystem is " + found.subsystem() + ": it is decisive in "
                        + Numbers.percent(found.criticality())
                        + " of " + MeasureWords.of(problem.measure()).failures() + ".";
    }

    private static String sentence(Advice.Bottleneck cause) {
        return switch (cause) {
            case UNITS -> "";
            case SWITCH ->
                " Its switch holds it back, which more units do not cure; it needs a better switch, or running spares.";
            case COMMON_CAUSE ->
                " Common cause holds it back, which more of the same units hardly cure; it needs separation, diversity or better units.";
            case COVERAGE ->
                " Failures that are not contained hold it back, and more units add to those; it needs a higher coverage or better units.";
            case CREWS -> " Waiting for repair holds it back; it needs more crews or quicker repairs.";
        };
    }

    private String sentence(Advice.NextUnit next) {
        List<String> broken = next.after().violated().stream()
                .filter(violation -> violation.kind() != Violation.Kind.FLOOR)
                .map(Violation::text)
                .toList();
        int index = problem.subsystems().stream().map(Subsystem::name).toList().indexOf(next.subsystem());
        Allocation after = next.after().design().allocations().get(index);
        boolean sameKind = after.redundancy()
                == advice.evaluation().design().allocations().get(index).redundancy();
        SystemState then = SystemState.of(next.after());
        GroupUses uses = then.model().subsystem(index).uses();
        boolean needsSwitch =
                uses.ofSwitch(SystemState.of(advice.evaluation()).group(index)).isEmpty()
                        && uses.ofSwitch(then.group(index))
                                        .getOrDefault(Problem.COST, BigDecimal.ZERO)
                                        .signum()
                                > 0;
        BigDecimal copies = then.model().instances(index);
        return "The best next unit is " + next.component() + " in " + next.subsystem()
                + (sameKind ? "" : " (" + after.redundancy() + ")")
                + (copies.compareTo(BigDecimal.ONE) == 0 ? "" : ", in each of its " + copies + " copies")
                + ": for a cost of "
                + money.apply(next.cost()) + (needsSwitch ? ", switch included," : "") + change(next)
                + (broken.isEmpty() ? "." : ", but then " + String.join(" and ", broken) + ".");
    }

    /** Gives each figure before and after, since one downtime alone could be taken for the saving. */
    private String change(Advice.NextUnit next) {
        DesignParts before = new DesignParts(problem, advice.evaluation());
        DesignParts after = new DesignParts(problem, next.after());
        String from = before.reliability().text();
        String to = after.reliability().text();
        return " it raises the " + problem.measure()
                + (from.equals(to) ? " by " + Numbers.significant(next.gain(), 3) : " from " + from + " to " + to)
                + before.downtime()
                        .flatMap(old -> after.downtime()
                                .filter(time -> !time.text().equals(old.text()))
                                .map(time ->
                                        " and cuts the downtime from " + old.text() + " to " + time.text() + " a year"))
                        .orElse("");
    }

    private boolean hasPriceList() {
        return problem.subsystems().stream()
                .flatMap(group -> group.components().stream())
                .anyMatch(unit -> !unit.totals().isEmpty());
    }

    private String cautions() {
        List<String> saturated = advice.saturated();
        List<String> untried = advice.untried();
        return (saturated.isEmpty() ? "" : " One more unit would do harm in " + names(saturated) + ".")
                + (untried.isEmpty()
                        ? ""
                        : " Some units were not tried in " + names(untried)
                                + ", where the group would be too large to evaluate.");
    }

    private String sentence(OptionalDouble margin) {
        if (margin.isEmpty()) {
            return "The margin on failure rates is undefined, because "
                    + (problem.floor().isEmpty() ? "there is no floor." : "three-state units have no rates.");
        }
        double factor = margin.getAsDouble();
        if (factor == 0 || Double.isInfinite(factor)) {
            return factor == 0
                    ? "The floor is missed however low the failure rates."
                    : "The floor is met however high the failure rates.";
        }
        if (Math.abs(factor - 1) < NO_MARGIN) {
            return "The floor is met exactly, so failure rates may not rise at all.";
        }
        return factor > 1
                ? "All failure rates may rise by " + Numbers.percent(factor - 1) + " before the floor is missed."
                : "All failure rates must fall by " + Numbers.percent(1 - factor) + " to meet the floor.";
    }

    private static String sentence(Advice.CommonCauseMargin margin) {
        List<String> parts = new ArrayList<>();
        if (!margin.subsystems().isEmpty()) {
            parts.add("The units in " + names(margin.subsystems()) + " are taken to fail independently. "
                    + (Double.isInfinite(margin.beta())
                            ? "The floor is met even if all their failures are common."
                            : "The floor is missed if more than " + share(margin.beta())
                                    + " of their failures are common (commonCause: "
                                    + Numbers.significant(margin.beta(), 3) + ")."));
        }
        if (!margin.excluded().isEmpty()) {
            parts.add("Common cause was not tried in " + names(margin.excluded())
                    + ", because it is not defined for those units.");
        }
        return String.join(" ", parts);
    }

    /** A tiny percentage is hard to read. */
    private static String share(double fraction) {
        return fraction >= 1e-5 || fraction == 0
                ? Numbers.percent(fraction)
                : "1 in " + Numbers.significant(1 / fraction, 3);
    }

    @Override
    public Document text() {
        Document document = new Document()
                .paragraph(problem.name() + ": cost "
                        + money.apply(advice.evaluation().cost()) + ", "
                        + new DesignParts(problem, advice.evaluation()).inWords());
        sentences.forEach(document::paragraph);
        if (!copiesCompared.isEmpty()) {
            document.add(copiesTable(problem, advice.evaluation(), copiesCompared))
                    .paragraph(COPIES_COMPARED);
        }
        DesignParts.rateNote(problem, problem.floor().isPresent()).forEach(document::paragraph);
        return document;
    }

    private Optional<String> bottleneckKey() {
        return bottleneck.map(cause -> switch (cause) {
            case UNITS -> "units";
            case SWITCH -> "switch";
            case COMMON_CAUSE -> "commonCause";
            case CREWS -> "crews";
            case COVERAGE -> "coverage";
        });
    }

    @Override
    public Json json() {
        return Json.result()
                .putProblem(problem)
                .put(
                        "weakest",
                        weakest.map(found -> new Json()
                                .put("subsystem", found.subsystem())
                                .put("birnbaum", found.birnbaum())
                                .put("criticality", found.criticality())
                                .put("bottleneck", bottleneckKey())))
                .put(
                        "nextUnit",
                        nextUnit.map(next -> new Json()
                                .put("subsystem", next.subsystem())
                                .put("component", next.component())
                                .put("cost", next.cost())
                                .put("gain", next.gain())
                                .putProbability(
                                        problem.measure(),
                                        Optional.of(next.after().survival()))
                                .put("violations", next.after().violations())))
                .put("failureRateMargin", rateMargin)
                .put("commonCauseMargin", causeMargin.map(Advice.CommonCauseMargin::beta))
                .putAll(new DesignParts(problem, advice.evaluation()).json(List.of()))
                .putAll(
                        copiesCompared.isEmpty()
                                ? new Json()
                                : new Json()
                                        .put(
                                                "copiesCompared",
                                                copiesCompared.stream()
                                                        .map(this::json)
                                                        .toList()))
                .put("notes", sentences);
    }

    private Json json(CopiesStudy.Row row) {
        return new Json()
                .put("name", row.name())
                .put("number", row.number())
                .put("chosen", row.chosen())
                .put("status", row.status())
                .put("best", row.best().map(best -> new DesignParts(problem, best).json(List.of())));
    }

    @Override
    public Table table() {
        return Table.of(
                        "problem",
                        "weakest subsystem",
                        "criticality",
                        "next subsystem",
                        "next component",
                        "next cost",
                        "next gain",
                        "failure rate margin",
                        "common cause margin",
                        "bottleneck")
                .add(
                        problem.name(),
                        weakest.map(found ->
                                        List.<Object>of(found.subsystem(), Table.Figure.brief(found.criticality())))
                                .orElse(List.of("", "")),
                        nextUnit.map(next -> List.<Object>of(
                                        next.subsystem(),
                                        next.component(),
                                        next.cost(),
                                        Table.Figure.brief(next.gain())))
                                .orElse(Collections.nCopies(4, "")),
                        rateMargin.isPresent() ? Table.Figure.brief(rateMargin.getAsDouble()) : "",
                        causeMargin
                                .filter(margin -> !margin.subsystems().isEmpty())
                                .<Object>map(margin -> Table.Figure.brief(margin.beta()))
                                .orElse(""),
                        bottleneckKey().orElse(""));
    }

    @Override
    public List<String> tableNotes() {
        return omissions.notes();
    }
}
