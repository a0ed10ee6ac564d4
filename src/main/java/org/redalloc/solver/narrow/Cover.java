package org.redalloc.solver.narrow;

import java.util.Arrays;

/**
 * Picks a few of a layer's loss vectors, and says by how much each must be lowered to stand for those left out.
 *
 * <p>A prefix leaves masses m on the states, which add up to 1, so a vector g costs it m · g = g(0) + Σ m(v) e(v), with
 * e(v) = g(v) − g(0) ≥ 0. Write m(v) = low(v) + x(v) by the {@link Ranges}, and c for the cost at x = 0. No x(v) passes
 * its span, and together they do not pass spare = 1 − Σ low. So g costs more than another vector g' by at most
 *
 * <pre>c − c' + w · spare + Σ span(v) max(0, e(v) − e'(v) − w),   for any w ≥ 0,</pre>
 *
 * its <em>deficit</em>. A prefix that g' would cost more than the room under the ceiling has no use for g', so span(v) is
 * at most (room − c') / e'(v) as well as high(v) − low(v). That keeps the rule sharp at many nines, where the ranges alone
 * allow far too much. The same holds if g is a {@link Mixture} of picked vectors, for one of them costs no more than their
 * mean. Lowering each of them by the deficit then makes g' needless.
 *
 * <p>While some vector's deficit is too large, the vector that is best at its witness is picked. This is Lark's filter
 * for partially observed Markov decisions, run at a falling tolerance, so that it can stop at any number of vectors.
 */
final class Cover {
    /** A vector is no longer looked at once its deficit is this share of the tolerance. */
    private static final double SETTLED = 1.0 / 16;

    /** The tolerance falls by the first factor while there is room to spare, and then by the last, to share it fairly. */
    private static final double FIRST_STRIDE = 16;

    private static final double LAST_STRIDE = 2;

    private final int states;
    private final double spare;
    private final Detail detail;
    private final Runnable checkpoint;

    /** For each vector: c, then e(v) for each further state. */
    private final double[] shapes;

    private final double[] spans;

    /** For each vector, its least deficit so far, and the picked vectors that have it: one, or a mixture's. */
    private final double[] deficits;

    private final int[] covering;
    private final int[] open;
    private int unsettled;

    private final int[] picked;
    private final double[][] pickedShapes;
    private int size;
    private final Mixture mixture;
    private final double[] mean;
    private double work;
    private int mixed;

    /** The deficit that the last picks aimed for. */
    private double level;

    /**
     * How far to go.
     *
     * @param tolerance the deficit at which to stop
     * @param most the number of vectors at which to stop all the same
     */
    record Detail(double tolerance, int most) {}

    /** Takes the vectors end to end, and a prefix's masses whose best vector is picked first. */
    Cover(double[] vectors, Ranges mass, double room, double[] guide, Detail detail, Runnable checkpoint) {
        this.detail = detail;
        this.checkpoint = checkpoint;
        states = guide.length;
        spare = Math.max(0, 1 - Arrays.stream(mass.low).sum());
        int count = vectors.length / states;
        shapes = new double[vectors.length];
        spans = new double[vectors.length];
        deficits = new double[count];
        covering = new int[vectors.length];
        open = new int[count];
        for (int vector = 0; vector < count; vector++) {
            if (describe(vectors, vector * states, mass, room)) {
                open[unsettled++] = vector;
                deficits[vector] = Double.POSITIVE_INFINITY;
            }
        }
        picked = new int[Math.min(unsettled, detail.most())];
        pickedShapes = new double[states][picked.length];
        mixture = new Mixture(pickedShapes, spare);
        mean = new double[states];
        if (unsettled > 0) {
            Arrays.setAll(mean, state -> guide[state] - mass.low[state]);
            pick(cheapestAt(mean));
            refine();
        }
    }

    /** Returns the vectors picked, by their number. */
    int[] picked() {
        return Arrays.copyOf(picked, size);
    }

    /** Returns, for each of them, the largest deficit against a vector that it helps to stand for. */
    double[] slack() {
        for (int i = 0; i < unsettled; i++) {
            if (deficits[open[i]] > level) {
                mix(open[i]);
            }
        }
        double[] slack = new double[size];
        for (int vector = 0; vector < deficits.length; vector++) {
            for (int i = 0; i < states && deficits[vector] > 0 && covering[vector * states + i] >= 0; i++) {
                int number = covering[vector * states + i];
                slack[number] = Math.max(slack[number], deficits[vector]);
            }
        }
        return slack;
    }

    /** Returns about how many multiplications it took. */
    double work() {
        return work + (double) mixture.pricings * states * (size / 4 + 8 * states);
    }

