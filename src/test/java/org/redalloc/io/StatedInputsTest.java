package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.io.internal.problem.Reading;
import org.redalloc.io.internal.unit.RedundancyWords;
import org.redalloc.model.Allocation;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Measure;
import org.redalloc.model.Problem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.study.Comparison;
import org.redalloc.study.Frontier;

/** What a problem file or an option says beside its numbers, and what is said back. */
class StatedInputsTest {
    private static final String TWO_TYPES = """
            minReliability: 0.99
            %s
            subsystems:
              - name: a
                components:
                  - {name: A, reliability: 0.9, cost: %s, uses: {mass: %s}}
                  - {name: B, reliability: 0.95, cost: 700, uses: {mass: 3}}
            """;

    @TempDir
    Path folder;

    private static ProblemFile read(String text) {
        return ProblemFile.parse(Path.of("p.yaml"), text);
    }

    private ProblemFile read(String name, String text, Overrides overrides) throws IOException {
        return ProblemFile.read(Files.writeString(folder.resolve(name), text), overrides);
    }

    @Test
    void unitsAreLabelsThatEveryOutputShows() {
        Problem problem = read(TWO_TYPES.formatted("limits: {mass: 4.5 kg}", "£400", "2kg"))
                .problem();
        assertThat(problem.resourceUnits()).isEqualTo(Map.of("cost", "£", "mass", "kg"));
        Solution solution = Solver.auto().solve(problem);
        assertThat(solution.best().orElseThrow().cost()).isEqualByComparingTo("800");
        assertThat(Results.write(solution, Format.TEXT)).contains("cost (£)", "mass (kg)");
        assertThat(Results.write(solution, Format.JSON)).contains("\"resourceUnits\":{\"cost\":\"£\",\"mass\":\"kg\"}");
        assertThat(Results.write(solution, Format.CSV)).contains(",cost,mass,", ",resource units", "cost: £; mass: kg");
        assertThat(Results.write(Frontier.of(problem), Format.TEXT)).contains("cost (£)");
        assertThat(read(ProblemFile.toYaml(problem)).problem().resourceUnits()).isEqualTo(problem.resourceUnits());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limits: {mass: 4500 g}     | 400  | 2 kg | is in g, but mass is in kg
            resourceUnits: {cost: EUR} | $400 | 2    | is in EUR, but cost is in $
            name: n                    | 0.4k | 2    | write every amount of cost in full
            name: n                    | $1M  | 2    | write every amount of cost in full
            name: n                    | 4O0  | 2    | must be a
            name: n                    | 0x10 | 2    | must be a
            """)
    void unitsThatCouldMisleadAreRefused(String top, String cost, String mass, String message) {
        assertThatThrownBy(() -> read(TWO_TYPES.formatted(top, cost, mass)))
                .hasMessageContaining("p.yaml:")
                .hasMessageContaining(message);
    }

    @Test
    void spellingsOfOneUnitAgree() {
        assertThat(read(TWO_TYPES.formatted("limits: {cost: 900 GBP, mass: 5 Kg}", "£400", "2 kg"))
                        .problem()
                        .limits())
                .isEqualTo(Map.of("cost", new BigDecimal(900), "mass", new BigDecimal(5)));
    }

    @Test
    void costsInAnotherCurrencyAreNotCompared() {
        List<Problem> problems = Stream.of("£400", "$450")
                .map(cost -> read(TWO_TYPES.formatted("", cost, "2")).problem())
                .toList();
        Comparison comparison = Comparison.of(problems, List.of(), List.of(Solver.auto()), SolveOptions.defaults());
        assertThat(comparison.entries())
                .allSatisfy(entry ->
                        assertThat(comparison.extraCost(entry).orElseThrow()).isZero());
        assertThat(Results.write(comparison, Format.TEXT)).contains("cost: £", "cost: $");
    }

    @ParameterizedTest
    @CsvSource({"cold standby,COLD", "Warm stand-by,WARM", "hot,ACTIVE", "hot standby,ACTIVE"})
    void kindsOfRedundancyMayBeSpeltOut(String word, Redundancy kind) {
        assertThat(RedundancyWords.kind(word)).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({
        "Standby,write cold if",
        "2oo3,with required 2",
        "2 out of 3,count 3",
        "N+1,is a number of units",
        "2N,is a number of units"
    })
    void otherWordsGetAFix(String word, String fix) {
        assertThatThrownBy(() -> RedundancyWords.kind(word)).hasMessageContaining(fix);
    }

    @Test
    void anOptionGivesEverySubsystemItsKinds() throws IOException {
        Overrides kinds = Overrides.none().withRedundancy(List.of(Redundancy.ACTIVE, Redundancy.COLD));
        assertThat(read("p.yaml", TWO_TYPES.formatted("", "1", "1"), kinds)
                        .problem()
                        .subsystems()
                        .get(0)
                        .redundancies())
                .containsExactly(Redundancy.ACTIVE, Redundancy.COLD);
    }

    @Test
    void availabilitiesAloneAreEvaluatedForAvailability() throws IOException {
        String text = "subsystems: [{name: a, components: [{name: A, availability: 99%, mttr: 1, count: 2}]}]";
        Problem problem = read("p.yaml", text, Overrides.none().forEvaluation()).problem();
        assertThat(problem.measure()).isEqualTo(Measure.AVAILABILITY);
        assertThat(Evaluator.of(problem).evaluate(Design.fixedBy(problem)).unreliability())
                .isCloseTo(1e-4, within(1e-15));
        assertThat(read("p.yaml", "missionTime: 9\n" + text, Overrides.none().forEvaluation())
                        .problem()
                        .measure())
                .isEqualTo(Measure.RELIABILITY);
    }

    @Test
    void rowsThatWereAssumedToBeAlternativesGetOneNote() throws IOException {
        String table = "subsystem,component,reliability,cost\ntrain,pump,0.9,12\ntrain,valve,0.999,1\n";
        Overrides floor = Overrides.none().withMinReliability(new BigDecimal("0.99"));
        ProblemFile file = read("t.csv", table, floor);
        List<Design> best =
                List.of(Solver.auto().solve(file.problem()).best().orElseThrow().design());
        assertThat(Reading.of(file).notes(best))
                .singleElement()
                .asString()
                .contains("'pump' in 'train'", "--rows parts");
        assertThat(Reading.of(read("t.csv", table, floor.withRows("alternatives")))
                        .notes(best))
                .isEmpty();
        Design both = Design.of(new Allocation("train", Redundancy.ACTIVE, Map.of("pump", 1, "valve", 1)));
        assertThat(Reading.of(file).notes(List.of(both))).isEmpty();
    }

    @Test
    void aColumnThatTheReleasePassedOverIsUsedIfItCanBeAndIsNoRefusal() throws IOException {
        String table = "subsystem,component,%s,cost,Duty cycle\na,A,%s,1,50%%\n";
        Overrides mission =
                Overrides.none().withMinReliability(new BigDecimal("0.9")).withMissionTime(100);
        assertThat(read("t.csv", table.formatted("mtbf", 1000), mission)
                        .problem()
                        .subsystems()
                        .get(0)
                        .components()
                        .get(0)
                        .dutyCycle())
                .isEqualTo(0.5);
        assertThat(read("t.csv", table.formatted("reliability", 0.9), mission).warnings())
                .anyMatch(warning ->
                        warning.contains("leaves out the column 'Duty cycle'") && warning.contains("no clock"));
        assertThatThrownBy(() -> read(
                        "t.csv", table.formatted("reliability", 0.9), mission.withColumn("Duty cycle", "dutyCycle")))
                .hasMessageContaining("no clock");
    }

    @Test
    void aNameTwiceInOneListPointsToCopies() {
        assertThat(read(TWO_TYPES.formatted("structure: {parallel: [a, a]}", "1", "1"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("'a' is named twice", "copies");
        assertThat(read(TWO_TYPES.formatted("structure: {paths: [[a], [a]]}", "1", "1"))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aKeyInTheWrongMapIsToldItsPlace() {
        assertThatThrownBy(() -> read(TWO_TYPES.formatted("", "1, coverage: 0.9", "1")))
                .hasMessageContaining("it belongs on a subsystem");
    }
}
