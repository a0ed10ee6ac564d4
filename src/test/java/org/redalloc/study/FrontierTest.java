package org.redalloc.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.testing.Tolerances.assertClose;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.InvalidInputException;
import org.redalloc.bench.Backbones;
import org.redalloc.cli.Shipped;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Ties;
import org.redalloc.io.ProblemFile;
import org.redalloc.model.Component;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.structure.Structure;
import org.redalloc.testing.CopiedProblems;
import org.redalloc.testing.PricedProblems;
import org.redalloc.testing.Problems;
import org.redalloc.testing.Structures;

class FrontierTest {
    private static Problem unfloored(Problem problem) {
        return problem.toBuilder().withoutMinReliability().maximize().build();
    }

    private static List<Evaluation> enumerated(Problem problem) {
        List<Evaluation> expected = new ArrayList<>();
        Comparator<Evaluation> byRisk =
                Comparator.comparingLong(design -> Ties.grade(design.survival().hazard()));
        for (Evaluation design : Problems.feasibleDesigns(unfloored(problem)).stream()
                .sorted(Comparator.comparing(Evaluation::cost).thenComparing(byRisk))
                .toList()) {
            if (expected.isEmpty() || byRisk.compare(design, expected.get(expected.size() - 1)) < 0) {
                expected.add(design);
            }
        }
        return expected;
    }

    private static void assertAgreesWithEnumeration(Problem problem) {
        Frontier frontier = Frontier.of(problem);
        assertThat(frontier.isComplete()).isTrue();
        List<Evaluation> points = frontier.points();
        Problems.assertEquallyGood(unfloored(problem), points, enumerated(problem));
        assertThat(points.isEmpty()
                        || frontier.isSearched(
                                points.get(0).cost(),
                                points.get(points.size() - 1).cost()))
                .isTrue();
    }

    /** Three subsystems of two types each, in series or not. A subsystem may have up to three units. */
    private static Problem.Builder small(
            Random random, Supplier<Component.Builder> part, Consumer<Subsystem.Builder> rules) {
        Problem.Builder builder = Problem.named("small").missionTime(100);
        for (String name : List.of("a", "b", "c")) {
            Subsystem.Builder subsystem =
                    Subsystem.named(name).component(part.get()).component(part.get());
            rules.accept(subsystem);
            builder.subsystem(subsystem);
        }
        return random.nextBoolean()
                ? builder
                : builder.structure(new Structure.KOutOfN(2, Structures.members(List.of("a", "b", "c"))));
    }

    private static Component.Builder part(Random random) {
        return Component.named("p" + random.nextInt(Integer.MAX_VALUE))
                .failureRate(random.nextDouble(2e-4, 4e-3))
                .cost(random.nextInt(1, 9));
    }

    @Property(tries = 80, seed = "18")
    void itAgreesWithEnumerationOnCopies(@ForAll long seed) {
        assertAgreesWithEnumeration(CopiedProblems.listable(seed));
    }

    @Property(tries = 60, seed = "19")
    void itAgreesWithEnumerationOnTotals(@ForAll long seed) {
        assertAgreesWithEnumeration(PricedProblems.listable(seed));
    }

    @Test
    void copiesOfFreeUnitsThatMakeNoDifferenceLoseNoPoint() {
        assertAgreesWithEnumeration(ProblemFile.parse(Path.of("p.yaml"), """
                structure: {paths: [[a], [a, b]]}
                copies: {b: {max: 2, required: 1}}
                subsystems:
                  - {name: a, maxUnits: 2, components: [{name: A, reliability: 0.9, cost: 1}]}
                  - {name: b, maxUnits: 3, components: [{name: B, reliability: 0.9999, cost: 0}]}
                """).problem());
    }

    @Property(tries = 200, seed = "1")
    void itAgreesWithEnumeration(@ForAll long seed) {
        assertAgreesWithEnumeration(Problems.listable(seed));
    }

    @Property(tries = 40, seed = "2")
    void noDigitOfAnAmountIsLost(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<String> amounts =
                List.of("3.3000000000000003", "3.3", "0.666666666666667", "0.33333333333333331", "0.001", "1e12", "1");
        Supplier<BigDecimal> amount = () -> new BigDecimal(amounts.get(random.nextInt(amounts.size())));
        assertAgreesWithEnumeration(small(
                        random,
                        () -> part(random).uses("cost", amount.get()).uses("weight", amount.get()),
                        subsystem -> subsystem.maxUnits(3))
                .limit("weight", random.nextBoolean() ? new BigDecimal("9.9") : new BigDecimal("3000000000006.6"))
                .minReliability(0.9)
                .build());
    }

