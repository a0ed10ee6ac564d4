package org.redalloc.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;

/** Small random problems with repair, common cause, capacity, load curves and priced switches, in every mix. */
public final class Plants {
    private Plants() {}

    /** Returns a problem with no constraints but its subsystems' own. Failures are frequent unless the rarity is small. */
    public static Problem.Builder open(Random random, int subsystems, double rarity, boolean capped) {
        List<String> names = Structures.names(subsystems);
        Problem.Builder builder = Problem.named("plant").missionTime(100);
        switch (random.nextInt(3)) {
            case 0 -> builder.maximizeAvailability();
            case 1 -> builder.repair(true);
            default -> builder.repair(false);
        }
        if (random.nextInt(3) == 0) {
            builder.loadCurve(List.of(Load.of(100, 4), Load.of(70, 1), Load.of(30 * random.nextInt(2), 5)));
        }
        names.forEach(name -> builder.subsystem(subsystem(random, name, rarity, capped)));
        return subsystems > 1 && random.nextBoolean()
                ? builder.structure(Structures.random(random, names, 1))
                : builder;
    }

    private static Subsystem subsystem(Random random, String name, double rarity, boolean capped) {
        Subsystem.Builder subsystem = Subsystem.named(name)
                .redundancy(List.of(
                                List.of(Redundancy.ACTIVE),
                                List.of(Redundancy.ACTIVE),
                                List.of(Redundancy.COLD),
                                List.of(Redundancy.WARM),
                                List.of(Redundancy.ACTIVE, Redundancy.COLD),
                                List.of(Redundancy.WARM, Redundancy.ACTIVE))
                        .get(random.nextInt(6)))
                .mixing(random.nextInt(5) > 0);
        boolean sized = random.nextBoolean();
        if (sized && random.nextBoolean()) {
            subsystem.demand(80);
        } else if (!sized && random.nextInt(3) == 0) {
            subsystem.required(2);
        }
        if (capped) {
            subsystem.maxUnits(3 + random.nextInt(2));
        }
        if (random.nextBoolean()) {
            subsystem.crews(1 + random.nextInt(2));
        }
        if (random.nextBoolean()) {
            subsystem.commonCause(new CommonCause(0.2, 0.1 * random.nextInt(3)));
        }
        Switch changeover = Switch.of(1 - 0.1 * random.nextInt(2), random.nextInt(2) * 2e-3 * rarity);
        subsystem.changeover(changeover.withMttr(random.nextInt(2, 20)).withCost(random.nextInt(3)));
        for (int type = 0, types = 1 + random.nextInt(capped ? 3 : 2); type < types; type++) {
            double rate = random.nextInt(1, 12) * 1e-3 * rarity;
            Component.Builder component = Component.named("c" + type)
                    .failureRate(rate)
                    .dormantFailureRate(rate / 3)
                    // With few crews, a type that is slow to repair makes a group worse.
                    .mttr(random.nextInt(6) == 0 ? 400 : random.nextInt(5, 40))
                    .cost(random.nextInt(20, 60) / 10.0)
                    .uses("weight", random.nextInt(5));
            if (sized) {
                component.capacity(List.of(33.4, 40.0, 50.0, 100.0).get(random.nextInt(4)));
            }
            if (type > 0 && random.nextInt(4) == 0) {
                component.max(random.nextInt(3));
            }
            subsystem.component(component);
        }
        return subsystem.build();
    }

    /**
     * Returns the problem with trains, duty cycles, running uses, changeover times and coverage here and there. A harsh one
     * has outages that are huge or tiny, and coverage near 0 or 1.
     */
    public static Problem.Builder equipped(Random random, Problem.Builder plant, boolean harsh) {
        return plant.subsystems(plant.build().subsystems().stream()
                .map(subsystem -> equipped(random, subsystem, harsh))
                .toList());
    }

