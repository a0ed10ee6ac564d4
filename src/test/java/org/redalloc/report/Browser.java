package org.redalloc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.redalloc.model.Problem;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;

/**
 * One headless Chromium for all tests of the report and the workbench. Without it each test is skipped, or fails if {@code
 * -Dredalloc.requireBrowser=true} is set.
 */
public final class Browser implements BeforeEachCallback {
    public static final int WIDE = 1100;
    static final int PHONE = 375;

    private Session session;

    /** JUnit closes it when the whole run ends. */
    private record Session(ChromeDriver driver, Path page) implements AutoCloseable {
        @Override
        public void close() throws IOException {
            driver.quit();
            Files.delete(page);
        }
    }

    /** Finds a program on a search path. If it is not there, the test is skipped or, if it is required, fails. */
    public static File program(String name, String searchPath, boolean required) {
        Optional<File> found = Stream.of(searchPath.split(File.pathSeparator))
                .map(directory -> new File(directory, name))
                .filter(File::canExecute)
                .findFirst();
        Assumptions.assumeTrue(found.isPresent() || required, name + " is not on the PATH");
        return found.orElseThrow(() -> new AssertionError(name + " is required, but is not on the PATH"));
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        session = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Session.class, key -> start(), Session.class);
    }

    private static Session start() {
        ChromeDriver driver = launch(Boolean.getBoolean("redalloc.requireBrowser"));
        try {
            return new Session(driver, Files.createTempFile("report", ".html"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ChromeDriver launch(boolean required) {
        String path = System.getenv().getOrDefault("PATH", "");
        File chromium = program("chromium", path, required);
        File driver = program("chromedriver", path, required);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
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
        ChromeDriver browser = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
        browser.get("about:blank");
        return browser;
    }

    public ChromeDriver driver() {
        return session.driver();
    }

    List<String> log(String kind) {
        return driver().manage().logs().get(kind).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Solves problems and opens their report. */
    void open(int width, Problem... problems) {
        open(width, Report.html(Stream.of(problems).map(Solver.auto()::solve).toList(), SolveOptions.defaults()));
    }

    /** Opens a page, which must raise no error, fetch nothing, fit the width, and keep every label in its box. */
    public void open(int width, String html) {
        try {
            Files.writeString(session.page(), html);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        show("screen", width);
        log("performance");
        driver().get(session.page().toUri().toString());
        assertThat(log("browser")).isEmpty();
        assertThat(log("performance"))
                .filteredOn(event -> event.contains("\"Network.requestWillBeSent\""))
                .singleElement()
                .asString()
                .contains(session.page().getFileName().toString());
        assertThat(run("return document.documentElement.scrollWidth <= innerWidth"))
                .as("fits the width")
                .isEqualTo(true);
        assertThat(list("""
                return shown('.diagram rect:not(.target)').flatMap(box =>
                    [...box.parentNode.querySelectorAll(':scope > text')].filter(label => {
                      const [inner, outer] = [label.getBBox(), box.getBBox()];
                      return inner.x < 0 || inner.x + inner.width > outer.width || inner.y < 0 || inner.y + inner.height > outer.height;
                    })).map(label => label.textContent);
                """)).as("labels that leave their box").isEmpty();
        assertThat(list("""
                return shown('.diagram svg').flatMap(figure => {
                  const boxes = [...figure.querySelectorAll('.card, .tag, .reference, .junction')].map(box => [box, box.getBoundingClientRect()]);
                  return boxes.filter(([, a], i) => boxes.slice(0, i).some(([, b]) =>
                      a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom));
                }).map(([box]) => box.textContent);
                """)).as("boxes that overlap").isEmpty();
    }

    /** Lays the page out for a medium, {@code screen} or {@code print}, of some width. */
    void show(String medium, int width) {
        driver().executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", medium));
        driver().executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Runs a script that may call {@code shown(selector)} for the visible matches, and {@code chart(kind)}. */
    Object run(String script, Object... arguments) {
        return driver().executeScript("""
                const shown = selector => [...document.querySelectorAll(selector)].filter(element =>
                    (element.closest('.diagram') ?? element).checkVisibility());
                const chart = kind => Chart.getChart(document.querySelector(`[data-${kind}]`));
                """ + script, arguments);
    }

    List<Object> list(String script, Object... arguments) {
        return new ArrayList<>((List<?>) run(script, arguments));
    }

    public List<Double> numbers(String script) {
        return list(script).stream()
                .map(value -> ((Number) value).doubleValue())
                .toList();
    }

    /** Returns the text of each visible match, with single spaces between its words, lines and cells. */
    public List<String> texts(String selector) {
        return list("return shown(arguments[0]).map(element => element.innerText ?? element.textContent)", selector)
                .stream()
                .map(text -> text.toString().replaceAll("\\s+", " ").strip())
                .toList();
    }

    public String text(String selector) {
        return String.join(" ", texts(selector));
    }
}
