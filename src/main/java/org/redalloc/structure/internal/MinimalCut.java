package org.redalloc.structure.internal;

import java.util.List;
import org.redalloc.redundancy.internal.Outcome;

/** Failures that together fail the system, none of which can be spared, in the order of the subsystems. */
public record MinimalCut(List<Failure> failures) {
    /** How a subsystem fails. It is {@code ANY} unless a dual-mode line tells open from short. */
    public enum Mode {
        ANY,
        OPEN,
        SHORT;

        double chance(Outcome outcome) {
            return switch (this) {
                case ANY -> Math.min(1, outcome.failed());
                case OPEN -> outcome.open();
                case SHORT -> outcome.shorted();
            };
        }
    }

    /** One member of a cut. */
    public record Failure(int subsystem, Mode mode) {}

    /** Returns the product of its members' chances, given the outcome of each subsystem. */
    public double chance(Outcome[] outcomes) {
        double chance = 1;
        for (Failure failure : failures) {
            chance *= failure.mode().chance(outcomes[failure.subsystem()]);
        }
        return chance;
    }
}
