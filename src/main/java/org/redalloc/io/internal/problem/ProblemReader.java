package org.redalloc.io.internal.problem;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Keys;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.table.PartsTable;
import org.redalloc.io.internal.table.TableReading;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.unit.CapacityScale;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.ResourceScale;
import org.redalloc.io.internal.unit.TimeScale;
import org.redalloc.io.internal.unit.Units;
import org.redalloc.lifetime.Grades;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Component;
import org.redalloc.model.Load;
import org.redalloc.model.Measure;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.TimeUnit;
import org.redalloc.structure.Copies;
import org.redalloc.structure.Structure;

/** Reads the top level of a problem file. Parts in error are replaced by stand-ins, so that all faults come at once. */
public final class ProblemReader {
    /** The version of the problem and result formats. */
    public static final int FORMAT = 1;

    private final SourceFile file;
    private final Settings settings;
    private final Faults faults = new Faults();
    private final List<SourceFile> files = new ArrayList<>();
    private TimeScale scale = new TimeScale(null);
    private Cursor root;
    private Collection<List<String>> dispensable = List.of();
    private Map<String, List<String>> alternatives = Map.of();

    private final TableReading tableReading = new TableReading();
    private @Nullable Problem result;
    private @Nullable InvalidInputException refusal;

    /** Whether an evaluation with no measure has nothing but availabilities, and so must be read again for that measure. */
    private boolean meansAvailability;

    private ProblemReader(SourceFile file, Settings settings) {
        this.file = file;
        this.settings = settings;
        files.add(file);
        root = new Cursor(new Node.Mapping(file.at(0), List.of()), faults);
    }

    /** Reads a file, or throws its faults. */
    public static ProblemReader of(SourceFile file, Settings settings) {
        ProblemReader reader = attempt(file, settings);
        if (reader.refusal != null) {
            throw reader.refusal;
        }
        return reader;
    }

    /**
     * Reads as much of a file as it can. If it is refused, and is sound without the rules in its table's left-out rows or some
     * dispensable columns, it is read without those.
     */
    public static ProblemReader attempt(SourceFile file, Settings settings) {
        // The option is meant for a table, so a problem file that is sound as UTF-8 does not take it.
        file.encodedAs(settings.encoding == null || file.isUtf8ProblemFile() ? null : settings.encoding);
        int warned = file.warnings.size();
        ProblemReader whole = new ProblemReader(file, settings);
        InvalidInputException refusal = whole.tryToRead();
        if (whole.meansAvailability) {
            Settings longRun = settings.copy();
            longRun.measure(Measure.AVAILABILITY);
            file.warnings.subList(warned, file.warnings.size()).clear();
            return attempt(file, longRun);
        } else if (refusal == null) {
            return whole;
        }
        if (whole.tableReading.sheets.values().stream().anyMatch(sheet -> sheet.hasLeftOutRules)) {
            Settings without = settings.copy();
            without.dropsLeftOutRules = true;
            List<String> own = List.copyOf(file.warnings);
            file.warnings.subList(warned, file.warnings.size()).clear();
            ProblemReader less = attempt(file, without);
            if (less.refusal == null) {
                return less;
            }
            file.warnings.clear();
            file.warnings.addAll(own);
        }
        List<List<String>> trials = new ArrayList<>(whole.dispensable);
        trials.addAll(
                trials.size() > 1
                        ? List.of(
                                trials.stream().flatMap(List::stream).distinct().toList())
                        : List.of());
        for (List<String> headers : trials) {
            file.warnings.subList(warned, file.warnings.size()).clear();
            ProblemReader less = new ProblemReader(file, settings.copy());
            headers.forEach(header -> less.settings.columns.put(header, "ignore"));
            if (less.tryToRead() != null) {
                continue;
            }
            file.warnings.add(file.at(0) + ": the result leaves out the "
                    + (headers.size() > 1 ? "columns '" : "column '") + String.join("', '", headers)
                    + "', which cannot be used: " + refusal.faults().get(0).cause());
            return less;
        }
        return whole;
    }

    /** Returns the refusal, if there is one. */
    private @Nullable InvalidInputException tryToRead() {
        try {
            result = read();
        } catch (InvalidInputException e) {
            refusal = e;
        }
        return refusal;
    }

    public Optional<InvalidInputException> refusal() {
        return Optional.ofNullable(refusal);
    }

