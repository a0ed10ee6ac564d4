package org.redalloc.solver.space;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.redundancy.internal.UnitRules;

/**
 * Caps on unit counts that cannot cut off an optimum. A type whose spares gain nothing needs only enough units to meet
 * the demand, and one more for each runner-up; so does every type under a floor of 1, which no unit that can fail helps
 * to meet. Any other count with no {@code max} is bounded by what it costs, which the option tables see to.
 */
public final class UnitCaps {
    private UnitCaps() {}

    /**
     * Returns the rules of each subsystem, in the problem's order, with those caps added.
     *
     * @throws InvalidInputException if nothing bounds some count
     */
    public static List<UnitRules> of(Problem problem, int top) {
        SystemModel system = SystemModel.of(problem);
        List<InvalidInputException.Fault> faults = new ArrayList<>();
        List<UnitRules> capped = new ArrayList<>();
        for (Subsystem subsystem : problem.subsystems()) {
            SubsystemModel model = system.subsystem(capped.size());
            UnitRules rules = system.rules(capped.size());
            int[] caps = rules.caps.clone();
            for (int type = 0; type < caps.length; type++) {
                Component component =
                        subsystem.components().get(model.type(type).component());
                if (component.max().isPresent() || subsystem.maxUnits().isPresent()) {
                    continue;
                }
                if (model.gainsNothingFromSpares(type) || system.allowedFailure() == 0) {
                    caps[type] = Math.min(Require.MAX_UNITS, rules.enough(model, type) + top - 1);
                } else if (!model.limitsItself(type) && !isPriced(problem, model, type)) {
                    faults.add(
                            new InvalidInputException.Fault(
                                    List.of("subsystems", subsystem.name(), "components", component.name()),
                                    "nothing bounds its number of units, so there is no best design; "
                                            + problem.minimized()
                                                    .map(resource -> component
                                                                    .runningUses()
                                                                    .containsKey(resource)
                                                            ? "a unit that waits takes no " + resource + ", so "
                                                            : "its " + resource + " is 0, so give the true " + resource
                                                                    + ", or if you write 0, ")
                                                    .orElse("")
                                            + "add max to it, maxUnits to its subsystem, or a limit on a resource that it uses"));
                }
            }
            if (rules.isOpen() && model.needsTooManyUnits()) {
                faults.add(
                        new InvalidInputException.Fault(
                                List.of("subsystems", subsystem.name()),
                                "its demand takes more than " + Require.MAX_UNITS
                                        + " units of any type, which is the limit; are the capacities and the demand in the same unit?"));
            }
            capped.add(rules.withCaps(caps));
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        return capped;
    }

    private static boolean isPriced(Problem problem, SubsystemModel model, int type) {
        return Stream.concat(problem.limits().keySet().stream(), problem.minimized().stream())
                .anyMatch(resource -> model.uses().each(type, resource).signum() > 0);
    }
}
