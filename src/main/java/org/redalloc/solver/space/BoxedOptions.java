package org.redalloc.solver.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Box;
import org.redalloc.redundancy.internal.BoxEvaluator;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.SubsystemModel;

/**
 * Lists the options of any subsystem by best-first branch and bound over {@link Box}es of counts. It assumes only that
 * adding units never lowers the use of a resource, so that the least group of a box takes least.
 *
 * <p>The model bounds each box by an outcome that none of its groups improves on. A box is dropped once {@code top} listed
 * groups take no more than its least and are as good as its bound. Until then, or until it is split, a stand-in with that
 * use and that bound takes its place in the table. So the table is a relaxation whenever the search stops, and the caller
 * may choose freely which boxes to open next. A group that is too large to evaluate stays a stand-in.
 */
public final class BoxedOptions {
    private static final int MOST_BOXES = 400_000;

    /** All efforts are in the nanoseconds of {@link SubsystemModel#effort}. */
    private static final double MOST_EFFORT = 3e10;

    private static final double EFFORT_PER_BOX = 1000;

    /** The work allowed for finding a first group that works. */
    private static final double FIRST_EFFORT = 1e6;

    /** A box is compared with this many of the latest groups. Missing an earlier one costs time, but no design. */
    private static final int COMPARED = 256;

    private final GroupSlot slot;
    private final int top;
    private final double[] weights;
    private final Set<Group> listed = new HashSet<>();

    /** The listed groups that were undominated when they came, or tied. */
    private final List<SlotOption> front = new ArrayList<>();

    private List<OpenBox> open = new ArrayList<>();

    private int boxes;
    private double spent;

    /** Ranks a group, or a box by its least use and its bound. Lower comes first, and infinity is not wanted. */
    public interface Priority {
        double of(double[] use, Outcome[] outcomes);
    }

    private static final class OpenBox implements Comparable<OpenBox> {
        final Box box;

        final double[] use;
        final double burden;
        final int number;

        /** Its parent's bound, until it has its own. */
        Outcome[] bound;

        boolean isBounded;

        /** The group to evaluate when it is opened, if any. */
        @Nullable
        Box sample;

        @Nullable
        SizeLimitException refusal;

        double priority;

        OpenBox(Box box, double[] use, double burden, int number, Outcome[] bound) {
            this.box = box;

            this.use = use;
            this.burden = burden;
            this.number = number;
            this.bound = bound;
        }

        @Override
        public int compareTo(OpenBox other) {
            int order = Double.compare(priority, other.priority);
            order = order != 0 ? order : Double.compare(burden, other.burden);
            return order != 0 ? order : Integer.compare(number, other.number);
        }
    }

    BoxedOptions(GroupSlot slot, int top) {
        this.slot = slot;
        this.top = top;
        weights = new double[slot.budget.length];
        for (int r = 0; r < weights.length; r++) {
            double sum = 0;
            for (int type = 0; type < slot.types; type++) {
                sum += slot.leastStep[type][r];
            }
            weights[r] = sum == 0 ? 0 : slot.types / sum;
        }
        Outcome[] perfect = new Outcome[slot.model.scenarios()];
        Arrays.fill(perfect, Outcome.PERFECT);
        for (Redundancy kind : slot.boxedKinds()) {
            slot.rules.boxes(slot.model, kind).forEach(box -> add(box, perfect, open));
        }
    }

    /** Returns a use in typical units. */
    private double burden(double[] use, Outcome[] ignored) {
        return Amounts.burden(weights, use);
    }

    private void add(Box box, Outcome[] bound, List<OpenBox> into) {
        Group least = box.leastGroup();
        double[] use = slot.use(least);
        if (!slot.fits(use)) {
            return;
        }
        Box affordable = box;
        for (int r = 0; r < use.length && !box.isSingle(); r++) {
            int column = r;
            affordable = slot.budget[r] == Double.POSITIVE_INFINITY
                    ? affordable
                    : affordable.within(slot.budget[r] - use[r], type -> slot.leastStep[type][column]);
        }
        for (int r = 0; r < use.length && !affordable.isEmpty(); r++) {
            int column = r;
            use[r] += affordable.leastAdded(type -> slot.leastStep[type][column]);
        }
        if (affordable.isEmpty()
                || !slot.fits(use)
                || (affordable.isSingle() && (!slot.offers(least) || listed.contains(least)))) {
            return;
        }
        // The small term keeps types that take nothing from going on for ever ahead of the rest.
        OpenBox added = new OpenBox(affordable, use, burden(use, bound) + least.units() / 64.0, boxes++, bound);
        if (affordable.isSingle() && !slot.model.isEverMet(least)) {
            list(slot.option(least));
        } else {
            into.add(added);
        }
    }

