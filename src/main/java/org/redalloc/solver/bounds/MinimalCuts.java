package org.redalloc.solver.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.structure.internal.Diagram;

/**
 * The smallest sets of layers whose failure alone fails a two-state system, read off its diagram. With each goes what
 * must hold for no earlier cut to have failed as well: given that this one has, some member of each <em>residue</em>
 * must work.
 */
public final class MinimalCuts {
    private static final int CUTS_PER_LAYER = 10;
    private static final int MAX_STEPS = 3_000_000;

    final List<int[]> cuts = new ArrayList<>();
    final List<List<int[]>> residues = new ArrayList<>();

    private final Diagram diagram;

    /** For each layer and node, the fewest further failures that fail the system. */
    private final double[][] fewest;

    private final int most;
    private int steps;

    /** Lists cuts by size until there are enough, or the listing gets costly. Any subset gives a valid bound. */
    public MinimalCuts(SearchSpace space) {
        diagram = space.diagram;
        most = CUTS_PER_LAYER * diagram.layers();
        fewest = diagram.newValues();
        boolean twoState = true;
        for (double[] values : fewest) {
            values[Diagram.WORKS] = Double.POSITIVE_INFINITY;
        }
        for (int layer = diagram.layers() - 1; layer >= 0; layer--) {
            twoState &= !diagram.tellsShortFromOpen(layer);
            for (int node = 0; node < diagram.width(layer); node++) {
                fewest[layer][Diagram.FIRST + node] = Math.min(
                        fewest[layer + 1][diagram.working(layer)[node]],
                        1 + fewest[layer + 1][diagram.open(layer)[node]]);
            }
        }
        for (int size = 1; twoState && size <= diagram.layers() && goesOn(); size++) {
            space.checkpoint();
            extend(0, Diagram.FIRST, new int[size], 0);
        }
        List<List<int[]>> byLayer = Stream.<List<int[]>>generate(ArrayList::new)
                .limit(diagram.layers())
                .toList();
        for (int[] cut : cuts) {
            space.checkpoint();
            residues.add(residues(cut, byLayer));
            for (int layer : cut) {
                byLayer.get(layer).add(cut);
            }
        }
    }

    private boolean goesOn() {
        return cuts.size() < most && steps < MAX_STEPS;
    }

    /** Walks on along working edges, trying each layer as the next member of a cut of exactly the given size. */
    private void extend(int from, int start, int[] cut, int members) {
        if (start == Diagram.FAILS
                && members == cut.length
                && IntStream.range(0, members).noneMatch(spared -> fails(cut, spared))) {
            cuts.add(cut.clone());
        }
        for (int layer = from, node = start;
                node >= Diagram.FIRST && fewest[layer][node] <= cut.length - members && goesOn();
                layer++, steps++) {
            int ifOpen = diagram.open(layer)[node - Diagram.FIRST];
            node = diagram.working(layer)[node - Diagram.FIRST];
            if (ifOpen != node) {
                cut[members] = layer;
                extend(layer + 1, ifOpen, cut, members + 1);
            }
        }
    }

    private boolean fails(int[] cut, int spared) {
        int node = Diagram.FIRST;
        for (int layer = 0, next = 0; node >= Diagram.FIRST && layer <= cut[cut.length - 1]; layer++, steps++) {
            boolean failed = cut[next] == layer && next++ != spared;
            node = (failed ? diagram.open(layer) : diagram.working(layer))[node - Diagram.FIRST];
        }
        return node == Diagram.FAILS || (node >= Diagram.FIRST && fewest[cut[cut.length - 1] + 1][node] == 0);
    }

    /** Returns what is left of the earlier cuts that overlap this one, without those that contain another. */
    private static List<int[]> residues(int[] cut, List<List<int[]>> earlierByLayer) {
        List<int[]> all = Arrays.stream(cut)
                .mapToObj(earlierByLayer::get)
                .flatMap(List::stream)
                .distinct()
                .map(other -> Arrays.stream(other)
                        .filter(layer -> Arrays.binarySearch(cut, layer) < 0)
                        .toArray())
                .sorted(Comparator.comparingInt(rest -> rest.length))
                .toList();
        List<int[]> least = new ArrayList<>();
        for (int[] rest : all) {
            if (least.stream().noneMatch(smaller -> contains(rest, smaller))) {
                least.add(rest);
            }
        }
        return least;
    }

    private static boolean contains(int[] set, int[] subset) {
        for (int layer : subset) {
            if (Arrays.binarySearch(set, layer) < 0) {
                return false;
            }
        }
        return true;
    }
}
