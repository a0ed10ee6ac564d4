package org.redalloc.solver.bounds;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.solver.tables.OptionTables;
import org.redalloc.structure.internal.Diagram;

/**
 * A bound on unreliability, for any diagram, that keeps each subsystem to one choice.
 *
 * <p>Risk is at least a sum S of products of the subsystems' probabilities (see {@link FailureTerms}). Let y be the
 * logarithms of those probabilities. Then ln S is a log-sum-exp of linear functions of y, so it is convex (Boyd and
 * Vandenberghe, <i>Convex Optimization</i>) and lies above its tangent plane at any point z. With slopes s and any
 * Lagrange multipliers, or prices, λ ≥ 0, a design within the budgets has
 *
 * <pre>ln S ≥ ln S(z) − λ · budget + Σ over layers of min over options (s · (y − z) + λ · use),</pre>
 *
 * in which each subsystem chooses alone. What an option adds above that minimum is its <em>reduced cost</em>, and one whose
 * reduced cost passes the {@link #gap} is in no design on the list. The bound assumes independent subsystems whose amounts
 * add up, and that one which works is never worse for the system than one which has failed.
 *
 * <p>The point of contact and the prices come from the relaxation in which a subsystem may take a convex combination,
 * or <em>blend</em>, of its options, solved by block-coordinate descent on an augmented Lagrangian. The bound is valid
 * however far that has converged.
 *
 * <p>An instance holds working arrays and serves one thread.
 */
public final class TangentBound {
    private static final int WORKING = FailureTerms.WORKING;
    private static final int OPEN = FailureTerms.OPEN;
    private static final int SHORT = FailureTerms.SHORT;
    private static final int STATES = FailureTerms.STATES;

    /** A better unit never makes a system worse, so units that mostly fail are improved to keep logarithms finite. */
    private static final double LEAST_WORKING = 0.1;

    /** The weight of the penalty on overspending, before it is raised in step with the prices. */
    private static final double LEAST_STIFFNESS = 0.3;

    private static final int ROOT_ROUNDS = 20;
    private static final int ROOT_SWEEPS = 10;

    /** Raising small probabilities of failure may cost the bound this share of the unreliability. */
    private static final double PADDING = 1e-3;

    /** They are raised at least to this, whose logarithm is finite and which leaves some room above underflow. */
    private static final double LEAST_TINY = 1e-280;

    /** The bound's logarithm is lowered by this share of its priced budgets, for the roundings of a sum over layers. */
    private static final double LOG_ROUNDING = 1e-11;

    /** A bound on an amount is lowered by this share, lest a rounding be rounded up to a whole step more. */
    private static final double AMOUNT_ROUNDING = 1e-12;

    /** No unreliability is reported above this, since nearer to 1 a rounding would be large in the hazard. */
    private static final double MOST_UNRELIABILITY = 1 - 1e-13;

    /** Logarithms that differ by less are equal but for rounding. It steers the descent, and bears on no bound. */
    private static final double NOISE = 1e-9;

    /** A blend's spread shows that no real option is like it. That loses little, and counts when nothing else does. */
    private static final double SPREAD_WEIGHT = 0.05;

    /** A Newton step divides by at least this, since rounding can make a curvature zero or negative. */
    private static final double LEAST_CURVATURE = 1e-12;

    private final Diagram diagram;
    private final Ranking ranking;
    private final int layers;
    private final int resources;
    private final int stride;

    /** For each layer and option: the logarithm of each state's probability, then its share of each resource's room. */
    private final double[][] features;

    private final double[] room;

    /** Probabilities of failure below this are raised to it, again to keep logarithms finite. */
    private final double tiny;

    /** What that raising can have added to the unreliability of a design in the region. */
    private double padding;

    private final double[][] point;
    private final double[][] probability;
    private final double[][] slope;
    private final FailureTerms terms;
    private final double[] worstFailure;
    private final double[] limits;
    private final double[] spent;
    private final double[] prices;

    /** For each layer and place in its domain, by how much that option raises the logarithm of the last bound. */
    public final double[][] reducedCosts;

    private double sum;
    private double logBound;

