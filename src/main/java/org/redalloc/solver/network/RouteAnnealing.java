package org.redalloc.solver.network;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.redalloc.internal.IntKey;
import org.redalloc.solver.space.Goal;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;

/**
 * Simulated annealing that swaps whole routes, which no change of a unit or two can do. A step of
 * {@link RuinAndRecreate} takes a short walk of links out of the design, repairs it along randomly weighted shortest
 * paths, and greedily drops what it can spare. After the first cooling, most steps start instead from a crossover in
 * the {@link ElitePool}. It proves nothing. Not safe for use by several threads.
 */
final class RouteAnnealing {
    /** Steps in the first cooling. Each later one is longer by as many. */
    private static final int COOLING = 150;

    /** The temperature at each end of a cooling, in units of {@link #energyScale}. */
    private static final double FIRST_TEMPERATURE = 0.4;

    private static final double LAST_TEMPERATURE = 0.04;

    /** When reliability is maximised, a link is taken to be worth this much of the logarithm of unreliability. */
    private static final double HAZARD_PER_LINK = 0.4;

    /** Going over a limit by 1% counts as this many links. */
    private static final double OVERSHOOT = 1;

    /** A limited resource's price moves by this factor in a step, and stays within the range. */
    private static final double PRICE_STEP = 1.05;

    private static final double PRICE_RANGE = 50;
    private static final double MOST_NOISE = 3;

    /**
     * Reliability to spare will pay for the next saving. Cost grows about in proportion to the nines, and it is credited
     * at this share of that rate.
     */
    private static final double SPARE_CREDIT = 0.5;

    /** A step gives up after this many repairs that buy nothing. */
    private static final int MOST_MISSES = 8;

    private static final int MOST_REMEMBERED = 10_000;

    private final OptionIndex index;
    private final Ranking ranking;
    private final Goal goal;
    private final RandomGenerator random;
    private final RuinAndRecreate moves;
    private final double energyScale;

    /** For each resource, the mean use of the options that are one step above the least reliable. */
    private final double[] typical;

    private final double[] scarcity;
    private final Set<IntKey> offered = new HashSet<>();
    private final ElitePool elites = new ElitePool();
    private int[] current;
    private double energy = Double.POSITIVE_INFINITY;
    private int[] best;
    private double leastEnergy = Double.POSITIVE_INFINITY;
    private int coolings = 1;
    private int age;

    RouteAnnealing(SearchSpace space, Topology topology, OptionIndex index, Ranking ranking, long seed) {
        this.ranking = ranking;
        this.index = index;
        goal = ranking.goal;
        random = new SplittableRandom(seed);
        moves = new RuinAndRecreate(space, topology, index, goal, random);
        int[] oneStep = IntStream.range(0, index.layers)
                .map(layer -> Math.max(index.first[layer], index.last(layer) - 1))
                .toArray();
        typical = new double[goal.limits.length];
        Arrays.setAll(typical, r -> Math.max(1, index.use(oneStep, r)) / oneStep.length);
        scarcity = new double[typical.length];
        Arrays.setAll(scarcity, r -> isObjective(r) || goal.limits[r] < Double.POSITIVE_INFINITY ? 1 : 0);
        energyScale = goal.minimizesUse ? typical[0] : HAZARD_PER_LINK;
        current = bare();
        best = current;
    }

    private boolean isObjective(int resource) {
        return resource == 0 && goal.minimizesUse;
    }

    private int[] bare() {
        return IntStream.range(0, index.layers).map(index::last).toArray();
    }

    /** Goes on from a design, in place of one with no links. */
    void startFrom(SlotOption[] design) {
        for (int layer = 0; layer < design.length; layer++) {
            for (int option = index.first[layer]; option <= index.last(layer); option++) {
                current[layer] = SlotOption.compare(index.options[option].real(), design[layer].real()) == 0
                        ? option
                        : current[layer];
            }
        }
    }

    /** Takes some more steps, and offers the ranking whatever could get on its list. */
    void run(int steps) {
        for (int step = 0; step < steps; step++) {
            if (coolings > 1 && elites.canCross() && random.nextInt(3) > 0) {
                rework(elites.cross(current, random), random.nextInt(2));
            } else {
                anneal();
            }
        }
    }

