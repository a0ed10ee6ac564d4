package org.redalloc.model;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.redalloc.lifetime.Probability;

/** The verdict on one design. Only {@link Evaluator} makes one. */
public final class Evaluation {
    private final Design design;
    private final Probability survival;
    private final List<Probability> subsystems;
    private final Map<String, BigDecimal> resources;
    private final List<String> violations;

    Evaluation(
            Design design,
            Probability survival,
            List<Probability> subsystems,
            Map<String, BigDecimal> resources,
            List<String> violations) {
        this.design = design;
        this.survival = survival;
        this.subsystems = List.copyOf(subsystems);
        this.resources = Collections.unmodifiableMap(resources);
        this.violations = List.copyOf(violations);
    }

    /** Returns the design, with its allocations in the order of the problem's subsystems. */
    public Design design() {
        return design;
    }

    /** Returns the chances that the system does and does not survive the mission. */
    public Probability survival() {
        return survival;
    }

    public double reliability() {
        return survival.reliability();
    }

    public double unreliability() {
        return survival.unreliability();
    }

    /** Returns the survival of each subsystem, in the problem's order. */
    public List<Probability> subsystems() {
        return subsystems;
    }

    /** Returns the exact total of each of the problem's resources. */
    public Map<String, BigDecimal> resources() {
        return resources;
    }

    /** Returns the total of one resource, which is zero if nothing uses it. */
    public BigDecimal total(String resource) {
        return resources.getOrDefault(resource, BigDecimal.ZERO);
    }

    public BigDecimal cost() {
        return total(Problem.COST);
    }

    /** Returns a sentence for each constraint that the design breaks. */
    public List<String> violations() {
        return violations;
    }

    public boolean isFeasible() {
        return violations.isEmpty();
    }
}
