package org.redalloc.solver.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.redalloc.internal.Require;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.KOutOfNRecursion;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.solver.space.GroupSlot;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;

/**
 * Lists the options of an active subsystem type by type, dropping dominated partial groups on the way. That is sound
 * because partial groups are compared on their whole {@linkplain KOutOfNRecursion#risks risk profile}, and on their number
 * of units where a rule counts them. It assumes what {@link SubsystemModel#tallies} promises: independent units, and a
 * use that is a sum over the types. A group that runs out of units no more often than the depth gets a stand-in for all its extensions,
 * which never runs out and takes the least that one more unit can.
 *
 * <p>A large series spends most of its time here, so the groups are rows of one array. A row starts with what it is
 * sorted by: its odds of failure, and its use of each resource. A type visits only the rows that have room for it, and
 * rows are pruned once their number has doubled, so the time for a wide catalogue is about in proportion to the rows made.
 */
final class ActiveOptions {
    private static final int MAX_ENTRIES = 30_000_000;

    /** About the nanoseconds that making and pruning a row takes. */
    private static final double EFFORT_PER_ROW = 500;

    private static final int ODDS = 0;
    private static final int USE = 1;

    private final GroupSlot slot;
    private final KOutOfNRecursion active;
    private final double depth;
    private final int top;
    private final boolean isLinear;
    private final int resources;
    private final int risks;
    private final int unitsAt;

    /** Where a row says how many units were added after it could no longer run out. Only runners-up have any. */
    private final int surplusAt;

    private final int tallyAt;
    private final int stride;
    private double[] rows;
    private Group[] groups = new Group[32];
    private int size;

    /** The rows that a later type may add to. */
    private int[] growing = new int[32];

    private int growingCount;

    private ActiveOptions(GroupSlot slot, KOutOfNRecursion active, double depth, int top) {
        this.slot = slot;
        isLinear = slot.model.uses().isLinear();
        // A stand-in knows little of what one more unit adds to a total, so where the rows are few they are all listed.
        this.depth = slot.model.uses().hasTotals() && !slot.rules.isOpen() && (slot.types == 1 || !slot.rules.mixing)
                ? 0
                : depth;
        this.top = top;
        this.active = active;
        resources = slot.budget.length;
        risks = active.riskCount();
        unitsAt = USE + resources;
        surplusAt = unitsAt + 1;
        tallyAt = surplusAt + 1;
        double[] tally = active.tally(slot.rules.mins);
        stride = tallyAt + tally.length;
        rows = new double[groups.length * stride];
        groups[0] = slot.rules.least;
        double[] use = slot.use(groups[0]);
        System.arraycopy(use, 0, rows, USE, resources);
        rows[unitsAt] = groups[0].units();
        System.arraycopy(tally, 0, rows, tallyAt, tally.length);
        rows[ODDS] = active.odds(rows, tallyAt);
        size = slot.fits(use) ? 1 : 0;
        growingCount = size;
    }

    static List<SlotOption> list(SearchSpace space, GroupSlot slot, KOutOfNRecursion active, double depth, int top) {
        return new ActiveOptions(slot, active, depth, top).list(space::checkpoint);
    }

    private List<SlotOption> list(Runnable checkpoint) {
        int[] types = usefulTypes(checkpoint);
        for (int i = 0, pruned = 0; i < types.length; i++) {
            checkpoint.run();
            int first = size;
            for (int next = 0; next < growingCount; next++) {
                if (slot.rules.mayAdd(groups[growing[next]], types[i])) {
                    extend(growing[next], types[i]);
                }
            }
            // New rows are reached too, which adds the second unit of the type, and the third.
            for (int row = first; row < size; row++) {
                extend(row, types[i]);
            }
            // Without mixing, the types do not build on each other.
            if (slot.rules.mixing && i > 0 && i < types.length - 1 && size > 2 * pruned) {
                prune(false, checkpoint);
                pruned = size;
                growingCount = 0;
                first = 0;
            }
            for (int row = first; row < size && slot.rules.mixing; row++) {
                noteIfGrowing(row);
            }
        }
        // With no stand-ins to spare, the table's own pruning does the same.
        if (depth > 0) {
            prune(true, checkpoint);
        }
        double[] frugal = frugalUse();
        List<SlotOption> options = new ArrayList<>(size);
        for (int row = 0; row < size; row++) {
            addOptions(row, frugal, options);
        }
        return options;
    }

    private void noteIfGrowing(int row) {
        if (rows[row * stride + unitsAt] < slot.rules.maxUnits && !isDeep(row * stride)) {
            growing = growingCount < growing.length ? growing : Arrays.copyOf(growing, 2 * growingCount);
            growing[growingCount++] = row;
        }
    }

