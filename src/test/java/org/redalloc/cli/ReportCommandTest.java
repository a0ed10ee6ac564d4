package org.redalloc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.report.Browser.WIDE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.redalloc.internal.Resources;
import org.redalloc.report.Browser;

/** What a reviewer needs to audit a report, from the files on disk to the page in a browser. */
class ReportCommandTest {
    private static final String PAIR = """
            minReliability: 0.985
            structure: {series: [tank, {parallel: [mains, generator]}]}
            subsystems:
            - {name: tank, components: [{name: T, reliability: 0.999, cost: 5}]}
            - {name: mains, components: [{name: M, reliability: 0.9, cost: 1}]}
            - {name: generator, components: [{name: G, reliability: 0.8, cost: 2}]}
            """;

    private static final String ONE_EACH = """
            - {subsystem: tank, units: {T: 1}}
            - {subsystem: mains, units: {M: 1}}
            - {subsystem: generator, units: {G: 1}}
            """;

    @RegisterExtension
    final Browser browser = new Browser();

    @TempDir
    Path folder;

    private record Run(int code, String out, String err) {}

    private static Run report(Consumer<Invocation> preparation, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Invocation invocation = new Invocation(out, err, false);
        preparation.accept(invocation);
        int code = Main.run(
                invocation,
                Stream.concat(Stream.of("report"), Stream.of(arguments).map(Object::toString))
                        .toArray(String[]::new));
        return new Run(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private void open(Object... arguments) {
        Run run = report(invocation -> {}, arguments);
        assertThat(run.code()).as(run.err()).isZero();
        browser.open(WIDE, run.out());
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static String sha256(Path file) throws IOException, NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }

    @Test
    void everyInputAndAssumptionIsStated() throws IOException, NoSuchAlgorithmException {
        Path parts =
                file("parts.csv", "subsystem,component,mtbf,mttr,capacity,cost,weight\npumps,half,8000,24,50,58,7\n");
        Path problem = file("station.yaml", """
                missionTime: 1 y
                timeUnit: h
                minAvailability: 0.9
                limits: {weight: 40, volume: 3}
                demand: [{amount: 100, share: 1}, {amount: 50, share: 3}]
                parts: parts.csv
                subsystems:
                - name: pumps
                  redundancy: cold
                  crews: 2
                  commonCause: {sameType: 0.05, acrossTypes: 0.01}
                  switch: {onDemand: 0.99, failureRate: 1e-6, mttr: 2, cost: 9}
                """);
        open(problem, "--min-availability", "99.9%");
        assertThat(browser.text("dl"))
                .contains(
                        "Measure availability",
                        "Mission time 1 y (8,760 h) Time unit hour",
                        "Floor availability at least 99.9% (0.999) Limits weight at most 40, volume at most 3",
                        "Source file " + problem + " SHA-256 " + sha256(problem),
                        "Parts table " + parts + " SHA-256 " + sha256(parts),
                        "Options --min-availability 99.9%",
                        "Program redalloc " + Resources.buildProperty("version"));
        assertThat(browser.text(".rules tbody"))
                .isEqualTo("pumps cold the load 1 or more 0.99 on demand, failure rate 1e-6 per h, MTTR 2 h, cost 9 2"
                        + " 0.05 within a type, 0.01 across types");
        assertThat(browser.text(".components thead")).contains("Failure data As a rate (per h) MTTR Capacity Cost");
        assertThat(browser.text(".components tbody")).isEqualTo("pumps half 3 MTBF 8,000 h 0.000125 24 h 50 58 7");
        assertThat(browser.text(".loads tbody")).matches("50 3 75% 0\\.999\\d+ 100 1 25% 0\\.999\\d+");
        assertThat(browser.text(".note")).contains("Warning: ", "no component uses 'volume'");
        assertThat(browser.text(".single-points")).contains("One failed changeover", "One common-cause shock");
        assertThat(browser.text(".assumptions"))
                .contains("beta", "crews", "cold spare", "down for the switch's MTTR", "each steady demand")
                .doesNotContain("warm", "Voters", "Nothing is repaired", "No common cause");
    }

    @Test
    void aGivenDesignClaimsNoOptimumAndShowsHowItFails() throws IOException {
        open(file("pair.yaml", PAIR), "--design", file("design.yaml", ONE_EACH));
        assertThat(browser.text("body")).doesNotContain("optimal", "cheapest", "proven");
        assertThat(browser.text(".status")).isEqualTo("given design, not feasible");
        assertThat(browser.text(".violation")).contains("reliability 0.979020 is below the floor of 0.985");
        assertThat(browser.text("dl")).contains("design.yaml SHA-256");
        assertThat(browser.text(".single-points")).endsWith("fails the system in: tank.");
        assertThat(browser.texts(".failures tbody tr"))
                .containsExactly("mains and generator 0.02 95.3%", "tank 0.001 4.77%");
        assertThat(browser.text(".assumptions"))
                .contains("No common cause", "Nothing is repaired")
                .doesNotContain("spare");
    }

    /** Two units of 0.9 share a beta of their hazard: Q = 1 − 0.9^β (1 − (1 − 0.9^(1−β))²), which is 0.02 at β = 0.1165. */
    @Test
    void theBetaThatWouldBreakTheFloorIsGiven() throws IOException {
        open(file("one.csv", "subsystem,component,reliability,cost\na,A,0.9,1\n"), "--min-reliability", 0.98);
        assertThat(browser.text(".advice"))
                .contains("The floor is missed if more than 11.6% of their failures are common");
    }

    @Test
    void aDesignThatCannotWorkIsNotCalledFreeOfSinglePoints() throws IOException {
        open(file("pair.yaml", PAIR), "--design", file("design.yaml", ONE_EACH.replace("T: 1", "T: 0")));
        assertThat(browser.text(".single-points")).isEqualTo("This design has no chance of working.");
        assertThat(browser.text(".violation")).contains("tank has 0 units but needs at least 1");
    }

    @Test
    void theLineDoesNotRunToADesignThatIsOffTheFrontier() throws IOException {
        open(file("pair.yaml", PAIR), "--design", file("design.yaml", ONE_EACH.replace("T: 1", "T: 2")));
        assertThat(browser.numbers("return chart('frontier').data.datasets[1].data.map(point => point.x)"))
                .containsExactly(13.0);
        assertThat(browser.numbers("return chart('frontier').data.datasets[0].data.map(point => point.y)"))
                .hasSizeGreaterThan(5)
                .isSorted();
    }

    /** With n units the expected cost is n + 5000 / 10ⁿ, which is least at four. */
    @Test
    void aLossAddsTheExpectedCostAndItsLeastPoint() throws IOException {
        open(
                file("one.csv", "subsystem,component,reliability,cost\na,A,0.9,1\n"),
                "--min-reliability",
                0.99,
                "--loss",
                5000);
        assertThat(browser.text(".least")).contains("the least expected cost is 4.5, for the design that costs 4.");
        assertThat(browser.numbers("""
                return chart('expected').data.datasets.flatMap(set => set.data.slice(0, 4).map(point => Math.round(10 * point.y)));
                """)).containsExactly(5010.0, 520.0, 80.0, 45.0, 520.0, 45.0);
    }

    @Test
    void aRunThatCannotStartSaysWhyAndWritesNothing() throws IOException {
        Path problem = file("pair.yaml", PAIR);
        Path design = file("design.yaml", ONE_EACH);
        assertThat(report(invocation -> {}, problem, problem, "--design", design)
                        .err())
                .contains("--design", "one problem");
        assertThat(report(invocation -> {}, problem, "--downtime-cost", 5).err())
                .contains("--downtime-cost", "--loss");
        assertThat(report(invocation -> {}, problem, "--design", design, "-o", design)
                        .err())
                .contains("it is an input");
        Run interrupted = report(Invocation::interrupt, problem, "--design", design, "-o", file("old.html", "earlier"));
        assertThat(interrupted.err()).containsAnyOf("interrupted", "incomplete");
        assertThat(folder.resolve("old.html")).hasContent("earlier");
    }
}
