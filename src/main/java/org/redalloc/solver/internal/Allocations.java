package org.redalloc.solver.internal;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.SubsystemModel;

/** Puts a group in the user's terms. */
public final class Allocations {
    private Allocations() {}

    public static Allocation of(Subsystem subsystem, SubsystemModel model, Group group) {
        Map<String, Integer> units = new LinkedHashMap<>();
        Map<String, BigDecimal> grades = new LinkedHashMap<>();
        for (int type : group.types()) {
            Component component = subsystem.components().get(model.type(type).component());
            units.put(component.name(), group.count(type));
            component
                    .grades()
                    .ifPresent(range -> grades.put(
                            component.name(), range.grade(model.type(type).grade())));
        }
        return new Allocation(subsystem.name(), group.redundancy, units, grades);
    }
}
