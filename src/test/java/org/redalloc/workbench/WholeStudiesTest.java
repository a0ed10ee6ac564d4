package org.redalloc.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.redalloc.io.ProblemFile;
import org.redalloc.io.internal.sheet.QuietLogging;
import org.redalloc.model.Evaluator;
import org.redalloc.report.Browser;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Whole studies in a real browser. Each answer is held to an enumeration of closed forms. */
class WholeStudiesTest {
    private static final int MOST = 6;

    @RegisterExtension
    final Browser browser = new Browser();

    @TempDir
    Path folder;

    /** Returns the least cost of up to six active units in each of some subsystems, with their measure in series above a floor. */
    private static int cheapest(double floor, double[] failure, int[] cost) {
        int best = Integer.MAX_VALUE;
        for (int code = 0; code < Math.pow(MOST, cost.length); code++) {
            double works = 1;
            int total = 0;
            for (int i = 0, rest = code; i < cost.length; i++, rest /= MOST) {
                works *= 1 - Math.pow(failure[i], rest % MOST + 1);
                total += cost[i] * (rest % MOST + 1);
            }
            best = works >= floor ? Math.min(best, total) : best;
        }
        return best;
    }

    private static double down(double mtbf, double mttr) {
        return mttr / (mtbf + mttr);
    }

    private static String costs(int cost) {
        return String.format(Locale.ROOT, "costs %,d and", cost);
    }

