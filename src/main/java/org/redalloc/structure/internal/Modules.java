package org.redalloc.structure.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Finds the independent modules of a structure: the gates that are the only way to everything beneath them. A module
 * is compiled alone, and stands in the rest as one input.
 *
 * <p>One depth-first walk dates every arrival at a gate. A gate is a module exactly when all arrivals beneath it fall
 * between entering and leaving it (Dutuit and Rauzy, 1996). Series and parallel gates are first regrouped to make more
 * modules. Where nothing is shared, the order of the subsystems is kept.
 */
final class Modules {
    private final List<Gate> gates;
    private final Map<Gate, Dates> dates = new HashMap<>();

    private static final class Dates {
        int entered;
        int left;
        int lastArrival;
        int earliestBeneath = Integer.MAX_VALUE;
        int latestBeneath;

        int earliest() {
            return Math.min(entered, earliestBeneath);
        }

        int latest() {
            return Math.max(Math.max(left, lastArrival), latestBeneath);
        }

        boolean encloses(int earliest, int latest) {
            return entered < earliest && latest < left;
        }
    }

    private Modules(Gate root) {
        gates = new ArrayList<>();
        Deque<Gate> path = new ArrayDeque<>(List.of(root));
        Deque<Iterator<Gate>> rest = new ArrayDeque<>(List.of(root.members.iterator()));
        dates.put(root, new Dates());
        for (int now = 1; !path.isEmpty(); now++) {
            if (!rest.element().hasNext()) {
                rest.pop();
                gates.add(path.element());
                dates(path.pop()).left = now;
                continue;
            }
            Gate next = rest.element().next();
            if (!dates.containsKey(next)) {
                dates.put(next, new Dates());
                dates(next).entered = now;
                path.push(next);
                rest.push(next.members.iterator());
            }
            dates(next).lastArrival = now;
        }
        for (Gate gate : gates) {
            Dates own = dates(gate);
            for (Gate member : gate.members) {
                own.earliestBeneath =
                        Math.min(own.earliestBeneath, dates(member).earliest());
                own.latestBeneath = Math.max(own.latestBeneath, dates(member).latest());
            }
        }
    }

    /** Regroups the gates, and returns the modules, each after those inside it. The last is the root. */
    static List<Gate> of(Gate root) {
        flatten(root);
        Modules found = new Modules(root);
        if (found.sharesAnything()) {
            found.groupIndependentParts();
            new Modules(root).groupTwins();
            found = new Modules(root);
        }
        List<Gate> modules = new ArrayList<>();
        for (Gate gate : found.gates) {
            if (gate.kind != Gate.Kind.SUBSYSTEM && found.isIndependent(gate)) {
                modules.add(gate);
            }
        }
        return modules;
    }

    private Dates dates(Gate gate) {
        return Objects.requireNonNull(dates.get(gate));
    }

    private boolean sharesAnything() {
        for (Dates gate : dates.values()) {
            if (gate.lastArrival > gate.entered) {
                return true;
            }
        }
        return false;
    }

    private boolean isIndependent(Gate gate) {
        Dates own = dates(gate);
        return own.encloses(own.earliestBeneath, own.latestBeneath);
    }

    /** Dissolves each series that only a series uses into that one, and likewise in parallel. */
    private static void flatten(Gate root) {
        List<Gate> gates = root.walk();
        Set<Gate> used = new HashSet<>();
        Set<Gate> shared = new HashSet<>();
        for (Gate gate : gates) {
            for (Gate member : gate.members) {
                if (!member.members.isEmpty() && !used.add(member)) {
                    shared.add(member);
                }
            }
        }
        Set<Gate> dissolved = new HashSet<>();
        for (int i = gates.size() - 1; i >= 0 && !used.isEmpty(); i--) {
            Gate gate = gates.get(i);
            if (!gate.isAssociative() || dissolved.contains(gate)) {
                continue;
            }
            Set<Gate> members = new LinkedHashSet<>();
            Deque<Gate> waiting = new ArrayDeque<>(gate.members);
            while (!waiting.isEmpty()) {
                Gate next = waiting.pop();
                if (next.kind == gate.kind && !shared.contains(next)) {
                    dissolved.add(next);
                    for (int inner = next.members.size() - 1; inner >= 0; inner--) {
                        waiting.push(next.members.get(inner));
                    }
                } else {
                    members.add(next);
                }
            }
            gate.members = List.copyOf(members);
        }
    }

    /** Gives a gate of their own to members that share subsystems with each other and with nothing else. */
    private void groupIndependentParts() {
        for (Gate gate : gates) {
            if (!gate.isAssociative() || gate.members.size() < 3) {
                continue;
            }
            List<Gate> byDate = new ArrayList<>(gate.members);
            byDate.sort(Comparator.comparingInt(member -> dates(member).earliest()));
            Map<Gate, Gate> groups = new HashMap<>();
            for (int start = 0, end = 0; start < byDate.size(); start = end) {
                int latest = 0;
                do {
                    latest = Math.max(latest, dates(byDate.get(end++)).latest());
                } while (end < byDate.size() && dates(byDate.get(end)).earliest() <= latest);
                if (end - start > 1
                        && end - start < byDate.size()
                        && dates(gate).encloses(dates(byDate.get(start)).earliest(), latest)) {
                    Gate group = Gate.of(gate.kind, new ArrayList<>());
                    byDate.subList(start, end).forEach(member -> groups.put(member, group));
                }
            }
            for (Gate member : gate.members) {
                Gate group = groups.get(member);
                if (group != null) {
                    group.members.add(member);
                }
            }
            replace(gate, groups);
        }
    }

    /** Gives a gate of their own to independent members that always appear together, in gates of one kind. */
    private void groupTwins() {
        Map<Gate, List<Gate>> users = new LinkedHashMap<>();
        for (Gate gate : gates) {
            for (Gate member : gate.members) {
                if (isIndependent(member)) {
                    users.computeIfAbsent(member, first -> new ArrayList<>()).add(gate);
                }
            }
        }
        Map<List<Gate>, List<Gate>> twins = new HashMap<>();
        users.forEach((member, above) ->
                twins.computeIfAbsent(above, first -> new ArrayList<>()).add(member));
        Map<Gate, Gate> groups = new HashMap<>();
        twins.forEach((above, members) -> {
            Gate first = above.get(0);
            boolean alreadyGrouped = above.size() == 1 && first.members.size() == members.size();
            if (members.size() > 1
                    && !alreadyGrouped
                    && first.isAssociative()
                    && above.stream().allMatch(user -> user.kind == first.kind)) {
                Gate group = Gate.of(first.kind, members);
                members.forEach(member -> groups.put(member, group));
            }
        });
        for (Gate gate : gates) {
            if (gate.isAssociative()) {
                replace(gate, groups);
            }
        }
    }

    /** Puts each group in the place of its first member. */
    private static void replace(Gate gate, Map<Gate, Gate> groups) {
        Set<Gate> members = new LinkedHashSet<>();
        for (Gate member : gate.members) {
            members.add(groups.getOrDefault(member, member));
        }
        gate.members = List.copyOf(members);
    }
}
