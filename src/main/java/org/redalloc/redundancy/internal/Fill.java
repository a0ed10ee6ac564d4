package org.redalloc.redundancy.internal;

import org.redalloc.redundancy.Redundancy;

/** What a design puts in one subsystem: a kind of redundancy, and the units of each type. The array is not copied. */
public final class Fill {
    public final Redundancy redundancy;
    public final int[] counts;

    public Fill(Redundancy redundancy, int[] counts) {
        this.redundancy = redundancy;
        this.counts = counts;
    }
}
