package org.redalloc.structure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.IntKey;
import org.redalloc.structure.Structure;

/**
 * Compiles a structure to a {@link Diagram}: each node's automaton is unrolled over its members, the results are
 * combined in a {@link NodeStore}, and the whole is laid out in layers. Time and memory are proportional to the size of
 * the diagram.
 */
public final class DiagramCompiler {
    static final int MAX_WIDTH = 120_000;
    static final int MAX_NODES = 16_000_000;

    private final Map<String, Integer> levels = new LinkedHashMap<>();
    private final IdentityHashMap<Structure.Network, List<Structure.Link>> linkOrders = new IdentityHashMap<>();
    private final Runnable checkpoint;
    private final NodeStore store;

    private DiagramCompiler(Runnable checkpoint) {
        this.checkpoint = checkpoint;
        store = new NodeStore(checkpoint);
    }

    /**
     * Returns a diagram with one layer for each subsystem, whether the structure uses it or not.
     *
     * @param checkpoint called often; it may throw to abandon the work
     * @throws SizeLimitException if the diagram would be too wide or too large
     */
    public static Diagram compile(Structure structure, List<String> subsystems, Runnable checkpoint) {
        DiagramCompiler compiler = new DiagramCompiler(checkpoint);
        compiler.assignLevels(structure);
        subsystems.forEach(compiler::level);
        int[] subsystemAt = new int[subsystems.size()];
        for (int i = 0; i < subsystemAt.length; i++) {
            subsystemAt[compiler.level(subsystems.get(i))] = i;
        }
        return compiler.layOut(compiler.build(structure), subsystemAt);
    }

    static SizeLimitException tooWide(String what, String cause) {
        return new SizeLimitException("the " + what + " is too wide to evaluate exactly: " + cause);
    }

    static SizeLimitException tooLarge() {
        return new SizeLimitException(
                "the structure is too large to evaluate exactly: its diagram would pass the cap of " + MAX_NODES
                        + " nodes");
    }

    private static void checkWidth(String what, int width) {
        if (width > MAX_WIDTH) {
            throw tooWide(
                    what,
                    "more than " + MAX_WIDTH
                            + " combinations of failures must be told apart at once, which is the cap on the width of its diagram");
        }
    }

    private int level(String subsystem) {
        return levels.computeIfAbsent(subsystem, name -> levels.size());
    }

    private List<Structure.Link> links(Structure.Network network) {
        return linkOrders.computeIfAbsent(network, LinkOrder::of);
    }

    private void assignLevels(Structure structure) {
        if (structure instanceof Structure.Member member) {
            level(member.subsystem());
        } else if (structure instanceof Structure.Network network) {
            links(network).forEach(link -> link.subsystem().ifPresent(this::level));
        } else {
            structure.members().forEach(this::assignLevels);
        }
    }

    private int works(String subsystem) {
        return store.node(level(subsystem), NodeStore.WORKS, NodeStore.FAILS, NodeStore.FAILS);
    }

    private int build(Structure structure) {
        if (structure instanceof Structure.Member member) {
            return works(member.subsystem());
        }
        if (structure instanceof Structure.Network network) {
            int[] links = links(network).stream()
                    .mapToInt(link -> link.subsystem().map(this::works).orElse(NodeStore.WORKS))
                    .toArray();
            return unroll("network", new NetworkAutomaton(network, links(network)), links);
        }
        List<Structure> read =
                structure instanceof Structure.Consecutive line ? line.relevantMembers() : structure.members();
        int[] members = read.stream().mapToInt(this::build).toArray();
        int n = members.length;
        if (structure instanceof Structure.Consecutive line) {
            return unroll("consecutive node", new LineAutomata.Consecutive(line.k(), n, line.circular()), members);
        }
        if (structure instanceof Structure.Window window) {
            return unroll(
                    "window node", new LineAutomata.Window(window.k(), window.r(), n, window.circular()), members);
        }
        if (structure instanceof Structure.DualMode line) {
            return unroll("dualMode node", new LineAutomata.DualMode(line.kOpen(), line.kShort(), n), members);
        }
        int needed =
                structure instanceof Structure.KOutOfN vote ? vote.k() : structure instanceof Structure.Series ? n : 1;
        // A vote reads its members in any order, and the order of the layers is the cheap one.
        int[] ordered = Arrays.stream(members)
                .boxed()
                .sorted(Comparator.comparingInt(store::level))
                .mapToInt(Integer::intValue)
                .toArray();
        return unroll("kOutOfN node", new LineAutomata.Voting(needed, n), ordered);
    }

