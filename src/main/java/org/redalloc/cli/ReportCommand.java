package org.redalloc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.problem.Reading;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluator;
import org.redalloc.report.internal.page.Origin;
import org.redalloc.report.internal.page.Page;
import org.redalloc.report.internal.page.Subject;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.study.Loss;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = "Write one self-contained HTML page about solved problems, or about a given design.",
        footer = {
            "  redalloc report instances/cooling-loop.yaml -o report.html",
            "  redalloc report pumps.yaml --design result.json -o report.html"
        })
final class ReportCommand extends Subcommand implements Callable<Integer> {
    /** The page names the design file with its checksum, and is the same wherever it is written. */
    private static final Set<String> UNLISTED_OPTIONS = Set.of("--output", "--design");

    @Spec
    private CommandSpec command;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Problem files or parts tables.")
    private List<Path> files;

    @Option(
            names = "--design",
            paramLabel = "FILE",
            description = "Present this design without solving: a JSON result of solve, or its design list.")
    private @Nullable Path designFile;

    @Mixin
    private ProblemOptions problems;

    @Mixin
    private LossOptions losses;

    @Mixin
    private SolverOption method;

    @Mixin
    private SearchOptions search;

    @Mixin
    private Destination destination;

    @Override
    public Integer call() {
        Solver solver = method.solver();
        SolveOptions options = search.options(invocation);
        List<Subject> subjects = designFile == null ? solved(solver, options) : List.of(given(designFile));
        invocation.progress(() -> "drawing the report");
        destination.write(invocation, Page.html(subjects, options));
        destination.warnOfType(
                invocation, "HTML", "end its name in .html, and for a PDF, print that from a browser", "html", "htm");
        return SearchOptions.exitCode(subjects.stream().flatMap(subject -> subject.solution().stream()));
    }

    private List<Subject> solved(Solver solver, SolveOptions options) {
        List<Input> inputs = files.stream()
                .map(file -> problems.read(invocation, file, destination))
                .toList();
        List<Optional<Loss>> prices = inputs.stream().map(losses::read).toList();
        // A file may be edited during a long search, so its checksum is taken first.
        List<Origin> origins =
                inputs.stream().map(input -> origin(input, List.of())).toList();
        return IntStream.range(0, inputs.size())
                .mapToObj(i -> Subject.solved(
                                inputs.get(i).apply(problem -> solver.solve(problem, options)), origins.get(i))
                        .priced(prices.get(i)))
                .toList();
    }

    private Subject given(Path path) {
        Require.that(files.size() == 1, "--design", "belongs to one problem, but " + files.size() + " were given");
        Input input = problems.readToEvaluate(invocation, files.get(0), destination, true);
        Optional<Loss> price = losses.read(input);
        return Deadline.within(search.limit.start(invocation), () -> {
            Design design = input.design(path, destination);
            Origin origin = origin(input, List.of(Origin.Source.of("Design file", path, Input.isPipe(path))));
            return input.apply(problem ->
                            Subject.given(problem, Evaluator.of(problem).evaluate(design), origin))
                    .priced(price);
        });
    }

    private Origin origin(Input input, List<Origin.Source> further) {
        List<Origin.Source> sources = new ArrayList<>();
        for (Path path : input.file().sources()) {
            String role = sources.isEmpty() ? "Source file" : "Parts table";
            sources.add(Origin.Source.of(role, path, sources.isEmpty() && input.isPiped()));
        }
        sources.addAll(further);
        List<String> typed = command.commandLine().getParseResult().matchedOptionsSet().stream()
                .filter(option -> !UNLISTED_OPTIONS.contains(option.longestName()))
                .flatMap(ReportCommand::typed)
                .toList();
        return new Origin(sources, typed, input.file().warnings(), Reading.of(input.file()));
    }

    private static Stream<String> typed(OptionSpec option) {
        return option.arity().max() == 0
                ? Stream.of(option.longestName())
                : option.originalStringValues().stream()
                        .map(value -> option.longestName() + " " + (value.contains(" ") ? "'" + value + "'" : value));
    }
}
