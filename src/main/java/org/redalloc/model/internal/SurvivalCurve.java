package org.redalloc.model.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.MeanLife;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;

/** A design's reliability as a function of time. It keeps work from one time to the next, and serves one thread. */
public final class SurvivalCurve {
    private final SystemModel model;
    private final List<Group> groups;
    private final List<DoubleFunction<Outcome[]>> curves = new ArrayList<>();

    /** Takes a group for each subsystem, in order. */
    public SurvivalCurve(SystemModel model, List<Group> groups) {
        this.model = model;
        this.groups = groups;
    }

    public Probability at(double time) {
        Outcome[][] outcomes = new Outcome[groups.size()][];
        for (int i = 0; i < outcomes.length; i++) {
            if (i == curves.size()) {
                curves.add(model.subsystem(i).curve(groups.get(i)));
            }
            outcomes[i] = curves.get(i).apply(time);
        }
        return model.probability(outcomes);
    }

    /**
     * Returns the mean time to failure, which is infinite only if the system may never fail.
     *
     * @throws SizeLimitException if it is finite but cannot be computed
     */
    public double meanLife() {
        // A switch that never changes over may keep lasting units from ever running.
        if (mayLastForever()
                && IntStream.range(0, model.size())
                        .allMatch(i -> model.subsystem(i)
                                        .spec()
                                        .changeover()
                                        .onDemand()
                                        .reliability()
                                > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double mean = solved().orElseGet(() -> MeanLife.of(time -> at(time).reliability(), model.missionTime()));
        if (Double.isNaN(mean) && !mayLastForever()) {
            throw new SizeLimitException("the lifetimes reach past 1e300, beyond what can be computed");
        }
        return Double.isNaN(mean) ? Double.POSITIVE_INFINITY : mean;
    }

    /** The mean life of a system that is one Markov chain is a linear solve. */
    private OptionalDouble solved() {
        if (groups.size() > 1
                || model.hasCopies()
                || model.probability(new Outcome[][] {{Outcome.FAILED}}).reliability() > 0) {
            return OptionalDouble.empty();
        }
        double mean = 0;
        for (int scenario = 0; scenario < model.shares().length; scenario++) {
            OptionalDouble own = model.subsystem(0).meanLife(groups.get(0), scenario);
            if (own.isEmpty()) {
                return own;
            }
            mean += model.shares()[scenario] * own.getAsDouble();
        }
        return OptionalDouble.of(mean);
    }

    private boolean mayLastForever() {
        Outcome[][] atTheEnd = new Outcome[groups.size()][model.shares().length];
        for (int i = 0; i < atTheEnd.length; i++) {
            for (int scenario = 0; scenario < atTheEnd[i].length; scenario++) {
                atTheEnd[i][scenario] =
                        model.subsystem(i).mayLastForever(groups.get(i), scenario) ? Outcome.PERFECT : Outcome.FAILED;
            }
        }
        return model.probability(atTheEnd).reliability() > 0;
    }
}
