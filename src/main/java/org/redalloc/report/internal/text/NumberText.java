package org.redalloc.report.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Total;

/** Writes one problem's numbers for a reader: with separators and units, and without the last digits of a formula's value. */
public final class NumberText {
    /** A number from 1 up with many digits before or after its point, unless it is in an exponent or a word. */
    private static final Pattern LONG_NUMBER =
            Pattern.compile("(?<![\\p{L}\\d.,/^+-])([1-9]\\d{3,}(?:\\.\\d+)?|[1-9]\\d*\\.\\d{3,})");

    private static final int DIGITS = 6;
    private static final int LEAST_DECIMALS = 2;

    private final Problem problem;
    private final boolean hasFormulas;
    private final Pattern nameOrNumber;

    public NumberText(Problem problem) {
        this.problem = problem;
        List<Component> components = problem.subsystems().stream()
                .flatMap(subsystem -> subsystem.components().stream())
                .toList();
        hasFormulas = components.stream()
                .flatMap(component -> component.totals().values().stream())
                .anyMatch(Total.Formula.class::isInstance);
        String names = Stream.of(
                        components.stream().map(Component::name),
                        problem.subsystems().stream().map(subsystem -> subsystem.name()),
                        problem.copies().keySet().stream(),
                        problem.resources().stream(),
                        problem.resourceUnits().values().stream())
                .flatMap(some -> some)
                .filter(name -> LONG_NUMBER.matcher(name).find())
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(name -> Pattern.quote(name) + "(?!\\d)|")
                .collect(Collectors.joining());
        nameOrNumber = Pattern.compile(names + LONG_NUMBER);
    }

    /** Puts separators into a text that holds no name. */
    public static String grouped(String text) {
        return grouped(text, LONG_NUMBER, UnaryOperator.identity());
    }

    private static String grouped(String text, Pattern numbers, UnaryOperator<String> change) {
        return numbers.matcher(text)
                .replaceAll(found -> found.group(1) == null
                        ? Matcher.quoteReplacement(found.group())
                        : change.apply(found.group()).replaceAll("(?<=^\\d{1,99})(?=(\\d{3})+\\b)", ","));
    }

    /** Puts separators into a text, and leaves the problem's names in it as they are. */
    public String sentence(String text) {
        return grouped(text, nameOrNumber, UnaryOperator.identity());
    }

    /** As {@link #sentence}, for a text whose long numbers are computed amounts. A bound is not one, since it may not be rounded up. */
    public String finding(String text) {
        return grouped(
                text, nameOrNumber, number -> rounded(new BigDecimal(number)).toPlainString());
    }

    /** Returns an amount with all its digits, and its unit. */
    public String exact(String resource, BigDecimal amount) {
        String unit = problem.resourceUnits().getOrDefault(resource, "");
        boolean lacksCents =
                unit.matches("\\p{Sc}") && amount.stripTrailingZeros().scale() == 1;
        return sentence(Numbers.amount(amount, unit)) + (lacksCents ? "0" : "");
    }

    /** Returns an amount that was computed, and its unit. */
    public String amount(String resource, BigDecimal amount) {
        return exact(resource, rounded(amount));
    }

    /** Returns whether computed amounts may be shown with fewer digits than they have. */
    public boolean rounds() {
        return hasFormulas;
    }

    /** Rounds what may come from a formula, but never onto or across a limit. */
    public BigDecimal rounded(BigDecimal amount) {
        int first = Math.max(LEAST_DECIMALS, DIGITS - amount.precision() + amount.scale());
        for (int decimals = first; hasFormulas && decimals < amount.scale(); decimals++) {
            BigDecimal shown = amount.setScale(decimals, RoundingMode.HALF_EVEN);
            if (problem.limits().values().stream()
                    .allMatch(limit -> shown.compareTo(limit) == amount.compareTo(limit))) {
                return shown;
            }
        }
        return amount;
    }

    public Table rounded(Table table) {
        return changed(table, cell -> cell instanceof BigDecimal amount ? rounded(amount) : cell);
    }

    /** Returns a table of results with its amounts rounded, and separators in its text. */
    public Table results(Table table) {
        return changed(rounded(table), cell -> cell instanceof String text ? sentence(text) : cell);
    }

    private static Table changed(Table table, UnaryOperator<Object> change) {
        return new Table(
                table.header(),
                table.rows().stream()
                        .map(row -> row.stream().map(change).toList())
                        .toList());
    }
}
