package org.redalloc.io.internal.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Numbers;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.SourceFile;

/** Reads the first visible sheet of an XLSX workbook that has a parts header. Formulas give their saved values. */
final class WorkbookGrid {
    /** Spreadsheets show 15 digits and store 17, of which the last are binary noise. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|General|E[+-]", Pattern.CASE_INSENSITIVE);

    private static final int MOST_COLUMNS = 16_384;
    private static final int SKIPPED_PER_CELL = 16;

    private WorkbookGrid() {}

    static Grid read(SourceFile file) {
        try {
            checkExpansion(file);
            try (ReadableWorkbook workbook = open(file)) {
                return choose(
                        file,
                        workbook.getSheets()
                                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                                .toList());
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library signals a damaged file with many kinds of exception.
            throw file.at(0).fault("is damaged, or is not an XLSX workbook; save it again, or as CSV");
        }
    }

    /** Workbooks written by scripts often have no styles, which the library demands if it is to report formats. */
    private static ReadableWorkbook open(SourceFile file) throws IOException {
        try {
            return new ReadableWorkbook(new ByteArrayInputStream(file.bytes), new ReadingOptions(true, true));
        } catch (ExcelReaderException noStyles) {
            return new ReadableWorkbook(new ByteArrayInputStream(file.bytes), new ReadingOptions(false, true));
        }
    }

    /** Counts the bytes that really come out, since the sizes that an archive declares can lie. */
    private static void checkExpansion(SourceFile file) throws IOException {
        long total = 0;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile archive = ZipFile.builder().setByteArray(file.bytes).get()) {
            for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
                try (InputStream in = archive.getInputStream(entry)) {
                    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                        total += read;
                        if (total > Limits.EXPANDED_XLSX_BYTES) {
                            throw file.at(0)
                                    .fault("expands to more than " + (Limits.EXPANDED_XLSX_BYTES >> 20)
                                            + " MB, which is the limit");
                        }
                    }
                }
            }
        }
    }

    private static Grid choose(SourceFile file, List<Sheet> sheets) throws IOException {
        Grid chosen = null;
        for (Sheet sheet : sheets) {
            String name = sheets.size() > 1 ? sheet.getName() : "";
            if (PartsHeader.find(grid(file, sheet, name, PartsHeader.MAX_ROWS_ABOVE)) < 0) {
                continue;
            }
            if (chosen == null) {
                chosen = grid(file, sheet, name, Long.MAX_VALUE);
            } else {
                file.warnings.add(file.at(0) + ": sheet '" + name + "' has a parts header too, but only '"
                        + chosen.sheet + "' was read");
            }
        }
        return chosen != null ? chosen : new Grid(file, "", false);
    }

    private static Grid grid(SourceFile file, Sheet sheet, String name, long mostRows) throws IOException {
        Grid grid = new Grid(file, name, false);
        try (Stream<Row> rows = sheet.openStream()) {
            rows.limit(mostRows).forEachOrdered(row -> {
                // A formatted but empty cell far to the right makes a row that long, so such cells count too.
                grid.charge(row.getRowNum(), row.getCellCount() / SKIPPED_PER_CELL);
                if (row.getCellCount() > MOST_COLUMNS) {
                    throw file.at(row.getRowNum()).fault("has more columns than a workbook can");
                }
                grid.add(row.getRowNum(), row.stream().map(WorkbookGrid::cell).toList());
            });
        }
        return grid;
    }

    private static Grid.Cell cell(@Nullable Cell cell) {
        if (cell == null) {
            return Grid.Cell.EMPTY;
        }
        if (cell.getValue() instanceof BigDecimal number) {
            if (Math.abs((long) number.scale()) > 2 * Limits.EXPONENT) {
                return Grid.Cell.of(number.toString());
            }
            return isDate(cell)
                    ? Grid.Cell.of("a date")
                    : new Grid.Cell(Numbers.significant(number.round(SHOWN).doubleValue(), SHOWN.getPrecision()), true);
        }
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null && cell.getRawValue() == null) {
            return Grid.Cell.of("a formula with no saved value");
        }
        return Grid.Cell.of(cell.getType() == CellType.ERROR ? String.valueOf(cell.getRawValue()) : cell.getText());
    }

    /** A spreadsheet turns 1.5 typed in the wrong locale into the first of May, whose serial number is no cost. */
    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        return (id != null && id >= 14 && id <= 22)
                || (format != null && LITERALS.matcher(format).replaceAll("").matches("[^0#]*[dyDY][^0#]*"));
    }
}
