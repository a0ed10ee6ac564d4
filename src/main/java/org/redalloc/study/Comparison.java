package org.redalloc.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.UnitLabels;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;

/**
 * Solutions side by side.
 *
 * <pre>{@code
 * Comparison.of(List.of(problem), List.of(Redundancy.ACTIVE, Redundancy.COLD), List.of(Solver.auto()), options);
 * }</pre>
 */
public record Comparison(List<Entry> entries) {
    /** Copies the entries. */
    public Comparison {
        entries = List.copyOf(entries);
    }

    /** One configuration and its solution. */
    public record Entry(String label, Solution solution) {
        /** Returns the mean time to failure of the best design, if there is one and it is defined. */
        public OptionalDouble mttf() {
            return solution.best()
                    .map(best -> Evaluator.of(solution.problem()).mttf(best.design()))
                    .orElse(OptionalDouble.empty());
        }
    }

    /**
     * Solves each problem under each strategy with each solver. A strategy replaces the redundancy of every subsystem;
     * with none, the problems are taken as they are.
     */
    public static Comparison of(
            List<Problem> problems, List<Redundancy> strategies, List<Solver> solvers, SolveOptions options) {
        List<Entry> entries = new ArrayList<>();
        for (Problem problem : problems) {
            Map<String, Problem> variants =
                    new LinkedHashMap<>(strategies.isEmpty() ? Map.of(problem.name(), problem) : Map.of());
            strategies.forEach(
                    strategy -> variants.put(problem.name() + " (" + strategy + ")", under(problem, strategy)));
            variants.forEach((label, variant) -> solvers.forEach(solver -> entries.add(new Entry(
                    solvers.size() > 1 ? label + " by " + solver.name() : label, solver.solve(variant, options)))));
        }
        return new Comparison(entries);
    }

    private static String currency(Entry entry) {
        return entry.solution().problem().resourceUnits().getOrDefault(Problem.COST, "");
    }

    private static Problem under(Problem problem, Redundancy strategy) {
        List<Subsystem> subsystems = new ArrayList<>();
        for (Subsystem subsystem : problem.subsystems()) {
            try {
                subsystems.add(subsystem.toBuilder().redundancy(strategy).build());
            } catch (InvalidInputException e) {
                throw new InvalidInputException(List.of(new InvalidInputException.Fault(
                        List.of("subsystems", subsystem.name()),
                        "cannot be " + strategy + ": " + e.faults().get(0).cause())));
            }
        }
        return problem.toBuilder().subsystems(subsystems).build();
    }

    /** Returns how much more an entry's design costs than the cheapest here, if it has a design. Costs in another currency are passed over. */
    public Optional<BigDecimal> extraCost(Entry entry) {
        Optional<BigDecimal> cheapest = entries.stream()
                .filter(other -> UnitLabels.mayAgree(currency(other), currency(entry)))
                .flatMap(other -> other.solution().best().stream())
                .map(Evaluation::cost)
                .min(Comparator.naturalOrder());
        return entry.solution().best().flatMap(best -> cheapest.map(best.cost()::subtract));
    }
}
