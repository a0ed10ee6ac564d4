package org.redalloc.io.internal.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import org.redalloc.io.internal.tree.SourceFile;

/**
 * OpenDocument workbooks. A few bytes can repeat a cell a billion times, so repeats stay counts until a grid, which has
 * limits, takes them. Formulas give their saved values.
 */
final class OdsReader implements Spreadsheet.SheetSource {
    private static final int SHEET_DEPTH = 4;
    private static final int MOST_SPACES = 10;
    private static final double SECONDS_IN_DAY = 86_400;
    private static final Cell.Run CELL_FONT = new Cell.Run("", null, false);

    private final OdsStyles styles = new OdsStyles();
    private final List<Spreadsheet.Tab> tabs = new ArrayList<>();
    private final List<SavedSheet> sheets = new ArrayList<>();

    /** Whether a spreadsheet program saved it, and not a script, which calculates nothing. */
    private boolean calculated;

    private record SavedCell(
            int column, int repeats, @Nullable Cell value, String formula) {}

    private record SavedRow(int line, int repeats, boolean hidden, List<SavedCell> cells) {}

    private static final class SavedSheet {
        final List<SavedRow> rows = new ArrayList<>();
        final List<CellRangeAddress> merged = new ArrayList<>();
        final NavigableMap<Integer, String> columnStyles = new TreeMap<>(Map.of(0, ""));
        final Map<Integer, Integer> hiddenColumns = new TreeMap<>();
    }

    OdsReader(SourceFile file, ZipFile archive) throws IOException, XMLStreamException {
        for (String part : List.of("META-INF/manifest.xml", "meta.xml", "styles.xml", "content.xml")) {
            ZipArchiveEntry entry = archive.getEntry(part);
            if (entry == null) {
                continue;
            }
            try (InputStream in = archive.getInputStream(entry)) {
                readPart(file, new XmlWalker(in));
            }
        }
        if (tabs.isEmpty()) {
            throw file.at(0).fault("is an OpenDocument file with no sheets; save the table as ODS, XLSX or CSV");
        }
    }

    private void readPart(SourceFile file, XmlWalker xml) throws XMLStreamException {
        boolean isWorkbook = false;
        while (xml.nextWithin(0)) {
            isWorkbook |= xml.is("spreadsheet");
            if (xml.is("encryption-data")) {
                throw file.at(0).fault(Spreadsheet.PROTECTED);
            } else if (xml.is("generator")) {
                calculated = xml.text().contains("Office");
            } else if (isWorkbook && xml.is("table") && xml.depth() == SHEET_DEPTH) {
                String display = styles.property("table", xml.attribute("style-name"), "display");
                tabs.add(new Spreadsheet.Tab(xml.attribute("name"), !display.equals("false")));
                sheets.add(sheet(xml));
            } else {
                styles.read(xml);
            }
        }
    }

    private static int count(XmlWalker xml, String attribute) {
        return xml.attribute(attribute).isEmpty() ? 1 : Math.max(1, Integer.parseInt(xml.attribute(attribute)));
    }

    private SavedSheet sheet(XmlWalker xml) throws XMLStreamException {
        SavedSheet sheet = new SavedSheet();
        int line = 1;
        int column = 0;
        while (xml.nextWithin(SHEET_DEPTH)) {
            boolean hidden = xml.has("visibility", "collapse") || xml.has("visibility", "filter");
            if (xml.is("table-column")) {
                int first = column;
                column = Math.addExact(column, count(xml, "number-columns-repeated"));
                sheet.columnStyles.put(first, xml.attribute("default-cell-style-name"));
                if (hidden) {
                    sheet.hiddenColumns.put(first, column - 1);
                }
            } else if (xml.is("table-row")) {
                SavedRow row = new SavedRow(line, count(xml, "number-rows-repeated"), hidden, cells(xml, line, sheet));
                line = Math.addExact(line, row.repeats);
                if (!row.cells.isEmpty()) {
                    sheet.rows.add(row);
                }
            }
        }
        return sheet;
    }

    private List<SavedCell> cells(XmlWalker xml, int line, SavedSheet sheet) throws XMLStreamException {
        List<SavedCell> cells = new ArrayList<>();
        String rowStyle = xml.attribute("default-cell-style-name");
        int column = 0;
        for (int row = xml.depth(); xml.nextWithin(row); ) {
            if (xml.depth() > row + 1) {
                continue;
            }
            int repeats = count(xml, "number-columns-repeated");
            int end = Math.addExact(column, repeats);
            // What a merged cell covers is not shown, so it is not read.
            if (xml.is("table-cell")) {
                int down = count(xml, "number-rows-spanned") - 1;
                int across = count(xml, "number-columns-spanned") - 1;
                if (down > 0 || across > 0) {
                    sheet.merged.add(new CellRangeAddress(line - 1, line - 1 + down, column, column + across));
                }
                String own = xml.attribute("style-name").isEmpty() ? rowStyle : xml.attribute("style-name");
                String style =
                        own.isEmpty() ? sheet.columnStyles.floorEntry(column).getValue() : own;
                String formula = xml.attribute("formula");
                Cell value = value(xml, styles.format(style));
                if (value != null ? !value.isEmpty() : !formula.isEmpty()) {
                    cells.add(new SavedCell(column, repeats, value, formula));
                }
            }
            column = end;
        }
        return cells;
    }

