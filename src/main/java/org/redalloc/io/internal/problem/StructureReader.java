package org.redalloc.io.internal.problem;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Spelling;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.structure.Structure;

/** Reads a structure. A node in error gives nothing, once all of its parts have been checked. */
final class StructureReader {
    static final List<String> KINDS =
            List.of("series", "parallel", "kOutOfN", "paths", "network", "consecutive", "window", "dualMode");

    private final Set<String> names;

    StructureReader(List<String> names) {
        this.names = new LinkedHashSet<>(names);
    }

    /** Reads the structure of a problem. It gives nothing if there is none, or if it is in error. */
    static Optional<Structure> read(Cursor root, List<String> subsystemNames) {
        return root.get("structure").flatMap(new StructureReader(subsystemNames)::read);
    }

    /** Reads the root, where the bare words {@code series} and {@code parallel} take in all subsystems. */
    Optional<Structure> read(Cursor at) {
        if (at.node instanceof Node.Scalar word
                && !names.contains(word.text())
                && List.of("series", "parallel").contains(word.text())) {
            return at.attempt(() -> word.text().equals("series")
                    ? new Structure.Series(all(List.of()))
                    : new Structure.Parallel(all(List.of())));
        }
        return node(at);
    }

    private Optional<Structure> node(Cursor at) {
        if (at.node instanceof Node.Scalar) {
            return at.attempt(() -> Structure.of(name(at)));
        }
        if (at.attempt(() -> at.expect(KINDS)).isEmpty()) {
            return Optional.empty();
        }
        Map<String, Cursor> entries = at.entries();
        List<String> kinds = KINDS.stream().filter(entries::containsKey).toList();
        if (kinds.size() > 1 || entries.isEmpty()) {
            at.fault("must have exactly one of the keys " + String.join(", ", KINDS));
        }
        return kinds.size() == 1
                ? at.optional(kinds.get(0), value -> node(kinds.get(0), value)).flatMap(Function.identity())
                : Optional.empty();
    }

    private Optional<Structure> node(String kind, Cursor at) {
        return switch (kind) {
            case "series" -> list(at, this::node).map(Structure.Series::new);
            case "parallel" -> list(at, this::node).map(Structure.Parallel::new);
            case "paths" ->
                list(at, path -> path.attempt(() -> list(path, this::node)).flatMap(Function.identity()))
                        .map(Structure::paths);
            case "kOutOfN" -> vote(at.expect(List.of("k", "of")));
            case "network" -> network(at.expect(List.of("source", "sink", "links")));
            case "consecutive" ->
                consecutive(at.expect(List.of("k", "of", "circular", "source", "sink", "sourceReach")));
            case "window" -> window(at.expect(List.of("k", "r", "of", "circular")));
            default -> dualMode(at.expect(List.of("kOpen", "kShort", "of")));
        };
    }

    private String name(Cursor at) {
        String name = at.text();
        if (!names.contains(name)) {
            throw new InvalidInputException("no subsystem is named '" + name + "'" + Spelling.suggestion(name, names));
        }
        return name;
    }

    private static <T> Optional<List<T>> list(Cursor at, Function<Cursor, Optional<T>> reader) {
        List<Cursor> items = at.items();
        if (items.isEmpty()) {
            throw new InvalidInputException("must not be empty");
        }
        List<T> read = new ArrayList<>();
        items.forEach(item -> reader.apply(item).ifPresent(read::add));
        return read.size() == items.size() ? Optional.of(read) : Optional.empty();
    }

    private List<Structure> all(List<Structure> poles) {
        Set<String> left = new LinkedHashSet<>(names);
        poles.forEach(pole -> left.removeAll(pole.subsystems()));
        return left.stream().map(Structure::of).toList();
    }

    private Optional<List<Structure>> members(Cursor at, List<Structure> poles) {
        return at.has("of")
                ? at.optional("of", value -> list(value, this::node)).flatMap(Function.identity())
                : Optional.of(all(poles));
    }

    private Optional<Structure> vote(Cursor at) {
        Optional<Integer> k = at.required("k", Cursor::integer);
        return members(at, List.of()).flatMap(members -> k.map(needed -> new Structure.KOutOfN(needed, members)));
    }

    private Optional<Structure> consecutive(Cursor at) {
        Optional<Integer> k = at.required("k", Cursor::integer);
        boolean circular = at.optional("circular", Cursor::flag).orElse(false);
        Optional<Integer> reach = at.optional("sourceReach", Cursor::integer);
        Optional<Structure> source = at.get("source").flatMap(this::node);
        Optional<Structure> sink = at.get("sink").flatMap(this::node);
        List<Structure> poles = Stream.concat(source.stream(), sink.stream()).toList();
        Optional<Structure> line = members(at, poles)
                .flatMap(members -> k.map(run -> new Structure.Consecutive(run, members, circular, reach.orElse(run))));
        return poles.isEmpty()
                ? line
                : line.map(middle -> new Structure.Series(
                        Stream.of(source, line, sink).flatMap(Optional::stream).toList()));
    }

    private Optional<Structure> window(Cursor at) {
        Optional<Integer> k = at.required("k", Cursor::integer);
        Optional<Integer> r = at.required("r", Cursor::integer);
        boolean circular = at.optional("circular", Cursor::flag).orElse(false);
        return members(at, List.of())
                .filter(members -> k.isPresent() && r.isPresent())
                .map(members -> new Structure.Window(k.orElseThrow(), r.orElseThrow(), members, circular));
    }

    private Optional<Structure> dualMode(Cursor at) {
        Optional<Integer> open = at.required("kOpen", Cursor::integer);
        Optional<Integer> shorted = at.required("kShort", Cursor::integer);
        return members(at, List.of())
                .filter(members -> open.isPresent() && shorted.isPresent())
                .map(members -> new Structure.DualMode(open.orElseThrow(), shorted.orElseThrow(), members));
    }

    private Optional<Structure> network(Cursor at) {
        Optional<String> source = at.required("source", Cursor::text);
        Optional<String> sink = at.required("sink", Cursor::text);
        return at.required(
                        "links",
                        value -> list(
                                value, link -> link.attempt(() -> link(link)).flatMap(Function.identity())))
                .flatMap(Function.identity())
                .filter(links -> source.isPresent() && sink.isPresent())
                .map(links -> new Structure.Network(source.orElseThrow(), sink.orElseThrow(), links));
    }

    private Optional<Structure.Link> link(Cursor at) {
        at.expect(List.of("from", "to", "subsystem", "directed"));
        Optional<String> from = at.required("from", Cursor::text);
        Optional<String> to = at.required("to", Cursor::text);
        Optional<String> subsystem = at.optional("subsystem", this::name);
        boolean directed = at.optional("directed", Cursor::flag).orElse(false);
        return from.flatMap(start -> to.map(end -> new Structure.Link(start, end, subsystem, directed)));
    }
}
