package org.redalloc.internal;

/** Unwinds work whose time is up. Whoever set the {@link Deadline} catches it, and reports what is known so far. */
public final class Stopped extends RuntimeException {
    /** The note on a search that ended, as at its time limit, for lack of memory. */
    public static final String OUT_OF_MEMORY = "The search ran out of memory; allow more with JAVA_OPTS=-Xmx8g, say.";

    public Stopped() {
        super("the time limit was reached, or the work was interrupted", null, false, false);
    }
}
