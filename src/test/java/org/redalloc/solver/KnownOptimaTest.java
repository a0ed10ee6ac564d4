package org.redalloc.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.redalloc.testing.Tolerances.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.InvalidInputException;
import org.redalloc.cli.Shipped;
import org.redalloc.internal.Numbers;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;
import org.redalloc.testing.Problems;

class KnownOptimaTest {
    private static Problem.Builder oneType(double reliability, double cost) {
        return Problem.named("one")
                .subsystem(Subsystem.named("a")
                        .component(Component.named("A").reliability(reliability).cost(cost)));
    }

    private static List<String> units(Evaluation design) {
        return design.design().allocations().stream()
                .map(Allocation::describeUnits)
                .toList();
    }

    /** After a shock, the first of n repairs ends in mttr / n, so a large group is down beta * lambda * mttr / n of the time. */
    @Test
    void aDesignThatRestsOnRepairingAllUnitsAtOnceSaysSo() {
        Problem.Builder pumps = Problem.named("pumps")
                .subsystem(Subsystem.named("a")
                        .commonCause(0.1)
                        .component(Component.named("A").mtbf(10_000).mttr(24).cost(1)));
        Solution many = Solver.auto().solve(pumps.minAvailability(0.99999).build());
        assertThat(many.best().orElseThrow().cost().doubleValue()).isCloseTo(0.1 * 24 / 10_000 / 1e-5, within(1.0));
        assertThat(many.notes()).singleElement().asString().contains("'a'", "repaired at once");
        assertThat(Solver.auto().solve(pumps.minAvailability(0.9999).build()).notes())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "exact", "ip", "genetic", "exhaustive"})
    void everySolverFindsSahAndGhimiresOptima(String solver) {
        Solution parallel = Solver.named(solver).solve(Shipped.problem("series-parallel"));
        assertThat(parallel.status()).isEqualTo(solver.equals("genetic") ? Status.FEASIBLE : Status.OPTIMAL);
        assertThat(units(parallel.best().orElseThrow())).containsExactly("3 x A", "4 x A", "3 x A");
        assertThat(parallel.best().orElseThrow().cost()).isEqualByComparingTo("24");
        assertThat(parallel.best().orElseThrow().reliability()).isCloseTo(0.920955, within(5e-7));
        List<Evaluation> standby = Solver.named(solver)
                .solve(
                        Shipped.problem("sequential-standby"),
                        SolveOptions.defaults().withTop(2))
                .designs();
        assertThat(standby)
                .extracting(
                        design -> design.cost() + " " + units(design) + " " + Numbers.fixed(design.reliability(), 6))
                .containsExactly("19 [2 x A, 3 x A, 3 x A] 0.936394", "19 [3 x A, 3 x A, 2 x A] 0.930704");
    }

    @ParameterizedTest
    @ValueSource(strings = {"series-parallel", "sequential-standby"})
    void the21BestDesignsAreThoseOfEnumeration(String name) {
        Problem problem = Shipped.problem(name);
        SolveOptions options = SolveOptions.defaults().withTop(21);
        Problems.assertEquallyGood(
                problem,
                Solver.auto().solve(problem, options).designs(),
                Solver.named("exhaustive").solve(problem, options).designs());
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/fyffe-optima.csv")
    void fyffe(int weight, double unreliability) {
        assertClose(
                Solver.auto()
                        .solve(Shipped.problem("fyffe").toBuilder()
                                .limit("weight", weight)
                                .build())
                        .best()
                        .orElseThrow()
                        .unreliability(),
                unreliability,
                1e-10);
    }

    /** The oracle is the textbook dynamic program over whole costs, on every mix of units. */
    @Property(tries = 10, seed = "1")
    void aLongSeriesWithRepeatedSubsystemsAgreesWithAPlainDynamicProgram(@ForAll long seed) {
        Random random = new Random(seed);
        int budget = 900 + random.nextInt(300);
        Problem.Builder problem = Problem.named("long").limit("cost", budget);
        double[] best = new double[budget + 1];
        for (int i = 0; i < 80; i++) {
            Random kind = new Random(seed + 1000L * random.nextInt(seed % 2 == 0 ? 3 : 1000));
            int[] costs = {kind.nextInt(2, 6), kind.nextInt(4, 12)};
            double[] failures = {kind.nextInt(15, 40) / 100.0, kind.nextInt(2, 15) / 100.0};
            problem.subsystem(Subsystem.named("s" + i)
                    .maxUnits(5)
                    .component(Component.named("A").reliability(1 - failures[0]).cost(costs[0]))
                    .component(Component.named("B").reliability(1 - failures[1]).cost(costs[1])));
            double[] next = new double[budget + 1];
            Arrays.fill(next, Double.POSITIVE_INFINITY);
            for (int mix = 1; mix < 36; mix++) {
                int cost = mix % 6 * costs[0] + mix / 6 * costs[1];
                double hazard = -Math.log1p(-Math.pow(failures[0], mix % 6) * Math.pow(failures[1], mix / 6));
                for (int spent = cost; spent <= budget && mix % 6 + mix / 6 <= 5; spent++) {
                    next[spent] = Math.min(next[spent], best[spent - cost] + hazard);
                }
            }
            best = next;
        }
        assertClose(
                Solver.auto()
                        .solve(problem.build())
                        .best()
                        .orElseThrow()
                        .survival()
                        .hazard(),
                best[budget],
                1e-10);
        double floor = Math.exp(-best[budget - 100] * (1 + 1e-9));
        assertThat(Solver.auto()
                        .solve(problem.minReliability(floor).build())
                        .best()
                        .orElseThrow()
                        .cost()
                        .intValue())
                .isEqualTo(Arrays.stream(best)
                        .filter(hazard -> hazard > -Math.log(floor))
                        .count());
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "ip", "genetic", "exhaustive"})
    void decimalsAreExactAndCountsNeedNoMax(String name) {
        Solver solver = Solver.named(name);
        assertThat(units(solver.solve(oneType(0.9, 1).minReliability(0.999).build())
                        .best()
                        .orElseThrow()))
                .containsExactly("3 x A");
        assertThat(units(solver.solve(oneType(0.9, 1).minReliability(0.99900001).build())
                        .best()
                        .orElseThrow()))
                .containsExactly("4 x A");
        assertThat(units(solver.solve(oneType(0.9, 1)
                                .minReliability(0.999999999999999)
                                .build())
                        .best()
                        .orElseThrow()))
                .containsExactly("15 x A");
        assertThat(units(solver.solve(oneType(0.5, 0.1).limit("cost", 0.3).build())
                        .best()
                        .orElseThrow()))
                .containsExactly("3 x A");
        assertThat(units(solver.solve(oneType(0.5, 0.1 + 0.2).limit("cost", 0.9).build())
                        .best()
                        .orElseThrow()))
                .containsExactly("2 x A");
    }

    @Test
    void aPerfectUnitIsFoundBesideOneThatIsNearlySo() {
        Problem problem = Problem.named("perfect")
                .minReliability(1)
                .subsystem(Subsystem.named("a")
                        .maxUnits(40)
                        .component(Component.named("A")
                                .lifetime(new Lifetime.Fixed(Probability.ofFailure(1e-13)))
                                .min(20))
                        .component(Component.named("B").reliability(1).cost(5)))
                .build();
        assertThat(Solver.auto().solve(problem).status()).isNotEqualTo(Status.INFEASIBLE);
    }

    /** Rare corners: a free unit beside a perfect one, and a catalogue in which all that is affordable is free. */
    @ParameterizedTest
    @CsvSource({"1004382,4", "3012427,1"})
    void tiesAtZeroAreBroken(long seed, int top) {
        Problem problem = Problems.random(seed);
        SolveOptions options = SolveOptions.defaults().withTop(top);
        Problems.assertEquallyGood(
                problem,
                Solver.auto().solve(problem, options).designs(),
                Solver.named("exhaustive").solve(problem, options).designs());
    }

    @Test
    void aCountThatNothingBoundsIsNamed() {
        assertThatThrownBy(() -> Solver.auto().solve(oneType(0.9, 1).build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("subsystems.a.components.A", "add max");
    }

    @Test
    void anInfeasibleProblemSaysWhatBlocksIt() {
        Solution limited = Solver.auto()
                .solve(oneType(0.9, 2).minReliability(0.9999).limit("cost", 5).build());
        assertThat(limited.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(limited.notes())
                .containsExactly(
                        "The best reliability within reach is 0.990000, and the floor is 0.9999.",
                        "The cost limit of 5 blocks it: the floor can be met with cost 8.");
        assertThat(Solver.auto().solve(oneType(0.9, 2).limit("cost", 1).build()).notes())
                .containsExactly("Even the fewest units allowed need cost 2, and the limit is 1.");
        assertThat(Solver.auto()
                        .solve(oneType(0.9, 2).minReliability(1).build())
                        .status())
                .isEqualTo(Status.INFEASIBLE);
        Problem switched = Problem.named("switch")
                .missionTime(1)
                .minReliability(0.99)
                .subsystem(Subsystem.named("a")
                        .redundancy(Redundancy.COLD)
                        .changeover(Switch.of(0.9, 0))
                        .component(Component.named("A").failureRate(1).cost(1)))
                .build();
        // With endless spares, failures come as a Poisson stream of which one in ten is fatal.
        assertClose(Solver.auto().solve(switched).closest().orElseThrow().reliability(), Math.exp(-0.1), 1e-5);
    }
}
