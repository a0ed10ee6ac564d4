package org.redalloc.io.internal.view;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.internal.Document;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.internal.Table.Figure;
import org.redalloc.lifetime.Grades;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Load;
import org.redalloc.model.Outages;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.structure.internal.Level;
import org.redalloc.study.Importance;

/** The pieces that every view of a design shares. */
public record DesignParts(Problem problem, Evaluation evaluation) {
    /** Beyond this many subsystems, a design does not fit in one cell of a table for people. */
    private static final int MOST_IN_A_CELL = 20;

    /** What a reader must know of a design with copies. */
    public static final String ONE_COPY =
            "A subsystem's units and probability are those of one copy, and its resources those of all.";

    static Figure figure(Probability survival) {
        return new Figure(
                survival.reliability(), Numbers.reliability(survival.reliability(), survival.unreliability()));
    }

    private static Figure share(double value) {
        return value == 0 || value >= 1e-4 ? Figure.fixed(value, 6) : new Figure(value, Numbers.significant(value, 3));
    }

    static Figure mttf(OptionalDouble mttf) {
        double mean = mttf.orElse(Double.NaN);
        return Double.isFinite(mean)
                ? new Figure(mean, Numbers.significant(mean, 8))
                : new Figure(Double.NaN, mttf.isEmpty() ? "undefined" : "infinite");
    }

    /** Returns the value of the measure, with enough digits to tell it from the floor. */
    public Figure reliability() {
        return new Figure(
                evaluation.reliability(),
                Numbers.reliability(
                        evaluation.reliability(),
                        evaluation.unreliability(),
                        problem.floor().orElse(BigDecimal.ZERO)));
    }

    Figure unreliability() {
        return Figure.brief(evaluation.unreliability());
    }

    /** Returns the downtime per year, if the measure has one. */
    public Optional<Figure> downtime() {
        return downtime(evaluation.unreliability());
    }

    /** Returns the downtime per year that a probability of failure stands for, if the measure has one. */
    public Optional<Figure> downtime(double failure) {
        return problem.measure().isLongRun() ? Optional.of(Times.downtime(failure)) : Optional.empty();
    }

    /** Returns the measure and its value for a sentence, such as {@code availability 0.999900 (down 52.6 min a year)}. */
    public String inWords() {
        return problem.measure() + " " + reliability().text()
                + downtime().map(time -> " (down " + time.text() + " a year)").orElse("");
    }

    /** Returns a subsystem's units, and their kind of redundancy unless that is active. */
    public static String units(Allocation allocation) {
        return allocation.describeUnits() + kind(allocation);
    }

    /** Returns the kind of redundancy to put after some units, which is nothing if that is active. */
    public static String kind(Allocation allocation) {
        return allocation.redundancy() == Redundancy.ACTIVE ? "" : " (" + allocation.redundancy() + ")";
    }

    private String describe(int subsystem, Design design) {
        Allocation allocation = design.allocations().get(subsystem);
        return allocation.subsystem() + ": " + withGrades(problem.subsystems().get(subsystem), allocation)
                + kind(allocation);
    }

    /** Returns the whole design on one line. */
    String line() {
        return String.join(" | ", choices(evaluation.design()));
    }

    /** Returns each number of copies, and then each allocation. */
    private List<String> choices(Design design) {
        return Stream.concat(
                        design.copies().entrySet().stream()
                                .map(copies -> copies.getKey() + ": " + copies(copies.getValue())),
                        IntStream.range(0, design.allocations().size()).mapToObj(i -> describe(i, design)))
                .toList();
    }

    public static String copies(int number) {
        return number + (number == 1 ? " copy" : " copies");
    }

    /** Returns the design on one line if that can be read, and otherwise its size. */
    public String shortLine() {
        return problem.subsystems().size() <= MOST_IN_A_CELL ? line() : size();
    }

    /** Returns its number of units and subsystems, in words. */
    public String size() {
        int subsystems = problem.subsystems().size();
        BigDecimal units = IntStream.range(0, subsystems)
                .mapToObj(SystemState.of(evaluation)::units)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return Numbers.plain(units)
                + (units.compareTo(BigDecimal.ONE) == 0 ? " unit in " : " units in ")
                + subsystems
                + (subsystems == 1 ? " subsystem" : " subsystems")
                + (problem.copies().isEmpty() ? "" : ", with all copies counted");
    }

    /** Returns the subsystems in which it differs from another design. */
    public String changesFrom(Evaluation other) {
        List<String> changes = new ArrayList<>(choices(evaluation.design()));
        changes.removeAll(new HashSet<>(choices(other.design())));
        return changes.size() <= MOST_IN_A_CELL
                ? String.join(" | ", changes)
                : "changes in " + changes.size() + " subsystems";
    }

