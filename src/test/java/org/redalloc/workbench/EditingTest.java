package org.redalloc.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.redalloc.bench.Generators;
import org.redalloc.io.ProblemFile;

/** What the page promises while a study is edited, in a real browser. */
class EditingTest extends PageFixture {
    @Test
    void subsystemsAreArrangedByPointing() throws IOException {
        try (WorkbenchPage page = open(FOUR)) {
            page.settle()
                    .press("Structure")
                    .press("a")
                    .press("b")
                    .press("Parallel")
                    .settle();
            assertThat(page.text(".answer")).contains(reliability(0.98 * 0.7 * 0.6));
            page.press("c")
                    .click("[aria-label='Move into group 1.1']")
                    .settle()
                    .choose("Kind of group 1.1", "Vote")
                    .settle();
            double twoOfThree = 0.9 * 0.8 + 0.9 * 0.7 + 0.8 * 0.7 - 2 * 0.9 * 0.8 * 0.7;
            assertThat(page.text(".answer")).contains(reliability(twoOfThree * 0.6));
            page.press("d")
                    .press("Copies")
                    .settle()
                    .fill("Fewest copies of d", "3")
                    .settle();
            assertThat(page.text(".answer")).contains(reliability(twoOfThree * (1 - Math.pow(0.4, 3))));
            page.press("Parts").cell("components", 2, 0).press("Delete rows").settle();
            assertThat(page.text(".answer")).contains(reliability(0.9 * 0.8 * (1 - Math.pow(0.4, 3))));
            page.press("Structure")
                    .click("[aria-label='Pick group 1.1']")
                    .press("d")
                    .press("Ungroup")
                    .settle();
            assertThat(page.study()).isEqualTo(FOUR.replaceFirst(".*name: c.*\n", ""));
            assertThat(page.errors()).isEmpty();
        }
    }

    @Test
    void pastedRowsInAnotherOrderLeaveRulesAndStructureWithTheirNames() throws IOException {
        String text =
                "structure: {series: [a, {parallel: [b, c]}, d]}\n" + FOUR.replace("name: b,", "name: b, maxUnits: 7,");
        try (WorkbenchPage page = open(text)) {
            page.settle().cell("components", 0, 0);
            page.paste(
                            "z\tZ\t1\t0.5\t\t\t1\nd\tD\t1\t0.6\t\t\t1\nc\tC\t1\t0.7\t\t\t1\nb\tB\t1\t0.8\t\t\t1\nA\tA\t1\t0.9\t\t\t1\n")
                    .settle();
            assertThat(page.text(".answer")).contains(reliability(0.5 * 0.6 * 0.94 * 0.9));
            assertThat(page.study())
                    .contains("{series: [a, {parallel: [b, c]}, d, z]}")
                    .containsPattern("name: b\\W+maxUnits: 7");

            assertThat(page.text("#components [tabulator-field='1'] .cell")).isEqualTo("Z D C B A");

            String before = page.study();
            page.press("Subsystems").cell("rules", 0, 0).paste("b\na\n").settle();
            assertThat(page.text("#toast")).contains("Nothing was changed");
            assertThat(page.study()).isEqualTo(before);

            page.press("Parts").cell("components", 3, 0).type("a\n").settle();
            assertThat(page.text("#remarks")).contains("b: has no parts left");
            page.press("Subsystems").cell("rules", 3, 0).press("Delete rows").settle();
            assertThat(page.text(".answer")).contains(reliability(0.5 * 0.6 * 0.7 * 0.98));
        }
    }

