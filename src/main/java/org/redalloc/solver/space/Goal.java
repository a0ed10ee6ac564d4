package org.redalloc.solver.space;

import java.util.Arrays;

/** The objective and constraints of a search, in the steps of its {@link SearchSpace}. */
public final class Goal {
    /** Whether resource 0 is minimised; if not, unreliability is. */
    public final boolean minimizesUse;

    /** The limit on each resource, which may be infinite. */
    public final double[] limits;

    public final double allowedUnreliability;
    public final double allowedHazard;

    public Goal(boolean minimizesUse, double[] limits, double allowedUnreliability) {
        this.minimizesUse = minimizesUse;
        this.limits = limits;
        this.allowedUnreliability = Math.min(1, allowedUnreliability);
        allowedHazard = -Math.log1p(-this.allowedUnreliability);
    }

    /** Returns the same goal with another limit on resource 0. */
    public Goal withBudget(double budget) {
        double[] changed = limits.clone();
        changed[0] = budget;
        return new Goal(minimizesUse, changed, allowedUnreliability);
    }

    /** Returns whether the amounts are within the limits. Entries beyond the resources are ignored. */
    public boolean fits(double[] use) {
        for (int r = 0; r < limits.length; r++) {
            if (use[r] > limits[r]) {
                return false;
            }
        }
        return true;
    }

    public boolean isMetBy(Candidate candidate) {
        return fits(candidate.use) && candidate.hazard <= allowedHazard;
    }

    /** Returns the amount of resource 0, or the hazard. */
    public double objective(Candidate candidate) {
        return minimizesUse ? candidate.use[0] : candidate.hazard;
    }

    /** Orders designs best first, in a way that does not depend on the order in which they were found. */
    public int compare(Candidate a, Candidate b) {
        int byUse = Double.compare(a.use[0], b.use[0]);
        int byHazard = Long.compare(Candidate.grade(a.hazard), Candidate.grade(b.hazard));
        int order = minimizesUse ? (byUse != 0 ? byUse : byHazard) : (byHazard != 0 ? byHazard : byUse);
        return order != 0 ? order : Arrays.compare(a.options, b.options, Option::compare);
    }
}
