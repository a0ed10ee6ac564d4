package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The real readers of exported programs. A test that needs one is skipped without it, except in CI. */
enum MipSolver {
    GLPSOL,
    CBC;

    /** An optimum: the objective, and the names of the binaries that are 1. */
    record Answer(double objective, List<String> picks) {}

    /** Solves a file whose name ends in {@code .lp} or {@code .mps}. It must be read without complaint. */
    Optional<Answer> solve(Path program) throws IOException, InterruptedException {
        String command = name().toLowerCase(Locale.ROOT);
        boolean installed = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, command)));
        assumeTrue(installed || Boolean.getBoolean("redalloc.requireMipSolvers"), command + " is not installed");
        Path log = program.resolveSibling("log.txt");
        Path result = program.resolveSibling("result.txt");
        Files.deleteIfExists(result);
        String syntax = program.toString().endsWith(".lp") ? "--lp" : "--freemps";
        Process process = new ProcessBuilder(
                        this == GLPSOL
                                ? List.of(command, syntax, program.toString(), "-o", result.toString())
                                : List.of(command, program.toString(), "solve", "solu", result.toString()))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(1, TimeUnit.MINUTES))
                    .as(command + " ends")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readString(log)).doesNotContainPattern("\\.(lp|mps):\\d+:|###|Bad image|[1-9]\\d* errors");
        return read(Files.readString(result));
    }

    private Optional<Answer> read(String result) {
        Matcher optimum = Pattern.compile(
                        this == GLPSOL
                                ? "INTEGER OPTIMAL\\s+Objective: +\\w+ = (\\S+)"
                                : "^Optimal - objective value (\\S+)")
                .matcher(result);
        if (!optimum.find()) {
            return Optional.empty();
        }
        List<String> picks = Pattern.compile("\\d (x_\\w+)[\\s*]+(\\S+)")
                .matcher(result)
                .results()
                .filter(column -> Double.parseDouble(column.group(2)) > 0.5)
                .map(column -> column.group(1))
                .toList();
        return Optional.of(new Answer(Double.parseDouble(optimum.group(1)), picks));
    }
}
