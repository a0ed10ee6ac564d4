package org.redalloc.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.redalloc.io.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Write the integer program, for Gurobi, CPLEX or another solver.",
        footer = "  redalloc export instances/fyffe.yaml --format lp -o fyffe.lp")
final class ExportCommand implements Runnable {
    private final Invocation invocation;

    @Parameters(paramLabel = "FILE", description = "A problem file or parts table.")
    private Path file;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "mps or lp (default: lp if the output ends in .lp, otherwise mps).")
    private @Nullable Syntax syntax;

    @Mixin
    private ProblemOptions problems;

    @Mixin
    private Destination destination;

    enum Syntax {
        MPS,
        LP
    }

    ExportCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public void run() {
        boolean lp = syntax == null
                ? destination
                        .file()
                        .filter(target -> target.toString().endsWith(".lp"))
                        .isPresent()
                : syntax == Syntax.LP;
        destination.write(
                invocation, problems.read(invocation, file, destination).apply(lp ? Results::lp : Results::mps));
    }
}
