package org.redalloc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.io.Overrides;
import org.redalloc.io.internal.view.ComparisonView;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.study.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Solve several problems, strategies or solvers, and set them side by side.",
        footer = "  redalloc compare instances/series-parallel.yaml --redundancy active,cold")
final class CompareCommand extends Subcommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Problem files or parts tables.")
    private List<Path> files;

    @Option(
            names = {"--solver", "--solvers"},
            split = ",",
            paramLabel = "NAME",
            defaultValue = "auto",
            description = "The solvers to use (default auto).")
    private List<String> solverNames;

    @Mixin
    private ProblemOptions problems;

    @Mixin
    private SearchOptions search;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        List<Solver> solvers = solverNames.stream().map(Solver::named).toList();
        SolveOptions options = search.options(invocation);
        List<Comparison.Entry> entries = new ArrayList<>();
        Overrides overrides = problems.overrides().withRedundancy(List.of());
        int code = Main.OK;
        for (Path file : files) {
            try {
                Input input = Input.read(invocation, file, overrides, output.destination);
                List<Comparison.Entry> found = input.apply(
                                problem -> Comparison.of(List.of(problem), problems.kinds(), solvers, options))
                        .entries();
                input.noteAssumptions(found.stream().flatMap(entry -> entry.solution().best().stream()));
                entries.addAll(found);
            } catch (InvalidInputException | SizeLimitException e) {
                code = invocation.fail(e);
            }
        }
        if (!entries.isEmpty()) {
            output.destination.check(files);
            ComparisonView result = new ComparisonView(
                    new Comparison(entries),
                    entry -> search.limit.afterSearch(
                            invocation, entry.solution().seconds()));
            output.write(invocation, result, List.of(), code == Main.OK);
        }
        return Math.max(code, SearchOptions.exitCode(entries.stream().map(Comparison.Entry::solution)));
    }
}
