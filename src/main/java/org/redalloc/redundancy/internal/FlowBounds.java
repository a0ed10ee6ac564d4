package org.redalloc.redundancy.internal;

import java.util.function.IntToDoubleFunction;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;
import org.redalloc.redundancy.internal.markov.MarkovChain;
import org.redalloc.redundancy.internal.markov.Uniformisation;

/**
 * Probabilities of working that no group of exponential units in a box goes above, however many units it has. They rest on
 * what spares do not change. Fatal shocks come at a rate of at least s. While the group works, some <em>line-up</em> of
 * units covers the demand, and its failures call for a changeover at a rate of at least ν. Repairs finish at a rate of at
 * most r.
 *
 * <p><b>The number of working units</b> is at most that of a birth-death chain with the fastest repairs and slowest
 * failures, which each fatal shock sends to zero.
 *
 * <p><b>A mission</b> also ends at the first call that finds the switch wanting. So its survival is at most that of a
 * two-state chain with just those calls and the shocks.
 *
 * <p><b>Coverage</b> does the same to an active group. Each failure of a working group is uncontained with some least probability,
 * or else breaks the demand, which ends a mission or awaits a repair.
 *
 * <p><b>In the long run</b>, flows balance, which gives three more bounds. Let the switch fail on demand with probability q and
 * unseen at rate φ, and take τ to put right. A changeover that succeeds takes θ, so a call on a sound switch costs an outage
 * of c = q τ + (1 − q) θ on average.
 *
 * <ul>
 *   <li>A line-up makes repair work at the rate Σ λ · mttr, and the crews must keep up. So the availability is at most the
 *       number of crews divided by the least such sum.
 *   <li>After a fatal shock the crews need at least T, the least Σ mttr of a line-up divided by their number. A call costs
 *       at least a = min(c, 1 / r), or τ if that is less and φ is above zero, for either a changeover follows or a repair is awaited. So the downtime for each unit
 *       of uptime is at least s T + min(ν / r, ν (φ τ + ν a) / (φ + ν)).
 *   <li>If ε bounds the share of time in which changeovers are called for more slowly than ν, then with K = (ν c + φ τ) / (1 +
 *       φ / ν) the switch is out for at least (K (1 − ε) − ν c ε) / (1 + K). A shock comes whatever the state of the
 *       switch, and no changeover happens before the demand is met again, so the two add up as independent causes do.
 * </ul>
 */
final class FlowBounds {
    /** The birth-death chains stop this many units above the demand, which errs in the group's favour. */
    private static final int SPARES = 100;

    /** The most line-ups that are tried in looking for the least of a sum. */
    private static final int MAX_LINEUPS = 2000;

    private static final double RESCALE = 1e100;

    private final GroupSpec spec;
    private final Redundancy redundancy;

    FlowBounds(GroupSpec spec, Redundancy redundancy) {
        this.spec = spec;
        this.redundancy = redundancy;
    }

    /** Takes a demand above zero that some group of the box may meet. */
    Probability of(Box box, long demand) {
        Case bounds = new Case(box, demand);
        return spec.regime() == Regime.LONG_RUN ? bounds.longRun() : bounds.mission();
    }

    /**
     * Returns the long-run probability that a count from 0 to a top is at least a level, if it rises and falls by one and is
     * sent to zero by shocks. The flows across each cut balance, which gives the weights from the top down.
     */
    private static Probability atLeast(
            int level, int top, IntToDoubleFunction rise, IntToDoubleFunction fall, double shocks) {
        double weight = 1;
        double high = 0;
        double low = 0;
        for (int count = top; ; count--) {
            high += count < level ? 0 : weight;
            low += count < level ? weight : 0;
            if (count == 0) {
                return new Probability(high / (high + low), low / (high + low));
            }
            weight = (fall.applyAsDouble(count) * weight + shocks * (high + low)) / rise.applyAsDouble(count - 1);
            if (weight > RESCALE) {
                high /= weight;
                low /= weight;
                weight = 1;
            }
        }
    }

    private static Probability ofDowntime(double perUptime) {
        return new Probability(1 / (1 + perUptime), perUptime / (1 + perUptime));
    }

    /** One box under one demand. */
    private final class Case {
        private final Box box;
        private final GroupRates rates;
        private final long demand;
        private final double fatal;
        private final boolean alike;
        private final int fewestRunning;
        private final int mostRunning;
        private final double fastestRepair;
        private final double slowestRepair;

        /** The most that the repair rates of all units can add up to. */
        private final double allRepairs;

        private final double slowestFailure;
        private final double slowestDormant;

