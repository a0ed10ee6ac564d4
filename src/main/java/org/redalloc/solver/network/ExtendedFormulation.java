package org.redalloc.solver.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.redalloc.solver.space.GroupSlot;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;

/**
 * The columns of the linear program: an extended formulation that counts the cut sets of a design against the failure
 * limit all together, as a sum of disjoint events, by charging each to one of its links.
 *
 * <p>Give an option that fails with probability q a whole number a of <em>units</em>, zero only if q = 1, and a
 * <em>rate</em> r ≥ −ln q / a. Fix a number K. In a design, a cut is <em>thin</em> if it holds fewer than K units, and
 * it is charged to its link of highest rate, ties going to the earlier layer. For each link let m be the fewest units
 * in a cut charged to it, or K if none is, and let its <em>risk</em> be the probability that some such cut fails. If
 * the unreliability is at most F &lt; 1, a charged link's risk lies between exp(−m r), as no unit of its cut has a
 * higher rate, and F.
 *
 * <p>A column is an option with an m and one of those two risks, so each link of a design is a column or a convex
 * combination of two. For each k ≤ K:
 *
 * <ol>
 *   <li>across every cut, Σ (a + max(0, k − m)) ≥ k, since a cut that is short of k units holds the link that it was
 *       charged to, which makes up the rest;
 *   <li>over the links with m &lt; k, Σ risk ≤ B, for any B with B · W(B) ≥ F. Here W(B) is the least that the product
 *       of (1 − q) can be over charged links whose risks add up to at most B.
 * </ol>
 *
 * <p>For the second, take the charged links by falling rate. A link's cuts hold that link and no earlier one. So the
 * events "a cut charged to link i fails, and all earlier links work" are disjoint failures of the system. Were the sum
 * above B, those up to the first that passes B would alone have a probability above B · W(B).
 *
 * <p>It assumes that subsystems fail independently, and that the system fails whenever a cut does. The choice of units
 * and of K bears only on how strong the inequalities are.
 */
final class ExtendedFormulation {
    /** K is such that a cut of K usual units fails about e to this power less often than the limit allows. */
    private static final double NEGLIGIBLE_HAZARD = 3;

    /** Each further unit adds columns, and past this many the rounding to whole units gains little. */
    private static final int MOST_UNITS = 12;

    /** B is sought this much above where it would just do, which also covers the rounding in W. */
    private static final double HEADROOM = 1.001;

    private static final int MOST_TRIES = 50;

    /** K. */
    final int units;

    final LpColumn[] columns;

    /** The number of each layer's first column, and after them the number of columns. */
    final int[] first;

    private final OptionIndex index;
    private final double failureLimit;

    /** An option of a layer, which fails with some probability, with its a, r, m and risk. */
    record LpColumn(int layer, int option, double failure, int units, double rate, int fewestUnits, double risk) {
        /** Returns whether a thin cut that holds both would rather be charged to this one. */
        boolean outranks(LpColumn other) {
            return rate > other.rate || (rate == other.rate && layer < other.layer);
        }

        LpColumn charged(int cutUnits, double cutRisk) {
            return new LpColumn(layer, option, failure, units, rate, cutUnits, cutRisk);
        }
    }

    /** Takes the highest unreliability F, with any margin for rounding already added. */
    ExtendedFormulation(SearchSpace space, OptionIndex index, double failureLimit) {
        this.index = index;
        this.failureLimit = failureLimit;
        int[] own = new int[index.options.length];
        for (int layer = 0; layer < index.layers; layer++) {
            for (int i = index.first[layer]; i <= index.last(layer); i++) {
                own[i] = unitsOf(
                        index.options[i], space.slots[layer] instanceof GroupSlot slot ? slot.subsystem.required() : 1);
            }
        }
        units = unitsNeeded(own);
        first = new int[index.layers + 1];
        List<LpColumn> all = new ArrayList<>();
        for (int layer = 0; layer < index.layers; layer++) {
            for (int i = index.first[layer]; i <= index.last(layer); i++) {
                double failure = index.failure[i];
                int count = failure == 0 ? units : own[i];
                // Rounded up to a float, so that the rates of one unit and two do not differ by rounding alone.
                double rate = count == 0 ? 0 : Math.nextUp((float) (-Math.log(failure) / count));
                addColumns(new LpColumn(layer, i, failure, count, rate, units, 0), all);
            }
            first[layer + 1] = all.size();
        }
        columns = all.toArray(LpColumn[]::new);
    }

