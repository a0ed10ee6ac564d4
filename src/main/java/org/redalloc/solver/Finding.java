package org.redalloc.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.redalloc.model.Design;

/** What a solver claims, before the evaluator has checked it. */
public final class Finding {
    private final List<Design> designs;
    private final boolean proven;
    private final OptionalDouble bound;
    private final @Nullable String solver;
    private final List<String> notes;

    private Finding(
            List<Design> designs, boolean proven, OptionalDouble bound, @Nullable String solver, List<String> notes) {
        this.designs = List.copyOf(designs);
        this.proven = proven;
        this.bound = bound;
        this.solver = solver;
        this.notes = List.copyOf(notes);
    }

    /** Claims that these are the best designs, in any order. An empty list claims that no design exists. */
    public static Finding proven(List<Design> designs) {
        return new Finding(designs, true, OptionalDouble.empty(), null, List.of());
    }

    /** Offers designs, perhaps none, with no claim about them. */
    public static Finding unproven(List<Design> designs) {
        return new Finding(designs, false, OptionalDouble.empty(), null, List.of());
    }

    /** Adds a proven lower bound on the minimised resource or, if reliability is maximised, on unreliability. */
    public Finding withBound(double lowerBound) {
        return new Finding(designs, proven, OptionalDouble.of(lowerBound), solver, notes);
    }

    /** Adds a sentence for the user, such as why the search ended. */
    public Finding withNote(String note) {
        return new Finding(
                designs,
                proven,
                bound,
                solver,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    /** Credits the solver that did the work, for one that delegates. */
    public Finding by(Solver delegate) {
        return new Finding(designs, proven, bound, delegate.name(), notes);
    }

    List<Design> designs() {
        return designs;
    }

    boolean isProven() {
        return proven;
    }

    OptionalDouble bound() {
        return bound;
    }

    Optional<String> solver() {
        return Optional.ofNullable(solver);
    }

    List<String> notes() {
        return notes;
    }
}
