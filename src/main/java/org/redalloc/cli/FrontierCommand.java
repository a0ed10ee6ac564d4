package org.redalloc.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.redalloc.io.internal.view.FrontierView;
import org.redalloc.solver.SolveOptions;
import org.redalloc.study.Frontier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "List every design that no other beats in both cost and reliability.",
        footer = "  redalloc frontier instances/fyffe.yaml --min-cost 80 --resolution 5")
final class FrontierCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Parameters(paramLabel = "FILE", description = "A problem file or parts table.")
    private Path file;

    @Option(names = "--min-cost", paramLabel = "C", description = "Leave out cheaper points.")
    private BigDecimal minCost = BigDecimal.ZERO;

    @Option(names = "--max-cost", paramLabel = "C", description = "Leave out dearer points.")
    private @Nullable BigDecimal maxCost;

    @Option(names = "--resolution", paramLabel = "C", description = "Keep points at least this far apart in cost.")
    private BigDecimal resolution = BigDecimal.ZERO;

    @Mixin
    private ProblemOptions problems;

    @Mixin
    private SearchOptions search;

    @Mixin
    private OutputOptions output;

    FrontierCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        Frontier.Range range = new Frontier.Range(minCost, Optional.ofNullable(maxCost), resolution);
        SolveOptions options = search.options(invocation);
        Frontier frontier = problems.read(invocation, file, output.destination)
                .apply(problem -> Frontier.of(problem, range, options));
        if (!frontier.isComplete()) {
            invocation.message("warning: the search was stopped, so the frontier lacks its cheaper points");
        }
        output.write(invocation, new FrontierView(frontier));
        return !frontier.points().isEmpty() ? Main.OK : frontier.isComplete() ? Main.INFEASIBLE : Main.UNKNOWN;
    }
}
