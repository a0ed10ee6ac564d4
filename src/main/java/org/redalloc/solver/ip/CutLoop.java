package org.redalloc.solver.ip;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.redalloc.solver.bounds.RootBound;
import org.redalloc.solver.local.LocalSearch;
import org.redalloc.solver.program.IntegerProgram;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;

/**
 * Gets exact answers from a solver with tolerances. The program is always a relaxation, with its floor loosened by far
 * more than the tolerance. Each answer is evaluated exactly and then cut off, and the program is solved again until its
 * bound, less the tolerance, leaves no room for a better design. A second phase then breaks ties the same way.
 */
final class CutLoop {
    private static final double TOLERANCE = 1e-6;

    /** More near ties than this are not worth telling apart one solve at a time. */
    private static final int MAX_CUTS = 200;

    private final SearchSpace space;
    private final Option[][] tables;
    private final Ranking ranking;
    private final String backend;
    private final List<int[]> seen = new ArrayList<>();

    CutLoop(SearchSpace space, Option[][] tables, Ranking ranking, String backend) {
        this.space = space;
        this.tables = tables;
        this.ranking = ranking;
        this.backend = backend;
    }

    /** Returns whether the ranking is proven. */
    boolean run() {
        if (!ranking.goal.minimizesUse || !space.isSeries) {
            // A first design sets the scale on which unreliability must be precise.
            LocalSearch local = new LocalSearch(space, ranking, new SplittableRandom(1));
            local.improve(local.smallest());
        }
        // The solver gives no bound at all if it is stopped early.
        RootBound.raise(space, tables, ranking);
        return phase(true) && (!ranking.isFull() || phase(false));
    }

    /** Minimises the objective, or else the tie-break among designs that tie with the last on the list. */
    private boolean phase(boolean primary) {
        boolean minimizesUse = ranking.goal.minimizesUse == primary;
        while (seen.size() < MAX_CUTS + ranking.top()) {
            space.checkpoint();
            Optional<Candidate> last =
                    ranking.isFull() ? Optional.of(ranking.leaders().get(ranking.top() - 1)) : Optional.empty();
            double[] budgets = ranking.goal.limits.clone();
            double hazard = ranking.goal.allowedHazard;
            if (last.isPresent()) {
                if (minimizesUse || !primary) {
                    budgets[0] = last.get().use[0] - (minimizesUse ? 1 : 0);
                }
                if (!minimizesUse || !primary) {
                    hazard = last.get().hazard;
                }
                if (!minimizesUse && hazard == 0) {
                    return true;
                }
            }
            double riskLimit = IntegerProgram.riskOf(space, hazard);
            double reference = riskLimit < Double.POSITIVE_INFINITY ? Math.max(riskLimit, 1e-280) : 1;
            IntegerProgram program = new IntegerProgram(space, tables, reference);
            MipRun.Result result = new MipRun(space, backend, program)
                    .solve(minimizesUse, budgets, riskLimit / reference + TOLERANCE, cuts(program));
            double bound =
                    minimizesUse ? result.bound() * (1 - 1e-9) - TOLERANCE : (result.bound() - TOLERANCE) * reference;
            result.chosen().ifPresent(chosen -> accept(program, chosen));
            if (primary) {
                ranking.raiseBound(
                        minimizesUse || space.isSeries ? bound : -Math.log1p(-Math.min(bound, 1 - TOLERANCE)));
            }
            if (!result.finished()) {
                return false;
            }
            if (result.chosen().isEmpty() || (ranking.isFull() && leavesNoRoom(bound, minimizesUse))) {
                return true;
            }
        }
        return false;
    }

    private boolean leavesNoRoom(double bound, boolean onUse) {
        Candidate last = ranking.leaders().get(ranking.top() - 1);
        return onUse ? Math.ceil(bound) >= last.use[0] : bound >= IntegerProgram.riskOf(space, last.hazard);
    }

    private void accept(IntegerProgram program, BitSet chosen) {
        int[] picks = new int[tables.length];
        Option[] options = new Option[tables.length];
        for (int layer = 0; layer < tables.length; layer++) {
            picks[layer] = chosen.nextSetBit(program.variable(layer, 0)) - program.variable(layer, 0);
            options[layer] = tables[layer][picks[layer]];
        }
        seen.add(picks);
        ranking.offer(options);
    }

    private List<IntegerProgram.Row> cuts(IntegerProgram program) {
        return seen.stream()
                .map(picks -> new IntegerProgram.Row(
                        "cut",
                        IntStream.range(0, picks.length)
                                .mapToObj(layer -> new IntegerProgram.Term(program.variable(layer, picks[layer]), 1))
                                .toList(),
                        false,
                        picks.length - 1))
                .toList();
    }
}
