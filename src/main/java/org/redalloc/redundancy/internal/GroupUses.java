package org.redalloc.redundancy.internal;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * What the groups of one subsystem take of the resources, in exact decimals: so much for each unit, and some extras that are
 * not in proportion to the counts. No extra falls when a unit is added.
 */
public final class GroupUses {
    private final GroupSpec spec;
    private final Predicate<Group> isSwitched;
    private final boolean hasRunningUses;

    /** Takes amounts, each with the most times that one group can be charged it. */
    public interface Charges {
        void add(BigDecimal amount, int times);
    }

    GroupUses(GroupSpec spec, Predicate<Group> isSwitched) {
        this.spec = spec;
        this.isSwitched = isSwitched;
        boolean running = false;
        for (UnitType type : spec.types()) {
            running |= !type.runningUses().isEmpty();
        }
        hasRunningUses = running;
    }

    /** Returns the least that one more unit of a type takes. */
    public BigDecimal each(int type, String resource) {
        return spec.types().get(type).uses().getOrDefault(resource, BigDecimal.ZERO);
    }

    /** Returns whether an active group takes just the sum of what {@linkplain #each each} unit does. */
    public boolean isLinear() {
        return !hasRunningUses;
    }

    /** Returns what some units of one type take, running or not. */
    public Map<String, BigDecimal> ofUnits(int type, int count) {
        Map<String, BigDecimal> totals = new LinkedHashMap<>();
        spec.types()
                .get(type)
                .uses()
                .forEach((resource, each) -> totals.put(resource, each.multiply(BigDecimal.valueOf(count))));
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

    /** Lists the amounts of a resource that any group within some caps is charged a sum of. */
    public void charges(String resource, int[] caps, Charges into) {
        for (int type = 0; type < caps.length; type++) {
            into.add(each(type, resource), caps[type]);
            into.add(spec.types().get(type).runningUses().getOrDefault(resource, BigDecimal.ZERO), caps[type]);
        }
        into.add(spec.changeover().uses().getOrDefault(resource, BigDecimal.ZERO), 1);
    }
}
