package org.redalloc.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.internal.Spelling;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.structure.Structure;

/** The rules that tie several keys of a subsystem or problem together. All breaches are reported at once. */
final class Rules {
    private static final int DEEPEST_COPIES = 30;
    private static final double MOST_INSTANCES = 1e9;

    private final List<InvalidInputException.Fault> faults = new ArrayList<>();

    private Rules() {}

    private void fault(String cause, String... path) {
        faults.add(new InvalidInputException.Fault(List.of(path), cause));
    }

    private <T> T passed(T checked) {
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        return checked;
    }

    static Component checked(Component unit) {
        Rules rules = new Rules();
        if (unit.lifetime() instanceof Lifetime.Train && unit.parts().isEmpty()) {
            rules.fault("must list at least one part", "contains");
        }
        if (unit.min() > unit.listedUnits()) {
            rules.fault(
                    "the list ends at n = " + unit.listedUnits() + ", but at least " + unit.min()
                            + " units are asked for",
                    "totals");
            return rules.passed(unit);
        }
        Set<String> names = new HashSet<>();
        for (Component part : unit.parts()) {
            if (!names.add(part.name())) {
                rules.fault("the name is used twice; for several alike, give one a quantity", "contains", part.name());
            }
            if (!isPart(part)) {
                rules.fault(
                        "a part takes only a two-state lifetime that is not a range, quantity, mttr, cost and uses",
                        "contains",
                        part.name());
            }
        }
        if (rules.faults.isEmpty()
                && unit.dutyCycle() < 1
                && !everyPart(unit, part -> part.lifetime() instanceof Lifetime.Law)) {
            rules.fault(
                    "a fixed probability has no clock to slow; give failureRate or mtbf, or leave dutyCycle out",
                    "dutyCycle");
        }
        return rules.passed(unit);
    }

    private static boolean isPart(Component part) {
        return !(part.lifetime() instanceof Lifetime.ThreeState)
                && part.parts().isEmpty()
                && part.grades().isEmpty()
                && part.totals().isEmpty()
                && part.runningUses().isEmpty()
                && part.capacity().isEmpty()
                && part.max().isEmpty()
                && part.min() == 0
                && part.dutyCycle() == 1
                && part.dormantFailureRate() == 0;
    }

    /** Returns whether a test holds for every part of a train, for both ends of a range, or else for the unit itself. */
    static boolean everyPart(Component unit, Predicate<Component> test) {
        boolean isPlain = unit.parts().isEmpty() && unit.grades().isEmpty();
        return isPlain ? test.test(unit) : UnitResolver.failing(unit).stream().allMatch(test);
    }

    /** Returns whether a test holds for some part of a train or some other unit in a subsystem. */
    static boolean anyPart(Subsystem subsystem, Predicate<Component> test) {
        return subsystem.components().stream().anyMatch(unit -> !everyPart(unit, test.negate()));
    }

    static Subsystem checked(Subsystem subsystem) {
        Rules rules = new Rules();
        if (subsystem.components().isEmpty()) {
            rules.fault("must list at least one component", "components");
        } else {
            rules.checkCounts(subsystem);
            rules.checkLifetimes(subsystem);
            rules.checkTotals(subsystem);
        }
        return rules.passed(subsystem);
    }

    private void checkCounts(Subsystem subsystem) {
        Set<String> names = new HashSet<>();
        long least = 0;
        long most = 0;
        int typesDemanded = 0;
        for (Component component : subsystem.components()) {
            if (!names.add(component.name())) {
                fault("the name is used twice", "components", component.name());
            }
            if (component.quantity() > 1) {
                fault(
                        "only a part has a quantity; give count, or the subsystem's required",
                        "components",
                        component.name());
            }
            least += component.min();
            typesDemanded += component.min() > 0 ? 1 : 0;
            int max = component.max().orElse(Require.MAX_UNITS);
            most = subsystem.mixing() ? most + max : Math.max(most, max);
        }
        int maxUnits = subsystem.maxUnits().orElse(Require.MAX_UNITS);
        String needed = subsystem.minUnits() == subsystem.required()
                ? "the " + subsystem.required() + " required"
                : "minUnits, " + subsystem.minUnits();
        if (subsystem.minUnits() > maxUnits) {
            fault(maxUnits + " is below " + needed, "maxUnits");
        }
        if (least > maxUnits) {
            fault(
                    "the components' min add up to " + least + ", but at most " + maxUnits + " units are allowed",
                    "maxUnits");
        }
        if (most < subsystem.minUnits()) {
            fault("their max allow only " + most + " units, which is below " + needed, "components");
        }
        if (!subsystem.mixing() && typesDemanded > 1) {
            fault("is false, but " + typesDemanded + " components have a min above 0", "mixing");
        }
    }

    private void checkTotals(Subsystem subsystem) {
        for (Component component : subsystem.components()) {
            if (component.grades().isPresent()
                    && subsystem.mixing()
                    && subsystem.components().size() > 1) {
                fault(
                        "a component with a range of grades cannot be mixed with others; set mixing: false",
                        "components",
                        component.name());
            }
            if (!component.totals().isEmpty()
                    && component.max().isEmpty()
                    && subsystem.maxUnits().isEmpty()) {
                fault(
                        "a number or a formula needs max on the component, or maxUnits on its subsystem",
                        "components",
                        component.name(),
                        "totals");
                continue;
            }
            for (String resource : component.totals().keySet()) {
                try {
                    component.table(resource, subsystem.cap(component));
                } catch (InvalidInputException e) {
                    fault(e.faults().get(0).cause(), "components", component.name(), "totals", resource);
                }
            }
        }
    }