    private static JsonNode solveOnTheCommandLine(Path file) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "org.redalloc.cli.Main",
                        "solve",
                        "--format",
                        "json",
                        file.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        JsonNode result = new JsonMapper().readTree(process.getInputStream());
        assertThat(process.waitFor()).isZero();
        return result;
    }

    @Test
    void aPastedTableBecomesAReport() throws Exception {
        try (WorkbenchPage page = new WorkbenchPage(browser.driver(), Optional.empty(), folder)) {
            page.paste("""
                    Assembly\tPart\tMTBF (h)\tMTTR (h)\tUnit price\tLead time
                    pumps\tP-100\t9000\t48\t1200\t4 weeks
                    fans\tF-20\t5000\t8\tTBD\tin stock
                    Total\t\t\t\t1200\t
                    """).settle();
            page.choose("Measure", "availability")
                    .settle()
                    .fill("Floor", "99.99%")
                    .settle();
            assertThat(page.text("#table .cell.error")).isEqualTo("TBD");
            assertThat(page.text("#table .cell.skipped")).isEqualTo("Total 1200");
            assertThat(page.text("#status")).isEqualTo("1 thing to mend");

            page.press("Cell E3").type("640\n").settle();
            double[] failure = {down(9000, 48), down(5000, 8)};
            int cost = cheapest(0.9999, failure, new int[] {1200, 640});
            assertThat(page.text("#status")).isEqualTo("optimal, proven");
            assertThat(page.text(".answer")).contains(costs(cost));
            assertThat(page.text("[data-part=diagram]")).contains("2 x P-100");
            assertThat(page.text("[data-part=advice]")).contains("The weakest subsystem is pumps");

            page.click("#keep")
                    .choose("Point of the frontier", "Cost 1,840")
                    .press("Keep this point")
                    .settle();
            page.fill("Floor", "99.9999%")
                    .settle()
                    .click("#keep")
                    .press("Compare")
                    .settle()
                    .reload()
                    .press("Compare");
            int dearer = cheapest(0.999999, failure, new int[] {1200, 640});
            assertThat(page.text("#kept"))
                    .contains(
                            String.format(
                                    Locale.ROOT,
                                    "Cost %,d 1,840 %,d Over the cheapest + %,d the cheapest + %,d",
                                    cost,
                                    dearer,
                                    cost - 1840,
                                    dearer - 1840),
                            "Status optimal picked, misses the floor optimal");

            page.click("[aria-label='Back to its study: Design 1']")
                    .settle()
                    .press("More")
                    .fill("Author", "Plant engineering")
                    .settle();
            page.click("#save").control("a").type("skid\n").settle().click("#report");
            byte[] saved = Files.readAllBytes(folder.resolve("skid.yaml"));
            assertThat(page.downloaded("skid-report.html"))
                    .content()
                    .contains(
                            costs(cost),
                            "Plant engineering",
                            "Approved by",
                            "changed in the workbench",
                            HexFormat.of()
                                    .formatHex(
                                            MessageDigest.getInstance("SHA-256").digest(saved)));
            page.press("Compare").click("[aria-label='Report: Design 2']");
            assertThat(page.downloaded("skid-Design-2-report.html"))
                    .content()
                    .contains("It does not meet the constraints");
            page.click("#sheet");
            ProblemFile file = ProblemFile.read(folder.resolve("skid.yaml"));
            assertThat(Evaluator.of(file.problem())
                            .evaluate(file.readDesign(page.downloaded("skid-design.xlsx")))
                            .cost())
                    .isEqualByComparingTo("" + cost);
        }
    }

    private static byte[] workbook() throws IOException {
        QuietLogging.ensure();
        try (XSSFWorkbook book = new XSSFWorkbook()) {
            fill(book.createSheet("Old"), "subsystem|component|reliability|cost", "x|y|0.5|1");
            fill(
                    book.createSheet("Skid"),
                    "Bill of the dosing skid",
                    "Assembly|Part|Life|Price|List price|Qty",
                    "pump|head|20|300|999|1",
                    "pump|motor|40|100|999|2",
                    "pump|spare seal|1|5|999|1",
                    "meter|probe|10|50|999|1");
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            book.write(bytes);
            return bytes.toByteArray();
        }
    }

    private static void fill(Sheet sheet, String... rows) {
        for (String line : rows) {
            org.apache.poi.ss.usermodel.Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
            for (String text : line.split("\\|", -1)) {
                org.apache.poi.ss.usermodel.Cell cell = row.createCell(row.getPhysicalNumberOfCells());
                if (text.matches("[\\d.]+")) {
                    cell.setCellValue(Double.parseDouble(text));
                } else {
                    cell.setCellValue(text);
                }
            }
        }
    }

    @Test
    void theReadingOfAWorkbookIsCorrectedByClicking() throws Exception {
        byte[] bytes = workbook();
        Path file = Files.write(folder.resolve("skid.xlsx"), bytes);
        try (WorkbenchPage page = new WorkbenchPage(browser.driver(), Optional.of(file), folder)) {
            page.settle()
                    .fill("Floor", "99%")
                    .settle()
                    .fill("Mission time", "1 year")
                    .settle()
                    .choose("Sheet", "Skid")
                    .settle();
            assertThat(List.of(
                            page.value("Column A"),
                            page.value("Column C"),
                            page.value("Column D"),
                            page.value("Column E")))
                    .containsExactly("subsystem", "ignore", "cost", "ignore");
            assertThat(page.text("#remarks"))
                    .contains("the header needs a column")
                    .doesNotContain("--");

            page.choose("Column C", "MTBF")
                    .settle()
                    .choose("Unit of column C", "years")
                    .settle();
            page.choose("Sheet", "Old").settle().choose("Sheet", "Skid").settle();
            assertThat(page.value("Column C")).isEqualTo("mtbf");
            page.click("#remarks").press("parts of one unit").settle();
            assertThat(page.value("Column F")).isEqualTo("quantity");
            page.click("#save").type("\n").settle();
            assertThat(folder.resolve("skid.yaml"))
                    .content()
                    .contains("parts: skid.xlsx", "sheet: Skid", "Life: mtbf (years)", "rows: parts");

            page.tick(4).settle();
            int cost = cheapest(
                    0.99, new double[] {1 - Math.exp(-1.0 / 20 - 2.0 / 40), 1 - Math.exp(-1.0 / 10)}, new int[] {500, 50
                    });
            assertThat(page.text(".answer")).contains(costs(cost));
            assertThat(page.text("#table .cell.skipped")).contains("spare seal");

            page.control("s").settle();
            assertThat(page.text("#toast")).contains("needs no table", "not read: List price");
            assertThat(page.errors()).isEmpty();
            assertThat(file).hasBinaryContent(bytes);
            Files.delete(file);
            assertThat(solveOnTheCommandLine(folder.resolve("skid.yaml"))
                            .at("/resources/cost")
                            .asInt())
                    .isEqualTo(cost);
        }
    }

    @Test
    void twoRegionsAreBuiltSavedAndSolvedOnTheCommandLine() throws Exception {
        try (WorkbenchPage page = new WorkbenchPage(browser.driver(), Optional.empty(), folder)) {
            page.press("Blank study")
                    .settle()
                    .choose("Measure", "availability")
                    .settle()
                    .fill("Floor", "99.999%")
                    .settle();
            page.cell("components", 0, 0)
                    .type("dns\tglobal\t150\t\t\t87600 h\t0.5 h\t1\nsite\tlinks\t600\t\t\t17520 h\t4 h\t1\n");
            page.paste("web\tserver\t70\t\t\t2000 h\t5 h\r\ndb\tnode\t520\t\t\t6000 h\t2 h\r\n")
                    .settle();
            assertThat(page.text("#status")).isEqualTo("infeasible");
            assertThat(page.text("[data-part=answer]")).contains("Most of the risk left is in site");

            page.press("Structure")
                    .press("site")
                    .press("web")
                    .press("db")
                    .press("Copies")
                    .settle()
                    .fill("Name of block 1", "region")
                    .settle();
            page.press("Subsystems").cell("rules", 2, 0).type("front end\n").settle();
            assertThat(page.text("[data-part=diagram]")).contains("region: 2 copies, 1 must work", "front end");

            int cost = Integer.MAX_VALUE;
            double availability = 0;
            for (int code = 0; code < 3 * MOST * MOST; code++) {
                int regions = code % 3 + 1;
                int servers = code / 3 % MOST + 1;
                int nodes = code / 3 / MOST + 1;
                double region = (1 - down(17_520, 4))
                        * (1 - Math.pow(down(2000, 5), servers))
                        * (1 - Math.pow(down(6000, 2), nodes));
                double whole = (1 - down(87_600, 0.5)) * (1 - Math.pow(1 - region, regions));
                int total = 150 + regions * (600 + 70 * servers + 520 * nodes);
                if (whole >= 0.99999 && total < cost) {
                    cost = total;
                    availability = whole;
                }
            }
            assertThat(page.text(".answer")).contains(costs(cost));

            page.click("#save").control("a").type("regions\n").settle();
            assertThat(page.text("header")).contains("regions.yaml").doesNotContain("not saved");
            assertThat(page.errors()).isEmpty();
            JsonNode result = solveOnTheCommandLine(folder.resolve("regions.yaml"));
            assertThat(result.at("/status").asString()).isEqualTo("optimal");
            assertThat(result.at("/copies/region").asInt()).isEqualTo(2);
            assertThat(result.at("/resources/cost").asInt()).isEqualTo(cost);
            assertThat(result.at("/availability").asDouble()).isCloseTo(availability, within(1e-12));
        }
    }
}
