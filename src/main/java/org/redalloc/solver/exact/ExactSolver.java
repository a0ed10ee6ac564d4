package org.redalloc.solver.exact;

import java.util.SplittableRandom;
import org.redalloc.model.Problem;
import org.redalloc.solver.Finding;
import org.redalloc.solver.Search;
import org.redalloc.solver.Solver;
import org.redalloc.solver.local.LocalSearch;
import org.redalloc.solver.network.NetworkSearch;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.tables.OptionTables;

/** Proves the best designs by searching option tables, with the method that suits the diagram. */
public final class ExactSolver implements Solver {
    private static final int QUICK_TO_GUESS = 200;

    @Override
    public String name() {
        return "exact";
    }

    @Override
    public Finding search(Problem problem, Search search) {
        SearchSpace space = new SearchSpace(problem, search);
        Ranking ranking = new Ranking(space);
        return ranking.findingOf(() -> {
            // Should time or memory run out while the tables are listed, there is then a design to report.
            if (OptionTables.mayBeLarge(space) && space.slots.length <= QUICK_TO_GUESS) {
                LocalSearch local = new LocalSearch(space, ranking, new SplittableRandom(1));
                local.improve(local.smallest());
            }
            return OptionTables.solve(space, ranking, tables -> {
                if (!NetworkSearch.run(space, tables, ranking)) {
                    new TableSearch(space, tables).run(ranking);
                }
                return true;
            });
        });
    }
}
