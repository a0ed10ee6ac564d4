package org.redalloc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.report.Browser.PHONE;
import static org.redalloc.report.Browser.WIDE;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.io.ProblemFile;

/** Checks what the report says of copies, trains, coverage and changeovers. */
class EquipmentReportTest {
    @RegisterExtension
    final Browser browser = new Browser();

    private void open(int width, String yaml) {
        browser.open(width, ProblemFile.parse(Path.of("plant.yaml"), yaml).problem());
    }

    /** Returns subsystems of two units each, which cost 1. */
    private static String pairs(String... names) {
        StringBuilder yaml = new StringBuilder("subsystems:\n");
        for (String name : names) {
            yaml.append("- {name: " + name + ", components: [{name: u, reliability: 0.9, cost: 1, count: 2}]}\n");
        }
        return yaml.toString();
    }

    @ParameterizedTest
    @ValueSource(ints = {WIDE, PHONE})
    void nestedCopiesAreDrawnOnceAndAllCounted(int width) {
        open(width, """
                blocks: {rack: {series: [a, b]}, hall: {series: [rack, c]}}
                copies: {a: {count: 10, required: all}, rack: {count: 4, required: 3}, hall: {count: 2, required: 1}}
                structure: hall
                """ + pairs("a", "b", "c"));
        assertThat(browser.texts(".copies"))
                .containsExactly(
                        "hall: 2 copies, 1 must work", "rack: 4 copies, 3 must work", "a: 10 copies, all must work");
        assertThat(browser.texts(".card")).hasSize(3);
        assertThat(browser.texts(".sheet")).hasSize(1 + 2 + 2);
        int units = 2 * (4 * (10 * 2 + 2) + 2);
        assertThat(browser.text(".copies-built"))
                .contains("rack 4 3", "those of one copy", units + " units in 3 subsystems");
        assertThat(browser.text(".totals")).contains("cost " + units);
        assertThat(browser.texts(".components tbody tr")).first().asString().startsWith("a u 160 exactly 2");
        assertThat(browser.texts(".copies-allowed tbody tr"))
                .containsExactly("a exactly 10 all a", "rack exactly 4 3 a, b", "hall exactly 2 1 rack, c");
        assertThat(browser.texts(".failures tbody tr"))
                .singleElement()
                .asString()
                .startsWith("hall (2 of its 2 copies)");
        assertThat(browser.text(".assumptions")).contains("no common cause between them", "whole demand");
        assertThat(browser.texts(".copies-compared")).isEmpty();
    }

