package org.redalloc.redundancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.redalloc.testing.Tolerances.assertClose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.SizeLimitException;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Load;
import org.redalloc.model.Measure;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.internal.Box;
import org.redalloc.redundancy.internal.BoxEvaluator;
import org.redalloc.redundancy.internal.Counts;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.testing.Plants;
import org.redalloc.testing.UnitSimulation;

class RepairModelsTest {
    private static final MathContext DIGITS = new MathContext(80);

    private static Evaluation evaluate(Problem.Builder problem, Subsystem.Builder subsystem) {
        Problem built = problem.subsystem(subsystem).build();
        return Evaluator.of(built).evaluate(Design.fixedBy(built));
    }

    private static Problem.Builder longRun() {
        return Problem.named("p").maximizeAvailability();
    }

    private static Component.Builder unit(double rate, double mttr, int count) {
        return Component.named("A").failureRate(rate).mttr(mttr).count(count);
    }

    @Property(tries = 60, seed = "1")
    void everyModelAgreesWithAUnitByUnitSimulation(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        assertAgreesWithSimulation(
                random, Plants.open(random, 1, 2, true).demand(100).build());
    }

    @Property(tries = 50, seed = "4")
    void soDoesEquipment(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem.Builder plant = Plants.open(random, 1, 2, true).demand(random.nextBoolean() ? 100 : 40);
        assertAgreesWithSimulation(random, Plants.equipped(random, plant, false).build());
    }

    @Property(tries = 60, seed = "6")
    void aLoadCurveOnEquipmentIsTheMeanOverItsAmounts(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem.Builder plant = Plants.equipped(random, Plants.open(random, 1, 2, true), false);
        Design design = Plants.design(random, plant.build(), 2);
        ToDoubleFunction<Problem.Builder> failure =
                problem -> Evaluator.of(problem.build()).evaluate(design).unreliability();
        assertClose(
                failure.applyAsDouble(plant.loadCurve(List.of(Load.of(100, 1), Load.of(40, 3)))),
                (failure.applyAsDouble(plant.demand(100)) + 3 * failure.applyAsDouble(plant.demand(40))) / 4,
                1e-12);
    }

    private static void assertAgreesWithSimulation(Random random, Problem problem) {
        Design design = Plants.design(random, problem, 2);
        Subsystem subsystem = problem.subsystems().get(0);
        boolean longRun = problem.measure() == Measure.AVAILABILITY;
        UnitSimulation simulation = new UnitSimulation(
                subsystem,
                design.allocations().get(0),
                subsystem
                        .demand()
                        .or(() -> Optional.of(problem.loadCurve().get(0).amount())
                                .filter(any -> subsystem.hasCapacities())),
                longRun || problem.repair(),
                random);
        Evaluator evaluator = Evaluator.of(problem);
        double failure = evaluator.evaluate(design).unreliability();
        if (longRun) {
            List<double[]> batches =
                    Stream.generate(() -> simulation.longRun(1200)).limit(25).toList();
            assertWithinNoise(batches.stream().mapToDouble(batch -> batch[0]), failure, 1e-3);
            assertWithinNoise(
                    batches.stream().mapToDouble(batch -> batch[1]),
                    evaluator.evaluate(design).outages().orElseThrow().failureFrequency(),
                    5e-5);
        } else {
            assertWithinNoise(
                    DoubleStream.generate(() -> simulation.life(100) <= 100 ? 1 : 0)
                            .limit(6000),
                    failure,
                    1e-3);
        }
    }

