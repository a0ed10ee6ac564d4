package org.redalloc.structure.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.redundancy.internal.Outcome;

/**
 * The likeliest minimal cuts of a structure, module by module.
 *
 * <p>Modules share no subsystem, so the minimal cuts of the whole are those of the top module with each inner module
 * replaced by one of its own. Price an inner module at its likeliest cut. Then the k likeliest of the whole come from
 * the k likeliest of the top and the k likeliest of each inner module, since any other has k that are no less likely.
 */
final class ModularCuts {
    /**
     * A failure costs −ln of its chance, in whole steps of 2^−36, and at least one. So sums are exact, equal chances tie,
     * and a cheapest cut is always minimal. Only chances within 1e-11 for each member can be misordered.
     */
    private static final double STEPS_PER_UNIT = 0x1p36;

    private static final Comparator<Cut> CHEAPEST = Comparator.comparingLong(cut -> cut.cost);

    /** One failure, or the union of two cuts, or nothing. */
    private static final class Cut {
        static final Cut EMPTY = new Cut(0, null, List.of());

        final long cost;
        final MinimalCut.@Nullable Failure failure;
        final List<Cut> parts;

        Cut(long cost, MinimalCut.@Nullable Failure failure, List<Cut> parts) {
            this.cost = cost;
            this.failure = failure;
            this.parts = parts;
        }
    }

    private final Outcome[] outcomes;
    private final boolean[] absent;
    private final int count;
    private final List<List<Cut>> ofModule = new ArrayList<>();

    private ModularCuts(Outcome[] outcomes, boolean[] absent, int count) {
        this.outcomes = outcomes;
        this.absent = absent;
        this.count = count;
    }

    static List<MinimalCut> likeliest(List<ReducedDiagram> modules, Outcome[] outcomes, boolean[] absent, int count) {
        ModularCuts cuts = new ModularCuts(outcomes, absent, count);
        for (ReducedDiagram module : modules) {
            cuts.ofModule.add(cuts.of(module));
        }
        return cuts.ofModule.get(modules.size() - 1).stream()
                .map(ModularCuts::listed)
                .toList();
    }

    private List<Cut> of(ReducedDiagram module) {
        // The ways to be open at level i are at 2i, and the ways to be short follow, as in the search.
        List<List<Cut>> ways = new ArrayList<>();
        for (int level = 0; level < module.inputAt.length; level++) {
            int input = module.inputAt[level];
            boolean twoModes = module.tellsShortFromOpen(level) && !absent[input];
            ways.add(ways(input, twoModes ? MinimalCut.Mode.OPEN : MinimalCut.Mode.ANY));
            ways.add(twoModes ? ways(input, MinimalCut.Mode.SHORT) : List.of());
        }
        long[] costs = new long[ways.size()];
        for (int i = 0; i < costs.length; i++) {
            costs[i] = ways.get(i).isEmpty() ? CutSearch.NEVER : ways.get(i).get(0).cost;
        }
        CutSearch search = new CutSearch(module, costs);
        List<Cut> best = new ArrayList<>();
        for (int found = 0; found < count; found++) {
            int[] failures = search.next(best.size() < count ? CutSearch.NEVER : best.get(count - 1).cost);
            if (failures == null) {
                break;
            }
            List<Cut> expanded = List.of(Cut.EMPTY);
            for (int failure : failures) {
                expanded = unions(expanded, ways.get(failure));
            }
            best.addAll(expanded);
            trim(best);
        }
        return best;
    }

    private List<Cut> ways(int input, MinimalCut.Mode mode) {
        if (input >= outcomes.length) {
            return ofModule.get(input - outcomes.length);
        }
        if (absent[input]) {
            return List.of(Cut.EMPTY);
        }
        double chance = mode.chance(outcomes[input]);
        long cost = Math.max(1, Math.round(-Math.log(chance) * STEPS_PER_UNIT));
        return chance > 0 ? List.of(new Cut(cost, new MinimalCut.Failure(input, mode), List.of())) : List.of();
    }

    /** The union of the i-th and the j-th cheapest has i × j that cost no more, so most pairs need not be tried. */
    private List<Cut> unions(List<Cut> first, List<Cut> second) {
        Deadline.check();
        List<Cut> unions = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            for (int j = 0; j < second.size() && (i + 1L) * (j + 1) <= count; j++) {
                unions.add(new Cut(first.get(i).cost + second.get(j).cost, null, List.of(first.get(i), second.get(j))));
            }
        }
        trim(unions);
        return unions;
    }

    private void trim(List<Cut> cuts) {
        cuts.sort(CHEAPEST);
        cuts.subList(Math.min(count, cuts.size()), cuts.size()).clear();
    }

    private static MinimalCut listed(Cut cut) {
        List<MinimalCut.Failure> failures = new ArrayList<>();
        Deque<Cut> waiting = new ArrayDeque<>(List.of(cut));
        while (!waiting.isEmpty()) {
            Cut next = waiting.pop();
            waiting.addAll(next.parts);
            if (next.failure != null) {
                failures.add(next.failure);
            }
        }
        failures.sort(Comparator.comparingInt(MinimalCut.Failure::subsystem));
        return new MinimalCut(List.copyOf(failures));
    }
}
