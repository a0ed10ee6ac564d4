package org.redalloc.io.internal.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.redalloc.internal.Document;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.model.Evaluation;
import org.redalloc.solver.Solution;
import org.redalloc.solver.Status;
import org.redalloc.structure.Copies;

/**
 * The result of {@code solve}.
 *
 * @param assumptions notes on how the problem was read, with which it ends
 */
public record SolutionView(Solution solution, List<String> assumptions) implements View {
    public SolutionView(Solution solution) {
        this(solution, List.of());
    }

    private DesignParts parts(Evaluation design) {
        return new DesignParts(solution.problem(), design);
    }

    private List<String> notes() {
        return Stream.concat(solution.notes().stream(), DesignParts.rateNote(solution.problem(), false).stream())
                .toList();
    }

    /** Says what is proven. */
    public String verdict() {
        String solver = " by the " + solution.solver() + " solver";
        return switch (solution.status()) {
            case OPTIMAL -> "optimal, proven" + solver;
            case FEASIBLE -> "feasible, found" + solver + " but not proven best";
            case INFEASIBLE -> "infeasible, proven" + solver;
            case UNKNOWN -> "unknown: no design was found" + solver + ", and nothing is proven";
        };
    }

    /** Says how much better a design could be, unless that is settled. */
    public Optional<String> gap() {
        OptionalDouble bound = solution.progress().bound();
        if (bound.isEmpty() || solution.status() == Status.OPTIMAL) {
            return Optional.empty();
        }
        if (bound.getAsDouble() == 0) {
            return Optional.of("Bound: none was proven, so the gap is unknown.");
        }
        OptionalDouble gap = solution.progress().gap();
        // Rounding a lower bound up would claim more than was proven.
        BigDecimal shown = BigDecimal.valueOf(bound.getAsDouble())
                .round(new MathContext(solution.problem().minimized().isPresent() ? 15 : 6, RoundingMode.FLOOR));
        return Optional.of("Bound: no design has "
                + solution.problem()
                        .minimized()
                        .orElse(solution.problem().measure().complement()) + " below "
                + solution.problem()
                        .minimized()
                        .map(resource -> ResourceLabels.amount(shown, resource, solution.problem()))
                        .orElse(Numbers.significant(shown.doubleValue(), 15))
                + (gap.isEmpty() ? "." : ", so the gap is " + Numbers.percent(gap.getAsDouble()) + "."));
    }

    @Override
    public Document text() {
        Document document = new Document().paragraph(solution.problem().name() + ": " + verdict());
        solution.best()
                .map(this::parts)
                .ifPresent(best -> best.addTo(document, List.of()).add(best.withMission(best.totals())));
        if (solution.best().isPresent()
                && !solution.problem().copies().values().stream().allMatch(Copies::isFixed)) {
            document.paragraph(
                    "The number of copies was chosen together with the spares inside them; advise shows what other numbers give.");
        }
        gap().ifPresent(document::paragraph);
        if (!notes().isEmpty()) {
            document.paragraph(String.join(" ", notes()));
        }
        solution.closest()
                .map(this::parts)
                .ifPresent(closest -> closest.addTo(document.paragraph("The design that comes closest:"), List.of())
                        .add(closest.withMission(closest.totals())));
        if (solution.designs().size() > 1) {
            FigureColumns columns =
                    FigureColumns.of(List.of(solution.problem())).forPeople(true);
            Table ranks = Table.of(columns.header(List.of("rank"), List.of("design")));
            for (Evaluation design : solution.designs()) {
                DesignParts parts = parts(design);
                String line = solution.problem().subsystems().size() <= 4
                        ? parts.line()
                        : ranks.rows().isEmpty()
                                ? "as above"
                                : "as 1, but "
                                        + parts.changesFrom(solution.designs().get(0));
                ranks.add(ranks.rows().size() + 1, columns.cells(Optional.of(parts)), line);
            }
            document.paragraph("The " + solution.designs().size() + " best designs"
                            + (solution.status() == Status.OPTIMAL ? ":" : " found:"))
                    .add(ranks);
        }
        assumptions.forEach(document::paragraph);
        return document;
    }

    @Override
    public Json json() {
        Json json = Json.result()
                .putProblem(solution.problem())
                .put("status", solution.status())
                .put("solver", solution.solver())
                .putProbability(solution.problem().measure(), Optional.empty())
                .put("resources", Optional.empty())
                .put("bound", solution.bound())
                .put("gap", solution.progress().gap())
                .put("seconds", solution.seconds())
                .put("design", Optional.empty())
                .put(
                        "notes",
                        Stream.concat(notes().stream(), assumptions.stream()).toList());
        solution.best().ifPresent(best -> json.putAll(parts(best).json(List.of())));
        solution.closest()
                .ifPresent(closest -> json.put("closest", parts(closest).json(List.of())));
        return solution.designs().size() > 1
                ? json.put(
                        "top",
                        solution.designs().stream()
                                .map(design -> parts(design).json(List.of()))
                                .toList())
                : json;
    }

    @Override
    public Table table() {
        return new SolutionsView(List.of(this)).table();
    }
}