    @Property(tries = 30, seed = "3")
    void itAgreesWithEnumerationUnderALoadCurveWithCrewsAndShocks(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        assertAgreesWithEnumeration(small(
                        random,
                        () -> part(random).mttr(20).capacity(random.nextInt(3, 11)),
                        subsystem -> subsystem.maxUnits(3).crews(1).commonCause(0.03 * random.nextInt(2)))
                .loadCurve(List.of(Load.of(10, 1), Load.of(random.nextInt(3, 11), 2)))
                .minAvailability(0.95)
                .build());
    }

    @Property(tries = 60, seed = "4")
    void aResolutionCountsDownFromTheDearestPoint(@ForAll long seed, @ForAll boolean timed) {
        Problem problem = Problems.listable(seed);
        BigDecimal resolution = new BigDecimal("2.5");
        List<Evaluation> all = enumerated(problem);
        List<Evaluation> expected = new ArrayList<>();
        for (int i = all.size() - 1; i >= 0; i--) {
            if (expected.isEmpty()
                    || all.get(i)
                                    .cost()
                                    .add(resolution)
                                    .compareTo(expected.get(0).cost())
                            <= 0) {
                expected.add(0, all.get(i));
            }
        }
        SolveOptions options =
                timed ? SolveOptions.defaults().withTimeLimit(Duration.ofHours(1)) : SolveOptions.defaults();
        Problems.assertEquallyGood(
                unfloored(problem),
                Frontier.of(problem, new Frontier.Range(BigDecimal.ZERO, Optional.empty(), resolution), options)
                        .points(),
                expected);
    }

    @ParameterizedTest
    @CsvSource({"bridge, 0", "series-parallel, 0", "series-parallel, 3"})
    void aStoppedSearchHoldsTruePointsAroundTheDesignAndSaysWhichCostsItCovered(String name, BigDecimal resolution) {
        Problem problem = Shipped.problem(name).toBuilder().limit("cost", 60).build();
        List<Evaluation> whole = Frontier.of(problem).points();
        Evaluation middle = whole.get(whole.size() / 2);
        Frontier.Request request = Frontier.Request.of(
                        new Frontier.Range(BigDecimal.ZERO, Optional.empty(), resolution))
                .withDesign(middle.design());
        int onBothSides = 0;
        for (int polls = 1; ; polls += 1 + polls / 8) {
            AtomicInteger left = new AtomicInteger(polls);
            Frontier part = Frontier.of(
                    problem,
                    request,
                    SolveOptions.defaults()
                            .withThreads(1)
                            .withTimeLimit(Duration.ofHours(1))
                            .withCancellation(() -> left.decrementAndGet() < 0));
            if (part.isComplete()) {
                break;
            }
            List<Integer> costs =
                    part.points().stream().map(point -> point.cost().intValue()).toList();
            assertThat(whole).extracting(point -> point.cost().intValue()).containsAll(costs);
            if (!costs.isEmpty()) {
                assertThat(costs).contains(middle.cost().intValue());
                onBothSides += costs.get(0) < middle.cost().intValue()
                                && costs.get(costs.size() - 1) > middle.cost().intValue()
                        ? 1
                        : 0;
            }
            for (Evaluation point : whole) {
                if (resolution.signum() == 0) {
                    assertThat(part.isSearched(point.cost(), point.cost()))
                            .isEqualTo(costs.contains(point.cost().intValue()));
                }
            }
        }
        assertThat(onBothSides).isPositive();
    }