    /** Leaves out a type that another, which never runs short either, can replace unit for unit. Runners-up need them all. */
    private int[] usefulTypes(Runnable checkpoint) {
        int width = 3 + resources;
        double[] points = new double[slot.types * width];
        Group[] units = new Group[slot.types];
        int count = 0;
        boolean[] replaced = new boolean[slot.types];
        for (int type = 0; type < slot.types && top == 1 && isLinear; type++) {
            if (slot.rules.caps[type] >= slot.rules.maxUnits && slot.rules.mayAdd(slot.rules.least, type)) {
                Outcome unit = active.unit(type);
                points[count * width] = -unit.working();
                points[count * width + 1] = unit.open();
                points[count * width + 2] = unit.shorted();
                System.arraycopy(slot.leastStep[type], 0, points, count * width + 3, resources);
                units[count++] = Group.of(Redundancy.ACTIVE).plus(type, 1);
                replaced[type] = true;
            }
        }
        int[] order = RowOrder.of(points, width, width, (a, b) -> units[a].compareTo(units[b]), count);
        double[] sorted = new double[count * width];
        for (int i = 0; i < count; i++) {
            System.arraycopy(points, order[i] * width, sorted, i * width, width);
        }
        for (int kept : Dominance.survivors(sorted, width, count, 1, checkpoint)) {
            replaced[units[order[kept]].types()[0]] = false;
        }
        int[] useful = new int[slot.types];
        count = 0;
        for (int type = 0; type < slot.types; type++) {
            useful[count] = type;
            count += replaced[type] ? 0 : 1;
        }
        return Arrays.copyOf(useful, count);
    }

    private boolean isDeep(int at) {
        double open = active.open(rows, at + tallyAt);
        return rows[at + unitsAt] >= slot.rules.minUnits && open <= depth && open > 0;
    }

    private void extend(int row, int type) {
        int at = row * stride;
        double units = rows[at + unitsAt];
        if (units >= Require.MAX_UNITS && slot.subsystem.maxUnits().isEmpty()) {
            throw slot.tooManyOptions();
        }
        double surplus =
                active.open(rows, at + tallyAt) == 0 && units >= slot.rules.minUnits ? rows[at + surplusAt] + 1 : 0;
        if (units >= slot.rules.maxUnits
                || surplus >= top
                || isDeep(at)
                || groups[row].count(type) >= slot.rules.caps[type]) {
            return;
        }
        int to = size * stride;
        if (size == groups.length) {
            if (to > MAX_ENTRIES) {
                throw slot.tooManyOptions();
            }
            rows = Arrays.copyOf(rows, 2 * to);
            groups = Arrays.copyOf(groups, 2 * size);
        }
        System.arraycopy(rows, at, rows, to, stride);
        Group larger = isLinear ? null : groups[row].plus(type, 1);
        double[] whole = larger == null ? null : slot.use(larger);
        for (int r = 0; r < resources; r++) {
            rows[to + USE + r] = whole == null ? rows[at + USE + r] + slot.leastStep[type][r] : whole[r];
            if (rows[to + USE + r] > slot.budget[r]) {
                return;
            }
        }
        rows[to + unitsAt]++;
        rows[to + surplusAt] = surplus;
        active.add(rows, to + tallyAt, type);
        rows[to + ODDS] = active.odds(rows, to + tallyAt);
        groups[size++] = larger == null ? groups[row].plus(type, 1) : larger;
    }

    /** Once the groups are finished, their number of units matters only for whether they are allowed or have room. */
    private void prune(boolean finished, Runnable checkpoint) {
        slot.spend(EFFORT_PER_ROW * size);
        int[] order = RowOrder.of(rows, stride, unitsAt, (a, b) -> groups[a].compareTo(groups[b]), size);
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
            points[to + resources + 1] = Math.max(0, slot.rules.minUnits - units);
            if (risks > 0) {
                active.risks(rows, at + tallyAt, points, to + resources + 2);
            }
        }
        int[] kept = Dominance.survivors(points, dimensions, size, top, checkpoint);
        Group[] keptGroups = new Group[Math.max(32, (finished ? 1 : 4) * kept.length)];
        double[] survivors = new double[keptGroups.length * stride];
        for (int i = 0; i < kept.length; i++) {
            System.arraycopy(rows, order[kept[i]] * stride, survivors, i * stride, stride);
            keptGroups[i] = groups[order[kept[i]]];
        }
        rows = survivors;
        groups = keptGroups;
        size = kept.length;
    }

    /**
     * Returns the least that one more unit takes. A type that is at its cap in some group counts too, for that group may
     * have displaced others in which it is not.
     */
    private double[] frugalUse() {
        double[] least = new double[resources];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int type = 0; type < slot.types; type++) {
            for (int r = 0; slot.rules.mins[type] < slot.rules.caps[type] && r < resources; r++) {
                least[r] = Math.min(least[r], slot.leastStep[type][r]);
            }
        }
        return least;
    }

    private void addOptions(int row, double[] frugal, List<SlotOption> options) {
        int at = row * stride;
        if (rows[at + unitsAt] < slot.rules.minUnits) {
            return;
        }
        Outcome outcome = active.outcome(rows, at + tallyAt);
        SlotOption real = slot.option(groups[row], Arrays.copyOfRange(rows, at + USE, at + unitsAt), outcome);
        options.add(real);
        if (isDeep(at) && rows[at + unitsAt] < slot.rules.mostUnits) {
            double[] use = new double[resources];
            Arrays.setAll(use, r -> real.use[r] + frugal[r]);
            if (slot.fits(use)) {
                Outcome best = new Outcome(outcome.working() + outcome.open(), 0, outcome.shorted());
                options.add(slot.standIn(real, use, new Outcome[] {best}, false));
            }
        }
    }
}
