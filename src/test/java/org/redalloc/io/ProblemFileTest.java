package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.InvalidInputException;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.solver.Solver;

class ProblemFileTest {
    static final String VALID = """
            missionTime: 10
            minReliability: 0.9
            limits: {weight: 9}
            structure: {series: [a, {network: {source: s, sink: t, links: [{from: s, to: t, subsystem: b}]}}]}
            subsystems:
              - name: a
                maxUnits: 3
                components:
                  - {name: A, failureRate: 1e-2, cost: 1, uses: {weight: 2}}
              - name: b
                components:
                  - {name: B, reliability: 0.95, cost: 2, max: 2}
            """;

    private static ProblemFile parse(String text) {
        return ProblemFile.parse(Path.of("p.yaml"), text);
    }

    private static List<String> faults(Runnable reading) {
        return catchThrowable(reading::run) instanceof InvalidInputException invalid
                ? invalid.faults().stream().map(Object::toString).toList()
                : List.of();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            maxUnits: 3         | maxUnit: 3                  | p.yaml:7: subsystems.a: unknown key 'maxUnit'; did you mean 'maxUnits'?
            cost: 2,            | cost: 2, cost: 3,           | p.yaml:12: subsystems.b.components.B: the key 'cost' is given twice
            max: 2}             | max: 2}\\n      - {name: B, mtbf: 5} | p.yaml:13: subsystems.b.components.B: the name is used twice
            reliability: 0.95   | reliability: 95             | p.yaml:12: subsystems.b.components.B.reliability: must be a probability from 0 to 1, but is 95
            minReliability: 0.9 | minReliability: -0.1        | p.yaml:2: minReliability: must be a probability from 0 to 1, but is -0.1
            weight: 2           | weight: -2                  | p.yaml:9: subsystems.a.components.A.uses.weight: must not be negative, but is -2
            1e-2                | .nan                        | p.yaml:9: subsystems.a.components.A.failureRate: must be a finite number, but is '.nan'
            1e-2                | 1e999999999                 | p.yaml:9: subsystems.a.components.A.failureRate: 1e999999999 is out of range
            max: 2              | min: 3, max: 2              | p.yaml:12: subsystems.b.components.B.min: 3 is above max, 2
            max: 2              | max: 2.5                    | p.yaml:12: subsystems.b.components.B.max: must be a whole number, but is '2.5'
            max: 2              | max: 1000000                | p.yaml:12: subsystems.b.components.B.max: must be from 0 to 100000
            max: 2              | mtbf: 7                     | p.yaml:12: subsystems.b.components.B: has more than one lifetime (reliability, mtbf)
            missionTime: 10     | name: x                     | p.yaml:9: subsystems.a.components.A: a rate or lifetime needs a mission time
            missionTime: 10     | format: 2                   | p.yaml:1: format: this file is in format 2
            [a,                 | [aa,                        | p.yaml:4: structure.series[1]: no subsystem is named 'aa'; did you mean 'a'?
            to: t               | to: u                       | p.yaml:4: structure.series[2].network.sink: no chain of links reaches the sink 't'
            limits: {weight: 9} | minimize: wieght            | p.yaml:3: minimize: no component uses 'wieght'; did you mean 'weight'?
            maxUnits: 3         | redundancy: tepid           | p.yaml:7: subsystems.a.redundancy: must be active, cold or warm, but is 'tepid'
            limits: {weight: 9} | limits: {weight: 9          | p.yaml:3: is not valid YAML
            """)
    void eachMistakeGetsOneMessageWithItsPlace(String right, String wrong, String message) {
        assertThat(faults(() -> parse(VALID.replace(right, wrong.replace("\\n", "\n")))))
                .singleElement()
                .asString()
                .startsWith(message);
    }

    @Test
    void allOfAFilesMistakesComeAtOnce() {
        String text = VALID.replace("missionTime: 10", "name: x")
                .replace("[a,", "[c,")
                .replace("cost: 1", "cost: -1")
                .replace("0.95", "2")
                .replace("maxUnits: 3", "redundancy: warm")
                .replace("failureRate: 1e-2", "weibull: {shape: 2, scale: 1}");
        assertThat(faults(() -> parse(text)))
                .extracting(fault -> fault.split(":")[1])
                .containsExactly("4", "9", "9", "9", "12");
    }

    @Test
    void whatHasNoEffectDoesNotPassSilently() {
        assertThat(parse(VALID).warnings()).isEmpty();
        assertThat(parse(VALID.replace("[a,", "[b,").replace("{weight: 9}", "{wieght: 9}"))
                        .warnings())
                .containsExactly(
                        "p.yaml: the structure never uses subsystem 'a', so it adds cost but no reliability",
                        "p.yaml: no component uses 'wieght', so its limit has no effect; did you mean 'weight'?");
    }

    @Test
    void namesStayAsTypedAndAnchorsMerge() {
        Problem problem = parse(
                        "subsystems:\n- {name: 007, components: [&c {name: no, reliability: 0.9, max: 2}, {<<: *c, name: 1.10}]}\n")
                .problem();
        assertThat(problem.subsystems().get(0).name()).isEqualTo("007");
        assertThat(problem.subsystems().get(0).components())
                .extracting(
                        component -> component.name() + " " + component.max().orElseThrow())
                .containsExactly("no 2", "1.10 2");
    }

    @Test
    void aPastedFileOpens() {
        String pasted = "```yaml\n" + VALID.replace("maxUnits: 3", "redundancy: ｃｏｌｄ.") + "```\n";
        assertThat(parse(pasted).problem().subsystems().get(0).redundancies()).hasToString("[cold]");
        assertThat(faults(() -> parse(pasted.replace("0.9\n", "9\n"))))
                .singleElement()
                .asString()
                .startsWith("p.yaml:3: ");
    }

    @Test
    void jsonHasLinesToo() {
        assertThat(faults(() -> ProblemFile.parse(Path.of("p.json"), "{\n\t\"subsystems\": [],\n\t\"limts\": {}\n}")))
                .containsExactly(
                        "p.json:2: subsystems: must list at least one subsystem",
                        "p.json:3: unknown key 'limts'; did you mean 'limits'?");
    }

    @ParameterizedTest
    @CsvSource({"p.yaml", "p.json"})
    void aStructureMayBeNestedAHundredDeep(String name) {
        String structure = "{'kOutOfN': {'k': 1, 'of': [".repeat(99)
                + "{'network': {'source': 's', 'sink': 't', 'links': [{'from': 's', 'to': 't', 'subsystem': 'a'}]}}"
                + "]}}".repeat(99);
        String text = "{'structure': " + structure
                + ", 'subsystems': [{'name': 'a', 'components': [{'name': 'A', 'reliability': 0.75, 'count': 2}]}]}";
        Problem problem =
                ProblemFile.parse(Path.of(name), text.replace('\'', '"')).problem();
        assertThat(Evaluator.of(problem).evaluate(Design.fixedBy(problem)).reliability())
                .isEqualTo(0.9375);
    }

    @Test
    void filesPastTheLimitsAreRefused(@TempDir Path folder) throws IOException {
        String laughs = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 60)
                        .mapToObj(i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n")
                        .collect(Collectors.joining());
        Map<String, String> cases = Map.of(
                laughs,
                "aliases expanded",
                "structure: " + "[".repeat(100_000),
                "nested more than",
                "name: " + "x".repeat(5000),
                "longer than",
                "a: &a [*a]",
                "no finished anchor",
                " ".repeat(17 << 20),
                "larger than the limit",
                "# nothing\n",
                "is empty",
                "",
                "is empty");
        for (Map.Entry<String, String> refused : cases.entrySet()) {
            Path file = Files.writeString(folder.resolve("p.yaml"), refused.getKey());
            assertThat(faults(() -> ProblemFile.read(file)))
                    .singleElement()
                    .asString()
                    .contains("p.yaml", refused.getValue());
        }
        assertThat(faults(() -> ProblemFile.read(folder.resolve("gone.yaml"))))
                .singleElement()
                .asString()
                .endsWith("gone.yaml: cannot be read: no such file or folder");
    }

    /** Files saved in format 1 must open in every later release, so these two are never edited. */
    @Test
    void savedFormat1FilesOpenWhole() {
        ProblemFile file = ProblemFile.read(Path.of("src/test/resources/format-1/problem.yaml"));
        Evaluation saved = Evaluator.of(file.problem())
                .evaluate(file.readDesign(Path.of("src/test/resources/format-1/result.json")));
        assertThat(saved.violations()).isEmpty();
        assertThat(saved.design())
                .isEqualTo(
                        Solver.auto().solve(file.problem()).best().orElseThrow().design());
    }
}
