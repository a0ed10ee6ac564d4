package org.redalloc.solver.exhaustive;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Stopped;
import org.redalloc.internal.Ties;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.UnitRules;
import org.redalloc.solver.Progress;
import org.redalloc.solver.Search;
import org.redalloc.solver.internal.Allocations;
import org.redalloc.structure.Copies;
import org.redalloc.structure.internal.Diagram;

/**
 * Passes over all designs within some caps, like an odometer, redoing only the layers that changed, and keeps the best.
 * Copies have no layers, so with them every design is evaluated whole, under each choice of their numbers.
 * Running totals in floating point serve only to pass over designs that are plainly worse; the rest are summed exactly.
 */
final class Walk {
    /** A floating-point total is off by far less than this fraction. */
    private static final double PLAINLY = 1 + 1e-9;

    private final Problem problem;
    private final Search search;
    private final SystemModel model;
    /** The diagram of a problem without copies. */
    private final @Nullable Diagram diagram;

    /** The resource that is minimised or breaks ties, then those with limits. */
    private final List<String> resources;

    private final double[] limits;
    private final TreeSet<Kept> best;
    private double bound;

    private static final class Listed {
        final Allocation allocation;
        final Group group;
        final BigDecimal[] use;
        final double[] roughUse;
        final Outcome[] outcomes;

        Listed(Allocation allocation, Group group, BigDecimal[] use, Outcome[] outcomes) {
            this.allocation = allocation;
            this.group = group;
            this.use = use;
            this.outcomes = outcomes;
            roughUse = Arrays.stream(use).mapToDouble(BigDecimal::doubleValue).toArray();
        }

        Listed times(BigDecimal instances) {
            return new Listed(
                    allocation,
                    group,
                    Arrays.stream(use).map(instances::multiply).toArray(BigDecimal[]::new),
                    outcomes);
        }
    }

    private record Kept(
            List<Listed> groups,
            Map<String, Integer> copies,
            BigDecimal price,
            double roughPrice,
            Probability probability) {}

    Walk(Problem problem, Search search) {
        this.problem = problem;
        this.search = search;
        model = SystemModel.of(problem);
        diagram = model.hasCopies() ? null : model.hierarchy().top().compiled().diagram();
        resources = Stream.concat(
                        Stream.of(problem.minimized().orElse(Problem.COST)), problem.limits().keySet().stream())
                .distinct()
                .toList();
        limits = resources.stream()
                .mapToDouble(name -> Optional.ofNullable(problem.limits().get(name))
                        .map(BigDecimal::doubleValue)
                        .orElse(Double.POSITIVE_INFINITY))
                .toArray();
        Comparator<Kept> byPrice = Comparator.comparing(Kept::price);
        Comparator<Kept> byRisk =
                Comparator.comparingLong(kept -> Ties.grade(kept.probability().hazard()));
        best = new TreeSet<>(
                (problem.minimized().isPresent() ? byPrice.thenComparing(byRisk) : byRisk.thenComparing(byPrice))
                        .thenComparing(Walk::earlierTypesFirst));
    }

    private static int earlierTypesFirst(Kept a, Kept b) {
        int order = Arrays.compare(
                a.copies().values().toArray(Integer[]::new), b.copies().values().toArray(Integer[]::new));
        for (int layer = 0; order == 0 && layer < a.groups().size(); layer++) {
            order = a.groups().get(layer).group.compareTo(b.groups().get(layer).group);
        }
        return order;
    }

    /** Returns the best designs so far, best first. */
    List<Design> designs() {
        return best.stream()
                .map(kept -> new Design(
                        kept.groups().stream().map(group -> group.allocation).toList(), kept.copies()))
                .toList();
    }

    /** Returns the price of the last design on the list, once the list is full. */
    Optional<BigDecimal> dearestKept() {
        return best.size() < search.options().top()
                ? Optional.empty()
                : Optional.of(best.last().price());
    }

    double bound() {
        return bound;
    }

    void raiseBound(double proven) {
        bound = Math.max(bound, proven);
    }

    private void checkpoint() {
        if (search.shouldStop()) {
            throw new Stopped();
        }
    }

    /** Lists a group, and all that add units of some type or later ones to it. */
    private void list(int index, UnitRules rules, Group group, int first, List<Listed> listed) {
        checkpoint();
        if (rules.allows(group)) {
            List<Redundancy> kinds = problem.subsystems().get(index).redundancies();
            for (Redundancy kind : model.subsystem(index).kindsDiffer(group) ? kinds : kinds.subList(0, 1)) {
                listed(index, group.as(kind)).ifPresent(listed::add);
            }
        }
        int room = rules.maxUnits - group.units();
        for (int type = first;
                type < rules.caps.length && room > 0 && (rules.mixing || group.units() == rules.least.units());
                type++) {
            for (int added = 1;
                    rules.mayAdd(group, type) && added <= Math.min(room, rules.caps[type] - rules.mins[type]);
                    added++) {
                list(index, rules, group.plus(type, added), type + 1, listed);
            }
        }
    }

    /** Returns nothing for a group that passes a limit on its own, which spares evaluating it. */
    private Optional<Listed> listed(int index, Group group) {
        Map<String, BigDecimal> uses = model.subsystem(index).uses().of(group);
        BigDecimal[] use = resources.stream()
                .map(name -> uses.getOrDefault(name, BigDecimal.ZERO))
                .toArray(BigDecimal[]::new);
        return fits(use)
                ? Optional.of(new Listed(
                        Allocations.of(problem.subsystems().get(index), model.subsystem(index), group),
                        group,
                        use,
                        model.about(index, () -> model.subsystem(index).outcomes(group))))
                : Optional.empty();
    }

