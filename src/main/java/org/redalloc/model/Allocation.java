package org.redalloc.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Grades;
import org.redalloc.redundancy.Redundancy;

/**
 * What a design puts in one subsystem.
 *
 * @param units how many of each component type, by name; types with none are dropped
 * @param grades the grade of each of those that has {@link Grades}, in the unit of its range
 */
public record Allocation(
        String subsystem, Redundancy redundancy, Map<String, Integer> units, Map<String, BigDecimal> grades) {
    /** Copies the counts and grades, and drops those of types whose count is zero. */
    public Allocation {
        Map<String, Integer> used = new LinkedHashMap<>();
        units.forEach((component, count) -> {
            if (Require.between(component, count, 0, Require.MAX_UNITS) > 0) {
                used.put(component, count);
            }
        });
        Map<String, BigDecimal> picked = new LinkedHashMap<>(grades);
        units.keySet().stream()
                .filter(component -> !used.containsKey(component))
                .forEach(picked::remove);
        units = Collections.unmodifiableMap(used);
        // Equal grades must be equal objects, whatever zeros they were written with.
        picked.replaceAll((component, grade) ->
                grade.setScale(Math.max(0, grade.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY));
        grades = Collections.unmodifiableMap(picked);
    }

    /** Makes an allocation of components that have no grades. */
    public Allocation(String subsystem, Redundancy redundancy, Map<String, Integer> units) {
        this(subsystem, redundancy, units, Map.of());
    }

    /** Returns the number of units of a type. */
    public int count(String component) {
        return units.getOrDefault(component, 0);
    }

    /** Returns the number of units of all types. */
    public int unitCount() {
        return units.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Returns the units in words, such as {@code 2 x A + 1 x B}, or with a grade {@code 3 x A at 0.95}. */
    public String describeUnits() {
        return units.isEmpty()
                ? "none"
                : units.entrySet().stream()
                        .map(unit -> unit.getValue() + " x " + unit.getKey()
                                + (grades.containsKey(unit.getKey())
                                        ? " at " + Numbers.plain(grades.get(unit.getKey()))
                                        : ""))
                        .collect(Collectors.joining(" + "));
    }
}
