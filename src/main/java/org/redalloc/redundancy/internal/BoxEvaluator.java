package org.redalloc.redundancy.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.IntKey;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.Redundancy;

/**
 * Evaluates many groups of one subsystem and one kind of redundancy, and bounds whole boxes of them. It serves all the
 * subsystem's types, or one type of a wide catalogue. Not safe for use by several threads.
 *
 * <p>Standby without shocks or repair is bounded here, for any lifetimes. All groups of a box have the same head of the
 * queue, up to its first open type, and behave alike until that head has run out. So each fails at least as often as
 * the head does, less the probability that the head would run out with a perfect switch.
 */
public final class BoxEvaluator {
    /** About the nanoseconds that the closed-form bounds on a box take. */
    private static final double LEAST_EFFORT = 3000;

    /** A group that takes longer than this to evaluate is worth bounding first. */
    private static final double WORTH_A_BOUND = 2 * LEAST_EFFORT;

    /** A bound may take an eighth of the work of evaluating a box's groups, of which no more than this many count. */
    private static final double MOST_GROUPS = 30;

    /** Where groups are quick, as many of them count as take this long. */
    private static final double QUICK_GROUPS_EFFORT = 4e6;

    /** Nor may it take more than the work so far divided by this. */
    private static final double PATIENCE = 100;

    private final SubsystemModel model;
    private final Redundancy redundancy;
    private final int firstType;
    private final Map<IntKey, Outcome[]> heads = new HashMap<>();

    /** Set where boxes are bounded by their heads. */
    private final @Nullable BoxEvaluator perfectlySwitched;

    /** Takes a model of the subsystem's types from some first one on. */
    BoxEvaluator(SubsystemModel model, Redundancy redundancy, int firstType) {
        this.model = model;
        this.redundancy = redundancy;
        this.firstType = firstType;
        GroupSpec spec = model.spec();
        perfectlySwitched = redundancy != Redundancy.ACTIVE
                        && model.hasCeiling(redundancy)
                        && spec.cause().isNone()
                        && !spec.hasRepair()
                        && spec.regime() != Regime.LONG_RUN
                ? model.with(GroupSpec::withPerfectSwitch).evaluator(redundancy)
                : null;
    }

    /** Returns the subsystem's number for one of this evaluator's types. */
    int type(int own) {
        return firstType + own;
    }

    Group group(int[] counts) {
        return firstType == 0
                ? Group.of(redundancy, counts)
                : Group.of(redundancy).plus(firstType, counts[0]);
    }

    /** Returns whether more units would mean more repairs at once after a shock. */
    boolean recoversFasterWithMoreThan(int units) {
        return hasShocks() && model.spec().hasRepair() && model.spec().crews() > Math.max(2, units);
    }

    boolean hasShocks() {
        return !model.spec().cause().isNone();
    }

    /** Returns the outcomes of each box's least group. Evaluating groups together can be far quicker than one by one. */
    public List<Outcome[]> outcomes(List<Box> boxes) {
        List<int[]> groups = new ArrayList<>(boxes.size());
        for (Box box : boxes) {
            groups.add(box.least);
        }
        return evaluate(groups);
    }

    private boolean isShared(int[] counts) {
        return !model.isWide() && model.spec().need().leavesSpare(counts);
    }

    private List<Outcome[]> evaluate(List<int[]> groups) {
        List<int[]> shared = new ArrayList<>(groups);
        shared.removeIf(counts -> !isShared(counts));
        Iterator<Outcome[]> together = model.law(redundancy)
                .outcomes(shared, model.spec().missionTime())
                .iterator();
        List<Outcome[]> outcomes = new ArrayList<>(groups.size());
        for (int[] counts : groups) {
            outcomes.add(isShared(counts) ? together.next() : model.outcomes(Group.of(redundancy, counts)));
        }
        return outcomes;
    }

    double effort(int[] counts) {
        return isShared(counts)
                ? model.law(redundancy).sharedEffort(counts)
                : model.effort(Group.of(redundancy, counts));
    }

    /** Returns about how many nanoseconds a box's least group takes among the many that are evaluated together. */
    public double effort(Box box) {
        return effort(box.least);
    }

