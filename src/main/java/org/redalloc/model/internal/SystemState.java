package org.redalloc.model.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.Regime;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.structure.internal.Hierarchy;

/** A system with one design in it, and the figures that follow from that. Safe to share. */
public final class SystemState {
    public static final Accessor<SystemState> OF_EVALUATION = new Accessor<>();

    /** The most minimal cut sets that can be listed. Each takes a search that must pass by all those before it. */
    public static final int MAX_CUT_SETS = 1000;

    private final SystemModel model;
    private final List<Group> groups;
    private final Outcome[][] outcomes;
    private final Probability survival;
    private volatile @Nullable List<Sensitivities> sensitivities;

    private volatile double @Nullable [] frequencies;

    /** In one scenario: each node's outcome and its importance to its own level, and how one copy of each level fares. */
    private record Sensitivities(List<Outcome> nodes, List<double[]> local, List<Probability> copies) {}

    /** Takes a model with the design's numbers of copies, and a group for each subsystem, in order. */
    public SystemState(SystemModel model, List<Group> groups) {
        this.model = model;
        this.groups = groups;
        outcomes = outcomesWith(UnaryOperator.identity());
        survival = model.probability(outcomes);
    }

    /** Takes an {@code Evaluation}, which this package lies below. */
    public static SystemState of(Object evaluation) {
        return OF_EVALUATION.of(evaluation);
    }

    private Outcome[][] outcomesWith(UnaryOperator<SubsystemModel> change) {
        Outcome[][] found = new Outcome[groups.size()][];
        for (int i = 0; i < found.length; i++) {
            SubsystemModel subsystem = change.apply(model.subsystem(i));
            Group group = groups.get(i);
            found[i] = model.about(i, () -> subsystem.outcomes(group));
        }
        return found;
    }

    public SystemModel model() {
        return model;
    }

    public List<Group> groups() {
        return groups;
    }

    public Group group(int subsystem) {
        return groups.get(subsystem);
    }

    /** Returns exactly what a subsystem takes of each resource that it uses, in all its copies. */
    public Map<String, BigDecimal> uses(int subsystem) {
        Map<String, BigDecimal> uses = model.subsystem(subsystem).uses().of(groups.get(subsystem));
        uses.replaceAll((resource, each) -> each.multiply(model.instances(subsystem)));
        return uses;
    }

    /** Returns how many units a subsystem has in all its copies. */
    public BigDecimal units(int subsystem) {
        return model.instances(subsystem)
                .multiply(BigDecimal.valueOf(groups.get(subsystem).units()));
    }

    /** Returns whether a subsystem has a unit that is not needed while all work. */
    public boolean hasSpare(int subsystem) {
        return units(subsystem).signum() > 0 && model.subsystem(subsystem).hasSpare(groups.get(subsystem));
    }

    /** Returns the outcomes by subsystem and scenario. The arrays must not be changed. */
    public Outcome[][] outcomes() {
        return outcomes;
    }

    /** Returns the probability that the system works. */
    public Probability probability() {
        return survival;
    }

    /** Returns the probability that one subsystem works. */
    public Probability probability(int subsystem) {
        Outcome[] own = outcomes[subsystem];
        return own.length == 1 ? own[0].probability() : model.mean(scenario -> own[scenario].probability());
    }

    /** Returns the probability that one copy of a copied level works. */
    public Probability ofOneCopy(int level) {
        return model.mean(scenario -> sensitivities(scenario).copies.get(level));
    }

    /** Returns the probability that enough copies of a copied level work. */
    public Probability ofVote(int level) {
        return model.mean(scenario ->
                sensitivities(scenario).nodes.get(groups.size() + level).probability());
    }

    /** Returns the probability that the system would work with the same units, if each subsystem's model were changed. */
    public Probability probabilityWith(UnaryOperator<SubsystemModel> change) {
        return model.probability(outcomesWith(change));
    }

