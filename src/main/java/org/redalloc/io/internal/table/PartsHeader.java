package org.redalloc.io.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.SourceFile;

/** The header of a parts table: which column holds what, and which rows are data. */
final class PartsHeader {
    static final int MAX_ROWS_ABOVE = 200;

    private static final List<String> NAMES = List.of("subsystem", "component");
    private static final List<String> LIFETIMES = List.of("reliability", "failureRate", "mtbf", "fit");

    final Grid.Row row;
    final List<Grid.Row> body;

    /** The columns in use, by the key that they stand for. */
    final Map<String, Column> columns = new LinkedHashMap<>();

    /** The columns that a limit or the objective names, by resource. */
    final Map<String, Column> resources = new LinkedHashMap<>();

    /** The keys of the columns that give a lifetime. */
    final List<String> lifetimes;

    /** Whether the rows can be read without repeating, cell by cell, what is wrong with the header. */
    final boolean isUsable;

    PartsHeader(SourceFile file, Grid grid, Set<String> wanted, Faults faults) {
        int at = find(grid);
        if (at < 0) {
            throw file.at(0).fault("has no header row with the columns 'subsystem' and 'component'");
        }
        row = grid.rows.get(at);
        // Printed and pasted tables repeat their header.
        List<Grid.Row> below = grid.rows.subList(at + 1, grid.rows.size()).stream()
                .filter(other -> !other.cells().equals(row.cells()))
                .toList();
        boolean hasUnitRow = !below.isEmpty() && isUnitRow(row, below.get(0));
        body = hasUnitRow ? below.subList(1, below.size()) : below;
        List<String> unused = new ArrayList<>();
        boolean scaledReliability = false;
        for (int index = 0; index < row.cells().size(); index++) {
            Column column = Column.of(index, row.get(index).text())
                    .withUnit(hasUnitRow ? below.get(0).get(index).text() : "");
            Optional<String> resource = wanted.stream().filter(column::isNamed).findFirst();
            if (column.key().isEmpty() && resource.isEmpty()) {
                if (!column.header().isEmpty()) {
                    unused.add("'" + column.header() + "'");
                }
                continue;
            }
            Column earlier = column.key().isPresent()
                    ? columns.putIfAbsent(column.key().get(), column)
                    : resources.putIfAbsent(resource.orElseThrow(), column);
            if (earlier != null) {
                faults.add(grid.place(row, column), "repeats the column '" + earlier.header() + "'");
            }
            Optional<String> scaleFault = isMarkedPercent(column, body) ? Optional.empty() : column.scaleFault();
            scaleFault.ifPresent(fault -> faults.add(grid.place(row, column), fault));
            scaledReliability |= scaleFault.isPresent() && column.key().equals(Optional.of("reliability"));
        }
        lifetimes = LIFETIMES.stream().filter(columns::containsKey).toList();
        String hint = unused.isEmpty() ? "" : "; the columns not understood are " + String.join(", ", unused);
        if (lifetimes.isEmpty()) {
            faults.add(
                    file.at(row.line()),
                    "the header needs a column 'reliability', 'failure rate', 'mtbf' or 'fit'" + hint);
        }
        if (!columns.containsKey("cost")) {
            faults.add(file.at(row.line()), "the header needs a column 'cost'" + hint);
        }
        if (!unused.isEmpty()) {
            file.warnings.add(file.at(row.line()) + ": unused columns: " + String.join(", ", unused));
        }
        isUsable = !lifetimes.isEmpty() && columns.containsKey("cost") && !scaledReliability;
    }

    /** Returns the index of the header among a grid's rows, or −1. */
    static int find(Grid grid) {
        for (int i = 0; i < Math.min(grid.rows.size(), MAX_ROWS_ABOVE); i++) {
            if (grid.rows.get(i).cells().stream()
                    .flatMap(cell -> Column.of(0, cell.text()).key().stream())
                    .toList()
                    .containsAll(NAMES)) {
                return i;
            }
        }
        return -1;
    }

    /** A row of units names no subsystem or component, and holds no plain number. */
    private static boolean isUnitRow(Grid.Row header, Grid.Row row) {
        return IntStream.range(0, row.cells().size()).allMatch(index -> {
            boolean holdsName = Column.of(index, header.get(index).text())
                    .key()
                    .filter(NAMES::contains)
                    .isPresent();
            return row.get(index).isBlank()
                    || (!holdsName && !row.get(index).text().matches("[\\d.,]+([eE][+-]?\\d+)?"));
        });
    }

    /** A percent sign in the header changes nothing if every cell carries its own. */
    private static boolean isMarkedPercent(Column column, List<Grid.Row> body) {
        return column.unit().equals("%")
                && body.stream()
                        .map(data -> data.get(column.index()))
                        .allMatch(cell -> cell.isBlank() || cell.text().endsWith("%"));
    }

    Column column(String key) {
        return Objects.requireNonNull(columns.get(key));
    }

    /** Returns a row's cell in the column for a key, which is empty if there is no such column. */
    Grid.Cell cell(Grid.Row data, String key) {
        return columns.containsKey(key) ? data.get(column(key).index()) : Grid.Cell.EMPTY;
    }

    /** Returns the keys of the lifetimes that a row fills in. */
    List<String> lifetimesOf(Grid.Row data) {
        return lifetimes.stream().filter(key -> !cell(data, key).isBlank()).toList();
    }
}
