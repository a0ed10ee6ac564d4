package org.redalloc.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.redalloc.testing.Tolerances.assertClose;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.cli.Shipped;
import org.redalloc.internal.Numbers;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.testing.Structures;

class StudiesTest {
    private static final Problem PARALLEL = Shipped.problem("series-parallel");

    private static Design best(Problem problem) {
        return Solver.auto().solve(problem).best().orElseThrow().design();
    }

    private static Problem single(Component.Builder component) {
        return Problem.named("single")
                .missionTime(1)
                .subsystem(Subsystem.named("a").component(component.count(1)))
                .build();
    }

    @Test
    void thePapersStrategiesCompareAs24Against19() {
        Comparison comparison = Comparison.of(
                List.of(PARALLEL),
                List.of(Redundancy.ACTIVE, Redundancy.COLD),
                List.of(Solver.auto()),
                SolveOptions.defaults());
        assertThat(comparison.entries())
                .extracting(entry -> entry.solution().best().orElseThrow().cost() + " +"
                        + comparison.extraCost(entry).orElseThrow() + " "
                        + Numbers.fixed(entry.mttf().orElseThrow(), 6))
                .containsExactly("24 +5 7.612551", "19 +0 10.179014");
    }

    @Test
    void thePapersBirnbaumImportances() {
        assertThat(Importance.of(PARALLEL, best(PARALLEL)))
                .extracting(importance -> Numbers.fixed(importance.birnbaum(), 6))
                .containsExactly("0.937273", "0.960770", "0.941870");
    }

    @Property(tries = 100, seed = "1")
    void importanceIsTheEffectOfFailingOneSubsystem(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> names = Structures.names(1 + random.nextInt(5));
        List<Probability> chances = names.stream()
                .map(name -> Probability.ofFailure(Math.pow(10, -6 * random.nextDouble())))
                .toList();
        Problem.Builder builder = Problem.named("fixed").structure(Structures.random(random, names, 1));
        names.forEach(name -> builder.subsystem(Subsystem.named(name)
                .component(Component.named("A")
                        .lifetime(new Lifetime.Fixed(chances.get(names.indexOf(name))))
                        .count(1))));
        Problem problem = builder.build();
        int i = random.nextInt(names.size());
        Function<Probability, Double> given = state -> Structures.enumerate(
                        problem.structure(),
                        names,
                        IntStream.range(0, names.size())
                                .mapToObj(j -> Outcome.of(j == i ? state : chances.get(j)))
                                .toList())
                .unreliability();
        Importance importance = Importance.of(problem, Design.fixedBy(problem)).get(i);
        double birnbaum = given.apply(Probability.IMPOSSIBLE) - given.apply(Probability.CERTAIN);
        assertThat(importance.birnbaum()).isCloseTo(birnbaum, within(1e-12 * given.apply(Probability.IMPOSSIBLE)));
        assertThat(importance.criticality() * given.apply(chances.get(i)))
                .isCloseTo(birnbaum * chances.get(i).unreliability(), within(1e-12 * given.apply(chances.get(i))));
    }

    @Test
    void mttfMatchesTheMeansOfTheLaws() {
        Map<Lifetime, Double> means = Map.of(
                new Lifetime.Exponential(1e-9),
                1e9,
                new Lifetime.Exponential(1e6),
                1e-6,
                new Lifetime.Weibull(0.25, 3),
                72.0,
                new Lifetime.Weibull(200, 1),
                0.9971385352510178,
                new Lifetime.Gamma(2.5, 0.1),
                25.0,
                new Lifetime.Lognormal(1, 3),
                Math.exp(5.5),
                new Lifetime.Fixed(Probability.of(0.5)),
                1 / Math.log(2));
        means.forEach((lifetime, mean) -> {
            Problem problem = single(Component.named("A").lifetime(lifetime));
            assertClose(Evaluator.of(problem).mttf(Design.fixedBy(problem)).orElseThrow(), mean, 1e-7);
        });
        Problem standby = Problem.named("standby")
                .missionTime(1)
                .subsystem(Subsystem.named("a")
                        .redundancy(Redundancy.COLD)
                        .component(Component.named("A")
                                .lifetime(new Lifetime.Weibull(0.5, 2))
                                .count(3)))
                .build();
        assertClose(Evaluator.of(standby).mttf(Design.fixedBy(standby)).orElseThrow(), 12, 1e-6);
    }

    @Test
    void mttfMayBeUndefinedOrInfinite() {
        Problem perfect = single(Component.named("A").reliability(1));
        assertThat(Evaluator.of(perfect).mttf(Design.fixedBy(perfect)).orElseThrow())
                .isInfinite();
        Problem timeless = Shipped.problem("oh");
        assertThat(Evaluator.of(timeless).mttf(Design.fixedBy(timeless))).isEmpty();
        assertThat(Evaluator.of(timeless).whyTimeless()).isPresent();
    }

    @Test
    void adviceNamesTheWeakestTheNextUnitAndTheMargin() {
        Advice advice = Advice.on(PARALLEL, best(PARALLEL));
        assertThat(advice.weakest().subsystem()).isEqualTo("s2");
        Advice.NextUnit next = advice.nextUnit().orElseThrow();
        assertThat(List.of(
                        next.subsystem(),
                        next.component(),
                        next.cost().toString(),
                        Numbers.fixed(next.after().reliability(), 6)))
                .containsExactly("s3", "A", "2", "0.935991");
        assertClose(
                next.gain(), next.after().reliability() - advice.evaluation().reliability(), 1e-10);
        double time = 3 * advice.failureRateMargin().orElseThrow();
        assertClose(
                (1 - Math.pow(1 - Math.exp(-0.1 * time), 3))
                        * (1 - Math.pow(1 - Math.exp(-0.2 * time), 4))
                        * (1 - Math.pow(1 - Math.exp(-0.11 * time), 3)),
                0.9,
                1e-9);
    }

    @ParameterizedTest
    @CsvSource({"minReliability,0.95", "missionTime,4", "limits.cost,20", "s2.A.cost,9", "s2.A.failureRate,0.5"})
    void aSweepMarksWhereTheDesignChanges(String name, BigDecimal far) {
        Map<String, String> own = Map.of(
                "minReliability",
                "0.9",
                "missionTime",
                "3",
                "limits.cost",
                "30",
                "s2.A.cost",
                "3",
                "s2.A.failureRate",
                "0.2");
        BigDecimal near = new BigDecimal(own.get(name));
        AtomicInteger reports = new AtomicInteger();
        Sweep sweep = Sweep.of(
                PARALLEL,
                Parameter.named(PARALLEL, name),
                List.of(near, near, far, near),
                Solver.auto(),
                SolveOptions.defaults().withThreads(3),
                done -> reports.incrementAndGet());
        assertThat(sweep.points()).extracting(Sweep.Point::changed).containsExactly(false, false, true, true);
        assertThat(sweep.points().get(3).solution().best().orElseThrow().design())
                .isEqualTo(best(PARALLEL));
        assertThat(reports).hasValue(4);
    }
}
