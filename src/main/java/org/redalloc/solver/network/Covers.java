package org.redalloc.solver.network;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.redalloc.solver.space.SearchSpace;

/**
 * Inequalities learnt from designs that fail too often.
 *
 * <p>No system that the search takes gets less reliable when a subsystem gets more so. So if chances q of the subsystems
 * give an unreliability above F, every design within F has a subsystem that does better than its q: the sum of those
 * options' columns is at least 1. The more of the q that are zero, the stronger this is, so subsystems are first made
 * perfect for as long as the system still fails too often. What is left is the few cuts that are to blame. Not safe for
 * use by several threads.
 */
final class Covers {
    private static final int KEPT = 2000;
    private static final double SHORTFALL = 0.02;

    private final SearchSpace space;
    private final Catalogue catalogue;
    private final Charges charges;
    private final LinksInUse evaluator;
    private final double floor;
    private final Deque<Inequality> pool = new ArrayDeque<>();

    /** Takes the highest unreliability F, with any margin for rounding already added. */
    Covers(SearchSpace space, Catalogue catalogue, Charges charges, double floor) {
        this.space = space;
        this.catalogue = catalogue;
        this.charges = charges;
        this.floor = floor;
        evaluator = new LinksInUse(space.diagram);
    }

    /** Returns an inequality learnt earlier that the blend breaks, or none. */
    List<Inequality> brokenBy(double[] blend) {
        List<Inequality> worst = List.of();
        double least = -SHORTFALL;
        for (Inequality row : pool) {
            double slack = row.slack(blend);
            if (slack < least) {
                least = slack;
                worst = List.of(row);
            }
        }
        return worst;
    }

    /**
     * Returns an inequality that a design breaks, or none if it is reliable enough.
     *
     * @param penalties for each option, how dear it looks; the cheap ways to improve the design are ruled out first
     */
    List<Inequality> learn(int[] design, double[] penalties) {
        double[] failures = catalogue.failures(design);
        if (!failsTooOften(failures)) {
            return List.of();
        }
        double[] cheapest = new double[design.length];
        for (int layer = 0; layer < design.length; layer++) {
            cheapest[layer] = Double.POSITIVE_INFINITY;
            for (int option = catalogue.first[layer]; option < design[layer]; option++) {
                cheapest[layer] = Math.min(cheapest[layer], penalties[option]);
            }
        }
        int[] order = IntStream.range(0, design.length)
                .filter(layer -> design[layer] > catalogue.first[layer])
                .boxed()
                .sorted(Comparator.comparingDouble(layer -> cheapest[layer]))
                .mapToInt(Integer::intValue)
                .toArray();
        perfect(failures, order, 0, order.length);
        double[] weights = new double[charges.columns.length];
        for (int layer = 0; layer < design.length; layer++) {
            for (int column = charges.first[layer]; column < charges.first[layer + 1]; column++) {
                weights[column] = charges.columns[column].failure() < failures[layer] ? 1 : 0;
            }
        }
        Inequality row = Inequality.of(weights, 1);
        if (pool.size() == KEPT) {
            pool.removeFirst();
        }
        pool.addLast(row);
        return List.of(row);
    }

    /** Makes a range of layers perfect if the system then still fails too often, and otherwise tries each half. */
    private void perfect(double[] failures, int[] order, int from, int to) {
        double[] trial = failures.clone();
        for (int i = from; i < to; i++) {
            trial[order[i]] = 0;
        }
        if (failsTooOften(trial)) {
            System.arraycopy(trial, 0, failures, 0, trial.length);
        } else if (to - from > 1) {
            perfect(failures, order, from, (from + to) / 2);
            perfect(failures, order, (from + to) / 2, to);
        }
    }

    private boolean failsTooOften(double[] failures) {
        space.checkpoint();
        return evaluator.unreliability(failures) > floor;
    }
}
