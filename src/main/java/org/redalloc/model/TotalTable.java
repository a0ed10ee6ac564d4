package org.redalloc.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Numbers;
import org.redalloc.lifetime.Grades;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.internal.FormulaSyntax;
import org.redalloc.redundancy.internal.Totals;

/** One {@link Total}, worked out and checked for every grade and for every count up to a cap. Safe to share. */
final class TotalTable implements Totals {
    /** The most values that a formula may have to be worked out for. */
    private static final long MOST_VALUES = 2_000_000;

    private static final MathContext DIGITS = new MathContext(12, RoundingMode.HALF_EVEN);
    private static final double MOST_AMOUNT = 1e15;

    private final Total total;
    private final int cap;

    /** Set where the formula names the grade. */
    private final @Nullable Grades grades;

    private final @Nullable Expression formula;

    /** By grade and count. A formula's are kept as it gave them, before they are rounded. */
    private final double[] values;

    /** Throws {@link InvalidInputException} if some total is not an amount, or falls as the count grows */
    TotalTable(Total total, Lifetime lifetime, int cap) {
        this.total = total;
        this.cap = cap;
        List<String> tokens = total instanceof Total.Formula given ? FormulaSyntax.tokens(given.text()) : List.of();
        if (tokens.contains("x") && !(lifetime instanceof Grades)) {
            throw new InvalidInputException(
                    "names the grade x, but the component's lifetime is not a range {from, to, step}");
        }
        grades = tokens.contains("x") ? (Grades) lifetime : null;
        formula = tokens.isEmpty() ? null : Library.compile(tokens);
        int rows = grades == null ? 1 : grades.count();
        if ((long) rows * cap > MOST_VALUES) {
            throw new InvalidInputException(rows + " grades of up to " + cap + " units make more than " + MOST_VALUES
                    + " totals, which is the limit; lower max, or take a longer step");
        }
        values = new double[rows * cap];
        for (int grade = 0; grade < rows; grade++) {
            double x = grades == null ? 0 : grades.grade(grade).doubleValue();
            for (int n = 1, at = grade * cap; n <= cap; n++, at++) {
                values[at] = formula == null ? at(grade, n).doubleValue() : evaluate(formula, x, n);
                double before = n == 1 ? 0 : values[at - 1];
                if (!(values[at] >= before && values[at] <= MOST_AMOUNT)) {
                    checked(grade, n, before, values[at]);
                }
            }
        }
    }

    /** Keeps the library from being loaded for a problem that has no formula. */
    private static final class Library {
        static Expression compile(List<String> tokens) {
            // Its log is the natural one.
            return new ExpressionBuilder(String.join(" ", tokens).replace("ln", "log"))
                    .variables("n", "x")
                    .build();
        }
    }

    private static double evaluate(Expression formula, double x, int n) {
        try {
            return formula.setVariable("x", x).setVariable("n", n).evaluate();
        } catch (ArithmeticException divisionByZero) {
            return Double.NaN;
        }
    }

    private BigDecimal checked(int grade, int n, double before, double value) {
        String place = "n = " + n + (grades == null ? "" : " and x = " + Numbers.plain(grades.grade(grade)));
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("is not a finite number at " + place);
        }
        return check(rounded(before), rounded(value), place);
    }

    static BigDecimal check(BigDecimal before, BigDecimal total, String place) {
        if (total.signum() < 0 || total.doubleValue() > MOST_AMOUNT) {
            throw new InvalidInputException(
                    "must be from 0 to 1e15, but is " + Numbers.significant(total.doubleValue(), 12) + " at " + place);
        } else if (total.compareTo(before) < 0) {
            throw new InvalidInputException("falls from " + Numbers.plain(before) + " to " + Numbers.plain(total)
                    + " at " + place + "; give the total for all n units, not the price of each");
        }
        return total;
    }

    /** Exact decimal arithmetic is slow, so it is left for values that are near a tie or far from 1. */
    static BigDecimal rounded(double value) {
        if (value >= 1e-10 && value < 1e11) {
            int scale = DIGITS.getPrecision() - 1 - (int) Math.floor(Math.log10(value));
            double digits = value * Math.pow(10, scale);
            if (digits >= 1e11 && digits < 1e12 && Math.abs(digits - Math.rint(digits)) < 0.499) {
                return BigDecimal.valueOf((long) Math.rint(digits), scale);
            }
        }
        return new BigDecimal(value).round(DIGITS);
    }

    /** Returns the place of a grade's total for one unit. All grades share one row unless the formula names x. */
    private int start(int grade) {
        return grades == null ? 0 : grade * cap;
    }

    int cap() {
        return cap;
    }

    @Override
    public boolean variesWithGrade() {
        return grades != null;
    }

    @Override
    public BigDecimal at(int grade, int count) {
        if (count == 0) {
            return BigDecimal.ZERO;
        } else if (total instanceof Total.Once once) {
            return once.amount();
        } else if (total instanceof Total.Listed listed) {
            if (count > listed.amounts().size()) {
                throw new InvalidInputException(
                        "is a list that ends at n = " + listed.amounts().size());
            }
            return listed.amounts().get(count - 1);
        } else if (count <= cap) {
            return rounded(values[start(grade) + count - 1]);
        }
        // A design that breaks the cap is still evaluated.
        double x = grades == null ? 0 : grades.grade(grade).doubleValue();
        double atCap = cap == 0 ? 0 : values[start(grade) + cap - 1];
        return checked(grade, count, atCap, evaluate(new Expression(Objects.requireNonNull(formula)), x, count));
    }

    @Override
    public double leastStep(int grade) {
        double least = Double.POSITIVE_INFINITY;
        for (int n = 1, at = start(grade); n <= cap; n++, at++) {
            // The margin covers the rounding of both totals.
            least = Math.min(least, values[at] * (1 - 2e-11) - (n == 1 ? 0 : values[at - 1]));
        }
        return cap == 0 ? 0 : Math.max(0, least);
    }
}
