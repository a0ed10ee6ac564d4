package org.redalloc.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.io.Overrides;
import org.redalloc.io.internal.tree.Decimals;
import org.redalloc.study.Parameter;

/** The argument of {@code --vary}: a parameter's name, and its values. */
record Variation(String name, List<BigDecimal> values) {
    private static final int MAX_VALUES = 10_000;
    private static final String LIMITS = "limits.";
    private static final Pattern RANGE = Pattern.compile("(.+?)\\.\\.(.+?)(?::(.+))?");

    static Variation parse(String argument) {
        int split = argument.lastIndexOf('=');
        Require.that(split > 0, "--vary", "must be NAME=VALUES, such as limits.weight=159..191");
        List<BigDecimal> values = new ArrayList<>();
        for (String item : argument.substring(split + 1).split(",", -1)) {
            Matcher range = RANGE.matcher(item);
            BigDecimal from = number(range.matches() ? range.group(1) : item);
            BigDecimal to = range.matches() ? number(range.group(2)) : from;
            BigDecimal step = range.matches() && range.group(3) != null ? number(range.group(3)) : BigDecimal.ONE;
            BigDecimal span = to.subtract(from).abs();
            Require.that(
                    step.signum() > 0 && (span.signum() == 0 || step.compareTo(span) <= 0),
                    "--vary",
                    "the range " + item + " needs a step above 0 and within its span, as in 0.9..0.99:0.01");
            for (BigDecimal gone = BigDecimal.ZERO; gone.compareTo(span) <= 0; gone = gone.add(step)) {
                Require.that(values.size() < MAX_VALUES, "--vary", "takes at most " + MAX_VALUES + " values");
                values.add(to.compareTo(from) >= 0 ? from.add(gone) : from.subtract(gone));
            }
        }
        return new Variation(argument.substring(0, split), values);
    }

    private static BigDecimal number(String text) {
        try {
            return Decimals.parse(text.strip());
        } catch (InvalidInputException e) {
            throw Require.fault("--vary", "each value " + e.getMessage());
        }
    }

    /** Supplies the first value for reading the file, which may lack a mission time or need a column kept. */
    Overrides supply(Overrides overrides) {
        if (name.startsWith(LIMITS)) {
            return overrides.withLimit(name.substring(LIMITS.length()), values.get(0));
        }
        return name.equals(Parameter.missionTime().name())
                ? overrides.withMissionTime(values.get(0).doubleValue())
                : overrides;
    }
}
