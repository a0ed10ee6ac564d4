package org.redalloc.io.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.redalloc.io.internal.sheet.Grid;
import org.redalloc.io.internal.sheet.Row;
import org.redalloc.io.internal.tree.Node;

/** How a parts table was read, as data for a user to check. It holds as much as was settled before any refusal. */
public final class TableReading {
    /** The keys that have no effect while nothing is repaired. */
    public static final Set<String> REPAIR_KEYS = Set.of("mttr", "crews");

    /** The names of a workbook's sheets, read or not. */
    public final List<String> sheetNames = new ArrayList<>();

    /** The sheets that were read, by name. A text file has one, with an empty name. */
    public final Map<String, SheetReading> sheets = new LinkedHashMap<>();

    /** The subsystems that the table gives, as a problem file would. */
    public final List<Node.Mapping> subsystems = new ArrayList<>();

    /** The unit of each resource that has one. Amounts bear it, unless it is a multiple such as k€. */
    public final Map<String, String> units = new LinkedHashMap<>();

    /** Whether the table was read and joined to the problem file with no fault, so that nothing stands in for a value. */
    public boolean isWhole;

    /** What a row was taken for. */
    public enum RowRole {
        /** It stands above the header, or the reading did not come to it. */
        UNREAD,
        HEADER,
        PART,
        HEADING,
        SKIPPED
    }

    /**
     * What a column was taken for.
     *
     * @param key what {@code --column} would call it, or nothing if it is not read
     * @param unit the unit that its header gives; may be empty
     */
    public record ColumnReading(String header, String key, String unit) {}

    /** One sheet, with its columns by index and its rows by line. */
    public static final class SheetReading {
        public final Grid grid;
        public final Map<Integer, ColumnReading> columns = new TreeMap<>();
        public final Map<Integer, RowRole> roles = new TreeMap<>();

        /** Why a row was skipped, or what else was assumed of it. */
        public final Map<Integer, String> notes = new TreeMap<>();

        /** Whether it has repair times or crews that are not read. */
        public boolean hasUnreadRepairs;

        /** Whether a rule was taken from a row that is left out. */
        public boolean hasLeftOutRules;

        /** The rows that the user has said to read, or to skip. */
        final Map<Integer, Boolean> wanted = new TreeMap<>();

        SheetReading(Grid grid) {
            this.grid = grid;
        }

        void describe(PartsHeader header) {
            header.layout.rows().forEach(row -> roles.put(row.line(), RowRole.HEADER));
            for (Column column : header.layout.columns()) {
                columns.put(column.index(), new ColumnReading(column.header(), "", column.unit()));
            }
            header.inUse()
                    .forEach(column -> put(
                            column, column.field() == null ? "" : column.field().columnName()));
            header.inUse()
                    .map(column -> header.unitColumns.get(column.index()))
                    .filter(Objects::nonNull)
                    .forEach(column -> put(column, "unit"));
            header.switchResources.forEach((resource, column) -> put(column, "switch " + resource));
            header.resources.forEach((resource, column) -> put(column, resource));
            hasUnreadRepairs = header.layout.columns().stream()
                    .anyMatch(column -> column.field() != null
                            && REPAIR_KEYS.contains(column.field().key)
                            && !header.has(column.field()));
        }

        private void put(Column column, String key) {
            columns.put(column.index(), new ColumnReading(column.header(), key, column.unit()));
        }

        void skip(Row row, String why) {
            roles.put(row.line(), RowRole.SKIPPED);
            notes.put(row.line(), why);
        }
    }

    /** Starts on a sheet, with the user's corrections made. */
    SheetReading open(String name, Grid grid, List<Correction> corrections) {
        SheetReading sheet = new SheetReading(grid);
        sheets.put(name, sheet);
        for (Correction correction : corrections) {
            if (correction instanceof Correction.Retyped cell && cell.sheet().equals(name)) {
                grid.retype(cell.line(), cell.column(), cell.text());
            } else if (correction instanceof Correction.RowChoice row
                    && row.sheet().equals(name)) {
                sheet.wanted.put(row.line(), row.isRead());
            }
        }
        return sheet;
    }
}
