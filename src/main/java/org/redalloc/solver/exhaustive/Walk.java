package org.redalloc.solver.exhaustive;

import java.util.ArrayList;
import java.util.List;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;
import org.redalloc.solver.tables.OptionTables;
import org.redalloc.structure.internal.Diagram;

/** One pass over all designs within some caps, like an odometer, redoing only the layers that changed. */
final class Walk {
    private final SearchSpace space;
    private final Ranking ranking;
    private final Option[][] groups;

    Walk(SearchSpace space, Ranking ranking, int[][] caps) {
        this.space = space;
        this.ranking = ranking;
        groups = new Option[caps.length][];
        for (int layer = 0; layer < caps.length; layer++) {
            List<Option> listed = new ArrayList<>();
            list(space.slots[layer], caps[layer], new int[caps[layer].length], 0, listed);
            groups[layer] = listed.toArray(Option[]::new);
        }
    }

    private void list(Slot slot, int[] caps, int[] counts, int type, List<Option> listed) {
        if (type == counts.length) {
            space.checkpoint();
            if (slot.allows(counts)) {
                for (Redundancy redundancy : slot.redundancies(counts)) {
                    listed.add(slot.option(redundancy, counts.clone()));
                }
            }
            return;
        }
        int before = Slot.units(counts);
        int most = before > 0 && !slot.subsystem.mixing() ? 0 : Math.min(caps[type], slot.maxUnits - before);
        for (counts[type] = slot.mins[type]; counts[type] <= most; counts[type]++) {
            list(slot, caps, counts, type + 1, listed);
        }
        counts[type] = 0;
    }

    void run() {
        if (OptionTables.isEmpty(groups)) {
            return;
        }
        int layers = groups.length;
        int[] digits = new int[layers];
        Option[] picked = new Option[layers];
        double[][] used = new double[layers + 1][space.resources.size()];
        double[][] mass = space.diagram.newValues();
        mass[0][Diagram.FIRST] = 1;
        for (int changed = 0, walked = 0; changed >= 0; walked++) {
            if (walked % 4096 == 0) {
                space.checkpoint();
            }
            for (int layer = changed; layer < layers; layer++) {
                picked[layer] = groups[layer][digits[layer]];
                for (int r = 0; r < used[layer].length; r++) {
                    used[layer + 1][r] = used[layer][r] + picked[layer].use[r];
                }
                space.diagram.advance(layer, picked[layer].outcome, mass[layer], mass[layer + 1]);
            }
            if (ranking.goal.fits(used[layers])
                    && ranking.admitsUnreliability(used[layers][0], mass[layers][Diagram.FAILS])) {
                ranking.offer(picked);
            }
            for (changed = layers - 1; changed >= 0 && ++digits[changed] == groups[changed].length; changed--) {
                digits[changed] = 0;
            }
        }
    }
}
