package org.redalloc.solver.space;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.internal.Outcome;

/**
 * What each subsystem adds to a design's risk, with the others held as they are. In series that is its hazard, and
 * otherwise its probability of failing times its Birnbaum importance, which adds to the unreliability.
 */
public final class Risks {
    /** A subsystem that is certain to fail counts as this, so that mending one of several is seen as progress. */
    private static final double WORST_HAZARD = 1000;

    private final SearchSpace space;

    /** By scenario, layer, and way of failing. */
    private final double[][][] importance;

    /** Takes each layer's outcome in each scenario. */
    public Risks(SearchSpace space, IntFunction<Outcome[]> design) {
        this.space = space;
        importance = new double[space.isSeries ? 0 : space.shares.length][][];
        Arrays.setAll(importance, s -> space.diagram.sensitivities(layer -> SystemModel.in(s, design.apply(layer))));
    }

    Risks(SearchSpace space, double[][][] importance) {
        this.space = space;
        this.importance = importance;
    }

    /** Returns whether its risks are hazards, and not parts of the unreliability. */
    public boolean areHazards() {
        return importance.length == 0;
    }

    public double of(int layer, Outcome[] outcomes) {
        if (areHazards()) {
            return capped(outcomes[0].probability().hazard());
        }
        double risk = 0;
        for (int scenario = 0; scenario < importance.length; scenario++) {
            Outcome outcome = SystemModel.in(scenario, outcomes);
            double[] rise = importance[scenario][layer];
            risk += space.shares[scenario] * (rise[0] * outcome.open() + rise[1] * outcome.shorted());
        }
        return risk;
    }

    public double of(int layer, SlotOption option) {
        return areHazards() ? capped(option.hazard) : of(layer, option.outcomes);
    }

    public static double capped(double hazard) {
        return Math.min(hazard, WORST_HAZARD);
    }
}
