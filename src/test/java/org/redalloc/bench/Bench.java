package org.redalloc.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.redalloc.cli.Shipped;
import org.redalloc.internal.Document;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.internal.Table.Figure;
import org.redalloc.io.ProblemFile;
import org.redalloc.io.internal.view.TextWriter;
import org.redalloc.lifetime.Grades;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.solver.Status;
import org.redalloc.solver.ip.IpSolver;
import org.redalloc.study.Frontier;

/** The benchmark. docs/performance.md says how to run it and what each suite measures. */
public final class Bench {
    private static final SolveOptions TEN_SECONDS = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(10));
    private static final SolveOptions A_MINUTE = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(60));

    private Bench() {}

    public static void main(String[] args) throws IOException, RunnerException {
        List<String> rest = List.of(args).subList(1, args.length);
        for (String suite : args[0].equals("all")
                ? List.of(
                        "series",
                        "narrow",
                        "structures",
                        "backbones",
                        "plants",
                        "everyday",
                        "harsh",
                        "catalogues",
                        "wide",
                        "copies",
                        "grades",
                        "versus",
                        "genetic",
                        "workbench",
                        "evaluators")
                : List.of(args[0])) {
            switch (suite) {
                case "series" ->
                    solve(
                            IntStream.rangeClosed(1, 3)
                                    .boxed()
                                    .flatMap(r -> Stream.of(100, 1000, 10_000).map(n -> Generators.series(n, r))),
                            A_MINUTE,
                            true);
                case "narrow" -> narrow();
                case "structures" -> solve(grids(), TEN_SECONDS, false);
                case "backbones" -> solve(backbones(), TEN_SECONDS, false);
                case "plants" -> solve(plants(), A_MINUTE, false);
                case "catalogues" -> solve(catalogues(), A_MINUTE, false);
                case "everyday" ->
                    solve(IntStream.rangeClosed(1, 20).mapToObj(PlantGenerators::everyday), TEN_SECONDS, false);
                case "harsh" -> harsh();
                case "wide" -> solve(wide(), A_MINUTE, false);
                case "copies" -> copies();
                case "grades" -> solve(Stream.of("0.001", "0.0001", "0.00001").flatMap(Bench::graded), A_MINUTE, true);
                case "files" -> solve(files(rest), A_MINUTE, false);
                case "versus" ->
                    versus(
                            "SCIP",
                            rest.isEmpty()
                                    ? Stream.of(
                                            Generators.series(100, 1),
                                            Generators.series(50, 2),
                                            Generators.series(200, 2),
                                            Generators.grid(2, 3))
                                    : files(rest));

                case "backends" -> {
                    for (String backend : List.of("SCIP", "CP_SAT", "CBC")) {
                        versus(backend, files(rest));
                    }
                }
                case "genetic" -> genetic();
                case "workbench" -> print(new Document().add(WorkbenchBench.run()));
                case "evaluators" ->
                    new Runner(new OptionsBuilder()
                                    .include(EvaluatorBenchmarks.class.getSimpleName())
                                    .build())
                            .run();
                default -> throw new IllegalArgumentException("no suite is named " + suite);
            }
        }
    }

    private static void narrow() {
        solve(Stream.concat(NarrowProblems.withinLimits(), NarrowProblems.aboveFloors()), TEN_SECONDS, false);
        Problem line = Generators.consecutive(3, 100);
        solve(Stream.of(line.toBuilder().name(line.name() + ", top 100").build()), TEN_SECONDS.withTop(100), false);
        Frontier.Range range = new Frontier.Range(BigDecimal.valueOf(400), Optional.empty(), BigDecimal.TEN);
        Frontier frontier = Frontier.of(line, range, A_MINUTE);
        print(new Document()
                .paragraph("Its frontier from a cost of 400, in steps of 10, has "
                        + frontier.points().size()
                        + " points and took " + Numbers.fixed(frontier.seconds(), 2) + " s."
                        + frontier.whyIncomplete().map(reason -> " " + reason).orElse("")));
    }

    private static Stream<Problem> grids() {
        return Stream.of(
                Generators.grid(2, 6),
                Generators.grid(3, 4),
                Generators.grid(4, 4),
                Generators.grid(3, 10),
                Generators.grid(5, 5));
    }

    /** Two, four and all of the towns must be joined. */
    private static Stream<Problem> backbones() {
        return Stream.of(12, 25, 50)
                .flatMap(towns -> Stream.of(2, 4, towns).map(terminals -> Backbones.backbone(towns, terminals, 1)));
    }

    private static Stream<Problem> plants() {
        Stream<Problem> series = Stream.of(100, 1000)
                .flatMap(n -> Stream.of(false, true).map(longRun -> PlantGenerators.series(n, longRun, true)));
        return Stream.concat(
                Stream.of(Shipped.problem("levitin-4"), Shipped.problem("levitin-5"), PlantGenerators.loadCurve(12)),
                series);
    }

    private static Stream<Problem> catalogues() {
        return Stream.of(
                Generators.catalogue(Redundancy.ACTIVE, 1, 20, 10, false),
                Generators.catalogue(Redundancy.ACTIVE, 2, 20, 10, false),
                Generators.catalogue(Redundancy.COLD, 1, 6, 8, false),
                Generators.catalogue(Redundancy.WARM, 1, 6, 8, false),
                Generators.catalogue(Redundancy.COLD, 1, 6, 8, true));
    }

    private static Stream<Problem> wide() {
        return Stream.of(Redundancy.ACTIVE, Redundancy.COLD)
                .flatMap(kind -> Stream.of(
                                Stream.of(500, 5000, 50_000)
                                        .map(types -> Generators.wideCatalogue(1, 3, types, 1, true, kind)),
                                Stream.of(500, 5000)
                                        .map(types -> Generators.wideCatalogue(1, 10, types, 4, false, kind)),
                                Stream.of(100, 300).map(types -> Generators.wideCatalogue(1, 5, types, 2, true, kind)))
                        .flatMap(problems -> problems));
    }

    /** The four RRAP benchmarks, with their grades from 0.5 up in some step. */
    private static Stream<Problem> graded(String step) {
        BigDecimal size = new BigDecimal(step);
        Grades range = Grades.of(
                Grades.Kind.RELIABILITY, 0.5, BigDecimal.ONE.subtract(size).doubleValue(), size.doubleValue());
        return Stream.of("series", "series-parallel", "bridge", "overspeed")
                .map(name -> Shipped.problem("rrap-" + name))
                .map(problem -> problem.toBuilder()
                        .name(problem.name() + ", " + range.count() + " grades")
                        .subsystems(problem.subsystems().stream()
                                .map(subsystem -> subsystem.toBuilder()
                                        .components(List.of(subsystem.components().get(0).toBuilder()
                                                .lifetime(range)
                                                .build()))
                                        .build())
                                .toList())
                        .build());
    }

    private static void copies() {
        for (int required : new int[] {10_000, 9_990, 5_000}) {
            long start = System.nanoTime();
            Problem mirrors = CopiesProblems.mirrors(required);
            Evaluator evaluator = Evaluator.of(mirrors);
            double failure = evaluator.evaluate(Design.fixedBy(mirrors)).unreliability();
            double mttf = evaluator.mttf(Design.fixedBy(mirrors)).orElseThrow();
            print(new Document()
                    .paragraph(mirrors.name() + ": unreliability " + Numbers.brief(failure) + " and MTTF "
                            + Numbers.brief(mttf) + " in " + Numbers.fixed((System.nanoTime() - start) / 1e9, 3)
                            + " s."));
        }
        for (CopiesProblems.Kind kind : CopiesProblems.Kind.values()) {
            List<String> floors = List.of("0.999", "0.99999", "0.9999999");
            solve(
                    floors.stream()
                            .flatMap(floor -> Stream.of(1, 2).map(seed -> CopiesProblems.region(kind, floor, seed))),
                    TEN_SECONDS,
                    false);
            if (kind != CopiesProblems.Kind.WEIGHED) {
                solve(
                        floors.stream()
                                .flatMap(
                                        floor -> Stream.of(1, 2).map(seed -> CopiesProblems.nested(kind, floor, seed))),
                        TEN_SECONDS,
                        false);
            }
        }
    }

    /** Lists the problems that are not settled in 2 s. */
    private static void harsh() {
        SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(2));
        Table table = Table.of("problem", "status", "seconds", "best", "gap");
        for (int seed = 1; seed <= 1000; seed++) {
            Solution solution = Solver.auto().solve(HarshProblems.of(seed), options);
            if (solution.status() == Status.FEASIBLE || solution.status() == Status.UNKNOWN) {
                table.add(
                        solution.problem().name(),
                        solution.status().toString(),
                        Figure.fixed(solution.seconds(), 3),
                        Figure.brief(solution.progress().best().orElse(Double.NaN)),
                        Numbers.percent(solution.progress().gap().orElse(1)));
            }
        }
        print(new Document().add(table).paragraph(table.rows().size() + " of 1,000 are not settled."));
    }

    private static Stream<Problem> files(List<String> names) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String name : names) {
            try (Stream<Path> found = Files.walk(Path.of(name))) {
                found.filter(file -> file.toString().matches(".*\\.(json|ya?ml)"))
                        .sorted()
                        .forEach(files::add);
            }
        }
        return files.stream().map(file -> ProblemFile.read(file).problem());
    }

    private static void solve(Stream<Problem> problems, SolveOptions options, boolean weigh) {
        Table table = Table.of("problem", "status", "seconds", "best", "gap", "live heap, MB");
        problems.forEach(problem -> {
            Solution solution = Solver.auto().solve(problem, options);
            table.add(
                    problem.name(),
                    solution.status().toString(),
                    Figure.fixed(solution.seconds(), 3),
                    Figure.brief(solution.progress().best().orElse(Double.NaN)),
                    Numbers.percent(solution.progress().gap().orElse(1)),
                    weigh ? liveHeap(problem, options) : "");
        });
        double total = table.rows().stream()
                .mapToDouble(row -> ((Figure) row.get(2)).value())
                .sum();
        print(new Document().add(table).paragraph("Solving took " + Numbers.fixed(total, 2) + " s in all."));
    }

    /** Solves again, collecting garbage at intervals, and returns the most that stayed alive. */
    private static long liveHeap(Problem problem, SolveOptions options) {
        AtomicLong most = new AtomicLong();
        AtomicLong next = new AtomicLong();
        Solver.auto().solve(problem, options.withThreads(1).withCancellation(() -> {
            long start = System.nanoTime();
            if (next.get() == 0 || start > next.get()) {
                System.gc();
                most.accumulateAndGet(
                        Runtime.getRuntime().totalMemory()
                                - Runtime.getRuntime().freeMemory(),
                        Math::max);
                next.set(2 * System.nanoTime() - start);
            }
            return false;
        }));
        return most.get() >> 20;
    }

    /** Each solver first has some untimed runs on other problems, which load its natives and warm the JVM. */
    private static void versus(String backend, Stream<Problem> problems) {
        List<Solver> solvers = List.of(Solver.named("exact"), new IpSolver(backend));
        for (int round = 0; round < 5; round++) {
            solvers.forEach(solver -> Stream.of("fyffe", "cooling-loop")
                    .forEach(name -> solver.solve(Shipped.problem(name), TEN_SECONDS)));
        }
        Table table = Table.of("problem", "exact, s", backend + ", s", "ip status", "ratio");
        problems.forEach(problem -> {
            Solution exact = solvers.get(0).solve(problem.toBuilder().build(), A_MINUTE);
            Solution ip = solvers.get(1).solve(problem.toBuilder().build(), A_MINUTE);
            boolean wrong = ip.status() == Status.OPTIMAL
                    && Math.abs(ip.progress().best().orElseThrow()
                                            / exact.progress().best().orElseThrow()
                                    - 1)
                            > 1e-9;
            table.add(
                    problem.name(),
                    Figure.fixed(exact.seconds(), 4),
                    Figure.fixed(ip.seconds(), 3),
                    wrong ? "WRONG" : ip.status().toString(),
                    Figure.fixed(ip.seconds() / exact.seconds(), 1));
        });
        double mean = table.rows().stream()
                .mapToDouble(row -> Math.log(((Figure) row.get(4)).value()))
                .average()
                .orElseThrow();
        print(new Document()
                .add(table)
                .paragraph("Geometric mean of the ratios: " + Numbers.fixed(Math.exp(mean), 1)
                        + ". An ip run that is not optimal counts at the time it was given."));
    }

    private static void genetic() {
        Problem fyffe = Shipped.problem("fyffe");
        int hits = 0;
        int runs = 0;
        double seconds = 0;
        for (int weight = 159; weight <= 191; weight++) {
            Problem problem = fyffe.toBuilder().limit("weight", weight).build();
            double optimum = Solver.auto().solve(problem).best().orElseThrow().unreliability();
            for (int seed = 1; seed <= 10; seed++, runs++) {
                Solution found = Solver.named("genetic")
                        .solve(problem, SolveOptions.defaults().withSeed(seed).withTimeLimit(Duration.ofSeconds(2)));
                hits += found.best()
                                .filter(best -> best.unreliability() <= optimum * (1 + 1e-9))
                                .isPresent()
                        ? 1
                        : 0;
                seconds += found.seconds();
            }
        }
        print(new Document()
                .paragraph("The genetic solver reached the optimum in " + hits + " of " + runs + " runs, which took "
                        + Numbers.fixed(seconds / runs, 2) + " s on average."));
    }

    private static void print(Document document) {
        System.out.println(TextWriter.write(document));
    }
}
