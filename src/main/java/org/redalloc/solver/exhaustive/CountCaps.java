package org.redalloc.solver.exhaustive;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.redalloc.internal.Require;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.internal.UnitRules;

/** How many units of each type are worth walking where no {@code max} says, in exact decimals. */
final class CountCaps {
    private final Problem problem;
    private final SystemModel model;
    private final List<UnitRules> rules;
    private final int top;
    private final Map<String, BigDecimal> leastUse = new HashMap<>();

    CountCaps(Problem problem, List<UnitRules> rules, int top) {
        this.problem = problem;
        this.rules = rules;
        this.top = top;
        model = SystemModel.of(problem);
    }

    /** Returns an amount of a resource that no design goes below. */
    BigDecimal leastUse(String resource) {
        return leastUse.computeIfAbsent(resource, model::leastUse);
    }

    /** Returns how far above the least cost the first budget lies: a quarter of it, or the cheapest unit if more. */
    BigDecimal firstSpare() {
        String resource = problem.minimized().orElseThrow();
        return model.unitPrices(resource).stream()
                .findFirst()
                .orElse(BigDecimal.ONE)
                .max(leastUse(resource).multiply(new BigDecimal("0.25")));
    }

    /** Returns the caps of each subsystem's types, within the limits and a budget on the resource to minimise. */
    int[][] within(Optional<BigDecimal> budget) {
        int[][] caps = new int[model.size()][];
        for (int i = 0; i < caps.length; i++) {
            caps[i] = rules.get(i).caps.clone();
            for (int type = 0; type < caps[i].length; type++) {
                if (caps[i][type] == Require.MAX_UNITS) {
                    caps[i][type] = Math.max(rules.get(i).mins[type], cap(i, type, budget));
                }
            }
        }
        return caps;
    }

    private int cap(int subsystem, int type, Optional<BigDecimal> budget) {
        int cap = Require.MAX_UNITS;
        for (Map.Entry<String, BigDecimal> limit : problem.limits().entrySet()) {
            cap = Math.min(cap, affordable(subsystem, type, limit.getKey(), limit.getValue()));
        }
        if (cap == Require.MAX_UNITS) {
            int saturation = model.saturation(
                            subsystem, problem.subsystems().get(subsystem).redundancies(), type)
                    .orElse(cap);
            cap = Math.min(cap, saturation + top - 1);
        }
        return budget.isEmpty()
                ? cap
                : Math.min(cap, affordable(subsystem, type, problem.minimized().orElseThrow(), budget.get()));
    }

    private int affordable(int subsystem, int type, String resource, BigDecimal limit) {
        BigDecimal each = model.subsystem(subsystem)
                .uses()
                .each(type, resource)
                .multiply(model.fewestInstances(subsystem).max(BigDecimal.ONE));
        BigDecimal own = limit.subtract(leastUse(resource))
                .add(model.leastUse(subsystem, resource))
                .max(BigDecimal.ZERO);
        return each.signum() == 0
                ? Require.MAX_UNITS
                : own.divideToIntegralValue(each)
                        .min(BigDecimal.valueOf(Require.MAX_UNITS))
                        .intValue();
    }
}
