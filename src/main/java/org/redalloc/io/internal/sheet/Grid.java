package org.redalloc.io.internal.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.SourceFile;

/** The non-empty rows of a sheet or a delimited file, within the limits on their number. */
public final class Grid {
    private static final Pattern SUM =
            Pattern.compile("(?i)\\+?(?:SUM\\(|SUBTOTAL\\(\\d+, ?)\\$?([A-Z]{1,3})\\$?\\d+:\\$?\\1\\$?(\\d{1,7})\\)");

    /** The name of the sheet; empty for a text file or the only sheet. */
    public final String sheet;

    /** Whether the cells were split at commas, which makes a point the decimal mark unless something says otherwise. */
    public final boolean splitAtCommas;

    private final SourceFile file;
    private final NavigableMap<Integer, Row> rows = new TreeMap<>();
    private final Set<MarkedCell> marks = new HashSet<>();
    private final BitSet hiddenColumns = new BitSet();
    private long cells;

    /** What a workbook knows of a cell, beyond its value. */
    public enum Mark {
        /** It is merged with the cell above, and has that one's value. */
        JOINED_ABOVE,
        /** It is merged with the cell to its left, and is empty. */
        JOINED_LEFT,
        /** Its formula adds up cells above it. */
        SUM,
        /** The user has typed over it, perhaps not in the table's own style. */
        RETYPED
    }

    private record MarkedCell(Mark mark, int line, int column) {}

    Grid(SourceFile file, String sheet, boolean splitAtCommas) {
        this.file = file;
        this.sheet = sheet;
        this.splitAtCommas = splitAtCommas;
    }

    public List<Row> rows() {
        return rows.values().stream().filter(row -> row.filled() > 0).toList();
    }

    public boolean has(Mark mark, int line, int column) {
        return !marks.isEmpty() && marks.contains(new MarkedCell(mark, line, column));
    }

    public boolean isHidden(int column) {
        return hiddenColumns.get(column);
    }

    void hide(int firstColumn, int lastColumn) {
        if (firstColumn >= 0 && firstColumn <= Math.min(lastColumn, Limits.COLUMNS)) {
            hiddenColumns.set(firstColumn, Math.min(lastColumn, Limits.COLUMNS) + 1);
        }
    }

    void markIfSum(int line, int column, String formula) {
        Matcher sum = SUM.matcher(formula);
        if (sum.matches() && sum.group(1).equalsIgnoreCase(letters(column)) && Integer.parseInt(sum.group(2)) < line) {
            marks.add(new MarkedCell(Mark.SUM, line, column));
        }
    }

    int size() {
        return rows.size();
    }

    void add(int line, List<Cell> row, boolean hidden) {
        int width = row.size();
        while (width > 0 && row.get(width - 1).isEmpty()) {
            width--;
        }
        countCells(line, width > 0 && rows.size() >= Limits.ROWS ? Limits.CELLS + 1 : width);
        checkWidth(line, width);
        if (width > 0 && rows.put(line, new Row(line, new ArrayList<>(row.subList(0, width)), hidden)) != null) {
            throw file.at(line).fault("is damaged: it has two rows with this number");
        }
    }

    /** Puts a cell in a row that is being collected, unless it is empty, as formatted cells far to the right are. */
    void put(int line, List<Cell> row, int column, Cell cell) {
        if (cell.isEmpty() && column >= row.size()) {
            return;
        }
        checkWidth(line, column + 1);
        while (row.size() <= column) {
            row.add(Cell.EMPTY);
        }
        row.set(column, cell);
    }

    void replace(int line, int column, Cell cell) {
        Row row = rows.get(line);
        if (row != null) {
            put(line, row.cells(), column, cell);
        }
    }

    /** Changes a cell as typing in a spreadsheet would: a plain number keeps the unit that the cell's format shows. */
    public void retype(int line, int column, String text) {
        Row row = rows.computeIfAbsent(line, absent -> new Row(line, new ArrayList<>(), false));
        Cell old = row.get(column);
        countCells(
                line,
                rows.size() > Limits.ROWS
                        ? Limits.CELLS + 1
                        : Math.max(0, column + 1 - row.cells().size()));
        put(line, row.cells(), column, old.retyped(text));
        while (!row.cells().isEmpty() && row.get(row.cells().size() - 1).isEmpty()) {
            row.cells().remove(row.cells().size() - 1);
        }
        for (Mark mark : Mark.values()) {
            marks.remove(new MarkedCell(mark, line, column));
        }
        marks.add(new MarkedCell(Mark.RETYPED, line, column));
    }

    /** Gives the value of a merged cell to each row that it covers, but not to other columns, which hold other things. */
    void merge(int firstLine, int lastLine, int firstColumn, int lastColumn) {
        Row top = rows.get(firstLine);
        Cell value = top == null ? Cell.EMPTY : top.get(firstColumn);
        if (value.isEmpty() || lastLine < firstLine) {
            return;
        }
        for (Row row : rows.subMap(firstLine, true, lastLine, true).values()) {
            countCells(row.line(), Math.max(1, firstColumn + 1 - row.cells().size()));
            put(row.line(), row.cells(), firstColumn, value);
            if (row.line() > firstLine) {
                marks.add(new MarkedCell(Mark.JOINED_ABOVE, row.line(), firstColumn));
            }
            if (lastColumn > firstColumn) {
                marks.add(new MarkedCell(Mark.JOINED_LEFT, row.line(), firstColumn + 1));
            }
        }
    }

    private void checkWidth(int line, int width) {
        countCells(line, width > Limits.COLUMNS ? Limits.CELLS + 1 : 0);
    }

    private void countCells(int line, int count) {
        cells += count;
        if (cells > Limits.CELLS) {
            throw file.at(line)
                    .fault("the table passes the limits of " + Limits.ROWS + " rows, " + Limits.COLUMNS
                            + " columns and " + Limits.CELLS + " cells");
        }
    }

    public static String letters(int column) {
        StringBuilder letters = new StringBuilder();
        for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
            letters.insert(0, (char) ('A' + (rest - 1) % 26));
        }
        return letters.toString();
    }

    public Node.Place place(int line, int column, String header) {
        return file.at(line)
                .in("cell " + (sheet.isEmpty() ? "" : sheet + "!") + letters(column) + line
                        + (header.isEmpty() ? "" : " (" + header + ")"));
    }
}