    @Property(tries = 25, seed = "5")
    void aPriceOnFailureEndsAnEndlessFrontierPastTheLeastExpectedCost(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        boolean repaired = random.nextBoolean();
        Problem.Builder builder = small(
                random,
                () -> repaired ? part(random).mttr(30) : part(random),
                subsystem -> subsystem.mixing(false).commonCause(0.05 * random.nextInt(2)));
        builder = repaired ? builder.maximizeAvailability() : builder;
        Problem problem = (random.nextBoolean() ? builder.floor(new BigDecimal("0.9")) : builder).build();
        double atStake = Math.pow(10, random.nextInt(5));
        Loss loss = new Loss(problem.measure(), BigDecimal.valueOf(repaired ? atStake / 100 : atStake));
        Frontier frontier =
                Frontier.of(problem, Frontier.Request.of(Frontier.Range.ALL).withLoss(loss), SolveOptions.defaults());
        assertThat(frontier.isBestProven()).isTrue();
        Problem capped = unfloored(problem).toBuilder()
                .subsystems(problem.subsystems().stream()
                        .map(subsystem -> subsystem.toBuilder().maxUnits(8).build())
                        .toList())
                .build();
        double least = Problems.feasibleDesigns(capped).stream()
                .mapToDouble(design -> design.cost().doubleValue() + atStake * design.unreliability())
                .min()
                .orElseThrow();
        Evaluation best = frontier.points().get(frontier.best().orElseThrow());
        assertClose(frontier.expectedCost(best).orElseThrow().doubleValue(), least, 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"0, 149, 0, true", "0, 149, 5, false", "0, 30, 0, false", "60, 149, 0, false", "10, 149, 0, true"})
    void theLeastExpectedCostIsProvenOnlyIfNothingBetterWasLeftOut(
            BigDecimal from, BigDecimal to, BigDecimal resolution, boolean proven) {
        Frontier.Request request = Frontier.Request.of(new Frontier.Range(from, Optional.of(to), resolution))
                .withLoss(Loss.perFailedMission(BigDecimal.valueOf(1000)));
        assertThat(Frontier.of(Shipped.problem("series-parallel"), request, SolveOptions.defaults())
                        .isBestProven())
                .isEqualTo(proven);
    }

    @Test
    void thePapersProblemHas58Points() {
        List<Evaluation> points =
                Frontier.of(Shipped.problem("series-parallel")).points();
        assertThat(points.stream().map(point -> point.cost() + " " + Numbers.fixed(point.reliability(), 6)))
                .hasSize(58)
                .startsWith("7 0.292293", "9 0.374449", "10 0.424172")
                .containsSequence("24 0.920955", "26 0.935991")
                .endsWith("149 0.998612");
    }

    @Test
    void aRangeAndResolutionPickPointsOfTheWholeFrontier() {
        Problem fyffe = Shipped.problem("fyffe");
        Frontier.Range range =
                new Frontier.Range(BigDecimal.valueOf(60), Optional.of(BigDecimal.valueOf(100)), BigDecimal.TEN);
        List<Evaluation> some =
                Frontier.of(fyffe, range, SolveOptions.defaults()).points();
        assertThat(some).extracting(point -> point.cost().intValue()).containsExactly(60, 70, 80, 90, 100);
        Problems.assertEquallyGood(
                fyffe,
                some,
                Frontier.of(fyffe).points().stream()
                        .filter(point ->
                                some.stream().anyMatch(other -> other.cost().equals(point.cost())))
                        .toList());
    }

    @Test
    void anEndlessFrontierIsRefusedUntilItHasAGreatestCost() {
        Problem problem = Problem.named("open")
                .minReliability(0.9)
                .subsystem(Subsystem.named("a")
                        .component(Component.named("A").reliability(0.9).cost(1)))
                .build();
        assertThatThrownBy(() -> Frontier.of(problem))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("nothing bounds");
        Frontier frontier = Frontier.of(
                problem,
                new Frontier.Range(BigDecimal.ZERO, Optional.of(BigDecimal.valueOf(30)), BigDecimal.ZERO),
                SolveOptions.defaults());
        assertThat(frontier.points()).hasSize(30);
        assertClose(frontier.points().get(29).unreliability(), 1e-30, 1e-12);
    }

    /** Each point of a backbone starts from its neighbour's design, and must end where a search of its own does. */
    @Test
    void theFrontierOfABackboneHasTheOptimumOfEachBudget() {
        Problem problem = Backbones.backbone(14, 2, 1);
        Frontier.Range range =
                new Frontier.Range(BigDecimal.ZERO, Optional.of(BigDecimal.valueOf(450)), BigDecimal.valueOf(40));
        List<Evaluation> points = Frontier.of(
                        problem, Frontier.Request.of(range).withResource(Problem.COST), SolveOptions.defaults())
                .points();
        assertThat(points).hasSizeGreaterThan(2).allSatisfy(point -> {
            Problem alone = unfloored(problem).toBuilder()
                    .limit(Problem.COST, point.cost())
                    .build();
            assertClose(
                    point.unreliability(),
                    Solver.auto().solve(alone).best().orElseThrow().unreliability(),
                    1e-10);
        });
    }
}