    @Test
    void noSubsystemFallsOutOfTheStructureOrIntoAVote() throws IOException {
        try (WorkbenchPage page = open(FOUR.replace("name: d,", "name: series,"))) {
            page.settle()
                    .press("Structure")
                    .press("b")
                    .press("c")
                    .press("Copies")
                    .settle()
                    .fill("Most copies of block 1", "1")
                    .settle();
            page.click("[aria-label='Pick group 1.2.1']").press("Ungroup").settle();
            assertThat(page.text(".answer")).contains(reliability(0.9 * 0.8 * 0.7 * 0.6));

            page.drop("vote.yaml", FOUR + "structure: {kOutOfN: {k: 1}}\n").settle();
            page.cell("components", 4, 0).paste("e\tE\t1\t0.5\t\t\t1").settle();
            assertThat(page.text(".answer")).contains(reliability((1 - 0.1 * 0.2 * 0.3 * 0.4) * 0.5));
        }
    }

    @Test
    void anEditKeepsWhatTheFormsDoNotShowAndUndoOutlivesAReload() throws IOException {
        String text = """
                # Two ways to the town.
                missionTime: 1 year   # one season
                minReliability: 0.5
                structure:
                  network:
                    source: east
                    sink: town
                    links:
                      - {from: east, to: town, subsystem: east}
                      - {from: east, to: town, subsystem: west}
                subsystems:
                  - name: east
                    coverage: 99%
                    components:
                      - {name: fan, mtbf: {from: 2 years, to: 4 years, step: 1 year}, max: 2, totals: {cost: 25 * x * n}}
                  - name: west
                    components:
                      - name: train   # as built
                        contains: [{name: pump, mtbf: 9000 h, cost: 12}]
                """;
        try (WorkbenchPage page = open(text)) {
            page.settle()
                    .fill("Mission time", "2 years")
                    .settle()
                    .cell("components", 0, 3)
                    .type("5\n")
                    .settle();
            assertThat(page.text("#toast")).contains("edited under Text");
            assertThat(page.text("#components [tabulator-field='2'] .cell")).isEqualTo("+ totals + parts");
            page.press("Subsystems")
                    .cell("rules", 0, 0)
                    .type("north\n")
                    .settle()
                    .cell("rules", 0, 0)
                    .choose("Add a column", "Coverage last")
                    .type("95%\n")
                    .settle();
            String changed = text.replace("1 year   #", "2 years   #")
                    .replace("subsystem: east", "subsystem: north")
                    .replace("name: east", "name: north")
                    .replace("coverage: 99%", "coverage: {each: 99%, last: 95%}");
            assertThat(page.study()).isEqualTo(changed);
            page.reload().control("z").control("z").control("z").settle();
            assertThat(page.study()).isEqualTo(text);
            page.control("y").control("y").control("y").settle();
            assertThat(page.study()).isEqualTo(changed);
        }
    }

