package org.redalloc.solver.exact;

import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.redalloc.solver.bounds.MinimalCutSets;
import org.redalloc.solver.bounds.OpenNodes;
import org.redalloc.solver.bounds.Region;
import org.redalloc.solver.bounds.TangentBound;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.solver.tables.OptionTables;

/**
 * Best-first branch and bound on the {@link TangentBound}. A region allows each subsystem a range of its options, and
 * is split in two at the subsystem whose range costs the bound most. Small regions go to the {@link DepthFirstSearch}.
 *
 * <p>A region is dropped if its bound, or the sum of its layers' least amounts, is beyond what the ranking admits, and an
 * option if its reduced cost is above the gap. The regions always hold every design that is not so ruled out, so the least
 * bound of those still open is the proven bound at any moment. It assumes what the tangent bound does. Threads share the
 * regions, and since only what cannot get on the list is pruned, the result does not depend on their number.
 */
final class SplitSearch {
    /** Regions explored depth first for each one taken from the queue. */
    private static final int DIVE = 2;

    /** Each region is tightened and narrowed this many times, with this many sweeps each time. */
    private static final int ROUNDS = 2;

    private static final int SWEEPS = 4;

    /** The sweeps are repeated at most this often, while the bound's logarithm lacks this much for want of them. */
    private static final int MORE_TRIES = 10;

    private static final double CONVERGED = 0.03;

    /** Among layers that lose the bound equally, as when none loses anything, the one with most options is split. */
    private static final double LOSS_PER_OPTION = 1e-9;

    private static final int SMALL_REGION_CELLS = 32;
    private static final int SMALL_REGION_STEPS = 100_000;

    private final SearchSpace space;
    private final SlotOption[][] tables;
    private final Ranking ranking;
    private final OpenNodes<BoundedRegion> open;

    /** Past this many waiting regions, each is finished depth first, which bounds memory. */
    private final long capacity;

    private final double smallRegion;
    private Optional<LongTables> longTables = Optional.empty();

    private record BoundedRegion(Region region, double bound) {}

    /** Takes the number of designs up to which a region goes to the depth-first search. */
    SplitSearch(SearchSpace space, SlotOption[][] tables, Ranking ranking, double smallRegion) {
        this.smallRegion = smallRegion;
        this.space = space;
        this.tables = tables;
        this.ranking = ranking;
        open = new OpenNodes<>(BoundedRegion::bound, ranking::raiseBound);
        long bytesPerRegion =
                Arrays.stream(tables).mapToLong(table -> 32 + 8L * table.length).sum();
        capacity = Math.min(Runtime.getRuntime().maxMemory() / 3, 1L << 30) / bytesPerRegion;
    }

    void run() {
        run(() -> false);
    }

    /**
     * Runs until it is done, or until another search, which one thread calls between regions, returns that it has a
     * proof.
     */
    void run(BooleanSupplier otherSearch) {
        MinimalCutSets cuts = new MinimalCutSets(space);
        TangentBound onCuts = new TangentBound(space, tables, ranking, cuts);
        TangentBound onPaths = new TangentBound(space, tables, ranking, null);
        Region cutRoot = onCuts.root(space::checkpoint);
        Region pathRoot = onPaths.root(space::checkpoint);
        boolean cutsWin = onCuts.gap() < onPaths.gap();
        Improver improver = new Improver(space, tables, ranking, cutsWin ? onCuts : onPaths);
        improver.runIfDue();
        open.run(
                new BoundedRegion(cutsWin ? cutRoot : pathRoot, 0),
                space.search.options().threads(),
                thread -> {
                    TangentBound bound = new TangentBound(space, tables, ranking, cutsWin ? cuts : null);
                    return stack -> dive(stack, bound);
                },
                thread -> {
                    if (thread == 0) {
                        improver.runIfDue();
                    }
                    return thread == 0 && otherSearch.getAsBoolean();
                });
    }

