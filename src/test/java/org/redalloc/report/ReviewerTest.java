package org.redalloc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.redalloc.report.Browser.PHONE;
import static org.redalloc.report.Browser.WIDE;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.io.ProblemFile;
import org.redalloc.io.internal.problem.Reading;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.report.internal.page.Origin;
import org.redalloc.report.internal.page.Page;
import org.redalloc.report.internal.page.Subject;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;

/** Reads a report as a reviewer would, who has the inputs beside it. */
class ReviewerTest {
    private static final String STATION = """
            name: Station "7"
            about: {author: <i>A. Okafor, revision: B, date: 2031-03-04, notes: "For tender.\\nPrices of March."}
            missionTime: 5 years
            minAvailability: 99.9%
            limits: {mass: 4500 kg}
            subsystems:
            - name: pumps 2000
              redundancy: cold
              demand: 1200
              commonCause: 2%
              switch: {onDemand: 99.5%, mttr: 30 min, cost: 350.5, uses: {mass: 8}}
              components:
              - {name: P 1200, mtbf: 2 years, mttr: 2 days, capacity: 1200 m3/h, cost: £12000, uses: {mass: 900}, max: 4, source: Maker's sheet}
            - name: control
              components:
              - name: cabinet
                max: 1
                contains:
                - {name: PLC, fit: 2500, mttr: 6 h, cost: 850, source: Field returns}
                - {name: supply, mtbf: 1111111 h, mttr: 1 h, cost: 150}
            """;

    @RegisterExtension
    final Browser browser = new Browser();

    private static String html(String name, String text) {
        ProblemFile file = ProblemFile.parse(Path.of(name), text);
        Origin origin = new Origin(List.of(), List.of(), file.warnings(), Reading.of(file));
        return Page.html(List.of(Subject.solved(Solver.auto().solve(file.problem()), origin)), SolveOptions.defaults());
    }

