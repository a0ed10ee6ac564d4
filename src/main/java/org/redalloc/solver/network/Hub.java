package org.redalloc.solver.network;

import java.util.BitSet;
import org.redalloc.solver.network.Charges.Column;

/**
 * An option of one link, around which {@link Loans} and {@link Fans} make their inequalities. Each looks at cuts that
 * hold the link, and calls the other links of such a cut its <em>rest</em>.
 *
 * @param column a column of the option
 */
record Hub(Charges charges, Column column) {
    int layer() {
        return column.layer();
    }

    /** Returns the first column of the link. */
    int from() {
        return charges.first[layer()];
    }

    /** Returns the column after the link's last. */
    int to() {
        return charges.first[layer() + 1];
    }

    /** Returns K − a: the units with which a rest makes its cut no longer thin. */
    int full() {
        return charges.units - column.units();
    }

    /** Returns the fewest units of a thin cut that can be charged to one of some layers, or K. */
    int fewestCharged(BitSet layers) {
        int fewest = charges.units;
        for (int layer = layers.nextSetBit(0); layer >= 0; layer = layers.nextSetBit(layer + 1)) {
            for (int other = charges.first[layer]; other < charges.first[layer + 1]; other++) {
                fewest = Math.min(fewest, charges.columns[other].thinnest());
            }
        }
        return fewest;
    }

    /**
     * Returns by how many units a rest can fall short of {@link #full} when the link has a given column. A thin cut that
     * is charged to the link holds at least the column's m units. One that is charged to the rest holds at least
     * {@code fewest}; but if the column has the option's rate and units, or more, that link of the rest outranks the
     * option too, and the caller must count such a rest as making up the cut's K units.
     */
    int lack(Column own, int fewest) {
        boolean noWeaker = own.rate() >= column.rate() && own.units() >= column.units();
        int inCut = noWeaker ? own.thinnest() : Math.min(own.thinnest(), fewest);
        return Math.max(0, full() - Math.max(0, inCut - own.units()));
    }
}
