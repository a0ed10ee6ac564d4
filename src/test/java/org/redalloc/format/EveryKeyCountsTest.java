package org.redalloc.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Keys;
import org.redalloc.format.internal.Scope;
import org.redalloc.io.ProblemFile;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.study.Loss;

/**
 * Every key in the table of keys, under every measure and kind of redundancy, changes some result, is warned of by name, or is refused.
 * A new key fails here until it has two values to try.
 */
class EveryKeyCountsTest {
    /** Two values of each key, by its path. An inner map's other keys come from the prefix in {@link #BESIDE}. */
    private static final Map<String, String> VALUES = values("""
            missionTime: 1000 | 2000
            timeUnit: h | d
            name: one | other
            minReliability: 0.5 | 0.9999
            minAvailability: 0.5 | 0.999999
            minimize: cost | mass
            maximize: reliability | availability
            repair: false | true
            demand: 1 | 2
            limits: {cost: 2} | {cost: 5}
            resourceUnits: {cost: USD} | {cost: EUR}
            about.author: a | b
            about.revision: a | b
            about.date: a | b
            about.notes: a | b
            copies: {s: {count: 1, required: 1}} | {s: {count: 2, required: 1}}
            subsystem.required: 1 | 2
            subsystem.minUnits: 1 | 3
            subsystem.maxUnits: 1 | 3
            subsystem.mixing: true | false
            subsystem.demand: 1 | 2
            subsystem.crews: 1 | 3
            subsystem.commonCause.sameType: 0.2 | 0.4
            subsystem.commonCause.acrossTypes: 0.05 | 0.1
            subsystem.switch.onDemand: 0.8 | 0.9
            subsystem.switch.failureRate: 1e-4 | 2e-4
            subsystem.switch.mttr: 1 | 2
            subsystem.switch.time: 1 | 2
            subsystem.switch.cost: 1 | 2
            subsystem.switch.uses: {mass: 1} | {mass: 2}
            subsystem.coverage.each: 0.8 | 0.9
            subsystem.coverage.last: 0.8 | 0.9
            subsystem.coverage.mttr: 1 | 2
            component.reliability: 0.8 | 0.9
            component.unreliability: 0.1 | 0.2
            component.failureRate: 1e-4 | 2e-4
            component.fit: 1e5 | 2e5
            component.mtbf: 5000 | 6000
            component.mttf: 5000 | 6000
            component.availability: 0.98 | 0.99
            component.weibull.shape: 1.5 | 2
            component.weibull.scale: 5000 | 6000
            component.gamma.shape: 2 | 3
            component.gamma.rate: 1e-4 | 2e-4
            component.lognormal.mu: 8 | 9
            component.lognormal.sigma: 1 | 2
            component.failOpen: 0.1 | 0.2
            component.failShort: 0.1 | 0.2
            component.contains: [{name: p, mtbf: 5000}] | [{name: p, mtbf: 5000, quantity: 2}]
            component.dutyCycle: 0.5 | 0.6
            component.dormantFailureRate: 1e-5 | 2e-5
            component.mttr: 10 | 20
            component.capacity: 1 | 2
            component.cost: 1 | 2
            component.uses: {mass: 1} | {mass: 2}
            component.runningUses: {mass: 1} | {mass: 2}
            component.totals: {cost: [1, 2, 3]} | {cost: [2, 3, 4]}
            component.min: 0 | 2
            component.max: 1 | 2
            component.count: 1 | 2
            component.source: a | b
            """);

    /** What an inner map may hold besides the key that is tried. Each key is tried alone too. */
    private static final Map<String, Map<String, String>> BESIDE = Map.of(
            "switch", Map.of("onDemand", "0.95", "mttr", "3"),
            "coverage", Map.of("each", "0.95", "mttr", "3"),
            "commonCause", Map.of("sameType", "0.3"),
            "weibull", Map.of("shape", "2", "scale", "5000"),
            "gamma", Map.of("shape", "2", "rate", "1e-4"),
            "lognormal", Map.of("mu", "8", "sigma", "1"));

    /** These make the frame that the others are tried in, or say how a table is read, which is refused without one. */
    private static final Set<String> FRAME = Set.of(
            "$schema",
            "format",
            "subsystems",
            "structure",
            "blocks",
            "subsystem.name",
            "subsystem.redundancy",
            "subsystem.components",
            "component.name",
            "parts",
            "rows",
            "encoding",
            "allSheets",
            "sheet",
            "columns",
            "keepStruckRows",
            "skipHiddenRows");

    private static Map<String, String> values(String lines) {
        return lines.lines().collect(Collectors.toMap(line -> line.split(": ", 2)[0], line -> line.split(": ", 2)[1]));
    }

    private static Stream<String> paths(String prefix, Scope<?, ?> scope) {
        return scope.keys().stream()
                .flatMap(key ->
                        key.inner == null ? Stream.of(prefix + key.name) : paths(prefix + key.name + ".", key.inner));
    }

