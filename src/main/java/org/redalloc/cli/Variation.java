package org.redalloc.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Dimension;
import org.redalloc.format.internal.Keys;
import org.redalloc.internal.Require;
import org.redalloc.internal.UnitLabels;
import org.redalloc.io.Overrides;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.Units;
import org.redalloc.model.TimeUnit;

/** The argument of {@code --vary}: a parameter's name, and its values as they were typed, units included. */
record Variation(String name, List<Quantity> typed) {
    private static final String OPTION = "--vary";
    private static final int MAX_VALUES = 10_000;
    private static final String LIMITS = "limits.";
    private static final Pattern RANGE = Pattern.compile("(.+?)\\.\\.(.+?)(?::(.+))?");

    static Variation parse(String argument) {
        int split = argument.lastIndexOf('=');
        Require.that(split > 0, OPTION, "must be NAME=VALUES, such as limits.weight=159..191");
        List<Quantity> values = new ArrayList<>();
        for (String item : argument.substring(split + 1).split(",", -1)) {
            Matcher range = RANGE.matcher(item);
            Quantity first = quantity(range.matches() ? range.group(1) : item);
            Quantity last = range.matches() ? quantity(range.group(2)) : first;
            Quantity stride = quantity(range.matches() && range.group(3) != null ? range.group(3) : "1");
            List<String> units = Stream.of(first, last, stride)
                    .map(Quantity::unit)
                    .filter(unit -> !unit.isEmpty())
                    .distinct()
                    .toList();
            Require.that(units.size() < 2, OPTION, "the range " + item + " must be in one unit, as in 1..10y");
            BigDecimal from = first.number();
            BigDecimal step = stride.number();
            BigDecimal span = last.number().subtract(from).abs();
            Require.that(
                    step.signum() > 0 && (span.signum() == 0 || step.compareTo(span) <= 0),
                    OPTION,
                    "the range " + item + " needs a step above 0 and within its span, as in 0.9..0.99:0.01");
            for (BigDecimal gone = BigDecimal.ZERO; gone.compareTo(span) <= 0; gone = gone.add(step)) {
                Require.that(values.size() < MAX_VALUES, OPTION, "takes at most " + MAX_VALUES + " values");
                values.add(new Quantity(
                        last.number().compareTo(from) >= 0 ? from.add(gone) : from.subtract(gone),
                        String.join("", units)));
            }
        }
        return new Variation(argument.substring(0, split), values);
    }

    private static Quantity quantity(String text) {
        try {
            return Quantity.parse(text.strip());
        } catch (InvalidInputException e) {
            throw Require.fault(OPTION, "each value " + e.getMessage());
        }
    }

    private Dimension dimension() {
        // A share of a load curve is only a weight, so a percentage would not say how it compares with the others.
        return Keys.atEndOf(name)
                .filter(key -> !key.name.equals("share"))
                .map(key -> key.dimension)
                .orElse(Dimension.AMOUNT);
    }

    private boolean isInFit() {
        return Keys.atEndOf(name).filter(key -> !key.plainUnit.isEmpty()).isPresent();
    }

    /** Returns the values as the problem holds them: times and rates in its unit, and percentages as fractions. */
    List<BigDecimal> values(Input input) {
        return typed.stream().map(value -> convert(value, input)).toList();
    }

    private BigDecimal convert(Quantity value, Input input) {
        if (name.startsWith(LIMITS)) {
            // The reading of the file has checked the first value's unit.
            Require.that(
                    value.isPlain()
                            || UnitLabels.agree(value.unit(), typed.get(0).unit()),
                    OPTION,
                    "the values of " + name + " must be in one unit");
            return value.number();
        }
        if ((dimension() != Dimension.TIME && dimension() != Dimension.RATE) || isInFit()) {
            return withoutTime(value);
        }
        double converted = dimension() == Dimension.TIME
                ? input.time(OPTION, value.toString())
                : input.rate(OPTION, value.toString());
        BigDecimal shortest = BigDecimal.valueOf(converted).stripTrailingZeros();
        return value.isPlain() ? value.number() : shortest.setScale(Math.max(0, shortest.scale()));
    }

    private BigDecimal withoutTime(Quantity value) {
        if (dimension() == Dimension.PROBABILITY) {
            return Input.ofOption(OPTION, value::fraction);
        }
        if (isInFit() && Units.ofRate(value.unit()).isPresent()) {
            return Units.ofRate(value.unit())
                    .orElseThrow()
                    .rate(value.number(), TimeUnit.HOUR)
                    .movePointRight(9);
        }
        Require.that(
                value.isPlain() || (value.isPercentage() && dimension() == Dimension.CAPACITY),
                OPTION,
                "each value of " + name + " must be a plain number, but one is '" + value + "'");
        return value.number();
    }

    /** Supplies the first value for reading the file, which may lack a mission time or need a column kept. */
    Overrides supply(Overrides overrides) {
        Quantity first = typed.get(0);
        if (name.startsWith(LIMITS)) {
            return Input.ofOption(OPTION, () -> overrides.withLimit(name.substring(LIMITS.length()), first.toString()));
        }
        return Input.ofOption(OPTION, () -> switch (name) {
            case "missionTime" -> overrides.withMissionTime(first.toString());
            case "minReliability" -> overrides.withMinReliability(first.fraction());
            case "minAvailability" -> overrides.withMinAvailability(first.fraction());
            case "demand" -> overrides.withDemand(first.toString());
            default -> overrides;
        });
    }
}
