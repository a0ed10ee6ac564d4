package org.redalloc.study;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.SubsystemModel;

/**
 * What to do next with a design: where it is weakest, which unit to add, and how much margin it has.
 *
 * <pre>{@code
 * Advice advice = Advice.on(problem, solution.best().orElseThrow().design());
 * advice.weakest().subsystem();
 * }</pre>
 */
public final class Advice {
    /** Past this factor, either way, a margin is as good as endless. */
    private static final double LARGEST_FACTOR = 1e30;

    /** The relative accuracy of the margin, and more halvings than it takes. */
    private static final double ACCURACY = 1e-10;

    private static final int MAX_STEPS = 200;

    private final Problem problem;
    private final Evaluation evaluation;
    private final SystemState state;
    private @Nullable Additions additions;

    /**
     * One more unit, and its effect.
     *
     * @param cost its price, in every copy, and that of the switch if it is the first unit to wait
     * @param gain by how much it raises the system's reliability or availability
     * @param after the design with it, which may pass a limit or a {@code max}
     */
    public record NextUnit(String subsystem, String component, BigDecimal cost, double gain, Evaluation after) {}

    /** What adds most to a subsystem's probability of failing. More units cure only the first. */
    public enum Bottleneck {
        /** Independent failures of its units. */
        UNITS,
        /** Changeovers to a standby unit that fail or take time. */
        SWITCH,
        /** Shocks that fail several units at once. */
        COMMON_CAUSE,
        /** Waiting for a repair crew. */
        CREWS,
        /** Failures in an active group that are not contained. */
        COVERAGE
    }

    /**
     * How much common cause a design can stand.
     *
     * @param beta the share of common failures above which the floor is missed; infinite if it never is
     * @param subsystems those that were given this share: they have a spare, and no common cause of their own
     * @param excluded those of that kind that stay independent, because their units have no model with a common cause
     */
    public record CommonCauseMargin(double beta, List<String> subsystems, List<String> excluded) {
        /** Copies the lists. */
        public CommonCauseMargin {
            subsystems = List.copyOf(subsystems);
            excluded = List.copyOf(excluded);
        }
    }

    private Advice(Problem problem, Evaluation evaluation) {
        this.problem = problem;
        this.evaluation = evaluation;
        state = SystemState.of(evaluation);
    }

    /** Evaluates a design. Each part of the advice is computed when it is asked for. */
    public static Advice on(Problem problem, Design design) {
        return new Advice(problem, Evaluator.of(problem).evaluate(design));
    }

    /** As {@link #on(Problem, Design)}, for a design that has been evaluated already. */
    public static Advice on(Problem problem, Evaluation evaluation) {
        return new Advice(problem, evaluation);
    }

    /** Returns the problem that the design is for. */
    public Problem problem() {
        return problem;
    }

    /** Returns the evaluation of the design as it stands. */
    public Evaluation evaluation() {
        return evaluation;
    }

    /** Returns the subsystem with the highest criticality. One that was left out counts only if no other is ever decisive. */
    public Importance weakest() {
        List<Importance> importances = Importance.of(problem, evaluation);
        return importances.get(weakest(importances));
    }

    private int weakest(List<Importance> importances) {
        Function<Integer, Double> criticality = i -> importances.get(i).criticality();
        Function<Integer, Boolean> isCandidate =
                i -> criticality.apply(i) > 0 && state.group(i).units() > 0;
        return IntStream.range(0, importances.size())
                .boxed()
                .max(Comparator.comparing(isCandidate).thenComparing(criticality))
                .orElseThrow();
    }

    /** Returns what holds the {@linkplain #weakest weakest} subsystem back. It is the units, unless all else doubles its risk. */
    public Bottleneck bottleneck() {
        int index = weakest(Importance.of(problem, evaluation));
        SubsystemModel model = state.model().subsystem(index);
        Group group = state.group(index);
        if (!model.hasCeiling(group.redundancy)) {
            return Bottleneck.UNITS;
        }
        return switch (model.bottleneck(group)) {
            case UNITS -> Bottleneck.UNITS;
            case SWITCH -> Bottleneck.SWITCH;
            case COMMON_CAUSE -> Bottleneck.COMMON_CAUSE;
            case CREWS -> Bottleneck.CREWS;
            case COVERAGE -> Bottleneck.COVERAGE;
        };
    }

    private synchronized Additions additions() {
        if (additions == null) {
            additions = new Additions(problem, evaluation);
        }
        return additions;
    }

    /**
     * Returns the unit that gains the most for its cost, preferring those that the subsystems' own rules allow; or
     * nothing, if no unit gains anything.
     */
    public Optional<NextUnit> nextUnit() {
        return additions().best();
    }

    /** Returns the subsystems that any further unit would make worse, as it can with few crews or units that fail short. */
    public List<String> saturated() {
        return additions().saturated();
    }

    /** Returns the subsystems in which some further unit was not tried, because the group would be too large to evaluate. */
    public List<String> untried() {
        return additions().untried();
    }

    /**
     * Returns how large a beta factor would break the floor, if the design meets its floor and has spares that are taken
     * to fail independently.
     */
    public Optional<CommonCauseMargin> commonCauseMargin() {
        return BetaSearch.margin(problem, evaluation);
    }

    /**
     * Returns the factor by which all failure rates, dormant and switch rates included, can be multiplied before the
     * floor is missed. Other lifetimes are shortened by that factor. It is below 1 if the floor is missed already, and
     * infinite if it never would be. It is undefined without a floor, and for three-state units.
     */
    public OptionalDouble failureRateMargin() {
        if (problem.floor().isEmpty() || problem.subsystems().stream().anyMatch(Subsystem::isThreeState)) {
            return OptionalDouble.empty();
        }
        double low = 0;
        double high = 0;
        while (excess(high) <= 0) {
            if (high > Math.log(LARGEST_FACTOR)) {
                return OptionalDouble.of(Double.POSITIVE_INFINITY);
            }
            low = high++;
        }
        while (excess(low) > 0) {
            if (low < -Math.log(LARGEST_FACTOR)) {
                return OptionalDouble.of(0);
            }
            high = low--;
        }
        return OptionalDouble.of(Math.exp(new BisectionSolver(ACCURACY)
                .solve(MAX_STEPS, logFactor -> excess(logFactor) > 0 ? 1 : -1, low, high)));
    }

    private double excess(double logFactor) {
        Deadline.check();
        return state.probabilityWith(model -> model.with(spec -> spec.withStress(Math.exp(logFactor))))
                        .unreliability()
                - state.model().allowedFailure();
    }
}
