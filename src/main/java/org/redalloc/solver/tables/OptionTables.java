package org.redalloc.solver.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.redalloc.SizeLimitException;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.solver.space.BoxedOptions;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.GroupSlot;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;
import org.redalloc.solver.space.SlotOption;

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

    /** Probabilities much below this would underflow in a product. */
    private static final double DEEPEST = 1e-250;
    /** Depths start at this share of what the floor allows, and fall by at least this factor. Any value would be sound. */
    private static final double STEP = 1e-2;
    /** The first depth where no floor says how good the best design will be. */
    private static final double FIRST_GUESS = 1e-3;
    /** The work on each subsystem before a search that is costly, in about nanoseconds. */
    private static final double EAGER_EFFORT = 1e8;

    /** Why a search ends unproven once the tables cannot be deepened. */
    public static final String TOO_SMALL = "the chances of failing grew too small to compute";

    private OptionTables() {}

    /** One search of a set of tables. */
    public interface Round {
        /** Returns the designs with stand-ins that are in the way of an answer, or nothing to give up. */
        Optional<List<Candidate>> search(SlotOption[][] tables);
    }

    /**
     * Searches ever deeper tables, for one goal after another, until no stand-in is in the way. Returns whether that point
     * was reached.
     */
    public static boolean deepen(SearchSpace space, Round round) {
        Exploration exploration = new Exploration(space, 1);
        double depth = firstDepth(space);
        for (List<Candidate> inTheWay = List.of(); depth > 0; ) {
            boolean progress = exploration.cheapestFirst(depth, inTheWay);
            SlotOption[][] tables = list(space, depth, 1);
            Optional<List<Candidate>> found = isEmpty(tables) ? Optional.of(List.of()) : round.search(tables);
            if (found.isEmpty() || found.get().isEmpty()) {
                return found.isPresent();
            }
            inTheWay = found.get();
            depth = !progress || isTooShallow(inTheWay) ? deeper(depth) : depth;
        }
        return false;
    }

    private static boolean isTooShallow(List<Candidate> designs) {
        return designs.stream().flatMap(design -> Arrays.stream(design.options)).anyMatch(option -> option.isShallow);
    }

    /**
     * Deepens until the ranking holds only real designs, and returns whether that proves them best. The cost of the designs
     * found so far caps the tables.
     *
     * @param search searches one set of tables, and returns whether it got to the end
     * @throws SizeLimitException if some group that cannot be listed or evaluated is in the way
     */
    public static boolean solve(SearchSpace space, Ranking ranking, Predicate<SlotOption[][]> search) {
        Exploration exploration = new Exploration(space, ranking.top());
        for (double depth = firstDepth(space); depth > 0; ) {
            SlotOption[][] tables = priced(space, depth, ranking, exploration);
            if (isEmpty(tables)) {
                return true;
            }
            if (!search.test(tables)) {
                return false;
            }
            List<Candidate> leaders = ranking.leaders();
            // The best of a relaxation is a bound.
            leaders.stream()
                    .findFirst()
                    .ifPresent(best -> ranking.raiseBound(ranking.goal.objective(best) * (1 - Ranking.ROUNDING)));
            if (!ranking.dropStandIns()) {
                return true;
            }
            space.cap(ranking);
            exploration.around(leaders, ranking);
            depth = isTooShallow(leaders) ? deeper(depth) : depth;
            if (!ranking.goal.minimizesUse
                    && ranking.maxObjective() < DEEPEST
                    && Arrays.stream(space.leaves).anyMatch(slot -> slot.effort() > EAGER_EFFORT)) {
                break;
            }
        }
        ranking.explain("Nothing is proven, because " + TOO_SMALL + "; a floor or a lower limit would settle it.");
        return false;
    }

    /** Returns first tables that suit a ranking's goal, and offers it the designs that turn up on the way. */
    public static SlotOption[][] priced(SearchSpace space, Ranking ranking) {
        return priced(space, firstDepth(space), ranking, new Exploration(space, ranking.top()));
    }

    private static SlotOption[][] priced(SearchSpace space, double depth, Ranking ranking, Exploration exploration) {
        space.cap(ranking);
        SlotOption[][] leaves = ofLeaves(space, depth, ranking.top());
        if (isEmpty(leaves) || !exploration.byPrice(leaves, ranking)) {
            return CopiesOptions.compose(space, leaves, depth, ranking.top());
        }
        space.cap(ranking);
        return list(space, depth, ranking.top());
    }

    /** Returns, for each layer and the end, the least that it and the layers after it take of each resource. */
    public static double[][] leastRest(SlotOption[][] tables) {
        double[][] rest = new double[tables.length + 1][tables[0][0].use.length];
        for (int layer = tables.length - 1; layer >= 0; layer--) {
            double[] least = rest[layer];
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            for (SlotOption option : tables[layer]) {
                for (int r = 0; r < least.length; r++) {
                    if (option.use[r] < least[r]) {
                        least[r] = option.use[r];
                    }
                }
            }
            for (int r = 0; r < least.length; r++) {
                least[r] += rest[layer + 1][r];
            }
        }
        return rest;
    }

    /** Returns the most that a design can take of each resource. */
    public static double[] mostUse(SlotOption[][] tables) {
        double[] total = new double[tables[0][0].use.length];
        for (SlotOption[] table : tables) {
            for (int r = 0; r < total.length; r++) {
                double most = 0;
                for (SlotOption option : table) {
                    most = Math.max(most, option.use[r]);
                }
                total[r] += most;
            }
        }
        return total;
    }

    public static boolean isEmpty(SlotOption[][] tables) {
        return Arrays.stream(tables).anyMatch(table -> table.length == 0);
    }

    /** Returns the probability of running out of units below which groups are at first not extended. */
    public static double firstDepth(SearchSpace space) {
        double allowed = space.goal.allowedUnreliability;
        return Math.max(
                DEEPEST, Math.min(allowed * STEP, space.goal.minimizesUse ? 1 : FIRST_GUESS) / space.leaves.length);
    }

    /**
     * Returns tables for a costly search. In them no stand-in could gain more than the given depth, unless listing its
     * groups would take long.
     */
    public static SlotOption[][] deepened(SearchSpace space, SlotOption[][] tables, double depth, int top) {
        double reached = Math.max(DEEPEST, depth);
        boolean shallow = Arrays.stream(tables)
                .flatMap(Arrays::stream)
                .anyMatch(option ->
                        !option.isUnexplored && option.real().outcome.open() - option.outcome.open() > reached);
        boolean explored = new Exploration(space, top).cheapestFirst(reached, EAGER_EFFORT);
        return shallow || explored ? list(space, reached, top) : tables;
    }

    /** Returns tables in which no stand-in could gain more than the given depth, however long that takes. */
    public static SlotOption[][] whole(SearchSpace space, double depth, int top) {
        ofLeaves(space, depth, top);
        new Exploration(space, top).cheapestFirst(depth, Double.POSITIVE_INFINITY);
        return list(space, depth, top);
    }

    /** Returns the next depth to try, or zero after the last. */
    private static double deeper(double depth) {
        return depth <= DEEPEST ? 0 : Math.max(DEEPEST, Math.min(depth * STEP, Math.pow(depth, 1.4)));
    }

    /**
     * Returns a table for each layer, most reliable option first. Boxes of groups are opened only as far as they have been.
     *
     * @throws SizeLimitException if some table is too large to list
     */
    public static SlotOption[][] list(SearchSpace space, double depth, int top) {
        return CopiesOptions.compose(space, ofLeaves(space, depth, top), depth, top);
    }

    /** As {@link #list}, for each subsystem, those inside copies too. */
    public static SlotOption[][] ofLeaves(SearchSpace space, double depth, int top) {
        // In a short run the other cores are better left to the JIT compiler.
        boolean worthThreads = space.leaves.length > 2000 || mayBeLarge(space);
        return space.forEachLeaf(worthThreads, leaf -> table(space, space.leaves[leaf], depth, top))
                .toArray(SlotOption[][]::new);
    }

    /** Returns whether some subsystem has enough types, or units that are poor enough, for its table to take a while. */
    public static boolean mayBeLarge(SearchSpace space) {
        return Arrays.stream(space.leaves)
                .anyMatch(slot -> slot.subsystem.redundancies().contains(Redundancy.ACTIVE)
                        && slot.model
                                .tallies(Redundancy.ACTIVE)
                                .filter(units -> slot.types > 8
                                        || (slot.rules.isOpen()
                                                && IntStream.range(0, slot.types)
                                                        .anyMatch(type ->
                                                                units.unit(type).open() > 0.8)))
                                .isPresent());
    }

    private static SlotOption[] table(SearchSpace space, GroupSlot slot, double depth, int top) {
        space.checkpoint();
        List<SlotOption> options = new ArrayList<>();
        for (Redundancy kind : slot.subsystem.redundancies()) {
            slot.model
                    .tallies(kind)
                    .ifPresent(units -> options.addAll(ActiveOptions.list(space, slot, units, depth, top)));
        }
        if (slot.subsystem.hasStandby()) {
            // With runners-up, a group with no spare would otherwise be counted once for each kind.
            options.removeIf(option -> !option.isStandIn() && !slot.offers(option.group));
        }
        options.addAll(slot.allGrades());
        if (!slot.boxedKinds().isEmpty()) {
            BoxedOptions boxed = slot.boxed(top);
            options.stream().filter(option -> !option.isStandIn()).forEach(boxed::list);
            options.removeIf(option -> !option.isStandIn());
            options.addAll(boxed.options());
        }
        return useful(space, slot, options, top);
    }

    /** Makes a table of a slot's options. */
    static SlotOption[] useful(SearchSpace space, Slot slot, List<SlotOption> options, int top) {
        List<SlotOption> useful = options;
        if (top == 1 && slot.isIgnored()) {
            // Where reliability makes no difference, every dearer option would be one more tie to rule out.
            // A stand-in for copies may have displaced the real design that it extends, so it stays.
            options.removeIf(option -> option.isShallow && slot instanceof GroupSlot);
            options.sort(Comparator.<SlotOption, double[]>comparing(option -> option.use, Arrays::compare)
                    .thenComparing(SlotOption::compare));
            useful = Dominance.filter(
                    options,
                    slot.budget.length,
                    (option, into, at) -> System.arraycopy(option.use, 0, into, at, option.use.length),
                    1,
                    space::checkpoint);
        }
        return undominated(useful, slot, top, space::checkpoint).toArray(SlotOption[]::new);
    }

    /** Sorts the options of one slot, most reliable first, and drops the dominated. */
    public static List<SlotOption> undominated(List<SlotOption> options, Slot slot, int top, Runnable checkpoint) {
        options.sort((a, b) -> {
            int order = Double.compare(a.hazard, b.hazard);
            order = order != 0 ? order : Arrays.compare(a.use, b.use);
            return order != 0 ? order : SlotOption.compare(a, b);
        });
        int resources = slot.budget.length;
        boolean threeState = slot.isThreeState();
        int scenarios = slot.scenarios() > 1 ? slot.scenarios() : 0;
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
}
