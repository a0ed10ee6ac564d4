package org.redalloc.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Ties;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.solver.Status;
import org.redalloc.structure.Structure;

/** Small random problems that use every feature, and a list of all their designs made with the evaluator alone. */
public final class Problems {
    private Problems() {}

    public static Problem random(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<String> names = Structures.names(1 + random.nextInt(4));
        boolean dualMode = random.nextInt(8) == 0;
        Problem.Builder builder = Problem.named("seed " + seed).missionTime(100);
        double rarity = random.nextInt(5) == 0 ? 1e-4 : 1;
        names.forEach(name -> builder.subsystem(subsystem(random, name, dualMode, rarity)));
        if (dualMode) {
            builder.structure(
                    new Structure.DualMode(1 + random.nextInt(2), 1 + random.nextInt(2), Structures.members(names)));
        } else if (random.nextInt(3) > 0) {
            builder.structure(Structures.random(random, names, 1));
        }
        // Constraints taken from a real design are tight, and are sometimes met exactly.
        Problem open = builder.build();
        Evaluation sample = Evaluator.of(open)
                .evaluate(new Design(open.subsystems().stream()
                        .map(subsystem -> {
                            List<Allocation> all = allocations(subsystem);
                            return all.get(random.nextInt(all.size()));
                        })
                        .toList()));
        boolean minimizes = random.nextBoolean();
        if (minimizes || random.nextInt(5) == 0) {
            builder.minReliability(
                    BigDecimal.ONE.subtract(new BigDecimal(sample.unreliability() * (random.nextBoolean() ? 1 : 0.6))
                            .round(new MathContext(3))));
        }
        if (random.nextBoolean()) {
            builder.limit("weight", sample.total("weight"));
        }
        if (random.nextInt(4) < (minimizes ? 1 : 3)) {
            builder.limit("cost", sample.cost().multiply(new BigDecimal(random.nextBoolean() ? "1" : "0.8")));
        }
        return (minimizes
                        ? builder.minimize(random.nextInt(5) == 0 ? "weight" : "cost")
                        : builder.maximizeReliability())
                .build();
    }

    private static Subsystem subsystem(Random random, String name, boolean dualMode, double rarity) {
        boolean threeState = dualMode || random.nextInt(12) == 0;
        int required = !threeState && random.nextInt(4) == 0 ? 2 : 1;
        List<Redundancy> kinds = threeState
                ? List.of(Redundancy.ACTIVE)
                : List.of(
                                List.of(Redundancy.ACTIVE),
                                List.of(Redundancy.ACTIVE),
                                List.of(Redundancy.COLD),
                                List.of(Redundancy.WARM),
                                List.of(Redundancy.COLD, Redundancy.ACTIVE))
                        .get(random.nextInt(5));
        Subsystem.Builder subsystem = Subsystem.named(name)
                .redundancy(kinds)
                .required(required)
                .maxUnits(required + 1 + random.nextInt(2))
                .mixing(random.nextInt(5) > 0);
        if (random.nextInt(4) == 0) {
            subsystem.minUnits(random.nextInt(3));
        }
        if (random.nextBoolean()) {
            subsystem.changeover(Switch.of(1 - 0.05 * rarity, random.nextInt(2) * 1e-3 * rarity));
        }
        for (int type = 0, types = 1 + random.nextInt(3); type < types; type++) {
            double rate = random.nextInt(1, 9) * 1e-3 * rarity;
            Component.Builder component = Component.named("c" + type)
                    .failureRate(rate)
                    .dormantFailureRate(rate / 4)
                    .cost(random.nextBoolean() ? random.nextInt(4) : random.nextInt(1, 60) / 10.0)
                    .uses("weight", random.nextInt(5));
            if (threeState) {
                component.lifetime(new Lifetime.ThreeState(
                        random.nextInt(1, 30) / 100.0 * rarity, random.nextInt(10) / 100.0 * rarity));
            } else if (random.nextInt(10) == 0) {
                component.reliability(random.nextInt(3) / 2.0);
            } else if (required == 1 && !kinds.contains(Redundancy.WARM) && random.nextInt(12) == 0) {
                component.lifetime(new Lifetime.Weibull(1.5, 1 / rate));
            }
            if (type == 0 && random.nextInt(6) == 0) {
                component.min(1);
            }
            if (type > 0 && random.nextInt(4) == 0) {
                component.max(random.nextInt(3));
            }
            subsystem.component(component);
        }
        return subsystem.build();
    }

    private static List<Allocation> allocations(Subsystem subsystem) {
        List<Allocation> all = new ArrayList<>();
        int base = subsystem.maxUnits().orElseThrow() + 1;
        for (int code = 0; code < Math.pow(base, subsystem.components().size()); code++) {
            Map<String, Integer> units = new LinkedHashMap<>();
            int rest = code;
            boolean allowed = true;
            for (Component component : subsystem.components()) {
                units.put(component.name(), rest % base);
                allowed &= rest % base >= component.min()
                        && rest % base <= component.max().orElse(base);
                rest /= base;
            }
            for (Redundancy kind : subsystem.redundancies()) {
                Allocation allocation = new Allocation(subsystem.name(), kind, units);
                int count = allocation.unitCount();
                // With no spares, the kinds of redundancy are one design.
                boolean distinct = count > subsystem.required()
                        || kind == subsystem.redundancies().get(0);
                if (allowed
                        && distinct
                        && count >= subsystem.minUnits()
                        && count < base
                        && (subsystem.mixing() || allocation.units().size() <= 1)) {
                    all.add(allocation);
                }
            }
        }
        return all;
    }

