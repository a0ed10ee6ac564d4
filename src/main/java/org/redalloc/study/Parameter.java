package org.redalloc.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Key;
import org.redalloc.format.internal.Keys;
import org.redalloc.format.internal.Scope;
import org.redalloc.internal.Require;
import org.redalloc.model.Component;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.TimeUnit;
import org.redalloc.structure.Copies;

/** One number of a problem, for a {@link Sweep} to vary. */
public final class Parameter {
    /** With more subsystems than this, their keys are too many to search for a misspelt one. */
    private static final int MOST_SUGGESTED = 200;

    /** A FIT is one failure in this many hours. */
    private static final double HOURS_PER_FIT = 1e9;

    private final String name;
    private final BiFunction<Problem, BigDecimal, Problem> setter;

    private Parameter(String name, BiFunction<Problem, BigDecimal, Problem> setter) {
        this.name = name;
        this.setter = setter;
    }

    /** Returns the floor on reliability. */
    public static Parameter minReliability() {
        return ofProblem("minReliability", List.of());
    }

    /** Returns the mission time. Components given by a fixed {@code reliability} keep it, whatever the mission time. */
    public static Parameter missionTime() {
        return ofProblem("missionTime", List.of());
    }

    /** Returns the limit on a resource. */
    public static Parameter limit(String resource) {
        return ofProblem("limits." + resource, List.of(resource));
    }

    /** Returns the cost of one unit of a component. */
    public static Parameter cost(String subsystem, String component) {
        return ofComponent(subsystem, component, "cost");
    }

    /** Returns a component's constant rate, which replaces a fixed {@code reliability} or {@code availability}. */
    public static Parameter failureRate(String subsystem, String component) {
        return ofComponent(subsystem, component, "failureRate");
    }

    private static <T> Scope.Setter<T> find(
            Scope<T, ?> scope, T owner, List<String> resources, String path, String name) {
        return Optional.ofNullable(scope.numbers(owner, resources).get(path))
                .orElseThrow(() -> Require.fault(name, "the component has no such key"));
    }

    private static Parameter ofProblem(String path, List<String> resources) {
        return new Parameter(
                path,
                (problem, value) -> find(Keys.PROBLEM, problem, resources, path, path)
                        .change()
                        .apply(problem, value));
    }

    private static Parameter ofComponent(String subsystem, String component, String path) {
        String name = subsystem + "." + component + "." + path;
        return new Parameter(
                name,
                (problem, value) -> changed(
                        problem,
                        name,
                        subsystem,
                        component,
                        unit -> set(problem, Keys.COMPONENT, unit, path, name, value)));
    }

    private static Parameter ofPart(String subsystem, String component, String part, String path) {
        String name = String.join(".", subsystem, component, part, path);
        return new Parameter(
                name,
                (problem, value) -> changed(
                        problem,
                        name,
                        subsystem,
                        component,
                        unit -> unit.toBuilder()
                                .contains(changed(
                                        unit.parts(),
                                        name,
                                        part,
                                        old -> set(problem, Keys.PART, old, path, name, value)))
                                .build()));
    }

    private static Problem changed(
            Problem problem, String name, String subsystem, String component, UnaryOperator<Component> change) {
        return changed(
                problem,
                name,
                subsystem::equals,
                found -> found.toBuilder()
                        .components(changed(found.components(), name, component, change))
                        .build());
    }

    private static List<Component> changed(
            List<Component> all, String name, String picked, UnaryOperator<Component> change) {
        Require.that(all.stream().anyMatch(each -> each.name().equals(picked)), name, "there is no such component");
        return all.stream()
                .map(each -> each.name().equals(picked) ? change.apply(each) : each)
                .toList();
    }

    private static Component set(
            Problem problem, Scope<Component, ?> scope, Component old, String path, String name, BigDecimal value) {
        Function<BigDecimal, Component> ofTotals = NumbersOfTotals.of(old).get(path);
        if (ofTotals != null) {
            return ofTotals.apply(value);
        }
        Scope.Setter<Component> setter = find(scope, old, problem.resources(), path, name);
        requireOneNumber(old, setter.key());
        return setter.change().apply(old, setter.key().plainUnit.isEmpty() ? value : fromFit(problem, value));
    }

    private static Parameter ofCopies(String copied, String key, Scope.Setter<Copies> setter) {
        String name = "copies." + copied + "." + key;
        return new Parameter(name, (problem, value) -> {
            Copies rule = Optional.ofNullable(problem.copies().get(copied))
                    .orElseThrow(() -> Require.fault(name, "there are no such copies"));
            return problem.toBuilder()
                    .copies(copied, setter.change().apply(rule, value))
                    .build();
        });
    }

    /** One number can replace a lifetime only if that lifetime is one number. */
    private static void requireOneNumber(Component component, Key<?, ?> key) {
        List<String> own = new ArrayList<>();
        Keys.COMPONENT
                .numbers(component, List.of())
                .forEach((path, setter) -> own.addAll(setter.key().isRequired ? List.of(path) : List.of()));
        component.parts().forEach(part -> own.add(part.name() + "." + key.name));
        component
                .grades()
                .ifPresent(range ->
                        own.addAll(List.of(range.kind().toString(), range.kind() + ".from", range.kind() + ".to")));
        Require.that(
                own.isEmpty() || !key.isLifetime || key.isRequired,
                key.name,
                "component '" + component.name() + "' has no constant failure rate to vary; vary "
                        + String.join(" or ", own));
    }

