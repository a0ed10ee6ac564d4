package org.redalloc.report;

import java.util.List;
import org.redalloc.internal.Require;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.report.internal.page.Origin;
import org.redalloc.report.internal.page.Page;
import org.redalloc.report.internal.page.Subject;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;

/**
 * One self-contained page that presents solved problems, or a design already chosen, with the inputs and assumptions
 * that a reviewer needs to check it. It needs no network, prints, and reads on a phone.
 *
 * <pre>{@code
 * Files.writeString(Path.of("report.html"), Report.html(List.of(solution), SolveOptions.defaults()));
 * }</pre>
 *
 * <p>The figures beside the design share what its search left of the time limit, or two seconds if that is more, and none
 * takes over ten seconds. One that cannot be had is left out, and the page says so.
 */
public final class Report {
    private Report() {}

    /** Returns the page, with a comparison if there are several solutions. */
    public static String html(List<Solution> solutions, SolveOptions options) {
        Require.that(!solutions.isEmpty(), "solutions", "must not be empty");
        return Page.html(
                solutions.stream()
                        .map(solution -> Subject.solved(solution, Origin.of(solution.problem())))
                        .toList(),
                options);
    }

    /** Returns the page for a given design. It lists the constraints that the design breaks, and claims no optimum. */
    public static String html(Problem problem, Design design, SolveOptions options) {
        Evaluation evaluation = Evaluator.of(problem).evaluate(design);
        return Page.html(List.of(Subject.given(problem, evaluation, Origin.of(problem))), options);
    }
}
