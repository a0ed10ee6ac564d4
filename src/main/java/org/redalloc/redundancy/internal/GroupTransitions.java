package org.redalloc.redundancy.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;

/**
 * What can happen next to a group of exponential units under one demand, repairs of units aside. A state holds the
 * working units of each type, and then the state of the takeover, which is the switch in standby and the coverage in an
 * active group. In standby, the running units are the first working ones
 * that cover the demand, and each waiting unit that a failure starts is one changeover.
 */
final class GroupTransitions {
    // In this order, a mission without repair only ever moves to a lower state.
    static final int TAKEOVER_FAILED = 0;
    static final int CHANGING_OVER = 1;
    static final int SWITCH_FAILED_UNSEEN = 2;
    static final int READY = 3;

    final GroupRates rates;
    private final GroupSpec spec;
    private final long demand;
    private final boolean standby;
    private final boolean longRun;
    private final int types;
    private final Sink sink;
    private final int[] state;
    private final int[] running;
    private final int[] after;
    private final int[] runningAfter;
    private int runningUnits;

    /** Takes transitions whose rates are above zero. */
    interface Sink {
        /** The array is reused. */
        void to(int[] state, double rate);

        void endMission(double rate);
    }

    GroupTransitions(GroupSpec spec, Redundancy redundancy, GroupRates rates, long demand, Sink sink) {
        this.spec = spec;
        this.rates = rates;
        this.demand = demand;
        this.sink = sink;
        standby = redundancy != Redundancy.ACTIVE;
        longRun = spec.regime() == Regime.LONG_RUN;
        types = spec.size();
        state = new int[types + 1];
        after = new int[types + 1];
        running = new int[types];
        runningAfter = new int[types];
    }

    /** Returns the states that the takeover can be in, in rising order. */
    static int[] takeoverStates(GroupSpec spec, Redundancy redundancy) {
        boolean standby = redundancy != Redundancy.ACTIVE;
        boolean fails =
                standby ? !spec.changeover().isPerfect() : !spec.coverage().isPerfect();
        return IntStream.rangeClosed(TAKEOVER_FAILED, READY)
                .filter(state -> switch (state) {
                    case TAKEOVER_FAILED -> fails && spec.regime() == Regime.LONG_RUN;
                    case CHANGING_OVER -> standby && spec.changeover().time().isPresent();
                    case SWITCH_FAILED_UNSEEN -> standby && spec.switchRate() > 0;
                    default -> true;
                })
                .toArray();
    }

    /** Moves to a state, and returns whether the group works in it. */
    boolean enter(int[] from) {
        System.arraycopy(from, 0, state, 0, state.length);
        boolean met = cover(state, running);
        runningUnits = Counts.units(running);
        return met && !isOut();
    }

    /** During an outage of the takeover the units go on, and nothing more happens to it. */
    private boolean isOut() {
        return state[types] <= CHANGING_OVER;
    }

    private boolean cover(int[] working, int[] into) {
        long missing = demand;
        for (int type = 0; type < types; type++) {
            int needed = working[type] == 0
                    ? 0
                    : Math.min(working[type], Requirement.unitsFor(missing, rates.capacities[type]));
            into[type] = standby ? needed : working[type];
            missing -= needed * rates.capacities[type];
        }
        return missing <= 0;
    }

    /** Lists the failures of one unit of a type, running or waiting. */
    void addUnitFailures(int type) {
        lose(type, 1, 1, running[type] * rates.failures.alone[type]);
        lose(type, 1, 0, (state[type] - running[type]) * rates.dormant[type]);
    }

    /** Lists the shocks, and what happens to the takeover by itself. */
    void addOthers() {
        for (int type = 0; type < types; type++) {
            lose(type, state[type], running[type], running[type] > 0 ? rates.failures.ofType[type] : 0);
        }
        Arrays.fill(after, 0);
        after[types] = state[types];
        fail(rates.failures.ofGroup);
        if (standby && state[types] == READY) {
            change(types, SWITCH_FAILED_UNSEEN, spec.switchRate());
        } else if (isOut()) {
            OptionalDouble length = !standby
                    ? spec.coverage().mttr()
                    : state[types] == CHANGING_OVER
                            ? spec.changeover().time()
                            : spec.changeover().mttr();
            change(types, READY, 1 / length.orElseThrow());
        }
    }

    /** Lists a transition in which one entry of the state changes. */
    void change(int entry, int value, double rate) {
        if (rate > 0) {
            System.arraycopy(state, 0, after, 0, state.length);
            after[entry] = value;
            sink.to(after, rate);
        }
    }

    /** Lists a transition to a state in which the group does not work. */
    private void fail(double rate) {
        if (rate > 0 && longRun) {
            sink.to(after, rate);
        } else if (rate > 0) {
            sink.endMission(rate);
        }
    }

    private void lose(int type, int units, int ofThemRunning, double rate) {
        if (rate == 0) {
            return;
        }
        System.arraycopy(state, 0, after, 0, state.length);
        after[type] -= units;
        boolean met = cover(after, runningAfter);
        if (!met && !longRun) {
            sink.endMission(rate);
            return;
        }
        int starts = Counts.units(runningAfter) - (runningUnits - ofThemRunning);
        if (isOut() || (standby ? starts == 0 : !met || spec.coverage().isPerfect())) {
            sink.to(after, rate);
            return;
        }
        Probability takenOver = standby ? changeovers(starts) : containment();
        if (takenOver.reliability() > 0) {
            after[types] = standby && spec.changeover().time().isPresent() ? CHANGING_OVER : READY;
            sink.to(after, rate * takenOver.reliability());
        }
        after[types] = TAKEOVER_FAILED;
        fail(rate * takenOver.unreliability());
    }

    private Probability containment() {
        Coverage coverage = spec.coverage();
        return coverage.last().isPresent() && spec.need().hangsOnOneUnit(runningAfter, demand)
                ? coverage.last().get()
                : coverage.each();
    }

    private Probability changeovers(int starts) {
        if (state[types] != READY) {
            return Probability.IMPOSSIBLE;
        }
        Probability once = spec.changeover().onDemand();
        return starts == 1 ? once : Probability.ofHazard(starts * once.hazard());
    }
}
