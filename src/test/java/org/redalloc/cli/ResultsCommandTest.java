package org.redalloc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.cli.CommandLineTest.run;
import static org.redalloc.testing.Tolerances.assertClose;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.cli.CommandLineTest.Run;
import org.redalloc.internal.Deadline;
import tools.jackson.databind.JsonNode;

/** What the commands say under each measure, what they leave out, and the files that they write. */
class ResultsCommandTest {
    private static final String STANDBY = """
            name: "=plant\\tA"
            minAvailability: 99%
            missionTime: 1 year
            subsystems:
              - name: pumps
                redundancy: cold
                switch: {cost: 5}
                components: [{name: 1-2, mtbf: 100 h, mttr: 10 h, cost: 20, uses: {weight: 1.5}, count: 2}]
              - {name: tank, components: [{name: _x0041_, mtbf: 9990 h, mttr: 10 h, cost: 3, count: 1}]}
            """;

    private static final String UNTIMED = """
            minReliability: 0.9
            subsystems:
              - {name: pair, components: [{name: A, mtbf: 3000 h, cost: 2, count: 2}]}
            """;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("p.yaml"), text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"solve", "evaluate", "advise", "compare", "frontier", "sweep --vary pumps.1-2.mttr=30min,1d"})
    void availabilityIsNeverCalledReliability(String command) throws IOException {
        Path file = file(STANDBY);
        assertThat(run(command + " --format json", file).out())
                .contains("\"unavailability\"")
                .doesNotContain("reliab");
        assertThat(run(command + " --format csv", file).out()).doesNotContain("reliab", "\t");
        assertThat(run(command, file).out())
                .contains("availability")
                .containsPattern("down(time per| .* a) year")
                .doesNotContain("reliab");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "compare"})
    void eachMeasureHasItsOwnColumns(String command) throws IOException {
        List<String> lines = run(command + " --format csv instances/series-parallel.yaml", file(STANDBY))
                .out()
                .lines()
                .toList();
        assertThat(lines.get(0)).contains("weight,reliability,unreliability,availability,unavailability");
        assertThat(lines.get(1)).containsPattern(",0\\.9209\\d+,0\\.0790\\d+,,,");
        assertThat(lines.get(2)).containsPattern(",3,,,0\\.994\\d+,0\\.005\\d+,");
    }

    @Test
    void evaluateGivesOutagesCutsAndSinglePoints() throws IOException {
        JsonNode result = run("evaluate --format json --cuts 1", file(STANDBY)).json();
        // The pair is a birth and death chain with weights 1, 0.1 and 0.005, and leaves its last state at rate 0.2.
        double pumpsDown = 0.005 / 1.105;
        assertClose(result.get("failureFrequency").asDouble(), 0.2 * pumpsDown * 0.999 + 1e-4 * (1 - pumpsDown), 1e-10);
        assertThat(result.get("cuts").size()).isOne();
        assertThat(result.at("/cuts/0/subsystems/0").asString()).isEqualTo("pumps");
        assertClose(result.at("/cuts/0/chance").asDouble(), pumpsDown, 1e-10);
        assertThat(result.get("singlePoints").toString()).isEqualTo("[\"tank\"]");
        assertThat(result.get("timeUnit").asString()).isEqualTo("h");
    }

    @Test
    void withoutAMissionTimeEvaluateClaimsNothingThatNeedsOne() throws IOException {
        Path file = file(UNTIMED);
        JsonNode result = run("evaluate --format json --at 0.5y", file).json();
        assertClose(result.get("mttf").asDouble(), 4500, 1e-8);
        assertClose(result.at("/curve/0/unreliability").asDouble(), Math.pow(Math.expm1(-4380 / 3000.0), 2), 1e-12);
        assertThat(result.at("/resources/cost").asInt()).isEqualTo(4);
        assertThat(List.of("/reliability", "/design/0/reliability", "/feasible", "/cuts"))
                .allMatch(field -> result.at(field).isNull());
        assertThat(run("evaluate", file).out())
                .contains("the floor is not checked")
                .doesNotContain("reliability");
        assertThat(run("evaluate --format csv", file).out())
                .isEqualTo(
                        "subsystem,redundancy,units,cost,reliability,birnbaum,criticality\npair,active,2 x A,4,,,\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "evaluate --at 10",
                "advise",
                "compare",
                "frontier --loss 100",
                "sweep --threads 1 --vary pair.A.cost=1,2"
            })
    void aDeadlineAtAnyMomentGivesAResultOrAPlainError(String command) throws IOException {
        Path file = file(UNTIMED.replace("name: pair,", "name: pair, redundancy: cold,") + "missionTime: 100");
        int stopped = 0;
        for (int polls = 0; polls < 100_000; polls += 1 + polls / 2) {
            AtomicInteger left = new AtomicInteger(polls);
            Run run = Deadline.within(() -> left.decrementAndGet() < 0, () -> run(command, file));
            assertThat(run.code()).as(run.err()).isIn(Main.OK, Main.UNKNOWN);
            if (left.get() >= 0) {
                break;
            }
            stopped++;
        }
        assertThat(stopped).isPositive();
    }

    @Test
    void aSideFigureThatIsStoppedIsLeftOutWithANote() throws IOException {
        Path file =
                file(UNTIMED + "  - {name: more, components: [{name: A, mtbf: 5000 h, count: 1}]}\nmissionTime: 100");
        AtomicInteger polls = new AtomicInteger();
        Deadline.within(() -> polls.incrementAndGet() < 0, () -> run("evaluate", file));
        // The mean time to failure comes last, and polls all through its integral.
        JsonNode result = Deadline.within(() -> polls.decrementAndGet() < 10, () -> run("evaluate --format json", file))
                .json();
        assertThat(result.get("mttf").isNull()).isTrue();
        assertThat(result.get("notes").toString()).contains("Left out: the MTTF");
        assertThat(result.get("cuts").size()).isEqualTo(2);
    }

    @Test
    void calcKeepsToATimeLimit() {
        Run late = run("calc consecutive --k 3 --n 600 --polynomial --time-limit 1e-6");
        assertThat(late.code()).isEqualTo(Main.UNKNOWN);
        assertThat(late.err()).isEqualTo("error: the time limit was reached before there was a result\n");
        assertThat(run("calc consecutive --k 2 --n 2 --p 0.9 --time-limit 600").out())
                .contains("0.99");
        assertThat(run("calc consecutive --k 0 --n 2 --p 0.9 --time-limit 600").code())
                .isEqualTo(Main.BAD_INPUT);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solve|r.JSON|{\"format\"",
                "solve|r.Csv|problem,status",
                "frontier|r.XLSX|PK",
                "solve --format text|r.csv|=plant"
            })
    void theNameOfTheOutputPicksItsFormat(String command, String name, String start) throws IOException {
        run(command, file(STANDBY), "-o", folder.resolve(name));
        assertThat(folder.resolve(name)).content(StandardCharsets.ISO_8859_1).startsWith(start);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "evaluate"})
    void theSpreadsheetHasARowForEachComponentAndSwitch(String command) throws IOException {
        Path file = file(STANDBY);
        assertThat(run(command + " --spreadsheet -", file).out()).isEqualTo("""
                problem,rank,subsystem,redundancy,component,count,cost each,cost,weight each,weight
                '=plant\\u0009A,1,pumps,cold,1-2,2,20,40,1.5,3
                '=plant\\u0009A,1,pumps,cold,(switch),1,5,5,0,0
                '=plant\\u0009A,1,tank,active,_x0041_,1,3,3,0,0
                """);
        for (String option : List.of("--spreadsheet", "-o")) {
            run(command, file, option, folder.resolve("d.xlsx"));
            try (ReadableWorkbook book =
                    new ReadableWorkbook(folder.resolve("d.xlsx").toFile())) {
                List<Row> rows = book.getFirstSheet().read();
                assertThat(rows).hasSize(4);
                assertThat(rows.get(1).getCell(0).getType()).isEqualTo(CellType.STRING);
                assertThat(rows.get(1).getCellText(0)).isEqualTo("=plant\\u0009A");
                assertThat(rows.get(1).getCell(7).asNumber()).isEqualByComparingTo("40");
            }
        }
    }

    @Test
    void aSpreadsheetNeverReplacesAnInput() throws IOException {
        Path table =
                Files.writeString(folder.resolve("t.csv"), "subsystem,component,reliability,cost,count\na,A,0.9,1,1\n");
        String before = Files.readString(table);
        Path other = Files.writeString(folder.resolve("other.yaml"), STANDBY);
        assertThat(run("solve", other, file("parts: t.csv"), "--spreadsheet", table)
                        .err())
                .contains("it is an input");
        assertThat(run("evaluate", table, "--spreadsheet", table).code()).isEqualTo(Main.BAD_INPUT);
        assertThat(table).hasContent(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve",
                "evaluate",
                "advise",
                "compare",
                "frontier",
                "sweep --vary tank._x0041_.cost=1",
                "export"
            })
    void aDashReadsStandardInput(String command) throws IOException {
        InputStream before = System.in;
        try {
            System.setIn(new ByteArrayInputStream(STANDBY.getBytes(StandardCharsets.UTF_8)));
            assertThat(run(command + " -").out())
                    .isNotEmpty()
                    .isEqualTo(run(command, file(STANDBY)).out());
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void downtimeIsPricedOverTheMissionTime() throws IOException {
        Path file = file(STANDBY);
        JsonNode result =
                run("frontier --format json --downtime-cost 48/d", file).json();
        assertClose(
                result.at("/points/0/expectedCost").asDouble(),
                48 + 2 * 8760 * result.at("/points/0/unavailability").asDouble(),
                1e-12);
        assertThat(result.get("best").isInt() && result.get("bestProven").asBoolean())
                .isTrue();
        assertThat(run("frontier --loss 5", file).err())
                .startsWith("error: --loss")
                .contains("--downtime-cost");
    }

    /** The data and these costs are from memory of the literature, and were not read in a source. */
    @ParameterizedTest
    @CsvSource({
        "4, 0.9, 5.423",
        "4, 0.96, 7.009",
        "4, 0.99, 8.18",
        "5, 0.975, 12.855",
        "5, 0.98, 14.77",
        "5, 0.99, 15.87"
    })
    void theLevitinInstancesCostWhatTheirCommentsSay(int size, String floor, String cost) {
        Path file = Path.of("instances/levitin-" + size + ".yaml");
        assertThat(file).content().contains(cost);
        assertThat(run("solve --format json --min-availability", floor, file).out())
                .contains("\"optimal\"", "\"cost\":" + cost + "}");
    }

    /** With runs of one, the line fails at its first bad unit, so the waiting time is geometric. */
    @Test
    void theWaitingTimeOfADualModeLineIsGeometricForRunsOfOne() {
        String line = "calc dual-mode --k-open 1 --k-short 1 --n 3 --open 0.1 --short 0.2 --waiting-time";
        JsonNode result = run(line + " --format json").json();
        for (int unit = 0; unit < 3; unit++) {
            assertClose(result.at("/waitingTime/" + unit).asDouble(), 0.3 * Math.pow(0.7, unit), 1e-12);
        }
        assertThat(run(line + " --format csv").out()).contains("fails at unit 3,0.147");
    }

    @Test
    void aPaperHasTheSameCellsInJsonAndCsv() {
        JsonNode row = run("reproduce oh --format json").json().at("/sections/1/rows/0");
        assertThat(row.get("computed").asString()).isEqualTo("2p^3 - p^4");
        assertThat(run("reproduce oh --format csv").out()).contains(",1,computed,2p^3 - p^4");
    }

    @Test
    void theShippedSolutionsAreWhatReproduceWrites() throws IOException {
        assertThat(run("reproduce --into", folder).code()).isZero();
        assertThat(folder.resolve("fyffe.txt")).hasSameTextualContentAs(Path.of("solutions/fyffe.txt"));
    }

    @Test
    void theSchemaIsJsonThatDescribesAComponent() {
        assertThat(run("schema").json().at("/definitions/component/properties").propertyNames())
                .contains("mtbf", "cost");
    }

    @Test
    void aLeastExpectedCostWithinARangeIsNotCalledProven() {
        assertThat(run("frontier instances/series-parallel.yaml --loss 2000 --max-cost 20")
                        .out())
                .containsIgnoringWhitespaces("It is not proven least, because the range of costs leaves designs out.");
    }

    @Test
    void aRunnerUpOfALargeDesignIsGivenByItsChanges() {
        JsonNode top =
                run("solve instances/fyffe.yaml --top 2 --format json").json().get("top");
        String line = run("solve instances/fyffe.yaml --top 2").out().replaceAll("(?s).*as 1, but", "");
        for (int i = 0; i < 14; i++) {
            assertThat(line.contains(" s" + (i + 1) + ":"))
                    .isNotEqualTo(top.at("/0/design/" + i + "/units").equals(top.at("/1/design/" + i + "/units")));
        }
    }

    @Test
    void aShareOfALoadCurveIsNotSweptInPercent() {
        assertThat(run("sweep instances/levitin-4.yaml --vary demand.2.share=5%")
                        .err())
                .contains("must be a plain number");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "commonCause: {sameType: -1, acrossTypes: 0.05}, components: [{name: A, reliability: 0.9}]",
                "components: [{name: A, reliability: 0.9, count: 0, max: 2}]"
            })
    void oneMistakeGivesOneError(String keys) throws IOException {
        assertThat(run("solve", file("{minReliability: 0.5, subsystems: [{name: s, " + keys + "}]}"))
                        .err())
                .hasLineCount(1);
    }

    /** The cheapest design has as many units as the demand takes, since they hardly ever fail. */
    @Test
    void theDemandOptionTakesThePlaceOfTheFilesOwn() throws IOException {
        Path file = file("""
                minReliability: 0.9
                demand: 10 kW
                subsystems: [{name: s, components: [{name: A, reliability: 0.999, capacity: 10 kW, cost: 1}]}]
                """);
        assertThat(run("solve --format json --demand 35kW", file)
                        .json()
                        .at("/resources/cost")
                        .asInt())
                .isEqualTo(4);
    }
}
