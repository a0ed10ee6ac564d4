package org.redalloc.io.internal.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Spelling;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.structure.Structure;

/** Reads a structure and its blocks. A node in error gives nothing, once all of its parts have been checked. */
final class StructureReader {
    static final List<String> KINDS =
            List.of("series", "parallel", "kOutOfN", "paths", "cuts", "network", "consecutive", "window", "dualMode");

    private final Set<String> names;

    /** The blocks that have been read, and stand-ins for the others. */
    private final Map<String, Structure.Block> blocks = new LinkedHashMap<>();

    /** The blocks that the node being read names. */
    private Set<String> named = new LinkedHashSet<>();

    private StructureReader(List<String> names) {
        this.names = new LinkedHashSet<>(names);
    }

    /** Reads the structure of a problem. It gives nothing if there is none, or if it is in error. */
    static Optional<Structure> read(Cursor root, List<String> subsystemNames) {
        StructureReader reader = new StructureReader(subsystemNames);
        Optional<Cursor> blocks = root.get("blocks");
        boolean sound = blocks.map(at -> at.attempt(() -> reader.readBlocks(at)).orElse(false))
                .orElse(true);
        if (!reader.blocks.isEmpty() && !root.has("structure")) {
            blocks.orElseThrow()
                    .fault("needs a structure that names them, such as 'structure: "
                            + reader.blocks.keySet().iterator().next() + "'");
        }
        Optional<Structure> structure =
                root.get("structure").flatMap(reader::read).filter(read -> sound);
        if (blocks.isPresent() && structure.isPresent()) {
            reader.warnOfUnused(blocks.get(), structure.get());
        }
        return structure;
    }

    /** One warning is enough, since a block that is left out usually takes many others with it. */
    private void warnOfUnused(Cursor at, Structure structure) {
        Set<String> unused = new LinkedHashSet<>(blocks.keySet());
        for (Structure node : structure.distinctNodes()) {
            if (node instanceof Structure.Block block) {
                unused.remove(block.name());
            }
        }
        if (!unused.isEmpty()) {
            at.warn("the structure never uses block '" + unused.iterator().next() + "'"
                    + (unused.size() > 1 ? ", nor " + (unused.size() - 1) + " more" : ""));
        }
    }

    /**
     * Reads each block twice: with stand-ins, to learn which others it names, and then after those. So no chain of
     * blocks is too long for the stack. Returns whether all are sound.
     */
    private boolean readBlocks(Cursor at) {
        Map<String, Cursor> bodies = at.entries();
        boolean sound = true;
        for (Map.Entry<String, Cursor> entry : bodies.entrySet()) {
            String name = entry.getKey();
            if (name.isEmpty() || names.contains(name)) {
                entry.getValue().fault(name.isEmpty() ? "a block needs a name" : "a subsystem has this name too");
                sound = false;
            } else {
                blocks.put(name, Structure.block(name, Structure.of(name)));
            }
        }
        Map<String, Set<String>> uses = new LinkedHashMap<>();
        for (Map.Entry<String, Cursor> entry : bodies.entrySet()) {
            named = new LinkedHashSet<>();
            sound &= node(entry.getValue()).isPresent();
            uses.put(entry.getKey(), named);
        }
        named = new LinkedHashSet<>();
        List<String> order = BlockOrder.of(uses);
        for (String name : sound ? order : List.<String>of()) {
            Optional<Structure> body = node(Objects.requireNonNull(bodies.get(name)));
            body.ifPresent(read -> blocks.put(name, Structure.block(name, read)));
            sound &= body.isPresent();
        }
        return sound;
    }

    /** Reads the root, where the bare words {@code series} and {@code parallel} take in all subsystems. */
    private Optional<Structure> read(Cursor at) {
        if (at.node instanceof Node.Scalar word
                && !names.contains(word.text())
                && !blocks.containsKey(word.text())
                && List.of("series", "parallel").contains(word.text())) {
            return at.attempt(() -> word.text().equals("series")
                    ? new Structure.Series(all(List.of()))
                    : new Structure.Parallel(all(List.of())));
        }
        return node(at);
    }

