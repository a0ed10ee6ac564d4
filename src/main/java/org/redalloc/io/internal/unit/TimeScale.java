package org.redalloc.io.internal.unit;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.model.TimeUnit;

/**
 * Brings the times and rates of one problem into one unit: the one that is named, or else hours.
 *
 * <p>Plain numbers are never converted. If no unit is named, they are taken for hours beside hours, FIT and FPMH, which
 * is the custom of the field. Beside any other unit they could be in either, and {@link #ambiguity} says so.
 */
public final class TimeScale {
    private final @Nullable TimeUnit named;
    private final Map<String, Optional<Units.Unit>> times = new HashMap<>();
    private final Map<String, Optional<Units.Unit>> rates = new HashMap<>();
    private boolean anyUnit;
    private @Nullable String firstPlain;
    private @Nullable String firstOther;
    private TimeUnit other = TimeUnit.HOUR;

    /** Takes the unit of plain numbers, if one is named. */
    public TimeScale(@Nullable TimeUnit named) {
        this.named = named;
    }

    /** Returns a scale that goes on from this one, and leaves it as it is. */
    public TimeScale copy() {
        TimeScale copy = new TimeScale(named);
        copy.anyUnit = anyUnit;
        copy.firstPlain = firstPlain;
        copy.firstOther = firstOther;
        copy.other = other;
        return copy;
    }

    /** Returns the unit of everything converted so far, which is unknown if all was plain. */
    public Optional<TimeUnit> unit() {
        return named != null || anyUnit ? Optional.of(target()) : Optional.empty();
    }

    private TimeUnit target() {
        return named != null ? named : TimeUnit.HOUR;
    }

    /** Converts a time. The words for where it stood are asked for only if a message may need them. */
    public BigDecimal time(Quantity time, Supplier<String> where) {
        if (time.isPlain()) {
            return plain(time, where);
        }
        return stated(
                        time,
                        where,
                        times.computeIfAbsent(time.unit(), Units::ofTime),
                        "a time, such as 8760 h, 30 min or 10 years")
                .time(time.number(), target());
    }

    public BigDecimal rate(Quantity rate, Supplier<String> where) {
        if (rate.isPlain()) {
            return plain(rate, where);
        }
        return stated(
                        rate,
                        where,
                        rates.computeIfAbsent(rate.unit(), Units::ofRate),
                        "a rate, such as 2e-5/h, 0.2 per year, 20 FPMH or 300 FIT")
                .rate(rate.number(), target());
    }

    /** Takes note of a number that is in the unit of plain times though it is neither a time nor a rate. */
    public void notePlain(Supplier<String> what) {
        firstPlain = firstPlain == null ? what.get() : firstPlain;
    }

    private BigDecimal plain(Quantity value, Supplier<String> where) {
        // Zero is the same in every unit.
        if (value.number().signum() != 0) {
            notePlain(() -> value + " (" + where.get() + ")");
        }
        return value.number();
    }

    private Units.Unit stated(Quantity value, Supplier<String> where, Optional<Units.Unit> found, String expected) {
        Units.Unit unit =
                found.orElseThrow(() -> new InvalidInputException("must be " + expected + ", but is '" + value + "'"));
        anyUnit = true;
        if (unit.base() != TimeUnit.HOUR && firstOther == null) {
            firstOther = value + " (" + where.get() + ")";
            other = unit.base();
        }
        return unit;
    }

    public boolean hasPlain() {
        return firstPlain != null;
    }

    /** Returns why the plain numbers seen so far have no one meaning, and how to give them one. */
    public Optional<String> ambiguity() {
        return named != null || firstPlain == null || firstOther == null
                ? Optional.empty()
                : Optional.of(firstPlain + " has no unit, which is ambiguous beside " + firstOther
                        + "; write its unit after it, or name the unit of plain times and rates with --time-unit h or"
                        + " --time-unit " + other + " (timeUnit in a problem file)");
    }
}
