package org.redalloc.io.internal.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.redalloc.internal.Numbers;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.Names;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.SourceFile;

/** Turns a table with one row for each component into the tree that a problem file would give. */
public final class PartsTable {
    private static final List<String> OF_SUBSYSTEM = List.of("redundancy", "required", "minUnits", "maxUnits");
    private static final List<String> OF_COMPONENT = List.of("dormantFailureRate", "cost", "min", "max", "count");
    private static final List<String> TEXT = List.of("subsystem", "component", "redundancy");
    private static final Pattern BETWEEN_KINDS = Pattern.compile("standby|\\bor\\b|[\\s,;/|\\[\\]-]");

    private final SourceFile file;
    private final Faults faults;
    private final Grid grid;
    private final PartsHeader header;
    private final CellNumbers numbers;
    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, Node.Mapping> subsystems = new LinkedHashMap<>();

    public PartsTable(SourceFile file, Set<String> resources, Faults faults) {
        this.file = file;
        this.faults = faults;
        grid = file.isWorkbook() ? WorkbookGrid.read(file) : DelimitedGrid.read(file);
        header = new PartsHeader(file, grid, resources, faults);
        numbers = new CellNumbers(grid.splitAtCommas);
    }

    /** Returns the subsystems by name, in order of first appearance. */
    public Map<String, Node.Mapping> subsystems() {
        if (!header.isUsable) {
            return subsystems;
        }
        List<Column> numeric = Stream.concat(
                        header.columns.keySet().stream()
                                .filter(key -> !TEXT.contains(key))
                                .map(header::column),
                        header.resources.values().stream())
                .toList();
        header.body.forEach(row -> numeric.forEach(column -> numbers.see(column, row.get(column.index()))));
        String current = "";
        for (Grid.Row row : header.body) {
            if (isTotalOrNote(row)) {
                file.warnings.add(file.at(row.line()) + ": skipped, as a total or a note");
            } else {
                String named = header.cell(row, "subsystem").text();
                current = named.isEmpty() ? current : firstSpelling(row, named);
                read(row, current);
            }
        }
        // A lone cell is a heading if components follow it, and otherwise a note.
        for (Node.Mapping subsystem : subsystems.values()) {
            if (components(subsystem).isEmpty()) {
                file.warnings.add(file.at(subsystem.place().line()) + ": skipped '" + subsystem.name()
                        + "', which has no components");
            }
        }
        subsystems.values().removeIf(subsystem -> components(subsystem).isEmpty());
        if (subsystems.isEmpty() && faults.count() == 0) {
            faults.add(file.at(header.row.line()), "there are no components under the header");
        }
        return subsystems;
    }

    private Node.Place place(Grid.Row row, String key) {
        return grid.place(row, header.column(key));
    }

    private boolean isTotalOrNote(Grid.Row row) {
        String component = header.cell(row, "component").text();
        String names = header.cell(row, "subsystem").text() + component;
        boolean hasLifetime = !header.lifetimesOf(row).isEmpty();
        return Names.squeeze(names).matches("(sub|grand)?totals?|sum")
                ? component.isEmpty() || !hasLifetime
                : names.isEmpty() && !hasLifetime && row.filled() == 1;
    }

    /** Two spellings of one name would otherwise become two subsystems in series, and nobody would notice. */
    private String firstSpelling(Grid.Row row, String name) {
        String first = spellings.computeIfAbsent(
                Names.narrow(name).toLowerCase(Locale.ROOT).replaceAll("\\s|\\.$", ""), plain -> name);
        if (!first.equals(name)) {
            file.warnings.add(place(row, "subsystem") + ": '" + name + "' was taken for the subsystem '" + first + "'");
        }
        return first;
    }

    private void read(Grid.Row row, String subsystemName) {
        String componentName = header.cell(row, "component").text();
        if (row.cells().size() > header.row.cells().size() && grid.splitAtCommas) {
            faults.add(
                    grid.place(row, Column.of(row.cells().size() - 1, "")),
                    "has no header; a number or name with a comma in it must be in quotes");
        } else if (subsystemName.isEmpty()) {
            faults.add(place(row, "subsystem"), "is empty, and no row above names a subsystem");
        } else if (componentName.isEmpty()
                && !(header.lifetimesOf(row).isEmpty()
                        && header.cell(row, "cost").isBlank())) {
            faults.add(place(row, "component"), "is empty");
        } else {
            Node.Mapping subsystem = subsystems.computeIfAbsent(subsystemName, name -> {
                Node.Mapping created = named(place(row, "subsystem"), name);
                created.entries().add(entry("components", new Node.Sequence(created.place(), new ArrayList<>())));
                return created;
            });
            for (String key : OF_SUBSYSTEM) {
                value(row, key).ifPresent(value -> setOnce(subsystem, key, value));
            }
            if (!componentName.isEmpty()) {
                components(subsystem).add(component(row, componentName));
            }
        }
    }

