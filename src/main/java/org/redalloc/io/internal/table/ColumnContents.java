package org.redalloc.io.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.redalloc.format.internal.Dimension;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.sheet.Row;

/** What the cells of a column show of it, where its header alone is not to be trusted. */
record ColumnContents(List<Row> body) {
    private static final Pattern NUMERIC = Pattern.compile("\\P{L}*\\d.*|\\p{L}{1,3} ?\\p{Sc}? ?\\d.*");

    Stream<Cell> filled(Column column) {
        return body.stream().map(row -> row.get(column.index())).filter(cell -> !cell.isBlank());
    }

    boolean hasNumbers(Column column) {
        return filled(column).anyMatch(cell -> NUMERIC.matcher(cell.text()).matches());
    }

    /** A column called "Availability" may say "in stock", and one called "min (°C)" counts nothing. */
    boolean looksRight(Column column) {
        Field field = column.field();
        if (field == null || column.rank() == Column.CHOSEN) {
            return field != null;
        }
        if (field.type == Dimension.COUNT && HeaderUnits.isMeasured(column.unit())) {
            return false;
        }
        // One "system" over several rows is the whole, of which they are all parts.
        if (field == Field.GROUP && column.name().equals("system") && body.size() > 1) {
            return filled(column).map(Cell::text).distinct().count() > 1;
        }
        if (column.isExact() || filled(column).findAny().isEmpty()) {
            return column.isExact() || field.role != Field.Role.NAME;
        }
        return filled(column).anyMatch(cell -> {
            String text = cell.text().toLowerCase(Locale.ROOT);
            return switch (field.type) {
                case TEXT -> (field != Field.CURRENCY && field != Field.SOURCE) || !text.matches("[\\d.,]+");
                case KINDS -> text.matches(".*(active|hot|cold|warm).*");
                case FLAG -> text.matches("true|false|yes|no|on|off");
                default ->
                    cell.kind() == Cell.ValueType.UNREADABLE
                            || (cell.kind() != Cell.ValueType.DATE
                                    && NUMERIC.matcher(text).matches());
            };
        });
    }

    /** Returns whether a column has a name on its first full row, and repeats or leaves it out on a later one, as subsystems do. */
    boolean groupsRows(Column column) {
        List<Cell> cells = body.stream()
                .filter(row -> row.filled() > 1 && !PartsRows.isComment(row))
                .map(row -> row.get(column.index()))
                .toList();
        return !cells.isEmpty()
                && !cells.get(0).isBlank()
                && cells.stream()
                                .filter(cell -> !cell.isBlank())
                                .map(Cell::text)
                                .distinct()
                                .count()
                        < cells.size();
    }

    /** One number above 1 among fractions is a slip, but a column with no fraction at all holds something else. */
    boolean holdsNoProbabilities(Column column) {
        return column.unit().isEmpty()
                && filled(column)
                        .allMatch(cell -> cell.sign().isEmpty() && cell.text().matches("[1-9][\\d.,]*|0"))
                && filled(column).anyMatch(cell -> !cell.text().matches("0|1([.,]0*)?"));
    }

    /** Returns whether a column has two numbers for one name in another. */
    boolean variesWithin(Column column, Column names) {
        Map<String, String> seen = new HashMap<>();
        String name = "";
        for (Row row : body) {
            name = row.get(names.index()).isEmpty()
                    ? name
                    : row.get(names.index()).text();
            String text = row.get(column.index()).text();
            if (text.matches("\\d.*")
                    && !seen.computeIfAbsent(name, first -> text).equals(text)) {
                return true;
            }
        }
        return false;
    }
}
