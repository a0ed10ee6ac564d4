package org.redalloc.solver.space;

import java.util.Arrays;

/** One option for each layer, with the totals. */
public final class Candidate {

    public final Option[] options;
    public final double[] use;
    public final double hazard;

    Candidate(Option[] options, double[] use, double hazard) {
        this.options = options;
        this.use = use;
        this.hazard = hazard;
    }

    public boolean hasStandIn() {
        for (Option option : options) {
            if (option.isStandIn()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the options, with each stand-in replaced by the real option that it extends. */
    public Option[] realOptions() {
        return Arrays.stream(options).map(Option::real).toArray(Option[]::new);
    }

    public double unreliability() {
        return -Math.expm1(-hazard);
    }
}
