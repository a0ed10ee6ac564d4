package org.redalloc.internal;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The time limit and Ctrl-C of the running call, for code too deep to be handed them: a Markov chain does not know
 * whether a solver or a report asked for it. {@link Parallel} passes the deadline on to its threads.
 */
public final class Deadline {

    private static final ThreadLocal<BooleanSupplier> DUE = new ThreadLocal<>();

    private Deadline() {}

    /** Does some work in which {@link #check} throws once the test holds, or once the deadline around it is due. */
    public static <T> T within(BooleanSupplier due, Supplier<T> work) {
        BooleanSupplier outer = current();
        return replaced(() -> due.getAsBoolean() || outer.getAsBoolean(), work);
    }

    /** Does some work under this test alone, such as checking the design that a stopped search has left. */
    public static <T> T replaced(BooleanSupplier due, Supplier<T> work) {
        BooleanSupplier outer = DUE.get();
        DUE.set(due);
        try {
            return work.get();
        } finally {
            if (outer == null) {
                DUE.remove();
            } else {
                DUE.set(outer);
            }
        }
    }

    /** Returns a test that holds from some seconds from now on. */
    public static BooleanSupplier after(double seconds) {
        long start = System.nanoTime();
        return () -> System.nanoTime() - start > seconds * 1e9;
    }

    /** Returns the test that is in force on this thread. */
    public static BooleanSupplier current() {
        BooleanSupplier due = DUE.get();
        return due == null ? () -> false : due;
    }

    /** Throws {@link Stopped} if the deadline is due. */
    public static void check() {
        if (current().getAsBoolean()) {
            throw new Stopped();
        }
    }
}
