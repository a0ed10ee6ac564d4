package org.redalloc.study.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Stopped;
import org.redalloc.model.Problem;
import org.redalloc.solver.Search;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.exact.TableSearch;
import org.redalloc.solver.program.IntegerProgram;
import org.redalloc.solver.program.IntegerProgram.Row;
import org.redalloc.solver.program.IntegerProgram.Term;
import org.redalloc.solver.program.IntegerProgram.Variable;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.Resource;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.tables.OptionTables;

/**
 * A problem as a complete minimisation program, in the user's own units, for another solver to read.
 *
 * @param comments how to read the objective
 */
public record ExportedProgram(List<String> comments, List<Variable> variables, Row objective, List<Row> rows) {
    private static final double SECONDS = 30;

    /** Multiplies the floor's row, so that a solver's absolute tolerance is a small fraction of it. */
    private static final double RISK_SCALE = 1000;

    /** Solves the problem first, if that is quick, to learn how large a group of units can be part of an optimum. */
    public static ExportedProgram of(Problem problem) {
        SearchSpace space = new SearchSpace(problem, Search.start(SolveOptions.defaults()));
        SearchSpace hurried = new SearchSpace(problem, Search.start(space.search.sideTask(SECONDS)));
        Ranking ranking = new Ranking(hurried);
        double depth = OptionTables.firstDepth(space);
        Option[][] tables = OptionTables.list(space, depth, 1);
        List<String> comments = new ArrayList<>();
        while (hasStandIn(tables) || ranking.leaders().isEmpty()) {
            if (OptionTables.isEmpty(tables)) {
                throw new InvalidInputException(
                        "even the fewest units allowed pass a limit, so there is no program to export");
            }
            try {
                new TableSearch(hurried, tables).run(ranking);
            } catch (Stopped e) {
                if (hasStandIn(tables)) {
                    comments.add("Groups of units are not extended once they fail with probability below "
                            + Numbers.brief(depth) + ".");
                }
                break;
            }
            if (!ranking.dropStandIns() || OptionTables.deeper(depth) == 0) {
                break;
            }
            depth = OptionTables.deeper(depth);
            tables = OptionTables.list(space, depth, 1);
        }
        ranking.dropStandIns();
        Option[][] real = Arrays.stream(tables)
                .map(table -> Arrays.stream(table)
                        .filter(option -> !option.isStandIn())
                        .toArray(Option[]::new))
                .toArray(Option[][]::new);
        double hazard = space.goal.minimizesUse
                ? space.goal.allowedHazard
                : ranking.leaders().stream()
                        .mapToDouble(best -> best.hazard)
                        .findFirst()
                        .orElse(1);
        double risk = IntegerProgram.riskOf(space, hazard);
        return assemble(
                space,
                real,
                risk > 0 && Double.isFinite(risk) ? Math.pow(10, Math.ceil(Math.log10(risk))) : 1,
                comments);
    }

    private static boolean hasStandIn(Option[][] tables) {
        return Arrays.stream(tables).flatMap(Arrays::stream).anyMatch(Option::isStandIn);
    }

    private static ExportedProgram assemble(
            SearchSpace space, Option[][] tables, double reference, List<String> comments) {
        IntegerProgram program = new IntegerProgram(space, tables, reference);
        List<Term> risk = program.risk.stream()
                .map(term -> new Term(term.variable(), RISK_SCALE * term.coefficient()))
                .toList();
        List<Row> rows = new ArrayList<>(program.rows);
        for (int r = 0; r < space.resources.size(); r++) {
            Resource resource = space.resources.get(r);
            if (Double.isFinite(space.goal.limits[r])) {
                rows.add(new Row(
                        "limit_" + resource.name(),
                        amounts(program, space, r),
                        false,
                        resource.amount(space.goal.limits[r])));
            }
        }
        if (space.goal.allowedUnreliability < 1) {
            rows.add(new Row(
                    "floor",
                    risk,
                    false,
                    RISK_SCALE * IntegerProgram.riskOf(space, space.goal.allowedHazard) / reference));
        }
        comments.add("Each binary x picks one group of units for a subsystem. Dominated groups are left out.");
        comments.add("Risk, in the floor or the objective, is " + Numbers.brief(RISK_SCALE / reference)
                + (space.isSeries
                        ? " times -ln(reliability)."
                        : " times the unreliability; y is probability flowing through the structure."));
        Row objective = space.goal.minimizesUse
                ? new Row("total_" + space.resources.get(0).name(), amounts(program, space, 0), false, 0)
                : new Row("risk", risk, false, 0);
        return new ExportedProgram(comments, program.variables, objective, rows);
    }

    private static List<Term> amounts(IntegerProgram program, SearchSpace space, int resource) {
        return program.use(resource).stream()
                .map(term ->
                        new Term(term.variable(), space.resources.get(resource).amount(term.coefficient())))
                .toList();
    }
}
