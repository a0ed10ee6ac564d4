package org.redalloc.io.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Stopped;

/** Computes the figures that a result can do without, and notes why any had to be left out. */
final class SideFigures {
    private final List<String> notes = new ArrayList<>();

    /** Returns a figure, unless it is too large for the program or the {@link Deadline} comes first. */
    <T> Optional<T> attempt(String name, Supplier<T> figure) {
        String cause;
        try {
            Deadline.check();
            return Optional.of(figure.get());
        } catch (Stopped e) {
            cause = "the time limit was reached or the run was interrupted";
        } catch (SizeLimitException e) {
            cause = String.valueOf(e.getMessage());
        } catch (OutOfMemoryError e) {
            cause = "it ran out of memory";
        }
        notes.add("Left out: " + name + ", because " + cause + ".");
        return Optional.empty();
    }

    List<String> notes() {
        return notes;
    }
}
