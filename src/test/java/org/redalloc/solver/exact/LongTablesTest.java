package org.redalloc.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.testing.Problems.solve;
import static org.redalloc.testing.Tolerances.assertClose;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.redalloc.lifetime.Grades;
import org.redalloc.model.Component;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.Total;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.solver.Solution;
import org.redalloc.solver.Status;
import org.redalloc.testing.Arithmetic;
import org.redalloc.testing.PricedProblems;
import org.redalloc.testing.Problems;
import org.redalloc.testing.Structures;

/** Ranges with hundreds of grades in two subsystems or more. */
class LongTablesTest {
    private static final List<String> RESOURCES = List.of("cost", "weight", "volume");
    private static final List<String> PRICES =
            List.of("x^1.5 * (n + exp(n / 4))", "n * sqrt(x) + x", "n * x", "sqrt(n) * ln(1 + x)", "n + (x - 3)^2 + x");

    /** A group, or a whole design. Its amounts are in units of 1e-12. */
    private record Point(double failure, long[] use) {}

    private static Problem random(long seed, int size, int ranges) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem.Builder builder = Problem.named("seed " + seed).missionTime(random.nextInt(4) == 0 ? 0.02 : 0.8);
        List<String> names = Structures.names(size);
        for (int i = 0; i < size; i++) {
            Component.Builder unit = Component.named("A")
                    .lifetime(Grades.of(Grades.Kind.MTBF, 1, 6, i < ranges ? 0.0125 : 3))
                    .max(i < ranges ? 3 : 2)
                    .totals("cost", formula(random, PRICES.get(random.nextInt(PRICES.size()))))
                    .totals("weight", formula(random, random.nextInt(4) == 0 ? "n + 6 / x" : "n * exp(n / 4)"))
                    .totals("volume", formula(random, "n^2"));
            builder.subsystem(Subsystem.named(names.get(i))
                    .redundancy(random.nextInt(3) == 0 ? Redundancy.COLD : Redundancy.ACTIVE)
                    .minUnits(random.nextInt(5) == 0 ? 0 : 1)
                    .component(unit));
        }
        if (random.nextInt(3) > 0) {
            builder.structure(Structures.random(random, names, 1));
        }
        Problem open = builder.build();
        Evaluation sample = Evaluator.of(open).evaluate(PricedProblems.design(random, open));
        builder.limit("weight", sample.total("weight").multiply(BigDecimal.valueOf(random.nextInt(1, 3))));
        if (random.nextBoolean()) {
            builder.limit("volume", sample.total("volume").multiply(BigDecimal.valueOf(random.nextInt(2, 5))));
        }
        return (random.nextBoolean()
                        ? builder.maximize().limit("cost", sample.cost())
                        : builder.floor(BigDecimal.ONE.subtract(
                                        BigDecimal.valueOf(sample.unreliability() * random.nextDouble(0.2, 1))))
                                .minimize("cost"))
                .build();
    }

    private static Total formula(Random random, String shape) {
        return new Total.Formula(random.nextInt(1, 5) + " * (" + shape + ")");
    }

    private static long steps(BigDecimal amount) {
        return amount.movePointRight(12).longValueExact();
    }

    private static List<Point> groups(Subsystem subsystem, double time) {
        Component unit = subsystem.components().get(0);
        Grades range = unit.grades().orElseThrow();
        List<Point> groups =
                new ArrayList<>(subsystem.minUnits() == 0 ? List.of(new Point(1, new long[3])) : List.of());
        for (int grade = 0; grade < range.count(); grade++) {
            double x = range.grade(grade).doubleValue();
            for (int n : IntStream.rangeClosed(1, unit.max().orElseThrow()).toArray()) {
                double poissonTail = 0;
                double term = Math.exp(-time / x);
                for (int failures = 1; failures < 30; failures++) {
                    term *= time / x / failures;
                    poissonTail += failures >= n ? term : 0;
                }
                groups.add(new Point(
                        subsystem.hasStandby() ? poissonTail : Math.pow(-Math.expm1(-time / x), n),
                        RESOURCES.stream()
                                .mapToLong(name ->
                                        steps(Arithmetic.amount(unit.totals().get(name), n, x)))
                                .toArray()));
            }
        }
        return groups;
    }

    /** Returns the best of all designs of three subsystems. */
    private static List<Point> enumerated(Problem problem, int top) {
        List<List<Point>> tables = problem.subsystems().stream()
                .map(subsystem -> groups(subsystem, problem.missionTime().orElseThrow()))
                .toList();
        List<String> names = Structures.names(3);
        int[] failing = IntStream.range(0, 8)
                .filter(state -> !Structures.works(problem.structure(), name -> state >> names.indexOf(name) & 1))
                .toArray();
        long[] limits = RESOURCES.stream()
                .mapToLong(name -> steps(problem.limits().getOrDefault(name, BigDecimal.valueOf(1_000_000))))
                .toArray();
        double allowed =
                BigDecimal.ONE.subtract(problem.floor().orElse(BigDecimal.ZERO)).doubleValue();
        Comparator<Point> byCost = Comparator.comparingLong(point -> point.use[0]);
        Comparator<Point> byRisk = Comparator.comparingDouble(Point::failure);
        Comparator<Point> order =
                problem.minimized().isPresent() ? byCost.thenComparing(byRisk) : byRisk.thenComparing(byCost);
        List<Point> best = new ArrayList<>();
        for (Point a : tables.get(0)) {
            for (Point b : tables.get(1)) {
                for (Point c : tables.get(2)) {
                    long[] use = new long[3];
                    boolean fits = true;
                    for (int r = 0; r < 3; r++) {
                        use[r] = a.use[r] + b.use[r] + c.use[r];
                        fits &= use[r] <= limits[r];
                    }
                    double failure = 0;
                    for (int i = 0; fits && i < failing.length; i++) {
                        failure += in(a, failing[i] & 1) * in(b, failing[i] & 2) * in(c, failing[i] & 4);
                    }
                    Point design = new Point(Math.min(1, failure), use);
                    if (fits
                            && design.failure <= allowed
                            && (best.size() < top || order.compare(design, best.get(top - 1)) < 0)) {
                        best.add(design);
                        best.sort(order);
                        best.subList(Math.min(top, best.size()), best.size()).clear();
                    }
                }
            }
        }
        return best;
    }

    private static double in(Point group, int failed) {
        return failed == 0 ? 1 - group.failure : group.failure;
    }

    @Property(tries = 20, seed = "1")
    void itAgreesWithEnumeration(@ForAll long seed) {
        Problem problem = random(seed, 3, 2);
        int top = seed % 2 == 0 ? 3 : 1;
        List<Point> expected = enumerated(problem, top);
        Solution actual = solve("exact", problem, top);
        assertThat(actual.status()).isEqualTo(expected.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
        assertThat(actual.designs()).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            Evaluation design = actual.designs().get(i);
            if (problem.minimized().isPresent()) {
                assertThat(steps(design.cost())).isEqualTo(expected.get(i).use[0]);
            }
            assertClose(design.unreliability(), expected.get(i).failure, 1e-9);
        }
    }

    @Property(tries = 8, seed = "4")
    void limitsThatTheOptimumMeetsToTheLastDigitKeepIt(@ForAll long seed) {
        Problem problem = random(seed, 4, 4);
        solve("exact", problem, 1).best().ifPresent(best -> {
            Problem.Builder tied = problem.toBuilder();
            best.resources().forEach(tied::limit);
            Problems.assertEquallyGood(problem, solve("exact", tied.build(), 1).designs(), List.of(best));
        });
    }

    @Property(tries = 8, seed = "2")
    void itAgreesWithTheGradesListedAsTypes(@ForAll long seed) {
        assertSameAsListed(random(seed, 3, 3), seed % 2 == 0 ? 3 : 1);
    }

    @Property(tries = 8, seed = "3")
    void soItDoesWithEveryModel(@ForAll long seed) {
        assertSameAsListed(PricedProblems.finelyGraded(seed), seed % 2 == 0 ? 3 : 1);
    }

    private static void assertSameAsListed(Problem problem, int top) {
        Problems.assertEquallyGood(
                problem,
                solve("exact", problem, top).designs(),
                solve("exact", PricedProblems.listed(problem), top).designs());
    }
}
