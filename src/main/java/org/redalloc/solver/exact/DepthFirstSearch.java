package org.redalloc.solver.exact;

import java.util.Arrays;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.solver.tables.BudgetBound;
import org.redalloc.solver.tables.OptionTables;
import org.redalloc.structure.internal.Diagram;

/**
 * Branch and bound down the layers of the diagram, most promising option first.
 *
 * <p>A partial design leaves a probability m(v) on each node of its layer, and no completion within the budget b that
 * is left has an unreliability below m(failed) + Σ m(v) F(v, b), since the {@link BudgetBound} F is at most any
 * completion's probability of failing from v. It is dropped if the ranking does not admit that, or if its use and the
 * least that the later layers need pass a budget. This assumes independent subsystems whose amounts add up.
 *
 * <p>A step costs nanoseconds, but the bound weakens with depth, so this suits small or well-narrowed problems and gives up
 * after a set number of steps.
 */
final class DepthFirstSearch {
    private static final int MAX_ENTRIES = 8_000_000;
    private static final int MAX_DEPTH = 1000;

    /** A bound within this fraction of the threshold may be a tie. It is a hundred times the width of one. */
    private static final double NEAR = 1e-9;

    private final SearchSpace space;
    private final Diagram diagram;
    private final SlotOption[][] options;
    private final Ranking ranking;
    private final int resources;
    private final int cells;
    private final BudgetBound bound;

    /** For each layer, the least that it and the layers after it take of each resource. */
    private final double[][] leastRest;

    private final double[] budgets;
    private final double[][] mass;
    private final double[][] used;
    private final double[][] childBounds;
    private final int[][] children;
    private final double[] ifWorking;
    private final double[] ifOpen;
    private final double[] ifShort;
    private final double[] affordable;
    private final SlotOption[] picked;
    private double room;
    private double threshold;
    private long steps;

    private DepthFirstSearch(SearchSpace space, SlotOption[][] options, Ranking ranking, int cells, long steps) {
        this.space = space;
        this.options = options;
        this.ranking = ranking;
        this.cells = cells;
        this.steps = steps;
        diagram = space.diagram;
        resources = space.resources.size();
        int layers = options.length;
        leastRest = OptionTables.leastRest(options);
        budgets = OptionTables.mostUse(options);
        childBounds = new double[layers][];
        children = new int[layers][];
        int widest = 0;
        for (int layer = layers - 1; layer >= 0; layer--) {

            childBounds[layer] = new double[options[layer].length];
            children[layer] = new int[options[layer].length];
            widest = Math.max(widest, Diagram.FIRST + diagram.width(layer));
        }
        bound = new BudgetBound(space, diagram, 0, options, weights(), cells);
        mass = diagram.newValues();
        mass[0][Diagram.FIRST] = 1;
        used = new double[layers + 1][resources];
        ifWorking = new double[widest];
        ifOpen = new double[widest];
        ifShort = new double[widest];
        affordable = new double[resources];
        picked = new SlotOption[layers];
    }

    /** Searches for at most some steps, and returns whether that was enough. */
    static boolean run(SearchSpace space, SlotOption[][] options, Ranking ranking, int cells, long steps) {
        int fitting = Math.min(cells, MAX_ENTRIES / (space.diagram.size() + Diagram.FIRST * options.length));
        if (fitting < 16 || options.length > MAX_DEPTH) {
            return false;
        }
        DepthFirstSearch search = new DepthFirstSearch(space, options, ranking, fitting, steps);
        search.refresh();
        search.descend(0, 0);
        return search.steps >= 0;
    }

    /** Gives each resource that can run out an equal share of the cells. */
    private double[] weights() {
        double[] weights = new double[resources];
        int scarce = 0;
        for (int r = 0; r < resources; r++) {
            if (ranking.budget(r) < budgets[r]) {
                weights[r] = (cells - 1) / Math.max(1, ranking.budget(r) - leastRest[0][r]);
                scarce++;
            }
        }
        for (int r = 0; r < resources; r++) {
            weights[r] /= Math.max(1, scarce);
        }
        return weights;
    }

    private void refresh() {
        for (int r = 0; r < resources; r++) {
            budgets[r] = Math.min(budgets[r], ranking.budget(r));
        }
        room = bound.room(budgets);
        threshold = ranking.maxUnreliability();
    }

