package org.redalloc.io.internal;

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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.internal.Numbers;

/** Turns a table with one row for each component into the tree that a problem file would give. */
final class PartsTable {
    static final int MAX_ROWS_ABOVE = 200;

    private static final List<String> LIFETIMES = List.of("reliability", "failureRate", "mtbf", "fit");
    private static final List<String> OF_SUBSYSTEM = List.of("redundancy", "required", "minUnits", "maxUnits");
    private static final List<String> TEXT = List.of("subsystem", "component", "redundancy");
    private static final Set<String> BLANKS = Set.of("", "-", "–", "—", "n/a", "na");

    private final SourceFile file;
    private final Faults faults;
    private final Grid grid;
    private final Grid.Row header;
    private final List<Grid.Row> body;
    private final CellNumbers numbers;

    /** The columns in use, by the key that they stand for. */
    private final Map<String, Column> columns = new LinkedHashMap<>();

    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, Column> resourceColumns = new LinkedHashMap<>();
    private final Map<String, Node.Mapping> subsystems = new LinkedHashMap<>();

    PartsTable(SourceFile file, Set<String> resources, Faults faults) {
        this.file = file;
        this.faults = faults;
        grid = file.isWorkbook() ? WorkbookGrid.read(file) : DelimitedGrid.read(file);
        int at = headerRow(grid);
        if (at < 0) {
            throw file.at(0).fault("has no header row with the columns 'subsystem' and 'component'");
        }
        header = grid.rows.get(at);
        // Printed and pasted tables repeat their header.
        List<Grid.Row> below = grid.rows.subList(at + 1, grid.rows.size()).stream()
                .filter(row -> !row.cells().equals(header.cells()))
                .toList();
        boolean hasUnitRow = !below.isEmpty() && isUnitRow(below.get(0));
        body = hasUnitRow ? below.subList(1, below.size()) : below;
        numbers = new CellNumbers(grid.splitAtCommas);
        readHeader(resources, hasUnitRow ? below.get(0) : new Grid.Row(0, List.of()));
    }

    static int headerRow(Grid grid) {
        for (int i = 0; i < Math.min(grid.rows.size(), MAX_ROWS_ABOVE); i++) {
            if (grid.rows.get(i).cells().stream()
                    .flatMap(cell -> Column.of(0, cell.text()).key().stream())
                    .toList()
                    .containsAll(List.of("subsystem", "component"))) {
                return i;
            }
        }
        return -1;
    }

    /** A row of units names no subsystem or component, and holds no plain number. */
    private boolean isUnitRow(Grid.Row row) {
        return IntStream.range(0, row.cells().size()).allMatch(index -> {
            boolean holdsName = Column.of(index, header.get(index).text())
                    .key()
                    .filter(List.of("subsystem", "component")::contains)
                    .isPresent();
            return isBlank(row.get(index))
                    || (!holdsName && !row.get(index).text().matches("[\\d.,]+([eE][+-]?\\d+)?"));
        });
    }

    private void readHeader(Set<String> resources, Grid.Row units) {
        List<String> unused = new ArrayList<>();
        for (int index = 0; index < header.cells().size(); index++) {
            Column column = Column.of(index, header.get(index).text())
                    .withUnit(units.get(index).text());
            Optional<String> resource =
                    resources.stream().filter(column::isNamed).findFirst();
            if (column.key().isEmpty() && resource.isEmpty()) {
                if (!column.header().isEmpty()) {
                    unused.add("'" + column.header() + "'");
                }
                continue;
            }
            Column earlier = column.key().isPresent()
                    ? columns.putIfAbsent(column.key().get(), column)
                    : resourceColumns.putIfAbsent(resource.orElseThrow(), column);
            if (earlier != null) {
                faults.add(place(header, column), "repeats the column '" + earlier.header() + "'");
            }
            boolean marksEveryCell = column.unit().equals("%")
                    && body.stream()
                            .map(row -> row.get(column.index()))
                            .allMatch(cell -> isBlank(cell) || cell.text().endsWith("%"));
            column.scaleFault()
                    .filter(fault -> !marksEveryCell)
                    .ifPresent(fault -> faults.add(place(header, column), fault));
        }
        String hint = unused.isEmpty() ? "" : "; the columns not understood are " + String.join(", ", unused);
        if (LIFETIMES.stream().noneMatch(columns::containsKey)) {
            faults.add(
                    file.at(header.line()),
                    "the header needs a column 'reliability', 'failure rate', 'mtbf' or 'fit'" + hint);
        }
        if (!columns.containsKey("cost")) {
            faults.add(file.at(header.line()), "the header needs a column 'cost'" + hint);
        }
        if (!unused.isEmpty()) {
            file.warnings.add(file.at(header.line()) + ": unused columns: " + String.join(", ", unused));
        }
    }