    private static BigDecimal fromFit(Problem problem, BigDecimal fit) {
        double hours = problem.timeUnit().orElse(TimeUnit.HOUR).seconds() / (double) TimeUnit.HOUR.seconds();
        return BigDecimal.valueOf(Require.nonNegative("fit", fit.doubleValue()) / HOURS_PER_FIT * hours);
    }

    private static Parameter ofSubsystems(String name, Predicate<String> picks, Scope.Setter<Subsystem> setter) {
        return new Parameter(
                name,
                (problem, value) ->
                        changed(problem, name, picks, found -> setter.change().apply(found, value)));
    }

    private static Problem changed(
            Problem problem, String name, Predicate<String> picks, UnaryOperator<Subsystem> change) {
        Require.that(
                problem.subsystems().stream().map(Subsystem::name).anyMatch(picks), name, "there is no such subsystem");
        return problem.toBuilder()
                .subsystems(problem.subsystems().stream()
                        .map(subsystem -> picks.test(subsystem.name()) ? change.apply(subsystem) : subsystem)
                        .toList())
                .build();
    }

    private static Parameter ofLoad(int index, String key, Scope.Setter<Load> setter) {
        String name = "demand." + (index + 1) + "." + key;
        return new Parameter(name, (problem, value) -> {
            List<Load> curve = new ArrayList<>(problem.loadCurve());
            Require.that(index < curve.size(), name, "the load curve has no such step");
            curve.set(index, setter.change().apply(curve.get(index), value));
            return problem.toBuilder().loadCurve(curve).build();
        });
    }

    /**
     * Returns the parameter of a problem that has the given {@link #name}: the path to any number of the problem file,
     * such as {@code minAvailability}, {@code demand.2.amount}, {@code pumps.crews}, {@code pumps.switch.mttr}, {@code
     * pumps.A.uses.weight}, {@code pumps.train.valve.mtbf} or {@code copies.region.count}. A subsystem's own keys also take {@code *} for all subsystems.
     */
    public static Parameter named(Problem problem, String name) {
        Map<String, Parameter> all = new LinkedHashMap<>();
        Consumer<Parameter> add = parameter -> all.putIfAbsent(parameter.name, parameter);
        List<String> resources = problem.resources();
        Keys.PROBLEM.numbers(problem, resources).keySet().forEach(path -> add.accept(ofProblem(path, resources)));
        for (int i = 0; i < problem.loadCurve().size(); i++) {
            int step = i;
            Keys.LOAD
                    .numbers(problem.loadCurve().get(i), resources)
                    .forEach((key, setter) -> add.accept(ofLoad(step, key, setter)));
        }
        problem.copies()
                .forEach((copied, rule) -> Keys.COPIES
                        .numbers(rule, resources)
                        .forEach((key, setter) -> add.accept(ofCopies(copied, key, setter))));
        Map<String, Scope.Setter<Subsystem>> keys =
                Keys.SUBSYSTEM.numbers(problem.subsystems().get(0), resources);
        for (Subsystem subsystem : problem.subsystems()) {
            String own = subsystem.name();
            if (name.startsWith(own + ".") || problem.subsystems().size() <= MOST_SUGGESTED) {
                for (Component component : subsystem.components()) {
                    Keys.COMPONENT
                            .numbers(component, resources)
                            .keySet()
                            .forEach(key -> add.accept(ofComponent(own, component.name(), key)));
                    NumbersOfTotals.of(component)
                            .keySet()
                            .forEach(key -> add.accept(ofComponent(own, component.name(), key)));
                    for (Component part : component.parts()) {
                        Keys.PART
                                .numbers(part, resources)
                                .keySet()
                                .forEach(key -> add.accept(ofPart(own, component.name(), part.name(), key)));
                    }
                }
                keys.forEach((key, setter) -> add.accept(ofSubsystems(own + "." + key, own::equals, setter)));
            }
        }
        keys.forEach((key, setter) -> add.accept(ofSubsystems("*." + key, any -> true, setter)));
        Parameter found = all.get(name);
        if (found == null) {
            String hint = Keys.nearest(name, all.keySet());
            throw new InvalidInputException("cannot vary '" + name + "'"
                    + (hint.isEmpty()
                            ? "; name a key of the problem, such as missionTime, limits.RESOURCE, SUBSYSTEM.crews or SUBSYSTEM.COMPONENT.mtbf"
                            : hint));
        }
        return found;
    }

    /** Returns its name, such as {@code missionTime}, {@code limits.weight} or {@code pumps.A.cost}. */
    public String name() {
        return name;
    }

    /** Returns a copy of a problem in which it has the given value. */
    public Problem set(Problem problem, BigDecimal value) {
        try {
            return setter.apply(problem, value);
        } catch (InvalidInputException e) {
            // A fault that is placed by one key at most would not show which value is to blame.
            throw new InvalidInputException(e.faults().stream()
                    .map(fault -> fault.path().size() > 1
                            ? fault
                            : new InvalidInputException.Fault(List.of(name), fault.cause()))
                    .toList());
        }
    }
}
