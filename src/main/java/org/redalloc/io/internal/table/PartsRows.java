package org.redalloc.io.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.sheet.Grid;
import org.redalloc.io.internal.sheet.Row;
import org.redalloc.io.internal.table.TableOptions.Flag;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.tree.TextNormalizer;

/** Decides which rows under a header are parts, and which subsystem each belongs to. None is dropped in silence. */
final class PartsRows {
    private static final int MOST_NAMED = 20;
    private static final Set<String> DITTO = Set.of(
            "\"",
            "''",
            "〃",
            "”",
            "“",
            "„",
            "″",
            "’’",
            "-\"-",
            "-''-",
            "-〃-",
            "-„-",
            "^",
            "↑",
            "ditto",
            "do.",
            "dto",
            "dto.",
            "dito",
            "idem",
            "asabove",
            "sameasabove");

    /** Marks for "the same" that are also names: a supply rail, a maker, an acronym. As a name, each is taken for one. */
    private static final Set<String> ALSO_NAMES = Set.of("-", "–", "—", "^", "IDEM", "DITO", "DTO");

    private static final Pattern COMMENT_MARK = Pattern.compile("^# *");
    private static final Pattern MARKED_NAME = Pattern.compile("# \\p{L}");
    private static final Pattern NUMBER = Pattern.compile("\\W{0,3}\\d[\\d.,eE+%-]*( ?\\S{1,5})?");
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)(?<![\\p{L}\\d])((sub|grand)[ -]?)?(totals?|sum|summe|zwischensumme|gesamt|gesamtergebnis|ergebnis|sous-total)(?![\\p{L}\\d])");
    private static final Pattern ONLY_A_TOTAL =
            Pattern.compile("(?iu).*((sub|grand|sous)[ -]?total|zwischensumme|gesamtergebnis).*");
    private static final Pattern WHOLE =
            Pattern.compile("(?iu)(overall|[Σ∑]|all (parts|items)|combined|insgesamt)\\W*");
    private static final Pattern PERHAPS_WHOLE =
            Pattern.compile("(?iu)(overall|[Σ∑]).*|((whole|complete|entire) )?(system|assembly|board|all)\\W*");

    /**
     * A row with its ditto marks filled in.
     *
     * @param subsystem empty if nothing so far names one
     */
    record Part(Row row, String subsystem) {}

    private final SourceFile file;
    private final PartsHeader header;
    private final TableOptions options;
    private final List<Column> inUse;
    private final TotalRows totals;
    private final Map<String, String> spellings;
    private final Set<String> subsystems = new HashSet<>();
    private final Map<String, List<String>> notes = new LinkedHashMap<>();
    private final Map<Integer, Cell> above = new HashMap<>();

    PartsRows(
            SourceFile file,
            PartsHeader header,
            CellValues values,
            TableOptions options,
            Map<String, String> spellings) {
        this.spellings = spellings;
        this.file = file;
        this.header = header;
        this.options = options;
        inUse = header.inUse().filter(column -> column.field() != Field.SOURCE).toList();
        totals = new TotalRows(header, values);
        header.body.forEach(row -> subsystems.add(
                TextNormalizer.folded(header.cell(row, Field.SUBSYSTEM).text())));
    }

    /** A name such as "# 2" or "#1 pump" starts no comment, if numbers follow it in the row. */
    static boolean isComment(Row row) {
        String first = row.get(0).text();
        if (!first.startsWith("#") || first.length() == 1) {
            return first.equals("#") && row.cells().size() == 1;
        }
        return first.charAt(1) == ' '
                ? !Character.isDigit(first.charAt(2)) || !hasNumbers(row)
                : row.cells().size() == 1 && !Character.isDigit(first.charAt(1));
    }

    private static boolean hasNumbers(Row row) {
        return row.cells().stream()
                .skip(1)
                .anyMatch(cell -> NUMBER.matcher(cell.text()).matches());
    }

    List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        List<Part> leftOut = new ArrayList<>();
        List<Part> comments = new ArrayList<>();
        String current = header.sheetSubsystem;
        // A comment with no figures may be a mere remark, or may hide the name of a subsystem.
        boolean followsComment = false;
        for (Row typed : header.body) {
            Boolean choice = header.reading.wanted.get(typed.line());
            boolean isAskedFor = Boolean.TRUE.equals(choice);
            boolean isCommentedOut = choice == null ? isComment(typed) || isMarkedOut(typed) : !choice;
            header.reading.roles.put(typed.line(), TableReading.RowRole.SKIPPED);
            if (choice == null && isCommentedOut && !hasNumbers(typed)) {
                followsComment = true;
                continue;
            }
            if (!isAskedFor && continuesAbove(typed)) {
                continue;
            }
            Optional<String> heading =
                    heading(typed).filter(name -> choice == null && !isCommentedOut && !header.isBill);
            if (heading.isPresent()) {
                header.reading.roles.put(typed.line(), TableReading.RowRole.HEADING);
                current = spellings.computeIfAbsent(TextNormalizer.folded(heading.get()), plain -> heading.get());
                totals.startSubsystem();
                followsComment = false;
                note(
                        "read as a heading: the rows under it are one more subsystem in series, and with none it is left out; if it is a part, give it a lifetime",
                        typed);
                continue;
            }
            if (choice == null && !isCommentedOut && isTotalOrNote(typed, current)) {
                totals.addTotal();
                note("skipped, as a total or a note", typed);
                continue;
            }
            Row row = withDittos(typed);
            // A row that is left out still names the subsystem of the rows under it.
            String text = header.cell(row, Field.SUBSYSTEM).text();
            String named = isCommentedOut || isComment(typed) || text.equals("#")
                    ? COMMENT_MARK.matcher(text).replaceFirst("")
                    : text;
            followsComment &= named.isEmpty() && !current.isEmpty();
            if (!named.isEmpty() && !named.equals(current)) {
                String before = current;
                current = firstSpelling(row, named);
                if (!current.equals(before)) {
                    totals.startSubsystem();
                }
            }
            if (isCommentedOut) {
                note(choice == null ? "left out, as commented out with #" : "left out, as asked", row);
                (choice == null ? comments : leftOut).add(new Part(row, current));
            } else if (isAskedFor || isWanted(row)) {
                header.reading.roles.put(typed.line(), TableReading.RowRole.PART);
                parts.add(new Part(row, current));
                if (followsComment) {
                    note(
                            "read under '" + current
                                    + "', the last subsystem above the comment; if it belongs to another, name that",
                            row);
                    followsComment = false;
                }
                if (!header.cell(row, Field.COMPONENT).isEmpty()) {
                    totals.addPart(row);
                }
            } else {
                leftOut.add(new Part(row, current));
            }
        }
        accountFor(leftOut, comments, parts);
        notes.forEach((what, rows) -> file.warnings.add(header.at(0) + ": " + (rows.size() == 1 ? "row " : "rows ")
                + rows.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (rows.size() > MOST_NAMED ? " and " + (rows.size() - MOST_NAMED) + " more" : "") + ": " + what));
        return parts;
    }

    /** Keeps the rules of the rows that are left out, and notes any subsystem that goes with them. */
    private void accountFor(List<Part> leftOut, List<Part> comments, List<Part> parts) {
        LeftOutRules rules = new LeftOutRules(file, header, options, parts);
        leftOut.forEach(part -> rules.keep(part, false));
        comments.forEach(part -> rules.keep(part, true));
        Stream.concat(leftOut.stream(), comments.stream())
                .filter(part -> !part.subsystem().isEmpty() && !rules.hasRows(part.subsystem()))
                .forEach(part -> note(
                        "no row of '" + part.subsystem() + "' is left, so that subsystem is left out too", part.row()));
    }

    /** Returns the name that is all a row holds, in a table with no column for subsystems. */
    private Optional<String> heading(Row row) {
        return row.cells().stream()
                .limit(
                        header.has(Field.SUBSYSTEM) || row.filled() > 1
                                ? 0
                                : header.column(Field.COMPONENT).index() + 1)
                .filter(cell -> !cell.isBlank() && cell.kind() != Cell.ValueType.UNREADABLE)
                .map(Cell::text)
                .findFirst();
    }

    private void note(String what, Row row) {
        header.reading.notes.merge(row.line(), what, (first, more) -> first + "; " + more);
        String name = header.cell(row, Field.COMPONENT).text();
        notes.computeIfAbsent(what, first -> new ArrayList<>())
                .add(row.line() + (name.isEmpty() ? "" : " (" + name + ")"));
    }

    /** A part whose cells are merged over several rows, to make room for notes, is still one part. */
    private boolean continuesAbove(Row row) {
        return header.grid.has(
                        Grid.Mark.JOINED_ABOVE,
                        row.line(),
                        header.column(Field.COMPONENT).index())
                && inUse.stream()
                        .allMatch(column -> row.get(column.index()).isBlank()
                                || header.grid.has(Grid.Mark.JOINED_ABOVE, row.line(), column.index()));
    }

    private boolean holds(int index, Field field) {
        return header.has(field) && header.column(field).index() == index;
    }

    /** Alone in its cell, the mark is no name. With no space after it, it may be part of one, unless that is known without it. */
    private boolean isMarkedOut(Row row) {
        String first = row.get(0).text();
        if (first.equals("#")) {
            return true;
        }
        if (first.length() < 2
                || first.charAt(0) != '#'
                || !Character.isLetter(first.charAt(1))
                || !header.layout.columns().get(0).has(Field.Role.NAME)) {
            return false;
        }
        if (!subsystems.contains(TextNormalizer.folded(first.substring(1)))) {
            note("read, with # as part of the name; put a space after it to leave a row out", row);
            return false;
        }
        return true;
    }

    private boolean isWanted(Row row) {
        List<Cell> cells = new ArrayList<>();
        for (Column column : inUse) {
            if (row.get(column.index()).struck()) {
                cells.add(row.get(column.index()));
            }
        }
        List<Column> lifetimes = cells.isEmpty() ? List.of() : header.lifetimesOf(row);
        boolean struck = header.cell(row, Field.COMPONENT).struck()
                || (cells.size() > 1
                        && !lifetimes.isEmpty()
                        && lifetimes.stream()
                                .allMatch(column -> row.get(column.index()).struck()));
        if (struck && !options.has(Flag.KEEP_STRUCK_ROWS)) {
            note("struck out, and so left out; --keep-struck-rows reads such rows", row);
            return false;
        }
        if (row.hidden() && options.has(Flag.SKIP_HIDDEN_ROWS)) {
            note("hidden, and left out as asked", row);
            return false;
        }
        if (MARKED_NAME.matcher(header.cell(row, Field.COMPONENT).text()).lookingAt()) {
            note("read, with # as part of the name; to leave a row out, start its first cell with '# '", row);
        }
        if (row.hidden()) {
            note("hidden, but read; --skip-hidden-rows leaves such rows out", row);
        }
        if (!cells.isEmpty()) {
            note(
                    struck
                            ? "struck out, but read as asked"
                            : "partly struck out, but read in full; strike the component's name to leave a row out",
                    row);
        }
        return true;
    }

    private Row withDittos(Row row) {
        List<Cell> cells = new ArrayList<>(row.cells());
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index);
            if (ALSO_NAMES.contains(cell.text()) && (holds(index, Field.SUBSYSTEM) || holds(index, Field.COMPONENT))) {
                if (holds(index, Field.SUBSYSTEM) || !cell.isBlank()) {
                    note(
                            "read, with '" + cell.text() + "' as a name; if it means the same as above, write 'ditto'",
                            row);
                }
            } else if (cell.text().length() < "same as above ".length()
                    && DITTO.contains(cell.text().toLowerCase(Locale.ROOT).replace(" ", ""))) {
                Cell same = above.getOrDefault(index, Cell.EMPTY);
                cells.set(
                        index,
                        holds(index, Field.SUBSYSTEM)
                                ? Cell.EMPTY
                                : same.isEmpty()
                                        ? new Cell(
                                                "is a ditto mark, but the cell above it is empty",
                                                Cell.ValueType.UNREADABLE,
                                                "",
                                                false)
                                        : new Cell(same.text(), same.kind(), same.sign(), cell.struck()));
            }
        }
        // One number across "min" and "max" is both.
        int max = header.has(Field.MAX) ? header.column(Field.MAX).index() : 0;
        if (holds(max - 1, Field.MIN) && header.grid.has(Grid.Mark.JOINED_LEFT, row.line(), max)) {
            if (max == cells.size()) {
                cells.add(Cell.EMPTY);
            }
            cells.set(max, cells.get(max - 1));
        }
        // A heading between two parts does not break the chain.
        if (row.filled() > 1) {
            above.clear();
            for (int index = 0; index < cells.size(); index++) {
                above.put(index, cells.get(index));
            }
        }
        return new Row(row.line(), cells, row.hidden());
    }

    /** A part may be called "Total", so a row that would do as a part is a total only if its figures or its label prove it. */
    private boolean isTotalOrNote(Row row, String current) {
        String subsystem = header.cell(row, Field.SUBSYSTEM).text();
        String component = header.cell(row, Field.COMPONENT).text();
        boolean hasLifetime = !header.lifetimesOf(row).isEmpty();
        if (subsystem.isEmpty() && component.isEmpty()) {
            boolean hasRules = inUse.stream()
                    .anyMatch(column -> column.has(Field.Role.SUBSYSTEM)
                            && !row.get(column.index()).isBlank());
            return hasLifetime
                    ? row.cells().stream()
                            .anyMatch(cell -> TOTAL.matcher(cell.text()).find())
                    : row.filled() == 1 || !hasRules;
        }
        boolean isFlat = !header.has(Field.SUBSYSTEM);
        if (isFlat
                && (row.filled() == 1
                        || totals.hasSumFormula(row)
                        || WHOLE.matcher(component).matches())) {
            return true;
        }
        Matcher total = TOTAL.matcher(component.isEmpty() ? subsystem : component);
        if (total.find()) {
            String rest = TextNormalizer.folded(
                    total.replaceAll("").replaceAll("(?i)\\b(for|of)\\b|[:()]|^\\s*-|-\\s*$", ""));
            boolean saysNoMore =
                    rest.matches("(system|cost|price|fit|\\d+(items|parts|lines))?") || subsystems.contains(rest);
            if (component.isEmpty()) {
                return saysNoMore || hasNumbers(row);
            }
            if (!hasLifetime
                    || ONLY_A_TOTAL.matcher(component).matches()
                    || (saysNoMore && (isFlat || !rest.isEmpty()))) {
                return true;
            }
            // The first row of a subsystem has nothing to add up.
            boolean opens = !subsystem.isEmpty()
                    && !TextNormalizer.folded(subsystem).equals(TextNormalizer.folded(current))
                    && !TOTAL.matcher(subsystem).matches();
            return (saysNoMore || isFlat) && !opens && addsUp(row, saysNoMore ? 1 : 2);
        }
        if (TOTAL.matcher(subsystem).matches()) {
            return !hasLifetime || ONLY_A_TOTAL.matcher(subsystem).matches() || addsUp(row, 2);
        }
        if (isFlat && PERHAPS_WHOLE.matcher(component).matches()) {
            return !hasLifetime || addsUp(row, 2);
        }
        if (isFlat && totals.allAddUp(row)) {
            note("read as a part, though its figures add up the rows above; if it is a total, call it 'Total'", row);
        }
        return false;
    }

    /** Decides on a row that has a lifetime and the name of a total. */
    private boolean addsUp(Row row, int fewest) {
        boolean lacksFigure = Stream.concat(Stream.of(Field.COST), header.quantity().stream())
                .anyMatch(field -> header.has(field) && header.cell(row, field).isBlank());
        boolean isTotal = (lacksFigure && options.has(Flag.NEEDS_COSTS))
                || totals.hasSumFormula(row)
                || totals.someAddUp(row, fewest);
        if (!isTotal) {
            note(
                    "read as a part, since it does not add up the rows above; if it is a total, start the row with '# '",
                    row);
        }
        return isTotal;
    }

    /** Two spellings of one name would otherwise become two subsystems in series, and nobody would notice. */
    private String firstSpelling(Row row, String name) {
        String first = spellings.computeIfAbsent(TextNormalizer.folded(name), plain -> name);
        if (!first.equals(name)) {
            file.warnings.add(header.place(row, header.column(Field.SUBSYSTEM)) + ": '" + name
                    + "' was taken for the subsystem '" + first + "'");
        }
        return first;
    }
}
