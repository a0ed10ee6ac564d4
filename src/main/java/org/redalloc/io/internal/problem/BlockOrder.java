package org.redalloc.io.internal.problem;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.redalloc.internal.Require;

/** Puts blocks after those that they name, or finds a cycle among them. */
final class BlockOrder {
    /** How many blocks of a cycle a message names. */
    private static final int MOST_NAMED = 8;

    private BlockOrder() {}

    private record Visit(String block, Iterator<String> named) {}

    /** Takes the blocks that each block names. */
    static List<String> of(Map<String, Set<String>> uses) {
        Set<String> placed = new LinkedHashSet<>();
        Set<String> open = new LinkedHashSet<>();
        Deque<Visit> path = new ArrayDeque<>();
        Iterator<String> roots = uses.keySet().iterator();
        while (!path.isEmpty() || roots.hasNext()) {
            Iterator<String> named = path.isEmpty() ? roots : path.element().named();
            if (!named.hasNext()) {
                String done = path.pop().block();
                open.remove(done);
                placed.add(done);
                continue;
            }
            String next = named.next();
            if (!placed.contains(next)) {
                if (!open.add(next)) {
                    throw Require.fault(next, "the block contains itself: " + cycle(new ArrayList<>(open), next));
                }
                path.push(new Visit(next, uses.getOrDefault(next, Set.of()).iterator()));
            }
        }
        return List.copyOf(placed);
    }

    private static String cycle(List<String> path, String start) {
        List<String> cycle = path.subList(path.indexOf(start), path.size());
        return String.join(" > ", cycle.subList(0, Math.min(cycle.size(), MOST_NAMED)))
                + (cycle.size() > MOST_NAMED ? " > ... > " : " > ")
                + start;
    }
}
