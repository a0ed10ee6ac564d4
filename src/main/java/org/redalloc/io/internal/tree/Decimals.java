package org.redalloc.io.internal.tree;

import java.math.BigDecimal;
import org.redalloc.InvalidInputException;

/** Reads plain numbers, such as {@code 1200} and {@code 1.2e-6}, within the limits on their size. */
public final class Decimals {
    private Decimals() {}

    public static BigDecimal parse(String text) {
        if (text.length() > Limits.NUMBER_LENGTH) {
            throw new InvalidInputException("a number may have at most " + Limits.NUMBER_LENGTH + " characters");
        }
        BigDecimal value;
        try {
            value = new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw new InvalidInputException("must be a finite number, but is '" + text + "'"
                    + (text.contains(",") ? "; write it with a decimal point and no commas" : ""));
        }
        if (value.signum() == 0) {
            return BigDecimal.ZERO;
        }
        if (Math.abs((long) value.precision() - value.scale() - 1) > Limits.EXPONENT) {
            throw new InvalidInputException(
                    text + " is out of range: numbers run from 1e-" + Limits.EXPONENT + " to 1e" + Limits.EXPONENT);
        }
        return value;
    }
}
