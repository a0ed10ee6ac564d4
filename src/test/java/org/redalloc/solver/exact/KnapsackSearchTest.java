package org.redalloc.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.redalloc.model.Component;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.solver.Search;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.tables.OptionTables;
import org.redalloc.testing.Problems;

/** Series too long to enumerate, against the depth-first search, which shares none of the knapsack's reasoning. */
class KnapsackSearchTest {
    private static Problem series(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int count = random.nextInt(5, 9);
        int kinds = random.nextBoolean() ? 2 : 1000;
        double steps = random.nextBoolean() ? 1 : 10;
        Problem.Builder problem = Problem.named("seed " + seed);
        for (int i = 0; i < count; i++) {
            Random kind = new Random(new SplittableRandom(seed + 7919L * random.nextInt(kinds)).nextLong());
            Subsystem.Builder subsystem = Subsystem.named("s" + i).maxUnits(3);
            for (String type : List.of("A", "B", "C")) {
                Component.Builder component = Component.named(type).reliability(kind.nextInt(70, 100) / 100.0);
                List.of("cost", "weight", "volume")
                        .forEach(resource -> component.uses(resource, kind.nextInt((int) (9 * steps)) / steps));
                subsystem.component(component);
            }
            problem.subsystem(subsystem);
        }
        Stream.of("cost", "weight", "volume")
                .filter(resource -> random.nextInt(3) > 0)
                .forEach(resource -> problem.limit(resource, count * random.nextInt(4, 10)));
        return (random.nextBoolean() ? problem.minReliability(random.nextInt(50, 97) / 100.0) : problem).build();
    }

    /** All designs cost nothing, and their risks span thirty orders of magnitude. */
    @Property(tries = 60, seed = "2")
    void freePartsGiveTheMostReliableDesign(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem.Builder builder =
                Problem.named("seed " + seed).minAvailability(0.3).limit("weight", random.nextInt(9, 20));
        for (int i = 0; i < 2; i++) {
            builder.subsystem(Subsystem.named("s" + i)
                    .crews(2)
                    .component(Component.named("A")
                            .failureRate(Math.pow(10, -random.nextInt(1, 6)))
                            .mttr(0.05)
                            .cost(0)
                            .uses("weight", random.nextInt(1, 3))));
        }
        Problem problem = builder.build();
        double least =
                Solver.named("exhaustive").solve(problem).best().orElseThrow().unreliability();
        assertThat(Solver.named("exact").solve(problem).best().orElseThrow().unreliability())
                .isCloseTo(least, withinPercentage(1e-6));
    }

    @Property(tries = 150, seed = "1")
    void theyAgree(@ForAll long seed) {
        Problem problem = series(seed);
        SolveOptions options = SolveOptions.defaults().withTop(seed % 3 == 0 ? 3 : 1);
        SearchSpace space = new SearchSpace(problem, Search.start(options));
        Ranking ranking = new Ranking(space);
        assertThat(OptionTables.solve(
                        space, ranking, tables -> DepthFirstSearch.run(space, tables, ranking, 200, Long.MAX_VALUE)))
                .isTrue();
        Problems.assertEquallyGood(
                problem,
                Solver.named("exact").solve(problem, options).designs(),
                ranking.leaders().stream()
                        .map(space::design)
                        .map(Evaluator.of(problem)::evaluate)
                        .toList());
    }
}
