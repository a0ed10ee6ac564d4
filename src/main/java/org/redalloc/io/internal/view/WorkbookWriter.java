package org.redalloc.io.internal.view;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.sheet.QuietLogging;

/** Writes tables as an XLSX workbook. Text is typed and formatted as text, so that even editing it makes no formula or date. */
public final class WorkbookWriter {
    /** A workbook is built in memory, at several hundred bytes a cell. */
    private static final int MAX_CELLS = 500_000;

    private static final int WIDEST_COLUMN = 60;
    private static final int WIDTH_OF_A_CHARACTER = 256;
    /** The start of what the file format would read as an escaped character. */
    private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private final Workbook book;
    private final CellStyle text;
    private final CellStyle heading;

    private WorkbookWriter(Workbook book) {
        this.book = book;
        text = book.createCellStyle();
        text.setDataFormat(book.createDataFormat().getFormat("@"));
        heading = book.createCellStyle();
        heading.cloneStyleFrom(text);
        Font bold = book.createFont();
        bold.setBold(true);
        heading.setFont(bold);
    }

    /** Takes each sheet's name and table, in order. */
    public static byte[] write(List<Map.Entry<String, Table>> sheets) {
        QuietLogging.ensure();
        try (Workbook book = new XSSFWorkbook()) {
            WorkbookWriter writer = new WorkbookWriter(book);
            sheets.forEach(sheet -> writer.add(sheet.getKey(), sheet.getValue()));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            book.write(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(String name, Table table) {
        if ((long) table.rows().size() * table.header().size() > MAX_CELLS
                || table.header().size() > SpreadsheetVersion.EXCEL2007.getMaxColumns()) {
            throw new SizeLimitException("the result is too large for a workbook; write CSV instead");
        }
        Sheet sheet = book.createSheet(name);
        int[] widths = new int[table.header().size()];
        fill(sheet.createRow(0), table.header(), heading, widths);
        table.rows().forEach(cells -> fill(sheet.createRow(sheet.getLastRowNum() + 1), cells, text, widths));
        for (int column = 0; column < widths.length; column++) {
            // POI's own sizing needs fonts, which a server may lack.
            sheet.setColumnWidth(column, WIDTH_OF_A_CHARACTER * Math.min(WIDEST_COLUMN, widths[column] + 2));
        }
        sheet.createFreezePane(0, 1);
    }

    private static void fill(Row row, List<?> cells, CellStyle style, int[] widths) {
        for (int column = 0; column < widths.length; column++) {
            Object value = cells.get(column);
            String shown = Table.text(value);
            widths[column] = Math.max(widths[column], shown.length());
            double number = value instanceof Table.Figure figure
                    ? figure.value()
                    : value instanceof Number plain ? plain.doubleValue() : Double.NaN;
            if (Double.isFinite(number)) {
                row.createCell(column).setCellValue(number);
            } else if (!shown.isEmpty()) {
                Cell cell = row.createCell(column);
                cell.setCellStyle(style);
                cell.setCellValue(
                        fitted(ESCAPE.matcher(TextWriter.printable(shown)).replaceAll("_x005F_")));
            }
        }
    }

    /** The whole design of thousands of subsystems is more than one cell may hold. */
    private static String fitted(String text) {
        int most = SpreadsheetVersion.EXCEL2007.getMaxTextLength();
        return text.length() <= most ? text : text.substring(0, text.offsetByCodePoints(most - 1, -3)) + "...";
    }
}