    /** Takes a real option, which may spare listing those that it beats. */
    public synchronized void list(SlotOption option) {
        if (listed.add(option.group) && !isDominated(option.use, option.outcomes)) {
            front.add(option);
        }
    }

    /** An exact tie in use is left to the table, whose choice does not depend on the order of listing. */
    private boolean isDominated(double[] use, Outcome[] outcomes) {
        int better = 0;
        for (int i = front.size() - 1; i >= Math.max(0, front.size() - COMPARED - top); i--) {
            SlotOption other = front.get(i);
            if (takesNoMore(other, use)
                    && isNoWorse(other, outcomes)
                    && !Arrays.equals(other.use, use)
                    && ++better == top) {
                return true;
            }
        }
        return false;
    }

    private boolean isSettled(OpenBox box) {
        return !slot.fits(box.use) || isDominated(box.use, box.bound);
    }

    private static boolean takesNoMore(SlotOption option, double[] use) {
        for (int r = 0; r < use.length; r++) {
            if (option.use[r] > use[r]) {
                return false;
            }
        }
        return true;
    }

    private static boolean isNoWorse(SlotOption option, Outcome[] outcomes) {
        for (int scenario = outcomes.length - 1; scenario >= 0; scenario--) {
            if (!option.outcomes[scenario].isNoWorseThan(outcomes[scenario])) {
                return false;
            }
        }
        return true;
    }

    /** Returns the likeliest to work of the latest groups that take no more than some use, or else the first listed. */
    private SlotOption bestWithin(double[] use) {
        SlotOption best = null;
        for (int i = front.size() - 1; i >= Math.max(0, front.size() - COMPARED); i--) {
            SlotOption other = front.get(i);
            best = (best == null || other.hazard < best.hazard) && takesNoMore(other, use) ? other : best;
        }
        return best == null ? front.get(0) : best;
    }

    /** Returns the real options so far, some of which may be dominated. */
    public synchronized List<SlotOption> real() {
        if (front.isEmpty()) {
            explore(
                    (use, outcomes) -> outcomes[outcomes.length - 1].working() > 0
                            ? burden(use, outcomes)
                            : Double.POSITIVE_INFINITY,
                    0,
                    0,
                    FIRST_EFFORT);
        }
        while (front.isEmpty() && !open.isEmpty()) {
            if (!explore(this::burden, 0, 0, FIRST_EFFORT)) {
                throw Objects.requireNonNull(open.get(0).refusal);
            }
        }
        List<SlotOption> real = new ArrayList<>(front);
        real.removeIf(option -> !slot.fits(option.use));
        return real;
    }

    /** Returns the real options, and a stand-in for each box that is still open. */
    public synchronized List<SlotOption> options() {
        List<SlotOption> options = real();
        open.removeIf(this::isSettled);
        for (OpenBox box : open) {
            options.add(slot.standIn(bestWithin(box.use), box.use, box.bound, true));
        }
        return options;
    }

    /** Throws the reason, if a stand-in is for a group that is too large to evaluate. */
    public synchronized void requireOpenable(SlotOption standIn) {
        for (OpenBox box : open) {
            if (box.refusal != null && Arrays.equals(box.use, standIn.use)) {
                throw box.refusal;
            }
        }
    }

    /** Returns the effort spent so far. */
    public synchronized double spent() {
        return spent;
    }

    /** Opens the cheapest boxes that could gain more than some probability of working, and returns whether there were any. */
    public synchronized boolean exploreCheapest(double depth, double effort) {
        real();
        return explore(
                (use, bound) -> {
                    Outcome[] known = bestWithin(use).outcomes;
                    return takesNoMore(bestWithin(use), use)
                                    && IntStream.range(0, bound.length)
                                            .allMatch(s -> known[s].failed() - bound[s].failed() <= depth)
                            ? Double.POSITIVE_INFINITY
                            : burden(use, bound);
                },
                Double.POSITIVE_INFINITY,
                0,
                effort);
    }

    /**
     * Opens boxes in order of a priority, and returns whether it opened any. It stops when the effort is spent, or when
     * the next box is both above a least priority and more than a margin behind the best listed groups.
     *
     * @throws SizeLimitException if all the work allowed for a subsystem is spent
     */
    public synchronized boolean explore(Priority priority, double atLeast, double margin, double effort) {
        PriorityQueue<OpenBox> waiting = new PriorityQueue<>();
        PriorityQueue<Double> best = new PriorityQueue<>(Comparator.reverseOrder());
        List<OpenBox> fresh = open;
        open = new ArrayList<>();
        double before = spent;
        for (int ranked = 0; ; ) {
            Deadline.check();
            for (OpenBox box : fresh) {
                box.priority = box.refusal != null ? Double.POSITIVE_INFINITY : priority.of(box.use, box.bound);
                (box.priority < Double.POSITIVE_INFINITY ? waiting : open).add(box);
            }
            for (; ranked < front.size() && atLeast < Double.POSITIVE_INFINITY; ranked++) {
                best.add(priority.of(front.get(ranked).use, front.get(ranked).outcomes));
                if (best.size() > top) {
                    best.remove();
                }
            }
            double last = Math.max(atLeast, best.size() < top ? Double.POSITIVE_INFINITY : best.element() + margin);
            if (waiting.isEmpty() || waiting.element().priority > last || spent - before > effort) {
                break;
            }
            fresh = process(batch(waiting, last, before + effort));
        }
        open.addAll(waiting);
        return spent > before;
    }

