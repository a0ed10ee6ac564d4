package org.redalloc.solver.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.redalloc.bench.Backbones;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.solver.Search;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.solver.Status;
import org.redalloc.solver.exact.TableSearch;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.tables.OptionTables;
import org.redalloc.testing.Problems;

/** Small problems never reach the network search through the solver, so it is run on them directly. */
class NetworkSearchTest {
    /** Set {@code -Dseeds} for a longer run. */
    static final int SEEDS = Integer.getInteger("seeds", 200);

    private static List<Evaluation> leaders(SearchSpace space, Ranking ranking) {
        return ranking.leaders().stream()
                .map(space::design)
                .map(Evaluator.of(space.problem)::evaluate)
                .toList();
    }

    @Test
    void itFindsWhatEnumerationDoesAndClaimsNoBoundAboveThat() {
        AtomicInteger proofs = new AtomicInteger();
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = SmallNetworks.random(seed);
            SolveOptions options = SolveOptions.defaults().withThreads(1).withTop(seed % 3 == 0 ? 4 : 1);
            List<Double> bounds = new ArrayList<>();
            SearchSpace space = new SearchSpace(
                    problem,
                    Search.start(
                            options.withProgress(progress -> progress.bound().ifPresent(bounds::add))));
            Ranking ranking = new Ranking(space);
            // Without first designs, the cut search has to find the best by itself.
            boolean guided = seed % 4 == 0 || problem.floor().isEmpty();
            assertThat(OptionTables.solve(space, ranking, tables -> {
                        NetworkSearch search = new NetworkSearch(space, new Topology(space), tables, ranking);
                        if (guided) {
                            search.findDesigns(3);
                        }
                        if (search.prove(thread -> {})) {
                            proofs.incrementAndGet();
                        } else {
                            new TableSearch(space, tables).run(ranking);
                        }
                        return true;
                    }))
                    .isTrue();
            Solution expected = Solver.named("exhaustive").solve(problem, options);
            Problems.assertEquallyGood(problem, leaders(space, ranking), expected.designs());
            for (Evaluation design : expected.designs()) {
                double objective =
                        problem.minimized().isPresent() ? design.cost().doubleValue() : design.unreliability();
                assertThat(bounds).as(problem.name()).allMatch(bound -> bound <= objective * (1 + 1e-9));
            }
        }
        assertThat(proofs.get()).isGreaterThan(SEEDS * 2 / 3);
    }

    @Test
    void theRouteSearchAloneNearlyAlwaysFindsTheBest() {
        int hits = 0;
        int solvable = 0;
        for (int seed = 0; seed < SEEDS / 4; seed++) {
            Problem problem = SmallNetworks.random(seed);
            SearchSpace space = new SearchSpace(problem, Search.start(SolveOptions.defaults()));
            Ranking ranking = new Ranking(space);
            OptionTables.solve(space, ranking, tables -> {
                new NetworkSearch(space, new Topology(space), tables, ranking).findDesigns(200);
                return true;
            });
            List<Evaluation> found = leaders(space, ranking);
            for (Evaluation best : Solver.named("exhaustive").solve(problem).designs()) {
                solvable++;
                boolean hit = !found.isEmpty()
                        && (problem.minimized().isPresent()
                                ? found.get(0).cost().compareTo(best.cost()) == 0
                                : found.get(0).unreliability() <= best.unreliability() * (1 + 1e-9));
                hits += hit ? 1 : 0;
            }
        }
        assertThat(hits).isGreaterThan(solvable * 19 / 20);
    }

    @Test
    void aProofIsTheGeneralSearchsDesignOnAnyNumberOfThreads() {
        Problem cheapest = Backbones.backbone(10, 2, 5);
        Problem safest = cheapest.toBuilder()
                .withoutMinReliability()
                .maximizeReliability()
                .limit("cost", 700)
                .build();
        for (Problem problem : List.of(cheapest, safest, Backbones.backbone(10, 4, 5))) {
            SolveOptions options = SolveOptions.defaults().withTop(3);
            SearchSpace space = new SearchSpace(problem, Search.start(options));
            Ranking ranking = new Ranking(space);
            OptionTables.solve(space, ranking, tables -> {
                assertThat(NetworkSearch.run(space, tables, new Ranking(space))).isTrue();
                new TableSearch(space, tables).run(ranking);
                return true;
            });
            for (int threads : new int[] {1, 2, 5}) {
                Solution solution = Solver.named("exact").solve(problem, options.withThreads(threads));
                assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
                assertThat(solution.designs().stream().map(Evaluation::design))
                        .containsExactlyElementsOf(
                                ranking.leaders().stream().map(space::design).toList());
            }
        }
    }
}
