package org.redalloc.report.internal.page;

import java.util.Optional;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.report.internal.text.NumberText;
import org.redalloc.report.internal.text.TypedInputs;
import org.redalloc.solver.Solution;
import org.redalloc.study.Loss;

/**
 * What one section of a report is about: a solved problem, or a design that was given.
 *
 * @param solution the search's result, or nothing if the design was given
 * @param design the design to show: the best, the closest to feasible, or the given one
 * @param loss what failure costs, if the frontier is to show expected costs
 */
public record Subject(
        Problem problem,
        Optional<Solution> solution,
        Optional<Evaluation> design,
        Origin origin,
        Optional<Loss> loss,
        NumberText numbers,
        TypedInputs typed) {
    private Subject(Problem problem, Optional<Solution> solution, Optional<Evaluation> design, Origin origin) {
        this(
                problem,
                solution,
                design,
                origin,
                Optional.empty(),
                new NumberText(problem),
                new TypedInputs(problem, origin.reading()));
    }

    public static Subject solved(Solution solution, Origin origin) {
        return new Subject(
                solution.problem(), Optional.of(solution), solution.best().or(solution::closest), origin);
    }

    public static Subject given(Problem problem, Evaluation design, Origin origin) {
        return new Subject(problem, Optional.empty(), Optional.of(design), origin);
    }

    public Subject priced(Optional<Loss> price) {
        return new Subject(problem, solution, design, origin, price, numbers, typed);
    }
}
