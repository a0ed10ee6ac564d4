package org.redalloc.io.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.redalloc.format.internal.Keys;
import org.redalloc.format.internal.Scope;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;

/** Reads the components of one subsystem. */
record ComponentReader(KeyReader keys, Faults faults) {
    /** The keys that give a lifetime alone, and the two that give a three-state one together. */
    static final List<String> LIFETIMES = lifetimes(false);

    static final List<String> THREE_STATE = lifetimes(true);

    private static List<String> lifetimes(boolean together) {
        return Keys.COMPONENT.keys().stream()
                .filter(key -> key.isLifetime && key.isRequired == together)
                .map(key -> key.name)
                .toList();
    }

    /** Gives a component whenever it has a name, with harmless values for those in error. */
    Optional<Component> read(Cursor at) {
        return read(at, Keys.COMPONENT);
    }

    private Optional<Component> read(Cursor at, Scope<Component, Component.Builder> scope) {
        int faultsBefore = faults.count();
        if (at.attempt(() -> at.expect(scope.names())).isEmpty()) {
            return Optional.empty();
        }
        boolean mistyped = faults.count() > faultsBefore;
        Optional<String> name = mistyped ? at.optional("name", Cursor::text) : at.required("name", Cursor::text);
        Component.Builder component = Component.named(name.orElse("unnamed"));
        boolean isPart = scope == Keys.PART;
        boolean threeState = !isPart && (at.has("failOpen") || at.has("failShort"));
        Lifetime harmless = threeState ? new Lifetime.ThreeState(0, 0) : new Lifetime.Fixed(Probability.CERTAIN);
        component.lifetime(at.has("dutyCycle") && !threeState ? new Lifetime.Exponential(0) : harmless);
        List<String> known = LIFETIMES.stream().filter(scope.names()::contains).toList();
        List<String> given = new ArrayList<>(known);
        given.removeIf(key -> !at.has(key));
        if (threeState) {
            given.add("failOpen and failShort");
            THREE_STATE.forEach(key -> at.required(key, value -> key));
        }
        if (given.size() > 1) {
            at.fault("has more than one lifetime (" + String.join(", ", given) + "); give exactly one");
        }
        // A mistyped key is the likely cause of a missing lifetime, and has been reported.
        if (given.isEmpty() && !mistyped) {
            at.fault("has no lifetime; give one of " + String.join(", ", known)
                    + (isPart ? "" : ", or failOpen and failShort"));
        }
        at.get("lognormal")
                .ifPresent(law -> keys.times().notePlain(() -> "mu, the logarithm of a time (" + law.where() + "),"));
        keys.read(scope, at, component);
        int faultsSoFar = faults.count();
        new TotalsReader(keys).read(at, component);
        if (faults.count() > faultsSoFar) {
            // The rules would blame the formulas for the range that is in error, or the other way round.
            component.withoutTotals();
        }
        if (!isPart) {
            at.optional("contains", value -> {
                List<Component> parts = value.items().stream()
                        .flatMap(item -> read(item, Keys.PART).stream())
                        .toList();
                return parts.size() < value.items().size() ? component : component.contains(parts);
            });
        }
        if (at.has("count") && (at.has("min") || at.has("max"))) {
            at.get("count").orElseThrow().fault("cannot be given together with min or max");
            component.min(0).max(Require.MAX_UNITS);
        }
        Component built = at.attempt(component::build)
                .orElseGet(() -> (at.has("contains") ? component.lifetime(harmless) : component)
                        .min(0)
                        .max(Require.MAX_UNITS)
                        .dutyCycle(1)
                        .withoutTotals()
                        .build());
        at.get("max")
                .filter(max -> faults.count() == faultsBefore
                        && max.integer() > built.max().orElseThrow())
                .ifPresent(max -> max.warn("has no effect, because the list of totals ends at n = "
                        + built.max().orElseThrow()));
        return name.map(present -> built);
    }
}
