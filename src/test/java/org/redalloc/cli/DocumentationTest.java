package org.redalloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs what the README and the manual show, each page in a scratch folder of its own. */
class DocumentationTest {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    /** A fenced block. One that holds a file says so in a first-line comment. */
    private static final Pattern BLOCK = Pattern.compile("(?sm)^```(\\w+)\n(.*?)^```$");

    private static final Pattern FILE = Pattern.compile("# (\\S+\\.(?:yaml|csv))\n");

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("docs"))) {
            return Stream.concat(
                    Stream.of(Path.of("README.md")),
                    files.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsAndProgramsPrintWhatThePageShows(Path page, @TempDir Path folder)
            throws IOException, InterruptedException {
        Path instances = Files.createDirectory(folder.resolve("instances"));
        for (File instance : new File("instances").listFiles()) {
            Files.copy(instance.toPath(), instances.resolve(instance.getName()));
        }
        String printed = "";
        for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
            Matcher file = FILE.matcher(block.group(2));
            if (file.lookingAt()) {
                Files.writeString(folder.resolve(file.group(1)), block.group(2));
            }
            if (block.group(1).equals("java")) {
                printed = compileAndRun(folder, block.group(2));
            }
            if (block.group(1).equals("output")) {
                assertShows(printed, block.group(2));
            }
            if (block.group(1).equals("console")) {
                for (String step : block.group(2).substring(2).split("(?m)^\\$ ")) {
                    List<String> words = List.of(step.lines()
                            .findFirst()
                            .orElseThrow()
                            .replace("'", "")
                            .split(" "));
                    assertThat(words.get(0)).isEqualTo("./redalloc");
                    assertShows(
                            java(folder, Main.class.getName(), words.subList(1, words.size())),
                            step.substring(step.indexOf('\n') + 1));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        String text = Files.readString(page);
        assertThat(text).startsWith("# ");
        Pattern.compile("]\\(([^)#]+)")
                .matcher(text)
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }

    /** In what a page shows, three dots stand for anything. */
    private static void assertShows(String actual, String shown) {
        assertThat(actual)
                .matches(Stream.of(shown.split("\\.\\.\\.\n?", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining("(?s:.*)")));
    }

    private static String compileAndRun(Path folder, String source) throws IOException, InterruptedException {
        String name = source.replaceFirst("(?s).*?public (?:final )?class (\\w+).*", "$1");
        Path file = Files.writeString(folder.resolve(name + ".java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", CLASS_PATH, file.toString()))
                .isZero();
        return source.contains("void main") ? java(folder, name, List.of()) : "";
    }

    private static String java(Path folder, String mainClass, List<String> arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(JAVA, "-XX:TieredStopAtLevel=1", "-cp", "." + File.pathSeparator + CLASS_PATH, mainClass));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .replaceAll("(?m)^(Picked up |WARNING: ).*\n", "");
        assertThat(process.waitFor())
                .as(output)
                .isEqualTo(output.contains("error: ") ? 2 : output.contains("infeasible, proven") ? 3 : 0);
        return output;
    }
}
