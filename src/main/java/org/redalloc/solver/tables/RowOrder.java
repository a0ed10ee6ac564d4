package org.redalloc.solver.tables;

import java.util.function.IntBinaryOperator;

/** Sorts the rows of a flat array by their leading entries, with a merge sort that boxes nothing. */
final class RowOrder {
    private RowOrder() {}

    /** Returns the numbers of the first rows, in rising order of their first {@code keys} entries, and then by a tie-break. */
    static int[] of(double[] rows, int stride, int keys, IntBinaryOperator ties, int count) {
        int[] order = new int[count];
        int[] merged = new int[count];
        for (int row = 0; row < count; row++) {
            order[row] = row;
        }
        for (int run = 1; run < count; run *= 2) {
            for (int from = 0; from < count; from += 2 * run) {
                int middle = Math.min(from + run, count);
                int end = Math.min(from + 2 * run, count);
                for (int to = from, left = from, right = middle; to < end; to++) {
                    merged[to] = left == middle
                                    || (right < end && precedes(rows, stride, keys, ties, order[right], order[left]))
                            ? order[right++]
                            : order[left++];
                }
            }
            int[] spent = order;
            order = merged;
            merged = spent;
        }
        return order;
    }

    private static boolean precedes(double[] rows, int stride, int keys, IntBinaryOperator ties, int a, int b) {
        for (int key = 0; key < keys; key++) {
            if (rows[a * stride + key] != rows[b * stride + key]) {
                return rows[a * stride + key] < rows[b * stride + key];
            }
        }
        return ties.applyAsInt(a, b) < 0;
    }
}
