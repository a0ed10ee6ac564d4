package org.redalloc.solver.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Parallel;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;

/**
 * Lists each subsystem's undominated options, as deep as the answer needs.
 *
 * <p>A group that almost never runs out of units is not extended. One <em>stand-in</em> takes the place of all its
 * extensions, as cheap as the cheapest and as reliable as the best could be. Searching such tables is a relaxation: if
 * the best designs use no stand-in they are the true optima, and otherwise the tables are listed deeper. That is how
 * counts with no {@code max} are bounded without cutting off an optimum.
 */
public final class OptionTables {
    static final int MAX_OPTIONS = 400_000;

    private static final double DEEPEST = 1e-250;

    private OptionTables() {}

    /** Searches ever deeper tables until the ranking holds only real designs. Returns whether that proves them best. */
    public static boolean solve(SearchSpace space, Ranking ranking, Predicate<Option[][]> search) {
        for (double depth = firstDepth(space); depth > 0; depth = deeper(depth)) {
            Option[][] tables = list(space, depth, ranking.top());
            if (!isEmpty(tables) && !search.test(tables)) {
                return false;
            }
            if (!ranking.dropStandIns()) {
                return true;
            }
        }
        return false;
    }

    /** Returns, for each layer and the end, the least that it and the layers after it take of each resource. */
    public static double[][] leastRest(Option[][] tables) {
        double[][] rest = new double[tables.length + 1][tables[0][0].use.length];
        for (int layer = tables.length - 1; layer >= 0; layer--) {
            Arrays.fill(rest[layer], Double.POSITIVE_INFINITY);
            for (Option option : tables[layer]) {
                for (int r = 0; r < option.use.length; r++) {
                    rest[layer][r] = Math.min(rest[layer][r], rest[layer + 1][r] + option.use[r]);
                }
            }
        }
        return rest;
    }

    /** Returns the most that a design can take of each resource. */
    public static double[] mostUse(Option[][] tables) {
        double[] total = new double[tables[0][0].use.length];
        for (Option[] table : tables) {
            for (int r = 0; r < total.length; r++) {
                double most = 0;
                for (Option option : table) {
                    most = Math.max(most, option.use[r]);
                }
                total[r] += most;
            }
        }
        return total;
    }

    public static boolean isEmpty(Option[][] tables) {
        return Arrays.stream(tables).anyMatch(table -> table.length == 0);
    }

    /** Returns the chance of running out of units below which groups are at first not extended. */
    public static double firstDepth(SearchSpace space) {
        double allowed = space.goal.allowedUnreliability;
        return Math.max(DEEPEST, Math.min(allowed * 1e-2, space.goal.minimizesUse ? 1 : 1e-3) / space.slots.length);
    }

    /** Returns tables in which no stand-in extends a group that fails more often than the given depth. */
    public static Option[][] deepened(SearchSpace space, Option[][] tables, double depth, int top) {
        boolean shallow = Arrays.stream(tables)
                .flatMap(Arrays::stream)
                .anyMatch(option -> option.real().outcome.open() - option.outcome.open() > Math.max(DEEPEST, depth));
        return shallow ? list(space, Math.max(DEEPEST, depth), top) : tables;
    }

    /** Returns the next depth to try, or zero after the last. */
    public static double deeper(double depth) {
        return depth <= DEEPEST ? 0 : Math.max(DEEPEST, Math.min(depth * 1e-2, Math.pow(depth, 1.4)));
    }

    /**
     * Returns a table for each layer, most reliable option first.
     *
     * @throws SizeLimitException if some table is too large to list
     */
    public static Option[][] list(SearchSpace space, double depth, int top) {
        // In a short run the other cores are better left to the JIT compiler.
        boolean worthThreads = space.slots.length > 2000 || mayBeLarge(space);
        return Parallel.map(
                        space.slots.length,
                        worthThreads ? space.search.options().threads() : 1,
                        layer -> table(space, layer, depth, top))
                .toArray(Option[][]::new);
    }

    /** Returns whether some subsystem has enough types for its table to take a while. */
    public static boolean mayBeLarge(SearchSpace space) {
        return Arrays.stream(space.slots)
                .anyMatch(slot ->
                        slot.types > (slot.subsystem.redundancies().equals(List.of(Redundancy.ACTIVE)) ? 8 : 4));
    }

    private static Option[] table(SearchSpace space, int layer, double depth, int top) {
        Slot slot = space.slots[layer];
        space.checkpoint();
        List<Option> options = new ArrayList<>();
        for (Redundancy redundancy : slot.subsystem.redundancies()) {
            boolean pruned = redundancy == Redundancy.ACTIVE && slot.subsystem.mixing();
            for (Option option : pruned
                    ? ActiveOptions.list(space, slot, depth, top)
                    : EnumeratedOptions.list(space, slot, redundancy, depth, top)) {
                if (redundancy == slot.subsystem.redundancies().get(0)
                        || option.isStandIn()
                        || slot.redundancies(option.counts).contains(redundancy)) {
                    options.add(option);
                }
            }
        }
        if (top == 1 && space.diagram.ignores(layer)) {
            // Where reliability makes no difference, every dearer option would be one more tie to rule out.
            options.removeIf(Option::isStandIn);
            options.sort(Comparator.<Option, double[]>comparing(option -> option.use, Arrays::compare)
                    .thenComparing(Option::compare));
            options = Dominance.filter(
                    options,
                    slot.budget.length,
                    (option, into, at) -> System.arraycopy(option.use, 0, into, at, option.use.length),
                    1,
                    space::checkpoint);
        }
        return undominated(options, slot, top, space::checkpoint).toArray(Option[]::new);
    }

    /** Sorts the options of one slot, most reliable first, and drops the dominated. */
    public static List<Option> undominated(List<Option> options, Slot slot, int top, Runnable checkpoint) {
        options.sort((a, b) -> {
            int order = Double.compare(a.hazard, b.hazard);
            order = order != 0 ? order : Arrays.compare(a.use, b.use);
            return order != 0 ? order : Option.compare(a, b);
        });
        int resources = slot.budget.length;
        boolean threeState = slot.subsystem.isThreeState();
        return Dominance.filter(
                options,
                resources + (threeState ? 2 : 0),
                (option, into, offset) -> {
                    System.arraycopy(option.use, 0, into, offset, resources);
                    if (threeState) {
                        into[offset + resources] = option.outcome.open();
                        into[offset + resources + 1] = option.outcome.shorted();
                    }
                },
                top,
                checkpoint);
    }

    static SizeLimitException tooMany(Slot slot) {
        return new SizeLimitException(
                "subsystem '" + slot.subsystem.name()
                        + "' has too many ways to combine its units to list them; lower maxUnits or max, or use the genetic solver");
    }
}
