package org.redalloc.solver;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Require;
import org.redalloc.internal.Stopped;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.Violation;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.redundancy.internal.UnitRules;

/** Why a problem has no design, found by solving it again with one constraint lifted at a time. */
record Diagnosis(Optional<Evaluation> closest, List<String> notes) {
    private static final double SECONDS_PER_QUESTION = 3;

    /** Where the cause is known already, finding or tidying the closest design gets less. */
    private static final double SECONDS_FOR_CLOSEST = 0.5;

    private static final int MOST_NAMED = 3;
    /** Where no count is known to be ample, the questions allow this many spares of each type. */
    private static final int SPARES = 8;

    Diagnosis {
        notes = List.copyOf(notes);
    }

    /** Returns the same, without the units of the closest design that make no visible difference. */
    Diagnosis trimmed(Problem problem, Search search) {
        BooleanSupplier late = Deadline.after(SECONDS_FOR_CLOSEST);
        return new Diagnosis(
                closest.map(design -> ifAnswerable(
                                search, () -> Deadline.within(late, () -> ClosestDesign.trimmed(problem, design)))
                        .orElse(design)),
                notes);
    }

    /** Explains a problem that is proven to have no design. */
    static Diagnosis ofInfeasible(Problem problem, Search search) {
        return ifAnswerable(search, () -> Ceilings.barring(problem, search))
                .flatMap(barred -> barred)
                .orElseGet(() -> of(problem, search));
    }

    /** Explains a floor above a bound on every design, given the best design that was met, limits aside. */
    static Diagnosis ofCeiling(
            Problem problem, Search search, Probability bound, boolean sharp, Optional<Evaluation> reached) {
        List<String> notes = new ArrayList<>();
        notes.add((sharp
                        ? "The ceiling on " + problem.measure() + " is "
                        : "No design has " + problem.measure() + " above ")
                + figure(problem, bound) + ", however many units are bought, and the floor is " + floor(problem) + ".");

        Optional<Evaluation> closest = reached.filter(
                design -> design.violated().stream().allMatch(violation -> violation.kind() == Violation.Kind.FLOOR));
        boolean isSearched = !sharp || closest.isEmpty();
        if (isSearched) {
            Search brief = Search.start(search.sideTask(SECONDS_FOR_CLOSEST));
            closest = Stream.concat(
                            closest.stream(),
                            best(problem, reach(ifAnswerable(brief, () -> withCaps(problem)), brief)).stream())
                    .min(Comparator.comparingDouble(design -> design.survival().hazard()));
        }
        Stream.concat(reached.stream(), closest.stream())
                .min(Comparator.comparingDouble(design -> design.survival().hazard()))
                .flatMap(design -> ifAnswerable(search, () -> weakest(problem, design)))
                .ifPresent(notes::add);
        closest.filter(design -> isSearched)
                .ifPresent(design -> notes.add("The design shown is the closest found in a short search."));
        return new Diagnosis(closest, notes);
    }

    private static Diagnosis of(Problem problem, Search search) {
        SystemModel model = SystemModel.of(problem);
        List<String> notes = new ArrayList<>();
        problem.limits().forEach((resource, limit) -> {
            BigDecimal least = model.leastUse(resource);
            if (least.compareTo(limit) > 0) {
                notes.add("Even the fewest units allowed need " + resource + " " + amount(problem, resource, least)
                        + ", and the limit is " + amount(problem, resource, limit) + ".");
            }
        });
        if (!notes.isEmpty()) {
            return new Diagnosis(Optional.empty(), notes);
        }
        Optional<Capped> capped = ifAnswerable(search, () -> withCaps(problem));
        Finding reach = reach(capped, search);
        Optional<Evaluation> closest = best(problem, reach);
        if (closest.isEmpty()) {
            notes.add(
                    reach.isProven()
                            ? "No design keeps within all of the limits at once."
                            : "The best " + problem.measure() + " within reach was not found in time.");
            return new Diagnosis(closest, notes);
        }
        boolean perfect = problem.floor().orElse(BigDecimal.ZERO).compareTo(BigDecimal.ONE) == 0;
        notes.add("The best " + problem.measure()
                + (reach.isProven() && capped.get().isAmple() && !perfect ? " within reach" : " found") + " is "
                + figure(problem, closest.get().survival()) + ", and the floor is " + floor(problem) + ".");
        if (perfect) {
            notes.add("Only units that cannot fail meet a floor of 1.");
        }
        addBlockingLimits(problem, capped, search, notes);
        if (notes.size() == 1) {
            addCause(problem, capped, closest.get(), search, notes);
        }
        IntStream.range(0, model.size())
                .mapToObj(i -> model.subsystem(i)
                        .doubt()
                        .map(doubt -> "In " + problem.subsystems().get(i).name() + ", " + doubt))
                .flatMap(Optional::stream)
                .findFirst()
                .ifPresent(notes::add);
        return new Diagnosis(closest, notes);
    }

