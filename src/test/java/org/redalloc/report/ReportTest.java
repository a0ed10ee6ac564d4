package org.redalloc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.redalloc.report.Browser.PHONE;
import static org.redalloc.report.Browser.WIDE;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.redalloc.bench.Generators;
import org.redalloc.cli.Shipped;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.TimeUnit;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.structure.Structure;
import org.redalloc.study.Frontier;

/** Opens reports in a browser, and checks their charts and their form. */
class ReportTest {
    @RegisterExtension
    final Browser browser = new Browser();

    @ParameterizedTest
    @CsvSource({
        "series-parallel,1100,3,3",
        "fyffe,375,2,14",
        "bridge,375,3,5",
        "guze-optimise,1100,3,20",
        "cooling-loop,375,3,5",
        "agarwal-mohan-optimise,375,2,10",
        "sfakianakis-optimise,1100,2,10",
        "oh-optimise,1100,2,9"
    })
    void chartsAndBlocksAreDrawn(String instance, int width, int charts, int blocks) {
        browser.open(width, Shipped.problem(instance));
        assertThat(browser.texts(".diagram .card")).hasSize(blocks);
        assertThat(browser.numbers("""
                return shown('canvas').map(canvas => {
                  const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
                  return pixels.filter((red, i) => i % 4 == 0 && red == 0x1f && pixels[i + 2] == 0xa8).length;
                });
                """))
                .as("pixels in the colour of the data")
                .hasSize(charts)
                .allMatch(pixels -> pixels > 100);
    }

    @Test
    void pickingAPointShowsItsDesign() {
        browser.open(WIDE, Shipped.problem("series-parallel"));
        WebElement canvas = browser.driver().findElement(By.cssSelector("canvas[data-frontier]"));
        Supplier<String> picked =
                () -> browser.run("return shown('.picked select')[0].value") + " " + browser.text(".picked tbody");
        assertThat(picked.get()).contains("Cost 24, reliability 0.920955", "s2 4 x A");
        List<Double> offset = browser.numbers("""
                const {canvas} = chart('frontier'), dot = chart('frontier').getDatasetMeta(0).data[57];
                canvas.scrollIntoView({block: 'center'});
                return [Math.round(dot.x - canvas.clientWidth / 2), Math.round(dot.y - canvas.clientHeight / 2)];
                """);
        new Actions(browser.driver())
                .moveToElement(canvas, offset.get(0).intValue(), offset.get(1).intValue())
                .click()
                .perform();
        // The chart handles a click on its next frame.
        browser.driver().executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
        assertThat(picked.get()).contains("Cost 149, reliability 0.998612", "s2 6 x A + 7 x B");
        assertThat(browser.log("browser")).isEmpty();
    }

    private static Problem allNamed(String name) {
        return Problem.named(name + "\"'{{title}}")
                .minReliability(0.99)
                .subsystem(Subsystem.named(name)
                        .component(
                                Component.named(name).reliability(0.9).cost(1).uses(name, 1)))
                .build();
    }

    private void assertShownEverywhere(String name) {
        assertThat(browser.text("h1")).startsWith(name + "\"'{{title}}");
        assertThat(browser.text(".picked tbody")).isEqualTo(name + " 2 x " + name);
        assertThat(browser.text(".diagram .name")).isEqualTo(name);
        assertThat(browser.text(".components tbody")).startsWith(name + " " + name);
        assertThat(browser.list("return chart('importance').data.labels")).containsExactly(name);
    }

    @Test
    void usersTextIsShownAsTyped() {
        browser.open(WIDE, allNamed("</script><b>x"));
        assertThat(browser.texts("b")).isEmpty();
        assertShownEverywhere("</script><b>x");
    }

    @Test
    void controlCharactersAreEscaped() {
        String html = Report.html(List.of(Solver.auto().solve(allNamed("\u001B\u202E"))), SolveOptions.defaults());
        assertThat(html).doesNotContain("\u001B", "\u202E");
        browser.open(WIDE, html);
        assertShownEverywhere("\\u001B\\u202E");
    }

    @Test
    void severalProblemsAreComparedAndStandbyIsMarked() {
        browser.open(
                PHONE,
                Shipped.problem("series-parallel"),
                Shipped.problem("sequential-standby"),
                Shipped.problem("series-parallel").toBuilder()
                        .minReliability(0.9999)
                        .build());
        assertThat(browser.text("body"))
                .contains("Comparison", "No design meets the constraints", "The design that comes closest");
        assertThat(browser.text(".violation")).contains("The closest design", "below the floor of 0.9999");
        assertThat(browser.texts(".card.standby")).hasSize(3);
    }

