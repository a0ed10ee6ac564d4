package org.redalloc.io.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Dimension;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.sheet.Grid;
import org.redalloc.io.internal.sheet.Row;
import org.redalloc.io.internal.table.TableOptions.Flag;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.tree.TextNormalizer;
import org.redalloc.io.internal.unit.Quantity;

/** Turns a table with one row for each component into the tree that a problem file would give. */
public final class PartsTable {
    private static final Pattern BETWEEN_KINDS = Pattern.compile("stand-?by|\\bor\\b|[\\s,;/|\\[\\]-]");

    private final SourceFile file;
    private final TableOptions options;
    private final Faults faults;
    private final Grid grid;
    private final PartsHeader header;
    private final List<Column> inUse;
    private final CellValues values;
    private final RowLifetime lifetime;
    private final Map<String, Node.Mapping> subsystems = new LinkedHashMap<>();
    private int unpriced;

    public PartsTable(SourceFile file, TableOptions options, Faults faults) {
        this.file = file;
        this.options = options;
        this.faults = faults;
        ColumnMapping vocabulary = new ColumnMapping(options, file);
        grid = SheetChoice.grid(file, options.sheet(), vocabulary);
        header = new PartsHeader(file, grid, vocabulary, options, faults);
        inUse = header.inUse().toList();
        values = new CellValues(file, header);
        lifetime = new RowLifetime(file, header, values, options, faults);
    }

    /** Returns the headers of the columns in use that nobody asked for, and that are no reason to refuse the table, key by key. */
    public Collection<List<String>> dispensable() {
        return inUse.stream()
                .filter(column ->
                        column.rank() != Column.CHOSEN && column.field() != null && column.field().isDispensable)
                .collect(Collectors.groupingBy(
                        column -> Objects.requireNonNull(column.field()).key.split("\\.", -1)[0],
                        LinkedHashMap::new,
                        Collectors.mapping(Column::header, Collectors.toList())))
                .values();
    }

    /** Returns the rows of each subsystem that has several, if those were taken for alternatives without that being stated. */
    public Map<String, List<String>> assumedAlternatives() {
        Map<String, List<String>> rows = new LinkedHashMap<>();
        subsystems.forEach((name, subsystem) -> rows.put(
                name,
                components(subsystem).stream()
                        .map(row -> ((Node.Mapping) row).name())
                        .toList()));
        rows.values().removeIf(names -> names.size() < 2 || options.rows().isPresent());
        return rows;
    }

    /** Returns the subsystems, in order of first appearance. */
    public List<Node> subsystems() {
        if (!header.isUsable) {
            return List.of();
        }
        int faultsBefore = faults.count();
        TableWarnings.warn(file, header);
        new PartsRows(file, header, values, options).parts().forEach(part -> read(part.row(), part.subsystem()));
        List<Node> filled = new ArrayList<>();
        // A lone cell is a heading if components follow it, and otherwise a note.
        for (Node.Mapping subsystem : subsystems.values()) {
            if (components(subsystem).isEmpty()) {
                file.warnings.add(file.at(subsystem.place().line()) + ": skipped '" + subsystem.name()
                        + "', which has no components");
            } else {
                filled.add(subsystem);
            }
        }
        if (filled.isEmpty() && faults.count() == faultsBefore) {
            faults.add(header.at(), "there are no components under the header");
        }
        if (unpriced > 0) {
            file.warnings.add(file.at(0) + ": the total cost leaves out " + unpriced
                    + (unpriced == 1 ? " row that has" : " rows that have") + " none");
        }
        return filled;
    }

    private Node.Place place(Row row, Field field) {
        return header.place(row, header.column(field));
    }

    private void read(Row row, String subsystemName) {
        String name = header.cell(row, Field.COMPONENT).text();
        Optional<Field> unreadable = Stream.of(Field.SUBSYSTEM, Field.COMPONENT)
                .filter(field -> header.cell(row, field).kind() == Cell.ValueType.UNREADABLE)
                .findFirst();
        if (row.cells().size() > header.layout.columns().size() && grid.splitAtCommas) {
            faults.add(
                    grid.place(row.line(), row.cells().size() - 1, ""),
                    "has no header; a number or name with a comma in it must be in quotes");
        } else if (unreadable.isPresent()) {
            faults.add(
                    place(row, unreadable.get()),
                    header.cell(row, unreadable.get()).text());
        } else if (subsystemName.isEmpty() && !header.isBill) {
            faults.add(place(row, Field.SUBSYSTEM), "is empty, and no row above names a subsystem");
        } else if (name.isEmpty()
                && (header.isBill
                        || !header.lifetimesOf(row).isEmpty()
                        || !header.cell(row, Field.COST).isBlank())) {
            faults.add(place(row, Field.COMPONENT), "is empty");
        } else if (header.isBill) {
            readBillLine(row, name);
        } else {
            Node.Mapping subsystem = subsystem(row, subsystemName, Field.SUBSYSTEM);
            if (!name.isEmpty()) {
                components(subsystem).add(component(row, name));
            }
        }
    }

