package org.redalloc.io.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.redalloc.format.internal.Dimension;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.sheet.Grid;
import org.redalloc.io.internal.sheet.Row;
import org.redalloc.io.internal.table.TableOptions.Flag;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.SourceFile;

/** The header of a parts table: which column is read for what, and why the others are not. */
final class PartsHeader {
    private static final Pattern PER_UNIT = Pattern.compile("unit.*|.*(each|ea|perunit|perpiece)");
    static final Pattern PER_LINE = Pattern.compile("(?i).*\\b(total|ext|extended|sum|line)\\b.*");

    final TableReading.SheetReading reading;
    final Grid grid;
    final HeaderLayout layout;
    final List<Row> body;
    final ColumnContents contents;

    /** The columns that give a lifetime. Unlike the others, several may hold one field. */
    final List<Column> lifetimes = new ArrayList<>();

    /** The columns that a limit or the objective names, by resource: for components, and for switches. */
    final Map<String, Column> resources = new LinkedHashMap<>();

    final Map<String, Column> switchResources = new LinkedHashMap<>();

    /** Whether each row is a subsystem of its own, with a quantity. */
    final boolean isBill;

    /** The subsystem that the sheet's name gives its rows; may be empty. */
    final String sheetSubsystem;

    private final String sheet;
    private final SourceFile file;
    private final TableOptions options;
    private final Faults faults;
    private final Map<Field, Column> columns = new LinkedHashMap<>();
    final Map<Integer, Column> unitColumns = new HashMap<>();
    private final Set<Integer> explained = new TreeSet<>();
    private final Map<Column, String> guesses = new LinkedHashMap<>();

    PartsHeader(
            SourceFile file,
            TableReading.SheetReading reading,
            String sheet,
            ColumnMapping vocabulary,
            TableOptions options,
            Faults faults) {
        this.sheet = sheet;
        this.file = file;
        this.reading = reading;
        grid = reading.grid;
        this.options = options;
        this.faults = faults;
        List<Row> rows = grid.rows();
        layout = HeaderLayout.find(rows, vocabulary)
                .orElseThrow(() -> file.at(0).fault("has no header row with the columns 'subsystem' and 'component'"));
        // Printed and pasted tables repeat their header.
        body = rows.stream()
                .filter(row -> row.line() > layout.last().line()
                        && layout.rows().stream()
                                .noneMatch(header -> header.cells().equals(row.cells())))
                .toList();
        contents = new ColumnContents(body);
        List<Column> candidates = candidates(vocabulary);
        boolean namesSubsystems = settleNames(candidates);
        boolean isGrouped = holds(candidates, Field.SUBSYSTEM) || holds(candidates, Field.GROUP);
        boolean isSubsystem = !sheet.isEmpty() && !namesSubsystems && !isGrouped;
        boolean hasHeadings = !body.isEmpty() && body.get(0).filled() == 1;
        isBill = !holds(candidates, Field.SUBSYSTEM)
                && !(options.rows().isPresent() && (isGrouped || isSubsystem || hasHeadings))
                && (holds(candidates, Field.QUANTITY)
                        || (!isGrouped
                                && !isSubsystem
                                && (holds(candidates, Field.COUNT) || holds(candidates, Field.REQUIRED))));
        sheetSubsystem = isSubsystem && !isBill ? sheet : "";
        chooseLifetimes(candidates);
        for (Field field : Field.values()) {
            if (field.role != Field.Role.LIFETIME) {
                choose(field, candidates);
            }
        }
        resources.values().forEach(this::findUnitColumn);
        setAsideIdle();
        setAsideLookAlikes();
        reading.describe(this);
        inUse().distinct()
                .forEach(column -> HeaderUnits.fault(column).ifPresent(fault -> faults.add(place(column), fault)));
        new NeededColumns(file, this, options, faults).check();
        warn();
    }

    private static boolean holds(List<Column> columns, Field field) {
        return columns.stream().anyMatch(column -> column.field() == field);
    }

    /** Returns whether subsystems are the only names, each on one row, and if so takes them for the components too. */
    private boolean settleNames(List<Column> candidates) {
        List<Column> names = candidates.stream()
                .filter(column -> column.has(Field.Role.NAME))
                .toList();
        boolean isAlone =
                names.size() == 1 && names.get(0).field() != Field.COMPONENT && !contents.groupsRows(names.get(0));
        if (isAlone) {
            candidates.set(candidates.indexOf(names.get(0)), names.get(0).as(Field.COMPONENT));
        }
        // Ahead of the components, a "source" is as likely to be one of power or of water as one of data.
        int first = candidates.stream()
                .filter(column -> column.field() == Field.COMPONENT)
                .mapToInt(Column::index)
                .min()
                .orElse(Integer.MAX_VALUE);
        candidates.removeIf(column -> column.field() == Field.SOURCE && !column.isExact() && column.index() < first);
        return isAlone;
    }