    /** Returns the design whole if it is small or the first of a list, and otherwise what changed. */
    String lineAfter(Optional<Evaluation> previous) {
        return previous.isEmpty() || problem.subsystems().size() <= 4
                ? shortLine()
                : "then " + changesFrom(previous.get());
    }

    /** Returns false if the problem has no mission time, so that the evaluation's probabilities mean nothing. */
    boolean hasProbabilities() {
        return !problem.lacksMissionTime();
    }

    List<String> subsystemHeader(boolean forPeople, boolean withProbability, boolean withImportance) {
        List<String> header = new ArrayList<>(List.of("subsystem", "redundancy", "units"));
        problem.resources()
                .forEach(resource -> header.add(forPeople ? ResourceLabels.heading(resource, problem) : resource));
        header.addAll(withProbability ? List.of(problem.measure().toString()) : List.of());
        header.addAll(withImportance ? List.of("birnbaum", "criticality") : List.of());
        header.addAll(problem.copies().isEmpty() ? List.of() : List.of("copies"));
        return header;
    }

    /** Returns a row for each subsystem, with its importance if that is given. */
    public Table subsystems(List<Importance> importances) {

        Table table = Table.of(subsystemHeader(true, hasProbabilities(), !importances.isEmpty()));
        for (int i = 0; i < problem.subsystems().size(); i++) {
            Subsystem subsystem = problem.subsystems().get(i);
            Allocation allocation = evaluation.design().allocations().get(i);
            List<BigDecimal> uses = new ArrayList<>();
            for (String resource : problem.resources()) {
                uses.add(evaluation.use(i, resource));
            }
            table.add(
                    subsystem.name(),
                    allocation.redundancy() + need(subsystem),
                    withGrades(subsystem, allocation),
                    uses,
                    hasProbabilities() ? List.of(figure(evaluation.subsystems().get(i))) : List.of(),
                    importances.isEmpty()
                            ? List.of()
                            : List.of(
                                    share(importances.get(i).birnbaum()),
                                    share(importances.get(i).criticality())),
                    problem.copies().isEmpty()
                            ? List.of()
                            : List.of(SystemState.of(evaluation).model().instances(i)));
        }
        return table;
    }

    /** Returns a row for each name that has copies, inner ones first, if there are any. */
    public Optional<Table> copies() {
        SystemState state = SystemState.of(evaluation);
        SystemModel model = state.model();
        List<String> header = new ArrayList<>(List.of("copies of", "number", "must work", "allowed"));
        header.addAll(hasProbabilities() ? List.of(problem.measure() + " of one", "of enough") : List.of());
        Table table = Table.of(header);
        for (int index = 0; index < model.votes().size(); index++) {
            Level level = model.hierarchy().levels().get(index);
            int number = model.votes().get(index).copies();
            table.add(
                    level.name,
                    number,
                    level.rule.required().isEmpty() ? "all" : level.rule.requiredOf(number),
                    level.rule.isFixed() ? "" + level.rule.max() : level.rule.least() + " to " + level.rule.max(),
                    hasProbabilities()
                            ? List.of(figure(state.ofOneCopy(index)), figure(state.ofVote(index)))
                            : List.of());
        }
        return Optional.of(table).filter(any -> model.hasCopies());
    }

    /** Adds the subsystems to a document, and then any copies. */
    Document addTo(Document document, List<Importance> importances) {
        document.add(subsystems(importances));
        copies().ifPresent(table -> document.add(table).paragraph(ONE_COPY));
        return document;
    }

    /** Returns the units, and says what a grade is a number of. */
    public static String withGrades(Subsystem subsystem, Allocation allocation) {
        return allocation.grades().size() != 1 || allocation.units().size() > 1
                ? allocation.describeUnits()
                : subsystem.components().stream()
                        .filter(component -> allocation.grades().containsKey(component.name()))
                        .map(component -> {
                            Grades range = component.grades().orElseThrow();
                            return allocation.unitCount() + " x " + component.name() + " at " + range.kind() + " "
                                    + range.withUnit(Objects.requireNonNull(
                                            allocation.grades().get(component.name())));
                        })
                        .findFirst()
                        .orElseThrow();
    }

    private String need(Subsystem subsystem) {
        if (subsystem.demand().isPresent()) {
            return ", demand " + Numbers.plain(subsystem.demand().get());
        }
        if (subsystem.hasCapacities() && !problem.loadCurve().isEmpty()) {
            return (problem.loadCurve().size() > 1 ? ", demand up to " : ", demand ")
                    + Numbers.plain(problem.loadCurve().stream()
                            .filter(load -> load.share().signum() > 0)
                            .map(Load::amount)
                            .reduce(BigDecimal.ZERO, BigDecimal::max));
        }
        return subsystem.required() > 1 ? ", " + subsystem.required() + " required" : "";
    }

