package org.redalloc.report.internal.page;

import java.util.List;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.structure.Copies;

/** Tells where the inputs leave the solver nothing to choose. */
final class FixedDesign {
    private FixedDesign() {}

    static boolean isFixed(Problem problem) {
        return problem.copies().values().stream().allMatch(Copies::isFixed)
                && problem.subsystems().stream().allMatch(FixedDesign::isFixed);
    }

    static boolean isFixed(Subsystem subsystem) {
        long least = subsystem.components().stream().mapToLong(Component::min).sum();
        List<Component> possible = subsystem.components().stream()
                .filter(unit -> most(unit) > 0 && (subsystem.mixing() || least == 0 || unit.min() > 0))
                .toList();
        long most = possible.stream().mapToLong(FixedDesign::most).sum();
        long from = Math.max(least, subsystem.minUnits());
        long to = Math.min(most, subsystem.maxUnits().orElse(Integer.MAX_VALUE));
        long free = possible.stream().filter(unit -> unit.min() < most(unit)).count();
        return subsystem.redundancies().size() == 1
                && possible.stream().flatMap(unit -> unit.grades().stream()).allMatch(range -> range.count() == 1)
                && from == to
                && (free <= 1 || to == least || from == most);
    }

    private static int most(Component unit) {
        return unit.max().orElse(Integer.MAX_VALUE);
    }
}
