package org.redalloc.io.internal.unit;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.UnitLabels;
import org.redalloc.io.internal.tree.Decimals;

/** Keeps the amounts of each resource in one unit or currency. That is a label: nothing is converted, and a plain number takes it on. */
public final class ResourceScale {
    private static final String NUMBER = "[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?+";

    /** A unit has no digit but a power, so that a slip such as 12O0 or 0x10 is never read as an amount. */
    private static final String UNIT = "[\\p{L}\\p{Sc}°](?:[\\p{L}\\p{Sc}°./·²³ -]|(?<=m|ft|in)\\^?[23]){0,29}";

    private static final Pattern AFTER = Pattern.compile("(" + NUMBER + ")\\s*+(" + UNIT + ")");
    private static final Pattern BEFORE =
            Pattern.compile("(\\p{L}{0,3}\\p{Sc}|[A-Z]{3})\\s*+(" + NUMBER + ")(k|K|M|m|bn)?");

    /** Beside a plain number, these more likely scale one amount than name the unit of all. */
    private static final Pattern MULTIPLE = Pattern.compile(
            "[kKM]|(?iu:(mn|bn|mio|tsd|thousand|million|billion)s?\\b.*|[km] ?(\\p{Sc}|usd|eur|gbp).*|.*\\p{Sc}[km])");

    private final Map<String, Quantity> stated = new LinkedHashMap<>();
    private final Map<String, Quantity> plain = new HashMap<>();

    /** Reads a number with a unit or currency after it, a currency before it, or neither. */
    public static Quantity parse(String text) {
        if (text.chars().allMatch(character -> character <= '9' && character >= '+')) {
            return new Quantity(Decimals.parse(text), "");
        }
        Matcher after = AFTER.matcher(text);
        Matcher before = BEFORE.matcher(text);
        if (after.matches()) {
            return new Quantity(Decimals.parse(after.group(1)), after.group(2));
        }
        return before.matches()
                ? new Quantity(
                        Decimals.parse(before.group(2)),
                        Objects.requireNonNullElse(before.group(3), "") + before.group(1))
                : new Quantity(Decimals.parse(text), "");
    }

    /** Returns whether a unit is one such as k€, which a plain number takes on only if it is {@linkplain #name declared}. */
    public static boolean isMultiple(String unit) {
        return MULTIPLE.matcher(unit).matches();
    }

    /** Takes note of an amount's unit, and returns its number. */
    public BigDecimal amount(String resource, Quantity amount) {
        Quantity unit = amount.isPlain() ? stated.get(resource) : stated.computeIfAbsent(resource, first -> amount);
        Quantity bare = amount.isPlain() && amount.number().signum() > 0
                ? plain.computeIfAbsent(resource, first -> amount)
                : plain.get(resource);
        if (unit != null && !amount.isPlain() && !UnitLabels.agree(amount.unit(), unit.unit())) {
            throw new InvalidInputException("is in " + amount.unit() + ", but " + resource + " is in " + unit.unit()
                    + " elsewhere; nothing is converted, so give all its amounts in one unit");
        } else if (unit != null && bare != null && isMultiple(unit.unit())) {
            plain.remove(resource);
            throw new InvalidInputException("'" + unit + "' stands beside the plain '" + bare
                    + "', and nothing is converted; write every amount of " + resource + " in full");
        }
        return amount.number();
    }

    /** Takes note of the unit that all of a resource's amounts are declared to be in, plain ones too, and returns it. */
    public String name(String resource, String unit) {
        plain.remove(resource);
        amount(resource, new Quantity(BigDecimal.ONE, unit));
        return unit;
    }

    /** Returns the unit of each resource that has one, as it was first spelt. */
    public Map<String, String> units() {
        Map<String, String> units = new LinkedHashMap<>();
        stated.forEach((resource, amount) -> units.put(resource, amount.unit()));
        return units;
    }
}
