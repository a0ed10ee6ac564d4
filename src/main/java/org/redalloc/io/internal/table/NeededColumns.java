package org.redalloc.io.internal.table;

import java.util.List;
import java.util.Optional;
import org.redalloc.format.internal.Dimension;
import org.redalloc.io.internal.sheet.Grid;
import org.redalloc.io.internal.table.TableOptions.Flag;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.SourceFile;

/** Refuses a header that lacks a column, and says which option or change would supply it. */
record NeededColumns(SourceFile file, PartsHeader header, TableOptions options, Faults faults) {
    void check() {
        if ((header.lifetimes.isEmpty() || !header.has(Field.COMPONENT))
                && header.layout.isTransposed(header.grid.rows())) {
            throw header.at(0)
                    .fault("has its headers down a column, but needs one row for each component;"
                            + " copy the table, and paste it with Paste Special and Transpose");
        }
        if (!header.isBill && !header.has(Field.SUBSYSTEM) && header.sheetSubsystem.isEmpty()) {
            checkOneColumnOfNames();
        }
        if (options.has(Flag.HAS_DEMAND) && !options.has(Flag.HAS_CAPACITIES) && !header.has(Field.CAPACITY)) {
            header.unused().filter(header.contents::hasNumbers).forEach(this::offerAsCapacity);
        }
        if (!header.has(Field.COMPONENT)) {
            missing("'component'", Field.COMPONENT);
        }
        if (header.lifetimes.isEmpty()) {
            missing("'reliability', 'failure rate', 'mtbf' or 'fit', or another lifetime", Field.MTBF);
        }
        if (!header.has(Field.COST) && options.has(Flag.NEEDS_COSTS)) {
            missing("'cost'", Field.COST);
        }
    }

    /** Rows are taken for subsystems only if no other column of names could group them. */
    private void checkOneColumnOfNames() {
        String names = "'subsystem' (or 'quantity', for a bill of materials)";
        List<Column> texts = header.unread()
                .filter(column -> column.field() != Field.GROUP && !header.contents.hasNumbers(column))
                .toList();
        if (!header.has(Field.COMPONENT)) {
            if (texts.size() > 1) {
                missing(names, Field.SUBSYSTEM);
            }
            return;
        }
        for (Column column : texts.stream().filter(header.contents::groupsRows).toList()) {
            String option = "--column \"" + column.header();
            faults.add(
                    header.at(),
                    "the header needs a column " + names
                            + (column.header().isEmpty()
                                    ? "; if column " + Grid.letters(column.index()) + " holds it, give it that header"
                                    : "; if '" + column.header() + "' holds it, pass " + option
                                            + "=subsystem\", and if each row is a subsystem, " + option + "=ignore\""));
        }
    }

    /** Beside a column in a unit of flow, power or size, a design that ignores the demand would pass for one that meets it. */
    private void offerAsCapacity(Column column) {
        String option = "--column \"" + column.header();
        String text = "no row serves the demand; if '" + column.header() + "' does, pass " + option
                + "=capacity\", and if not, " + option + "=ignore\"";
        if (HeaderUnits.isUnitOf(Field.CAPACITY, column.unit()) && !HeaderUnits.isPercent(column.unit())) {
            faults.add(header.at(), text);
        } else {
            file.warnings.add(header.at() + ": " + text);
        }
    }

    /** Names a header in the option only if just one unused column holds text, or numbers, as the field does. */
    private void missing(String names, Field field) {
        Optional<Column> ofLine = header.unused()
                .filter(column -> header.isBill
                        && field != Field.COMPONENT
                        && PartsHeader.PER_LINE.matcher(column.header()).matches())
                .findFirst();
        List<Column> fitting = header.unused()
                .filter(column ->
                        ofLine.isEmpty() && header.contents.hasNumbers(column) != (field.type == Dimension.TEXT))
                .toList();
        String named =
                fitting.size() == 1 && field != Field.MTBF ? fitting.get(0).header() : "HEADER";
        String others = header.unused().findAny().isEmpty()
                ? ""
                : "; the columns not understood are " + PartsHeader.quoted(header.unused());
        faults.add(
                header.at(),
                "the header needs a column " + names + "; if "
                        + (named.equals("HEADER") ? "another" : "'" + named + "'") + " holds it, pass --column \""
                        + named + "=" + field.key + "\""
                        + (field == Field.MTBF ? ", or =failureRate, =fit or =reliability" : "") + others
                        + ofLine.map(column -> "; a bill needs the figure of one unit, so divide one such as '"
                                        + column.header() + "' by the quantity first")
                                .orElse(""));
    }
}
