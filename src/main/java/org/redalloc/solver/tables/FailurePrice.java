package org.redalloc.solver.tables;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.space.Amounts;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.FlatDesign;
import org.redalloc.solver.space.Goal;
import org.redalloc.solver.space.GroupSlot;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.Risks;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;

/**
 * An estimate of the Lagrange multipliers: a weight for each resource and a price on risk, at which each subsystem's own
 * best choice among some real options just meets the goal. The structure is made linear around the last design chosen. It
 * proves nothing, and offers the designs that it meets to the ranking.
 */
final class FailurePrice {
    /** The price is sought within this factor of a typical one, by so many bisections. */
    private static final double RANGE = 1e12;

    private static final int BISECTIONS = 14;

    /** Where no price balances the goal, the last one rises by this factor. */
    private static final double RISE = 4;

    private final SearchSpace space;
    private final Ranking ranking;
    private final Goal goal;
    private final double[] weights;
    /** Gives the numbers of copies, which are those of the best design so far. */
    private FlatDesign layout;

    private Risks risks;
    private double price;

    FailurePrice(SearchSpace space, Ranking ranking) {
        this.space = space;
        this.ranking = ranking;
        goal = ranking.goal;
        weights = new double[goal.limits.length];
        Arrays.setAll(weights, r -> 1 / (goal.limits[r] + 1));
        Outcome[] good = {new Outcome(0.99, 0.01, 0)};
        layout = FlatDesign.ofFewestCopies(space);
        follow();
        risks = layout.risks(leaf -> good);
    }

    private void follow() {
        if (space.model.hasCopies()) {
            ranking.leaders().stream().findFirst().ifPresent(best -> layout = new FlatDesign(space, best.options));
        }
    }

    /** Returns what a subsystem's use and risk are worth together. */
    double priced(int leaf, double[] use, Outcome[] outcomes) {
        return layout.instances(leaf) * Amounts.burden(weights, use) + price * risks.of(leaf, outcomes);
    }

    /** Returns the least that a unit of a subsystem is worth. */
    double cheapestUnit(int leaf) {
        GroupSlot slot = space.leaves[leaf];
        double least = Double.POSITIVE_INFINITY;
        for (int type = 0; type < slot.types; type++) {
            least = Math.min(least, Amounts.burden(weights, slot.leastStep[type]));
        }
        return layout.instances(leaf) * least;
    }

    /** Sets the prices for some tables, and returns false if even their best options leave room for better ones. */
    boolean balance(SlotOption[][] tables) {
        if (goal.minimizesUse && price == 0) {
            weights[0] = 1 / (OptionTables.mostUse(tables)[0] + 1);
        }
        double[][] burdens = new double[tables.length][];
        double[][] losses = new double[tables.length][];
        for (int leaf = 0; leaf < tables.length; leaf++) {
            burdens[leaf] = new double[tables[leaf].length];
            losses[leaf] = new double[tables[leaf].length];
            for (int i = 0; i < tables[leaf].length; i++) {
                burdens[leaf][i] = layout.instances(leaf) * Amounts.burden(weights, tables[leaf][i].use);
                losses[leaf][i] = risks.of(leaf, tables[leaf][i]);
            }
        }
        DoubleFunction<Candidate> choice = at -> choose(tables, burdens, losses, at);
        Candidate chosen = choice.apply(Double.MAX_VALUE / 1e6);
        double typical = 1 / Math.max(1e-280, Math.min(1, goal.minimizesUse ? goal.allowedHazard : chosen.hazard));
        boolean balanced = isEnough(chosen);
        if (balanced) {
            double low = Math.min(typical, price > 0 ? price : 1) / RANGE;
            price = typical * RANGE;
            for (int step = 0; step < BISECTIONS; step++) {
                space.checkpoint();
                double middle = Math.sqrt(low) * Math.sqrt(price);
                Candidate design = choice.apply(middle);
                boolean enough = isEnough(design);
                price = enough ? middle : price;
                low = enough ? low : middle;
                chosen = enough == goal.minimizesUse ? design : chosen;
            }
        } else {
            price = Math.min(typical * RANGE, Math.max(RISE * price, typical / RISE));
        }
        ranking.offer(chosen);
        adapt(chosen);
        return balanced;
    }

    /** Returns whether a design shows that the price need be no higher: it meets the floor, or spends more than it may. */
    private boolean isEnough(Candidate design) {
        return goal.minimizesUse ? design.hazard <= goal.allowedHazard : !goal.fits(design.use);
    }

    private Candidate choose(SlotOption[][] tables, double[][] burdens, double[][] losses, double at) {
        SlotOption[] design = new SlotOption[tables.length];
        for (int leaf = 0; leaf < design.length; leaf++) {
            int best = 0;
            for (int i = 1; i < burdens[leaf].length; i++) {
                best = burdens[leaf][i] - burdens[leaf][best] < at * (losses[leaf][best] - losses[leaf][i]) ? i : best;
            }
            design[leaf] = tables[leaf][best];
        }
        return layout.with(design);
    }

    /** A resource weighs more the nearer a design is to its limit. No subsystem counts as lost, lest it hide the others. */
    private void adapt(Candidate design) {
        int limited = 0;
        for (double limit : goal.limits) {
            limited += limit < Double.POSITIVE_INFINITY ? 1 : 0;
        }
        for (int r = goal.minimizesUse ? 1 : 0; r < weights.length && (goal.minimizesUse || limited > 1); r++) {
            weights[r] *= Math.max(0.5, Math.min(2, Math.pow((design.use[r] + 1) / (goal.limits[r] + 1), 4)));
        }
        Outcome doubtful = new Outcome(0.5, 0.5, 0);
        SlotOption[] options = new FlatDesign(space, design.options).options;
        follow();
        risks = layout.risks(leaf -> Arrays.stream(options[leaf].outcomes)
                .map(outcome -> outcome.working() < 0.5 ? doubtful : outcome)
                .toArray(Outcome[]::new));
    }
}
