package org.redalloc.io.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.redalloc.format.internal.Dimension;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.sheet.Row;

/**
 * Where a table's header is, and what it calls each column. A header is one row, or two with groups such as "Vendor
 * data" in the upper one, and a row of units may follow.
 *
 * @param rows the rows of the header
 */
record HeaderLayout(List<Row> rows, List<Column> columns) {
    static final int MAX_ROWS_ABOVE = 200;

    /** Orders layouts by how surely they head a parts table. Among complete ones, more columns prove nothing. */
    static final Comparator<HeaderLayout> SURENESS = Comparator.comparingInt(HeaderLayout::grade)
            .thenComparing(HeaderLayout::namesParts)
            .thenComparingLong(layout -> layout.grade() > 0 ? 0 : layout.known());

    private static final int BEST_GRADE = 2;
    private static final Pattern PLAIN_NUMBER = Pattern.compile("[\\d.,]+([eE][+-]?\\d+)?");
    private static final Pattern SUMMED = Pattern.compile("(?i)(sub)?totals?|extended");
    private static final Pattern VALUE = Pattern.compile("(?i)values?|amount|figure|wert|valeur");
    private static final Pattern UNIT = Pattern.compile("(?iu)units?|uom|einheit|unité");
    private static final Pattern GOAL = Pattern.compile(
            "(?i).*\\b(targets?|goals?|required|requirements?|allocat(ed|ion)|budget(ed)?|desired|objectives?|soll|ziel)\\b.*");
    private static final Pattern OTHER_LAW = Pattern.compile("(?i).*(gamma|normal|logistic|gumbel|exponential).*");

    /** Returns the first of the surest headers, or nothing if no row has two cells of text. */
    static Optional<HeaderLayout> find(List<Row> all, ColumnMapping vocabulary) {
        Optional<HeaderLayout> plain = best(
                all.stream()
                        .filter(row -> !PartsRows.isComment(row))
                        .limit(MAX_ROWS_ABOVE)
                        .toList(),
                vocabulary);
        if (plain.isPresent() && plain.get().grade() > 0) {
            return plain;
        }
        // Scripts write the header itself as a comment.
        return best(all.stream().limit(MAX_ROWS_ABOVE).toList(), vocabulary)
                .filter(layout -> layout.grade() > 0)
                .or(() -> plain);
    }

    private static Optional<HeaderLayout> best(List<Row> rows, ColumnMapping vocabulary) {
        HeaderLayout best = null;
        for (int i = 0; i < rows.size() && (best == null || best.grade() < BEST_GRADE); i++) {
            Row row = rows.get(i);
            HeaderLayout single = new HeaderLayout(
                    List.of(row),
                    IntStream.range(0, row.cells().size())
                            .mapToObj(index -> vocabulary.column(index, text(row, index)))
                            .toList());
            HeaderLayout deep = single;
            for (int next = i + 1;
                    next < Math.min(i + 3, rows.size()) && deep.goesOnIn(rows.get(next), vocabulary);
                    next++) {
                deep = deep.stacked(rows.get(next), vocabulary);
            }
            HeaderLayout layout = SURENESS.compare(deep, single) >= 0 ? deep : single;
            if (best == null
                    ? layout.known() > 0 || (row.filled() > 1 && !hasNumber(row))
                    : SURENESS.compare(layout, best) > 0) {
                best = layout;
            }
        }
        return Optional.ofNullable(best);
    }

    private static String text(Row row, int index) {
        return row.get(index).kind() == Cell.ValueType.UNREADABLE
                ? ""
                : row.get(index).text();
    }

    private static boolean hasNumber(Row row) {
        return row.cells().stream()
                .anyMatch(cell -> PLAIN_NUMBER.matcher(cell.text()).matches());
    }

    Row last() {
        return rows.get(rows.size() - 1);
    }

    /** Returns 2 for names and a lifetime under the exact headers, 1 under any, and otherwise 0. */
    int grade() {
        if (columns.stream().noneMatch(column -> column.has(Field.Role.LIFETIME)) || !has(Field.COMPONENT, false)) {
            return 0;
        }
        if (has(Field.SUBSYSTEM, true) && has(Field.COMPONENT, true)) {
            return BEST_GRADE;
        }
        return List.of(Field.SUBSYSTEM, Field.GROUP, Field.QUANTITY, Field.COUNT, Field.REQUIRED).stream()
                        .anyMatch(field -> has(field, false))
                ? 1
                : 0;
    }

    /** Returns whether it has names and a lifetime, which is the least that a parts table needs. */
    boolean namesParts() {
        return columns.stream().anyMatch(column -> column.has(Field.Role.LIFETIME))
                && columns.stream().anyMatch(column -> column.has(Field.Role.NAME));
    }

    /** Returns whether the first cells of some rows would make a better header than this one. */
    boolean isTransposed(List<Row> all) {
        HeaderLayout down = new HeaderLayout(
                rows,
                all.stream()
                        .limit(MAX_ROWS_ABOVE)
                        .flatMap(row -> row.cells().stream()
                                .filter(cell -> !cell.isEmpty())
                                .limit(1))
                        .map(cell -> Column.of(0, cell.text()))
                        .toList());
        return down.known() > known() && down.columns.stream().anyMatch(column -> column.has(Field.Role.LIFETIME));
    }

    private boolean has(Field field, boolean exactly) {
        return columns.stream().anyMatch(column -> column.field() == field && (!exactly || column.isExact()));
    }

    private long known() {
        return columns.stream().filter(column -> column.field() != null).count();
    }

