package org.redalloc.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.redalloc.report.Browser;

/** A real browser, a folder and a small study, for tests of the page. */
abstract class PageFixture {
    static final String FOUR = """
            minReliability: 0.9
            subsystems:
              - {name: a, components: [{name: A, reliability: 0.9, cost: 1, count: 1}]}
              - {name: b, components: [{name: B, reliability: 0.8, cost: 1, count: 1}]}
              - {name: c, components: [{name: C, reliability: 0.7, cost: 1, count: 1}]}
              - {name: d, components: [{name: D, reliability: 0.6, cost: 1, count: 1}]}
            """;

    @RegisterExtension
    final Browser browser = new Browser();

    @TempDir
    Path folder;

    WorkbenchPage open(String text) throws IOException {
        return new WorkbenchPage(
                browser.driver(), Optional.of(Files.writeString(folder.resolve("study.yaml"), text)), folder);
    }

    static String reliability(double value) {
        return String.format(Locale.ROOT, "reliability %.6f", value);
    }
}
