package org.redalloc.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.redalloc.format.internal.Dimension;
import org.redalloc.format.internal.Keys;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.tree.TextNormalizer;

/** The headers that mean something in one reading: the usual ones, those that the user maps, and the resources. */
final class ColumnMapping {
    private static final String IGNORE = "ignore";
    private static final String SWITCH = "switch";

    private final Map<String, String> mapped;
    private final List<String> resources = new ArrayList<>();

    ColumnMapping(TableOptions options, SourceFile file) {
        mapped = options.columns();
        for (String resource : options.resources()) {
            if (!resource.equalsIgnoreCase(Field.COST.key)
                    && resources.stream().noneMatch(resource::equalsIgnoreCase)) {
                resources.add(resource);
            }
        }
        mapped.forEach((header, key) -> {
            Column target = Column.of(0, key);
            if (target.field() == null
                    && !key.equalsIgnoreCase(IGNORE)
                    && resource(target).or(() -> switchResource(target)).isEmpty()) {
                List<String> known = Stream.concat(Field.values().stream().map(field -> field.key), resources.stream())
                        .distinct()
                        .toList();
                throw file.at(0)
                        .fault("the column '" + header + "' cannot stand for '" + key
                                + "', which is neither a key, nor a resource that a limit or the objective names, nor 'ignore'"
                                + Keys.nearest(key, known));
            }
        });
    }

    Column column(int index, String header) {
        return mapped(Column.of(index, header));
    }

    /** Returns a column as the user maps it, if they do. A unit after the key takes the place of the header's. */
    Column mapped(Column column) {
        String key = null;
        for (Map.Entry<String, String> entry : mapped.entrySet()) {
            if (column.isNamed(entry.getKey()) && (key == null || entry.getKey().equalsIgnoreCase(column.header()))) {
                key = entry.getValue();
            }
        }
        if (key == null || column.rank() == Column.CHOSEN) {
            return column;
        }
        Column target = Column.of(column.index(), key);
        Field field = resource(target).isPresent() && !target.isExact() ? null : target.field();
        String unit = target.unit().isEmpty() ? column.unit() : target.unit();
        if (field == Field.FAILURE_RATE
                && target.unit().isEmpty()
                && (column.field() == Field.FIT || column.field() == Field.ANNUAL_RATE)) {
            // Their names are their units.
            field = column.field();
        } else if (field != null
                && unit.isEmpty()
                && column.field() != field
                && field != Field.FIT
                && field != Field.ANNUAL_RATE
                && (field.type == Dimension.RATE || field.type == Dimension.TIME)) {
            unit = HeaderUnits.implied(field, column.header());
        }
        return new Column(column.index(), column.header(), target.name(), unit, field, Column.CHOSEN);
    }

    /** Returns whether a column has lost the unit in its header to a mapping that gives only its name. */
    boolean overrulesUnit(Column column) {
        String own =
                column.rank() == Column.CHOSEN ? Column.of(0, column.header()).unit() : "";
        return !own.isEmpty()
                && !own.equalsIgnoreCase(column.unit())
                && mapped.keySet().stream().noneMatch(column.header()::equalsIgnoreCase);
    }

    /** Returns the mapped headers that none of these columns has. */
    List<String> missingFrom(List<Column> columns) {
        return mapped.keySet().stream()
                .filter(header -> columns.stream()
                        .noneMatch(column -> column.rank() == Column.CHOSEN
                                && (Column.of(0, column.header()).isNamed(header)
                                        || TextNormalizer.squeeze(column.header())
                                                .contains(TextNormalizer.squeeze(header)))))
                .toList();
    }

    static boolean isIgnored(Column column) {
        return column.rank() == Column.CHOSEN && column.name().equals(IGNORE);
    }

    boolean isKnown(Column column) {
        return column.field() != null
                || column.rank() == Column.CHOSEN
                || resource(column).isPresent();
    }

    List<String> resources() {
        return resources;
    }

    Optional<String> resource(Column column) {
        return resources.stream()
                .filter(resource -> column.rank() == Column.CHOSEN
                        ? TextNormalizer.squeeze(resource).equals(column.name())
                        : column.isNamed(resource))
                .findFirst();
    }

    /** Returns the resource of a column such as "switch weight". */
    Optional<String> switchResource(Column column) {
        return resources.stream()
                .filter(resource -> column.name().equals(SWITCH + TextNormalizer.squeeze(resource))
                        || column.name().equals(SWITCH + "uses" + TextNormalizer.squeeze(resource)))
                .findFirst();
    }
}
