package org.redalloc.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.internal.Spelling;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.structure.Structure;

/** The rules that tie several keys of a subsystem or problem together. All breaches are reported at once. */
final class Rules {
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

    static Subsystem checked(Subsystem subsystem) {
        Rules rules = new Rules();
        if (subsystem.components().isEmpty()) {
            rules.fault("must list at least one component", "components");
        } else {
            rules.checkCounts(subsystem);
            rules.checkLifetimes(subsystem);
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

    private void checkLifetimes(Subsystem subsystem) {
        List<Redundancy> kinds = subsystem.redundancies();
        boolean threeState = subsystem.isThreeState();
        if (threeState && !kinds.equals(List.of(Redundancy.ACTIVE))) {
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
            if (!(component.lifetime() instanceof Lifetime.Exponential
                    || component.lifetime() instanceof Lifetime.Fixed)) {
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
        rules.checkStructure(problem.structure(), subsystems);
        if (problem.missionTime().isEmpty()) {
            rules.checkNoRates(problem);
        }
        problem.minimized()
                .filter(resource -> !problem.resources().contains(resource))
                .ifPresent(resource -> rules.fault(
                        "no component uses '" + resource + "'" + Spelling.suggestion(resource, problem.resources()),
                        "minimize"));
        return rules.passed(problem);
    }

    private void checkStructure(Structure node, Map<String, Subsystem> subsystems) {
        if (node instanceof Structure.Member member && !subsystems.containsKey(member.subsystem())) {
            fault("no subsystem is named '" + member.subsystem() + "'", "structure");
        }
        for (Structure member : node.members()) {
            checkStructure(member, subsystems);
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

    /** One fault is enough, since one key mends them all. */
    private void checkNoRates(Problem problem) {
        String cause = "a rate or lifetime needs a mission time; set missionTime or pass --mission-time";
        for (Subsystem subsystem : problem.subsystems()) {
            boolean warm = subsystem.redundancies().contains(Redundancy.WARM);
            for (Component component : subsystem.components()) {
                if (component.lifetime() instanceof Lifetime.Law || (warm && component.dormantFailureRate() > 0)) {
                    fault(cause, "subsystems", subsystem.name(), "components", component.name());
                    return;
                }
            }
            if (subsystem.changeover().failureRate() > 0
                    && !subsystem.redundancies().equals(List.of(Redundancy.ACTIVE))) {
                fault(cause, "subsystems", subsystem.name(), "switch");
                return;
            }
        }
    }

    static List<String> warnings(Problem problem) {
        List<String> warnings = new ArrayList<>();
        Set<String> placed = problem.structure().subsystems();
        Set<String> used = new LinkedHashSet<>();
        for (Subsystem subsystem : problem.subsystems()) {
            if (!placed.contains(subsystem.name())) {
                warnings.add("the structure never uses subsystem '" + subsystem.name()
                        + "', so it adds cost but no reliability");
            }
            for (Component component : subsystem.components()) {
                component.uses().forEach((resource, amount) -> {
                    if (amount.signum() > 0) {
                        used.add(resource);
                    }
                });
            }
            if (subsystem.redundancies().contains(Redundancy.WARM)
                    && subsystem.components().stream().allMatch(component -> component.dormantFailureRate() == 0)) {
                warnings.add("subsystem '" + subsystem.name()
                        + "' is warm but has no dormantFailureRate, so it behaves as cold");
            }
        }
        for (String resource : problem.limits().keySet()) {
            if (!used.contains(resource)) {
                warnings.add("no component uses '" + resource + "', so its limit has no effect"
                        + Spelling.suggestion(resource, used));
            }
        }
        return List.copyOf(warnings);
    }
}
