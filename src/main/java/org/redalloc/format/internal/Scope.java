package org.redalloc.format.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Require;
import org.redalloc.model.Problem;

/**
 * The keys of one map of the problem file, such as a component or a switch, in the order in which they are written.
 *
 * @param <T> what the map describes
 * @param <B> its builder, which for a small immutable value is the value itself
 */
public final class Scope<T, B> {
    private final List<Key<T, B>> keys = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final Function<T, B> toBuilder;
    private final Function<B, T> build;

    /** What an inner map starts from, with harmless values for the keys that are required. */
    private @Nullable T blank;

    /** What one number makes of an inner map, where that may be given as one. */
    public @Nullable BiFunction<T, BigDecimal, T> shorthand;

    /** A number of some owner, by the key that holds it, and the way to an owner in which it has another value. */
    public record Setter<T>(Key<?, ?> key, BiFunction<T, BigDecimal, T> change) {}

    Scope(Function<T, B> toBuilder, Function<B, T> build) {
        this.toBuilder = toBuilder;
        this.build = build;
    }

    /** Returns the scope of an immutable value, whose setters return a changed copy. */
    static <T> Scope<T, T> ofValue(T blank) {
        Scope<T, T> scope = new Scope<>(Function.identity(), Function.identity());
        scope.blank = blank;
        return scope;
    }

    public List<Key<T, B>> keys() {
        return keys;
    }

    public List<String> names() {
        return names;
    }

    /** Returns what some changes make of the blank value. */
    public T made(UnaryOperator<B> changes) {
        return build.apply(changes.apply(toBuilder.apply(Objects.requireNonNull(blank))));
    }

    /** Returns what a map is when it is given as one number. */
    public T of(BigDecimal number) {
        return Objects.requireNonNull(shorthand).apply(Objects.requireNonNull(blank), number);
    }

    /** Returns whether one number in the place of the map gives just its first key. If that has no default, it gives the second too. */
    public boolean isNumberItsFirstKey() {
        return shorthand != null && keys.get(0).byDefault != null;
    }

    /** Returns a scope with only some of its keys, to which others may be added. */
    Scope<T, B> only(Predicate<Key<T, B>> kept) {
        Scope<T, B> fewer = new Scope<>(toBuilder, build);
        keys.stream().filter(kept).forEach(fewer.keys::add);
        fewer.keys.forEach(key -> fewer.names.add(key.name));
        return fewer;
    }

    /** Returns one of the values that its keys belong to, which is what the getter of its own key gives. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Only nested() pairs a getter with a scope.
    public T cast(Object value) {
        return (T) value;
    }

    /** Returns the numbers that can be changed in an owner, by their paths, such as {@code switch.uses.weight}. */
    public Map<String, Setter<T>> numbers(T owner, List<String> resources) {
        Map<String, Setter<T>> numbers = new LinkedHashMap<>();
        for (Key<T, B> key : keys) {
            BiFunction<T, Object, T> with = (old, value) -> build.apply(key.set(toBuilder.apply(old), value));
            if (!key.isSettable()
                    || ((key.isRequired || key.inner != null) && key.get(owner).isEmpty())) {
                continue;
            }
            if (key.inner != null) {
                addInner(key, key.inner, owner, with, resources, numbers);
            } else if (key.dimension.isNumber()) {
                numbers.put(key.name, new Setter<>(key, with::apply));
            }
            for (String resource : key.dimension == Dimension.AMOUNTS ? resources : List.<String>of()) {
                if (!resource.equals(Problem.COST) || !names.contains(resource)) {
                    numbers.put(
                            key.name + "." + resource,
                            new Setter<>(key, (old, value) -> with.apply(old, Map.of(resource, value))));
                }
            }
        }
        return numbers;
    }

    private <U> void addInner(
            Key<T, B> key,
            Scope<U, ?> inner,
            T owner,
            BiFunction<T, Object, T> with,
            List<String> resources,
            Map<String, Setter<T>> into) {
        BiFunction<U, BigDecimal, U> whole = inner.shorthand;
        Function<T, U> current = old -> inner.cast(key.get(old).orElseThrow());
        if (whole != null) {
            into.put(
                    key.name,
                    new Setter<>(key, (old, value) -> with.apply(old, whole.apply(current.apply(old), value))));
        }
        inner.numbers(current.apply(owner), resources)
                .forEach((path, setter) -> into.put(
                        key.name + "." + path,
                        new Setter<>(
                                setter.key,
                                (old, value) -> with.apply(old, setter.change.apply(current.apply(old), value)))));
    }

    @SuppressWarnings("unchecked") // Each method below fixes the type of the values that its dimension has.
    <V> Key<T, B> add(String name, Dimension dimension, Function<T, ?> getter, @Nullable BiFunction<B, V, B> setter) {
        Key<T, B> key = new Key<>(name, dimension, getter, (BiFunction<B, Object, B>) setter);
        keys.add(key);
        names.add(name);
        return key;
    }

    /** Adds a key that a reader of its own takes care of. */
    Key<T, B> apart(String name, Dimension dimension, Function<T, ?> getter) {
        return add(name, dimension, getter, null);
    }

    /** Adds a key that steers the reading, and leaves no value of its own behind. */
    Key<T, B> apart(String name, Dimension dimension) {
        return apart(name, dimension, owner -> Optional.empty());
    }

    Key<T, B> decimal(String name, Dimension dimension, Function<T, ?> getter, BiFunction<B, BigDecimal, B> setter) {
        return add(name, dimension, getter, setter);
    }

    Key<T, B> real(String name, Dimension dimension, Function<T, ?> getter, BiFunction<B, Double, B> setter) {
        return decimal(name, dimension, getter, (builder, value) -> setter.apply(builder, value.doubleValue()));
    }

    Key<T, B> count(String name, Function<T, ?> getter, BiFunction<B, Integer, B> setter) {
        return decimal(name, Dimension.COUNT, getter, (builder, value) -> {
            try {
                return setter.apply(builder, value.intValueExact());
            } catch (ArithmeticException e) {
                throw Require.fault(name, "must be a whole number up to " + Require.MAX_UNITS + ", but is " + value);
            }
        });
    }

    Key<T, B> flag(String name, Function<T, ?> getter, BiFunction<B, Boolean, B> setter) {
        return add(name, Dimension.FLAG, getter, setter);
    }

    /** Takes a setter of one resource's amount. */
    Key<T, B> amounts(
            String name,
            Function<T, Map<String, BigDecimal>> getter,
            BiFunction<B, Map.Entry<String, BigDecimal>, B> setter) {
        Function<T, ?> besideCost = owner -> {
            Map<String, BigDecimal> amounts = new LinkedHashMap<>(getter.apply(owner));
            amounts.keySet().removeIf(resource -> resource.equals(Problem.COST) && names.contains(resource));
            return amounts;
        };
        return this.<Map<String, BigDecimal>>add(name, Dimension.AMOUNTS, besideCost, (builder, amounts) -> {
                    B changed = builder;
                    for (Map.Entry<String, BigDecimal> amount : amounts.entrySet()) {
                        changed = setter.apply(changed, amount);
                    }
                    return changed;
                })
                .byDefault(Map.of());
    }

    /** Adds a key that holds a map. Its dimension is that of the one number that may stand for the map, if any does. */
    <U> Key<T, B> nested(
            String name,
            Dimension dimension,
            Scope<U, ?> inner,
            Function<T, Optional<U>> getter,
            BiFunction<B, U, B> setter) {
        Key<T, B> key = add(name, dimension, getter, setter);
        key.inner = inner;
        return key;
    }
}
