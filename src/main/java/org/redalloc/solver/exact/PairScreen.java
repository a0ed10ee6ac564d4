package org.redalloc.solver.exact;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import org.redalloc.solver.tables.Stage;

/**
 * Rules out most dominated pairs of a fold in constant time, so that only the rest need sorting. It serves one or two
 * columns of use, and a single best design.
 *
 * <p>Each pair's hazard is entered at the grid point at or above its use, and each point then takes the least of all
 * points below it. A pair whose hazard is above that of the point at or below its use is beaten by a real pair.
 */
final class PairScreen {
    private static final int POINTS = 1 << 17;
    /** With fewer pairs than this, sorting them all is as quick. */
    private static final int FEW_PAIRS = 30_000;

    private final int hazard;
    private final double[] origin = new double[2];
    private final double[] step = {1, 1};
    private final int[] points = {1, 1};
    private final double[] least;

    private PairScreen(List<Front.State> states, List<Stage.Choice> choices, double[] room) {
        hazard = room.length;
        double[] span = new double[2];
        for (int column = 0; column < hazard; column++) {
            int at = column;
            DoubleSummaryStatistics own =
                    states.stream().mapToDouble(state -> state.totals[at]).summaryStatistics();
            DoubleSummaryStatistics added =
                    choices.stream().mapToDouble(choice -> choice.totals[at]).summaryStatistics();
            origin[at] = own.getMin() + added.getMin();
            span[at] = Math.max(0, Math.min(room[at], own.getMax() + added.getMax()) - origin[at]);
        }
        // The column with fewer steps gets a point for each if it can, and the other gets what is left.
        int narrow = span[0] < span[1] ? 0 : 1;
        divide(narrow, span[narrow], (int) Math.sqrt(POINTS));
        divide(1 - narrow, span[1 - narrow], POINTS / points[narrow]);
        least = new double[points[0] * points[1]];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
    }

    private void divide(int column, double span, int most) {
        step[column] = Math.max(1, Math.ceil(span / (most - 1)));
        points[column] = (int) (span / step[column]) + 1;
    }

    /** Returns a test of whether a pair's totals may be undominated among those within some room in each column. */
    static Predicate<double[]> of(
            List<Front.State> states, List<Stage.Choice> choices, double[] room, int top, Runnable checkpoint) {
        if (top > 1 || room.length > 2 || (long) states.size() * choices.size() < FEW_PAIRS) {
            return totals -> true;
        }
        PairScreen screen = new PairScreen(states, choices, room);
        for (Front.State state : states) {
            checkpoint.run();
            for (Stage.Choice choice : choices) {
                screen.enter(state.totals, choice.totals);
            }
        }
        screen.spread();
        return screen::passes;
    }

    private void enter(double[] a, double[] b) {
        double row = Math.ceil((a[0] + b[0] - origin[0]) / step[0]);
        double column = hazard == 1 ? 0 : Math.ceil((a[1] + b[1] - origin[1]) / step[1]);
        if (row < points[0] && column < points[1]) {
            int at = (int) (row * points[1] + column);
            least[at] = Math.min(least[at], a[hazard] + b[hazard]);
        }
    }

    private void spread() {
        for (int at = 0; at < least.length; at++) {
            least[at] = at % points[1] == 0 ? least[at] : Math.min(least[at], least[at - 1]);
            least[at] = at < points[1] ? least[at] : Math.min(least[at], least[at - points[1]]);
        }
    }

    private boolean passes(double[] totals) {
        int row = (int) ((totals[0] - origin[0]) / step[0]);
        int column = hazard == 1 ? 0 : (int) ((totals[1] - origin[1]) / step[1]);
        return totals[hazard] <= least[row * points[1] + column];
    }
}
