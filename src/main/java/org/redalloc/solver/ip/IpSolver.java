package org.redalloc.solver.ip;

import org.redalloc.InvalidInputException;
import org.redalloc.model.Problem;
import org.redalloc.solver.Finding;
import org.redalloc.solver.Search;
import org.redalloc.solver.Solver;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.tables.OptionTables;

/** Hands the option tables to a mixed-integer solver from Google OR-Tools, whose natives load on first use. */
public final class IpSolver implements Solver {
    private final String backend;

    public IpSolver() {
        this("SCIP");
    }

    /** Takes the OR-Tools name of another back end, for the benchmark that compares them. */
    public IpSolver(String backend) {
        this.backend = backend;
    }

    @Override
    public String name() {
        return "ip";
    }

    @Override
    public Finding search(Problem problem, Search search) {
        SearchSpace space = new SearchSpace(problem, search);
        try {
            MipRun.loadNatives();
        } catch (RuntimeException | LinkageError e) {
            throw new InvalidInputException(
                    "the ip solver is not available, because the OR-Tools native libraries did not load on this machine ("
                            + e + "); the other solvers do not need them");
        }
        Ranking ranking = new Ranking(space);
        return ranking.findingOf(
                () -> OptionTables.solve(space, ranking, tables -> new CutLoop(space, tables, ranking, backend).run()));
    }
}
