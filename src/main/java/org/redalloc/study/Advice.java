package org.redalloc.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.redalloc.internal.Require;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.internal.Counts;

/**
 * What to do next with a design: where it is weakest, which unit to add, and how much margin it has.
 *
 * <pre>{@code
 * Advice advice = Advice.on(problem, solution.best().orElseThrow().design());
 * advice.weakest().subsystem();
 * }</pre>
 */
public final class Advice {
    private static final double LARGEST_FACTOR = 1e30;

    private final Problem problem;
    private final Evaluation evaluation;
    private final SystemState state;

    /**
     * One more unit, and its effect.
     *
     * @param gain by how much it raises the system's reliability
     * @param after the design with it, which may pass a limit or a {@code max}
     */
    public record NextUnit(String subsystem, String component, BigDecimal cost, double gain, Evaluation after) {}

    private record Addition(int subsystem, Component component, double gain, boolean allowed) {
        double gainPerCost() {
            return gain / Math.max(1e-100, component.use(Problem.COST).doubleValue());
        }
    }

    private Advice(Problem problem, Design design) {
        this.problem = problem;
        evaluation = Evaluator.of(problem).evaluate(design);
        state = SystemState.of(evaluation);
    }

    public static Advice on(Problem problem, Design design) {
        return new Advice(problem, design);
    }

    public Problem problem() {
        return problem;
    }

    public Evaluation evaluation() {
        return evaluation;
    }

    /** Returns the subsystem with the highest criticality. */
    public Importance weakest() {
        return Collections.max(
                Importance.of(problem, evaluation.design()), Comparator.comparingDouble(Importance::criticality));
    }

    /**
     * Returns the unit that gains the most reliability for its cost, preferring those that the subsystems' own rules
     * allow; or nothing, if no unit gains anything.
     */
    public Optional<NextUnit> nextUnit() {

        List<Addition> additions = new ArrayList<>();
        for (int i = 0; i < problem.subsystems().size(); i++) {
            Subsystem subsystem = problem.subsystems().get(i);
            Allocation now = evaluation.design().allocations().get(i);
            for (int type = 0; type < subsystem.components().size(); type++) {
                Component component = subsystem.components().get(type);
                int count = now.count(component.name());
                if (count == Require.MAX_UNITS || (!subsystem.mixing() && count < now.unitCount())) {
                    continue;
                }
                double gain = state.gain(
                        i,
                        state.model()
                                .subsystem(i)
                                .outcomes(now.redundancy(), Counts.changed(state.fill(i).counts, type, 1)));
                boolean allowed = count < component.max().orElse(Require.MAX_UNITS)
                        && now.unitCount() < subsystem.maxUnits().orElse(Require.MAX_UNITS);
                if (gain > 1e-12 * evaluation.unreliability()) {
                    additions.add(new Addition(i, component, gain, allowed));
                }
            }
        }
        return additions.stream()
                .max(Comparator.comparing(Addition::allowed).thenComparingDouble(Addition::gainPerCost))
                .map(this::nextUnit);
    }

    private NextUnit nextUnit(Addition addition) {
        List<Allocation> allocations = new ArrayList<>(evaluation.design().allocations());
        Allocation now = allocations.get(addition.subsystem());
        allocations.set(addition.subsystem(), withOneMore(now, addition.component()));
        return new NextUnit(
                now.subsystem(),
                addition.component().name(),
                addition.component().use(Problem.COST),
                addition.gain(),
                Evaluator.of(problem).evaluate(new Design(allocations)));
    }

    private static Allocation withOneMore(Allocation allocation, Component component) {
        Map<String, Integer> units = new LinkedHashMap<>(allocation.units());
        units.merge(component.name(), 1, Integer::sum);
        return new Allocation(allocation.subsystem(), allocation.redundancy(), units);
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
        return OptionalDouble.of(Math.exp(
                new BisectionSolver(1e-10).solve(200, logFactor -> excess(logFactor) > 0 ? 1 : -1, low, high)));
    }

    private double excess(double logFactor) {
        return state.chanceWith(model -> model.with(spec -> spec.withStress(Math.exp(logFactor))))
                        .unreliability()
                - state.model().allowedFailure();
    }
}
