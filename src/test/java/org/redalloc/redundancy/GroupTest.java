package org.redalloc.redundancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.redalloc.testing.Tolerances.assertClose;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.testing.Groups;

class GroupTest {
    private static Probability cold(Switch changeover, double time, int[] counts, Lifetime... types) {
        return new Groups(List.of(types), new double[types.length], 1, changeover, time)
                .outcome(Redundancy.COLD, counts)
                .probability();
    }

    private static Probability gammaLaw(double shape, double x) {
        return new Probability(Gamma.regularizedGammaQ(shape, x), Gamma.regularizedGammaP(shape, x));
    }

    @Property(tries = 100, seed = "1")
    void coldStandbyMatchesEquation22ForDistinctRates(@ForAll long seed) {
        Random random = new Random(seed);
        // Rates a factor apart, some of them vast, keep the closed form itself from cancelling.
        double spread = random.nextBoolean() ? 2 : 300;
        double[] rates = IntStream.range(0, 2 + random.nextInt(4))
                .mapToDouble(i -> Math.pow(spread, i) * random.nextDouble(0.5, 0.7))
                .toArray();
        double expected = 0;
        for (double rate : rates) {
            expected += Math.exp(-3 * rate)
                    * Arrays.stream(rates)
                            .filter(other -> other != rate)
                            .map(other -> other / (other - rate))
                            .reduce(1, (a, b) -> a * b);
        }
        int[] ones = Arrays.stream(rates).mapToInt(rate -> 1).toArray();
        assertClose(
                cold(
                                Switch.PERFECT,
                                3,
                                ones,
                                Arrays.stream(rates)
                                        .mapToObj(Lifetime.Exponential::new)
                                        .toArray(Lifetime[]::new))
                        .reliability(),
                expected,
                1e-10);
    }

    @Property(tries = 200, seed = "2")
    void equalRatesGiveTheErlangLawInBothTails(@ForAll long seed) {
        Random random = new Random(seed);
        int units = 2 + random.nextInt(12);
        double rate = Math.pow(10, random.nextDouble(-9, 2.8));
        assertClose(
                cold(Switch.PERFECT, 1, new int[] {units}, new Lifetime.Exponential(rate)),
                gammaLaw(units, rate),
                1e-10);
        Groups voting = new Groups(List.of(new Lifetime.Exponential(rate / 2)), new double[1], 2, Switch.PERFECT, 1);
        assertClose(voting.outcome(Redundancy.COLD, new int[] {units + 1}).probability(), gammaLaw(units, rate), 1e-10);
    }

    @Property(tries = 40, seed = "3")
    void convolvedGammaLifetimesAddTheirShapes(@ForAll long seed) {
        Random random = new Random(seed);
        double[] shapes = {random.nextDouble(0.2, 1), Math.pow(10, random.nextDouble(0, 1.2))};
        int[] counts = {1 + random.nextInt(2), 1 + random.nextInt(3)};
        double time = Math.pow(10, random.nextDouble(-2.5, 2));
        assertClose(
                cold(Switch.PERFECT, time, counts, new Lifetime.Gamma(shapes[0], 1), new Lifetime.Gamma(shapes[1], 1)),
                gammaLaw(counts[0] * shapes[0] + counts[1] * shapes[1], time),
                2e-7);
    }

    @Property(tries = 40, seed = "4")
    void theConvolutionMatchesTheMarkovChainWithAnImperfectSwitch(@ForAll long seed) {
        Random random = new Random(seed);
        double first = Math.pow(10, random.nextDouble(-5, 2));
        double second = Math.pow(10, random.nextDouble(-5, 1));
        Switch changeover = Switch.of(random.nextBoolean() ? 1 : 0.97, random.nextInt(2) * second);
        int[] counts = {2, 2};
        assertClose(
                cold(changeover, 1, counts, new Lifetime.Weibull(1, 1 / first), new Lifetime.Weibull(1, 1 / second)),
                cold(changeover, 1, counts, new Lifetime.Exponential(first), new Lifetime.Exponential(second)),
                2e-7);
    }

    @Test
    void sharpAndHeavyTailedLifetimesConvolveToo() {
        // Far below the scale, n Weibull lifetimes fit in t with probability (Γ(1 + β) t^β)^n / Γ(1 + nβ).
        for (double shape : new double[] {0.3, 3, 20}) {
            double time = Math.pow(1e-9, 1 / shape);
            double expected =
                    Math.exp(3 * (Gamma.logGamma(1 + shape) + shape * Math.log(time)) - Gamma.logGamma(1 + 3 * shape));
            assertClose(
                    cold(Switch.PERFECT, time, new int[] {3}, new Lifetime.Weibull(shape, 1))
                            .unreliability(),
                    expected,
                    1e-6);
        }
        // The order of perfectly switched units cannot matter.
        Lifetime sharp = new Lifetime.Lognormal(0, 0.05);
        Lifetime heavy = new Lifetime.Lognormal(0, 2.5);
        for (double time : new double[] {1.5, 2.1, 50, 1e5}) {
            assertClose(
                    cold(Switch.PERFECT, time, new int[] {2, 1}, sharp, heavy),
                    cold(Switch.PERFECT, time, new int[] {1, 2}, heavy, sharp),
                    1e-6);
        }
    }

