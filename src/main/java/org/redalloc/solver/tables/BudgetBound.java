package org.redalloc.solver.tables;

import java.util.Arrays;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.structure.internal.Diagram;

/**
 * For each diagram node and remaining budget, a lower bound on the probability of failing from there on.
 *
 * <pre>F(v, b) = min over options with burden ≤ b of Σ probability(state) F(node that the state leads v to, b − burden)</pre>
 *
 * <p>This lets each later choice depend on which subsystems have failed so far. A real design is one such policy, so it can
 * do no better. An option's burden is a weighted sum of its amounts, a surrogate constraint that every design within the
 * budgets keeps, and is rounded down to whole cells, in the design's favour. The bound assumes independent subsystems whose
 * amounts add up, and that one which works is never worse for the system than one which has failed. Building it takes
 * O(nodes × cells × options).
 */
public final class BudgetBound {
    /** The room is raised by this share of the weighted budgets, for the roundings of a sum over a thousand layers. */
    private static final double ROUNDING = 1e-12;

    /** It is also raised by this part of a cell, so that a design which fills it exactly is not rounded down a cell. */
    private static final double SLIVER = 1e-9;

    /** For each layer and option, its weighted use above the layer's least, in cells. */
    public final double[][] burden;

    /** For each layer, a row of the diagram's values for each cell. */
    public final double[][] table;

    private final double[] weights;
    private final double leastBurden;

    /** Takes weights that put the largest budget that will be asked for within the given number of cells. */
    public BudgetBound(
            SearchSpace space, Diagram diagram, int scenario, SlotOption[][] options, double[] weights, int cells) {
        this.weights = weights;
        int layers = options.length;
        burden = new double[layers][];
        table = new double[layers + 1][];
        double[][] after = {new double[cells], new double[cells]};
        Arrays.fill(after[Diagram.FAILS], 1);
        table[layers] = transposed(after);
        double least = 0;
        for (int layer = layers - 1; layer >= 0; layer--) {
            space.checkpoint();
            burden[layer] = new double[options[layer].length];
            least += weigh(options[layer], burden[layer]);
            double[][] before = Arrays.copyOf(after, Diagram.FIRST + diagram.width(layer));
            for (int node = Diagram.FIRST; node < before.length; node++) {
                before[node] = new double[cells];
                Arrays.fill(before[node], 1);
            }
            int cheapest = cells;
            for (int i = 0; i < options[layer].length; i++) {
                int shift = (int) burden[layer][i];
                // Options come most reliable first, so with one way to fail only a cheaper one can lower the table.
                if (shift < (diagram.tellsShortFromOpen(layer) || space.shares.length > 1 ? cells : cheapest)) {
                    cheapest = shift;
                    for (int node = 0; node < diagram.width(layer); node++) {
                        lower(
                                before[Diagram.FIRST + node],
                                shift,
                                options[layer][i].outcomes[scenario],
                                after[diagram.working(layer)[node]],
                                after[diagram.open(layer)[node]],
                                after[diagram.shorted(layer)[node]]);
                    }
                }
            }
            table[layer] = transposed(before);
            after = before;
        }
        leastBurden = least;
    }

    private double weigh(SlotOption[] options, double[] burdens) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < options.length; i++) {
            for (int r = 0; r < weights.length; r++) {
                burdens[i] += weights[r] * options[i].use[r];
            }
            least = Math.min(least, burdens[i]);
        }
        for (int i = 0; i < options.length; i++) {
            burdens[i] -= least;
        }
        return least;
    }

    private static void lower(
            double[] row, int shift, Outcome outcome, double[] ifWorking, double[] ifOpen, double[] ifShort) {
        double working = outcome.working();
        double open = outcome.open();
        double shorted = outcome.shorted();
        for (int cell = 0; cell < row.length - shift; cell++) {
            double value = working * ifWorking[cell] + open * ifOpen[cell] + shorted * ifShort[cell];
            if (value < row[cell + shift]) {
                row[cell + shift] = value;
            }
        }
    }

    /** The search reads all nodes of one cell together. */
    private static double[] transposed(double[][] rows) {
        double[] flat = new double[rows.length * rows[0].length];
        for (int node = 0; node < rows.length; node++) {
            for (int cell = 0; cell < rows[node].length; cell++) {
                flat[cell * rows.length + node] = rows[node][cell];
            }
        }
        return flat;
    }

    /** Returns the cells that the given budgets leave once every layer has its least, with a margin for rounding. */
    public double room(double[] budgets) {
        double total = 0;
        for (int r = 0; r < weights.length; r++) {
            total += weights[r] * budgets[r];
        }
        return total - leastBurden + ROUNDING * total + SLIVER;
    }
}
