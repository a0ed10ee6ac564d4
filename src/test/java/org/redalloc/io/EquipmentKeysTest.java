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
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Coverage;
import org.redalloc.solver.Solution;
import org.redalloc.solver.Solver;
import org.redalloc.structure.Copies;
import org.redalloc.study.Parameter;

/** The keys for trains, duty cycles, running uses, changeover times, coverage and copies. */
public class EquipmentKeysTest {
    public static final String STATION = """
            minAvailability: 99.99%
            limits: {power: 95}
            blocks: {station: {series: [pumps, control]}}
            copies: {station: {max: 3, required: 1}}
            structure: station
            subsystems:
              - name: pumps
                redundancy: [active, cold]
                switch: {time: 30 min}
                coverage: {each: 99%, last: 0.75, mttr: 1 h}
                components:
                  - name: train
                    runningUses: {power: 45}
                    contains:
                      - {name: pump, mtbf: 9000 h, mttr: 48 h, cost: 1200}
                      - {name: valve, mtbf: 200000 h, mttr: 4 h, cost: 80, quantity: 2}
              - {name: control, components: [{name: PLC, mtbf: 120000 h, mttr: 6 h, cost: 850, dutyCycle: 50%}]}
            """;

    private static ProblemFile read(String text) {
        return ProblemFile.parse(Path.of("p"), text);
    }

