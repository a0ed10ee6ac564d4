package org.redalloc.solver.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Box;
import org.redalloc.redundancy.internal.Counts;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.Tabulator;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;

/**
 * Lists the options of any subsystem by branch and bound over {@link Box}es of counts, cheapest box first. It assumes
 * only that adding units never lowers the use of a resource, so that the least group of a box takes least.
 *
 * <p>The model gives an outlook for each box: an outcome that none of its groups improves on. Listed groups that take no
 * more than the box's least then decide what becomes of it.
 *
 * <ul>
 *   <li>If {@code top} of them are as good as the outlook, nothing in the box can be part of the best designs.
 *   <li>If one comes within the depth of it, the box is left as a stand-in with that use and that outlook.
 *   <li>Otherwise its least group is listed and the rest is split, until the work allowed is spent. The boxes that
 *       remain then are left as stand-ins too.
 * </ul>
 */
final class BoxedOptions {
    /** The work allowed at first, in the nanoseconds of {@link SubsystemModel#effort}. */
    private static final double FIRST_EFFORT = 4e6;
    /** Where searching the tables is the costly part, it pays to list more before the first search. */
    private static final double EAGERNESS = 25;

    private static final double MOST_EFFORT = 3e10;
    /** With this few groups, bounding boxes would cost more than listing them all. */
    private static final int FEW_GROUPS = 130;

    private final SearchSpace space;
    private final Slot slot;
    private final Redundancy redundancy;
    private final Tabulator tabulator;
    private final double depth;
    private final int top;
    private final double[] weights;
    private final PriorityQueue<Open> waiting = new PriorityQueue<>(
            Comparator.<Open>comparingDouble(open -> open.burden).thenComparingInt(open -> open.number));
    /** The listed groups that were undominated when they came, with those of other kinds of redundancy. */
    private final List<Option> front;

    private final List<Option> options = new ArrayList<>();
    private double effortLeft;
    private int boxes;

    private static final class Open {
        final Box box;
        final double[] use;
        final double burden;
        final int number;

        Open(Box box, double[] use, double burden, int number) {
            this.box = box;
            this.use = use;
            this.burden = burden;
            this.number = number;
        }
    }

    private BoxedOptions(
            SearchSpace space, Slot slot, Redundancy redundancy, double depth, int top, List<Option> known) {
        this.space = space;
        this.slot = slot;
        this.redundancy = redundancy;
        this.depth = depth;
        this.top = top;
        tabulator = slot.tabulator(redundancy);
        front = new ArrayList<>(known);
        effortLeft = FIRST_EFFORT * slot.zeal() * (space.isSeries ? 1 : EAGERNESS);
        weights = new double[slot.budget.length];
        for (int r = 0; r < space.amounts.resources(); r++) {
            double sum = 0;
            for (int type = 0; type < slot.types; type++) {
                sum += slot.itemUse[type][r];
            }
            weights[r] = sum == 0 ? 0 : slot.types / sum;
        }
    }

    /** Takes real options of other kinds of redundancy, which may spare listing those that they beat. */
    static List<Option> list(
            SearchSpace space, Slot slot, Redundancy redundancy, double depth, int top, List<Option> known) {
        BoxedOptions listing = new BoxedOptions(space, slot, redundancy, depth, top, known);
        synchronized (listing.tabulator) {
            listing.list();
        }
        if (listing.options.stream().noneMatch(Option::isStandIn)) {
            slot.forget(redundancy);
        }
        return listing.options;
    }

    private void list() {
        double allowed = effortLeft;
        double mostEffort = slot.model.hardlySurvives().isPresent() ? MOST_EFFORT / 30 : MOST_EFFORT;
        slot.rules.boxes().forEach(this::add);
        double groups = 0;
        for (Open open : waiting) {
            groups += open.box.size();
        }
        while (!waiting.isEmpty()) {
            space.checkpoint();
            // Groups are quicker to evaluate together, and boxes easier to rule out one by one.
            List<Open> batch = new ArrayList<>();
            while (!waiting.isEmpty() && batch.size() <= 4 + boxes / 6) {
                batch.add(waiting.remove());
            }
            expand(groups <= FEW_GROUPS && effortLeft > 0 ? spend(batch) : sift(batch));
            if (boxes > OptionTables.MAX_OPTIONS || allowed - effortLeft > mostEffort) {
                throw OptionTables.tooMany(slot);
            }
        }
    }

