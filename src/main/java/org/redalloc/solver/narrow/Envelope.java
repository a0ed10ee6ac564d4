package org.redalloc.solver.narrow;

import java.util.Arrays;
import java.util.Optional;
import org.redalloc.solver.space.Option;

/**
 * For every layer, the least priced hazard that the layers from there on can add to any prefix.
 *
 * <p>R · exp(−price) is a product along the diagram, with each price acting as a {@linkplain Tolls toll}. So a choice of
 * options from layer i on has a <em>loss vector</em>, the chance of failing or paying a toll from each state:
 *
 * <pre>g(v) = a + (1 − a) Σ chance(mode) g'(state that the mode leads v to),   g'(failure) = 1,</pre>
 *
 * and it adds −ln(1 − m · g) to a prefix that leaves the masses m. The least over all choices is the lower envelope of
 * these planes, built from the last layer back as in Smallwood and Sondik's dynamic program for partially observed Markov
 * decisions. At the root it is the exact Lagrangian bound: unlike the other bounds, it neither blends options nor lets a
 * choice depend on which subsystems have failed.
 *
 * <p>Only a {@link Cover} of each layer's vectors is kept, each lowered by its slack. The bound stays valid, by induction
 * from the last layer: for every design under the ceiling, and every layer, some kept vector costs the design's prefix no
 * more than its own suffix does. The recurrence is monotone in g', a contender does at least as well as the design's own
 * option, and the cover loses nothing that its slack does not make up. It assumes independent subsystems, and that one
 * which works is never worse for the system than one which has failed.
 *
 * <p>Losses, not their complements, are carried, and the least of each layer is moved to an offset, so that neither many
 * nines nor a long line costs digits. A pass takes O(layers × contenders × vectors² × states).
 */
final class Envelope {
    /** Losses are rounded down by this factor at each layer, since near 1 a rounding is large in the hazard. */
    private static final double ROUNDED_DOWN = 1 - 0x1p-48;

    final Prices prices;
    final Tolls[] tolls;

    /** For each layer and the end, each state, and each vector, the loss. */
    final double[][][] losses;

    /** For each layer and the end, the priced hazard that every suffix has on top of its vector. */
    final double[] offsets;

    /** For each layer and the end, end to end, the amounts of the suffix that each vector came from. */
    final double[][] uses;

    /** For each layer and the end, how far each vector has been lowered in all. */
    final double[][] slacks;

    /** For each layer and vector, the place of its first option and the vector that goes on from it. */
    final int[][] places;

    final int[][] onward;

    private final Tables tables;
    private boolean capped;
    private double work;

    private Envelope(
            Tables tables, Prices prices, double ceiling, double[][] guide, Cover.Detail detail, boolean valid) {
        this.tables = tables;
        this.prices = prices;
        int layers = tables.layers();
        tolls = new Tolls[layers];
        losses = new double[layers + 1][][];
        offsets = new double[layers + 1];
        places = new int[layers][];
        onward = new int[layers][];
        uses = new double[layers + 1][];
        slacks = new double[layers + 1][];
        losses[layers] = new double[][] {{0}};
        uses[layers] = new double[tables.columns()];
        slacks[layers] = new double[1];
        for (int layer = layers - 1; layer >= 0; layer--) {
            tables.space.checkpoint();
            tolls[layer] = new Tolls(tables, layer, prices);
            offsets[layer] = offsets[layer + 1] + tolls[layer].base;
            double[] vectors = extended(layer);
            double room = -Math.expm1(offsets[layer] - ceiling);
            Cover cover =
                    new Cover(vectors, tables.masses[layer], room, guide[layer], detail, tables.space::checkpoint);
            int[] picked = cover.picked();
            capped |= picked.length == detail.most();
            keep(layer, vectors, picked, valid ? cover.slack() : new double[picked.length]);
            work += cover.work();
        }
    }

