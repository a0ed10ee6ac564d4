package org.redalloc.redundancy.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.markov.PoissonWeights;
import org.redalloc.redundancy.internal.markov.StateIndex;

/**
 * Bounds all groups of a {@link Box} at once, as a Markov decision process.
 *
 * <p>Its states are those of a {@link GroupChain}, but each type's working units are counted only up to a cap that covers the
 * demand. Two things are then unknown: how many units are under repair, and whether a failure at the cap goes below it.
 * A controller picks both afresh in every state, as suits the group best. Every real group is one way of picking, so none
 * fails less often than the process does under its best policy. The bound closes as the box narrows and the caps rise.
 *
 * <p>With V a value for each state, let the <em>drift</em> of a state be the least rate at which V can rise there. A mission
 * is solved backward over the ticks of the uniformised process. In the long run the mean drift of any V is zero, so the
 * unavailability is at least the least, over all states, of being down plus the drift (Odoni, 1969). That holds for any V,
 * and Gauss-Seidel sweeps find one that makes it tight.
 */
final class DecisionProcess implements GroupTransitions.Sink {
    /** A mission's bound may be out by this fraction, and a drift by this fraction of its terms. */
    private static final double MISSION_ROUNDING = 4e-12;

    private static final double DRIFT_ROUNDING = 1e-14;

    /** The sweeps end once the bound is within this fraction of their estimate. */
    private static final double CONVERGED = 1e-7;

    /** No process is worth making in fewer nanoseconds than this. */
    private static final double LEAST_EFFORT = 2e4;

    private static final int LEAST_SWEEPS = 8;
    private static final int MOST_SWEEPS = 200;

    /** About the nanoseconds that a state takes to make, and to visit. */
    private static final double MAKING = 600;

    private static final double VISITING = 100;

    /** The kind of a transition that always happens. Others are numbered by type: 2j + 1 at its cap, and 2j + 2 above it. */
    private static final int ALWAYS = 0;

    private final GroupSpec spec;
    private final Box box;
    private final int[] caps;
    private final int types;
    private final GroupTransitions transitions;
    private final StateIndex states;
    private final BitSet up = new BitSet();

    /** For each state, where its transitions start. */
    private final int[] first;

    private int[] targets = new int[256];
    private int[] kinds = new int[256];
    private double[] rates = new double[256];
    private int size;
    private int kind;
    private final boolean repairs;
    private final boolean covered;

    /** For each state and type: where a repair leads, and the least and most crews that can be at work on one. */
    private final int[] repaired;

    private final double[] leastCrews;
    private final double[] mostCrews;

    /** For each state, the crews that are left once each type has its least. */
    private final double[] spareCrews;

    private double fastest;

    private final int[] capped;
    private final double[] sums;
    private final double[] gains;

    /** Under the choices of the last {@link #drift}: the rate out of the state, and the same weighted by the targets' times. */
    private double leaving;

    private double laterTime;

    /** Returns the bound with the highest caps that some effort allows, or certainty if it allows none. */
    static Probability bound(GroupSpec spec, Redundancy redundancy, Box box, long demand, double effort) {
        if (effort < LEAST_EFFORT) {
            return Probability.CERTAIN;
        }
        GroupRates rates = new GroupRates(spec, redundancy, box.most);
        int[] caps = null;
        // With a spare at the cap, the coverage of a failure does not depend on how many more there are.
        for (int spares = spec.drawsCoverage(redundancy) ? 1 : 0; ; spares = Math.max(spares + 1, spares * 3 / 2)) {
            int[] higher = new int[box.most.length];
            for (int type = 0; type < higher.length; type++) {
                higher[type] = Math.min(box.most[type], Requirement.unitsFor(demand, rates.capacities[type]) + spares);
            }
            if (Arrays.equals(higher, caps)
                    || effort(spec, redundancy, box, higher, caps == null ? LEAST_SWEEPS : MOST_SWEEPS / 2) > effort) {
                break;
            }
            caps = higher;
            // Where a type may have far more units than are counted, the controller keeps it at its cap anyway.
            if (IntStream.range(0, higher.length)
                    .allMatch(type -> higher[type] == box.most[type] || box.most[type] > 2 * box.least[type] + 8)) {
                break;
            }
        }
        // The shocks depend on the least rate installed, which must be known.
        boolean known = spec.cause().acrossTypes() == 0
                || (Counts.units(box.least) > 0
                        && new GroupRates(spec, redundancy, box.least).failures.ofGroup == rates.failures.ofGroup);
        if (caps == null || !known) {
            return Probability.CERTAIN;
        }
        DecisionProcess process = new DecisionProcess(spec, redundancy, rates, box, caps, demand);
        return Probability.ofFailure(
                Math.min(1, spec.regime() == Regime.LONG_RUN ? process.longRun(effort) : process.mission()));
    }

