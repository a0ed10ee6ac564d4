package org.redalloc.solver.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.structure.Structure;

/**
 * A structure as a directed graph, such that the system can work only if working arcs lead from the root to every
 * terminal. So the subsystems on any set of arcs that cuts a terminal off are a cut set of the system.
 *
 * <p>A two-way link is two arcs, and a junction that can fail is an arc from its way in to its way out. Networks,
 * series and parallel are drawn exactly. Anything else is drawn as an arc that never fails, and a network that the
 * system can do without is drawn with two of its terminals only. Both lose cut sets, and make no false one.
 */
final class Topology {
    /** The layer of an arc that never fails. */
    static final int PERFECT = -1;

    static final int ROOT = 0;

    final int junctions;
    final int[] terminals;
    final int[] from;
    final int[] to;

    /** For each arc, the layer of its subsystem. */
    final int[] layer;

    final int[][] leaving;
    final int[][] entering;

    /** For each layer, whether its subsystem is on a link or at a junction of a network. */
    final boolean[] isLink;

    private record Arc(int from, int to, int layer) {}

    private record Ports(int in, int out) {}

    Topology(SearchSpace space) {
        GraphBuilder builder = new GraphBuilder(space);
        int end = builder.junctions++;
        builder.terminals.add(end);
        builder.draw(space.structure(), ROOT, end, NodeRole.VITAL);
        junctions = builder.junctions;
        isLink = builder.isLink;
        terminals = builder.terminals.stream().mapToInt(Integer::intValue).toArray();
        from = builder.arcs.stream().mapToInt(Arc::from).toArray();
        to = builder.arcs.stream().mapToInt(Arc::to).toArray();
        layer = builder.arcs.stream().mapToInt(Arc::layer).toArray();
        leaving = arcsBy(from);
        entering = arcsBy(to);
    }

    private int[][] arcsBy(int[] end) {
        int[] degree = new int[junctions];
        for (int junction : end) {
            degree[junction]++;
        }
        int[][] arcs = IntStream.of(degree).mapToObj(int[]::new).toArray(int[][]::new);
        for (int arc = 0; arc < end.length; arc++) {
            arcs[end[arc]][--degree[end[arc]]] = arc;
        }
        return arcs;
    }

    /** Where a node stands in the structure. */
    private enum NodeRole {
        /** The system fails whenever the node does. */
        VITAL,
        IN_NETWORK,
        ELSEWHERE
    }

    private static final class GraphBuilder {
        /** Shared blocks can stand for a tree of any size and depth. What lies past these caps is not drawn. */
        private static final int MOST_NODES = 50_000;

        private static final int DEEPEST = 200;

        final List<Arc> arcs = new ArrayList<>();
        final List<Integer> terminals = new ArrayList<>();
        final Map<String, Integer> layers = new HashMap<>();
        final boolean[] isLink;
        int junctions = 1;
        private int nodes;
        private int depth;

        GraphBuilder(SearchSpace space) {
            isLink = new boolean[space.slots.length];
            for (int layer = 0; layer < isLink.length; layer++) {
                layers.put(space.slots[layer].name, layer);
            }
        }

        void draw(Structure node, int start, int end, NodeRole role) {
            depth++;
            if (++nodes > MOST_NODES || depth > DEEPEST) {
                arcs.add(new Arc(start, end, PERFECT));
            } else if (node instanceof Structure.Member member) {
                int layer = Objects.requireNonNull(layers.get(member.subsystem()));
                arcs.add(new Arc(start, end, layer));
                isLink[layer] |= role == NodeRole.IN_NETWORK;
            } else if (node instanceof Structure.Series || node instanceof Structure.Block) {
                List<Structure> members = node.members();
                for (int i = 0, here = start; i < members.size(); i++) {
                    int next = i == members.size() - 1 ? end : junctions++;
                    draw(members.get(i), here, next, role);
                    here = next;
                }
            } else if (node instanceof Structure.Parallel) {
                for (Structure member : node.members()) {
                    draw(member, start, end, role == NodeRole.VITAL ? NodeRole.ELSEWHERE : role);
                }
            } else if (node instanceof Structure.Network network) {
                drawNetwork(network, start, end, role);
            } else {
                arcs.add(new Arc(start, end, PERFECT));
            }
            depth--;
        }

        private void drawNetwork(Structure.Network network, int start, int end, NodeRole role) {
            Map<String, Ports> known = new HashMap<>();
            Function<String, Ports> ports = name -> known.computeIfAbsent(name, first -> drawJunction(network, name));
            for (Structure.Link link : network.links()) {
                Ports tail = ports.apply(link.from());
                Ports head = ports.apply(link.to());
                drawLink(link, tail.out(), head.in());
                if (!link.directed()) {
                    drawLink(link, head.out(), tail.in());
                }
            }
            arcs.add(new Arc(start, ports.apply(network.source()).in(), PERFECT));
            arcs.add(new Arc(ports.apply(network.sink()).out(), end, PERFECT));
            if (role == NodeRole.VITAL) {
                network.otherTerminals()
                        .forEach(name -> terminals.add(ports.apply(name).out()));
            }
        }

        private Ports drawJunction(Structure.Network network, String name) {
            Structure needed = network.nodes().get(name);
            int in = junctions++;
            if (needed == null) {
                return new Ports(in, in);
            }
            int out = junctions++;
            draw(needed, in, out, NodeRole.IN_NETWORK);
            return new Ports(in, out);
        }

        private void drawLink(Structure.Link link, int tail, int head) {
            link.member()
                    .ifPresentOrElse(
                            member -> draw(member, tail, head, NodeRole.IN_NETWORK),
                            () -> arcs.add(new Arc(tail, head, PERFECT)));
        }
    }
}
