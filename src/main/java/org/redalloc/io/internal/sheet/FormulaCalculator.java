package org.redalloc.io.internal.sheet;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Optional;
import org.apache.poi.ss.formula.EvaluationCell;
import org.apache.poi.ss.formula.EvaluationWorkbook;
import org.apache.poi.ss.formula.WorkbookEvaluator;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.NotImplementedException;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringValueEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.ptg.NumberPtg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.StringPtg;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Workbook;

/**
 * Calculates {@linkplain SafeFormulas safe formulas}. POI would also calculate every formula that one refers to, so it
 * sees the workbook through a filter: there a saved value may stand for its formula, and an unsafe formula ends the attempt.
 */
final class FormulaCalculator {
    private final EvaluationWorkbook workbook;
    private final WorkbookEvaluator evaluator;

    FormulaCalculator(Workbook model, boolean trustsSaved) {
        workbook = model.createEvaluationWorkbook();
        InvocationHandler filter = (proxy, method, arguments) -> {
            try {
                return method.getName().equals("getFormulaTokens")
                        ? tokens((EvaluationCell) arguments[0], trustsSaved)
                        : method.invoke(workbook, arguments);
            } catch (InvocationTargetException e) {
                throw new IllegalStateException(e);
            }
        };
        Class<EvaluationWorkbook> type = EvaluationWorkbook.class;
        evaluator = new WorkbookEvaluator(
                type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, filter)), null, null);
    }

    private Ptg[] tokens(EvaluationCell cell, boolean trustsSaved) {
        CellType saved = trustsSaved ? cell.getCachedFormulaResultType() : CellType.BLANK;
        if (saved == CellType.NUMERIC && cell.getNumericCellValue() != 0) {
            return new Ptg[] {new NumberPtg(cell.getNumericCellValue())};
        }
        if (saved == CellType.STRING && !cell.getStringCellValue().matches("0?")) {
            return new Ptg[] {new StringPtg(cell.getStringCellValue())};
        }
        Ptg[] tokens = workbook.getFormulaTokens(cell);
        if (cell.isPartOfArrayFormulaGroup() || !SafeFormulas.isSafe(tokens, workbook)) {
            throw new NotImplementedException("not a safe formula");
        }
        return tokens;
    }

    /** Gives nothing if the value cannot be had for certain. */
    Optional<Cell> value(int tab, int line, int column, CellFormat style) {
        try {
            ValueEval value = evaluator.evaluate(workbook.getSheet(tab).getCell(line - 1, column));
            if (value instanceof NumberEval number) {
                return Optional.of(style.number(number.getNumberValue()));
            }
            if (value instanceof BoolEval truth) {
                return Optional.of(style.text(String.valueOf(truth.getBooleanValue())));
            }
            if (value instanceof ErrorEval error) {
                return Optional.of(Cell.unreadable("is a formula that gives the error " + error.getErrorString()));
            }
            return Optional.of(style.text(((StringValueEval) value).getStringValue()));
        } catch (RuntimeException | StackOverflowError e) {
            // An unsafe formula, a link to another file, or a chain of references thousands long.
            return Optional.empty();
        }
    }
}