    private static double effort(GroupSpec spec, Redundancy redundancy, Box box, int[] caps, int sweeps) {
        double states = Counts.states(caps) * GroupTransitions.takeoverStates(spec, redundancy).length;

        double ticks = 0;
        for (int type = 0; type < caps.length; type++) {
            ticks += caps[type] * (spec.rate(type) + spec.types().get(type).dormantRate())
                    + Math.min(spec.crews(), box.most[type]) * spec.repairRate(type);
        }
        return states
                * (MAKING
                        + VISITING * (spec.regime() == Regime.LONG_RUN ? 2 * sweeps : ticks * spec.missionTime() + 20));
    }

    private DecisionProcess(
            GroupSpec spec, Redundancy redundancy, GroupRates unitRates, Box box, int[] caps, long demand) {
        this.spec = spec;
        this.box = box;
        this.caps = caps;
        types = caps.length;
        repairs = spec.hasRepair();
        covered = spec.drawsCoverage(redundancy);
        transitions = new GroupTransitions(spec, redundancy, unitRates, demand, this);
        states = new StateIndex(types + 1);
        capped = new int[types + 1];
        sums = new double[2 * types + 1];
        gains = new double[types];
        // With the highest cap counted slowest, a repair leads only a short way up the order.
        int[] order = IntStream.range(0, types)
                .boxed()
                .sorted(Comparator.comparingInt(type -> -caps[type]))
                .mapToInt(Integer::intValue)
                .toArray();
        number(
                new int[types + 1],
                order,
                0,
                box.mostUnits - Counts.units(box.least),
                GroupTransitions.takeoverStates(spec, redundancy));
        first = new int[states.size() + 1];
        repaired = new int[states.size() * types];
        leastCrews = new double[repaired.length];
        mostCrews = new double[repaired.length];
        spareCrews = new double[states.size()];
        int[] state = new int[types + 1];
        for (int from = 0; from < spareCrews.length; from++) {
            states.read(from, state);
            double most = addRepairs(from, state);
            addFailures(from, state);
            first[from + 1] = size;
            for (int at = first[from]; at < size; at++) {
                most += rates[at];
            }
            fastest = Math.max(fastest, most);
        }
    }

    /** Numbers the states that some group of the box has. A mission has only those in which it works. */
    private void number(int[] state, int[] order, int place, int room, int[] takeoverStates) {
        if (place == types) {
            for (int takeoverState : takeoverStates) {
                state[types] = takeoverState;
                if (spec.regime() == Regime.LONG_RUN || transitions.enter(state)) {
                    states.number(state);
                }
            }
            return;
        }
        int type = order[place];
        for (state[type] = 0; state[type] <= Math.min(caps[type], box.least[type] + room); state[type]++) {
            number(state, order, place + 1, room - Math.max(0, state[type] - box.least[type]), takeoverStates);
        }
    }

    private boolean isAtCap(int[] state, int type) {
        return state[type] == caps[type] && caps[type] < box.most[type];
    }

    private void addFailures(int from, int[] state) {
        up.set(from, transitions.enter(state));
        kind = ALWAYS;
        transitions.addOthers();
        for (int type = 0; type < types; type++) {
            kind = isAtCap(state, type) ? 2 * type + 1 : ALWAYS;
            transitions.addUnitFailures(type);
        }
        for (int type = 0; type < types; type++) {
            if (isAtCap(state, type)) {
                state[type]++;
                transitions.enter(state);
                kind = 2 * type + 2;
                transitions.addUnitFailures(type);
                state[type]--;
            }
        }
    }

