package org.redalloc.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.InvalidInputException;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.testing.Arithmetic;

class TotalTest {
    private static BigDecimal cost(String formula, int n) {
        Problem problem = Problem.named("p")
                .subsystem(Subsystem.named("s")
                        .component(Component.named("A")
                                .reliability(0.9)
                                .max(n)
                                .totals("cost", new Total.Formula(formula))))
                .build();
        return Evaluator.of(problem)
                .evaluate(Design.of(new Allocation("s", Redundancy.ACTIVE, Map.of("A", n))))
                .cost();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -2^2 + 5          | 1
            (-2)^2            | 4
            2^3^2             | 512
            2^-n*3            | 1.5
            2^-n^2            | 0.5
            4^-2^-1           | 0.5
            24/4/2            | 3
            24/-4*-2          | 12
            10-3-2            | 5
            --2               | 2
            3 - -+2           | 5
            2*-3^2 + 20       | 2
            sqrt(4)^3         | 8
            -ln(exp(2))^2 + 5 | 1
            LN(Exp(N))        | 1
            1e3 + 2.E-1 + .5  | 1000.7
            2/3               | 0.666666666667
            0.1 + 0.2         | 0.3
            -0 * n            | 0
            """)
    void precedenceIsTheUsual(String formula, BigDecimal value) {
        assertThat(cost(formula, 1)).isEqualByComparingTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2n            | 'n', at character 2 of the formula, needs an operator
            2 (n)         | '(', at character 3 of the formula, needs an operator
            1.2.3         | '.3', at character 4 of the formula, needs an operator
            n ** 2        | '*', at character 4 of the formula, needs a value before it; a power is written ^
            * n           | '*', at character 1 of the formula, needs a value
            exp()         | ')', at character 5 of the formula, needs a value
            ln n          | 'n', at character 4 of the formula, follows ln
            log(n)        | 'log', at character 1 of the formula, is not known
            n % 2         | '%', at character 3 of the formula, is not known
            1,5 * n       | ',', at character 2 of the formula, is not known
            2 * pi        | 'pi', at character 5 of the formula, is not known
            n)            | ')', at character 2 of the formula, closes no bracket
            2 * (n + (1)  | '(', at character 5 of the formula, is never closed
            n +           | ends at character 3
            sqrt          | ends at character 4
            n * x         | is not a range
            2.5 - n       | falls from 1.5 to 0.5 at n = 2
            n - 2         | but is -1 at n = 1
            1 / (3 - n)   | is not a finite number at n = 3
            -sqrt(2 - n) + 1 | is not a finite number at n = 3
            ln(n - 1)     | is not a finite number at n = 1
            1e999 * n     | is not a finite number at n = 1
            1e5^n         | at n = 4
            """, quoteCharacter = '"')
    void eachFaultNamesItsPlace(String formula, String message) {
        assertThatThrownBy(() -> cost(formula, 4))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void lengthAndDepthHaveLimits() {
        assertThat(cost("1+".repeat(249) + "10", 1)).isEqualByComparingTo("259");
        assertThat(cost("-".repeat(498) + "7", 1)).isEqualByComparingTo("7");
        assertThat(cost("(".repeat(30) + "n" + ")".repeat(30), 2)).isEqualByComparingTo("2");
        assertThatThrownBy(() -> cost("1+".repeat(250) + "1", 1)).hasMessageContaining("longer than 500");
        assertThatThrownBy(() -> cost("(".repeat(31) + "n" + ")".repeat(31), 1))
                .hasMessageContainingAll("character 31", "30 brackets deep");
    }

    @Test
    void aFallThatRoundingRemovesIsNone() {
        assertThat(cost("sqrt(n)^2 / n * 7", 40)).isEqualByComparingTo("7");
    }

    private static String formula(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(7)) {
            case 0 -> List.of("n", "2", "3", "0.5", "1.25").get(random.nextInt(5));
            case 1 -> (random.nextInt(4) == 0 ? "+" : "-") + formula(random, depth - 1);
            case 2 -> List.of("", "exp", "ln", "sqrt").get(random.nextInt(4)) + "(" + formula(random, depth - 1) + ")";
            default ->
                formula(random, depth - 1)
                        + " ".repeat(random.nextInt(2))
                        + "+-*/^".charAt(random.nextInt(5))
                        + formula(random, depth - 1);
        };
    }

    @Property(tries = 1500, seed = "1")
    void itAgreesWithRecursiveDescent(@ForAll long seed) {
        String formula = formula(new Random(new SplittableRandom(seed).nextLong()), 4);
        double value = Arithmetic.value(formula, 1, 0);
        if (Math.abs(value) <= 1e15) {
            assertThat(cost(value < 0 ? "-(" + formula + ")" : formula, 1))
                    .as(formula)
                    .isEqualByComparingTo(Arithmetic.rounded(Math.abs(value)));
        } else {
            assertThatThrownBy(() -> cost(formula, 1), formula).hasMessageContaining("at n = 1");
        }
    }

    @Property(tries = 3000, seed = "2")
    void quickRoundingIsExact(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double power = Math.pow(10, random.nextInt(-14, 16));
        double tie = (random.nextLong(100_000_000_000L, 1_000_000_000_000L) + 0.5) / 1e12;
        for (double near : new double[] {power, tie * power, 0.9999999999995 * power, random.nextDouble() * power}) {
            double value = near + random.nextInt(-30, 31) * Math.ulp(near);
            assertThat(TotalTable.rounded(value)).isEqualByComparingTo(Arithmetic.rounded(value));
        }
    }
}