    @Test
    void aCopiedBlockThatIsNamedTwiceHasOneFrame() {
        open(WIDE, """
                blocks: {feed: {series: [a, b]}}
                copies: {feed: {count: 3, required: 2}}
                structure: {paths: [[feed, c], [feed, d]]}
                """ + pairs("a", "b", "c", "d"));
        assertThat(browser.texts("#p1-figure-2 .copies"))
                .isEqualTo(browser.texts(".copies"))
                .containsExactly("feed: 3 copies, 2 must work");
        assertThat(browser.texts(".reference ~ text"))
                .hasSize(8)
                .containsSequence("feed", "3 copies,", "2 must work", "see figure 2");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 15})
    void aNetworkShowsTheCopiesOfItsLinksAndJunctions(int length) {
        String links = IntStream.range(0, length)
                .mapToObj(i -> "{from: j" + i + ", to: j" + (i + 1) + ", subsystem: s" + i + "}")
                .collect(Collectors.joining(", "));
        open(
                WIDE,
                """
                blocks: {duct: {series: [a, b]}}
                copies: {duct: {count: 3, required: 2}, s0: {count: 2, required: 1}, hub: {count: 4, required: 3}}
                structure: {network: {source: in, sink: j%d, nodes: {j0: hub}, links: [{from: in, to: j0, subsystem: duct}, %s]}}
                """.formatted(length, links)
                        + pairs(("a b hub "
                                        + IntStream.range(0, length)
                                                .mapToObj(i -> "s" + i)
                                                .collect(Collectors.joining(" ")))
                                .split(" ")));
        if (length == 1) {
            assertThat(browser.texts(".copies"))
                    .containsExactly(
                            "hub: 4 copies, 3 must work", "s0: 2 copies, 1 must work", "duct: 3 copies, 2 must work");
        } else {
            assertThat(browser.texts("text.vote")).containsExactly("3 of 4", "2 of 3", "1 of 2");
        }
    }

    @Test
    void aBlockWithNoCopiesIsLeftOutAndItsAlternativesAreShown() {
        open(PHONE, """
                minReliability: 0.98
                blocks: {"<b>site": {series: [a, b]}}
                copies: {"<b>site": {min: 0, max: 2, required: 1}}
                structure: {parallel: ["<b>site", c]}
                """ + pairs("a", "b", "c"));
        assertThat(browser.texts(".copies.empty")).containsExactly("<b>site: no copies built");
        assertThat(browser.texts(".card.empty")).hasSize(2);
        assertThat(browser.text(".design")).contains("Left out, with no units: a, b.");
        assertThat(browser.texts(".copies-compared tbody tr"))
                .satisfiesExactly(
                        row -> assertThat(row).isEqualTo("<b>site 0 proven 2 0.990000 (this design) c: 2 x u"),
                        row -> assertThat(row).startsWith("<b>site 1 proven 6 0.999801 a: 2 x u"),
                        row -> assertThat(row).startsWith("<b>site 2 proven 10 "));
        assertThat(browser.texts(".picked tr")).containsExactly("<b>site 0 copies", "c 2 x u");
    }

    private static final String STATION = """
            timeUnit: h
            subsystems:
            - name: pumps
              redundancy: cold
              switch: {time: 15 min}
              components:
              - name: train
                count: 2
                cost: 100
                dutyCycle: 0.5
                runningUses: {power: 45}
                contains:
                - {name: pump, failureRate: 1e-4, mttr: 40, cost: 1200}
                - {name: valve, failureRate: 5e-5, mttr: 4, cost: 80, quantity: 2}
            - name: control
              coverage: {each: 0.99, last: 0.9, mttr: 2}
              components: [{name: PLC, mtbf: 1000, mttr: 6, count: 3}]
            """;

    @Test
    void equipmentIsInTheDiagramTheInputsAndTheAssumptions() {
        open(WIDE, "maximize: availability\n" + STATION);
        assertThat(browser.text(".diagram text"))
                .contains("(3 parts each)", "changeover 0.25 h", "coverage 0.99", "last coverage 0.9");
        assertThat(browser.text(".card")).contains("each train contains 1 x pump, 2 x valve");
        assertThat(browser.text(".rules")).contains("changeover time 0.25 h", "0.99, last 0.9, MTTR 2 h");
        assertThat(browser.text(".components")).contains("its parts, listed below 0.5", "power 45 1,460");
        // Half of 1e-4 + 2 × 5e-5 is the rate, and the mean of 40 and 4 the repair time.
        assertThat(browser.texts(".trains tbody tr"))
                .satisfiesExactly(
                        row -> assertThat(row).startsWith("pumps train pump 1 ").endsWith(" 0.0001 40 h 1,200"),
                        row -> assertThat(row)
                                .startsWith("pumps train valve 2 ")
                                .endsWith(" 5e-5 4 h 80"),
                        row -> assertThat(row).endsWith("own) 100"),
                        row -> assertThat(row)
                                .contains("at its duty cycle")
                                .endsWith(" MTBF 10,000 h 0.0001 22 h 1,460"));
        assertThat(browser.text(".single-points"))
                .contains("not contained can defeat the spares in: control.", "is an outage in: pumps.");
        assertThat(browser.text(".assumptions"))
                .contains(
                        "contains parts",
                        "duty cycle",
                        "only while they run",
                        "changeover that succeeds",
                        "last coverage")
                .doesNotContain("takes no time.", "Copies");
    }

    @Test
    void aMissionIgnoresTheChangeoverTime() {
        open(PHONE, "missionTime: 100\n" + STATION);
        assertThat(browser.text(".assumptions"))
                .contains("a mission ignores the time", "fails the subsystem, whatever spares");
        assertThat(browser.text(".diagram text") + browser.text(".single-points"))
                .doesNotContain("changeover");
    }
}
