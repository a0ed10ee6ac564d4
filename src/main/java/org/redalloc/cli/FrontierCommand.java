package org.redalloc.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.io.internal.view.FrontierView;
import org.redalloc.model.Problem;
import org.redalloc.solver.SolveOptions;
import org.redalloc.study.Frontier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "List every design that no other beats in both cost and reliability, or availability. --minimize trades another resource.",
        footer = "  redalloc frontier instances/fyffe.yaml --min-cost 80 --resolution 5")
final class FrontierCommand extends Subcommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A problem file or parts table.")
    private Path file;

    @Option(names = "--min-cost", paramLabel = "C", description = "Leave out cheaper points.")
    private BigDecimal minCost = BigDecimal.ZERO;

    @Option(names = "--max-cost", paramLabel = "C", description = "Leave out dearer points.")
    private @Nullable BigDecimal maxCost;

    @Option(names = "--resolution", paramLabel = "C", description = "Keep points at least this far apart in cost.")
    private BigDecimal resolution = BigDecimal.ZERO;

    @Mixin
    private LossOptions loss;

    @Option(
            names = "--design",
            paramLabel = "FILE",
            description = "The design to search outward from (default: the cheapest that meets the floor).")
    private @Nullable Path designFile;

    @Mixin
    private ProblemOptions problems;

    @Mixin
    private SearchOptions search;

    @Mixin
    private OutputOptions output;

    /** A file's own {@code minimize} is the goal of {@code solve}, and does not change what a frontier trades. */
    private String traded(Problem problem) {
        String minimized = problem.minimized().orElse(Problem.COST);
        if (problems.namesResourceToMinimize()) {
            return minimized;
        }
        if (!minimized.equals(Problem.COST)) {
            invocation.message("warning: the problem minimizes " + minimized
                    + ", but this frontier trades cost; give --minimize " + minimized + " to trade that");
        }
        return Problem.COST;
    }

    @Override
    public Integer call() {
        Frontier.Range range = new Frontier.Range(minCost, Optional.ofNullable(maxCost), resolution);
        SolveOptions options = search.options(invocation);
        Input input = problems.read(invocation, file, output.destination);
        Frontier.Request request = new Frontier.Request(
                range,
                Deadline.within(
                        search.limit.start(invocation),
                        () -> Optional.ofNullable(designFile).map(path -> input.design(path, output.destination))),
                loss.read(input),
                traded(input.problem()));
        Frontier frontier = input.apply(problem -> Frontier.of(problem, request, options));
        FrontierView view = new FrontierView(frontier);
        view.shortfall().ifPresent(text -> invocation.message("warning: " + text));
        output.write(invocation, view);
        input.noteAssumptions(frontier.points().stream());
        return !frontier.points().isEmpty() ? Main.OK : frontier.isComplete() ? Main.INFEASIBLE : Main.UNKNOWN;
    }
}