    /** Reads the present cell, and gives null if nothing was saved in it. */
    private @Nullable Cell value(XmlWalker xml, CellFormat style) throws XMLStreamException {
        Map<String, String> saved = xml.attributes();
        boolean isError = xml.has("value-type", "error");
        String type = xml.attribute("value-type");
        List<Cell.Run> runs = new ArrayList<>();
        for (int cell = xml.depth(); xml.nextWithin(cell); ) {
            // Deeper paragraphs belong to comments and drawings.
            if (xml.depth() == cell + 1 && xml.is("p")) {
                runs.add(new Cell.Run("\n", null, false));
                readRuns(xml, CELL_FONT, runs);
            }
        }
        Cell shown = Cell.of(runs, style.struck());
        if (isError || shown.kind() == Cell.ValueType.UNREADABLE) {
            return shown.kind() == Cell.ValueType.UNREADABLE ? shown : Cell.error(shown.text());
        }
        String stored = saved.getOrDefault(type + "-value", saved.getOrDefault("value", ""));
        if (stored.isEmpty() || type.isEmpty() || (type.equals("string") && !runs.isEmpty())) {
            return runs.isEmpty() && !saved.containsKey("string-value") ? null : shown;
        }
        return switch (type) {
            case "string", "boolean" -> style.text(stored);
            case "date" -> style.date(stored);
            case "time" -> {
                Duration time = Duration.parse(stored);
                yield new CellFormat(Cell.ValueType.DURATION, "", style.struck())
                        .number((time.getSeconds() + time.getNano() / 1e9) / SECONDS_IN_DAY);
            }
            case "percentage" ->
                new CellFormat(Cell.ValueType.PERCENTAGE, "", style.struck()).number(Double.parseDouble(stored));
            default ->
                (style.sign().isEmpty() && saved.containsKey("currency")
                                ? new CellFormat(Cell.ValueType.NUMBER, saved.get("currency"), style.struck())
                                : style)
                        .number(Double.parseDouble(stored));
        };
    }

    private void readRuns(XmlWalker xml, Cell.Run font, List<Cell.Run> runs) throws XMLStreamException {
        int element = xml.depth();
        StringBuilder text = new StringBuilder();
        boolean more = true;
        while (more) {
            more = xml.nextWithin(element, text);
            if (more && (xml.is("s") || xml.is("tab") || xml.is("line-break"))) {
                text.append(" ".repeat(Math.min(count(xml, "c"), MOST_SPACES)));
            } else {
                runs.add(new Cell.Run(text.toString(), font.struck(), font.superscript()));
                text.setLength(0);
                if (more) {
                    readRuns(xml, styles.font(xml.attribute("style-name"), font), runs);
                }
            }
        }
    }

    @Override
    public List<Spreadsheet.Tab> tabs() {
        return tabs;
    }

    @Override
    public FormulaResolver formulas(int tab) {
        return new FormulaResolver(tab, false, Optional::empty);
    }

    @Override
    public void read(int tab, int mostRows, Grid grid, FormulaResolver formulas) {
        SavedSheet sheet = sheets.get(tab);
        sheet.hiddenColumns.forEach(grid::hide);
        sheet.merged.forEach(formulas::merge);
        for (SavedRow row : sheet.rows) {
            for (int line = row.line; line < row.line + row.repeats && grid.size() < mostRows; line++) {
                List<Cell> cells = new ArrayList<>();
                for (SavedCell cell : row.cells) {
                    for (int column = cell.column; column < cell.column + cell.repeats; column++) {
                        grid.put(
                                line,
                                cells,
                                column,
                                cell.value != null && (calculated || cell.formula.isEmpty())
                                        ? cell.value
                                        : formulas.cell(line, column, CellFormat.PLAIN, cell.value));
                    }
                    if (line == row.line && !cell.formula.isEmpty()) {
                        grid.markIfSum(
                                line,
                                cell.column,
                                cell.formula
                                        .replaceAll("^\\w*:?=|[\\[\\].]", "")
                                        .replace(';', ','));
                    }
                }
                grid.add(line, cells, row.hidden);
            }
        }
    }
}
