package org.redalloc.io.internal.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.redalloc.internal.Table;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.GroupUses;
import org.redalloc.redundancy.internal.UnitType;

/** Designs as a list to buy from: a row for each component, each switch that is paid for and what running units take, which add up to the totals. */
public final class ComponentSheet {
    private ComponentSheet() {}

    /** Takes the designs of each problem, best first. Counts and totals are those of all copies together. */
    public static Table of(List<DesignParts> designs) {
        List<String> resources = FigureColumns.of(
                        designs.stream().map(DesignParts::problem).toList())
                .resources();
        List<String> header =
                new ArrayList<>(List.of("problem", "rank", "subsystem", "redundancy", "component", "count"));
        resources.forEach(resource -> header.addAll(List.of(resource + " each", resource)));
        List<String> copied = designs.stream()
                .flatMap(design -> design.problem().copies().keySet().stream())
                .distinct()
                .toList();
        boolean hasCopies = !copied.isEmpty();
        header.addAll(hasCopies ? List.of("copies") : List.of());
        copied.forEach(name -> header.add("copies of " + name));
        Table table = Table.of(header);
        List<Problem> ofRows = new ArrayList<>();
        IdentityHashMap<Problem, Integer> ranks = new IdentityHashMap<>();
        for (DesignParts design : designs) {
            Problem problem = design.problem();
            int rank = ranks.merge(problem, 1, Integer::sum);
            SystemState state = SystemState.of(design.evaluation());
            Map<String, Integer> numbers = state.model().copies();
            List<Object> ofBlocks = copied.stream()
                    .<Object>map(name -> numbers.containsKey(name) ? numbers.get(name) : "")
                    .toList();
            for (int i = 0; i < problem.subsystems().size(); i++) {
                Subsystem subsystem = problem.subsystems().get(i);
                GroupUses uses = state.model().subsystem(i).uses();
                Group group = state.group(i);
                BigDecimal copies = state.model().instances(i);
                List<Object> place = List.of(problem.name(), rank, subsystem.name(), group.redundancy.toString());
                List<Line> lines = new ArrayList<>();
                for (int type : group.types()) {
                    UnitType unit = state.model().subsystem(i).type(type);
                    Component component = subsystem.components().get(unit.component());
                    String name = component.name()
                            + component
                                    .grades()
                                    .map(range ->
                                            " (" + range.kind() + " " + range.withUnit(range.grade(unit.grade())) + ")")
                                    .orElse("");
                    lines.add(new Line(
                            name,
                            group.count(type),
                            averages(uses.ofUnits(type, group.count(type)), group.count(type)),
                            uses.ofUnits(type, group.count(type))));
                }
                Stream.of(Line.of("(switch)", uses.ofSwitch(group)), Line.of("(running units)", uses.ofRunning(group)))
                        .filter(line -> line.all.values().stream().anyMatch(amount -> amount.signum() > 0))
                        .forEach(lines::add);
                for (Line line : lines) {
                    ofRows.add(problem);
                    table.add(
                            place,
                            line.name,
                            copies.multiply(BigDecimal.valueOf(line.count)),
                            line.amounts(resources, copies),
                            hasCopies ? List.of(copies) : List.of(),
                            ofBlocks);
                }
            }
        }
        return ResourceLabels.withUnits(table, ofRows::get);
    }

    /** Under a price list, what each unit takes is an average, which may have to be rounded. */
    private static Map<String, BigDecimal> averages(Map<String, BigDecimal> totals, int count) {
        totals.replaceAll((resource, total) ->
                total.divide(BigDecimal.valueOf(count), new MathContext(Math.max(12, total.precision()))));
        return totals;
    }

    /** What one copy has of an item, and what each of them and all of them take. */
    private record Line(String name, int count, Map<String, BigDecimal> each, Map<String, BigDecimal> all) {
        static Line of(String name, Map<String, BigDecimal> uses) {
            return new Line(name, 1, uses, uses);
        }

        List<BigDecimal> amounts(List<String> resources, BigDecimal copies) {
            return resources.stream()
                    .flatMap(resource -> Stream.of(
                            each.getOrDefault(resource, BigDecimal.ZERO),
                            all.getOrDefault(resource, BigDecimal.ZERO).multiply(copies)))
                    .toList();
        }
    }
}
