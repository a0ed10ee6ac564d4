package org.redalloc.solver.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.redalloc.internal.IntKey;
import org.redalloc.internal.Require;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Counts;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;
import org.redalloc.solver.tables.OptionTables;

/**
 * The options one small change away from an option, evaluated on demand and remembered. Working on unit counts, it
 * needs no option tables. Not safe for use by several threads.
 */
public final class Neighbours {
    /** A group that takes longer than this to evaluate, in about nanoseconds, is not worth a step of a local search. */
    private static final double MOST_EFFORT = 3e7;

    /** So small a weight on the objective lets it decide only where no limit does. */
    private static final double TIE_BREAK = 1e-30;

    private final SearchSpace space;
    private final Map<IntKey, Option> known = new HashMap<>();
    private final IdentityHashMap<Option, List<Option>> around = new IdentityHashMap<>();

    public Neighbours(SearchSpace space) {
        this.space = space;
    }

    /** Returns a small working design: in each subsystem the fewest units allowed, of the types that take least. */
    public Option[] smallest() {
        Option[] options = new Option[space.slots.length];
        Arrays.setAll(options, this::smallest);
        return options;
    }

    private Option smallest(int layer) {
        Slot slot = space.slots[layer];

        int[] counts = slot.rules.mins.clone();
        Comparator<Integer> byBurden = Comparator.comparingDouble(type -> burden(slot, type));
        for (int type : IntStream.range(0, slot.types).boxed().sorted(byBurden).toList()) {
            int units = Counts.units(counts);
            if (slot.subsystem.mixing()
                    || (counts[type] == units && slot.rules.caps[type] >= slot.subsystem.minUnits())) {
                int most = Math.min(slot.rules.caps[type], counts[type] + slot.rules.maxUnits - units);
                while (counts[type] < most
                        && (Counts.units(counts) < slot.rules.minUnits
                                || (slot.model.enough(type) > 0 && !slot.model.suffices(counts)))) {
                    counts[type]++;
                }
            }
        }
        return option(layer, slot.subsystem.redundancies().get(0), counts);
    }

    private double burden(Slot slot, int type) {
        double burden = TIE_BREAK * slot.itemUse[type][0];
        for (int r = 0; r < slot.budget.length; r++) {
            burden += slot.itemUse[type][r] / Math.max(1, space.goal.limits[r]);
        }
        return burden * (slot.model.enough(type) > 0 ? slot.model.enough(type) : Require.MAX_UNITS);
    }

    private Option option(int layer, Redundancy redundancy, int[] counts) {
        int[] key = Arrays.copyOf(counts, counts.length + 2);
        key[counts.length] = layer;
        key[counts.length + 1] = space.slots[layer].subsystem.redundancies().indexOf(redundancy);
        return known.computeIfAbsent(new IntKey(key), absent -> space.slots[layer].option(redundancy, counts));
    }

    /** Returns the undominated results of adding, removing or swapping a unit, or of changing to a single type. */
    public List<Option> of(int layer, Option option) {
        return around.computeIfAbsent(option, absent -> list(layer, option));
    }

    private List<Option> list(int layer, Option option) {
        Slot slot = space.slots[layer];
        int units = Counts.units(option.counts);
        Set<IntKey> changes = new LinkedHashSet<>(List.of(new IntKey(option.counts), new IntKey(slot.rules.mins)));
        for (int type = 0; type < slot.types; type++) {
            changes.add(new IntKey(changed(option.counts, type, -1)));
            changes.add(new IntKey(changed(option.counts, type, 1)));
            for (int removed = 0; removed < slot.types; removed++) {
                if (option.counts[removed] > 0) {
                    changes.add(new IntKey(changed(changed(option.counts, removed, -1), type, 1)));
                }
            }
            for (int total : new int[] {
                units - 1, units, units + 1, slot.model.enough(type), slot.model.enough(type) + 1, slot.rules.minUnits
            }) {
                changes.add(new IntKey(changed(slot.rules.mins, type, total - Counts.units(slot.rules.mins))));
            }
        }
        List<Option> options = new ArrayList<>();
        for (IntKey change : changes) {
            int[] counts = change.values();
            space.checkpoint();
            for (Redundancy redundancy :
                    slot.rules.allows(counts) ? slot.redundancies(counts) : List.<Redundancy>of()) {
                if ((slot.fits(slot.use(redundancy, counts)) || !slot.fits(option.use))
                        && slot.model.effort(redundancy, counts) <= MOST_EFFORT) {
                    options.add(option(layer, redundancy, counts));
                }
            }
        }
        options.removeIf(other -> Option.compare(other, option) == 0);
        return OptionTables.undominated(options, slot, space.search.options().top(), space::checkpoint);
    }

    private static int[] changed(int[] counts, int type, int by) {
        int[] changed = counts.clone();
        changed[type] += by;
        return changed;
    }
}
