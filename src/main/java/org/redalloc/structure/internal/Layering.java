package org.redalloc.structure.internal;

import java.util.Arrays;
import org.redalloc.internal.Deadline;

/** Lays a reduced diagram over subsystems out in layers, with a node in each layer that an edge would skip. */
final class Layering {
    private Layering() {}

    /** The subsystems that the diagram does not have get the last layers. */
    static Diagram of(ReducedDiagram reduced, int subsystems) {
        int[] subsystemAt = Arrays.copyOf(reduced.inputAt, subsystems);
        boolean[] placed = new boolean[subsystems];
        for (int subsystem : reduced.inputAt) {
            placed[subsystem] = true;
        }
        for (int subsystem = 0, next = reduced.inputAt.length; subsystem < subsystems; subsystem++) {
            if (!placed[subsystem]) {
                subsystemAt[next++] = subsystem;
            }
        }
        int[][][] edges = new int[subsystems][3][];
        int[] index = new int[reduced.size()];
        index[ReducedDiagram.FAILS] = Diagram.FAILS;
        index[ReducedDiagram.WORKS] = Diagram.WORKS;
        int[] seenAt = new int[reduced.size()];
        int readings = reduced.shorted == reduced.open ? 2 : 3;
        // A constant structure is one node whose edges all end at once.
        int[] layer = {reduced.root};
        long total = 0;
        for (int level = 0; level < subsystems; level++) {
            Deadline.check();
            int[] following = new int[readings * layer.length];
            int width = 0;
            for (int reading = 0; reading < readings; reading++) {
                int[] children = reduced.edges(reading);
                edges[level][reading] = new int[layer.length];
                for (int at = 0; at < layer.length; at++) {
                    int node = layer[at];
                    int child = node >= ReducedDiagram.FIRST && reduced.level[node] == level ? children[node] : node;
                    if (child >= ReducedDiagram.FIRST && seenAt[child] != level + 1) {
                        seenAt[child] = level + 1;
                        index[child] = Diagram.FIRST + width;
                        following[width++] = child;
                    }
                    edges[level][reading][at] = index[child];
                }
            }
            edges[level][2] = edges[level][readings - 1];
            total += width;
            Caps.checkWidth("structure", width);
            Caps.checkSize(total);
            layer = Arrays.copyOf(following, width);
        }
        return new Diagram(subsystemAt, edges);
    }
}
