package org.redalloc.structure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.IntKey;

/**
 * Lists the minimal cuts of one diagram, cheapest first, without listing them all.
 *
 * <p>The failures along a path to {@code FAILS} are a cut. Take the cheapest such path that holds no cut found before.
 * It is minimal, because a cut inside it would hold none either and cost less; and every other minimal cut holds none,
 * so costs no less. This assumes only that costs are positive and that no repair fails a working system. The path is
 * found by A*, over pairs of a node and the found cuts that the path has matched so far, guided by each node's least
 * cost to {@code FAILS}.
 *
 * <p>Failure 2i is the input of level i being open, and 2i + 1 its being short.
 */
final class CutSearch {
    /** The cost of what cannot happen. Two of these add up without overflow. */
    static final long NEVER = Long.MAX_VALUE / 2;

    /** This many states take a few seconds and 300 MB. */
    private static final int MAX_STATES = 2_000_000;

    private static final int STATES_BETWEEN_CHECKS = 4096;
    private static final int END = -1;

    private final ReducedDiagram diagram;
    private final long[] costs;
    private final long[] least;

    /** The failures of the found cuts, from the top level down, each cut followed by {@link #END}. */
    private final List<Integer> found = new ArrayList<>();

    /** For each failure, where in {@link #found} the cuts that begin with it are. */
    private final Map<Integer, List<Integer>> beginning = new HashMap<>();

    private final PriorityQueue<Path> waiting = new PriorityQueue<>();
    private boolean foundEmpty;

    /**
     * The start of a path.
     *
     * @param state its last node, then for each cut that it may yet hold, the place of its next failure
     * @param failure what its last edge added, or {@link #END}
     */
    private record Path(
            IntKey state,
            long cost,
            long bound,
            int failure,
            @Nullable Path before) implements Comparable<Path> {
        /** Among equals the deeper goes first, so that ties are not explored side by side. */
        @Override
        public int compareTo(Path other) {
            return bound != other.bound
                    ? Long.compare(bound, other.bound)
                    : Integer.compare(state.values()[0], other.state.values()[0]);
        }
    }

    /** Takes the cost of each failure. An input whose being open costs nothing is always open, and is in no cut. */
    CutSearch(ReducedDiagram diagram, long[] costs) {
        this.diagram = diagram;
        this.costs = costs;
        least = new long[diagram.size()];
        least[ReducedDiagram.WORKS] = NEVER;
        for (int node = ReducedDiagram.FIRST; node < least.length; node++) {
            int open = 2 * diagram.level[node];
            long failing =
                    Math.min(costs[open] + least[diagram.open[node]], costs[open + 1] + least[diagram.shorted[node]]);
            least[node] = Math.min(least[diagram.working[node]], failing);
        }
    }

    /** Returns the failures of the next cut, or null if no other costs less than the limit. */
    int @Nullable [] next(long limit) {
        Set<IntKey> reached = new HashSet<>();
        waiting.clear();
        waiting.add(new Path(new IntKey(diagram.root), 0, least[diagram.root], END, null));
        while (!foundEmpty && !waiting.isEmpty() && waiting.element().bound() < limit) {
            Path path = waiting.remove();
            int node = path.state().values()[0];
            if (node == ReducedDiagram.FAILS) {
                return accept(path);
            }
            if (!reached.add(path.state())) {
                continue;
            }
            if (reached.size() % STATES_BETWEEN_CHECKS == 0) {
                Deadline.check();
            }
            if (reached.size() + waiting.size() > MAX_STATES) {
                throw new SizeLimitException(
                        "the likeliest minimal cuts are out of reach: the search would pass its cap of " + MAX_STATES
                                + " states");
            }
            int open = 2 * diagram.level[node];
            if (costs[open] == 0) {
                extend(path, END, diagram.open[node]);
            } else {
                extend(path, END, diagram.working[node]);
                extend(path, open, diagram.open[node]);
                extend(path, open + 1, diagram.shorted[node]);
            }
        }
        return null;
    }

    private void extend(Path path, int failure, int child) {
        long cost = path.cost() + (failure == END ? 0 : costs[failure]);
        if (cost >= NEVER || least[child] >= NEVER) {
            return;
        }
        int[] before = path.state().values();
        List<Integer> begun = beginning.getOrDefault(failure, List.of());
        int[] state = Arrays.copyOf(before, before.length + begun.size());
        for (int i = 0; i < begun.size(); i++) {
            state[before.length + i] = begun.get(i);
        }
        int kept = 1;
        for (int i = 1; i < state.length; i++) {
            int place = found.get(state[i]) == failure ? state[i] + 1 : state[i];
            if (found.get(place) == END) {
                return;
            }
            // The inputs that an edge skips are working, which rules out the cuts that need them.
            if (found.get(place) / 2 >= diagram.level[child]) {
                state[kept++] = place;
            }
        }
        state[0] = child;
        waiting.add(new Path(new IntKey(Arrays.copyOf(state, kept)), cost, cost + least[child], failure, path));
    }

    private int[] accept(Path end) {
        List<Integer> failures = new ArrayList<>();
        for (Path path = end; path != null; path = path.before()) {
            if (path.failure() != END) {
                failures.add(path.failure());
            }
        }
        foundEmpty = failures.isEmpty();
        int[] cut = new int[failures.size()];
        for (int i = 0; i < cut.length; i++) {
            cut[i] = failures.get(cut.length - 1 - i);
            if (i == 0) {
                beginning.computeIfAbsent(cut[0], first -> new ArrayList<>()).add(found.size());
            }
            found.add(cut[i]);
        }
        found.add(END);
        return cut;
    }
}