    private Node.Place place(Grid.Row row, Column column) {
        return grid.place(row.line(), column.index(), column.header());
    }

    private static boolean isBlank(Grid.Cell cell) {
        return BLANKS.contains(cell.text().toLowerCase(Locale.ROOT));
    }

    private Column column(String key) {
        return Objects.requireNonNull(columns.get(key));
    }

    /** Returns the subsystems by name, in order of first appearance. */
    Map<String, Node.Mapping> subsystems() {
        if (LIFETIMES.stream().noneMatch(columns::containsKey) || !columns.containsKey("cost") || hasScaledLifetime()) {
            return subsystems;
        }
        List<Column> numeric = Stream.concat(
                        columns.keySet().stream()
                                .filter(key -> !TEXT.contains(key))
                                .map(this::column),
                        resourceColumns.values().stream())
                .toList();
        body.forEach(row -> numeric.forEach(column -> numbers.see(column, row.get(column.index()))));
        String current = "";
        for (Grid.Row row : body) {
            String named = row.get(column("subsystem").index()).text();
            String component = row.get(column("component").index()).text();
            boolean hasLifetime = LIFETIMES.stream()
                    .filter(columns::containsKey)
                    .anyMatch(key -> !isBlank(row.get(column(key).index())));
            if (isTotal(row) || (row.filled() == 1 && named.isEmpty() && component.isEmpty() && !hasLifetime)) {
                file.warnings.add(file.at(row.line()) + ": skipped, as a total or a note");
                continue;
            }
            current = named.isEmpty() ? current : firstSpelling(row, named);
            if (row.cells().size() > header.cells().size() && grid.splitAtCommas) {
                faults.add(
                        grid.place(row.line(), row.cells().size() - 1, ""),
                        "has no header; a number or name with a comma in it must be in quotes");
            } else if (current.isEmpty()) {
                faults.add(place(row, column("subsystem")), "is empty, and no row above names a subsystem");
            } else if (component.isEmpty()
                    && (hasLifetime || !isBlank(row.get(column("cost").index())))) {
                faults.add(place(row, column("component")), "is empty");
            } else {
                addRow(row, current, component, hasLifetime);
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
            faults.add(file.at(header.line()), "there are no components under the header");
        }
        return subsystems;
    }

    /** The cells of such a column would all be out of range, and one message about the header says it better. */
    private boolean hasScaledLifetime() {
        return columns.containsKey("reliability")
                && column("reliability").scaleFault().isPresent()
                && faults.count() > 0;
    }

    /** Two spellings of one name would otherwise become two subsystems in series, and nobody would notice. */
    private String firstSpelling(Grid.Row row, String name) {
        String first = spellings.computeIfAbsent(
                Names.narrow(name).toLowerCase(Locale.ROOT).replaceAll("\\s|\\.$", ""), plain -> name);
        if (!first.equals(name)) {
            file.warnings.add(
                    place(row, column("subsystem")) + ": '" + name + "' was taken for the subsystem '" + first + "'");
        }
        return first;
    }

    private boolean isTotal(Grid.Row row) {
        List<String> names = Stream.of("subsystem", "component")
                .map(key -> Names.squeeze(row.get(column(key).index()).text()))
                .filter(name -> !name.isEmpty())
                .toList();
        return names.size() == 1
                && names.get(0).matches("(sub|grand)?totals?|sum")
                && (row.get(column("component").index()).text().isEmpty()
                        || LIFETIMES.stream()
                                .filter(columns::containsKey)
                                .allMatch(key -> isBlank(row.get(column(key).index()))));
    }

    private static List<Node> components(Node.Mapping subsystem) {
        return ((Node.Sequence) Objects.requireNonNull(subsystem.get("components"))).items();
    }

    private static Node.Entry entry(String key, Node value) {
        return new Node.Entry(key, value.place(), value);
    }

    private Node.Mapping named(Grid.Row row, String key, String name) {
        Node.Place place = place(row, column(key));
        if (name.length() > Limits.TEXT_LENGTH) {
            throw place.fault("is longer than " + Limits.TEXT_LENGTH + " characters, which is the limit");
        }
        return new Node.Mapping(place, new ArrayList<>(List.of(entry("name", new Node.Scalar(place, name)))));
    }

    private void addRow(Grid.Row row, String subsystemName, String componentName, boolean hasLifetime) {
        Node.Mapping subsystem = subsystems.computeIfAbsent(subsystemName, name -> {
            Node.Mapping created = named(row, "subsystem", name);
            created.entries().add(entry("components", new Node.Sequence(created.place(), new ArrayList<>())));
            return created;
        });
        for (String key : OF_SUBSYSTEM) {
            value(row, key).ifPresent(value -> setOnce(subsystem, key, value));
        }
        if (componentName.isEmpty()) {
            return;
        }
        Node.Mapping component = named(row, "component", componentName);
        for (String key : List.of("dormantFailureRate", "cost", "min", "max", "count")) {
            value(row, key).ifPresent(value -> component.entries().add(entry(key, value)));
        }
        component.entries().add(lifetime(row, component.place(), hasLifetime));
        if (isBlank(row.get(column("cost").index()))) {
            faults.add(place(row, column("cost")), "is empty; write 0 if the component is free");
        }
        List<Node.Entry> uses = new ArrayList<>();
        resourceColumns.forEach((resource, column) -> {
            if (isBlank(row.get(column.index()))) {
                faults.add(place(row, column), "is empty; write 0 if the component takes none");
            } else {
                number(row, column, 0).ifPresent(value -> uses.add(entry(resource, value)));
            }
        });
        component.entries().add(entry("uses", new Node.Mapping(component.place(), uses)));
        components(subsystem).add(component);
    }

    /** Gives a harmless lifetime where the row's own is in error, so that the error is reported once. */
    private Node.Entry lifetime(Grid.Row row, Node.Place component, boolean hasLifetime) {
        List<String> offered = LIFETIMES.stream().filter(columns::containsKey).toList();
        List<String> given = offered.stream()
                .filter(key -> !isBlank(row.get(column(key).index())))
                .toList();
        if (!hasLifetime) {
            faults.add(place(row, column(offered.get(0))), "is empty, so the component has no lifetime");
        }
        if (given.size() > 1) {
            faults.add(
                    place(row, column(given.get(1))),
                    "gives a second lifetime beside '" + column(given.get(0)).header() + "'; fill in exactly one");
        }
        return given.stream()
                .findFirst()
                .flatMap(key -> number(row, column(key), key.equals("fit") ? -9 : 0)
                        .map(value -> entry(key.equals("fit") ? "failureRate" : key, value)))
                .orElse(entry("reliability", new Node.Scalar(component, "1")));
    }

    private Optional<Node> value(Grid.Row row, String key) {
        Column column = columns.get(key);
        if (column == null || isBlank(row.get(column.index()))) {
            return Optional.empty();
        }
        if (!key.equals("redundancy")) {
            return number(row, column, 0);
        }
        String kinds = row.get(column.index()).text().toLowerCase(Locale.ROOT).replace("standby", "");
        Node.Place place = place(row, column);
        return Optional.of(new Node.Sequence(
                place,
                Pattern.compile("\\bor\\b|[\\s,;/|\\[\\]-]")
                        .splitAsStream(kinds)
                        .filter(kind -> !kind.isEmpty())
                        .limit(4)
                        .<Node>map(kind -> new Node.Scalar(place, kind))
                        .toList()));
    }

    private Optional<Node> number(Grid.Row row, Column column, int powerOfTen) {
        Node.Place place = place(row, column);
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
