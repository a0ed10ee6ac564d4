package org.redalloc.io.internal.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.model.Allocation;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;

/** Reads a design from a result file, a bare list or a design sheet. A result's other fields are ignored, so newer ones do no harm. */
public final class DesignReader {
    private DesignReader() {}

    public static Design read(SourceFile file, Problem problem) {
        List<Node> documents = DesignSheet.isOne(file) ? List.of(DesignSheet.read(file, problem)) : file.documents();
        List<Node> matching = documents.size() == 1
                ? documents
                : documents.stream()
                        .filter(result -> result instanceof Node.Mapping map
                                && map.get("problem") instanceof Node.Scalar name
                                && name.text().equals(problem.name()))
                        .toList();
        if (matching.size() != 1) {
            throw file.at(0)
                    .fault("holds " + documents.size() + " results, and " + matching.size() + " of them are for '"
                            + problem.name() + "'");
        }
        Node document = matching.get(0);
        if (document instanceof Node.Scalar) {
            throw document.place().fault("holds no design; give a JSON result or a sheet: " + DesignSheet.EXPECTED);
        }
        Node.MapEntry list = new Node.MapEntry("design", document.place(), document);
        Faults faults = new Faults();
        Cursor root = new Cursor(
                document instanceof Node.Mapping ? document : new Node.Mapping(document.place(), List.of(list)),
                faults);
        Map<String, List<Redundancy>> offered =
                problem.subsystems().stream().collect(Collectors.toMap(Subsystem::name, Subsystem::redundancies));
        return faults.check(() -> {
            if (!ProblemReader.isReadable(root)) {
                return Optional.empty();
            }
            List<Allocation> allocations = new ArrayList<>();
            for (Cursor item : root.required("design", Cursor::items).orElse(List.of())) {
                item.attempt(() -> allocation(item, offered))
                        .flatMap(Function.identity())
                        .ifPresent(allocations::add);
            }
            Map<String, Integer> copies =
                    root.optional("copies", DesignReader::counts).orElse(Map.of());
            return faults.count() > 0
                    ? Optional.empty()
                    : root.attempt(() -> new Design(allocations, copies).orderedFor(problem));
        });
    }

    private static Map<String, Integer> counts(Cursor at) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        at.entries()
                .forEach((name, count) -> count.attempt(
                                () -> Require.between(name, count.integer(), 0, Require.MAX_UNITS))
                        .ifPresent(value -> counts.put(name, value)));
        return counts;
    }

    private static Optional<Allocation> allocation(Cursor at, Map<String, List<Redundancy>> offered) {
        at.expect(List.of(
                "subsystem",
                "redundancy",
                "units",
                "grades",
                "reliability",
                "unreliability",
                "availability",
                "unavailability",
                "failureFrequency",
                "meanUpTime",
                "meanDownTime",
                "birnbaum",
                "criticality"));
        Map<String, Integer> units = at.required("units", DesignReader::counts).orElse(Map.of());
        Map<String, BigDecimal> grades = new LinkedHashMap<>();
        at.optional("grades", Cursor::entries)
                .orElse(Map.of())
                .forEach((component, grade) ->
                        grade.attempt(grade::decimal).ifPresent(value -> grades.put(component, value)));
        return at.required("subsystem", Cursor::text).map(name -> {
            List<Redundancy> kinds = offered.getOrDefault(name, List.of(Redundancy.ACTIVE));
            Function<Cursor, Redundancy> kind = value -> Redundancy.named(value.word());
            return new Allocation(
                    name,
                    (kinds.size() > 1 ? at.required("redundancy", kind) : at.optional("redundancy", kind))
                            .orElse(kinds.get(0)),
                    units,
                    grades);
        });
    }
}
