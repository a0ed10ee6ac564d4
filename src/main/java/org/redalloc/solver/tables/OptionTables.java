package org.redalloc.solver.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Parallel;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.ActiveUnits;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;

/**
 * Lists each subsystem's undominated options, as deep as the answer needs.
 *
 * <p>An option goes if {@code top} others take no more in any column and are no likelier to fail, in any way and any
 * scenario. That is sound because structures are coherent: swapping in a better subsystem never hurts the system.
 *
 * <p>Groups that could gain little, or that would take long to list, are left out, and a <em>stand-in</em> takes their
 * place, as cheap as the cheapest and as good as the best could be. Searching such tables is a relaxation: if the best
 * designs use no stand-in they are the true optima, and otherwise the tables are listed deeper. That is how counts with
 * no {@code max} are bounded without cutting off an optimum.
 */
public final class OptionTables {
    static final int MAX_OPTIONS = 400_000;

    /** Chances much below this would underflow in a product. */
    private static final double DEEPEST = 1e-250;
    /** Depths start at this share of what the floor allows, and fall by at least this factor. Any value would be sound. */
    private static final double STEP = 1e-2;
    /** The first depth where no floor says how good the best design will be. */
    private static final double FIRST_GUESS = 1e-3;
    /** The work on a subsystem grows by this factor if the best designs wanted more of it, and by its root if not. */
    private static final double MORE_ZEAL = 3;

    private OptionTables() {}

    /** One search of a set of tables. */
    public interface Round {
        /** Returns the designs with stand-ins that are in the way of an answer, or nothing to give up. */
        Optional<List<Candidate>> search(Option[][] tables);
    }

    /** Searches ever deeper tables until no stand-in is in the way, and returns whether that point was reached. */
    public static boolean deepen(SearchSpace space, int top, Round round) {
        for (double depth = firstDepth(space); depth > 0; ) {
            Option[][] tables = list(space, depth, top);
            Optional<List<Candidate>> inTheWay = isEmpty(tables) ? Optional.of(List.of()) : round.search(tables);
            if (inTheWay.isEmpty() || inTheWay.get().isEmpty()) {
                return inTheWay.isPresent();
            }
            boolean tooShallow = false;
            for (int layer = 0; layer < tables.length; layer++) {
                boolean wanted = false;
                for (Candidate design : inTheWay.get()) {
                    wanted |= design.options[layer].isUnexplored;
                    tooShallow |= design.options[layer].isStandIn() && !design.options[layer].isUnexplored;
                }
                space.slots[layer].raiseZeal(wanted ? MORE_ZEAL : Math.sqrt(MORE_ZEAL));
            }
            depth = tooShallow ? deeper(depth) : depth;
        }
        return false;
    }

    /**
     * Deepens until the ranking holds only real designs, and returns whether that proves them best. The cost of the designs
     * found so far caps the tables.
     */
    public static boolean solve(SearchSpace space, Ranking ranking, Predicate<Option[][]> search) {
        space.cap(0, ranking.budget(0));
        return deepen(space, ranking.top(), tables -> {
            if (!search.test(tables)) {
                return Optional.empty();
            }
            List<Candidate> leaders = ranking.leaders();
            // The best of a relaxation is a bound.
            leaders.stream()
                    .findFirst()
                    .ifPresent(best -> ranking.raiseBound(ranking.goal.objective(best) * (1 - Ranking.ROUNDING)));
            ranking.dropStandIns();
            space.cap(0, ranking.budget(0));
            return Optional.of(leaders.stream().filter(Candidate::hasStandIn).toList());
        });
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
        return Math.max(
                DEEPEST, Math.min(allowed * STEP, space.goal.minimizesUse ? 1 : FIRST_GUESS) / space.slots.length);
    }

    /** Returns tables in which no stand-in extends a group that fails more often than the given depth. */
    public static Option[][] deepened(SearchSpace space, Option[][] tables, double depth, int top) {
        boolean shallow = Arrays.stream(tables)
                .flatMap(Arrays::stream)
                .anyMatch(option -> !option.isUnexplored
                        && option.real().outcome.open() - option.outcome.open() > Math.max(DEEPEST, depth));
        return shallow ? list(space, Math.max(DEEPEST, depth), top) : tables;
    }

    /** Returns the next depth to try, or zero after the last. */
    private static double deeper(double depth) {
        return depth <= DEEPEST ? 0 : Math.max(DEEPEST, Math.min(depth * STEP, Math.pow(depth, 1.4)));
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
                        layer -> Deadline.within(
                                space.search::shouldStop,
                                () -> SystemModel.of(space.problem)
                                        .about(
                                                space.diagram.subsystemAt(layer),
                                                () -> table(space, layer, depth, top))))
                .toArray(Option[][]::new);
    }

    /** Returns whether some subsystem has enough types or units for its table to take a while. */
    public static boolean mayBeLarge(SearchSpace space) {
        return Arrays.stream(space.slots)
                .anyMatch(slot -> slot.types > (isBuiltUp(slot) ? 8 : 4) || (slot.rules.isOpen() && !isBuiltUp(slot)));
    }

    private static boolean isBuiltUp(Slot slot) {
        return slot.subsystem.redundancies().stream()
                .allMatch(kind -> slot.model.tallies(kind).isPresent());
    }

    private static Option[] table(SearchSpace space, int layer, double depth, int top) {
        Slot slot = space.slots[layer];
        space.checkpoint();
        List<Option> options = new ArrayList<>();
        for (Redundancy redundancy : slot.subsystem.redundancies()) {
            Optional<ActiveUnits> tallies = slot.rules.mixing ? slot.model.tallies(redundancy) : Optional.empty();
            // With runners-up, a group with no spare would be counted once for each kind.
            for (Option option : tallies.isPresent()
                    ? ActiveOptions.list(space, slot, tallies.get(), depth, top)
                    : BoxedOptions.list(
                            space,
                            slot,
                            redundancy,
                            depth,
                            top,
                            top > 1
                                    ? List.of()
                                    : options.stream()
                                            .filter(known -> !known.isStandIn())
                                            .toList())) {
                if (redundancy == slot.subsystem.redundancies().get(0)
                        || option.isStandIn()
                        || slot.redundancies(option.counts).contains(redundancy)) {
                    options.add(option);
                }
            }
        }
        if (top == 1 && space.diagram.ignores(layer)) {
            // Where reliability makes no difference, every dearer option would be one more tie to rule out.
            options.removeIf(option -> option.isStandIn() && !option.isUnexplored);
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
        int scenarios = slot.model.scenarios() > 1 ? slot.model.scenarios() : 0;
        return Dominance.filter(
                options,
                resources + scenarios + (threeState ? 2 : 0),
                (option, into, offset) -> {
                    System.arraycopy(option.use, 0, into, offset, resources);
                    for (int scenario = 0; scenario < scenarios; scenario++) {
                        into[offset + resources + scenario] =
                                option.outcomes[scenario].open() / option.outcomes[scenario].working();
                    }
                    if (threeState) {
                        into[offset + resources] = option.outcome.open();
                        into[offset + resources + 1] = option.outcome.shorted();
                    }
                },
                top,
                checkpoint);
    }

    static SizeLimitException tooMany(Slot slot) {
        return new SizeLimitException("there are too many ways to combine its units to list them; "
                + slot.model.doubt().orElse("lower maxUnits or max"));
    }
}
