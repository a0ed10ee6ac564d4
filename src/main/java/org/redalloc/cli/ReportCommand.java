package org.redalloc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.redalloc.report.Report;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Solve problems and write one self-contained HTML page about them.",
        footer = "  redalloc report instances/cooling-loop.yaml -o report.html")
final class ReportCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Problem files or parts tables.")
    private List<Path> files;

    @Mixin
    private ProblemOptions problems;

    @Mixin
    private SolverOption method;

    @Mixin
    private SearchOptions search;

    @Mixin
    private Destination destination;

    ReportCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        Solver solver = method.solver();
        SolveOptions options = search.options(invocation);
        List<Input> inputs = files.stream()
                .map(file -> problems.read(invocation, file, destination))
                .toList();
        List<Solution> solutions = inputs.stream()
                .map(input -> input.apply(problem -> solver.solve(problem, options)))
                .toList();
        invocation.progress(() -> "drawing the report");
        destination.write(invocation, Report.html(solutions, options));
        return SearchOptions.exitCode(solutions.stream());
    }
}
