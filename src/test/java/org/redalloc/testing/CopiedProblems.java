package org.redalloc.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.structure.Copies;
import org.redalloc.structure.Structure;

/** Small random problems with copies, nested or not, and with any structure inside and outside them. */
public final class CopiedProblems {
    private CopiedProblems() {}

    /** Returns a problem with no constraints but its subsystems' own. */
    public static Problem.Builder open(Random random, boolean capped) {
        return copied(
                random,
                random.nextInt(3) == 0
                        ? Plants.equipped(random, Plants.open(random, random.nextInt(1, 3), 1, capped), false)
                        : lean(random, random.nextInt(1, capped ? 6 : 4), capped));
    }

    /** Returns a problem whose constraints are taken from one of its designs, so that they are tight. */
    public static Problem random(long seed, boolean capped) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem problem = Plants.tight(random, open(random, capped).name("seed " + seed), 2);
        if (problem.floor()
                        .map(floor -> BigDecimal.ONE.subtract(floor).doubleValue())
                        .orElse(1.0)
                < 1e-80) {
            // Many copies can fail so seldom that the floor has too many digits to write, or underflows.
            return random(random.nextLong(), capped);
        }
        return capped && problem.minimized().isPresent() && random.nextInt(4) == 0
                ? problem.toBuilder().minimize("weight").build()
                : problem;
    }

    /** Returns the first problem from a seed on that has few enough designs to list. */
    public static Problem listable(long seed) {
        return Stream.iterate(seed, next -> next + 1)
                .map(next -> {
                    Random random = new Random(new SplittableRandom(next).nextLong());
                    Problem.Builder open = copied(random, lean(random, random.nextInt(1, 5), true));
                    return Plants.tight(random, open.name("seed " + next), random.nextInt(1, 3));
                })
                .filter(problem -> Problems.size(problem) <= 2000)
                .findFirst()
                .orElseThrow();
    }

    private static Problem.Builder lean(Random random, int size, boolean capped) {
        Problem.Builder problem = Problem.named("lean").missionTime(100);
        if (random.nextBoolean()) {
            problem.maximizeAvailability();
        }
        boolean loaded = random.nextInt(4) == 0;
        if (loaded) {
            problem.loadCurve(List.of(Load.of(100, 1), Load.of(50, 3)));
        }
        double rarity = List.of(1.0, 1.0, 1e-3, 8.0).get(random.nextInt(4));
        BigDecimal unit = new BigDecimal(random.nextInt(4) == 0 ? "1.0000000000000003" : "1");
        for (String name : Structures.names(size)) {
            Subsystem.Builder subsystem = Subsystem.named(name).minUnits(random.nextInt(8) == 0 ? 0 : 1);
            if (capped) {
                subsystem.maxUnits(random.nextInt(2, 4));
            }
            boolean sized = loaded && random.nextInt(4) > 0;
            if (!sized && random.nextInt(5) == 0) {
                subsystem.redundancy(Redundancy.ACTIVE, Redundancy.COLD);
            }
            if (random.nextInt(6) == 0) {
                subsystem.coverage(Coverage.of(0.9).withMttr(5));
            }
            for (int type = 0, types = random.nextInt(1, 3); type < types; type++) {
                Component.Builder component = Component.named("c" + type)
                        .failureRate(random.nextDouble(5e-4, 6e-3) * rarity)
                        .mttr(random.nextInt(10, 60))
                        .uses(
                                "cost",
                                unit.multiply(BigDecimal.valueOf(
                                        capped && random.nextInt(6) == 0 ? 0 : random.nextInt(capped ? 1 : 3, 8))))
                        .uses("weight", random.nextInt(5));
                subsystem.component(sized ? component.capacity(50 * random.nextInt(1, 3)) : component);
            }
            problem.subsystem(subsystem);
        }
        return problem;
    }

    private static Problem.Builder copied(Random random, Problem.Builder problem) {
        List<String> names = Structures.names(problem.build().subsystems().size());
        Map<String, Copies> copies = new LinkedHashMap<>();
        Structure structure = level(random, names, 2, copies);
        if (structure.subsystems().isEmpty()
                || structure.distinctNodes().stream()
                        .anyMatch(node -> name(node).filter(copies::containsKey).isPresent()
                                && node.subsystems().isEmpty())) {
            // A block that holds no subsystem takes no copies.
            return copied(random, problem);
        }
        Set<String> known = new HashSet<>(names);
        structure.distinctNodes().forEach(node -> name(node).ifPresent(known::add));
        copies.keySet().retainAll(known);
        if (copies.isEmpty()) {
            structure = Structure.block("whole", structure);
            copies.put("whole", rule(random));
        }
        copies.forEach(problem::copies);
        return problem.structure(structure);
    }

    /** Splits the subsystems into members, each a subsystem or a copied block, and joins those at random. */
    private static Structure level(Random random, List<String> names, int depth, Map<String, Copies> copies) {
        Map<String, Structure> members = new LinkedHashMap<>();
        for (int from = 0, to; from < names.size(); from = to) {
            boolean isBlock = depth > 0 && random.nextInt(3) <= depth - 1;
            to = isBlock ? random.nextInt(from, names.size()) + 1 : from + 1;
            String name = isBlock ? "block" + depth + names.get(from) : names.get(from);
            members.put(
                    name,
                    isBlock
                            ? Structure.block(name, level(random, names.subList(from, to), depth - 1, copies))
                            : Structure.of(name));
            if (isBlock || random.nextInt(5) == 0) {
                copies.put(name, rule(random));
            }
        }
        return random.nextBoolean()
                ? new Structure.Series(List.copyOf(members.values()))
                : Structures.replaced(
                        Structures.random(random, List.copyOf(members.keySet()), 1),
                        node -> name(node).map(members::get));
    }

    private static Copies rule(Random random) {
        int max = random.nextInt(12) == 0 ? random.nextInt(4, 14) : random.nextInt(2, 4);
        Copies numbers = switch (random.nextInt(5)) {
            case 0 -> Copies.exactly(max);
            case 1 -> Copies.between(random.nextInt(3), max);
            default -> Copies.upTo(max);
        };
        return random.nextInt(6) == 0 ? numbers : numbers.requiring(random.nextInt(4) == 0 ? 2 : 1);
    }

    private static Optional<String> name(Structure node) {
        return node instanceof Structure.Member member
                ? Optional.of(member.subsystem())
                : node instanceof Structure.Block block ? Optional.of(block.name()) : Optional.empty();
    }

    /** Returns a design without what is inside a name that has no copies, since that makes no other design of it. */
    public static Design installed(Problem problem, Design design) {
        if (!design.copies().containsValue(0)) {
            return design;
        }
        Set<String> absent = new HashSet<>();
        design.copies().forEach((name, number) -> absent.addAll(number == 0 ? Set.of(name) : Set.of()));
        for (Structure node : problem.structure().distinctNodes()) {
            if (name(node).map(design.copies()::get).equals(Optional.of(0))) {
                node.distinctNodes().forEach(inner -> name(inner).ifPresent(absent::add));
            }
        }
        Map<String, Integer> copies = new HashMap<>(design.copies());
        copies.keySet().removeAll(absent);
        return new Design(
                design.allocations().stream()
                        .filter(allocation -> !absent.contains(allocation.subsystem()))
                        .toList(),
                copies);
    }

    /** The same system with no copies: each is written out under a vote, and its subsystems are named as in {@code s1#0#2}. */
    public static final class WrittenOut {
        private static final String FAILED = "failed";

        public final Problem problem;
        public final Design design;
        private final Problem original;
        private final Map<String, Integer> numbers;
        private final Map<String, String> sources = new LinkedHashMap<>();

        public WrittenOut(Problem original, Design copied) {
            this.original = original;
            numbers = copied.copies();
            Problem.Builder builder = original.toBuilder().structure(expand(original.structure(), ""));
            numbers.keySet().forEach(builder::withoutCopies);
            List<Subsystem> subsystems = new ArrayList<>();
            List<Allocation> allocations = new ArrayList<>();
            for (int i = 0; i < original.subsystems().size(); i++) {
                Subsystem subsystem = original.subsystems().get(i);
                if (!original.structure().subsystems().contains(subsystem.name())) {
                    expand(Structure.of(subsystem.name()), "");
                }
                Allocation allocation = copied.allocations().get(i);
                for (String name : instances(subsystem.name())) {
                    subsystems.add(renamed(subsystem, name));
                    allocations.add(new Allocation(name, allocation.redundancy(), allocation.units()));
                }
            }
            subsystems.add(Subsystem.named(FAILED)
                    .minUnits(0)
                    .component(Component.named("none").mtbf(1).mttr(1).cost(0))
                    .build());
            allocations.add(new Allocation(FAILED, Redundancy.ACTIVE, Map.of()));
            problem = builder.subsystems(subsystems).build();
            design = new Design(allocations);
        }

        /** Returns the names that a subsystem has in all its copies. */
        public List<String> instances(String subsystem) {
            return sources.keySet().stream()
                    .filter(name -> sources.get(name).equals(subsystem))
                    .toList();
        }

        private Structure expand(Structure root, String suffix) {
            return Structures.replaced(
                    root,
                    node -> name(node).map(name -> {
                        if (!numbers.containsKey(name)) {
                            return one(node, suffix);
                        }
                        List<Structure> copies = new ArrayList<>();
                        for (int copy = 0; copy < numbers.get(name); copy++) {
                            copies.add(one(node, suffix + "#" + copy));
                        }
                        int required = original.copies().get(name).required().orElse(copies.size());
                        return copies.isEmpty() || required > copies.size()
                                ? Structure.of(FAILED)
                                : new Structure.KOutOfN(required, copies);
                    }));
        }

        private Structure one(Structure node, String suffix) {
            if (node instanceof Structure.Block block) {
                return expand(block.body(), suffix);
            }
            String name = name(node).orElseThrow();
            sources.put(name + suffix, name);
            return Structure.of(name + suffix);
        }

        private static Subsystem renamed(Subsystem subsystem, String name) {
            Subsystem.Builder copy = Subsystem.named(name)
                    .redundancy(subsystem.redundancies())
                    .required(subsystem.required())
                    .changeover(subsystem.changeover())
                    .coverage(subsystem.coverage())
                    .commonCause(subsystem.commonCause())
                    .components(subsystem.components());
            subsystem.crews().ifPresent(copy::crews);
            subsystem.demand().ifPresent(copy::demand);
            return copy.build();
        }
    }
}
