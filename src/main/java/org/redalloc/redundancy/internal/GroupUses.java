package org.redalloc.redundancy.internal;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * What the groups of one subsystem take of the resources, in exact decimals: so much for each unit, and some extras that are
 * not in proportion to the counts. No extra falls when a unit is added.
 */
public final class GroupUses {
    private final GroupSpec spec;
    private final Predicate<Group> isSwitched;
    private final boolean hasRunningUses;
    private final boolean hasTotals;

    GroupUses(GroupSpec spec, Predicate<Group> isSwitched) {
        this.spec = spec;
        this.isSwitched = isSwitched;
        boolean running = false;
        boolean totals = false;
        for (UnitType type : spec.types()) {
            running |= !type.runningUses().isEmpty();
            totals |= !type.totals().isEmpty();
        }
        hasTotals = totals;
        hasRunningUses = running;
    }

    /** Returns what each unit of a type takes, extras aside. */
    public BigDecimal each(int type, String resource) {
        return spec.types().get(type).uses().getOrDefault(resource, BigDecimal.ZERO);
    }

    /** Returns what some units of one type take together, on top of that. */
    public BigDecimal total(int type, int count, String resource) {
        UnitType unit = spec.types().get(type);
        Totals totals = unit.totals().get(resource);
        return totals == null ? BigDecimal.ZERO : totals.at(unit.grade(), count);
    }

    /** Returns an amount that one more unit of a type, within its cap, adds at least to its total. */
    public double leastTotalStep(int type, String resource) {
        UnitType unit = spec.types().get(type);
        Totals totals = unit.totals().get(resource);
        return totals == null ? 0 : totals.leastStep(unit.grade());
    }

    public boolean hasTotals() {
        return hasTotals;
    }

    /** Returns whether an active group takes just the sum of what {@linkplain #each each} unit does. */
    public boolean isLinear() {
        return !hasRunningUses && !hasTotals;
    }

    /** Returns what some units of one type take, running or not. */
    public Map<String, BigDecimal> ofUnits(int type, int count) {
        Map<String, BigDecimal> totals = new LinkedHashMap<>();
        spec.types()
                .get(type)
                .uses()
                .forEach((resource, each) -> totals.put(resource, each.multiply(BigDecimal.valueOf(count))));
        for (String resource : spec.types().get(type).totals().keySet()) {
            totals.merge(resource, total(type, count, resource), BigDecimal::add);
        }
        return totals;
    }

    /** Returns what a group's switch takes, if it has a waiting unit. */
    public Map<String, BigDecimal> ofSwitch(Group group) {
        return !spec.changeover().uses().isEmpty() && isSwitched.test(group)
                ? spec.changeover().uses()
                : Map.of();
    }

    /** Returns the most that a group's running units take at once. */
    public Map<String, BigDecimal> ofRunning(Group group) {
        return hasRunningUses ? RunningUses.of(spec, group) : Map.of();
    }

    /** Returns all that a group takes of each resource that it uses. */
    public Map<String, BigDecimal> of(Group group) {
        Map<String, BigDecimal> totals = new LinkedHashMap<>();
        BiConsumer<String, BigDecimal> add = (resource, amount) -> totals.merge(resource, amount, BigDecimal::add);
        for (int i = 0; i < group.types.length; i++) {
            ofUnits(group.types[i], group.counts[i]).forEach(add);
        }
        ofSwitch(group).forEach(add);
        ofRunning(group).forEach(add);
        return totals;
    }

    /** Lists the amounts of a resource that any group within some rules is charged a sum of. */
    public void charges(String resource, UnitRules rules, Consumer<BigDecimal> into) {
        for (int type = 0; type < rules.caps.length; type++) {
            UnitType unit = spec.types().get(type);
            into.accept(each(type, resource));
            into.accept(unit.runningUses().getOrDefault(resource, BigDecimal.ZERO));
            Totals totals = unit.totals().get(resource);
            for (int count = 1;
                    totals != null && count <= rules.caps[type] && (unit.grade() == 0 || totals.variesWithGrade());
                    count++) {
                into.accept(totals.at(unit.grade(), count));
            }
        }
        into.accept(spec.changeover().uses().getOrDefault(resource, BigDecimal.ZERO));
    }

    /** Returns about the most of a resource that a group within some rules could take, and no less. */
    public double most(String resource, UnitRules rules) {
        double most = 0;
        for (int type = 0; type < rules.caps.length; type++) {
            BigDecimal running = spec.types().get(type).runningUses().getOrDefault(resource, BigDecimal.ZERO);
            double own = (each(type, resource).doubleValue() + running.doubleValue()) * rules.caps[type]
                    + total(type, rules.caps[type], resource).doubleValue();
            most = rules.mixing ? most + own : Math.max(most, own);
        }
        return most
                + spec.changeover()
                        .uses()
                        .getOrDefault(resource, BigDecimal.ZERO)
                        .doubleValue();
    }
}
