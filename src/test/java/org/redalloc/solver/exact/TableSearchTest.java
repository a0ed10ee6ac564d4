package org.redalloc.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.redalloc.bench.Generators;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.solver.Search;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.solver.Status;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.tables.OptionTables;

/** Lines that are too long to enumerate, through the solver. */
class TableSearchTest {
    @Test
    void theBestThreeOfALineAreThoseOfTheSplitSearchAtAnyThreadCount() {
        Problem line = Generators.consecutive(3, 16);
        SolveOptions options = SolveOptions.defaults().withTop(3);
        SearchSpace space = new SearchSpace(line, Search.start(options));
        Ranking ranking = new Ranking(space);
        OptionTables.solve(space, ranking, tables -> {
            new SplitSearch(space, tables, ranking, 1e6).run();
            return true;
        });
        for (int threads : List.of(1, 3)) {
            Solution solution = Solver.named("exact").solve(line, options.withThreads(threads));
            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(solution.designs().stream().map(Evaluation::design))
                    .containsExactlyElementsOf(
                            ranking.leaders().stream().map(space::design).toList());
        }
    }

    @Test
    void aLineThatIsStoppedEarlyHasADesignAndABoundOnEitherSideOfItsOptimum() {
        Problem line = Generators.consecutive(3, 60);
        AtomicBoolean bounded = new AtomicBoolean();
        Solution stopped = Solver.named("exact")
                .solve(
                        line,
                        SolveOptions.defaults()
                                .withProgress(
                                        progress -> bounded.set(progress.bound().isPresent()))
                                .withCancellation(bounded::get));
        Solution proven = Solver.named("exact").solve(line);
        assertThat(stopped.status()).isEqualTo(Status.FEASIBLE);
        assertThat(proven.status()).isEqualTo(Status.OPTIMAL);
        assertThat(proven.best().orElseThrow().unreliability())
                .isBetween(
                        stopped.progress().bound().orElseThrow(),
                        stopped.best().orElseThrow().unreliability());
        assertThat(stopped.progress().gap().orElseThrow()).isLessThan(0.1);
    }
}
