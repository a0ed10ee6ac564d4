package org.redalloc.io.internal.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.SourceFile;

/**
 * XLSX workbooks, through the streaming side of Apache POI. Its full model takes some thirty times the size of the XML
 * in memory, so that is built only to calculate formulas.
 */
final class XlsxReader implements Spreadsheet.SheetSource {
    private static final int MOST_COLUMNS = 16_384;

    private final SourceFile file;
    private final byte[] archive;
    private final XSSFReader reader;
    private final List<Spreadsheet.Tab> tabs = new ArrayList<>();
    private final List<String> parts = new ArrayList<>();
    private final List<List<Cell.Run>> strings = new ArrayList<>();
    private final Map<String, CellFormat> styles = new HashMap<>();
    private @Nullable StylesTable styleTable;
    private boolean declaredStale;
    private boolean from1904;

    XlsxReader(SourceFile file, byte[] archive, ZipFile entries)
            throws IOException, OpenXML4JException, XMLStreamException {
        this.file = file;
        this.archive = archive;
        OPCPackage contents = OPCPackage.open(new ZipFileZipEntrySource(entries));
        reader = new XSSFReader(contents);
        readTabs();
        for (PackagePart part : contents.getPartsByContentType(XSSFRelation.SHARED_STRINGS.getContentType())) {
            try (InputStream in = part.getInputStream()) {
                XmlWalker xml = new XmlWalker(in);
                while (xml.nextWithin(0)) {
                    if (xml.is("si")) {
                        strings.add(xml.runs());
                    }
                }
            }
        }
        // Workbooks written by scripts often have no styles.
        for (PackagePart part : contents.getPartsByContentType(XSSFRelation.STYLES.getContentType())) {
            try (InputStream in = part.getInputStream()) {
                byte[] xml = in.readNBytes(Limits.MODELLED_XLSX_BYTES + 1);
                if (xml.length > Limits.MODELLED_XLSX_BYTES) {
                    throw file.at(0)
                            .fault("has more than " + (Limits.MODELLED_XLSX_BYTES >> 20)
                                    + " MB of styles, which is the limit; save the table as CSV");
                }
                styleTable = new StylesTable(new ByteArrayInputStream(xml));
            }
        }
    }

    private void readTabs() throws IOException, OpenXML4JException, XMLStreamException {
        try (InputStream in = reader.getWorkbookData()) {
            XmlWalker xml = new XmlWalker(in);
            while (xml.nextWithin(0)) {
                if (xml.is("sheet")) {
                    tabs.add(new Spreadsheet.Tab(
                            xml.attribute("name"), !xml.attribute("state").endsWith("idden")));
                    parts.add(xml.attribute("id"));
                }
                declaredStale |= xml.is("calcPr") && xml.flag("fullCalcOnLoad");
                from1904 |= xml.is("workbookPr") && xml.flag("date1904");
            }
        }
    }

    @Override
    public List<Spreadsheet.Tab> tabs() {
        return tabs;
    }

    @Override
    public FormulaResolver formulas(int tab) {
        return new FormulaResolver(
                tab,
                declaredStale,
                () -> archive.length > Limits.MODELLED_XLSX_BYTES
                        ? Optional.empty()
                        : Optional.of(new XSSFWorkbook(new ByteArrayInputStream(archive))));
    }

    @Override
    public void read(int tab, int mostRows, Grid grid, FormulaResolver formulas)
            throws IOException, OpenXML4JException, XMLStreamException {
        try (InputStream in = reader.getSheet(parts.get(tab))) {
            XmlWalker xml = new XmlWalker(in);
            int line = 0;
            while (grid.size() < mostRows && xml.nextWithin(0)) {
                if (xml.is("row")) {
                    line = xml.attribute("r").isEmpty() ? line + 1 : Integer.parseInt(xml.attribute("r"));
                    boolean hidden = xml.flag("hidden") || xml.attribute("ht").equals("0");
                    grid.add(line, cells(xml, line, grid, formulas), hidden);
                } else if (xml.is("col")
                        && (xml.flag("hidden") || xml.attribute("width").equals("0"))) {
                    grid.hide(Integer.parseInt(xml.attribute("min")) - 1, Integer.parseInt(xml.attribute("max")) - 1);
                } else if (xml.is("sheetCalcPr") && xml.flag("fullCalcOnLoad")) {
                    formulas.declareStale();
                } else if (xml.is("mergeCell")) {
                    formulas.merge(CellRangeAddress.valueOf(xml.attribute("ref")));
                }
            }
        }
    }

    private List<Cell> cells(XmlWalker xml, int line, Grid grid, FormulaResolver formulas) throws XMLStreamException {
        List<Cell> cells = new ArrayList<>();
        int column = -1;
        for (int row = xml.depth(); xml.nextWithin(row); ) {
            if (xml.is("c")) {
                String reference = xml.attribute("r");
                int letters = 0;
                while (letters < reference.length() && Character.isLetter(reference.charAt(letters))) {
                    letters++;
                }
                column = letters == 0
                        ? column + 1
                        : CellReference.convertColStringToIndex(reference.substring(0, letters));
                if (letters > "XFD".length() || column >= MOST_COLUMNS) {
                    throw file.at(line).fault("has more columns than a workbook can");
                }
                grid.put(line, cells, column, cell(xml, line, column, grid, formulas));
            }
        }
        return cells;
    }

    private Cell cell(XmlWalker xml, int line, int column, Grid grid, FormulaResolver formulas)
            throws XMLStreamException {
        String type = xml.attribute("t");
        CellFormat style = styles.computeIfAbsent(xml.attribute("s"), this::style);
        boolean isFormula = false;
        Cell value = null;
        for (int cell = xml.depth(); xml.nextWithin(cell); ) {
            if (xml.is("f")) {
                isFormula = true;
                grid.markIfSum(line, column, xml.text());
            } else if (xml.is("is")) {
                value = Cell.of(xml.runs(), style.struck());
            } else if (xml.is("v")) {
                String text = xml.text();
                value = text.isBlank() && !type.equals("str") ? value : value(type, text.strip(), style);
            }
        }
        return isFormula ? formulas.cell(line, column, style, value) : value == null ? Cell.EMPTY : value;
    }

    private Cell value(String type, String text, CellFormat style) {
        return switch (type) {
            case "s" -> Cell.of(strings.get(Integer.parseInt(text)), style.struck());
            case "str", "inlineStr" -> style.text(text);
            case "b" -> style.text(String.valueOf(XmlWalker.isTrue(text)));
            case "e" -> Cell.error(text).struck(style.struck());
            case "d" -> style.date(text);
            default -> style.number(Double.parseDouble(text));
        };
    }

    private CellFormat style(String index) {
        XSSFCellStyle style =
                styleTable == null ? null : styleTable.getStyleAt(index.isEmpty() ? 0 : Integer.parseInt(index));
        if (styleTable == null || style == null) {
            return CellFormat.PLAIN;
        }
        return CellFormat.of(
                        style.getDataFormat(),
                        style.getDataFormatString(),
                        style.getFontIndex() < styleTable.getFonts().size()
                                && style.getFont().getStrikeout())
                .dated(from1904);
    }
}
