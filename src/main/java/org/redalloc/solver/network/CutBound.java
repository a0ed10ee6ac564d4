package org.redalloc.solver.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.redalloc.solver.space.Goal;
import org.redalloc.solver.space.SearchSpace;

/**
 * A lower bound on what any design takes of one resource, if its unreliability is at most F and it keeps the limits.
 *
 * <p>Such a design is one column x for each layer, and satisfies the inequalities A x ≥ b of {@link Charges},
 * {@link CutInequalities}, {@link Covers} and the limits. So for any multipliers μ ≥ 0 its use c x is at least
 *
 * <pre>μ b + Σ over layers of the least (c − μ A) among the layer's columns that are allowed,</pre>
 *
 * <p>and more by an option's <em>penalty</em> if it picks that option: the excess of its least column over the layer's
 * least. A {@link DualSimplex} suggests μ, but the sum is taken here, from the inequalities as they were made, less a
 * margin for rounding. It assumes independent subsystems, a system that no better subsystem makes worse, and 0 &lt; F
 * &lt; 1. Not safe for use by several threads.
 */
final class CutBound {
    /**
     * The sum is lowered by this fraction of the size of its terms. That is a thousand times the rounding of a few
     * thousand additions, and of the logarithms and powers in the weights.
     */
    private static final double MARGIN = 1e-9;

    /** An option with this much of its layer's blend is taken to be the whole of it. */
    private static final double WHOLE = 1 - 1e-5;

    /** Rounds of new inequalities stop when this many in a row close less than a share of the gap. */
    private static final int STALLED_ROUNDS = 4;

    private static final double PROGRESS = 0.01;

    /** The highest unreliability that it was made for. */
    final double floor;

    /** For each option, its share in the best blend. */
    final double[] shares;

    /** For each option, by how much the last bound rises for the designs that pick it. */
    final double[] penalties;

    private final Catalogue catalogue;
    private final Charges charges;
    private final CutInequalities cuts;
    private final Covers covers;
    private final List<Inequality> budgets;
    private final DualSimplex simplex;
    private final double[] costs;
    private final double[] reduced;
    private final double scale;

    /** More than any design takes. */
    private final double ceiling;

    private double constant;
    private double size;

    CutBound(SearchSpace space, Topology topology, Catalogue catalogue, Goal goal, int resource, double floor) {
        this.catalogue = catalogue;
        this.floor = floor;
        double lenient = floor * (1 + LinksInUse.ROUNDING);
        charges = new Charges(space, catalogue, lenient);
        cuts = new CutInequalities(topology, catalogue, charges, lenient);
        covers = new Covers(space, catalogue, charges, lenient);
        costs = uses(resource, 1);
        scale = Math.max(Double.MIN_NORMAL, Arrays.stream(costs).average().orElse(0)) + 1;
        ceiling = 2 * Arrays.stream(costs).sum() + 2;
        simplex = new DualSimplex(charges.first, uses(resource, 1 / scale), space::checkpoint);
        budgets = charges.budgets();
        for (int r = 0; r < goal.limits.length; r++) {
            if (r != resource && goal.limits[r] < Double.POSITIVE_INFINITY) {
                double unit = Math.max(1, goal.limits[r]);
                budgets.add(Inequality.of(uses(r, -1 / unit), -goal.limits[r] / unit));
            }
        }
        reduced = new double[costs.length];
        shares = new double[catalogue.options.length];
        penalties = new double[shares.length];
    }

    private double[] uses(int resource, double factor) {
        return Arrays.stream(charges.option)
                .mapToDouble(option -> factor * catalogue.options[option].use[resource])
                .toArray();
    }

    /**
     * Returns the bound for the designs made of some options, of which each layer must have one. It is infinite if there
     * is no such design.
     *
     * @param cutoff a use above which the bound need not be raised further
     * @param rounds how many rounds of new inequalities to try at most, while the blend is not a design
     */
    double of(BitSet allowed, double cutoff, int rounds) {
        for (int column = 0; column < costs.length; column++) {
            simplex.bar(column, !allowed.get(charges.option[column]));
        }
        double target = Math.min(cutoff, ceiling);
        double mark = Double.NEGATIVE_INFINITY;
        for (int round = 0, stalled = 0; ; round++) {
            boolean solved = simplex.solve((target + 1) / scale);
            double bound = certify(allowed);
            if (bound > target) {
                return bound > ceiling ? Double.POSITIVE_INFINITY : bound;
            }
            Arrays.fill(shares, 0);
            for (int column = 0; column < costs.length; column++) {
                shares[charges.option[column]] += simplex.values()[column];
            }
            if (!solved) {
                simplex.distrust();
                return bound;
            }
            if (round == 0 || bound > mark + PROGRESS * (target - bound)) {
                simplex.purge();
                mark = bound;
                stalled = 0;
            }
            int[] design = design();
            boolean done = design.length == 0 ? round >= rounds && ++stalled > STALLED_ROUNDS : round > 1000;
            List<Inequality> broken = done ? List.of() : broken(design);
            if (broken.isEmpty()) {
                return bound;
            }
            broken.forEach(simplex::add);
        }
    }

    private List<Inequality> broken(int[] design) {
        double[] blend = simplex.values();
        for (Inequality budget : budgets) {
            if (budget.slack(blend) < WHOLE - 1) {
                return List.of(budget);
            }
        }
        List<Inequality> broken = cuts.brokenBy(blend);
        broken = broken.isEmpty() ? covers.brokenBy(blend) : broken;
        return broken.isEmpty() && design.length > 0 ? covers.learn(design, penalties) : broken;
    }

    /** Returns the option of each layer if the best blend is a design, and otherwise an empty array. */
    int[] design() {
        int[] design = new int[catalogue.layers];
        for (int layer = 0; layer < design.length; layer++) {
            int option = catalogue.last(layer);
            while (option >= catalogue.first[layer] && shares[option] < WHOLE) {
                option--;
            }
            if (option < catalogue.first[layer]) {
                return new int[0];
            }
            design[layer] = option;
        }
        return design;
    }

    /** Takes the sum of the class comment, and sets the penalties. */
    private double certify(BitSet allowed) {
        System.arraycopy(costs, 0, reduced, 0, costs.length);
        constant = 0;
        size = 0;
        simplex.forEachMultiplier(this::relax);
        double bound = constant;
        Arrays.fill(penalties, Double.POSITIVE_INFINITY);
        for (int layer = 0; layer < catalogue.layers; layer++) {
            double least = Double.POSITIVE_INFINITY;
            double dearest = 0;
            for (int column = charges.first[layer]; column < charges.first[layer + 1]; column++) {
                int option = charges.option[column];
                if (allowed.get(option)) {
                    penalties[option] = Math.min(penalties[option], reduced[column]);
                    least = Math.min(least, reduced[column]);
                    dearest = Math.max(dearest, costs[column]);
                }
            }
            for (int option = catalogue.first[layer]; option <= catalogue.last(layer); option++) {
                penalties[option] -= least;
            }
            bound += least;
            size += dearest;
        }
        if (!Double.isFinite(size)) {
            Arrays.fill(penalties, 0);
            return 0;
        }
        return bound - MARGIN * size;
    }

    private void relax(Inequality row, double scaledMultiplier) {
        double multiplier = scale * scaledMultiplier;
        double weight = Math.abs(row.least);
        for (int i = 0; i < row.columns.length; i++) {
            reduced[row.columns[i]] -= multiplier * row.weights[i];
            weight += Math.abs(row.weights[i]);
        }
        constant += multiplier * row.least;
        size += multiplier * weight;
    }
}