    /** Works on the given cuts or, with none, on the paths of the diagram. */
    public TangentBound(SearchSpace space, SlotOption[][] tables, Ranking ranking, @Nullable MinimalCutSets cuts) {
        terms = cuts == null ? new PathTerms(space.diagram) : new CutTerms(cuts, tables.length);
        this.ranking = ranking;
        diagram = space.diagram;
        layers = tables.length;
        resources = space.resources.size();
        stride = STATES + resources;
        double[] least = OptionTables.leastRest(tables)[0];
        double[] most = OptionTables.mostUse(tables);
        room = new double[resources];
        Arrays.setAll(
                room,
                r -> Math.max(1, Math.max(Math.min(most[r], ranking.budget(r)) - least[r], least[r] / tables.length)));
        tiny = Math.max(LEAST_TINY, resolution(space, ranking));
        features = new double[layers][];
        reducedCosts = new double[layers][];

        for (int layer = 0; layer < layers; layer++) {
            features[layer] = new double[tables[layer].length * stride];
            reducedCosts[layer] = new double[tables[layer].length];
            describe(layer, tables[layer]);
        }
        point = new double[layers][stride];
        probability = new double[layers][STATES];
        slope = new double[layers][STATES];
        worstFailure = new double[layers];
        limits = new double[resources];
        spent = new double[resources];
        prices = new double[resources];
    }

    /**
     * Returns the probability of failure below which the bound does not tell options apart. Tables should go this deep,
     * or their stand-ins will look like bargains.
     */
    public static double resolution(SearchSpace space, Ranking ranking) {
        return PADDING * ranking.maxUnreliability() / space.slots.length;
    }

    private void describe(int layer, SlotOption[] table) {
        boolean threeWay = diagram.tellsShortFromOpen(layer);
        for (int i = 0; i < table.length; i++) {
            Outcome outcome = table[i].outcome;
            double kept = Math.min(1, (1 - LEAST_WORKING) / outcome.failed());
            double open = kept * (threeWay ? outcome.open() : outcome.failed());
            double shorted = threeWay ? kept * outcome.shorted() : 1;

            features[layer][i * stride + WORKING] = Math.log1p(-kept * outcome.failed());
            features[layer][i * stride + OPEN] = Math.log(Math.max(tiny, open));
            features[layer][i * stride + SHORT] = Math.log(Math.max(tiny, shorted));
            for (int r = 0; r < resources; r++) {
                features[layer][i * stride + STATES + r] = table[i].use[r] / room[r];
            }
        }
    }

    /** Returns the whole space with its blend converged, raising the ranking's bound on the way. */
    public Region root(Runnable checkpoint) {
        Region region = whole();
        enter(region);
        for (int round = 0; round < ROOT_ROUNDS; round++) {
            checkpoint.run();
            tighten(region, ROOT_SWEEPS);
            ranking.raiseBound(objectiveBound());
        }
        return region;
    }

    /** Returns the whole space, with a blend that has yet to converge. */
    public Region whole() {
        int[][] domains = new int[layers][];
        double[][] blend = new double[layers][];
        for (int layer = 0; layer < layers; layer++) {
            domains[layer] = IntStream.range(0, reducedCosts[layer].length).toArray();
            blend[layer] = new double[domains[layer].length];
            blend[layer][domains[layer].length - 1] = 1;
        }
        return new Region(domains, blend, new double[resources]);
    }

    /** Returns how far the logarithm of the last bound is below what the ranking admits; negative if it is above. */
    public double gap() {
        double admitted = ranking.maxUnreliability() + padding;
        return Math.log(terms.isHazard() ? -Math.log1p(-Math.min(1, admitted)) : admitted) - logBound;
    }

    /** Returns the last bound as one on the objective: an amount of resource 0, or a hazard. */
    public double objectiveBound() {
        if (!ranking.goal.minimizesUse) {
            double unreliability = terms.isHazard() ? -Math.expm1(-Math.exp(logBound)) : Math.exp(logBound);
            return -Math.log1p(
                    -Math.min(MOST_UNRELIABILITY, Math.max(0, unreliability - padding)) * (1 - Ranking.ROUNDING));
        }
        return prices[0] > 0 ? (limits[0] - gap() / prices[0]) * room[0] * (1 - AMOUNT_ROUNDING) : 0;
    }

    /** Returns what a step of each resource is worth in the logarithm of the last bound. */
    public double[] pricesPerStep() {
        return IntStream.range(0, resources)
                .mapToDouble(r -> prices[r] / room[r])
                .toArray();
    }

    /** Returns the outcome of each layer's blend. */
    public Outcome[] blendedOutcomes() {
        return Arrays.stream(probability)
                .map(edge -> new Outcome(Math.max(0, 1 - edge[OPEN] - edge[SHORT]), edge[OPEN], edge[SHORT]))
                .toArray(Outcome[]::new);
    }

