package org.redalloc.io.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.redalloc.io.EquipmentKeysTest;
import org.redalloc.io.ProblemFile;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

class SchemaTest {
    private static final String TEXT = org.redalloc.io.internal.writer.Schema.text();
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(TEXT);
    private static final JsonMapper JSON = new JsonMapper();

    /** Faults that tie keys together, which a schema cannot state. */
    private static final Pattern BETWEEN_KEYS = Pattern.compile(
            "no subsystem (or block )?is named|needs an? (mttr|capacity|amount above)|availability alone|is ambiguous|no link ends|be above sameType|no component uses|no chain of links|no link leaves|mission time|is above max|is below|allow only|add up|used twice|"
                    + "not to a ring|three-state|exponential units only|member of dualMode|to itself|must differ|(k|r|sourceReach): must be (from 1 to \\d|at least \\d), but is [1-9]");

    private static Optional<String> refusal(JsonNode document) {
        return Optional.ofNullable(catchThrowable(() -> ProblemFile.parse(Path.of("p.json"), document.toString())))
                .map(Throwable::getMessage);
    }

    private static boolean isValid(JsonNode document) {
        return SCHEMA.validate(document.toString(), InputFormat.JSON).isEmpty();
    }

    @Test
    void itHasTheReadersKindsOfNode() {
        assertThat(JSON.readTree(TEXT).at("/definitions/compound/properties").propertyNames())
                .containsExactlyInAnyOrderElementsOf(StructureReader.KINDS);
    }

    static Stream<String> documents() throws IOException {
        return Stream.of(
                Files.readString(Path.of("src/test/resources/format-1/problem.yaml")), EquipmentKeysTest.STATION, """
                minAvailability: 99.9%
                missionTime: 1 y
                timeUnit: h
                repair: false
                demand: [{amount: 2, share: 1}, {amount: 1, share: 3}]
                blocks: {both: {cuts: [[a, b]]}}
                structure: {network: {terminals: all, nodes: {x: both}, links: [{from: x, to: z, subsystem: a}]}}
                subsystems:
                - name: a
                  demand: 3 kW
                  crews: 1
                  commonCause: {sameType: 0.6, acrossTypes: 0}
                  switch: {mttr: 2 h, cost: 1, uses: {area: 1}}
                  components: [{name: A, fit: 300, mttr: 4, capacity: 2}, {name: B, mttf: 9 d, mttr: 4, capacity: 2}]
                - name: b
                  commonCause: 1%
                  components: [{name: A, availability: 0.9, mttr: 4, capacity: 2}, {name: B, unreliability: 0.1, mttr: 4, capacity: 2}]
                """);
    }

    @ParameterizedTest
    @MethodSource("documents")
    void itAgreesWithTheReaderOnEveryValueChangedOrRemoved(String text) {
        JsonNode document = new YAMLMapper().readTree(text);
        assertThat(isValid(document)).isTrue();
        List<ObjectNode> maps = new ArrayList<>();
        collect(document, maps);
        int refused = 0;
        for (ObjectNode map : maps) {
            for (String key : Stream.concat(map.propertyNames().stream(), Stream.of("stray"))
                    .toList()) {
                JsonNode original = map.get(key);
                for (String value :
                        List.of("", "-1", "0", "0.5", "2", "1e16", "null", "\"word\"", "[]", "{}", "true")) {
                    if (value.isEmpty()) {
                        map.remove(key);
                    } else {
                        map.set(key, JSON.readTree(value));
                    }
                    Optional<String> refusal = refusal(document);
                    refused += refusal.isPresent() ? 1 : 0;
                    if (refusal.isEmpty() || !refusal.get().lines().allMatch(BETWEEN_KEYS.asPredicate())) {
                        assertThat(isValid(document))
                                .as("%s: %s, %s", key, value, refusal)
                                .isEqualTo(refusal.isEmpty());
                    }
                }
                if (original == null) {
                    map.remove(key);
                } else {
                    map.set(key, original);
                }
            }
        }
        assertThat(refused).isGreaterThan(400);
    }

    private static void collect(JsonNode node, List<ObjectNode> maps) {
        if (node instanceof ObjectNode map) {
            maps.add(map);
        }
        node.forEach(child -> collect(child, maps));
    }
}
