package org.redalloc.io.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;

/** Reads one subsystem and its components. */
final class SubsystemReader {
    static final List<String> KEYS =
            List.of("name", "redundancy", "required", "minUnits", "maxUnits", "mixing", "switch", "components");
    static final List<String> COMPONENT_KEYS = List.of(
            "name",
            "reliability",
            "failureRate",
            "mtbf",
            "weibull",
            "gamma",
            "lognormal",
            "failOpen",
            "failShort",
            "dormantFailureRate",
            "cost",
            "uses",
            "min",
            "max",
            "count");

    private static final List<String> LIFETIMES =
            List.of("reliability", "failureRate", "mtbf", "weibull", "gamma", "lognormal");

    private SubsystemReader() {}

    /** Gives a subsystem whenever it has a name, even one in error, so that the structure can still refer to it. */
    static Optional<Subsystem> read(Cursor at, Faults faults) {
        if (at.attempt(() -> at.expect(KEYS)).isEmpty()) {
            return Optional.empty();
        }
        Optional<String> name = at.required("name", Cursor::text);
        Subsystem.Builder subsystem = Subsystem.named(name.orElse("unnamed"));
        at.optional(
                "redundancy",
                value -> subsystem.redundancy((value.node instanceof Node.Sequence ? value.items() : List.of(value))
                        .stream().map(kind -> Redundancy.named(kind.text())).toList()));
        at.optional("required", value -> subsystem.required(value.integer()));
        at.optional("minUnits", value -> subsystem.minUnits(value.integer()));
        at.optional("maxUnits", value -> subsystem.maxUnits(value.integer()));
        at.optional("mixing", value -> subsystem.mixing(value.flag()));
        at.optional("switch", value -> subsystem.changeover(changeover(value)));
        int faultsBefore = faults.count();
        List<Component> components = new ArrayList<>();
        for (Cursor item : at.required("components", Cursor::items).orElse(List.of())) {
            component(item, faults).ifPresent(components::add);
        }
        Optional<Subsystem> built = components.isEmpty() && faults.count() > faultsBefore
                ? Optional.empty()
                : at.attempt(subsystem.components(components)::build);
        if (name.isEmpty()) {
            return Optional.empty();
        }
        return built.or(() -> Optional.of(Subsystem.named(name.get())
                .component(Component.named(
                                components.isEmpty()
                                        ? "unnamed"
                                        : components.get(0).name())
                        .lifetime(
                                components.isEmpty()
                                        ? new Lifetime.ThreeState(0, 0)
                                        : components.get(0).lifetime()))
                .build()));
    }

    private static Switch changeover(Cursor at) {
        at.expect(List.of("onDemand", "failureRate"));
        return new Switch(
                at.optional("onDemand", value -> Probability.of(value.decimal()))
                        .orElse(Probability.CERTAIN),
                at.optional("failureRate", Cursor::number).orElse(0.0));
    }

    private static Optional<Component> component(Cursor at, Faults faults) {
        int faultsBefore = faults.count();
        if (at.attempt(() -> at.expect(COMPONENT_KEYS)).isEmpty()) {
            return Optional.empty();
        }
        boolean mistyped = faults.count() > faultsBefore;
        Optional<String> name = mistyped ? at.optional("name", Cursor::text) : at.required("name", Cursor::text);
        Component.Builder component = Component.named(name.orElse("unnamed"));
        boolean threeState = at.has("failOpen") || at.has("failShort");
        component.lifetime(threeState ? new Lifetime.ThreeState(0, 0) : new Lifetime.Fixed(Probability.CERTAIN));
        List<String> given = new ArrayList<>(LIFETIMES);
        given.removeIf(key -> !at.has(key));
        given.addAll(threeState ? List.of("failOpen and failShort") : List.of());
        if (given.size() > 1) {
            at.fault("has more than one lifetime (" + String.join(", ", given) + "); give exactly one");
        }
        // A mistyped key is the likely cause of a missing lifetime, and has been reported.
        if (given.isEmpty() && !mistyped) {
            at.fault("has no lifetime; give one of " + String.join(", ", LIFETIMES) + ", or failOpen and failShort");
        }
        if (threeState) {
            at.attempt(() -> component.lifetime(
                    new Lifetime.ThreeState(probability(at, "failOpen"), probability(at, "failShort"))));
        }
        readLifetime(at, component);
        at.optional("dormantFailureRate", value -> component.dormantFailureRate(value.number()));
        at.optional("cost", value -> component.uses(Problem.COST, value.decimal()));
        at.optional("uses", Cursor::entries)
                .ifPresent(uses -> uses.forEach((resource, amount) -> amount.attempt(() -> {
                    Require.that(
                            !resource.equals(Problem.COST) || !at.has("cost"), resource, "the cost is given twice");
                    return component.uses(resource, amount.decimal());
                })));
        at.optional("min", value -> component.min(value.integer()));
        at.optional("max", value -> component.max(value.integer()));
        at.optional("count", value -> {
            Require.that(!at.has("min") && !at.has("max"), "count", "cannot be given together with min or max");
            return component.count(value.integer());
        });
        Component built = at.attempt(component::build)
                .orElseGet(() -> component.min(0).max(Require.MAX_UNITS).build());
        return name.map(present -> built);
    }

    private static void readLifetime(Cursor at, Component.Builder component) {
        at.optional("reliability", value -> component.lifetime(new Lifetime.Fixed(Probability.of(value.decimal()))));
        at.optional("failureRate", value -> component.failureRate(value.number()));
        at.optional("mtbf", value -> component.mtbf(value.number()));
        at.optional("weibull", value -> component.lifetime(law(value, "shape", "scale", Lifetime.Weibull::new)));
        at.optional("gamma", value -> component.lifetime(law(value, "shape", "rate", Lifetime.Gamma::new)));
        at.optional("lognormal", value -> component.lifetime(law(value, "mu", "sigma", Lifetime.Lognormal::new)));
    }

    private static double probability(Cursor at, String key) {
        return at.required(key, value -> Require.probability(key, value.number()))
                .orElse(0.0);
    }

    private static Lifetime law(Cursor at, String first, String second, BiFunction<Double, Double, Lifetime> law) {
        at.expect(List.of(first, second));
        // Each is tried beside a harmless value of the other, so that both can be found wrong.
        Optional<Double> one = at.required(first, Cursor::number)
                .filter(value -> at.attempt(() -> law.apply(value, 1.0)).isPresent());
        Optional<Double> other = at.required(second, Cursor::number)
                .filter(value -> at.attempt(() -> law.apply(1.0, value)).isPresent());
        return law.apply(one.orElse(1.0), other.orElse(1.0));
    }
}
