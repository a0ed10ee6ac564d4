package org.redalloc.io.internal.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.redalloc.internal.UnitLabels;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.SourceFile;

/** Turns a table with one row for each component into the tree that a problem file would give. */
public final class PartsTable {
    private final SourceFile file;
    private final TableOptions options;
    private final Faults faults;
    private final List<PartsHeader> headers = new ArrayList<>();
    private final TableTree tree;
    private final TableReading reading;

    /** Whether the rows can be read without repeating, cell by cell, what is wrong with a header. */
    private final boolean isUsable;

    /** Notes in the reading what it takes each column and row for. */
    public PartsTable(SourceFile file, TableOptions options, Faults faults, TableReading reading) {
        this.file = file;
        this.options = options;
        this.faults = faults;
        this.reading = reading;
        tree = new TableTree(options, faults);
        int faultsBefore = faults.count();
        ColumnMapping vocabulary = new ColumnMapping(options, file);
        boolean all =
                options.has(TableOptions.Flag.ALL_SHEETS) && options.sheet().isEmpty();
        SheetChoice.grids(file, options, vocabulary, reading)
                .forEach((name, grid) -> headers.add(new PartsHeader(
                        file,
                        reading.open(name, grid, options.corrections()),
                        all ? name : "",
                        vocabulary,
                        options,
                        faults)));
        List<Column> columns = headers.stream()
                .flatMap(header -> header.layout.columns().stream())
                .toList();
        for (String missing : vocabulary.missingFrom(columns)) {
            faults.add(
                    headers.get(0).at(),
                    "has no column '" + missing + "' to map; its columns are " + PartsHeader.quoted(columns.stream()));
        }
        headers.forEach(header -> header.inUse()
                .filter(column -> column.field() != null && vocabulary.overrulesUnit(column))
                .distinct()
                .forEach(column -> file.warnings.add(header.place(column) + ": is read in " + column.unit()
                        + ", as was chosen for a column of that name; for the unit in its header, pass --column \""
                        + column.header() + "="
                        + Objects.requireNonNull(column.field()).columnName() + "\"")));
        for (String resource : vocabulary.resources()) {
            if (headers.stream().anyMatch(header -> header.resources.containsKey(resource))) {
                headers.stream()
                        .filter(header -> !header.resources.containsKey(resource))
                        .forEach(header -> faults.add(
                                header.at(),
                                "needs a column '" + resource
                                        + "', as other sheets have; write 0 where a component takes none"));
            }
        }
        isUsable = faults.count() == faultsBefore;
    }

    /**
     * Returns the headers of the columns in use that nobody asked for, and that are no reason to refuse the table, in the sets
     * to try it without. In a basic table, those are all the columns that have no exact name.
     */
    public Collection<List<String>> dispensable() {
        List<List<String>> sets = new ArrayList<>(byKey(true));
        Collection<List<String>> others = isBasic(headers.get(0)) ? byKey(false) : List.of();
        if (sets.size() > 1 && !others.isEmpty()) {
            sets.add(sets.stream().flatMap(List::stream).toList());
        }
        sets.addAll(others);
        return sets;
    }

    /** Returns whether exact names give subsystems, components, costs and a lifetime, for a mission with no further options. */
    private boolean isBasic(PartsHeader header) {
        return Stream.of(Field.SUBSYSTEM, Field.COMPONENT, Field.COST)
                        .allMatch(field ->
                                header.has(field) && header.column(field).rank() == 0)
                && header.lifetimes.stream().anyMatch(column -> column.rank() == 0)
                && options.rows().isEmpty()
                && Stream.of(TableOptions.Flag.REPAIRS, TableOptions.Flag.HAS_DEMAND, TableOptions.Flag.ALL_SHEETS)
                        .noneMatch(options::has);
    }

    private Collection<List<String>> byKey(boolean isMarked) {
        return headers.stream()
                .flatMap(PartsHeader::inUse)
                .filter(column -> (isMarked ? column.rank() != Column.CHOSEN : !column.isExact())
                        && column.field() != null
                        // A result that adds two currencies is wrong, so that column is never left out.
                        && column.field() != Field.CURRENCY
                        && column.field().isDispensable == isMarked)
                .collect(Collectors.groupingBy(
                        column -> Objects.requireNonNull(column.field()).key.split("\\.", -1)[0],
                        LinkedHashMap::new,
                        Collectors.mapping(Column::header, Collectors.toList())))
                .values();
    }

    /** Returns the rows of each subsystem that has several, if those were taken for alternatives without that being stated. */
    public Map<String, List<String>> assumedAlternatives() {
        Map<String, List<String>> rows = new LinkedHashMap<>();
        tree.subsystems.forEach((name, subsystem) -> rows.put(
                name,
                TableTree.components(subsystem).stream()
                        .map(row -> ((Node.Mapping) row).name())
                        .toList()));
        rows.values().removeIf(names -> names.size() < 2 || options.rows().isPresent());
        return rows;
    }

    /** Returns the subsystems, in order of first appearance. */
    public List<Node> subsystems() {
        if (!isUsable) {
            return List.of();
        }
        int faultsBefore = faults.count();

        for (PartsHeader header : headers) {
            new PartsSheet(file, header, options, tree, faults).read().forEach((resource, unit) -> {
                String first = reading.units.computeIfAbsent(resource, absent -> unit);
                if (!UnitLabels.agree(first, unit)) {
                    faults.add(
                            header.at(),
                            resource + " is in " + unit + ", but in " + first
                                    + " on an earlier sheet; nothing is converted, so use one unit");
                }
            });
        }
        List<Node.Mapping> filled = reading.subsystems;
        // A lone cell is a heading if components follow it, and otherwise a note.
        for (Node.Mapping subsystem : tree.subsystems.values()) {
            if (TableTree.components(subsystem).isEmpty()) {
                file.warnings.add(file.at(subsystem.place().line()) + ": skipped '" + subsystem.name()
                        + "', which has no components");
                continue;
            }
            if (options.hasParts()) {
                tree.joinParts(subsystem);
                tree.fixIfAsked(subsystem);
            }
            TableTree.label(subsystem, reading.units, false);
            filled.add(subsystem);
        }
        if (filled.isEmpty() && faults.count() == faultsBefore) {
            faults.add(headers.get(0).at(), "there are no components under the header");
        }
        return List.copyOf(filled);
    }
}
