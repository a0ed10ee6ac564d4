package org.redalloc.io.internal.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.sheet.DelimitedGrid;
import org.redalloc.io.internal.sheet.Grid;
import org.redalloc.io.internal.sheet.Row;
import org.redalloc.io.internal.sheet.Spreadsheet;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.structure.internal.Hierarchy;

/** Turns the sheet that {@code --spreadsheet} writes into the tree of a design file. */
final class DesignSheet {
    private static final List<String> HEADERS =
            List.of("problem", "rank", "subsystem", "redundancy", "component", "count");
    static final String EXPECTED =
            "a design sheet has the columns " + String.join(", ", HEADERS) + ", as --spreadsheet writes them";

    private static final Pattern HEADER =
            Pattern.compile("(?im)^[ \\t\",;|*]*+problem[ \\t\",;|*]++rank[ \\t\",;|*]++subsystem\\b");
    private static final Pattern GUARD = Pattern.compile("^'(?=[\\s\"]*[=+\\-@])|(?<=;)'(?=[=+\\-@])");
    private static final Pattern SPELLED_OUT = Pattern.compile("\\\\u(\\p{XDigit}{4})");
    private static final Pattern GRADED = Pattern.compile("(.*) \\((\\w+) ([\\d.]+(?:[eE][+-]?\\d+)?).*\\)");
    private static final Pattern WHOLE = Pattern.compile("(\\d{1,100})(?:[.,]0{1,2})?");

    private final Grid grid;
    private final Row header;
    private final Problem problem;
    private final Map<String, Integer> columns = new HashMap<>();

    private DesignSheet(Grid grid, Row header, Problem problem) {
        this.grid = grid;
        this.header = header;
        this.problem = problem;
        for (int column = 0; column < header.cells().size(); column++) {
            String name = key(header.get(column).text());
            columns.putIfAbsent(HEADERS.contains(lower(header.get(column))) ? lower(header.get(column)) : name, column);
        }
    }

    static boolean isOne(SourceFile file) {
        return file.isWorkbook() || HEADER.matcher(file.text()).find();
    }

    /** Reads the design of rank 1. If the sheet has several problems, the name picks one. */
    static Node read(SourceFile file, Problem problem) {
        Spreadsheet workbook = file.isWorkbook() ? new Spreadsheet(file) : null;
        for (int tab = 0; tab < (workbook == null ? 1 : workbook.tabs().size()); tab++) {
            Grid grid = workbook == null ? DelimitedGrid.read(file, HEADERS::contains) : workbook.grid(tab);
            for (Row row : grid.rows()) {
                if (row.cells().stream().map(DesignSheet::lower).toList().containsAll(HEADERS)) {
                    return new DesignSheet(grid, row, problem).tree(file.at(0));
                }
            }
        }
        throw file.at(0).fault("holds no design; " + EXPECTED);
    }

    private static String lower(Cell cell) {
        return cell.text().toLowerCase(Locale.ROOT);
    }

