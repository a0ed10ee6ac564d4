package org.redalloc.workbench;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.io.internal.problem.ProblemReader;
import org.redalloc.io.internal.problem.Settings;
import org.redalloc.io.internal.problem.TableKeys;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.table.TableReading;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.PlainTree;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.unit.ResourceScale;
import org.redalloc.io.internal.view.Json;
import org.redalloc.io.internal.writer.ProblemWriter;
import org.redalloc.model.Problem;
import org.redalloc.report.internal.page.Origin;

/** What the reader makes of a study. It is given the study's own table, and can open no file. */
final class StudyReading {
    final Study study;
    private final String name;
    private final ProblemReader reader;

    StudyReading(Study study) {
        this(study, study.file().name, false);
    }

    private StudyReading(Study study, String name, boolean keepsRepairs) {
        this.study = study;
        this.name = name;
        Settings settings = new Settings();
        settings.corrections = study.corrections();
        settings.keepsRepairs = keepsRepairs;
        settings.tables = path -> study.table()
                .filter(table -> table.path.equals(path))
                .map(table -> new SourceFile(path, table.bytes))
                .orElseThrow(() ->
                        new InvalidInputException("this page does not have '" + path + "'; drop that table on it"));
        reader = ProblemReader.attempt(new SourceFile(Path.of(name), bytes(study.text())), settings);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    Optional<Problem> problem() {
        return reader.refusal().isPresent() ? Optional.empty() : Optional.of(reader.problem());
    }

    /** Returns the table, if the text names it. */
    Optional<SourceFile> table() {
        return study.table().filter(table -> reader.sources().size() > 1);
    }

    /** Returns a message for each fault that a solver has found, with its place. */
    List<String> locate(InvalidInputException faults) {
        return messages(reader.root().locate(faults));
    }

    private static List<String> messages(InvalidInputException faults) {
        return faults.faults().stream().map(Object::toString).toList();
    }

    /** Returns what the figures in the page need. The page shows the warnings itself. */
    Origin originInPage() {
        return new Origin(List.of(), List.of(), List.of(), reader.reading());
    }

    /** Returns what a report needs, with the checksum of the text that Save would write. */
    Origin origin(String saved) {
        List<Origin.Source> sources =
                new ArrayList<>(List.of(Origin.Source.of("Source file", study.file().name, bytes(saved))));
        List<String> warnings = new ArrayList<>(reader.warnings());
        table().ifPresent(table -> {
            sources.add(Origin.Source.of("Parts table", table.path.toString(), table.bytes));
            if (!study.corrections().isEmpty()) {
                warnings.add(
                        table.path
                                + ": cells or rows of this table were changed in the workbench; the inputs below are as changed");
            }
        });
        return new Origin(sources, List.of(), warnings, reader.reading());
    }

    /** Returns a text that needs no table, because it holds the parts that were read from there. */
    String standalone() {
        if (table().isEmpty()) {
            return study.text();
        }
        if (!reader.tableReading().isWhole) {
            throw new InvalidInputException(
                    "the table's parts are to go into the saved file, so mend or untick its red cells first");
        }
        StudyReading saved = toSave();
        Map<String, Object> tree = saved.inputs();
        tree.keySet().removeAll(TableKeys.NAMES);
        tree.remove("parts");
        Map<Object, Object> units = new LinkedHashMap<>(reader.tableReading().units);
        units.values().removeIf(unit -> !ResourceScale.isMultiple(unit.toString()));
        if (!units.isEmpty()) {
            tree.merge("resourceUnits", units, (own, more) -> {
                units.putAll(own instanceof Map<?, ?> named ? named : Map.of());
                return units;
            });
        }
        Study whole = study.withTree(tree, List.of());
        if (!new StudyReading(whole, name, false)
                .problem()
                .map(ProblemWriter::yaml)
                .equals(saved.problem().map(ProblemWriter::yaml))) {
            throw new InvalidInputException("no problem file holds this table's parts with the same meaning");
        }
        return whole.text();
    }

    /** Returns this reading with the table's repair times and crews, which a later goal may need, if they change nothing else. */
    private StudyReading toSave() {
        if (reader.tableReading().sheets.values().stream().noneMatch(sheet -> sheet.hasUnreadRepairs)) {
            return this;
        }
        StudyReading fuller = new StudyReading(study, name, true);
        return fuller.reader.tableReading().isWhole
                        && fuller.problem().isPresent() == problem().isPresent()
                        && adds(inputs(), fuller.inputs())
                ? fuller
                : this;
    }

    /** Returns whether one tree is another with keys of repair added. */
    private static boolean adds(@Nullable Object less, @Nullable Object more) {
        if (less instanceof Map<?, ?> few && more instanceof Map<?, ?> many) {
            return many.keySet().containsAll(few.keySet())
                    && many.keySet().stream()
                            .allMatch(key -> few.containsKey(key)
                                    ? adds(few.get(key), many.get(key))
                                    : TableReading.REPAIR_KEYS.contains(key));
        }
        if (less instanceof List<?> few && more instanceof List<?> many) {
            return few.size() == many.size()
                    && IntStream.range(0, few.size()).allMatch(i -> adds(few.get(i), many.get(i)));
        }
        return Objects.equals(less, more);
    }

    /** Returns the keys and values that were read, with the table's among them. */
    Map<String, Object> inputs() {
        return PlainTree.of((Node.Mapping) reader.root().node);
    }

    /** Returns the headers of the columns that a file with the table's parts in it would not hold. */
    List<String> unreadColumns() {
        return toSave().reader.tableReading().sheets.values().stream()
                .flatMap(sheet -> sheet.columns.values().stream())
                .filter(column -> column.key().isEmpty() && !column.header().isEmpty())
                .map(TableReading.ColumnReading::header)
                .distinct()
                .toList();
    }

    /** Returns all that the page's editors show. */
    Json json() {
        return new Json()
                .put("name", name)
                .put("text", study.text())
                .put("tree", study.tree())
                .put(
                        "corrections",
                        study.corrections().stream().map(Corrections::json).toList())
                .put("errors", reader.refusal().map(StudyReading::messages).orElse(List.of()))
                .put("warnings", reader.warnings())
                .put("table", table().map(this::json));
    }

    private Json json(SourceFile table) {
        TableReading reading = reader.tableReading();
        List<Json> sheets = new ArrayList<>();
        reading.sheets.forEach((sheetName, sheet) -> sheets.add(json(sheet).put("name", sheetName)));
        return new Json()
                .put("name", table.path)
                .put("sheetNames", reading.sheetNames)
                .put("sheets", sheets)
                .put("unreadColumns", unreadColumns())
                .put(
                        "subsystems",
                        reading.subsystems.stream().map(StudyReading::rules).toList());
    }

    private static Map<String, Object> rules(Node.Mapping subsystem) {
        return PlainTree.of(new Node.Mapping(
                subsystem.place(),
                subsystem.entries().stream()
                        .filter(entry -> !entry.key().equals("components"))
                        .toList()));
    }

    private static Json json(TableReading.SheetReading sheet) {
        Map<Integer, Json> columns = new LinkedHashMap<>();
        sheet.columns.forEach((index, column) -> columns.put(
                index,
                new Json()
                        .put("header", column.header())
                        .put("key", column.key())
                        .put("unit", column.unit())));
        List<Json> rows = sheet.grid.rows().stream()
                .map(row -> new Json()
                        .put("line", row.line())
                        .put(
                                "role",
                                sheet.roles
                                        .getOrDefault(row.line(), TableReading.RowRole.UNREAD)
                                        .name()
                                        .toLowerCase(Locale.ROOT))
                        .put("note", sheet.notes.getOrDefault(row.line(), ""))
                        .put("cells", row.cells().stream().map(Cell::shown).toList()))
                .toList();
        return new Json().put("columns", columns).put("rows", rows);
    }
}