    private void checkLifetimes(Subsystem subsystem) {
        List<Redundancy> kinds = subsystem.redundancies();
        boolean threeState = subsystem.isThreeState();
        if (threeState && subsystem.hasStandby()) {
            fault("three-state units take active redundancy only", "redundancy");
        }
        if (threeState && subsystem.required() > 1) {
            fault("must be 1 with three-state units", "required");
        }
        boolean warm = kinds.contains(Redundancy.WARM);
        if (threeState || !(warm || (kinds.contains(Redundancy.COLD) && subsystem.required() > 1))) {
            return;
        }
        for (Component component : subsystem.components()) {
            if (!everyPart(component, Rules::hasConstantRate)) {
                fault(
                        (warm ? "warm standby" : "cold standby with required above 1")
                                + " takes exponential units only; give failureRate, mtbf or reliability",
                        "components",
                        component.name());
            }
        }
    }

    static Problem checked(Problem problem) {
        Rules rules = new Rules();
        Map<String, Subsystem> subsystems = new HashMap<>();
        for (Subsystem subsystem : problem.subsystems()) {
            if (subsystems.put(subsystem.name(), subsystem) != null) {
                rules.fault("the name is used twice", "subsystems", subsystem.name());
            }
        }
        problem.structure().distinctNodes().forEach(node -> rules.checkStructure(node, subsystems));
        problem.subsystems()
                .forEach(subsystem -> Combinations.fault(problem, subsystem).ifPresent(rules.faults::add));
        // A fixed probability belongs to the mission, so beside lifetimes it gives no R(t) without one.
        if (problem.lacksMissionTime()
                && (!problem.isMissionOptional()
                        || problem.subsystems().stream().anyMatch(Rules::hasFixedProbabilities))) {
            missingMissionTime(problem).ifPresent(rules.faults::add);
        }
        if (rules.faults.isEmpty() && !problem.copies().isEmpty()) {
            rules.checkCopies(problem);
        }
        problem.minimized()
                .filter(resource -> !problem.resources().contains(resource))
                .ifPresent(resource -> rules.fault(
                        "no component uses '" + resource + "'" + Spelling.suggestion(resource, problem.resources()),
                        "minimize"));
        return rules.passed(problem);
    }

    /** Making the model cuts the structure into levels, which finds the names that cannot be copied. */
    private void checkCopies(Problem problem) {
        SystemModel model = SystemModel.of(problem);
        for (int i = 0; i < model.size(); i++) {
            int[] around = model.hierarchy().around(i);
            Subsystem subsystem = problem.subsystems().get(i);
            if (around.length > 0) {
                String name = model.hierarchy().levels().get(around[0]).name;
                if (subsystem.isThreeState()) {
                    fault("'" + subsystem.name() + "' has three-state units, which take no copies", "copies", name);
                } else if (around.length > DEEPEST_COPIES
                        || model.mostInstances(i).doubleValue() > MOST_INSTANCES) {
                    fault("copies may nest " + DEEPEST_COPIES + " deep, and multiply to at most 1e9", "copies", name);
                    return;
                }
            }
        }
    }

    private void checkStructure(Structure node, Map<String, Subsystem> subsystems) {
        if (node instanceof Structure.Member member && !subsystems.containsKey(member.subsystem())) {
            fault("no subsystem is named '" + member.subsystem() + "'", "structure");
        }

        if (node instanceof Structure.DualMode) {
            for (String name : node.subsystems()) {
                Subsystem subsystem = subsystems.get(name);
                if (subsystem != null && !subsystem.isThreeState()) {
                    fault(
                            "it is a member of dualMode, so its components need failOpen and failShort",
                            "subsystems",
                            name);
                }
            }
        }
    }

    /** Returns the first key that needs a mission time, if there is none. One fault is enough, since one key mends all. */
    static Optional<InvalidInputException.Fault> missingMissionTime(Problem problem) {
        if (problem.missionTime().isPresent() || problem.measure().isLongRun()) {
            return Optional.empty();
        }
        String cause = "a rate or lifetime needs a mission time; set missionTime or pass --mission-time";
        for (Subsystem subsystem : problem.subsystems()) {
            boolean warm = subsystem.redundancies().contains(Redundancy.WARM);
            for (Component component : subsystem.components()) {
                if ((warm && component.dormantFailureRate() > 0)
                        || !everyPart(
                                component,
                                part -> !(part.lifetime() instanceof Lifetime.Law)
                                        && (part.mttr().isEmpty()
                                                || !(problem.repair()
                                                        || part.lifetime() instanceof Lifetime.Steady)))) {
                    return Optional.of(new InvalidInputException.Fault(
                            List.of("subsystems", subsystem.name(), "components", component.name()), cause));
                }
            }
            if (subsystem.changeover().failureRate() > 0 && subsystem.hasStandby()) {
                return Optional.of(
                        new InvalidInputException.Fault(List.of("subsystems", subsystem.name(), "switch"), cause));
            }
        }
        return Optional.empty();
    }

    private static boolean hasFixedProbabilities(Subsystem subsystem) {
        return subsystem.isThreeState()
                || anyPart(
                        subsystem,
                        part -> part.lifetime() instanceof Lifetime.Fixed fixed
                                && fixed.survival().unreliability() > 0);
    }

    static boolean hasConstantRate(Component component) {
        return component.lifetime() instanceof Lifetime.Exponential
                || component.lifetime() instanceof Lifetime.Fixed
                || component.lifetime() instanceof Lifetime.Steady;
    }
}
