package org.redalloc.model;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.redalloc.lifetime.Grades;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.internal.Regime;
import org.redalloc.redundancy.internal.Totals;
import org.redalloc.redundancy.internal.UnitType;

/** Resolves a component into types of unit: a train's parts into one lifetime and repair time, a duty cycle into a slower clock, and a range into a type for each grade. */
final class UnitResolver {
    private UnitResolver() {}

    /** Returns what fails in a unit, each with the repair time that it has or takes from the unit: its parts, or else itself.
     * Of a range of grades, both ends count.
     */
    static List<Component> failing(Component unit) {
        if (unit.lifetime() instanceof Grades range) {
            return Stream.of(0, range.count() - 1)
                    .map(grade -> unit.toBuilder()
                            .withoutTotals()
                            .dutyCycle(1)
                            .lifetime(range.lifetime(range.grade(grade)))
                            .build())
                    .toList();
        }
        return unit.parts().isEmpty()
                ? List.of(unit)
                : unit.parts().stream()
                        .map(part -> part.mttr().isEmpty() && unit.mttr().isPresent()
                                ? part.toBuilder()
                                        .mttr(unit.mttr().getAsDouble())
                                        .build()
                                : part)
                        .toList();
    }

    /** Where units can only be active they all run, so what they take while running is part of what each takes. */
    static List<UnitType> of(Subsystem subsystem, int place, Regime regime, double missionTime) {
        Component unit = subsystem.components().get(place);
        boolean canWait = subsystem.hasStandby();
        Map<String, BigDecimal> uses = unit.uses();
        if (!unit.parts().isEmpty() || !unit.runningUses().isEmpty()) {
            uses = new LinkedHashMap<>();
            for (String resource : unit.resources()) {
                BigDecimal running =
                        canWait ? BigDecimal.ZERO : unit.runningUses().getOrDefault(resource, BigDecimal.ZERO);
                uses.put(resource, unit.use(resource).add(running));
            }
        }
        PartSums train = unit.parts().isEmpty() ? null : new PartSums(unit, regime, missionTime);
        Map<String, Totals> totals = unit.totals().isEmpty() ? Map.of() : new LinkedHashMap<>();
        for (String resource : unit.totals().keySet()) {
            totals.put(resource, unit.table(resource, subsystem.cap(unit)));
        }
        UnitType[] types = new UnitType[unit.types()];
        for (int grade = 0; grade < types.length; grade++) {
            Lifetime own =
                    unit.lifetime() instanceof Grades range ? range.lifetime(range.grade(grade)) : unit.lifetime();
            types[grade] = new UnitType(
                    place,
                    grade,
                    train == null ? slowed(own, unit.dutyCycle()) : train.lifetime(),
                    unit.dormantFailureRate(),
                    train == null ? unit.mttr() : train.mttr(),
                    uses,
                    canWait ? unit.runningUses() : Map.of(),
                    totals);
        }
        return List.of(types);
    }

    private static Lifetime slowed(Lifetime lifetime, double speed) {
        if (speed == 1) {
            return lifetime;
        } else if (lifetime instanceof Lifetime.Weibull law) {
            return new Lifetime.Weibull(law.shape(), law.scale() / speed);
        } else if (lifetime instanceof Lifetime.Gamma law) {
            return new Lifetime.Gamma(law.shape(), law.rate() * speed);
        } else if (lifetime instanceof Lifetime.Lognormal law) {
            return new Lifetime.Lognormal(law.mu() - Math.log(speed), law.sigma());
        } else if (lifetime instanceof Lifetime.CompetingRisks law) {
            Map<Lifetime.Law, Integer> risks = new LinkedHashMap<>();
            law.risks().forEach((risk, times) -> risks.merge((Lifetime.Law) slowed(risk, speed), times, Integer::sum));
            return new Lifetime.CompetingRisks(risks);
        }
        return new Lifetime.Exponential(((Lifetime.Exponential) lifetime).rate() * speed);
    }

    /** The sums over a unit's parts. */
    private static final class PartSums {
        private final Component unit;
        private final boolean longRun;
        private final Map<Lifetime.Law, Integer> risks = new LinkedHashMap<>();

        /** Σ λ and Σ λ · mttr, over the parts that have a rate. */
        private double rate;

        private double downtime;

        /** The product over the parts that have only an availability, if there are any. */
        private Optional<Probability> steady = Optional.empty();

        PartSums(Component unit, Regime regime, double missionTime) {
            this.unit = unit;
            longRun = regime == Regime.LONG_RUN;
            // A mission needs a rate for every part, which the unit's repair time gives to one that has only an
            // availability.
            for (Component part : longRun ? unit.parts() : failing(unit)) {
                if (part.lifetime() instanceof Lifetime.Steady share
                        && part.mttr().isEmpty()) {
                    steady = Optional.of(
                            steady.orElse(Probability.CERTAIN).and(power(share.availability(), part.quantity())));
                    continue;
                }
                Lifetime.Law law = (Lifetime.Law)
                        slowed(UnitType.law(part.lifetime(), part.mttr(), missionTime), unit.dutyCycle());
                risks.merge(law, part.quantity(), Integer::sum);
                rate += part.quantity() * UnitType.rate(law);
                downtime += part.quantity() * UnitType.rate(law) * part.mttr().orElse(0);
            }
        }

        private static Probability power(Probability each, int times) {
            return times == 1 ? each : Probability.ofHazard(times * each.hazard());
        }

        /** A part with only an availability has no rate, so it leaves the mean repair time unknown. */
        OptionalDouble mttr() {
            return unit.mttr().isPresent() || downtime == 0 || steady.isPresent()
                    ? unit.mttr()
                    : OptionalDouble.of(downtime / rate);
        }

        Lifetime lifetime() {
            if (steady.isPresent()) {
                double odds = unit.mttr().isPresent() ? rate * unit.mttr().getAsDouble() : downtime;
                return new Lifetime.Steady(steady.get().and(new Probability(1 / (1 + odds), odds / (1 + odds))));
            }
            if (unit.parts().stream().allMatch(part -> part.lifetime() instanceof Lifetime.Fixed)) {
                return new Lifetime.Fixed(unit.parts().stream()
                        .map(part -> power(((Lifetime.Fixed) part.lifetime()).survival(), part.quantity()))
                        .reduce(Probability.CERTAIN, Probability::and));
            }
            return longRun || risks.keySet().stream().allMatch(Lifetime.Exponential.class::isInstance)
                    ? new Lifetime.Exponential(rate)
                    : new Lifetime.CompetingRisks(risks);
        }
    }
}
