package org.redalloc.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.redalloc.InvalidInputException;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.redundancy.Redundancy;

/**
 * The combinations of measure, repair, common cause, capacity and lifetime that have a model. A subsystem gets at most
 * one fault from here, since the first usually explains the rest.
 */
final class Combinations {
    private static final String EXPONENTIAL = " takes exponential units only; give failureRate or mtbf";

    private final Problem problem;
    private final Subsystem subsystem;
    private final boolean hasDemand;
    private final List<InvalidInputException.Fault> faults = new ArrayList<>();

    private Combinations(Problem problem, Subsystem subsystem) {
        this.problem = problem;
        this.subsystem = subsystem;
        hasDemand = subsystem.demand().isPresent()
                || (subsystem.hasCapacities() && !problem.loadCurve().isEmpty());
    }

    static Optional<InvalidInputException.Fault> fault(Problem problem, Subsystem subsystem) {
        Combinations rules = new Combinations(problem, subsystem);
        rules.checkThreeState();
        rules.checkCapacity();
        if (problem.measure().isLongRun()) {
            rules.checkLongRun();
        } else {
            rules.checkMission();
        }
        return rules.faults.stream().findFirst();
    }

    private void forbid(boolean breach, String key, String cause) {
        if (breach) {
            faults.add(new InvalidInputException.Fault(List.of("subsystems", subsystem.name(), key), cause));
        }
    }

    private void forbid(Predicate<Component> breach, String cause) {
        for (Component component : subsystem.components()) {
            if (breach.test(component)) {
                faults.add(new InvalidInputException.Fault(
                        List.of("subsystems", subsystem.name(), "components", component.name()), cause));
                return;
            }
        }
    }

    /** As {@link #forbid(Predicate, String)}, for whatever has a lifetime: a train's parts, or else the unit. */
    private void forbidPart(Predicate<Component> breach, String cause) {
        subsystem.components().forEach(unit -> forbidPart(unit, breach, cause));
    }

    private void forbidPart(Component unit, Predicate<Component> breach, String cause) {
        for (Component part : faults.isEmpty() ? UnitResolver.failing(unit) : List.<Component>of()) {
            if (breach.test(part)) {
                List<String> path = new ArrayList<>(List.of("subsystems", subsystem.name(), "components", unit.name()));
                path.addAll(unit.parts().isEmpty() ? List.of() : List.of("contains", part.name()));
                faults.add(new InvalidInputException.Fault(path, cause));
            }
        }
    }

    private boolean isRepaired() {
        return problem.repair() && Rules.anyPart(subsystem, part -> part.mttr().isPresent());
    }

    private void checkThreeState() {
        if (subsystem.isThreeState()) {
            forbid(!subsystem.commonCause().isNone(), "commonCause", "three-state units take no common cause");
            forbid(subsystem.drawsCoverage(), "coverage", "three-state units take no coverage");
            forbid(hasDemand, "components", "three-state units take no capacity or demand");
            forbid(
                    problem.measure().isLongRun() || isRepaired(),
                    "components",
                    "three-state units have no lifetimes, so they cannot be repaired and have no availability");
        }
    }

    private void checkCapacity() {
        if (hasDemand) {
            forbid(
                    subsystem.required() > 1,
                    "required",
                    "cannot be given with a demand, which decides how many units must work");
            forbid(
                    component -> component.capacity().isEmpty(),
                    "needs a capacity, because its subsystem serves a demand");
            forbid(
                    ModelMaker.need(subsystem, ModelMaker.curve(problem)).isEmpty(),
                    "components",
                    "the capacities and the demand together need more than 18 digits; round the capacities");
        }
    }

    private void checkMission() {
        forbidPart(
                component -> component.lifetime() instanceof Lifetime.Steady
                        && component.mttr().isEmpty(),
                "an availability alone says nothing of reliability; add its mttr, or ask for availability with minAvailability or maximize: availability");
        if (isRepaired()) {
            requireConstantRates("repair during the mission");
            for (Component unit : subsystem.components()) {
                if (!Rules.everyPart(unit, part -> part.mttr().isEmpty())) {
                    forbidPart(
                            unit,
                            part -> part.mttr().isEmpty() && !neverFails(part.lifetime()),
                            "needs an mttr, because other parts of its unit have one");
                }
            }
        } else if (subsystem.drawsCoverage()) {
            requireConstantRates("coverage");
        } else if (subsystem.hasStandby() && !subsystem.commonCause().isNone()) {
            requireConstantRates("standby with a common cause");
        } else if (subsystem.hasStandby() && hasDemand) {
            requireConstantRates("standby with a demand");
        }
    }

    private void checkLongRun() {
        forbidPart(
                component -> component.lifetime() instanceof Lifetime.Fixed fixed
                        && fixed.survival().unreliability() > 0
                        && problem.missionTime().isEmpty(),
                "a reliability with no mission time says nothing of availability; give mtbf and mttr, or an availability");
        boolean warm = subsystem.redundancies().contains(Redundancy.WARM);
        String needsMttr = "needs an mttr, because availability depends on how long a repair takes";
        forbidPart(
                part -> part.mttr().isEmpty()
                        && !(part.lifetime() instanceof Lifetime.Steady)
                        && !neverFails(part.lifetime()),
                needsMttr);
        forbid(
                unit -> warm
                        && unit.dormantFailureRate() > 0
                        && Rules.everyPart(unit, part -> neverFails(part.lifetime()))
                        && unit.mttr().isEmpty(),
                needsMttr);
        String dependence = subsystem.hasStandby()
                ? "standby"
                : subsystem.crews().isPresent()
                        ? "a limit on crews"
                        : !subsystem.commonCause().isNone()
                                ? "a common cause"
                                : subsystem.drawsCoverage() ? "coverage" : "";
        if (!dependence.isEmpty()) {
            forbidPart(
                    component -> component.lifetime() instanceof Lifetime.Steady
                            && component.mttr().isEmpty(),
                    "needs an mttr beside its availability, because its subsystem has " + dependence);
            requireConstantRates("availability with " + dependence);
        }
        forbid(
                subsystem.hasStandby()
                        && !subsystem.changeover().isPerfect()
                        && subsystem.changeover().mttr().isEmpty(),
                "switch",
                "needs an mttr, the mean time to put a failed changeover right");
        forbid(
                subsystem.drawsCoverage() && subsystem.coverage().mttr().isEmpty(),
                "coverage",
                "needs an mttr, the mean length of the outage after a failure that is not contained, as in {each: 99%, mttr: 1 h}");
    }

    private static boolean neverFails(Lifetime lifetime) {
        return (lifetime instanceof Lifetime.Exponential law && law.rate() == 0)
                || (lifetime instanceof Lifetime.Fixed fixed && fixed.survival().unreliability() == 0);
    }

    private void requireConstantRates(String model) {
        forbidPart(component -> !Rules.hasConstantRate(component), model + EXPONENTIAL);
    }
}
