package org.redalloc.solver.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Parallel;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;

/**
 * Branch and cut on the {@link CutBound}: it offers the ranking every design that could get on its list and whose
 * unreliability is at most a given floor.
 *
 * <p>A region allows each layer some of its options. It is dropped if its bound is above the ranking's budget, loses the
 * options whose penalty takes it there, and is otherwise split between a layer's more and less reliable options. A bound
 * that equals the budget drops nothing, so ties are all seen and the result does not depend on the number of threads.
 * Each thread dives from the open region of least bound, and that least bound is proven at any moment.
 */
final class CutSearch {
    /** Regions explored depth first for each one taken from the queue: neighbours need few pivots. */
    private static final int DIVE = 40;

    /** Rounds of new inequalities: on the whole space, there at a time, and in any other region. */
    private static final int ROOT_ROUNDS = 300;

    private static final int SPELL = 15;
    private static final int ROUNDS = 1;

    /** The inequalities are made anew when the unreliability to beat has fallen to this share of theirs. */
    private static final double STALE = 0.97;

    /** Whether a link is there at all shapes the design, so such a split counts this many times its expected gain. */
    private static final double PRESENCE = 20;

    /** A blend this near to one side of a split is not worth splitting there. */
    private static final double NEARLY_WHOLE = 1e-4;

    private final SearchSpace space;
    private final Topology topology;
    private final Ranking ranking;
    private final int resource;
    private final double floor;
    private final PriorityQueue<Region> waiting = new PriorityQueue<>(Comparator.comparingDouble(Region::bound));

    /** The bounds of the regions that threads have taken. */
    private final List<Double> active = new ArrayList<>();

    private Catalogue catalogue;
    private boolean abandoned;

    /**
     * Some options, with a bound and the split that made them.
     *
     * @param branch twice the first option of the less reliable side, plus 1 on the more reliable side; or -1
     * @param moved the share of the blend that the split took away
     */
    private record Region(BitSet allowed, double bound, int branch, double moved) {}

    /** Takes the resource to bound, which must be the objective or have a limit. */
    CutSearch(SearchSpace space, Topology topology, Catalogue catalogue, Ranking ranking, int resource, double floor) {
        this.space = space;
        this.topology = topology;
        this.catalogue = catalogue;
        this.ranking = ranking;
        this.resource = resource;
        this.floor = floor;
    }

    private CutBound newBound() {
        return new CutBound(space, topology, catalogue, ranking.goal, resource, currentFloor());
    }

    private double currentFloor() {
        return Math.max(NetworkSearch.LEAST_FLOOR, Math.min(floor, ranking.maxUnreliability()));
    }

    /** Returns the most that a design may take. It is finite, so that an infinite bound is above it. */
    private double budget() {
        return Math.min(Double.MAX_VALUE, ranking.budget(resource));
    }

    /**
     * Bounds the whole space and drops the options that this rules out. Returns the share of the budget that the bound
     * leaves open, which is negative if no design is left.
     */
    double narrow(IntConsumer sideWork) {
        BitSet allowed = catalogue.all();
        CutBound bound = newBound();
        double least = Double.NEGATIVE_INFINITY;
        // In short spells, so that a large network has a bound to report, and better designs, before it is done.
        for (int rounds = 0; rounds < ROOT_ROUNDS; rounds += SPELL) {
            double before = least;
            least = bound.of(allowed, budget(), SPELL);
            if (!restrict(allowed, bound, least)) {
                return -1;
            }
            if (ranking.goal.minimizesUse) {
                ranking.raiseBound(least);
            }
            if (least <= before) {
                break;
            }
            sideWork.accept(0);
        }
        catalogue = catalogue.narrowed(allowed::get);
        return Math.max(0, Math.min(1, 1 - least / Math.max(1, budget())));
    }

    /** Drops the options whose penalty is too high, and returns whether each layer has any left. */
    private boolean restrict(BitSet allowed, CutBound bound, double least) {
        double budget = budget();
        for (int option = allowed.nextSetBit(0); option >= 0; option = allowed.nextSetBit(option + 1)) {
            if (least + bound.penalties[option] > budget) {
                allowed.clear(option);
            }
        }
        return least <= budget;
    }

    /** Searches to the end. Each thread calls the side work, with its number, between regions. */
    void run(IntConsumer sideWork) {
        waiting.add(new Region(catalogue.all(), 0, -1, 0));
        int threads = space.search.options().threads();
        Parallel.forEach(threads, threads, thread -> {
            try {
                Region taken = take();
                for (Diver diver = null; taken != null; taken = take()) {
                    diver = diver == null ? new Diver() : diver;
                    diver.dive(taken, () -> sideWork.accept(thread));
                }
            } finally {
                abandon();
            }
        });
    }

