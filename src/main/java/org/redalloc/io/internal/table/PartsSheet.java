package org.redalloc.io.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Dimension;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.sheet.Grid;
import org.redalloc.io.internal.sheet.Row;
import org.redalloc.io.internal.table.TableOptions.Flag;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.tree.TextNormalizer;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.Units;

/** Reads the rows of one sheet, or of a text file, into the tree. */
final class PartsSheet {
    private static final Pattern BETWEEN_KINDS = Pattern.compile("stand-?by|\\bor\\b|[\\s,;/|\\[\\]-]");

    /** Kinds that may describe one pair of units, as "active/cold standby" does, and not a choice. */
    private static final Pattern PAIR =
            Pattern.compile("(active|hot)[ /-]+(cold|warm).*|(cold|warm).*/ ?(active|hot).*");

    private static final Pattern SHOWN_ROUNDED = Pattern.compile(".*[.,%].*");

    private final SourceFile file;
    private final TableOptions options;
    private final Faults faults;
    private final Grid grid;
    private final PartsHeader header;
    private final List<Column> inUse;
    private final CellValues values;
    private final RowLifetime lifetime;
    private final TableTree tree;
    private final Set<List<Object>> warned = new HashSet<>();
    private boolean hasLoneRows;
    private int unpriced;

    PartsSheet(SourceFile file, PartsHeader header, TableOptions options, TableTree tree, Faults faults) {
        this.file = file;
        this.header = header;
        this.options = options;
        this.tree = tree;
        this.faults = faults;
        grid = header.grid;
        inUse = header.inUse().toList();
        values = new CellValues(file, header);
        lifetime = new RowLifetime(file, header, values, options, faults);
    }

