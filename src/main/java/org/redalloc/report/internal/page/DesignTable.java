package org.redalloc.report.internal.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.view.DesignParts;
import org.redalloc.io.internal.view.MeasureWords;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.GroupUses;
import org.redalloc.redundancy.internal.UnitType;
import org.redalloc.study.Importance;

/** A row for each subsystem of a design. One that is charged for more than its units has its items beneath it. */
final class DesignTable {
    private static final int REDUNDANCY = 1;
    private static final int UNITS = 2;

    private final Subject subject;
    private final Problem problem;
    private final Evaluation design;
    private final List<Importance> importances;
    private final Table all;

    /** What one copy of a subsystem is charged for. */
    private record Charge(String name, Map<String, BigDecimal> amounts) {}

    DesignTable(Subject subject, Evaluation design, List<Importance> importances) {
        this.subject = subject;
        this.design = design;
        this.importances = importances;
        problem = subject.problem();
        all = new DesignParts(problem, design).subsystems(importances);
    }

    Table rows(List<Integer> subsystems) {
        Table table = Table.of(all.header());
        subsystems.forEach(i -> add(table, i));
        return subject.numbers().results(table);
    }

    private void add(Table table, int index) {
        Subsystem subsystem = problem.subsystems().get(index);
        SystemState state = SystemState.of(design);
        GroupUses uses = state.model().subsystem(index).uses();
        Group group = state.group(index);
        List<Object> row = new ArrayList<>(all.rows().get(index));
        if (subsystem.demand().isPresent()
                || (subsystem.hasCapacities() && !problem.loadCurve().isEmpty())) {
            row.set(REDUNDANCY, row.get(REDUNDANCY) + subject.typed().capacityUnit(subsystem));
        }
        row.set(
                UNITS,
                subject.typed().units(subsystem, design.design().allocations().get(index))
                        + (isCharged(uses.ofSwitch(group)) ? " + switch" : ""));
        if (!importances.isEmpty()) {
            double share = importances.get(index).criticality();
            row.set(all.header().lastIndexOf("criticality"), new Table.Figure(share, Numbers.percent(share)));
        }
        table.add(row);

        List<Charge> charges = new ArrayList<>();
        for (int type : group.types()) {
            UnitType unit = state.model().subsystem(index).type(type);
            int count = group.count(type);
            String name =
                    count + " x " + subsystem.components().get(unit.component()).name();
            Map<String, BigDecimal> each = new HashMap<>(unit.uses());
            each.replaceAll((resource, amount) -> amount.multiply(BigDecimal.valueOf(count)));
            Map<String, BigDecimal> totals = new HashMap<>();
            unit.totals().keySet().forEach(resource -> totals.put(resource, uses.total(type, count, resource)));
            charges.addAll(List.of(new Charge(name, each), new Charge("totals of " + name, totals)));
        }
        charges.add(new Charge("switch", uses.ofSwitch(group)));
        charges.add(new Charge("while running", uses.ofRunning(group)));
        charges.removeIf(charge -> !isCharged(charge.amounts));
        if (charges.size() < 2 || (uses.isLinear() && !isCharged(uses.ofSwitch(group)))) {
            return;
        }
        BigDecimal copies = state.model().instances(index);
        for (Charge charge : charges) {
            List<Object> amounts = problem.resources().stream()
                    .map(resource -> charge.amounts.containsKey(resource)
                            ? charge.amounts.get(resource).multiply(copies)
                            : (Object) "")
                    .toList();
            table.add(
                    "",
                    "",
                    "of which " + charge.name,
                    amounts,
                    Collections.nCopies(row.size() - UNITS - 1 - amounts.size(), ""));
        }
    }

    private static boolean isCharged(Map<String, BigDecimal> amounts) {
        return amounts.values().stream().anyMatch(amount -> amount.signum() > 0);
    }

    /** Explains the columns that a reviewer may not know. */
    List<String> captions() {
        List<String> captions = new ArrayList<>();
        if (!importances.isEmpty()) {
            captions.add("Birnbaum importance is the system's " + problem.measure()
                    + " with the subsystem working, minus that with it failed. Criticality is the share of "
                    + MeasureWords.of(problem.measure()).failures()
                    + " in which the subsystem is decisive: had it worked, so would the system.");
        }
        if (subject.numbers().rounds()) {
            captions.add("Amounts that come from formulas are shown rounded, so a sum may differ in its last digit.");
        }
        return captions;
    }
}
