package org.redalloc.solver.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Require;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.ActiveUnits;
import org.redalloc.redundancy.internal.Outcome;

/**
 * Lists the options of an active subsystem type by type, dropping dominated partial groups on the way. That is sound
 * because partial groups are compared on their whole {@linkplain ActiveUnits#risks risk profile}, and on their number
 * of units where a rule counts them.
 */
final class ActiveOptions {
    private static final int MAX_ENTRIES = 20_000_000;

    private final Slot slot;
    private final ActiveUnits active;
    private final double depth;
    private final int top;
    private final int risks;
    private final boolean countsUp;
    private final boolean countsDown;

    private static final class Partial {
        final int[] counts;
        final int units;
        final double[] use;
        final double[] tally;
        final Outcome outcome;

        /** In the order of unreliability, and precise in both tails. */
        final double odds;

        /** How many units were added after the group could no longer run out. Only runners-up have any. */
        int surplus;

        Partial(int[] counts, int units, double[] use, double[] tally, Outcome outcome) {
            this.counts = counts;
            this.units = units;
            this.use = use;
            this.tally = tally;
            this.outcome = outcome;
            odds = outcome.failed() / outcome.working();
        }
    }

    private ActiveOptions(Slot slot, double depth, int top) {
        this.top = top;
        this.slot = slot;
        this.depth = depth;
        active = slot.group.active();
        risks = active.riskCount();
        countsUp = slot.subsystem.maxUnits().isPresent();
        countsDown = slot.subsystem.minUnits() > Slot.units(slot.mins);
    }

    static List<Option> list(SearchSpace space, Slot slot, double depth, int top) {
        return new ActiveOptions(slot, depth, top).list(space::checkpoint);
    }

    private List<Option> list(Runnable checkpoint) {
        double[] tally = active.tally(slot.mins);
        Partial base = new Partial(slot.mins, Slot.units(slot.mins), slot.use(slot.mins), tally, active.outcome(tally));
        List<Partial> partials = new ArrayList<>(slot.fits(base.use) ? List.of(base) : List.of());
        int most = Math.min(OptionTables.MAX_OPTIONS * 3, MAX_ENTRIES / (tally.length + slot.types));
        for (int type = 0; type < slot.types; type++) {
            for (int i = partials.size() - 1; i >= 0; i--) {
                for (Partial next = extend(partials.get(i), type); next != null; next = extend(next, type)) {
                    partials.add(next);
                }
                if (partials.size() > most) {
                    throw OptionTables.tooMany(slot);
                }
            }
            checkpoint.run();
            // The finished table is filtered anyway, and on fewer coordinates.
            if (type > 0 && type < slot.types - 1) {
                partials.sort(ActiveOptions::compare);
                partials = Dominance.filter(
                        partials,
                        base.use.length + risks + (countsUp ? 1 : 0) + (countsDown ? 1 : 0),
                        this::coordinates,
                        top,
                        checkpoint);
            }
        }
        List<Option> options = new ArrayList<>(partials.size());
        for (Partial partial : partials) {
            if (partial.units < slot.subsystem.minUnits()) {
                continue;
            }
            Outcome outcome = partial.outcome;
            Option option = new Option(Redundancy.ACTIVE, partial.counts, partial.use, outcome, null);
            options.add(option);
            Option standIn = isDeep(partial)
                    ? slot.standIn(
                            option,
                            new Outcome(outcome.working() + outcome.open(), OptionTables.VANISHING, outcome.shorted()))
                    : null;
            if (standIn != null) {
                options.add(standIn);
            }
        }
        return options;
    }

    private boolean isDeep(Partial partial) {
        return partial.units >= slot.subsystem.minUnits()
                && partial.outcome.open() <= depth
                && partial.outcome.open() > 0;
    }

    private @Nullable Partial extend(Partial partial, int type) {
        if (partial.units >= Require.MAX_UNITS && !countsUp) {
            throw OptionTables.tooMany(slot);
        }
        if (partial.counts[type] >= slot.caps[type] || partial.units >= slot.maxUnits || isDeep(partial)) {
            return null;
        }
        int surplus =
                partial.outcome.open() == 0 && partial.units >= slot.subsystem.minUnits() ? partial.surplus + 1 : 0;
        if (surplus >= top) {
            return null;
        }
        double[] use = partial.use.clone();
        for (int r = 0; r < use.length; r++) {
            use[r] += slot.unitUse[type][r];
        }
        if (!slot.fits(use)) {
            return null;
        }
        int[] counts = partial.counts.clone();
        counts[type]++;
        double[] tally = partial.tally.clone();
        active.add(tally, type);
        Partial extended = new Partial(counts, partial.units + 1, use, tally, active.outcome(tally));
        extended.surplus = surplus;
        return extended;
    }

    private static int compare(Partial a, Partial b) {
        int order = Double.compare(a.odds, b.odds);
        order = order != 0 ? order : Arrays.compare(a.use, b.use);
        return order != 0 ? order : Arrays.compare(b.counts, a.counts);
    }

    private void coordinates(Partial partial, double[] into, int offset) {
        System.arraycopy(partial.use, 0, into, offset, partial.use.length);
        int at = offset + partial.use.length;
        if (countsUp) {
            into[at++] = partial.units;
        }
        if (countsDown) {
            into[at++] = -Math.min(partial.units, slot.subsystem.minUnits());
        }
        if (risks > 0) {
            active.risks(partial.tally, into, at);
        }
    }
}
