package org.redalloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OpenCommandTest {
    @Test
    void aFileWithNoCommandSuggestsOpen() {
        assertThat(CommandLineTest.run("study.xlsx").err()).contains("Try: redalloc open study.xlsx");
        assertThat(CommandLineTest.run("solv").err()).contains("redalloc solve").doesNotContain("redalloc open");
    }

    @Test
    void aFileThatCannotBeReadIsRefusedBeforeAnythingIsServed() {
        assertThat(CommandLineTest.run("open gone.xlsx"))
                .isEqualTo(
                        new CommandLineTest.Run(2, "", "error: gone.xlsx: cannot be read: no such file or folder\n"));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void withNoBrowserItSaysSoAndServesUntilItIsEnded(@TempDir Path empty) throws Exception {
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "open");
        command.environment().put("PATH", empty.toString());
        Process process = command.start();
        try (BufferedReader out = process.inputReader();
                BufferedReader err = process.errorReader()) {
            URI address = URI.create(out.readLine());
            assertThat(err.lines().anyMatch(line -> line.startsWith("No browser could be started")))
                    .isTrue();
            try (InputStream page = address.toURL().openStream()) {
                assertThat(page).asString(StandardCharsets.UTF_8).contains("Start a study");
            }
        } finally {
            process.destroy();
            process.waitFor();
        }
    }
}
