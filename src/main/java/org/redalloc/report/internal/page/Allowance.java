package org.redalloc.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Stopped;
import org.redalloc.solver.Search;
import org.redalloc.solver.SolveOptions;

/** The time that one problem's side figures have, and what a reader is told of those that could not be had. */
final class Allowance {
    /** No figure gets longer than this, so that a report without a time limit still ends. */
    private static final double MOST_SECONDS = 10;

    /** A search that used up its limit still leaves this long, which is enough for all but hard figures. */
    private static final double LEAST_SECONDS = 2;

    /** Ctrl-C on a search asks for its best design so far, so the quick figures of that design are still wanted. */
    private static final double GRACE_SECONDS = 1;

    private final BooleanSupplier graceIsOver = Deadline.after(GRACE_SECONDS);
    private final Search clock;
    private final List<String> notes = new ArrayList<>();

    /** Takes what is left of the time limit after some seconds of search. */
    Allowance(SolveOptions options, double spent) {
        Search whole = Search.start(options);
        double limit = whole.remainingSeconds();
        clock = Double.isInfinite(limit) ? whole : Search.start(whole.sideTask(Math.max(limit - spent, LEAST_SECONDS)));
    }

    /** Computes a figure in at most half of the time left, so that a hard one does not starve those after it. */
    <T> Optional<T> figure(String name, Supplier<T> work) {
        Search own = Search.start(clock.sideTask(Math.min(clock.remainingSeconds() / 2, MOST_SECONDS)));
        BooleanSupplier due = () -> own.shouldStop() && (own.remainingSeconds() == 0 || graceIsOver.getAsBoolean());
        return attempt(
                name,
                () -> Deadline.within(due, () -> {
                    Deadline.check();
                    return work.get();
                }));
    }

    /** Runs a search that stops by itself, with all of the time left. */
    <T> Optional<T> search(String name, Function<SolveOptions, T> work) {
        return attempt(name, () -> work.apply(clock.sideTask(MOST_SECONDS)));
    }

    private <T> Optional<T> attempt(String name, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (Stopped e) {
            leaveOut(name, "time ran out, or the run was interrupted");
        } catch (SizeLimitException | InvalidInputException e) {
            leaveOut(name, String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            leaveOut(name, "memory ran out");
        }
        return Optional.empty();
    }

    void leaveOut(String name, String reason) {
        notes.add("This report leaves out " + name + ": " + reason + ".");
    }

    List<String> notes() {
        return notes;
    }
}
