package org.redalloc.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.internal.SurvivalCurve;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.structure.internal.Level;

/**
 * Judges designs. Every result that any solver reports has been through here.
 *
 * <pre>{@code
 * Evaluation evaluation = Evaluator.of(problem).evaluate(design);
 * evaluation.isFeasible();
 * evaluation.unreliability();
 * }</pre>
 *
 * <p>An evaluator may be shared between threads. A design must name the problem's subsystems and components and use a
 * redundancy that the problem offers, or {@link InvalidInputException} is thrown; one that only breaks a constraint is
 * evaluated and marked infeasible.
 */
public final class Evaluator {
    private final Problem problem;
    private final SystemModel model;

    private final DesignOrder order;
    private final Optional<InvalidInputException.Fault> missingMissionTime;

    private Evaluator(Problem problem) {
        this.problem = problem;
        order = new DesignOrder(problem);
        missingMissionTime = Rules.missingMissionTime(problem);
        model = SystemModel.of(problem);
        model.hierarchy().levels().forEach(Level::compiled);
    }

    /**
     * Returns the evaluator of a problem.
     *
     * @throws SizeLimitException if the structure is too wide to evaluate exactly
     */
    public static Evaluator of(Problem problem) {
        return new Evaluator(problem);
    }

    /** Returns the figures of a design, and the constraints that it breaks. */
    public Evaluation evaluate(Design design) {
        if (missingMissionTime.isPresent()) {
            throw new InvalidInputException(List.of(missingMissionTime.get()));
        }
        Design ordered = order.ordered(design);
        SystemState state = new SystemState(order.model(ordered), order.groups(ordered));
        Map<String, BigDecimal> totals = new LinkedHashMap<>();
        problem.resources().forEach(resource -> totals.put(resource, BigDecimal.ZERO));
        List<String> miscounts = new ArrayList<>();
        for (int i = 0; i < model.size(); i++) {
            if (state.model().instances(i).signum() > 0) {
                checkCounts(problem.subsystems().get(i), ordered.allocations().get(i), miscounts);
            }
            for (Map.Entry<String, BigDecimal> use : state.uses(i).entrySet()) {
                totals.merge(use.getKey(), use.getValue(), BigDecimal::add);
            }
        }
        checkCopies(ordered, miscounts);
        List<Violation> violations = new ArrayList<>();
        miscounts.forEach(text -> violations.add(new Violation(Violation.Kind.UNITS, text)));
        problem.limits().forEach((resource, limit) -> {
            BigDecimal total = totals.getOrDefault(resource, BigDecimal.ZERO);
            String unit = problem.resourceUnits().getOrDefault(resource, "");
            if (total.compareTo(limit) > 0) {
                violations.add(new Violation(
                        Violation.Kind.LIMIT,
                        resource + " " + Numbers.amount(total, unit) + " is above its limit of "
                                + Numbers.amount(limit, unit)));
            }
        });
        Probability probability = state.probability();
        if (!model.meetsFloor(probability)) {
            BigDecimal floor = problem.floor().orElseThrow();
            violations.add(new Violation(
                    Violation.Kind.FLOOR,
                    problem.measure() + " "
                            + Numbers.reliability(probability.reliability(), probability.unreliability(), floor)
                            + " is below the floor of " + Numbers.plain(floor)));
        }
        return new Evaluation(ordered, state, totals, violations);
    }

    private void checkCopies(Design design, List<String> violations) {
        problem.copies().forEach((name, rule) -> {
            int number = design.copies().getOrDefault(name, 0);
            if (number < rule.least() || number > rule.max()) {
                violations.add(name + " has " + number + (number == 1 ? " copy" : " copies") + " but "
                        + (number > rule.max() ? "may have at most " + rule.max() : "needs at least " + rule.least()));
            }
        });
    }

    private static void checkCounts(Subsystem subsystem, Allocation allocation, List<String> violations) {
        int units = allocation.unitCount();
        if (units < subsystem.minUnits()) {
            violations.add(subsystem.name() + " has " + units + " units but needs at least " + subsystem.minUnits());
        }
        if (units > subsystem.maxUnits().orElse(units)) {
            violations.add(subsystem.name() + " has " + units + " units but may have at most "
                    + subsystem.maxUnits().getAsInt());
        }
        if (!subsystem.mixing() && allocation.units().size() > 1) {
            violations.add(subsystem.name() + " mixes component types but may not");
        }
        for (Component component : subsystem.components()) {
            int count = allocation.count(component.name());
            if (count < component.min()) {
                violations.add(subsystem.name() + " has " + count + " of " + component.name() + " but needs at least "
                        + component.min());
            }
            if (count > component.max().orElse(count)) {
                violations.add(subsystem.name() + " has " + count + " of " + component.name() + " but may have at most "
                        + component.max().getAsInt());
            }
        }
    }

    /** Returns why R(t) and the mean time to failure are undefined for this problem, if they are. */
    public Optional<String> whyTimeless() {
        if (problem.subsystems().stream().anyMatch(Subsystem::isThreeState)) {
            return Optional.of("three-state units have no lifetimes");
        }
        if (problem.measure().isLongRun()) {
            return Optional.of("availability is about the long run, not a mission");
        }
        return problem.missionTime().isEmpty() && missingMissionTime.isEmpty()
                ? Optional.of("the components have fixed probabilities and there is no mission time")
                : Optional.empty();
    }

    /** Returns R(t), or nothing where it is {@linkplain #whyTimeless undefined}. */
    public Optional<Probability> survivalAt(Design design, double time) {
        Require.nonNegative("time", time);
        return whyTimeless().isPresent()
                ? Optional.empty()
                : Optional.of(curve(design).at(time));
    }

    /**
     * Returns the mean time to failure, to about eight digits, or nothing where it is {@linkplain #whyTimeless
     * undefined}. It is infinite if the system may never fail.
     *
     * @throws SizeLimitException if it is out of reach, although the reliability is not
     */
    public OptionalDouble mttf(Design design) {
        if (whyTimeless().isPresent()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(curve(design).meanLife());
    }

    private SurvivalCurve curve(Design design) {
        Design ordered = order.ordered(design);
        return new SurvivalCurve(order.model(ordered), order.groups(ordered));
    }
}
