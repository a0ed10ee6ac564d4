package org.redalloc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.redalloc.testing.Tolerances.assertClose;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class CommandLineTest {
    private static final String PAPER = "instances/series-parallel.yaml";

    @TempDir
    Path folder;

    record Run(int code, String out, String err) {
        JsonNode json() {
            return new JsonMapper().readTree(out);
        }
    }

    private static Run run(Consumer<Invocation> preparation, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Invocation invocation = new Invocation(out, err, false);
        preparation.accept(invocation);
        Run run = new Run(
                Main.run(invocation, arguments),
                out.toString(StandardCharsets.UTF_8),
                err.toString(StandardCharsets.UTF_8));
        assertThat(run.err()).doesNotContain("Exception", "\tat ", "\r");
        return run;
    }

    static Run run(String line, Object... more) {
        return run(
                invocation -> {},
                Stream.concat(Stream.of(line.split(" ")), Stream.of(more).map(Object::toString))
                        .toArray(String[]::new));
    }

    @Test
    void solveWritesTheFieldsOfFormat1() {
        JsonNode result = run("solve --format json", PAPER).json();
        assertThat(Stream.of(
                                "/format",
                                "/problem",
                                "/status",
                                "/solver",
                                "/resources/cost",
                                "/bound",
                                "/design/1/subsystem",
                                "/design/1/redundancy",
                                "/design/1/units/A")
                        .map(field -> result.at(field).asString()))
                .containsExactly("1", "series-parallel", "optimal", "exact", "24", "24.0", "s2", "active", "4");
        assertThat(result.get("reliability").asDouble()).isCloseTo(0.9209545339, within(1e-10));
        assertThat(result.get("unreliability").asDouble()).isCloseTo(0.0790454661, within(1e-10));
        assertThat(result.get("seconds").asDouble()).isPositive();
    }

    @Test
    void everyFileIsTriedAndTheHighestCodeReturned() {
        Run run = run("solve --format json --limit cost=20 gone.yaml", PAPER, "instances/sequential-standby.yaml");
        assertThat(run.code()).isEqualTo(3);
        assertThat(run.out().lines())
                .extracting(line -> line.replaceFirst(".*\"status\":\"(\\w+)\".*", "$1"))
                .containsExactly("infeasible", "optimal");
        assertThat(run.err()).isEqualTo("error: gone.yaml: cannot be read: no such file or folder\n");
        assertThat(run("solve --time-limit 1e-9", PAPER).code()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve",
                "frobnicate",
                "solve x --solver magic",
                "solve x --top 0",
                "solve x --time-limit NaN",
                "solve x --min-reliability 2",
                "solve x --limit weight",
                "calc",
                "calc consecutive --k 0 --n 3 --p 0.9",
                "calc consecutive --k 2 --n 3 --p 0.9,0.8",
                "calc window --k 3 --r 2 --n 5 --p 0.9",
                "calc dual-mode --k-open 2 --k-short 2 --n 3 --open 0.7 --short 0.6",
                "reproduce nobody",
                "sweep instances/fyffe.yaml --vary weight=1..3",
                "sweep instances/fyffe.yaml --vary minReliability=0.9..0.99",
                "evaluate instances/fyffe.yaml",
                "solve instances/fyffe.yaml --solver exhaustive"
            })
    void badUsageExits2WithAMessage(String line) {
        Run run = run(line);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("error: ");
    }

    @Test
    void evaluateTakesAResultOrItsDesignList() throws IOException {
        Path result = folder.resolve("result.json");
        run("solve --format json", PAPER, "instances/fyffe.yaml", "-o", result);
        JsonNode evaluated = run("evaluate --format json --at 0,3", PAPER, "--design", result)
                .json();
        assertThat(evaluated.get("feasible").asBoolean()).isTrue();
        assertThat(evaluated.get("mttf").asDouble()).isCloseTo(7.612551, within(1e-6));
        assertThat(evaluated.at("/design/0/birnbaum").asDouble()).isCloseTo(0.937273, within(1e-6));
        assertThat(evaluated.at("/curve/1/reliability")).isEqualTo(evaluated.get("reliability"));
        Path list = Files.writeString(
                folder.resolve("design.json"),
                evaluated.get("design").toString().replace("\"A\":4", "\"A\":1"));
        assertThat(run("evaluate", PAPER, "--design", list).out())
                .startsWith("series-parallel: not feasible: reliability 0.527282 is below the floor of 0.9");
        assertThat(run("evaluate instances/oh.yaml").out()).contains("MTTF and R(t) are undefined, because");
    }

    @Test
    void calcGivesBothTails() {
        assertClose(
                run("calc window --k 3 --r 4 --n 4 --p 0.99999 --format json")
                        .json()
                        .get("unreliability")
                        .asDouble(),
                4e-15,
                1e-4);
        assertClose(
                run("calc consecutive --k 3 --n 7 --p 0.9 --poles --source-reach 4 --format json")
                        .json()
                        .get("reliability")
                        .asDouble(),
                0.807003,
                1e-12);
        assertClose(
                run("calc dual-mode --k-open 5 --k-short 5 --rates 0.8,0.1,0.1 --format json")
                        .json()
                        .get("expectedTime")
                        .asDouble(),
                55555,
                1e-12);
        assertClose(
                run("calc series-consecutive --m 2 --rates 1,2 --rates 4 --time 0.1 --format json")
                        .json()
                        .get("unreliability")
                        .asDouble(),
                Math.expm1(-0.3) * Math.expm1(-0.4),
                1e-12);
        Run wide = run("calc window --k 15 --r 60 --n 10000 --p 0.9 --format json");
        assertThat(wide.json().get("reliability").isNull()).isTrue();
        assertThat(wide.json().at("/bounds/bonferroni/lower").asDouble())
                .isBetween(0.1, wide.json().at("/bounds/conditional/upper").asDouble());
        assertThat(wide.out()).contains("bounds only");
    }

    @Test
    void aReliabilityHasEnoughDigitsToBeToldFromTheFloor() {
        assertThat(run("solve --min-reliability 0.9209545", PAPER).out())
                .containsPattern("reliability +0\\.920955 +at least 0\\.9209545");
        assertThat(run("solve --min-reliability 0.936394 instances/sequential-standby.yaml --limit cost=19")
                        .out())
                .contains("within reach is 0.9363936, and the floor is 0.936394");
    }

    @Test
    void nothingIsClobbered() throws IOException {
        Path problem = Files.copy(Path.of(PAPER), folder.resolve("p.yaml"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), problem);
        Path old = Files.writeString(folder.resolve("old.txt"), "earlier");
        for (String command : List.of("solve", "report", "export", "frontier", "compare", "advise")) {
            assertThat(run(command, problem, "-o", link).err()).contains("it is an input");
        }
        assertThat(run("init", problem).code()).isEqualTo(2);
        assertThat(run("solve gone.yaml", problem, "-o", old).out()).contains("optimal");
        assertThat(run(Invocation::interrupt, "solve", problem.toString(), "-o", old.toString())
                        .err())
                .contains("left as it was");
        assertThat(problem).hasSameTextualContentAs(Path.of(PAPER));
        assertThat(old).hasContent("earlier");
        run("solve", problem, "-o", old);
        assertThat(old).content().contains("optimal");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("p.yaml", "link", "old.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"new.yaml", "new.csv", "new.tsv"})
    void theStartersSolve(String name) {
        assertThat(run("init", folder.resolve(name)).code()).isZero();
        Run run = run("solve --min-reliability 0.99 --mission-time 8760", folder.resolve(name));
        assertThat(run.out()).contains("optimal");
        assertThat(run.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"solve", "evaluate", "advise", "compare", "frontier", "sweep --vary minReliability=0.5,0.6"})
    void usersTextStaysText(String command) throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), """
                {name: "=1+1", minReliability: 0.5, subsystems: [{name: "=SUM(A1)\\e[2J", components: [{name: "@x;-y", reliability: 0.9, cost: 1, uses: {"+w": 1}, count: 1}]}]}
                """);
        assertThat(run(command + " --format csv", file).out())
                .contains("'=SUM(A1)")
                .doesNotContainPattern("(?m)(^|[,;])\"?[=+@]");
        assertThat(run(command, file).out()).contains("=SUM(A1)\\u001B[2J").doesNotContain("\033");
        assertThat(run(command + " --format json", file)
                        .json()
                        .findValue("subsystem")
                        .asString())
                .isEqualTo("=SUM(A1)\033[2J");
    }

    @Test
    void outputDoesNotDependOnTheLocale() {
        String line =
                "compare instances/parts.csv --min-reliability 0.99 --mission-time 8760 --redundancy active,cold --limit weight=500";
        Run usual = run(line);
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertThat(run(line)).isEqualTo(usual);
        } finally {
            Locale.setDefault(before);
        }
        assertThat(usual.code()).isZero();
    }

    @Test
    void everyCommandHasHelpWithAnExampleAndCompletes() {
        CommandLine root = Main.everyCommand(
                new Invocation(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false));
        List<String> commands = Stream.concat(
                        root.getSubcommands().keySet().stream(),
                        root.getSubcommands().get("calc").getSubcommands().keySet().stream()
                                .map(name -> "calc " + name))
                .toList();
        assertThat(commands)
                .hasSize(18)
                .allSatisfy(command ->
                        assertThat(run(command + " --help").out()).containsPattern("Example:\n.*redalloc " + command));
        assertThat(run("completion").out()).contains("complete -F", "--min-reliability", "dual-mode");
        assertThat(run("--version").out()).matches("redalloc \\d+\\.\\d+\\.\\d+\n");
    }
}
