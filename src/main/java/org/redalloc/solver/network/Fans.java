package org.redalloc.solver.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.redalloc.solver.network.Charges.Column;

/**
 * Inequalities on a <em>fan</em>: cuts that share a {@link Hub} and no other link. A single link beside a long single
 * route is in a thin cut with each link of that route, and its risk in {@link Charges} must count them all.
 *
 * <p>Let the hub have a units and fail with chance q, and let n = K − 1 − a. For the rest of a cut, take any rate ρ ≥ 1,
 * and θ = exp(−n ρ). Give each column there the weight w = min(n + 1, units · (1 + max(0, r − ρ))), or n + 1 if it
 * outranks the hub. The cut's <em>term</em> is t = θ (n + 1 − Σ w). If t is positive, the rest holds at most n units and
 * none outranks the hub, so the cut is thin and charged to the hub. And since exp(x) ≥ 1 + x, the rest then fails with a
 * chance p ≥ t. The rests are independent, so the hub's risk is at least q (1 − Π (1 − p)), and
 *
 * <pre>Σ t ≤ −ln(1 − risk / q).</pre>
 *
 * <p>The right side is convex in the risk, so it is at most the blend of its values at the hub's two columns. Each
 * other column of its link gets the most that Σ t can be with it, which is Σ θ · {@linkplain Hub#lack lack}. It assumes
 * what {@link Charges} does. Not safe for use by several threads.
 */
final class Fans {
    /** An inequality that is broken by less than this many units is not kept. */
    private static final double SHORTFALL = 0.01;

    /** Nor is one whose weights are so far apart that they would upset the simplex. */
    private static final double MOST_WEIGHT = 1e4;

    private final Charges charges;
    private final Column[] columns;
    private final WeakCuts weakCuts;

    Fans(Charges charges, WeakCuts weakCuts) {
        this.charges = charges;
        this.weakCuts = weakCuts;
        columns = charges.columns;
    }

    /** Returns an inequality on a hub that a blend, whose columns in use are given, breaks; or none. */
    List<Inequality> brokenBy(Hub hub, double[] blend, int[] inUse) {
        if (!charges.hasRange(hub.column(), charges.units - 1)) {
            return List.of();
        }
        double[] capacities = new double[charges.first.length - 1];
        for (int column : inUse) {
            capacities[columns[column].layer()] +=
                    blend[column] * weight(columns[column], hub, hub.column().rate()) / hub.full();
        }
        capacities[hub.layer()] = 0;
        double[] weights = new double[columns.length];
        BitSet taken = new BitSet();
        double total = 0;
        for (BitSet rest : weakCuts.find(capacities)) {
            rest.clear(hub.layer());
            double rate = rest.intersects(taken) ? 0 : bestRate(rest, hub, blend, inUse);
            if (rate > 0) {
                taken.or(rest);
                total += addTerm(rest, hub, rate, weights);
            }
        }
        if (total < Double.MIN_NORMAL) {
            return List.of();
        }
        for (int column = hub.from(); column < hub.to(); column++) {
            Column own = columns[column];
            if (own.option() == hub.column().option() && charges.hasRange(own, own.thinnest())) {
                weights[column] = -Math.log1p(-own.risk() / own.failure());
            }
        }
        double heaviest = 0;
        for (int column = 0; column < weights.length; column++) {
            weights[column] /= total;
            heaviest = Math.max(heaviest, weights[column]);
        }
        Inequality row = Inequality.of(weights, hub.full());
        return heaviest <= MOST_WEIGHT && row.slack(blend) < -SHORTFALL ? List.of(row) : List.of();
    }

    /** Returns w. */
    private static double weight(Column column, Hub hub, double rate) {
        if (column.units() >= hub.full() || column.outranks(hub.column())) {
            return hub.full();
        }
        return Math.min(hub.full(), column.units() * (1 + Math.max(0, column.rate() - rate)));
    }

    /** Returns the rate, among those in use, that makes a cut's term largest; or zero if no term is worth having. */
    private double bestRate(BitSet rest, Hub hub, double[] blend, int[] inUse) {
        int[] inRest = Arrays.stream(inUse)
                .filter(column -> rest.get(columns[column].layer()))
                .toArray();
        // What the link's other options allow of a term is no gain.
        double open = hub.full();
        for (int column = hub.from(); column < hub.to(); column++) {
            if (columns[column].option() != hub.column().option()) {
                open -= blend[column] * hub.lack(columns[column], charges.units);
            }
        }
        double best = 0;
        double largest = 0;
        for (int tried : inRest) {
            double rate = Math.max(1, columns[tried].rate());
            double lack = open;
            for (int column : inRest) {
                lack -= blend[column] * weight(columns[column], hub, rate);
            }
            double term = lack > SHORTFALL ? lack * Math.exp(-(hub.full() - 1) * rate) : 0;
            if (term > largest) {
                largest = term;
                best = rate;
            }
        }
        return best;
    }

    /** Adds θ w for the columns of a rest, and θ · lack for those of the hub's link. Returns θ. */
    private double addTerm(BitSet rest, Hub hub, double rate, double[] weights) {
        double unit = Math.exp(-(hub.full() - 1) * rate);
        for (int layer = rest.nextSetBit(0); layer >= 0; layer = rest.nextSetBit(layer + 1)) {
            for (int column = charges.first[layer]; column < charges.first[layer + 1]; column++) {
                weights[column] = unit * weight(columns[column], hub, rate);
            }
        }
        int fewest = hub.fewestCharged(rest);
        for (int column = hub.from(); column < hub.to(); column++) {
            weights[column] += unit * hub.lack(columns[column], fewest);
        }
        return unit;
    }
}
