package org.redalloc.solver.space;

import java.util.Arrays;

/** One option for each layer, with the totals. */
public final class Candidate {
    /** Hazards that agree but for this many bits, about eleven digits, are a tie: the rest is rounding. */
    private static final int NOISE_BITS = 16;

    public final Option[] options;
    public final double[] use;
    public final double hazard;

    Candidate(Option[] options, double[] use, double hazard) {
        this.options = options;
        this.use = use;
        this.hazard = hazard;
    }

    public boolean hasStandIn() {
        for (Option option : options) {
            if (option.isStandIn()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the options, with each stand-in replaced by the real option that it extends. */
    public Option[] realOptions() {
        return Arrays.stream(options).map(Option::real).toArray(Option[]::new);
    }

    public double unreliability() {
        return -Math.expm1(-hazard);
    }

    /** Rounds a hazard to a whole number in the same order. Unlike a tolerance, this makes ties transitive. */
    public static long grade(double hazard) {
        return (Double.doubleToLongBits(hazard) + (1L << (NOISE_BITS - 1))) >> NOISE_BITS;
    }

    /** Returns the least hazard of a grade. */
    static double leastHazard(long grade) {
        return grade > grade(Double.POSITIVE_INFINITY)
                ? Double.POSITIVE_INFINITY
                : Double.longBitsToDouble(Math.max(0, (grade << NOISE_BITS) - (1L << (NOISE_BITS - 1))));
    }
}