    /** Sorts out the resources and the columns of units, and returns the columns that may hold a field. */
    private List<Column> candidates(ColumnMapping vocabulary) {
        List<Column> candidates = new ArrayList<>();
        for (Column column : layout.columns()) {
            if (ColumnMapping.isIgnored(column) || explained.contains(column.index())) {
                explained.add(column.index());
                continue;
            }
            Optional<String> resource = vocabulary.resource(column);
            resource.ifPresent(name -> putOnce(resources, name, column.withoutField()));
            vocabulary
                    .switchResource(column)
                    .ifPresent(name -> switchResources.putIfAbsent(name, column.withoutField()));
            // A resource stays one whatever it is called, but the prices that are limited are also the costs.
            boolean isFree = resource.isEmpty() || column.isExact() || column.field() == Field.COST;
            if (isFree && contents.looksRight(column)) {
                candidates.add(column);
                findUnitColumn(column);
            }
        }
        for (String resource : vocabulary.resources()) {
            // As in "weight_kg".
            Pattern withUnit =
                    Pattern.compile("(?iu)" + Pattern.quote(resource) + "[ _,/]+(kg|g|t|lbs?|k?w|m[23²³]|l|u)");
            for (Column column : layout.columns()) {
                Matcher named = withUnit.matcher(column.header());
                if (column.rank() != Column.CHOSEN && named.matches()) {
                    resources.putIfAbsent(resource, column.withoutField().withUnit(named.group(1)));
                }
            }
        }
        return candidates;
    }

    private <K> void putOnce(Map<K, Column> taken, K key, Column column) {
        Column earlier = taken.putIfAbsent(key, column);
        if (earlier != null) {
            faults.add(
                    place(column),
                    "repeats the column '" + earlier.header() + "'; leave one out with --column \"" + column.header()
                            + "=ignore\"");
        }
    }

    private void findUnitColumn(Column column) {
        UnitColumns.find(column, layout.columns(), body).ifPresent(units -> {
            unitColumns.put(column.index(), units);
            explained.add(units.index());
            if (units.header().isEmpty()) {
                file.warnings.add(at() + ": read column " + Grid.letters(units.index())
                        + ", which has no header, as the unit of '" + column.header() + "'");
            }
        });
    }

    /** In a bill of materials, a figure may be that of the whole line, so one that is said to be for a unit comes first. */
    private List<Column> perUnit(List<Column> rivals) {
        if (!isBill && !options.hasParts()) {
            return rivals;
        }
        List<Column> kept = rivals.stream()
                .filter(column -> column.rank() == Column.CHOSEN
                        || !PER_LINE.matcher(column.unit()).matches())
                .toList();
        List<Column> stated = kept.stream()
                .filter(column -> column.rank() == Column.CHOSEN
                        || PER_UNIT.matcher(column.name()).matches())
                .toList();
        return stated.isEmpty() ? kept : stated;
    }

    private void chooseLifetimes(List<Column> candidates) {
        List<Column> named = candidates.stream()
                .filter(column -> column.has(Field.Role.LIFETIME))
                .collect(Collectors.toCollection(ArrayList::new));
        // Beside another lifetime, an SLA is a promise and not a figure of the part.
        if (!named.stream().allMatch(Column::isSla)) {
            named.removeIf(Column::isSla);
        }
        boolean onlyGoals = named.stream().allMatch(column -> column.rank() == Column.GOAL);
        List<Column> given = named.stream()
                .filter(column -> onlyGoals || column.rank() != Column.GOAL)
                .toList();
        List<Column> rates = perUnit(given.stream()
                .filter(column -> Objects.requireNonNull(column.field()).isConstantRate())
                .toList());
        for (Column column : given) {
            Field field = Objects.requireNonNull(column.field());
            boolean isOutranked = (field.isConstantRate() ? rates : given)
                    .stream()
                            .anyMatch(other -> other.field() == field
                                    && other.rank() < column.rank()
                                    && (other.isExact() || !field.isConstantRate()));
            List<List<Field>> pairs =
                    Field.PAIRS.stream().filter(pair -> pair.contains(field)).toList();
            boolean lacksPartner = !pairs.isEmpty()
                    && pairs.stream()
                            .noneMatch(pair -> pair.stream()
                                    .allMatch(half -> given.stream().anyMatch(other -> other.field() == half)));
            boolean isOdd = !column.isExact()
                    && !column.hasFittingUnit()
                    && given.stream().anyMatch(Column::hasFittingUnit);
            if (field.isConstantRate()
                    ? rates.contains(column) && !isOutranked && !isOdd
                    : !isOutranked && !lacksPartner && !isOdd) {
                lifetimes.add(column);
                if (onlyGoals) {
                    guesses.put(column, "'" + column.header() + "' as " + field.key);
                }
            }
        }
    }