    /** Returns the most that a state's repairs can add up to. */
    private double addRepairs(int from, int[] state) {
        double[] speeds = transitions.rates.repair;
        int crews = transitions.rates.crews;
        int mostFailed = box.mostUnits - (Counts.units(state) - state[types]);
        int allLeast = 0;
        double allMost = 0;
        for (int type = 0; type < types; type++) {
            allLeast += speeds[type] > 0 ? leastFailed(state, type) : 0;
            allMost += speeds[type] > 0 ? box.most[type] - state[type] : 0;
        }
        spareCrews[from] = Math.min(crews, mostFailed);
        double total = 0;
        for (int type = 0, at = from * types; type < types; type++, at++) {
            int fewest = leastFailed(state, type);
            int most = Math.min(box.most[type] - state[type], room(state) + fewest);
            repaired[at] = from;
            if (speeds[type] > 0 && most > 0 && state[type] < caps[type]) {
                double crowd = Math.min(mostFailed, fewest + allMost - (box.most[type] - state[type]));
                leastCrews[at] = fewest == 0 ? 0 : fewest * Math.min(1, crews / crowd);
                mostCrews[at] = most * Math.min(1, crews / (double) (most + allLeast - fewest));
                spareCrews[from] -= leastCrews[at];
                state[type]++;
                repaired[at] = states.number(state);
                state[type]--;
                total += mostCrews[at] * speeds[type];
            }
        }
        return total;
    }

    private int leastFailed(int[] state, int type) {
        return isAtCap(state, type) ? 0 : Math.max(0, box.least[type] - state[type]);
    }

    /** Returns how many units a group in a state can have beyond those that it is known to have. */
    private int room(int[] state) {
        int room = box.mostUnits;
        for (int type = 0; type < types; type++) {
            room -= Math.max(box.least[type], state[type]);
        }
        return room;
    }

    @Override
    public void to(int[] state, double rate) {
        for (int entry = 0; entry <= types; entry++) {
            capped[entry] = entry < types ? Math.min(state[entry], caps[entry]) : state[entry];
        }
        add(states.number(capped), rate);
    }

    /** The end of a mission has the number after the last state. */
    @Override
    public void endMission(double rate) {
        add(spareCrews.length, rate);
    }

    private void add(int target, double rate) {
        if (size == rates.length) {
            targets = Arrays.copyOf(targets, 2 * size);
            kinds = Arrays.copyOf(kinds, 2 * size);
            rates = Arrays.copyOf(rates, 2 * size);
        }
        targets[size] = target;
        kinds[size] = kind;
        rates[size++] = rate;
    }

    /** Returns a state's drift, rounded down by a share of its terms, and notes its rates if given times. */
    private double drift(int from, double[] values, double rounding, double @Nullable [] times) {
        Arrays.fill(sums, 0);
        for (int at = first[from]; at < first[from + 1]; at++) {
            double rise = rates[at] * (values[targets[at]] - values[from]);
            sums[kinds[at]] += rise - rounding * Math.abs(rise);
        }
        double drift = sums[ALWAYS];
        for (int type = 0; type < types; type++) {
            // Every unit above the cap may fail uncontained, so where that is a gain, all that the box allows count.
            double above = sums[2 * type + 2];
            drift += Math.min(sums[2 * type + 1], covered && above < 0 ? above * box.most[type] : above);
            double rise = transitions.rates.repair[type] * (values[repaired[from * types + type]] - values[from]);
            gains[type] = rise - rounding * Math.abs(rise);
        }
        leaving = 0;
        laterTime = 0;
        for (int at = first[from]; times != null && at < first[from + 1]; at++) {
            int above = kinds[at] + kinds[at] % 2;
            if (kinds[at] == ALWAYS || (kinds[at] == above) == (sums[above] <= sums[above - 1])) {
                note(from, targets[at], rates[at], times);
            }
        }
        // The spare crews go to the repairs that gain most.
        double spare = Math.max(0, spareCrews[from]);
        for (int round = 0; round < types && repairs; round++) {
            int best = 0;
            for (int type = 1; type < types; type++) {
                best = gains[type] < gains[best] ? type : best;
            }
            int at = from * types + best;
            double more = gains[best] <= 0 ? Math.min(spare, mostCrews[at] - leastCrews[at]) : 0;
            spare -= more;
            drift += (leastCrews[at] + more) * gains[best];
            gains[best] = Double.POSITIVE_INFINITY;
            if (times != null) {
                note(from, repaired[at], (leastCrews[at] + more) * transitions.rates.repair[best], times);
            }
        }
        return drift;
    }

