package org.redalloc.study.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Stopped;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemState;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.solver.Status;
import org.redalloc.structure.Copies;
import org.redalloc.structure.internal.Hierarchy;
import org.redalloc.structure.internal.Level;

/**
 * The level of redundancy: spares inside one copy, or another copy. For each name whose number of copies is open, it finds the
 * best design with that number fixed at each value near a design's own, while the other numbers stay free.
 */
public final class CopiesStudy {
    private static final int MOST_NUMBERS = 5;
    private static final Duration EACH_SEARCH = Duration.ofSeconds(2);
    private static final double MOST_SECONDS = 10;

    private final Problem problem;
    private final Evaluation design;
    private final Hierarchy hierarchy;
    private final BooleanSupplier due;

    /**
     * The outcome with one number of copies of one name.
     *
     * @param chosen whether the design that is studied has this number
     * @param status what is proven among the designs that have this number
     */
    public record Row(String name, int number, boolean chosen, Status status, Optional<Evaluation> best) {}

    private CopiesStudy(Problem problem, Evaluation design) {
        this.problem = problem;
        this.design = design;
        hierarchy = SystemState.of(design).model().hierarchy();
        BooleanSupplier outer = Deadline.current();
        BooleanSupplier own = Deadline.after(MOST_SECONDS);
        due = () -> outer.getAsBoolean() || own.getAsBoolean();
    }

    /** Returns the rows, outer names first. With no number open it does no work. The omissions are told what is left out. */
    public static List<Row> of(Problem problem, Evaluation design, Omissions omissions) {
        long open = problem.copies().values().stream()
                .filter(rule -> !rule.isFixed())
                .count();
        if (open == 0) {
            return List.of();
        }
        Optional<List<Row>> rows =
                omissions.attempt("the other numbers of copies", () -> new CopiesStudy(problem, design).rows());
        rows.map(found -> open - found.stream().map(Row::name).distinct().count())
                .filter(left -> left > 0)
                .ifPresent(left -> omissions.leaveOut(
                        "the other numbers of copies for " + left + " of " + open + " names", Omissions.STOPPED));
        return rows.orElse(List.of());
    }

    private List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (int index = hierarchy.copied() - 1; index >= 0 && !due.getAsBoolean(); index--) {
            int level = index;
            Copies rule = hierarchy.levels().get(level).rule;
            int chosen = SystemState.of(design).model().votes().get(level).copies();
            if (!rule.isFixed()) {
                // The nearest numbers are searched first, since time may run out. Too few copies ever to work are no
                // option.
                IntStream.rangeClosed(rule.least(), rule.max())
                        .filter(number -> number == chosen || !isTooFew(rule, number))
                        .boxed()
                        .sorted(Comparator.comparingInt(number -> Math.abs(number - chosen)))
                        .limit(MOST_NUMBERS)
                        .map(number -> row(level, number, number == chosen))
                        .sorted(Comparator.comparingInt(Row::number))
                        .forEach(rows::add);
            }
        }
        return rows;
    }

    private static boolean isTooFew(Copies rule, int number) {
        return number > 0 && number < rule.requiredOf(number);
    }

    private Row row(int index, int number, boolean chosen) {
        Level level = hierarchy.levels().get(index);
        Status status = Status.UNKNOWN;
        Optional<Evaluation> best = Optional.empty();
        try {
            if (!due.getAsBoolean() && !isTooFew(level.rule, number)) {
                SolveOptions options = SolveOptions.defaults()
                        .withThreads(1)
                        .withTimeLimit(EACH_SEARCH)
                        .withCancellation(due);
                Copies fixed = new Copies(OptionalInt.of(number), number, level.rule.required());
                Solution solution = Solver.auto()
                        .solve(problem.toBuilder().copies(level.name, fixed).build(), options);
                best = solution.best().map(this::restated);
                status = solution.status();
            }
        } catch (Stopped | SizeLimitException unsettled) {
            status = Status.UNKNOWN;
        }
        if (status == Status.OPTIMAL || status == Status.INFEASIBLE) {
            return new Row(level.name, number, chosen, status, best);
        }
        best = best.filter(Evaluation::isFeasible);
        if (chosen && design.isFeasible() && best.filter(this::beatsDesign).isEmpty()) {
            best = Optional.of(design);
        }
        return new Row(level.name, number, chosen, best.isPresent() ? Status.FEASIBLE : Status.UNKNOWN, best);
    }

    private boolean beatsDesign(Evaluation other) {
        return problem.minimized()
                .map(resource -> other.total(resource).compareTo(design.total(resource)) < 0)
                .orElse(other.unreliability() < design.unreliability());
    }

    /** Evaluates a design that was found as one of the problem itself, even if time has run out since. */
    private Evaluation restated(Evaluation found) {
        return Deadline.replaced(() -> false, () -> Evaluator.of(problem).evaluate(found.design()));
    }
}