    private void choose(Field field, List<Column> candidates) {
        List<Column> rivals =
                candidates.stream().filter(column -> column.field() == field).toList();
        rivals = field == Field.COST ? perUnit(rivals) : rivals;
        if (rivals.isEmpty() || (field == Field.GROUP && (isBill || has(Field.SUBSYSTEM)))) {
            return;
        }
        Column best = rivals.stream().min(Comparator.comparingInt(Column::rank)).orElseThrow();
        Field key = field == Field.GROUP ? Field.SUBSYSTEM : field;
        boolean tiesMatter = best.isExact() || field == Field.COST;
        rivals.stream()
                .filter(column -> tiesMatter ? column.rank() == best.rank() : column.equals(best))
                .forEach(column -> putOnce(columns, key, column));
        // A table is complete without these, so its author may not expect them to count. Repair is asked for by an
        // option.
        boolean isExtra = (field.role == Field.Role.SUBSYSTEM || field.role == Field.Role.COMPONENT)
                && !field.isOwnName(best.name())
                && !Set.of(Field.COST, Field.MTTR, Field.REPAIR_TIME, Field.REPAIR_RATE, Field.CREWS, Field.SWITCH_MTTR)
                        .contains(field);
        if (!best.isExact()
                && field.role != Field.Role.OTHER
                && (rivals.size() > 1 || field == Field.GROUP || isExtra)) {
            guesses.put(
                    best,
                    "'" + best.header() + "' as " + field.key
                            + (field == Field.GROUP && !options.hasParts() ? " (whose rows are alternatives)" : ""));
        }
    }

    /** A column that has a subsystem key's name, but figures that it cannot have, is about something else. */
    private void setAsideLookAlikes() {
        for (Map.Entry<Field, Column> entry : new LinkedHashMap<>(columns).entrySet()) {
            Field field = entry.getKey();
            Column column = entry.getValue();
            if (field.role != Field.Role.SUBSYSTEM || column.isExact()) {
                continue;
            }
            if (field.type == Dimension.PROBABILITY && contents.holdsNoProbabilities(column)) {
                setAside(field, "its numbers are not probabilities; if they are percentages, put (%) in the header");
            } else if (field.key.startsWith("switch.")
                    && !has(Field.REDUNDANCY)
                    && has(Field.SUBSYSTEM)
                    && contents.variesWithin(column, column(Field.SUBSYSTEM))) {
                setAside(field, "it differs within a subsystem, which has one switch, and the table names no standby");
            }
        }
    }

    /** A column that can have no effect is not read, so that whatever it holds, it is no reason to refuse the table. */
    private void setAsideIdle() {
        String longRun = "--min-availability or --maximize availability";
        for (Field field : List.of(Field.REPAIR_TIME, Field.REPAIR_RATE)) {
            boolean isNeeded = options.has(Flag.LONG_RUN) && !holds(lifetimes, Field.AVAILABILITY);
            if (has(field) && !has(Field.MTTR) && (isNeeded || column(field).isExact())) {
                columns.put(Field.MTTR, column(field));
            } else if (has(field) && !has(Field.MTTR) && options.has(Flag.REPAIRS)) {
                setAside(
                        field,
                        "it is not asked for; pass --column \"" + column(field).header()
                                + (field == Field.REPAIR_RATE ? "=repair rate\"" : "=mttr\""));
            }
            columns.remove(field);
        }
        if (!options.has(Flag.REPAIRS)) {
            String cause = "nothing is repaired during the mission; use --repair, " + longRun;
            setAside(Field.CREWS, cause);
            if (lifetimes.stream().anyMatch(column -> column.field() != Field.AVAILABILITY)) {
                setAside(Field.MTTR, cause);
            }
        }
        if (!options.has(Flag.LONG_RUN)) {
            setAside(Field.SWITCH_MTTR, "a failed changeover ends the mission; use " + longRun);
        }
        if (!has(Field.CAPACITY)) {
            setAside(Field.DEMAND, "there is no column of capacities; name one with --column \"HEADER=capacity\"");
        } else if (!has(Field.DEMAND) && !options.has(Flag.HAS_DEMAND)) {
            setAside(Field.CAPACITY, "there is no demand; add a column 'demand', or use --demand");
        }
        if (quantity().isEmpty() && has(Field.QUANTITY)) {
            String option = "--column \"" + column(Field.QUANTITY).header();
            setAside(
                    Field.QUANTITY,
                    "the rows of a subsystem are alternatives. Pass " + option
                            + "=count\" if that many units are installed, "
                            + option + "=required\" if that many must run, or --rows parts if the rows make up one unit"
                            + (has(Field.SUBSYSTEM)
                                    ? "; --column \"" + column(Field.SUBSYSTEM).header()
                                            + "=ignore\" reads a bill of materials"
                                    : ""));
        }
    }

