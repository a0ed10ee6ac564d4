package org.redalloc.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.testing.Problems.assertAgrees;
import static org.redalloc.testing.Problems.solve;
import static org.redalloc.testing.Tolerances.assertClose;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.redalloc.InvalidInputException;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;
import org.redalloc.testing.Plants;
import org.redalloc.testing.Problems;
import org.redalloc.testing.Structures;

/** The solvers on repair, common cause, capacity and load curves. */
class PlantSolversTest {

    @Property(tries = 400, seed = "1")
    void exactAgreesWithExhaustive(@ForAll long seed) {
        assertAgrees("exact", Plants.random(seed, true), seed % 3 == 0 ? 5 : 1);
    }

    @Property(tries = 150, seed = "2")
    void countsWithNoMaxGiveTheOptimumOfExhaustive(@ForAll long seed) {
        Problems.assertAgreesUpTo(45, Plants.random(seed, false), 1);
    }

    @Property(tries = 60, seed = "3")
    void theOtherSolversAreNeverBetterAndBoundHonestly(@ForAll long seed) {
        List.of("ip", "genetic").forEach(solver -> Problems.assertHonest(solver, Plants.random(seed, true), 1));
    }

    @Property(tries = 60, seed = "9")
    void exhaustiveAgreesWithAListOfAllEquippedDesigns(@ForAll long seed) {
        Problem problem = Plants.randomEquipped(seed, true);
        if (Problems.size(problem) <= 1500) {
            Problems.assertBestOf(Problems.feasibleDesigns(problem), problem, 1);
        }
    }

    @Property(tries = 200, seed = "5")
    void exactAgreesOnEquipment(@ForAll long seed) {
        assertAgrees("exact", Plants.randomEquipped(seed, true), seed % 2 == 0 ? 3 : 1);
    }

    @Property(tries = 60, seed = "6")
    void equipmentNeedsNoMax(@ForAll long seed) {
        Problems.assertAgreesUpTo(45, Plants.randomEquipped(seed, false), seed % 2 == 0 ? 3 : 1);
    }

    @Property(tries = 30, seed = "7")
    void theOtherSolversAreHonestOnEquipment(@ForAll long seed) {
        for (String solver : List.of("ip", "genetic")) {
            Problems.assertHonest(solver, Plants.randomEquipped(seed, true), seed % 2 == 0 ? 3 : 1);
        }
    }

    /** A ceiling that some real group passes would call this floor infeasible. */
    @Property(tries = 60, seed = "8")
    void aFloorThatSomeGroupMeetsIsNeverCalledInfeasible(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem open = Plants.equipped(random, Plants.open(random, 1, random.nextBoolean() ? 1 : 1e-2, false), true)
                .name("seed " + seed)
                .build();
        Evaluator evaluator = Evaluator.of(open);
        Stream.generate(() -> evaluator.evaluate(Plants.design(random, open, 5)))
                .limit(30)
                .filter(design -> design.isFeasible() && design.unreliability() < 0.99)
                .min(Comparator.comparingDouble(Evaluation::unreliability))
                .ifPresent(best -> {
                    Problem floored = open.toBuilder()
                            .floor(BigDecimal.ONE.subtract(BigDecimal.valueOf(best.unreliability() * 1.001)))
                            .minimize("cost")
                            .build();
                    Solution solution = solve("auto", floored, 1);
                    assertThat(solution.status()).as(open.name()).isEqualTo(Status.OPTIMAL);
                    assertThat(solution.best().orElseThrow().cost()).isLessThanOrEqualTo(best.cost());
                });
    }

    @Property(tries = 25, seed = "4")
    void aLoadCurveOnLargerStructuresIsSolvedExactly(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<String> names = Structures.names(5);
        Problem.Builder builder =
                Problem.named("seed " + seed).loadCurve(List.of(Load.of(100, 1), Load.of(60, random.nextInt(1, 40))));
        for (String name : names) {
            Subsystem.Builder subsystem = Subsystem.named(name).maxUnits(4);
            for (int type = 0; type < 2; type++) {
                int capacity = random.nextInt(30, 120);
                subsystem.component(Component.named("c" + type)
                        .availability(random.nextInt(900, 995) / 1e3)
                        .capacity(capacity)
                        .cost(random.nextInt(capacity, 2 * capacity) / 100.0)
                        .uses("weight", random.nextInt(1, 6)));
            }
            builder.subsystem(subsystem);
        }
        builder.minAvailability(random.nextInt(80, 100) / 100.0).limit("weight", random.nextInt(30, 60));
        if (random.nextInt(3) == 0) {
            builder.maximize().limit("cost", 12);
        }
        assertAgrees(
                "exact",
                (random.nextBoolean() ? builder : builder.structure(Structures.random(random, names, 1))).build(),
                seed % 2 == 0 ? 4 : 1);
    }