    @Test
    void aLargeProblemGetsASummaryWithTheRestFolded() {
        browser.open(WIDE, Generators.series(150, 1));
        assertThat(browser.text("body")).contains("units in 150 subsystems", "All 150 blocks", "All 150 rows");
        assertThat(browser.texts("tr")).hasSizeLessThan(40);
        assertThat(browser.text(".rules tbody")).startsWith("all 150 from s1 to s150 active");
        browser.driver().findElement(By.cssSelector(".design summary")).click();
        assertThat(browser.texts(".design details tbody tr")).hasSize(150);
    }

    @Test
    void aSubsystemThatWasLeftOutIsNotRanked() {
        Problem problem = Problem.named("cooling")
                .minReliability(0.9)
                .structure(Structure.series(Structure.parallel("chiller", "fans"), Structure.of("pumps")))
                .subsystem(Subsystem.named("chiller")
                        .minUnits(0)
                        .component(Component.named("A").reliability(0.9).cost(100)))
                .subsystem(Subsystem.named("fans")
                        .component(Component.named("A").reliability(0.95).cost(1)))
                .subsystem(Subsystem.named("pumps")
                        .component(Component.named("A").reliability(0.99).cost(1)))
                .build();
        browser.open(WIDE, problem);
        assertThat(browser.list("return chart('importance').data.labels")).containsExactly("fans", "pumps");
        assertThat(browser.text(".design table")).doesNotContain("chiller");
        assertThat(browser.text(".design")).contains("Left out, with no units: chiller.");
        assertThat(browser.text(".advice")).contains("The weakest subsystem is fans");
    }

    @Test
    void availabilityIsPlottedAsDowntimeAndOutages() {
        // The pump is down 1% of the time and the valve 0.1%; each fails once in 1,000 hours.
        browser.open(
                WIDE,
                Problem.named("station")
                        .minAvailability(0.98)
                        .timeUnit(TimeUnit.HOUR)
                        .subsystem(Subsystem.named("valve")
                                .component(
                                        Component.named("A").mtbf(999).mttr(1).cost(1)))
                        .subsystem(Subsystem.named("pump")
                                .component(
                                        Component.named("A").mtbf(990).mttr(10).cost(2)))
                        .build());
        assertThat(browser.text("body")).doesNotContain("eliabilit", "R(t)", "MTTF");
        assertThat(browser.texts("[data-curve]")).isEmpty();
        assertThat(browser.text(".answer")).contains("availability 0.989010 (down 4.01 d a year)");
        assertThat(browser.text(".totals")).contains("outages per year 17.4236");
        assertThat(browser.list(
                        "return [chart('importance'), chart('outages')].map(bars => bars.options.scales.x.title.text)"))
                .containsExactly("Downtime per year (h)", "Outages per year");
        assertThat(browser.numbers(
                        "return [chart('importance'), chart('outages')].flatMap(bars => bars.data.datasets[0].data)"))
                .zipSatisfy(
                        List.of(87.6 * 0.999, 8.76 * 0.99, 8.76 * 0.999, 8.76 * 0.99),
                        (bar, expected) -> assertThat(bar).isCloseTo(expected, withinPercentage(1e-7)));
        assertThat(browser.list("return chart('frontier').scales.downtime.ticks.map(tick => tick.label)"))
                .contains("8.76 h");
    }

