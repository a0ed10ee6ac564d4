package org.redalloc.redundancy.internal;

import org.redalloc.lifetime.Probability;

/** The chances that a subsystem is in each of its states. A two-state subsystem that has failed counts as open. */
public record Outcome(double working, double open, double shorted) {
    public static final Outcome FAILED = new Outcome(0, 1, 0);

    public static final Outcome PERFECT = new Outcome(1, 0, 0);

    public static Outcome of(Probability probability) {
        return new Outcome(probability.reliability(), probability.unreliability(), 0);
    }

    public double failed() {
        return open + shorted;
    }

    /** Returns whether this is no likelier than another to fail in either way, judged in the tail that has the digits. */
    public boolean isNoWorseThan(Outcome other) {
        return open <= other.open && shorted <= other.shorted && (working > 0.5 || working >= other.working);
    }

    public Probability probability() {
        return new Probability(working, failed());
    }
}
