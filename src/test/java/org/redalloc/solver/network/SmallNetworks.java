package org.redalloc.solver.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.structure.Structure;

/** Random networks of every kind that the search takes, with few enough designs to enumerate. */
final class SmallNetworks {
    private static final int MOST_SUBSYSTEMS = 9;
    private static final int MOST_DESIGNS = 20_000;

    private final Random random;
    private final List<Subsystem> subsystems = new ArrayList<>();
    private final double rarity;
    private final boolean evenPrices;
    private final boolean repaired;

    /** A factor on some prices, which can give them more digits than a double holds. */
    private final double oddity;

    private double designs = 1;

    private SmallNetworks(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        rarity = List.of(0.4, 0.1, 0.02, 0.02, 1e-5).get(random.nextInt(5));
        evenPrices = random.nextInt(5) == 0;
        repaired = random.nextInt(6) == 0;
        oddity = List.of(1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1 / 3.0, 1e12).get(random.nextInt(8));
    }

    static Problem random(long seed) {
        return new SmallNetworks(seed).problem("seed " + seed);
    }

    private Problem problem(String name) {
        Structure structure = switch (random.nextInt(10)) {
            case 0 -> Structure.series(member(), network(), member());
            case 1 -> Structure.parallel(network(), member());
            case 2 -> Structure.series(new Structure.KOutOfN(2, List.of(member(), member(), member())), network());
            default -> network();
        };
        Problem.Builder builder = Problem.named(name).missionTime(1).structure(structure);
        if (subsystems.isEmpty()) {
            member();
        }
        builder.subsystems(subsystems);
        if (repaired) {
            builder.maximizeAvailability();
        }
        // Constraints taken from a real design are tight, and are sometimes met exactly.
        Evaluation sample = sample(builder.build());
        boolean minimizes = random.nextInt(3) > 0;
        if (minimizes || random.nextInt(5) == 0) {
            double allowed =
                    Math.min(0.7, sample.unreliability() * (random.nextBoolean() ? 1 : random.nextDouble(0.7, 9)));
            builder.floor(BigDecimal.ONE.subtract(
                    new BigDecimal(allowed).round(new MathContext(random.nextBoolean() ? 3 : 15))));
        }
        boolean weighed = random.nextInt(3) == 0;
        if (weighed) {
            builder.limit("weight", sample.total("weight"));
        }
        if (minimizes ? random.nextInt(5) == 0 : !weighed || random.nextBoolean()) {
            builder.limit("cost", sample.cost().multiply(new BigDecimal(random.nextBoolean() ? "1" : "0.8")));
        }
        return (minimizes ? builder.minimize("cost") : builder.maximize()).build();
    }

    private Evaluation sample(Problem problem) {
        List<Allocation> allocations = new ArrayList<>();
        for (Subsystem subsystem : subsystems) {
            int most = subsystem.maxUnits().orElseThrow();
            int units = Math.max(subsystem.minUnits(), Math.max(random.nextInt(most + 1), random.nextInt(most + 1)));
            allocations.add(
                    new Allocation(subsystem.name(), subsystem.redundancies().get(0), Map.of("a", units)));
        }
        return Evaluator.of(problem).evaluate(new Design(allocations));
    }

    /** A chain through all junctions keeps the sink within reach, whichever way the other links point. */
    private Structure network() {
        int junctions = random.nextInt(3, 7);
        int terminals = random.nextInt(3) == 0 ? random.nextInt(3, junctions + 1) : 2;
        boolean oneWay = terminals == 2 && random.nextInt(3) == 0;
        Map<String, Structure> failing = new HashMap<>();
        for (int count = random.nextInt(4) == 0 ? 2 : 0; count > 0; count--) {
            failing.computeIfAbsent("j" + random.nextInt(junctions), junction -> member());
        }
        List<Structure.Link> links = new ArrayList<>();
        for (int i = 1; i < junctions; i++) {
            links.add(link(i - 1, i, oneWay));
        }
        for (int extra = random.nextInt(2, 6); extra > 0; extra--) {
            int from = random.nextInt(junctions);
            links.add(link(from, (from + random.nextInt(1, junctions)) % junctions, oneWay));
        }
        List<String> inner = new ArrayList<>(
                IntStream.range(1, junctions - 1).mapToObj(i -> "j" + i).toList());
        Collections.shuffle(inner, random);
        return new Structure.Network("j0", "j" + (junctions - 1), links, failing, inner.subList(0, terminals - 2));
    }

    private Structure.Link link(int from, int to, boolean oneWay) {
        boolean directed = oneWay && random.nextBoolean();
        int kind = random.nextInt(20);
        if (kind == 0) {
            return new Structure.Link("j" + from, "j" + to, Optional.empty(), directed);
        }
        if (kind == 1) {
            Structure.Block duct =
                    Structure.block("duct" + random.nextLong(1L << 60), Structure.series(member(), member()));
            return new Structure.Link("j" + from, "j" + to, Optional.empty(), directed, Optional.of(duct));
        }
        return new Structure.Link("j" + from, "j" + to, Optional.of(subsystem()), directed);
    }

    private Structure member() {
        return Structure.of(subsystem());
    }

    /** Returns the name of a new subsystem or, now and then and when there are enough, of an old one. */
    private String subsystem() {
        boolean full = subsystems.size() == MOST_SUBSYSTEMS || 3 * designs > MOST_DESIGNS;
        if (full || (!subsystems.isEmpty() && random.nextInt(15) == 0)) {
            return subsystems.get(random.nextInt(subsystems.size())).name();
        }
        int types = random.nextInt(8) == 0 ? 2 : 1;
        int required = random.nextInt(15) == 0 ? 2 : 1;
        int most = required + List.of(0, 1, 1, 1, 1, 2).get(random.nextInt(6));
        Subsystem.Builder builder = Subsystem.named("s" + subsystems.size())
                .required(required)
                .minUnits(random.nextInt(8) == 0 ? required : 0)
                .maxUnits(most)
                .redundancy(random.nextInt(8) == 0 ? Redundancy.COLD : Redundancy.ACTIVE);
        for (String type : List.of("a", "b").subList(0, types)) {
            Component.Builder component = Component.named(type)
                    .failureRate(rarity * (evenPrices ? 0.5 : random.nextInt(1, 11) / 10.0))
                    .cost(evenPrices ? 1 : random.nextInt(60) / 10.0 * (random.nextInt(3) == 0 ? oddity : 1))
                    .uses("weight", random.nextInt(5));
            if (repaired) {
                component.mttr(1);
            } else if (random.nextInt(30) == 0) {
                component.reliability(random.nextInt(2));
            }
            builder.component(component);
        }
        if (repaired && random.nextBoolean()) {
            builder.crews(1);
        }
        designs *= types == 1 ? most + 1 : (most + 1) * (most + 2) / 2.0;
        subsystems.add(builder.build());
        return subsystems.get(subsystems.size() - 1).name();
    }
}
