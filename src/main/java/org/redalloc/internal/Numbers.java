package org.redalloc.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as people read them, the same in every locale. */
public final class Numbers {
    private static final int USUAL_DECIMALS = 6;
    private static final int MOST_DECIMALS = 40;

    private Numbers() {}

    public static String amount(BigDecimal amount, String unit) {
        return unit.matches("\\p{Sc}") ? unit + plain(amount) : (plain(amount) + " " + unit).strip();
    }

    public static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    public static String brief(double value) {
        return significant(value, 6);
    }

    /** Rounds to significant digits, with an exponent only for very large and very small values. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 15
                ? rounded.toPlainString()
                : plain(rounded.movePointLeft(exponent)) + "e" + exponent;
    }

    public static String fixed(double value, int decimals) {
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** Writes a reliability from its smaller tail, with enough decimals to show three digits after the nines. */
    public static String reliability(double reliability, double unreliability) {
        return reliability(reliability, unreliability, BigDecimal.ZERO);
    }

    /** As above, with as many more decimals as it takes to tell the value from a floor that it does not equal. */
    public static String reliability(double reliability, double unreliability, BigDecimal floor) {
        if (unreliability == 0 || reliability == 0) {
            return unreliability == 0 ? "1" : "0";
        }
        if (reliability < 1e-4) {
            return brief(reliability);
        }
        if (unreliability < 1e-20) {
            return "1 - " + significant(unreliability, 3);
        }
        // Digits past the thirteenth of the unreliability are rounding noise, which the floor forgives too.
        BigDecimal exact = BigDecimal.ONE.subtract(new BigDecimal(unreliability).round(new MathContext(13)));
        int decimals = Math.max(USUAL_DECIMALS, 2 - (int) Math.floor(Math.log10(unreliability) + 1e-12));
        int side = exact.compareTo(floor);
        while (decimals < MOST_DECIMALS
                && exact.setScale(decimals, RoundingMode.HALF_EVEN).compareTo(floor) != side) {
            decimals++;
        }
        return exact.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    public static String percent(double fraction) {
        return significant(100 * fraction, 3) + "%";
    }
}
