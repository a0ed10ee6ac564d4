package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.model.Load;
import org.redalloc.model.Measure;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Switch;

/** The keys for availability, repair, common cause and capacity, and the options that replace a file's goal. */
class ModelKeysTest {
    private static final String PLANT = """
            minAvailability: 99.999%
            missionTime: 1000 h
            limits: {area: 40}
            demand: [{amount: 80, share: 30%}, {amount: 40, share: 70%}]
            subsystems:
              - name: pumps
                demand: 100 kW
                redundancy: [active, cold]
                crews: 1
                commonCause: {sameType: 5%, acrossTypes: 0.01}
                switch: {onDemand: 99%, mttr: 90 min, cost: 7.5, uses: {area: 2}}
                components:
                  - {name: full, capacity: 100 kW, mtbf: 9000 h, mttr: 2 d, cost: 100}
              - name: fans
                commonCause: 0.02
                components:
                  - {name: small, capacity: 20, availability: 0.99, mttr: 4 h, cost: 1}
            """;

    private static ProblemFile read(String text, Overrides overrides) {
        return ProblemFile.read(
                Path.of("piped"), new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), overrides);
    }

    @Test
    void everyKeyReachesTheModel() {
        ProblemFile file = read(PLANT, Overrides.none());
        Problem problem = file.problem();
        assertThat(file.warnings()).singleElement().asString().contains("acrossTypes has no effect");
        assertThat(problem.measure()).isEqualTo(Measure.AVAILABILITY);
        assertThat(problem.floor()).hasValue(new BigDecimal("0.99999"));
        assertThat(problem.minimized()).hasValue("cost");
        assertThat(problem.loadCurve())
                .containsExactly(
                        new Load(BigDecimal.valueOf(80), BigDecimal.valueOf(30)),
                        new Load(BigDecimal.valueOf(40), BigDecimal.valueOf(70)));
        Subsystem pumps = problem.subsystems().get(0);
        assertThat(pumps.demand()).hasValue(BigDecimal.valueOf(100));
        assertThat(pumps.crews()).hasValue(1);
        assertThat(pumps.commonCause()).isEqualTo(new CommonCause(0.05, 0.01));
        assertThat(pumps.changeover())
                .isEqualTo(Switch.of(0.99, 0).withMttr(1.5).withCost(7.5).withUse("area", BigDecimal.valueOf(2)));
        assertThat(pumps.components().get(0).mttr()).hasValue(48);
        assertThat(pumps.components().get(0).capacity()).hasValue(BigDecimal.valueOf(100));
        assertThat(problem.subsystems().get(1).commonCause()).isEqualTo(CommonCause.of(0.02));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limits: {area: 40}  | minReliability: 0.9   | 1: minAvailability: cannot be given together with minReliability
            missionTime: 1000 h | maximize: reliability | 2: maximize: cannot be given together with minAvailability
            missionTime: 1000 h | timeUnit: moons       | 2: timeUnit: must be seconds, minutes
            share: 70%          | share: 0.7            | 4: demand[2].share: is not in the unit of the first share
            demand: 100 kW      | demand: 0.1 MW        | 13: subsystems.pumps.components.full.capacity: '100 kW' is compared with '0.1 MW'
            demand: 100 kW      | demand: [1, 2]        | 7: subsystems.pumps.demand: must be a number; a load curve belongs at the top level
            crews: 1            | crews: 0              | 9: subsystems.pumps.crews: must be from 1
            acrossTypes: 0.01   | acrossTypes: 0.1      | 10: subsystems.pumps.commonCause.acrossTypes: must not be above sameType
            mttr: 2 d           | mttr: 0               | 13: subsystems.pumps.components.full.mttr: must be above 0
            mttr: 90 min        | mttr: soon            | 11: subsystems.pumps.switch.mttr: must be a finite number
            """)
    void eachMistakeGetsOneMessage(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(PLANT.replace(right, wrong), Overrides.none()))
                .hasMessageStartingWith("piped:" + message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void anOptionReplacesTheFilesMeasure() {
        Problem mission = read(PLANT, Overrides.none().withMinReliability(new BigDecimal("0.9")))
                .problem();
        assertThat(mission.minReliability()).hasValue(new BigDecimal("0.9"));
        ProblemFile repaired = read(PLANT, Overrides.none().withRepair());
        assertThat(repaired.problem().repair()).isTrue();
        assertThat(repaired.problem().floor()).isEmpty();
        assertThat(repaired.warnings()).anyMatch(warning -> warning.contains("minAvailability is set aside"));
        Problem most =
                read(PLANT, Overrides.none().withMaximize(Measure.AVAILABILITY)).problem();
        assertThat(most.minimized()).isEmpty();
        assertThat(most.floor()).hasValue(new BigDecimal("0.99999"));
        Problem longRun = read(
                        PLANT.replace("minAvailability: 99.999%", "repair: true\nminReliability: 0.5"),
                        Overrides.none().withMinAvailability(new BigDecimal("0.9")))
                .problem();
        assertThat(longRun.measure()).isEqualTo(Measure.AVAILABILITY);
        assertThat(longRun.repair()).isFalse();
    }

    @Test
    void aLimitInAnotherLetterCaseIsTheSameLimit() {
        Overrides overrides = Overrides.none().withLimit("AREA", BigDecimal.TEN).withLimit("Cost", BigDecimal.ONE);
        assertThat(read(PLANT, overrides).problem().limits())
                .isEqualTo(Map.of("area", BigDecimal.TEN, "cost", BigDecimal.ONE));
    }

    @Test
    void aSwitchOnActiveUnitsDoesNotPassSilently() {
        assertThat(read(PLANT.replace("[active, cold]", "active"), Overrides.none())
                        .warnings())
                .hasSize(2)
                .first()
                .asString()
                .startsWith(
                        "piped:11: subsystems.pumps.switch: has no effect, because active units need no changeover");
    }
}
