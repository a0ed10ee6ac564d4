package org.redalloc.cli;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntSupplier;
import org.redalloc.internal.Stopped;

/**
 * Holds a command to a time limit although its arithmetic never looks at a clock, as that of {@code calc} does not. Such a
 * command has no partial result, so it runs on a thread that is left behind, to end with the process.
 */
final class Watchdog {
    /** The stack of a main thread, so that a time limit makes no recursion fail. */
    private static final long STACK_BYTES = 8L << 20;

    private Watchdog() {}

    /** A command that is held so. */
    interface Watched {
        TimeLimit limit();
    }

    static int run(Invocation invocation, double seconds, IntSupplier command) {
        if (Double.isInfinite(seconds)) {
            return command.getAsInt();
        }
        FutureTask<Integer> task = new FutureTask<>(command::getAsInt);
        Thread worker = new Thread(null, task, "redalloc-command", STACK_BYTES);
        worker.setDaemon(true);
        worker.start();
        try {
            try {
                return task.get((long) (1e9 * seconds), TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                return invocation.abandon() ? invocation.fail(new Stopped()) : task.get();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            return invocation.fail(e.getCause() == null ? e : e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return invocation.fail(new Stopped());
        }
    }
}
