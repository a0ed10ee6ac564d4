package org.redalloc.io.internal.view;

import java.util.List;
import java.util.stream.Collectors;
import org.redalloc.internal.Table;
import org.redalloc.io.Format;
import org.redalloc.solver.Solution;

/** The result of {@code solve} for several problems: one table, or each one's text or line of JSON in turn. */
public record SolutionsView(List<Solution> solutions) implements Result {
    @Override
    public Table table() {
        return SolutionView.table(solutions);
    }

    @Override
    public String write(Format format) {
        return format == Format.CSV
                ? CsvWriter.write(table())
                : solutions.stream()
                        .map(solution -> new SolutionView(solution).write(format))
                        .collect(Collectors.joining(format == Format.TEXT ? "\n" : ""));
    }

    /** Returns every design of every problem. */
    public List<DesignParts> designs() {
        return solutions.stream()
                .flatMap(solution ->
                        solution.designs().stream().map(design -> new DesignParts(solution.problem(), design)))
                .toList();
    }
}
