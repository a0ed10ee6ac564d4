package org.redalloc.io.internal.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Dimension;
import org.redalloc.internal.Numbers;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.tree.Decimals;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.TextNormalizer;
import org.redalloc.io.internal.unit.Quantity;

/**
 * Reads numbers as people type them in tables: with a decimal point or comma, thousands separators, a currency or a
 * unit. Whether {@code 1,200} is above a thousand is settled by the other numbers in its column, or else in the
 * table; if they do not settle it, it is refused.
 */
final class CellNumbers {
    private static final Pattern NUMBER = Pattern.compile(
            "'?([+-]?) ?(" + HeaderUnits.CURRENCY + ")? ?([+-]?)([\\d.,][\\d.,'’ \u2009]*?)([eE][+-]?\\d+)? ?(?:("
                    + HeaderUnits.CURRENCY + ")|([%/\\p{L}].*))?");
    private static final Pattern POWER_OF_TEN =
            Pattern.compile(" ?[×x*·] ?10(?:\\^|(?=[-⁻⁰¹²³⁴-⁹]))([-+⁻]?[\\d⁰¹²³⁴-⁹]+)");
    private static final Pattern NO_CENTS = Pattern.compile("(?<=\\d[.,])[-–]{1,2}");

    /** How an accounting format shows 0. */
    private static final Pattern DASH = Pattern.compile(
            "(?<=^(?:" + HeaderUnits.CURRENCY + ")) *[-–] *$|^[-–] *(?=(?:" + HeaderUnits.CURRENCY + ")$)");

    private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    /** Whoever writes these words, in a file split at commas, writes no decimal comma. */
    private static final Pattern ENGLISH = Pattern.compile("(?i)(hrs?|hours)\\.?");

    private static final Pattern SUPERSCRIPT = Pattern.compile("[\\^⁰¹²³⁴-⁹]");
    private static final Pattern WITH_POINT = mantissa("\\.", ",");
    private static final Pattern WITH_COMMA = mantissa(",", "\\.");

    private final boolean pointByDefault;
    private final Map<Integer, Set<Character>> marks = new HashMap<>();

    /**
     * A number with the signs around it.
     *
     * @param currency may be empty
     */
    record Typed(Quantity value, String currency) {}

    CellNumbers(boolean pointByDefault) {
        this.pointByDefault = pointByDefault;
    }

    /** Digits, perhaps in groups of three (or in India's twos and a three), and then a fraction. */
    private static Pattern mantissa(String mark, String otherMark) {
        String group = "[" + otherMark + "'’ \u2009]";
        return Pattern.compile("(?=.*\\d)(\\d*|[1-9]\\d{0,2}(" + group + "\\d{3})+|[1-9]\\d?(,\\d\\d)+" + otherMark
                + "\\d{3})(" + mark + "\\d*)?");
    }

    /** Most cells hold digits and at most two decimals after a point, which means the same everywhere. */
    private static boolean isPlain(String text) {
        int point = text.indexOf('.');
        for (int i = 0; i < text.length(); i++) {
            if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
                return false;
            }
        }
        int decimals = text.length() - 1 - point;
        return point < 0 ? !text.isEmpty() : point > 0 && (decimals == 1 || decimals == 2);
    }

    private static Matcher match(Cell cell) {
        String text = cell.text().length() > Limits.NUMBER_LENGTH
                ? ""
                : TextNormalizer.narrow(cell.text()).replace('−', '-');
        String withExponent = POWER_OF_TEN
                .matcher(DASH.matcher(text).replaceFirst("0"))
                .replaceFirst(power -> "e"
                        + Normalizer.normalize(power.group(1), Normalizer.Form.NFKC)
                                .replace('−', '-'));
        return NUMBER.matcher(NO_CENTS.matcher(withExponent).replaceFirst("00"));
    }

    /** Returns the decimal mark that a number must be using, or a space if it could be either or has none. */
    private static char mark(Column column, Matcher number) {
        String digits = number.group(4);
        if (AMBIGUOUS.matcher(digits).matches()) {
            // Nobody groups thousands before an exponent, or in a percentage or a probability.
            boolean small = column.has(Dimension.PROBABILITY)
                    || Objects.requireNonNullElse(number.group(7), "").startsWith("%");
            return number.group(5) == null && !small ? ' ' : digits.charAt(digits.length() - 4);
        }
        boolean point = WITH_POINT.matcher(digits).matches();
        return point == WITH_COMMA.matcher(digits).matches() ? ' ' : point ? '.' : ',';
    }

    /** Takes note of a cell's decimal mark. All cells must be seen before any is read. */
    void see(Column column, Cell cell) {
        if (cell.kind() != Cell.ValueType.TEXT
                || (cell.text().indexOf('.') < 0 && cell.text().indexOf(',') < 0)) {
            return;
        }
        char mark = '.';
        if (!isPlain(cell.text())) {
            Matcher number = match(cell);
            mark = number.matches() ? mark(column, number) : ' ';
        }
        if (mark != ' ') {
            marks.computeIfAbsent(column.index(), index -> new HashSet<>()).add(mark);
        }
    }

    Typed read(Column column, Cell cell) {
        if (isPlain(cell.text())) {
            return new Typed(new Quantity(Decimals.parse(cell.text()), ""), "");
        }
        Matcher number = match(cell);
        if (!number.matches()) {
            throw notANumber(cell);
        }
        String digits = number.group(4);
        char shown = mark(column, number);
        char mark = shown == ' ' && AMBIGUOUS.matcher(digits).matches()
                ? settle(column, digits, Objects.requireNonNullElse(number.group(7), ""))
                : shown;
        if (!(mark == ',' ? WITH_COMMA : WITH_POINT).matcher(digits).matches()) {
            throw notANumber(cell);
        }
        StringBuilder plain = new StringBuilder(number.group(1) + number.group(3));
        char point = mark == ',' ? ',' : '.';
        digits.chars()
                .filter(digit -> Character.isDigit(digit) || digit == point)
                .forEach(digit -> plain.append(digit == point ? '.' : (char) digit));
        return new Typed(
                new Quantity(
                        Decimals.parse(plain + Objects.requireNonNullElse(number.group(5), "")),
                        Objects.requireNonNullElse(number.group(7), "")),
                Objects.requireNonNullElse(number.group(2), Objects.requireNonNullElse(number.group(6), "")));
    }

    private char settle(Column column, String digits, String unit) {
        Set<Character> seen = marks.getOrDefault(
                column.index(), marks.values().stream().flatMap(Set::stream).collect(Collectors.toSet()));
        if (seen.size() == 1) {
            return seen.iterator().next();
        }
        if (seen.isEmpty()
                && pointByDefault
                && (digits.contains(".") || ENGLISH.matcher(unit).matches())) {
            return '.';
        }
        String whole = digits.replaceAll("[.,]", "");
        throw new InvalidInputException(
                "'" + digits + "' is ambiguous: it could be " + whole + " or "
                        + Numbers.plain(new BigDecimal(whole).movePointLeft(3))
                        + ", and the table's other numbers do not settle it; drop the thousands separator, or write a fourth decimal");
    }

    static InvalidInputException notANumber(Cell cell) {
        return new InvalidInputException("must be a finite number, but is '"
                + cell.text().substring(0, Math.min(cell.text().length(), Limits.NUMBER_LENGTH)) + "'"
                + (SUPERSCRIPT.matcher(cell.text()).find()
                        ? "; remove a footnote mark, and write a power of ten as 1e5"
                        : ""));
    }
}