    private void anneal() {
        double cooled = (double) age / (coolings * COOLING);
        double temperature = energyScale * FIRST_TEMPERATURE * Math.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, cooled);
        double reached = rework(current, random.nextInt(4) == 0 ? 2 : 1);
        if (reached <= energy - temperature * Math.log(random.nextDouble())) {
            current = moves.design.clone();
            energy = reached;
        }
        if (++age == coolings * COOLING) {
            age = 0;
            boolean afresh = coolings++ % 2 == 1;
            current = afresh ? bare() : best;
            energy = afresh ? Double.POSITIVE_INFINITY : leastEnergy;
        }
    }

    private double rework(int[] start, int walks) {
        double reached = step(start, walks);
        elites.offer(moves.design, reached);
        if (reached < leastEnergy) {
            best = moves.design.clone();
            leastEnergy = reached;
            // Even if designs with stand-ins fill the list, the best real one is wanted for the report.
            offer(best);
        }
        return reached;
    }

    /** Takes some walks out of a design, recreates it, and returns its energy. */
    private double step(int[] start, int walks) {
        for (int r = 0; r < typical.length; r++) {
            moves.prices[r] = scarcity[r] / typical[r];
        }
        moves.load(start);
        for (int walk = 0; walk < walks; walk++) {
            moves.ruinWalk(random.nextBoolean());
        }
        double upgradeShare = random.nextBoolean() ? 0 : random.nextDouble();
        double noise = random.nextBoolean() ? 0 : MOST_NOISE * random.nextDouble();
        if (goal.minimizesUse) {
            meetFloor(upgradeShare, noise);
        } else {
            spendBudget(upgradeShare, noise);
        }
        double unreliability = moves.unreliability();
        if (goal.fits(moves.use)
                && ranking.admitsUnreliability(moves.use[0], unreliability * (1 - SparseEvaluator.ROUNDING))) {
            offer(moves.design);
        }
        double overshoot = 0;
        for (int r = 0; r < typical.length; r++) {
            overshoot += Math.max(0, moves.use[r] - goal.limits[r]) / Math.max(1, goal.limits[r]);
        }
        double penalty = 100 * OVERSHOOT * overshoot * energyScale;
        if (!goal.minimizesUse) {
            return Math.log(Math.max(Double.MIN_NORMAL, unreliability)) + penalty;
        }
        if (unreliability > goal.allowedUnreliability) {
            return Double.POSITIVE_INFINITY;
        }
        double spare = 1 - unreliability / Math.max(Double.MIN_NORMAL, goal.allowedUnreliability);
        return moves.use[0] * (1 - SPARE_CREDIT * spare / Math.max(1, -Math.log(goal.allowedUnreliability))) + penalty;
    }

    private void meetFloor(double upgradeShare, double noise) {
        double allowed = goal.allowedUnreliability;
        int misses = 0;
        while (moves.unreliability() > allowed && misses < MOST_MISSES) {
            misses += moves.repair(upgradeShare) ? 0 : 1;
        }
        double lossOffset = allowed * Math.pow(1e-3, random.nextDouble());
        while (moves.downgradeBest(allowed, lossOffset, noise)) {
            // Each change lowers the price, so this ends.
        }
        reprice();
    }

    private void spendBudget(double upgradeShare, double noise) {
        int misses = 0;
        for (int beyond = random.nextInt(3); beyond >= 0 && misses < MOST_MISSES; ) {
            if (random.nextInt(4) == 0 || !moves.repair(upgradeShare)) {
                moves.addDetour();
                misses++;
            }
            beyond -= goal.fits(moves.use) || moves.unreliability() == 1 ? 0 : 1;
        }
        reprice();
        double lossOffset = moves.unreliability() * Math.pow(1e-3, random.nextDouble());
        while (!goal.fits(moves.use) && moves.downgradeBest(1, lossOffset, noise)) {
            // Each change lowers the price, so this ends.
        }
        while (moves.downgradeBest(moves.unreliability() * (1 + SparseEvaluator.ROUNDING), lossOffset, 0)) {
            // What no longer helps is dropped.
        }
        while (moves.upgradeWithinLimits()) {
            // Each change lowers the unreliability, so this ends.
        }
    }

    /** Raises the price of each limited resource that the design takes too much of, and lowers the others. */
    private void reprice() {
        for (int r = 0; r < scarcity.length; r++) {
            if (!isObjective(r) && scarcity[r] > 0) {
                double moved = moves.use[r] > goal.limits[r] ? scarcity[r] * PRICE_STEP : scarcity[r] / PRICE_STEP;
                scarcity[r] = Math.max(1 / PRICE_RANGE, Math.min(PRICE_RANGE, moved));
            }
        }
    }

    /** The ranking evaluates on the whole diagram, which is too slow to repeat each time that a design comes round. */
    private void offer(int[] design) {
        if (offered.size() == MOST_REMEMBERED) {
            offered.clear();
        }
        if (offered.add(new IntKey(design.clone()))) {
            ranking.offer(index.options(design));
        }
    }
}