    @Test
    void aStoppedFrontierIsDrawnOnlyOverTheCostsThatWereSearched() {
        Problem.Builder grid =
                Problem.named("grid").minReliability(0.99).limit("cost", 50).structure(Generators.gridNetwork(2, 3));
        for (String link : Generators.gridNetwork(2, 3).subsystems()) {
            grid.subsystem(Subsystem.named(link)
                    .component(Component.named("A").reliability(0.7).cost(1 + link.hashCode() % 2)));
        }
        Solution solution = Solver.auto().solve(grid.build());
        double cost = solution.best().orElseThrow().cost().doubleValue();
        List<Double> all = Frontier.of(grid.build()).points().stream()
                .map(point -> point.cost().doubleValue())
                .toList();
        // Cancelling at a count of polls stops the search midway at any speed.
        AtomicLong polls = new AtomicLong();
        SolveOptions options = SolveOptions.defaults().withThreads(1);
        Report.html(List.of(solution), options.withCancellation(() -> polls.incrementAndGet() < 0));
        polls.set(polls.get() * 9 / 10);
        browser.open(WIDE, Report.html(List.of(solution), options.withCancellation(() -> polls.decrementAndGet() < 0)));
        List<List<Double>> lines = browser.list("""
                const {data} = chart('frontier').data.datasets[0];
                return chart('frontier').getDatasetMeta(0).dataset.segments.map(({start, end}) =>
                    data.slice(start, end + 1).map(point => point.x).join(' '));
                """).stream()
                .map(costs -> Stream.of(costs.toString().split(" "))
                        .map(Double::valueOf)
                        .toList())
                .toList();
        assertThat(lines).anySatisfy(line -> assertThat(line).contains(cost - 1, cost, cost + 1));
        assertThat(lines)
                .allSatisfy(line -> assertThat(all)
                        .as("no point is missing under a line")
                        .containsSequence(line)
                        .hasSizeGreaterThan(line.size()));
        assertThat(browser.text("body"))
                .contains("The chart is not complete: the search was stopped, so only costs from");
        assertThat(browser.list("return chart('frontier').data.datasets.map(set => set.label)"))
                .contains("Not searched");
    }

    @Test
    void theLineBreaksAtASpanThatWasNotSearched() {
        String html = Report.html(List.of(Solver.auto().solve(allNamed("a"))), SolveOptions.defaults());
        browser.open(WIDE, html.replace("unsearched&quot;:[]", "unsearched&quot;:[[2,2.5]]"));
        assertThat(browser.numbers("""
                const line = chart('frontier').getDatasetMeta(0).dataset, {data} = chart('frontier').data.datasets[0];
                return line.segments.flatMap(({start, end}) => [data[start].x, data[end].x]);
                """)).containsExactly(1.0, 2.0, 3.0, 4.0);
    }

    @Test
    void anInterruptedReportKeepsItsDesignAndSaysWhatItLacks() {
        Solution solution = Solver.auto().solve(Shipped.problem("series-parallel"));
        browser.open(
                WIDE, Report.html(List.of(solution), SolveOptions.defaults().withCancellation(() -> true)));
        assertThat(browser.text(".design")).contains("4 x A");
        assertThat(browser.texts("[data-frontier]")).isEmpty();
        assertThat(browser.text(".note")).contains("leaves out the cost of each nine");
    }

    @Test
    void manyNinesArePlottedAsTheChanceOfFailing() {
        browser.open(
                WIDE,
                Problem.named("triple")
                        .missionTime(1)
                        .minReliability(0.9999999999)
                        .subsystem(Subsystem.named("a")
                                .component(
                                        Component.named("A").failureRate(1e-4).cost(1)))
                        .build());
        assertThat(browser.run("return chart('curve').scales.y.type")).isEqualTo("logarithmic");
        assertThat(
                        browser.numbers(
                                "return chart('curve').data.datasets[0].data.filter(point => point.x == 1).map(point => point.y)"))
                .satisfiesExactly(failure ->
                        assertThat(failure).isCloseTo(Math.pow(-Math.expm1(-1e-4), 3), withinPercentage(1e-7)));
        assertThat(browser.list("return chart('curve').scales.y.ticks.map(tick => tick.label)"))
                .contains("1e-10", "1e-12");
    }

    @Test
    void aSparseFrontierIsNotThinned() {
        browser.open(
                WIDE,
                Problem.named("sparse")
                        .minReliability(0.9)
                        .limit("weight", 2)
                        .subsystem(Subsystem.named("a")
                                .maxUnits(4)
                                .component(Component.named("A")
                                        .reliability(0.8)
                                        .cost(1000)
                                        .uses("weight", 1))
                                .component(Component.named("B")
                                        .reliability(0.9)
                                        .cost(1001)
                                        .uses("weight", 1)))
                        .build());
        assertThat(browser.numbers("return chart('frontier').data.datasets[0].data.map(point => point.x)"))
                .containsExactly(1000.0, 1001.0, 2000.0, 2001.0, 2002.0);
    }

    @Test
    void inPrintNothingIsCutOffAndThereIsRoomToSign() {
        browser.open(WIDE, Shipped.problem("cooling-loop"));
        assertThat(browser.texts(".signatures")).isEmpty();
        browser.show("print", 688);
        assertThat(browser.text(".signatures")).contains("Checked by");
        assertThat(browser.numbers(
                        "return shown('table, svg, canvas').map(part => part.getBoundingClientRect().right)"))
                .hasSizeGreaterThan(8)
                .allMatch(right -> right <= 688.5);
    }
}
