package org.redalloc.solver.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.Goal;
import org.redalloc.solver.space.GroupSlot;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.Risks;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;
import org.redalloc.solver.space.SlotOption;

/**
 * Repairs a design and improves it until no change in one or two subsystems helps. Changes are ranked by each
 * subsystem's importance, which predicts a single change exactly, and are then checked. Every design that it settles
 * on goes to the ranking. Not safe for use by several threads.
 */
public final class LocalSearch {
    /** Pairs of changes are tried among at most this many subsystems at a time. */
    private static final int WINDOW = 24;

    private static final int CHECKED = 4;
    private static final double CLOSE = 1.5;
    private static final double SLIGHT = 1e-2;

    /** Where the share of the floor that is met has stopped moving, this much of the risk still tells designs apart. */
    private static final double NUDGE = 1e-12;
    /** The burden of a change that takes nothing, which then ranks by its gain alone. */
    private static final double LEAST_BURDEN = 1e-12;

    private final SearchSpace space;
    private final Ranking ranking;
    private final Goal goal;
    private final Neighbours neighbours;
    private final RandomGenerator random;
    private final double allowedRisk;

    /** Among grades, slight gains go on for thousands of steps, which a search that must be quick leaves to others. */
    private final boolean isRough;

    /** How good a design is: first by how far it breaks constraints, then by the objective, then by the tie-break. */
    public record Merit(double violation, double objective, double tie) implements Comparable<Merit> {
        @Override
        public int compareTo(Merit other) {
            int order = Double.compare(violation, other.violation);
            order = order != 0 ? order : Double.compare(objective, other.objective);
            return order != 0 ? order : Double.compare(tie, other.tie);
        }
    }

    /** A change of one subsystem's option, and what it adds to the risk and to each resource. */
    private static final class Move {
        final int layer;
        final SlotOption option;
        final double risk;
        final double[] use;
        double rank;

        /** Among moves of one rank, the longer goes first. */
        double length;

        Move(int layer, SlotOption from, SlotOption option, double risk) {
            this.layer = layer;
            this.option = option;
            this.risk = risk;
            use = option.use.clone();
            for (int r = 0; r < use.length; r++) {
                use[r] -= from.use[r];
            }
        }
    }

    private record Pair(Move first, Move second, Merit predicted) {}

    public LocalSearch(SearchSpace space, Ranking ranking, RandomGenerator random) {
        this(space, ranking, random, Double.POSITIVE_INFINITY);
    }

    /** Takes about how many nanoseconds it may spend on evaluating groups. */
    LocalSearch(SearchSpace space, Ranking ranking, RandomGenerator random, double effort) {
        this.space = space;
        this.ranking = ranking;
        this.random = random;
        goal = ranking.goal;
        neighbours = new Neighbours(space, effort);
        isRough =
                effort < Double.POSITIVE_INFINITY && Arrays.stream(space.slots).anyMatch(Slot::hasGrades);
        allowedRisk = space.isSeries ? goal.allowedHazard : goal.allowedUnreliability;
    }

    public SlotOption[] smallest() {
        return neighbours.smallest();
    }

    /** Returns an option a few random changes away. */
    public SlotOption shake(int layer, SlotOption option) {
        SlotOption shaken = option;
        for (int step = random.nextInt(3); step >= 0; step--) {
            List<SlotOption> around = neighbours.of(layer, shaken);
            shaken = around.isEmpty() ? shaken : around.get(random.nextInt(around.size()));
        }
        return shaken;
    }

    /** Shakes a few subsystems and improves again, for some rounds, going on from any result that is no worse. */
    public void iterate(SlotOption[] start, int rounds) {
        Candidate best = improve(start);
        for (int round = 0; round < rounds; round++) {
            SlotOption[] options = best.options.clone();
            for (int shaken = 2 + random.nextInt(3); shaken > 0; shaken--) {
                int layer = random.nextInt(options.length);
                options[layer] = shake(layer, options[layer]);
            }
            Candidate next = improve(options);
            best = merit(next).compareTo(merit(best)) <= 0 ? next : best;
        }
    }

    public Candidate improve(SlotOption[] start) {
        Candidate design = space.candidate(start);
        while (!goal.fits(design.use)) {
            Candidate smaller = greedily(design, true);
            if (smaller == design) {
                break;
            }
            design = smaller;
        }
        while (!goal.minimizesUse || risk(design) > allowedRisk) {
            Candidate larger = greedily(design, false);
            if (risk(larger) >= risk(design)) {
                break;
            }
            design = larger;
            ranking.offer(design);
        }
        for (int misses = 0; misses <= Math.min(8, (start.length - 1) / WINDOW); ) {
            ranking.offer(design);
            Candidate better = exchange(design);
            boolean isSlight = isRough
                    && Math.abs(goal.objective(better) - goal.objective(design)) < SLIGHT * goal.objective(design)
                    && goal.isMetBy(design);
            misses = better == design || isSlight ? misses + 1 : 0;
            design = better;
        }
        ranking.offer(design);
        return design;
    }

    /** Returns a measure of unreliability to which one subsystem's change adds a known amount. */
    private double risk(Candidate design) {
        if (!space.isSeries) {
            return design.unreliability();
        }
        return Double.isFinite(design.hazard)
                ? design.hazard
                : Arrays.stream(design.options)
                        .mapToDouble(option -> Risks.capped(option.hazard))
                        .sum();
    }

    public Merit merit(Candidate design) {
        return merit(design.use, risk(design));
    }

