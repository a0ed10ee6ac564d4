package org.redalloc.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.view.FrontierView;
import org.redalloc.solver.SolveOptions;
import org.redalloc.study.Frontier;
import org.redalloc.study.Loss;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "List every design that no other beats in both cost and reliability, or availability.",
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

    @Option(
            names = "--loss",
            paramLabel = "X",
            description = "What a failed mission costs; adds each point's expected cost.")
    private @Nullable BigDecimal loss;

    @Option(
            names = "--downtime-cost",
            paramLabel = "X",
            description = "What one time unit down costs, or a rate such as 500/h; charged over the mission time.")
    private @Nullable String downtimeCost;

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

    FrontierCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        Frontier.Range range = new Frontier.Range(minCost, Optional.ofNullable(maxCost), resolution);
        Require.that(loss == null || downtimeCost == null, "--loss", "cannot be given together with --downtime-cost");
        SolveOptions options = search.options(invocation);
        Input input = problems.read(invocation, file, output.destination);
        Frontier.Request request = new Frontier.Request(
                range,
                Deadline.within(
                        search.limit.start(invocation),
                        () -> Optional.ofNullable(designFile).map(path -> input.design(path, output.destination))),
                loss(input));
        Frontier frontier = input.apply(problem -> Frontier.of(problem, request, options));
        FrontierView view = new FrontierView(frontier);
        view.shortfall().ifPresent(text -> invocation.message("warning: " + text));
        output.write(invocation, view);
        return !frontier.points().isEmpty() ? Main.OK : frontier.isComplete() ? Main.INFEASIBLE : Main.UNKNOWN;
    }

    private Optional<Loss> loss(Input input) {
        if (downtimeCost == null) {
            return Optional.ofNullable(loss).map(price -> fitting("--loss", input, () -> Loss.perFailedMission(price)));
        }
        String text = downtimeCost.strip();
        return Optional.of(fitting("--downtime-cost", input, () -> {
            Quantity price = Quantity.parse(text);
            return Loss.perTimeDown(
                    price.isPlain()
                            ? price.number()
                            : BigDecimal.valueOf(input.file().rate(text)));
        }));
    }

    /** Blames the option if its price does not suit the problem. */
    private static Loss fitting(String option, Input input, Supplier<Loss> reading) {
        return Input.ofOption(option, () -> {
            Loss read = reading.get();
            read.atStake(input.problem());
            return read;
        });
    }
}
