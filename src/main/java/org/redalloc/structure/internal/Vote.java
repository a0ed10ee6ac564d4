package org.redalloc.structure.internal;

import org.apache.commons.math3.util.CombinatoricsUtils;
import org.redalloc.lifetime.Probability;
import org.redalloc.structure.Copies;

/**
 * k out of n identical and independent copies. The smaller binomial tail is summed outward from the edge between working and
 * failing until its terms vanish, so both tails are precise, and ten thousand copies take about as long as two.
 */
public final class Vote {
    private static final double NEGLIGIBLE = 1e-17;

    private final int copies;
    private final int required;

    /** The logarithm of C(n − 1, k − 1). */
    private final double logWays;

    public Vote(Copies rule, int copies) {
        this.copies = copies;
        required = rule.requiredOf(copies);
        logWays = required > copies ? 0 : CombinatoricsUtils.binomialCoefficientLog(copies - 1, required - 1);
    }

    public int copies() {
        return copies;
    }

    /** Returns the probability that enough copies work. */
    public Probability of(Probability copy) {
        double p = copy.reliability();
        double q = copy.unreliability();
        if (required > copies) {
            return Probability.IMPOSSIBLE;
        } else if (copies == 1 || p == 0 || q == 0) {
            return copy;
        }
        boolean likely = required <= copies * p + 0.5;
        int edge = likely ? copies - required + 1 : required;
        double tail = tail(edge, likely ? q / p : p / q, slope(copy) * (likely ? q : p) / edge);
        return likely ? new Probability(1 - tail, tail) : new Probability(tail, 1 - tail);
    }

    /** Returns the probability of at least so many events, given their odds and the probability of exactly that many. */
    private double tail(int edge, double odds, double first) {
        double sum = 0;
        double term = first;
        for (int events = edge; events <= copies && term > NEGLIGIBLE * sum; events++) {
            sum += term;
            term *= odds * (copies - events) / (events + 1);
        }
        return sum;
    }

    /** Returns how fast the vote's probability of failing rises with that of every copy. */
    public double slope(Probability copy) {
        if (required > copies) {
            return 0;
        }
        double logFailing = -new Probability(copy.unreliability(), copy.reliability()).hazard();
        return copies
                * Math.exp(logWays
                        - (required == 1 ? 0 : (required - 1) * copy.hazard())
                        + (required == copies ? 0 : (copies - required) * logFailing));
    }
}
