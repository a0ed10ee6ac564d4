package org.redalloc.solver.ip;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Parallel;
import org.redalloc.solver.program.IntegerProgram;
import org.redalloc.solver.space.SearchSpace;

/** One call of an OR-Tools solver, which is interrupted when the search must stop. */
final class MipRun {
    /** Brings risks, which are near 1, well above the solver's absolute tolerance on the objective. */
    private static final double RISK_SCALE = 1e4;

    private static final double MOST_STEPS = 1e9;
    private static final int POLL_MILLIS = 50;
    private static final int POLLS_OF_GRACE = 8;

    /**
     * SCIP is several times faster on these programs without presolving and cutting planes, and Ctrl-C is the JVM's to
     * catch. CP-SAT has no continuous variables, and would otherwise round the flows to 0 or 1.
     */
    private static final Map<String, String> TUNING = Map.of(
            "SCIP", """
            presolving/maxrounds = 0
            presolving/maxrestarts = 0
            separating/maxroundsroot = 0
            separating/maxrounds = 0
            misc/catchctrlc = FALSE
            """,
            "CP_SAT", "mip_var_scaling: 1e6");

    private final SearchSpace space;
    private final String backend;
    private final IntegerProgram program;
    private @Nullable MPSolver running;

    /**
     * What came back.
     *
     * @param finished whether the solver proved its answer optimal, or that there is none
     * @param chosen the variables that are 1
     * @param bound a bound on the objective, in steps or as a multiple of the reference risk
     */
    record Result(boolean finished, Optional<BitSet> chosen, double bound) {}

    MipRun(SearchSpace space, String backend, IntegerProgram program) {
        this.space = space;
        this.backend = backend;
        this.program = program;
    }

    static void loadNatives() {
        Loader.loadNativeLibraries();
        // The loader can fail silently, so make one native call.
        MPSolver.infinity();
    }

    /** Solves on a thread of its own, because the solver cannot be interrupted while it loads a large program. */
    Result solve(boolean minimizesUse, double[] budgets, double riskLimit, List<IntegerProgram.Row> cuts) {
        FutureTask<Result> task = new FutureTask<>(() -> solveHere(minimizesUse, budgets, riskLimit, cuts));
        Thread thread = new Thread(task, "redalloc-ip");
        thread.setDaemon(true);
        thread.start();
        for (int overdue = 0; overdue < POLLS_OF_GRACE; overdue += space.search.shouldStop() ? 1 : 0) {
            try {
                return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                interruptIfDue();
            } catch (ExecutionException e) {
                throw Parallel.rethrown(e.getCause());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        return new Result(false, Optional.empty(), 0);
    }

    private synchronized void interruptIfDue() {
        if (running != null && space.search.shouldStop()) {
            running.interruptSolve();
        }
    }

    private synchronized void setRunning(@Nullable MPSolver solver) {
        running = solver;
    }

    private Result solveHere(boolean minimizesUse, double[] budgets, double riskLimit, List<IntegerProgram.Row> cuts) {
        MPSolver solver = Objects.requireNonNull(MPSolver.createSolver(backend), "no such back end");
        try {
            MPVariable[] variables = program.variables.stream()
                    .map(variable -> solver.makeVar(0, 1, variable.binary(), ""))
                    .toArray(MPVariable[]::new);
            for (IntegerProgram.Row row : program.rows) {
                add(solver, variables, row, 1);
            }
            for (IntegerProgram.Row row : cuts) {
                add(solver, variables, row, 1);
            }
            for (int r = 0; r < budgets.length; r++) {
                add(
                        solver,
                        variables,
                        new IntegerProgram.Row("limit", program.use(r), false, budgets[r]),
                        Math.min(1, MOST_STEPS / Math.max(1, budgets[r])));
            }
            add(
                    solver,
                    variables,
                    new IntegerProgram.Row("floor", program.risk, false, riskLimit),
                    space.isSeries ? RISK_SCALE : 1);
            List<IntegerProgram.Term> objective = minimizesUse ? program.use(0) : program.risk;
            double scale = minimizesUse
                    ? Math.min(
                            1,
                            MOST_STEPS
                                    / objective.stream()
                                            .mapToDouble(IntegerProgram.Term::coefficient)
                                            .max()
                                            .orElse(1))
                    : RISK_SCALE;
            for (IntegerProgram.Term term : objective) {
                solver.objective().setCoefficient(variables[term.variable()], scale * term.coefficient());
            }
            solver.objective().setMinimization();
            MPSolver.ResultStatus status = run(solver);
            if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
                return new Result(status == MPSolver.ResultStatus.INFEASIBLE, Optional.empty(), 0);
            }
            BitSet chosen = new BitSet();
            for (int i = 0; i < variables.length; i++) {
                chosen.set(i, program.variables.get(i).binary() && variables[i].solutionValue() > 0.5);
            }
            return new Result(
                    status == MPSolver.ResultStatus.OPTIMAL,
                    Optional.of(chosen),
                    solver.objective().bestBound() / scale);
        } finally {
            solver.delete();
        }
    }

    private void add(MPSolver solver, MPVariable[] variables, IntegerProgram.Row row, double scale) {
        space.checkpoint();
        if (row.limit() == Double.POSITIVE_INFINITY) {
            return;
        }
        MPConstraint constraint =
                solver.makeConstraint(row.equality() ? scale * row.limit() : -MPSolver.infinity(), scale * row.limit());
        for (IntegerProgram.Term term : row.terms()) {
            constraint.setCoefficient(variables[term.variable()], scale * term.coefficient());
        }
    }

    private MPSolver.ResultStatus run(MPSolver solver) {
        MPSolverParameters parameters = new MPSolverParameters();
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        solver.setSolverSpecificParametersAsString(TUNING.getOrDefault(backend, ""));
        double seconds = space.search.remainingSeconds();
        if (seconds < 1e9) {
            solver.setTimeLimit(Math.max(1, (long) (1000 * seconds) + 1));
        }
        setRunning(solver);
        try {
            return solver.solve(parameters);
        } finally {
            // No interruption may reach the native solver once it is freed.
            setRunning(null);
        }
    }
}
