package org.redalloc.workbench;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Require;
import org.redalloc.internal.UnitLabels;
import org.redalloc.io.internal.view.DesignParts;
import org.redalloc.io.internal.view.Json;
import org.redalloc.model.Allocation;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.report.internal.text.NumberText;
import org.redalloc.report.internal.text.TypedInputs;

/** The designs that the user has set aside, each with the study that it came from, and the table that compares them. */
final class KeptDesigns {
    private static final int MOST = 20;

    /** Beyond this many subsystems, only those that differ are listed, and no more than this. */
    private static final int MOST_LISTED = 60;

    private static final Set<String> GOAL =
            Set.of("name", "about", "minReliability", "minAvailability", "missionTime", "limits");

    private final Map<Integer, Result> results = new LinkedHashMap<>();
    private final Map<Integer, String> labels = new LinkedHashMap<>();
    private int lastId;
    private @Nullable Json table;

    void add(Result result) {
        if (result.design().isEmpty() || results.size() >= MOST) {
            throw new InvalidInputException(
                    result.design().isEmpty()
                            ? "there is no design to keep"
                            : "at most " + MOST + " designs can be kept; remove one");
        }
        results.put(++lastId, result);
        labels.put(lastId, "Design " + lastId);
        table = null;
    }

    Result get(int id) {
        return Optional.ofNullable(results.get(id))
                .orElseThrow(() -> new InvalidInputException("that design is no longer kept"));
    }

    void rename(int id, String label) {
        labels.replace(id, Require.name("name", label.strip()));
        table = null;
    }

    void remove(int id) {
        results.remove(id);
        labels.remove(id);
        table = null;
    }

    /** Returns the designs, and rows with a cell for each: their figures and goals, their units, and the inputs that differ. */
    Json json() {
        if (table == null) {
            table = compared();
        }
        return table;
    }

    private Json compared() {
        List<Map<String, String>> figures =
                results.values().stream().map(this::figures).toList();
        List<Map<String, String>> units =
                results.values().stream().map(KeptDesigns::units).toList();
        List<List<String>> unitRows = rows(units);
        List<List<String>> listed = unitRows.stream()
                .filter(row -> unitRows.size() <= MOST_LISTED || differs(row))
                .limit(MOST_LISTED)
                .toList();
        List<List<String>> inputs = rows(
                        results.values().stream().map(KeptDesigns::inputs).toList())
                .stream()
                .filter(KeptDesigns::differs)
                .toList();
        return new Json()
                .put(
                        "designs",
                        labels.entrySet().stream()
                                .map(label ->
                                        new Json().put("id", label.getKey()).put("label", label.getValue()))
                                .toList())
                .put("figures", rows(figures))
                .put("units", listed)
                .put("inputs", inputs.stream().limit(MOST_LISTED).toList())
                .put("unlisted", unitRows.size() - listed.size() + Math.max(0, inputs.size() - MOST_LISTED));
    }

    private static boolean differs(List<String> row) {
        return row.stream().skip(1).distinct().count() > 1;
    }

    /** Returns each input as it was typed, by its path. The goal is left to the figures. */
    private static Map<String, String> inputs(Result result) {
        Map<String, String> inputs = new LinkedHashMap<>();
        result.reading().inputs().forEach((key, value) -> {
            if (key.equals("structure") || key.equals("blocks")) {
                inputs.put(key, value.toString().replace("=", ": "));
            } else if (!GOAL.contains(key)) {
                flatten(key.equals("subsystems") ? "" : key, value, inputs);
            }
        });
        return inputs;
    }

    private static void flatten(String path, Object value, Map<String, String> into) {
        String prefix = path.isEmpty() ? "" : path + " › ";
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, inner) -> {
                if (!key.equals("name")) {
                    flatten(key.equals("components") ? path : prefix + key, inner, into);
                }
            });
        } else if (value instanceof List<?> list
                && list.stream().allMatch(item -> item instanceof Map<?, ?> map && map.containsKey("name"))) {
            list.forEach(item -> flatten(prefix + ((Map<?, ?>) item).get("name"), item, into));
        } else {
            into.put(path, value.toString().replaceAll("^\\[|]$", ""));
        }
    }

    private static List<List<String>> rows(List<Map<String, String>> columns) {
        return columns.stream()
                .flatMap(column -> column.keySet().stream())
                .distinct()
                .map(name -> Stream.concat(
                                Stream.of(name), columns.stream().map(column -> column.getOrDefault(name, "")))
                        .toList())
                .toList();
    }

    private Map<String, String> figures(Result result) {
        Problem problem = result.problem();
        DesignParts parts = result.parts();
        NumberText numbers = new NumberText(problem);
        BigDecimal cost = parts.evaluation().cost();
        BigDecimal cheapest = results.values().stream()
                .filter(other -> UnitLabels.mayAgree(currency(other), currency(result)))
                .map(other -> other.parts().evaluation().cost())
                .reduce(cost, BigDecimal::min);
        Map<String, String> figures = new LinkedHashMap<>();
        figures.put("Cost", numbers.amount(Problem.COST, cost));
        figures.put(
                "Over the cheapest",
                cost.compareTo(cheapest) == 0
                        ? "the cheapest"
                        : "+ " + numbers.amount(Problem.COST, cost.subtract(cheapest)));
        figures.put("Status", result.status());
        figures.put(
                problem.measure().isLongRun() ? "Availability" : "Reliability",
                parts.reliability().text());
        parts.downtime().ifPresent(time -> figures.put("Downtime per year", time.text()));
        parts.evaluation().resources().forEach((resource, total) -> {
            if (!resource.equals(Problem.COST)) {
                figures.put("Total " + resource, numbers.amount(resource, total));
            }
        });
        figures.put("Study", problem.name());
        problem.floor().ifPresent(floor -> figures.put("Floor", Numbers.plain(floor)));
        if (!problem.measure().isLongRun()) {
            problem.missionTime()
                    .ifPresent(time -> figures.put("Mission time", typed(result).time("missionTime", time)));
        }
        problem.limits()
                .forEach((resource, limit) -> figures.put("Limit on " + resource, numbers.amount(resource, limit)));
        return figures;
    }

    private static String currency(Result result) {
        return result.problem().resourceUnits().getOrDefault(Problem.COST, "");
    }

    private static TypedInputs typed(Result result) {
        return new TypedInputs(result.problem(), result.reading().originInPage().reading());
    }

    private static Map<String, String> units(Result result) {
        Design design = result.parts().evaluation().design();
        TypedInputs typed = typed(result);
        Map<String, String> units = new LinkedHashMap<>();
        design.copies().forEach((name, number) -> units.put(name + ", copies", String.valueOf(number)));
        for (int i = 0; i < design.allocations().size(); i++) {
            Allocation allocation = design.allocations().get(i);
            units.put(
                    allocation.subsystem(),
                    typed.units(result.problem().subsystems().get(i), allocation) + DesignParts.kind(allocation));
        }
        return units;
    }
}
