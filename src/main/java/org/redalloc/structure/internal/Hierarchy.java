package org.redalloc.structure.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Spelling;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.structure.Copies;
import org.redalloc.structure.Structure;

/**
 * A structure cut into {@link Level}s at whatever is copied. Nothing inside a copied block is named outside it, so each level is
 * an independent module, and its {@link Vote} is one member of the level around it.
 *
 * <p>The <em>nodes</em> are numbered with the subsystems first and then the levels, each after those inside it. The whole system
 * is the last level, and without copies the only one.
 */
public final class Hierarchy {
    private final int subsystems;
    private final List<Level> levels = new ArrayList<>();

    /** For each node but the last, the level that it is a member of. */
    private final int[] parents;

    /**
     * Takes the subsystems in order, which include all that the structure mentions.
     *
     * @throws InvalidInputException if a copied name is not that of one subsystem or block, or something inside a copied block
     *     is named outside it
     */
    public Hierarchy(Structure root, List<String> names, Map<String, Copies> copies) {
        subsystems = names.size();
        parents = new int[subsystems + copies.size()];
        Arrays.fill(parents, copies.size());
        if (copies.isEmpty()) {
            levels.add(new Level(
                    "",
                    Copies.exactly(1),
                    root,
                    names,
                    IntStream.range(0, subsystems).toArray()));
            return;
        }
        Map<String, Integer> free = new LinkedHashMap<>();
        names.forEach(name -> free.put(name, free.size()));
        Map<String, Structure> bodies = bodies(root, names, copies.keySet());
        Replacement replacement = new Replacement(root, copies.keySet());
        Map<String, String> owners = new HashMap<>();
        bodies.forEach((name, body) -> {
            Structure own = replacement.of(body);
            if (own.subsystems().isEmpty()) {
                throw fault(name, "holds no subsystem, so there is nothing to copy");
            }
            add(name, Objects.requireNonNull(copies.get(name)), own, List.copyOf(own.subsystems()), free, owners);
            free.put(name, subsystems + levels.size() - 1);
        });
        Structure top = replacement.of(root);
        Set<String> rest = new LinkedHashSet<>(free.keySet());
        rest.addAll(top.subsystems());
        add("", Copies.exactly(1), top, List.copyOf(rest), free, owners);
    }

    /** Returns what one copy of each name is, inner ones first. */
    private static Map<String, Structure> bodies(Structure root, List<String> names, Set<String> copied) {
        Map<String, Structure> bodies = new LinkedHashMap<>();
        names.stream().filter(copied::contains).forEach(name -> bodies.put(name, Structure.of(name)));
        Set<String> known = new LinkedHashSet<>(names);
        for (Structure node : root.distinctNodes()) {
            if (node instanceof Structure.Block block) {
                known.add(block.name());
                if (copied.contains(block.name())
                        && !bodies.computeIfAbsent(block.name(), name -> block.body())
                                .equals(block.body())) {
                    throw fault(block.name(), "two different things have this name");
                }
            }
        }
        for (String name : copied) {
            if (!bodies.containsKey(name)) {
                throw fault(
                        name,
                        "is neither a subsystem nor a block that the structure uses"
                                + Spelling.suggestion(name, known));
            }
        }
        return bodies;
    }

    private static InvalidInputException fault(String name, String cause) {
        return new InvalidInputException(List.of(new InvalidInputException.Fault(List.of("copies", name), cause)));
    }

    /** Adds a level, which takes its members out of those that are still free. */
    private void add(
            String name,
            Copies rule,
            Structure structure,
            List<String> names,
            Map<String, Integer> free,
            Map<String, String> owners) {
        int[] members = new int[names.size()];
        for (int i = 0; i < members.length; i++) {
            String member = names.get(i);
            Integer node = free.remove(member);
            if (node == null) {
                throw fault(
                        owners.getOrDefault(member, name),
                        "'" + member
                                + "' is inside it, and is named outside it too; each copy has its own, so move what the copies"
                                + " share out of the block");
            }
            owners.put(member, name);
            members[i] = node;
            parents[node] = levels.size();
        }
        levels.add(new Level(name, rule, structure, names, members));
    }

    public int subsystems() {
        return subsystems;
    }

    public List<Level> levels() {
        return levels;
    }

    public Level top() {
        return levels.get(levels.size() - 1);
    }

    /** Returns the number of levels that are copied, which are all but the last. */
    public int copied() {
        return levels.size() - 1;
    }

    /** Returns the copied levels that a node is inside, innermost first. */
    public int[] around(int node) {
        return parents[node] == copied()
                ? new int[0]
                : IntStream.iterate(parents[node], level -> level < copied(), level -> parents[subsystems + level])
                        .toArray();
    }

    /** Returns how many of a node there are in all, given each copied level's number. */
    public BigDecimal instances(int node, IntUnaryOperator numberOf) {
        BigDecimal product = BigDecimal.ONE;
        for (int level : around(node)) {
            product = product.multiply(BigDecimal.valueOf(numberOf.applyAsInt(level)));
        }
        return product;
    }

    /** Returns the outcome of every node, given those of the subsystems and each copied level's vote. */
    public Outcome[] ofNodes(Outcome[] outcomes, List<Vote> votes) {
        Outcome[] nodes = Arrays.copyOf(outcomes, parents.length);
        for (int level = 0; level < copied(); level++) {
            nodes[subsystems + level] = Outcome.of(votes.get(level).of(ofOneCopy(level, nodes)));
        }
        return nodes;
    }

    /** Returns the probability that one copy of a level works, given the outcomes of the nodes inside it. */
    public Probability ofOneCopy(int level, Outcome[] nodes) {
        return levels.get(level).compiled().reliability(levels.get(level).ofMembers(nodes));
    }

    /** Returns each node's {@linkplain CompiledStructure#sensitivities Birnbaum importance} to one copy of its own level. */
    public double[][] localSensitivities(Outcome[] nodes) {
        double[][] local = new double[nodes.length][];
        for (Level level : levels) {
            double[][] own = level.compiled().sensitivities(level.ofMembers(nodes));
            for (int member = 0; member < own.length; member++) {
                local[level.members[member]] = own[member];
            }
        }
        return local;
    }

    /** Returns how fast the system's probability of failing rises with that of each node in all its copies, by the chain rule. */
    public double[][] slopes(Outcome[] nodes, List<Vote> votes) {
        double[][] slopes = localSensitivities(nodes);
        for (int level = copied() - 1; level >= 0; level--) {
            double factor = slopes[subsystems + level][0] * votes.get(level).slope(ofOneCopy(level, nodes));
            for (int node : levels.get(level).members) {
                slopes[node] = new double[] {factor * slopes[node][0], factor * slopes[node][1]};
            }
        }
        return slopes;
    }
}
