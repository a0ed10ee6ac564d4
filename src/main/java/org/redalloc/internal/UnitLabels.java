package org.redalloc.internal;

import java.util.Locale;
import java.util.Map;

/** The units and currencies of resources. They are labels: nothing is converted, but one may be spelt in several ways. */
public final class UnitLabels {
    private static final Map<String, String> CURRENCIES = Map.of("USD", "$", "US$", "$", "EUR", "€", "GBP", "£");

    private UnitLabels() {}

    /** Returns whether two spellings are of one unit. */
    public static boolean agree(String one, String other) {
        return one.equals(other) || spelling(one).equals(spelling(other));
    }

    /** Returns whether amounts can be compared, which they can if either has no unit. */
    public static boolean mayAgree(String one, String other) {
        return one.isEmpty() || other.isEmpty() || agree(one, other);
    }

    private static String spelling(String unit) {
        if (unit.matches("(?i)kgs?|lbs?")) {
            return unit.substring(0, 2).toLowerCase(Locale.ROOT);
        }
        String bare = unit.replaceAll("[ ^.]", "").replace('²', '2').replace('³', '3');
        return CURRENCIES.getOrDefault(bare.toUpperCase(Locale.ROOT), bare.replace('K', 'k'));
    }
}
