package org.redalloc.redundancy.internal;

import java.util.Arrays;

/**
 * Active k-out-of-n redundancy, built up one unit at a time by adding only non-negative terms.
 *
 * <p>A <em>tally</em> describes the units so far. With k units required it holds, for j = 1 to k, the chance that
 * fewer than j work, then the chance that at least j work, and last the chance that some unit is short, which the
 * other entries exclude. Adding a unit takes O(k).
 */
public final class ActiveUnits {
    private final Outcome[] units;
    private final int required;

    ActiveUnits(Outcome[] units, int required) {
        this.units = units;
        this.required = required;
    }

    public double[] tally(int[] counts) {
        double[] tally = new double[2 * required + 1];
        Arrays.fill(tally, 0, required, 1);
        for (int type = 0; type < counts.length; type++) {
            for (int unit = 0; unit < counts[type]; unit++) {
                add(tally, type);
            }
        }
        return tally;
    }

    /** Adds one unit to a tally, in place. */
    public void add(double[] tally, int type) {
        Outcome unit = units[type];
        double noShort = tally[0] + tally[required];
        for (int j = required - 1; j >= 0; j--) {
            tally[j] = unit.open() * tally[j] + (j == 0 ? 0 : unit.working() * tally[j - 1]);
            tally[required + j] =
                    unit.open() * tally[required + j] + unit.working() * (j == 0 ? noShort : tally[required + j - 1]);
        }
        tally[2 * required] += unit.shorted() * noShort;
    }

    public Outcome outcome(double[] tally) {
        return new Outcome(tally[2 * required - 1], tally[required - 1], tally[2 * required]);
    }

    /**
     * Returns how many {@linkplain #risks risks} a tally has besides its chance of failing. There are none for plain
     * 1-out-of-n redundancy.
     */
    public int riskCount() {
        for (Outcome unit : units) {
            if (unit.shorted() > 0) {
                return 2;
            }
        }
        return required - 1;
    }

    /**
     * Writes the figures that order partial groups: one that is no more likely to fail, and no higher in any of
     * these, stays at least as good whatever is added to both. Reliability alone does not, once k is above 1 or units
     * can short.
     */
    public void risks(double[] tally, double[] into, int offset) {
        if (required == 1) {
            into[offset] = tally[0];
            into[offset + 1] = tally[2];
            return;
        }
        for (int j = 0; j < required - 1; j++) {
            into[offset + j] = tally[j] / tally[required + j];
        }
    }
}
