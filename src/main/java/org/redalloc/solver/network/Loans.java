package org.redalloc.solver.network;

import java.util.BitSet;
import java.util.List;
import org.redalloc.solver.network.Charges.Column;

/**
 * Inequalities that say which link of a thin cut must lend it its missing units, in the terms of {@link Charges}.
 *
 * <p>If a {@link Hub} of a units is in use, a thin cut through it is charged to it or to a link that outranks it. The
 * cut then holds at least max(m, that link's units + a), so that link need lend no more than K less that. Give each
 * column of the rest the weight v = its units, plus that loan if it outranks the hub. Then
 *
 * <pre>Σ v + (the {@linkplain Hub#lack lack} of the hub's column) ≥ K − a.</pre>
 *
 * <p>It assumes what {@link Charges} does. Not safe for use by several threads.
 */
final class Loans {
    /** An inequality that is broken by less than this many units is not kept. */
    private static final double SHORTFALL = 0.02;

    private final Charges charges;
    private final WeakCuts weakCuts;

    Loans(Charges charges, WeakCuts weakCuts) {
        this.charges = charges;
        this.weakCuts = weakCuts;
    }

    /** Returns the inequality on a hub that a blend, whose columns in use are given, breaks most; or none. */
    List<Inequality> brokenBy(Hub hub, double[] blend, int[] inUse) {
        BitSet layers = new BitSet();
        for (int column : inUse) {
            layers.set(charges.columns[column].layer());
        }
        int fewest = hub.fewestCharged(layers);
        double needed = hub.full();
        for (int column = hub.from(); column < hub.to(); column++) {
            needed -= blend[column] * hub.lack(charges.columns[column], fewest);
        }
        if (needed < SHORTFALL) {
            return List.of();
        }
        double[] capacities = new double[charges.first.length - 1];
        for (int column : inUse) {
            capacities[charges.columns[column].layer()] +=
                    blend[column] * weight(charges.columns[column], hub) / needed;
        }
        capacities[hub.layer()] = 0;
        List<Inequality> worst = List.of();
        double least = -SHORTFALL;
        for (BitSet rest : weakCuts.find(capacities)) {
            rest.clear(hub.layer());
            Inequality row = across(rest, hub);
            double slack = row.slack(blend);
            if (slack < least) {
                worst = List.of(row);
                least = slack;
            }
        }
        return worst;
    }

    private Inequality across(BitSet rest, Hub hub) {
        double[] weights = new double[charges.columns.length];
        for (int layer = rest.nextSetBit(0); layer >= 0; layer = rest.nextSetBit(layer + 1)) {
            for (int column = charges.first[layer]; column < charges.first[layer + 1]; column++) {
                weights[column] = weight(charges.columns[column], hub);
            }
        }
        int fewest = hub.fewestCharged(rest);
        for (int column = hub.from(); column < hub.to(); column++) {
            weights[column] = hub.lack(charges.columns[column], fewest);
        }
        return Inequality.of(weights, hub.full());
    }

    private int weight(Column column, Hub hub) {
        int inCut = Math.max(column.thinnest(), column.units() + hub.column().units());
        int loan = column.outranks(hub.column()) ? Math.max(0, charges.units - inCut) : 0;
        return Math.min(hub.full(), column.units() + loan);
    }
}
