package org.redalloc.solver.narrow;

import java.util.Arrays;
import org.redalloc.solver.space.Option;

/**
 * One layer's options under {@link Prices}. A price c multiplies R · exp(−price) by exp(−c), so it acts as one more way
 * to fail, with chance a = 1 − exp(−c): the option's <em>toll</em>.
 *
 * <p>Whatever the other layers hold, a two-state option with unreliability q adds a multiple of a + I (1 − a) q to the
 * priced loss, for some importance I between 0 and 1. That is linear in the point (a, (1 − a) q), so it is least at a
 * corner of the points' lower convex hull, and only those options are <em>contenders</em> for the least priced hazard.
 * Of three-state options, all contend that no other beats in price and in both ways to fail. Both rules assume that a
 * subsystem which works is never worse for the system than one which has failed.
 */
final class Tolls {
    /** The least price of an option. It is paid by all, and is left out of their tolls. */
    final double base;

    /** The places of the contenders in the table. */
    final int[] contenders;

    private final double[] prices;

    Tolls(Tables tables, int layer, Prices pricing) {
        Option[] options = tables.options[layer];
        prices = new double[options.length];
        double least = Double.POSITIVE_INFINITY;
        for (int place = 0; place < prices.length; place++) {
            prices[place] = pricing.of(options[place].use, 0, layer, layer + 1);
            least = Math.min(least, prices[place]);
        }
        base = least;
        double[][] chances = tables.chances[layer];
        int[] unbeaten = unbeaten(chances);
        contenders = chances[0].length > Strip.SHORT ? unbeaten : corners(unbeaten, chances);
    }

    double toll(int place) {
        return -Math.expm1(base - prices[place]);
    }

    /** Returns 1 less the toll, with all its digits. */
    double passed(int place) {
        return Math.exp(base - prices[place]);
    }

    private int[] unbeaten(double[][] chances) {
        int[] kept = new int[prices.length];
        int count = 0;
        for (int place = 0; place < prices.length; place++) {
            int rival = count - 1;
            while (rival >= 0 && !beats(kept[rival], place, chances)) {
                rival--;
            }
            if (rival < 0) {
                kept[count++] = place;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    private boolean beats(int rival, int place, double[][] chances) {
        boolean beats = prices[rival] <= prices[place];
        for (int mode = Strip.OPEN; beats && mode < chances[place].length; mode++) {
            beats = chances[rival][mode] <= chances[place][mode];
        }
        return beats;
    }

    /** Wraps the hull from its cheapest corner, for as long as the importance that the next one needs is at most 1. */
    private int[] corners(int[] places, double[][] chances) {
        double[] tolls = new double[places.length];
        double[] risks = new double[places.length];
        int corner = 0;
        for (int i = 0; i < places.length; i++) {
            tolls[i] = toll(places[i]);
            risks[i] = (1 - tolls[i]) * chances[places[i]][Strip.OPEN];
            corner = tolls[i] < tolls[corner] ? i : corner;
        }
        int[] hull = new int[places.length];
        int count = 0;
        while (corner >= 0) {
            int from = corner;
            hull[count++] = places[from];
            corner = -1;
            double leastImportance = 1;
            for (int i = 0; i < places.length; i++) {
                if (risks[i] < risks[from] && tolls[i] - tolls[from] <= leastImportance * (risks[from] - risks[i])) {
                    leastImportance = (tolls[i] - tolls[from]) / (risks[from] - risks[i]);
                    corner = i;
                }
            }
        }
        return Arrays.copyOf(hull, count);
    }
}