    /** A further row of the header holds no number, and either headers of its own or nothing where names belong. */
    private boolean goesOnIn(Row below, ColumnMapping vocabulary) {
        if (hasNumber(below)) {
            return false;
        }
        long headers = IntStream.range(0, below.cells().size())
                .filter(index -> vocabulary.column(index, text(below, index)).field() != null)
                .count();
        if (headers > 1 && grade() == 0) {
            return rows.size() == 1 && !hasNumber(last()) && below.line() == last().line() + 1;
        }
        List<Column> names =
                columns.stream().filter(column -> column.has(Field.Role.NAME)).toList();
        return !names.isEmpty()
                && names.stream().allMatch(column -> {
                    String under = text(below, column.index());
                    return below.get(column.index()).isBlank()
                            || under.equals(text(last(), column.index()))
                            || (headers > 1 && Column.of(0, under).has(Field.Role.NAME));
                });
    }

    /** Joins the row below to this header. A group reaches to the right over the columns that have no header above. */
    private HeaderLayout stacked(Row below, ColumnMapping vocabulary) {
        boolean isTitle =
                rows.size() == 1 && last().filled() == 1 && !last().get(0).isEmpty();
        List<Column> joined = new ArrayList<>();
        Column group = Column.of(0, "");
        for (int index = 0; index < Math.max(columns.size(), below.cells().size()); index++) {
            Column above = index < columns.size() && !isTitle ? columns.get(index) : Column.of(index, "");
            String under = below.get(index).isBlank() ? "" : text(below, index);
            if (under.isEmpty()
                    || under.equals(above.header())
                    || (rows.size() > 1 && under.equals(text(last(), index)))) {
                joined.add(above);
                group = Column.of(0, "");
                continue;
            }
            boolean isOwn = !above.header().isEmpty();
            group = isOwn ? above : group;
            Column lower = vocabulary.column(index, under);
            if (isOwn && VALUE.matcher(under).matches() && !vocabulary.isKnown(lower)) {
                joined.add(above);
                continue;
            }
            if (!isOwn
                    && UNIT.matcher(under).matches()
                    && VALUE.matcher(text(below, index - 1)).matches()) {
                joined.add(lower.rank() == Column.CHOSEN ? lower : lower.withoutField());
                continue;
            }
            boolean isRange = Column.of(0, text(below, index + 1)).field() == Field.MAX
                    && text(last(), index + 1).isEmpty();
            joined.add(join(group, isOwn && !isRange, lower, vocabulary));
        }
        List<Row> all = new ArrayList<>(isTitle ? List.of() : rows);
        all.add(below);
        return new HeaderLayout(all, joined);
    }

    /**
     * Reads a header from its upper and lower parts.
     *
     * @param mayBeUnit whether the upper part belongs to this column, so that the lower one can be its unit
     */
    private static Column join(Column upper, boolean mayBeUnit, Column lower, ColumnMapping vocabulary) {
        if (upper.header().isEmpty()) {
            return lower;
        }
        Field field = upper.field();
        Column both = vocabulary.column(lower.index(), upper.header() + " " + lower.header());
        if (both.rank() == Column.CHOSEN || lower.rank() == Column.CHOSEN) {
            return both.rank() == Column.CHOSEN && !(mayBeUnit && upper.rank() == Column.CHOSEN)
                    ? both
                    : lower.rank() == Column.CHOSEN ? lower : upper.withUnit(lower.header());
        }
        boolean isUnit = field == null ? vocabulary.isKnown(upper) : HeaderUnits.isUnitOf(field, lower.header());
        if (mayBeUnit && isUnit) {
            return upper.withUnit(lower.header());
        }
        boolean isBound = lower.field() == Field.MIN || lower.field() == Field.MAX;
        if (isBound
                && ((field != null && field.type != Dimension.COUNT && field.role != Field.Role.NAME)
                        || HeaderUnits.isMeasured(upper.header()))) {
            return both.withoutField();
        }
        if (vocabulary.isKnown(both) || vocabulary.switchResource(both).isPresent()) {
            return both;
        }
        Column reversed = Column.of(lower.index(), lower.header() + " " + upper.header());
        if (field != null && reversed.field() != null) {
            return reversed.withHeader(both.header());
        }
        boolean isWeibull = lower.field() == Field.WEIBULL_SHAPE || lower.field() == Field.WEIBULL_SCALE;
        if (isWeibull && OTHER_LAW.matcher(upper.header()).matches()) {
            return both.withoutField();
        }
        if (mayBeUnit
                && lower.has(Field.Role.LIFETIME)
                && GOAL.matcher(upper.header()).matches()) {
            return withUnitOfGroup(lower, upper).asGoal(both.header());
        }
        if (vocabulary.isKnown(lower)) {
            return SUMMED.matcher(upper.header()).matches() ? both.withoutField() : withUnitOfGroup(lower, upper);
        }
        return mayBeUnit && field != null ? upper.withUnit(lower.header()) : mayBeUnit ? upper : lower;
    }

    /** As for an MTBF under "Times (years)". */
    private static Column withUnitOfGroup(Column column, Column group) {
        Field field = column.field();
        String unit = group.unit().isEmpty() ? group.header() : group.unit();
        boolean applies = field != null
                && column.unit().isEmpty()
                && (field == Field.COST
                        ? HeaderUnits.isScaledMoney(unit)
                        : field != Field.FIT && HeaderUnits.isUnitOf(field, unit));
        return applies ? column.withUnit(unit) : column;
    }
}
