package org.redalloc.lifetime;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalInt;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Require;

/**
 * A lifetime that is one number from a range, for the solver to pick: how good a part to specify. All units of a component have
 * the same grade.
 *
 * <pre>{@code
 * Component.named("pump").lifetime(Grades.of(Grades.Kind.MTBF, 10_000, 50_000, 5_000))
 *         .totals("cost", new Total.Formula("n * 900 * sqrt(x / 10000)")).max(4);
 * }</pre>
 *
 * @param to the last grade is the highest that is not above it
 * @param unit what the three numbers, a design's grade and a formula's x are in, as a problem file spells it; empty for plain numbers
 * @param scale what one of that unit is as a probability, or in the problem's unit of time
 */
public record Grades(Kind kind, BigDecimal from, BigDecimal to, BigDecimal step, String unit, BigDecimal scale)
        implements Lifetime {
    /** What the numbers are. A later release may add constants. */
    public enum Kind {
        /** The probability of surviving the mission. */
        RELIABILITY("reliability"),
        /** The probability of failing during the mission. */
        UNRELIABILITY("unreliability"),
        /** A constant failure rate. */
        FAILURE_RATE("failureRate"),
        /** The mean running time to a failure. */
        MTBF("mtbf"),
        /** The long-run share of time that one unit works. */
        AVAILABILITY("availability");

        private final String key;

        Kind(String key) {
            this.key = key;
        }

        /** Returns the key that problem files use. */
        @Override
        public String toString() {
            return key;
        }
    }

    /** Checks that the range rises, holds at most 100,000 grades, and that both its ends are lifetimes. */
    public Grades {
        Require.that(step.signum() > 0, "step", "must be above 0, but is " + step);
        Require.that(from.compareTo(to) <= 0, "from", from + " is above to, " + to);
        Require.that(scale.signum() > 0, "scale", "must be above 0");
        Require.that(
                to.subtract(from).compareTo(step.multiply(BigDecimal.valueOf(Require.MAX_UNITS))) < 0,
                "step",
                "makes more than " + Require.MAX_UNITS + " grades, which is the limit; take a longer one");
        lifetime(kind, "from", from.multiply(scale));
        lifetime(kind, "to", to.multiply(scale));
    }

    /** Takes plain numbers, as the decimals that they print as. */
    public static Grades of(Kind kind, double from, double to, double step) {
        return new Grades(
                kind,
                Require.decimal("from", from),
                Require.decimal("to", to),
                Require.decimal("step", step),
                "",
                BigDecimal.ONE);
    }

    /** Returns the number of grades. */
    public int count() {
        return to.subtract(from).divide(step, 0, RoundingMode.FLOOR).intValueExact() + 1;
    }

    /** Returns a grade by its place in the range, from 0. */
    public BigDecimal grade(int index) {
        return from.add(step.multiply(BigDecimal.valueOf(index)));
    }

    /** Returns the place of a grade, or nothing if the number is not one of the grades. */
    public OptionalInt indexOf(BigDecimal grade) {
        BigDecimal[] steps = grade.subtract(from).divideAndRemainder(step);
        return grade.compareTo(from) < 0 || grade.compareTo(to) > 0 || steps[1].signum() != 0
                ? OptionalInt.empty()
                : OptionalInt.of(steps[0].intValueExact());
    }

    /** Returns how a unit of some grade fails. */
    public Lifetime lifetime(BigDecimal grade) {
        return lifetime(kind, kind.key, grade.multiply(scale));
    }

    private static Lifetime lifetime(Kind kind, String key, BigDecimal value) {
        return switch (kind) {
            case RELIABILITY -> new Fixed(Probability.of(Require.probability(key, value)));
            case UNRELIABILITY -> new Fixed(Probability.of(BigDecimal.ONE.subtract(Require.probability(key, value))));
            case FAILURE_RATE -> new Exponential(Require.nonNegative(key, value.doubleValue()));
            case MTBF -> new Exponential(1 / Require.positive(key, value.doubleValue()));
            case AVAILABILITY -> new Steady(Probability.of(Require.probability(key, value)));
        };
    }

    /** Returns a number with the range's unit, such as {@code 5 years}. */
    public String withUnit(BigDecimal number) {
        return Numbers.plain(number) + (unit.isEmpty() || unit.startsWith("%") ? "" : " ") + unit;
    }

    /** Returns the range in words, such as {@code mtbf from 1 to 5 years in steps of 0.5}. */
    @Override
    public String toString() {
        return kind + " from " + Numbers.plain(from) + " to " + withUnit(to) + " in steps of " + Numbers.plain(step);
    }
}
