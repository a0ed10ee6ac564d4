package org.redalloc.io.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Dimension;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.sheet.Grid;
import org.redalloc.io.internal.sheet.Row;
import org.redalloc.io.internal.tree.Decimals;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.ResourceScale;
import org.redalloc.io.internal.unit.Units;
import org.redalloc.model.TimeUnit;

/**
 * Reads a cell as what its column holds. A unit may be typed in the cell, shown by its format, given in the next column
 * or stand in the header, and the first of these counts.
 */
final class CellValues {
    /** A duration is a binary fraction of a day, and its hours are good to this many digits. */
    private static final MathContext DURATION_DIGITS = new MathContext(14);

    /** An annual failure rate is quoted in percent, so a plain one this large is more likely that than a fraction. */
    private static final BigDecimal LARGE_ANNUAL_RATE = new BigDecimal("0.1");

    private static final Pattern FOLLOWS_A_NUMBER = Pattern.compile("|[\\p{L}%/].*");
    private static final Pattern THREE_AFTER_A_POINT = Pattern.compile("\\D*\\d{1,3}\\.\\d{3}([^\\d.,eE].*)?");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d))?");
    private static final Pattern CURRENCY = Pattern.compile("(?iu)" + HeaderUnits.CURRENCY);

    /** What a format may show beside a number without changing its meaning. */
    private static final Pattern DECORATION = Pattern.compile(
            "(?iu)(?<!\\p{L})(approx|about|ca|circa|mtbf|mttf|mttr|λ|each|ea|pcs?|net|list)(?!\\p{L})\\.?|[()\\[\\]~≈<>≤≥=*:]");

    private static final Pattern PER_PIECE = Pattern.compile("(?i) ?(/|per )? ?(ea|each|unit|pc)$");
    private static final Pattern MEANINGFUL = Pattern.compile("[\\p{L}\\p{Sc}%‰1-9]|000");
    private static final Map<String, String> SYMBOLS =
            Map.of("EUR", "€", "USD", "$", "US$", "$", "GBP", "£", "JPY", "¥", "CNY", "¥", "￥", "¥", "INR", "₹");

    private final SourceFile file;
    private final PartsHeader header;
    private final CellNumbers numbers;
    private final Map<Integer, String> currencies = new HashMap<>();
    private final Map<Map.Entry<Field, String>, Boolean> knownUnits = new HashMap<>();
    private final Map<String, String> signs = new HashMap<>();
    private final Map<Integer, Boolean> scaledThroughout = new HashMap<>();
    private final Map<Integer, Boolean> unitsThroughout = new HashMap<>();

    CellValues(SourceFile file, PartsHeader header) {
        this.file = file;
        this.header = header;
        numbers = new CellNumbers(header.grid.splitAtCommas);
        header.inUse()
                .filter(column -> !column.has(Dimension.TEXT) && !column.has(Dimension.KINDS))
                .forEach(column -> header.body.stream()
                        .filter(row -> !PartsRows.isComment(row))
                        .forEach(row -> numbers.see(column, row.get(column.index()))));
    }

    /** Returns a cell's number without its unit, or 0 if it has none. */
    double number(Row row, Column column) {
        Cell cell = row.get(column.index());
        try {
            return cell.isBlank()
                    ? 0
                    : (cell.kind() == Cell.ValueType.TEXT
                                    ? numbers.read(column, cell).value().number()
                                    : Decimals.parse(cell.text()))
                            .doubleValue();
        } catch (InvalidInputException e) {
            // It is reported if the row is read.
            return 0;
        }
    }

    Quantity read(Row row, Column column) {
        Cell cell = row.get(column.index());
        Field field = column.field() == null ? Field.COST : column.field();
        if (cell.kind() == Cell.ValueType.UNREADABLE) {
            throw new InvalidInputException(cell.text());
        }
        if (cell.kind() == Cell.ValueType.DATE) {
            throw new InvalidInputException(
                    "is the date " + cell.text()
                            + ", and not a number; a spreadsheet makes dates of entries such as 1.5 or 3-4, so type it again in a number format");
        }
        if (cell.kind() == Cell.ValueType.DURATION
                || (field.type == Dimension.TIME
                        && cell.text().contains(":")
                        && CLOCK.matcher(cell.text()).matches())) {
            return duration(cell, column);
        }
        CellNumbers.Typed typed =
                cell.kind() == Cell.ValueType.TEXT ? numbers.read(column, cell) : stored(cell, field, column);
        if (!typed.currency().isEmpty() && field.type != Dimension.AMOUNT) {
            throw CellNumbers.notANumber(cell);
        }
        Quantity value = typed.value();
        if (header.grid.has(Grid.Mark.RETYPED, row.line(), column.index())
                && THREE_AFTER_A_POINT.matcher(cell.text()).matches()
                && value.number().doubleValue() >= 1000) {
            file.warnings.add(header.place(row, column) + ": '" + cell.text() + "' is read as "
                    + value.number().toPlainString()
                    + ", because the table has decimal commas; if that is not meant, write a comma");
        }
        String beside = header.unitBeside(row, column);
        String stated = !beside.isEmpty() ? beside : column.unit().equals("-") ? "" : column.unit();
        return switch (field.type) {
            case TIME, RATE -> timed(field, value, stated, cell);
            case PROBABILITY -> probability(field, value, stated, cell);
            case CAPACITY ->
                value.isPlain() && (!beside.isEmpty() || HeaderUnits.isUnitOf(field, stated))
                        ? new Quantity(value.number(), stated.replaceAll("^[(\\[]|[)\\]]$", ""))
                        : value;
            default -> {
                if (column.field() == null
                        && stated.isEmpty()
                        && HeaderUnits.isMeasure(value.unit())
                        && hasUnitsThroughout(column)) {
                    checkUnit(column, cell, value.unit(), true);
                    yield new Quantity(value.number(), "");
                }
                if (field.type == Dimension.AMOUNT) {
                    checkUnit(
                            column,
                            cell,
                            typed.currency().isEmpty() ? stated : typed.currency(),
                            !beside.isEmpty() || !typed.currency().isEmpty());
                }
                yield plain(field, value, column, cell);
            }
        };
    }

    /** One "35 lb" among plain numbers is more likely the odd one out than the unit of them all. */
    private boolean hasUnitsThroughout(Column column) {
        return unitsThroughout.computeIfAbsent(
                column.index(),
                index -> header.contents
                        .filled(column)
                        .noneMatch(cell -> cell.sign().isEmpty() && cell.text().matches("[\\d.,]*[1-9][\\d.,]*")));
    }

    /** Reads what a format shows beside a number as if it were typed there. */
    private CellNumbers.Typed stored(Cell cell, Field field, Column column) {
        BigDecimal number = Decimals.parse(cell.text());
        String sign = sign(cell);
        if (field.type == Dimension.AMOUNT) {
            return new CellNumbers.Typed(new Quantity(number, ""), unitOfAmount(cell, column, sign));
        }
        // A currency format that has strayed over another column says nothing of it.
        String unit =
                CURRENCY.matcher(sign).matches() || field.type == Dimension.COUNT || field.type == Dimension.NUMBER
                        ? ""
                        : sign;
        boolean isShare = field.type == Dimension.RATE
                ? !column.unit().isEmpty() || field == Field.ANNUAL_RATE || !unit.isEmpty()
                : field.type == Dimension.PROBABILITY || field.type == Dimension.CAPACITY;
        if (cell.kind() == Cell.ValueType.PERCENTAGE && isShare) {
            number = number.movePointRight(2);
            unit = field.type == Dimension.RATE ? "%" + unit : "%";
        }
        boolean isKnown = unit.isEmpty()
                || (unit.equals("%") && field.type != Dimension.TIME)
                || (field.type == Dimension.CAPACITY && Character.isLetter(unit.charAt(0)))
                || isUnitOf(field, unit);
        if (!isKnown) {
            throw new InvalidInputException("'" + cell.text() + "' has a number format that shows '" + cell.sign()
                    + "', which is not a known unit for this column; give it in one that is, or in a plain format");
        }
        return new CellNumbers.Typed(new Quantity(number, unit), "");
    }

    private String sign(Cell cell) {
        return signs.computeIfAbsent(cell.sign(), shown -> {
            String sign = DECORATION.matcher(Column.bare(shown)).replaceAll(" ").replaceAll("^[\\s,-]+|[\\s,/-]+$", "");
            return MEANINGFUL.matcher(sign).find() ? sign : "";
        });
    }

    /** A scale such as "k€" does no harm if the whole column has it. */
    private String unitOfAmount(Cell cell, Column column, String sign) {
        if (sign.isEmpty() || !HeaderUnits.isScale(sign)) {
            return sign;
        }
        if (!scaledThroughout.containsKey(column.index())) {
            boolean throughout =
                    header.contents.filled(column).allMatch(other -> sign(other).equals(sign));
            scaledThroughout.put(column.index(), throughout);
            if (throughout) {
                file.warnings.add(header.at() + ": '" + column.header() + "' is shown in " + sign
                        + ", and is taken as it stands, so its limits and totals are in " + sign + " too");
            }
        }
        if (!scaledThroughout.getOrDefault(column.index(), false)) {
            throw new InvalidInputException("'" + cell.text() + "' has a number format that shows '" + sign
                    + "', but other cells of the column have not; give the full amount, in a plain format");
        }
        return sign;
    }

    private boolean isUnitOf(Field field, String unit) {
        return knownUnits.computeIfAbsent(Map.entry(field, unit), key -> HeaderUnits.isUnitOf(field, unit));
    }

    private static Quantity duration(Cell cell, Column column) {
        if (!column.has(Dimension.TIME)) {
            throw new InvalidInputException(
                    "is formatted as a duration, which only a time can be; type it again in a number format");
        }
        if (Units.ofTime(column.unit())
                .filter(unit -> unit.base().seconds() < TimeUnit.HOUR.seconds())
                .isPresent()) {
            throw new InvalidInputException(
                    "is a duration under '" + column.unit() + "', so it could be hours or minutes; give a number");
        }
        Matcher clock = CLOCK.matcher(cell.text());
        BigDecimal seconds = clock.matches()
                ? BigDecimal.valueOf(Long.parseLong(clock.group(1)) * TimeUnit.HOUR.seconds()
                        + Long.parseLong(clock.group(2)) * TimeUnit.MINUTE.seconds()
                        + (clock.group(3) == null ? 0 : Long.parseLong(clock.group(3))))
                : Decimals.parse(cell.text()).multiply(BigDecimal.valueOf(TimeUnit.DAY.seconds()));
        return new Quantity(seconds.divide(BigDecimal.valueOf(TimeUnit.HOUR.seconds()), DURATION_DIGITS), "h");
    }

    private Quantity timed(Field field, Quantity value, String stated, Cell cell) {
        int places = HeaderUnits.placesOfPlainRate(field, stated);
        if (places > 0 && value.isPlain()) {
            return new Quantity(value.number().scaleByPowerOfTen(-places), "");
        }
        String unit = stated.isEmpty() && field == Field.FIT ? "FIT" : stated;
        if (field == Field.ANNUAL_RATE && (stated.isEmpty() || HeaderUnits.isPercent(stated))) {
            if (stated.isEmpty() && value.isPlain() && value.number().compareTo(LARGE_ANNUAL_RATE) >= 0) {
                throw new InvalidInputException(
                        "'" + cell.text() + "' could be a percentage or failures per year; write % or /y after it");
            }
            unit = stated.isEmpty() ? "/y" : "%/y";
        }
        if (value.isPercentage() && field.type == Dimension.RATE && !unit.isEmpty()) {
            // Under "% per year", 2% is not a percentage of a percentage.
            unit = unit.contains("%") ? unit : "%" + unit;
        } else if (!value.isPlain()) {
            unit = value.unit();
        }
        if (!unit.isEmpty() && !isUnitOf(field, unit)) {
            throw new InvalidInputException("'" + (value.isPlain() ? value + " " + unit : value)
                    + "' is not in a known unit of " + (field.type == Dimension.TIME ? "time" : "failure rate"));
        }
        // A unit that starts with a digit is bracketed, to keep it apart from the number.
        return new Quantity(value.number(), FOLLOWS_A_NUMBER.matcher(unit).matches() ? unit : "(" + unit + ")");
    }

    private static Quantity probability(Field field, Quantity value, String stated, Cell cell) {
        if (!value.isPlain() || !HeaderUnits.isPercent(stated)) {
            return new Quantity(value.fraction(), "");
        }
        if (field.isOfWorking() && value.number().signum() > 0 && value.number().compareTo(BigDecimal.ONE) <= 0) {
            throw new InvalidInputException(
                    "'" + cell.text() + "' looks like a fraction, but the header says percent; write "
                            + value.number().movePointRight(2).toPlainString() + ", or drop the % from the header");
        }
        return new Quantity(value.number(), "%");
    }

    private static Quantity plain(Field field, Quantity value, Column column, Cell cell) {
        if (value.isPercentage()) {
            throw new InvalidInputException("'" + cell.text() + "' is a percentage, which this column cannot hold");
        }
        if (!value.isPlain()
                && !value.unit().equalsIgnoreCase(column.unit())
                && !(field.type == Dimension.COUNT && HeaderUnits.isUnitOf(field, value.unit()))) {
            throw new InvalidInputException(
                    "'" + cell.text() + "' has a unit that the header does not; give the number alone");
        }
        return new Quantity(value.number(), "");
    }

    /** Amounts are added as they stand, so a column has one currency or unit. */
    private void checkUnit(Column column, Cell cell, String currency, boolean isStated) {
        if (currency.isEmpty()
                || !(isStated || CURRENCY.matcher(currency).matches() || HeaderUnits.isMeasure(currency))) {
            return;
        }
        String earlier = currencies.computeIfAbsent(column.index(), index -> currency);
        if (!symbol(earlier).equals(symbol(currency))) {
            throw new InvalidInputException(
                    "'" + cell.text() + "' is in " + currency + ", but cells above it are in " + earlier
                            + (column.field() == null
                                    ? "; use one unit, which is also that of the limit"
                                    : "; use one currency"));
        }
    }

    /**
     * Returns the unit or currency that the headers and the cells so far give one resource. It is only a label, so one that is in
     * doubt is dropped.
     */
    Optional<String> unitOf(Stream<Column> columns) {
        Map<String, String> units = new LinkedHashMap<>();
        List<Column> all = columns.toList();
        all.stream()
                .flatMap(column -> Stream.of(HeaderUnits.label(column), currencies.getOrDefault(column.index(), "")))
                .map(unit -> PER_PIECE.matcher(unit).replaceFirst(""))
                .filter(unit -> !unit.isEmpty())
                .forEach(unit -> units.putIfAbsent(symbol(unit), unit));
        if (all.stream().anyMatch(column -> scaledThroughout.getOrDefault(column.index(), false))) {
            return Optional.empty();
        }
        Optional<String> unit =
                units.values().stream().findFirst().filter(first -> units.size() == 1 && isLabel(first));
        if (unit.isEmpty() && !units.isEmpty()) {
            file.warnings.add(header.at() + ": " + PartsHeader.quoted(all.stream()) + " is in '"
                    + String.join("' and in '", units.values())
                    + "'; its numbers are taken as they stand, and results show no unit for them");
        }
        return unit;
    }

    private static boolean isLabel(String unit) {
        try {
            return !ResourceScale.parse("1 " + unit).isPlain();
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private static String symbol(String currency) {
        // A milliwatt is no megawatt.
        String code = currency.matches("mWh?") ? currency : currency.toUpperCase(Locale.ROOT);
        return SYMBOLS.getOrDefault(code, code.equals("LBS") ? "LB" : code);
    }
}
