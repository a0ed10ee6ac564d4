package org.redalloc.io.internal.problem;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Dimension;
import org.redalloc.format.internal.Key;
import org.redalloc.format.internal.Scope;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.unit.CapacityScale;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.RedundancyWords;
import org.redalloc.io.internal.unit.ResourceScale;
import org.redalloc.io.internal.unit.TimeScale;
import org.redalloc.model.Problem;

/** Reads the keys of a {@link Scope}, each as its dimension says. A key in error is reported, and the others are still read. */
record KeyReader(TimeScale times, CapacityScale capacities, ResourceScale resources) {
    static Quantity quantity(Cursor at) {
        return Quantity.parse(at.scalar("a number"));
    }

    /** Reads a probability, which may be a percentage. */
    static BigDecimal probability(Cursor at) {
        BigDecimal value = quantity(at).fraction();
        if (value.signum() < 0 || value.compareTo(BigDecimal.ONE) > 0) {
            boolean likePercentage = quantity(at).isPlain() && value.signum() > 0 && value.doubleValue() <= 100;
            throw new InvalidInputException("must be a probability from 0 to 1, but is " + quantity(at)
                    + (likePercentage ? "; write " + value + "% for a percentage" : ""));
        }
        return value;
    }

    /** Reads an amount of a resource, which may have a unit or a currency. */
    BigDecimal amount(String resource, Cursor at) {
        return resources.amount(resource, ResourceScale.parse(at.scalar("a number")));
    }

    /** Reads a map of amounts by resource, and leaves out those in error. */
    private Map<String, BigDecimal> amounts(Cursor at, String key, boolean hasCost) {
        Map<String, BigDecimal> amounts = new LinkedHashMap<>();
        at.entries()
                .forEach((resource, amount) -> amount.attempt(() -> {
                            Require.that(
                                    !resource.equals(Problem.COST) || !hasCost, resource, "the cost is given twice");
                            return Require.amount(Require.name(key, resource), amount(resource, amount));
                        })
                        .ifPresent(checked -> amounts.put(resource, checked)));
        return amounts;
    }

    /** Sets the keys that a map has, but for those that are read apart. */
    <T, B> B read(Scope<T, B> scope, Cursor at, B start) {
        B builder = start;
        for (Key<T, B> key : scope.keys()) {
            B before = builder;
            if (!key.isReadApart && !isRange(key, at) && (at.has(key.name) || (key.isRequired && !key.isLifetime))) {
                // A time or a capacity in error still counts as given, or the rules would ask for it again.
                boolean harmless = key.dimension == Dimension.TIME || key.dimension == Dimension.CAPACITY;
                builder = at.required(key.name, value -> key.set(before, value(key, value, at)))
                        .orElseGet(() -> harmless ? key.set(before, BigDecimal.ONE) : before);
            }
        }
        return builder;
    }

    private Object value(Key<?, ?> key, Cursor at, Cursor map) {
        if (key.inner != null) {
            return nested(key.inner, at);
        }
        return switch (key.dimension) {
            case COUNT -> BigDecimal.valueOf(at.integer());
            case NUMBER -> at.decimal();
            case AMOUNT -> amount(key.name, at);
            case PROBABILITY -> probability(at);
            case TIME, RATE -> number(key, quantity(at), at);
            case CAPACITY -> capacities.amount(quantity(at));
            case TEXT, NESTED -> at.text();
            case FLAG -> at.flag();
            case KINDS ->
                (at.node instanceof Node.Sequence ? at.items() : List.of(at))
                        .stream().map(kind -> RedundancyWords.kind(kind.word())).toList();
            case AMOUNTS -> amounts(at, key.name, key.name.equals("uses") && map.has(Problem.COST));
        };
    }

    /** Returns whether a map gives a range of grades for a key. */
    static boolean isRange(Key<?, ?> key, Cursor map) {
        return key.grades != null
                && map.node instanceof Node.Mapping given
                && given.get(key.name) instanceof Node.Mapping;
    }

    /** Converts a time, a rate or a probability to the problem's own terms. */
    BigDecimal number(Key<?, ?> key, Quantity given, Cursor at) {
        return switch (key.dimension) {
            case TIME -> times.time(given, at::where);
            case RATE -> times.rate(rate(key, given), at::where);
            default -> given.fraction();
        };
    }

    private static Quantity rate(Key<?, ?> key, Quantity rate) {
        if (key.plainUnit.isEmpty()) {
            return rate;
        }
        Require.nonNegative(key.name, rate.number().doubleValue());
        return rate.isPlain() ? new Quantity(rate.number(), key.plainUnit) : rate;
    }

    private <U, C> U nested(Scope<U, C> scope, Cursor at) {
        boolean mayBeNumber = scope.shorthand != null;
        if (mayBeNumber && !(at.node instanceof Node.Mapping)) {
            return scope.of(probability(at));
        }
        if (mayBeNumber && ((Node.Mapping) at.node).entries().isEmpty()) {
            throw new InvalidInputException("must be a share, or have the keys " + String.join(" and ", scope.names()));
        }
        at.expect(scope.names());
        // A first key with no default follows the second, as sameType does beside acrossTypes alone.
        if (mayBeNumber && !at.has(scope.names().get(0)) && !scope.isNumberItsFirstKey()) {
            return scope.of(
                    at.optional(scope.names().get(1), KeyReader::probability).orElse(BigDecimal.ZERO));
        }
        return scope.made(builder -> read(scope, at, builder));
    }
}
