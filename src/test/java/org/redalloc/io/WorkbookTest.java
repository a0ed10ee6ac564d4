package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.io.Tables.YEAR;
import static org.redalloc.io.Tables.parts;
import static org.redalloc.io.Workbooks.cell;
import static org.redalloc.io.Workbooks.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.RichTextString;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;

/** What a workbook shows and plain text cannot: formulas, formats, fonts, hidden rows, merged cells and sheets. */
class WorkbookTest {
    private static final List<String> ALL =
            List.of("pumps/inline 50000 1200", "pumps/canned 140000 2150.5", "fans/belt 45000 640");

    private static ProblemFile read(String kind, Overrides overrides, Consumer<Sheet> edit) throws IOException {
        return Tables.read("parts." + kind, Workbooks.of(kind, edit), overrides);
    }

    private static ProblemFile read(String kind, Consumer<Sheet> edit) throws IOException {
        return read(kind, YEAR, edit);
    }

    private static ProblemFile rewritten(Consumer<Sheet> edit, UnaryOperator<String> change) throws IOException {
        return Tables.read(
                "parts.xlsx", Workbooks.rewritten(Workbooks.of("xlsx", edit), (name, xml) -> change.apply(xml)), YEAR);
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void formatsThatKeepOrGiveTheMeaning(String kind) throws IOException {
        ProblemFile file = read(kind, sheet -> {
            format(sheet, "C3", 50000 / 24.0, "[h]:mm");
            format(sheet, "C4", 140000 / 8760.0, "0.0\" years\"");
            format(sheet, "C5", 45000, "0.0,\" kh\"");
            format(sheet, "D3", 1200, "#,##0.00 [$€-407];[Red]-#,##0.00");
            cell(sheet, "D4").setCellValue("2.150,50 EUR");
        });
        assertThat(parts(file)).isEqualTo(ALL);
        assertThat(file.warnings()).isEmpty();
        ProblemFile rates = read(kind, sheet -> {
            cell(sheet, "C2").setCellValue("Failure rate");
            format(sheet, "C3", 0.02, "0%");
        });
        assertThat(Tables.component(rates).lifetime()).isEqualTo(new Lifetime.Exponential(0.02));
        ProblemFile percent = read(kind, sheet -> {
            cell(sheet, "C2").setCellValue("Reliability (%)");
            cell(sheet, "C4").setCellValue(99);
            cell(sheet, "C5").setCellValue(98);
            format(sheet, "C3", 0.995, "0.0%");
        });
        assertThat(Tables.component(percent).lifetime()).isEqualTo(new Lifetime.Fixed(Probability.of(0.995)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void formatsThatChangeTheMeaningAreRefused(String kind) {
        assertThatThrownBy(() -> read(kind, sheet -> {
                    format(sheet, "D3", 45413, "d-mmm");
                    format(sheet, "D4", 0.5, "h:mm");
                    cell(sheet, "A5").setCellErrorValue(FormulaError.NA.getCode());
                }))
                .hasMessageContainingAll(
                        "cell Parts!D3 (Cost): is the date 2024-05-01",
                        "cell Parts!D4 (Cost): is formatted as a duration",
                        "cell Parts!A5 (Subsystem): holds the spreadsheet error #N/A");
        assertThatThrownBy(() -> read(kind, sheet -> {
                    format(sheet, "D3", 1200, "[$€-407] #,##0");
                    format(sheet, "D4", 2150, "\"$\"#,##0.00");
                }))
                .hasMessageContaining("cell Parts!D4 (Cost): '2150' is in $, but cells above it are in €");
        assertThatThrownBy(() -> read(kind, sheet -> {
                    format(sheet, "D3", 45413, "0");
                    cell(sheet, "D3").getCellStyle().setDataFormat((short) 56);
                }))
                .hasMessageContaining("is the date");
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void aFormulaWithNoRealValueIsCalculated(String kind) throws IOException {
        ProblemFile file = read(kind, sheet -> {
            cell(sheet, "C3").setBlank();
            cell(sheet, "C3").setCellFormula("C5+5000");
            cell(sheet, "D3").setCellFormula("2*(D5-40)");
            cell(sheet, "D3").setCellValue(0);
            cell(sheet, "D4").setCellFormula("BAHTTEXT(1)");
        });
        assertThat(parts(file)).isEqualTo(ALL);
        assertThat(file.warnings()).singleElement().asString().contains("calculated 2 formulas");
        assertThatThrownBy(() -> read(kind, sheet -> {
                    cell(sheet, "D3").setCellFormula("BAHTTEXT(1)");
                    cell(sheet, "D3").setCellValue(0);
                }))
                .hasMessageContaining("cell Parts!D3 (Cost): is a formula whose value was never saved");
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void struckRowsAreLeftOutAndHiddenOnesRead(String kind) throws IOException {
        Consumer<Sheet> edit = sheet -> {
            cell(sheet, "A4").setBlank();
            Workbooks.strike(sheet, "A3", "B3", "C3", "D3");
            sheet.getRow(4).setZeroHeight(true);
            RichTextString price = sheet.getWorkbook().getCreationHelper().createRichTextString("1999 2150.50");
            price.applyFont(0, 4, Workbooks.struckFont(sheet));
            cell(sheet, "D4").setCellValue(price);
        };
        ProblemFile file = read(kind, edit);
        assertThat(parts(file)).isEqualTo(ALL.subList(1, 3));
        assertThat(file.warnings())
                .containsExactly(
                        "parts." + kind
                                + ": row 3 (inline): struck out, and so left out; --keep-struck-rows reads such rows",
                        "parts." + kind + ": row 5 (belt): hidden, but read; --skip-hidden-rows leaves such rows out");
        assertThat(parts(read(kind, YEAR.withStruckRows().withoutHiddenRows(), edit)))
                .isEqualTo(ALL.subList(0, 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void mergedCellsServeEachOfTheirRows(String kind) throws IOException {
        ProblemFile file = read(kind, sheet -> {
            Workbooks.fill(
                    sheet, "Subsystem,Component,Vendor data,,max\n,,MTBF (h),Cost\npumps,inline,50000,1200,3\n,canned");
            List.of("A1:A2", "B1:B2", "C1:D1", "E1:E2", "A3:A4", "E3:E4")
                    .forEach(range -> sheet.addMergedRegion(CellRangeAddress.valueOf(range)));
        });
        assertThat(parts(file)).isEqualTo(ALL);
        assertThat(Tables.subsystem(file).components())
                .extracting(unit -> unit.max().orElseThrow())
                .containsExactly(3, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void aSheetCanBePicked(String kind) throws IOException {
        Consumer<Sheet> edit = sheet ->
                Workbooks.fill(sheet.getWorkbook().createSheet("Rev B"), "Assembly,Part,MTTF,Price\nvalves,gate,7,8");
        assertThat(read(kind, edit).warnings())
                .singleElement()
                .asString()
                .contains("'Rev B' has a parts header too", "--sheet");
        assertThat(parts(read(kind, YEAR.withSheet("rev b"), edit))).containsExactly("valves/gate 7 8");
        assertThatThrownBy(() -> read(kind, YEAR.withSheet("Rev C"), edit))
                .hasMessageContaining("its sheets are 'Notes', 'Parts', 'Rev B'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void theUnitThatAFormatShowsCounts(String kind) throws IOException {
        assertThat(parts(read(kind, sheet -> {
                    format(sheet, "C3", 50000, "[<100]0\" years\";0\" h\"");
                    format(sheet, "C4", 140000 / 8760.0, "\"ca. \"0\" yrs MTBF (est.)\"");
                    format(sheet, "C5", 45000 / 24.0, "0.0,\" k days\"");
                    format(sheet, "D3", 1200, "0.0,\" k€\"");
                })))
                .isEqualTo(ALL);
        assertThatThrownBy(() -> read(kind, sheet -> {
                    format(sheet, "C3", 9, "0\" cycles\"");
                    format(sheet, "C4", 9, "0\" k\"");
                    format(sheet, "D5", 9, "0\" k€\"");
                }))
                .hasMessageContainingAll("shows 'cycles'", "shows 'k'", "shows 'k€'");
        assertThat(read(kind, sheet -> List.of("D3", "D4", "D5").forEach(name -> format(sheet, name, 9, "0\" k€\"")))
                        .warnings())
                .singleElement()
                .asString()
                .contains("'Cost' is shown in k€");
    }

    private static void raise(Sheet sheet, String name, String base, String raised) {
        Font font = sheet.getWorkbook().createFont();
        font.setTypeOffset(Font.SS_SUPER);
        RichTextString text = sheet.getWorkbook().getCreationHelper().createRichTextString(base + raised);
        text.applyFont(base.length(), text.length(), font);
        cell(sheet, name).setCellValue(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void aSuperscriptIsNoDigit(String kind) throws IOException {
        assertThat(parts(read(kind, sheet -> {
                    raise(sheet, "C3", "5×10", "4");
                    raise(sheet, "D2", "Cost", "1");
                })))
                .isEqualTo(ALL);
        assertThatThrownBy(() -> read(kind, sheet -> {
                    raise(sheet, "C3", "250", "1");
                    raise(sheet, "C4", "250", "a");
                }))
                .hasMessageContainingAll("'250¹'; remove a footnote mark", "'250^a'");
    }

    private static ProblemFile bill(String kind, String last, Consumer<Sheet> edit) throws IOException {
        return read(kind, sheet -> {
            Workbooks.fill(sheet, "Bill\nPart,Qty,FIT,Price,Note\nA,2,10000,5,x\nB,1,20000,6,y\n" + last);
            edit.accept(sheet);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void mergedCellsAndSumsAddNoParts(String kind) throws IOException {
        List<String> both = List.of("A/A 100000 5", "B/B 50000 6");
        assertThat(parts(bill(
                        kind,
                        ",,,,z",
                        sheet -> List.of("A4:A5", "B4:B5", "C4:C5", "D4:D5")
                                .forEach(range -> sheet.addMergedRegion(CellRangeAddress.valueOf(range))))))
                .isEqualTo(both);
        assertThat(parts(
                        bill(kind, "Rack,3,30000,11", sheet -> cell(sheet, "C5").setCellFormula("SUM(C3:C4)"))))
                .isEqualTo(both);
        assertThatThrownBy(
                        () -> bill(kind, "C,,5,5", sheet -> sheet.addMergedRegion(CellRangeAddress.valueOf("B4:B5"))))
                .hasMessageContaining("B5 (Qty): is merged with the cell above");
        assertThatThrownBy(
                        () -> bill(kind, "C,1,5,", sheet -> sheet.addMergedRegion(CellRangeAddress.valueOf("C5:D5"))))
                .hasMessageContaining("D5 (Price): is empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void aHiddenColumnIsReadWithAWarning(String kind) throws IOException {
        ProblemFile file = read(kind, sheet -> {
            cell(sheet, "E2").setCellValue("Unit price");
            cell(sheet, "E3").setCellValue(5);
            sheet.setColumnHidden(3, true);
        });
        assertThat(parts(file)).isEqualTo(ALL);
        assertThat(file.warnings()).last().asString().contains("'Cost' is hidden, but read in place of 'Unit price'");
    }

    @Test
    void strictWorkbooksAndThoseOfScriptsOpen() throws IOException {
        ProblemFile strict = rewritten(
                sheet -> {
                    cell(sheet, "E3").setCellValue(1);
                    cell(sheet, "B3").setCellValue("in_x000D_\nline");
                    cell(sheet, "D3").setCellFormula("600*2");
                    cell(sheet, "D3").setCellValue(0);
                },
                xml -> xml.replace(
                                "schemas.openxmlformats.org/spreadsheetml/2006/main",
                                "purl.oclc.org/ooxml/spreadsheetml/main")
                        .replace(
                                "schemas.openxmlformats.org/officeDocument/2006/relationships",
                                "purl.oclc.org/ooxml/officeDocument/relationships")
                        .replaceFirst("<c r=\"E3\".*?</c>", "<c r=\"E3\" t=\"d\"><v>2024-01-02T00:00:00</v></c>"));
        assertThat(parts(strict)).containsExactly("pumps/in line 50000 1200", ALL.get(1), ALL.get(2));
        byte[] bare = Workbooks.rewritten(
                Workbooks.of("xlsx", sheet -> {}),
                (name, xml) -> name.contains("styles") ? null : "\uFEFF" + xml.replaceAll(" r=\"\\w+\"", ""));
        assertThat(parts(Tables.read("parts.xlsx", bare, YEAR))).isEqualTo(ALL);
        assertThat(parts(Tables.read(
                        "parts.xls", Workbooks.PARTS.replace(',', '\t').getBytes(StandardCharsets.UTF_8), YEAR)))
                .isEqualTo(ALL);
    }

    @Test
    void aWorkbookPastTheLimitsIsRefused() {
        assertThatThrownBy(() -> rewritten(sheet -> {}, xml -> xml.contains("<sst") ? " ".repeat(49 << 20) : xml))
                .hasMessageContaining("expands to more than");
        assertThatThrownBy(() -> rewritten(sheet -> {}, xml -> xml.replace("r=\"D3\"", "r=\"ZZZZZZ3\"")))
                .hasMessageContaining("parts.xlsx:3: has more columns than a workbook can");
        assertThatThrownBy(() -> rewritten(sheet -> {}, xml -> xml.replace("r=\"D3\"", "r=\"XFD3\"")))
                .hasMessageContaining("passes the limits");
        assertThatThrownBy(() -> rewritten(
                        sheet -> {},
                        xml -> xml.replace("<sst", "<!DOCTYPE sst [<!ENTITY e 'x'>]><sst")
                                .replace("belt", "&e;")))
                .hasMessageContaining("is damaged");
    }
}