    private static void addBlockingLimits(Problem problem, Optional<Capped> capped, Search search, List<String> notes) {
        problem.limits()
                .forEach((resource, limit) -> best(
                                problem,
                                ask(
                                        capped,
                                        question ->
                                                question.withoutLimit(resource).minimize(resource),
                                        search))
                        .ifPresent(
                                design -> notes.add("The " + resource + " limit of " + amount(problem, resource, limit)
                                        + " blocks it: the floor can be met with " + resource + " "
                                        + amount(problem, resource, design.total(resource)) + ".")));
    }

    /** No one limit blocks the floor, so either several do together, or the subsystems' own rules do. */
    private static void addCause(
            Problem problem, Optional<Capped> capped, Evaluation closest, Search search, List<String> notes) {
        Optional<Evaluation> unlimited = problem.limits().isEmpty()
                ? Optional.of(closest)
                : best(
                        problem,
                        ask(
                                capped,
                                question -> {
                                    problem.limits().keySet().forEach(question::withoutLimit);
                                    return question.withoutMinReliability().maximize();
                                },
                                search));
        if (unlimited.isPresent()
                && SystemModel.of(problem).meetsFloor(unlimited.get().survival())) {
            notes.add("The limits block it together: raise more than one of them.");
            return;
        }
        if (unlimited.isPresent() && !problem.limits().isEmpty()) {
            notes.add("Even with no limits, the best found is "
                    + figure(problem, unlimited.get().survival()) + ".");
        }
        ifAnswerable(search, () -> weakest(problem, unlimited.orElse(closest))).ifPresent(notes::add);
    }

    private static String figure(Problem problem, Probability probability) {
        return Numbers.reliability(
                probability.reliability(),
                probability.unreliability(),
                problem.floor().orElse(BigDecimal.ZERO));
    }

    private static String amount(Problem problem, String resource, BigDecimal amount) {
        return Numbers.amount(amount, problem.resourceUnits().getOrDefault(resource, ""));
    }

    private static String floor(Problem problem) {
        return Numbers.plain(problem.floor().orElse(BigDecimal.ZERO));
    }

    private static Optional<Evaluation> best(Problem problem, Finding finding) {
        return finding.designs().stream()
                .findFirst()
                .map(design -> Deadline.replaced(
                        () -> false, () -> Evaluator.of(problem).evaluate(design)));
    }

    private static Finding reach(Optional<Capped> capped, Search search) {
        return ask(capped, question -> question.withoutMinReliability().maximize(), search);
    }

    private static Finding ask(Optional<Capped> capped, UnaryOperator<Problem.Builder> change, Search search) {
        Search side = Search.start(search.sideTask(SECONDS_PER_QUESTION).withTop(1));
        return capped.flatMap(known -> ifAnswerable(
                        side,
                        () -> Solver.auto()
                                .search(
                                        change.apply(known.problem().toBuilder())
                                                .build(),
                                        side)))
                .orElse(Finding.unproven(List.of()));
    }

    private static <T> Optional<T> ifAnswerable(Search search, Supplier<T> work) {
        try {
            return Optional.of(Deadline.within(search::shouldStop, work));
        } catch (Stopped | SizeLimitException | InvalidInputException unanswerable) {
            return Optional.empty();
        }
    }

    /** A problem in which every count has a cap, and whether more units than that are known to gain nothing. */
    private record Capped(Problem problem, boolean isAmple) {}

