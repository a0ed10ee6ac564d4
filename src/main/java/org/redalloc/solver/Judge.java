package org.redalloc.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Stopped;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.solver.space.Ranking;

/** Turns a solver's claims into a solution, believing nothing that the evaluator can check. */
final class Judge {
    private Judge() {}

    static Solution solve(Solver solver, Problem problem, SolveOptions options) {
        Search search = Search.start(options);
        Finding finding;
        try {
            finding = Deadline.within(search::shouldStop, () -> solver.search(problem, search));
        } catch (Stopped beforeAnyDesign) {
            finding = Finding.unproven(List.of());
        } catch (OutOfMemoryError e) {
            finding = Finding.unproven(List.of()).withNote(Ranking.OUT_OF_MEMORY);
        }
        List<String> notes = new ArrayList<>(finding.notes());
        List<Evaluation> designs = new ArrayList<>();
        boolean proven = finding.isProven();
        for (Design design : finding.designs()) {
            Evaluation evaluation = Evaluator.of(problem).evaluate(design);
            if (!evaluation.isFeasible()) {
                proven = false;
                notes.add("A design from the solver was dropped: "
                        + evaluation.violations().get(0) + ".");
            } else if (designs.size() < options.top()) {
                designs.add(evaluation);
            }
        }
        if (!proven && search.shouldStop()) {
            notes.add(
                    0,
                    options.cancelled().getAsBoolean() ? "The search was interrupted." : "The time limit was reached.");
        }
        Status status = designs.isEmpty()
                ? (proven ? Status.INFEASIBLE : Status.UNKNOWN)
                : (proven ? Status.OPTIMAL : Status.FEASIBLE);
        OptionalDouble best = designs.stream()
                .mapToDouble(design -> objective(problem, design))
                .findFirst();
        OptionalDouble bound = proven
                ? best
                : finding.bound().stream()
                        .map(value -> Math.min(value, best.orElse(value)))
                        .findFirst();
        Diagnosis diagnosis =
                status == Status.INFEASIBLE ? Diagnosis.of(problem, search) : new Diagnosis(Optional.empty(), notes);
        return new Solution(
                problem,
                status,
                finding.solver().orElse(solver.name()),
                designs,
                new Progress(best, bound),
                diagnosis,
                search.elapsedSeconds());
    }

    private static double objective(Problem problem, Evaluation design) {
        return problem.minimized()
                .map(resource -> design.total(resource).doubleValue())
                .orElse(design.unreliability());
    }
}
