package org.redalloc.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Ceiling;
import org.redalloc.redundancy.internal.Fill;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.redundancy.internal.UnitRules;

/**
 * How good a system can be with any number of units, money aside. Structures are coherent, so no design beats the one
 * that has every subsystem at its own {@link Ceiling}. A floor above that is infeasible, which a search by cost, with
 * counts that have no end, could take long to show.
 */
final class Ceilings {
    /** The work on each subsystem in the first round, in about nanoseconds, and its growth from round to round. */
    private static final double FIRST_EFFORT = 1e5;

    private static final double GROWTH = 10;
    private static final double MOST_EFFORT = 4e8;
    /** A bound whose chance of failing is within this fraction of a real design's is the ceiling, as far as is printed. */
    private static final double SHARP = 1e-3;

    /** A ceiling may be too low by this fraction of its chance of failing, through rounding. */
    private static final double ROUNDING = 1e-11;

    /** With more, this would delay every feasible problem. The bounds in the option tables show the same. */
    private static final int MOST_SUBSYSTEMS = 1000;

    private final Problem problem;
    private final SystemModel model;
    private final Outcome[][] bounds;
    private final List<Fill> best = new ArrayList<>();

    private Ceilings(Problem problem, double effort) {
        this.problem = problem;
        model = SystemModel.of(problem);
        bounds = new Outcome[model.size()][];
        for (int i = 0; i < bounds.length; i++) {
            List<Redundancy> kinds = problem.subsystems().get(i).redundancies();
            Optional<Fill> ample = ample(i);
            if (ample.isPresent()) {
                bounds[i] = new Outcome[] {Outcome.PERFECT};
                best.add(ample.get());
            } else {
                Ceiling ceiling = new Ceiling(model.subsystem(i), kinds, model.rules(i), effort);
                bounds[i] = ceiling.bound();
                ceiling.best().ifPresent(best::add);
            }
        }
    }

    /** Returns a group that hardly ever fails, if a subsystem has no ceiling and may have any number of some type. */
    private Optional<Fill> ample(int index) {
        SubsystemModel subsystem = model.subsystem(index);
        UnitRules rules = model.rules(index);
        boolean doubtful = problem.subsystems().get(index).isThreeState()
                || subsystem.hardlySurvives().isPresent();
        for (Redundancy kind : doubtful
                ? List.<Redundancy>of()
                : problem.subsystems().get(index).redundancies()) {
            for (int type = 0; type < rules.caps.length && !subsystem.hasCeiling(kind); type++) {
                if (rules.caps[type] == Require.MAX_UNITS && !subsystem.gainsNothingFromSpares(type)) {
                    int[] counts = rules.mins.clone();
                    counts[type] = model.saturation(index, List.of(kind), type).orElse(-1);
                    if (rules.allows(counts)) {
                        return Optional.of(new Fill(kind, counts));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Returns why the floor is out of reach, if a ceiling shows that.
     *
     * @throws InvalidInputException if it is out of reach because units hardly ever survive the mission
     */
    static Optional<Diagnosis> barring(Problem problem, Search search) {
        SystemModel model = SystemModel.of(problem);
        if (problem.floor().isEmpty()) {
            return Optional.empty();
        }
        boolean endless = false;
        for (int i = 0; i < model.size(); i++) {
            if (model.rules(i).isOpen()) {
                checkSurvival(problem, model, i);
                endless |= problem.subsystems().get(i).redundancies().stream().allMatch(model.subsystem(i)::hasCeiling);
            }
        }
        try {
            return endless && model.size() <= MOST_SUBSYSTEMS ? compare(problem, model, search) : Optional.empty();
        } catch (SizeLimitException outOfReach) {
            // The solver may need no group as large as those that come near a ceiling.
            return Optional.empty();
        }
    }

    /** Looks harder and harder, until the floor is shown to lie on one side of the ceiling or the work is spent. */
    private static Optional<Diagnosis> compare(Problem problem, SystemModel model, Search search) {
        for (double effort = FIRST_EFFORT; ; effort *= GROWTH) {
            Ceilings ceilings = new Ceilings(problem, effort);
            Probability bound = model.chance(ceilings.bounds);
            Optional<Evaluation> reached = ceilings.design().map(Evaluator.of(problem)::evaluate);
            double failure = reached.map(Evaluation::unreliability).orElse(1.0);
            boolean sharp = failure <= bound.unreliability() * (1 + SHARP);
            boolean last = effort * GROWTH * model.size() > MOST_EFFORT;

            boolean barred = bound.unreliability() > model.allowedFailure() * (1 + ROUNDING);
            if (barred && (sharp || last)) {
                return Optional.of(Diagnosis.ofCeiling(problem, search, bound, sharp, reached));
            }
            if (failure <= model.allowedFailure() || last) {
                return Optional.empty();
            }
        }
    }

    /** An active group works no more often than one of its units does, times their number. */
    private static void checkSurvival(Problem problem, SystemModel model, int index) {
        OptionalDouble unit = model.subsystem(index).hardlySurvives();
        if (unit.isEmpty() || !problem.subsystems().get(index).redundancies().equals(List.of(Redundancy.ACTIVE))) {
            return;
        }
        double working = Math.min(1, unit.getAsDouble() * Require.MAX_UNITS);
        Outcome[][] best = new Outcome[model.size()][];
        Arrays.fill(best, new Outcome[] {Outcome.PERFECT});
        best[index] = new Outcome[] {new Outcome(working, 1 - working, 0)};
        if (model.shares().length == 1 && model.chance(best).unreliability() > model.allowedFailure()) {
            throw new InvalidInputException(List.of(new InvalidInputException.Fault(
                    List.of("subsystems", problem.subsystems().get(index).name()),
                    Require.MAX_UNITS + " units would not meet the floor, because "
                            + model.subsystem(index).doubt().orElseThrow())));
        }
    }

    /** Returns the design with the best group that was met in each subsystem. */
    private Optional<Design> design() {
        return best.size() < model.size()
                ? Optional.empty()
                : Optional.of(new Design(IntStream.range(0, best.size())
                        .mapToObj(i -> new Allocation(
                                problem.subsystems().get(i).name(),
                                best.get(i).redundancy,
                                model.subsystem(i).named(best.get(i).counts)))
                        .toList()));
    }
}
