package org.redalloc.redundancy.internal;

import java.util.Arrays;
import org.redalloc.SizeLimitException;
import org.redalloc.lifetime.Probability;

/**
 * A Markov chain with no cycles that starts in state 0 and ends in failure.
 *
 * <p>It is solved by uniformisation (Jensen, 1953), which adds only non-negative terms and so keeps both tails for
 * equal, close and tiny rates alike. That takes O(transitions × fastest rate × time). Where the product of rate and
 * time is large, the transition matrix of a short step is squared instead, in O(states³ × log(rate × time)).
 */
final class AbsorbingChain {
    static final int FAILED = -1;

    /** Past this many expected jumps, rounding in the Poisson weights would show in the ninth digit. */
    private static final double MAX_JUMPS = 20_000;

    private static final int MAX_SQUARED_STATES = 1500;

    private int states = 1;
    private int transitions;
    private int[] sources = new int[16];
    private int[] targets = new int[16];
    private double[] rates = new double[16];

    void add(int source, int target, double rate) {
        states = Math.max(states, Math.max(source, target) + 1);
        if (rate == 0) {
            return;
        }
        if (transitions == rates.length) {
            sources = Arrays.copyOf(sources, 2 * transitions);
            targets = Arrays.copyOf(targets, 2 * transitions);
            rates = Arrays.copyOf(rates, 2 * transitions);
        }
        sources[transitions] = source;
        targets[transitions] = target;
        rates[transitions++] = rate;
    }

    Probability survival(double time) {
        double[] leaving = new double[states + 1];
        double fastest = 0;
        for (int i = 0; i < transitions; i++) {
            leaving[sources[i]] += rates[i];
            fastest = Math.max(fastest, leaving[sources[i]]);
        }
        double jumps = fastest * time;
        if (jumps == 0) {
            return Probability.CERTAIN;
        }
        boolean few = jumps <= MAX_JUMPS && (jumps < 500 || jumps < 4.0 * states * states);
        return tails(few ? uniformise(0, leaving, fastest, time, false) : square(leaving, fastest, time));
    }

    private Probability tails(double[] distribution) {
        double alive = 0;
        for (int state = 0; state < states; state++) {
            alive += distribution[state];
        }
        return new Probability(alive, distribution[states]);
    }

    /** Returns the distribution after a time, with failure last; precise in every entry, or only in the two tails. */
    private double[] uniformise(int start, double[] leaving, double fastest, double time, boolean everyEntry) {
        double jumps = fastest * time;
        double[] sum = new double[states + 1];
        double[] now = new double[states + 1];
        double[] next = new double[states + 1];
        now[start] = 1;
        double logWeight = -jumps;
        double alive = 0;
        for (int jump = 1; ; jump++) {
            double weight = Math.exp(logWeight);
            for (int state = 0; state <= states; state++) {
                sum[state] += weight * now[state];
                alive += state < states ? weight * now[state] : 0;
                next[state] = now[state] * ((fastest - leaving[state]) / fastest);
            }
            if (jump > jumps + 1) {
                double rest = weight * jumps / (jump - jumps);
                if (rest == 0 || (everyEntry ? jump > states + 20 : rest < 1e-16 * Math.min(alive, sum[states]))) {
                    return sum;
                }
            }
            for (int i = 0; i < transitions; i++) {
                next[targets[i] == FAILED ? states : targets[i]] += now[sources[i]] * (rates[i] / fastest);
            }
            double[] spent = now;
            now = next;
            next = spent;
            logWeight += Math.log(jumps / jump);
        }
    }

    private double[] square(double[] leaving, double fastest, double time) {
        if (states > MAX_SQUARED_STATES) {
            throw new SizeLimitException("a standby group with " + states
                    + " states has rates too far apart to evaluate; use fewer units or fewer types in it");
        }
        int squarings = Math.getExponent(fastest) + Math.getExponent(time) + 3;
        double step = Math.scalb(time, -squarings);
        double[][] matrix = new double[states + 1][];
        for (int state = 0; state <= states; state++) {
            matrix[state] = uniformise(state, leaving, fastest, step, true);
        }
        for (int round = 0; round < squarings; round++) {
            step *= 2;
            double[][] product = new double[states + 1][states + 1];
            for (int from = 0; from <= states; from++) {
                for (int via = 0; via <= states; via++) {
                    double first = matrix[from][via];
                    for (int to = 0; first != 0 && to <= states; to++) {
                        product[from][to] += first * matrix[via][to];
                    }
                }
                // With no cycles the diagonal is known, and resetting it stops rounding errors from doubling.
                product[from][from] = Math.exp(-leaving[from] * step);
            }
            matrix = product;
        }
        return matrix[0];
    }
}
