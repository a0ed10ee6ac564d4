package org.redalloc.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Grades;
import org.redalloc.model.internal.FormulaSyntax;

/**
 * What n units of a component take of a resource together, on top of n times what each does. No units take nothing, and a total
 * may not fall as n grows. A later release may add cases.
 *
 * <pre>{@code
 * Component.named("A").mtbf(40_000).totals("cost", Total.listed(900, 1700, 2400, 3000));    // price breaks
 * Component.named("B").mtbf(90_000).max(4).totals("volume", new Total.Formula("2 * n^2"));  // wiring
 * }</pre>
 */
public sealed interface Total {
    /** Returns the totals for 1, 2 and more units, as the decimals that they print as. */
    static Listed listed(Number... amounts) {
        return new Listed(Arrays.stream(amounts)
                .map(amount -> Require.decimal("totals", amount.doubleValue()))
                .toList());
    }

    /** The totals for 1, 2 and more units. Its length is the most units that a design may have. */
    record Listed(List<BigDecimal> amounts) implements Total {
        /** Checks that there is a total, and that none is negative or below the one before. */
        public Listed {
            amounts = List.copyOf(amounts);
            if (amounts.isEmpty()) {
                throw new InvalidInputException("must list the total for at least one unit");
            }
            for (int n = 1; n <= amounts.size(); n++) {
                TotalTable.check(n == 1 ? BigDecimal.ZERO : amounts.get(n - 2), amounts.get(n - 1), "n = " + n);
            }
        }

        @Override
        public String toString() {
            return amounts.stream().map(Numbers::plain).toList().toString();
        }
    }

    /** One amount for any number of units, such as the charge for qualifying a type. */
    record Once(BigDecimal amount) implements Total {
        /** Checks that the amount is not negative. */
        public Once {
            TotalTable.check(BigDecimal.ZERO, amount, "n = 1");
        }

        @Override
        public String toString() {
            return Numbers.plain(amount);
        }
    }

    /**
     * Arithmetic on numbers, the count {@code n} and the {@linkplain Grades grade} {@code x}, with {@code + - * / ^}, brackets,
     * {@code exp}, {@code ln} and {@code sqrt}. Its value is rounded to 12 significant digits, and is then exact.
     */
    record Formula(String text) implements Total {
        /** Checks the syntax. */
        public Formula {
            FormulaSyntax.tokens(text);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