    /** Works out a vector's shape and spans, and returns whether it leaves any prefix under the ceiling. */
    private boolean describe(double[] vectors, int at, Ranges mass, double room) {
        double cost = vectors[at];
        for (int state = 1; state < states; state++) {
            shapes[at + state] = Math.max(0, vectors[at + state] - vectors[at]);
            cost += mass.low[state] * shapes[at + state];
        }
        shapes[at] = cost;
        for (int state = 1; state < states && cost <= room; state++) {
            double span = mass.high[state] - mass.low[state];
            spans[at + state] = span * shapes[at + state] > room - cost ? (room - cost) / shapes[at + state] : span;
        }
        return cost <= room;
    }

    private void refine() {
        for (double worst = worst(); worst > detail.tolerance() && size < picked.length; worst = worst()) {
            level = Math.max(detail.tolerance(), worst / (4 * size < detail.most() ? FIRST_STRIDE : LAST_STRIDE));
            for (int vector : Arrays.copyOf(open, unsettled)) {
                while (deficits[vector] > level && size < picked.length) {
                    mix(vector);
                    if (deficits[vector] > level) {
                        pick(cheapestAt(mixture.witness));
                    }
                }
            }
        }
    }

    private double worst() {
        double worst = 0;
        for (int i = 0; i < unsettled; i++) {
            worst = Math.max(worst, deficits[open[i]]);
        }
        return worst;
    }

    /** Returns the open vector that costs least at some masses above the low ends of their ranges. */
    private int cheapestAt(double[] above) {
        int best = open[0];
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < unsettled; i++) {
            int at = open[i] * states;
            double cost = shapes[at];
            for (int state = 1; state < states; state++) {
                cost += above[state] * shapes[at + state];
            }
            if (cost < least) {
                least = cost;
                best = open[i];
            }
        }
        return best;
    }

    /** Picks a vector, and lets it stand for those that it suits best so far. */
    private void pick(int vector) {
        picked[size] = vector;
        for (int state = 0; state < states; state++) {
            pickedShapes[state][size] = shapes[vector * states + state];
        }
        work += 3.0 * unsettled * states;
        double settled = SETTLED * detail.tolerance();
        int left = 0;
        for (int i = 0; i < unsettled; i++) {
            int other = open[i];
            int at = other * states;
            if (shapes[vector * states] - shapes[at] < deficits[other]) {
                double deficit = deficit(vector * states, at);
                if (deficit < deficits[other]) {
                    deficits[other] = deficit;
                    covering[at] = size;
                    endCovering(at, 1);
                }
            }
            if (deficits[other] > settled) {
                open[left++] = other;
            }
        }
        unsettled = left;
        size++;
    }

    private void endCovering(int at, int members) {
        if (members < states) {
            covering[at + members] = -1;
        }
    }

    /** Returns one vector's deficit against another, with w at zero or at the largest rise, whichever gives less. */
    private double deficit(int own, int at) {
        double sum = 0;
        double steepest = 0;
        for (int state = 1; state < states; state++) {
            double change = shapes[own + state] - shapes[at + state];
            double rise = 0.5 * (change + Math.abs(change));
            sum += spans[at + state] * rise;
            steepest = rise > steepest ? rise : steepest;
        }
        return shapes[own] - shapes[at] + (sum < spare * steepest ? sum : spare * steepest);
    }

    /** Returns the deficit of the mean against a vector with the best w, which is zero or one of the rises. */
    private double meanDeficit(int at) {
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < states; corner++) {
            double w = corner == 0 ? 0 : mean[corner] - shapes[at + corner];
            if (corner == 0 || w > 0) {
                double sum = w * spare;
                for (int state = 1; state < states; state++) {
                    sum += spans[at + state] * Math.max(0, mean[state] - shapes[at + state] - w);
                }
                least = Math.min(least, sum);
            }
        }
        return mean[0] - shapes[at] + least;
    }

    /** Lets the best mixture of the picked vectors stand for a vector, if that lowers its deficit. */
    private void mix(int vector) {
        if (++mixed % 256 == 0) {
            checkpoint.run();
        }
        int at = vector * states;
        mixture.solve(shapes, spans, at, size, covering[at], deficits[vector]);
        double total = 0;
        for (int row = 0; row < states; row++) {
            total += mixture.basis[row] >= 0 ? mixture.values[row] : 0;
        }
        Arrays.fill(mean, 0);
        for (int row = 0; row < states; row++) {
            double weight = mixture.values[row] / total;
            for (int state = 0; state < states && mixture.basis[row] >= 0; state++) {
                mean[state] += weight * pickedShapes[state][mixture.basis[row]];
            }
        }
        double deficit = meanDeficit(at);
        if (deficit < deficits[vector]) {
            deficits[vector] = deficit;
            int members = 0;
            for (int row = 0; row < states; row++) {
                if (mixture.basis[row] >= 0 && mixture.values[row] > 0) {
                    covering[at + members++] = mixture.basis[row];
                }
            }
            endCovering(at, members);
        }
    }
}
