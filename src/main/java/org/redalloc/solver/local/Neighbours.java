package org.redalloc.solver.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.internal.Require;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.solver.space.CopiesSlot;
import org.redalloc.solver.space.GroupSlot;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.solver.tables.CopiesOptions;
import org.redalloc.solver.tables.OptionTables;

/**
 * The options one small change away from an option, evaluated on demand and remembered. Working on unit counts, it
 * needs no option tables. Not safe for use by several threads.
 */
final class Neighbours {
    /** A group that takes longer than this to evaluate, in about nanoseconds, is not worth a step of a local search. */
    private static final double MOST_EFFORT = 3e7;

    /** So small a weight on the objective lets it decide only where no limit does. */
    private static final double TIE_BREAK = 1e-30;

    /** With more types than this, a change goes only to some of them. */
    static final int MOST_TYPES = 32;

    private final SearchSpace space;

    /** For each subsystem, its types from the one that takes least, and each type's place among them. */
    private final int[][] byBurden;

    private final int[][] places;

    private final Map<Slot, Map<SlotOption, List<SlotOption>>> known = new HashMap<>();

    private double effortLeft;

    /** Takes about how many nanoseconds it may spend on groups that are new. After that it offers only those that are known. */
    Neighbours(SearchSpace space, double effort) {
        effortLeft = effort;
        this.space = space;
        byBurden = new int[space.leaves.length][];
        places = new int[byBurden.length][];
    }

    /** Returns a small working design: in each subsystem the fewest units allowed, of the types that take least. */
    SlotOption[] smallest() {
        return smallest(space.slots);
    }

    private SlotOption[] smallest(Slot[] slots) {
        return Arrays.stream(slots)
                .map(slot -> slot instanceof CopiesSlot copied
                        ? copied.option(
                                smallest(copied.slots), Math.max(copied.rule.least(), copied.rule.requiredOf(1)))
                        : smallest((GroupSlot) slot))
                .toArray(SlotOption[]::new);
    }

    private SlotOption smallest(GroupSlot slot) {

        Group group = slot.rules.least.as(slot.subsystem.redundancies().get(0));
        for (int type : byBurden(slot)) {
            if (slot.rules.mayAdd(group, type) && (slot.rules.mixing || slot.rules.caps[type] >= slot.rules.minUnits)) {
                while (group.count(type) < slot.rules.caps[type]
                        && group.units() < slot.rules.maxUnits
                        && (group.units() < slot.rules.minUnits
                                || (slot.model.enough(type) > 0 && !slot.model.suffices(group)))) {
                    group = group.plus(type, 1);
                }
            }
        }
        return slot.option(group);
    }

    private int[] byBurden(GroupSlot slot) {
        int index = slot.index;
        if (byBurden[index] == null) {
            byBurden[index] = IntStream.range(0, slot.types)
                    .boxed()
                    .sorted(Comparator.comparingDouble(type -> burden(slot, type)))
                    .mapToInt(Integer::intValue)
                    .toArray();
            places[index] = new int[slot.types];
            for (int place = 0; place < slot.types; place++) {
                places[index][byBurden[index][place]] = place;
            }
        }
        return byBurden[index];
    }

    /** Returns all types or, of a wide catalogue, those that are 0, 1, 2, 4 and so on places from one in use. */
    private int[] typesNear(GroupSlot slot, Group group) {
        int types = slot.types;
        if (types <= MOST_TYPES) {
            return IntStream.range(0, types).toArray();
        }
        int[] order = byBurden(slot);
        return IntStream.concat(IntStream.of(0), Arrays.stream(group.types()).map(type -> places[slot.index][type]))
                .flatMap(place -> IntStream.iterate(0, step -> step < types, step -> Math.max(1, 2 * step))
                        .flatMap(step -> IntStream.of(place - step, place + step)))
                .filter(place -> place >= 0 && place < types)
                .map(place -> order[place])
                .distinct()
                .toArray();
    }

    private double burden(GroupSlot slot, int type) {
        double burden = TIE_BREAK * slot.leastStep[type][0];
        for (int r = 0; r < slot.budget.length; r++) {
            burden += slot.leastStep[type][r] / Math.max(1, space.goal.limits[r]);
        }
        return burden * (slot.model.enough(type) > 0 ? slot.model.enough(type) : Require.MAX_UNITS);
    }

    /** Returns the undominated results of adding, removing or swapping a unit, or of changing to a single type. */
    List<SlotOption> of(int layer, SlotOption option) {
        return of(space.slots[layer], option);
    }

    private List<SlotOption> of(Slot slot, SlotOption option) {
        // Options for copies are made afresh, so they are told apart by what they hold.
        Map<SlotOption, List<SlotOption>> around = known.computeIfAbsent(
                slot, absent -> slot instanceof CopiesSlot ? new TreeMap<>(SlotOption::compare) : new HashMap<>());
        List<SlotOption> found = around.get(option);
        if (found == null) {
            List<SlotOption> options =
                    slot instanceof CopiesSlot copied ? list(copied, option) : list((GroupSlot) slot, option);
            options.removeIf(other -> SlotOption.compare(other, option) == 0);
            found = OptionTables.undominated(
                    options, slot, space.search.options().top(), space::checkpoint);
            around.put(option, found);
        }
        return found;
    }

    /** Copies may change in every part at once, since a change in their number calls for that. */
    private List<SlotOption> list(CopiesSlot slot, SlotOption option) {
        SlotOption[] parts = option.copies == 0 ? smallest(slot.slots) : option.parts;
        SlotOption[][] tables = new SlotOption[parts.length][];
        Arrays.setAll(
                tables,
                layer -> Stream.concat(Stream.of(parts[layer]), of(slot.slots[layer], parts[layer]).stream())
                        .toArray(SlotOption[]::new));
        return CopiesOptions.near(space, slot, option, tables);
    }

    private boolean affords(GroupSlot slot, Group group) {
        double effort = slot.known(group).isPresent() ? 0 : slot.model.effort(group);
        boolean affords = effort <= Math.min(MOST_EFFORT, effortLeft);
        effortLeft -= affords ? effort : 0;
        return affords;
    }

    private List<SlotOption> list(GroupSlot slot, SlotOption option) {
        Group now = option.group.as(Redundancy.ACTIVE);
        Group least = slot.rules.least;
        int units = now.units();
        Set<Group> changes = new LinkedHashSet<>(List.of(now, least));
        for (int type : typesNear(slot, now)) {
            changes.add(now.plus(type, -1));
            changes.add(now.plus(type, 1));
            for (int removed : now.types()) {
                changes.add(now.plus(removed, -1).plus(type, 1));
            }
            for (int total : new int[] {
                units - 1, units, units + 1, slot.model.enough(type), slot.model.enough(type) + 1, slot.rules.minUnits
            }) {
                changes.add(least.plus(type, total - least.units()));
            }
        }
        List<SlotOption> options = new ArrayList<>();
        for (Group change : changes) {
            space.checkpoint();
            for (Redundancy kind : slot.rules.allows(change) ? slot.redundancies(change) : List.<Redundancy>of()) {
                Group group = change.as(kind);
                if ((slot.fits(slot.use(group)) || !slot.fits(option.use)) && affords(slot, group)) {
                    slot.optionIfEvaluable(group).ifPresent(options::add);
                }
            }
        }
        return options;
    }
}
