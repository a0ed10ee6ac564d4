package org.redalloc.solver.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.redalloc.solver.space.Goal;
import org.redalloc.solver.space.SearchSpace;

/**
 * A lower bound on what any design takes of one resource, if its unreliability is at most F and it keeps the limits.
 *
 * <p>Such a design is a blend x of columns for each layer, and satisfies the inequalities A x ≥ b of {@link Charges},
 * {@link CutInequalities}, {@link Loans}, {@link Fans}, {@link Covers} and the limits. So for any multipliers μ ≥ 0 its use c x is at least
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

    /** An option with less of the blend is not tried as a hub. */
    private static final double LEAST_HUB = 0.05;

    /** Rounds of new inequalities stop when this many in a row close less than a share of the gap. */
    private static final int STALLED_ROUNDS = 2;

    private static final double PROGRESS = 0.05;

    /** A blend that is a design gets more rounds, since a branch gains little there, but not without end. */
    private static final int MOST_ROUNDS = 1000;

    /** The highest unreliability that it was made for. */
    final double floor;

    /** For each option, its share in the best blend. */
    final double[] shares;

    /** For each option, by how much the last bound rises for the designs that pick it. */
    final double[] penalties;

    private final Catalogue catalogue;
    private final Charges charges;
    private final CutInequalities cuts;
    private final Loans loans;
    private final Fans fans;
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
        WeakCuts weakCuts = new WeakCuts(topology);
        cuts = new CutInequalities(weakCuts, charges, lenient);
        fans = new Fans(charges, weakCuts);
        loans = new Loans(charges, weakCuts);
        covers = new Covers(space, catalogue, charges, lenient);
        costs = uses(resource, 1);
        scale = Arrays.stream(costs).average().orElse(0) + 1;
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
        return Arrays.stream(charges.columns)
                .mapToDouble(column -> factor * catalogue.options[column.option()].use[resource])
                .toArray();
    }

    /**
     * Returns the bound for the designs made of some options, of which each layer must have one. It is infinite if there
     * is no such design.
     *
     * @param cutoff a use above which the bound need not be raised further
     * @param rounds how many rounds of new inequalities to try before giving up for lack of progress
     */
    double of(BitSet allowed, double cutoff, int rounds) {
        for (int column = 0; column < costs.length; column++) {
            simplex.bar(column, !allowed.get(charges.columns[column].option()));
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
                shares[charges.columns[column].option()] += simplex.values()[column];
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
            boolean done = design.length == 0 ? round >= rounds && ++stalled > STALLED_ROUNDS : round > MOST_ROUNDS;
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
        broken = broken.isEmpty() ? brokenAtHubs(blend) : broken;
        broken = broken.isEmpty() ? covers.brokenBy(blend) : broken;
        return broken.isEmpty() && design.length > 0 ? covers.learn(design, penalties) : broken;
    }

    private List<Inequality> brokenAtHubs(double[] blend) {
        int[] inUse = IntStream.range(0, costs.length)
                .filter(column -> blend[column] > 1 - WHOLE && charges.columns[column].units() > 0)
                .toArray();
        List<Inequality> broken = new ArrayList<>();
        int tried = -1;
        for (int column : inUse) {
            Hub hub = new Hub(charges, charges.columns[column]);
            int option = hub.column().option();
            if (option != tried && shares[option] > LEAST_HUB && hub.full() > 0) {
                tried = option;
                broken.addAll(loans.brokenBy(hub, blend, inUse));
                broken.addAll(fans.brokenBy(hub, blend, inUse));
            }
        }
        return broken;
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
                int option = charges.columns[column].option();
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
