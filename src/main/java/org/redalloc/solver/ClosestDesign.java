package org.redalloc.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.redalloc.internal.Deadline;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.internal.Allocations;

/** Tidies the design that comes nearest to a floor, which a search for the best leaves full of units that gain next to nothing. */
final class ClosestDesign {
    /** A change below this share of the smaller of R and Q may not show in the six digits that are printed. */
    private static final double INVISIBLE = 1e-5;

    private final SystemModel model;
    private final List<Group> groups = new ArrayList<>();
    private Outcome[][] outcomes;

    private ClosestDesign(SystemState state) {
        model = state.model();
        outcomes = state.outcomes();
        IntStream.range(0, model.size()).mapToObj(state::group).forEach(groups::add);
    }

    /** Returns the design that has one group for each subsystem, in order, and a model's numbers of copies. */
    static Design of(Problem problem, SystemModel model, List<Group> groups) {
        return new Design(
                IntStream.range(0, groups.size())
                        .mapToObj(i -> Allocations.of(problem.subsystems().get(i), model.subsystem(i), groups.get(i)))
                        .toList(),
                model.copies());
    }

    /** Returns a design from which no unit can go without a visible loss. One that cannot work is left as it is. */
    static Evaluation trimmed(Problem problem, Evaluation design) {
        ClosestDesign trimming = new ClosestDesign(SystemState.of(design));
        for (boolean changed = design.reliability() > 0; changed; ) {
            changed = false;
            for (int i = 0; i < trimming.groups.size(); i++) {
                changed |= trimming.trim(i);
            }
        }
        return Evaluator.of(problem).evaluate(of(problem, trimming.model, trimming.groups));
    }

    private boolean trim(int index) {
        int before = groups.get(index).units();
        for (int type : groups.get(index).types()) {
            for (int units = groups.get(index).count(type);
                    units > 0;
                    units = Math.min(units, groups.get(index).count(type))) {
                units = remove(index, type, units) ? units : units / 2;
            }
        }
        return groups.get(index).units() < before;
    }

    /** Takes some units away if they make no visible difference on average, and neither does the last of them. */
    private boolean remove(int index, int type, int units) {
        Deadline.check();
        Group fewer = groups.get(index).plus(type, -units);
        if (!model.rules(index).allows(fewer)) {
            return false;
        }
        Outcome[][] then = with(index, fewer);
        if (isVisible(outcomes, then, units) || (units > 1 && isVisible(with(index, fewer.plus(type, 1)), then, 1))) {
            return false;
        }
        groups.set(index, fewer);
        outcomes = then;
        return true;
    }

    private Outcome[][] with(int index, Group group) {
        Outcome[][] changed = outcomes.clone();
        changed[index] = model.subsystem(index).outcomes(group);
        return changed;
    }

    private boolean isVisible(Outcome[][] before, Outcome[][] after, int units) {
        Probability now = model.probability(before);
        Probability then = model.probability(after);
        return then.unreliability() > now.unreliability() * (1 + units * INVISIBLE)
                || then.reliability() * (1 + units * INVISIBLE) < now.reliability();
    }
}
