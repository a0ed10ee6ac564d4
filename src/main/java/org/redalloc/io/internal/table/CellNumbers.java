package org.redalloc.io.internal.table;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Numbers;
import org.redalloc.io.internal.tree.Decimals;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.Names;

/**
 * Reads numbers as people type them in tables: with a decimal point or comma, thousands separators, a currency or a
 * percent sign. Whether {@code 1,200} is above a thousand is settled by the other numbers in its column, or else in the
 * table; if they do not settle it, it is refused.
 */
final class CellNumbers {
    private static final String CURRENCY =
            "(?:US|CA|AU|NZ|HK|R|C|A)?\\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr\\.?|zł";
    private static final Pattern NUMBER = Pattern.compile("'?([+-]?) ?(" + CURRENCY
            + ")? ?([+-]?)([\\d.,][\\d.,'’ \u2009]*?)([eE][+-]?\\d+)? ?(?:(%)|(" + CURRENCY + ")|(\\p{L}\\S*))?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_POINT = mantissa("\\.", ",");
    private static final Pattern WITH_COMMA = mantissa(",", "\\.");

    private final boolean pointByDefault;
    private final Map<Integer, Set<Character>> marks = new HashMap<>();
    private final Map<Integer, String> currencies = new HashMap<>();

    CellNumbers(boolean pointByDefault) {
        this.pointByDefault = pointByDefault;
    }

    /** Digits, perhaps in groups of three (or in India's twos and a three), and then a fraction. */
    private static Pattern mantissa(String mark, String otherMark) {
        String group = "[" + otherMark + "'’ \u2009]";
        return Pattern.compile("(?=.*\\d)(\\d*|[1-9]\\d{0,2}(" + group + "\\d{3})+|[1-9]\\d?(,\\d\\d)+" + otherMark
                + "\\d{3})(" + mark + "\\d*)?");
    }

    private static Matcher match(Grid.Cell cell) {
        return NUMBER.matcher(
                cell.text().length() > Limits.NUMBER_LENGTH
                        ? ""
                        : Names.narrow(cell.text()).replace('−', '-'));
    }

    /** Returns the decimal mark that a number must be using, or a space if it could be either or has none. */
    private static char mark(Matcher number) {
        String digits = number.group(4);
        if (AMBIGUOUS.matcher(digits).matches()) {
            // Nobody groups thousands before an exponent or in a percentage.
            return number.group(5) == null && number.group(6) == null ? ' ' : digits.charAt(digits.length() - 4);
        }
        boolean point = WITH_POINT.matcher(digits).matches();
        return point == WITH_COMMA.matcher(digits).matches() ? ' ' : point ? '.' : ',';
    }

    /** Takes note of a cell's decimal mark. All cells must be seen before any is read. */
    void see(Column column, Grid.Cell cell) {
        Matcher number = match(cell);
        if (!cell.isNumber() && number.matches() && mark(number) != ' ') {
            marks.computeIfAbsent(column.index(), index -> new HashSet<>()).add(mark(number));
        }
    }

    BigDecimal read(Column column, Grid.Cell cell) {
        if (cell.isNumber()) {
            return Decimals.parse(cell.text());
        }
        Matcher number = match(cell);
        if (!number.matches()) {
            throw notANumber(cell);
        }
        checkSigns(column, number, cell);
        String digits = number.group(4);
        char mark = mark(number) == ' ' && AMBIGUOUS.matcher(digits).matches() ? settle(column, digits) : mark(number);
        if (!(mark == ',' ? WITH_COMMA : WITH_POINT).matcher(digits).matches()) {
            throw notANumber(cell);
        }
        String plain =
                digits.replaceAll(mark == ',' ? "[^\\d,]" : "[^\\d.]", "").replace(',', '.');
        BigDecimal value = Decimals.parse(
                number.group(1) + number.group(3) + plain + Objects.requireNonNullElse(number.group(5), ""));
        return number.group(6) == null ? value : value.movePointLeft(2);
    }

    private void checkSigns(Column column, Matcher number, Grid.Cell cell) {
        String key = column.key().orElse("");
        String unit = number.group(8);
        if (unit != null
                && !unit.equalsIgnoreCase(column.unit())
                && !(key.equals("mtbf") && unit.matches("h|hrs?|hours?"))) {
            throw new InvalidInputException(
                    "'" + cell.text() + "' has a unit that the header does not; give the number alone");
        }
        if (number.group(6) != null && !key.equals("reliability")) {
            throw new InvalidInputException("'" + cell.text() + "' is a percentage, which only a reliability can be");
        }
        String currency = number.group(2) != null ? number.group(2) : number.group(7);
        if (currency == null) {
            return;
        }
        if (!key.isEmpty() && !key.equals("cost")) {
            throw notANumber(cell);
        }
        String earlier = currencies.computeIfAbsent(column.index(), index -> currency);
        if (!symbol(earlier).equals(symbol(currency))) {
            throw new InvalidInputException("'" + cell.text() + "' is in " + currency + ", but cells above it are in "
                    + earlier + "; use one currency");
        }
    }

    private static String symbol(String currency) {
        return Map.of("EUR", "€", "USD", "$", "US$", "$", "GBP", "£").getOrDefault(currency, currency);
    }

    private char settle(Column column, String digits) {
        Set<Character> seen = marks.getOrDefault(
                column.index(), marks.values().stream().flatMap(Set::stream).collect(Collectors.toSet()));
        if (seen.size() == 1) {
            return seen.iterator().next();
        }
        if (seen.isEmpty() && pointByDefault && digits.contains(".")) {
            return '.';
        }
        String whole = digits.replaceAll("[.,]", "");
        throw new InvalidInputException(
                "'" + digits + "' is ambiguous: it could be " + whole + " or "
                        + Numbers.plain(new BigDecimal(whole).movePointLeft(3))
                        + ", and the table's other numbers do not settle it; drop the thousands separator, or write a fourth decimal");
    }

    private static InvalidInputException notANumber(Grid.Cell cell) {
        return new InvalidInputException("must be a finite number, but is '"
                + cell.text().substring(0, Math.min(cell.text().length(), Limits.NUMBER_LENGTH)) + "'");
    }
}