    /** Returns how many units must fail for the option to, where that is plain from its counts. */
    private static int unitsOf(SlotOption option, int required) {
        int count = option.group.units() + (option.isStandIn() ? 1 : 0);
        return option.outcome.failed() >= 1 ? 0 : Math.max(1, count - required + 1);
    }

    private int unitsNeeded(int[] own) {
        double[] rates = IntStream.range(0, own.length)
                .filter(i -> own[i] > 0)
                .mapToDouble(i -> -Math.log(index.failure[i]) / own[i])
                .sorted()
                .toArray();
        double usual = rates.length == 0 ? 1 : rates[rates.length / 2];
        return (int) Math.max(1, Math.min(MOST_UNITS, Math.ceil((NEGLIGIBLE_HAZARD - Math.log(failureLimit)) / usual)));
    }

    private void addColumns(LpColumn plain, List<LpColumn> all) {
        all.add(plain);
        for (int fewestUnits = plain.units(); fewestUnits > 0 && fewestUnits < units; fewestUnits++) {
            double least = Math.exp(-fewestUnits * plain.rate());
            if (least <= failureLimit) {
                all.add(plain.charged(fewestUnits, least));
                if (hasRange(plain, fewestUnits)) {
                    all.add(plain.charged(fewestUnits, failureLimit));
                }
            }
        }
    }

    /**
     * Returns whether an option with a given m has a column for each end of its risk. Where nothing would tell the two
     * apart, the lower one stands for both.
     */
    boolean hasRange(LpColumn column, int fewestUnits) {
        return fewestUnits == units - 1 && fewestUnits > column.units() && 2 * failureLimit < column.failure();
    }

    /** Returns each column's share of the k units that every cut needs. */
    double[] capacities(int k) {
        return Arrays.stream(columns)
                .mapToDouble(column -> Math.min(1, (column.units() + Math.max(0.0, k - column.fewestUnits())) / k))
                .toArray();
    }

    /** Returns the limits on the sum of the charges. */
    List<SparseRow> budgets() {
        List<SparseRow> rows = new ArrayList<>();
        for (int k = 2; k <= units; k++) {
            int below = k;
            double[] risks = Arrays.stream(columns)
                    .mapToDouble(column -> column.fewestUnits() < below ? column.risk() / failureLimit : 0)
                    .toArray();
            double budget = budget(risks);
            if (budget < Double.POSITIVE_INFINITY && Arrays.stream(risks).anyMatch(risk -> risk > 0)) {
                rows.add(SparseRow.of(
                        Arrays.stream(risks).map(risk -> -risk / budget).toArray(), -1));
            }
        }
        return rows;
    }

    /** Returns B / F, or infinity if no B is found. */
    private double budget(double[] risks) {
        double[] hazards = new double[risks.length];
        Arrays.setAll(hazards, column -> risks[column] > 0 ? -Math.log1p(-columns[column].failure()) : 0);
        double budget = 1;
        for (int tries = 0; tries < MOST_TRIES && budget < index.layers; tries++) {
            double needed = HEADROOM * Math.exp(mostHazard(hazards, risks, budget));
            if (needed <= budget) {
                return budget;
            }
            budget = HEADROOM * needed;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Bounds −ln W from above: for any price p ≥ 0 it is at most p B + Σ over layers of max(hazard − p · risk). */
    private double mostHazard(double[] hazards, double[] risks, double budget) {
        double least = Double.POSITIVE_INFINITY;
        for (double price = 16; price > 1e-4; price /= 2) {
            double bound = price * budget;
            for (int layer = 0; layer < index.layers; layer++) {
                double most = 0;
                for (int column = first[layer]; column < first[layer + 1]; column++) {
                    most = Math.max(most, hazards[column] - price * risks[column]);
                }
                bound += most;
            }
            least = Math.min(least, bound);
        }
        return least;
    }
}
