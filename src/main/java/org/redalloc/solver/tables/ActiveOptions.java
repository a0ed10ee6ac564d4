package org.redalloc.solver.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.redalloc.internal.Require;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.ActiveUnits;
import org.redalloc.redundancy.internal.Counts;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;

/**
 * Lists the options of an active subsystem type by type, dropping dominated partial groups on the way. That is sound
 * because partial groups are compared on their whole {@linkplain ActiveUnits#risks risk profile}, and on their number
 * of units where a rule counts them. It assumes what {@link SubsystemModel#tallies} promises: independent units, each
 * with a use of its own. A group that runs out of units no more often than the depth gets a stand-in for all its extensions,
 * which never runs out and takes the least that one more unit can.
 *
 * <p>A large series spends most of its time here, so the groups are rows of one array. A row starts with what it is
 * sorted by: its odds of failure, its use of each resource, and its counts, negated so that earlier types come first.
 */
final class ActiveOptions {
    private static final int MAX_ENTRIES = 30_000_000;
    private static final int ODDS = 0;
    private static final int USE = 1;

    private final Slot slot;
    private final ActiveUnits active;
    private final double depth;
    private final int top;
    private final int resources;
    private final int minUnits;
    private final int countsAt;
    private final int unitsAt;

    /** Where a row says how many units were added after it could no longer run out. Only runners-up have any. */
    private final int surplusAt;

    private final int tallyAt;
    private final int stride;
    private double[] rows;
    private int size;

    private ActiveOptions(Slot slot, ActiveUnits active, double depth, int top) {
        this.slot = slot;
        this.depth = depth;
        this.top = top;
        this.active = active;
        resources = slot.budget.length;
        minUnits = slot.subsystem.minUnits();
        countsAt = USE + resources;
        unitsAt = countsAt + slot.types;
        surplusAt = unitsAt + 1;
        tallyAt = surplusAt + 1;
        double[] tally = active.tally(slot.rules.mins);
        stride = tallyAt + tally.length;
        rows = new double[32 * stride];
        double[] use = slot.use(Redundancy.ACTIVE, slot.rules.mins);
        System.arraycopy(use, 0, rows, USE, resources);
        for (int type = 0; type < slot.types; type++) {
            rows[countsAt + type] = -slot.rules.mins[type];
        }
        rows[unitsAt] = Counts.units(slot.rules.mins);
        System.arraycopy(tally, 0, rows, tallyAt, tally.length);
        rows[ODDS] = active.odds(rows, tallyAt);
        size = slot.fits(use) ? 1 : 0;
    }

    static List<Option> list(SearchSpace space, Slot slot, ActiveUnits active, double depth, int top) {
        return new ActiveOptions(slot, active, depth, top).list(space::checkpoint);
    }

    private List<Option> list(Runnable checkpoint) {
        int last = slot.types - 1;
        while (last > 0 && isReplaceable(last)) {
            last--;
        }
        for (int type = 0; type <= last; type++) {
            if (isReplaceable(type)) {
                continue;
            }
            checkpoint.run();
            // New rows are reached too, which adds the second unit of the type, and the third.
            for (int row = 0; row < size; row++) {
                extend(row * stride, type);
            }
            if (type > 0 && type < last) {
                prune(false, checkpoint);
            }
        }
        prune(true, checkpoint);
        List<Option> options = new ArrayList<>(size);
        for (int row = 0; row < size; row++) {
            addOptions(row * stride, options);
        }
        return options;
    }

    /** Returns whether another type, which never runs short, can replace one unit for unit. Runners-up need them all. */
    private boolean isReplaceable(int type) {
        for (int other = 0; other < slot.types && top == 1; other++) {
            if (other != type && replaces(other, type) && (other < type || !replaces(type, other))) {
                return true;
            }
        }
        return false;
    }

    private boolean replaces(int better, int worse) {
        for (int r = 0; r < resources; r++) {
            if (slot.itemUse[better][r] > slot.itemUse[worse][r]) {
                return false;
            }
        }
        return slot.rules.caps[better] >= slot.rules.maxUnits && active.isNoWorse(better, worse);
    }