    @Test
    void aUnitThatHurtsIsLeftOut() {
        Problem problem = Problem.named("p")
                .maximizeAvailability()
                .subsystem(Subsystem.named("s")
                        .crews(1)
                        .component(Component.named("good").mtbf(5000).mttr(8).max(2))
                        .component(Component.named("slow").mtbf(100).mttr(900).max(2)))
                .build();
        for (String solver : List.of("exact", "exhaustive", "ip", "genetic")) {
            assertThat(solve(solver, problem, 1)
                            .best()
                            .orElseThrow()
                            .design()
                            .allocations()
                            .get(0)
                            .units())
                    .isEqualTo(Map.of("good", 2));
        }
    }

    private static Subsystem.Builder twoTypes() {
        return Subsystem.named("s")
                .component(Component.named("A").mtbf(100_000).mttr(20).cost(10))
                .component(Component.named("B").mtbf(60_000).mttr(20).cost(13));
    }

    private static void assertCeiling(
            Problem.Builder problem, Subsystem.Builder subsystem, double failure, String cause) {
        Problem built = problem.floor(BigDecimal.valueOf(1 - 0.9 * failure))
                .minimize("cost")
                .subsystem(subsystem)
                .build();
        for (String solver : List.of("auto", "exhaustive", "genetic")) {
            Solution solution = solve(solver, built, 1);
            assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
            assertThat(String.join(" ", solution.notes()))
                    .contains("ceiling", cause)
                    .doesNotContain("more units", "limits");
            assertClose(solution.closest().orElseThrow().unreliability(), failure, 2e-2);
        }
        assertThat(solve(
                                "auto",
                                built.toBuilder()
                                        .floor(BigDecimal.valueOf(1 - 1.1 * failure))
                                        .build(),
                                1)
                        .status())
                .isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aFloorAboveACeilingIsInfeasibleAndTheCauseIsNamed() {
        Switch poor = Switch.of(0.99, 0).withMttr(2);
        for (boolean repair : new boolean[] {false, true}) {
            assertCeiling(
                    Problem.named("p").missionTime(8760).repair(repair),
                    twoTypes().commonCause(0.05),
                    0.05 * 0.0876,
                    "common cause");
            assertCeiling(
                    Problem.named("p").missionTime(8760).repair(repair),
                    twoTypes().redundancy(Redundancy.COLD).changeover(poor),
                    0.01 * 0.0876,
                    "switch");
        }
        assertCeiling(
                Problem.named("p").missionTime(8760),
                twoTypes().commonCause(new CommonCause(0.05, 0)),
                0.05 * 0.0876 * 0.05 * 0.146,
                "common cause");
        assertCeiling(
                Problem.named("p").maximizeAvailability(),
                twoTypes().commonCause(0.05).crews(1),
                0.05 * 20 / 1e5,
                "common cause");
        assertCeiling(
                Problem.named("p").maximizeAvailability(),
                twoTypes().redundancy(Redundancy.COLD).changeover(poor),
                0.01 * 2 / 1e5,
                "switch");
    }

    @Test
    void soIsOneAboveTheCeilingOfCoverageOrChangeovers() {
        // Each further unit brings more failures to contain, so the best group is a pair of the better type.
        Coverage coverage = Coverage.of(0.99).withMttr(200);
        assertCeiling(
                Problem.named("p").maximizeAvailability(),
                twoTypes().coverage(coverage),
                2 * 0.01 * 200 / 1e5,
                "coverage");
        assertCeiling(
                Problem.named("p").missionTime(8760).repair(true),
                twoTypes().coverage(coverage),
                2 * 0.01 * 0.0876,
                "coverage");
        assertCeiling(
                Problem.named("p").maximizeAvailability(),
                twoTypes().redundancy(Redundancy.COLD).changeover(Switch.PERFECT.withTime(4)),
                4 / 1e5,
                "switch");
    }

    /** Four small units start at once when the large one fails, so the quick repair of the switch is likelier than for one. */
    @Test
    void aChangeoverThatOutlastsTheSwitchsRepairSetsNoFalseCeiling() {
        Problem problem = Problem.named("p")
                .minAvailability(0.999838)
                .subsystem(Subsystem.named("s")
                        .redundancy(Redundancy.COLD)
                        .demand(100)
                        .changeover(Switch.of(0.5, 0).withMttr(1).withTime(10))
                        .component(Component.named("large")
                                .capacity(100)
                                .mtbf(10_000)
                                .mttr(20)
                                .cost(5)
                                .max(1))
                        .component(Component.named("small")
                                .capacity(25)
                                .mtbf(10_000)
                                .mttr(20)
                                .cost(1)))
                .build();
        Design design = Design.of(new Allocation("s", Redundancy.COLD, Map.of("large", 1, "small", 5)));
        assertThat(Evaluator.of(problem).evaluate(design).violations()).isEmpty();
        assertThat(solve("auto", problem, 1).status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void warmSparesThatQueueForOneCrewHaveACeiling() {
        Problem problem = Problem.named("p")
                .minAvailability(0.9)
                .subsystem(Subsystem.named("s")
                        .redundancy(Redundancy.WARM)
                        .crews(1)
                        .component(Component.named("A")
                                .failureRate(1.2e-3)
                                .dormantFailureRate(1e-3)
                                .mttr(1000)
                                .cost(4)))
                .build();
        // With units without end, the crew adds one at the rate 1 and w working ones lose one at the rate w + 0.2.
        double weight = 1;
        double total = 1;
        for (int working = 1; working < 40; working++) {
            weight /= working + 0.2;
            total += weight;
        }
        Solution solution = solve("auto", problem, 1);
        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertClose(solution.closest().orElseThrow().unreliability(), 1 / total, 1e-3);
    }

    @Test
    void aDemandOfManyMixedUnitsAgreesWithExhaustive() {
        Subsystem.Builder modules = Subsystem.named("s")
                .demand(60)
                .component(Component.named("A").reliability(0.9).capacity(1).cost(1))
                .component(Component.named("B").reliability(0.9).capacity(7).cost(6));
        assertAgrees(
                "exact",
                Problem.named("p").minReliability(0.99).subsystem(modules).build(),
                3);
        assertThatThrownBy(() -> solve(
                        "auto",
                        Problem.named("p")
                                .minReliability(0.99)
                                .subsystem(modules.demand(1e6))
                                .build(),
                        1))
                .hasMessageContaining("more than 100000 units");
    }

    @Test
    void aDemandThatTheUnitsAllowedCannotMeetIsNamed() {
        Problem problem = Problem.named("p")
                .minReliability(0.5)
                .subsystem(Subsystem.named("s")
                        .demand(10)
                        .maxUnits(3)
                        .component(Component.named("A")
                                .reliability(0.9)
                                .capacity(1)
                                .cost(1)))
                .build();
        assertThat(String.join(" ", solve("auto", problem, 1).notes())).contains("fall short of the demand");
    }

    @Test
    void unitsThatHardlySurviveGetAQuestionAboutUnits() {
        Problem problem = Problem.named("p")
                .missionTime(8760)
                .minReliability(0.99)
                .subsystem(Subsystem.named("pumps")
                        .component(Component.named("A").mtbf(5.7).cost(1))
                        .component(Component.named("B").mtbf(16).cost(2)))
                .build();
        assertThat(problem.warnings()).singleElement().asString().contains("same unit");
        assertThatThrownBy(() -> solve("auto", problem, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("same unit");
    }

    @Test
    void aCombinationWithNoModelGetsOneError() {
        Component.Builder weibull =
                Component.named("W").lifetime(new Lifetime.Weibull(2, 100)).mttr(1);
        Component.Builder valve = Component.named("V").lifetime(new Lifetime.ThreeState(0.1, 0.1));
        Map<String, Subsystem.Builder> breaches = Map.of(
                "exponential units only", Subsystem.named("s").crews(1).component(weibull),
                "no common cause", Subsystem.named("s").commonCause(0.1).component(valve),
                "needs an mttr,",
                        Subsystem.named("s").component(Component.named("A").mtbf(10)),
                "beside its availability",
                        Subsystem.named("s")
                                .commonCause(0.1)
                                .component(Component.named("A").availability(0.9)),
                "failed changeover", twoTypes().redundancy(Redundancy.COLD).changeover(Switch.of(0.9, 0)),
                "needs a capacity", twoTypes().demand(5),
                "cannot be given with a demand", twoTypes().demand(5).required(2));
        breaches.forEach((cause, subsystem) -> assertThatThrownBy(
                        Problem.named("p").maximizeAvailability().subsystem(subsystem)::build)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n"));
    }

    @Test
    void keysWithNoEffectGetAWarning() {
        Subsystem.Builder sized = Subsystem.named("s")
                .component(Component.named("A").mtbf(1e4).mttr(5).capacity(3));
        assertThat(Problem.named("p").missionTime(1).subsystem(sized).build().warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("mttr", "repair: true", "minAvailability"),
                        warning -> assertThat(warning).contains("capacity", "without a demand"));
    }
}