    private void open(int width, String yaml) {
        browser.open(width, html("plant.yaml", yaml));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.9   | mixing: true                | count: 2                | max: 0   | fixed design
            0.999 | mixing: true                | count: 2                | max: 0   | fixed design, not feasible
            0.9   | minUnits: 3, maxUnits: 3    | min: 0                  | count: 1 | fixed design
            0.9   | mixing: false               | count: 2                | max: 3   | fixed design
            0.9   | minUnits: 2                 | totals: {cost: [1, 2]}  | max: 0   | fixed design
            0.9   | minUnits: 2, maxUnits: 2    | min: 0                  | min: 0   | optimal
            0.9   | redundancy: [active, cold]  | count: 2                | max: 0   | optimal
            """)
    void aDesignIsTheCheapestOnlyIfThereWasAChoice(double floor, String rules, String a, String b, String status) {
        open(WIDE, """
                minReliability: %s
                missionTime: 1
                subsystems:
                - {name: s, %s, components: [{name: A, reliability: 0.9, cost: 1, %s}, {name: B, reliability: 0.8, cost: 1, %s}]}
                """.formatted(floor, rules, a, b));
        assertThat(browser.text(".status")).isEqualTo(status);
        assertThat(browser.text(".answer"))
                .startsWith(status.equals("optimal") ? "The cheapest" : "The inputs fix the design");
        assertThat(browser.text("body")).doesNotContain("closest");
    }

    @Test
    void amountsHaveTheirUnitsAndSeparatorsAndNamesAreLeftAlone() {
        open(WIDE, STATION);
        assertThat(browser.text(".answer")).contains("costs £25,350.50", "The inputs fix the units of control.");
        assertThat(browser.text(".design thead")).contains("Cost (£) Mass (kg)");
        assertThat(browser.text(".totals")).contains("mass (kg) 1,808 at most 4,500");
        assertThat(browser.text(".inputs dl")).contains("mass at most 4,500 kg");
        assertThat(browser.text(".rules")).contains("capacity 1,200 m3/h", "cost £350.50, mass 8 kg");
        assertThat(browser.text(".components")).contains("Cost (£) Mass (kg)", "1,200 m3/h 12,000 900");
        assertThat(browser.text(".diagram text")).contains("capacity 2,400 m3/h", "demand 1,200 m3/h");
        assertThat(browser.text(".advice")).contains("P 1200 in pumps 2000: for a cost of £12,000");
        assertThat(browser.text("body")).doesNotContain("P 1,200", "pumps 2,000");
        assertThat(browser.run("return chart('frontier').options.scales.x.title.text"))
                .isEqualTo("Cost (£)");
        assertThat(browser.run("return shown('.picked select')[0].value"))
                .asString()
                .startsWith("Cost £25,350.50");
    }

    @Test
    void inputsAreAsTyped() {
        open(WIDE, STATION);
        assertThat(browser.text(".inputs dl")).contains("5 years (43,800 h)", "at least 99.9% (0.999)");
        assertThat(browser.text(".rules")).contains("99.5% on demand, MTTR 30 min", "2%");
        assertThat(browser.text(".components")).contains("MTBF 2 years 5.70776e-5 2 days");
        assertThat(browser.text(".trains")).contains("failure rate 2,500 FIT 2.5e-6 6 h", "MTBF 1,111,111 h");
        assertThat(browser.text(".diagram text")).contains("switch 99.5%", "beta 2%");
    }

    @Test
    void aProgramsInputsKeepAllTheirDigits() {
        browser.open(
                WIDE,
                Problem.named("built")
                        .missionTime(12345.6789)
                        .subsystem(Subsystem.named("s")
                                .maxUnits(1)
                                .component(Component.named("A").mtbf(1_111_111).cost(1))
                                .component(Component.named("B")
                                        .failureRate(1.23456789e-5)
                                        .cost(1)))
                        .build());
        assertThat(browser.text(".components")).contains("MTBF 1,111,111", "failure rate 1.23456789e-5");
        assertThat(browser.text(".answer")).contains("12,345.6789 time units");
    }

    @Test
    void aTableSaysThatItsRowsWereAlternatives() {
        browser.open(
                WIDE,
                html(
                        "parts.csv",
                        "Subsystem,Component,Reliability,Cost,Max units\ntrain,pump,0.9,9,1\ntrain,valve,0.99,1,1\n"));
        assertThat(browser.text(".note")).contains("taken for alternatives", "'pump'", "--rows parts");
    }

    @Test
    void thePageAndItsSignaturesSayWhoWhenWhatAndFromWhere() {
        open(WIDE, STATION);
        String about = "Author <i>A. Okafor Revision B Date 2031-03-04";
        assertThat(browser.text(".about")).isEqualTo(about);
        assertThat(browser.texts(".remark")).containsExactly("For tender.", "Prices of March.");
        assertThat(browser.texts(".sources tbody tr"))
                .containsExactly(
                        "pumps 2000 P 1200 Maker's sheet",
                        "control cabinet PLC Field returns",
                        "control cabinet supply (not given)");
        browser.show("print", 688);
        assertThat(browser.text(".signatures"))
                .contains("Station \"7\" (optimal)", about, browser.text(".answer"), "Approved by");
        assertThat(browser.run("return getComputedStyle(shown('footer')[0]).breakInside"))
                .isEqualTo("avoid");
    }

    @Test
    void withoutAnAuthorThereIsAPlaceForOneAndNoClockIsRead() {
        String yaml = "subsystems: [{name: s, maxUnits: 2, components: [{name: A, reliability: 0.9, cost: 1}]}]";
        open(WIDE, yaml);
        assertThat(browser.text(".about")).isEqualTo("Author Revision Date");
        assertThat(browser.numbers("return shown('.about dd').map(place => place.offsetWidth)"))
                .hasSize(3)
                .allMatch(width -> width > 80);
        assertThat(browser.text(".sources")).contains("None is given");
        assertThat(html("plant.yaml", yaml)).isEqualTo(html("plant.yaml", yaml));
    }

    @Test
    void aRowWithASwitchAddsUp() {
        open(WIDE, STATION);
        assertThat(browser.texts(".design tbody tr"))
                .satisfiesExactly(
                        row -> assertThat(row)
                                .startsWith("pumps 2000 cold, demand 1,200 m3/h 2 x P 1200 + switch 24,350.50 1,808 "),
                        row -> assertThat(row).isEqualTo("of which 2 x P 1200 24,000 1,800"),
                        row -> assertThat(row).isEqualTo("of which switch 350.50 8"),
                        row -> assertThat(row).startsWith("control active 1 x cabinet 1,000 0 "));
    }

    /** The pump is down 1% of the time and the valve 0.1%, so the pump is decisive in 0.01 × 0.999 / 0.01099 of the downtime. */
    @Test
    void importanceIsExplainedAndAGainIsNoSaving() {
        open(WIDE, """
                minAvailability: 0.98
                subsystems:
                - {name: pump, components: [{name: P, availability: 0.99, cost: 1}]}
                - {name: valve, components: [{name: V, availability: 0.999, cost: 1}]}
                """);
        assertThat(browser.text(".explanation"))
                .contains("Birnbaum importance is", "Criticality is the share of the downtime");
        assertThat(browser.texts(".design tbody tr").get(0)).endsWith("0.999000 90.9%");
        assertThat(browser.text(".advice"))
                .contains(
                        "decisive in 90.9%",
                        "from 0.989010 to 0.998900 and cuts the downtime from 4.01 d to 9.64 h a year")
                .doesNotContain("(down");
        assertThat(browser.list("return chart('frontier').scales.y.ticks.map(tick => tick.label)"))
                .allMatch(label -> label.toString().matches("[\\d.]+"));
        assertThat(browser.numbers("""
                const {y, downtime} = chart('frontier').scales;
                return [y.getPixelForValue(3) - downtime.getPixelForTick(downtime.ticks.findIndex(tick => tick.label == '8.76 h'))];
                """).get(0)).isCloseTo(0, within(0.5));
    }

    @Test
    void onAPhoneEveryCellIsOnTheScreenUnderItsHeading() {
        open(PHONE, STATION);
        assertThat(browser.numbers("return shown('td').map(cell => cell.getBoundingClientRect().right)"))
                .hasSizeGreaterThan(50)
                .allMatch(right -> right <= PHONE);
        assertThat(browser.run("""
                return getComputedStyle(shown('.design td').find(cell => cell.innerText == '24,350.50'), '::before').content;
                """)).isEqualTo("\"cost (£)\"");
    }

    /** A third unit would bring the cost to 1000 × √3 = 1732.0508…. */
    @Test
    void aFormulasDigitsAreRoundedInSentencesToo() {
        open(WIDE, """
                limits: {cost: 1500}
                subsystems: [{name: s, components: [{name: A 1.23456789, reliability: 0.9, max: 3, totals: {cost: 1000 * sqrt(n)}}]}]
                """);
        assertThat(browser.text(".advice")).contains("A 1.23456789 in s", "cost 1,732.05 is above its limit of 1,500");
    }

    /** Two units of 3 years cost 2 × 1000 × √3 = 3464.1016…, which is not rounded onto any limit. */
    @ParameterizedTest
    @CsvSource({"cost: 4000, '3,464.1'", "'cost: 4000, volume: 5000, mass: 3464.1', '3,464.102'"})
    void totalsAndGradesAreShownEverywhere(String limit, String cost) {
        open(WIDE, """
                maximize: reliability
                missionTime: 1 year
                limits: {%s}
                subsystems:
                - name: s
                  components:
                  - name: A
                    mtbf: {from: 1 year, to: 3 years, step: 1 year}
                    uses: {mass: 2}
                    totals: {cost: n * 1000 * sqrt(x), mass: [1000, 1500], volume: 5000}
                """.formatted(limit));
        assertThat(browser.text(".answer")).contains("costs " + cost + " and");
        assertThat(browser.text(".design tbody"))
                .contains(
                        "2 x A at MTBF 3 years " + cost + " 1,504",
                        "of which 2 x A 4",
                        "of which totals of 2 x A " + cost + " 1,500");
        assertThat(browser.text(".diagram text")).contains("2 x A MTBF 3 years");
        assertThat(browser.text(".picked tbody")).isEqualTo("s 2 x A at MTBF 3 years");
        assertThat(browser.text(".components tbody"))
                .contains("0 to 2 MTBF 3 years MTBF from 1 to 3 years in steps of 1");
        assertThat(browser.text(".group-totals"))
                .contains("n * 1000 * sqrt(x)", "1,000 for 1; 1,500 for 2", "5,000, once for any number");
        assertThat(browser.text("body")).doesNotContain("464.1016");
    }
}
