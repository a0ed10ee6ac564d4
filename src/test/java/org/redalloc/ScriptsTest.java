package org.redalloc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.redalloc.report.Browser;

/** Without npm this is skipped, or fails if {@code -Dredalloc.requireNode=true} is set. */
class ScriptsTest {
    @Test
    void theScriptsPassTheLinterAndTheTypeChecker() throws Exception {
        File npm = Browser.program(
                "npm", System.getenv().getOrDefault("PATH", ""), Boolean.getBoolean("redalloc.requireNode"));
        if (new File("node_modules/.package-lock.json").lastModified() < new File("package-lock.json").lastModified()) {
            run(npm.getPath(), "ci", "--ignore-scripts", "--no-audit", "--no-fund");
        }
        run(npm.getPath(), "run", "check");
    }

    private static void run(String... command) throws Exception {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