    /** Lists the automaton's states going forward, then turns each into a node going backward. */
    private int unroll(String what, Automaton automaton, int[] members) {
        if (automaton.start().equals(Automaton.WORKS)) {
            return NodeStore.WORKS;
        }
        int readings = automaton instanceof LineAutomata.DualMode ? 3 : 2;
        int[][] moves = moves(what, automaton, members.length, readings);
        int[] after = {NodeStore.FAILS, NodeStore.WORKS};
        for (int position = members.length - 1; position >= 0; position--) {
            checkpoint.run();
            int member = members[position];
            int[] move = moves[position];
            int[] nodes = Arrays.copyOf(new int[] {NodeStore.FAILS, NodeStore.WORKS}, 2 + move.length / readings);
            for (int state = 2, at = 0; state < nodes.length; state++, at += readings) {
                int ifFailed = after[move[at + 1]];
                if (readings == 3) {
                    int isOpen = store.node(store.level(member), NodeStore.FAILS, NodeStore.WORKS, NodeStore.FAILS);
                    ifFailed = store.choose(isOpen, ifFailed, after[move[at + 2]]);
                }
                nodes[state] = store.choose(member, after[move[at]], ifFailed);
            }
            after = nodes;
        }
        return after[2];
    }

    /** Returns, for each position, state and reading, the number of the next state; the final states are 0 and 1. */
    private int[][] moves(String what, Automaton automaton, int length, int readings) {
        Automaton.Reading[] all = Automaton.Reading.values();
        int[][] moves = new int[length][];
        List<IntKey> states = List.of(automaton.start());
        long total = 0;
        for (int position = 0; position < length; position++) {
            checkpoint.run();
            List<IntKey> following = new ArrayList<>();
            Map<IntKey, Integer> numbers = new HashMap<>(4 * states.size() + 4);
            numbers.put(Automaton.FAILS, NodeStore.FAILS);
            numbers.put(Automaton.WORKS, NodeStore.WORKS);
            moves[position] = new int[states.size() * readings];
            for (int at = 0; at < moves[position].length; at++) {
                IntKey next = automaton.next(position, states.get(at / readings), all[at % readings]);
                Integer number = numbers.putIfAbsent(next, following.size() + 2);
                moves[position][at] = number == null ? following.size() + 2 : number;
                if (number == null) {
                    following.add(next);
                }
            }
            checkWidth(what, following.size());
            total += following.size();
            if (total > MAX_NODES) {
                throw tooLarge();
            }
            states = following;
        }
        return moves;
    }

    private Diagram layOut(int root, int[] subsystemAt) {
        int[][][] edges = new int[subsystemAt.length][3][];
        int[] index = new int[store.size()];
        int[] seenAt = new int[store.size()];
        // A constant structure is one node whose edges all end at once.
        int[] layer = {root};
        long total = 0;
        for (int level = 0; level < subsystemAt.length; level++) {
            checkpoint.run();
            int[] following = new int[3 * layer.length];
            int width = 0;
            for (int reading = 0; reading < 3; reading++) {
                edges[level][reading] = new int[layer.length];
                for (int node = 0; node < layer.length; node++) {
                    int child = store.given(layer[node], level, reading);
                    if (child > NodeStore.WORKS && seenAt[child] != level + 1) {
                        seenAt[child] = level + 1;
                        index[child] = Diagram.FIRST + width;
                        following[width++] = child;
                    }
                    edges[level][reading][node] = child == NodeStore.FAILS
                            ? Diagram.FAILS
                            : child == NodeStore.WORKS ? Diagram.WORKS : index[child];
                }
            }
            checkWidth("structure", width);
            total += width;
            if (total > MAX_NODES) {
                throw tooLarge();
            }
            layer = Arrays.copyOf(following, width);
        }
        return new Diagram(subsystemAt, edges);
    }
}
