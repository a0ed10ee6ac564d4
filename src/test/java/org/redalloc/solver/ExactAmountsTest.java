package org.redalloc.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.testing.Problems.assertAgrees;
import static org.redalloc.testing.Problems.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.internal.Ties;
import org.redalloc.model.Component;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.testing.Plants;
import org.redalloc.testing.Problems;
import org.redalloc.testing.Structures;

/** Amounts with more digits than a double holds, and floors of many nines. */
class ExactAmountsTest {
    private static final List<String> AWKWARD = List.of(
            "3.3",
            "3.3000000000000003",
            "3.2999999999999998",
            "0.666666666666667",
            "0.333333333333333",
            "1",
            "2",
            "1.1",
            "2.2000000000000002",
            "1e-22");
    private static final List<String> FAR_APART =
            List.of("0.001", "0.002", "0.01", "0.9", "1e12", "1000000000000.001", "1e15");

    private static Problem random(long seed, int subsystems, int maxUnits) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<String> names = Structures.names(subsystems);
        List<String> prices = random.nextBoolean() ? AWKWARD : FAR_APART;
        double rarity = Math.pow(10, -random.nextInt(6));
        Problem.Builder builder = Problem.named("seed " + seed);
        for (String name : names) {
            Subsystem.Builder subsystem = Subsystem.named(name)
                    .maxUnits(maxUnits)
                    .redundancy(random.nextInt(4) == 0 ? Redundancy.COLD : Redundancy.ACTIVE);
            for (int type = 0; type < 2; type++) {
                subsystem.component(Component.named("c" + type)
                        .unreliability(random.nextInt(1, 4) / 10.0 * rarity)
                        .uses("cost", new BigDecimal(prices.get(random.nextInt(prices.size()))))
                        .uses("weight", new BigDecimal(AWKWARD.get(random.nextInt(AWKWARD.size())))));
            }
            builder.subsystem(subsystem);
        }
        if (random.nextBoolean()) {
            builder.structure(Structures.random(random, names, 1));
        }
        Problem open = builder.build();
        Evaluation sample = Evaluator.of(open).evaluate(Plants.design(random, open, 1));
        // A limit rounded to fewer digits lies just above some totals and just below others.
        builder.limit("weight", sample.total("weight").round(new MathContext(random.nextBoolean() ? 8 : 40)));
        return (random.nextBoolean()
                        ? builder.minReliability(BigDecimal.ONE.subtract(
                                new BigDecimal(sample.unreliability()).round(new MathContext(2, RoundingMode.CEILING))))
                        : builder.limit(
                                "cost",
                                sample.cost()
                                        .min(new BigDecimal("1e15"))
                                        .round(new MathContext(random.nextBoolean() ? 14 : 40))))
                .build();
    }

    @Property(tries = 80, seed = "1")
    void exhaustiveAgreesWithAListOfAllDesigns(@ForAll long seed) {
        Problem problem = random(seed, 3, 2);
        Comparator<Evaluation> byRisk =
                Comparator.comparingLong(design -> Ties.grade(design.survival().hazard()));
        Comparator<Evaluation> byCost = Comparator.comparing(Evaluation::cost);
        List<Evaluation> best = Problems.feasibleDesigns(problem).stream()
                .sorted(problem.minimized().isPresent() ? byCost.thenComparing(byRisk) : byRisk.thenComparing(byCost))
                .limit(5)
                .toList();
        Problems.assertEquallyGood(problem, solve("exhaustive", problem, 5).designs(), best);
    }

    @Property(tries = 400, seed = "2")
    void exactAgreesWithExhaustive(@ForAll long seed) {
        Problem problem = random(seed, 2 + Math.floorMod(seed, 5), Math.floorMod(seed, 5) < 3 ? 3 : 2);
        int top = seed % 3 == 0 ? 5 : 1;
        assertAgrees("exact", problem, top);
    }

    @Property(tries = 50, seed = "3")
    void ipClaimsNothingFalse(@ForAll long seed) {
        Problem problem = random(seed, 3, 2);
        Solution found = solve("ip", problem, 1);
        if (found.status() == Status.OPTIMAL || found.status() == Status.INFEASIBLE) {
            Problems.assertEquallyGood(
                    problem, found.designs(), solve("exhaustive", problem, 1).designs());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "exhaustive", "ip"})
    void aPartThatIsOverByTheSeventeenthDigitDoesNotDisplaceOneThatFits(String solver) {
        Problem problem = Problem.named("p")
                .minReliability(0.9)
                .limit("weight", 3.3)
                .subsystem(Subsystem.named("s")
                        .component(
                                Component.named("A").reliability(0.99).cost(1).uses("weight", 3.3000000000000003))
                        .component(
                                Component.named("B").reliability(0.95).cost(2).uses("weight", 3.3)))
                .build();
        Solution solution = solve(solver, problem, 1);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.best().orElseThrow().cost()).isEqualByComparingTo("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "exhaustive"})
    void oneHugePriceDoesNotHideTheOthers(String solver) {
        Problem problem = Problem.named("p")
                .minReliability(0.9)
                .subsystem(Subsystem.named("s")
                        .component(Component.named("cheap")
                                .reliability(0.95)
                                .cost(0.1)
                                .max(1))
                        .component(Component.named("dear")
                                .reliability(0.99)
                                .cost(0.9)
                                .max(1))
                        .component(Component.named("gold").reliability(0.999).cost(1e12)))
                .build();
        assertThat(solve(solver, problem, 3).designs())
                .extracting(design -> design.cost().doubleValue())
                .containsExactly(0.1, 0.9, 1.0);
    }
}
