package org.redalloc.io.internal.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.io.internal.tree.SourceFile;

/**
 * Gives values to the formulas of one sheet whose saved values may be placeholders. Scripts that write workbooks
 * calculate nothing: they save no value, an empty one or a zero. Those formulas are calculated, where that is safe,
 * and so are all the others if the workbook asks for it. Merged cells wait for that too, since they copy values.
 */
final class FormulaResolver {
    /** Lookups in long ranges make calculating quadratic, and a file is to be read or refused in seconds. */
    private static final long MOST_NANOS = 10_000_000_000L;

    private static final Cell UNKNOWN = Cell.unreadable(
            "is a formula whose value was never saved and cannot be calculated for certain; open the workbook in a spreadsheet program and save it");

    /** Opens the whole workbook, or gives nothing if it is too large for that. */
    interface Loader {
        Optional<Workbook> load() throws IOException;
    }

    private record PendingFormula(
            int line,
            int column,
            CellFormat style,
            @Nullable Cell saved) {
        boolean isPlaceholder() {
            return saved == null || saved.isEmpty() || saved.text().equals("0");
        }
    }

    private final int tab;
    private final Loader loader;
    private boolean declaredStale;
    private final List<PendingFormula> pending = new ArrayList<>();
    private final List<CellRangeAddress> merged = new ArrayList<>();
    private boolean anyCalculated;

    /** Takes whether the workbook asks to be calculated when it is opened, as one written by a script often does. */
    FormulaResolver(int tab, boolean declaredStale, Loader loader) {
        this.tab = tab;
        this.declaredStale = declaredStale;
        this.loader = loader;
    }

    /** Returns what stands for a formula until {@link #finish}, given its saved value if it has one. */
    Cell cell(int line, int column, CellFormat style, @Nullable Cell saved) {
        PendingFormula formula = new PendingFormula(line, column, style, saved);
        pending.add(formula);
        anyCalculated |= !formula.isPlaceholder();
        return saved == null || formula.isPlaceholder() ? UNKNOWN : saved;
    }

    /** A single sheet may ask to be calculated too, and says so after its cells. */
    void declareStale() {
        declaredStale = true;
    }

    void merge(CellRangeAddress range) {
        merged.add(range);
    }

    void finish(SourceFile file, Grid grid) {
        pending.removeIf(formula -> !declaredStale && !formula.isPlaceholder());
        Optional<Workbook> model = pending.isEmpty() ? Optional.empty() : load();
        Optional<FormulaCalculator> afresh =
                model.filter(workbook -> declaredStale).map(workbook -> new FormulaCalculator(workbook, false));
        Optional<FormulaCalculator> fromSaved = model.map(workbook -> new FormulaCalculator(workbook, true));
        long start = System.nanoTime();
        int changed = 0;
        List<PendingFormula> unchecked = new ArrayList<>();
        for (PendingFormula formula : pending) {
            Deadline.check();
            Optional<Cell> fresh = value(afresh, formula, start);
            Optional<Cell> value = formula.isPlaceholder() ? fresh.or(() -> value(fromSaved, formula, start)) : fresh;
            // A zero is real if the program that saved it calculated the other formulas.
            Cell saved = !formula.isPlaceholder() || (anyCalculated && !declaredStale) ? formula.saved() : null;
            Cell cell = saved == null
                    ? value.orElse(UNKNOWN)
                    : value.filter(found -> found.kind() != Cell.ValueType.UNREADABLE)
                            .orElse(saved);
            if (cell.kind() != Cell.ValueType.UNREADABLE) {
                changed += cell.equals(formula.saved()) ? 0 : 1;
                if (declaredStale && !fresh.equals(Optional.of(cell))) {
                    unchecked.add(formula);
                }
            }
            grid.replace(formula.line(), formula.column(), cell);
        }
        if (changed > 0) {
            file.warnings.add(file.at(0) + ": calculated " + changed + (changed == 1 ? " formula" : " formulas")
                    + " that had no saved value, or only a placeholder" + (declaredStale ? " or an old one" : ""));
        }
        if (!unchecked.isEmpty()) {
            file.warnings.add(
                    grid.place(unchecked.get(0).line(), unchecked.get(0).column(), "")
                            + ": the workbook asks to be calculated on opening, but this formula"
                            + (unchecked.size() > 1 ? " and " + (unchecked.size() - 1) + " more" : "")
                            + " cannot be, so saved values were used, which may be old; open it in a spreadsheet program and save it");
        }
        merged.forEach(range -> grid.merge(
                range.getFirstRow() + 1, range.getLastRow() + 1, range.getFirstColumn(), range.getLastColumn()));
    }

    private Optional<Cell> value(Optional<FormulaCalculator> calculator, PendingFormula formula, long start) {
        return calculator
                .filter(ready -> System.nanoTime() - start < MOST_NANOS)
                .flatMap(ready -> ready.value(tab, formula.line(), formula.column(), formula.style()));
    }

    private Optional<Workbook> load() {
        try {
            return loader.load();
        } catch (IOException | RuntimeException e) {
            // The full model of a workbook is stricter than the reading of its cells, which may be all that is needed.
            return Optional.empty();
        }
    }
}
