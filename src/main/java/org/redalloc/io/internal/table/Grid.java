package org.redalloc.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.Names;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.SourceFile;

/** The non-empty rows of a sheet or a delimited file, within the limits on their number. */
final class Grid {
    final List<Row> rows = new ArrayList<>();

    /** The name of the sheet; empty for a text file. */
    final String sheet;

    /** Whether the cells were split at commas, which makes a point the decimal mark unless something says otherwise. */
    final boolean splitAtCommas;

    private final SourceFile file;
    private long cells;

    /**
     * A cell's text, trimmed.
     *
     * @param isNumber whether the file stores it as a number, so that its text is in plain form whatever the locale
     */
    record Cell(String text, boolean isNumber) {
        static final Cell EMPTY = new Cell("", false);

        private static final Set<String> BLANKS = Set.of("", "-", "–", "—", "n/a", "na");

        /** Returns whether it is empty, or holds one of the marks that people use for that. */
        boolean isBlank() {
            return BLANKS.contains(text.toLowerCase(Locale.ROOT));
        }

        static Cell of(String text) {
            String clean = Names.clean(text.replace('\n', ' '));
            return clean.isEmpty() ? EMPTY : new Cell(clean, false);
        }
    }

    record Row(int line, List<Cell> cells) {
        Cell get(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.text().isEmpty()).count();
        }
    }

    Grid(SourceFile file, String sheet, boolean splitAtCommas) {
        this.file = file;
        this.sheet = sheet;
        this.splitAtCommas = splitAtCommas;
    }

    void add(int line, List<Cell> row) {
        int width = row.size();
        while (width > 0 && row.get(width - 1).text().isEmpty()) {
            width--;
        }
        charge(line, width > Limits.COLUMNS || rows.size() >= Limits.ROWS ? Limits.CELLS + 1 : width);
        if (width > 0) {
            rows.add(new Row(line, List.copyOf(row.subList(0, width))));
        }
    }

    /** Counts cells against the limit. */
    void charge(int line, int count) {
        cells += count;
        if (cells > Limits.CELLS) {
            throw file.at(line)
                    .fault("the table passes the limits of " + Limits.ROWS + " rows, " + Limits.COLUMNS
                            + " columns and " + Limits.CELLS + " cells");
        }
    }

    Node.Place place(Row row, Column column) {
        int line = row.line();
        String header = column.header();
        StringBuilder letters = new StringBuilder();
        for (int rest = column.index() + 1; rest > 0; rest = (rest - 1) / 26) {
            letters.insert(0, (char) ('A' + (rest - 1) % 26));
        }
        return new Node.Place(
                file.path.toString(),
                line,
                "cell " + (sheet.isEmpty() ? "" : sheet + "!") + letters + line
                        + (header.isEmpty() ? "" : " (" + header + ")"));
    }
}
