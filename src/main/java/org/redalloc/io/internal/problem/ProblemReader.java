package org.redalloc.io.internal.problem;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.internal.Spelling;
import org.redalloc.io.internal.table.PartsTable;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Names;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;

/** Reads the top level of a problem file. Parts in error are replaced by stand-ins, so that all faults come at once. */
public final class ProblemReader {
    /** The version of the problem and result formats. */
    public static final int FORMAT = 1;

    static final List<String> KEYS = List.of(
            "name",
            "missionTime",
            "minimize",
            "maximize",
            "minReliability",
            "limits",
            "structure",
            "blocks",
            "subsystems",
            "parts",
            "format",
            "$schema");

    private final SourceFile file;
    private final Consumer<Problem.Builder> overrides;
    private final Set<String> resources;
    private final Faults faults = new Faults();
    private final List<SourceFile> files = new ArrayList<>();
    private Cursor root;

    /** Takes changes to make before the problem is checked, and the resources that they name. */
    public ProblemReader(SourceFile file, Consumer<Problem.Builder> overrides, Set<String> resources) {
        this.file = file;
        this.overrides = overrides;
        this.resources = new LinkedHashSet<>(resources);
        files.add(file);
        root = new Cursor(new Node.Mapping(file.at(0), List.of()), faults);
    }

    public Problem read() {
        return faults.check(() -> {
            if (file.isTable()) {
                addParts(file);
            } else {
                List<Node> documents = file.documents();
                if (documents.size() > 1) {
                    throw documents.get(1).place().fault("a second JSON value starts here; a file holds one problem");
                }
                root = new Cursor(documents.get(0), faults);
                if (!isReadable(root)
                        || root.attempt(() -> root.expect(KEYS)).isEmpty()
                        || (root.has("parts") && !readParts())) {
                    return Optional.empty();
                }
            }
            return build();
        });
    }

    public Cursor root() {
        return root;
    }

    public List<Path> sources() {
        return files.stream().map(source -> source.path).toList();
    }

    public List<String> warnings() {
        return files.stream().flatMap(source -> source.warnings.stream()).toList();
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

    private boolean readParts() {
        root.optional("limits", Cursor::entries).ifPresent(limits -> resources.addAll(limits.keySet()));
        root.optional("minimize", Cursor::text).ifPresent(resources::add);
        Optional<SourceFile> table = root.optional("parts", value -> {
            try {
                return SourceFile.read(file.path.resolveSibling(value.text().replace('\\', '/')));
            } catch (InvalidPathException e) {
                throw new InvalidInputException("is not a file name");
            }
        });
        table.ifPresent(files::add);
        return table.flatMap(parts -> root.optional("parts", value -> addParts(parts)))
                .isPresent();
    }

    /** Puts a table's subsystems in the tree, each with the keys and further components that the file gives it. */
    private Cursor addParts(SourceFile table) {
        Map<String, Node.Mapping> listed = new PartsTable(table, resources, faults).subsystems();
        List<Node> others = new ArrayList<>();
        Set<String> refined = new HashSet<>();
        for (Cursor item : root.optional("subsystems", Cursor::items).orElse(List.of())) {
            String name = item.node instanceof Node.Mapping map ? Names.clean(map.name()) : "";
            Node.Mapping fromTable = listed.get(name);
            if (fromTable != null && refined.add(name)) {
                listed.put(name, merge((Node.Mapping) item.node, fromTable));
            } else if (item.has("components") || name.isEmpty() || fromTable != null) {
                others.add(item.node);
            } else {
                item.fault("the parts table has no such subsystem" + Spelling.suggestion(name, listed.keySet()));
            }
        }
        List<Node.Entry> entries = new ArrayList<>(((Node.Mapping) root.node).entries());
        entries.removeIf(entry -> entry.key().equals("subsystems"));
        entries.add(new Node.Entry(
                "subsystems",
                table.at(0),
                new Node.Sequence(
                        table.at(0),
                        Stream.<Node>concat(listed.values().stream(), others.stream())
                                .toList())));
        root = new Cursor(new Node.Mapping(root.node.place(), entries), faults);
        return root;
    }

    private static Node.Mapping merge(Node.Mapping rules, Node.Mapping fromTable) {
        List<Node.Entry> entries = new ArrayList<>();
        for (Node.Entry entry : rules.entries()) {
            if (entry.value() instanceof Node.Sequence extra
                    && entry.key().equals("components")
                    && fromTable.get("components") instanceof Node.Sequence parts) {
                entries.add(new Node.Entry(
                        entry.key(),
                        entry.place(),
                        new Node.Sequence(
                                extra.place(),
                                Stream.concat(parts.items().stream(), extra.items().stream())
                                        .toList())));
            } else {
                entries.add(entry);
            }
        }
        fromTable.entries().stream()
                .filter(entry -> rules.get(entry.key()) == null)
                .forEach(entries::add);
        return new Node.Mapping(rules.place(), entries);
    }

    private Optional<Problem> build() {
        Problem.Builder problem =
                Problem.named(root.optional("name", Cursor::text).orElse(file.stem()));
        if (root.has("missionTime")
                && root.optional("missionTime", value -> problem.missionTime(value.number()))
                        .isEmpty()) {
            problem.missionTime(1);
        }
        root.optional("minReliability", value -> problem.minReliability(value.decimal()));
        root.optional("minimize", value -> problem.minimize(value.text()));
        root.optional("maximize", value -> {
            Require.that(value.text().equalsIgnoreCase("reliability"), "maximize", "only reliability can be maximized");
            Require.that(!root.has("minimize"), "maximize", "cannot be given together with minimize");
            return problem.maximizeReliability();
        });
        root.optional("limits", Cursor::entries)
                .ifPresent(limits -> limits.forEach(
                        (resource, limit) -> limit.attempt(() -> problem.limit(resource, limit.decimal()))));
        overrides.accept(problem);
        int faultsBefore = faults.count();
        List<Subsystem> subsystems = new ArrayList<>();
        for (Cursor item : root.required("subsystems", Cursor::items).orElse(List.of())) {
            SubsystemReader.read(item, faults).ifPresent(subsystems::add);
        }
        if (subsystems.isEmpty()
                && (faults.count() > faultsBefore
                        || (faultsBefore > 0 && files.get(files.size() - 1).isTable()))) {
            return Optional.empty();
        }
        problem.subsystems(subsystems);
        StructureReader.read(root, subsystems.stream().map(Subsystem::name).toList())
                .ifPresent(problem::structure);
        return root.attempt(problem::build);
    }
}
