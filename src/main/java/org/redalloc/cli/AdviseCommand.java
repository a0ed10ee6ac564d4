package org.redalloc.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.io.internal.view.AdviceView;
import org.redalloc.io.internal.view.SolutionView;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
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
                "Say what to do next: the weakest subsystem, the best next unit, and the margins on failure rates and common cause.",
        footer = "  redalloc advise instances/cooling-loop.yaml")
final class AdviseCommand extends Subcommand implements Callable<Integer> {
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

    @Override
    public Integer call() {
        Input input = problems.read(invocation, file, output.destination);
        if (designFile != null) {
            Path path = designFile;
            return Deadline.within(search.limit.start(invocation), () -> {
                Design design = input.design(path, output.destination);
                return advise(input, problem -> Advice.on(problem, design));
            });
        }
        Solver solver = method.solver();
        SolveOptions options = search.options(invocation);
        Solution solution = input.apply(problem -> solver.solve(problem, options));
        if (solution.status() == Status.FEASIBLE) {
            invocation.message("warning: the advice is for a design that is not proven best");
        }
        input.noteAssumptions(solution.best().stream());
        if (solution.best().isPresent()) {
            return Deadline.within(
                    search.limit.afterSearch(invocation, solution.seconds()),
                    () -> advise(
                            input, problem -> Advice.on(problem, solution.best().orElseThrow())));
        }
        output.write(invocation, new SolutionView(solution));
        return SearchOptions.exitCode(solution);
    }

    private int advise(Input input, Function<Problem, Advice> advice) {
        output.write(invocation, input.apply(advice.andThen(AdviceView::new)));
        return Main.OK;
    }
}
