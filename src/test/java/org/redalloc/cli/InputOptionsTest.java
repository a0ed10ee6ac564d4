package org.redalloc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.internal.Resources;
import org.redalloc.io.ProblemFile;
import org.redalloc.model.Subsystem;

/** The options that say how a problem is read, and standard input. */
class InputOptionsTest {
    private static final String YAML =
            "missionTime: 1 y\nminReliability: 99%\nsubsystems:\n- {name: a, components: [{name: A, mtbf: 50000 h, cost: 10}]}\n";

    /** Returns the exit code, and then all that was printed. */
    private static String run(String input, String line) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        InputStream terminal = System.in;
        System.setIn(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)));
        try {
            int code = Main.run(new Invocation(printed, printed, false), line.split(" "));
            return code + " " + printed.toString(StandardCharsets.UTF_8);
        } finally {
            System.setIn(terminal);
        }
    }

    /** One unit fails with chance 1 − exp(−0.1752), which cubed is 0.00415. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "subsystem;component;Dauer;cost\na;A;50000;10",
                "# pumps\n  subsystems:\n  - {name: a, components: [{name: A, mtbf: 50000, cost: 10}]}",
                "{subsystems: [{name: a, components: [{name: A, mtbf: 50000, cost: 10}]}]}",
                "// pumps\n{\"subsystems\": [{\"name\": \"a\", \"components\": [{\"name\": \"A\", \"fit\": 20000, \"cost\": 10}]}]}"
            })
    void standardInputHasAnySyntax(String input) {
        assertThat(
                        run(
                                input,
                                "solve - --min-reliability 99% --mission-time 1y --time-unit h --column Dauer=mtbf --format json"))
                .startsWith("0 ")
                .contains("\"problem\":\"stdin\"", "\"unreliability\":0.0041508364", "\"cost\":30");
    }

    @Test
    void soMayADesign(@TempDir Path folder) throws IOException {
        Path problem = Files.writeString(folder.resolve("p.yaml"), YAML);
        assertThat(run("[{subsystem: a, units: {A: 3}}]", "evaluate " + problem + " --design - --format json"))
                .contains("\"unreliability\":0.0041508364");
        assertThat(run(YAML, "evaluate - --design -")).startsWith("2 ").contains("but not both");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --mission-time 2                            | 2 (--mission-time) has no unit, which is ambiguous beside 1 y
            --mission-time 2moons                       | --mission-time: must be a time
            --time-unit moons                           | --time-unit: must be seconds
            --min-availability 101%                     | --min-availability: must be a probability
            --min-availability 0.9 --repair             | a problem has one measure
            --maximize availability --min-reliability 1 | a problem has one measure
            --maximize reliability --minimize cost      | cannot be given together with --minimize
            --column cost                               | --column: must be HEADER=KEY
            """)
    void aBadOptionIsNamed(String options, String message) {
        assertThat(run(YAML, "solve - " + options)).startsWith("2 error: ").contains(message);
    }

    @Test
    void whatTheStarterShowsInCommentsCanBeRead() {
        String starter = Resources.text("/org/redalloc/cli/starter.yaml").replaceAll("(?m)^  # (?=[- ])", "  ");
        Subsystem fans = ProblemFile.parse(Path.of("p.yaml"), starter)
                .problem()
                .subsystems()
                .get(2);
        assertThat(fans.demand()).hasValue(BigDecimal.valueOf(100));
        assertThat(fans.commonCause().sameType()).isEqualTo(0.02);
    }

    @Test
    void variedValuesTakeUnits() {
        Input input = new Input(
                new Invocation(new ByteArrayOutputStream(), new ByteArrayOutputStream(), false),
                ProblemFile.parse(Path.of("p.yaml"), YAML),
                false);
        assertThat(values("missionTime=1..3y,30min", input)).containsExactly(8760.0, 17520.0, 26280.0, 0.5);
        assertThat(values("a.A.failureRate=10..20:10FPMH", input)).containsExactly(1e-5, 2e-5);
        assertThat(values("minReliability=99%..99.5%:0.5,0.9", input)).containsExactly(0.99, 0.995, 0.9);
        assertThatThrownBy(() -> values("missionTime=1d..3y", input)).hasMessageContaining("in one unit");
        assertThat(values("limits.mttr=3h,4 h", input)).containsExactly(3.0, 4.0);
        assertThatThrownBy(() -> values("limits.mass=3kg,4lb", input)).hasMessageContaining("in one unit");
    }

    private static List<Double> values(String argument, Input input) {
        return Variation.parse(argument).values(input).stream()
                .map(BigDecimal::doubleValue)
                .toList();
    }
}