    private static Subsystem equipped(Random random, Subsystem plain, boolean harsh) {
        DoubleSupplier time = () -> harsh ? Math.pow(10, random.nextInt(-4, 6)) : random.nextInt(2, 40);
        List<Double> shares = harsh ? List.of(0.0, 1e-3, 0.5, 0.99, 0.999999, 1.0) : List.of(0.5, 0.8, 0.95, 1.0);
        DoubleSupplier share = () -> shares.get(random.nextInt(shares.size()));
        Subsystem.Builder subsystem = plain.toBuilder();
        if (plain.hasStandby() && random.nextInt(4) > 0) {
            subsystem.changeover(plain.changeover().withTime(time.getAsDouble()));
        }
        if (random.nextInt(4) > 0) {
            Coverage coverage = Coverage.of(share.getAsDouble()).withMttr(time.getAsDouble());
            subsystem.coverage(random.nextBoolean() ? coverage : coverage.withLast(share.getAsDouble()));
        }
        return subsystem
                .components(plain.components().stream()
                        .map(unit -> equipped(random, unit))
                        .toList())
                .build();
    }

    private static Component equipped(Random random, Component plain) {
        Component.Builder unit = plain.toBuilder();
        if (random.nextInt(3) == 0) {
            double rate = ((Lifetime.Exponential) plain.lifetime()).rate();
            if (random.nextBoolean()) {
                // This train takes its repair time from its parts.
                unit = Component.named(plain.name()).cost(2).dormantFailureRate(plain.dormantFailureRate());
                plain.capacity().ifPresent(unit::capacity);
                plain.max().ifPresent(unit::max);
            }
            unit.contains(List.of(
                    Component.named("pump")
                            .failureRate(rate / 2)
                            .mttr(plain.mttr().orElseThrow())
                            .cost(0.7)
                            .build(),
                    Component.named("valve")
                            .failureRate(rate / 4)
                            .mttr(random.nextInt(1, 60))
                            .quantity(random.nextInt(1, 4))
                            .uses("weight", random.nextInt(2))
                            .build()));
        }
        if (random.nextInt(3) == 0) {
            unit.dutyCycle(random.nextInt(1, 10) / 10.0);
        }
        if (random.nextBoolean()) {
            unit.runningUses(random.nextInt(3) == 0 ? "cost" : "weight", random.nextInt(1, 50) / 10.0);
        }
        return unit.build();
    }

    /** Returns a design with up to some units of each type, which need not keep the subsystems' rules. */
    public static Design design(Random random, Problem problem, int most) {
        Map<String, Integer> copies = new LinkedHashMap<>();
        problem.copies().forEach((name, rule) -> copies.put(name, random.nextInt(rule.least(), rule.max() + 1)));
        List<Allocation> allocations = problem.subsystems().stream()
                .map(subsystem -> {
                    Map<String, Integer> units = new LinkedHashMap<>();
                    subsystem
                            .components()
                            .forEach(component ->
                                    units.put(component.name(), random.nextInt(units.isEmpty() ? 1 : 0, most + 1)));
                    List<Redundancy> kinds = subsystem.redundancies();
                    return new Allocation(subsystem.name(), kinds.get(random.nextInt(kinds.size())), units);
                })
                .toList();
        return new Design(allocations, copies);
    }

    /** Returns a problem whose constraints are taken from one of its designs, so that they are tight. */
    public static Problem random(long seed, boolean capped) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return tight(random, small(random, capped).name("seed " + seed), capped ? 2 : 3);
    }

    /** As {@link #random}, {@linkplain #equipped equipped}. */
    public static Problem randomEquipped(long seed, boolean capped) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem.Builder plant = equipped(random, small(random, capped), random.nextInt(3) == 0);
        return tight(random, plant.name("seed " + seed), capped ? 2 : 3);
    }

    private static Problem.Builder small(Random random, boolean capped) {
        return open(random, 1 + random.nextInt(capped ? 3 : 2), random.nextBoolean() ? 1 : 1e-2, capped);
    }

    /** Takes the goal and the constraints from a design with up to some units of each type. */
    static Problem tight(Random random, Problem.Builder builder, int most) {
        Problem open = builder.build();
        return tight(random, builder, Evaluator.of(open).evaluate(design(random, open, most)));
    }

    static Problem tight(Random random, Problem.Builder builder, Evaluation sample) {
        if (random.nextInt(3) == 0) {
            builder.limit("weight", sample.total("weight"));
        }
        return (random.nextInt(3) == 0
                        ? builder.maximize().limit("cost", sample.cost())
                        : builder.floor(BigDecimal.ONE.subtract(new BigDecimal(sample.unreliability())
                                        .round(new MathContext(3, RoundingMode.CEILING))
                                        .min(BigDecimal.ONE)))
                                .minimize("cost"))
                .build();
    }
}
