package org.redalloc.redundancy.internal;

import java.math.BigDecimal;
import java.util.Map;
import java.util.OptionalDouble;
import org.redalloc.lifetime.Lifetime;

/**
 * One type of unit, as the models see it: a component, or one grade of one. A train's parts and a duty cycle are already folded in.
 *
 * @param component the place of its component in the subsystem
 * @param grade the place of its grade in the component's range, and 0 if that has none
 * @param dormantRate the rate at which it fails while it waits in warm standby
 * @param uses what one unit takes of each resource
 * @param runningUses what it takes besides, while it runs
 * @param totals what all its units take besides, together
 */
public record UnitType(
        int component,
        int grade,
        Lifetime lifetime,
        double dormantRate,
        OptionalDouble mttr,
        Map<String, BigDecimal> uses,
        Map<String, BigDecimal> runningUses,
        Map<String, Totals> totals) {
    /** The hazard that stands for a reliability or availability of zero, which has no finite rate. */
    static final double DEAD_ON_ARRIVAL = 1e30;

    /** Returns the law of a two-state lifetime. A fixed probability stands for a constant rate. */
    public static Lifetime.Law law(Lifetime lifetime, OptionalDouble mttr, double missionTime) {
        if (lifetime instanceof Lifetime.Fixed fixed) {
            return new Lifetime.Exponential(Math.min(fixed.survival().hazard(), DEAD_ON_ARRIVAL) / missionTime);
        }
        if (lifetime instanceof Lifetime.Steady steady) {
            double odds = steady.availability().unreliability()
                    / steady.availability().reliability();
            return new Lifetime.Exponential(Math.min(odds, DEAD_ON_ARRIVAL) / mttr.orElse(1));
        }
        return (Lifetime.Law) lifetime;
    }

    /** Returns the reciprocal of a law's mean life, which for an exponential one is its failure rate. */
    public static double rate(Lifetime.Law law) {
        return law instanceof Lifetime.Exponential constant ? constant.rate() : 1 / law.mean();
    }

    /** Returns −ln R(t), also where R(t) has underflowed: a share of such a hazard may still be survived. */
    static double hazard(Lifetime.Law law, double age) {
        if (law instanceof Lifetime.CompetingRisks train) {
            return train.risks().entrySet().stream()
                    .mapToDouble(risk -> risk.getValue() * hazard(risk.getKey(), age))
                    .sum();
        }
        double hazard = law instanceof Lifetime.Exponential constant
                ? constant.rate() * age
                : law instanceof Lifetime.Weibull weibull
                        ? Math.pow(age / weibull.scale(), weibull.shape())
                        : law.survival(age).hazard();
        return Math.min(hazard, DEAD_ON_ARRIVAL);
    }
}