    /** Returns an envelope that bounds every design whose priced hazard is at most the ceiling. */
    static Envelope bounding(Tables tables, Prices prices, double ceiling, double[][] guide, Cover.Detail detail) {
        return new Envelope(tables, prices, ceiling, guide, detail, true);
    }

    /** Returns a design of low priced hazard, by a pass that lowers no vector and so bounds nothing. */
    static Optional<Option[]> guess(
            Tables tables, Prices prices, double ceiling, double[][] guide, Cover.Detail detail) {
        return new Envelope(tables, prices, ceiling, guide, detail, false).design();
    }

    /** Returns, end to end, the vector of each contender followed by each vector of the next layer. */
    private double[] extended(int layer) {
        int[][] edges = tables.strip.edges[layer];
        int states = tables.strip.states(layer);
        double[][] after = losses[layer + 1];
        int count = after[0].length;
        double[] vectors = new double[tolls[layer].contenders.length * count * states];
        int start = 0;
        for (int place : tolls[layer].contenders) {
            Arrays.fill(vectors, start, start + count * states, ROUNDED_DOWN * tolls[layer].toll(place));
            double passed = ROUNDED_DOWN * tolls[layer].passed(place);
            for (int mode = 0; mode < edges.length; mode++) {
                double chance = passed * tables.chances[layer][place][mode];
                for (int state = 0; state < states; state++) {
                    int next = edges[mode][state];
                    for (int vector = 0; vector < count; vector++) {
                        vectors[start + vector * states + state] +=
                                next == after.length ? chance : chance * after[next][vector];
                    }
                }
            }
            start += count * states;
        }
        return vectors;
    }

    private void keep(int layer, double[] vectors, int[] picked, double[] slack) {
        int states = tables.strip.states(layer);
        int count = picked.length;
        int followers = losses[layer + 1][0].length;
        double[][] kept = new double[states][count];
        places[layer] = new int[count];
        onward[layer] = new int[count];
        int columns = tables.columns();
        uses[layer] = new double[count * columns];
        slacks[layer] = new double[count];
        for (int i = 0; i < count; i++) {
            int vector = picked[i];
            places[layer][i] = tolls[layer].contenders[vector / followers];
            onward[layer][i] = vector % followers;
            slacks[layer][i] = slack[i] + slacks[layer + 1][onward[layer][i]];
            for (int r = 0; r < columns; r++) {
                uses[layer][i * columns + r] = tables.options[layer][places[layer][i]].use[r]
                        + uses[layer + 1][onward[layer][i] * columns + r];
            }
            for (int state = 0; state < states; state++) {
                kept[state][i] = vectors[vector * states + state] - slack[i];
            }
        }
        double least = Arrays.stream(kept[0]).min().orElse(0);
        for (double[] row : kept) {
            for (int i = 0; i < count; i++) {
                row[i] = (row[i] - least) / (1 - least);
            }
        }
        losses[layer] = kept;
        offsets[layer] -= Math.log1p(-least);
    }

    /** Returns the least priced hazard of a design under the ceiling, which is infinite if there can be none. */
    double least() {
        return hasVectors() ? offsets[0] : Double.POSITIVE_INFINITY;
    }

    /** Returns whether any design can be under the ceiling. */
    boolean hasVectors() {
        return places[0].length > 0;
    }

    /** Returns whether some layer had too many vectors for the tolerance to be met. */
    boolean isCapped() {
        return capped;
    }

    /** Returns about how many multiplications the pass took. */
    double work() {
        return work;
    }

    /** Returns the design that the root's vector came from. */
    Optional<Option[]> design() {
        return hasVectors() ? Optional.of(complete(new Option[places.length], 0, 0)) : Optional.empty();
    }

    /** Writes the suffix that a layer's vector came from into a design, and returns it. */
    Option[] complete(Option[] design, int from, int first) {
        for (int layer = from, vector = first; layer < design.length; vector = onward[layer++][vector]) {
            design[layer] = tables.options[layer][places[layer][vector]];
        }
        return design;
    }
}
