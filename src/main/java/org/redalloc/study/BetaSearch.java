package org.redalloc.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Deadline;
import org.redalloc.model.Component;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.redundancy.internal.UnitType;
import org.redalloc.structure.Structure;

/**
 * Finds the least share of common failures at which a design misses its floor. The share is given to each group that has
 * a spare and no common cause of its own. A group with no spare is left alone, since shocks would only flatter it.
 */
final class BetaSearch {
    /** Failure is nearly linear in the share but need not rise with it, so these are tried in turn for the first miss. */
    private static final double[] TRIED = {1e-3, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.75, 1};

    private static final double ACCURACY = 1e-9;
    /** Enough to halve the way down to the smallest {@code double}, should interpolation never help. */
    private static final int MAX_STEPS = 3000;

    private final SystemState state;
    private final List<Shocked> groups = new ArrayList<>();

    /** A subsystem with only the types that are installed. */
    private record Shocked(int index, SubsystemModel model, Group group) {}

    private BetaSearch(SystemState state) {
        this.state = state;
    }

    static Optional<Advice.CommonCauseMargin> margin(Problem problem, Evaluation evaluation) {
        SystemState state = SystemState.of(evaluation);
        if (problem.floor().isEmpty() || !state.model().meetsFloor(evaluation.survival())) {
            return Optional.empty();
        }
        BetaSearch search = new BetaSearch(state);
        List<String> tried = new ArrayList<>();
        List<String> excluded = new ArrayList<>();
        Problem frame = alone(problem, problem.subsystems().get(0));
        for (int i = 0; i < problem.subsystems().size(); i++) {
            Subsystem subsystem = problem.subsystems().get(i);
            if (subsystem.commonCause().isNone() && state.hasSpare(i)) {
                (search.include(frame, subsystem, i) ? tried : excluded).add(subsystem.name());
            }
        }
        return tried.isEmpty() && excluded.isEmpty()
                ? Optional.empty()
                : Optional.of(new Advice.CommonCauseMargin(search.criticalBeta(), tried, excluded));
    }

    private static Problem alone(Problem problem, Subsystem subsystem) {
        Problem.Builder builder = problem.toBuilder();
        problem.copies().keySet().forEach(builder::withoutCopies);
        return builder.maximize()
                .subsystems(List.of(subsystem))
                .structure(Structure.series(subsystem.name()))
                .build();
    }

    /** Returns false if the builders know no model of the group as installed with a common cause. */
    private boolean include(Problem frame, Subsystem subsystem, int index) {
        Group group = state.group(index);
        List<Component> installed = new ArrayList<>();
        for (int type : group.types()) {
            UnitType unit = state.model().subsystem(index).type(type);
            Component component = subsystem.components().get(unit.component());
            Component.Builder one = component.toBuilder().min(0).withoutTotals();
            component.grades().ifPresent(range -> one.lifetime(range.lifetime(range.grade(unit.grade()))));
            installed.add(one.build());
        }
        try {
            Subsystem shocked = subsystem.toBuilder()
                    .redundancy(group.redundancy)
                    .minUnits(0)
                    .components(installed)
                    .commonCause(1)
                    .build();
            groups.add(new Shocked(
                    index,
                    SystemModel.of(alone(frame, shocked)).subsystem(0),
                    Group.of(
                            group.redundancy,
                            Arrays.stream(group.types()).map(group::count).toArray())));
            return true;
        } catch (InvalidInputException noModel) {
            return false;
        }
    }

    private double criticalBeta() {
        double safe = 0;
        for (double beta : TRIED) {
            if (excess(beta) > 0) {
                return new BrentSolver(ACCURACY, Double.MIN_NORMAL, 0).solve(MAX_STEPS, this::excess, safe, beta);
            }
            safe = beta;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Returns by what share of the allowed probability of failing the design passes it. */
    private double excess(double beta) {
        Outcome[][] outcomes = state.outcomes().clone();
        for (Shocked each : beta > 0 ? groups : List.<Shocked>of()) {
            Deadline.check();
            outcomes[each.index] = each.model
                    .with(spec -> spec.withCause(CommonCause.of(beta)))
                    .outcomes(each.group);
        }
        double allowed = state.model().allowedFailure();
        return (state.model().probability(outcomes).unreliability() - allowed) / (allowed > 0 ? allowed : 1);
    }
}
