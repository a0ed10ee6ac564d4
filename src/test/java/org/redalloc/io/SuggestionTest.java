package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.format.internal.Keys;
import org.redalloc.internal.Spelling;

/** "Did you mean" names a slip or a synonym, and never a key that means something else. */
class SuggestionTest {
    private static final String FILE = """
            {<top> missionTime: 1, subsystems: [{<subsystem> name: a, switch: {<switch>}, components: [
              {<component> name: A, weibull: {<weibull> shape: 1, scale: 1}}, {name: B, gamma: {<gamma> shape: 1, rate: 1}}]}]}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            component | price unit_cost cots costs Cost        | cost
            component | lambda failure_rate failurRate         | failureRate
            component | MTBF mtfb                              | mtbf
            component | repairTime MDT                         | mttr
            component | weight footprint                       | uses
            component | unreliabilty                           | unreliability
            weibull   | eta                                    | scale
            weibull   | beta                                   | shape
            subsystem | beta ccf common_cause                  | commonCause
            top       | minReliabilty min_reliability          | minReliability
            component | mtbr mtbm mttfd qty unavailability life fix mix mean eta beta host | ''
            subsystem | mttr fit max mixUnits spares units capacity cost      | ''
            switch    | mtbf mttf fit                                         | ''
            gamma     | scale beta                                            | ''
            weibull   | lambda rate location                                  | ''
            top       | maxReliability reliability maxCost minUnavailability  | ''
            """)
    void keys(String place, String typed, String meant) {
        Stream.of(typed.split(" +", -1)).forEach(key -> {
            String text = FILE.replace("<" + place + ">", key + ": 1,").replaceAll("<\\w+>", "");
            assertThat(catchThrowable(() -> ProblemFile.parse(Path.of("p.yaml"), text))
                            .getMessage()
                            .replace("; it belongs on a component", ""))
                    .endsWith("unknown key '" + key + "'" + (meant.isEmpty() ? "" : "; did you mean '" + meant + "'?"));
        });
    }

    @Test
    void namesAndPaths() {
        List<String> names = List.of("pump1", "pump2", "valves", "weight", "height");
        assertThat(Spelling.suggestion("valve", names)).contains("'valves'");
        assertThat(Spelling.suggestion("pmup2", names)).contains("'pump2'");
        assertThat(Stream.of("pump3", "eight", "fans").map(name -> Spelling.suggestion(name, names)))
                .containsOnly("");
        List<String> paths = List.of("pumps.A.cost", "pumps.A.mtbf", "pumps.B.cost", "limits.cost");
        assertThat(Keys.nearest("pump.A.price", paths)).contains("'pumps.A.cost'");
        assertThat(Stream.of("pumps.A.mttr", "pumps.C.cost").map(path -> Keys.nearest(path, paths)))
                .containsOnly("");
    }
}
