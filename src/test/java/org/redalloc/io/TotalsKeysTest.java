package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.testing.Tolerances.assertClose;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.view.ComponentSheet;
import org.redalloc.io.internal.view.DesignParts;
import org.redalloc.io.internal.writer.Schema;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.solver.Solution;
import org.redalloc.solver.Solver;
import org.redalloc.study.Advice;
import org.redalloc.study.Parameter;
import org.redalloc.testing.PricedProblems;

/** The keys for totals and grades, and what the outputs make of them. */
public class TotalsKeysTest {
    public static final String PLANT = """
            missionTime: 8760
            timeUnit: h
            minReliability: 0.9
            subsystems:
              - name: pumps
                components:
                  - {name: A, mtbf: 40000, totals: {cost: [900, 1700, 2400]}}
                  - {name: B, mtbf: 90000, cost: 1400, max: 4, totals: {cost: 5000, volume: 2 * n^2}}
              - name: fans
                components:
                  - {name: F, max: 6, totals: {cost: 400 + n * 25 * x},
                     mtbf: {from: 2 years, to: 9 years, step: 2 years}}
            """;

    private static final String DESIGN =
            "design: [{subsystem: pumps, units: {A: 2, B: 3}}, {subsystem: fans, units: {F: 2}, grades: {F: 4}}]";

    private static ProblemFile read(String text) {
        return ProblemFile.parse(Path.of("p"), text);
    }

    private static Evaluation evaluate(ProblemFile file, String design) {
        Design read = file.readDesign(Path.of("d"), new ByteArrayInputStream(design.getBytes(StandardCharsets.UTF_8)));
        return Evaluator.of(file.problem()).evaluate(read);
    }