    private void readBillLine(Row row, String name) {
        Field field = header.quantity().orElseThrow();
        if (grid.has(Grid.Mark.JOINED_ABOVE, row.line(), header.column(field).index())) {
            faults.add(
                    place(row, field),
                    "is merged with the cell above, so this row could be a further part or an alternative; give it a quantity of its own, or 0");
            return;
        }
        if (header.cell(row, field).isBlank()) {
            faults.add(place(row, field), "is empty; write 0 if the part is not fitted");
            return;
        }
        Node quantity = value(row, header.column(field)).orElse(new Node.Scalar(place(row, field), "1"));
        if (content(quantity).equals("0")) {
            file.warnings.add(file.at(row.line()) + ": skipped '" + name + "', whose quantity is 0");
            return;
        }
        String unique = subsystems.containsKey(name) ? name + " (row " + row.line() + ")" : name;
        Node.Mapping subsystem = subsystem(row, unique, Field.COMPONENT);
        Node.Mapping component = component(row, name);
        components(subsystem).add(component);
        if (subsystem.get("required") == null && component.get("capacity") == null) {
            set(subsystem, "required", quantity);
        }
        component
                .entries()
                .removeIf(entry -> field == Field.COUNT && entry.key().equals("count"));
        if (options.has(Flag.WITHOUT_SPARES) && component.get("count") == null) {
            component
                    .entries()
                    .removeIf(entry -> entry.key().equals("min") || entry.key().equals("max"));
            set(component, "count", quantity);
        }
    }

    /** Returns a row's subsystem, with the keys that the row gives it. */
    private Node.Mapping subsystem(Row row, String name, Field namedIn) {
        Node.Mapping subsystem = subsystems.computeIfAbsent(name, first -> {
            Node.Mapping created = named(place(row, namedIn), name);
            set(created, "components", new Node.Sequence(created.place(), new ArrayList<>()));
            return created;
        });
        copy(row, Field.Role.SUBSYSTEM, subsystem);
        header.switchResources.forEach((resource, column) ->
                value(row, column).ifPresent(value -> set(subsystem, List.of("switch", "uses", resource), value)));
        return subsystem;
    }

    private Node.Mapping component(Row row, String name) {
        Node.Mapping component = named(place(row, Field.COMPONENT), name);
        copy(row, Field.Role.COMPONENT, component);
        Map<String, Node> law = new LinkedHashMap<>();
        List<Column> columns = lifetime.of(row);
        for (Column column : columns) {
            Field field = column.field() == Field.GAMMA_SCALE ? Field.GAMMA_RATE : column.field();
            value(row, column).ifPresent(value -> law.put(Objects.requireNonNull(field).key, value));
        }
        // A harmless lifetime stands in where the row's own is in error, so that the error is reported once.
        if (law.isEmpty() || law.size() < columns.size()) {
            set(component, "reliability", new Node.Scalar(component.place(), "1"));
        } else {
            law.forEach((key, value) -> set(component, key, value));
        }
        if (header.has(Field.COST) && header.cell(row, Field.COST).isBlank()) {
            unpriced++;
            if (options.has(Flag.NEEDS_COSTS)) {
                faults.add(place(row, Field.COST), "is empty; write 0 if the component is free");
            }
        }
        header.resources.forEach((resource, column) -> {
            if (row.get(column.index()).isBlank()) {
                faults.add(header.place(row, column), "is empty; write 0 if the component takes none");
            }
            value(row, column).ifPresent(value -> set(component, List.of("uses", resource), value));
        });
        return component;
    }

    private void copy(Row row, Field.Role role, Node.Mapping to) {
        for (Column column : inUse) {
            if (column.has(role)) {
                value(row, column).ifPresent(value -> set(to, Objects.requireNonNull(column.field()).key, value));
            }
        }
    }

    private static List<Node> components(Node.Mapping subsystem) {
        return ((Node.Sequence) Objects.requireNonNull(subsystem.get("components"))).items();
    }

    private Node.Mapping named(Node.Place place, String name) {
        if (name.length() > Limits.TEXT_LENGTH) {
            throw place.fault("is longer than " + Limits.TEXT_LENGTH + " characters, which is the limit");
        }
        Node.Mapping map = new Node.Mapping(place, new ArrayList<>());
        set(map, "name", new Node.Scalar(place, name));
        return map;
    }

    /** Gives nothing for a blank cell, or after a fault. */
    private Optional<Node> value(Row row, Column column) {
        Cell cell = row.get(column.index());
        if (cell.isBlank()) {
            return Optional.empty();
        }
        Node.Place place = header.place(row, column);
        String word = column.has(Dimension.FLAG) || column.has(Dimension.KINDS)
                ? TextNormalizer.word(cell.text()).toLowerCase(Locale.ROOT)
                : "";
        if (column.has(Dimension.FLAG) && cell.kind() != Cell.ValueType.UNREADABLE) {
            return Optional.of(new Node.Scalar(place, word));
        }
        if (column.has(Dimension.KINDS) && cell.kind() != Cell.ValueType.UNREADABLE) {
            return Optional.of(new Node.Sequence(
                    place,
                    BETWEEN_KINDS
                            .splitAsStream(word)
                            .filter(kind -> !kind.isEmpty())
                            .limit(4)
                            .<Node>map(kind -> new Node.Scalar(place, kind.equals("hot") ? "active" : kind))
                            .toList()));
        }
        try {
            Quantity value = values.read(row, column);
            return Optional.of(
                    new Node.Scalar(place, (column.field() == Field.GAMMA_SCALE ? inverse(value) : value).toString()));
        } catch (InvalidInputException e) {
            faults.add(place, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private static Quantity inverse(Quantity time) {
        if (time.number().signum() <= 0) {
            throw new InvalidInputException("must be above 0, but is " + time);
        }
        return new Quantity(
                BigDecimal.ONE.divide(time.number(), MathContext.DECIMAL128), time.isPlain() ? "" : "/" + time.unit());
    }

    private void set(Node.Mapping map, String key, Node value) {
        set(map, key.indexOf('.') < 0 ? List.of(key) : List.of(key.split("\\.", -1)), value);
    }

    /** A subsystem's own keys may stand on any of its rows, but must agree. */
    private void set(Node.Mapping map, List<String> path, Node value) {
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

    private static String content(Node value) {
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
