package org.redalloc.solver.space;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Group;

/** Bounds on unit counts that cannot cut off an optimum. */
public final class UnitCaps {
    private UnitCaps() {}

    /** Returns the least that a subsystem can take of a resource; without mixing it may be an underestimate. */
    public static BigDecimal leastUse(Subsystem subsystem, String resource) {
        BigDecimal total = BigDecimal.ZERO;
        int missing = subsystem.minUnits();
        for (Component component : subsystem.components()) {
            if (component.min() > 0) {
                total = total.add(component.use(resource).multiply(BigDecimal.valueOf(component.min())));
            }
            missing -= component.min();
        }
        List<Component> cheapestFirst = new ArrayList<>(subsystem.components());
        cheapestFirst.sort(Comparator.comparing(component -> component.use(resource)));
        for (int i = 0; missing > 0 && i < cheapestFirst.size(); i++) {
            Component component = cheapestFirst.get(i);
            int added = Math.min(missing, component.max().orElse(Require.MAX_UNITS) - component.min());
            total = total.add(component.use(resource).multiply(BigDecimal.valueOf(added)));
            missing -= added;
        }
        return total;
    }

    /**
     * Returns the cap that the keys put on each type of a subsystem, or {@link Require#MAX_UNITS} where only the price
     * bounds it. Adds a fault for each type that nothing bounds.
     */
    static int[] of(Problem problem, int index, Group group, int top, List<InvalidInputException.Fault> faults) {
        Subsystem subsystem = problem.subsystems().get(index);
        int[] caps = new int[subsystem.components().size()];
        for (int type = 0; type < caps.length; type++) {
            Component component = subsystem.components().get(type);
            caps[type] = Math.min(
                    component.max().orElse(Require.MAX_UNITS),
                    subsystem.maxUnits().orElse(Require.MAX_UNITS));
            if (component.max().isPresent() || subsystem.maxUnits().isPresent()) {
                continue;
            }
            // No number of spares that can fail meets a floor of 1.
            if (group.gainsNothingFromSpares(type) || SystemModel.allowedUnreliability(problem) == 0) {
                caps[type] = enough(subsystem, component) + top - 1;
            } else if (!isBounded(problem, component)) {
                faults.add(
                        new InvalidInputException.Fault(
                                List.of("subsystems", subsystem.name(), "components", component.name()),
                                "nothing bounds its number of units, so there is no best design; add max to it, maxUnits to its subsystem, or a limit on a resource that it uses"));
            }
        }
        return caps;
    }

    private static int enough(Subsystem subsystem, Component component) {
        return Math.max(component.min(), Math.max(subsystem.minUnits(), subsystem.required()));
    }

    private static boolean isBounded(Problem problem, Component component) {
        if (component.lifetime() instanceof Lifetime.ThreeState unit && unit.failShort() > 0) {
            return true;
        }
        return Stream.concat(problem.limits().keySet().stream(), problem.minimized().stream())
                .anyMatch(resource -> component.use(resource).signum() > 0);
    }

    /** Returns a number of units of one type beyond which more cannot change whether the floor is met. */
    public static int saturating(Problem problem, int index, int type) {
        Subsystem subsystem = problem.subsystems().get(index);
        Group group = SystemModel.of(problem).group(index).withPerfectSwitch();
        double allowed = SystemModel.allowedUnreliability(problem);
        double negligible =
                1e-16 * (allowed > 0 ? allowed : 1) / problem.subsystems().size();
        int[] counts = new int[subsystem.components().size()];
        counts[type] = enough(subsystem, subsystem.components().get(type));
        for (Redundancy redundancy : subsystem.redundancies()) {
            while (!group.gainsNothingFromSpares(type)
                    && counts[type] < Require.MAX_UNITS
                    && group.outcome(redundancy, counts).open() > negligible) {
                counts[type] = Math.min(Require.MAX_UNITS, counts[type] + 1 + counts[type] / 4);
            }
        }
        return counts[type];
    }
}
