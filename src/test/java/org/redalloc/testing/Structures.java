package org.redalloc.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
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

    /** Returns a nested structure of any kind but dual-mode, in which subsystems and blocks are often shared. */
    public static Structure random(Random random, List<String> names, int depth) {
        return random(random, names, depth, new ArrayList<>());
    }

    private static Structure random(Random random, List<String> names, int depth, List<Structure.Block> blocks) {
        IntFunction<Structure> member = i -> {
            if (!blocks.isEmpty() && random.nextInt(5) == 0) {
                return blocks.get(random.nextInt(blocks.size()));
            }
            if (depth > 0 && random.nextInt(4) == 0) {
                Structure inner = random(random, names, depth - 1, blocks);
                blocks.add(Structure.block("b" + blocks.size(), inner));
                return random.nextBoolean() ? inner : blocks.get(blocks.size() - 1);
            }
            return Structure.of(names.get(random.nextInt(4) == 0 ? random.nextInt(names.size()) : i % names.size()));
        };
        int kind = random.nextInt(10);
        if (kind > 6) {
            return network(random, names.size(), member);
        }
        int n = 1 + random.nextInt(names.size() + 1);
        List<Structure> members = IntStream.range(0, n).mapToObj(member).toList();
        int k = 1 + random.nextInt(n);
        return switch (kind) {
            case 0 -> new Structure.Series(members);
            case 1 -> new Structure.Parallel(members);
            case 2 -> new Structure.KOutOfN(k, members);
            case 3 -> new Structure.Consecutive(k, members, false, k + random.nextInt(2));
            case 4 -> new Structure.Consecutive(k, members, true, k);
            case 5 -> new Structure.Window(1 + random.nextInt(k), k, members, random.nextBoolean());
            default ->
                Structure.cuts(members.stream()
                        .map(first -> List.of(first, members.get(random.nextInt(n)), members.get(random.nextInt(n))))
                        .toList());
        };
    }

    /** Returns a network with two, several or all terminals, and now and then with junctions that fail. */
    public static Structure network(Random random, List<String> names) {
        return network(random, names.size(), i -> Structure.of(names.get(i % names.size())));
    }

    private static Structure network(Random random, int size, IntFunction<Structure> member) {
        int junctions = 2 + random.nextInt(size);
        int kind = random.nextInt(5);
        List<Structure.Link> links = new ArrayList<>();
        for (int i = 0; i < junctions + size / 2 + 1; i++) {
            int from = i < junctions - 1 ? i : random.nextInt(junctions);
            int to = i < junctions - 1 ? i + 1 : (from + 1 + random.nextInt(junctions - 1)) % junctions;
            Optional<String> subsystem = Optional.empty();
            Optional<Structure.Block> block = Optional.empty();
            if (random.nextInt(10) > 0) {
                Structure needed = member.apply(i);
                if (needed instanceof Structure.Member one) {
                    subsystem = Optional.of(one.subsystem());
                } else {
                    block = Optional.of(Structure.block("link" + i, needed));
                }
            }
            links.add(new Structure.Link("j" + from, "j" + to, subsystem, kind < 2 && random.nextInt(3) == 0, block));
        }
        Collections.shuffle(links, random);
        Map<String, Structure> nodes = new HashMap<>();
        for (int left = random.nextInt(3) == 0 ? 1 + random.nextInt(3) : 0; left > 0; left--) {
            nodes.put("j" + random.nextInt(junctions), member.apply(random.nextInt(size)));
        }
        List<String> terminals = new ArrayList<>(
                IntStream.range(0, junctions).mapToObj(j -> "j" + j).toList());
        Collections.shuffle(terminals, random);
        Structure.Network network = switch (kind) {
            case 3 -> Structure.Network.joining(terminals.subList(0, 2 + random.nextInt(junctions - 1)), links);
            case 4 -> Structure.Network.joiningAll(links);
            default -> new Structure.Network("j0", "j" + (1 + random.nextInt(junctions - 1)), links);
        };
        return network.withNodes(nodes);
    }

    /** Returns a fault tree: layers of small series, parallel and voting blocks, which share what is below them. */
    public static Structure faultTree(Random random, List<String> names, int gates) {
        List<Structure> all = new ArrayList<>(members(names));
        List<Structure> unused = new ArrayList<>(all);
        for (int gate = 0; gate < gates; gate++) {
            List<Structure> members = new ArrayList<>();
            for (int left = 2 + random.nextInt(3); left > 0; left--) {
                members.add(
                        unused.isEmpty() || random.nextInt(4) == 0
                                ? all.get(random.nextInt(all.size()))
                                : unused.remove(random.nextInt(unused.size())));
            }
            Structure body = switch (random.nextInt(5)) {
                case 0, 1 -> new Structure.Series(members);
                case 2, 3 -> new Structure.Parallel(members);
                default -> new Structure.KOutOfN(2, members);
            };
            all.add(Structure.block("g" + gate, body));
            unused.add(all.get(all.size() - 1));
        }
        return new Structure.Series(unused);
    }

    /** Returns a structure with each node for which there is a replacement replaced, the outermost first. */
    public static Structure replaced(Structure node, Function<Structure, Optional<Structure>> replacement) {
        return replacement.apply(node).orElseGet(() -> rebuilt(node, member -> replaced(member, replacement)));
    }

    private static Structure rebuilt(Structure node, Function<Structure, Structure> change) {
        if (node instanceof Structure.Network network) {
            List<Structure.Link> links = network.links().stream()
                    .map(link -> new Structure.Link(
                            link.from(),
                            link.to(),
                            Optional.empty(),
                            link.directed(),
                            link.member().map(change).map(member -> Structure.block("link", member))))
                    .toList();
            Map<String, Structure> nodes = new HashMap<>();
            network.nodes().forEach((junction, member) -> nodes.put(junction, change.apply(member)));
            return (network.terminals().size() == 2
                            ? new Structure.Network(network.source(), network.sink(), links)
                            : Structure.Network.joining(network.terminals(), links))
                    .withNodes(nodes);
        }
        List<Structure> members = node.members().stream().map(change).toList();
        if (node instanceof Structure.Block block) {
            return Structure.block(block.name(), members.get(0));
        } else if (node instanceof Structure.KOutOfN vote) {
            return new Structure.KOutOfN(vote.k(), members);
        } else if (node instanceof Structure.Consecutive line) {
            return new Structure.Consecutive(line.k(), members, line.circular(), line.sourceReach());
        } else if (node instanceof Structure.Window window) {
            return new Structure.Window(window.k(), window.r(), members, window.circular());
        } else if (node instanceof Structure.Parallel) {
            return new Structure.Parallel(members);
        }
        return node instanceof Structure.Series ? new Structure.Series(members) : node;
    }

    public static boolean works(Structure node, ToIntFunction<String> state) {
        return node.accept(new Meaning(state));
    }

    private record Meaning(ToIntFunction<String> state) implements Structure.Visitor<Boolean> {
        private List<Boolean> failed(Structure node) {
            return node.members().stream().map(member -> !member.accept(this)).toList();
        }

        @Override
        public Boolean member(Structure.Member member) {
            return state.applyAsInt(member.subsystem()) == WORKING;
        }

        @Override
        public Boolean block(Structure.Block block) {
            return block.body().accept(this);
        }

        @Override
        public Boolean series(Structure.Series series) {
            return !failed(series).contains(true);
        }

        @Override
        public Boolean parallel(Structure.Parallel parallel) {
            return failed(parallel).contains(false);
        }

        @Override
        public Boolean kOutOfN(Structure.KOutOfN vote) {
            return Collections.frequency(failed(vote), false) >= vote.k();
        }

        @Override
        public Boolean consecutive(Structure.Consecutive line) {
            List<Boolean> failed = failed(line);
            int passed = Math.min(failed.size(), line.sourceReach() - line.k());
            return !crowded(failed.subList(passed, failed.size()), line.k(), line.k(), line.circular());
        }

        @Override
        public Boolean window(Structure.Window window) {
            return !crowded(failed(window), window.k(), window.r(), window.circular());
        }

        @Override
        public Boolean dualMode(Structure.DualMode line) {
            Function<Integer, List<Boolean>> in = mode -> line.members().stream()
                    .map(member -> state.applyAsInt(((Structure.Member) member).subsystem()) == mode)
                    .toList();
            return !crowded(in.apply(OPEN), line.kOpen(), line.kOpen(), false)
                    && !crowded(in.apply(SHORT), line.kShort(), line.kShort(), false);
        }

        @Override
        public Boolean network(Structure.Network network) {
            Predicate<String> stands = junction -> !network.nodes().containsKey(junction)
                    || network.nodes().get(junction).accept(this);
            List<Structure.Link> working = network.links().stream()
                    .filter(link ->
                            link.member().map(member -> member.accept(this)).orElse(true))
                    .filter(link -> stands.test(link.from()) && stands.test(link.to()))
                    .toList();
            Set<String> reached = new HashSet<>(Set.of(network.source()));
            for (boolean grew = true; grew; ) {
                grew = false;
                for (Structure.Link link : working) {
                    grew |= reached.contains(link.from()) && reached.add(link.to());
                    grew |= !link.directed() && reached.contains(link.to()) && reached.add(link.from());
                }
            }
            return reached.containsAll(network.terminals());
        }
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
