package org.redalloc.io.internal.view;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.redalloc.internal.Table;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;

/** Designs as a list to buy from: a row for each component and each switch that is paid for, which add up to the totals. */
public final class ComponentSheet {
    private static final String SWITCH = "(switch)";

    private final List<String> resources;
    private final Table table;

    private ComponentSheet(List<String> resources) {
        this.resources = resources;
        List<String> header =
                new ArrayList<>(List.of("problem", "rank", "subsystem", "redundancy", "component", "count"));
        resources.forEach(resource -> header.addAll(List.of(resource + " each", resource)));
        table = Table.of(header);
    }

    /** Takes the designs of each problem, best first. */
    public static Table of(List<DesignParts> designs) {
        ComponentSheet sheet = new ComponentSheet(
                FigureColumns.of(designs.stream().map(DesignParts::problem).toList())
                        .resources());
        IdentityHashMap<Problem, Integer> ranks = new IdentityHashMap<>();
        for (DesignParts design : designs) {
            int rank = ranks.merge(design.problem(), 1, Integer::sum);
            for (int i = 0; i < design.problem().subsystems().size(); i++) {
                sheet.addSubsystem(design, rank, i);
            }
        }
        return sheet.table;
    }

    private void addSubsystem(DesignParts design, int rank, int index) {
        Allocation allocation = design.evaluation().design().allocations().get(index);
        List<Object> place = List.of(
                design.problem().name(),
                rank,
                allocation.subsystem(),
                allocation.redundancy().toString());
        Map<String, BigDecimal> rest = new HashMap<>();
        resources.forEach(resource -> rest.put(resource, design.evaluation().use(index, resource)));
        for (Component component : design.problem().subsystems().get(index).components()) {
            int count = allocation.count(component.name());
            if (count > 0) {
                addRow(place, component.name(), count, component.uses());
                component
                        .uses()
                        .forEach((resource, each) ->
                                rest.merge(resource, each.multiply(BigDecimal.valueOf(-count)), BigDecimal::add));
            }
        }
        if (rest.values().stream().anyMatch(amount -> amount.signum() > 0)) {
            addRow(place, SWITCH, 1, rest);
        }
    }

    private void addRow(List<Object> place, String name, int count, Map<String, BigDecimal> uses) {
        List<BigDecimal> amounts = new ArrayList<>();
        for (String resource : resources) {
            BigDecimal each = uses.getOrDefault(resource, BigDecimal.ZERO);
            amounts.addAll(List.of(each, each.multiply(BigDecimal.valueOf(count))));
        }
        table.add(place, name, count, amounts);
    }
}
