package org.redalloc.io.internal.problem;

import java.math.BigDecimal;
import org.redalloc.InvalidInputException;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.TimeScale;

/** Conversions for the values that may carry a unit. */
record Values(TimeScale scale) {
    static Quantity quantity(Cursor at) {
        return Quantity.parse(at.scalar("a number"));
    }

    /** Reads a probability, which may be a percentage. */
    static BigDecimal chance(Cursor at) {
        BigDecimal chance = quantity(at).fraction();
        if (chance.signum() < 0 || chance.compareTo(BigDecimal.ONE) > 0) {
            boolean likePercentage = quantity(at).isPlain() && chance.signum() > 0 && chance.doubleValue() <= 100;
            throw new InvalidInputException("must be a probability from 0 to 1, but is " + quantity(at)
                    + (likePercentage ? "; write " + chance + "% for a percentage" : ""));
        }
        return chance;
    }

    double time(Cursor at) {
        return scale.time(quantity(at), at::where).doubleValue();
    }

    double rate(Cursor at) {
        return scale.rate(quantity(at), at::where).doubleValue();
    }

    /** Reads a rate that is in FIT unless it says otherwise. */
    double fit(Cursor at) {
        Quantity rate = quantity(at);
        return scale.rate(rate.isPlain() ? new Quantity(rate.number(), "FIT") : rate, at::where)
                .doubleValue();
    }
}
