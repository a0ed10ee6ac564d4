package org.redalloc.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Table;
import org.redalloc.io.Format;
import org.redalloc.io.internal.view.CommandOutput;
import org.redalloc.io.internal.view.CsvWriter;
import org.redalloc.io.internal.view.WorkbookWriter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say in what form a result is written, and where. */
final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text, json or csv (default: text, unless the output ends in .json, .csv or .xlsx).")
    private @Nullable Format chosen;

    @Mixin
    Destination destination;

    /** Returns the format. A workbook holds the table of the CSV. */
    Format format() {
        if (chosen != null) {
            return chosen;
        }
        return destination.endsIn("json")
                ? Format.JSON
                : destination.endsIn("csv") || isWorkbook() ? Format.CSV : Format.TEXT;
    }

    boolean isWorkbook() {
        return chosen == null && destination.endsIn("xlsx");
    }

    void write(Invocation invocation, CommandOutput result) {
        write(invocation, result, List.of(), true);
    }

    /** Takes the sheets that come before the result in a workbook, and whether every part of the run succeeded. */
    void write(Invocation invocation, CommandOutput result, List<Map.Entry<String, Table>> sheets, boolean whole) {
        if (isWorkbook()) {
            Table table = result.table();
            List<Map.Entry<String, Table>> all = new ArrayList<>(sheets);
            all.add(Map.entry("result", table));
            Destination.write(
                    invocation,
                    destination.file(),
                    () -> WorkbookWriter.write(all),
                    () -> CsvWriter.write(table),
                    whole);
        } else {
            String text = switch (format()) {
                case TEXT -> result.asText();
                case JSON -> result.asJson();
                case CSV -> result.asCsv();
            };
            destination.write(invocation, text, whole);
            destination.warnOfType(
                    invocation,
                    format() == Format.TEXT ? "plain text" : format().name(),
                    "for a spreadsheet, end its name in .csv or .xlsx, and for a page, use report",
                    chosen == null ? new String[] {"json", "csv"} : new String[] {"json", "csv", "tsv", "xlsx"});
        }
        if (format() == Format.CSV) {
            result.tableNotes().forEach(note -> invocation.message("warning: " + note));
        }
    }
}