    static Stream<String> keys() {
        return Stream.of(
                        paths("", Keys.PROBLEM),
                        paths("subsystem.", Keys.SUBSYSTEM),
                        paths("component.", Keys.COMPONENT))
                .flatMap(paths -> paths)
                .filter(path -> !FRAME.contains(path));
    }

    @ParameterizedTest
    @MethodSource("keys")
    void changesAResultOrIsWarnedOf(String path) {
        assertThat(VALUES).containsKey(path);
        String[] values = VALUES.get(path).split(" \\| ", -1);
        List<String> steps =
                List.of(path.replaceFirst("^(subsystem|component)\\.", "").split("\\.", -1));
        List<String> silent = new ArrayList<>();
        int changes = 0;
        for (String measure : List.of("reliability", "repair", "availability")) {
            for (Redundancy kind : Redundancy.values()) {
                for (int variant = 0; variant < 8; variant++) {
                    Setting setting =
                            new Setting(measure, kind, variant % 2 == 0, variant / 2 % 2 == 0, variant / 4 == 0);
                    try {
                        ProblemFile one = setting.read(path, steps, values[0]);
                        ProblemFile other = setting.read(path, steps, values[1]);
                        if (!results(one.problem()).equals(results(other.problem()))) {
                            changes++;
                        } else if (other.warnings().stream()
                                .noneMatch(warning -> steps.stream().anyMatch(warning::contains))) {
                            silent.add(setting.toString());
                        }
                    } catch (InvalidInputException refused) {
                        assertThat(refused.getMessage()).doesNotContain("unknown key");
                    }
                }
            }
        }
        assertThat(silent)
                .as("settings in which it changes nothing, with no warning")
                .isEmpty();
        assertThat(changes).as("settings in which it changes a result").isPositive();
    }

    private record Setting(String measure, Redundancy kind, boolean twoTypes, boolean hasDemand, boolean isAlone) {
        ProblemFile read(String path, List<String> steps, String value) {
            Map<String, String> top = new LinkedHashMap<>(Map.of("missionTime", "1000"));
            top.put("maximize", measure.equals("availability") ? measure : "reliability");
            top.putAll(measure.equals("repair") ? Map.of("repair", "true") : Map.of());
            top.putAll(hasDemand ? Map.of("demand", "2") : Map.of());
            Map<String, String> subsystem =
                    new LinkedHashMap<>(Map.of("name", "s", "redundancy", kind.toString(), "maxUnits", "4"));
            Map<String, String> component = new LinkedHashMap<>(
                    Map.of("name", "A", "mtbf", "4000", "mttr", "30", "cost", "1", "uses", "{mass: 1}"));
            component.putAll(hasDemand ? Map.of("capacity", "1") : Map.of());
            String key = steps.get(0);
            if (Keys.COMPONENT.keys().stream().anyMatch(known -> known.isLifetime && known.name.equals(key))) {
                component.remove("mtbf");
                component.putAll(
                        key.matches("failOpen|failShort") ? Map.of("failOpen", "0.1", "failShort", "0.1") : Map.of());
            }
            top.keySet().removeIf(known -> known.equals("maximize") && key.equals("minimize"));
            Map<String, String> inner = new LinkedHashMap<>(isAlone ? Map.of() : BESIDE.getOrDefault(key, Map.of()));
            inner.put(steps.get(steps.size() - 1), value);
            (path.startsWith("subsystem.") ? subsystem : path.startsWith("component.") ? component : top)
                    .put(key, steps.size() == 1 ? value : yaml(inner));
            String second = ", {name: B, mtbf: 9000, mttr: 50, cost: 2, uses: {mass: 0.5}"
                    + (hasDemand ? ", capacity: 1}" : "}");
            subsystem.put("components", "[" + yaml(component) + (twoTypes ? second : "") + "]");
            top.put("subsystems", "[" + yaml(subsystem) + "]");
            return ProblemFile.parse(Path.of("keys.yaml"), yaml(top));
        }

        private static String yaml(Map<String, String> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + entry.getValue())
                    .collect(Collectors.joining(", ", "{", "}"));
        }
    }

    /** Returns every feasible design with its figures, what downtime is charged over, and the text that results and the report show. */
    private static List<Object> results(Problem problem) {
        List<Object> results = new ArrayList<>(List.of(
                problem.name(), problem.timeUnit(), problem.resourceUnits(), problem.about(), problem.measure()));
        results.add(problem.subsystems().get(0).components().get(0).source());
        results.add(problem.minimized());
        if (problem.measure().isLongRun()) {
            results.add(Loss.perTimeDown(BigDecimal.ONE).atStake(problem));
        }
        for (Evaluation design : Solver.named("exhaustive")
                .solve(problem, SolveOptions.defaults().withTop(50))
                .designs()) {
            results.add(List.of(design.design(), design.resources(), (float) design.unreliability()));
        }
        return results;
    }
}
