package org.redalloc.cli;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.TimeScale;
import org.redalloc.model.TimeUnit;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code --time-limit} option, and the deadlines that follow from it and from Ctrl-C. */
final class TimeLimit {
    /** What follows a search that took all the time still gets this long, which is enough for most figures. */
    private static final double GRACE_SECONDS = 0.5;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            scope = ScopeType.INHERIT,
            description = "Report what is known after this long, for each problem: seconds, or as 2min.")
    private @Nullable String limit;

    /** Returns the limit, which is infinite if none was given. */
    double seconds() {
        String given = limit;
        return given == null
                ? Double.POSITIVE_INFINITY
                : Require.positive(
                        "--time-limit",
                        Input.ofOption(
                                "--time-limit",
                                () -> new TimeScale(TimeUnit.SECOND)
                                        .time(Quantity.parse(given.strip()), () -> "")
                                        .doubleValue()));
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