    /** Returns the totals beside what the problem asks of each. */
    public Table totals() {
        Table table = Table.of("total", "design", "goal");
        evaluation
                .resources()
                .forEach((resource, total) -> table.add(
                        ResourceLabels.heading(resource, problem),
                        total,
                        goal(
                                problem.minimized().equals(Optional.of(resource)),
                                "minimize",
                                Optional.ofNullable(problem.limits().get(resource)),
                                "at most ")));
        if (!hasProbabilities()) {
            return table;
        }
        Optional<BigDecimal> allowed = problem.floor().map(BigDecimal.ONE::subtract);
        table.add(
                        problem.measure().toString(),
                        reliability(),
                        goal(problem.minimized().isEmpty(), "maximize", problem.floor(), "at least "))
                .add(problem.measure().complement(), unreliability(), goal(false, "", allowed, "at most "));
        downtime()
                .ifPresent(time -> table.add(
                        Times.DOWNTIME,
                        time,
                        allowed.map(most -> "at most "
                                        + Times.downtime(most.doubleValue()).text())
                                .orElse("")));
        return table;
    }

    /** Adds the length of the mission to the totals, since a plain number may not have been read in the unit that was meant. */
    Table withMission(Table totals) {
        if (!problem.measure().isLongRun() && problem.missionTime().isPresent()) {
            String length = Numbers.significant(problem.missionTime().getAsDouble(), 12);
            totals.add(
                    "mission time",
                    "",
                    length + problem.timeUnit().map(unit -> " " + unit).orElse(", in the time unit of the lifetimes"));
        }
        return totals;
    }

    /** Adds the outages to the totals, with their frequency under a given name and for a given span of time. */
    public void addOutages(Table totals, Outages outages, String frequencyName, double span) {
        totals.add(frequencyName, Figure.brief(outages.failureFrequency() * span), "")
                .add(Times.labelled("mean up time", problem), meanTime(outages.meanUpTime()), "")
                .add(Times.labelled("mean down time", problem), meanTime(outages.meanDownTime()), "");
    }

    private static Figure meanTime(double time) {
        return Double.isInfinite(time) ? new Figure(time, "infinite") : Figure.brief(time);
    }

    public void addMttf(Table totals, OptionalDouble mttf) {
        totals.add(Times.labelled("MTTF", problem), mttf(mttf), "");
    }

    private static String goal(boolean isObjective, String verb, Optional<BigDecimal> limit, String side) {
        return Stream.concat(
                        isObjective ? Stream.of(verb) : Stream.empty(),
                        limit.stream().map(value -> side + Numbers.plain(value)))
                .collect(Collectors.joining(", "));
    }

    /** Says so if a fixed probability has had to stand for a constant rate: in standby, under repair, or everywhere. */
    public static List<String> rateNote(Problem problem, boolean overTime) {
        boolean assumed = problem.subsystems().stream()
                .filter(subsystem -> overTime
                        || problem.repair()
                        || (problem.measure().isLongRun()
                                && problem.missionTime().isPresent())
                        || subsystem.hasStandby()
                        || !subsystem.coverage().isPerfect())
                .flatMap(subsystem -> subsystem.components().stream())
                .flatMap(component -> Stream.concat(Stream.of(component), component.parts().stream()))
                .map(component -> component
                        .grades()
                        .map(range -> range.lifetime(range.from()))
                        .orElse(component.lifetime()))
                .anyMatch(Lifetime.Fixed.class::isInstance);
        return assumed
                ? List.of(
                        "Where a lifetime is needed, a fixed reliability stands for a constant failure rate over the mission.")
                : List.of();
    }

    Json json(List<Importance> importances) {
        List<Json> design = new ArrayList<>();
        for (Allocation allocation : evaluation.design().allocations()) {
            int i = design.size();
            design.add(new Json()
                    .put("subsystem", allocation.subsystem())
                    .put("redundancy", allocation.redundancy())
                    .put("units", allocation.units())
                    .putAll(allocation.grades().isEmpty() ? new Json() : new Json().put("grades", allocation.grades()))
                    .putAll(json(evaluation.subsystems().get(i))));
            if (!importances.isEmpty()) {
                design.get(i)
                        .put("birnbaum", importances.get(i).birnbaum())
                        .put("criticality", importances.get(i).criticality());
            }
        }
        Json json = json(evaluation.survival())
                .put("resources", evaluation.resources())
                .put("design", design);
        return problem.copies().isEmpty()
                ? json
                : json.put("copies", evaluation.design().copies());
    }

    private Json json(Probability survival) {
        return new Json()
                .putProbability(problem.measure(), hasProbabilities() ? Optional.of(survival) : Optional.empty());
    }
}
