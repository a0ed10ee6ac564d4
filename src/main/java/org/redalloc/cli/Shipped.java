package org.redalloc.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Resources;
import org.redalloc.io.Format;
import org.redalloc.io.ProblemFile;
import org.redalloc.io.Results;
import org.redalloc.io.internal.disk.AtomicFile;
import org.redalloc.io.internal.view.PaperView;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.study.Comparison;
import org.redalloc.study.Frontier;
import org.redalloc.study.Parameter;
import org.redalloc.study.Sweep;
import org.redalloc.study.internal.papers.Paper;

/** The instances that ship with the program, and the results that are kept for them. */
public final class Shipped {
    private static final List<String> SOLVED = List.of(
            "series-parallel",
            "sequential-standby",
            "fyffe",
            "cooling-loop",
            "bridge",
            "data-centre",
            "pump-station",
            "erasure-coding",
            "cloud-regions",
            "disk-array",
            "small-satellite",
            "which-mtbf",
            "relay-chain",
            "fibre-network",
            "gas-detection",
            "levitin-4",
            "levitin-5");

    private Shipped() {}

    public static Problem problem(String name) {
        return ProblemFile.parse(Path.of(name + ".yaml"), Resources.text("/org/redalloc/instances/" + name + ".yaml"))
                .problem();
    }

    /** Returns the content of each file of the solutions folder. None holds a time or a version. */
    public static Map<String, String> solutions() {
        Map<String, String> files = new TreeMap<>();
        List<String> solved = new ArrayList<>(SOLVED);
        for (String paper : Paper.NAMES) {
            files.put(
                    "reproduce-" + paper + ".txt",
                    new PaperView(paper, Paper.named(paper).reproduce(Shipped::problem)).asText());
            // These solve their own instances. The others only evaluate.
            if (List.of("sah-ghimire", "tillman", "rrap").contains(paper)) {
                continue;
            }
            Problem example = problem(paper);
            files.put(paper + ".txt", Results.write(example, Design.fixedBy(example), List.of(), Format.TEXT));
            solved.add(paper + "-optimise");
        }
        solved.forEach(name ->
                files.put(name + ".txt", Results.write(Solver.auto().solve(problem(name)), Format.TEXT)));
        List<Problem> models = List.of(problem("series-parallel"), problem("sequential-standby"));
        for (Problem model : models) {
            files.put(
                    model.name() + "-top-21.csv",
                    Results.write(
                            Solver.auto().solve(model, SolveOptions.defaults().withTop(21)), Format.CSV));
            files.put(model.name() + "-frontier.csv", Results.write(Frontier.of(model), Format.CSV));
        }
        files.put(
                "sah-ghimire-comparison.txt",
                Results.write(
                        Comparison.of(models, List.of(), List.of(Solver.auto()), SolveOptions.defaults()),
                        Format.TEXT));
        List<BigDecimal> weights =
                IntStream.rangeClosed(159, 191).mapToObj(BigDecimal::valueOf).toList();
        files.put(
                "fyffe-sweep.csv",
                Results.write(
                        Sweep.of(
                                problem("fyffe"),
                                Parameter.limit("weight"),
                                weights,
                                Solver.auto(),
                                SolveOptions.defaults(),
                                done -> {}),
                        Format.CSV));
        return files;
    }

    static void write(Map<String, String> files, Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InvalidInputException(folder + ": cannot be made a folder");
        }
        files.forEach((name, content) -> AtomicFile.replace(folder.resolve(name), content));
    }
}