    private static List<Node> components(Node.Mapping subsystem) {
        return ((Node.Sequence) Objects.requireNonNull(subsystem.get("components"))).items();
    }

    private static Node.Entry entry(String key, Node value) {
        return new Node.Entry(key, value.place(), value);
    }

    private static Node.Mapping named(Node.Place place, String name) {
        if (name.length() > Limits.TEXT_LENGTH) {
            throw place.fault("is longer than " + Limits.TEXT_LENGTH + " characters, which is the limit");
        }
        return new Node.Mapping(place, new ArrayList<>(List.of(entry("name", new Node.Scalar(place, name)))));
    }

    private Node.Mapping component(Grid.Row row, String name) {
        Node.Mapping component = named(place(row, "component"), name);
        for (String key : OF_COMPONENT) {
            value(row, key).ifPresent(value -> component.entries().add(entry(key, value)));
        }
        component.entries().add(lifetime(row));
        if (header.cell(row, "cost").isBlank()) {
            faults.add(place(row, "cost"), "is empty; write 0 if the component is free");
        }
        List<Node.Entry> uses = new ArrayList<>();
        header.resources.forEach((resource, column) -> {
            if (row.get(column.index()).isBlank()) {
                faults.add(grid.place(row, column), "is empty; write 0 if the component takes none");
            } else {
                number(row, column, 0).ifPresent(value -> uses.add(entry(resource, value)));
            }
        });
        component.entries().add(entry("uses", new Node.Mapping(component.place(), uses)));
        return component;
    }

    /** Gives a harmless lifetime where the row's own is in error, so that the error is reported once. */
    private Node.Entry lifetime(Grid.Row row) {
        List<String> given = header.lifetimesOf(row);
        if (given.isEmpty()) {
            faults.add(place(row, header.lifetimes.get(0)), "is empty, so the component has no lifetime");
        }
        if (given.size() > 1) {
            faults.add(
                    place(row, given.get(1)),
                    "gives a second lifetime beside '"
                            + header.column(given.get(0)).header() + "'; fill in exactly one");
        }
        return given.stream()
                .findFirst()
                .flatMap(key -> number(row, header.column(key), key.equals("fit") ? -9 : 0)
                        .map(value -> entry(key.equals("fit") ? "failureRate" : key, value)))
                .orElse(entry("reliability", new Node.Scalar(place(row, "component"), "1")));
    }

    private Optional<Node> value(Grid.Row row, String key) {
        Grid.Cell cell = header.cell(row, key);
        if (cell.isBlank()) {
            return Optional.empty();
        }
        if (!key.equals("redundancy")) {
            return number(row, header.column(key), 0);
        }
        Node.Place place = place(row, key);
        return Optional.of(new Node.Sequence(
                place,
                BETWEEN_KINDS
                        .splitAsStream(Names.narrow(cell.text()).toLowerCase(Locale.ROOT))
                        .filter(kind -> !kind.isEmpty())
                        .limit(4)
                        .<Node>map(kind -> new Node.Scalar(place, kind))
                        .toList()));
    }

    private Optional<Node> number(Grid.Row row, Column column, int powerOfTen) {
        Node.Place place = grid.place(row, column);
        return new Cursor(new Node.Scalar(place, ""), faults)
                .attempt(() -> new Node.Scalar(
                        place,
                        numbers.read(column, row.get(column.index()))
                                .scaleByPowerOfTen(powerOfTen)
                                .toString()));
    }

    /** A subsystem's own keys may stand on any of its rows, but must agree. */
    private void setOnce(Node.Mapping subsystem, String key, Node value) {
        Node earlier = subsystem.get(key);
        if (earlier == null) {
            subsystem.entries().add(entry(key, value));
        } else if (!content(earlier).equals(content(value))) {
            faults.add(
                    value.place(),
                    "differs from line " + earlier.place().line() + ", but a subsystem has one value of it");
        }
    }

    private static String content(Node value) {
        return value instanceof Node.Sequence list
                ? list.items().stream()
                        .map(kind -> ((Node.Scalar) kind).text())
                        .toList()
                        .toString()
                : Numbers.plain(new BigDecimal(((Node.Scalar) value).text()));
    }
}
