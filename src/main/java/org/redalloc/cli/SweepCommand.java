package org.redalloc.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.redalloc.io.internal.view.SweepView;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.study.Parameter;
import org.redalloc.study.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Solve again for each value of one parameter, and show where the best design changes.",
        footer = "  redalloc sweep instances/fyffe.yaml --vary limits.weight=159..191")
final class SweepCommand extends Subcommand implements Callable<Integer> {

    @Parameters(paramLabel = "FILE", description = "A problem file or parts table.")
    private Path file;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=VALUES",
            description = {
                "NAME is the path to a number of the problem, such as minAvailability, missionTime, limits.RESOURCE, demand, SUBSYSTEM.crews, SUBSYSTEM.switch.onDemand, *.commonCause or SUBSYSTEM.COMPONENT.mttr.",
                "VALUES is a comma list of numbers and ranges FROM..TO or FROM..TO:STEP, which may carry units."
            })
    private String variation;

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
        Variation varied = Variation.parse(variation);
        Solver solver = method.solver();
        SolveOptions options = search.options(invocation);
        Input input = Input.read(invocation, file, varied.supply(problems.overrides()), output.destination);
        List<BigDecimal> values = varied.values(input);
        Sweep sweep = input.apply(problem -> Sweep.of(
                problem,
                Parameter.named(problem, varied.name()),
                values,
                solver,
                options,
                done -> invocation.progress(() -> done + " of " + values.size() + " points")));
        // The key that is varied may be one that has no effect on this problem.
        Set<String> known = Set.copyOf(input.problem().warnings());
        sweep.points().get(values.size() - 1).solution().problem().warnings().stream()
                .filter(warning -> !known.contains(warning))
                .forEach(warning -> invocation.message("warning: " + warning));
        output.write(invocation, new SweepView(sweep));
        // Finding where a problem turns infeasible is what a sweep is for, so that alone is no failure.
        List<Solution> solutions =
                sweep.points().stream().map(Sweep.Point::solution).toList();
        input.noteAssumptions(solutions.stream().flatMap(solution -> solution.best().stream()));
        int code = SearchOptions.exitCode(solutions.stream());
        return code == Main.INFEASIBLE
                        && solutions.stream()
                                .anyMatch(solution -> solution.best().isPresent())
                ? Main.OK
                : code;
    }
}