    /** Lifting a constraint may leave counts unbounded, so they are capped. */
    private static Capped withCaps(Problem problem) {
        SystemModel model = SystemModel.of(problem);
        List<Subsystem> capped = new ArrayList<>();
        boolean ample = true;
        for (Subsystem subsystem : problem.subsystems()) {
            int index = capped.size();
            List<Component> components = new ArrayList<>(subsystem.components());
            SubsystemModel own = model.subsystem(index);
            for (int type = 0; type < own.types() && subsystem.maxUnits().isEmpty(); type++) {
                int place = own.type(type).component();
                Component component = components.get(place);
                if (component.max().isEmpty()) {
                    OptionalInt saturation = component.grades().isPresent()
                            ? OptionalInt.empty()
                            : model.saturation(index, subsystem.redundancies(), type);
                    ample &= saturation.isPresent();
                    int guess = Math.min(Require.MAX_UNITS, model.rules(index).enough(own, type) + SPARES);
                    components.set(
                            place,
                            component.toBuilder().max(saturation.orElse(guess)).build());
                }
            }
            capped.add(subsystem.toBuilder().components(components).build());
        }
        return new Capped(problem.toBuilder().subsystems(capped).build(), ample);
    }

    /** Names the subsystems that hold most of a design's risk, each with what would help there and nothing else. */
    private static String weakest(Problem problem, Evaluation design) {
        SystemState state = SystemState.of(design);
        double largest = IntStream.range(0, problem.subsystems().size())
                .mapToDouble(state::risk)
                .max()
                .orElseThrow();
        Map<String, List<String>> byRemedy = new LinkedHashMap<>();
        IntStream.range(0, problem.subsystems().size())
                .boxed()
                .filter(i -> state.risk(i) >= largest / 10)
                .sorted(Comparator.comparingDouble(i -> -state.risk(i)))
                .limit(MOST_NAMED)
                .forEach(i -> byRemedy.computeIfAbsent(
                                remedy(problem.subsystems().get(i), state, i) + moreCopies(state.model(), i),
                                absent -> new ArrayList<>())
                        .add(problem.subsystems().get(i).name()));
        return byRemedy.entrySet().stream()
                .map(entry -> String.join(", ", entry.getValue()) + entry.getKey())
                .collect(Collectors.joining(". More is in ", "Most of the risk left is in ", "."));
    }

    /** Names the innermost copies around a subsystem of which one more would be a spare. */
    private static String moreCopies(SystemModel model, int index) {
        return Arrays.stream(model.hierarchy().around(index))
                .mapToObj(model.hierarchy().levels()::get)
                .filter(level -> level.rule.required().isPresent())
                .map(level -> ", or else more copies of " + level.name)
                .findFirst()
                .orElse("");
    }

    private static String remedy(Subsystem subsystem, SystemState state, int index) {
        SubsystemModel model = state.model().subsystem(index);
        UnitRules rules = state.model().rules(index);
        if (!model.suffices(Group.of(Redundancy.ACTIVE, rules.caps))
                || (rules.maxUnits < Require.MAX_UNITS
                        && IntStream.range(0, model.types()).allMatch(type -> model.enough(type) > rules.maxUnits))) {
            return ", where the units allowed fall short of the demand: allow more of them, or larger ones";
        }
        // Where spares gain nothing the best group has none, and shows its ceiling only once it gets some.
        Group group = state.group(index);
        Group more = Arrays.stream(group.types())
                .filter(type -> rules.caps[type] == Require.MAX_UNITS)
                .mapToObj(type -> group.plus(type, SPARES))
                .findFirst()
                .orElse(group);
        SubsystemModel.DominantCause found = model.bottleneck(group);
        return switch (found == SubsystemModel.DominantCause.UNITS ? model.bottleneck(more) : found) {
            case SWITCH ->
                ", where the switch sets the ceiling: it takes a better or quicker switch, better components or active redundancy";
            case COMMON_CAUSE ->
                ", where common cause sets the ceiling: it takes a lower commonCause or better components";
            case COVERAGE ->
                ", where failures that are not contained set the ceiling: it takes a higher coverage, better components or standby";
            case CREWS -> ", where repairs queue for crews: it takes more crews or better components";
            case UNITS ->
                rules.isOpen() || subsystem.isThreeState()
                        ? ": it takes better components"
                        : ": allow more units there, or better components";
        };
    }
}
