package org.redalloc.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.redalloc.testing.Tolerances.assertClose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.redalloc.InvalidInputException;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.structure.internal.Vote;
import org.redalloc.study.Cuts;
import org.redalloc.study.Importance;
import org.redalloc.testing.CopiedProblems;
import org.redalloc.testing.CopiedProblems.WrittenOut;
import org.redalloc.testing.Plants;
import org.redalloc.testing.Structures;

/** Copies against the same copies written out by hand. */
class CopiesTest {
    private static final MathContext DIGITS = new MathContext(40);

    private record Case(Problem problem, Design design, WrittenOut byHand) {
        static Case of(long seed) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Problem problem = CopiedProblems.open(random, true).build();
            Design design = Plants.design(random, problem, 2);
            return new Case(problem, design, new WrittenOut(problem, design));
        }

        Evaluation actual() {
            return Evaluator.of(problem).evaluate(design);
        }

        Evaluation expected() {
            return Evaluator.of(byHand.problem).evaluate(byHand.design);
        }

        /** Returns the probability of failing with a subsystem sure to work, or to fail, in all its copies. */
        double failureWith(String subsystem, boolean working) {
            Structure sure = Structure.of(working ? "sure" : "failed");
            List<String> instances = byHand.instances(subsystem);
            Problem pinned = byHand.problem.toBuilder()
                    .subsystem(unit("sure", 0))
                    .structure(Structures.replaced(
                            byHand.problem.structure(),
                            node -> Optional.of(sure)
                                    .filter(any -> node instanceof Structure.Member member
                                            && instances.contains(member.subsystem()))))
                    .build();
            List<Allocation> allocations = new ArrayList<>(byHand.design.allocations());
            allocations.add(new Allocation("sure", Redundancy.ACTIVE, Map.of("A", 1)));
            return Evaluator.of(pinned).evaluate(new Design(allocations)).unreliability();
        }
    }

    private static Subsystem.Builder unit(String name, double rate) {
        return Subsystem.named(name)
                .component(
                        Component.named("A").failureRate(rate).mttr(1).cost(1).count(1));
    }

    @Property(tries = 200, seed = "1")
    void probabilityResourcesAndOutagesAreTheSame(@ForAll long seed) {
        Case both = Case.of(seed);
        Evaluation actual = both.actual();
        Evaluation expected = both.expected();
        assertClose(actual.survival(), expected.survival(), 1e-10);
        actual.resources()
                .forEach((resource, total) -> assertThat(total).isEqualByComparingTo(expected.total(resource)));
        expected.outages()
                .filter(any -> both.problem.loadCurve().isEmpty())
                .ifPresent(outages -> assertClose(
                        actual.outages().orElseThrow().failureFrequency(), outages.failureFrequency(), 1e-9));
    }

    @Property(tries = 60, seed = "2")
    void soIsTheMeanLife(@ForAll long seed) {
        Case both = Case.of(seed);
        assertClose(
                Evaluator.of(both.problem).mttf(both.design).orElse(-1),
                Evaluator.of(both.byHand.problem).mttf(both.byHand.design).orElse(-1),
                1e-6);
    }

    @Property(tries = 100, seed = "3")
    void importanceIsForAllCopiesTogether(@ForAll long seed) {
        Case both = Case.of(seed);
        for (Importance importance : Importance.of(both.problem, both.design)) {
            double failed = both.failureWith(importance.subsystem(), false);
            assertThat(importance.birnbaum())
                    .as(importance.subsystem())
                    .isCloseTo(failed - both.failureWith(importance.subsystem(), true), within(1e-10 * failed));
            assertThat(importance.criticality()).isBetween(0.0, 1 + 1e-9);
        }
    }

    @Property(tries = 200, seed = "4")
    void singlePointsAreTheSame(@ForAll long seed) {
        Case both = Case.of(seed);
        if (both.expected().reliability() > 0) {
            assertThat(Cuts.of(both.problem, both.design).singlePoints())
                    .containsExactlyInAnyOrderElementsOf(
                            Cuts.of(both.byHand.problem, both.byHand.design).singlePoints().stream()
                                    .map(name -> name.replaceAll("#.*", ""))
                                    .distinct()
                                    .toList());
        }
    }

    @Property(tries = 60, seed = "5")
    void aVoteIsABinomialSumInBothTails(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int copies = random.nextBoolean()
                ? random.nextInt(1, 30)
                : random.nextBoolean() ? 10_000 : random.nextInt(1, 10_000);
        double small = random.nextBoolean() ? random.nextDouble(1e-3, 0.5) : Math.pow(10, -random.nextDouble(1, 18));
        boolean likely = random.nextBoolean();
        BigDecimal p = likely ? BigDecimal.ONE.subtract(new BigDecimal(small)) : new BigDecimal(small);
        BigDecimal q = BigDecimal.ONE.subtract(p);
        double spread = 8 * Math.sqrt(copies * small) + 3;
        int required = (int) Math.max(1, Math.min(copies, copies * p.doubleValue() + spread * random.nextGaussian()));
        BigDecimal[] tails = {BigDecimal.ZERO, BigDecimal.ZERO};
        BigDecimal term = q.pow(copies, DIGITS);
        BigDecimal odds = p.divide(q, DIGITS);
        for (int working = 0; working <= copies; working++) {
            int side = working >= required ? 0 : 1;
            tails[side] = tails[side].add(term, DIGITS);
            term = term.multiply(odds)
                    .multiply(BigDecimal.valueOf(copies - working))
                    .divide(BigDecimal.valueOf(working + 1), DIGITS);
        }
        Probability vote = new Vote(Copies.exactly(copies).requiring(required), copies)
                .of(new Probability(p.doubleValue(), q.doubleValue()));
        assertThat(vote.reliability())
                .isCloseTo(tails[0].doubleValue(), within(1e-300 + 1e-9 * tails[0].doubleValue()));
        assertThat(vote.unreliability())
                .isCloseTo(tails[1].doubleValue(), within(1e-300 + 1e-9 * tails[1].doubleValue()));
    }

    @Test
    void theMeanLifeOfTenThousandCopiesIsAHarmonicSum() {
        for (int required : new int[] {1, 5000, 9990, 10_000}) {
            Problem problem = Problem.named("p")
                    .missionTime(1)
                    .subsystem(unit("a", 1e-3))
                    .copies("a", Copies.exactly(10_000).requiring(required))
                    .build();
            assertClose(
                    Evaluator.of(problem).mttf(Design.fixedBy(problem)).orElseThrow(),
                    IntStream.rangeClosed(required, 10_000)
                            .mapToDouble(left -> 1e3 / left)
                            .sum(),
                    1e-7);
        }
    }

    private static Problem.Builder pair(Structure structure) {
        return Problem.named("p")
                .missionTime(1)
                .subsystem(unit("a", 0.1))
                .subsystem(unit("b", 0.1))
                .structure(structure);
    }

    @Test
    void aCutNamesACopiedBlockAsOneMember() {
        Problem problem = pair(Structure.block("site", Structure.series("a", "b")))
                .copies("site", Copies.exactly(2).requiring(1))
                .build();
        assertThat(Cuts.of(problem, Design.fixedBy(problem)).likeliest())
                .singleElement()
                .satisfies(cut -> {
                    assertThat(cut.subsystems()).containsExactly("site");
                    assertClose(cut.chance(), Math.pow(Math.expm1(-0.2), 2), 1e-12);
                });
    }

    @Test
    void copiesThatHaveNoModelGetOneError() {
        Structure site = Structure.block("site", Structure.series("a", "b"));
        Copies two = Copies.exactly(2);
        Map<String, Problem.Builder> breaches = Map.of(
                "did you mean 'site'", pair(site).copies("sitee", two),
                "'a' is inside it",
                        pair(Structure.series(site, Structure.of("a"))).copies("site", two),
                "'b' is inside it",
                        pair(Structure.series(site, Structure.block("other", Structure.of("b"))))
                                .copies("site", two)
                                .copies("other", two),
                "two different things",
                        pair(Structure.block("a", Structure.series("a", "b"))).copies("a", two),
                "at most 1e9",
                        pair(site).copies("site", Copies.exactly(100_000)).copies("a", Copies.exactly(100_000)),
                "three-state",
                        pair(site)
                                .subsystem(Subsystem.named("valve")
                                        .component(Component.named("V").lifetime(new Lifetime.ThreeState(0.1, 0.1))))
                                .copies("valve", two));
        breaches.forEach((cause, problem) -> assertThatThrownBy(problem::build)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("copies.", cause)
                .hasMessageNotContaining("\n"));
    }
}
