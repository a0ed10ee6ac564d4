package org.redalloc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.io.ProblemFile;
import org.redalloc.io.TotalsKeysTest;

class TotalsReportTest {
    @RegisterExtension
    final Browser browser = new Browser();

    @ParameterizedTest
    @ValueSource(ints = {Browser.WIDE, Browser.PHONE})
    void itShowsTheTotalsTheRangeAndThePickedGrade(int width) {
        browser.open(
                width,
                ProblemFile.parse(Path.of("plant.yaml"), TotalsKeysTest.PLANT).problem());
        // Two A fail with probability 0.039, and three fans of 2 years with 0.061.
        assertThat(browser.text(".totals")).contains("cost 2,250");
        assertThat(browser.text("body")).contains("from 2 to 9 years", "3 x F at MTBF 2 years");
        assertThat(browser.text("body")).contains("400 + n * 25 * x", "2,400 for 3", "5,000, once", "2 * n^2");
    }
}
