package org.redalloc.solver.tables;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.redalloc.structure.internal.Diagram;

/**
 * Tells when one spread of probability over the nodes of a layer is at least as good as another, whatever the later layers hold.
 *
 * <p>The nodes form a tree under success, in which each node's parent works whenever it does. The probability of failing then
 * rises along every edge, and the system's is the sum of those rises, each times the probability beneath its edge. So a spread with no
 * more beneath any edge is no likelier to fail. Where the nodes form one chain, as in a series-parallel structure or a vote,
 * this is first-order stochastic dominance, and misses nothing.
 */
final class StochasticOrder {
    /** In a wider layer the comparisons would take long and drop little, so no node is known to imply another. */
    private static final int WIDEST = 500;

    /** For each layer: the places of its values from success down, and the parent of each. */
    private final int[][] downward;

    private final int[][] parents;

    StochasticOrder(Diagram diagram) {
        int layers = diagram.layers();
        downward = new int[layers + 1][];
        parents = new int[layers + 1][];
        BitSet[] after = {};
        for (int layer = layers; layer >= 0; layer--) {
            int places = Diagram.FIRST + diagram.width(layer);
            BitSet[] implied = new BitSet[places];
            for (int place = 0; place < places; place++) {
                implied[place] = new BitSet();
                implied[place].set(place);
                implied[place].set(Diagram.WORKS);
                for (int other = 0;
                        place >= Diagram.FIRST && other < diagram.width(layer) && places <= WIDEST;
                        other++) {
                    int node = place - Diagram.FIRST;
                    if (after[diagram.working(layer)[node]].get(diagram.working(layer)[other])
                            && after[diagram.open(layer)[node]].get(diagram.open(layer)[other])) {
                        implied[place].set(Diagram.FIRST + other);
                    }
                }
            }
            implied[Diagram.FAILS].set(0, places);
            plant(layer, implied);
            after = implied;
        }
    }

    /** Hangs each node from the lowest of those that it implies. */
    private void plant(int layer, BitSet[] implied) {
        int[] depths = Arrays.stream(implied).mapToInt(BitSet::cardinality).toArray();
        Comparator<Integer> byDepth = Comparator.comparingInt(place -> depths[place]);
        downward[layer] = IntStream.range(0, depths.length)
                .boxed()
                .sorted(byDepth)
                .mapToInt(Integer::intValue)
                .toArray();
        parents[layer] = new int[depths.length];
        Arrays.setAll(
                parents[layer],
                place -> implied[place].stream()
                        .filter(other -> depths[other] < depths[place])
                        .boxed()
                        .max(byDepth)
                        .orElse(Diagram.WORKS));
    }

    /** Returns the number of edges in a layer's tree. */
    int edges(int layer) {
        return parents[layer].length - 1;
    }

    /** Writes the odds of being beneath each edge, lowest edge first. Odds keep their digits in both tails. */
    void write(int layer, double[] mass, int from, double[] into, int to) {
        int[] order = downward[layer];
        double[] beneath = Arrays.copyOfRange(mass, from, from + order.length);
        double[] outside = new double[order.length];
        for (int i = order.length - 1; i > 0; i--) {
            int parent = parents[layer][order[i]];
            for (int j = 1; j < order.length; j++) {
                outside[order[j]] += j != i && parents[layer][order[j]] == parent ? beneath[order[i]] : 0;
            }
            beneath[parent] += beneath[order[i]];
        }
        for (int i = 1; i < order.length; i++) {
            int parent = parents[layer][order[i]];
            outside[order[i]] += outside[parent] + mass[from + parent];
            into[to + order.length - 1 - i] = beneath[order[i]] / outside[order[i]];
        }
    }
}
