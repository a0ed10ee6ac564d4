package org.redalloc.structure.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.IntKey;
import org.redalloc.internal.RecentFailures;
import org.redalloc.structure.Structure;

/**
 * Compiles a structure to a {@link Diagram}: each node's automaton is unrolled over its members, the results are
 * combined in a {@link NodeStore}, and the whole is laid out in layers. Time and memory are proportional to the size of
 * the diagram.
 */
public final class DiagramCompiler implements Structure.Visitor<Integer> {
    private final Map<String, Integer> levels = new LinkedHashMap<>();
    private final IdentityHashMap<Structure.Network, NetworkSweep> sweeps = new IdentityHashMap<>();
    private final IdentityHashMap<Structure, Integer> built = new IdentityHashMap<>();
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

    private int level(String subsystem) {
        return levels.computeIfAbsent(subsystem, name -> levels.size());
    }

    private NetworkSweep sweep(Structure.Network network) {
        return sweeps.computeIfAbsent(network, NetworkSweep::new);
    }

    private void assignLevels(Structure root) {
        Set<Structure> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Structure> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            Structure node = waiting.pop();
            if (node instanceof Structure.Member member) {
                level(member.subsystem());
            } else if (seen.add(node)) {
                List<Structure> members = node instanceof Structure.Network network
                        ? sweep(network).steps.stream()
                                .flatMap(step -> step.member().stream())
                                .toList()
                        : node.members();
                for (int i = members.size() - 1; i >= 0; i--) {
                    waiting.push(members.get(i));
                }
            }
        }
    }

    private int build(Structure root) {
        root.distinctNodes().forEach(node -> built.put(node, node.accept(this)));
        return known(root);
    }

    private int known(Structure node) {
        return node instanceof Structure.Member member ? member(member) : built.getOrDefault(node, 0);
    }

    private int[] known(List<Structure> members) {
        return members.stream().mapToInt(this::known).toArray();
    }

    @Override
    public Integer member(Structure.Member member) {
        return store.node(level(member.subsystem()), NodeStore.WORKS, NodeStore.FAILS, NodeStore.FAILS);
    }

    @Override
    public Integer block(Structure.Block block) {
        return known(block.body());
    }

    @Override
    public Integer series(Structure.Series series) {
        return vote(series.members().size(), series.members());
    }

    @Override
    public Integer parallel(Structure.Parallel parallel) {
        return vote(1, parallel.members());
    }

    @Override
    public Integer kOutOfN(Structure.KOutOfN vote) {
        return vote(vote.k(), vote.members());
    }

    @Override
    public Integer consecutive(Structure.Consecutive line) {
        int[] members = known(line.relevantMembers());
        return unroll(
                "consecutive node", new LineAutomata.Consecutive(line.k(), members.length, line.circular()), members);
    }

    @Override
    public Integer window(Structure.Window window) {
        RecentFailures recent =
                new RecentFailures(window.k(), window.r(), window.members().size(), window.circular());
        return unroll("window node", new LineAutomata.Window(recent), known(window.members()));
    }

    @Override
    public Integer dualMode(Structure.DualMode line) {
        int[] members = known(line.members());
        return unroll("dualMode node", new LineAutomata.DualMode(line.kOpen(), line.kShort(), members.length), members);
    }

    @Override
    public Integer network(Structure.Network network) {
        NetworkSweep sweep = sweep(network);
        int[] members = sweep.steps.stream()
                .mapToInt(step -> step.member().map(this::known).orElse(NodeStore.WORKS))
                .toArray();
        return unroll("network", sweep.directed ? new ReachAutomaton(sweep) : new PartitionAutomaton(sweep), members);
    }

    /** A vote reads its members in any order, and the order of the layers is the cheap one. */
    private int vote(int needed, List<Structure> members) {
        int[] ordered = members.stream()
                .map(this::known)
                .sorted(Comparator.comparingInt(store::level))
                .mapToInt(Integer::intValue)
                .toArray();
        return unroll("kOutOfN node", new LineAutomata.Voting(needed, ordered.length), ordered);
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
            Caps.checkWidth(what, following.size());
            total += following.size();
            Caps.checkSize(total);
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
            Caps.checkWidth("structure", width);
            total += width;
            Caps.checkSize(total);
            layer = Arrays.copyOf(following, width);
        }
        return new Diagram(subsystemAt, edges);
    }
}
