package org.redalloc.io.internal.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.unit.CapacityScale;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;

/** Reads the components of one subsystem. */
record ComponentReader(Values values, CapacityScale capacities, Faults faults) {
    static final List<String> LIFETIMES = List.of(
            "reliability",
            "unreliability",
            "failureRate",
            "fit",
            "mtbf",
            "mttf",
            "availability",
            "weibull",
            "gamma",
            "lognormal");
    static final List<String> THREE_STATE = List.of("failOpen", "failShort");
    static final List<String> KEYS = Stream.of(
                    List.of("name"),
                    LIFETIMES,
                    THREE_STATE,
                    List.of("dormantFailureRate", "mttr", "capacity", "cost", "uses", "min", "max", "count"))
            .flatMap(List::stream)
            .toList();

    /** Gives a component whenever it has a name, with harmless values for those in error. */
    Optional<Component> read(Cursor at) {
        int faultsBefore = faults.count();
        if (at.attempt(() -> at.expect(KEYS)).isEmpty()) {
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
            at.attempt(
                    () -> component.lifetime(new Lifetime.ThreeState(chance(at, "failOpen"), chance(at, "failShort"))));
        }
        readLifetime(at, component);
        at.optional("dormantFailureRate", value -> component.dormantFailureRate(values.rate(value)));
        if (at.has("mttr")) {
            component.mttr(1);
            at.optional("mttr", value -> component.mttr(values.time(value)));
        }
        if (at.has("capacity")) {
            component.capacity(BigDecimal.ONE);
            at.optional("capacity", value -> component.capacity(capacities.amount(Values.quantity(value))));
        }
        readUses(at, component::uses);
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

    /** Reads {@code cost} and {@code uses}, of a component or a switch. */
    static void readUses(Cursor at, BiConsumer<String, BigDecimal> charge) {
        at.optional("cost", value -> Require.amount(Problem.COST, value.decimal()))
                .ifPresent(cost -> charge.accept(Problem.COST, cost));
        at.optional("uses", Cursor::entries)
                .ifPresent(uses -> uses.forEach((resource, amount) -> amount.attempt(() -> {
                            Require.that(
                                    !resource.equals(Problem.COST) || !at.has("cost"),
                                    resource,
                                    "the cost is given twice");
                            return Require.amount(Require.name("uses", resource), amount.decimal());
                        })
                        .ifPresent(checked -> charge.accept(resource, checked))));
    }

    private void readLifetime(Cursor at, Component.Builder component) {
        at.optional(
                "reliability", value -> component.lifetime(new Lifetime.Fixed(Probability.of(Values.chance(value)))));
        at.optional(
                "unreliability",
                value -> component.lifetime(
                        new Lifetime.Fixed(Probability.of(BigDecimal.ONE.subtract(Values.chance(value))))));
        at.optional("availability", value -> component.availability(Values.chance(value)));
        at.optional("failureRate", value -> component.failureRate(values.rate(value)));
        at.optional("fit", value -> {
            Require.nonNegative("fit", Values.quantity(value).number().doubleValue());
            return component.failureRate(values.fit(value));
        });
        at.optional("mtbf", value -> component.mtbf(values.time(value)));
        at.optional("mttf", value -> component.mtbf(values.time(value)));
        at.optional(
                "weibull",
                value -> component.lifetime(law(value, "shape", "scale", values::time, Lifetime.Weibull::new)));
        at.optional(
                "gamma", value -> component.lifetime(law(value, "shape", "rate", values::rate, Lifetime.Gamma::new)));
        at.optional("lognormal", value -> {
            values.scale().notePlain(() -> "mu, the logarithm of a time (" + value.where() + "),");
            return component.lifetime(law(value, "mu", "sigma", Cursor::number, Lifetime.Lognormal::new));
        });
    }

    private static double chance(Cursor at, String key) {
        return at.required(key, value -> Values.chance(value).doubleValue()).orElse(0.0);
    }

    private static Lifetime law(
            Cursor at,
            String first,
            String second,
            Function<Cursor, Double> secondValue,
            BiFunction<Double, Double, Lifetime> law) {
        at.expect(List.of(first, second));
        // Each is tried beside a harmless value of the other, so that both can be found wrong.
        Optional<Double> one = at.required(first, Cursor::number)
                .filter(value -> at.attempt(() -> law.apply(value, 1.0)).isPresent());
        Optional<Double> other = at.required(second, secondValue)
                .filter(value -> at.attempt(() -> law.apply(1.0, value)).isPresent());
        return law.apply(one.orElse(1.0), other.orElse(1.0));
    }
}
