package org.redalloc.solver.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Drops dominated points, in any number of dimensions.
 *
 * <p>Points come best first in some merit, and one is dominated by each earlier one that is no higher in every
 * coordinate. Small sets are scanned. Large ones go in a k-d tree in which each node knows the lowest corner of the
 * points kept beneath it, which takes about O(n log n) in few dimensions.
 */
public final class Dominance {
    private static final int SCANNED = 1024;
    private static final int LEAF = 16;

    private final double[] points;
    private final int dimensions;
    private final int[] order;
    private final int[] placeOf;
    private final boolean[] kept;
    private final double[] corners;

    /** Writes an item's coordinates into an array, from an offset on. */
    public interface Coordinates<T> {
        void write(T item, double[] into, int offset);
    }

    private Dominance(double[] points, int dimensions, int count) {
        this.points = points;
        this.dimensions = dimensions;
        order = new int[count];
        placeOf = new int[count];
        kept = new boolean[count];
        corners = new double[(4 * count / LEAF + 4) * dimensions];
        Arrays.fill(corners, Double.POSITIVE_INFINITY);
        Arrays.setAll(order, i -> i);
        split(0, count, 0);
        for (int place = 0; place < count; place++) {
            placeOf[order[place]] = place;
        }
    }

    /**
     * Returns, in order, the items that fewer than {@code top} others dominate: the only ones that can be part of the
     * {@code top} best designs.
     */
    public static <T> List<T> filter(
            List<T> bestFirst, int dimensions, Coordinates<T> coordinates, int top, Runnable checkpoint) {
        int count = bestFirst.size();
        double[] points = new double[count * dimensions];
        for (int i = 0; i < count; i++) {
            coordinates.write(bestFirst.get(i), points, i * dimensions);
        }
        List<T> kept = new ArrayList<>();
        for (int survivor : survivors(points, dimensions, count, top, checkpoint)) {
            kept.add(bestFirst.get(survivor));
        }
        return kept;
    }

    /** As {@link #filter}, for points that are given one after another. The array is overwritten. */
    static int[] survivors(double[] points, int dimensions, int count, int top, Runnable checkpoint) {
        int[] survivors = new int[count];
        int size = 0;
        if (count <= SCANNED || dimensions <= 1) {
            for (int i = 0; i < count; i++) {
                if (dominators(points, dimensions, size, i, top) < top) {
                    System.arraycopy(points, i * dimensions, points, size * dimensions, dimensions);
                    survivors[size++] = i;
                }
            }
            return Arrays.copyOf(survivors, size);
        }
        Dominance tree = new Dominance(points, dimensions, count);
        for (int i = 0; i < count; i++) {
            if (i % 4096 == 0) {
                checkpoint.run();
            }
            if (tree.dominators(1, 0, count, i, top) < top) {
                tree.keep(i);
                survivors[size++] = i;
            }
        }
        return Arrays.copyOf(survivors, size);
    }

    private static int dominators(double[] points, int dimensions, int keptCount, int point, int wanted) {
        int found = 0;
        // On one axis each survivor is below all before it, so only the last can dominate.
        int first = dimensions == 1 && wanted == 1 ? Math.max(0, keptCount - 1) : 0;
        for (int other = keptCount - 1; other >= first && found < wanted; other--) {
            if (noHigher(points, other * dimensions, points, point * dimensions, dimensions)) {
                found++;
            }
        }
        return found;
    }

    private static boolean noHigher(double[] a, int fromA, double[] b, int fromB, int dimensions) {
        for (int axis = 0; axis < dimensions; axis++) {
            if (a[fromA + axis] > b[fromB + axis]) {
                return false;
            }
        }
        return true;
    }

    private int dominators(int node, int from, int to, int point, int wanted) {
        if (!noHigher(corners, node * dimensions, points, point * dimensions, dimensions)) {
            return 0;
        }
        int found = 0;
        if (to - from <= LEAF) {
            for (int place = from; place < to && found < wanted; place++) {
                if (kept[place]
                        && noHigher(points, order[place] * dimensions, points, point * dimensions, dimensions)) {
                    found++;
                }
            }
            return found;
        }
        int middle = (from + to) >>> 1;
        found = dominators(2 * node, from, middle, point, wanted);
        return found >= wanted ? found : found + dominators(2 * node + 1, middle, to, point, wanted - found);
    }

    private void keep(int point) {
        kept[placeOf[point]] = true;
        int from = 0;
        int to = order.length;
        for (int node = 1; ; ) {
            for (int axis = 0; axis < dimensions; axis++) {
                corners[node * dimensions + axis] =
                        Math.min(corners[node * dimensions + axis], points[point * dimensions + axis]);
            }
            if (to - from <= LEAF) {
                return;
            }
            int middle = (from + to) >>> 1;
            if (placeOf[point] < middle) {
                to = middle;
                node = 2 * node;
            } else {
                from = middle;
                node = 2 * node + 1;
            }
        }
    }

    private boolean isFlat(int from, int to, int axis) {
        int sample = Math.max(1, (to - from) / LEAF);
        for (int place = from; place < to; place += sample) {
            if (points[order[place] * dimensions + axis] != points[order[from] * dimensions + axis]) {
                return false;
            }
        }
        return true;
    }

    /** Puts the lower half by one axis first, by quickselect, then splits each half by the next axis. */
    private void split(int from, int to, int preferred) {
        if (to - from <= LEAF) {
            return;
        }
        int axis = preferred;
        for (int tried = 1; tried < dimensions && isFlat(from, to, axis); tried++) {
            axis = (axis + 1) % dimensions;
        }
        int middle = (from + to) >>> 1;
        for (int low = from, high = to - 1; low < high; ) {
            double pivot = points[order[middle] * dimensions + axis];
            int i = low;
            int j = high;
            while (i <= j) {
                while (points[order[i] * dimensions + axis] < pivot) {
                    i++;
                }
                while (points[order[j] * dimensions + axis] > pivot) {
                    j--;
                }
                if (i <= j) {
                    int swapped = order[i];
                    order[i++] = order[j];
                    order[j--] = swapped;
                }
            }
            low = j < middle ? i : low;
            high = middle < i ? j : high;
        }
        split(from, middle, (axis + 1) % dimensions);
        split(middle, to, (axis + 1) % dimensions);
    }
}