    private boolean isDeep(int at) {
        double open = active.open(rows, at + tallyAt);
        return rows[at + unitsAt] >= minUnits && open <= depth && open > 0;
    }

    private void extend(int at, int type) {
        double units = rows[at + unitsAt];
        if (units >= Require.MAX_UNITS && slot.subsystem.maxUnits().isEmpty()) {
            throw OptionTables.tooMany(slot);
        }
        double surplus = active.open(rows, at + tallyAt) == 0 && units >= minUnits ? rows[at + surplusAt] + 1 : 0;
        if (-rows[at + countsAt + type] >= slot.rules.caps[type]
                || units >= slot.rules.maxUnits
                || surplus >= top
                || isDeep(at)) {
            return;
        }
        int to = size * stride;
        if (to == rows.length) {
            if (to > MAX_ENTRIES) {
                throw OptionTables.tooMany(slot);
            }
            rows = Arrays.copyOf(rows, 2 * to);
        }
        System.arraycopy(rows, at, rows, to, stride);
        for (int r = 0; r < resources; r++) {
            rows[to + USE + r] += slot.itemUse[type][r];
            if (rows[to + USE + r] > slot.budget[r]) {
                return;
            }
        }
        rows[to + countsAt + type]--;
        rows[to + unitsAt]++;
        rows[to + surplusAt] = surplus;
        active.add(rows, to + tallyAt, type);
        rows[to + ODDS] = active.odds(rows, to + tallyAt);
        size++;
    }

    /** Once the groups are finished, their number of units matters only for whether they are allowed or have room. */
    private void prune(boolean finished, Runnable checkpoint) {
        int[] order = RowOrder.of(rows, stride, unitsAt, size);
        int risks = active.riskCount();
        boolean countsUp = slot.subsystem.maxUnits().isPresent();
        int dimensions = resources + risks + 2;
        double[] points = new double[size * dimensions];
        for (int i = 0; i < size; i++) {
            int at = order[i] * stride;
            int to = i * dimensions;
            double units = rows[at + unitsAt];
            System.arraycopy(rows, at + USE, points, to, resources);
            points[to + resources] =
                    finished ? (units < slot.rules.maxUnits && isDeep(at) ? 0 : 1) : countsUp ? units : 0;
            points[to + resources + 1] = Math.max(0, minUnits - units);
            if (risks > 0) {
                active.risks(rows, at + tallyAt, points, to + resources + 2);
            }
        }
        int[] kept = Dominance.survivors(points, dimensions, size, top, checkpoint);
        double[] survivors = new double[Math.max(32, 4 * kept.length) * stride];
        for (int i = 0; i < kept.length; i++) {
            System.arraycopy(rows, order[kept[i]] * stride, survivors, i * stride, stride);
        }
        rows = survivors;
        size = kept.length;
    }

    private void addOptions(int at, List<Option> options) {
        if (rows[at + unitsAt] < minUnits) {
            return;
        }
        int[] counts = new int[slot.types];
        for (int type = 0; type < counts.length; type++) {
            counts[type] = (int) -rows[at + countsAt + type];
        }
        Outcome outcome = active.outcome(rows, at + tallyAt);
        Option option =
                slot.option(Redundancy.ACTIVE, counts, Arrays.copyOfRange(rows, at + USE, countsAt + at), outcome);
        options.add(option);
        if (isDeep(at) && rows[at + unitsAt] < slot.rules.maxUnits && !Arrays.equals(counts, slot.rules.caps)) {
            addStandIn(option, options);
        }
    }

    private void addStandIn(Option real, List<Option> options) {
        double[] use = new double[resources];
        Arrays.fill(use, Double.MAX_VALUE);
        // A type that is at its cap here counts too: this group may have displaced others in which it is not.
        for (int type = 0; type < slot.types; type++) {
            for (int r = 0; slot.rules.mins[type] < slot.rules.caps[type] && r < resources; r++) {
                use[r] = Math.min(use[r], real.use[r] + slot.itemUse[type][r]);
            }
        }
        if (slot.fits(use)) {
            Outcome best = new Outcome(real.outcome.working() + real.outcome.open(), 0, real.outcome.shorted());
            options.add(slot.standIn(real, use, new Outcome[] {best}, false));
        }
    }
}
