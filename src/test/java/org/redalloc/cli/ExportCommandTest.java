package org.redalloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportCommandTest {
    private static final String BRIDGE = "instances/bridge.yaml";

    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Invocation invocation = new Invocation(OutputStream.nullOutputStream(), err, false);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"p.LP,Subject To", "p.lp,Subject To", "p.MPS,ENDATA", "p.txt,ENDATA"})
    void theNamePicksTheFormat(String name, String mark) {
        assertThat(Main.run(
                        invocation, "export", BRIDGE, "-o", folder.resolve(name).toString()))
                .isZero();
        assertThat(folder.resolve(name)).content().contains(mark);
        assertThat(err.size()).isZero();
    }

    @Test
    void theWarningIsOnStandardErrorToo() {
        assertThat(Main.run(invocation, "export", BRIDGE, "--min-reliability", "0.99999999"))
                .isZero();
        assertThat(err.toString(StandardCharsets.UTF_8)).startsWith("warning: this program is past the precision");
    }

    @Test
    void aRunThatIsStoppedWritesNothing() throws IOException {
        Path file = Files.writeString(folder.resolve("p.lp"), "earlier");
        assertThat(Main.run(invocation, "export", BRIDGE, "--time-limit", "1e-9", "-o", file.toString()))
                .isEqualTo(Main.UNKNOWN);
        invocation.interrupt();
        assertThat(Main.run(invocation, "export", BRIDGE, "-o", file.toString()))
                .isEqualTo(Main.UNKNOWN);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("the time limit was reached", "interrupted");
        assertThat(file).hasContent("earlier");
    }
}
