package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.redalloc.InvalidInputException;
import org.redalloc.bench.Backbones;
import org.redalloc.bench.HarshProblems;
import org.redalloc.lifetime.Grades;
import org.redalloc.model.Component;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.Total;
import org.redalloc.redundancy.Switch;
import org.redalloc.solver.narrow.ShortLines;
import org.redalloc.structure.Structure;
import org.redalloc.testing.CopiedProblems;
import org.redalloc.testing.Plants;
import org.redalloc.testing.PricedProblems;
import org.redalloc.testing.Problems;
import org.redalloc.testing.Tails;

/** What the writer writes reads back as the same problem, judged by every accessor and not by the table of keys. */
class ProblemWriterTest {
    /** Returns what each public accessor gives, so that a key which the table lacks shows as a difference. */
    private static Object state(Object value) {
        if (value instanceof Problem
                || value instanceof Subsystem
                || value instanceof Component
                || value instanceof Switch
                || value instanceof Load
                || value instanceof Total
                || value instanceof Grades) {
            Map<String, Object> state = new TreeMap<>();
            for (Method method : value.getClass().getDeclaredMethods()) {
                if (Modifier.isPublic(method.getModifiers())
                        && method.getParameterCount() == 0
                        && !method.getName().matches("toBuilder|toString|hashCode")) {
                    state.put(method.getName(), state(ReflectionSupport.invokeMethod(method, value)));
                }
            }
            return state;
        }
        if (value instanceof Structure.Block block) {
            // The writer may add a block for a junction, and renames a block whose name is taken.
            return state(block.body());
        }
        if (value instanceof Structure node) {
            return Arrays.stream(node.getClass().getRecordComponents())
                    .map(part ->
                            List.of(node.getClass(), state(ReflectionSupport.invokeMethod(part.getAccessor(), node))))
                    .toList();
        }
        if (value instanceof Structure.Link link) {
            return List.of(link.from(), link.to(), link.directed(), state(link.member()));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, entry -> state(entry.getValue())));
        }
        // One warning names a block, which the writer may have renamed.
        return value instanceof List<?> list
                ? list.stream()
                        .filter(item -> !(item instanceof String text && text.contains("is named twice")))
                        .map(ProblemWriterTest::state)
                        .toList()
                : value instanceof Optional<?> optional
                        ? optional.map(ProblemWriterTest::state)
                        : value instanceof BigDecimal number ? number.stripTrailingZeros() : value;
    }

    private static Problem readBack(Problem problem) {
        return ProblemFile.parse(Path.of("written.yaml"), ProblemFile.toYaml(problem))
                .problem();
    }

    @Property(tries = 240, seed = "1")
    void randomProblemsReadBackTheSame(@ForAll long seed) {
        Problem problem = switch (Math.floorMod(seed, 6)) {
            case 0 -> Problems.random(seed);
            case 1 -> Plants.random(seed, true);
            case 2 -> HarshProblems.of(seed);
            case 3 -> Tails.random(seed);
            case 4 -> Backbones.backbone(8, 2 + Math.floorMod(seed / 6, 7), (int) seed);
            default -> ShortLines.random(seed);
        };
        Problem read = readBack(problem);
        assertThat(state(read)).as(ProblemFile.toYaml(problem)).isEqualTo(state(problem));
    }

    @Property(tries = 120, seed = "2")
    void soDoEquipmentAndCopies(@ForAll long seed) {
        Problem problem = seed % 2 == 0 ? Plants.randomEquipped(seed, true) : CopiedProblems.random(seed, true);
        assertThat(state(readBack(problem))).as(ProblemFile.toYaml(problem)).isEqualTo(state(problem));
    }

    @Property(tries = 60, seed = "3")
    void soDoTotalsAndGrades(@ForAll long seed) {
        Problem problem = PricedProblems.graded(seed, true);
        assertThat(state(readBack(problem))).as(ProblemFile.toYaml(problem)).isEqualTo(state(problem));
    }

    @Test
    void soDoTheShippedInstancesAndTheFileThatHasEveryKey() throws IOException {
        try (Stream<Path> files = Stream.concat(
                Files.list(Path.of("instances")), Stream.of(Path.of("src/test/resources/format-1/problem.yaml")))) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .hasSizeGreaterThan(15)
                    .allSatisfy(file -> {
                        Problem problem = ProblemFile.read(file).problem();
                        assertThat(state(readBack(problem))).isEqualTo(state(problem));
                    });
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "007",
                "null",
                "~",
                "NULL",
                "1e3",
                "0x1F",
                "true",
                "series",
                "a: b",
                "# 1",
                "- x",
                "[a, b]",
                "*p",
                "it's \"so\"",
                "two\nlines",
                "Ölpumpe 🙂"
            })
    void namesStayText(String name) {
        Problem problem = Problem.named(name)
                .limit(name, 3)
                .structure(Structure.of(name))
                .subsystem(Subsystem.named(name)
                        .component(Component.named(name).unreliability(1e-200).uses(name, 1)))
                .build();
        assertThat(state(readBack(problem))).isEqualTo(state(problem));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a ", "<<", "\u0085a", "\ud800x"})
    void aNameThatAFileCannotHoldIsRefused(String name) {
        Problem problem = Problem.named("p")
                .subsystem(Subsystem.named("s")
                        .component(Component.named("A").reliability(0.9).uses(name, 1)))
                .build();
        assertThatThrownBy(() -> ProblemFile.toYaml(problem)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void itWritesWhatAPersonWould() {
        String text = """
                name: Loop
                missionTime: 8760
                timeUnit: h
                minReliability: 0.999
                minimize: cost
                limits: {weight: 170}
                subsystems:
                  - name: pumps
                    redundancy: cold
                    commonCause: 0.05
                    switch: {onDemand: 0.99, cost: 300}
                    components:
                      - {name: A, failureRate: 0.00002, cost: 1200, uses: {weight: 40}, max: 3}
                      - {name: B, mtbf: 30000, cost: 900.5}
                """;
        assertThat(ProblemFile.toYaml(ProblemFile.parse(Path.of("p.yaml"), text).problem()))
                .isEqualTo(text);
    }
}
