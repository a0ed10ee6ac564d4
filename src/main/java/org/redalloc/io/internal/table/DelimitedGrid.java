package org.redalloc.io.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.SourceFile;

/** Reads CSV and TSV. The delimiter is whichever one splits some line into the header. */
final class DelimitedGrid {
    private static final int HEADER_LINES = 200;
    private static final int MAX_LINE = 100_000;

    private DelimitedGrid() {}

    static Grid read(SourceFile file) {
        String text = file.text();
        int[] line = {0};
        text.lines().forEach(content -> {
            if (++line[0] > 20 * Limits.ROWS || content.length() > MAX_LINE) {
                throw file.at(line[0])
                        .fault("passes the limits of " + 20 * Limits.ROWS + " lines and " + MAX_LINE
                                + " characters in a line");
            }
        });
        char delimiter = delimiter(text);
        Grid grid = new Grid(file, "", delimiter == ',');
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        int start = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord row : parser) {
                if (!isComment(row)) {
                    grid.add(start, row.stream().map(Grid.Cell::of).toList());
                }
                start = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.at(start).fault("a quotation mark opens a cell here and is never closed");
        }
        return grid;
    }

    /** A name such as "#1 pump" or "# 2" is not a comment, so the mark must be followed by a space and prose. */
    private static boolean isComment(CSVRecord row) {
        return row.get(0).equals("#")
                ? row.size() == 1
                : row.get(0).startsWith("# ") && row.stream().skip(1).noneMatch(cell -> cell.matches("[\\d.,eE+%-]+"));
    }

    private static char delimiter(String text) {
        char best = ',';
        long most = 0;
        for (char delimiter : new char[] {',', ';', '\t', '|'}) {
            Pattern split = Pattern.compile(Pattern.quote(String.valueOf(delimiter)));
            long known = text.lines()
                    .limit(HEADER_LINES)
                    .filter(line -> !line.startsWith("# "))
                    .mapToLong(line -> split.splitAsStream(line)
                            .limit(Limits.COLUMNS)
                            .filter(Column::isKnown)
                            .count())
                    .max()
                    .orElse(0);
            if (known > most) {
                most = known;
                best = delimiter;
            }
        }
        return best;
    }
}