    private Optional<Structure> node(Cursor at) {
        if (at.node instanceof Node.Scalar) {
            return at.attempt(() -> member(at));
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
            case "paths" -> sets(at).map(Structure::paths);
            case "cuts" -> sets(at).map(Structure::cuts);
            case "kOutOfN" -> vote(at.expect(List.of("k", "of")));
            case "network" -> network(at.expect(List.of("source", "sink", "terminals", "nodes", "links")));
            case "consecutive" ->
                consecutive(at.expect(List.of("k", "of", "circular", "source", "sink", "sourceReach")));
            case "window" -> window(at.expect(List.of("k", "r", "of", "circular")));
            default -> dualMode(at.expect(List.of("kOpen", "kShort", "of")));
        };
    }

    /** Reads the name of a subsystem or block. */
    private Structure member(Cursor at) {
        String name = at.text();
        Structure.Block block = blocks.get(name);
        if (block != null) {
            named.add(name);
            return block;
        }
        if (!names.contains(name)) {
            List<String> known =
                    Stream.concat(names.stream(), blocks.keySet().stream()).toList();
            throw new InvalidInputException((blocks.isEmpty() ? "no subsystem" : "no subsystem or block")
                    + " is named '" + name + "'" + Spelling.suggestion(name, known));
        }
        return Structure.of(name);
    }

    private Optional<List<List<Structure>>> sets(Cursor at) {
        return list(at, set -> set.attempt(() -> list(set, this::node)).flatMap(Function.identity()));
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
        Optional<Function<List<Structure.Link>, Structure.Network>> joined =
                at.has("terminals") ? terminals(at) : sourceAndSink(at);
        Optional<Map<String, Structure>> nodes =
                at.has("nodes") ? at.optional("nodes", this::junctions) : Optional.of(Map.of());
        return at.required(
                        "links",
                        value -> list(
                                value, link -> link.attempt(() -> link(link)).flatMap(Function.identity())))
                .flatMap(Function.identity())
                .flatMap(links -> joined.map(network -> network.apply(links)))
                .flatMap(network -> nodes.map(network::withNodes));
    }

    private static Optional<Function<List<Structure.Link>, Structure.Network>> sourceAndSink(Cursor at) {
        Optional<String> source = at.required("source", Cursor::text);
        Optional<String> sink = at.required("sink", Cursor::text);
        return source.flatMap(start -> sink.map(end -> links -> new Structure.Network(start, end, links)));
    }

    private static Optional<Function<List<Structure.Link>, Structure.Network>> terminals(Cursor at) {
        if (at.has("source") || at.has("sink")) {
            at.fault("takes either terminals, or a source and a sink");
            return Optional.empty();
        }
        return at.optional("terminals", value -> {
            if (!(value.node instanceof Node.Scalar)) {
                List<String> terminals =
                        value.items().stream().map(Cursor::text).toList();
                return links -> Structure.Network.joining(terminals, links);
            }
            if (!value.text().equalsIgnoreCase("all")) {
                throw new InvalidInputException(
                        "must be a list of junctions or the word all, but is '" + value.text() + "'");
            }
            return Structure.Network::joiningAll;
        });
    }

    private Map<String, Structure> junctions(Cursor at) {
        Map<String, Structure> nodes = new LinkedHashMap<>();
        at.entries()
                .forEach((junction, value) ->
                        value.attempt(() -> member(value)).ifPresent(member -> nodes.put(junction, member)));
        return nodes;
    }

    private Optional<Structure.Link> link(Cursor at) {
        at.expect(List.of("from", "to", "subsystem", "directed"));
        Optional<String> from = at.required("from", Cursor::text);
        Optional<String> to = at.required("to", Cursor::text);
        Optional<Structure> member = at.optional("subsystem", this::member);
        Optional<String> subsystem =
                member.filter(Structure.Member.class::isInstance).map(one -> ((Structure.Member) one).subsystem());
        Optional<Structure.Block> block =
                member.filter(Structure.Block.class::isInstance).map(Structure.Block.class::cast);
        boolean directed = at.optional("directed", Cursor::flag).orElse(false);
        return from.flatMap(start -> to.map(end -> new Structure.Link(start, end, subsystem, directed, block)));
    }
}
