package org.redalloc.redundancy.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;

/** The unit types of one subsystem and the rules they serve under: gives the outcome of any numbers of them. */
public final class Group {
    /** The hazard over the mission that stands for a reliability of zero, which has no finite rate. */
    private static final double DEAD_ON_ARRIVAL = 1e30;

    private final List<Lifetime> lifetimes;
    private final double[] dormantRates;
    private final int required;
    private final Switch changeover;
    private final double missionTime;
    private final ActiveUnits active;
    private @Nullable StandbyConvolution convolution;

    /** Takes a mission time of 1 where the problem has none: fixed probabilities give the same answer with any. */
    public Group(List<Lifetime> lifetimes, double[] dormantRates, int required, Switch changeover, double missionTime) {
        this.lifetimes = lifetimes;
        this.dormantRates = dormantRates;
        this.required = required;
        this.changeover = changeover;
        this.missionTime = missionTime;
        active = activeAt(missionTime);
    }

    /** Returns the same group with a switch that never fails, so that it can only fail by running out of units. */
    public Group withPerfectSwitch() {
        return changeover.isPerfect()
                ? this
                : new Group(lifetimes, dormantRates, required, Switch.PERFECT, missionTime);
    }

    /** Returns the means to build up an active group unit by unit, for the mission. */
    public ActiveUnits active() {
        return active;
    }

    /** Returns whether {@code required} units of a type are as good as any number: it never fails, or never works. */
    public boolean gainsNothingFromSpares(int type) {
        Lifetime lifetime = lifetimes.get(type);
        if (lifetime instanceof Lifetime.ThreeState unit) {
            return unit.failOpen() == 0 || unit.failOpen() == 1;
        }
        return law(lifetime) instanceof Lifetime.Exponential law
                && ((law.rate() == 0 && dormantRates[type] == 0) || law.rate() == DEAD_ON_ARRIVAL / missionTime);
    }

    public Outcome outcome(Redundancy redundancy, int[] counts) {
        return outcome(redundancy, counts, missionTime);
    }

    public Outcome outcome(Redundancy redundancy, int[] counts, double time) {
        int units = 0;
        for (int count : counts) {
            units += count;
        }
        if (units < required) {
            return Outcome.FAILED;
        }
        if (redundancy == Redundancy.ACTIVE || units == required) {
            ActiveUnits running = time == missionTime ? active : activeAt(time);
            return running.outcome(running.tally(counts), 0);
        }
        return Outcome.of(standby(redundancy, counts, time));
    }

    private Probability standby(Redundancy redundancy, int[] counts, double time) {
        List<Lifetime.Law> laws = new ArrayList<>();
        for (Lifetime lifetime : lifetimes) {
            laws.add(law(lifetime));
        }
        if (redundancy == Redundancy.WARM || required > 1) {
            double[] waiting = redundancy == Redundancy.WARM ? dormantRates : new double[counts.length];
            return StandbyChains.pooled(laws, waiting, counts, required, changeover)
                    .survival(time);
        }
        if (StandbyChains.hasStages(laws, counts)) {
            return StandbyChains.sequential(laws, counts, changeover).survival(time);
        }
        // The convolution keeps the curves that it has tabulated.
        synchronized (this) {
            if (convolution == null) {
                convolution = new StandbyConvolution(laws, changeover);
            }
            return convolution.survival(counts, time);
        }
    }

    private ActiveUnits activeAt(double time) {
        Outcome[] units = new Outcome[lifetimes.size()];
        for (int type = 0; type < units.length; type++) {
            Lifetime lifetime = lifetimes.get(type);
            if (lifetime instanceof Lifetime.ThreeState unit) {
                units[type] = new Outcome(unit.working(), unit.failOpen(), unit.failShort());
            } else if (lifetime instanceof Lifetime.Fixed fixed
                    && (time == missionTime || fixed.survival().reliability() == 0)) {
                units[type] = Outcome.of(fixed.survival());
            } else {
                units[type] = Outcome.of(law(lifetime).survival(time));
            }
        }
        return new ActiveUnits(units, required);
    }

    private Lifetime.Law law(Lifetime lifetime) {
        if (lifetime instanceof Lifetime.Fixed fixed) {
            return new Lifetime.Exponential(Math.min(fixed.survival().hazard(), DEAD_ON_ARRIVAL) / missionTime);
        }
        return (Lifetime.Law) lifetime;
    }
}
