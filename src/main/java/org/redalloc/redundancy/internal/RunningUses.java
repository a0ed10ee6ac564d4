package org.redalloc.redundancy.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.redalloc.internal.Deadline;
import org.redalloc.redundancy.Redundancy;

/**
 * The most of a resource that a group's running units can take at once. Active units all run. In standby the running units
 * are the first working ones that cover the demand, so a set can be running if all but its last unit fall short. For each last
 * type that is a bounded knapsack, whose room is one step less than the demand.
 */
final class RunningUses {
    private RunningUses() {}

    private record Item(long capacity, BigDecimal amount, int count) {}

    /** Returns the amounts at the highest demand. */
    static Map<String, BigDecimal> of(GroupSpec spec, Group group) {
        Map<String, BigDecimal> most = new LinkedHashMap<>();
        for (int type : group.types) {
            for (String resource : spec.types().get(type).runningUses().keySet()) {
                most.computeIfAbsent(resource, name -> of(spec, group, name));
            }
        }
        return most;
    }

    private static BigDecimal of(GroupSpec spec, Group group, String resource) {
        BigDecimal all = BigDecimal.ZERO;
        BigDecimal most = BigDecimal.ZERO;
        List<Item> earlier = new ArrayList<>();
        for (int i = 0; i < group.types.length; i++) {
            BigDecimal amount = spec.types().get(group.types[i]).runningUses().getOrDefault(resource, BigDecimal.ZERO);
            long capacity = spec.need().capacities[group.types[i]];
            all = all.add(amount.multiply(BigDecimal.valueOf(group.counts[i])));
            if (group.redundancy != Redundancy.ACTIVE) {
                List<Item> items = new ArrayList<>(earlier);
                items.add(new Item(capacity, amount, group.counts[i] - 1));
                items.sort(Comparator.comparingLong(Item::capacity)
                        .thenComparing(Item::amount)
                        .reversed());
                most = most.max(amount.add(knapsack(items, spec.need().highest() - 1)));
                earlier.add(new Item(capacity, amount, group.counts[i]));
            }
        }
        return group.redundancy == Redundancy.ACTIVE ? all : most;
    }

    /** Takes the items by falling capacity, and then by falling amount. Among equal capacities the greedy choice is best. */
    private static BigDecimal knapsack(List<Item> items, long room) {
        if (items.isEmpty()) {
            return BigDecimal.ZERO;
        }
        Deadline.check();
        Item item = items.get(0);
        long fitting = item.capacity == 0 ? item.count : Math.min(item.count, room / item.capacity);
        boolean greedy = item.capacity == items.get(items.size() - 1).capacity;
        BigDecimal best = BigDecimal.ZERO;
        for (long count = greedy ? fitting : 0; count <= fitting; count++) {
            BigDecimal rest = knapsack(items.subList(1, items.size()), room - count * item.capacity);
            best = best.max(rest.add(item.amount.multiply(BigDecimal.valueOf(count))));
        }
        return best;
    }
}
