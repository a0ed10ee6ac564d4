package org.redalloc.solver.exact;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.redalloc.structure.Structure;

/** The parts of a structure that are in series with all the rest, and are series-parallel trees that share nothing. */
final class SeriesParallel {
    /** Folding recurses, so a deeper tree is left to the general searches. */
    private static final int MAX_DEPTH = 200;

    private final Map<String, Integer> mentions = new HashMap<>();
    private final IdentityHashMap<Structure, Integer> references = new IdentityHashMap<>();
    /** The depth of each node that is such a tree. */
    private final IdentityHashMap<Structure, Integer> depths = new IdentityHashMap<>();

    private final Map<Set<String>, Structure> modules = new HashMap<>();

    SeriesParallel(Structure root) {
        List<Structure> membersFirst = root.distinctNodes();
        for (Structure node : membersFirst) {
            for (Structure member : node.members()) {
                if (member instanceof Structure.Member named) {
                    mentions.merge(named.subsystem(), 1, Integer::sum);
                } else {
                    references.merge(member, 1, Integer::sum);
                }
            }
        }
        for (Structure node : membersFirst) {
            if ((isChain(node) || node instanceof Structure.Parallel) && references.getOrDefault(node, 1) == 1) {
                depths.put(
                        node,
                        1 + node.members().stream().mapToInt(this::depth).max().orElseThrow());
            }
        }
        Deque<Structure> inSeries = new ArrayDeque<>(List.of(root));
        while (!inSeries.isEmpty()) {
            Structure node = inSeries.pop();
            if (isChain(node) && references.getOrDefault(node, 1) == 1) {
                inSeries.addAll(node.members());
            } else if (depth(node) < MAX_DEPTH) {
                modules.put(node.subsystems(), node);
            }
        }
    }

    /** A block is a series of one. */
    private static boolean isChain(Structure node) {
        return node instanceof Structure.Series || node instanceof Structure.Block;
    }

    private int depth(Structure node) {
        if (node instanceof Structure.Member member) {
            return mentions.getOrDefault(member.subsystem(), 1) == 1 ? 0 : MAX_DEPTH;
        }
        return depths.getOrDefault(node, MAX_DEPTH);
    }

    /** Returns the part that is made of exactly these subsystems, if there is one. */
    Optional<Structure> of(Set<String> subsystems) {
        return Optional.ofNullable(modules.get(subsystems));
    }
}