        /** Over all line-ups: ν, the least Σ mttr, and the least Σ λ · mttr. */
        private double calls = Double.POSITIVE_INFINITY;

        private double recovery = Double.POSITIVE_INFINITY;
        private double workload = Double.POSITIVE_INFINITY;
        private int lineups;

        Case(Box box, long demand) {
            this.box = box;
            this.demand = demand;
            rates = new GroupRates(spec, redundancy, box.most);
            fatal = rates.failures.fatal(box.most);
            fewestRunning = (int) least(type -> Requirement.unitsFor(demand, rates.capacities[type]));
            mostRunning = (int) most(type -> Requirement.unitsFor(demand, rates.capacities[type]));
            fastestRepair = most(type -> rates.repair[type]);
            slowestRepair = least(type -> rates.repair[type]);
            double sum =
                    (box.mostUnits - Counts.units(box.least)) * most(type -> box.isOpen(type) ? rates.repair[type] : 0);
            for (int type = 0; type < box.least.length; type++) {
                sum += box.least[type] * rates.repair[type];
            }
            allRepairs = sum;
            slowestFailure = least(type -> rates.failures.alone[type]);
            slowestDormant = least(type -> rates.dormant[type]);
            alike = least(type -> rates.capacities[type]) == most(type -> rates.capacities[type]);
            if (!alike) {
                lineUp(new int[box.most.length], 0, demand);
            }
            if (alike || lineups > MAX_LINEUPS) {
                // The last running unit is always needed.
                calls = (alike ? fewestRunning : 1) * slowestFailure;
                recovery = leastOverLineups(this::mttr);
                workload = leastOverLineups(type -> spec.rate(type) * mttr(type));
            }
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

        private double mttr(int type) {
            return rates.repair[type] > 0 ? 1 / rates.repair[type] : 0;
        }

        /** Bounds a sum over a line-up by the number of its units, and by its capacity. */
        private double leastOverLineups(IntToDoubleFunction each) {
            double perCapacity = least(type -> rates.capacities[type] == 0
                    ? Double.POSITIVE_INFINITY
                    : each.applyAsDouble(type) / rates.capacities[type]);
            return Math.max(fewestRunning * least(each), demand * perCapacity);
        }

        private void lineUp(int[] running, int type, long missing) {
            if (missing <= 0) {
                double repairs = 0;
                double work = 0;
                for (int each = 0; each < type; each++) {
                    repairs += running[each] * mttr(each);
                    work += running[each] * mttr(each) * spec.rate(each);
                }
                calls = Math.min(calls, calls(running, -missing));
                recovery = Math.min(recovery, repairs);
                workload = Math.min(workload, work);
            } else if (type < running.length) {
                int most = Math.min(box.most[type], Requirement.unitsFor(missing, rates.capacities[type]));
                for (running[type] = 0; running[type] <= most && ++lineups <= MAX_LINEUPS; running[type]++) {
                    lineUp(running, type + 1, missing - running[type] * rates.capacities[type]);
                }
                running[type] = 0;
            }
        }

        /** Returns the rate of failures that leave the other running units short. */
        private double calls(int[] running, long surplus) {
            double sum = 0;
            for (int type = 0; type < running.length; type++) {
                sum += rates.capacities[type] > surplus ? running[type] * rates.failures.alone[type] : 0;
            }
            return sum;
        }

        private boolean isSwitched() {
            return redundancy != Redundancy.ACTIVE && spec.hasTakeoverFaults(redundancy);
        }

        /** Returns the least probability that a failure which leaves the demand met is not contained. */
        private double uncontained() {
            return redundancy == Redundancy.ACTIVE ? spec.leastUncontained() : 0;
        }

        private double rise(int working) {
            return Math.min(
                    Math.min(rates.crews, box.mostUnits - working) * fastestRepair,
                    Math.max(allRepairs - working * slowestRepair, (box.mostUnits - working) * slowestRepair));
        }

        private double fall(int working) {
            int waiting = redundancy == Redundancy.ACTIVE ? 0 : Math.max(0, working - mostRunning);
            int running = Math.min(working, fewestRunning);
            // The units between the fewest that must run and the most that can may be doing either.
            return running * slowestFailure
                    + waiting * slowestDormant
                    + (working - running - waiting)
                            * (redundancy == Redundancy.ACTIVE
                                    ? slowestFailure
                                    : Math.min(slowestFailure, slowestDormant));
        }

        Probability mission() {
            MarkovChain chain = new MarkovChain();
            chain.addState();
            chain.add(MarkovChain.FAILED, fatal + fewestRunning * slowestFailure * uncontained());
            if (isSwitched()) {
                chain.add(
                        MarkovChain.FAILED, calls * spec.changeover().onDemand().unreliability());
                chain.add(1, spec.switchRate());
                chain.addState();
                chain.add(MarkovChain.FAILED, fatal + calls);
            }
            Probability survival = new Uniformisation(chain).at(spec.missionTime());
            return box.isTight() || box.isSingle() ? GroupModel.worse(survival, enoughUnitsLast()) : survival;
        }

        private Probability enoughUnitsLast() {
            MarkovChain chain = new MarkovChain();
            for (int working = box.mostUnits, failed = 0; working >= fewestRunning; working--, failed++) {
                chain.addState();
                chain.add(MarkovChain.FAILED, fatal);
                chain.add(working == fewestRunning ? MarkovChain.FAILED : failed + 1, fall(working));
                chain.add(Math.max(0, failed - 1), rise(working));
            }
            return new Uniformisation(chain).at(spec.missionTime());
        }

        Probability longRun() {
            if (fastestRepair == 0) {
                return Probability.CERTAIN;
            }
            int top = Math.min(box.mostUnits, fewestRunning + SPARES);
            // Above the top the weights fall at least geometrically, if they fall at all, so the top stands for them
            // too.
            double fromTop = Math.max(0, fall(top) - rise(top));
            Probability best =
                    atLeast(fewestRunning, top, this::rise, count -> count == top ? fromTop : fall(count), fatal);
            int crews = Math.min(rates.crews, box.mostUnits);
            best = GroupModel.worse(best, ofDowntime(Math.max(0, workload / crews - 1)));
            double afterShocks = fatal * recovery / crews;
            if (!isSwitched()) {
                double each = Math.min(uncontained() * spec.coverage().mttr().orElse(0), 1 / (crews * fastestRepair));
                return GroupModel.worse(best, ofDowntime(afterShocks + fewestRunning * slowestFailure * each));
            }
            best = GroupModel.worse(best, ofDowntime(afterShocks + afterCalls(crews * fastestRepair)));
            double switchDown = Math.max(switchDown(calls, noneWaiting()), switchDownAsLinedUp());
            double unmended = 0;
            for (int working = 0; working < fewestRunning; working++) {
                unmended += Math.log1p(fatal / rise(working));
            }
            Probability unshocked = GroupModel.worse(ofDowntime(afterShocks), Probability.ofHazard(unmended));
            return GroupModel.worse(best, Probability.ofFailure(switchDown).and(unshocked));
        }

        /** Returns c, for the number of units started at once that makes it least. */
        private double outagePerCall() {
            Switch changeover = spec.changeover();
            double mttr = changeover.mttr().orElse(0);
            double time = changeover.time().orElse(0);
            Probability all = time > mttr && !alike
                    ? Probability.ofHazard(mostRunning * changeover.onDemand().hazard())
                    : changeover.onDemand();
            return all.unreliability() * mttr + all.reliability() * time;
        }

        private double afterCalls(double repairs) {
            double mttr = spec.changeover().mttr().orElse(0);
            double unseen = spec.switchRate();
            double each = Math.min(unseen > 0 ? Math.min(mttr, outagePerCall()) : outagePerCall(), 1 / repairs);
            return calls == 0 ? 0 : calls * Math.min(1 / repairs, (unseen * mttr + calls * each) / (unseen + calls));
        }

        private double switchDown(double rate, double exceptions) {
            if (rate == 0) {
                return 0;
            }
            double called = rate * outagePerCall();
            double outages =
                    (called + spec.switchRate() * spec.changeover().mttr().orElse(0)) / (1 + spec.switchRate() / rate);
            return Math.max(0, (outages * (1 - exceptions) - called * exceptions) / (1 + outages));
        }

        /** Bounds the share of time with no unit waiting, by the slowest repairs and fastest failures. */
        private double noneWaiting() {
            int units = Math.min(box.leastUnits, mostRunning + SPARES);
            if (units <= mostRunning || slowestRepair == 0) {
                return 1;
            }
            double running = most(type -> rates.failures.alone[type]);
            double waiting = most(type -> rates.dormant[type]);
            double shocks = 0;
            for (int type = 0; type < box.most.length; type++) {
                shocks += box.most[type] > 0 ? spec.cause().sameType() * spec.rate(type) : 0;
            }
            return atLeast(
                            mostRunning + 1,
                            units,
                            count -> Math.min(rates.crews, units - count) * slowestRepair,
                            count -> Math.min(count, mostRunning) * running + count * waiting,
                            shocks)
                    .unreliability();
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
                running[type] = Math.min(box.least[type], Requirement.unitsFor(missing, rates.capacities[type]));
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