    @Test
    void warmSparesThatAgeAtTheRunningRateAreActive() {
        Groups group = new Groups(
                List.of(new Lifetime.Exponential(0.2), new Lifetime.Exponential(1e-7)),
                new double[] {0.2, 1e-7},
                2,
                Switch.PERFECT,
                1);
        assertClose(
                group.outcome(Redundancy.WARM, new int[] {2, 3}).probability(),
                group.outcome(Redundancy.ACTIVE, new int[] {2, 3}).probability(),
                1e-11);
    }

    @Test
    void threeStateUnitsAreOpenTogetherAndShortAlone() {
        Outcome outcome = new Groups(List.of(new Lifetime.ThreeState(0.2, 0.1)), new double[1], 1, Switch.PERFECT, 1)
                .outcome(Redundancy.ACTIVE, new int[] {3});
        assertThat(new double[] {outcome.working(), outcome.open(), outcome.shorted()})
                .containsExactly(new double[] {0.729 - 0.008, 0.008, 0.271}, within(1e-15));
    }

    @Property(tries = 25, seed = "5")
    void standbyMatchesSimulation(@ForAll long seed) {
        Random random = new Random(seed);
        Redundancy kind = random.nextBoolean() ? Redundancy.WARM : Redundancy.COLD;
        int required = 1 + random.nextInt(2);
        List<Lifetime> types = kind == Redundancy.COLD && required == 1
                ? List.of(
                        new Lifetime.Gamma(2, 4),
                        random.nextBoolean()
                                ? new Lifetime.Weibull(random.nextDouble(0.7, 3), 0.4)
                                : new Lifetime.Exponential(3))
                : List.of(
                        new Lifetime.Exponential(random.nextDouble(0.3, 1)),
                        new Lifetime.Exponential(random.nextDouble(1, 2)));
        double[] dormant =
                kind == Redundancy.WARM ? new double[] {random.nextDouble(), random.nextDouble()} : new double[2];
        int[] counts = {1 + random.nextInt(3), 2};
        Switch changeover = Switch.of(0.9, 0.3);
        int trials = 40_000;
        long survived = IntStream.range(0, trials)
                .filter(trial -> simulate(random, types, dormant, counts, required, changeover))
                .count();
        double reliability = new Groups(types, dormant, required, changeover, 1)
                .outcome(kind, counts)
                .working();
        assertThat((double) survived / trials).isCloseTo(reliability, within(4 * Math.sqrt(0.25 / trials)));
    }

    private static boolean simulate(
            Random random, List<Lifetime> types, double[] dormant, int[] counts, int required, Switch changeover) {
        Deque<Integer> spares = new ArrayDeque<>();
        IntStream.range(0, counts.length).forEach(type -> spares.addAll(Collections.nCopies(counts[type], type)));
        PriorityQueue<Double> failures = new PriorityQueue<>();
        while (failures.size() < required) {
            failures.add(sample(random, types.get(spares.pop())));
        }
        double switchFails = random.nextExponential() / changeover.failureRate();
        for (double now = failures.remove(); now < 1; now = failures.remove()) {
            while (!spares.isEmpty() && random.nextExponential() / dormant[spares.peek()] < now) {
                spares.pop();
            }
            if (spares.isEmpty()
                    || switchFails < now
                    || random.nextDouble() > changeover.onDemand().reliability()) {
                return false;
            }
            failures.add(now + sample(random, types.get(spares.pop())));
        }
        return true;
    }

    private static double sample(Random random, Lifetime lifetime) {
        if (lifetime instanceof Lifetime.Weibull law) {
            return law.scale() * Math.pow(random.nextExponential(), 1 / law.shape());
        }
        if (lifetime instanceof Lifetime.Gamma law) {
            return (random.nextExponential() + random.nextExponential()) / law.rate();
        }
        return random.nextExponential() / ((Lifetime.Exponential) lifetime).rate();
    }

    @Test
    void lifetimeLawsKeepTheirTails() {
        assertClose(new Lifetime.Lognormal(0, 1).survival(Math.exp(-10)).unreliability(), 7.619853024160527e-24, 1e-10);
        assertClose(new Lifetime.Lognormal(0, 1).survival(Math.exp(10)).reliability(), 7.619853024160527e-24, 1e-10);
        assertClose(new Lifetime.Gamma(2, 1).survival(100).reliability(), 101 * Math.exp(-100), 1e-10);
        assertClose(
                new Lifetime.Gamma(2.5, 2).survival(1).unreliability(),
                new GammaDistribution(2.5, 0.5).cumulativeProbability(1),
                1e-12);
        assertClose(new Lifetime.Weibull(2, 1).survival(1e-10).unreliability(), 1e-20, 1e-12);
        assertThat(Probability.of(0.999999999999999).unreliability()).isEqualTo(1e-15);
    }
}
