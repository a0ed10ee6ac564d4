package org.redalloc.structure.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.redalloc.internal.IntKey;
import org.redalloc.structure.Structure;

/**
 * Two-terminal connectivity, frontier by frontier (Sekine, Imai and Tani, 1995), for one-way and two-way links alike.
 *
 * <p>Each junction that has both read and unread links holds a slot; the source and sink keep slots 0 and 1. A state
 * gives, for each slot, the set of slots that it reaches over the working links read so far.
 */
final class NetworkAutomaton implements Automaton {
    private static final int SOURCE = 0;
    private static final int SINK = 1;
    private static final int MAX_SLOTS = 31;

    /** Where every link can fail, each junction across the network about doubles its states, so this many are too many. */
    private static final int MAX_FALLIBLE_SLOTS = 21;

    private final List<Structure.Link> links;
    private final int[] fromSlot;
    private final int[] toSlot;

    /** For each link, the slots whose junctions still have unread links after it. */
    private final int[] open;

    private final int slots;

    NetworkAutomaton(Structure.Network network, List<Structure.Link> orderedLinks) {
        links = orderedLinks;
        fromSlot = new int[links.size()];
        toSlot = new int[links.size()];
        open = new int[links.size()];
        Map<String, Integer> lastLink = new HashMap<>();
        for (int i = 0; i < links.size(); i++) {
            lastLink.put(links.get(i).from(), i);
            lastLink.put(links.get(i).to(), i);
        }
        Map<String, Integer> slotOf = new HashMap<>(Map.of(network.source(), SOURCE, network.sink(), SINK));
        int most = links.stream().allMatch(link -> link.subsystem().isPresent()) ? MAX_FALLIBLE_SLOTS : MAX_SLOTS;
        int taken = 0b11;
        int everTaken = taken;
        for (int i = 0; i < links.size(); i++) {
            List<String> ends = List.of(links.get(i).from(), links.get(i).to());
            int[] endSlots = new int[2];
            int closing = 0;
            for (int end = 0; end < 2; end++) {
                int free = Integer.numberOfTrailingZeros(~(taken | 0b11));
                endSlots[end] = slotOf.computeIfAbsent(ends.get(end), junction -> free);
                if (endSlots[end] >= most) {
                    throw DiagramCompiler.tooWide(
                            "network",
                            "more than " + (most - 2)
                                    + " junctions lie across it, which would pass the cap on the width of its diagram");
                }
                taken |= 1 << endSlots[end];
                closing |= lastLink.getOrDefault(ends.get(end), 0) == i ? 1 << endSlots[end] : 0;
            }
            fromSlot[i] = endSlots[0];
            toSlot[i] = endSlots[1];
            everTaken |= taken;
            taken &= ~closing;
            open[i] = taken;
        }
        slots = Integer.SIZE - Integer.numberOfLeadingZeros(everTaken);
    }

    @Override
    public IntKey start() {
        return new IntKey(new int[slots]);
    }

    @Override
    public IntKey next(int position, IntKey state, Reading reading) {
        int[] reaches = state.values().clone();
        Structure.Link link = links.get(position);
        if (reading == Reading.WORKING || link.subsystem().isEmpty()) {
            connect(reaches, fromSlot[position], toSlot[position]);
            if (!link.directed()) {
                connect(reaches, toSlot[position], fromSlot[position]);
            }
        }
        int fed = reaches[SOURCE] | 1 << SOURCE;
        if ((fed & 1 << SINK) != 0) {
            return WORKS;
        }
        int draining = 1 << SINK;
        for (int slot = 2; slot < slots; slot++) {
            draining |= (reaches[slot] >> SINK & 1) << slot;
        }
        int live = open[position];
        if ((fed & live) == 0 || (draining & live) == 0) {
            return FAILS;
        }
        // Nothing more matters about a junction that the source feeds or that drains to the sink.
        reaches[SOURCE] &= live & ~(1 << SOURCE);
        for (int slot = 1; slot < slots; slot++) {
            int bit = 1 << slot;
            if (slot == SINK || (live & ~fed & bit) == 0) {
                reaches[slot] = 0;
            } else {
                reaches[slot] = (draining & bit) != 0 ? 1 << SINK : reaches[slot] & live & ~fed & ~bit;
            }
        }
        return new IntKey(reaches);
    }

    private static void connect(int[] reaches, int from, int to) {
        int gained = reaches[to] | 1 << to;
        for (int slot = 0; slot < reaches.length; slot++) {
            if (slot == from || (reaches[slot] & 1 << from) != 0) {
                reaches[slot] |= gained;
            }
        }
    }
}