    @Test
    void anOldResultIsMarkedAndALongSearchCanBeStoppedOrOvertaken() throws IOException {
        String hard = ProblemFile.toYaml(Generators.grid(5, 5));
        try (WorkbenchPage page = open(FOUR)) {
            page.settle().cell("components", 0, 3).type("high\n").settle();
            assertThat(page.text("#components .cell.error")).isEqualTo("high");
            assertThat(
                            page.run(
                                    "return document.querySelectorAll('#figures.stale > :not([inert]), #outputs .bar > :enabled:not([hidden])').length"))
                    .isEqualTo(0L);
            assertThat(page.text("#figures.stale [data-part=design]")).contains("1 x A");

            page.drop("grid.yaml", hard).await(() -> page.text("#progress").contains("best design so far"));
            page.click("#undo").click("#undo").settle();
            assertThat(page.text(".answer")).contains(reliability(0.9 * 0.8 * 0.7 * 0.6));
            page.await(() -> Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> thread.getName().equals("redalloc-search")));

            page.drop("grid.yaml", hard).await(() -> page.text("#progress").contains("best design so far"));
            page.press("Stop").settle();
            assertThat(page.text("#status")).isEqualTo("feasible, not proven");
            assertThat(page.text("[data-part=answer]")).contains("The best design found", "interrupted");
        }
    }

    @Test
    void typingAListOverwritesNoRowAndDeleteMergesNoSubsystem() throws IOException {
        try (WorkbenchPage page = open("minReliability: 0.1\nsubsystems: []\n")) {
            page.settle().press("Close").cell("components", 0, 0);
            for (String row : List.of("a\tA\t1\t0.9", "b\tB\t2\t0.8", "a\tA2\t4\t0.5", "c\tC\t8\t0.7")) {
                page.type(row + "\n").settle();
            }
            assertThat(page.text(".answer")).contains("costs 11 ", reliability(0.9 * 0.8 * 0.7));
            String before = page.study();
            page.cell("components", 3, 0).type(Keys.DELETE.toString()).settle();
            assertThat(page.text("#toast")).contains("Delete rows");
            assertThat(page.study()).isEqualTo(before);

            page.cell("components", 3, 2).type("16").click("#keep");
            page.await(() -> page.text("#kept-tab").equals("Compare (1)"));
            assertThat(page.press("Compare").text("#kept")).contains("Cost 19 ");
        }
    }

    @Test
    void theKeysWorkAsInASpreadsheet() throws IOException {
        try (WorkbenchPage page = open("minReliability: 0.1\nsubsystems: []\n")) {
            page.settle().press("Close").cell("components", 0, 0);
            page.type("a\tA\t1\t0.9\t\t\t\t1\t")
                    .settle()
                    .type("b\tB\t2\t0.8\t\n")
                    .settle();
            page.type("c" + Keys.RIGHT + "C" + Keys.RIGHT + "4" + Keys.RIGHT + "0.7\n")
                    .settle();
            page.cell("components", 3, 0)
                    .paste("a\tA2\t9\t0.5")
                    .settle()
                    .type("\t\t8\n")
                    .settle();
            assertThat(page.text("#components [tabulator-field='2'] .cell")).isEqualTo("1 8 2 4");
            assertThat(page.text(".answer")).contains("costs 7 ", reliability(0.9 * 0.8 * 0.7));

            page.cell("components", 1, 2)
                    .control("x")
                    .settle()
                    .cell("components", 3, 2)
                    .control("v")
                    .settle();
            assertThat(page.text("#components [tabulator-field='2'] .cell")).isEqualTo("1 2 8");
        }
    }

    @Test
    void namesStayText() throws IOException {
        String markup = "<img src=x onerror=alert(1)><b>";
        try (WorkbenchPage page = open(FOUR.replace("name: a,", "name: '" + markup + "',")
                .replace("name: b,", "name: __proto__,")
                .replace(", count: 1", ""))) {
            page.settle()
                    .click("#keep")
                    .press("Structure")
                    .press("__proto__")
                    .press("Copies")
                    .settle()
                    .press("Compare");
            assertThat(page.study()).contains("__proto__: {min: 1, max: 3, required: 1}");
            assertThat(page.text("#kept")).contains(markup);
            assertThat(page.text("#structure")).contains(markup);
            page.drop(
                            markup + ".csv",
                            "subsystem,component,reliability,cost," + markup + "\n" + markup + "," + markup + ",0.9,"
                                    + markup + ",1\n")
                    .settle();
            assertThat(page.text("#remarks")).contains("but is '" + markup, "unused columns: '" + markup);
            assertThat(page.run("return document.querySelectorAll('img, b').length"))
                    .isEqualTo(0L);
            assertThat(page.errors()).isEmpty();

            page.run(
                    "document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }))");
            assertThat(page.run("return window.ran")).isNull();
            assertThat(page.errors()).singleElement().asString().contains("Content Security Policy");
        }
    }

    @Test
    void aServerThatHasGoneIsSaidToBe() throws IOException {
        try (WorkbenchPage page = open(FOUR)) {
            page.settle().server.close();
            page.await(() -> page.text("#gone").contains("no longer running"));
            assertThat(page.text("#status")).isEqualTo("out of date");
            assertThat(page.study()).isEqualTo(FOUR);
        }
    }
}