    private void setAside(Field field, String cause) {
        Column column = columns.remove(field);
        if (column != null) {
            explained.add(column.index());
            file.warnings.add(at() + ": the column '" + column.header() + "' has no effect, because " + cause);
        }
    }

    private void warn() {
        if (isBill) {
            file.warnings.add(at() + ": read as a bill of materials, since it has quantities and no subsystems:"
                    + " the rows are in series, and each needs its quantity of units");
        }
        List<Column> whole = inUse().filter(column -> options.hasParts() && !isBill && column.isSharedByParts())
                .toList();
        if (!whole.isEmpty()) {
            file.warnings.add(at() + ": read " + quoted(whole.stream()) + " as of the whole unit, and not of a part;"
                    + " the number of a part in one unit goes in a column 'quantity'");
        }
        guesses.keySet().retainAll(inUse().toList());
        if (!guesses.isEmpty()) {
            file.warnings.add(at() + ": read " + String.join(", ", guesses.values()) + "; --column can say otherwise");
        }
        if (unused().findAny().isPresent()) {
            file.warnings.add(at() + ": unused columns: " + quoted(unused()));
        }
    }

    static String quoted(Stream<Column> columns) {
        return columns.filter(column -> !column.header().isEmpty())
                .map(column -> "'" + column.header() + "'")
                .collect(Collectors.joining(", "));
    }

    /** Returns the columns that are read. */
    Stream<Column> inUse() {
        return Stream.of(columns.values(), lifetimes, resources.values(), switchResources.values())
                .flatMap(all -> all.stream());
    }

    Stream<Column> unused() {
        return unread().filter(column -> !column.header().isEmpty());
    }

    Stream<Column> unread() {
        Set<Integer> used = inUse().map(Column::index).collect(Collectors.toSet());
        return layout.columns().stream()
                .filter(column -> !used.contains(column.index()) && !explained.contains(column.index()));
    }

    Node.Place at() {
        return at(layout.last().line());
    }

    Node.Place at(int line) {
        return new Node.Place(file.at(line).file(), line, sheet.isEmpty() ? "" : "sheet '" + sheet + "'");
    }

    Node.Place place(Column column) {
        return place(layout.rows().get(0), column);
    }

    Node.Place place(Row row, Column column) {
        return grid.place(row.line(), column.index(), column.header());
    }

    boolean has(Field field) {
        return columns.containsKey(field);
    }

    Column column(Field field) {
        return Objects.requireNonNull(columns.get(field));
    }

    /** Returns a row's cell in the column for a field, which is empty if there is no such column. */
    Cell cell(Row row, Field field) {
        return has(field) ? row.get(column(field).index()) : Cell.EMPTY;
    }

    /** Returns the unit or currency that another cell of a row gives for a column; may be empty. */
    String unitBeside(Row row, Column column) {
        Column units = unitColumns.get(column.index());
        Cell cell = column.field() == Field.COST && has(Field.CURRENCY)
                ? cell(row, Field.CURRENCY)
                : units == null ? Cell.EMPTY : row.get(units.index());
        return cell.isBlank() ? "" : cell.text();
    }

    /** Returns the field that holds the quantities of a bill or of parts. Where a bill has both, {@code required} says how many of them must run. */
    Optional<Field> quantity() {
        return Stream.of(Field.QUANTITY, Field.COUNT, Field.REQUIRED)
                .filter(field -> has(field) && (isBill || (field == Field.QUANTITY && options.hasParts())))
                .findFirst();
    }

    /** Returns the lifetime columns that a row fills in. */
    List<Column> lifetimesOf(Row row) {
        List<Column> given = new ArrayList<>(lifetimes);
        given.removeIf(column -> row.get(column.index()).isBlank());
        return given;
    }
}
