package org.redalloc.io.internal.unit;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;

/**
 * Keeps capacities, and the demand that they are compared with, in one unit. Nothing is converted: 500 kW is 500, and
 * 50% is 50, so that it serves half of a demand of 100.
 */
public final class CapacityScale {
    /** Below this, a plain number beside percentages may as well be a multiple of the whole as a percentage. */
    private static final BigDecimal LEAST_PERCENTAGE = BigDecimal.TEN;

    private @Nullable Quantity withUnit;
    private @Nullable Quantity smallPlain;

    /** Returns a scale that goes on from this one, and leaves it as it is. */
    public CapacityScale copy() {
        CapacityScale copy = new CapacityScale();
        copy.withUnit = withUnit;
        copy.smallPlain = smallPlain;
        return copy;
    }

    public BigDecimal amount(Quantity amount) {
        Quantity stated = withUnit == null && !amount.isPlain() ? amount : withUnit;
        boolean isSmall = amount.isPlain()
                && amount.number().signum() > 0
                && amount.number().compareTo(LEAST_PERCENTAGE) < 0;
        Quantity small = isSmall ? amount : smallPlain;
        if (stated != null && !amount.isPlain() && !plain(amount.unit()).equals(plain(stated.unit()))) {
            throw mixed(amount, stated);
        }
        if (stated != null && stated.isPercentage() && small != null) {
            throw mixed(small, stated);
        }
        withUnit = stated;
        smallPlain = small;
        return amount.number();
    }

    private static String plain(String unit) {
        return unit.replace(" ", "").replace('³', '3').replace('K', 'k');
    }

    private static InvalidInputException mixed(Quantity one, Quantity other) {
        return new InvalidInputException(
                "'" + one + "' is compared with '" + other + "'; give the capacities and their demand in one unit");
    }
}
