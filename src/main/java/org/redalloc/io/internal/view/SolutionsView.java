package org.redalloc.io.internal.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.redalloc.internal.Table;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.solver.Solution;

/** The result of {@code solve} for several problems: one table, or each one's text or line of JSON in turn. */
public record SolutionsView(List<SolutionView> views) implements CommandOutput {
    private List<Solution> solutions() {
        return views.stream().map(SolutionView::solution).toList();
    }

    @Override
    public List<String> tableNotes() {
        return views.stream().flatMap(view -> view.assumptions().stream()).toList();
    }

    /** Returns one row for each design, and one for each problem that has none. */
    @Override
    public Table table() {
        FigureColumns columns =
                FigureColumns.of(solutions().stream().map(Solution::problem).toList());
        Table table = Table.of(columns.header(List.of("problem", "status", "rank"), List.of("design")));
        List<Problem> ofRows = new ArrayList<>();
        for (Solution solution : solutions()) {
            List<String> outcome =
                    List.of(solution.problem().name(), solution.status().toString());
            if (solution.designs().isEmpty()) {
                table.add(outcome, "", columns.cells(Optional.empty()), "");
            }
            ofRows.addAll(Collections.nCopies(Math.max(1, solution.designs().size()), solution.problem()));
            int rank = 0;
            for (Evaluation design : solution.designs()) {
                DesignParts parts = new DesignParts(solution.problem(), design);
                table.add(outcome, ++rank, columns.cells(Optional.of(parts)), parts.line());
            }
        }
        return ResourceLabels.withUnits(table, ofRows::get);
    }

    @Override
    public String asText() {
        return views.stream().map(View::asText).collect(Collectors.joining("\n"));
    }

    @Override
    public String asJson() {
        return views.stream().map(View::asJson).collect(Collectors.joining());
    }

    /** Returns every design of every problem. */
    public List<DesignParts> designs() {
        return solutions().stream()
                .flatMap(solution ->
                        solution.designs().stream().map(design -> new DesignParts(solution.problem(), design)))
                .toList();
    }
}
