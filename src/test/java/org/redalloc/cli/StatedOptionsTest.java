package org.redalloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Options that carry a unit, and results that say what they are. */
class StatedOptionsTest {
    private static final String TABLE = "instances/parts.csv --min-reliability 0.99 --mission-time ";

    @TempDir
    Path folder;

    @Test
    void solveSaysWhatTheMissionTimeWasTakenFor() {
        assertThat(CommandLineTest.run("solve " + TABLE + "10 --time-unit h").out())
                .containsPattern("mission time +10 h");
    }

    @Test
    void theResultEndsWithTheNoteOnRows() {
        assertThat(CommandLineTest.run("solve " + TABLE + "8760").out()).endsWith("note.\n");
        assertThat(CommandLineTest.run("solve " + TABLE + "8760 --format json")
                        .json()
                        .get("notes")
                        .toString())
                .contains("--rows parts");
        assertThat(CommandLineTest.run("advise " + TABLE + "8760").err()).contains("note: The rows");
        assertThat(CommandLineTest.run("solve " + TABLE + "8760 --rows alternatives")
                        .out())
                .doesNotContain("--rows");
    }

    @Test
    void aTimeLimitMayHaveAUnit() {
        assertThat(CommandLineTest.run("solve instances/bridge.yaml --time-limit 1min")
                        .out())
                .contains("optimal");
        assertThat(CommandLineTest.run("solve instances/bridge.yaml --time-limit 1kg")
                        .err())
                .contains("--time-limit", "must be a time");
    }

    @Test
    void aNameThatPromisesAnotherFormIsWarnedOf() {
        assertThat(CommandLineTest.run("solve instances/bridge.yaml -o", folder.resolve("x.html"))
                        .err())
                .contains("plain text, not as .html", "report");
        assertThat(CommandLineTest.run("report instances/series-parallel.yaml -o", folder.resolve("x.pdf"))
                        .err())
                .contains("HTML, not as .pdf", "print");
        assertThat(CommandLineTest.run("solve instances/bridge.yaml -o", folder.resolve("x.txt"))
                        .err())
                .isEmpty();
    }

    @Test
    void aPriceOnFailureMustBeInTheCurrencyOfTheCosts() throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), """
                maximize: availability
                missionTime: 1 year
                subsystems: [{name: a, maxUnits: 3, components: [{name: A, availability: 0.9, cost: £100}]}]
                """);
        // Three units cost 300, and are down for 8.76 hours at 10 an hour.
        for (String price : List.of("10", "£10/h", "240GBP/d")) {
            assertThat(CommandLineTest.run("frontier --downtime-cost " + price, file)
                            .out())
                    .contains("expected cost is £387.6");
        }
        assertThat(CommandLineTest.run("frontier --downtime-cost $10/h", file).err())
                .contains("--downtime-cost", "is in $, but cost is in £");
    }
}
