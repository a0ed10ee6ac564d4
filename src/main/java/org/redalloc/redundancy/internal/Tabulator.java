package org.redalloc.redundancy.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.IntKey;
import org.redalloc.redundancy.Redundancy;

/**
 * Evaluates many groups of one subsystem and one kind of redundancy, remembers them, and bounds whole boxes of them.
 * Not safe for use by several threads.
 *
 * <p>Standby without shocks or repair is bounded here, for any lifetimes. All groups of a box have the same head of the
 * queue, up to its first open type, and behave alike until that head has run out. So each fails at least as often as
 * the head does, less the chance that the head would run out with a perfect switch.
 */
public final class Tabulator {
    /** The absolute error of a bound on a chance that is near 1. */
    private static final double LOST_DIGITS = 1e-14;

    private final SubsystemModel model;
    private final Redundancy redundancy;
    private final Map<IntKey, Outcome[]> known = new HashMap<>();
    /** Set where boxes are bounded by their heads. */
    private final @Nullable Tabulator perfectlySwitched;

    Tabulator(SubsystemModel model, Redundancy redundancy) {
        this.model = model;
        this.redundancy = redundancy;
        GroupSpec spec = model.spec();
        perfectlySwitched = model.hasCeiling(redundancy)
                        && spec.cause().isNone()
                        && !spec.hasRepair()
                        && spec.regime() != Regime.LONG_RUN
                ? model.with(GroupSpec::withPerfectSwitch).tabulator(redundancy)
                : null;
    }

    /** Evaluates groups together, which can be far quicker than one by one. */
    public void prepare(List<int[]> groups) {
        Set<IntKey> wanted = new LinkedHashSet<>();
        for (int[] counts : groups) {
            IntKey key = new IntKey(counts);
            if (model.hasSpare(counts) && !known.containsKey(key)) {
                wanted.add(key);
            }
        }
        List<int[]> fresh = new ArrayList<>();
        for (IntKey key : wanted) {
            fresh.add(key.values());
        }
        List<Outcome[]> outcomes =
                model.law(redundancy).outcomes(fresh, model.spec().missionTime());
        int next = 0;
        for (IntKey key : wanted) {
            known.put(key, outcomes.get(next++));
        }
    }

    /** Returns about how many nanoseconds a group takes among the many that are prepared together. */
    public double effort(int[] counts) {
        return model.hasSpare(counts) ? model.law(redundancy).sharedEffort(counts) : model.effort(redundancy, counts);
    }

    /** Returns a group's outcomes. The counts must not change afterwards. */
    public Outcome[] outcomes(int[] counts) {
        IntKey key = new IntKey(counts);
        Outcome[] outcomes = known.get(key);
        if (outcomes == null) {
            outcomes = model.outcomes(redundancy, counts);
            known.put(key, outcomes);
        }
        return outcomes;
    }

    /** Returns for each box, in each scenario, an outcome that none of its groups improves on. */
    public List<Outcome[]> outlooks(List<Box> boxes) {
        if (perfectlySwitched != null) {
            List<int[]> heads = boxes.stream()
                    .filter(box -> !box.isSingle())
                    .map(Tabulator::head)
                    .toList();
            prepare(heads);
            perfectlySwitched.prepare(heads);
        }
        List<Outcome[]> outlooks = new ArrayList<>(boxes.size());
        for (Box box : boxes) {
            Deadline.check();
            outlooks.add(outlook(box));
        }
        return outlooks;
    }

    private static int[] head(Box box) {
        return Arrays.copyOf(Arrays.copyOf(box.least, box.firstOpen() + 1), box.least.length);
    }

    private Outcome[] outlook(Box box) {
        Outcome[] best = new Outcome[model.scenarios()];
        Need need = model.spec().need();
        for (int scenario = 0; scenario < best.length; scenario++) {
            best[scenario] = need.mayBeMet(box, need.demands[scenario]) ? Outcome.PERFECT : Outcome.FAILED;
        }
        if (box.isSingle()) {
            return best;
        }
        Optional<ActiveUnits> tallies = model.tallies(redundancy);
        if (tallies.isPresent()) {
            // More units can mend an open group, and never a short one.
            double shorted =
                    tallies.get().outcome(tallies.get().tally(box.least), 0).shorted();
            return new Outcome[] {new Outcome(1 - shorted, 0, shorted)};
        }
        if (model.hasCeiling(redundancy)) {
            double[] least = model.law(redundancy).leastFailure(box);
            for (int scenario = 0; scenario < best.length; scenario++) {
                if (best[scenario].working() == 0) {
                    continue;
                }
                double open = least[scenario];
                if (perfectlySwitched != null) {
                    open = Math.max(
                            open,
                            outcomes(head(box))[scenario].open()
                                    - perfectlySwitched.outcomes(head(box))[scenario].open());
                }
                // Near certain failure the chance of working has lost its digits, so it is rounded up.
                best[scenario] = new Outcome(
                        Math.min(1, 1 - open + (open > 0.5 ? LOST_DIGITS : 0)), Math.min(open, 1 - LOST_DIGITS), 0);
            }
        }
        return best;
    }

    /**
     * Returns a box without the groups that never work, where it has one open type and they are simply its smallest; or
     * nothing if that leaves none.
     */
    public Optional<Box> working(Box box) {
        int type = box.firstOpen();
        if (type < 0 || IntStream.range(type + 1, box.least.length).anyMatch(box::isOpen)) {
            return Optional.of(box);
        }
        int more = model.spec().need().shortfall(box.least, type);
        return box.least[type] + more > box.most[type]
                ? Optional.empty()
                : Optional.of(
                        more == 0 ? box : new Box(Counts.changed(box.least, type, more), box.most, box.mostUnits));
    }

    /** Returns boxes that share out all groups of a box but its least, in the way that tightens their bounds soonest. */
    public List<Box> split(Box box) {
        return box.split(!model.spec().cause().isNone());
    }
}
