package org.redalloc.io.internal.sheet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.SourceFile;

/** Reads CSV, TSV and Markdown. The delimiter is whichever one splits some line into the most headers. */
public final class DelimitedGrid {
    private static final int HEADER_LINES = 200;
    private static final int MAX_LINE = 100_000;

    /** A line with this many headers is the header, so no later one need be tried. */
    private static final int CONCLUSIVE = 4;

    private static final Pattern NUMBER = Pattern.compile("\\W*\\d[\\d.,eE+%-]*\\W*");

    private DelimitedGrid() {}

    public static Grid read(SourceFile file, Predicate<String> isHeader) {
        String text = file.text();
        int[] line = {0};
        text.lines().forEach(content -> {
            if (++line[0] > 20 * Limits.ROWS || content.length() > MAX_LINE) {
                throw file.at(line[0])
                        .fault("passes the limits of " + 20 * Limits.ROWS + " lines and " + MAX_LINE
                                + " characters in a line");
            }
        });
        List<String> top = text.lines().limit(HEADER_LINES).toList();
        for (int at = 0; at < top.size(); at++) {
            if (MarkdownGrid.isRule(top, at)) {
                return MarkdownGrid.read(file, text.lines().toList(), at);
            }
        }
        char delimiter = delimiter(top, isHeader);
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
                if (swallowsRows(row, text, delimiter)) {
                    throw file.at(start)
                            .fault("a stray quotation mark opens a cell here, which swallows the row below;"
                                    + " remove it, or write the cell as \"6\"\" pipe\"");
                }
                List<Cell> cells = new ArrayList<>(row.size());
                for (String cell : row.values()) {
                    cells.add(Cell.of(cell));
                }
                grid.add(start, cells, false);
                start = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.at(start).fault("a quotation mark opens a cell here and is never closed");
        }
        return grid;
    }

    /**
     * Two stray quotation marks make one cell of all that lies between them. Such a cell has text after its closing
     * mark, or else its first line and a later one would each be a full row without the marks.
     */
    private static boolean swallowsRows(CSVRecord row, String text, char delimiter) {
        if (String.join("", row.values()).indexOf('\n') < 0) {
            return false;
        }
        int from = (int) row.getCharacterPosition();
        int end = from - 1;
        for (long lines =
                        1 + String.join("", row).chars().filter(c -> c == '\n').count();
                lines > 0;
                lines--) {
            int next = text.indexOf('\n', end + 1);
            end = next < 0 ? text.length() : next;
        }
        String raw = text.substring(from, end);
        if (row.stream()
                .anyMatch(cell -> cell.indexOf('\n') >= 0 && !raw.contains('"' + cell.replace("\"", "\"\"") + '"'))) {
            return true;
        }
        List<Boolean> full = raw.lines()
                .map(line -> split(line, delimiter).toList())
                .map(cells -> cells.size() >= Math.max(2, row.size())
                        && cells.stream()
                                .anyMatch(cell -> cell.length() <= Limits.NUMBER_LENGTH
                                        && NUMBER.matcher(cell).matches()))
                .toList();
        return full.get(0) && full.lastIndexOf(true) > 0;
    }

    private static Stream<String> split(String line, char delimiter) {
        return Stream.of(line.split(delimiter == '|' ? "\\|" : String.valueOf(delimiter), Limits.COLUMNS));
    }

    /** Where no header is known, the delimiter that gives the most cells at least lets the message list them. */
    private static char delimiter(List<String> top, Predicate<String> isHeader) {
        char best = ',';
        long most = 0;
        for (String line : top) {
            for (char delimiter : new char[] {',', ';', '\t', '|'}) {
                long known = split(line, delimiter)
                        .filter(cell -> isHeader.test(cell.strip().replace("\"", "")))
                        .count();
                long score = line.startsWith("# ") && known < CONCLUSIVE
                        ? 0
                        : known > 1
                                ? known * Limits.COLUMNS
                                : split(line, delimiter).count() - 1;
                if (score > most) {
                    most = score;
                    best = delimiter;
                }
            }
            if (most >= CONCLUSIVE * Limits.COLUMNS && !line.startsWith("#")) {
                break;
            }
        }
        return best;
    }
}