    private static Design readDesign(String text) {
        return read(STATION).readDesign(Path.of("d"), new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void everyKeyReachesTheModel() {
        ProblemFile file = read(STATION);
        assertThat(file.warnings()).isEmpty();
        assertThat(file.problem().copies())
                .isEqualTo(Map.of("station", Copies.upTo(3).requiring(1)));
        Subsystem pumps = file.problem().subsystems().get(0);
        assertThat(pumps.changeover().time()).hasValue(0.5);
        assertThat(pumps.coverage()).isEqualTo(Coverage.of(0.99).withLast(0.75).withMttr(1));
        Component train = pumps.components().get(0);
        assertThat(train.runningUses().get("power")).isEqualByComparingTo("45");
        assertThat(train.parts()).extracting(Component::quantity).containsExactly(1, 2);
        assertThat(file.problem().subsystems().get(1).components().get(0).dutyCycle())
                .isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max: 3, required: 1      | max: 3                                | 4: copies.station: needs required
            max: 3, required: 1      | required: 1                           | 4: copies.station: needs either a count, or a max
            max: 3                   | max: 3, count: 2                      | 4: copies.station: needs either a count, or a max
            max: 3                   | max: 3, min: 4                        | 4: copies.station.min: 4 is above max
            max: 3                   | count: -1                             | 4: copies.station.count: must be from 0
            max: 3                   | maxx: 3                               | 4: copies.station: unknown key 'maxx'
            required: 1              | required: 4                           | 4: copies.station.required: 4 must work
            required: 1              | required: any                         | 4: copies.station.required: must be a number or all
            {max: 3, required: 1}    | 2                                     | 4: copies.station: must say how many
            {station: {max           | {staton: {max                         | 4: copies.staton: is neither a subsystem nor a block
            structure: station       | structure: {series: [station, pumps]} | 4: copies.station: 'pumps' is inside it
            time: 30 min             | time: -1 h                            | 9: subsystems.pumps.switch.time: must
            each: 99%                | each: 99                              | 10: subsystems.pumps.coverage.each: must be a probability
            last: 0.75               | last: 2                               | 10: subsystems.pumps.coverage.last: must be a probability
            , mttr: 1 h}             | }                                     | 10: subsystems.pumps.coverage: needs an mttr
            mtbf: 9000 h             | weibull: {shape: 2, scale: 9 h}       | contains.pump: availability with standby takes exponential
            , mttr: 48 h             | ''                                    | contains.pump: needs an mttr, because
            mtbf: 9000 h, mttr: 48 h | availability: 0.99                    | contains.pump: needs an mttr beside its availability
            mtbf: 9000 h, mttr       | mttr                                  | contains.pump: has no lifetime
            mtbf: 9000 h             | failOpen: 0.1                         | contains.pump: unknown key 'failOpen'
            name: valve              | name: pump                            | contains.pump: the name is used twice
            quantity: 2              | quantity: 0                           | contains.valve.quantity: must be from 1
            quantity: 2              | count: 2                              | did you mean 'quantity'?
            runningUses: {power: 45} | mtbf: 5 h                             | train: has more than one lifetime (mtbf, contains)
            power: 45                | power: -45                            | train.runningUses.power: must
            dutyCycle: 50%           | dutyCycle: 0                          | PLC.dutyCycle: must be at least
            dutyCycle: 50%           | dutyCycle: 50                         | write 50% for a percentage
            dutyCycle: 50%           | quantity: 2                           | PLC: unknown key 'quantity'
            mtbf: 120000 h           | availability: 0.99                    | PLC.dutyCycle: a fixed probability has no clock
            mtbf: 120000 h           | contains: []                          | PLC.contains: must list at least one part
            """)
    void eachMistakeGetsOneMessage(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(STATION.replace(right, wrong)))
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | coverage: 0.9 | weibull: {shape: 2, scale: 9}                               | coverage takes exponential
            false | coverage: 0.9 | contains: [{name: a, weibull: {shape: 2, scale: 9}}]        | coverage takes exponential
            false | coverage: 0.9 | failOpen: 0.1, failShort: 0.1                               | take no coverage
            false | mixing: true  | failOpen: 0.1, failShort: 0.1, dutyCycle: 0.5               | no clock to slow
            false | mixing: true  | contains: [{name: a, availability: 0.9}]                    | an availability alone
            true  | mixing: true  | contains: [{name: a, mtbf: 9, mttr: 1}, {name: b, mtbf: 9}] | other parts of its unit
            """)
    void aMissionWithNoModelGetsOneMessage(boolean repair, String group, String unit, String message) {
        String text = "missionTime: 1\nrepair: %s\nsubsystems: [{name: s, %s, components: [{name: A, %s}]}]";
        assertThatThrownBy(() -> read(text.formatted(repair, group, unit)))
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [active, cold]          | cold                                  | coverage has no effect
            [active, cold]          | active                                | switch: has no effect
            each: 99%, last: 0.75   | each: 1                               | every failure is contained
            required: 1             | required: all                         | more than 1 never help
            minAvailability: 99.99% | missionTime: 1 y                      | the switch's time has no effect
            minAvailability: 99.99% | missionTime: 1 y                      | the coverage's mttr has no effect
            """)
    void aKeyWithNoEffectGetsAWarning(String right, String wrong, String warning) {
        assertThat(read(STATION.replace(right, wrong)).warnings())
                .filteredOn(text -> text.contains(warning))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            copies.station.count          | 2    | max: 3         | count: 2
            copies.station.count          | 0    | max: 3         | count: 0
            copies.station.max            | 0    | max: 3         | max: 0
            pumps.switch.time             | 0    | time: 30 min   | time: 0
            copies.station.max            | 5    | max: 3         | max: 5
            copies.station.min            | 0    | max: 3         | max: 3, min: 0
            copies.station.required       | 2    | required: 1    | required: 2
            pumps.train.pump.mtbf         | 500  | 9000 h         | 500 h
            pumps.train.valve.quantity    | 5    | quantity: 2    | quantity: 5
            pumps.train.valve.cost        | 5    | cost: 80       | cost: 5
            pumps.train.runningUses.power | 7    | power: 45      | power: 7
            pumps.coverage                | 0.5  | each: 99%      | each: 0.5
            pumps.coverage.each           | 0.5  | each: 99%      | each: 0.5
            pumps.coverage.last           | 0.5  | last: 0.75     | last: 0.5
            pumps.coverage.mttr           | 3    | mttr: 1 h      | mttr: 3 h
            pumps.switch.time             | 2    | 30 min         | 2 h
            control.PLC.dutyCycle         | 0.25 | 50%            | 25%
            """)
    void varyingANumberIsEditingTheFile(String path, BigDecimal value, String before, String after) {
        Problem problem = read(STATION).problem();
        assertThat(ProblemFile.toYaml(Parameter.named(problem, path).set(problem, value)))
                .isEqualTo(
                        ProblemFile.toYaml(read(STATION.replace(before, after)).problem()))
                .isNotEqualTo(ProblemFile.toYaml(problem));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mttr: 4 h", "last: 0.75, mttr: 4 h"})
    void coverageWithNoEachReadsBackTheSame(String keys) {
        Problem problem =
                read(STATION.replace("each: 99%, last: 0.75, mttr: 1 h", keys)).problem();
        assertThat(read(ProblemFile.toYaml(problem))
                        .problem()
                        .subsystems()
                        .get(0)
                        .coverage())
                .isEqualTo(problem.subsystems().get(0).coverage());
    }

    @Test
    void aResultGivesItsCopiesBack() {
        Solution solution = Solver.auto().solve(read(STATION).problem());
        Design best = solution.best().orElseThrow().design();
        assertThat(best.copies()).containsOnlyKeys("station");
        assertThat(readDesign(Results.write(solution, Format.JSON))).isEqualTo(best);
    }

    @Test
    void aDesignMustNumberTheCopiesThatAreOpenAndNoOthers() {
        String units =
                "design: [{subsystem: pumps, redundancy: cold, units: {train: 2}}, {subsystem: control, units: {PLC: 1}}]\n";
        assertThat(readDesign(units + "copies: {station: 2}").copies()).isEqualTo(Map.of("station", 2));
        assertThatThrownBy(() -> readDesign(units)).hasMessageContainingAll("copies", "station");
        assertThatThrownBy(() -> readDesign(units + "copies: {station: 2, pumps: 2}"))
                .hasMessageContainingAll("copies", "pumps");
    }
}
