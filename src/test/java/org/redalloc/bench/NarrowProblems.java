package org.redalloc.bench;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.structure.Structure;

/** Seeded problems whose diagrams are long and have few nodes in a layer. */
public final class NarrowProblems {
    private NarrowProblems() {}

    /** The most reliable design within limits on cost and weight, both in hundredths. */
    public static Stream<Problem> withinLimits() {
        return Stream.of(
                Generators.budgeted("consecutive-2-of-100", line(2, 100), 9),
                Generators.consecutive(3, 100),
                Generators.consecutive(3, 300),
                Generators.consecutive(3, 1000),
                Generators.budgeted("consecutive-4-of-60", line(4, 60), 5),
                ring(),
                Generators.budgeted(
                        "window-2-in-4-of-60", new Structure.Window(2, 4, Generators.members(60), false), 10),
                Generators.budgeted(
                        "poles-3-of-100", new Structure.Consecutive(3, Generators.members(100), false, 4), 6),
                dualMode(3, 60),
                vote(38, 40, 8),
                vote(35, 40, 6),
                ladder());
    }

    /** The least cost for a floor, with no limits. */
    public static Stream<Problem> aboveFloors() {
        return Stream.of(
                cheapest(Generators.consecutive(3, 100), 3),
                cheapest(Generators.consecutive(3, 100), 12),
                cheapest(Generators.consecutive(3, 1000), 3),
                cheapest(alike(Generators.consecutive(3, 100)), 3),
                cheapest(ring(), 3),
                cheapest(dualMode(3, 60), 3),
                cheapest(vote(38, 40, 8), 3),
                cheapest(vote(38, 40, 8), 9),
                cheapest(alike(vote(38, 40, 8)), 3),
                cheapest(ladder(), 3),
                cheapest(ladder(), 9));
    }

    private static Structure line(int k, int n) {
        return new Structure.Consecutive(k, Generators.members(n), false, k);
    }

    private static Problem ring() {
        return Generators.budgeted("ring-3-of-100", new Structure.Consecutive(3, Generators.members(100), true, 3), 6);
    }

    private static Problem vote(int k, int n, int allowance) {
        return Generators.budgeted(
                "vote-" + k + "-of-" + n, new Structure.KOutOfN(k, Generators.members(n)), allowance);
    }

    private static Problem ladder() {
        return Generators.budgeted("ladder-2x20", Generators.gridNetwork(2, 20), 8);
    }

    /** A line that fails at k open or k short subsystems in a row, each of up to five units. */
    private static Problem dualMode(int k, int n) {
        Random random = new Random(n);
        Problem.Builder problem = Problem.named("dual-mode-" + k + "-of-" + n)
                .structure(new Structure.DualMode(k, k, Generators.members(n)))
                .limit("cost", 6 * n)
                .limit("weight", 6 * n);
        for (int i = 1; i <= n; i++) {
            Subsystem.Builder subsystem = Subsystem.named("s" + i).maxUnits(5);
            for (String type : List.of("A", "B", "C")) {
                subsystem.component(Component.named(type)
                        .lifetime(
                                new Lifetime.ThreeState(random.nextInt(15, 31) / 100.0, random.nextInt(5, 20) / 1000.0))
                        .cost(random.nextInt(200, 501) / 100.0)
                        .uses("weight", random.nextInt(200, 501) / 100.0));
            }
            problem.subsystem(subsystem);
        }
        return problem.build();
    }

    /** Gives every subsystem the components of the first, so that very many designs tie. */
    private static Problem alike(Problem problem) {
        List<Component> components = problem.subsystems().get(0).components();
        return problem.toBuilder()
                .name(problem.name() + "-alike")
                .subsystems(problem.subsystems().stream()
                        .map(subsystem -> {
                            Subsystem.Builder copy = Subsystem.named(subsystem.name());
                            components.forEach(copy::component);
                            return copy.build();
                        })
                        .toList())
                .build();
    }

    private static Problem cheapest(Problem problem, int nines) {
        return problem.toBuilder()
                .name(problem.name() + "-" + nines + "-nines")
                .withoutLimit("cost")
                .withoutLimit("weight")
                .minReliability(BigDecimal.ONE.subtract(BigDecimal.ONE.movePointLeft(nines)))
                .minimize("cost")
                .build();
    }
}
