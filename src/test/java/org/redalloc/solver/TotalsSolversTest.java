package org.redalloc.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.testing.Problems.assertAgrees;
import static org.redalloc.testing.Problems.assertEquallyGood;
import static org.redalloc.testing.Problems.solve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.io.ProblemFile;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.study.Frontier;
import org.redalloc.testing.PricedProblems;
import org.redalloc.testing.Problems;

class TotalsSolversTest {
    private static int top(long seed) {
        return seed % 2 == 0 ? 3 : 1;
    }

    @Property(tries = 60, seed = "1")
    void exhaustiveAgreesWithTotalsWorkedOutHere(@ForAll long seed) {
        Problem problem = PricedProblems.listable(seed);
        Evaluator evaluator = Evaluator.of(problem);
        List<Evaluation> designs = new ArrayList<>();
        for (Evaluation linear : Problems.feasibleDesigns(PricedProblems.linear(problem))) {
            Evaluation priced = evaluator.evaluate(linear.design());
            boolean fits = true;
            for (String resource : List.of("cost", "weight")) {
                var total = PricedProblems.total(problem, linear, resource);
                assertThat(priced.total(resource)).as(problem.name()).isEqualByComparingTo(total);
                fits &= total.compareTo(problem.limits().getOrDefault(resource, total)) <= 0;
            }
            assertThat(priced.isFeasible()).as(problem.name()).isEqualTo(fits);
            designs.add(priced);
        }
        Problems.assertBestOf(designs, problem, top(seed));
    }

    @Property(tries = 200, seed = "2")
    void exactAgreesWithExhaustive(@ForAll long seed) {
        assertAgrees("exact", PricedProblems.random(seed, true), top(seed));
    }

    @Property(tries = 30, seed = "3")
    void typesBesideThoseWithTotalsNeedNoMax(@ForAll long seed) {
        Problems.assertAgreesUpTo(45, PricedProblems.random(seed, false), top(seed));
    }

    @Property(tries = 20, seed = "4")
    void ipClaimsNothingFalse(@ForAll long seed) {
        Problems.assertHonest("ip", PricedProblems.random(seed, true), top(seed));
        Problems.assertHonest("ip", PricedProblems.graded(seed, true), top(seed));
    }

    @Property(tries = 6, seed = "5")
    void geneticClaimsNothingFalse(@ForAll long seed) {
        Problems.assertHonest("genetic", PricedProblems.random(seed, true), top(seed));
        Problems.assertHonest("genetic", PricedProblems.graded(seed, true), top(seed));
    }

    private static void assertSameAs(Problem listed, Problem graded, int top) {
        Solution expected = solve("exhaustive", listed, top);
        for (String solver : List.of("exact", "exhaustive")) {
            Solution actual = solve(solver, graded, top);
            assertThat(actual.status()).as(solver + " " + graded.name()).isEqualTo(expected.status());
            assertEquallyGood(graded, actual.designs(), expected.designs());
            assertThat(actual.designs()).extracting(Evaluation::design).doesNotHaveDuplicates();
        }
    }

    @Property(tries = 150, seed = "6")
    void aRangeIsItsGradesListedAsTypes(@ForAll long seed) {
        Problem graded = PricedProblems.graded(seed, true);
        assertSameAs(PricedProblems.listed(graded), graded, top(seed));
    }

    @Property(tries = 30, seed = "7")
    void typesBesideARangeNeedNoMax(@ForAll long seed) {
        Problems.assertAgreesUpTo(45, PricedProblems.graded(seed, false), top(seed));
    }

    @Property(tries = 30, seed = "8")
    void aRangeHasTheFrontierOfItsGradesListedAsTypes(@ForAll long seed) {
        Problem graded = PricedProblems.graded(seed, true);
        assertEquallyGood(
                graded.toBuilder().maximize().build(),
                Frontier.of(graded).points(),
                Frontier.of(PricedProblems.listed(graded)).points());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minReliability  | reliability   | 0.7 | 0.8 | 0.9 | ''           | ''
            minReliability  | reliability   | 80  | 90  | 100 | %            | min: 2
            minReliability  | unreliability | 0   | 10  | 20  | %            | ''
            minReliability  | mtbf          | 2   | 4   | 6   | ' years'     | dutyCycle: 50%
            minReliability  | mttf          | 20  | 40  | 60  | ' mo'        | ''
            minReliability  | failureRate   | 0.1 | 0.2 | 0.3 | ' per year'  | dutyCycle: 0.7
            minReliability  | failureRate   | 10  | 20  | 30  | ' FPMH'      | ''
            minReliability  | fit           | 1e4 | 2e4 | 3e4 | ''           | ''
            minAvailability | availability  | 70  | 80  | 90  | %            | ''
            minAvailability | mtbf          | 2   | 4   | 6   | ' d'         | mttr: 20 h
            minAvailability | reliability   | 0.1 | 0.2 | 0.3 | ''           | mttr: 900 h
            """)
    void soIsEveryKindOfRangeInAnyUnit(
            String floor, String key, String a, String b, String c, String unit, String more) {
        String text = """
                missionTime: 1 y
                %s: 0.98
                subsystems:
                - {name: s, mixing: false, maxUnits: 4, minUnits: %d, components: [%s]}
                - {name: t, maxUnits: 3, components: [{name: T, mtbf: 9 y, mttr: 1 y, cost: 2}]}
                """;
        String type = "{name: 'A%s', %s: %s, totals: {cost: 'n * (%s / %s)^%s + 1'}, %s}";
        String power = key.startsWith("f") || key.startsWith("u") ? "-1" : "2";
        double step = Double.parseDouble(b) - Double.parseDouble(a);
        String range = "{from: %s%s, to: %s%s, step: %s%s}".formatted(a, unit, c, unit, (float) step, unit);
        List<String> types = List.of(a, b, c).stream()
                .map(x -> type.formatted(
                        x, key, x + unit, "(%s + %s)".formatted(x, b), b, power, more.replace("min: 2", "")))
                .toList();
        String graded = type.formatted("", key, range, "(x + %s)".formatted(b), b, power, more);
        assertSameAs(
                read(text.formatted(floor, more.contains("min") ? 2 : 1, String.join(", ", types))),
                read(text.formatted(floor, 1, graded)),
                40);
    }

    private static Problem read(String text) {
        return ProblemFile.parse(Path.of("p.yaml"), text).problem();
    }
}
