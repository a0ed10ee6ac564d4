package org.redalloc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.redalloc.bench.Generators;
import org.redalloc.cli.Shipped;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;

/** Opens reports in headless Chromium. Without it they are skipped, unless {@code -Dredalloc.requireBrowser} is set. */
class ReportTest {
    private static ChromeDriver browser;

    @TempDir
    Path folder;

    private static Optional<File> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(directory -> new File(directory, program))
                .filter(File::canExecute)
                .findFirst();
    }

    @BeforeAll
    static void startBrowser() {
        Assumptions.assumeTrue(
                (onPath("chromium").isPresent() && onPath("chromedriver").isPresent())
                        || Boolean.getBoolean("redalloc.requireBrowser"),
                "chromium and chromedriver are not on the PATH");
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium").orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                        .build(),
                options);
        browser.get("about:blank");
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    private static List<String> log(String kind) {
        return browser.manage().logs().get(kind).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    private void open(int width, Problem... problems) throws IOException {
        Path page = Files.writeString(
                folder.resolve("report.html"),
                Report.html(Stream.of(problems).map(Solver.auto()::solve).toList(), SolveOptions.defaults()));
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        log("performance");
        browser.get(page.toUri().toString());
        assertThat(log("browser")).isEmpty();
        assertThat(log("performance"))
                .filteredOn(event -> event.contains("\"Network.requestWillBeSent\""))
                .singleElement()
                .asString()
                .contains("report.html");
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .as("fits the width")
                .isEqualTo(true);
    }

    private static String text() {
        return browser.findElement(By.tagName("body")).getText();
    }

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
    void chartsAndBlocksAreDrawn(String instance, int width, int charts, int blocks) throws IOException {
        open(width, Shipped.problem(instance));
        assertThat(browser.findElements(By.cssSelector(".diagram .card"))).hasSize(blocks);
        assertThat(browser.findElements(By.tagName("canvas")))
                .hasSize(charts)
                .allSatisfy(canvas -> assertThat((Long) browser.executeScript("""
                const canvas = arguments[0], pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
                return pixels.filter((red, i) => i % 4 == 0 && red == 0x1f && pixels[i + 2] == 0xa8).length;
                """, canvas))
                        .as("pixels in the colour of the data")
                        .isGreaterThan(100));
    }

    @Test
    void pickingAPointShowsItsDesign() throws IOException {
        open(1100, Shipped.problem("series-parallel"));
        WebElement canvas = browser.findElement(By.cssSelector("canvas[data-frontier]"));
        Supplier<String> picked = () ->
                browser.findElement(By.cssSelector(".picked option:checked")).getText() + " "
                        + browser.findElement(By.cssSelector(".picked tbody")).getText();
        assertThat(picked.get()).contains("Cost 24, reliability 0.920955", "s2 4 x A");
        List<?> offset = (List<?>) browser.executeScript("""
                const canvas = arguments[0], dot = Chart.getChart(canvas).getDatasetMeta(0).data[57];
                canvas.scrollIntoView({block: 'center'});
                return [Math.round(dot.x - canvas.clientWidth / 2), Math.round(dot.y - canvas.clientHeight / 2)];
                """, canvas);
        new Actions(browser)
                .moveToElement(canvas, ((Long) offset.get(0)).intValue(), ((Long) offset.get(1)).intValue())
                .click()
                .perform();
        // The chart handles a click on its next frame.
        browser.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
        assertThat(picked.get()).contains("Cost 149, reliability 0.998612", "s2 6 x A + 7 x B");
        assertThat(log("browser")).isEmpty();
    }

    @Test
    void usersTextIsShownAsTyped() throws IOException {
        String name = "</script><b>x";
        open(
                1100,
                Problem.named(name + "\"'{{title}}")
                        .minReliability(0.99)
                        .subsystem(Subsystem.named(name)
                                .component(Component.named(name)
                                        .reliability(0.9)
                                        .cost(1)
                                        .uses(name, 1)))
                        .build());
        assertThat(browser.findElements(By.tagName("b"))).isEmpty();
        assertThat(text()).contains(name + "\"'{{title}}");
        assertThat(browser.findElement(By.cssSelector(".picked tbody")).getText())
                .isEqualTo(name + " 2 x " + name);
        assertThat(browser.findElement(By.cssSelector(".diagram .name")).getText())
                .isEqualTo(name);
        assertThat(browser.executeScript(
                        "return Chart.getChart(document.querySelector('[data-importance]')).data.labels[0]"))
                .isEqualTo(name);
    }

    @Test
    void severalProblemsAreComparedAndStandbyIsMarked() throws IOException {
        open(
                375,
                Shipped.problem("series-parallel"),
                Shipped.problem("sequential-standby"),
                Shipped.problem("series-parallel").toBuilder()
                        .minReliability(0.9999)
                        .build());
        assertThat(text()).contains("Comparison", "No design meets the constraints", "The design that comes closest");
        assertThat(browser.findElements(By.cssSelector(".card.standby"))).hasSize(3);
    }

    @Test
    void aLargeProblemGetsASummary() throws IOException {
        open(1100, Generators.series(300, 1));
        assertThat(text()).contains("units in 300 subsystems", "too many blocks");
        assertThat(browser.findElements(By.tagName("tr"))).hasSizeLessThan(30);
    }
}
