package org.redalloc.solver.exhaustive;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Stopped;
import org.redalloc.model.Problem;
import org.redalloc.redundancy.internal.UnitRules;
import org.redalloc.solver.Finding;
import org.redalloc.solver.Search;
import org.redalloc.solver.Solver;
import org.redalloc.solver.bounds.RootBound;
import org.redalloc.solver.space.UnitCaps;

/**
 * Tries every combination of unit counts, with no dominance and no bounds, which makes it an oracle for the other
 * solvers. It shares none of their arithmetic on amounts: it decides in exact decimals. Time is proportional to the
 * number of designs, so it counts them first and refuses more than two billion.
 */
public final class ExhaustiveSolver implements Solver {
    private static final double MAX_DESIGNS = 2e9;
    private static final double MAX_GROUPS = 1e6;
    /** A walk of more designs than this may be cut short, so it first takes a bound to report. */
    private static final double LONG_WALK = 1e7;

    @Override
    public String name() {
        return "exhaustive";
    }

    @Override
    public Finding search(Problem problem, Search search) {
        List<UnitRules> rules = UnitCaps.of(problem, search.options().top());
        Walk walk = new Walk(problem, search);
        try {
            walkAll(problem, search, rules, walk);
            return Finding.proven(walk.designs());
        } catch (Stopped e) {
            return Finding.unproven(walk.designs()).withBound(walk.bound());
        }
    }

    /** Counts that only their price bounds are walked under a budget, which grows until it covers the best design. */
    private static void walkAll(Problem problem, Search search, List<UnitRules> rules, Walk walk) {
        CountCaps caps = new CountCaps(problem, rules, search.options().top());
        int[][] widest = caps.within(Optional.empty());
        Optional<BigDecimal> least = problem.minimized().map(caps::leastUse);
        Optional<BigDecimal> budget = least.map(amount -> amount.add(caps.firstSpare()));
        for (int[][] walked = {}; ; ) {
            int[][] now = caps.within(budget);
            if (!Arrays.deepEquals(now, walked)) {
                List<UnitRules> capped = IntStream.range(0, now.length)
                        .mapToObj(i -> rules.get(i).withCaps(now[i]))
                        .toList();
                if (count(problem, capped) > LONG_WALK) {
                    walk.raiseBound(RootBound.of(problem, search));
                }
                walk.run(capped);
                walked = now;
            }
            Optional<BigDecimal> needed = walk.dearestKept();
            if (Arrays.deepEquals(now, widest)
                    || (needed.isPresent() && needed.get().compareTo(budget.orElseThrow()) <= 0)) {
                return;
            }
            BigDecimal doubled = budget.orElseThrow().add(budget.get().subtract(least.orElseThrow()));
            budget = Optional.of(needed.orElse(doubled).min(doubled));
        }
    }

    private static double count(Problem problem, List<UnitRules> rules) {
        double logDesigns = problem.copies().values().stream()
                .mapToDouble(rule -> Math.log10(rule.max() - rule.least() + 1))
                .sum();
        boolean listable = true;
        for (int i = 0; i < rules.size(); i++) {
            double groups = groups(rules.get(i))
                    * problem.subsystems().get(i).redundancies().size();
            listable &= groups <= MAX_GROUPS;
            logDesigns += Math.log10(groups);
        }
        if (logDesigns > Math.log10(MAX_DESIGNS) || !listable) {
            throw new SizeLimitException(
                    "there are about 1e" + Math.round(logDesigns)
                            + " designs, and the exhaustive solver takes at most 2e9, with 1e6 in one subsystem; use the exact solver");
        }
        return Math.pow(10, logDesigns);
    }

    /** Counts a subsystem's groups, by their number of units, without listing them. */
    private static double groups(UnitRules rules) {
        double[] ways = new double
                [(int) Math.min(
                                rules.maxUnits,
                                Arrays.stream(rules.caps).asLongStream().sum())
                        + 1];
        ways[0] = 1;
        for (int type = 0; type < rules.caps.length; type++) {
            double[] below = new double[ways.length + 1];
            for (int units = 0; units < ways.length; units++) {
                below[units + 1] = below[units] + ways[units];
            }
            for (int units = 0; units < ways.length; units++) {
                if (rules.mixing) {
                    ways[units] = below[Math.max(0, units - rules.mins[type] + 1)]
                            - below[Math.max(0, units - rules.caps[type])];
                } else {
                    ways[units] += units > 0 && units >= rules.mins[type] && units <= rules.caps[type] ? 1 : 0;
                }
            }
        }
        return Arrays.stream(ways).skip(rules.minUnits).sum();
    }
}