    public TableReading tableReading() {
        return tableReading;
    }

    public Problem problem() {
        return Objects.requireNonNull(result);
    }

    private Problem read() {
        return faults.check(() -> {
            boolean isTable = file.isTable();
            if (!isTable && !readRoot()) {
                return Optional.empty();
            }
            GoalReader goal = new GoalReader(root, settings);
            if (isTable) {
                addParts(file, goal);
            } else if (root.has("parts")
                    && root.optional("parts", value -> addParts(table(value), goal))
                            .isEmpty()) {
                return Optional.empty();
            }
            if (!isTable && !root.has("parts")) {
                new TableKeys(root, settings).requireNone();
            }
            return build(goal);
        });
    }

    public Reading reading() {
        return new Reading(root.node, settings, alternatives);
    }

    public Cursor root() {
        return root;
    }

    /** Returns what the problem's times and rates showed of their unit. */
    public TimeScale scale() {
        return scale;
    }

    public List<Path> sources() {
        return files.stream().map(source -> source.path).toList();
    }

    /** Returns the warnings on the files, on their keys, and on the problem that they make. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        files.forEach(source -> warnings.addAll(source.allWarnings()));
        warnings.addAll(faults.warnings());
        if (result != null) {
            result.warnings().forEach(warning -> warnings.add(root.file() + ": " + warning));
        }
        return List.copyOf(warnings);
    }

    private boolean readRoot() {
        List<Node> documents = file.documents();
        if (documents.size() > 1) {
            throw documents.get(1).place().fault("a second JSON value starts here; a file holds one problem");
        }
        root = new Cursor(documents.get(0), faults);
        return isReadable(root)
                && root.attempt(() -> root.expect(Keys.PROBLEM.names())).isPresent();
    }

    /** Checks the format first, because a newer file's other faults would only mislead. */
    static boolean isReadable(Cursor document) {
        return !document.has("format")
                || document.optional("format", value -> {
                            int format = Require.atLeast("format", value.integer(), 1);
                            Require.that(
                                    format <= FORMAT,
                                    "format",
                                    "this file is in format " + format
                                            + ", and this version of redalloc reads up to format " + FORMAT);
                            return format;
                        })
                        .isPresent();
    }

    private SourceFile table(Cursor name) {
        try {
            SourceFile table = settings.tables
                    .apply(file.path.resolveSibling(name.text().replace('\\', '/')))
                    .encodedAs(new TableKeys(root, settings).encoding());
            files.add(table);
            return table;
        } catch (InvalidPathException e) {
            throw new InvalidInputException("is not a file name");
        }
    }

    /** Puts a table's subsystems in the tree, with the keys and components that the file adds or changes. */
    private Cursor addParts(SourceFile table, GoalReader goal) {
        int faultsBefore = faults.count();
        PartsTable parts = new PartsTable(table, new TableKeys(root, settings).options(goal), faults, tableReading);
        dispensable = parts.dispensable();
        List<Node> subsystems = PartsMerger.subsystems(
                parts.subsystems(), root.optional("subsystems", Cursor::items).orElse(List.of()));
        alternatives = parts.assumedAlternatives();
        tableReading.isWhole = faults.count() == faultsBefore;
        List<Node.MapEntry> entries = new ArrayList<>(((Node.Mapping) root.node).entries());
        entries.removeIf(entry -> entry.key().equals("subsystems"));
        entries.add(new Node.MapEntry("subsystems", table.at(0), new Node.Sequence(table.at(0), subsystems)));
        root = new Cursor(new Node.Mapping(root.node.place(), entries), faults);
        return root;
    }

