package org.redalloc.structure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;

/**
 * Beam search for an order of a network's junctions in which few of those placed still have unplaced neighbours (after
 * Inoue and Minato, 2016). A link is priced at 3 to the power of that number when it is read, which is about how the
 * states of the frontier grow.
 */
final class JunctionBeam {
    private final int[][] neighbours;

    /** A random number for each junction. Their sum tells sets of junctions apart. */
    private final long[] marks;

    /** The start of an order. Its arrays are filled only if it stays in the beam. */
    private static final class Prefix implements Comparable<Prefix> {
        @Nullable
        Prefix before;

        int junction;
        long mark;
        int frontier;

        /** The links between placed and unplaced junctions. */
        int crossing;

        double cost;

        /** The cost, with the crossing links priced at the present frontier. */
        double promise;

        boolean[] placed = {};

        /** For each junction, how many of its neighbours are placed. */
        int[] placedAround = {};

        @Override
        public int compareTo(Prefix other) {
            return Double.compare(promise, other.promise);
        }
    }

    private JunctionBeam(int[][] neighbours) {
        this.neighbours = neighbours;
        marks = new long[neighbours.length];
        Random random = new Random(0);
        Arrays.setAll(marks, junction -> random.nextLong());
    }

    /** Returns each junction's place in the best order that begins at one of the starts. The network is connected. */
    static int[] ranks(int[][] neighbours, int[] starts, int width) {
        JunctionBeam search = new JunctionBeam(neighbours);
        Prefix empty = new Prefix();
        empty.placed = new boolean[neighbours.length];
        empty.placedAround = new int[neighbours.length];
        List<Prefix> candidates = new ArrayList<>();
        for (int start : starts) {
            candidates.add(search.extended(empty, start));
        }
        for (int placed = 1; placed < neighbours.length; placed++) {
            Deadline.check();
            candidates = search.successors(candidates, width);
        }
        candidates.sort(null);
        int[] ranks = new int[neighbours.length];
        int rank = ranks.length;
        for (Prefix prefix = candidates.get(0); prefix.before != null; prefix = prefix.before) {
            ranks[prefix.junction] = --rank;
        }
        return ranks;
    }

    private List<Prefix> successors(List<Prefix> candidates, int width) {
        candidates.sort(null);
        Set<Long> kept = new HashSet<>();
        List<Prefix> successors = new ArrayList<>();
        for (Prefix prefix : candidates) {
            if (kept.size() < width && prefix.before != null && kept.add(prefix.mark)) {
                prefix.placed = prefix.before.placed.clone();
                prefix.placed[prefix.junction] = true;
                prefix.placedAround = prefix.before.placedAround.clone();
                for (int neighbour : neighbours[prefix.junction]) {
                    prefix.placedAround[neighbour]++;
                }
                for (int next = 0; next < neighbours.length; next++) {
                    if (!prefix.placed[next] && prefix.placedAround[next] > 0) {
                        successors.add(extended(prefix, next));
                    }
                }
            }
        }
        return successors;
    }

    private Prefix extended(Prefix before, int junction) {
        int read = before.placedAround[junction];
        Prefix next = new Prefix();
        next.before = before;
        next.junction = junction;
        next.mark = before.mark + marks[junction];
        next.crossing = before.crossing + neighbours[junction].length - 2 * read;
        next.frontier = before.frontier + (read < neighbours[junction].length ? 1 : 0);
        for (int neighbour : neighbours[junction]) {
            if (before.placed[neighbour] && before.placedAround[neighbour] == neighbours[neighbour].length - 1) {
                next.frontier--;
            }
        }
        double price = Math.pow(3, next.frontier);
        next.cost = before.cost + read * price;
        next.promise = next.cost + next.crossing * price;
        return next;
    }
}
