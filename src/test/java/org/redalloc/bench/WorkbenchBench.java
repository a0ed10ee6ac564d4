package org.redalloc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.redalloc.internal.Table;
import org.redalloc.report.Browser;
import org.redalloc.workbench.WorkbenchPage;

/** Times the workbench in a real browser, from the Enter that ends an edit to the frame that shows the new design. */
final class WorkbenchBench {
    private static final int EDITS = 9;
    private static final int ROWS = 5000;
    private static final List<String> PLANTS = List.of(
            "pump-station",
            "cooling-loop",
            "data-centre",
            "cloud-regions",
            "disk-array",
            "small-satellite",
            "which-mtbf",
            "bridge",
            "fyffe");

    private static final String STOPWATCH = """
            document.addEventListener('keydown', event => {
              if (event.key !== 'Enter') return;
              const start = performance.now();
              window.seconds = null;
              const look = () => requestAnimationFrame(() => setTimeout(() =>
                  document.querySelector('[data-part=design]:not([inert])') ? window.seconds = (performance.now() - start) / 1000 : look()));
              look();
            }, true);
            """;

    private WorkbenchBench() {}

    static Table run() throws IOException {
        Table table = Table.of("study", "first edit (s)", "median (s)", "most (s)");
        Path folder = Files.createTempDirectory("workbench");
        ChromeDriver driver = Browser.launch(true);
        try {
            for (String plant : PLANTS) {
                time(table, driver, Path.of("instances", plant + ".yaml"), folder, "components", 0, 2);
            }
            for (int subsystems : List.of(50, 1000)) {
                time(table, driver, tableOf(subsystems, folder), folder, "table", 1, 4);
            }
        } finally {
            driver.quit();
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
        return table;
    }

    private static Path tableOf(int subsystems, Path folder) throws IOException {
        Random random = new Random(1);
        String name = ROWS + " rows in " + subsystems + " subsystems";
        Files.writeString(
                folder.resolve(name + ".csv"),
                IntStream.range(0, ROWS)
                        .mapToObj(i -> "s" + i / (ROWS / subsystems) + ",p" + i + ","
                                + (20_000 + random.nextInt(400_000)) + "," + (10 + random.nextInt(90)) + ",4\n")
                        .collect(Collectors.joining("", "subsystem,component,mtbf (h),cost,max units\n", "")));
        return Files.writeString(
                folder.resolve(name + ".yaml"), "parts: " + name + ".csv\nminReliability: 0.99\nmissionTime: 1000 h\n");
    }

    /** Each edit changes the cost of the first component. */
    private static void time(Table table, ChromeDriver driver, Path file, Path folder, String grid, int row, int column)
            throws IOException {
        try (WorkbenchPage page = new WorkbenchPage(driver, Optional.of(file), folder)) {
            page.settle().run(STOPWATCH);
            String typed = page.text(
                    "#" + grid + " .tabulator-row:nth-child(" + (row + 1) + ") [tabulator-field='" + column + "']");
            int cost = (int) Double.parseDouble("0" + typed.replaceAll("[^\\d.]", ""));
            List<Double> seconds = new ArrayList<>();
            for (int edit = 1; edit <= EDITS; edit++) {
                page.cell(grid, row, column)
                        .type(cost + edit + "\n")
                        .await(() -> page.run("return window.seconds") != null);
                seconds.add(((Number) page.run("return window.seconds")).doubleValue());
            }
            List<Double> sorted = seconds.stream().sorted().toList();
            table.add(
                    file.getFileName().toString(),
                    Table.Figure.fixed(seconds.get(0), 2),
                    Table.Figure.fixed(sorted.get(EDITS / 2), 2),
                    Table.Figure.fixed(sorted.get(EDITS - 1), 2));
        }
    }
}