    private void add(Box box) {
        double[] use = slot.use(redundancy, box.least);
        if (!slot.fits(use)) {
            return;
        }
        // The small term keeps types that take nothing from going on for ever ahead of the rest.
        double burden = Counts.units(box.least) / 64.0;
        double room = Double.POSITIVE_INFINITY;
        for (int r = 0; r < use.length; r++) {
            burden += weights[r] * use[r];
            double frugal = Double.POSITIVE_INFINITY;
            for (int type = 0; type < slot.types; type++) {
                frugal = box.isOpen(type) ? Math.min(frugal, slot.itemUse[type][r]) : frugal;
            }
            room = frugal > 0 && slot.budget[r] < Double.POSITIVE_INFINITY
                    ? Math.min(room, (slot.budget[r] - use[r]) / frugal)
                    : room;
        }
        waiting.add(new Open(box.withRoom(room), use, burden, boxes++));
    }

    private List<Open> spend(List<Open> batch) {
        for (Open open : batch) {
            effortLeft -= tabulator.effort(open.box.least);
        }
        return batch;
    }

    /** Drops boxes or leaves them as stand-ins, and returns those that must be expanded. */
    private List<Open> sift(List<Open> batch) {
        List<Box> bounded = new ArrayList<>();
        for (Open open : batch) {
            bounded.add(open.box);
        }
        List<Outcome[]> outlooks = tabulator.outlooks(bounded);
        List<Open> kept = new ArrayList<>();
        for (int i = 0; i < batch.size(); i++) {
            Open open = batch.get(i);
            if (isSettled(open, outlooks.get(i))) {
                continue;
            }
            if (effortLeft > 0 || front.isEmpty()) {
                effortLeft -= tabulator.effort(open.box.least);
                kept.add(open);
            } else {
                options.add(slot.standIn(front.get(front.size() - 1), open.use, outlooks.get(i), true));
            }
        }
        return kept;
    }

    private boolean isSettled(Open open, Outcome[] outlook) {
        Option near = null;
        int better = 0;
        for (int i = front.size() - 1; i >= 0; i--) {
            Option listed = front.get(i);
            if (isNear(listed, outlook) && takesNoMore(listed, open.use)) {
                if (isNoWorse(listed, outlook) && ++better == top) {
                    return true;
                }
                // Runners-up are real groups, which a stand-in that only ties with its like could never give way to.
                near = near == null && !isNoWorse(listed, outlook) ? listed : near;
            }
        }
        if (near != null && better == 0) {
            options.add(slot.standIn(near, open.use, outlook, false));
        }
        return near != null && better == 0;
    }

    private static boolean takesNoMore(Option listed, double[] use) {
        for (int r = 0; r < use.length; r++) {
            if (listed.use[r] > use[r]) {
                return false;
            }
        }
        return true;
    }

    private boolean isNear(Option listed, Outcome[] outlook) {
        for (int scenario = outlook.length - 1; scenario >= 0; scenario--) {
            Outcome own = listed.outcomes[scenario];
            if (own.open() - outlook[scenario].open() > depth || own.shorted() > outlook[scenario].shorted()) {
                return false;
            }
        }
        return true;
    }

    private static boolean isNoWorse(Option listed, Outcome[] outcomes) {
        for (int scenario = outcomes.length - 1; scenario >= 0; scenario--) {
            if (!listed.outcomes[scenario].isNoWorseThan(outcomes[scenario])) {
                return false;
            }
        }
        return true;
    }

    private void expand(List<Open> batch) {
        List<int[]> groups = new ArrayList<>();
        for (Open open : batch) {
            if (slot.rules.allows(open.box.least)) {
                groups.add(open.box.least);
            }
        }
        tabulator.prepare(groups);
        for (Open open : batch) {
            if (slot.rules.allows(open.box.least)) {
                list(slot.option(redundancy, open.box.least, open.use, tabulator.outcomes(open.box.least)));
            }
            // Any listed group is as good as one that never works.
            boolean outdone = !slot.model.suffices(open.box.least)
                    && front.stream()
                                    .filter(listed -> takesNoMore(listed, open.use))
                                    .limit(top)
                                    .count()
                            == top;
            for (Box part : tabulator.split(open.box)) {
                if (outdone) {
                    tabulator.working(part).ifPresent(this::add);
                } else {
                    add(part);
                }
            }
        }
    }

    private void list(Option option) {
        int better = 0;
        for (int i = front.size() - 1; i >= 0; i--) {
            if (isNoWorse(front.get(i), option.outcomes) && takesNoMore(front.get(i), option.use) && ++better == top) {
                // An exact tie is left to the table, whose choice does not depend on the order of listing.
                if (Arrays.equals(front.get(i).use, option.use)) {
                    options.add(option);
                }
                return;
            }
        }
        front.add(option);
        options.add(option);
    }
}
