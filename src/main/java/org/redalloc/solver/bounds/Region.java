package org.redalloc.solver.bounds;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A part of the search space, with the blend of options and the prices from which a {@link TangentBound} goes on. */
public final class Region {
    /** For each layer, the places in its table of the options still allowed, in order. */
    public final int[][] domains;

    /** For each layer and place in its domain, that option's share. The shares of a layer add up to 1. */
    public final double[][] blend;

    /** The price of each resource's room. Like the blend, it is only a starting point, and any value is valid. */
    final double[] multipliers;

    Region(int[][] domains, double[][] blend, double[] multipliers) {
        this.domains = domains;
        this.blend = blend;
        this.multipliers = multipliers;
    }

    public Region copy() {
        return new Region(
                domains.clone(),
                Arrays.stream(blend).map(double[]::clone).toArray(double[][]::new),
                multipliers.clone());
    }

    /** Keeps some places of a layer's domain, gives the shares of the others to one, and returns whether there are any. */
    public boolean restrict(int layer, IntPredicate kept) {
        int[] domain = new int[domains[layer].length];
        double[] shares = new double[domain.length];
        int size = 0;
        double total = 0;
        double meanPlace = 0;
        int nearest = 0;
        for (int place = 0; place < domain.length; place++) {
            meanPlace += place * blend[layer][place];
        }
        for (int place = 0; place < domain.length; place++) {
            if (kept.test(place)) {
                nearest = place <= meanPlace ? size : nearest;
                domain[size] = domains[layer][place];
                shares[size++] = blend[layer][place];
                total += blend[layer][place];
            }
        }
        if (size < domain.length) {
            shares[nearest] += Math.max(0, 1 - total);
            domains[layer] = Arrays.copyOf(domain, size);
            blend[layer] = Arrays.copyOf(shares, size);
        }
        return size > 0;
    }
}
