package org.redalloc.format.internal;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Grades;

/**
 * One key of the problem file. A value is a {@code BigDecimal} for every number, and otherwise a {@code String}, a {@code
 * Boolean}, a list of kinds, a map of amounts, or what an inner {@link Scope} builds. The traits are set once, by {@link Keys}.
 *
 * @param <T> what the key belongs to
 * @param <B> the builder of that
 */
public final class Key<T, B> {
    public final String name;
    public final Dimension dimension;
    private final Function<T, ?> getter;
    private final @Nullable BiFunction<B, Object, B> setter;

    public String description = "";

    /** What the report calls it. */
    public String label;

    /** The field's other words for it, which are suggested but not accepted. */
    public String synonyms = "";

    /** The headers of a parts table that are taken on trust, and the others from the likeliest down, between commas. */
    public String exactHeaders = "";

    public String otherHeaders = "";

    /** The unit of a plain number, if that is not the problem's. */
    public String plainUnit = "";

    /** A word that it takes in place of a number, if there is one. */
    public String word = "";

    public double least;
    public double most;
    public @Nullable Object byDefault;
    public @Nullable Scope<?, ?> inner;

    /** Whether it gives a lifetime, of which a component has exactly one. */
    public boolean isLifetime;

    /** For a lifetime that is one number, what a range in its place holds. */
    public Grades.@Nullable Kind grades;

    /** Whether most studies have it, so that a form shows it from the start. */
    public boolean isCommon;

    /** Whether it must be given, or for a lifetime, whether it is one of several keys that go together. */
    public boolean isRequired;

    /** Whether a release passed over its column, so that a table in which that cannot be used must open without it. */
    public boolean isDispensable;

    /** Whether its reading depends on other keys or on options, so that a reader of its own does that. */
    public boolean isReadApart;

    Key(String name, Dimension dimension, Function<T, ?> getter, @Nullable BiFunction<B, Object, B> setter) {
        this.name = name;
        this.dimension = dimension;
        this.getter = getter;
        this.setter = setter;
        label = name;
        least = dimension.least;
        most = dimension.most;
        isReadApart = setter == null;
    }

    /** Returns its value, which may be the default. */
    public Optional<Object> get(T owner) {
        Object value = getter.apply(owner);
        if (value instanceof OptionalDouble number) {
            value = number.isPresent() ? number.getAsDouble() : null;
        } else if (value instanceof OptionalInt number) {
            value = number.isPresent() ? number.getAsInt() : null;
        } else if (value instanceof Optional<?> optional) {
            value = optional.orElse(null);
        }
        return Optional.ofNullable(value instanceof Number number ? new BigDecimal(number.toString()) : value);
    }

    /** Returns its value, unless that is the default. */
    public Optional<Object> stated(T owner) {
        return get(owner).filter(value -> !isDefault(value));
    }

    private boolean isDefault(Object value) {
        if (value instanceof BigDecimal number && byDefault instanceof Number usual) {
            return number.compareTo(new BigDecimal(usual.toString())) == 0;
        }
        return value.equals(byDefault);
    }

    public boolean isSettable() {
        return setter != null;
    }

    /** Sets a value, or throws {@link InvalidInputException} if that is out of range. */
    public B set(B builder, Object value) {
        if (dimension == Dimension.PROBABILITY && value instanceof BigDecimal number) {
            Require.probability(name, number);
        }
        return Objects.requireNonNull(setter).apply(builder, value);
    }

    Key<T, B> about(String text) {
        description = text;
        return this;
    }

    Key<T, B> label(String text) {
        label = text;
        return this;
    }

    Key<T, B> synonyms(String words) {
        synonyms = words;
        return this;
    }

    Key<T, B> headers(String exact, String others) {
        exactHeaders = exact;
        otherHeaders = others;
        return this;
    }

    Key<T, B> plainUnit(String unit) {
        plainUnit = unit;
        return this;
    }

    Key<T, B> orWord(String text) {
        word = text;
        return this;
    }

    Key<T, B> range(double from, double to) {
        least = from;
        most = to;
        return this;
    }

    Key<T, B> byDefault(Object value) {
        byDefault = value;
        return this;
    }

    Key<T, B> lifetime() {
        isLifetime = true;
        return this;
    }

    Key<T, B> graded(Grades.Kind kind) {
        grades = kind;
        return lifetime();
    }

    Key<T, B> common() {
        isCommon = true;
        return this;
    }

    Key<T, B> required() {
        isRequired = true;
        return this;
    }

    Key<T, B> dispensable() {
        isDispensable = true;
        return this;
    }

    Key<T, B> readApart() {
        isReadApart = true;
        return this;
    }
}
