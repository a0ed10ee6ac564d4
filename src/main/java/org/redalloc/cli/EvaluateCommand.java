package org.redalloc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Require;
import org.redalloc.io.Results;
import org.redalloc.model.Design;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Evaluate a given design: reliability, feasibility, MTTF, R(t) and importance.",
        footer = "  redalloc evaluate pumps.yaml --design result.json --at 1000,5000")
final class EvaluateCommand implements Runnable {
    private final Invocation invocation;

    @Parameters(paramLabel = "FILE", description = "A problem file or parts table.")
    private Path file;

    @Option(
            names = "--design",
            paramLabel = "FILE",
            description = "A JSON result of solve, or its design list (default: the problem's counts).")
    private @Nullable Path designFile;

    @Option(
            names = {"--at", "--times"},
            split = ",",
            paramLabel = "T",
            description = "Times at which to give R(t).")
    private List<Double> times = new ArrayList<>();

    @Mixin
    private ProblemOptions problems;

    @Mixin
    private OutputOptions output;

    EvaluateCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public void run() {
        times.forEach(time -> Require.nonNegative("--at", time));
        Input input = problems.read(invocation, file, output.destination);
        Design design =
                designFile == null ? input.apply(Design::fixedBy) : input.design(designFile, output.destination);
        output.destination.write(
                invocation, input.apply(problem -> Results.write(problem, design, times, output.format)));
    }
}
