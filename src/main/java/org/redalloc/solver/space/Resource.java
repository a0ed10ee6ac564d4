package org.redalloc.solver.space;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * One column of the {@link Amounts}: some digits of a resource, counted in whole steps.
 *
 * @param decimals a step is 10 to the minus this
 * @param isRemainder whether it holds only the {@link #REMAINDER_DIGITS} digits that end there, the higher ones being in
 *     another column
 */
public record Resource(String name, int decimals, boolean isRemainder) {
    /** With this many digits, the remainders of 90 million units add up exactly. */
    static final int REMAINDER_DIGITS = 8;

    /** Returns this column's part of an amount. Lower digits are cut off. */
    public double steps(BigDecimal amount) {
        if (amount.signum() == 0 || (isRemainder && amount.scale() <= decimals - REMAINDER_DIGITS)) {
            return 0;
        }
        BigDecimal steps = amount.scaleByPowerOfTen(decimals).setScale(0, RoundingMode.FLOOR);
        return (isRemainder ? steps.remainder(BigDecimal.TEN.pow(REMAINDER_DIGITS)) : steps).doubleValue();
    }

    public double amount(double steps) {
        return BigDecimal.valueOf(steps).scaleByPowerOfTen(-decimals).doubleValue();
    }
}
