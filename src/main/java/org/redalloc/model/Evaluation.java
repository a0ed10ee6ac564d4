package org.redalloc.model;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.internal.SystemState;

/**
 * The verdict on one design. Only {@link Evaluator} makes one. Its probabilities are those of the problem's {@link Measure}:
 * where that is availability, {@link #reliability} is the availability.
 */
public final class Evaluation {
    private final Design design;
    private final List<Probability> subsystems;
    private final Map<String, BigDecimal> resources;
    private final List<Violation> violations;
    private final SystemState state;

    static {
        SystemState.OF_EVALUATION.grant(Evaluation.class, evaluation -> evaluation.state);
    }

    Evaluation(Design design, SystemState state, Map<String, BigDecimal> resources, List<Violation> violations) {
        this.state = state;
        this.design = design;
        this.resources = Collections.unmodifiableMap(resources);
        this.violations = List.copyOf(violations);
        subsystems = IntStream.range(0, design.allocations().size())
                .mapToObj(state::probability)
                .toList();
    }

    /** Returns the design, with its allocations in the order of the problem's subsystems. */
    public Design design() {
        return design;
    }

    /** Returns the probabilities that the system does and does not work. */
    public Probability survival() {
        return state.probability();
    }

    /** Returns the probability that the system works. */
    public double reliability() {
        return survival().reliability();
    }

    /** Returns the probability that the system fails, with its digits however small it is. */
    public double unreliability() {
        return survival().unreliability();
    }

    /** Returns the survival of each subsystem, in the problem's order. Where there are copies, it is that of one. */
    public List<Probability> subsystems() {
        return subsystems;
    }

    /** Returns the exact total of each of the problem's resources. */
    public Map<String, BigDecimal> resources() {
        return resources;
    }

    /** Returns the total of one resource, which is zero if nothing uses it. */
    public BigDecimal total(String resource) {
        return resources.getOrDefault(resource, BigDecimal.ZERO);
    }

    /** Returns exactly what one subsystem takes of a resource, its switch and all its copies included. Subsystems are in the problem's order. */
    public BigDecimal use(int subsystem, String resource) {
        return state.uses(subsystem).getOrDefault(resource, BigDecimal.ZERO);
    }

    /** Returns the exact total cost. */
    public BigDecimal cost() {
        return total(Problem.COST);
    }

    /** Returns how often and how long the system is down. It takes availability, repair times, and no load curve. */
    public Optional<Outages> outages() {
        return state.failureFrequency().stream()
                .mapToObj(frequency ->
                        new Outages(frequency, share(reliability(), frequency), share(unreliability(), frequency)))
                .findFirst();
    }

    private static double share(double time, double frequency) {
        return time == 0 ? 0 : time / frequency;
    }

    /** Returns a sentence for each constraint that the design breaks. */
    public List<String> violations() {
        return violations.stream().map(Violation::text).toList();
    }

    /** Returns the same constraints, each with its kind. */
    public List<Violation> violated() {
        return violations;
    }

    /** Returns whether the design keeps every constraint. */
    public boolean isFeasible() {
        return violations.isEmpty();
    }
}
