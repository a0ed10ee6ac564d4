package org.redalloc.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.redalloc.io.internal.sheet.QuietLogging;

/** Builds workbooks as a spreadsheet program would save them. */
final class Workbooks {
    static final String PARTS = """
            Parts list
            Subsystem,Component,MTBF (h),Cost
            pumps,inline,50000,1200
            pumps,canned,140000,2150.5
            fans,belt,45000,640
            """;

    private Workbooks() {}

    /** Returns the parts behind a sheet of notes, as "xlsx" or "xls". */
    static byte[] of(String kind, Consumer<Sheet> edit) throws IOException {
        QuietLogging.ensure();
        try (Workbook workbook = kind.equals("xls") ? new HSSFWorkbook() : new XSSFWorkbook()) {
            fill(workbook.createSheet("Notes"), "Read me,first");
            Sheet sheet = workbook.createSheet("Parts");
            fill(sheet, PARTS);
            edit.accept(sheet);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            workbook.write(bytes);
            return bytes.toByteArray();
        }
    }

    /** Numbers get the last binary digit of noise that arithmetic leaves. */
    static void fill(Sheet sheet, String table) {
        List<String> lines = table.lines().toList();
        for (int row = 0; row < lines.size(); row++) {
            String[] cells = lines.get(row).split(",", -1);
            for (int column = 0; column < cells.length; column++) {
                Cell cell = CellUtil.getCell(CellUtil.getRow(row, sheet), column);
                if (cells[column].matches("\\d.*")) {
                    cell.setCellValue(Math.nextUp(Double.parseDouble(cells[column])));
                } else if (cells[column].isEmpty()) {
                    cell.setBlank();
                } else {
                    cell.setCellValue(cells[column]);
                }
            }
        }
    }

    static Cell cell(Sheet sheet, String name) {
        CellReference at = new CellReference(name);
        return CellUtil.getCell(CellUtil.getRow(at.getRow(), sheet), at.getCol());
    }

    static void format(Sheet sheet, String name, double value, String format) {
        CellStyle style = sheet.getWorkbook().createCellStyle();
        style.setDataFormat(sheet.getWorkbook().createDataFormat().getFormat(format));
        cell(sheet, name).setCellStyle(style);
        cell(sheet, name).setCellValue(value);
    }

    static Font struckFont(Sheet sheet) {
        Font font = sheet.getWorkbook().createFont();
        font.setStrikeout(true);
        return font;
    }

    static void strike(Sheet sheet, String... names) {
        CellStyle style = sheet.getWorkbook().createCellStyle();
        style.setFont(struckFont(sheet));
        List.of(names).forEach(name -> cell(sheet, name).setCellStyle(style));
    }

    /** Changes each part of an XLSX workbook, given its name and its XML. A null drops the part. */
    static byte[] rewritten(byte[] workbook, BinaryOperator<@Nullable String> edit) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipArchiveInputStream in = new ZipArchiveInputStream(new ByteArrayInputStream(workbook));
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                String xml = edit.apply(entry.getName(), new String(in.readAllBytes(), StandardCharsets.UTF_8));
                if (xml != null) {
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    out.write(xml.getBytes(StandardCharsets.UTF_8));
                }
            }
        }
        return bytes.toByteArray();
    }
}
