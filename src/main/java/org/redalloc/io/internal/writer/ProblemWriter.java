package org.redalloc.io.internal.writer;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.redalloc.format.internal.Key;
import org.redalloc.format.internal.Keys;
import org.redalloc.format.internal.Scope;
import org.redalloc.model.Component;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;

/** Writes a problem as YAML, with each key that the {@linkplain Keys table of keys} finds a value for that is not its default. */
public final class ProblemWriter {

    private ProblemWriter() {}

    public static String yaml(Problem problem) {
        Map<String, Object> file = keys(Keys.PROBLEM, problem);
        if (problem.floor().isEmpty()
                && problem.minimized().isPresent()
                && problem.measure().isLongRun()) {
            // Beside minimize, only a floor can name the measure.
            file.put(problem.measure().floorKey(), BigDecimal.ZERO);
        }
        List<Load> curve = problem.loadCurve();
        if (!curve.isEmpty()) {
            file.put(
                    "demand",
                    curve.size() == 1 && curve.get(0).share().compareTo(BigDecimal.ONE) == 0
                            ? curve.get(0).amount()
                            : curve.stream().map(load -> keys(Keys.LOAD, load)).toList());
        }
        file.putAll(StructureWriter.keys(problem));
        if (!problem.copies().isEmpty()) {
            Map<String, Object> copies = new LinkedHashMap<>();
            problem.copies().forEach((name, rule) -> copies.put(name, keys(Keys.COPIES, rule)));
            file.put("copies", copies);
        }
        file.put(
                "subsystems",
                problem.subsystems().stream().map(ProblemWriter::keys).toList());
        return new YamlText(false).of(file);
    }

    private static Map<String, Object> keys(Subsystem subsystem) {
        Map<String, Object> keys = keys(Keys.SUBSYSTEM, subsystem);
        keys.put(
                "components",
                subsystem.components().stream().map(ProblemWriter::keys).toList());
        return keys;
    }

    private static Map<String, Object> keys(Component component) {
        Map<String, Object> keys = keys(Keys.COMPONENT, component);
        component.grades().ifPresent(range -> {
            Map<String, Object> ends = new LinkedHashMap<>();
            List<BigDecimal> numbers = List.of(range.from(), range.to(), range.step());
            for (String end : List.of("from", "to", "step")) {
                BigDecimal number = numbers.get(ends.size());
                ends.put(end, range.unit().isEmpty() ? number : range.withUnit(number));
            }
            keys.put(range.kind().toString(), ends);
        });
        if (!component.parts().isEmpty()) {
            keys.put(
                    "contains",
                    component.parts().stream()
                            .map(part -> keys(Keys.PART, part))
                            .toList());
        }
        return keys;
    }

    private static <T> Map<String, Object> keys(Scope<T, ?> scope, T owner) {
        Map<String, Object> keys = new LinkedHashMap<>();
        for (Key<T, ?> key : scope.keys()) {
            key.stated(owner)
                    .ifPresent(value -> keys.put(key.name, key.inner == null ? value : nested(key.inner, value)));
        }
        return keys;
    }

    private static <U> Object nested(Scope<U, ?> scope, Object value) {
        Map<String, Object> keys = keys(scope, scope.cast(value));
        Object first = keys.get(scope.names().get(0));
        return scope.shorthand != null
                        && first instanceof BigDecimal number
                        && scope.of(number).equals(value)
                ? number
                : keys;
    }
}
