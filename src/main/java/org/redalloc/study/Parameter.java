package org.redalloc.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.internal.Spelling;
import org.redalloc.model.Component;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;

/** One number of a problem, for a {@link Sweep} to vary. */
public final class Parameter {
    /** With more subsystems than this, their keys are too many to search for a misspelt one. */
    private static final int MOST_SUGGESTED = 200;

    private final String name;
    private final BiFunction<Problem, BigDecimal, Problem.Builder> setter;

    private Parameter(String name, BiFunction<Problem, BigDecimal, Problem.Builder> setter) {
        this.name = name;
        this.setter = setter;
    }

    public static Parameter minReliability() {
        return new Parameter(
                "minReliability", (problem, value) -> problem.toBuilder().minReliability(value));
    }

    /** Components given by a fixed {@code reliability} keep it, whatever the mission time. */
    public static Parameter missionTime() {
        return new Parameter(
                "missionTime", (problem, value) -> problem.toBuilder().missionTime(value.doubleValue()));
    }

    public static Parameter limit(String resource) {
        return new Parameter(
                "limits." + resource, (problem, value) -> problem.toBuilder().limit(resource, value));
    }

    public static Parameter cost(String subsystem, String component) {
        return ofComponent(subsystem, component, "cost");
    }

    /** The component must have a constant rate, or a fixed {@code reliability} or {@code availability}, which the rate replaces. */
    public static Parameter failureRate(String subsystem, String component) {
        return ofComponent(subsystem, component, "failureRate");
    }

    private static Parameter ofComponent(String subsystem, String component, String key) {
        String name = subsystem + "." + component + "." + key;
        return new Parameter(
                name,
                (problem, value) -> changed(problem, name, subsystem::equals, found -> {
                    List<Component> components = new ArrayList<>(found.components());
                    int type = components.stream().map(Component::name).toList().indexOf(component);
                    Require.that(type >= 0, name, "there is no such component");
                    Keys.OfComponent setter = Keys.ofComponent(
                                    problem, components.get(type).lifetime())
                            .get(key);
                    if (setter == null) {
                        throw Require.fault(name, "the component has no such key");
                    }
                    components.set(
                            type, setter.apply(components.get(type), value).build());
                    return found.toBuilder().components(components);
                }));
    }

    private static Parameter ofSubsystems(String name, Predicate<String> picks, Keys.OfSubsystem setter) {
        return new Parameter(
                name, (problem, value) -> changed(problem, name, picks, found -> setter.apply(found, value)));
    }

    private static Problem.Builder changed(
            Problem problem, String name, Predicate<String> picks, Function<Subsystem, Subsystem.Builder> change) {
        Require.that(
                problem.subsystems().stream().map(Subsystem::name).anyMatch(picks), name, "there is no such subsystem");
        return problem.toBuilder()
                .subsystems(problem.subsystems().stream()
                        .map(subsystem -> picks.test(subsystem.name())
                                ? change.apply(subsystem).build()
                                : subsystem)
                        .toList());
    }

    private static Parameter ofLoad(int index, String key, BiFunction<Load, BigDecimal, Load> change) {
        String name = "demand." + (index + 1) + "." + key;
        return new Parameter(name, (problem, value) -> {
            List<Load> curve = new ArrayList<>(problem.loadCurve());
            Require.that(index < curve.size(), name, "the load curve has no such step");
            curve.set(index, change.apply(curve.get(index), value));
            return problem.toBuilder().loadCurve(curve);
        });
    }

    /**
     * Returns the parameter of a problem that has the given {@link #name}: the path to any number of the problem file,
     * such as {@code minAvailability}, {@code demand.2.amount}, {@code pumps.crews}, {@code pumps.switch.mttr} or {@code
     * pumps.A.uses.weight}. A subsystem's own keys also take {@code *} for all subsystems.
     */
    public static Parameter named(Problem problem, String name) {
        Map<String, Parameter> all = new LinkedHashMap<>();
        Consumer<Parameter> add = parameter -> all.putIfAbsent(parameter.name, parameter);
        add.accept(minReliability());
        add.accept(
                new Parameter("minAvailability", (old, value) -> old.toBuilder().minAvailability(value)));
        add.accept(missionTime());
        add.accept(new Parameter("demand", (old, value) -> old.toBuilder().demand(value)));
        for (int i = 0; i < problem.loadCurve().size(); i++) {
            add.accept(ofLoad(i, "amount", (load, value) -> new Load(value, load.share())));
            add.accept(ofLoad(i, "share", (load, value) -> new Load(load.amount(), value)));
        }
        problem.resources().forEach(resource -> add.accept(limit(resource)));
        Map<String, Keys.OfSubsystem> keys = Keys.ofSubsystem(problem.resources());
        for (Subsystem subsystem : problem.subsystems()) {
            String own = subsystem.name();
            if (name.startsWith(own + ".") || problem.subsystems().size() <= MOST_SUGGESTED) {
                for (Component component : subsystem.components()) {
                    Keys.ofComponent(problem, component.lifetime())
                            .keySet()
                            .forEach(key -> add.accept(ofComponent(own, component.name(), key)));
                }
                keys.forEach((key, setter) -> add.accept(ofSubsystems(own + "." + key, own::equals, setter)));
            }
        }
        keys.forEach((key, setter) -> add.accept(ofSubsystems("*." + key, any -> true, setter)));
        Parameter found = all.get(name);
        if (found == null) {
            String hint = Spelling.nearest(name, all.keySet());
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
        return setter.apply(problem, value).build();
    }
}
