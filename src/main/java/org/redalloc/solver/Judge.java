package org.redalloc.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Stopped;
import org.redalloc.internal.Ties;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemState;

/** Turns a solver's claims into a solution, believing nothing that the evaluator can check. */
final class Judge {
    /** A bound may pass the design that attains it by this fraction, through rounding. More shows it to be false. */
    private static final double ROUNDING = 1e-9;

    /** These solvers meet the ceilings in their option tables. The others are spared a floor that is above them. */
    private static final Set<String> SEE_CEILINGS = Set.of("auto", "exact");

    private Judge() {}

    static Solution solve(Solver solver, Problem problem, SolveOptions options) {
        Search search = Search.start(options);
        if (problem.lacksMissionTime()) {
            // Building it again gives the usual fault.
            problem.toBuilder().missionOptional(false).build();
        }
        Optional<Diagnosis> barred = Optional.empty();
        Finding finding;
        try {
            Ceilings.checkSurvival(problem);
            if (!SEE_CEILINGS.contains(solver.name())) {
                barred = Deadline.within(search::shouldStop, () -> Ceilings.barring(problem, search));
            }
            finding = barred.isPresent()
                    ? Finding.proven(List.of()).by(Solver.named("exact"))
                    : Deadline.within(search::shouldStop, () -> solver.search(problem, search));
        } catch (Stopped beforeAnyDesign) {
            finding = Finding.unproven(List.of());
        } catch (OutOfMemoryError e) {
            finding = Finding.unproven(List.of()).withNote(Stopped.OUT_OF_MEMORY);
        }
        return judge(problem, search, finding.solver().orElse(solver.name()), finding, barred);
    }

    private static Solution judge(
            Problem problem, Search search, String solver, Finding finding, Optional<Diagnosis> barred) {
        SolveOptions options = search.options();
        List<String> notes = new ArrayList<>(finding.notes());
        List<Evaluation> feasible = new ArrayList<>();
        Set<Design> seen = new HashSet<>();
        List<String> dropped = new ArrayList<>();
        boolean proven = finding.isProven();
        for (Design design : finding.designs()) {
            // A search that has been stopped still has its designs checked.
            Evaluation evaluation =
                    Deadline.replaced(() -> false, () -> Evaluator.of(problem).evaluate(design));
            if (!evaluation.isFeasible()) {
                proven = false;
                dropped.add(evaluation.violations().get(0));
            } else if (finding.designs().size() == 1 || seen.add(evaluation.design())) {
                // Hashing a record for the first time would cost a short run a tenth of its time.
                feasible.add(evaluation);
            }
        }
        if (!dropped.isEmpty()) {
            notes.add((dropped.size() == 1
                            ? "A design from the solver was dropped: "
                            : dropped.size() + " designs from the solver were dropped; in the first, ")
                    + dropped.get(0) + ".");
        }
        Optional<Diagnosis> diagnosis = proven && feasible.isEmpty()
                ? barred.or(() -> Optional.of(Diagnosis.ofInfeasible(problem, search)))
                : Optional.empty();
        Optional<Evaluation> witness = diagnosis.flatMap(Diagnosis::closest).filter(Evaluation::isFeasible);
        if (witness.isPresent()) {
            proven = false;
            diagnosis = Optional.empty();
            feasible.add(witness.get());
            notes.add("The solver claimed that no design exists, but the search for the cause found this one.");
        }
        List<Evaluation> designs = feasible.stream()
                .sorted(bestFirst(problem))
                .limit(options.top())
                .toList();
        designs.stream()
                .findFirst()
                .flatMap(design -> parallelRepair(problem, design))
                .ifPresent(notes::add);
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
        double claimed = finding.bound().orElse(0);
        double highest = best.orElse(problem.minimized().isPresent() ? Double.POSITIVE_INFINITY : 1);
        boolean possible = claimed >= 0 && claimed <= highest * (1 + ROUNDING);
        if (!proven && !possible) {
            notes.add("The solver's bound was dropped, because it is out of range or a design is better than that.");
        }
        OptionalDouble bound = proven
                ? best
                : finding.bound().stream()
                        .filter(value -> possible)
                        .map(value -> Math.min(value, highest))
                        .findFirst();
        return new Solution(
                problem,
                status,
                solver,
                designs,
                new Progress(best, bound),
                diagnosis.map(found -> found.trimmed(problem, search)).orElse(new Diagnosis(Optional.empty(), notes)),
                search.elapsedSeconds());
    }

    /** Such a design is right under the model, but seldom what the user meant. */
    private static Optional<String> parallelRepair(Problem problem, Evaluation design) {
        SystemState state = SystemState.of(design);
        return Deadline.replaced(
                () -> false,
                () -> IntStream.range(0, problem.subsystems().size())
                        .filter(i -> state.model().subsystem(i).reliesOnParallelRepair(state.group(i)))
                        .mapToObj(
                                i -> "The last units of '"
                                        + problem.subsystems().get(i).name()
                                        + "' help only because all that a common cause fails are taken to be repaired at once; if they are not, give its crews.")
                        .findFirst());
    }

    private static Comparator<Evaluation> bestFirst(Problem problem) {
        Comparator<Evaluation> byPrice =
                Comparator.comparing(design -> design.total(problem.minimized().orElse(Problem.COST)));
        Comparator<Evaluation> byRisk =
                Comparator.comparingLong(design -> Ties.grade(design.survival().hazard()));
        return problem.minimized().isPresent() ? byPrice.thenComparing(byRisk) : byRisk.thenComparing(byPrice);
    }

    private static double objective(Problem problem, Evaluation design) {
        return problem.minimized()
                .map(resource -> design.total(resource).doubleValue())
                .orElse(design.unreliability());
    }
}
