package org.redalloc.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.redalloc.bench.Generators;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.solver.Search;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.solver.internal.OptionTables;
import org.redalloc.solver.internal.Ranking;
import org.redalloc.solver.internal.SearchSpace;
import org.redalloc.testing.Problems;

/** Small problems never reach the split search through the solver, so it is run on them directly. */
class SplitSearchTest {
    private static List<Evaluation> split(Problem problem, SolveOptions options) {
        SearchSpace space = new SearchSpace(problem, Search.start(options));
        Ranking ranking = new Ranking(space);
        assertThat(OptionTables.solve(space, ranking, tables -> {
                    new SplitSearch(space, tables, ranking, 1).run();
                    return true;
                }))
                .isTrue();
        return ranking.leaders().stream()
                .map(space::design)
                .map(Evaluator.of(problem)::evaluate)
                .toList();
    }

    @Property(tries = 400, seed = "1")
    void theTangentBoundAloneLosesNoDesign(@ForAll long seed) {
        Problem problem = Problems.random(seed);
        SolveOptions options = SolveOptions.defaults().withTop(seed % 2 == 0 ? 1 : 4);
        Problems.assertEquallyGood(
                problem,
                split(problem, options),
                Solver.named("exhaustive").solve(problem, options).designs());
    }

    @Test
    void itAgreesWithTheDepthFirstSearchOnAGridAtAnyThreadCount() {
        Problem grid = Generators.grid(3, 3);
        for (Problem problem : List.of(
                grid, grid.toBuilder().withoutLimit("cost").minReliability(0.99).build())) {
            SearchSpace space = new SearchSpace(problem, Search.start(SolveOptions.defaults()));
            Ranking ranking = new Ranking(space);
            assertThat(OptionTables.solve(
                            space,
                            ranking,
                            tables -> DepthFirstSearch.run(space, tables, ranking, 500, Long.MAX_VALUE)))
                    .isTrue();
            for (int threads : new int[] {1, 2, 5}) {
                assertThat(Solver.auto()
                                .solve(problem, SolveOptions.defaults().withThreads(threads))
                                .best()
                                .orElseThrow()
                                .design())
                        .isEqualTo(space.design(ranking.leaders().get(0)));
            }
        }
    }
}