    /**
     * Returns about how many nanoseconds a box's bound is worth. It grows with the work that has gone into the subsystem, and
     * stays well below that of evaluating the box's groups.
     */
    public double boundingEffort(Box box, double spent) {
        // A tight box is also bounded by its greatest group, or by one with as many units of one type.
        return LEAST_EFFORT
                + allowance(box, spent)
                + (box.isTight() ? effort(box.most) / Math.pow(group(box.most).types.length, 2) : 0);
    }

    private double allowance(Box box, double spent) {
        if (!isWorthABound(box)) {
            return 0;
        }
        double groups = Math.min(box.size() * effort(box), Math.max(MOST_GROUPS * effort(box), QUICK_GROUPS_EFFORT));
        return Math.min(groups / 8, spent / PATIENCE);
    }

    private boolean isWorthABound(Box box) {
        return box.isSingle()
                ? effort(box) > WORTH_A_BOUND
                        && (model.spec().regime() == Regime.LONG_RUN || box.leastGroup().types.length > 1)
                : box.isTight() || model.hasCeiling(redundancy);
    }

    /** Returns for each box, in each scenario, an outcome that none of its groups improves on, given the work spent so far. */
    public List<Outcome[]> bounds(List<Box> boxes, double spent) {
        if (perfectlySwitched != null) {
            remember(boxes);
            perfectlySwitched.remember(boxes);
        }
        List<Outcome[]> bounds = new ArrayList<>(boxes.size());
        for (Box box : boxes) {
            Deadline.check();
            bounds.add(bound(box, allowance(box, spent)));
        }
        return bounds;
    }

    private void remember(List<Box> boxes) {
        Set<IntKey> wanted = new LinkedHashSet<>();
        for (Box box : boxes) {
            if (!box.isSingle() && !heads.containsKey(head(box))) {
                wanted.add(head(box));
            }
        }
        try {
            Iterator<Outcome[]> found =
                    evaluate(wanted.stream().map(IntKey::values).toList()).iterator();
            wanted.forEach(head -> heads.put(head, found.next()));
        } catch (SizeLimitException outOfReach) {
            // The boxes go without this bound.
        }
    }

    private static IntKey head(Box box) {
        return new IntKey(Arrays.copyOf(Arrays.copyOf(box.least, box.firstOpen() + 1), box.least.length));
    }

    private Outcome[] bound(Box box, double effort) {
        Requirement need = model.spec().need();
        Optional<KOutOfNRecursion> tallies = model.tallies(redundancy);
        if (tallies.isPresent() && need.mayBeMet(box, need.highest())) {
            // More units can mend an open group, and never a short one.
            double shorted = model.outcomes(Group.of(redundancy, box.least))[0].shorted();
            return new Outcome[] {new Outcome(1 - shorted, 0, shorted)};
        }

        Outcome[] best = new Outcome[need.scenarios()];
        for (int scenario = 0; scenario < best.length; scenario++) {
            long demand = need.demands[scenario];
            best[scenario] = !need.mayBeMet(box, demand)
                    ? Outcome.FAILED
                    : demand == 0 || !isWorthABound(box)
                            ? Outcome.PERFECT
                            : Outcome.of(GroupModel.worse(byLaw(box, scenario, effort), byHead(box, scenario)));
        }
        return best;
    }

    private Probability byLaw(Box box, int scenario, double effort) {
        try {
            return model.law(redundancy).bound(box, scenario, effort);
        } catch (SizeLimitException outOfReach) {
            return Probability.CERTAIN;
        }
    }

    private Probability byHead(Box box, int scenario) {
        if (perfectlySwitched == null || box.isSingle()) {
            return Probability.CERTAIN;
        }
        Outcome[] real = heads.get(head(box));
        Outcome[] ideal = perfectlySwitched.heads.get(head(box));
        return real == null || ideal == null
                ? Probability.CERTAIN
                : new Probability(
                        real[scenario].working() + ideal[scenario].open(),
                        Math.max(0, real[scenario].open() - ideal[scenario].open()));
    }
}