    private Sensitivities sensitivities(int scenario) {
        List<Sensitivities> known = sensitivities;
        if (known == null) {
            known = new ArrayList<>();
            Hierarchy hierarchy = model.hierarchy();
            for (int each = 0; each < model.shares().length; each++) {
                Outcome[] nodes = model.ofNodes(SystemModel.in(each, outcomes));
                known.add(new Sensitivities(
                        List.of(nodes),
                        List.of(hierarchy.localSensitivities(nodes)),
                        IntStream.range(0, hierarchy.copied())
                                .mapToObj(level -> hierarchy.ofOneCopy(level, nodes))
                                .toList()));
            }
            sensitivities = known;
        }
        return known.get(scenario);
    }

    /** Returns how much likelier the system is to fail with one outcome of a subsystem, in all its copies, than with another. */
    private double rise(int scenario, int subsystem, Outcome worse, Outcome better) {
        Sensitivities known = sensitivities(scenario);
        int node = subsystem;
        Outcome[] ends = {worse, better};
        // One copy of a level is linear in each member, and its vote is not.
        for (int level : model.hierarchy().around(subsystem)) {
            Probability copy = known.copies.get(level);
            for (int end = 0; end < ends.length; end++) {
                double change = known.local.get(node)[0]
                        * (ends[end].open() - known.nodes.get(node).open());
                ends[end] = Outcome.of(model.votes()
                        .get(level)
                        .of(new Probability(
                                Math.max(0, copy.reliability() - change), Math.max(0, copy.unreliability() + change))));
            }
            node = groups.size() + level;
        }
        double[] slope = known.local.get(node);
        return slope[0] * (ends[0].open() - ends[1].open()) + slope[1] * (ends[0].shorted() - ends[1].shorted());
    }

    /** Returns how much likelier the system is to fail when a subsystem has failed, in all its copies, than when it works. */
    public double birnbaum(int subsystem) {
        double sum = 0;
        for (int scenario = 0; scenario < model.shares().length; scenario++) {
            Outcome outcome = SystemModel.in(scenario, outcomes[subsystem]);
            // A subsystem with two failure modes has failed in each in proportion to its probability.
            double shortShare = outcome.shorted() == 0 ? 0 : outcome.shorted() / outcome.failed();
            sum += model.shares()[scenario]
                    * rise(scenario, subsystem, new Outcome(0, 1 - shortShare, shortShare), Outcome.PERFECT);
        }
        return sum;
    }

    /** Returns the probability that the system fails, and would not if one subsystem had worked. */
    public double risk(int subsystem) {
        return gain(subsystem, new Outcome[] {Outcome.PERFECT});
    }

    /** Returns by how much the system's probability of working rises if a subsystem has other outcomes. */
    public double gain(int subsystem, Outcome[] instead) {
        double sum = 0;
        for (int scenario = 0; scenario < model.shares().length; scenario++) {
            Outcome now = SystemModel.in(scenario, outcomes[subsystem]);
            sum += model.shares()[scenario] * rise(scenario, subsystem, now, SystemModel.in(scenario, instead));
        }
        return sum;
    }

    /** Returns how often the system fails in the long run, which is the sum of the {@link #failureFrequencies}. */
    public OptionalDouble failureFrequency() {
        return failureFrequencies().stream().flatMapToDouble(Arrays::stream).reduce(Double::sum);
    }

    /**
     * Returns how often each subsystem takes the system down: its own failure frequency times the Birnbaum importance of each copy.
     * There are none without repair times, or under a load curve, whose changes of load are not timed. The array must not
     * be changed.
     */
    public Optional<double[]> failureFrequencies() {
        if (frequencies == null
                && model.subsystem(0).spec().regime() == Regime.LONG_RUN
                && model.shares().length == 1) {
            double[] found = new double[groups.size()];
            double[][] slopes = model.slopes(SystemModel.in(0, outcomes));
            for (int i = 0; i < found.length; i++) {
                if (outcomes[i][0].working() > 0 && slopes[i][0] > 0) {
                    OptionalDouble own = model.subsystem(i).failureFrequency(groups.get(i));
                    if (own.isEmpty()) {
                        return Optional.empty();
                    }
                    found[i] = own.getAsDouble() * slopes[i][0];
                }
            }
            frequencies = found;
        }
        return Optional.ofNullable(frequencies);
    }
}