    private boolean fits(BigDecimal[] use) {
        return IntStream.range(0, use.length)
                .allMatch(r -> use[r].compareTo(problem.limits().getOrDefault(resources.get(r), use[r])) <= 0);
    }

    /** Walks the designs that each subsystem's rules allow. */
    void run(List<UnitRules> rules) {
        List<List<Listed>> listed = new ArrayList<>();
        for (int index = 0; index < model.size(); index++) {
            listed.add(new ArrayList<>());
            list(index, rules.get(index), rules.get(index).least, 0, listed.get(index));
        }
        run(listed, new int[model.hierarchy().copied()], model.hierarchy().copied() - 1);
    }

    /** Tries each number of copies of a level, and then those of the levels before it, which include all that are inside it. */
    private void run(List<List<Listed>> listed, int[] numbers, int level) {
        if (level >= 0) {
            Copies rule = model.hierarchy().levels().get(level).rule;
            boolean isBuilt = model.hierarchy()
                            .instances(model.size() + level, outer -> numbers[outer])
                            .signum()
                    > 0;
            for (numbers[level] = rule.least();
                    numbers[level] <= (isBuilt ? rule.max() : rule.least());
                    numbers[level]++) {
                run(listed, numbers, level - 1);
            }
            return;
        }
        SystemModel system = model.withCopies(numbers);
        Listed[][] groups = new Listed[model.size()][];
        for (int layer = 0; layer < groups.length; layer++) {
            int index = diagram == null ? layer : diagram.subsystemAt(layer);
            BigDecimal instances = system.instances(index);
            Stream<Listed> built = instances.signum() > 0
                    ? listed.get(index).stream()
                    : listed(
                            index,
                            Group.of(problem.subsystems()
                                    .get(index)
                                    .redundancies()
                                    .get(0)))
                            .stream();
            groups[layer] = built.map(group -> group.times(instances)).toArray(Listed[]::new);
            if (groups[layer].length == 0) {
                return;
            }
        }
        walk(system, groups);
    }

    private void walk(SystemModel system, Listed[][] groups) {
        int layers = groups.length;
        int[] digits = new int[layers];
        Listed[] picked = new Listed[layers];
        double[][] used = new double[layers + 1][resources.size()];
        double[][][] mass = new double[model.shares().length][][];
        for (int scenario = 0; diagram != null && scenario < mass.length; scenario++) {
            mass[scenario] = diagram.newValues();
            mass[scenario][0][Diagram.FIRST] = 1;
        }
        for (int changed = 0, walked = 0; changed >= 0; walked++) {
            if (walked % 4096 == 0) {
                checkpoint();
            }
            for (int layer = changed; layer < layers; layer++) {
                picked[layer] = groups[layer][digits[layer]];
                for (int r = 0; r < limits.length; r++) {
                    used[layer + 1][r] = used[layer][r] + picked[layer].roughUse[r];
                }
                for (int scenario = 0; diagram != null && scenario < mass.length; scenario++) {
                    diagram.advance(
                            layer,
                            SystemModel.in(scenario, picked[layer].outcomes),
                            mass[scenario][layer],
                            mass[scenario][layer + 1]);
                }
            }
            double failure = 0;
            for (int scenario = 0; diagram != null && scenario < mass.length; scenario++) {
                failure += model.shares()[scenario] * mass[scenario][layers][Diagram.FAILS];
            }
            if (!isPlainlyOut(used[layers], failure)) {
                Probability probability = diagram == null
                        ? system.probability(Arrays.stream(picked)
                                .map(group -> group.outcomes)
                                .toArray(Outcome[][]::new))
                        : model.mean(
                                s -> new Probability(mass[s][layers][Diagram.WORKS], mass[s][layers][Diagram.FAILS]));
                if (!isPlainlyOut(used[layers], probability.unreliability())) {
                    consider(system, picked, probability);
                }
            }
            for (changed = layers - 1; changed >= 0 && ++digits[changed] == groups[changed].length; changed--) {
                digits[changed] = 0;
            }
        }
    }

    private boolean isPlainlyOut(double[] use, double failure) {
        for (int r = 0; r < use.length; r++) {
            if (use[r] > limits[r] * PLAINLY) {
                return true;
            }
        }
        if (failure > model.allowedFailure() * PLAINLY
                || best.size() < search.options().top()) {
            return failure > model.allowedFailure() * PLAINLY;
        }
        boolean dearer = use[0] > best.last().roughPrice() * PLAINLY;
        double toBeat = best.last().probability().unreliability();
        return problem.minimized().isPresent() ? dearer : failure > toBeat * PLAINLY || (dearer && toBeat == 0);
    }

    private void consider(SystemModel system, Listed[] picked, Probability probability) {
        BigDecimal[] use = new BigDecimal[limits.length];
        Arrays.fill(use, BigDecimal.ZERO);
        for (Listed group : picked) {
            for (int r = 0; r < use.length; r++) {
                use[r] = use[r].add(group.use[r]);
            }
        }
        if (!model.meetsFloor(probability) || !fits(use)) {
            return;
        }
        Kept kept = new Kept(List.of(picked), system.copies(), use[0], use[0].doubleValue(), probability);
        if (best.add(kept) && best.first().equals(kept)) {
            double objective = problem.minimized().isPresent() ? kept.roughPrice() : probability.unreliability();
            search.report(new Progress(
                    OptionalDouble.of(objective),
                    bound > 0 ? OptionalDouble.of(Math.min(bound, objective)) : OptionalDouble.empty()));
        }
        if (best.size() > search.options().top()) {
            best.pollLast();
        }
    }
}