    private void descend(int layer, double burden) {
        if (--steps % 4096 == 0) {
            space.checkpoint();
            refresh();
        }
        int count = rankChildren(layer, burden);
        for (int i = 0; i < count && steps >= 0; i++) {
            int child = children[layer][i];
            SlotOption option = options[layer][child];
            double least = childBounds[layer][i];
            if (least > threshold) {
                return;
            }
            // Far from the threshold the cheap test above says all; near it, or at the budget, ties must be settled.
            double leastUse = used[layer][0] + option.use[0] + leastRest[layer + 1][0];
            if ((least + Double.MIN_NORMAL >= threshold * (1 - NEAR) || leastUse >= budgets[0])
                    && !ranking.admitsUnreliability(leastUse, least)) {
                continue;
            }
            picked[layer] = option;
            if (layer == options.length - 1) {
                if (ranking.admitsUnreliability(leastUse, least)) {
                    ranking.offer(picked);
                }
                refresh();
            } else {
                for (int r = 0; r < resources; r++) {
                    used[layer + 1][r] = used[layer][r] + option.use[r];
                }
                diagram.advance(layer, option.outcome, mass[layer], mass[layer + 1]);
                descend(layer + 1, burden + bound.burden[layer][child]);
            }
        }
    }

    /** Sorts the options of a layer that fit and are not hopeless by their bound, and returns how many there are. */
    private int rankChildren(int layer, double burden) {
        int width = Diagram.FIRST + diagram.width(layer + 1);
        boolean threeWay = diagram.tellsShortFromOpen(layer);
        spread(layer, diagram.working(layer), ifWorking, width);
        spread(layer, diagram.open(layer), ifOpen, width);
        if (threeWay) {
            spread(layer, diagram.shorted(layer), ifShort, width);
        }
        double[] table = bound.table[layer + 1];
        double[] burdens = bound.burden[layer];
        double[] bounds = childBounds[layer];
        int[] order = children[layer];
        int count = 0;
        double failed = mass[layer][Diagram.FAILS];
        int richest = Math.max(0, Math.min(cells - 1, (int) (room - burden))) * width;
        double leastIfWorking = weigh(ifWorking, table, richest, width);
        double leastIfOpen = weigh(ifOpen, table, richest, width);
        for (int r = 0; r < resources; r++) {
            affordable[r] = budgets[r] - used[layer][r] - leastRest[layer + 1][r];
        }
        for (int child = 0; child < burdens.length; child++) {
            double left = room - burden - burdens[child];
            if (left < 0) {
                continue;
            }
            SlotOption option = options[layer][child];
            Outcome outcome = option.outcome;
            // If an option is hopeless even at no cost, so are all after it, which are less reliable.
            if (!threeWay && failed + outcome.working() * leastIfWorking + outcome.failed() * leastIfOpen > threshold) {
                break;
            }
            if (!fits(option)) {
                continue;
            }
            int row = Math.min(cells - 1, (int) left) * width;
            double open = weigh(ifOpen, table, row, width);
            double least = failed
                    + outcome.working() * weigh(ifWorking, table, row, width)
                    + outcome.open() * open
                    + outcome.shorted() * (threeWay ? weigh(ifShort, table, row, width) : open);
            if (least > threshold) {
                continue;
            }
            // Among equal bounds the later option, which is the cheaper, goes first.
            int place = count++;
            for (; place > 0 && bounds[place - 1] >= least; place--) {
                bounds[place] = bounds[place - 1];
                order[place] = order[place - 1];
            }
            bounds[place] = least;
            order[place] = child;
        }
        return count;
    }

    /**
     * Returns the least probability of failing from some masses, of which the one that has failed already counts in
     * full.
     */
    private static double weigh(double[] masses, double[] table, int row, int width) {
        double sum = masses[Diagram.FAILS];
        for (int node = Diagram.FIRST; node < width; node++) {
            sum += masses[node] * table[row + node];
        }
        return sum;
    }

    private boolean fits(SlotOption option) {
        for (int r = 0; r < resources; r++) {
            if (option.use[r] > affordable[r]) {
                return false;
            }
        }
        return true;
    }

    private void spread(int layer, int[] edges, double[] into, int width) {
        Arrays.fill(into, 0, width, 0);
        for (int node = 0; node < edges.length; node++) {
            into[edges[node]] += mass[layer][Diagram.FIRST + node];
        }
    }
}
