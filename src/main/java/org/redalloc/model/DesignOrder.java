package org.redalloc.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Spelling;
import org.redalloc.lifetime.Grades;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.internal.Group;

/** Matches a design's allocations to a problem's subsystems. */
final class DesignOrder {
    private final Problem problem;
    private final List<Subsystem> subsystems;
    private final Map<String, Integer> indices = new HashMap<>();

    DesignOrder(Problem problem) {
        this.problem = problem;
        subsystems = problem.subsystems();
        subsystems.forEach(subsystem -> indices.put(subsystem.name(), indices.size()));
    }

    /** Returns a design with one allocation for each subsystem, in order, or says what does not fit the problem. */
    Design ordered(Design design) {
        Allocation[] ordered = new Allocation[subsystems.size()];
        List<InvalidInputException.Fault> faults = new ArrayList<>();
        for (Allocation allocation : design.allocations()) {
            Integer index = indices.get(allocation.subsystem());
            List<String> path = List.of("design", allocation.subsystem());
            if (index == null || ordered[index] != null) {
                faults.add(new InvalidInputException.Fault(
                        path,
                        index == null
                                ? "the problem has no such subsystem"
                                        + Spelling.suggestion(allocation.subsystem(), indices.keySet())
                                : "is listed twice"));
                continue;
            }
            Subsystem subsystem = subsystems.get(index);
            Map<String, Integer> units = new LinkedHashMap<>();
            subsystem
                    .components()
                    .forEach(component -> units.put(component.name(), allocation.count(component.name())));
            Set<String> named = new LinkedHashSet<>(allocation.units().keySet());
            named.addAll(allocation.grades().keySet());
            for (String component : named) {
                if (!units.containsKey(component)) {
                    faults.add(new InvalidInputException.Fault(
                            path,
                            "has no component '" + component + "'" + Spelling.suggestion(component, units.keySet())));
                }
            }
            if (!subsystem.redundancies().contains(allocation.redundancy())) {
                faults.add(new InvalidInputException.Fault(
                        path,
                        "is " + allocation.redundancy() + ", but the problem offers only " + subsystem.redundancies()));
            }
            for (Component component : subsystem.components()) {
                misfit(component, allocation)
                        .or(() -> unpriced(subsystem, component, allocation))
                        .ifPresent(cause -> faults.add(new InvalidInputException.Fault(path, cause)));
            }
            ordered[index] = new Allocation(subsystem.name(), allocation.redundancy(), units, allocation.grades());
        }
        for (int i = 0; i < ordered.length; i++) {
            if (ordered[i] == null) {
                faults.add(new InvalidInputException.Fault(
                        List.of("design"),
                        "lacks subsystem '" + subsystems.get(i).name() + "'"));
            }
        }
        Map<String, Integer> copies = copies(design, faults);
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        return new Design(Arrays.asList(ordered), copies);
    }

    /** Returns why some units past their cap have no total, if that is so. */
    private static Optional<String> unpriced(Subsystem subsystem, Component component, Allocation allocation) {
        for (String resource : component.totals().keySet()) {
            try {
                component
                        .table(resource, subsystem.cap(component))
                        .at(gradeOf(component, allocation), allocation.count(component.name()));
            } catch (InvalidInputException e) {
                return Optional.of("has " + allocation.count(component.name()) + " of '" + component.name()
                        + "', whose total of " + resource + " " + e.getMessage());
            }
        }
        return Optional.empty();
    }

    private static int gradeOf(Component component, Allocation allocation) {
        BigDecimal grade = allocation.grades().get(component.name());
        return grade == null || allocation.count(component.name()) == 0
                ? 0
                : component.grades().orElseThrow().indexOf(grade).orElseThrow();
    }

    /** Returns why a component's units in a design have no lifetime, if that is so. */
    private static Optional<String> misfit(Component component, Allocation allocation) {
        String name = component.name();
        BigDecimal grade = allocation.grades().get(name);
        Grades range = component.grades().orElse(null);
        if (range == null || allocation.count(name) == 0) {
            return Optional.ofNullable(grade)
                    .filter(given -> range == null)
                    .map(given -> "gives '" + name + "' a grade, but its lifetime is not a range");
        } else if (grade == null) {
            return Optional.of("lacks the grade of '" + name + "'; add it, as in grades: {" + name + ": "
                    + Numbers.plain(range.from()) + "}");
        }
        return range.indexOf(grade).isPresent()
                ? Optional.empty()
                : Optional.of(Numbers.plain(grade) + " is not a grade of '" + name + "', which has " + range);
    }

    /** A number of copies that the problem fixes need not be given. */
    private Map<String, Integer> copies(Design design, List<InvalidInputException.Fault> faults) {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        problem.copies().forEach((name, rule) -> {
            numbers.put(name, design.copies().getOrDefault(name, rule.max()));
            if (!rule.isFixed() && !design.copies().containsKey(name)) {
                faults.add(new InvalidInputException.Fault(
                        List.of("design"),
                        "lacks the number of copies of '" + name + "'; add it beside the design, as in copies: {" + name
                                + ": " + rule.max() + "}"));
            }
        });
        for (String name : design.copies().keySet()) {
            if (!numbers.containsKey(name)) {
                faults.add(new InvalidInputException.Fault(
                        List.of("copies", name),
                        "the problem has no copies of it" + Spelling.suggestion(name, numbers.keySet())));
            }
        }
        return numbers;
    }

    /** Returns the system with the numbers of copies of an ordered design. */
    SystemModel model(Design ordered) {
        SystemModel model = SystemModel.of(problem);
        int[] numbers = new int[model.hierarchy().copied()];
        for (int level = 0; level < numbers.length; level++) {
            numbers[level] =
                    ordered.copies().getOrDefault(model.hierarchy().levels().get(level).name, 0);
        }
        return model.withCopies(numbers);
    }

    /** Returns the counts of an ordered design. */
    List<Group> groups(Design ordered) {
        List<Group> groups = new ArrayList<>();
        for (Allocation allocation : ordered.allocations()) {
            List<Component> components = subsystems.get(groups.size()).components();
            Group group = Group.of(allocation.redundancy());
            int first = 0;
            for (Component component : components) {
                group = group.plus(first + gradeOf(component, allocation), allocation.count(component.name()));
                first += component.types();
            }
            groups.add(group);
        }
        return groups;
    }
}
