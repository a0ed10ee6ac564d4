package org.redalloc.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.lifetime.Grades;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.Total;
import org.redalloc.structure.Structure;

/** Small random problems with totals and grades, and the same problems restated without them. */
public final class PricedProblems {
    private static final List<String> FORMULAS = List.of(
            "# * n^2",
            "# * sqrt(n)",
            "# + 0 * n",
            "# * ln(n)",
            "# * (n + exp(n / 4))",
            "# * n / 3",
            "# * (n - 1)^3 / 7000");

    private PricedProblems() {}

    /** Returns a problem with totals here and there. Unless it is capped, only the types that have totals have a max. */
    public static Problem random(long seed, boolean capped) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return tight(random, priced(random, capped).name("seed " + seed).build());
    }

    /** As {@link #random}, with ranges of grades too. */
    public static Problem graded(long seed, boolean capped) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem priced = priced(random, capped).name("seed " + seed).build();
        return tight(
                random, changed(priced, subsystem -> graded(random, subsystem)).build());
    }

    /** Returns a problem in which two subsystems or more have 400 grades, and the better ones cost more. */
    public static Problem finelyGraded(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem coarse = Stream.generate(() -> graded(random.nextLong(), true))
                .filter(problem -> problem.subsystems().stream()
                                .filter(subsystem ->
                                        isPricedByGrade(subsystem.components().get(0)))
                                .count()
                        > 1)
                .findFirst()
                .orElseThrow();
        return withUnits(
                        coarse,
                        unit -> unit.grades()
                                .filter(range -> isPricedByGrade(unit))
                                .map(range -> unit.toBuilder()
                                        .lifetime(new Grades(
                                                range.kind(),
                                                range.from(),
                                                range.from().multiply(BigDecimal.valueOf(5)),
                                                range.step().movePointLeft(2),
                                                range.unit(),
                                                range.scale()))
                                        .build())
                                .orElse(unit))
                .build();
    }

    private static boolean isPricedByGrade(Component unit) {
        return unit.totals().get("cost") instanceof Total.Formula formula
                && formula.text().matches(".*\\bx\\b.*");
    }

    /** Returns the first problem from a seed on that has few enough designs to list. */
    public static Problem listable(long seed) {
        return Stream.iterate(seed, next -> next + 1)
                .map(next -> random(next, true))
                .filter(problem -> Problems.size(problem) <= 1000)
                .findFirst()
                .orElseThrow();
    }

    private static Problem.Builder changed(Problem problem, UnaryOperator<Subsystem> change) {
        return problem.toBuilder()
                .subsystems(problem.subsystems().stream().map(change).toList());
    }

    private static Problem.Builder withUnits(Problem problem, UnaryOperator<Component> change) {
        return changed(
                problem,
                subsystem -> subsystem.toBuilder()
                        .components(subsystem.components().stream().map(change).toList())
                        .build());
    }

    private static Problem.Builder priced(Random random, boolean capped) {
        Problem.Builder open = switch (random.nextInt(capped ? 5 : 3)) {
            case 0 -> Plants.open(random, random.nextInt(1, capped ? 4 : 3), random.nextBoolean() ? 1 : 1e-2, capped);
            case 1 -> Plants.equipped(random, Plants.open(random, random.nextInt(1, 3), 1, capped), false);
            case 2 -> CopiedProblems.open(random, capped);
            default ->
                Problems.random(random.nextLong()).toBuilder()
                        .withoutLimit("cost")
                        .withoutLimit("weight")
                        .withoutMinReliability()
                        .maximize();
        };
        return withUnits(open.build(), unit -> random.nextInt(3) == 0 ? unit : priced(random, unit));
    }

    private static Component priced(Random random, Component plain) {
        int max = plain.max().orElse(random.nextInt(2, 5));
        Component.Builder unit = plain.toBuilder().max(max);
        for (String resource : List.of("cost", "weight")) {
            if (random.nextInt(3) > 0) {
                unit.totals(resource, total(random, Math.max(1, max)));
                if (random.nextBoolean()) {
                    unit.uses(resource, 0);
                }
            }
        }
        return unit.build();
    }

    private static Total total(Random random, int length) {
        if (random.nextInt(4) == 0) {
            return new Total.Once(BigDecimal.valueOf(random.nextInt(90), 1));
        } else if (random.nextInt(3) == 0) {
            return Total.listed(random.ints(length, 0, 13).sorted().boxed().toArray(Number[]::new));
        }
        return new Total.Formula(
                FORMULAS.get(random.nextInt(FORMULAS.size())).replace("#", String.valueOf(random.nextInt(1, 5))));
    }

    private static Subsystem graded(Random random, Subsystem plain) {
        if (plain.isThreeState() || random.nextInt(5) == 0) {
            return plain;
        }
        List<Component> units = new ArrayList<>();
        for (Component unit : plain.components()) {
            boolean suits = unit.parts().isEmpty() && unit.lifetime() instanceof Lifetime.Exponential;
            units.add(
                    suits && (units.isEmpty() || random.nextInt(3) == 0)
                            ? graded(random, unit, units.isEmpty())
                            : unit);
        }
        return plain.toBuilder()
                .components(units)
                .mixing(units.size() == 1 && plain.mixing())
                .build();
    }

    private static Component graded(Random random, Component plain, boolean isFirst) {
        boolean isRate = random.nextBoolean();
        double rate = ((Lifetime.Exponential) plain.lifetime()).rate();
        BigDecimal step = new BigDecimal(isRate ? rate / 2 : 0.5 / rate).round(new MathContext(2));
        Component.Builder unit = plain.toBuilder()
                .lifetime(new Grades(
                        isRate ? Grades.Kind.FAILURE_RATE : Grades.Kind.MTBF,
                        step,
                        step.multiply(BigDecimal.valueOf(random.nextInt(10, 45), 1)),
                        step,
                        "",
                        BigDecimal.ONE));
        if (random.nextInt(6) > 0) {
            int max = plain.max().orElse(4);
            String formula = List.of("3 * n * x", "n * sqrt(x) + 2 * x", "4 * x", "n * (x - 1)^2 + 1")
                    .get(random.nextInt(4));
            String quality = (isRate ? "(2 * %s / x)" : "(x / 2 / %s)").formatted(step.toPlainString());
            unit.max(max).totals("cost", new Total.Formula(formula.replace("x", quality)));
            if (isFirst && max >= 2 && random.nextInt(5) == 0) {
                unit.min(random.nextInt(1, 3));
            }
        }
        return unit.build();
    }

    /** Returns a design that keeps each type's max, and has a grade wherever it needs one. */
    public static Design design(Random random, Problem problem) {
        Design plain = Plants.design(random, problem, 2);
        List<Allocation> allocations = new ArrayList<>();
        for (Subsystem subsystem : problem.subsystems()) {
            Allocation drawn = plain.allocations().get(allocations.size());
            Map<String, Integer> units = new HashMap<>();
            Map<String, BigDecimal> grades = new HashMap<>();
            for (Component unit : subsystem.components()) {
                if (units.isEmpty() || subsystem.mixing()) {
                    int count = drawn.count(unit.name()) + (subsystem.mixing() ? 0 : random.nextInt(2));
                    units.put(unit.name(), Math.min(count, unit.max().orElse(count)));
                    unit.grades()
                            .ifPresent(range -> grades.put(unit.name(), range.grade(random.nextInt(range.count()))));
                }
            }
            allocations.add(new Allocation(subsystem.name(), drawn.redundancy(), units, grades));
        }
        return new Design(allocations, plain.copies());
    }

    /** Takes the constraints from a design, and often from the optimum, which then meets its limits to the last digit. */
    private static Problem tight(Random random, Problem open) {
        Evaluation sample = Evaluator.of(open).evaluate(design(random, open));
        if (sample.unreliability() < 1e-80) {
            return open.toBuilder().maximize().limit("cost", 20).build();
        }
        Problem problem = Plants.tight(random, open.toBuilder(), sample);
        if (random.nextBoolean() || open.subsystems().get(0).maxUnits().isEmpty()) {
            return problem;
        }
        Problem.Builder tied = problem.toBuilder();
        BigDecimal shortfall = new BigDecimal(random.nextBoolean() ? "0" : "1e-20");
        Problems.solve("exact", problem, 1)
                .best()
                .ifPresent(best -> List.of("cost", "weight")
                        .forEach(resource -> tied.limit(
                                resource,
                                best.total(resource).subtract(shortfall).max(BigDecimal.ZERO))));
        return tied.build();
    }

    /** Returns the problem with no totals and no limits. It keeps the caps, which every type with totals has here. */
    public static Problem linear(Problem problem) {
        return withUnits(problem, unit -> unit.toBuilder().withoutTotals().build())
                .withoutLimit("cost")
                .withoutLimit("weight")
                .build();
    }

    /** Returns what a design of the {@link #linear} problem takes with the totals added. */
    public static BigDecimal total(Problem problem, Evaluation linear, String resource) {
        BigDecimal sum = linear.total(resource);
        for (int i = 0; i < problem.subsystems().size(); i++) {
            Allocation allocation = linear.design().allocations().get(i);
            Map<String, Integer> copies = linear.design().copies();
            long times = copies.getOrDefault(allocation.subsystem(), 1);
            for (Structure node : problem.structure().distinctNodes()) {
                if (node instanceof Structure.Block block && block.subsystems().contains(allocation.subsystem())) {
                    times *= copies.getOrDefault(block.name(), 1);
                }
            }
            for (Component unit : problem.subsystems().get(i).components()) {
                sum = sum.add(Arithmetic.amount(unit.totals().get(resource), allocation.count(unit.name()), 0)
                        .multiply(BigDecimal.valueOf(times)));
            }
        }
        return sum;
    }

    /** Returns the problem with each grade as a type of its own, whose formulas are worked out into lists. */
    public static Problem listed(Problem problem) {
        return changed(problem, PricedProblems::listed).build();
    }

    private static Subsystem listed(Subsystem subsystem) {
        Subsystem.Builder listed = subsystem.toBuilder();
        List<Component> types = new ArrayList<>();
        for (Component unit : subsystem.components()) {
            if (unit.grades().isEmpty()) {
                types.add(unit);
            } else if (unit.min() > 0) {
                return listed.components(types(unit))
                        .minUnits(Math.max(unit.min(), subsystem.minUnits()))
                        .mixing(false)
                        .build();
            } else {
                types.addAll(types(unit));
                listed.mixing(false);
            }
        }
        return listed.components(types).build();
    }

    private static List<Component> types(Component unit) {
        Grades range = unit.grades().orElseThrow();
        List<Component> types = new ArrayList<>();
        for (BigDecimal grade = range.from(); grade.compareTo(range.to()) <= 0; grade = grade.add(range.step())) {
            double x = grade.doubleValue();
            double value = grade.multiply(range.scale()).doubleValue();
            Component.Builder type = Component.named(unit.name() + " " + grade)
                    .dormantFailureRate(unit.dormantFailureRate())
                    .dutyCycle(unit.dutyCycle());
            switch (range.kind()) {
                case RELIABILITY -> type.reliability(value);
                case UNRELIABILITY -> type.unreliability(value);
                case FAILURE_RATE -> type.failureRate(value);
                case MTBF -> type.mtbf(value);
                case AVAILABILITY -> type.availability(value);
            }
            unit.mttr().ifPresent(type::mttr);
            unit.capacity().ifPresent(type::capacity);
            unit.max().ifPresent(type::max);
            unit.uses().forEach(type::uses);
            unit.runningUses().forEach(type::runningUses);
            unit.totals()
                    .forEach((resource, total) -> type.totals(
                            resource,
                            new Total.Listed(IntStream.rangeClosed(
                                            1, Math.max(1, unit.max().orElseThrow()))
                                    .mapToObj(n -> Arithmetic.amount(total, n, x))
                                    .toList())));
            types.add(type.build());
        }
        return types;
    }
}