    private Merit merit(double[] use, double risk) {
        double violation = excess(use) + (risk > allowedRisk ? 1 - allowedRisk / risk + NUDGE * risk : 0);
        return goal.minimizesUse ? new Merit(violation, use[0], risk) : new Merit(violation, risk, use[0]);
    }

    private double excess(double[] use) {
        double excess = 0;
        for (int r = 0; r < use.length; r++) {
            if (use[r] > goal.limits[r]) {
                excess += 10 * (use[r] - goal.limits[r]) / (goal.limits[r] + 1);
            }
        }
        return excess;
    }

    private List<Move> moves(Candidate design, int[] layers) {
        space.checkpoint();
        Risks risks = new Risks(space, layer -> design.options[layer].outcomes);
        List<Move> moves = new ArrayList<>();
        for (int layer : layers) {
            SlotOption from = design.options[layer];
            for (SlotOption to : neighbours.of(layer, from)) {
                moves.add(new Move(layer, from, to, risks.of(layer, to) - risks.of(layer, from)));
            }
        }
        return moves;
    }

    private static double[] plus(double[] use, Move move, double[] into) {
        for (int r = 0; r < use.length; r++) {
            into[r] = use[r] + move.use[r];
        }
        return into;
    }

    /** Makes the changes that shed excess at the least risk, or shed risk for the least use; many in a large system. */
    private Candidate greedily(Candidate design, boolean shrinking) {
        double[] use = design.use.clone();
        double[] after = new double[use.length];
        List<Move> useful = new ArrayList<>();
        for (Move move : moves(design, IntStream.range(0, design.options.length).toArray())) {
            double shed = excess(use) - excess(plus(use, move, after));
            if (shrinking ? shed > 0 : move.risk < 0 && shed >= 0) {
                move.rank = move.risk / (shrinking ? shed : Math.max(LEAST_BURDEN, burden(move, use)));
                if (space.slots[move.layer] instanceof GroupSlot slot && slot.types > Neighbours.MOST_TYPES) {
                    // In a wide catalogue the shortest step always ranks best, so ranks that are close count as one.
                    move.rank = Math.copySign(
                            Math.pow(CLOSE, Math.rint(Math.log(Math.abs(move.rank)) / Math.log(CLOSE))), move.rank);
                    move.length = Math.abs(move.risk);
                }
                useful.add(move);
            }
        }
        useful.sort(Comparator.<Move>comparingDouble(move -> move.rank).thenComparingDouble(move -> -move.length));
        SlotOption[] options = design.options.clone();
        double risk = risk(design);
        int made = 0;
        for (Move move : useful) {
            boolean done = shrinking ? goal.fits(use) : goal.minimizesUse && risk <= allowedRisk;
            if (done || made > options.length / 16) {
                break;
            }
            double shed = excess(use) - excess(plus(use, move, after));
            if (options[move.layer] == design.options[move.layer] && (shrinking ? shed > 0 : shed >= 0)) {
                options[move.layer] = move.option;
                plus(use, move, use);
                risk += move.risk;
                made++;
            }
        }
        return made == 0 ? design : space.candidate(options);
    }

    /** Weighs each resource by how scarce it has become. */
    private double burden(Move move, double[] use) {
        double burden = goal.minimizesUse ? move.use[0] / (use[0] + 1) : 0;
        for (int r = 0; r < use.length; r++) {
            double limit = goal.limits[r] + 1;
            burden += move.use[r] / limit * Math.pow((use[r] + 1) / limit, 4);
        }
        return burden;
    }

    private Candidate exchange(Candidate design) {
        int count = design.options.length;
        List<Move> moves = moves(
                design,
                count <= WINDOW
                        ? IntStream.range(0, count).toArray()
                        : random.ints(0, count).distinct().limit(WINDOW).toArray());
        Merit current = merit(design);
        for (Pair pair : promising(design, moves, current)) {
            SlotOption[] options = design.options.clone();
            options[pair.first().layer] = pair.first().option;
            options[pair.second().layer] = pair.second().option;
            Candidate changed = space.candidate(options);
            if (merit(changed).compareTo(current) < 0) {
                return changed;
            }
        }
        return design;
    }

    /** Returns the few best predicted pairs. A move paired with itself is a single move. */
    private List<Pair> promising(Candidate design, List<Move> moves, Merit current) {
        List<Pair> best = new ArrayList<>();
        Merit bar = current;
        double risk = risk(design);
        double[] afterFirst = new double[design.use.length];
        double[] afterBoth = new double[design.use.length];
        for (int i = 0; i < moves.size(); i++) {
            Move first = moves.get(i);
            plus(design.use, first, afterFirst);
            for (int j = i; j < moves.size(); j++) {
                Move second = moves.get(j);
                double predictedRisk = risk + first.risk + (j == i ? 0 : second.risk);
                boolean hopeless =
                        bar.violation() == 0 && predictedRisk > (goal.minimizesUse ? allowedRisk : bar.objective());
                if (hopeless || (j > i && second.layer == first.layer)) {
                    continue;
                }
                Merit predicted = merit(j == i ? afterFirst : plus(afterFirst, second, afterBoth), predictedRisk);
                if (predicted.compareTo(bar) < 0) {
                    best.add(new Pair(first, second, predicted));
                    best.sort(Comparator.comparing(Pair::predicted));
                    if (best.size() > CHECKED) {
                        bar = best.remove(CHECKED).predicted();
                    }
                }
            }
        }
        return best;
    }
}
