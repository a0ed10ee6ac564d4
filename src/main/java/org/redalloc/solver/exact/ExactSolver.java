package org.redalloc.solver.exact;

import org.redalloc.model.Problem;
import org.redalloc.solver.Finding;
import org.redalloc.solver.Search;
import org.redalloc.solver.Solver;
import org.redalloc.solver.internal.OptionTables;
import org.redalloc.solver.internal.Ranking;
import org.redalloc.solver.internal.SearchSpace;

/** Proves the best designs by searching option tables, with the method that suits the diagram. */
public final class ExactSolver implements Solver {
    @Override
    public String name() {
        return "exact";
    }

    @Override
    public Finding search(Problem problem, Search search) {
        SearchSpace space = new SearchSpace(problem, search);
        Ranking ranking = new Ranking(space);
        return ranking.findingOf(() -> OptionTables.solve(space, ranking, tables -> {
            new TableSearch(space, tables).run(ranking);
            return true;
        }));
    }
}
