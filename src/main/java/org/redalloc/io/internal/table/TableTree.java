package org.redalloc.io.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.io.internal.table.TableOptions.Flag;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.ResourceScale;

/** The subsystems that the sheets of a table fill, in the form of a problem file's. */
final class TableTree {
    final Map<String, Node.Mapping> subsystems = new LinkedHashMap<>();

    /** The first spelling of each subsystem's name. */
    final Map<String, String> spellings = new HashMap<>();

    private final Faults faults;
    private final TableOptions options;

    TableTree(TableOptions options, Faults faults) {
        this.options = options;
        this.faults = faults;
    }

    static List<Node> components(Node.Mapping subsystem) {
        return ((Node.Sequence) Objects.requireNonNull(subsystem.get("components"))).items();
    }

    Node.Mapping named(Node.Place place, String name) {
        if (name.length() > Limits.TEXT_LENGTH) {
            throw place.fault("is longer than " + Limits.TEXT_LENGTH + " characters, which is the limit");
        }
        Node.Mapping map = new Node.Mapping(place, new ArrayList<>());
        set(map, "name", new Node.Scalar(place, name));
        return map;
    }

    void set(Node.Mapping map, String key, Node value) {
        set(map, key.indexOf('.') < 0 ? List.of(key) : List.of(key.split("\\.", -1)), value);
    }

    /** A subsystem's own keys may stand on any of its rows, but must agree. */
    void set(Node.Mapping map, List<String> path, Node value) {
        Node earlier = map.get(path.get(0));
        if (earlier == null) {
            earlier = path.size() == 1 ? value : new Node.Mapping(value.place(), new ArrayList<>());
            map.entries().add(new Node.MapEntry(path.get(0), value.place(), earlier));
        } else if (earlier instanceof Node.Mapping == (path.size() == 1)) {
            faults.add(
                    value.place(),
                    "cannot be given together with " + earlier.place().cell());
        } else if (path.size() == 1 && !content(earlier).equals(content(value))) {
            faults.add(
                    value.place(),
                    "differs from line " + earlier.place().line()
                            + ", but a subsystem has one value of it; mend it, or leave the column out with --column \"HEADER=ignore\"");
        }
        if (path.size() > 1 && earlier instanceof Node.Mapping inner) {
            set(inner, path.subList(1, path.size()), value);
        }
    }

    /** Where a design is wanted, gives a subsystem's one component the units that it requires, unless the table has a say. */
    void fixIfAsked(Node.Mapping subsystem) {
        Node.Mapping unit = (Node.Mapping) components(subsystem).get(0);
        if (options.has(Flag.WITHOUT_SPARES)
                && Stream.of("count", "min", "max", "minUnits")
                        .allMatch(key -> unit.get(key) == null && subsystem.get(key) == null)) {
            set(
                    unit,
                    "count",
                    Objects.requireNonNullElse(subsystem.get("required"), new Node.Scalar(unit.place(), "1")));
        }
    }

    /** Makes one unit of a subsystem's rows. It takes the keys that a part cannot have, from whichever rows give them. */
    void joinParts(Node.Mapping subsystem) {
        List<Node> rows = components(subsystem);
        Node.Mapping first = (Node.Mapping) rows.get(0);
        if (rows.size() == 1 && quantity(first).equals("1")) {
            first.entries().removeIf(entry -> entry.key().equals("quantity"));
            return;
        }
        Node.Mapping unit = named(subsystem.place(), subsystem.name());
        for (Node row : rows) {
            Node.Mapping part = (Node.Mapping) row;
            for (Node.MapEntry entry : List.copyOf(part.entries())) {
                if (Field.named(entry.key())
                        .filter(match -> match.field().isOfWholeUnit())
                        .isEmpty()) {
                    continue;
                }
                part.entries().remove(entry);
                if (entry.key().equals(Field.DORMANT_RATE.key)) {
                    addRate(unit, entry, new BigDecimal(quantity(part)));
                } else {
                    set(unit, entry.key(), entry.value());
                }
            }
        }
        set(unit, "contains", new Node.Sequence(unit.place(), List.copyOf(rows)));
        rows.clear();
        rows.add(unit);
    }

    private static String quantity(Node.Mapping part) {
        return part.get("quantity") instanceof Node.Scalar quantity ? content(quantity) : "1";
    }

    private void addRate(Node.Mapping unit, Node.MapEntry entry, BigDecimal quantity) {
        Quantity rate = Quantity.parse(content(entry.value()));
        Quantity sum = unit.get(entry.key()) instanceof Node.Scalar earlier
                ? Quantity.parse(earlier.text())
                : new Quantity(BigDecimal.ZERO, rate.unit());
        if (!sum.unit().equals(rate.unit()) || rate.number().signum() < 0) {
            faults.add(
                    entry.place(), "is added to those of the other parts, so it must be at least 0, and in their unit");
            return;
        }
        BigDecimal total = sum.number().add(rate.number().multiply(quantity), MathContext.DECIMAL128);
        unit.entries().removeIf(other -> other.key().equals(entry.key()));
        set(unit, entry.key(), new Node.Scalar(entry.place(), new Quantity(total, rate.unit()).toString()));
    }

    /** Writes each resource's unit after its amounts, in some node and all that it holds. */
    static void label(Node node, Map<String, String> units, boolean holdsAmounts) {
        if (node instanceof Node.Sequence list) {
            list.items().forEach(item -> label(item, units, false));
        } else if (node instanceof Node.Mapping map) {
            map.entries().replaceAll(entry -> {
                label(entry.value(), units, entry.key().equals("uses"));
                String unit = holdsAmounts || entry.key().equals(Field.COST.key) ? units.get(entry.key()) : null;
                return unit != null && !ResourceScale.isMultiple(unit) && entry.value() instanceof Node.Scalar amount
                        ? new Node.MapEntry(
                                entry.key(), entry.place(), new Node.Scalar(amount.place(), amount.text() + " " + unit))
                        : entry;
            });
        }
    }

    static String content(Node value) {
        if (value instanceof Node.Sequence list) {
            return list.items().stream()
                    .map(kind -> ((Node.Scalar) kind).text())
                    .toList()
                    .toString();
        }
        String text = ((Node.Scalar) value).text();
        if (!text.matches("-?\\d.*")) {
            return text;
        }
        try {
            Quantity quantity = Quantity.parse(text);
            return new Quantity(quantity.number().stripTrailingZeros(), quantity.unit()).toString();
        } catch (InvalidInputException e) {
            // The reader of the key reports it.
            return text;
        }
    }
}
