package org.redalloc.study;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.TimeUnit;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Switch;

/** The numbers of a subsystem and of a component, under the keys of the problem file, and how to change each. */
final class Keys {
    /** A FIT is one failure in this many hours. */
    private static final double HOURS_PER_FIT = 1e9;

    private Keys() {}

    /** Returns a changed subsystem. */
    interface OfSubsystem extends BiFunction<Subsystem, BigDecimal, Subsystem.Builder> {}

    /** Returns a changed component. */
    interface OfComponent extends BiFunction<Component, BigDecimal, Component.Builder> {}

    static Map<String, OfSubsystem> ofSubsystem(Collection<String> resources) {
        Map<String, OfSubsystem> keys = new LinkedHashMap<>();
        keys.put("required", (old, value) -> old.toBuilder().required(whole("required", value)));
        keys.put("minUnits", (old, value) -> old.toBuilder().minUnits(whole("minUnits", value)));
        keys.put("maxUnits", (old, value) -> old.toBuilder().maxUnits(whole("maxUnits", value)));
        keys.put("crews", (old, value) -> old.toBuilder().crews(whole("crews", value)));
        keys.put("demand", (old, value) -> old.toBuilder().demand(value));
        keys.put("commonCause", (old, value) -> old.toBuilder().commonCause(value.doubleValue()));
        keys.put(
                "commonCause.sameType",
                (old, value) -> old.toBuilder()
                        .commonCause(new CommonCause(
                                value.doubleValue(), old.commonCause().acrossTypes())));
        keys.put(
                "commonCause.acrossTypes",
                (old, value) -> old.toBuilder()
                        .commonCause(new CommonCause(old.commonCause().sameType(), value.doubleValue())));
        keys.put(
                "switch.onDemand",
                ofSwitch((old, value) ->
                        new Switch(chance("onDemand", value), old.failureRate(), old.mttr(), old.uses())));
        keys.put(
                "switch.failureRate",
                ofSwitch((old, value) -> new Switch(old.onDemand(), value.doubleValue(), old.mttr(), old.uses())));
        keys.put("switch.mttr", ofSwitch((old, value) -> old.withMttr(value.doubleValue())));
        resources.forEach(resource ->
                keys.put("switch." + use(resource), ofSwitch((old, value) -> old.withUse(resource, value))));
        return keys;
    }

    private static OfSubsystem ofSwitch(BiFunction<Switch, BigDecimal, Switch> change) {
        return (old, value) -> old.toBuilder().changeover(change.apply(old.changeover(), value));
    }

    private static String use(String resource) {
        return resource.equals(Problem.COST) ? resource : "uses." + resource;
    }

    /** Returns the keys that a component of this lifetime has, or may be given in place of its own. */
    static Map<String, OfComponent> ofComponent(Problem problem, Lifetime lifetime) {
        Map<String, OfComponent> keys = new LinkedHashMap<>();
        problem.resources()
                .forEach(resource ->
                        keys.put(use(resource), (old, value) -> old.toBuilder().uses(resource, value)));
        double hours = problem.timeUnit().orElse(TimeUnit.HOUR).seconds() / (double) TimeUnit.HOUR.seconds();
        keys.put("failureRate", (old, value) -> constant(old, "failureRate").failureRate(value.doubleValue()));
        keys.put(
                "fit",
                (old, value) -> constant(old, "fit")
                        .failureRate(Require.nonNegative("fit", value.doubleValue()) / HOURS_PER_FIT * hours));
        keys.put("mtbf", (old, value) -> constant(old, "mtbf").mtbf(value.doubleValue()));
        keys.put("mttf", (old, value) -> constant(old, "mttf").mtbf(value.doubleValue()));
        keys.put(
                "reliability",
                (old, value) ->
                        constant(old, "reliability").lifetime(new Lifetime.Fixed(chance("reliability", value))));
        keys.put(
                "unreliability",
                (old, value) -> constant(old, "unreliability")
                        .unreliability(
                                Require.probability("unreliability", value).doubleValue()));
        keys.put("availability", (old, value) -> constant(old, "availability").availability(value));
        keys.put("mttr", (old, value) -> old.toBuilder().mttr(value.doubleValue()));
        keys.put("dormantFailureRate", (old, value) -> old.toBuilder().dormantFailureRate(value.doubleValue()));
        keys.put("capacity", (old, value) -> old.toBuilder().capacity(value));
        keys.put("min", (old, value) -> old.toBuilder().min(whole("min", value)));
        keys.put("max", (old, value) -> old.toBuilder().max(whole("max", value)));
        keys.put("count", (old, value) -> old.toBuilder().count(whole("count", value)));
        ownKeys(lifetime)
                .forEach((key, law) ->
                        keys.put(key, (old, value) -> old.toBuilder().lifetime(law.apply(value.doubleValue()))));
        return keys;
    }

    private static Map<String, DoubleFunction<Lifetime>> ownKeys(Lifetime lifetime) {
        Map<String, DoubleFunction<Lifetime>> keys = new LinkedHashMap<>();
        if (lifetime instanceof Lifetime.Weibull law) {
            keys.put("weibull.shape", shape -> new Lifetime.Weibull(shape, law.scale()));
            keys.put("weibull.scale", scale -> new Lifetime.Weibull(law.shape(), scale));
        } else if (lifetime instanceof Lifetime.Gamma law) {
            keys.put("gamma.shape", shape -> new Lifetime.Gamma(shape, law.rate()));
            keys.put("gamma.rate", rate -> new Lifetime.Gamma(law.shape(), rate));
        } else if (lifetime instanceof Lifetime.Lognormal law) {
            keys.put("lognormal.mu", mu -> new Lifetime.Lognormal(mu, law.sigma()));
            keys.put("lognormal.sigma", sigma -> new Lifetime.Lognormal(law.mu(), sigma));
        } else if (lifetime instanceof Lifetime.ThreeState unit) {
            keys.put("failOpen", open -> new Lifetime.ThreeState(open, unit.failShort()));
            keys.put("failShort", shorted -> new Lifetime.ThreeState(unit.failOpen(), shorted));
        }
        return keys;
    }

    /** One number can replace a lifetime only if that lifetime is one number. */
    private static Component.Builder constant(Component component, String key) {
        Require.that(
                ownKeys(component.lifetime()).isEmpty(),
                key,
                "component '" + component.name() + "' has no constant failure rate to vary; vary "
                        + String.join(" or ", ownKeys(component.lifetime()).keySet()));
        return component.toBuilder();
    }

    private static Probability chance(String key, BigDecimal value) {
        return Probability.of(Require.probability(key, value));
    }

    private static int whole(String key, BigDecimal value) {
        try {
            return value.intValueExact();
        } catch (ArithmeticException e) {
            throw Require.fault(key, "must be a whole number up to " + Require.MAX_UNITS + ", but is " + value);
        }
    }
}