    private static void assertWithinNoise(DoubleStream samples, double expected, double unseen) {
        double[] values = samples.toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double variance = Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1);
        assertThat(mean).isCloseTo(expected, within(4.5 * Math.sqrt(variance / values.length) + unseen));
    }

    /** The weights of a birth-death chain by the number failed, in 80 digits. */
    private static List<BigDecimal> weights(int units, int required, boolean cold, int crews, double load) {
        List<BigDecimal> weights = new ArrayList<>(List.of(BigDecimal.ONE));
        for (int failed = 1; failed <= units; failed++) {
            int running = cold ? Math.min(required, units - failed + 1) : units - failed + 1;
            weights.add(weights.get(failed - 1)
                    .multiply(BigDecimal.valueOf(load).multiply(BigDecimal.valueOf(running)))
                    .divide(BigDecimal.valueOf(Math.min(failed, crews)), DIGITS));
        }
        return weights;
    }

    private static BigDecimal sum(List<BigDecimal> terms) {
        return terms.stream().reduce(BigDecimal.ZERO, (a, b) -> a.add(b, DIGITS));
    }

    @ParameterizedTest
    @CsvSource({
        "3,2,false,1,0.5",
        "210,200,false,2,6e-4",
        "210,200,true,2,6e-4",
        "5,1,true,1,1e-6",
        "6,1,false,3,1e-5",
        "900,300,true,4,0.02"
    })
    void theLongRunMatchesTheMachineRepairFormula(int units, int required, boolean cold, int crews, double load) {
        List<BigDecimal> weights = weights(units, required, cold, crews, load);
        double down = sum(weights.subList(units - required + 1, units + 1))
                .divide(sum(weights), DIGITS)
                .doubleValue();
        Subsystem.Builder group = Subsystem.named("s")
                .redundancy(cold ? Redundancy.COLD : Redundancy.ACTIVE)
                .required(required)
                .crews(crews)
                .component(unit(load, 1, units));
        assertClose(evaluate(longRun(), group).unreliability(), down, 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"1e-3,10,8760", "1e-6,1,87600", "1e-15,1,1", "1e-18,0.01,1e8", "1e-4,1,1e9"})
    void aRepairedPairMatchesItsClosedForm(double rate, double mttr, double time) {
        // The two roots of s² + (3λ + μ)s + 2λ², the slow one taken without cancelling.
        double sum = 3 * rate + 1 / mttr;
        double fast = (sum + Math.sqrt(sum * sum - 8 * rate * rate)) / 2;
        double slow = 2 * rate * rate / fast;
        double failure = (-fast * Math.expm1(-slow * time) + slow * Math.expm1(-fast * time)) / (fast - slow);
        Problem problem = Problem.named("p")
                .missionTime(time)
                .repair(true)
                .subsystem(Subsystem.named("s").component(unit(rate, mttr, 2)))
                .build();
        Design pair = Design.fixedBy(problem);
        assertClose(Evaluator.of(problem).evaluate(pair).unreliability(), failure, 1e-10);
        assertClose(Evaluator.of(problem).mttf(pair).orElseThrow(), sum / (2 * rate * rate), 1e-10);
    }

    @Test
    void theAreaUnderTwoStiffCurvesMatchesItsClosedForm() {
        Problem problem = Problem.named("p")
                .missionTime(1)
                .repair(true)
                .subsystem(Subsystem.named("a").component(unit(1e-6, 1, 2)))
                .subsystem(Subsystem.named("b").component(unit(1e-6, 1, 2)))
                .build();
        // Each pair fails at all but a constant rate, so two last half as long, to within a repair time.
        assertClose(Evaluator.of(problem).mttf(Design.fixedBy(problem)).orElseThrow(), (3e-6 + 1) / 2e-12 / 2, 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"0.2,0.1", "1e-12,1e-10", "1,0.5", "0.05,700"})
    void aPairWithCommonCauseMatchesTheBetaFactorModel(double beta, double hazard) {
        Probability own = Probability.ofHazard((1 - beta) * hazard);
        Subsystem.Builder pair = Subsystem.named("s")
                .commonCause(beta)
                .component(Component.named("A").failureRate(hazard).count(2));
        assertClose(
                evaluate(Problem.named("p").missionTime(1), pair).survival(),
                own.or(own).and(Probability.ofHazard(beta * hazard)),
                1e-12);
    }

    @Test
    void anIndependentUnitTakesAnyLifetimeByItsMean() {
        Subsystem.Builder one = Subsystem.named("s")
                .component(Component.named("A")
                        .lifetime(new Lifetime.Weibull(2, 1000))
                        .mttr(10)
                        .count(1));
        assertClose(evaluate(longRun(), one).unreliability(), 10 / (10 + 500 * Math.sqrt(Math.PI)), 1e-12);
    }

    @Test
    void capacitiesAddUpInDecimalAndALoadCurveTakesTheMean() {
        Subsystem.Builder two = Subsystem.named("s")
                .component(Component.named("A").availability(0.9).capacity(0.1).count(1))
                .component(Component.named("B").availability(0.8).capacity(0.7).count(1));
        Evaluation mean =
                evaluate(longRun().loadCurve(List.of(Load.of(0.8, 1), Load.of(0.7, 2), Load.of(0.81, 1))), two);
        assertClose(mean.reliability(), (0.72 + 2 * 0.8 + 0) / 4, 1e-14);
    }

    @Test
    void aSwitchIsChargedOnlyWhereAUnitWaits() {
        for (int count = 1; count <= 3; count++) {
            Subsystem.Builder group = Subsystem.named("s")
                    .redundancy(Redundancy.COLD)
                    .changeover(Switch.PERFECT.withCost(7))
                    .component(unit(1e-3, 1, count).cost(10));
            assertThat(evaluate(longRun(), group).cost())
                    .isEqualByComparingTo(BigDecimal.valueOf(10L * count + (count > 1 ? 7 : 0)));
        }
    }

    @Test
    void aChainPastItsSizeIsRefused() {
        Subsystem.Builder group = Subsystem.named("s").commonCause(0.1);
        List.of("A", "B", "C", "D")
                .forEach(name ->
                        group.component(Component.named(name).mtbf(1000).mttr(1).count(30)));
        assertThatThrownBy(() -> evaluate(longRun(), group))
                .isInstanceOf(SizeLimitException.class)
                .hasMessageContaining("20000 states");
    }

    @Test
    void aMeanLifeIsInfiniteOnlyIfTheSystemMayNeverFail() {
        assertClose(meanLife(new Lifetime.Lognormal(0, 20)), Math.exp(200), 1e-7);
        assertClose(meanLife(new Lifetime.Exponential(1e-250)), 1e250, 1e-7);
        assertThat(meanLife(new Lifetime.Exponential(0))).isInfinite();
        assertThatThrownBy(() -> meanLife(new Lifetime.Weibull(0.002, 1))).isInstanceOf(SizeLimitException.class);
    }

    private static double meanLife(Lifetime lifetime) {
        Problem problem = Problem.named("p")
                .missionTime(1)
                .subsystem(Subsystem.named("s")
                        .component(Component.named("A").lifetime(lifetime).count(1)))
                .build();
        return Evaluator.of(problem).mttf(Design.fixedBy(problem)).orElseThrow();
    }

    /** Beside a part that never fails, the mean life is the area under the curve and not the linear solve. */
    @Property(tries = 40, seed = "2")
    void aChainsMeanLifeIsTheAreaUnderItsCurve(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem alone = Plants.open(random, 1, 1, true)
                .maximizeReliability()
                .demand(100)
                .build();
        Design design = Plants.design(random, alone, 2);
        Problem paired = alone.toBuilder()
                .subsystem(
                        Subsystem.named("wire").component(Component.named("W").failureRate(0)))
                .build();
        Design wired =
                Design.of(design.allocations().get(0), new Allocation("wire", Redundancy.ACTIVE, Map.of("W", 1)));
        assertClose(
                Evaluator.of(paired).mttf(wired).orElseThrow(),
                Evaluator.of(alone).mttf(design).orElseThrow(),
                1e-7);
    }

    @Property(tries = 400, seed = "3")
    void noGroupOfABoxBeatsItsOutlook(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        assertOutlookHolds(random, plantOfAnyRarity(random).build());
    }

    @Property(tries = 400, seed = "5")
    void norDoesAnyGroupOfEquipment(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        assertOutlookHolds(
                random,
                Plants.equipped(random, plantOfAnyRarity(random), random.nextBoolean())
                        .build());
    }

    private static Problem.Builder plantOfAnyRarity(Random random) {
        return Plants.open(random, 1, List.of(5.0, 1.0, 1e-2).get(random.nextInt(3)), true);
    }

    private static void assertOutlookHolds(Random random, Problem problem) {
        SubsystemModel model = SystemModel.of(problem).subsystem(0);
        int[] least = random.ints(model.types(), 0, 5).toArray();
        int[] most = Arrays.stream(least)
                .map(count -> count + List.of(0, 1, 2, 1000).get(random.nextInt(4)))
                .toArray();
        int leastUnits = Counts.units(least) + (Arrays.equals(least, most) ? 0 : random.nextInt(2));
        int mostUnits = Counts.units(least) + (random.nextBoolean() ? 4 : 100_000);
        for (Redundancy kind : Redundancy.values()) {
            BoxEvaluator evaluator = model.evaluator(kind);
            Outcome[] outlook = evaluator
                    .bounds(
                            List.of(new Box(evaluator, least, most, leastUnits, mostUnits)),
                            Math.pow(10, random.nextInt(6, 11)))
                    .get(0);
            for (int trial = 0; trial < 6; trial++) {
                int[] counts = least.clone();
                for (int added = random.nextInt(model.types() == 1 ? 60 : 7);
                        added > 0 && Counts.units(counts) < mostUnits;
                        added--) {
                    int type = random.nextInt(counts.length);
                    counts[type] = Math.min(most[type], counts[type] + 1);
                }
                if (Counts.units(counts) < leastUnits) {
                    continue;
                }
                Outcome[] real = model.outcomes(Group.of(kind, counts));
                for (int scenario = 0; scenario < real.length; scenario++) {
                    assertThat(outlook[scenario].open())
                            .as("%s %s", kind, Arrays.toString(counts))
                            .isLessThanOrEqualTo(real[scenario].open() * (1 + 1e-13));
                }
            }
        }
    }
}
