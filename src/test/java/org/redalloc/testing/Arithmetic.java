package org.redalloc.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.redalloc.model.Total;

/** Works out totals by recursive descent, sharing nothing with the library. */
public final class Arithmetic {
    private final String text;
    private final int n;
    private final double x;
    private int at;

    private Arithmetic(String text, int n, double x) {
        this.text = text.replace(" ", "");
        this.n = n;
        this.x = x;
    }

    /** Returns a formula's value, which is not a number if it divides by zero. */
    public static double value(String formula, int n, double x) {
        return new Arithmetic(formula, n, x).sum();
    }

    public static BigDecimal rounded(double value) {
        return new BigDecimal(value).round(new MathContext(12, RoundingMode.HALF_EVEN));
    }

    /** Returns what n units of the grade x take together. */
    public static BigDecimal amount(Total total, int n, double x) {
        if (n == 0 || total == null) {
            return BigDecimal.ZERO;
        } else if (total instanceof Total.Listed listed) {
            return listed.amounts().get(n - 1);
        }
        return total instanceof Total.Once once ? once.amount() : rounded(value(((Total.Formula) total).text(), n, x));
    }

    private boolean take(String token) {
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private double sum() {
        double value = product();
        while (text.startsWith("+", at) || text.startsWith("-", at)) {
            value += text.charAt(at++) == '+' ? product() : -product();
        }
        return value;
    }

    private double product() {
        double value = signed();
        while (text.startsWith("*", at) || text.startsWith("/", at)) {
            boolean times = text.charAt(at++) == '*';
            double next = signed();
            value = times ? value * next : next == 0 ? Double.NaN : value / next;
        }
        return value;
    }

    private double signed() {
        if (take("-")) {
            return -signed();
        } else if (take("+")) {
            return signed();
        }
        double base = atom();
        return take("^") ? Math.pow(base, signed()) : base;
    }

    private double atom() {
        if (take("(")) {
            double value = sum();
            take(")");
            return value;
        } else if (take("exp")) {
            return Math.exp(atom());
        } else if (take("ln")) {
            return Math.log(atom());
        } else if (take("sqrt")) {
            return Math.sqrt(atom());
        } else if (take("n")) {
            return n;
        } else if (take("x")) {
            return x;
        }
        int start = at;
        while (at < text.length() && (Character.isDigit(text.charAt(at)) || text.charAt(at) == '.')) {
            at++;
        }
        return Double.parseDouble(text.substring(start, at));
    }
}
