package org.redalloc.internal;

/** Unwinds work whose time is up. Whoever set the {@link Deadline} catches it, and reports what is known so far. */
public final class Stopped extends RuntimeException {
    public Stopped() {
        super("the time limit was reached, or the work was interrupted", null, false, false);
    }
}
