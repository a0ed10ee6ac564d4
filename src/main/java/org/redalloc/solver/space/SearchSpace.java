package org.redalloc.solver.space;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Stopped;
import org.redalloc.model.Allocation;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.solver.Search;
import org.redalloc.structure.internal.Diagram;

/**
 * A problem as the solvers see it: a diagram, and for each of its layers a {@link Slot} to pick one {@link Option} for.
 *
 * <p>Resource 0 is the one that is minimised or, when reliability is maximised, cost, which breaks ties. The others are
 * those with limits.
 */
public final class SearchSpace {
    public final Problem problem;
    public final Search search;
    public final Diagram diagram;
    public final boolean isSeries;
    public final List<Resource> resources = new ArrayList<>();
    public final Slot[] slots;
    public final Goal goal;

    /**
     * Compiles a problem.
     *
     * @throws InvalidInputException if nothing bounds some count
     * @throws Stopped if time runs out
     */
    public SearchSpace(Problem problem, Search search) {
        this.problem = problem;
        this.search = search;
        SystemModel model = SystemModel.of(problem, this::checkpoint);
        diagram = model.diagram();
        isSeries = diagram.isSeries();
        Set<String> names = new LinkedHashSet<>(List.of(problem.minimized().orElse(Problem.COST)));
        names.addAll(problem.limits().keySet());
        double[] limits = new double[names.size()];
        for (String name : names) {
            Resource resource = Resource.of(problem, name);
            BigDecimal limit = problem.limits().get(name);
            limits[resources.size()] = limit == null ? Double.POSITIVE_INFINITY : resource.steps(limit);
            resources.add(resource);
        }
        goal = new Goal(problem.minimized().isPresent(), limits, SystemModel.allowedUnreliability(problem));
        List<InvalidInputException.Fault> faults = new ArrayList<>();
        slots = new Slot[diagram.layers()];
        for (int layer = 0; layer < slots.length; layer++) {
            int index = diagram.subsystemAt(layer);
            int[] caps = UnitCaps.of(
                    problem, index, model.group(index), search.options().top(), faults);
            slots[layer] = new Slot(problem.subsystems().get(index), model.group(index), caps, resources);
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        for (int r = 0; r < limits.length; r++) {
            double spare = limits[r];
            for (Slot slot : slots) {
                spare -= slot.leastUse[r];
            }
            for (Slot slot : slots) {
                slot.budget[r] = spare + slot.leastUse[r];
            }
        }
    }

    /** Throws {@link Stopped} if time is up. */
    public void checkpoint() {
        if (search.shouldStop()) {
            throw new Stopped();
        }
    }

    /** Totals a pick of one option for each layer. The array is kept, not copied. */
    public Candidate candidate(Option[] options) {
        double[] use = new double[resources.size()];
        double hazard = 0;
        for (Option option : options) {
            for (int r = 0; r < use.length; r++) {
                use[r] += option.use[r];
            }
            hazard += option.hazard;
        }
        return new Candidate(
                options,
                use,
                isSeries
                        ? hazard
                        : diagram.reliability(layer -> options[layer].outcome).hazard());
    }

    public Design design(Candidate candidate) {
        Allocation[] allocations = new Allocation[slots.length];
        for (int layer = 0; layer < slots.length; layer++) {
            allocations[diagram.subsystemAt(layer)] = slots[layer].allocation(candidate.options[layer]);
        }
        return new Design(Arrays.asList(allocations));
    }

    /** Checks in decimal the limits on resources whose steps are rounded. */
    boolean keepsRoundedLimits(Candidate candidate) {
        for (Resource resource : resources) {
            BigDecimal limit = problem.limits().get(resource.name());
            if (!resource.isExact()
                    && limit != null
                    && Evaluator.of(problem)
                                    .evaluate(design(candidate))
                                    .total(resource.name())
                                    .compareTo(limit)
                            > 0) {
                return false;
            }
        }
        return true;
    }
}
