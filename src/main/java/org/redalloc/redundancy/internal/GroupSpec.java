package org.redalloc.redundancy.internal;

import java.util.ArrayList;
import java.util.List;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;

/**
 * Everything that decides how the groups of one subsystem behave.
 *
 * @param changeover has a time only in the long run
 * @param coverage perfect unless active groups are on offer
 * @param crews how many units can be repaired at full speed at once
 * @param missionTime 1 where the problem has none: fixed probabilities give the same answer with any
 * @param stress the factor by which every failure comes sooner than its lifetime says; 1 but in a study of margins
 */
public record GroupSpec(
        List<UnitType> types,
        Requirement need,
        Switch changeover,
        Coverage coverage,
        CommonCause cause,
        int crews,
        Regime regime,
        double missionTime,
        double stress) {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    public GroupSpec withPerfectSwitch() {
        Switch perfect = new Switch(Probability.CERTAIN, 0, changeover.mttr(), changeover.uses());
        return new GroupSpec(types, need, perfect, coverage, cause, crews, regime, missionTime, stress);
    }

    public GroupSpec withPerfectCoverage() {
        return new GroupSpec(types, need, changeover, Coverage.PERFECT, cause, crews, regime, missionTime, stress);
    }

    public GroupSpec withCause(CommonCause other) {
        return new GroupSpec(types, need, changeover, coverage, other, crews, regime, missionTime, stress);
    }

    public GroupSpec withoutCrewLimit() {
        return new GroupSpec(types, need, changeover, coverage, cause, UNLIMITED, regime, missionTime, stress);
    }

    public GroupSpec withStress(double factor) {
        return new GroupSpec(types, need, changeover, coverage, cause, crews, regime, missionTime, factor);
    }

    /** Returns the subsystem as if it offered only some of its types. */
    GroupSpec restrictedTo(int[] kept) {
        List<UnitType> fewer = new ArrayList<>(kept.length);
        for (int type : kept) {
            fewer.add(types.get(type));
        }
        return new GroupSpec(
                fewer, need.restrictedTo(kept), changeover, coverage, cause, crews, regime, missionTime, stress);
    }

    int size() {
        return types.size();
    }

    /** Returns whether any unit is ever repaired. */
    boolean hasRepair() {
        for (int type = 0; type < types.size() && regime != Regime.MISSION; type++) {
            if (types.get(type).mttr().isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether a group of some kind can be down, or lose its mission, while it has enough working units. */
    boolean hasTakeoverFaults(Redundancy redundancy) {
        return redundancy == Redundancy.ACTIVE
                ? !coverage.isPerfect()
                : !changeover.isPerfect() || changeover.time().isPresent();
    }

    /** Returns whether a failure may go uncontained, as it can only among active units. */
    boolean drawsCoverage(Redundancy redundancy) {
        return redundancy == Redundancy.ACTIVE && !coverage.isPerfect();
    }

    /** Returns the lesser of the two probabilities that a failure is not contained. */
    double leastUncontained() {
        return Math.min(
                coverage.each().unreliability(),
                coverage.last().orElse(coverage.each()).unreliability());
    }

    /** Returns whether each active unit fails, and is repaired, on its own. */
    boolean isIndependent() {
        return cause.isNone()
                && coverage.isPerfect()
                && (!hasRepair() || (regime == Regime.LONG_RUN && crews == UNLIMITED));
    }

    /** Returns a two-state type's law, without the stress. */
    Lifetime.Law law(int type) {
        return UnitType.law(types.get(type).lifetime(), types.get(type).mttr(), missionTime);
    }

    double rate(int type) {
        return stress * UnitType.rate(law(type));
    }

    double hazard(int type, double time) {
        return UnitType.hazard(law(type), time * stress);
    }

    double repairRate(int type) {
        return regime == Regime.MISSION ? 0 : 1 / types.get(type).mttr().orElse(Double.POSITIVE_INFINITY);
    }

    double switchRate() {
        return stress * changeover.failureRate();
    }

    /** Returns the outcome of one unit that runs alone: up to a time if nothing is repaired, or in the long run. */
    Outcome unit(int type, double time) {
        Lifetime lifetime = types.get(type).lifetime();
        if (lifetime instanceof Lifetime.ThreeState unit) {
            return new Outcome(unit.working(), unit.failOpen(), unit.failShort());
        }
        if (regime == Regime.LONG_RUN) {
            if (lifetime instanceof Lifetime.Steady steady && stress == 1) {
                return Outcome.of(steady.availability());
            }
            double odds = rate(type) * types.get(type).mttr().orElse(1);
            return new Outcome(1 / (1 + odds), odds / (1 + odds), 0);
        }
        if (lifetime instanceof Lifetime.Fixed fixed
                && (time * stress == missionTime || fixed.survival().reliability() == 0)) {
            return Outcome.of(fixed.survival());
        }
        return Outcome.of(law(type).survival(time * stress));
    }

    Outcome[] units(double time) {
        Outcome[] units = new Outcome[size()];
        for (int type = 0; type < units.length; type++) {
            units[type] = unit(type, time);
        }
        return units;
    }
}
