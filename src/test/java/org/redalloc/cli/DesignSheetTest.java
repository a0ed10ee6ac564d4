package org.redalloc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.io.ProblemFile;
import org.redalloc.model.Design;

/** A design sheet reads back as the design that the JSON result holds. */
class DesignSheetTest {
    private static final String PLANT = """
            name: '=plant'
            missionTime: 1 year
            minReliability: 99.9%
            copies: {site: {min: 2, max: 3, required: 1}, '+pumps': {count: 2, required: all}}
            blocks: {site: {series: ['+pumps', fans]}}
            structure: {parallel: [site, spare]}
            subsystems:
              - name: '+pumps'
                redundancy: [active, cold]
                minUnits: 2
                maxUnits: 3
                switch: {cost: 1}
                components: [{name: '-A;=1 (new)', mtbf: 2 years, cost: 10}]
              - name: fans
                maxUnits: 2
                components: [{name: '@B', mtbf: {from: 2.5 years, to: 10 years, step: 2.5 years}, totals: {cost: n * x}}]
              - {name: spare, minUnits: 0, maxUnits: 1, components: [{name: '007', reliability: 0.1, cost: 9000}]}
            """;

    @TempDir
    Path folder;

    private ProblemFile problem;

    @BeforeEach
    void writeProblems() throws IOException {
        problem = ProblemFile.read(Files.writeString(folder.resolve("plant.yaml"), PLANT));
        Files.writeString(
                folder.resolve("other.yaml"),
                "minReliability: 0.9\nsubsystems: [{name: fans, components: [{name: A, reliability: 0.8, cost: 1}]}]");
    }

    private Path solve(String options, String name) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        String line = "solve @other.yaml @plant.yaml " + options + " @" + name;
        String[] arguments = line.split(" ");
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = arguments[i].startsWith("@")
                    ? folder.resolve(arguments[i].substring(1)).toString()
                    : arguments[i];
        }
        int code = Main.run(new Invocation(printed, printed, false), arguments);
        assertThat(code).as(printed.toString(StandardCharsets.UTF_8)).isZero();
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource({"--spreadsheet, d.csv", "--top 3 --spreadsheet, d.csv", "--spreadsheet, d.xlsx", "-o, d.xlsx"})
    void copiesGradesSwitchesAndGuardedNamesReadBack(String options, String name) {
        Design expected = problem.readDesign(solve("-o", "d.json"));
        assertThat(expected.allocations().get(1).grades()).isNotEmpty();
        assertThat(expected.allocations().get(2).units()).isEmpty();
        assertThat(problem.readDesign(solve(options, name))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (\\(new\\)),\\d+   | $1,5       | must be a multiple
            (\\(new\\)),\\d+   | $1,many    | must be a whole number
            ' years\\)'        | ' hours)'  | is not a grade of '@B'
            plant,1            | plant,2    | no design of rank 1
            copies of site     | sites      | lacks the column 'copies of site'
            ,fans,             | ,fan,      | no such subsystem
            problem,rank       | a,b        | holds no design
            """)
    void aSheetThatWasSpoiledIsRefused(String from, String to, String cause) throws IOException {
        Path sheet = solve("--spreadsheet", "d.csv");
        Files.writeString(sheet, Files.readString(sheet).replaceAll(from, to));
        assertThatThrownBy(() -> problem.readDesign(sheet)).hasMessageContaining(cause);
    }
}
