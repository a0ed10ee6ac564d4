package org.redalloc.structure;

import java.util.OptionalInt;
import org.redalloc.internal.Require;

/**
 * How many independent copies stand in the place of a subsystem or a block, all built alike, and how many of them must work.
 *
 * <pre>{@code
 * Problem.named("service").copies("region", Copies.upTo(3).requiring(1));   // the solver picks one, two or three
 * Problem.named("archive").copies("mirror", Copies.exactly(10_000));        // and all of them must work
 * }</pre>
 *
 * @param min the fewest copies, which is {@code required}, or else 1, unless it is given
 * @param required how many must work, or nothing if all must. With fewer copies than that, or none, it counts as failed
 */
public record Copies(OptionalInt min, int max, OptionalInt required) {
    /** Checks that {@code max} is from 0 to 100,000, that {@code min} is not above it, and that {@code required} is not unless it is 0. */
    public Copies {
        Require.between("max", max, 0, Require.MAX_UNITS);
        Require.that(Require.atLeast("min", min.orElse(0), 0) <= max, "min", min.orElse(0) + " is above max, " + max);
        Require.that(
                Require.atLeast("required", required.orElse(1), 1) <= max || max == 0,
                "required",
                required.orElse(1) + " must work, but there "
                        + (max == 1 ? "is only 1 copy" : "are at most " + max + " copies"));
    }

    /** Returns a fixed number of copies, of which all must work. */
    public static Copies exactly(int count) {
        return between(Require.between("count", count, 0, Require.MAX_UNITS), count);
    }

    /** Returns a number of copies for the solver to pick, of which all must work. */
    public static Copies upTo(int max) {
        return new Copies(OptionalInt.empty(), max, OptionalInt.empty());
    }

    /** As {@link #upTo}, from a least number, which may be 0 for a block that can be left out. */
    public static Copies between(int min, int max) {
        return new Copies(OptionalInt.of(min), max, OptionalInt.empty());
    }

    /** Returns the same numbers of copies, of which so many must work. */
    public Copies requiring(int working) {
        return new Copies(min, max, OptionalInt.of(working));
    }

    /** Returns the fewest copies that a design may have. */
    public int least() {
        return min.orElse(Math.min(max, required.orElse(1)));
    }

    /** Returns whether the number of copies is given, and not the solver's to pick. */
    public boolean isFixed() {
        return least() == max;
    }

    /** Returns how many of some number of copies must work. */
    public int requiredOf(int number) {
        return required.orElse(Math.max(1, number));
    }
}
