package org.redalloc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.redalloc.io.Format;
import org.redalloc.io.Overrides;
import org.redalloc.io.Results;
import org.redalloc.io.internal.view.CsvWriter;
import org.redalloc.io.internal.view.SolutionView;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Find the best design of each problem.",
        footer = "  redalloc solve parts.csv --min-reliability 0.99 --mission-time 8760")
final class SolveCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Problem files (YAML, JSON) or parts tables (CSV, TSV, XLSX).")
    private List<Path> files;

    @Option(names = "--top", paramLabel = "N", description = "List the N best feasible designs.")
    private int top = 1;

    @Mixin
    private ProblemOptions problems;

    @Mixin
    private SolverOption method;

    @Mixin
    private SearchOptions search;

    @Mixin
    private OutputOptions output;

    SolveCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        output.destination.check(files);
        Overrides overrides = problems.overrides();
        Solver solver = method.solver();
        SolveOptions options = search.options(invocation).withTop(top);
        List<Solution> solutions = new ArrayList<>();
        boolean streams = output.destination.file().isEmpty() && output.format != Format.CSV;
        int code = Main.OK;
        int solved = 0;
        for (Path file : files) {
            if (invocation.isInterrupted() && solved > 0) {
                invocation.message("warning: " + file + " and any later files were not tried");
                code = Main.UNKNOWN;
                break;
            }
            try {
                Solution solution = Input.read(invocation, file, overrides, output.destination)
                        .apply(problem -> solver.solve(problem, options));
                if (streams) {
                    invocation.print(write(solution, solved));
                } else {
                    solutions.add(solution);
                }
                solved++;
                code = Math.max(code, SearchOptions.exitCode(solution));
            } catch (RuntimeException | OutOfMemoryError e) {
                code = Math.max(code, invocation.fail(e));
            }
        }
        if (!solutions.isEmpty()) {
            String result = output.format == Format.CSV
                    ? CsvWriter.write(SolutionView.table(solutions))
                    : IntStream.range(0, solutions.size())
                            .mapToObj(i -> write(solutions.get(i), i))
                            .collect(Collectors.joining());
            output.destination.write(invocation, result, solved == files.size());
        }
        return code;
    }

    private String write(Solution solution, int earlier) {
        return (earlier > 0 && output.format == Format.TEXT ? "\n" : "") + Results.write(solution, output.format);
    }
}
