package org.redalloc.redundancy.internal;

import java.util.Arrays;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.markov.GthElimination;
import org.redalloc.redundancy.internal.markov.MarkovChain;
import org.redalloc.redundancy.internal.markov.Uniformisation;

/**
 * A probability of working that no active group of a box goes above, for its uncontained failures alone. It falls as the box's
 * fewest units grow, which shows that past some count every unit hurts.
 *
 * <p>The working units are never fewer than those of a birth-death chain with the box's fewest units, the slowest repairs and the
 * fastest failures, which every shock empties. So uncontained failures come at least at that count times the slowest failure
 * rate, times the least probability of escaping that any higher count has. Without repair the slowest rate serves for the fall
 * too, since only the number of failures so far matters. In the long run, each state has a twin for the outage.
 */
final class CoverageBound {
    /** The chain stops this many units above the demand, which errs in the group's favour. */
    private static final int SPARES = 100;

    private final GroupSpec spec;
    private final int units;

    /** So many units meet the demand, whatever their types. */
    private final int enough;

    private double slowest = Double.POSITIVE_INFINITY;
    private double fastest;
    private double repair = Double.POSITIVE_INFINITY;
    private double shocks;

    CoverageBound(GroupSpec spec, Box box, long demand) {
        this.spec = spec;
        enough = spec.need().enoughOfAny(box.most, demand);
        GroupRates rates = new GroupRates(spec, Redundancy.ACTIVE, box.most);
        for (int type = 0; type < box.most.length; type++) {
            if (box.most[type] > 0) {

                slowest = Math.min(slowest, rates.failures.alone[type]);
                fastest = Math.max(fastest, rates.failures.alone[type]);
                repair = Math.min(repair, rates.repair[type]);
                shocks += spec.cause().sameType() * spec.rate(type);
            }
        }
        units = Math.min(box.leastUnits, enough + SPARES);
    }

    /** Returns the least rate of uncontained failures with at least so many units working. */
    private double escapes(int working) {
        double each = working == enough + 1
                ? spec.leastUncontained()
                : spec.coverage().each().unreliability();
        return working <= enough ? 0 : working * slowest * each;
    }

    Probability probability() {
        boolean longRun = spec.regime() == Regime.LONG_RUN;
        if (escapes(units) == 0 || (longRun && repair == 0) || (repair > 0 && enough > SPARES)) {
            return Probability.CERTAIN;
        }
        // A state is a number of failed units. Without repair, nothing happens once too few are left for a draw.
        int last = repair > 0 ? units : units - enough;
        int twins = longRun ? 2 : 1;
        MarkovChain chain = new MarkovChain();
        for (int state = 0; state < (last + 1) * twins; state++) {
            int failed = state / twins;
            int working = units - failed;
            boolean out = state % twins == 1;
            double escaping = out ? 0 : escapes(working);
            chain.addState();
            if (failed < last) {
                chain.add(state + twins, Math.max(0, working * (spec.hasRepair() ? fastest : slowest) - escaping));
                chain.add(longRun ? state + twins + 1 : MarkovChain.FAILED, escaping);
                chain.add(last * twins + state % twins, shocks);
            }
            chain.add(state - twins, Math.min(spec.crews(), failed) * repair);
            chain.add(state - 1, out ? 1 / spec.coverage().mttr().orElseThrow() : 0);
        }
        if (!longRun) {
            return new Uniformisation(chain).at(spec.missionTime());
        }
        int[] fullestLast = new int[(last + 1) * twins];
        Arrays.setAll(fullestLast, place -> fullestLast.length - 1 - place);
        double[] probabilities = new GthElimination(chain, fullestLast).longRun();
        double[] sums = new double[twins];
        for (int state = 0; state < probabilities.length; state++) {
            sums[state % twins] += probabilities[state];
        }
        return new Probability(sums[0], sums[1]);
    }
}