    /** Returns how far the logarithm of the last bound is below the relaxation's value, which more sweeps would close. */
    public double unconverged() {
        double value = Math.log(sum);
        for (int r = 0; r < resources; r++) {
            value += prices[r] > 0 ? prices[r] * (spent[r] - limits[r]) : 0;
        }
        return value - logBound;
    }

    /**
     * Returns about how much of the gap is owed to each layer's range of options. A blend of a strong and a weak option
     * works less often than a real one that fails as often, and the terms may take the weakest option for granted.
     */
    public double[] losses(Region region) {
        double[] losses = new double[layers];
        terms.addLimitLosses(worstFailure, losses);
        for (int layer = 0; layer < layers; layer++) {
            double failed = Math.min(1 - LEAST_WORKING, probability[layer][OPEN] + probability[layer][SHORT]);
            losses[layer] = (sum > 0 ? losses[layer] / sum : 0)
                    + slope[layer][WORKING] * Math.max(0, Math.log1p(-failed) - point[layer][WORKING])
                    + slope[layer][OPEN] * SPREAD_WEIGHT * Math.min(1, variance(region, layer));
        }
        return losses;
    }

    private double variance(Region region, int layer) {
        double variance = 0;
        for (int place = 0; place < region.domains[layer].length; place++) {
            double deviation = logOpen(region, layer, place) - point[layer][OPEN];
            variance += region.blend[layer][place] * deviation * deviation;
        }
        return variance;
    }

    private double logOpen(Region region, int layer, int place) {
        return features[layer][region.domains[layer][place] * stride + OPEN];
    }

    /** Returns where to split a layer's domain: halfway from its blend to the weakest option in it, which parts them. */
    public int splitPlace(Region region, int layer) {
        int last = region.domains[layer].length - 1;
        int weakest = last;
        while (weakest > 0 && region.blend[layer][weakest] <= 0) {
            weakest--;
        }
        double halfway = (point[layer][OPEN] + logOpen(region, layer, weakest)) / 2;
        int place = 1;
        while (place < last && logOpen(region, layer, place) < halfway + NOISE) {
            place++;
        }
        return place;
    }

    /** Loads a region's blend, for {@link #tighten} to go on from. */
    public void enter(Region region) {
        Arrays.fill(spent, 0);
        padding = 0;
        double logTiny = Math.log(tiny);
        for (int layer = 0; layer < layers; layer++) {
            Arrays.fill(point[layer], 0);
            boolean raised = false;
            for (int place = 0; place < region.domains[layer].length; place++) {
                int at = region.domains[layer][place] * stride;
                raised |= features[layer][at + OPEN] <= logTiny || features[layer][at + SHORT] <= logTiny;
                double share = region.blend[layer][place];
                for (int f = 0; share > 0 && f < stride; f++) {
                    point[layer][f] += share * features[layer][at + f];
                }
            }
            for (int r = 0; r < resources; r++) {
                spent[r] += point[layer][STATES + r];
            }
            padding += raised ? (diagram.tellsShortFromOpen(layer) ? 2 : 1) * tiny : 0;
            exponentiate(layer);
            worstFailure[layer] = Math.exp(logOpen(region, layer, region.domains[layer].length - 1));
        }
        for (int r = 0; r < resources; r++) {
            limits[r] = ranking.budget(r) / room[r];
        }
        terms.limit(worstFailure);
        sum = terms.restart(probability);
    }

