package org.redalloc.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.testing.Tolerances.assertClose;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.redalloc.InvalidInputException;
import org.redalloc.cli.Shipped;
import org.redalloc.internal.Numbers;
import org.redalloc.model.Component;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.space.Candidate;
import org.redalloc.testing.Problems;

class FrontierTest {
    @Property(tries = 200, seed = "1")
    void itAgreesWithEnumeration(@ForAll long seed) {
        Problem problem = Problems.listable(seed);
        Problem unfloored = problem.toBuilder()
                .withoutMinReliability()
                .maximizeReliability()
                .build();
        List<Evaluation> expected = new ArrayList<>();
        Comparator<Evaluation> byRisk = Comparator.comparingLong(
                design -> Candidate.grade(design.survival().hazard()));
        for (Evaluation design : Problems.feasibleDesigns(unfloored).stream()
                .sorted(Comparator.comparing(Evaluation::cost).thenComparing(byRisk))
                .toList()) {
            if (expected.isEmpty() || byRisk.compare(design, expected.get(expected.size() - 1)) < 0) {
                expected.add(design);
            }
        }
        Frontier frontier = Frontier.of(problem);
        assertThat(frontier.isComplete()).isTrue();
        Problems.assertEquallyGood(unfloored, frontier.points(), expected);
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
}
