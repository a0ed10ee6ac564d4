package org.redalloc.report.internal.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.format.internal.Dimension;
import org.redalloc.format.internal.Key;
import org.redalloc.format.internal.Keys;
import org.redalloc.format.internal.Scope;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Resources;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.view.TextWriter;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;
import org.redalloc.report.internal.text.NumberText;
import org.redalloc.report.internal.text.TypedInputs;
import org.redalloc.structure.Structure;
import org.redalloc.structure.internal.Hierarchy;
import org.redalloc.structure.internal.Level;

/** Everything that the figures rest on, as the program understood it, so that a reviewer can check it. */
final class Inputs {
    private static final int SHORTEST_RUN = 8;
    private static final int MOST_NAMED = 20;

    /** The keys that are put in words here. Every other one in the table of keys is shown under its label. */
    private static final Set<String> IN_WORDS = Set.of(
            "name",
            "about",
            "redundancy",
            "required",
            "demand",
            "minUnits",
            "maxUnits",
            "mixing",
            "commonCause",
            "coverage",
            "switch",
            "onDemand",
            "cost",
            "uses",
            "min",
            "max",
            "count",
            "source");

    private final Subject subject;
    private final Problem problem;
    private final TypedInputs typed;

    Inputs(Subject subject) {
        this.subject = subject;
        problem = subject.problem();
        typed = subject.typed();
    }

    static boolean isPriced(Problem problem) {
        SystemModel model = SystemModel.of(problem);
        return IntStream.range(0, model.size()).anyMatch(i -> model.mostUse(i, Problem.COST) > 0);
    }

    static Stream<Component> components(Problem problem) {
        return problem.subsystems().stream().flatMap(subsystem -> subsystem.components().stream());
    }

    private static <T, B> List<Key<T, B>> plainKeys(Scope<T, B> scope) {
        return scope.keys().stream()
                .filter(key -> !key.isReadApart && !key.isLifetime && !IN_WORDS.contains(key.name))
                .toList();
    }

    static List<String> headings(Scope<?, ?> scope) {
        return plainKeys(scope).stream().map(key -> key.label).toList();
    }

    /** Returns the plain keys of a subsystem, or of something at a place in it. */
    <T> List<Object> cells(Scope<T, ?> scope, T owner, Subsystem subsystem, TypedInputs place) {
        return plainKeys(scope).stream()
                .map(key -> key.stated(owner)
                        .<Object>map(value -> !(value instanceof BigDecimal number)
                                ? text(key, value, place)
                                : new Table.Figure(
                                        number.doubleValue(),
                                        key.dimension == Dimension.CAPACITY
                                                ? typed.capacity(subsystem, number)
                                                : text(key, value, place)))
                        .orElse(""))
                .toList();
    }

    private String text(Key<?, ?> key, Object value, TypedInputs place) {
        if (value instanceof Map<?, ?> amounts) {
            return amounts(amounts, " ");
        }
        return value instanceof BigDecimal number ? place.number(key.name, key.dimension, number) : value.toString();
    }

    /** Gives each plain key that has a value to a listener, as its label and its value with the unit. */
    private <T> void inWords(Scope<T, ?> scope, T owner, TypedInputs place, BiConsumer<String, String> listener) {
        for (Key<T, ?> key : plainKeys(scope)) {
            key.stated(owner).ifPresent(value -> listener.accept(key.label, text(key, value, place)));
        }
    }

    Map<String, Object> model() {
        List<Map<String, Object>> links = problem.structure().distinctNodes().stream()
                .filter(Structure.Network.class::isInstance)
                .map(node -> TemplateTables.model(links((Structure.Network) node)))
                .toList();
        ComponentTables components = new ComponentTables(subject, this);
        return Map.of(
                "links",
                links,
                "facts",
                facts(),
                "rules",
                TemplateTables.model(rules()),
                "components",
                TemplateTables.model(components.components()),
                "trains",
                unlessEmpty(components.trains()),
                "groupTotals",
                unlessEmpty(components.totals()),
                "sources",
                unlessEmpty(components.sources()),
                "copies",
                problem.copies().isEmpty() ? false : TemplateTables.model(copies()),
                "loads",
                problem.loadCurve().size() > 1 ? TemplateTables.model(loads()) : false);
    }

    private static Object unlessEmpty(Table table) {
        return table.rows().isEmpty() ? false : TemplateTables.model(table);
    }

    /** Returns an input as typed, and then as the results have it, if that is another number. */
    private static String both(String asTyped, String inResults) {
        return asTyped.equals(inResults) ? asTyped : asTyped + " (" + inResults + ")";
    }

