package org.redalloc.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.redalloc.cli.Shipped;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.solver.Search;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.solver.Status;
import org.redalloc.solver.narrow.NarrowSearch;
import org.redalloc.solver.narrow.NarrowSearch.RoundStatus;
import org.redalloc.solver.network.NetworkSearch;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.tables.OptionTables;

/**
 * The instances that ship to show one search each. They are too large for enumeration and too slow for {@code ip}, so each is
 * held to the proof of a second search, which rests on another bound.
 */
class ShippedSearchesTest {
    private static final List<Class<?>> SEARCHES = List.of(
            KnapsackSearch.class, DepthFirstSearch.class, NarrowSearch.class, NetworkSearch.class, SplitSearch.class);

    @Test
    void theRelayChainIsProvenByTheNarrowSearch() {
        Problem problem = Shipped.problem("relay-chain");
        assertThat(provenBy(NarrowSearch.class, problem)).isEqualTo(bySplitSearch(problem));
    }

    @Test
    void theFibreNetworkIsProvenByTheNetworkSearch() {
        Problem problem = Shipped.problem("fibre-network");
        assertThat(provenBy(NetworkSearch.class, problem)).isEqualTo(bySplitSearch(problem));
    }

    @Test
    void theGasDetectionIsProvenByTheSplitSearch() {
        Problem problem = Shipped.problem("gas-detection");
        assertThat(provenBy(SplitSearch.class, problem)).isEqualTo(byNarrowSearch(problem));
    }

    /** Every search keeps asking whether it is cancelled, so the last one to ask is the one that finished the proof. */
    private static Design provenBy(Class<?> search, Problem problem) {
        AtomicReference<Class<?>> last = new AtomicReference<>();
        Solution solution = Solver.auto()
                .solve(problem, SolveOptions.defaults().withThreads(1).withCancellation(() -> {
                    outermostSearch().ifPresent(last::set);
                    return false;
                }));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(last.get()).isEqualTo(search);
        return solution.best().orElseThrow().design();
    }

    private static Optional<Class<?>> outermostSearch() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.<Class<?>>map(
                                frame -> frame.getDeclaringClass().getNestHost())
                        .filter(SEARCHES::contains)
                        .reduce((inner, outer) -> outer));
    }

    private static Design bySplitSearch(Problem problem) {
        SearchSpace space = new SearchSpace(problem, Search.start(SolveOptions.defaults()));
        Ranking ranking = new Ranking(space);
        new SplitSearch(space, OptionTables.whole(space, 0, 1), ranking, 1e6).run();
        return space.design(ranking.leaders().get(0));
    }

    private static Design byNarrowSearch(Problem problem) {
        SearchSpace space = new SearchSpace(problem, Search.start(SolveOptions.defaults()));
        Ranking ranking = new Ranking(space);
        NarrowSearch.Rounds rounds = new NarrowSearch(space, OptionTables.whole(space, 0, 1)).start(ranking);
        for (RoundStatus status = rounds.next(); status != RoundStatus.PROVEN; status = rounds.next()) {
            assertThat(status).isNotEqualTo(RoundStatus.EXHAUSTED);
        }
        return space.design(ranking.leaders().get(0));
    }
}
