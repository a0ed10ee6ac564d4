package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.io.Tables.YEAR;
import static org.redalloc.io.Workbooks.cell;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Sheet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.sheet.Spreadsheet;
import org.redalloc.io.internal.tree.SourceFile;

/** A formula is calculated only if the answer is sure to be a spreadsheet program's. The values are worked out by hand. */
class FormulasTest {
    private static final List<String> KINDS = List.of("xlsx", "xls");
    private static final String UNSAFE = "50-SUMPRODUCT((Data!B1:B3>10)*Data!B1:B3)";

    private static void formula(Sheet sheet, String name, String formula, double saved) {
        cell(sheet, name).setCellFormula(formula);
        cell(sheet, name).setCellValue(saved);
    }

    private static BigDecimal cost(String kind, String formula, Consumer<Sheet> edit) throws IOException {
        byte[] workbook = Workbooks.of(kind, sheet -> {
            Sheet data = sheet.getWorkbook().createSheet("Data");
            List.of("a", "b", "c").forEach(name -> {
                int row = name.charAt(0) - 'a' + 1;
                cell(data, "A" + row).setCellValue(name);
                cell(data, "B" + row).setCellValue(10 * row);
            });
            formula(sheet, "D3", formula, 0);
            edit.accept(sheet);
        });
        return Tables.component(Tables.read("parts." + kind, workbook, YEAR)).use("cost");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100-(2^2)*10%                                      | 99.6
            100+(-2)^2+(-(2^2))*10^-1                          | 103.6
            SUM(Data!B1:B3)+MAX(Data!B1:B3,5)                  | 90
            SUMPRODUCT(Data!B1:B3,Data!B1:B3)                  | 1400
            IF(Data!A1="A",VLOOKUP("b",Data!A1:B3,2,FALSE),7)  | 20
            INDEX(Data!B1:B3,MATCH("c",Data!A1:A3,0))          | 30
            SUMIF(Data!A1:A3,"b",Data!B1:B3)+ROUND(2.675,2)    | 22.68
            """)
    void safeFormulasAreCalculated(String formula, BigDecimal value) throws IOException {
        for (String kind : KINDS) {
            assertThat(cost(kind, formula, sheet -> {})).as(kind).isEqualByComparingTo(value);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                UNSAFE,
                "SUMPRODUCT(Data!B1:B3*Data!B1:B3)",
                "100+(-2^2)",
                "EXP(-(1/2)^2)",
                "SUM(ABS(Data!B1:B3))",
                "RAND()"
            })
    void othersAreRefusedUnlessTheirZeroIsReal(String formula) throws IOException {
        for (String kind : KINDS) {
            assertThatThrownBy(() -> cost(kind, formula, sheet -> {}))
                    .hasMessageContaining("D3 (Cost): is a formula whose value was never saved");
            assertThat(cost(kind, formula, sheet -> formula(sheet, "D4", "3+4", 7)))
                    .isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"xlsx, true", "xlsx, false", "xls, false"})
    void oldValuesAreCalculatedIfTheWorkbookAsks(String kind, boolean whole) throws IOException {
        Consumer<Sheet> old = sheet -> {
            formula(sheet, "F9", "2*3", 4);
            formula(sheet, "D3", "F9+1", 5);
            formula(sheet, "D4", "INT(F9)", 4);
        };
        assertThat(cost(kind, "0", old)).isEqualByComparingTo("5");
        Consumer<Sheet> asks = sheet -> {
            if (whole) {
                sheet.getWorkbook().setForceFormulaRecalculation(true);
            } else {
                sheet.setForceFormulaRecalculation(true);
            }
        };
        ProblemFile file = Tables.read("parts." + kind, Workbooks.of(kind, old.andThen(asks)), YEAR);
        assertThat(Tables.parts(file)).startsWith("pumps/inline 50000 7", "pumps/canned 140000 4");
        assertThat(file.warnings()).anyMatch(warning -> warning.matches(".*D4: .*may be old.*"));
    }

    @ParameterizedTest
    @CsvSource({"false, 2020-01-01", "true, 2024-01-02"})
    void datesCountFromTheWorkbooksYearAndDurationsDoNot(boolean from1904, String date) throws IOException {
        byte[] workbook = Workbooks.rewritten(
                Workbooks.of("xlsx", sheet -> {
                    Workbooks.format(sheet, "A1", 43831, "yyyy-mm-dd");
                    Workbooks.format(sheet, "B1", 2, "[h]:mm");
                }),
                (name, xml) -> xml.replace("date1904=\"false\"", "date1904=\"" + from1904 + "\""));
        assertThat(new Spreadsheet(new SourceFile(Path.of("p.xlsx"), workbook))
                        .grid(1)
                        .rows()
                        .get(0)
                        .cells())
                .extracting(Cell::text)
                .containsExactly(date, "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void whatAFormulaRefersToMustBeSafeOrSaved(String kind) throws IOException {
        assertThatThrownBy(() -> cost(kind, "1+F9", sheet -> formula(sheet, "F9", UNSAFE, 0)))
                .hasMessageContaining("D3 (Cost): is a formula whose value was never saved");
        assertThat(cost(kind, "1+F9", sheet -> formula(sheet, "F9", "-2^2", 4))).isEqualByComparingTo("5");
    }
}