    private String floor(BigDecimal floor) {
        String option = "--min-" + problem.measure() + " ";
        return subject.origin().options().stream()
                .filter(given -> given.startsWith(option))
                .map(given -> given.substring(option.length()).replace("'", ""))
                .reduce((earlier, later) -> later)
                .orElseGet(() -> typed.number(problem.measure().floorKey(), Dimension.PROBABILITY, floor));
    }

    private List<Map<String, Object>> facts() {
        List<Map<String, Object>> facts = new ArrayList<>();
        BiConsumer<String, String> fact =
                (term, text) -> facts.add(Map.of("term", term, "text", text, "sha256", false));
        fact.accept(
                "Measure",
                problem.measure().isLongRun()
                        ? "availability: the long-run share of time that the system works"
                        : "reliability: the chance that the system survives the mission, "
                                + (problem.repair() ? "with" : "without") + " repair");
        if (problem.missionTime().isPresent()) {
            double mission = problem.missionTime().getAsDouble();
            String converted = NumberText.grouped(Numbers.significant(mission, 12))
                    + problem.timeUnit().map(unit -> " " + unit).orElse("");
            fact.accept("Mission time", both(typed.time("missionTime", mission), converted));
        } else if (!problem.measure().isLongRun()) {
            fact.accept("Mission time", "not given: each component's chance is for the whole mission");
        }
        fact.accept(
                "Time unit",
                problem.timeUnit()
                        .map(unit -> unit.name().toLowerCase(Locale.ROOT) + " (" + unit + "); a year is 8,760 h")
                        .orElse("not named: all times and rates are taken to be in the same one"));
        fact.accept(
                "Objective",
                problem.minimized().map(name -> "minimize " + name).orElse("maximize " + problem.measure()));
        fact.accept(
                "Floor",
                problem.floor()
                        .map(floor -> problem.measure() + " at least " + both(floor(floor), Numbers.plain(floor)))
                        .orElse("none"));
        fact.accept("Limits", problem.limits().isEmpty() ? "none" : amounts(problem.limits(), " at most "));
        if (problem.loadCurve().size() == 1) {
            fact.accept("Demand", typed.demand(problem.loadCurve().get(0).amount()));
        }
        inWords(Keys.PROBLEM, problem, typed, fact);
        for (Origin.Source source : subject.origin().sources()) {
            Object sha256 = source.sha256().isPresent() ? source.sha256().get() : false;
            facts.add(Map.of("term", source.role(), "text", source.name(), "sha256", sha256));
        }
        if (!subject.origin().options().isEmpty()) {
            fact.accept("Options", String.join(" ", subject.origin().options()));
        }
        fact.accept(
                "Program",
                "redalloc " + Resources.buildProperty("version")
                        + subject.solution()
                                .map(solution -> ", " + solution.solver() + " solver")
                                .orElse(""));
        return facts;
    }

    private String amounts(Map<?, ?> amounts, String between) {
        return amounts.entrySet().stream()
                .map(amount -> amount.getKey()
                        + between
                        + subject.numbers().exact(amount.getKey().toString(), (BigDecimal) amount.getValue()))
                .collect(Collectors.joining(", "));
    }

    private Table rules() {
        List<List<Object>> rows = new ArrayList<>();
        for (Subsystem subsystem : problem.subsystems()) {
            TypedInputs place = typed.of(subsystem);
            List<Object> row = new ArrayList<>(List.of(
                    subsystem.name(),
                    subsystem.redundancies().stream().map(Redundancy::toString).collect(Collectors.joining(" or ")),
                    need(subsystem),
                    range(subsystem.minUnits(), subsystem.maxUnits())
                            + (subsystem.mixing() || subsystem.components().size() == 1 ? "" : ", of one type"),
                    subsystem.hasStandby() ? changeover(subsystem.changeover(), place.at("switch")) : ""));
            row.addAll(cells(Keys.SUBSYSTEM, subsystem, subsystem, place));
            row.add(coverage(subsystem.coverage(), place.at("coverage")));
            row.add(commonCause(subsystem.commonCause(), place.at("commonCause")));
            rows.add(row);
        }
        List<String> header = new ArrayList<>(List.of("subsystem", "redundancy", "needs", "units allowed", "switch"));
        header.addAll(headings(Keys.SUBSYSTEM));
        header.add("coverage");
        header.add("common cause (beta)");
        return TemplateTables.withoutBlankColumns(header, merged(rows));
    }

