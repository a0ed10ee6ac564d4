package org.redalloc.solver.bounds;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One term for each of the {@link MinimalCuts}: the chance that it fails, times the chance that none of its residues
 * does. By Harris's inequality, as in the proof of Janson's (Boppana and Spencer, 1989), the terms add up to no more than
 * the system's hazard. They are not exact, but each names only a few subsystems, so blending loses little however large
 * the system. A residue of several members is taken at its worst.
 */
final class CutTerms implements FailureTerms {
    private final MinimalCuts listed;

    /** For each layer and state, the terms that have its chance as a factor. */
    private final int[][][] termsWith;

    private final double[] constants;
    private final double[] terms;
    private final double[][] applied;
    private double total;

    CutTerms(MinimalCuts listed, int layers) {
        this.listed = listed;
        constants = new double[listed.cuts.size()];
        terms = new double[constants.length];
        applied = new double[layers][STATES];
        List<IntStream.Builder> lists = Stream.generate(IntStream::builder)
                .limit((long) layers * STATES)
                .toList();
        for (int term = 0; term < terms.length; term++) {
            for (int layer : listed.cuts.get(term)) {
                lists.get(layer * STATES + OPEN).add(term);
            }
            for (int[] residue : listed.residues.get(term)) {
                if (residue.length == 1) {
                    lists.get(residue[0] * STATES + WORKING).add(term);
                }
            }
        }
        termsWith = new int[layers][STATES][];
        for (int i = 0; i < lists.size(); i++) {
            termsWith[i / STATES][i % STATES] = lists.get(i).build().toArray();
        }
    }

    @Override
    public boolean isHazard() {
        return true;
    }

    @Override
    public void limit(double[] worstFailure) {
        for (int term = 0; term < terms.length; term++) {
            constants[term] = 1;
            for (int[] residue : listed.residues.get(term)) {
                double allFail = residue.length == 1 ? 0 : 1;
                for (int layer : residue) {
                    allFail *= worstFailure[layer];
                }
                constants[term] *= 1 - allFail;
            }
        }
    }

    @Override
    public double restart(double[][] chances) {
        System.arraycopy(constants, 0, terms, 0, terms.length);
        for (int layer = 0; layer < applied.length; layer++) {
            for (int state = 0; state < STATES; state++) {
                applied[layer][state] = chances[layer][state];
                for (int term : termsWith[layer][state]) {
                    terms[term] *= chances[layer][state];
                }
            }
        }
        total = 0;
        for (double term : terms) {
            total += term;
        }
        return total;
    }

    @Override
    public double split(int layer, double[] coefficients) {
        double rest = total;
        for (int state = 0; state < STATES; state++) {
            double sum = 0;
            for (int term : termsWith[layer][state]) {
                sum += terms[term];
            }
            coefficients[state] = sum == 0 ? 0 : sum / applied[layer][state];
            rest -= sum;
        }
        return Math.max(0, rest);
    }

    @Override
    public void advance(int layer, double[] chances) {
        for (int state = 0; state < STATES; state++) {
            if (chances[state] == applied[layer][state]) {
                continue;
            }
            double ratio = chances[state] / applied[layer][state];
            applied[layer][state] = chances[state];
            for (int term : termsWith[layer][state]) {
                total += terms[term] * (ratio - 1);
                terms[term] *= ratio;
            }
        }
    }
}
