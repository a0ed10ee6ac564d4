package org.redalloc.study.internal.papers;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Document;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Resources;
import org.redalloc.internal.Table;
import org.redalloc.internal.Table.Figure;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.solver.Solution;
import org.redalloc.solver.Solver;

/** A published paper whose results are computed again, beside the printed ones. */
public interface Paper {
    List<String> NAMES = List.of("sah-ghimire", "agarwal-mohan", "oh", "guze", "sfakianakis", "tillman", "rrap");

    /** Computes its results from the named instances. */
    Document reproduce(Function<String, Problem> instances);

    static Paper named(String name) {
        return switch (name) {
            case "sah-ghimire" -> new SahGhimire();
            case "agarwal-mohan" -> new AgarwalMohan();
            case "oh" -> new Oh();
            case "guze" -> new Guze();
            case "sfakianakis" -> new Sfakianakis();
            case "tillman" -> NonlinearBenchmarks.TILLMAN;
            case "rrap" -> NonlinearBenchmarks.RRAP;
            default ->
                throw new InvalidInputException(
                        "no paper is named '" + name + "'; there are " + String.join(", ", NAMES));
        };
    }

    /** Returns the rows of a printed table, kept beside this class with its columns split by spaces. */
    static List<List<BigDecimal>> printed(String table) {
        return Resources.text("/org/redalloc/study/internal/papers/" + table + ".txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> Pattern.compile(" +")
                        .splitAsStream(line)
                        .map(BigDecimal::new)
                        .toList())
                .toList();
    }

    /** Returns a printed number, with the digits that it was printed with. */
    static Figure asPrinted(BigDecimal value) {
        return new Figure(value.doubleValue(), value.toPlainString());
    }

    /** Returns whether a computed value agrees with a printed one, give or take one in its last digit. */
    static String agreement(double computed, BigDecimal printed) {
        return Math.abs(computed - printed.doubleValue()) <= printed.ulp().doubleValue() ? "agrees" : "differs";
    }

    /** Returns the reliability of the design that an instance fixes. */
    static double reliability(Problem instance) {
        return Evaluator.of(instance).evaluate(Design.fixedBy(instance)).reliability();
    }

    /** Adds what the paper does not ask: the cheapest system of its kind. */
    static Document withOptimum(Document document, Problem problem) {
        Solution solution = Solver.auto().solve(problem);
        Evaluation best = solution.best().orElseThrow();
        Table design = Table.of("subsystem", "redundancy", "units");
        best.design()
                .allocations()
                .forEach(allocation -> design.add(
                        allocation.subsystem(), allocation.redundancy().toString(), allocation.describeUnits()));
        return document.heading("The cheapest such system")
                .paragraph("The paper only evaluates. With the illustrative catalogue of " + problem.name()
                        + ".yaml, the floor of "
                        + Numbers.plain(problem.minReliability().orElseThrow()) + " is met at cost "
                        + Numbers.plain(best.cost()) + ", with reliability "
                        + Numbers.reliability(best.reliability(), best.unreliability()) + " (" + solution.status()
                        + ").")
                .add(design);
    }
}
