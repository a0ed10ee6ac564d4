package org.redalloc.solver;

import java.util.OptionalDouble;

/**
 * How far a search has come. Both figures are amounts of the minimised resource or, when reliability is maximised,
 * unreliabilities, so the bound is always the lower of the two.
 *
 * @param best the objective of the best design so far
 * @param bound the value that no design can go below
 */
public record Progress(OptionalDouble best, OptionalDouble bound) {
    /** Returns the fraction of the best value that a better design could still save. */
    public OptionalDouble gap() {
        if (best.isEmpty() || bound.isEmpty()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                best.getAsDouble() <= bound.getAsDouble() ? 0 : 1 - bound.getAsDouble() / best.getAsDouble());
    }
}
