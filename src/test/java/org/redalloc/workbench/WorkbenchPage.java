package org.redalloc.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** A workbench with its page open, worked by mouse and keyboard as a user would. */
public final class WorkbenchPage implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    final WorkbenchServer server;
    private final ChromeDriver driver;
    private final Path downloads;

    public WorkbenchPage(ChromeDriver driver, Optional<Path> file, Path folder) throws IOException {
        this.driver = driver;
        downloads = Files.createTempDirectory(folder, "downloads");
        server = new WorkbenchServer(file, folder, 0);
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "screen"));
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 1366, "height", 768, "deviceScaleFactor", 1, "mobile", false));
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
        errors();
        driver.get(server.address().toString());
        await(() -> run("return document.body.dataset.phase") != null);
    }

    @Override
    public void close() {
        driver.get("about:blank");
        server.close();
        errors();
        driver.manage().logs().get("performance");
    }

    /** Returns what the browser has complained of since this was last asked, breaches of the security policy included. */
    List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    public Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    public void await(BooleanSupplier condition) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > end) {
                throw new AssertionError("waited in vain; the page says: " + text("#outputs, #toast"));
            }
            LockSupport.parkNanos(20_000_000);
        }
    }

    /** Waits until the result and all its figures are in. */
    public WorkbenchPage settle() {
        await(
                () -> Boolean.TRUE.equals(
                        driver.executeAsyncScript(
                                "setTimeout(() => requestAnimationFrame(() => arguments[0](document.body.dataset.phase === 'done')))")));
        return this;
    }

    WorkbenchPage reload() {
        driver.navigate().refresh();
        return settle();
    }

    /** A control may be drawn anew between finding and using it. */
    private WorkbenchPage use(By control, Consumer<WebElement> action) {
        await(() -> {
            try {
                Optional<WebElement> shown = driver.findElements(control).stream()
                        .filter(WebElement::isDisplayed)
                        .findFirst();
                shown.ifPresent(action);
                return shown.isPresent();
            } catch (StaleElementReferenceException redrawn) {
                return false;
            }
        });
        return this;
    }

    public WorkbenchPage click(String selector) {
        return use(By.cssSelector(selector), WebElement::click);
    }

    /** Presses the button whose text starts so. */
    public WorkbenchPage press(String label) {
        return use(By.xpath("//button[starts-with(., \"" + label + "\")]"), WebElement::click);
    }

    public WorkbenchPage fill(String label, String text) {
        return use(
                By.cssSelector("input[aria-label='" + label + "']"),
                box -> box.sendKeys(Keys.chord(Keys.CONTROL, "a"), text, Keys.ENTER));
    }

    public WorkbenchPage choose(String label, String option) {
        return use(
                By.xpath(
                        "//select[starts-with(@aria-label, '" + label + "')]/option[starts-with(., '" + option + "')]"),
                WebElement::click);
    }

    String value(String label) {
        return String.valueOf(run("return document.querySelector(`[aria-label^='${arguments[0]}']`).value", label));
    }

    private static String cellOf(String grid, int row, int column) {
        return "#" + grid + " .tabulator-row:nth-child(" + (row + 1) + ") [tabulator-field='" + column + "']";
    }

    public WorkbenchPage cell(String grid, int row, int column) {
        return click(cellOf(grid, row, column));
    }

    WorkbenchPage tick(int row) {
        return click(cellOf("table", row, 0) + " input");
    }

    /** Types wherever the focus is. A tab and a line feed press Tab and Enter. */
    public WorkbenchPage type(String text) {
        new Actions(driver)
                .sendKeys(text.replace("\t", Keys.TAB).replace("\n", Keys.ENTER))
                .perform();
        return this;
    }

    WorkbenchPage control(String key) {
        new Actions(driver)
                .keyDown(Keys.CONTROL)
                .sendKeys(key)
                .keyUp(Keys.CONTROL)
                .perform();
        return this;
    }

    WorkbenchPage paste(String text) {
        run("""
                const clipboardData = new DataTransfer();
                clipboardData.setData('text/plain', arguments[0]);
                document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
                """, text);
        return this;
    }

    WorkbenchPage drop(String name, String content) {
        run("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[1]), letter => letter.charCodeAt(0))], arguments[0]));
                document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
                """, name, Base64.getEncoder().encodeToString(content.getBytes(StandardCharsets.UTF_8)));
        return this;
    }

    /** Returns the text of the visible matches, with single spaces. */
    public String text(String selector) {
        return String.valueOf(run(
                        "return [...document.querySelectorAll(arguments[0])].filter(element => element.checkVisibility())"
                                + ".map(element => element.innerText ?? element.textContent).join(' ')",
                        selector))
                .replaceAll("\\s+", " ")
                .strip();
    }

    String study() {
        return value("The problem file");
    }

    /** Waits for a download. */
    Path downloaded(String name) {
        await(() -> downloads.resolve(name).toFile().length() > 0);
        assertThat(errors()).isEmpty();
        return downloads.resolve(name);
    }
}
