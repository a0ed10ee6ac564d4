package org.redalloc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.redalloc.io.Format;
import org.redalloc.io.Overrides;
import org.redalloc.io.internal.view.SolutionView;
import org.redalloc.io.internal.view.SolutionsView;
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
final class SolveCommand extends Subcommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "Problem files (YAML, JSON) or parts tables (CSV, TSV, XLSX, XLS, ODS); - reads standard input.")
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

    @Mixin
    private SpreadsheetOption spreadsheet;

    @Override
    public Integer call() {
        output.destination.check(files);
        spreadsheet.check(files, output.destination);
        Overrides overrides = problems.overrides();
        Solver solver = method.solver();
        SolveOptions options = search.options(invocation).withTop(top);
        List<SolutionView> solutions = new ArrayList<>();
        Format format = output.format();
        boolean streams = output.destination.file().isEmpty() && format != Format.CSV && !spreadsheet.isPrinted();
        int code = Main.OK;
        int solved = 0;
        for (Path file : files) {
            if (invocation.isInterrupted() && solved > 0) {
                invocation.message("warning: " + file + " and any later files were not tried");
                code = Main.UNKNOWN;
                break;
            }
            try {
                Input input = Input.read(invocation, file, overrides, output.destination);
                spreadsheet.check(input.file().sources(), output.destination);
                Solution solution = input.apply(problem -> solver.solve(problem, options));
                SolutionView view = new SolutionView(solution, input.assumptions(solution.best().stream()));
                if (streams) {
                    invocation.print(format == Format.TEXT ? (solved > 0 ? "\n" : "") + view.asText() : view.asJson());
                }
                // A solution holds its problem's diagram, which a long list of files has no room to keep for nothing.
                if (!streams || spreadsheet.isWanted()) {
                    solutions.add(view);
                }
                solved++;
                code = Math.max(code, SearchOptions.exitCode(solution));
            } catch (RuntimeException | OutOfMemoryError e) {
                code = Math.max(code, invocation.fail(e));
            }
        }
        SolutionsView result = new SolutionsView(solutions);
        if (streams && solved > 0) {
            spreadsheet.write(invocation, result.designs(), solved == files.size());
        } else if (solved > 0) {
            spreadsheet.write(invocation, output, result, result.designs(), solved == files.size());
        }
        return code;
    }
}