    private static List<Map<String, Integer>> numbersOfCopies(Problem problem) {
        List<Map<String, Integer>> all = new ArrayList<>(List.of(Map.of()));
        problem.copies().forEach((name, rule) -> {
            List<Map<String, Integer>> starts = List.copyOf(all);
            all.clear();
            for (Map<String, Integer> start : starts) {
                for (int number = rule.least(); number <= rule.max(); number++) {
                    all.add(new LinkedHashMap<>(start));
                    all.get(all.size() - 1).put(name, number);
                }
            }
        });
        return all;
    }

    /** Returns the number of designs of a problem whose subsystems all have {@code maxUnits}. */
    public static long size(Problem problem) {
        return problem.subsystems().stream()
                .mapToLong(subsystem -> allocations(subsystem).size())
                .reduce(numbersOfCopies(problem).size(), Math::multiplyExact);
    }

    /** Returns the first random problem from a seed on that has few enough designs to list. */
    public static Problem listable(long seed) {
        return Stream.iterate(seed, next -> next + 1)
                .map(Problems::random)
                .filter(problem -> size(problem) <= 1500)
                .findFirst()
                .orElseThrow();
    }

    public static List<Evaluation> feasibleDesigns(Problem problem) {
        List<List<Allocation>> designs = List.of(List.of());
        for (Subsystem subsystem : problem.subsystems()) {
            List<Allocation> choices = allocations(subsystem);
            designs = designs.stream()
                    .flatMap(start -> choices.stream()
                            .map(next -> Stream.concat(start.stream(), Stream.of(next))
                                    .toList()))
                    .toList();
        }
        List<Map<String, Integer>> numbers = numbersOfCopies(problem);
        Set<Design> seen = new HashSet<>();
        return designs.stream()
                .flatMap(allocations -> numbers.stream().map(copies -> new Design(allocations, copies)))
                .map(Evaluator.of(problem)::evaluate)
                .filter(Evaluation::isFeasible)
                .filter(feasible -> seen.add(CopiedProblems.installed(problem, feasible.design())))
                .toList();
    }

    /** Returns the resource that is minimised, or that breaks ties. */
    public static BigDecimal price(Problem problem, Evaluation design) {
        return design.total(problem.minimized().orElse("cost"));
    }

    /** Asserts that the exhaustive solver's designs are as good as the best feasible ones of some. */
    public static void assertBestOf(List<Evaluation> designs, Problem problem, int top) {
        Comparator<Evaluation> byPrice = Comparator.comparing(design -> price(problem, design));
        Comparator<Evaluation> byRisk =
                Comparator.comparingLong(design -> Ties.grade(design.survival().hazard()));
        List<Evaluation> best = designs.stream()
                .filter(Evaluation::isFeasible)
                .sorted(problem.minimized().isPresent() ? byPrice.thenComparing(byRisk) : byRisk.thenComparing(byPrice))
                .limit(top)
                .toList();
        assertEquallyGood(problem, solve("exhaustive", problem, top).designs(), best);
    }

    public static Solution solve(String solver, Problem problem, int top) {
        return Solver.named(solver).solve(problem, SolveOptions.defaults().withTop(top));
    }

    /** Asserts that a solver reaches the status of the exhaustive one, with equally good designs. */
    public static void assertAgrees(String solver, Problem problem, int top) {
        Solution expected = solve("exhaustive", problem, top);
        Solution actual = solve(solver, problem, top);
        assertThat(actual.status()).as(problem.name()).isEqualTo(expected.status());
        assertEquallyGood(problem, actual.designs(), expected.designs());
    }

    /** Asserts that what a solver proves is what the exhaustive one finds, and that otherwise its design and bound are possible. */
    public static void assertHonest(String solver, Problem problem, int top) {
        Solution optimum = solve("exhaustive", problem, top);
        Solution found = solve(solver, problem, top);
        if (found.status() == Status.OPTIMAL
                || found.status() == Status.INFEASIBLE
                || optimum.best().isEmpty()) {
            assertEquallyGood(problem, found.designs(), optimum.designs());
        } else {
            double best = optimum.progress().best().orElseThrow();
            assertThat(found.progress().best().orElse(best))
                    .as(problem.name())
                    .isGreaterThanOrEqualTo(best * (1 - 1e-9));
            assertThat(found.progress().bound().orElse(0)).as(problem.name()).isLessThanOrEqualTo(best * (1 + 1e-9));
        }
    }

    /** Asserts that {@code auto} finds the optimum of a problem with no max, wherever that costs no more than a limit. */
    public static void assertAgreesUpTo(double cost, Problem problem, int top) {
        // The limit only keeps the walk short.
        Problem limited = problem.limits().containsKey("cost")
                ? problem
                : problem.toBuilder().limit("cost", cost).build();
        Solution expected;
        try {
            expected = solve("exhaustive", limited, top);
        } catch (SizeLimitException tooManyToWalk) {
            return;
        }
        if (expected.designs().size() == top) {
            Solution actual = solve("auto", problem, top);
            assertThat(actual.status()).as(problem.name()).isEqualTo(Status.OPTIMAL);
            assertEquallyGood(problem, actual.designs(), expected.designs());
        }
    }

    /** Asserts that two lists of designs are equally good, place by place, in whichever tail has the digits. */
    public static void assertEquallyGood(Problem problem, List<Evaluation> actual, List<Evaluation> expected) {
        assertThat(actual).as(problem.name()).hasSameSizeAs(expected);
        for (int i = 0; i < actual.size(); i++) {
            assertThat(price(problem, actual.get(i)))
                    .as(problem.name())
                    .isEqualByComparingTo(price(problem, expected.get(i)));
            assertThat(Math.min(1e300, actual.get(i).survival().hazard()))
                    .as(problem.name())
                    .isCloseTo(Math.min(1e300, expected.get(i).survival().hazard()), withinPercentage(1e-7));
        }
    }
}
