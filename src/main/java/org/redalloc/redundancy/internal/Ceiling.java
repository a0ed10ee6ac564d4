package org.redalloc.redundancy.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.redalloc.SizeLimitException;
import org.redalloc.redundancy.Redundancy;

/**
 * How good a subsystem can be with any number of units, money aside. The box with the lowest bound is split until a real
 * group comes close to that bound, or the effort allowed is spent. The bound is valid whenever it stops.
 */
public final class Ceiling {
    /** The search ends once the best group is within this fraction of the bound. */
    private static final double CLOSE = 1e-10;
    /** Or once it fails less often than this. */
    private static final double NEGLIGIBLE = 1e-20;
    /** Bounding a box and keeping it in order, on top of evaluating its least group. */
    private static final double EFFORT_PER_BOX = 5000;

    private final Outcome[] bound;
    private @Nullable Fill best;
    private double bestFailure = Double.POSITIVE_INFINITY;

    private static final class Open {
        final Redundancy kind;
        final Tabulator tabulator;
        final Box box;
        final Outcome[] outlook;
        final double failure;
        final int units;

        Open(Redundancy kind, Tabulator tabulator, Box box, Outcome[] outlook) {
            this.kind = kind;
            this.tabulator = tabulator;
            this.box = box;
            this.outlook = outlook;
            failure = failure(outlook);
            units = Counts.units(box.least);
        }
    }

    /** Searches the groups that some rules allow, for about some nanoseconds. */
    public Ceiling(SubsystemModel model, List<Redundancy> kinds, UnitRules rules, double effort) {
        bound = new Outcome[model.scenarios()];
        Arrays.fill(bound, new Outcome(0, 1, 1));
        PriorityQueue<Open> waiting = new PriorityQueue<>(
                Comparator.<Open>comparingDouble(open -> open.failure).thenComparingInt(open -> open.units));
        for (Redundancy kind : kinds) {
            add(waiting, kind, model.tabulator(kind), rules.boxes());
        }
        try {
            for (double spent = 0; !waiting.isEmpty() && spent < effort && !isClose(waiting.element()); ) {
                Open next = waiting.element();
                double work = model.effort(next.kind, next.box.least);
                if (best != null && work > effort) {
                    break;
                }
                if (next.units >= rules.minUnits) {
                    note(new Fill(next.kind, next.box.least), next.tabulator.outcomes(next.box.least));
                }
                List<Box> parts = next.tabulator.split(next.box);
                spent += (work + EFFORT_PER_BOX) * (1 + parts.size());
                List<Open> added = new ArrayList<>();
                add(added, next.kind, next.tabulator, parts);
                waiting.remove();
                waiting.addAll(added);
            }
        } catch (SizeLimitException outOfReach) {
            // The box that could not be split is still waiting, and its bound holds.
        }
        waiting.forEach(open -> relax(open.outlook));
    }

    private static void add(Collection<Open> into, Redundancy kind, Tabulator tabulator, List<Box> boxes) {
        List<Outcome[]> outlooks = tabulator.outlooks(boxes);
        for (int i = 0; i < boxes.size(); i++) {
            into.add(new Open(kind, tabulator, boxes.get(i), outlooks.get(i)));
        }
    }

    private boolean isClose(Open lowest) {
        return bestFailure < NEGLIGIBLE || lowest.failure >= bestFailure * (1 - CLOSE);
    }

    private static double failure(Outcome[] outcomes) {
        return Arrays.stream(outcomes).mapToDouble(Outcome::failed).sum();
    }

    private void note(Fill fill, Outcome[] outcomes) {
        relax(outcomes);
        if (failure(outcomes) < bestFailure * (1 - CLOSE)) {
            bestFailure = failure(outcomes);
            best = fill;
        }
    }

    private void relax(Outcome[] outcomes) {
        for (int scenario = 0; scenario < bound.length; scenario++) {
            double open = Math.min(bound[scenario].open(), outcomes[scenario].open());
            double shorted = Math.min(bound[scenario].shorted(), outcomes[scenario].shorted());
            bound[scenario] = new Outcome(Math.max(0, 1 - open - shorted), open, shorted);
        }
    }

    /** Returns, for each scenario, an outcome that no group improves on. */
    public Outcome[] bound() {
        return bound.clone();
    }

    /** Returns the best group that was met. */
    public Optional<Fill> best() {
        return Optional.ofNullable(best);
    }
}
