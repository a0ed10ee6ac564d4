package org.redalloc.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.structure.Structure;

/** Random structures, and what each kind of node means, written straight from its definition. */
public final class Structures {
    public static final int WORKING = 0;
    public static final int OPEN = 1;
    public static final int SHORT = 2;

    private Structures() {}

    /** Returns a nested structure of any kind but dual-mode, in which subsystems are often shared. */
    public static Structure random(Random random, List<String> names, int depth) {
        int n = 1 + random.nextInt(names.size() + 1);
        List<Structure> members = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            members.add(
                    depth > 0 && random.nextInt(4) == 0
                            ? random(random, names, depth - 1)
                            : Structure.of(names.get(
                                    random.nextInt(4) == 0 ? random.nextInt(names.size()) : i % names.size())));
        }
        int k = 1 + random.nextInt(n);
        return switch (random.nextInt(8)) {
            case 0 -> new Structure.Series(members);
            case 1 -> new Structure.Parallel(members);
            case 2 -> new Structure.KOutOfN(k, members);
            case 3 -> new Structure.Consecutive(k, members, false, k + random.nextInt(2));
            case 4 -> new Structure.Consecutive(k, members, true, k);
            case 5 -> new Structure.Window(1 + random.nextInt(k), k, members, random.nextBoolean());
            default -> network(random, names);
        };
    }

    public static Structure network(Random random, List<String> names) {
        int junctions = 2 + random.nextInt(names.size());
        List<Structure.Link> links = new ArrayList<>();
        for (int i = 0; i < junctions + names.size() / 2 + 1; i++) {
            int from = i < junctions - 1 ? i : random.nextInt(junctions);
            int to = i < junctions - 1 ? i + 1 : (from + 1 + random.nextInt(junctions - 1)) % junctions;
            links.add(new Structure.Link(
                    "j" + from,
                    "j" + to,
                    random.nextInt(10) == 0 ? Optional.empty() : Optional.of(names.get(i % names.size())),
                    random.nextInt(3) == 0));
        }
        Collections.shuffle(links, random);
        return new Structure.Network("j0", "j" + (1 + random.nextInt(junctions - 1)), links);
    }

    public static boolean works(Structure node, ToIntFunction<String> state) {
        if (node instanceof Structure.Member member) {
            return state.applyAsInt(member.subsystem()) == WORKING;
        }
        if (node instanceof Structure.Network network) {
            return connects(network, state);
        }
        if (node instanceof Structure.DualMode line) {
            Function<Integer, List<Boolean>> in = mode -> line.members().stream()
                    .map(member -> state.applyAsInt(((Structure.Member) member).subsystem()) == mode)
                    .toList();
            return !crowded(in.apply(OPEN), line.kOpen(), line.kOpen(), false)
                    && !crowded(in.apply(SHORT), line.kShort(), line.kShort(), false);
        }
        List<Boolean> failed =
                node.members().stream().map(member -> !works(member, state)).toList();
        if (node instanceof Structure.Window window) {
            return !crowded(failed, window.k(), window.r(), window.circular());
        }
        if (node instanceof Structure.Consecutive line) {
            return !crowded(
                    failed.subList(Math.min(failed.size(), line.sourceReach() - line.k()), failed.size()),
                    line.k(),
                    line.k(),
                    line.circular());
        }
        int working = Collections.frequency(failed, false);
        return working
                >= (node instanceof Structure.KOutOfN vote
                        ? vote.k()
                        : node instanceof Structure.Series ? failed.size() : 1);
    }

    /** Returns whether some r neighbours hold k or more that are marked. */
    public static boolean crowded(List<Boolean> marked, int k, int r, boolean ring) {
        int n = marked.size();
        return r <= n
                && IntStream.range(0, ring ? n : n - r + 1)
                        .anyMatch(start -> IntStream.range(start, start + r)
                                        .filter(i -> marked.get(i % n))
                                        .count()
                                >= k);
    }

    private static boolean connects(Structure.Network network, ToIntFunction<String> state) {
        Set<String> reached = new HashSet<>(Set.of(network.source()));
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Structure.Link link : network.links()) {
                if (link.subsystem().isEmpty()
                        || state.applyAsInt(link.subsystem().get()) == WORKING) {
                    grew |= reached.contains(link.from()) && reached.add(link.to());
                    grew |= !link.directed() && reached.contains(link.to()) && reached.add(link.from());
                }
            }
        }
        return reached.contains(network.sink());
    }

    /** Adds up the chance of every combination of states. */
    public static Probability enumerate(Structure structure, List<String> names, List<Outcome> outcomes) {
        int base = outcomes.stream().anyMatch(outcome -> outcome.shorted() > 0) ? 3 : 2;
        double[] tails = new double[2];
        int[] states = new int[names.size()];
        for (int code = 0; code < Math.pow(base, names.size()); code++) {
            double chance = 1;
            for (int i = 0, rest = code; i < states.length; i++, rest /= base) {
                states[i] = rest % base;
                chance *= states[i] == WORKING
                        ? outcomes.get(i).working()
                        : states[i] == OPEN
                                ? outcomes.get(i).open()
                                : outcomes.get(i).shorted();
            }
            tails[works(structure, name -> states[names.indexOf(name)]) ? 0 : 1] += chance;
        }
        return new Probability(tails[0], tails[1]);
    }

    public static List<String> names(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> "s" + i).toList();
    }

    public static List<Structure> members(List<String> names) {
        return names.stream().map(Structure::of).toList();
    }

    /** Returns a chance of failure that is ordinary, as small as 1e-9, nearly certain, or now and then 0 or 1. */
    public static Probability chance(Random random) {
        double tiny = Math.pow(10, -9 * random.nextDouble());
        return switch (random.nextInt(20)) {
            case 0 -> Probability.CERTAIN;
            case 1 -> Probability.IMPOSSIBLE;
            case 2, 3 -> new Probability(tiny, 1 - tiny);
            default -> Probability.ofFailure(random.nextBoolean() ? tiny : random.nextDouble());
        };
    }
}
