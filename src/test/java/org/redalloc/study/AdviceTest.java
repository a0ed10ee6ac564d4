package org.redalloc.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.testing.Tolerances.assertClose;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.io.ProblemFile;
import org.redalloc.model.Allocation;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.redundancy.Redundancy;

class AdviceTest {
    private static Problem parse(String text) {
        return ProblemFile.parse(Path.of("p.yaml"), text).problem();
    }

    private static Advice on(String text) {
        Problem problem = parse(text);
        return Advice.on(problem, Design.fixedBy(problem));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0.98", "1e-7, 0.999999999999"})
    void theFatalBetaOfAPairMatchesTheClosedForm(double hazard, String floor) {
        double beta = on("{missionTime: 1, minReliability: " + floor
                        + ", subsystems: [{name: a, components: [{name: A, failureRate: " + hazard + ", count: 2}]}]}")
                .commonCauseMargin()
                .orElseThrow()
                .beta();
        double shock = -Math.expm1(-beta * hazard);
        assertClose(
                shock + (1 - shock) * Math.pow(Math.expm1(-(1 - beta) * hazard), 2),
                BigDecimal.ONE.subtract(new BigDecimal(floor)).doubleValue(),
                1e-8);
    }

    @Test
    void theFatalBetaGoesOnlyToSparesThatLackOneAndCanTakeOne() {
        String text = """
                minAvailability: 0.998
                subsystems:
                  - {name: lone, components: [{name: A, mtbf: 10000, mttr: 5, count: 1}]}
                  - {name: given, commonCause: 0.01, components: [{name: A, mtbf: 1000, mttr: 5, count: 2}]}
                  - {name: untimed, components: [{name: A, availability: 0.99, count: 2}]}
                  - name: pair
                    crews: 1
                    commonCause: BETA
                    components: [{name: B, mtbf: 900, mttr: 9, count: 0}, {name: A, mtbf: 1000, mttr: 10, count: 2}]
                """;
        Advice.CommonCauseMargin margin =
                on(text.replace("BETA", "0")).commonCauseMargin().orElseThrow();
        assertThat(margin.subsystems()).containsExactly("pair");
        assertThat(margin.excluded()).containsExactly("untimed");
        Advice atTheMargin = on(text.replace("BETA", Double.toString(margin.beta())));
        assertClose(atTheMargin.evaluation().unreliability(), 0.002, 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 2, Infinity", "0.5, 1, ", "0.9999, 2, "})
    void thereIsNoFatalBetaWithoutASpareOrAFloorThatIsMet(double floor, int count, Double beta) {
        assertThat(on("{minReliability: " + floor
                                + ", subsystems: [{name: a, components: [{name: A, reliability: 0.9, count: " + count
                                + "}]}]}")
                        .commonCauseMargin()
                        .map(Advice.CommonCauseMargin::beta))
                .isEqualTo(Optional.ofNullable(beta));
    }

    @Test
    void theFirstSparePaysForTheSwitchAndPicksItsRedundancy() {
        String text = """
                missionTime: 1
                subsystems:
                  - name: a
                    redundancy: [active, cold]
                    switch: {cost: PRICE}
                    components: [{name: A, failureRate: 1, cost: 10}]
                """;
        Design one = Design.of(new Allocation("a", Redundancy.ACTIVE, Map.of("A", 1)));
        Advice.NextUnit cold =
                Advice.on(parse(text.replace("PRICE", "2")), one).nextUnit().orElseThrow();
        assertThat(cold.cost()).isEqualByComparingTo("12");
        assertClose(cold.gain(), Math.exp(-1), 1e-12);
        Advice.NextUnit active =
                Advice.on(parse(text.replace("PRICE", "20")), one).nextUnit().orElseThrow();
        assertThat(active.cost()).isEqualByComparingTo("10");
        assertClose(active.gain(), Math.exp(-1) * -Math.expm1(-1), 1e-12);
    }

    @Test
    void aUnitThatHurtsIsNotAdvised() {
        Advice advice = on(
                "{subsystems: [{name: diodes, components: [{name: A, failOpen: 0.01, failShort: 0.05, count: 2}]}]}");
        assertThat(advice.nextUnit()).isEmpty();
        assertThat(advice.saturated()).containsExactly("diodes");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mixing: true | UNITS",
                "commonCause: 0.1 | COMMON_CAUSE",
                "crews: 1 | CREWS",
                "redundancy: cold, switch: {onDemand: 0.9, mttr: 5} | SWITCH"
            })
    void theBottleneckIsWhatHoldsTheWeakestBack(String keys, Advice.Bottleneck expected) {
        assertThat(on("{maximize: availability, subsystems: [{name: a, " + keys
                                + ", components: [{name: A, mtbf: 1000, mttr: 10, count: 3}]}]}")
                        .bottleneck())
                .isEqualTo(expected);
    }

    @Test
    void aSubsystemThatWasLeftOutIsNotTheWeakest() {
        assertThat(on("""
                structure: {parallel: [absent, present]}
                subsystems:
                  - {name: absent, minUnits: 0, components: [{name: A, reliability: 0.9, count: 0}]}
                  - {name: present, components: [{name: A, reliability: 0.9, count: 1}]}
                """).weakest().subsystem()).isEqualTo("present");
    }

    @Test
    void theMarginOnRatesHoldsForAvailability() {
        double factor =
                on("{minAvailability: 0.99, subsystems: [{name: a, components: [{name: A, mtbf: 990, mttr: 2, count: 1}]}]}")
                        .failureRateMargin()
                        .orElseThrow();
        assertClose(factor, 5, 1e-9);
    }
}
