package org.redalloc.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Require;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.solver.internal.Allocations;

/** The effect of each single unit that could be added to a design. */
final class Additions {
    /** A change below this share of the design's probability of failing is rounding. */
    private static final double NOISE = 1e-12;
    /** Stands for the price of a free unit, so that free units are ranked by their gain. */
    private static final double FREE = 1e-100;

    private final Problem problem;
    private final Evaluation evaluation;
    private final SystemState state;
    private final List<Addition> additions = new ArrayList<>();
    private final List<String> untried = new ArrayList<>();

    private record Addition(int subsystem, int type, Group group, BigDecimal cost, double gain, boolean allowed) {
        double gainPerCost() {
            return gain / Math.max(FREE, cost.doubleValue());
        }
    }

    Additions(Problem problem, Evaluation evaluation) {
        this.problem = problem;
        this.evaluation = evaluation;
        state = SystemState.of(evaluation);
        for (int i = 0; i < problem.subsystems().size(); i++) {
            Subsystem subsystem = problem.subsystems().get(i);
            Group now = state.group(i);
            // The first spare is where the choice between the kinds of redundancy is made.
            List<Redundancy> kinds =
                    state.model().subsystem(i).kindsDiffer(now) ? List.of(now.redundancy) : subsystem.redundancies();
            for (int type = 0; type < state.model().subsystem(i).types(); type++) {
                if (now.count(type) < Require.MAX_UNITS
                        && state.model().rules(i).mayAdd(now, type)) {
                    for (Redundancy kind : kinds) {
                        consider(i, type, now.plus(type, 1).as(kind));
                    }
                }
            }
        }
    }

    private void consider(int index, int type, Group group) {
        Deadline.check();
        Subsystem subsystem = problem.subsystems().get(index);
        SubsystemModel model = state.model().subsystem(index);
        boolean allowed = group.count(type) <= component(index, type).max().orElse(Require.MAX_UNITS)
                && group.units() <= subsystem.maxUnits().orElse(Require.MAX_UNITS);
        try {
            BigDecimal cost = model.uses()
                    .of(group)
                    .getOrDefault(Problem.COST, BigDecimal.ZERO)
                    .multiply(state.model().instances(index))
                    .subtract(evaluation.use(index, Problem.COST));
            double gain = state.gain(index, model.outcomes(group));
            additions.add(new Addition(index, type, group, cost, gain, allowed));
        } catch (SizeLimitException e) {
            untried.add(subsystem.name());
        } catch (InvalidInputException pastThePriceList) {
            // Such a unit is not on offer.
        }
    }

    private Component component(int index, int type) {
        return problem.subsystems()
                .get(index)
                .components()
                .get(state.model().subsystem(index).type(type).component());
    }

    Optional<Advice.NextUnit> best() {
        return additions.stream()
                .filter(addition -> addition.gain > NOISE * evaluation.unreliability())
                .max(Comparator.comparing(Addition::allowed).thenComparingDouble(Addition::gainPerCost))
                .map(this::applied);
    }

    private Advice.NextUnit applied(Addition addition) {
        Subsystem subsystem = problem.subsystems().get(addition.subsystem);
        List<Allocation> allocations = new ArrayList<>(evaluation.design().allocations());
        allocations.set(
                addition.subsystem,
                Allocations.of(subsystem, state.model().subsystem(addition.subsystem), addition.group));
        return new Advice.NextUnit(
                subsystem.name(),
                component(addition.subsystem, addition.type).name(),
                addition.cost,
                addition.gain,
                Evaluator.of(problem)
                        .evaluate(new Design(allocations, evaluation.design().copies())));
    }

    /** Returns the subsystems that every unit on offer would make worse. */
    List<String> saturated() {
        Map<Integer, Boolean> allHurt = new TreeMap<>();
        additions.forEach(addition -> allHurt.merge(
                addition.subsystem, addition.gain < -NOISE * evaluation.unreliability(), Boolean::logicalAnd));
        return allHurt.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(entry -> problem.subsystems().get(entry.getKey()).name())
                .filter(name -> !untried.contains(name))
                .toList();
    }

    List<String> untried() {
        return untried.stream().distinct().toList();
    }
}
