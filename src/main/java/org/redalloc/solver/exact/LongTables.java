package org.redalloc.solver.exact;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.bounds.Region;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.Risks;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;

/**
 * What the {@link SplitSearch} does differently where tables have thousands of options, as ranges of grades do. The options with
 * one number of units then lie on a nearly smooth curve, on which the relaxation is nearly exact, so a region is split by numbers
 * of units first, and its blend rounds to a design that is nearly the best in it. Reduced costs then rule out all but a few grades.
 */
final class LongTables {
    /** A table with more options than this is long. */
    private static final int LONG = 400;

    /** With more layers than this, the numbers of units have too many combinations to split by. */
    private static final int MOST_LAYERS = 12;

    /** A region with no more options than this in any layer is treated like any other. */
    private static final int SHORT = 16;

    private final SearchSpace space;
    private final SlotOption[][] tables;
    private final Ranking ranking;

    LongTables(SearchSpace space, SlotOption[][] tables, Ranking ranking) {
        this.space = space;
        this.tables = tables;
        this.ranking = ranking;
    }

    /** Returns whether some tables are long for their grades. A series with one resource is left to the knapsack search. */
    static boolean are(SearchSpace space, SlotOption[][] tables) {
        return tables.length <= MOST_LAYERS
                && (!space.isSeries || space.amounts.resources() > 1)
                && IntStream.range(0, tables.length)
                                .filter(layer -> tables[layer].length > LONG && space.slots[layer].hasGrades())
                                .count()
                        > 1;
    }

    static boolean isLong(Region region) {
        return Arrays.stream(region.domains).anyMatch(domain -> domain.length > SHORT);
    }

    private int units(Region region, int layer, int place) {
        SlotOption option = tables[layer][region.domains[layer][place]];
        return option.group.units() + option.copies;
    }

    /** Offers the designs in which each layer but one has the option nearest to its blend, and that one takes up the slack. */
    void offerRounded(Region region, Outcome[] blended) {
        SlotOption[] design = new SlotOption[tables.length];
        for (int layer = 0; layer < tables.length; layer++) {
            int[] domain = region.domains[layer];
            int heaviest = 0;
            for (int place = 0; place < domain.length; place++) {
                heaviest = region.blend[layer][place] > region.blend[layer][heaviest] ? place : heaviest;
            }
            // The options come most reliable first.
            for (int place = 0;
                    place < domain.length
                            && (design[layer] == null
                                    || tables[layer][domain[place]].outcome.failed() <= blended[layer].failed());
                    place++) {
                design[layer] = units(region, layer, place) == units(region, layer, heaviest)
                        ? tables[layer][domain[place]]
                        : design[layer];
            }
        }
        Candidate base = space.candidate(design);
        Risks risks = new Risks(space, layer -> design[layer].outcomes);
        double spare = risks.areHazards()
                ? ranking.goal.allowedHazard - base.hazard
                : ranking.goal.allowedUnreliability - base.unreliability();
        for (int layer = 0; layer < tables.length; layer++) {
            SlotOption[] changed = design.clone();
            changed[layer] = bestInPlace(region, layer, base, risks, risks.of(layer, design[layer]) + spare);
            ranking.offer(changed);
        }
    }

    private SlotOption bestInPlace(Region region, int layer, Candidate base, Risks risks, double mostRisk) {
        SlotOption best = base.options[layer];
        double[] most = new double[base.use.length];
        Arrays.setAll(most, r -> ranking.budget(r) - base.use[r] + base.options[layer].use[r]);
        for (int index : region.domains[layer]) {
            SlotOption option = tables[layer][index];
            boolean fits = true;
            for (int r = 0; r < most.length; r++) {
                fits &= option.use[r] <= most[r];
            }
            if (fits && !ranking.goal.minimizesUse) {
                return option;
            } else if (fits && risks.of(layer, option) <= mostRisk) {
                best = option;
                most[0] = option.use[0];
            }
        }
        return best;
    }

    /** Splits a region at the layer whose blend is most mixed in its number of units, if any has several. Returns the other part. */
    Optional<Region> splitByUnits(Region region) {
        int split = -1;
        double widest = Double.NEGATIVE_INFINITY;
        double cut = 0;
        for (int layer = 0; layer < tables.length; layer++) {
            double mean = 0;
            double square = 0;
            int fewest = Integer.MAX_VALUE;
            int most = 0;
            for (int place = 0; place < region.domains[layer].length; place++) {
                int units = units(region, layer, place);
                mean += region.blend[layer][place] * units;
                square += region.blend[layer][place] * units * units;
                fewest = Math.min(fewest, units);
                most = Math.max(most, units);
            }
            if (most > fewest && square - mean * mean > widest) {
                widest = square - mean * mean;
                split = layer;
                cut = Math.max(fewest, Math.min(most - 1, mean));
            }
        }
        if (split < 0) {
            return Optional.empty();
        }
        int layer = split;
        double at = cut;
        Region other = region.copy();
        other.restrict(layer, place -> units(region, layer, place) > at);
        region.restrict(layer, place -> units(region, layer, place) <= at);
        return Optional.of(other);
    }
}
