package org.redalloc.redundancy.internal;

import java.util.function.IntToDoubleFunction;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.markov.Chain;
import org.redalloc.redundancy.internal.markov.Survival;

/**
 * Chances of failure that no group of exponential units in a box goes below, however many units it has. They rest on
 * three things that spares do not change: fatal shocks come at a rate of at least s; while the group works, failures
 * that call for a changeover come at a rate of at least ν; and repairs finish at a rate of at most r.
 *
 * <p><b>A mission</b> ends at the first fatal shock, or at the first such failure that finds the switch wanting. So its
 * survival is at most that of a two-state chain with just those events.
 *
 * <p><b>In the long run</b>, the number of working units is at most that of a birth-death chain with the fastest repairs
 * and slowest failures, sent to zero by each fatal shock. Besides, with a switch that fails on demand with chance q and
 * unseen at rate φ, and takes τ to put right, the flows into and out of its down state give
 *
 * <pre>P(switch down) ≥ τ (κ (1 − ε) − ν q ε) / (1 + τ κ),   κ = (ν q + φ) / (1 + φ / ν)</pre>
 *
 * where ε bounds the share of time in which changeovers are called for more slowly than ν. A shock comes whatever the
 * state of the switch, and no changeover happens before the demand is met again, so the two causes add up as
 * independent ones do.
 */
final class RepairBounds {
    /** The birth-death chains stop this many units above the demand, which errs in the group's favour. */
    private static final int SPARES = 400;
    /** The most sets of running units that are tried in looking for the slowest. */
    private static final int MAX_LINEUPS = 2000;

    private static final double RESCALE = 1e100;

    private final GroupSpec spec;
    private final Redundancy redundancy;

    RepairBounds(GroupSpec spec, Redundancy redundancy) {
        this.spec = spec;
        this.redundancy = redundancy;
    }

    double[] leastFailure(Box box) {
        GroupRates rates = new GroupRates(spec, redundancy, box.most);
        double[] least = new double[spec.need().scenarios()];
        for (int scenario = 0; scenario < least.length; scenario++) {
            long demand = spec.need().demands[scenario];
            if (demand > 0) {
                Case bounds = new Case(box, rates, demand);
                least[scenario] = !spec.need().mayBeMet(box, demand)
                        ? 1
                        : spec.regime() == Regime.LONG_RUN ? bounds.longRun() : bounds.mission();
            }
        }
        return least;
    }

    /**
     * Returns the long-run chance that a count from 0 to a top is below a level, if it rises and falls by one and is sent
     * to zero by shocks. The flows across each cut balance, which gives the weights from the top down.
     */
    private static double below(int level, int top, IntToDoubleFunction rise, IntToDoubleFunction fall, double shocks) {
        double weight = 1;
        double above = 0;
        double low = 0;
        for (int count = top; ; count--) {
            above += weight;
            low += count < level ? weight : 0;
            if (count == 0) {
                return low / above;
            }
            weight = (fall.applyAsDouble(count) * weight + shocks * above) / rise.applyAsDouble(count - 1);
            if (weight > RESCALE) {
                above /= weight;
                low /= weight;
                weight = 1;
            }
        }
    }

    /** One box under one demand. */
    private final class Case {
        private final Box box;
        private final GroupRates rates;
        private final long demand;
        private final double fatal;
        private final int fewestRunning;
        private final int mostRunning;
        private int lineups;

        Case(Box box, GroupRates rates, long demand) {
            this.box = box;
            this.rates = rates;
            this.demand = demand;
            fatal = rates.failures.fatal(box.most);
            fewestRunning = (int) least(type -> Need.unitsFor(demand, rates.capacities[type]));
            mostRunning = (int) most(type -> Need.unitsFor(demand, rates.capacities[type]));
        }

        private double least(IntToDoubleFunction value) {
            double least = Double.POSITIVE_INFINITY;
            for (int type = 0; type < box.most.length; type++) {
                least = box.most[type] > 0 ? Math.min(least, value.applyAsDouble(type)) : least;
            }
            return least;
        }

        private double most(IntToDoubleFunction value) {
            return -least(type -> -value.applyAsDouble(type));
        }

        private boolean isSwitched() {
            return redundancy != Redundancy.ACTIVE && !spec.changeover().isPerfect();
        }

        double mission() {
            double calls = isSwitched() ? slowestCalls() : 0;
            Chain chain = new Chain();
            chain.addState();
            chain.add(Chain.FAILED, fatal + calls * spec.changeover().onDemand().unreliability());
            chain.add(1, spec.switchRate());
            chain.addState();
            chain.add(Chain.FAILED, fatal + calls);
            return new Survival(chain).at(spec.missionTime()).unreliability();
        }

        /** Returns ν: the least rate of failures that leave the other running units short, over all who may run. */
        private double slowestCalls() {
            double alone = least(type -> rates.failures.alone[type]);
            if (least(type -> rates.capacities[type]) == most(type -> rates.capacities[type])) {
                return fewestRunning * alone;
            }
            double slowest = slowestCalls(new int[box.most.length], 0, demand);
            // The last running unit is always needed.
            return lineups > MAX_LINEUPS ? alone : slowest;
        }

