package org.redalloc.structure.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.redalloc.internal.IntKey;

/**
 * Reduced, ordered decision diagrams with three edges to a node, sharing all equal parts (Bryant, 1986). Structure
 * nodes are combined here, which is what lets them nest and share subsystems.
 */
final class NodeStore {
    static final int FAILS = 0;
    static final int WORKS = 1;

    private static final int FIELDS = 4;
    private static final int MAX_PAIRINGS = 1_000_000;

    private final Runnable checkpoint;

    /** For each node: its level, then its children for working, open and short. */
    private int[] nodes = new int[64 * FIELDS];

    private int[] buckets = new int[128];
    private int size = 2;
    private final Map<IntKey, Integer> choices = new HashMap<>();

    NodeStore(Runnable checkpoint) {
        this.checkpoint = checkpoint;
        nodes[FAILS * FIELDS] = Integer.MAX_VALUE;
        nodes[WORKS * FIELDS] = Integer.MAX_VALUE;
    }

    int size() {
        return size;
    }

    int level(int node) {
        return nodes[node * FIELDS];
    }

    /** Returns what is left of a node once the subsystem at a level is known to be working (0), open or short (2). */
    int given(int node, int level, int reading) {
        return level(node) == level ? nodes[node * FIELDS + 1 + reading] : node;
    }

    int node(int level, int working, int open, int shorted) {
        if (working == open && open == shorted) {
            return working;
        }
        int bucket = bucket(level, working, open, shorted);
        if (buckets[bucket] != 0) {
            return buckets[bucket];
        }
        Caps.checkSize(size);
        if ((size + 1) * FIELDS > nodes.length) {
            nodes = Arrays.copyOf(nodes, nodes.length * 2);
        }
        nodes[size * FIELDS] = level;
        nodes[size * FIELDS + 1] = working;
        nodes[size * FIELDS + 2] = open;
        nodes[size * FIELDS + 3] = shorted;
        buckets[bucket] = size++;
        if (2 * size > buckets.length) {
            buckets = new int[2 * buckets.length];
            for (int at = 2 * FIELDS; at < size * FIELDS; at += FIELDS) {
                buckets[bucket(nodes[at], nodes[at + 1], nodes[at + 2], nodes[at + 3])] = at / FIELDS;
            }
        }
        return size - 1;
    }

    private int bucket(int level, int working, int open, int shorted) {
        long hash = (((level * 1_000_003L + working) * 998_244_353L + open) * 1_000_000_007L + shorted)
                * 0x9E3779B97F4A7C15L;
        for (int bucket = (int) (hash >>> 33) & (buckets.length - 1); ; bucket = (bucket + 1) & (buckets.length - 1)) {
            int at = buckets[bucket] * FIELDS;
            if (at == 0
                    || (nodes[at] == level
                            && nodes[at + 1] == working
                            && nodes[at + 2] == open
                            && nodes[at + 3] == shorted)) {
                return bucket;
            }
        }
    }

    /** If-then-else. It keeps its own stack, because a diagram can be ten thousand levels deep. */
    int choose(int condition, int ifWorks, int ifFails) {
        int known = known(condition, ifWorks, ifFails);
        if (known >= 0) {
            return known;
        }
        Deque<IntKey> pending = new ArrayDeque<>(List.of(new IntKey(condition, ifWorks, ifFails)));
        int[] children = new int[3];
        while (!pending.isEmpty()) {
            int[] task = pending.element().values();
            int level = Math.min(level(task[0]), Math.min(level(task[1]), level(task[2])));
            int done = 0;
            for (; done < children.length; done++) {
                int[] part = {given(task[0], level, done), given(task[1], level, done), given(task[2], level, done)};
                children[done] = known(part[0], part[1], part[2]);
                if (children[done] < 0) {
                    pending.push(new IntKey(part));
                    break;
                }
            }
            if (done == children.length) {
                known = node(level, children[0], children[1], children[2]);
                choices.put(pending.pop(), known);
                if (choices.size() % 4096 == 0) {
                    checkpoint.run();
                }
                if (choices.size() > 2 * MAX_PAIRINGS) {
                    throw Caps.tooWide("structure", "its parts share subsystems in too many ways");
                }
            }
        }
        if (choices.size() > MAX_PAIRINGS) {
            choices.clear();
        }
        return known;
    }

    /** Returns the result of a choice if it needs no descent, or else −1. */
    private int known(int condition, int ifWorks, int ifFails) {
        if (condition == WORKS || ifWorks == ifFails) {
            return ifWorks;
        }
        if (condition == FAILS) {
            return ifFails;
        }
        if (ifWorks == WORKS && ifFails == FAILS) {
            return condition;
        }
        int at = condition * FIELDS;
        if ((nodes[at + 1] | nodes[at + 2] | nodes[at + 3]) <= WORKS
                && nodes[at] < Math.min(level(ifWorks), level(ifFails))) {
            return node(
                    nodes[at],
                    nodes[at + 1] == WORKS ? ifWorks : ifFails,
                    nodes[at + 2] == WORKS ? ifWorks : ifFails,
                    nodes[at + 3] == WORKS ? ifWorks : ifFails);
        }
        return choices.getOrDefault(new IntKey(condition, ifWorks, ifFails), -1);
    }
}
