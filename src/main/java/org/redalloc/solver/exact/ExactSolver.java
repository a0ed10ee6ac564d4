package org.redalloc.solver.exact;

import org.redalloc.model.Problem;
import org.redalloc.solver.Finding;
import org.redalloc.solver.Search;
import org.redalloc.solver.Solver;
import org.redalloc.solver.local.FirstDesign;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.tables.OptionTables;

/** Proves the best designs by searching option tables, with the method that suits the diagram. */
public final class ExactSolver implements Solver {

    @Override
    public String name() {
        return "exact";
    }

    @Override
    public Finding search(Problem problem, Search search) {
        SearchSpace space = FirstDesign.space(problem, search);
        Ranking ranking = new Ranking(space);
        return ranking.findingOf(() -> {
            FirstDesign.offer(space, ranking);
            return OptionTables.solve(space, ranking, tables -> {
                GoalSearch.of(space, tables).run(ranking);
                return true;
            });
        });
    }
}
