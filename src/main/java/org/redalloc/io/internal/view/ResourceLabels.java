package org.redalloc.io.internal.view;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.model.Problem;

/** Resources with their units, as people read them. */
public final class ResourceLabels {
    private ResourceLabels() {}

    /** Returns a heading, such as {@code mass (kg)}. */
    public static String heading(String resource, Problem problem) {
        return heading(resource, resource, List.of(problem));
    }

    /** Returns an amount for a sentence, such as {@code £850} or {@code 4.5 kg}. */
    static String amount(BigDecimal amount, String resource, Problem problem) {
        return Numbers.amount(amount, problem.resourceUnits().getOrDefault(resource, ""));
    }

    /** Returns a heading for amounts of a resource in several problems. It has a unit only if they all have the same. */
    static String heading(String heading, String resource, List<Problem> problems) {
        List<String> units = problems.stream()
                .filter(problem -> problem.resources().contains(resource))
                .map(problem -> problem.resourceUnits().getOrDefault(resource, ""))
                .distinct()
                .toList();
        return units.size() == 1 && !units.get(0).isEmpty() ? heading + " (" + units.get(0) + ")" : heading;
    }

    /** Returns all of a problem's units in one cell, such as {@code cost: £; mass: kg}. */
    static String all(Problem problem) {
        return problem.resourceUnits().entrySet().stream()
                .map(unit -> unit.getKey() + ": " + unit.getValue())
                .collect(Collectors.joining("; "));
    }

    /** Returns a table with a last column of units, if some problem has any. The headers of a CSV are fixed, so they cannot show those. */
    static Table withUnits(Table table, IntFunction<Problem> ofRow) {
        List<String> units = IntStream.range(0, table.rows().size())
                .mapToObj(ofRow)
                .map(ResourceLabels::all)
                .toList();
        if (units.stream().allMatch(String::isEmpty)) {
            return table;
        }
        Table wider = Table.of(Stream.concat(table.header().stream(), Stream.of("resource units"))
                .toList());
        table.rows().forEach(row -> wider.add(row, units.get(wider.rows().size())));
        return wider;
    }
}