    private synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }

    private synchronized @Nullable Region take() {
        while (waiting.isEmpty() && !active.isEmpty() && !abandoned) {
            try {
                wait();
            } catch (InterruptedException e) {
                throw new IllegalStateException("interrupted while waiting for work", e);
            }
        }
        Region next = abandoned ? null : waiting.poll();
        if (next != null) {
            active.add(next.bound());
            if (ranking.goal.minimizesUse) {
                ranking.raiseBound(Collections.min(active));
            }
        }
        return next;
    }

    private synchronized void giveBack(Region taken, Deque<Region> rest) {
        waiting.addAll(rest);
        active.remove(Double.valueOf(taken.bound()));
        notifyAll();
    }

    /** Returns whether so many regions wait that each must now be finished depth first, which bounds memory. */
    private synchronized boolean isCrowded() {
        long bytes = waiting.size() * (100L + catalogue.options.length / 8);
        return bytes > Math.min(Runtime.getRuntime().maxMemory() / 4, 1L << 30);
    }

    /** One thread's share of the search. */
    private final class Diver {
        private final LinksInUse evaluator = new LinksInUse(space.diagram);

        /** For each branch, how much it has raised the bound for each share moved, in all, and how many times. */
        private final double[] gains = new double[2 * catalogue.options.length];

        private final int[] trials = new int[gains.length];
        private double allGains = 1;
        private long allTrials = 1;
        private CutBound bound = newBound();
        private int[] offered = {};

        void dive(Region start, Runnable sideWork) {
            Deque<Region> stack = new ArrayDeque<>(List.of(start));
            boolean deeper = true;
            for (int regions = 0; !stack.isEmpty() && (deeper || regions < DIVE || isCrowded()); regions++) {
                space.checkpoint();
                deeper = explore(stack.pop(), stack);
                sideWork.run();
            }
            giveBack(start, stack);
        }

        /** Returns whether the region was split, onto the stack. */
        private boolean explore(Region region, Deque<Region> stack) {
            double budget = budget();
            if (region.bound() > budget) {
                return false;
            }
            if (currentFloor() < STALE * bound.floor) {
                bound = newBound();
            }
            BitSet allowed = region.allowed();
            double least = bound.of(allowed, budget, region.branch() < 0 ? ROOT_ROUNDS : ROUNDS);
            learn(region, Math.min(least, budget));
            if (least > budget) {
                return false;
            }
            consider(bound.design());
            if (!restrict(allowed, bound, least)) {
                return false;
            }
            if (allowed.cardinality() == catalogue.layers) {
                consider(allowed.stream().toArray());
                return false;
            }
            split(allowed, Math.max(least, region.bound()), stack);
            return true;
        }

        private void learn(Region region, double least) {
            if (region.moved() > NEARLY_WHOLE && least < Double.POSITIVE_INFINITY) {
                double gain = Math.max(0, least - region.bound()) / region.moved();
                gains[region.branch()] += gain;
                trials[region.branch()]++;
                allGains += gain;
                allTrials++;
            }
        }

        private void consider(int[] design) {
            if (design.length > 0 && !Arrays.equals(design, offered)) {
                offered = design;
                double unreliability = evaluator.unreliability(catalogue.failures(design));
                if (ranking.admitsUnreliability(catalogue.use(design, 0), unreliability * (1 - LinksInUse.ROUNDING))) {
                    ranking.offer(catalogue.options(design));
                }
            }
        }

        private double expectedGain(int branch, double moved) {
            return moved * (gains[branch] + allGains / allTrials) / (trials[branch] + 1);
        }

        /** Splits where past splits suggest that both sides gain most or, if the blend is a design, at a link in use. */
        private void split(BitSet allowed, double least, Deque<Region> stack) {
            double best = Double.NEGATIVE_INFINITY;
            int bestLayer = 0;
            int bestOption = 0;
            double bestShare = 0;
            for (int layer = 0; layer < catalogue.layers; layer++) {
                int option = allowed.nextSetBit(catalogue.first[layer]);
                double share = bound.shares[option];
                for (option = allowed.nextSetBit(option + 1);
                        option >= 0 && option <= catalogue.last(layer);
                        option = allowed.nextSetBit(option + 1)) {
                    double score = share > NEARLY_WHOLE && share < 1 - NEARLY_WHOLE
                            ? expectedGain(2 * option, share)
                                    * expectedGain(2 * option + 1, 1 - share)
                                    * (catalogue.failure[option] == 1 ? PRESENCE : 1)
                            : share - 2;
                    if (score > best || best == Double.NEGATIVE_INFINITY) {
                        best = score;
                        bestLayer = layer;
                        bestOption = option;
                        bestShare = share;
                    }
                    share += bound.shares[option];
                }
            }
            BitSet weaker = (BitSet) allowed.clone();
            weaker.clear(catalogue.first[bestLayer], bestOption);
            allowed.clear(bestOption, catalogue.first[bestLayer + 1]);
            Region down = new Region(weaker, least, 2 * bestOption, bestShare);
            Region up = new Region(allowed, least, 2 * bestOption + 1, 1 - bestShare);
            stack.push(bestShare > 0.3 ? down : up);
            stack.push(bestShare > 0.3 ? up : down);
        }
    }
}