    @Test
    void everyKeyReachesTheModel() {
        assertThat(read(PLANT).warnings()).isEmpty();
        Evaluation design = evaluate(read(PLANT), DESIGN);
        assertThat(design.cost().intValueExact()).isEqualTo(1700 + 3 * 1400 + 5000 + 400 + 2 * 25 * 4);
        assertThat(design.total("volume")).isEqualByComparingTo("18");
        assertClose(design.subsystems().get(1).unreliability(), Math.pow(Math.expm1(-0.25), 2), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1700, 2400        | 1700, 1600         | A.totals.cost: falls from 1700 to 1600 at n = 3
            900, 1700         | -900, 1700         | but is -900 at n = 1
            [900, 1700, 2400] | []                 | A.totals.cost: must list
            [900, 1700, 2400] | {a: 1}             | A.totals.cost: must be a list of totals
            [900, 1700, 2400] | 900                | max
            mtbf: 40000       | mtbf: 9e4, min: 4  | the list ends at n = 3
            cost: 5000        | cost: -5           | B.totals.cost: must be from 0
            2 * n^2           | 2 n^2              | B.totals.volume: 'n', at character 3
            2 * n^2           | 2 * x              | B.totals.volume: names the grade x
            max: 6            | min: 1             | max
            n * 25 * x        | n * (6 - x)        | at n = 2 and x = 8
            n * 25 * x        | n / (x - 4)^2      | at n = 1 and x = 4
            step: 2 years     | step: 2 d          | must be in one unit
            step: 2 years     | step: 0 years      | F.mtbf.step: must be above 0
            step: 2 years     | step: 1e-5 years   | more than 100000 grades
            , step: 2 years   | ''                 | step
            step: 2 years     | step: 2 y, by: 1   | unknown key 'by'
            from: 2 years     | from: 10 years     | F.mtbf.from: 10 is above to
            from: 2 years     | from: 0 years      | F.mtbf.from: must be above 0
            mtbf: {           | reliability: {     | F.reliability: must be a plain number or a percentage, but is '2 years'
            max: 6            | max: 6, fit: 9     | more than one lifetime
            mtbf: 40000       | mtbf: {from: 1e4, to: 2e4, step: 1e4} | mixing
            """)
    void eachMistakeGetsOneMessage(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(PLANT.replace(right, wrong)))
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            , grades: {F: 4} | ''         | grade
            F: 4             | F: 5       | grade
            F: 4             | F: 10      | grade
            F: 4             | F: 0       | grade
            F: 4             | F: 4, G: 4 | G
            B: 3}            | B: 3}, grades: {A: 4} | grade
            A: 2             | A: 4       | ends at n = 3
            """)
    void aDesignMustBeOnOffer(String right, String wrong, String message) {
        assertThatThrownBy(() -> evaluate(read(PLANT), DESIGN.replace(right, wrong)))
                .hasMessageContaining(message);
    }

    @Test
    void aFormulaPricesADesignThatBreaksItsMax() {
        Evaluation design = evaluate(read(PLANT), DESIGN.replace("F: 2", "F: 7"));
        assertThat(design.use(1, "cost")).isEqualByComparingTo("1100");
        assertThat(design.violations()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pumps.A.totals.cost.2 | 1500 | 1700          | 1500
            pumps.B.totals.cost   | 7    | cost: 5000    | cost: 7
            fans.F.mtbf.from      | 1    | from: 2 years | from: 1 years
            fans.F.mtbf.to        | 20   | to: 9 years   | to: 20 years
            fans.F.mtbf.step      | 0.5  | step: 2 years | step: 0.5 years
            fans.F.max            | 9    | max: 6        | max: 9
            """)
    void varyingANumberIsEditingTheFile(String path, BigDecimal value, String before, String after) {
        Problem problem = read(PLANT).problem();
        assertThat(ProblemFile.toYaml(Parameter.named(problem, path).set(problem, value)))
                .isEqualTo(ProblemFile.toYaml(read(PLANT.replace(before, after)).problem()))
                .isNotEqualTo(ProblemFile.toYaml(problem));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mtbf: {from: 2 years, to: 9 years, step: 2 years}
            mtbf: {from: 1e4, to: 9e4, step: 1e4}
            mttf: {from: 500000 min, to: 5000000 min, step: 500000 min}
            fit: {from: 1e4, to: 9e4, step: 1e4}
            failureRate: {from: 0.1 per year, to: 0.5 per year, step: 0.1 per year}
            failureRate: {from: 1% per 1000 h, to: 5% per 1000 h, step: 1% per 1000 h}
            reliability: {from: 70%, to: 90%, step: 2.5%}
            unreliability: {from: 0.05, to: 0.3, step: 0.05}
            """)
    void aRangeFitsTheSchemaAndIsWrittenAndReadBack(String range) {
        String text = PLANT.replaceFirst("mtbf: \\{.*?}", range);
        Solution solution = Solver.auto().solve(read(text).problem());
        String written = ProblemFile.toYaml(solution.problem());
        Evaluation best = solution.best().orElseThrow();
        Evaluation again = evaluate(read(written), Results.write(solution, Format.JSON));
        assertThat(again.design()).isEqualTo(best.design());
        assertThat(again.resources()).isEqualTo(best.resources());
        assertClose(again.survival(), best.survival(), 1e-12);
        assertThat(isValid(text)).isTrue();
        assertThat(isValid(written)).isTrue();
    }

    private static boolean isValid(String yaml) {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(Schema.text())
                .validate(yaml, InputFormat.YAML)
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [900, 1700, 2400] | []
            [900, 1700, 2400] | [-1]
            cost: 5000        | cost: -5
            cost: 5000        | cost: {a: 1}
            , step: 2 years   | ''
            step: 2 years     | step: 2 years, by: 1
            """)
    void theSchemaRefusesAWrongShape(String right, String wrong) {
        assertThat(isValid(PLANT.replace(right, wrong))).isFalse();
    }

    @Property(tries = 60, seed = "1")
    void theNextUnitCostsWhatItAdds(@ForAll long seed) {
        Problem problem = PricedProblems.graded(seed, true);
        Solution solution = Solver.auto().solve(problem);
        solution.best().ifPresent(best -> {
            Advice advice = Advice.on(problem, best);
            advice.nextUnit()
                    .ifPresent(next -> assertThat(next.cost())
                            .isEqualByComparingTo(next.after().cost().subtract(best.cost())));
            assertThat(Results.write(advice, Format.TEXT)).startsWith(problem.name());
        });
    }

    @Property(tries = 60, seed = "2")
    void theDesignSheetAddsUp(@ForAll long seed) {
        Problem problem = PricedProblems.graded(seed, true);
        Evaluation design = Evaluator.of(problem).evaluate(PricedProblems.design(new Random(seed), problem));
        Table sheet = ComponentSheet.of(List.of(new DesignParts(problem, design)));
        for (String resource : problem.resources()) {
            assertThat(sheet.rows().stream()
                            .map(row -> (BigDecimal) row.get(sheet.header().indexOf(resource)))
                            .reduce(BigDecimal.ZERO, BigDecimal::add))
                    .isEqualByComparingTo(design.total(resource));
        }
    }

    @Test
    void adviceEndsWithThePriceList() {
        ProblemFile file = read(PLANT.replaceFirst(" *- \\{name: B.*\n", ""));
        String design =
                "design: [{subsystem: pumps, units: {A: %d}}, {subsystem: fans, units: {F: 5}, grades: {F: 8}}]";
        Advice.NextUnit third = Advice.on(file.problem(), evaluate(file, design.formatted(2)))
                .nextUnit()
                .orElseThrow();
        assertThat(third.component()).isEqualTo("A");
        assertThat(third.cost()).isEqualByComparingTo("700");
        Advice.NextUnit fan = Advice.on(file.problem(), evaluate(file, design.formatted(3)))
                .nextUnit()
                .orElseThrow();
        assertThat(fan.cost()).isEqualByComparingTo("200");
        assertThat(fan.after().design().allocations().get(1).grades()).isEqualTo(Map.of("F", BigDecimal.valueOf(8)));
    }

    @Test
    void anExportedProgramHasTheOptimumOfExhaustive(@TempDir Path folder) throws IOException, InterruptedException {
        int unwarned = 0;
        for (int seed = 0; seed < Integer.getInteger("redalloc.bridges", 40); seed++) {
            Problem problem = PricedProblems.graded(seed, true);
            Optional<Evaluation> best =
                    Solver.named("exhaustive").solve(problem).best();
            if (best.isPresent()
                    && problem.minimized().isPresent()
                    && !Results.lp(problem).contains("Warning")) {
                unwarned++;
                Path file = Files.writeString(folder.resolve("p.lp"), Results.lp(problem));
                assertThat(MipSolver.GLPSOL.solve(file).map(MipSolver.Answer::objective))
                        .as(problem.name())
                        .hasValueSatisfying(cost ->
                                assertClose(cost, best.orElseThrow().cost().doubleValue(), 1e-6));
            }
        }
        assertThat(unwarned).isGreaterThan(3);
    }
}
