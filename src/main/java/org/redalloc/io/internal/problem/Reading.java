package org.redalloc.io.internal.problem;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.TextNormalizer;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.model.Design;
import org.redalloc.model.internal.Accessor;

/** How a problem was read: what its inputs were as they were typed, and what was assumed of them. */
public final class Reading {
    public static final Accessor<Reading> OF_FILE = new Accessor<>();

    /** The reading of a problem that a program built. */
    public static final Reading NONE =
            new Reading(new Node.Mapping(new Node.Place("", 0, ""), List.of()), new Settings(), Map.of());

    private final Node root;
    private final Settings settings;
    private final Map<String, List<String>> alternatives;
    private final IdentityHashMap<Node, Map<String, Node>> byName = new IdentityHashMap<>();

    /** Takes the rows of each subsystem that were taken for alternatives without that being stated. */
    Reading(Node root, Settings settings, Map<String, List<String>> alternatives) {
        this.root = root;
        this.settings = settings;
        this.alternatives = alternatives;
    }

    /** Takes a {@code ProblemFile}, which this package lies below. */
    public static Reading of(Object file) {
        return OF_FILE.of(file);
    }

    /**
     * Returns a value with the unit that it was typed with, in a file, a table or an option. The path has keys, names and places
     * from 1, as in {@code subsystems, pumps, components, A, mtbf} or {@code demand, 2, amount}.
     */
    public synchronized Optional<String> typed(String... path) {
        Quantity option = switch (path[0]) {
            case "missionTime" -> settings.missionTime;
            case "demand" -> settings.demand;
            default -> null;
        };
        if (option != null) {
            return Optional.of(option.toString()).filter(text -> path.length == 1);
        }
        Node node = root;
        for (String step : path) {
            node = node instanceof Node.Mapping map
                    ? map.get(step)
                    : node instanceof Node.Sequence list ? items(list).get(step) : null;
        }
        return node instanceof Node.Scalar value ? Optional.of(TextNormalizer.clean(value.text())) : Optional.empty();
    }

    private Map<String, Node> items(Node.Sequence list) {
        return byName.computeIfAbsent(list, absent -> {
            Map<String, Node> items = new HashMap<>();
            for (int i = 0; i < list.items().size(); i++) {
                Node item = list.items().get(i);
                items.put(
                        item instanceof Node.Mapping map && !map.name().isEmpty()
                                ? TextNormalizer.clean(map.name())
                                : "" + (i + 1),
                        item);
            }
            return items;
        });
    }

    /** Returns a note if rows were assumed to be alternatives, and none of some designs uses one of them. */
    public List<String> notes(List<Design> designs) {
        Set<List<String>> used = new HashSet<>();
        for (Design design : designs) {
            design.allocations()
                    .forEach(units -> units.units().keySet().forEach(row -> used.add(List.of(units.subsystem(), row))));
        }
        return alternatives.entrySet().stream()
                .flatMap(rows -> rows.getValue().stream().map(row -> List.of(rows.getKey(), row)))
                .filter(row -> !designs.isEmpty() && !used.contains(row))
                .limit(1)
                .map(
                        row -> "The rows of each subsystem were taken for alternatives, so some, such as '" + row.get(1)
                                + "' in '" + row.get(0)
                                + "', are not in the design. If a unit needs all its rows, pass --rows parts; --rows alternatives ends this note.")
                .toList();
    }
}
