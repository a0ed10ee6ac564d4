package org.redalloc.structure.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.redalloc.structure.Structure;

/** Orders the links of a network so that few junctions are half read at any time, which keeps its diagram narrow. */
final class LinkOrder {
    /** Bounds the work of each greedy step in networks with hubs. */
    private static final int MAX_CANDIDATES = 64;

    private final Structure.Network network;
    private final Map<String, Set<String>> neighbours = new HashMap<>();

    private LinkOrder(Structure.Network network) {
        this.network = network;
        for (Structure.Link link : network.links()) {
            neighbours
                    .computeIfAbsent(link.from(), junction -> new LinkedHashSet<>())
                    .add(link.to());
            neighbours
                    .computeIfAbsent(link.to(), junction -> new LinkedHashSet<>())
                    .add(link.from());
        }
    }

    /** Returns the best of a few sweeps. Links that no chain joins to the source are left out. */
    static List<Structure.Link> of(Structure.Network network) {
        LinkOrder order = new LinkOrder(network);
        List<List<Structure.Link>> sweeps = new ArrayList<>();
        for (String start : List.of(network.source(), network.sink())) {
            for (int candidates : new int[] {1, MAX_CANDIDATES}) {
                Map<String, Integer> rank = order.sweep(start, candidates);
                sweeps.add(order.linksBy(rank, true));
                sweeps.add(order.linksBy(rank, false));
            }
        }
        sweeps.add(network.links());
        return Collections.min(sweeps, Comparator.comparingDouble(LinkOrder::estimatedSize));
    }

    /** Ranks junctions breadth first or, given several candidates, by which of them widens the frontier least. */
    private Map<String, Integer> sweep(String start, int candidates) {
        Map<String, Integer> rank = new HashMap<>();
        Map<String, Integer> unranked = new HashMap<>();
        neighbours.forEach((junction, around) -> unranked.put(junction, around.size()));
        Set<String> waiting = new LinkedHashSet<>(List.of(start));
        while (!waiting.isEmpty()) {
            String next = waiting.stream()
                    .limit(candidates)
                    .min(Comparator.comparingLong(junction -> widening(junction, rank, unranked)))
                    .orElseThrow();
            waiting.remove(next);
            rank.put(next, rank.size());
            for (String neighbour : around(next)) {
                unranked.merge(neighbour, -1, Integer::sum);
                if (!rank.containsKey(neighbour)) {
                    waiting.add(neighbour);
                }
            }
        }
        return rank;
    }

    private long widening(String junction, Map<String, Integer> rank, Map<String, Integer> unranked) {
        long closed = around(junction).stream()
                .limit(MAX_CANDIDATES)
                .filter(other -> rank.containsKey(other) && unranked.getOrDefault(other, 0) == 1)
                .count();
        return Math.min(1, unranked.getOrDefault(junction, 0)) - closed;
    }

    private Set<String> around(String junction) {
        return neighbours.getOrDefault(junction, Set.of());
    }

    private List<Structure.Link> linksBy(Map<String, Integer> rank, boolean earlierEnd) {
        Comparator<Structure.Link> earlier = Comparator.comparingInt(
                link -> Math.min(rank.getOrDefault(link.from(), 0), rank.getOrDefault(link.to(), 0)));
        Comparator<Structure.Link> later = Comparator.comparingInt(
                link -> Math.max(rank.getOrDefault(link.from(), 0), rank.getOrDefault(link.to(), 0)));
        return network.links().stream()
                .filter(link -> rank.containsKey(link.from()))
                .sorted(earlierEnd ? earlier.thenComparing(later) : later.thenComparing(earlier))
                .toList();
    }

    private static double estimatedSize(List<Structure.Link> links) {
        Map<String, Integer> unread = new HashMap<>();
        for (Structure.Link link : links) {
            unread.merge(link.from(), 1, Integer::sum);
            unread.merge(link.to(), 1, Integer::sum);
        }
        Set<String> frontier = new HashSet<>();
        double size = 0;
        for (Structure.Link link : links) {
            for (String end : List.of(link.from(), link.to())) {
                if (unread.merge(end, -1, Integer::sum) == 0) {
                    frontier.remove(end);
                } else {
                    frontier.add(end);
                }
            }
            size += Math.pow(3, frontier.size());
        }
        return size;
    }
}
