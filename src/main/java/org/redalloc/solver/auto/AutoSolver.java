package org.redalloc.solver.auto;

import java.util.stream.IntStream;
import org.redalloc.SizeLimitException;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.solver.Finding;
import org.redalloc.solver.Search;
import org.redalloc.solver.Solver;
import org.redalloc.solver.exact.ExactSolver;
import org.redalloc.solver.genetic.GeneticSolver;

/** Uses the exact solver, and falls back on the genetic one where the option tables are too large to list. */
public final class AutoSolver implements Solver {
    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Finding search(Problem problem, Search search) {
        Solver exact = new ExactSolver();
        // No solver can do without the diagram, so a refusal to compile it is final.
        SystemModel model = SystemModel.of(problem);
        model.diagram();
        try {
            return exact.search(problem, search).by(exact);
        } catch (SizeLimitException tooLarge) {
            // Units that hardly survive are needed by the thousand, which is no easier for a heuristic.
            if (IntStream.range(0, model.size())
                    .anyMatch(i -> model.subsystem(i).hardlySurvives().isPresent())) {
                throw tooLarge;
            }
            Solver genetic = new GeneticSolver();
            return genetic.search(problem, search)
                    .by(genetic)
                    .withNote("The exact solver gave way to the genetic one: " + tooLarge.getMessage() + ".");
        }
    }
}