    /** Groups are quicker to evaluate together, and boxes easier to rule out one by one. */
    private Map<BoxEvaluator, List<OpenBox>> batch(PriorityQueue<OpenBox> waiting, double last, double until) {
        if (boxes > MOST_BOXES + slot.types
                || spent
                        > MOST_EFFORT
                                / (spent > MOST_EFFORT / 30
                                                && slot.model.hardlySurvives().isPresent()
                                        ? 30
                                        : 1)) {
            throw slot.tooManyOptions();
        }
        Map<BoxEvaluator, List<OpenBox>> batch = new LinkedHashMap<>();
        double before = spent;
        for (int size = 0;
                size <= boxes / 16 && spent <= until && !waiting.isEmpty() && waiting.element().priority <= last;
                size++) {
            OpenBox next = waiting.remove();
            spent += EFFORT_PER_BOX;
            if (!isSettled(next)) {
                BoxEvaluator evaluator = next.box.evaluator;
                next.sample = next.isBounded ? sample(next.box) : null;
                spent += !next.isBounded
                        ? evaluator.boundingEffort(next.box, spent)
                        : next.sample == null ? 0 : evaluator.effort(next.sample);
                batch.computeIfAbsent(evaluator, absent -> new ArrayList<>()).add(next);
            }
        }
        slot.spend(spent - before);
        return batch;
    }

    /** A long range of counts has one group evaluated on the way, if that is quick, which finds large designs early. */
    private @Nullable Box sample(Box box) {
        if (!box.isSingle() && !box.isLong()) {
            return null;
        }
        Box sample = box.sample();
        Group group = sample.leastGroup();
        boolean affordable = box.isSingle() || box.evaluator.effort(sample) < FIRST_EFFORT + spent / 4;
        return affordable && !listed.contains(group) && slot.offers(group) ? sample : null;
    }

    /** Bounds the boxes that have no bound of their own, opens the others, and returns what is left of them. */
    private List<OpenBox> process(Map<BoxEvaluator, List<OpenBox>> batch) {
        List<OpenBox> left = new ArrayList<>();
        batch.forEach((evaluator, all) -> {
            List<OpenBox> unbounded = new ArrayList<>();
            Map<Box, OpenBox> samples = new LinkedHashMap<>();
            for (OpenBox box : all) {
                if (!box.isBounded) {
                    unbounded.add(box);
                } else if (box.sample != null) {
                    samples.put(box.sample, box);
                }
            }
            evaluate(evaluator, List.copyOf(samples.keySet()), samples);
            for (OpenBox box : all) {
                if (box.refusal != null) {
                    left.add(box);
                } else if (box.isBounded && !box.box.isSingle()) {
                    box.box.split().forEach(part -> add(part, box.bound, left));
                }
            }
            Iterator<Outcome[]> bounds =
                    evaluator.bounds(boxesOf(unbounded), spent).iterator();
            for (OpenBox box : unbounded) {
                box.bound = Outcome.worse(box.bound, bounds.next());
                box.isBounded = true;
                left.add(box);
            }
        });
        return left;
    }

    private static List<Box> boxesOf(List<OpenBox> some) {
        List<Box> boxes = new ArrayList<>(some.size());
        for (OpenBox each : some) {
            boxes.add(each.box);
        }
        return boxes;
    }

    private void evaluate(BoxEvaluator evaluator, List<Box> samples, Map<Box, OpenBox> owners) {
        List<Box> unknown = new ArrayList<>();
        for (Box sample : samples) {
            slot.known(sample.leastGroup()).ifPresentOrElse(this::list, () -> unknown.add(sample));
        }
        try {
            Iterator<Outcome[]> outcomes = evaluator.outcomes(unknown).iterator();
            unknown.forEach(sample -> list(slot.remember(sample.leastGroup(), outcomes.next())));
        } catch (SizeLimitException tooLarge) {
            if (unknown.size() > 1) {
                unknown.forEach(sample -> evaluate(evaluator, List.of(sample), owners));
            } else {
                OpenBox owner = Objects.requireNonNull(owners.get(unknown.get(0)));
                owner.refusal = owner.box.isSingle() ? tooLarge : null;
            }
        }
    }
}
