package org.redalloc.io.internal.view;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;

/** Writes a table as CSV. Text that a spreadsheet would take for a formula gets a leading apostrophe, and control characters are spelled out. */
public final class CsvWriter {
    private static final int DIGITS = 12;

    /** A spreadsheet set to split at semicolons starts a new cell after one, quoted or not. */
    private static final Pattern FORMULA = Pattern.compile("(^(?=[\\s\"]*[=+\\-@])|;(?=[=+\\-@]))");

    private CsvWriter() {}

    public static String write(Table table) {
        StringBuilder out = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(
                out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
            printer.printRecord(table.header().stream().map(CsvWriter::cell));
            for (List<Object> row : table.rows()) {
                printer.printRecord(row.stream().map(CsvWriter::cell));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private static String cell(Object cell) {
        if (cell instanceof String text) {
            return FORMULA.matcher(TextWriter.printable(text)).replaceAll("$1'");
        }
        if (cell instanceof Table.Figure figure) {
            return Double.isFinite(figure.value()) ? Numbers.significant(figure.value(), DIGITS) : figure.text();
        }
        return Table.text(cell);
    }
}
