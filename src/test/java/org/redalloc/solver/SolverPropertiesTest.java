package org.redalloc.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.testing.Problems.assertAgrees;
import static org.redalloc.testing.Problems.solve;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.structure.Structure;
import org.redalloc.testing.Problems;
import org.redalloc.testing.Structures;
import org.redalloc.testing.Tails;

class SolverPropertiesTest {

    @Property(tries = 150, seed = "1")
    void exhaustiveAgreesWithAListOfAllDesigns(@ForAll long seed) {
        Problem problem = Problems.listable(seed);
        Problems.assertBestOf(Problems.feasibleDesigns(problem), problem, 7);
    }

    @Property(tries = 600, seed = "2")
    void exactAgreesWithExhaustive(@ForAll long seed) {
        assertAgrees("exact", Problems.random(seed), 1);
    }

    @Property(tries = 300, seed = "3")
    void topDesignsAreNotLostToDominance(@ForAll long seed) {
        assertAgrees("exact", Problems.random(seed), 6);
    }

    @Property(tries = 400, seed = "9")
    void exactAgreesWithExhaustiveFarOutInBothTails(@ForAll long seed) {
        assertAgrees("exact", Tails.random(seed), seed % 2 == 0 ? 1 : 3);
    }

    @Property(tries = 12, seed = "10")
    void ipAndGeneticClaimNothingFalseThere(@ForAll long seed) {
        Problem problem = Tails.random(seed);
        Solution optimum = solve("exhaustive", problem, 1);
        for (String solver : List.of("ip", "genetic")) {
            Solution found = solve(solver, problem, 1);
            if (found.status() == Status.OPTIMAL || found.status() == Status.INFEASIBLE) {
                Problems.assertEquallyGood(problem, found.designs(), optimum.designs());
            }
            assertThat(found.progress().bound().orElse(0))
                    .as(problem.name())
                    .isLessThanOrEqualTo(optimum.progress().best().orElse(Double.POSITIVE_INFINITY) * (1 + 1e-9));
        }
    }

    /** Enough options to be folded, in trains that are blocks, or one and the same node twice. */
    @Property(tries = 12, seed = "7")
    void foldedTrainsAgreeWithExhaustive(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<String> names = Structures.names(6);
        Problem.Builder builder =
                Problem.named("seed " + seed).minReliability(0.99).limit("weight", 60);
        for (String name : names) {
            Subsystem.Builder subsystem = Subsystem.named(name).maxUnits(4);
            for (int type = 0; type < 2; type++) {
                subsystem.component(Component.named("c" + type)
                        .reliability(random.nextInt(60, 90) / 100.0)
                        .cost(type == 0 ? random.nextInt(100, 300) : random.nextInt(400, 600))
                        .uses("weight", 5 - 3 * type));
            }
            builder.subsystem(subsystem);
        }
        Structure left = Structure.block("left", new Structure.Series(Structures.members(names.subList(0, 3))));
        Structure right = new Structure.Series(Structures.members(names.subList(3, 6)));
        builder.structure(
                random.nextBoolean() ? Structure.parallel(left, right) : Structure.parallel(left, right, right));
        assertAgrees("exact", builder.build(), 1);
    }

    private static Problem.Builder optionalLine(Random random, int length) {
        List<String> names = Structures.names(length);
        Problem.Builder builder =
                Problem.named("line").structure(new Structure.Consecutive(2, Structures.members(names), false, 2));
        names.forEach(name -> builder.subsystem(Subsystem.named(name)
                .minUnits(0)
                .maxUnits(1)
                .component(Component.named("A")
                        .reliability(0.9)
                        .cost(random.nextInt(1, 4))
                        .uses("weight", random.nextInt(1, 4)))));
        return builder;
    }

    @Property(tries = 100, seed = "8")
    void budgetsThatBuyLittleOrNothingThatWorks(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem.Builder line =
                optionalLine(random, 8).limit("cost", random.nextInt(4, 10)).limit("weight", random.nextInt(4, 10));
        assertAgrees("exact", line.build(), seed % 2 == 0 ? 1 : 4);
    }

    /** Far too long to search design by design. Thirty of its units must work, and each costs at least 1. */
    @Test
    void whereNothingAffordableWorksTheCheapestDesignIsProvenBest() {
        Solution solution =
                solve("exact", optionalLine(new Random(1), 60).limit("cost", 29).build(), 1);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.best().orElseThrow().cost()).isZero();
    }

    @Property(tries = 120, seed = "4")
    void ipAgreesWithExhaustive(@ForAll long seed) {
        assertAgrees("ip", Problems.random(seed), seed % 4 == 0 ? 3 : 1);
    }

    @Property(tries = 60, seed = "5")
    void geneticIsFeasibleNeverBetterAndBoundedHonestly(@ForAll long seed) {
        Problem problem = Problems.random(seed);
        Progress optimum = solve("exhaustive", problem, 1).progress();
        Solution found = solve("genetic", problem, 1);
        assertThat(found.status())
                .as(problem.name())
                .isEqualTo(optimum.best().isPresent() ? Status.FEASIBLE : Status.UNKNOWN);
        optimum.best().ifPresent(best -> {
            assertThat(found.best().orElseThrow().violations()).isEmpty();
            assertThat(found.progress().best().orElseThrow()).isGreaterThanOrEqualTo(best * (1 - 1e-9));
            assertThat(found.progress().bound().orElseThrow()).isLessThanOrEqualTo(best * (1 + 1e-9));
        });
    }

    /** Twelve units are more than any of these optima needs, which the test checks too. */
    @Property(tries = 120, seed = "6")
    void countsWithNoMaxGiveTheOptimumOfAGenerousMax(@ForAll long seed) {
        Problem capped = Problems.random(seed);
        Problem.Builder open = Problem.named(capped.name()).missionTime(100).structure(capped.structure());
        capped.minReliability()
                .ifPresentOrElse(
                        open::minReliability,
                        () -> open.limit("cost", 9 * capped.subsystems().size()));
        for (Subsystem subsystem : capped.subsystems()) {
            Subsystem.Builder uncapped = Subsystem.named(subsystem.name())
                    .redundancy(subsystem.redundancies())
                    .required(subsystem.required())
                    .minUnits(subsystem.minUnits())
                    .mixing(subsystem.mixing())
                    .changeover(subsystem.changeover());
            subsystem.components().stream()
                    .limit(2)
                    .forEach(component -> uncapped.component(component.toBuilder()
                            .uses("cost", component.use("cost").add(BigDecimal.valueOf(3)))));
            open.subsystem(uncapped);
        }
        Problem problem = open.build();
        Problem generous = problem.toBuilder()
                .subsystems(problem.subsystems().stream()
                        .map(subsystem -> subsystem.toBuilder().maxUnits(12).build())
                        .toList())
                .build();
        Solution solution = solve("exact", problem, 2);
        assertThat(solution.status()).as(problem.name()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
        if (solution.designs().stream()
                .flatMap(design -> design.design().allocations().stream())
                .allMatch(allocation -> allocation.unitCount() <= 12)) {
            Problems.assertEquallyGood(
                    problem, solution.designs(), solve("exact", generous, 2).designs());
        }
    }
}