    private Optional<Problem> build(GoalReader goal) {
        Problem.Builder problem =
                Problem.named(root.optional("name", Cursor::text).orElse(file.stem()));
        problem.missionOptional(settings.evaluating);
        Optional<TimeUnit> named = root.optional("timeUnit", value -> Units.named(value.text()));
        // A unit in error is replaced too, or every plain time would be called ambiguous.
        TimeUnit own = root.has("timeUnit") ? named.orElse(TimeUnit.HOUR) : null;
        scale = new TimeScale(settings.timeUnit != null ? settings.timeUnit : own);
        readMissionTime(problem);
        CapacityScale demand = readDemand(problem);
        KeyReader keys = new KeyReader(scale, demand, new ResourceScale());
        keys.read(Keys.PROBLEM, root, problem);
        SubsystemReader reader = new SubsystemReader(keys, settings.kinds, faults);
        int faultsBefore = faults.count();
        List<Subsystem> subsystems = new ArrayList<>();
        for (Cursor item : root.required("subsystems", Cursor::items).orElse(List.of())) {
            reader.read(item).ifPresent(subsystems::add);
        }
        if (subsystems.isEmpty()
                && (faults.count() > faultsBefore
                        || (faultsBefore > 0 && files.get(files.size() - 1).isTable()))) {
            return Optional.empty();
        }
        scale.ambiguity().ifPresent(cause -> faults.add(file.at(0), cause));
        scale.unit().ifPresent(problem::timeUnit);
        if (own != null && settings.timeUnit != null && own != settings.timeUnit && scale.hasPlain()) {
            root.warn("its plain times and rates were read in " + settings.timeUnit
                    + ", as asked, and not in its own timeUnit, " + own);
        }
        meansAvailability = settings.evaluating
                && !goal.namesMeasure()
                && !subsystems.isEmpty()
                && subsystems.stream()
                        .flatMap(subsystem -> subsystem.components().stream())
                        .allMatch(ProblemReader::hasOnlyAvailability);
        goal.applyTo(problem.subsystems(subsystems), subsystems, keys, tableReading.units);
        Optional<Structure> structure = StructureReader.read(
                root, subsystems.stream().map(Subsystem::name).toList());
        // A stand-in for a subsystem in error has lost its lifetimes, so the structure's rules would blame it again.
        structure.filter(read -> faults.count() == 0).ifPresent(problem::structure);
        Map<String, Copies> copies = root.optional("copies", CopiesReader::read).orElse(Map.of());
        if (faults.count() == 0) {
            copies.forEach(problem::copies);
        }
        return root.attempt(problem::build);
    }

    private static boolean hasOnlyAvailability(Component unit) {
        return unit.lifetime() instanceof Lifetime.Steady
                || unit.grades()
                        .filter(range -> range.kind() == Grades.Kind.AVAILABILITY)
                        .isPresent()
                || (!unit.parts().isEmpty() && unit.parts().stream().allMatch(ProblemReader::hasOnlyAvailability));
    }

    private void readMissionTime(Problem.Builder problem) {
        Quantity given = settings.missionTime;
        if (root.has("missionTime")) {
            problem.missionTime(1);
        }
        // A unit that is overridden still counts: 2 in place of "1 year" is not likely to be two hours.
        root.optional(
                "missionTime",
                value -> problem.missionTime(
                        given != null && KeyReader.quantity(value).isPlain()
                                ? value.number()
                                : scale.time(KeyReader.quantity(value), value::where)
                                        .doubleValue()));
        if (given != null) {
            root.attempt(() -> problem.missionTime(
                    scale.time(given, () -> "--mission-time").doubleValue()));
        }
    }

    private CapacityScale readDemand(Problem.Builder problem) {
        CapacityScale own = new CapacityScale();
        root.optional(
                "demand",
                value -> value.node instanceof Node.Sequence
                        ? loadCurve(value, own).map(problem::loadCurve)
                        : Optional.of(problem.demand(own.amount(KeyReader.quantity(value)))));
        if (settings.demand == null) {
            return own;
        }
        CapacityScale given = new CapacityScale();
        problem.demand(given.amount(settings.demand));
        return given;
    }

    /** Shares are only weights, so they may be in any unit, such as % or hours, as long as it is one. */
    private Optional<List<Load>> loadCurve(Cursor at, CapacityScale amounts) {
        List<Load> curve = new ArrayList<>();
        List<String> units = new ArrayList<>();
        for (Cursor step : at.items()) {
            if (step.attempt(() -> step.expect(Keys.LOAD.names())).isEmpty()) {
                continue;
            }
            step.required("share", value -> {
                        Quantity share = KeyReader.quantity(value);
                        units.add(share.unit());
                        Require.that(
                                units.get(0).equals(share.unit()), "share", "is not in the unit of the first share");
                        return Require.amount("share", share.number());
                    })
                    .flatMap(share -> step.required(
                            "amount", value -> new Load(amounts.amount(KeyReader.quantity(value)), share)))
                    .ifPresent(curve::add);
        }
        return curve.size() == at.items().size() ? Optional.of(curve) : Optional.empty();
    }
}
