package org.redalloc.io.internal.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.redalloc.io.internal.sheet.DelimitedGrid;
import org.redalloc.io.internal.sheet.Grid;
import org.redalloc.io.internal.sheet.Spreadsheet;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.tree.TextNormalizer;

/** Finds the grids that hold the parts: a text file, the sheet that is named, or the first or all of those with a header. */
final class SheetChoice {
    private SheetChoice() {}

    /** Returns the grids by the names of their sheets. That of a text file has an empty name. */
    static Map<String, Grid> grids(
            SourceFile file, TableOptions options, ColumnMapping vocabulary, TableReading reading) {
        Optional<String> sheet = options.sheet();
        boolean all = options.has(TableOptions.Flag.ALL_SHEETS);
        if (all && (sheet.isPresent() || !file.isWorkbook())) {
            file.warnings.add(file.at(0) + ": --all-sheets has no effect, because "
                    + (file.isWorkbook() ? "a sheet is named" : "this is not a workbook"));
        }
        if (!file.isWorkbook()) {
            sheet.ifPresent(
                    name -> file.warnings.add(file.at(0) + ": is not a workbook, so it has no sheet '" + name + "'"));
            return Map.of("", DelimitedGrid.read(file, header -> vocabulary.isKnown(vocabulary.column(0, header))));
        }
        Spreadsheet workbook = new Spreadsheet(file);
        workbook.tabs().forEach(tab -> reading.sheetNames.add(TextNormalizer.clean(tab.name())));
        if (sheet.isEmpty()) {
            return visible(file, workbook, vocabulary, all);
        }
        int tab = named(file, reading.sheetNames, sheet.get());
        return Map.of(reading.sheetNames.get(tab), workbook.grid(tab));
    }

    private static int named(SourceFile file, List<String> names, String wanted) {
        return IntStream.range(0, names.size())
                .filter(tab -> names.get(tab).equalsIgnoreCase(TextNormalizer.clean(wanted)))
                .findFirst()
                .orElseThrow(() -> file.at(0)
                        .fault("has no sheet '" + wanted + "'; its sheets are '" + String.join("', '", names) + "'"));
    }

    private static Map<String, Grid> visible(
            SourceFile file, Spreadsheet workbook, ColumnMapping vocabulary, boolean all) {
        List<Spreadsheet.Tab> tabs = workbook.tabs();
        List<Integer> visible = IntStream.range(0, tabs.size())
                .filter(tab -> tabs.get(tab).visible())
                .boxed()
                .toList();
        if (visible.isEmpty()) {
            throw file.at(0).fault("has no visible sheet; name one with --sheet");
        }
        Map<Integer, HeaderLayout> layouts = new LinkedHashMap<>();
        for (int tab : visible.size() > 1 ? visible : List.<Integer>of()) {
            HeaderLayout.find(workbook.preview(tab, HeaderLayout.MAX_ROWS_ABOVE).rows(), vocabulary)
                    .ifPresent(layout -> layouts.put(tab, layout));
        }
        int chosen = layouts.entrySet().stream()
                .reduce((first, later) ->
                        HeaderLayout.SURENESS.compare(later.getValue(), first.getValue()) > 0 ? later : first)
                .map(Map.Entry::getKey)
                .orElse(visible.get(0));
        Map<String, Grid> grids = new LinkedHashMap<>();
        for (int tab : visible) {
            String name = TextNormalizer.clean(tabs.get(tab).name());
            boolean hasParts = layouts.containsKey(tab) && layouts.get(tab).namesParts();
            if (tab == chosen || (all && hasParts)) {
                grids.put(name, workbook.grid(tab));
            } else if (all) {
                file.warnings.add(file.at(0) + ": sheet '" + name + "' was not read, because it has no parts header");
            } else if (hasParts) {
                file.warnings.add(file.at(0) + ": sheet '" + name + "' has a parts header too, but only '"
                        + tabs.get(chosen).name()
                        + "' was read; pick another with --sheet, or read them all with --all-sheets");
            }
        }
        return grids;
    }
}