    /** Gives one row to a run of subsystems with the same rules, such as all links of a network. */
    private static List<List<Object>> merged(List<List<Object>> rows) {
        Function<List<Object>, List<Object>> rules = row -> row.subList(1, row.size());
        List<List<Object>> merged = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= rows.size(); end++) {
            if (end < rows.size() && rules.apply(rows.get(end)).equals(rules.apply(rows.get(start)))) {
                continue;
            }
            if (end - start < SHORTEST_RUN) {
                merged.addAll(rows.subList(start, end));
            } else {
                List<Object> run = new ArrayList<>(rows.get(start));
                run.set(
                        0,
                        "all " + (end - start) + " from " + run.get(0) + " to "
                                + rows.get(end - 1).get(0));
                merged.add(run);
            }
            start = end;
        }
        return merged;
    }

    private String need(Subsystem subsystem) {
        if (subsystem.demand().isPresent()) {
            return "capacity " + typed.capacity(subsystem, subsystem.demand().get());
        }
        if (subsystem.hasCapacities() && !problem.loadCurve().isEmpty()) {
            return problem.loadCurve().size() > 1
                    ? "the load"
                    : "capacity "
                            + typed.capacity(
                                    subsystem, problem.loadCurve().get(0).amount());
        }
        return subsystem.required() + (subsystem.required() == 1 ? " unit" : " units");
    }

    static String range(int least, OptionalInt most) {
        if (most.isEmpty()) {
            return least == 0 ? "any number" : least + " or more";
        }
        return NumberText.grouped(least == most.getAsInt() ? "exactly " + least : least + " to " + most.getAsInt());
    }

    private String changeover(Switch changeover, TypedInputs place) {
        List<String> facts = new ArrayList<>();
        facts.add(
                changeover.isPerfect() && changeover.time().isEmpty()
                        ? "perfect"
                        : changeover.isPerfect()
                                ? "always succeeds"
                                : place.probability("onDemand", changeover.onDemand()) + " on demand");
        inWords(Keys.SWITCH, changeover, place, (label, value) -> facts.add(label + " " + value));
        if (!changeover.uses().isEmpty()) {
            facts.add(amounts(changeover.uses(), " "));
        }
        return String.join(", ", facts);
    }

    private static String coverage(Coverage coverage, TypedInputs place) {
        if (coverage.equals(Coverage.PERFECT)) {
            return "";
        }
        return place.probability("each", coverage.each())
                + coverage.last()
                        .map(last -> ", last " + place.probability("last", last))
                        .orElse("")
                + (coverage.mttr().isPresent()
                        ? ", MTTR " + place.time("mttr", coverage.mttr().getAsDouble())
                        : "");
    }

    private static String commonCause(CommonCause cause, TypedInputs place) {
        if (cause.isNone()) {
            return "";
        }
        return place.probability("sameType", cause.sameType())
                + (cause.acrossTypes() == cause.sameType()
                        ? ""
                        : " within a type, " + place.probability("acrossTypes", cause.acrossTypes()) + " across types");
    }

    private Table copies() {
        Table table = Table.of("copies of", "copies allowed", "must work", "one copy holds");
        Hierarchy hierarchy = SystemModel.of(problem).hierarchy();
        for (Level level : hierarchy.levels().subList(0, hierarchy.copied())) {
            table.add(
                    level.name,
                    range(level.rule.least(), OptionalInt.of(level.rule.max())),
                    level.rule.required().isEmpty()
                            ? "all"
                            : String.valueOf(level.rule.required().getAsInt()),
                    TextWriter.list(level.names, MOST_NAMED));
        }
        return table;
    }

    /** In a drawing of a dense network, a reader cannot be sure where each link ends. */
    private static Table links(Structure.Network network) {
        List<List<Object>> rows = network.links().stream()
                .map(link -> List.<Object>of(
                        link.from(),
                        link.to(),
                        link.directed() ? "one way" : "",
                        link.subsystem()
                                .or(() -> link.block().map(Structure.Block::name))
                                .orElse("nothing")))
                .toList();
        return TemplateTables.withoutBlankColumns(List.of("from", "to", "direction", "needs"), rows);
    }

    /** Lists the distinct demands from the lowest, which is the order of the model's scenarios. */
    private Table loads() {
        SortedMap<BigDecimal, BigDecimal> shares = SystemModel.of(problem).loadCurve();
        double total =
                shares.values().stream().mapToDouble(BigDecimal::doubleValue).sum();
        Optional<SystemState> state = subject.design()
                .map(SystemState::of)
                .filter(found -> found.model().shares().length == shares.size());
        List<List<Object>> rows = new ArrayList<>();
        shares.forEach((amount, share) -> {
            double part = share.doubleValue() / total;
            Object probability = state.map(found -> found.model().probability(found.outcomes(), rows.size()))
                    .<Object>map(at -> new Table.Figure(
                            at.reliability(), Numbers.reliability(at.reliability(), at.unreliability())))
                    .orElse("");
            rows.add(List.of(
                    new Table.Figure(amount.doubleValue(), typed.demand(amount)),
                    share,
                    new Table.Figure(part, Numbers.percent(part)),
                    probability));
        });
        return TemplateTables.withoutBlankColumns(
                List.of("demand", "share as given", "share of the time", problem.measure() + " at this demand"), rows);
    }
}