    private void note(int from, int target, double rate, double[] times) {
        leaving += target == from ? 0 : rate;
        laterTime += target == from ? 0 : rate * times[target];
    }

    /** Returns the least probability of failing from a state in which all units of some group work. */
    private double mission() {
        int count = spareCrews.length;
        double[] failing = new double[count + 1];
        double[] sooner = new double[count + 1];
        double[] mean = new double[count];
        failing[count] = 1;
        sooner[count] = 1;
        PoissonWeights weights = new PoissonWeights(fastest * spec.missionTime());
        for (int ticks = 0; fastest > 0 && !weights.isSpent(ticks - 1, mean[count - 1]); ticks++) {
            Deadline.check();
            for (int state = 0; state < count; state++) {
                mean[state] += weights.of(ticks) * failing[state];
                sooner[state] = failing[state] + drift(state, failing, 0, null) / fastest;
            }
            double[] spent = failing;
            failing = sooner;
            sooner = spent;
        }
        return IntStream.range(0, count)
                        .filter(state -> states.get(state, types) == GroupTransitions.READY
                                && IntStream.range(0, types)
                                        .allMatch(type ->
                                                states.get(state, type) >= Math.min(box.least[type], caps[type])))
                        .mapToDouble(state -> Math.max(0, mean[state]))
                        .min()
                        .orElse(1)
                * (1 - MISSION_ROUNDING);
    }

    /**
     * A state's value is the downtime until the best state is reached, less the estimated unavailability times the time that
     * takes. The cycle through the best state gives the next estimate.
     */
    private double longRun(double effort) {
        int count = spareCrews.length;
        double[] values = new double[count];
        double[] times = new double[count];
        double estimate = 0;
        double bound = 0;
        int best = count - 1;
        double sweeps = Math.max(LEAST_SWEEPS, Math.min(MOST_SWEEPS, effort / (3 * VISITING * count)));
        boolean converged = false;
        for (int sweep = 1; sweep <= sweeps && !converged; sweep++) {
            Deadline.check();
            for (int state = count - 1; state >= 0; state--) {
                if (state != best) {
                    balance(state, estimate, values, times);
                }
            }
            double change = (down(best) + drift(best, values, 0, times) - estimate) / (1 + laterTime);
            estimate += change;
            double least = 1;
            for (int state = 0; state < count && sweep % 2 == 0; state++) {
                least = Math.min(least, down(state) + drift(state, values, DRIFT_ROUNDING, null));
            }
            bound = sweep % 2 == 0 && least > bound ? least : bound;
            converged = bound >= estimate * (1 - CONVERGED)
                    && (estimate > 0 ? Math.abs(change) < CONVERGED * estimate : sweep >= LEAST_SWEEPS);
            for (int state = 0; state < count; state++) {
                values[state] -= change * times[state];
            }
            for (int state = 0; state < count; state++) {
                best = values[state] < values[best] ? state : best;
            }
            double lowest = values[best];
            double soonest = times[best];
            for (int state = 0; state < count && lowest < 0; state++) {
                values[state] -= lowest;
                times[state] = Math.max(0, times[state] - soonest);
            }
        }
        return bound * (1 - DRIFT_ROUNDING);
    }

    private double down(int state) {
        return up.get(state) ? 0 : 1;
    }

    /** Sets a state's value so that being down plus its drift is the estimate, by Newton's method. */
    private void balance(int state, double estimate, double[] values, double[] times) {
        double before = -1;
        for (int step = 0; step < 4; step++) {
            double excess = down(state) + drift(state, values, 0, times) - estimate;
            values[state] += excess / (leaving > 0 ? leaving : fastest);
            if (leaving == before) {
                break;
            }
            before = leaving;
        }
        times[state] = leaving > 0 ? (1 + laterTime) / leaving : 0;
    }
}
