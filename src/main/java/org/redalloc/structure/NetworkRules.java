package org.redalloc.structure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.redalloc.internal.Require;
import org.redalloc.internal.Spelling;

/** What makes a network well formed. Above all, it works when nothing has failed. */
final class NetworkRules {
    private NetworkRules() {}

    static void check(
            String source,
            String sink,
            List<Structure.Link> links,
            Map<String, Structure> nodes,
            List<String> otherTerminals) {
        if (otherTerminals.isEmpty()) {
            Require.that(!source.equals(sink), "sink", "must differ from the source");
            Set<String> reached = reached(source, links);
            Require.that(reached.size() > 1, "source", "no link leaves the source '" + source + "'");
            Require.that(
                    reached.contains(sink),
                    "sink",
                    "no chain of links reaches the sink '" + sink + "' from the source '" + source + "'");
        } else {
            List<String> terminals = new ArrayList<>(List.of(source, sink));
            terminals.addAll(otherTerminals);
            checkTerminals(terminals, links);
        }
        Set<String> junctions = junctions(links);
        for (String junction : nodes.keySet()) {
            checkKnown("nodes", junction, junctions);
        }
    }

    static void checkTerminals(List<String> terminals, List<Structure.Link> links) {
        Require.that(terminals.size() > 1, "terminals", "must list at least two junctions");
        for (Structure.Link link : links) {
            if (link.directed()) {
                throw Require.fault(
                        "links",
                        "the link from '" + link.from() + "' to '" + link.to()
                                + "' is directed, but a network with terminals takes two-way links only");
            }
        }
        Set<String> junctions = junctions(links);
        Set<String> reached = reached(terminals.get(0), links);
        Set<String> listed = new HashSet<>();
        for (String terminal : terminals) {
            checkKnown("terminals", terminal, junctions);
            Require.that(listed.add(terminal), "terminals", "'" + terminal + "' is used twice");
            Require.that(
                    reached.contains(terminal),
                    "terminals",
                    "no chain of links joins '" + terminal + "' to '" + terminals.get(0) + "'");
        }
    }

    private static void checkKnown(String key, String junction, Set<String> junctions) {
        if (!junctions.contains(junction)) {
            throw Require.fault(key, "no link ends at '" + junction + "'" + Spelling.suggestion(junction, junctions));
        }
    }

    /** Returns the junctions in order of first appearance. */
    static Set<String> junctions(List<Structure.Link> links) {
        Set<String> junctions = new LinkedHashSet<>();
        for (Structure.Link link : links) {
            junctions.add(link.from());
            junctions.add(link.to());
        }
        return junctions;
    }

    private static Set<String> reached(String start, List<Structure.Link> links) {
        Map<String, List<String>> onward = new HashMap<>();
        for (Structure.Link link : links) {
            onward.computeIfAbsent(link.from(), junction -> new ArrayList<>()).add(link.to());
            if (!link.directed()) {
                onward.computeIfAbsent(link.to(), junction -> new ArrayList<>()).add(link.from());
            }
        }
        Set<String> reached = new HashSet<>(Set.of(start));
        Deque<String> waiting = new ArrayDeque<>(reached);
        while (!waiting.isEmpty()) {
            for (String next : onward.getOrDefault(waiting.pop(), List.of())) {
                if (reached.add(next)) {
                    waiting.add(next);
                }
            }
        }
        return reached;
    }
}