    /** Only the bound on paths is exact at a real design, which tells grades apart; and rounding finds the designs. */
    void runOnLongTables() {
        longTables = Optional.of(new LongTables(space, tables, ranking));
        TangentBound first = new TangentBound(space, tables, ranking, null);
        open.run(new BoundedRegion(first.whole(), 0), 1, thread -> stack -> dive(stack, first), thread -> false);
    }

    private void dive(Deque<BoundedRegion> stack, TangentBound bound) {
        for (int step = 0; !stack.isEmpty() && (step < DIVE || open.size() > capacity); step++) {
            space.checkpoint();
            explore(stack.pop(), bound, stack);
        }
    }

    private void explore(BoundedRegion node, TangentBound bound, Deque<BoundedRegion> stack) {
        Region region = node.region();
        double least = node.bound();

        for (int round = 0; round < ROUNDS; round++) {
            if (least > ranking.maxObjective() || !mayHoldDesign(region)) {
                return;
            }
            converge(bound, region);
            double gap = bound.gap();
            if (gap < 0) {
                return;
            }
            least = Math.max(least, bound.objectiveBound());
            for (int layer = 0; layer < tables.length; layer++) {
                double[] reducedCosts = bound.reducedCosts[layer];
                region.restrict(layer, place -> !(reducedCosts[place] > gap));
            }
        }
        if (longTables.isPresent() && LongTables.isLong(region)) {
            longTables.get().offerRounded(region, bound.blendedOutcomes());
            Optional<Region> more = longTables.get().splitByUnits(region);
            if (more.isPresent()) {
                stack.push(new BoundedRegion(more.get(), least));
                stack.push(new BoundedRegion(region, least));
                return;
            }
        }
        double[] losses = bound.losses(region);
        double designs = 1;
        int split = 0;
        double largestLoss = -1;
        for (int layer = 0; layer < tables.length; layer++) {
            int size = region.domains[layer].length;
            designs *= size;
            double loss = size == 1 ? -1 : losses[layer] + LOSS_PER_OPTION * size;
            if (loss > largestLoss) {
                largestLoss = loss;
                split = layer;
            }
        }
        if (designs == 1) {
            ranking.offer(
                    Arrays.stream(options(region)).map(domain -> domain[0]).toArray(SlotOption[]::new));
            return;
        }
        if (designs <= smallRegion
                && DepthFirstSearch.run(space, options(region), ranking, SMALL_REGION_CELLS, SMALL_REGION_STEPS)) {
            return;
        }
        int cut = bound.splitPlace(region, split);
        boolean betterFirst = Arrays.stream(region.blend[split], 0, cut).sum() > 0.5;
        Region other = region.copy();
        other.restrict(split, place -> (place < cut) != betterFirst);
        region.restrict(split, place -> (place < cut) == betterFirst);
        stack.push(new BoundedRegion(other, least));
        stack.push(new BoundedRegion(region, least));
    }

    private static void converge(TangentBound bound, Region region) {
        bound.enter(region);
        int tries = 0;
        do {
            bound.tighten(region, SWEEPS);
        } while (tries++ < MORE_TRIES && bound.gap() >= 0 && bound.unconverged() > CONVERGED);
    }

    /** Tests the least use of every layer, which settles what logarithms cannot: ties at certain success or failure. */
    private boolean mayHoldDesign(Region region) {
        double[] least = OptionTables.leastRest(options(region))[0];
        return ranking.goal.fits(least) && ranking.admits(least[0], 0);
    }

    private SlotOption[][] options(Region region) {
        SlotOption[][] options = new SlotOption[tables.length][];
        for (int layer = 0; layer < tables.length; layer++) {
            options[layer] = new SlotOption[region.domains[layer].length];
            for (int place = 0; place < options[layer].length; place++) {
                options[layer][place] = tables[layer][region.domains[layer][place]];
            }
        }
        return options;
    }
}
