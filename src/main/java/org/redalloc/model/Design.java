package org.redalloc.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;

/**
 * A choice of units and redundancy for every subsystem.
 *
 * <pre>{@code
 * Design.of(new Allocation("pumps", Redundancy.COLD, Map.of("A", 2)));
 * }</pre>
 *
 * @param allocations what is in each subsystem, or in one copy of it
 * @param copies the number of copies of each subsystem or block that has {@linkplain Problem#copies copies}, by name
 */
public record Design(List<Allocation> allocations, Map<String, Integer> copies) {
    /** Copies the list and the map. */
    public Design {
        allocations = List.copyOf(allocations);
        copies.forEach((name, number) -> Require.between(name, number, 0, Require.MAX_UNITS));
        copies = Collections.unmodifiableMap(new LinkedHashMap<>(copies));
    }

    /** Makes a design for a problem that leaves no number of copies open. */
    public Design(List<Allocation> allocations) {
        this(allocations, Map.of());
    }

    /** Returns the design that has these allocations. */
    public static Design of(Allocation... allocations) {
        return new Design(List.of(allocations));
    }

    /**
     * Returns this design with its allocations in the order of a problem's subsystems.
     *
     * @throws InvalidInputException if it does not name that problem's subsystems, components and kinds of redundancy
     */
    public Design orderedFor(Problem problem) {
        return new DesignOrder(problem).ordered(this);
    }

    /**
     * Returns the design that a problem fixes with its counts. Components without a count have no units.
     *
     * @throws InvalidInputException if a subsystem that needs units has no count, or a redundancy, a grade or a number of copies is left open
     */
    public static Design fixedBy(Problem problem) {
        List<Allocation> allocations = new ArrayList<>();
        List<InvalidInputException.Fault> faults = new ArrayList<>();
        for (Subsystem subsystem : problem.subsystems()) {
            Map<String, Integer> units = new LinkedHashMap<>();
            Map<String, BigDecimal> grades = new LinkedHashMap<>();
            boolean open = false;
            for (Component component : subsystem.components()) {
                if (component.max().equals(OptionalInt.of(component.min()))) {
                    units.put(component.name(), component.min());
                    component.grades().ifPresent(range -> grades.put(component.name(), range.from()));
                    if (component.min() > 0
                            && component
                                    .grades()
                                    .filter(range -> range.count() > 1)
                                    .isPresent()) {
                        faults.add(new InvalidInputException.Fault(
                                List.of("subsystems", subsystem.name(), "components", component.name()),
                                "leaves its grade open; give one number, or pass --design"));
                    }
                } else {
                    open |= component.min() > 0;
                }
            }
            if (open || (units.isEmpty() && subsystem.minUnits() > 0)) {
                faults.add(new InvalidInputException.Fault(
                        List.of("subsystems", subsystem.name()),
                        "its units are not fixed; give its components a count, or pass --design"));
            } else if (subsystem.redundancies().size() > 1) {
                faults.add(new InvalidInputException.Fault(
                        List.of("subsystems", subsystem.name(), "redundancy"),
                        "leaves a choice open; name one kind, or pass --design"));
            }
            allocations.add(
                    new Allocation(subsystem.name(), subsystem.redundancies().get(0), units, grades));
        }
        Map<String, Integer> copies = new LinkedHashMap<>();
        problem.copies().forEach((name, rule) -> {
            copies.put(name, rule.max());
            if (!rule.isFixed()) {
                faults.add(new InvalidInputException.Fault(
                        List.of("copies", name), "leaves the number open; give it a count, or pass --design"));
            }
        });
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        return new Design(allocations, copies);
    }
}