    /** Improves the blend and prices for some sweeps, then takes the bound and the reduced costs at that point. */
    public void tighten(Region region, int sweeps) {
        double[] multipliers = region.multipliers;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            double stiffness = LEAST_STIFFNESS;
            for (double multiplier : multipliers) {
                stiffness += multiplier / 2;
            }
            for (int layer = 0; layer < layers; layer++) {
                if (region.domains[layer].length > 1) {
                    descend(region, layer, stiffness);
                }
                terms.advance(layer, probability[layer]);
            }
            for (int r = 0; r < resources; r++) {
                multipliers[r] = Math.max(0, multipliers[r] + stiffness * (spent[r] - limits[r]));
            }
            sum = terms.restart(probability);
        }
        System.arraycopy(multipliers, 0, prices, 0, resources);
        logBound = Math.log(sum);
        double magnitude = 1;
        for (int layer = 0; layer < layers; layer++) {
            weigh(layer);
            logBound += price(region, layer);
            terms.advance(layer, probability[layer]);
        }
        for (int r = 0; r < resources; r++) {
            logBound -= prices[r] > 0 ? prices[r] * limits[r] : 0;
            magnitude += prices[r] > 0 ? prices[r] * limits[r] : 0;
        }
        logBound = Double.isFinite(logBound) ? logBound - LOG_ROUNDING * magnitude : Double.NEGATIVE_INFINITY;
    }

    /** Fills in a layer's reduced costs, and returns its term of the bound. */
    private double price(Region region, int layer) {
        double[] weights = slope[layer];
        // The plane falls again beyond this probability of failure, but an option may be replaced by any better one.
        double peak = diagram.tellsShortFromOpen(layer) ? 1 : weights[OPEN] / (weights[OPEN] + weights[WORKING]);
        double logPeak = peak > 0 && peak < 1 ? Math.log(peak) : Double.POSITIVE_INFINITY;
        double atPeak = logPeak < 0 ? weights[OPEN] * logPeak + weights[WORKING] * Math.log1p(-peak) : 0;
        double least = Double.POSITIVE_INFINITY;
        int[] domain = region.domains[layer];
        for (int place = 0; place < domain.length; place++) {
            int at = domain[place] * stride;
            double score = (features[layer][at + OPEN] > logPeak ? atPeak : plane(weights, features[layer], at))
                    + cost(features[layer], at);
            reducedCosts[layer][place] = score;
            least = Math.min(least, score);
        }
        for (int place = 0; place < domain.length; place++) {
            reducedCosts[layer][place] -= least;
        }
        return least - plane(weights, point[layer], 0);
    }

    private static double plane(double[] weights, double[] values, int at) {
        return weights[WORKING] * values[at + WORKING]
                + weights[OPEN] * values[at + OPEN]
                + weights[SHORT] * values[at + SHORT];
    }

    private double cost(double[] values, int at) {
        double cost = 0;
        for (int r = 0; r < resources; r++) {
            cost += prices[r] * values[at + STATES + r];
        }
        return cost;
    }

    /** Moves weight from the worst option in a layer's blend to the best in its domain, by one Newton step. */
    private void descend(Region region, int layer, double stiffness) {
        if (!weigh(layer)) {
            return;
        }
        for (int r = 0; r < resources; r++) {
            prices[r] = Math.max(0, region.multipliers[r] + stiffness * (spent[r] - limits[r]));
        }
        int[] domain = region.domains[layer];
        double[] blend = region.blend[layer];
        double[] values = features[layer];
        int best = 0;
        int worst = 0;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int place = 0; place < domain.length; place++) {
            double score = plane(slope[layer], values, domain[place] * stride) + cost(values, domain[place] * stride);
            if (score < lowest) {
                lowest = score;
                best = place;
            }
            if (blend[place] > 0 && score > highest) {
                highest = score;
                worst = place;
            }
        }
        if (!(highest > lowest + NOISE)) {
            return;
        }
        int to = domain[best] * stride;
        int from = domain[worst] * stride;
        double mean = 0;
        double curvature = 0;
        for (int f = 0; f < stride; f++) {
            double change = values[to + f] - values[from + f];
            mean += f < STATES ? slope[layer][f] * change : 0;
            curvature += (f < STATES ? slope[layer][f] : prices[f - STATES] > 0 ? stiffness : 0) * change * change;
        }
        // The curvature is only local, so no step changes a probability of failure by more than a factor of e.
        double reach = Math.max(
                Math.abs(values[to + OPEN] - values[from + OPEN]), Math.abs(values[to + SHORT] - values[from + SHORT]));
        double step = Math.min(
                Math.min(blend[worst], 1 / reach),
                (highest - lowest) / Math.max(LEAST_CURVATURE, curvature - mean * mean));
        blend[worst] -= step;
        blend[best] += step;
        for (int f = 0; f < stride; f++) {
            point[layer][f] += step * (values[to + f] - values[from + f]);
        }
        for (int r = 0; r < resources; r++) {
            spent[r] += step * (values[to + STATES + r] - values[from + STATES + r]);
        }
        exponentiate(layer);
    }

    private void exponentiate(int layer) {
        probability[layer][WORKING] = Math.exp(point[layer][WORKING]);
        probability[layer][OPEN] = Math.exp(point[layer][OPEN]);
        probability[layer][SHORT] = diagram.tellsShortFromOpen(layer) ? Math.exp(point[layer][SHORT]) : 0;
    }

    /** Sets a layer's slopes from its split of the terms, and returns whether there is any weight at all. */
    private boolean weigh(int layer) {
        double rest = terms.split(layer, slope[layer]);
        double total = rest + plane(probability[layer], slope[layer], 0);
        for (int state = 0; state < STATES; state++) {
            slope[layer][state] = total > 0 ? probability[layer][state] * slope[layer][state] / total : 0;
        }
        return total > 0;
    }
}