    /** Reads the rows, and returns the unit of each resource that has one. */
    Map<String, String> read() {
        TableWarnings.warn(file, header);
        new PartsRows(file, header, values, options, tree.spellings)
                .parts()
                .forEach(part -> read(part.row(), part.subsystem()));
        if (hasLoneRows && !header.isBill) {
            file.warnings.add(
                    header.at() + ": each row is a subsystem, in series, since the table has one column of names");
        }
        if (hasLoneRows && options.rows().isPresent()) {
            file.warnings.add(header.at() + ": --rows has no effect, because no column or heading groups the rows");
        }
        if (unpriced > 0) {
            file.warnings.add(header.at(0) + ": the total cost leaves out " + unpriced
                    + (unpriced == 1 ? " row that has" : " rows that have") + " none");
        }
        Map<String, String> units = new LinkedHashMap<>();
        values.unitOf(inUse.stream().filter(column -> column.has(Dimension.AMOUNT)))
                .ifPresent(unit -> units.put(Field.COST.key, unit));
        header.resources.forEach((resource, column) -> values.unitOf(
                        Stream.concat(Stream.of(column), Stream.ofNullable(header.switchResources.get(resource))))
                .ifPresent(unit -> units.put(resource, unit)));
        return units;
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
        } else if (subsystemName.isEmpty() && header.has(Field.SUBSYSTEM)) {
            faults.add(place(row, Field.SUBSYSTEM), "is empty, and no row above names a subsystem");
        } else if (name.isEmpty()
                && (!header.has(Field.SUBSYSTEM)
                        || !header.lifetimesOf(row).isEmpty()
                        || !header.cell(row, Field.COST).isBlank())) {
            faults.add(place(row, Field.COMPONENT), "is empty");
        } else if (subsystemName.isEmpty()) {
            hasLoneRows = true;
            readLoneRow(row, name);
        } else if (hasLoneRows) {
            faults.add(
                    place(row, Field.COMPONENT),
                    "is under the heading '" + subsystemName
                            + "', but the first rows are under none; give them a heading, or if '" + subsystemName
                            + "' is a part, give it a lifetime");
        } else {
            Node.Mapping subsystem =
                    subsystem(row, subsystemName, header.has(Field.SUBSYSTEM) ? Field.SUBSYSTEM : Field.COMPONENT);
            if (!name.isEmpty() && options.hasParts()) {
                readPart(row, name, TableTree.components(subsystem));
            } else if (!name.isEmpty()) {
                TableTree.components(subsystem).add(component(row, name));
            }
        }
    }

    /** Gives 1 in a table without quantities, and nothing if the row is not to be read. */
    private Optional<Node> quantity(Row row, String name) {
        Field field = header.quantity().orElse(null);
        if (field == null) {
            return Optional.of(new Node.Scalar(place(row, Field.COMPONENT), "1"));
        }
        if (grid.has(Grid.Mark.JOINED_ABOVE, row.line(), header.column(field).index())) {
            faults.add(
                    place(row, field),
                    "is merged with the cell above, so this row could be a further part or an alternative; give it a quantity of its own, or 0");
            return Optional.empty();
        }
        if (header.cell(row, field).isBlank()) {
            faults.add(place(row, field), "is empty; write 0 if the part is not fitted");
            return Optional.empty();
        }
        Node quantity = value(row, header.column(field)).orElse(new Node.Scalar(place(row, field), "1"));
        if (TableTree.content(quantity).equals("0")) {
            file.warnings.add(header.at(row.line()) + ": skipped '" + name + "', whose quantity is 0");
            header.reading.skip(row, "its quantity is 0");
            return Optional.empty();
        }
        return Optional.of(quantity);
    }

    private String withRow(String name, Row row) {
        return name + " (" + (options.has(Flag.ALL_SHEETS) ? grid.sheet + " " : "").stripLeading() + "row " + row.line()
                + ")";
    }

    private void readPart(Row row, String name, List<Node> parts) {
        quantity(row, name).ifPresent(quantity -> {
            boolean repeats =
                    parts.stream().anyMatch(part -> ((Node.Mapping) part).name().equals(name));
            if (repeats) {
                file.warnings.add(place(row, Field.COMPONENT) + ": '" + name
                        + "' is listed again, and counts as a further part of the same unit");
            }
            Node.Mapping part = component(row, repeats ? withRow(name, row) : name);
            tree.set(part, "quantity", quantity);
            parts.add(part);
        });
    }

    /** Reads a row that is a subsystem of its own. */
    private void readLoneRow(Row row, String name) {
        Node quantity = quantity(row, name).orElse(null);
        if (quantity == null) {
            return;
        }
        boolean repeats = tree.subsystems.containsKey(name);
        if (repeats && !header.isBill) {
            faults.add(
                    place(row, Field.COMPONENT),
                    "repeats a name; rename one if both are needed, or add a column 'subsystem' if they are alternatives");
            return;
        }
        Node.Mapping subsystem = subsystem(row, repeats ? withRow(name, row) : name, Field.COMPONENT);
        Node.Mapping component = component(row, name);
        TableTree.components(subsystem).add(component);
        if (!header.isBill) {
            tree.fixIfAsked(subsystem);
            return;
        }
        if (subsystem.get("required") == null && component.get("capacity") == null) {
            tree.set(subsystem, "required", quantity);
        }
        boolean isCount = header.quantity().orElseThrow() == Field.COUNT;
        component.entries().removeIf(entry -> isCount && entry.key().equals("count"));
        if (options.has(Flag.WITHOUT_SPARES) && component.get("count") == null) {
            component
                    .entries()
                    .removeIf(entry -> entry.key().equals("min") || entry.key().equals("max"));
            tree.set(component, "count", quantity);
        }
    }

    /** Returns a row's subsystem, with the keys that the row gives it. */
    private Node.Mapping subsystem(Row row, String name, Field namedIn) {
        Node.Mapping subsystem = tree.subsystems.computeIfAbsent(name, first -> {
            Node.Mapping created = tree.named(place(row, namedIn), name);
            tree.set(created, "components", new Node.Sequence(created.place(), new ArrayList<>()));
            return created;
        });
        copy(row, Field.Role.SUBSYSTEM, subsystem);
        header.switchResources.forEach((resource, column) ->
                value(row, column).ifPresent(value -> tree.set(subsystem, List.of("switch", "uses", resource), value)));
        return subsystem;
    }

    private Node.Mapping component(Row row, String name) {
        Node.Mapping component = tree.named(place(row, Field.COMPONENT), name);
        copy(row, Field.Role.COMPONENT, component);
        Map<String, Node> law = new LinkedHashMap<>();
        List<Column> columns = lifetime.of(row);
        for (Column column : columns) {
            Field field = column.field() == Field.GAMMA_SCALE ? Field.GAMMA_RATE : column.field();
            value(row, column).ifPresent(value -> law.put(Objects.requireNonNull(field).key, value));
        }
        // A harmless lifetime stands in where the row's own is in error, so that the error is reported once.
        if (law.isEmpty() || law.size() < columns.size()) {
            tree.set(component, "reliability", new Node.Scalar(component.place(), "1"));
        } else {
            law.forEach((key, value) -> tree.set(component, key, value));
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
            value(row, column).ifPresent(value -> tree.set(component, List.of("uses", resource), value));
        });
        return component;
    }

    private void copy(Row row, Field.Role role, Node.Mapping to) {
        for (Column column : inUse) {
            if (column.has(role)) {
                value(row, column).ifPresent(value -> tree.set(to, Objects.requireNonNull(column.field()).key, value));
            }
        }
    }

    /** Gives nothing for a blank cell, or after a fault. */
    private Optional<Node> value(Row row, Column column) {
        Cell cell = row.get(column.index());
        if (cell.isBlank()) {
            return Optional.empty();
        }
        Node.Place place = header.place(row, column);
        if (cell.kind() != Cell.ValueType.UNREADABLE) {
            if (column.has(Dimension.FLAG)) {
                return Optional.of(
                        new Node.Scalar(place, TextNormalizer.word(cell.text()).toLowerCase(Locale.ROOT)));
            } else if (column.has(Dimension.KINDS)) {
                return Optional.of(kinds(column, place, cell.text()));
            } else if (column.has(Dimension.TEXT)) {
                return Optional.of(new Node.Scalar(place, cell.text()));
            }
        }
        try {
            Quantity value = values.read(row, column);
            if (column.field() == Field.GAMMA_SCALE || column.field() == Field.REPAIR_RATE) {
                value = inverse(column, value);
            } else if (column.field() != null) {
                warnIfRounded(column, place, cell, value);
            }
            return Optional.of(new Node.Scalar(place, value.toString()));
        } catch (InvalidInputException e) {
            faults.add(place, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    /** Text in which no word is a kind is passed on whole, so that its refusal can say what it is. */
    private Node kinds(Column column, Node.Place place, String text) {
        String word = TextNormalizer.word(text).toLowerCase(Locale.ROOT);
        List<String> kinds = BETWEEN_KINDS
                .splitAsStream(word)
                .filter(kind -> !kind.isEmpty())
                .limit(4)
                .map(kind -> kind.equals("hot") ? "active" : kind)
                .toList();
        if (kinds.stream().noneMatch(kind -> kind.matches("active|cold|warm")) || word.contains("stand by")) {
            return new Node.Sequence(place, List.of(new Node.Scalar(place, text)));
        }
        if (PAIR.matcher(word).matches() || word.matches("active[ /-]+stand-?by")) {
            warnOnce(
                    column,
                    place,
                    word,
                    "'" + text + "' is read as " + String.join(" or ", kinds)
                            + (kinds.size() > 1 ? ", and the solver picks either" : "")
                            + "; if one unit runs while the others wait, write just cold or warm");
        }
        return new Node.Sequence(
                place,
                kinds.stream().<Node>map(kind -> new Node.Scalar(place, kind)).toList());
    }

    /** Text keeps only the digits that a spreadsheet showed, and a bare 0 or 1 is how people say "never" on purpose. */
    private void warnIfRounded(Column column, Node.Place place, Cell cell, Quantity value) {
        Field field = Objects.requireNonNull(column.field());
        boolean isPerfect = field.isOfWorking()
                ? value.fraction().compareTo(BigDecimal.ONE) == 0
                : value.number().signum() == 0 && (field.type == Dimension.RATE || field.key.equals("unreliability"));
        if (isPerfect
                && cell.kind() == Cell.ValueType.TEXT
                && SHOWN_ROUNDED.matcher(cell.text()).matches()) {
            warnOnce(
                    column,
                    place,
                    "rounded",
                    "'" + cell.text() + "' means that it never fails, here and in any such cell below;"
                            + " if it was rounded when it was saved as text, use the workbook or show more digits, and if not, write "
                            + (field.isOfWorking() ? 1 : 0));
        }
    }

    private void warnOnce(Column column, Node.Place place, String topic, String warning) {
        if (warned.add(List.of(column.index(), topic))) {
            file.warnings.add(place + ": " + warning);
        }
    }

    /** Turns a time into a rate, or a rate into a time. */
    private static Quantity inverse(Column column, Quantity value) {
        if (value.number().signum() <= 0) {
            throw new InvalidInputException("must be above 0, but is " + value);
        }
        Optional<Units.Unit> unit = Units.ofRate(value.unit()).filter(rate -> column.has(Dimension.RATE));
        BigDecimal number =
                unit.map(rate -> rate.rate(value.number(), rate.base())).orElse(value.number());
        return new Quantity(
                BigDecimal.ONE.divide(
                        number, column.has(Dimension.RATE) ? MathContext.DECIMAL64 : MathContext.DECIMAL128),
                unit.map(rate -> rate.base().toString()).orElse(value.isPlain() ? "" : "/" + value.unit()));
    }
}
