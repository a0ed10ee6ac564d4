package org.redalloc.solver.space;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;

/**
 * A resource counted in whole steps, so that sums of {@code double}s are exact and 0.1 + 0.2 fits 0.3.
 *
 * @param decimals a step is 10 to the minus this
 * @param isExact false if the amounts have more digits than fit, and are rounded down in about their 15th digit
 */
public record Resource(String name, int decimals, boolean isExact) {
    private static final double MOST_STEPS = 0x1p51;

    /** Units of an uncapped type that the steps leave room for; beyond four times this, sums round. */
    private static final int ROOM = 1000;

    static Resource of(Problem problem, String name) {
        int decimals = Integer.MIN_VALUE;
        double largest = 0;
        for (Subsystem subsystem : problem.subsystems()) {
            for (Component component : subsystem.components()) {
                BigDecimal amount = component.use(name);
                if (amount.signum() == 0) {
                    continue;
                }
                if (amount.scale() > decimals) {
                    decimals = Math.max(decimals, amount.stripTrailingZeros().scale());
                }
                largest += amount.doubleValue()
                        * component
                                .max()
                                .orElse(subsystem.maxUnits().orElse(component.min() + subsystem.minUnits() + ROOM));
            }
        }
        if (decimals == Integer.MIN_VALUE) {
            return new Resource(name, 0, true);
        }
        BigDecimal limit = problem.limits().get(name);
        int room = (int)
                Math.floor(Math.log10(MOST_STEPS / (limit == null ? largest : Math.min(largest, limit.doubleValue()))));
        return new Resource(name, Math.min(decimals, room), decimals <= room);
    }

    public double steps(BigDecimal amount) {
        return amount.scaleByPowerOfTen(decimals)
                .setScale(0, RoundingMode.FLOOR)
                .doubleValue();
    }

    public double amount(double steps) {
        return BigDecimal.valueOf(steps).scaleByPowerOfTen(-decimals).doubleValue();
    }
}
