package org.redalloc.internal;

import java.math.BigDecimal;
import java.util.List;
import org.redalloc.InvalidInputException;

/** Range checks, each of which returns its argument or throws {@link InvalidInputException} for the given key. */
public final class Require {
    /** The most units of one type, or in one subsystem. */
    public static final int MAX_UNITS = 100_000;

    private static final BigDecimal MAX_AMOUNT = new BigDecimal("1e15");
    private static final double MAX_PARAMETER = 1e100;

    private Require() {}

    public static void that(boolean holds, String key, String cause) {
        if (!holds) {
            throw fault(key, cause);
        }
    }

    public static InvalidInputException fault(String key, String cause) {
        return new InvalidInputException(List.of(new InvalidInputException.Fault(List.of(key), cause)));
    }

    public static String name(String key, String name) {
        that(!name.isBlank(), key, "must not be empty");
        return name;
    }

    public static double nonNegative(String key, double value) {
        if (value < 0) {
            throw fault(key, "must not be negative, but is " + Numbers.brief(value));
        }
        if (!(value <= MAX_PARAMETER)) {
            throw fault(key, "must be a finite number, at most 1e100");
        }
        return value;
    }

    public static double positive(String key, double value) {
        if (value <= 0) {
            throw fault(key, "must be above 0, but is " + Numbers.brief(value));
        }
        that(nonNegative(key, value) >= 1 / MAX_PARAMETER, key, "must be at least 1e-100");
        return value;
    }

    public static double probability(String key, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw fault(key, "must be a probability from 0 to 1, but is " + Numbers.brief(value));
        }
        return value;
    }

    public static BigDecimal probability(String key, BigDecimal value) {
        if (value.signum() < 0 || value.compareTo(BigDecimal.ONE) > 0) {
            throw fault(key, "must be a probability from 0 to 1, but is " + value);
        }
        return value;
    }

    /** Checks an amount of a resource. */
    public static BigDecimal amount(String key, BigDecimal value) {
        if (value.signum() < 0) {
            throw fault(key, "must not be negative, but is " + value);
        }
        if (value.compareTo(MAX_AMOUNT) > 0) {
            throw fault(key, "must be at most 1e15, but is " + value);
        }
        return value;
    }

    /** Returns the shortest decimal that rounds to the value, which is what the caller typed. */
    public static BigDecimal decimal(String key, double value) {
        that(Double.isFinite(value), key, "must be a finite number");
        return BigDecimal.valueOf(value);
    }

    public static int between(String key, int value, int least, int most) {
        if (value < least || value > most) {
            throw fault(key, "must be from " + least + " to " + most + ", but is " + value);
        }
        return value;
    }

    public static int atLeast(String key, int value, int least) {
        if (value < least) {
            throw fault(key, "must be at least " + least + ", but is " + value);
        }
        return value;
    }
}
