package org.redalloc.io.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.sheet.Row;
import org.redalloc.io.internal.table.PartsRows.Part;
import org.redalloc.io.internal.tree.SourceFile;

/**
 * Keeps a subsystem's rules when the one row that states them is left out. Whoever rules out a make of pump still needs two pumps
 * to run. A rule that is itself struck out or commented out is dropped, with a warning.
 */
final class LeftOutRules {
    private final SourceFile file;
    private final PartsHeader header;
    private final boolean dropsAll;
    private final List<Column> rules;
    private final List<Part> parts;
    private final Map<String, List<Integer>> bySubsystem = new HashMap<>();

    /** Takes the parts that are read, which {@link #keep} changes in place. */
    LeftOutRules(SourceFile file, PartsHeader header, TableOptions options, List<Part> parts) {
        this.file = file;
        this.header = header;
        this.parts = parts;
        dropsAll = options.has(TableOptions.Flag.DROPS_LEFT_OUT_RULES);
        rules = Stream.concat(
                        header.inUse()
                                .filter(column -> column.has(Field.Role.SUBSYSTEM)
                                        || (options.hasParts() && column.isSharedByParts())),
                        header.switchResources.values().stream())
                .toList();
        for (int i = 0; i < parts.size(); i++) {
            if (!parts.get(i).subsystem().isEmpty()) {
                bySubsystem
                        .computeIfAbsent(parts.get(i).subsystem(), first -> new ArrayList<>())
                        .add(i);
            }
        }
    }

    boolean hasRows(String subsystem) {
        return bySubsystem.containsKey(subsystem);
    }

    /** Copies the rules that only a left-out row gives into the first row of its subsystem that is read. */
    void keep(Part leftOut, boolean isComment) {
        List<Integer> read = bySubsystem.getOrDefault(leftOut.subsystem(), List.of());
        for (Column column : read.isEmpty() ? List.<Column>of() : rules) {
            Cell cell = leftOut.row().get(column.index());
            if (cell.isBlank()
                    || read.stream()
                            .anyMatch(
                                    i -> !parts.get(i).row().get(column.index()).isBlank())) {
                continue;
            }
            boolean holds = !dropsAll && !isComment && !cell.struck();
            file.warnings.add(header.place(leftOut.row(), column) + ": '" + cell.shown() + "' "
                    + (holds ? "still holds" : "no longer holds") + " for '" + leftOut.subsystem() + "', "
                    + (holds
                            ? "though its row is left out; if it should not, empty the cell"
                            : "since it is left out with its row; if it should, write it in a row that is read"));
            if (holds) {
                header.reading.hasLeftOutRules = true;
                Stream.concat(Stream.of(column), Stream.ofNullable(header.unitColumns.get(column.index())))
                        .forEach(copied ->
                                put(read.get(0), copied.index(), leftOut.row().get(copied.index())));
            }
        }
    }

    private void put(int part, int column, Cell cell) {
        Row row = parts.get(part).row();
        List<Cell> cells = new ArrayList<>(row.cells());
        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), Cell.EMPTY));
        cells.set(column, cell);
        parts.set(
                part,
                new Part(
                        new Row(row.line(), cells, row.hidden()),
                        parts.get(part).subsystem()));
    }
}
