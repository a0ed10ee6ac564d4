package org.redalloc.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Ceiling;
import org.redalloc.redundancy.internal.Group;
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

    /** Once the floor is shown to be out of reach, more work only sharpens the figure that is printed. */
    private static final double MOST_SHARPENING = 5e7;
    /** A bound whose probability of failing is within this fraction of a real design's is the ceiling, as far as is printed. */
    private static final double SHARP = 1e-3;

    /** A ceiling may be too low by this fraction of its probability of failing, through rounding. */
    private static final double ROUNDING = 1e-11;

    /** With more, this would delay every feasible problem. The bounds in the option tables show the same. */
    private static final int MOST_SUBSYSTEMS = 1000;

    private final Problem problem;
    private final SystemModel model;
    private final Outcome[][] bounds;
    private final @Nullable Group[] best;
    private final Map<Integer, Ceiling> searches = new HashMap<>();

    private Ceilings(Problem problem) {
        this.problem = problem;
        model = SystemModel.of(problem);
        bounds = new Outcome[model.size()][];
        best = new Group[model.size()];
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = new Outcome[] {Outcome.PERFECT};
            best[i] = ample(i).orElse(null);
            if (best[i] == null) {
                searches.put(
                        i,
                        new Ceiling(
                                model.subsystem(i), problem.subsystems().get(i).redundancies(), model.rules(i)));
            }
        }
    }

    private void search(double effort) {
        searches.forEach((index, ceiling) -> {
            ceiling.search(effort);
            bounds[index] = ceiling.bound();
            best[index] = ceiling.best().orElse(null);
        });
    }

    /** Returns a group that hardly ever fails, if a subsystem has no ceiling and may have any number of some type. */
    private Optional<Group> ample(int index) {
        SubsystemModel subsystem = model.subsystem(index);
        UnitRules rules = model.rules(index);
        boolean doubtful = problem.subsystems().get(index).isThreeState()
                || subsystem.hardlySurvives().isPresent();
        for (Redundancy kind : doubtful
                ? List.<Redundancy>of()
                : problem.subsystems().get(index).redundancies()) {
            for (int type = 0; type < rules.caps.length && !subsystem.hasCeiling(kind); type++) {
                if (rules.caps[type] == Require.MAX_UNITS && !subsystem.gainsNothingFromSpares(type)) {
                    OptionalInt enough = model.saturation(index, List.of(kind), type);
                    Group group = rules.least
                            .plus(type, enough.orElse(0) - rules.mins[type])
                            .as(kind);
                    if (enough.isPresent() && rules.allows(group)) {
                        return Optional.of(group);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Returns why the floor is out of reach, if a ceiling shows that. */
    static Optional<Diagnosis> barring(Problem problem, Search search) {
        SystemModel model = SystemModel.of(problem);
        if (problem.floor().isEmpty()) {
            return Optional.empty();
        }
        boolean endless = false;
        for (int i = 0; i < model.size(); i++) {
            if (model.rules(i).isOpen()) {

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
        Ceilings ceilings = new Ceilings(problem);
        for (double effort = FIRST_EFFORT; ; effort *= GROWTH) {
            ceilings.search(effort);
            Probability bound = model.probability(ceilings.bounds);
            Optional<Evaluation> reached = ceilings.design().map(Evaluator.of(problem)::evaluate);
            double failure = reached.map(Evaluation::unreliability).orElse(1.0);
            boolean sharp = failure <= bound.unreliability() * (1 + SHARP);
            boolean barred = bound.hazard() > model.floor().hazard() * (1 + ROUNDING);
            boolean last = effort * GROWTH * ceilings.searches.size() >= (barred ? MOST_SHARPENING : MOST_EFFORT)
                    || ceilings.searches.isEmpty();
            if (barred && (sharp || last)) {
                return Optional.of(Diagnosis.ofCeiling(problem, search, bound, sharp, reached));
            }
            if (reached.filter(design -> model.meetsFloor(design.survival())).isPresent() || last) {
                return Optional.empty();
            }
        }
    }

    /** Throws {@link InvalidInputException} if the floor is out of reach because units hardly ever survive the mission. */
    static void checkSurvival(Problem problem) {
        SystemModel model = SystemModel.of(problem);
        for (int i = 0; i < model.size() && problem.floor().isPresent(); i++) {
            if (model.rules(i).isOpen()) {
                checkSurvival(problem, model, i);
            }
        }
    }

    /** An active group works no more often than one of its units does, times their number. */
    private static void checkSurvival(Problem problem, SystemModel model, int index) {
        OptionalDouble unit = model.subsystem(index).hardlySurvives();
        if (unit.isEmpty() || problem.subsystems().get(index).hasStandby()) {
            return;
        }
        double working = Math.min(1, unit.getAsDouble() * Require.MAX_UNITS);
        Outcome[][] best = new Outcome[model.size()][];
        Arrays.fill(best, new Outcome[] {Outcome.PERFECT});
        best[index] = new Outcome[] {new Outcome(working, 1 - working, 0)};
        if (model.shares().length == 1 && !model.meetsFloor(model.probability(best))) {
            throw new InvalidInputException(List.of(new InvalidInputException.Fault(
                    List.of("subsystems", problem.subsystems().get(index).name()),
                    Require.MAX_UNITS + " units would not meet the floor, because "
                            + model.subsystem(index).doubt().orElseThrow())));
        }
    }

    /** Returns the design with the best group that was met in each subsystem. */
    private Optional<Design> design() {
        List<Group> groups = Arrays.stream(best).filter(Objects::nonNull).toList();
        return groups.size() < best.length ? Optional.empty() : Optional.of(ClosestDesign.of(problem, model, groups));
    }
}