        private double slowestCalls(int[] running, int type, long missing) {
            if (missing <= 0 || type == running.length) {
                return missing <= 0 ? calls(running, -missing) : Double.POSITIVE_INFINITY;
            }
            double slowest = Double.POSITIVE_INFINITY;
            int most = Math.min(box.most[type], Need.unitsFor(missing, rates.capacities[type]));
            for (running[type] = 0; running[type] <= most && ++lineups <= MAX_LINEUPS; running[type]++) {
                slowest = Math.min(
                        slowest, slowestCalls(running, type + 1, missing - running[type] * rates.capacities[type]));
            }
            running[type] = 0;
            return slowest;
        }

        private double calls(int[] running, long surplus) {
            double calls = 0;
            for (int type = 0; type < running.length; type++) {
                calls += rates.capacities[type] > surplus ? running[type] * rates.failures.alone[type] : 0;
            }
            return calls;
        }

        double longRun() {
            double fastest = most(type -> rates.repair[type]);
            if (fastest == 0) {
                return 0;
            }
            double slowest = least(type -> rates.failures.alone[type]);
            IntToDoubleFunction rise = count -> Math.min(rates.crews, box.mostUnits - count) * fastest;
            // Units beyond the fewest that must run may be running or waiting.
            double spare =
                    redundancy == Redundancy.ACTIVE ? slowest : Math.min(slowest, least(type -> rates.dormant[type]));
            IntToDoubleFunction fall =
                    count -> Math.min(count, fewestRunning) * slowest + Math.max(0, count - fewestRunning) * spare;
            int top = Math.min(box.mostUnits, fewestRunning + SPARES);
            // If weights at least halve above the top, doubling its own weight covers them. If not, it holds all.
            double fromTop = fall.applyAsDouble(top)
                    * (top == box.mostUnits ? 1 : fall.applyAsDouble(top) >= 2 * rise.applyAsDouble(top) ? 0.5 : 0);
            double tooFew =
                    below(fewestRunning, top, rise, count -> count == top ? fromTop : fall.applyAsDouble(count), fatal);
            if (!isSwitched()) {
                return tooFew;
            }
            double switchDown = Math.max(switchDown(slowestCalls(), noneWaiting()), switchDownAsLinedUp());
            double shocked = -Math.expm1(-fewestRunning * Math.log1p(fatal / rise.applyAsDouble(0)));
            return Math.max(tooFew, switchDown + shocked * (1 - switchDown));
        }

        private double switchDown(double calls, double exceptions) {
            if (calls == 0) {
                return 0;
            }
            double mttr = spec.changeover().mttr().orElseThrow();
            double refused = calls * spec.changeover().onDemand().unreliability();
            double outages = (refused + spec.switchRate()) / (1 + spec.switchRate() / calls);
            return Math.max(0, mttr * (outages * (1 - exceptions) - refused * exceptions) / (1 + mttr * outages));
        }

        /** Bounds the share of time with no unit waiting, by the slowest repairs and fastest failures. */
        private double noneWaiting() {
            int units = Math.min(Counts.units(box.least), mostRunning + SPARES);
            double slowest = least(type -> rates.repair[type]);
            if (units <= mostRunning || slowest == 0) {
                return 1;
            }
            double running = most(type -> rates.failures.alone[type]);
            double waiting = most(type -> rates.dormant[type]);
            double shocks = 0;
            for (int type = 0; type < box.most.length; type++) {
                shocks += box.most[type] > 0 ? spec.cause().sameType() * spec.rate(type) : 0;
            }
            return below(
                    mostRunning + 1,
                    units,
                    count -> Math.min(rates.crews, units - count) * slowest,
                    count -> Math.min(count, mostRunning) * running + count * waiting,
                    shocks);
        }

        /**
         * Takes ν from the units that run while all work, if every group of the box has the same ones. The exceptions are
         * then the times at which one of them, or a chosen spare, is under repair.
         */
        private double switchDownAsLinedUp() {
            int[] running = new int[box.least.length];
            long missing = demand;
            double exceptions = 0;
            double spare = 1;
            double pace = Math.min(1, rates.crews / (double) box.mostUnits);
            for (int type = 0; type < running.length; type++) {
                running[type] = Math.min(box.least[type], Need.unitsFor(missing, rates.capacities[type]));
                missing -= running[type] * rates.capacities[type];
                if (missing > 0 && box.isOpen(type)) {
                    return 0;
                }
                double failing = Math.max(
                        spec.rate(type), rates.dormant[type] + spec.cause().sameType() * spec.rate(type));
                double down = failing == 0 ? 0 : failing / (failing + rates.repair[type] * pace);
                exceptions += running[type] * down;
                spare = box.least[type] > running[type] ? Math.min(spare, down) : spare;
            }
            return switchDown(calls(running, -missing), Math.min(1, exceptions + spare));
        }
    }
}
