package org.redalloc.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.redalloc.io.Results;
import org.redalloc.io.internal.view.SolutionView;
import org.redalloc.model.Design;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.solver.Status;
import org.redalloc.study.Advice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Say what to do next: the weakest subsystem, the best next unit, and the margin on failure rates.",
        footer = "  redalloc advise instances/cooling-loop.yaml")
final class AdviseCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Parameters(paramLabel = "FILE", description = "A problem file or parts table.")
    private Path file;

    @Option(
            names = "--design",
            paramLabel = "FILE",
            description = "A JSON result of solve, or its design list (default: the best design).")
    private @Nullable Path designFile;

    @Mixin
    private ProblemOptions problems;

    @Mixin
    private SolverOption method;

    @Mixin
    private SearchOptions search;

    @Mixin
    private OutputOptions output;

    AdviseCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        Input input = problems.read(invocation, file, output.destination);
        if (designFile != null) {
            return advise(input, input.design(designFile, output.destination));
        }
        Solver solver = method.solver();
        SolveOptions options = search.options(invocation);
        Solution solution = input.apply(problem -> solver.solve(problem, options));
        if (solution.status() == Status.FEASIBLE) {
            invocation.message("warning: the advice is for a design that is not proven best");
        }
        if (solution.best().isPresent()) {
            return advise(input, solution.best().get().design());
        }
        output.write(invocation, new SolutionView(solution));
        return SearchOptions.exitCode(solution);
    }

    private int advise(Input input, Design design) {
        output.destination.write(
                invocation, input.apply(problem -> Results.write(Advice.on(problem, design), output.format)));
        return Main.OK;
    }
}
