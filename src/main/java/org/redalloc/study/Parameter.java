package org.redalloc.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.internal.Spelling;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;

/** One number of a problem, for a {@link Sweep} to vary. */
public final class Parameter {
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
        return ofComponent(
                subsystem,
                component,
                "cost",
                (found, value) -> found.toBuilder().uses(Problem.COST, value));
    }

    /** The component must be exponential, or have a fixed {@code reliability}, which the rate replaces. */
    public static Parameter failureRate(String subsystem, String component) {
        return ofComponent(subsystem, component, "failureRate", (found, value) -> {
            Require.that(
                    found.lifetime() instanceof Lifetime.Exponential || found.lifetime() instanceof Lifetime.Fixed,
                    "failureRate",
                    "component '" + component + "' has no constant failure rate to vary");
            return found.toBuilder().failureRate(value.doubleValue());
        });
    }

    private static Parameter ofComponent(
            String subsystem,
            String component,
            String key,
            BiFunction<Component, BigDecimal, Component.Builder> setter) {
        String name = subsystem + "." + component + "." + key;
        return new Parameter(name, (problem, value) -> {
            List<Subsystem> subsystems = new ArrayList<>(problem.subsystems());
            int index = subsystems.stream().map(Subsystem::name).toList().indexOf(subsystem);
            Require.that(index >= 0, name, "there is no such subsystem");
            List<Component> components = new ArrayList<>(subsystems.get(index).components());
            int type = components.stream().map(Component::name).toList().indexOf(component);
            Require.that(type >= 0, name, "there is no such component");
            components.set(type, setter.apply(components.get(type), value).build());
            subsystems.set(
                    index,
                    subsystems.get(index).toBuilder().components(components).build());
            return problem.toBuilder().subsystems(subsystems);
        });
    }

    /** Returns the parameter of a problem that has the given {@link #name}. */
    public static Parameter named(Problem problem, String name) {
        Map<String, Parameter> all = new LinkedHashMap<>();
        Consumer<Parameter> add = parameter -> all.putIfAbsent(parameter.name, parameter);
        add.accept(minReliability());
        add.accept(missionTime());
        problem.resources().forEach(resource -> add.accept(limit(resource)));
        for (Subsystem subsystem : problem.subsystems()) {
            for (Component component : subsystem.components()) {
                add.accept(cost(subsystem.name(), component.name()));
                add.accept(failureRate(subsystem.name(), component.name()));
            }
        }
        Parameter found = all.get(name);
        if (found == null) {
            throw new InvalidInputException("cannot vary '" + name + "'" + Spelling.nearest(name, all.keySet()));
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
