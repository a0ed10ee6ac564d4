package org.redalloc.solver.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the inequalities on single cuts that a blend of options breaks.
 *
 * <p>A cut fails with the product of its subsystems' chances q, and the system fails with it. So if the unreliability is
 * at most F, then with y = −ln q and T = −ln F every cut has Σ y ≥ T, and hence Σ f(y) ≥ f(T) for any f that is
 * subadditive, never falls and has f(0) = 0. The functions used are those of mixed-integer rounding (Nemhauser and
 * Wolsey, 1990): with T / d = n − 1 + g and 0 &lt; g ≤ 1,
 *
 * <pre>f(y) = min(n, floor(y / d) + min(1, frac(y / d) / g)),   f(T) = n.</pre>
 *
 * <p>Each gives the columns a capacity, as does each k of {@link Charges}, and a broken inequality is then a weak cut.
 * It assumes that subsystems fail independently. A subsystem on several arcs of a cut counts once. Not safe for use by
 * several threads.
 */
final class CutInequalities {
    /** The values of g. f is continuous with a slope of at most 1 / (g d), so it magnifies rounding by 20 at most. */
    private static final double[] FRACTIONS = {0.05, 0.25};

    private final Charges charges;
    private final WeakCuts weakCuts;
    private final List<double[]> capacities = new ArrayList<>();

    /** Takes the highest unreliability F, with any margin for rounding already added. */
    CutInequalities(WeakCuts weakCuts, Charges charges, double floor) {
        this.charges = charges;
        this.weakCuts = weakCuts;
        for (int k = charges.units; k >= Math.max(1, charges.units - 2); k--) {
            capacities.add(charges.capacities(k));
        }
        double needed = -Math.log(floor);
        for (int n = charges.units; n >= Math.max(2, charges.units - 1); n--) {
            for (double fraction : FRACTIONS) {
                capacities.add(rounded(needed, n, fraction));
            }
        }
        capacities.add(rounded(needed, 1, 1));
    }

    /** Returns f(y) / f(T) for each column. */
    private double[] rounded(double needed, int n, double fraction) {
        double[] shares = new double[charges.columns.length];
        Arrays.setAll(shares, column -> {
            double steps = Math.min(1, -Math.log(charges.columns[column].failure()) / needed) * (n - 1 + fraction);
            double whole = Math.floor(steps);
            return Math.min(1, (whole + Math.min(1, (steps - whole) / fraction)) / n);
        });
        return shares;
    }

    /** Returns some inequalities that the blend breaks, all of the first kind that has any. */
    List<Inequality> brokenBy(double[] blend) {
        double[] ofLayers = new double[charges.first.length - 1];
        for (double[] ofColumns : capacities) {
            for (int layer = 0; layer < ofLayers.length; layer++) {
                double sum = 0;
                for (int column = charges.first[layer]; column < charges.first[layer + 1]; column++) {
                    sum += ofColumns[column] * blend[column];
                }
                ofLayers[layer] = sum;
            }
            List<Inequality> rows = new ArrayList<>();
            for (BitSet cut : weakCuts.find(ofLayers)) {
                rows.add(across(cut, ofColumns));
            }
            if (!rows.isEmpty()) {
                return rows;
            }
        }
        return List.of();
    }

    private Inequality across(BitSet cut, double[] ofColumns) {
        double[] weights = new double[ofColumns.length];
        for (int layer = cut.nextSetBit(0); layer >= 0; layer = cut.nextSetBit(layer + 1)) {
            int from = charges.first[layer];
            System.arraycopy(ofColumns, from, weights, from, charges.first[layer + 1] - from);
        }
        return Inequality.of(weights, 1);
    }
}
