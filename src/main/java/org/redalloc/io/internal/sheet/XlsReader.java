package org.redalloc.io.internal.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRichTextString;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.redalloc.io.internal.tree.SourceFile;

/** The binary workbooks of Excel 97 to 2003. They are not compressed, so the limit on a file's size bounds them. */
final class XlsReader implements Spreadsheet.SheetSource {
    private final HSSFWorkbook workbook;
    private final List<Spreadsheet.Tab> tabs;
    private final Map<Short, CellFormat> styles = new HashMap<>();

    XlsReader(SourceFile file) throws IOException {
        workbook = new HSSFWorkbook(new ByteArrayInputStream(file.bytes));
        tabs = IntStream.range(0, workbook.getNumberOfSheets())
                .mapToObj(tab -> new Spreadsheet.Tab(
                        workbook.getSheetName(tab), workbook.getSheetVisibility(tab) == SheetVisibility.VISIBLE))
                .toList();
    }

    @Override
    public List<Spreadsheet.Tab> tabs() {
        return tabs;
    }

    @Override
    public FormulaResolver formulas(int tab) {
        return new FormulaResolver(
                tab, workbook.getSheetAt(tab).getForceFormulaRecalculation(), () -> Optional.of(workbook));
    }

    @Override
    public void read(int tab, int mostRows, Grid grid, FormulaResolver formulas) {
        HSSFSheet sheet = workbook.getSheetAt(tab);
        for (int line = 1; line <= sheet.getLastRowNum() + 1 && grid.size() < mostRows; line++) {
            HSSFRow row = sheet.getRow(line - 1);
            if (row == null) {
                continue;
            }
            List<Cell> cells = new ArrayList<>();
            for (int column = 0; column < row.getLastCellNum(); column++) {
                HSSFCell cell = row.getCell(column);
                if (cell != null) {
                    grid.put(line, cells, column, cell(cell, formulas));
                    grid.markIfSum(line, column, formula(cell));
                }
            }
            grid.add(line, cells, row.getZeroHeight());
        }
        sheet.getMergedRegions().forEach(formulas::merge);
        IntStream.rangeClosed(0, SpreadsheetVersion.EXCEL97.getLastColumnIndex())
                .filter(sheet::isColumnHidden)
                .forEach(column -> grid.hide(column, column));
    }

    private static String formula(HSSFCell cell) {
        try {
            return cell.getCellType() == CellType.FORMULA ? cell.getCellFormula() : "";
        } catch (RuntimeException e) {
            // POI cannot spell out every formula, and the saved value is all that is needed of those.
            return "";
        }
    }

    private Cell cell(HSSFCell cell, FormulaResolver formulas) {
        HSSFCellStyle cellStyle = cell.getCellStyle();
        CellFormat style = styles.computeIfAbsent(
                cellStyle.getIndex(),
                index -> CellFormat.of(
                                cellStyle.getDataFormat(),
                                cellStyle.getDataFormatString(),
                                cellStyle.getFont(workbook).getStrikeout())
                        .dated(workbook.getInternalWorkbook().isUsing1904DateWindowing()));
        boolean isFormula = cell.getCellType() == CellType.FORMULA;
        Cell value = switch (isFormula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case NUMERIC -> style.number(cell.getNumericCellValue());
            case STRING -> Cell.of(runs(cell.getRichStringCellValue()), style.struck());
            case BOOLEAN -> style.text(String.valueOf(cell.getBooleanCellValue()));
            case ERROR ->
                Cell.error(FormulaError.forInt(cell.getErrorCellValue()).getString());
            default -> Cell.EMPTY;
        };
        return isFormula ? formulas.cell(cell.getRowIndex() + 1, cell.getColumnIndex(), style, value) : value;
    }

    private List<Cell.Run> runs(HSSFRichTextString text) {
        List<Cell.Run> runs = new ArrayList<>();
        Boolean struck = null;
        boolean superscript = false;
        int start = 0;
        for (int run = 0; run < text.numFormattingRuns(); run++) {
            int end = Math.min(text.getIndexOfFormattingRun(run), text.length());
            runs.add(new Cell.Run(text.getString().substring(start, end), struck, superscript));
            Font font = workbook.getFontAt(text.getFontOfFormattingRun(run));
            struck = font.getStrikeout();
            superscript = font.getTypeOffset() == Font.SS_SUPER;
            start = end;
        }
        runs.add(new Cell.Run(text.getString().substring(start), struck, superscript));
        return runs;
    }
}
