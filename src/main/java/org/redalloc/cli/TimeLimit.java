package org.redalloc.cli;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Require;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code --time-limit} option, and the deadlines that follow from it and from Ctrl-C. */
final class TimeLimit {
    /** What follows a search that took all the time still gets this long, which is enough for most figures. */
    private static final double GRACE_SECONDS = 0.5;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            scope = ScopeType.INHERIT,
            description = "Report what is known after this long, for each problem.")
    private @Nullable Double seconds;

    /** Returns the limit, which is infinite if none was given. */
    double seconds() {
        return seconds == null ? Double.POSITIVE_INFINITY : Require.positive("--time-limit", seconds);
    }

    /** Starts the clock. */
    BooleanSupplier start(Invocation invocation) {
        return rest(invocation, 0);
    }

    /** Starts the clock for the figures that follow a search of some length. */
    BooleanSupplier afterSearch(Invocation invocation, double spent) {
        BooleanSupplier grace = Deadline.after(GRACE_SECONDS);
        BooleanSupplier rest = rest(invocation, spent);
        return () -> rest.getAsBoolean() && grace.getAsBoolean();
    }

    private BooleanSupplier rest(Invocation invocation, double spent) {
        BooleanSupplier interrupted = invocation.cancellation();
        BooleanSupplier late = Deadline.after(seconds() - spent);
        return () -> interrupted.getAsBoolean() || late.getAsBoolean();
    }
}
