package org.redalloc.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.redalloc.io.ProblemFile;
import org.redalloc.model.Problem;
import org.redalloc.solver.Solver;

/** What the page promises while a parts table is corrected, changed and saved, in a real browser. */
class TableEditingTest extends PageFixture {
    @Test
    void theStructureAndTheRulesFollowATableAsItIsEdited() throws IOException {
        Files.writeString(
                folder.resolve("parts.csv"),
                "subsystem,component,reliability,count,Price,Price\na,A,0.9,1,5,1\nb,B,0.8,1,5,1\n");
        try (WorkbenchPage page = open(
                "parts: parts.csv\nminReliability: 0.1\nstructure: {parallel: [a, b]}\nsubsystems: [{name: a, crews: 1}]\n")) {
            page.settle().choose("Column E", "not read").settle();
            page.cell("table", 1, 1)
                    .type("first\n")
                    .settle()
                    .cell("table", 3, 1)
                    .paste("c\tC\t0.5\t1\t5\t1")
                    .settle();
            assertThat(page.text(".answer")).contains("costs 3 ", reliability(0.98 * 0.5));
            assertThat(page.study()).contains("{name: first, crews: 1}");
            page.click("#keep")
                    .tick(2)
                    .settle()
                    .press("Structure")
                    .click(".chip.error")
                    .press("Remove")
                    .settle();
            assertThat(page.text(".answer")).contains(reliability(0.9 * 0.5));
            assertThat(page.click("#keep").settle().press("Compare").text("#kept"))
                    .contains("Inputs that differ", "b › B › reliability 0.8");
            page.drop("parts.csv", "subsystem,component,reliability,count,Price\nfirst,A,0.9,1,5\nc,C,0.5,1,5\n")
                    .settle();
            assertThat(page.press("forget it").settle().text(".answer")).contains("costs 10 ");
        }
    }

    @Test
    void aRowThatIsTickedOffLeavesItsRulesAndALimitCanBeLifted() throws IOException {
        try (WorkbenchPage page = open(FOUR)) {
            page.settle()
                    .drop(
                            "parts.csv",
                            "subsystem,component,reliability,cost,required,Mass (kg)\npumps,A,0.9,1,2,1\n,B,0.8,5,,1\n")
                    .settle()
                    .fill("Floor", "0.85")
                    .settle()
                    .tick(1)
                    .settle();
            String twoOfThree = reliability(3 * 0.8 * 0.8 - 2 * 0.8 * 0.8 * 0.8);
            assertThat(page.text(".answer")).contains("costs 15 ", twoOfThree);

            page.choose("Column F", "a resource to limit")
                    .settle()
                    .click("label[for=limit-mass]")
                    .type("2\n")
                    .settle();
            assertThat(page.text("#status")).isEqualTo("infeasible");
            page.click("#limit-mass").control("a").type(Keys.DELETE + "\n").settle();
            assertThat(page.text(".answer")).contains("costs 15 ", twoOfThree);
        }
    }

    @Test
    void aSavedTableKeepsItsRepairTimesAndLosesNoColumnUnasked() throws IOException {
        Path saved = folder.resolve("parts.yaml");
        try (WorkbenchPage page = open(FOUR)) {
            page.settle()
                    .drop("parts.csv", "subsystem,component,mtbf,cost,mttr,crews,max\npumps,A,9000 h,1,24 h,1,7\n")
                    .settle()
                    .fill("Floor", "0.9")
                    .fill("Mission time", "1 year")
                    .settle();
            page.click("#save").type("\n").settle();
            assertThat(saved).content().contains("mttr: 24 h", "crews: 1", "max: 7");

            page.choose("Column G", "not read").settle().click("#save").settle();
            assertThat(page.text("#save-note")).endsWith("those: max.");
            assertThat(saved).content().contains("max: 7");
            page.type("\n").settle();
            assertThat(saved).content().contains("mttr: 24 h").doesNotContain("max: 7");
        }
    }

    @Test
    void aStudyAndItsTableOpenTogetherAndAChosenUnitOverrulesNoHeaderUnseen() throws IOException {
        Path table = Files.writeString(folder.resolve("parts.csv"), "subsystem,component,cost,MTBF (h)\na,A,1,87600\n");
        Path study = Files.writeString(
                folder.resolve("other.yaml"),
                "parts: parts.csv\nminReliability: 0.1\nmissionTime: 1 year\ncolumns: {MTBF: mtbf (years)}\n");
        try (WorkbenchPage page = open(FOUR)) {
            page.settle();
            browser.driver().findElement(By.id("chosen")).sendKeys(table + "\n" + study);
            page.await(() -> page.text("#remarks").contains("is read in years"));
            assertThat(page.press("MTBF (h) as").settle().text(".answer")).contains(reliability(Math.exp(-0.1)));
        }
    }

    @Test
    void doubtfulSeparatorsAreSettledByAClickAndARetypedPointIsWarnedOf() throws IOException {
        try (WorkbenchPage page = open(FOUR)) {
            page.settle()
                    .press("New or open")
                    .paste(
                            "subsystem\tcomponent\tcost\tmtbf (years)\na\tA\t$1,200\t20\nb\tB\t$2,500\t4,125\nc\tC\t$640\t10\n")
                    .settle()
                    .fill("Floor", "0.1")
                    .fill("Mission time", "1 year")
                    .settle();
            page.press("thousands").settle().press("decimals").settle();
            assertThat(page.text(".answer"))
                    .contains("costs $4,340 ", reliability(Math.exp(-1.0 / 20 - 1 / 4.125 - 1.0 / 10)));
            page.cell("table", 1, 4).type("5.125\n").settle();
            assertThat(page.text("#table .cell.warning")).isEqualTo("5.125");
            assertThat(page.text("#remarks")).contains("is read as 5125");
        }
    }

    @Test
    void aTableThatChangesOnDiskIsSaidToAndCanBeReadAgain() throws IOException {
        String header = "subsystem,component,reliability,cost\n";
        Path table = Files.writeString(folder.resolve("parts.csv"), header + "a,A,0.9,5\n");
        try (WorkbenchPage page = open("parts: parts.csv\nminReliability: 0.5\n")) {
            assertThat(page.settle().text("#changed")).isEmpty();
            Files.writeString(table, header + "a,A,0.9,7\n");
            page.run("dispatchEvent(new Event('focus'))");
            assertThat(page.press("Read it again").settle().text(".answer")).contains("costs 7 ");
            page.await(() -> page.text("#changed").isEmpty());
        }
    }

    @Test
    void pastedCellsCanBeRescuedOnceTheServerHasGone() throws IOException {
        try (WorkbenchPage page = open(FOUR)) {
            page.settle()
                    .press("New or open")
                    .paste("subsystem\tcomponent\treliability\tcost\n\na\tA\t0.9\t5\n")
                    .settle()
                    .fill("Floor", "0.95")
                    .settle()
                    .server
                    .close();
            page.press("Download the study").errors();
            page.downloaded("pasted");
            Problem rescued = ProblemFile.read(page.downloaded("pasted.yaml")).problem();
            assertThat(Solver.auto().solve(rescued).best().orElseThrow().cost()).isEqualByComparingTo("10");
        }
    }
}