    /** Returns what a name has in common with its cell, where formulas are guarded and control characters spelled out. */
    private static String key(String name) {
        return Cell.of(SPELLED_OUT
                        .matcher(GUARD.matcher(name).replaceAll(""))
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16)))))
                .text();
    }

    /** Returns the name that a cell stands for, or else its text. */
    private static String named(String text, List<String> names) {
        String key = key(text);
        return names.contains(text)
                ? text
                : names.stream()
                        .filter(name -> key(name).equals(key))
                        .findFirst()
                        .orElse(text);
    }

    private Cell cell(Row row, String column) {
        return row.get(columns.getOrDefault(key(column), -1));
    }

    private Node.Place place(Row row, String column) {
        return grid.place(row.line(), columns.getOrDefault(key(column), 0), column);
    }

    private BigDecimal whole(Row row, String column) {
        Cell cell = cell(row, column);
        Matcher number = WHOLE.matcher(cell.text());
        if (!number.matches() || (cell.kind() != Cell.ValueType.TEXT && cell.kind() != Cell.ValueType.NUMBER)) {
            throw place(row, column).fault("must be a whole number, but is '" + cell.text() + "'");
        }
        return new BigDecimal(number.group(1));
    }

    private List<Row> best(Node.Place file) {
        List<Row> rows = grid.rows().stream()
                .filter(row -> row.line() > header.line()
                        && !(cell(row, "subsystem").isEmpty()
                                && cell(row, "component").isEmpty()))
                .toList();
        long problems =
                rows.stream().map(row -> cell(row, "problem").text()).distinct().count();
        List<Row> best = new ArrayList<>();
        for (Row row : rows) {
            if (problems > 1 && cell(row, "problem").isEmpty()) {
                throw place(row, "problem").fault("is empty; each row must name its problem");
            }
            if ((problems == 1 || key(cell(row, "problem").text()).equals(key(problem.name())))
                    && whole(row, "rank").compareTo(BigDecimal.ONE) == 0) {
                if (cell(row, "component").struck()) {
                    throw place(row, "component").fault("is struck out; delete the row, or remove the line through it");
                }
                best.add(row);
            }
        }
        if (best.isEmpty()) {
            throw file.fault("has no design of rank 1 for '" + problem.name() + "'");
        }
        return best;
    }

    private Map<String, Integer> copies(List<Row> rows) {
        Map<String, Integer> copies = new LinkedHashMap<>();
        problem.copies().forEach((name, rule) -> {
            String column = "copies of " + name;
            if (!columns.containsKey(key(column))) {
                if (!rule.isFixed()) {
                    throw place(header, "problem").fault("the sheet lacks the column '" + column + "'");
                }
                copies.put(name, rule.max());
                return;
            }
            BigDecimal number = whole(rows.get(0), column);
            for (Row row : rows) {
                if (whole(row, column).compareTo(number) != 0) {
                    throw place(row, column).fault("must be the same in every row of a design");
                }
            }
            copies.put(name, number.min(BigDecimal.valueOf(Integer.MAX_VALUE)).intValue());
        });
        return copies;
    }

    private Node tree(Node.Place file) {
        List<Row> rows = best(file);
        Map<String, Integer> copies = copies(rows);
        List<String> names = problem.subsystems().stream().map(Subsystem::name).toList();
        Map<String, List<Row>> groups = new LinkedHashMap<>();
        rows.forEach(row -> groups.computeIfAbsent(
                        named(cell(row, "subsystem").text(), names), name -> new ArrayList<>())
                .add(row));
        Hierarchy hierarchy = SystemModel.of(problem).hierarchy();
        List<Node> design = new ArrayList<>();
        IntStream.range(0, names.size()).forEach(index -> {
            Subsystem subsystem = problem.subsystems().get(index);
            BigDecimal instances = hierarchy.instances(
                    index, level -> copies.getOrDefault(hierarchy.levels().get(level).name, 1));
            List<Row> own = Optional.ofNullable(groups.remove(subsystem.name())).orElse(List.of());
            // A subsystem with no units has no rows.
            if (!own.isEmpty() || subsystem.minUnits() == 0 || instances.signum() == 0) {
                design.add(
                        allocation(own.isEmpty() ? file : place(own.get(0), "subsystem"), subsystem, own, instances));
            }
        });
        for (Map.Entry<String, List<Row>> unknown : groups.entrySet()) {
            Node.Place at = place(unknown.getValue().get(0), "subsystem");
            design.add(map(at, entry(at, "subsystem", unknown.getKey()), new Node.MapEntry("units", at, map(at))));
        }
        List<Node.MapEntry> numbers = new ArrayList<>();
        copies.forEach((name, number) -> numbers.add(entry(file, name, number.toString())));
        return map(
                file,
                new Node.MapEntry("design", file, new Node.Sequence(file, design)),
                new Node.MapEntry("copies", file, new Node.Mapping(file, numbers)));
    }

    private Node allocation(Node.Place at, Subsystem subsystem, List<Row> rows, BigDecimal instances) {
        List<String> names =
                subsystem.components().stream().map(Component::name).toList();
        String kind =
                rows.isEmpty() ? subsystem.redundancies().get(0).toString() : lower(cell(rows.get(0), "redundancy"));
        List<Node.MapEntry> units = new ArrayList<>();
        List<Node.MapEntry> grades = new ArrayList<>();
        for (Row row : rows) {
            String name = named(cell(row, "component").text(), names);
            Matcher graded = GRADED.matcher(name);
            if (!names.contains(name) && List.of("(switch)", "(running units)").contains(name)) {
                continue;
            } else if (!names.contains(name) && graded.matches() && names.contains(named(graded.group(1), names))) {
                name = named(graded.group(1), names);
                String grade = graded.group(3);
                Component component = subsystem.components().get(names.indexOf(name));
                String shown = graded.group().substring(graded.start(2));
                if (component
                        .grades()
                        .filter(range -> !shown.equals(range.kind() + " "
                                + range.withUnit(BigDecimal.ONE).replaceFirst("1", grade) + ")"))
                        .isPresent()) {
                    throw place(row, "component")
                            .fault("is not a grade of '" + name + "', which has "
                                    + component.grades().orElseThrow());
                }
                grades.add(entry(place(row, "component"), name, grade));
            }
            if (!lower(cell(row, "redundancy")).equals(kind)) {
                throw place(row, "redundancy").fault("must be the same in every row of a subsystem");
            }
            units.add(entry(place(row, "count"), name, inOneCopy(row, instances).toPlainString()));
        }
        return map(
                at,
                entry(at, "subsystem", subsystem.name()),
                entry(at, "redundancy", kind),
                new Node.MapEntry("units", at, new Node.Mapping(at, units)),
                new Node.MapEntry("grades", at, new Node.Mapping(at, grades)));
    }

    /** The sheet counts the units of all copies together. */
    private BigDecimal inOneCopy(Row row, BigDecimal instances) {
        if (!problem.copies().isEmpty()
                && columns.containsKey("copies")
                && whole(row, "copies").compareTo(instances) != 0) {
            throw place(row, "copies")
                    .fault("must be " + instances + ", the product of the copies around the subsystem");
        }
        BigDecimal[] each = whole(row, "count").divideAndRemainder(instances.max(BigDecimal.ONE));
        if (each[1].signum() != 0) {
            throw place(row, "count").fault("counts all " + instances + " copies, so it must be a multiple of that");
        }
        return each[0];
    }

    private static Node.MapEntry entry(Node.Place at, String key, String value) {
        return new Node.MapEntry(key, at, new Node.Scalar(at, value));
    }

    private static Node map(Node.Place at, Node.MapEntry... entries) {
        return new Node.Mapping(at, List.of(entries));
    }
}
