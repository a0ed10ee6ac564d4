package org.redalloc.solver.exact;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Stopped;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.solver.Search;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.solver.tables.OptionTables;

/**
 * Finds the designs that no other beats in both cost and the measure, outward from one cost, so that a search that is
 * stopped holds the points nearest to it. One diagram and one set of option tables serve all points.
 *
 * <p>A thinned frontier is defined from its dear end down, so it has to be walked that way. The outward walk then only
 * takes turns with it, and its points are shown only if the search is stopped.
 *
 * <p>With a price L on failure, a frontier that has no end gets one. Let E be the least cost + L × failure of any design
 * found, and let no design fail less often than q. One that costs more than E − L × q has an expected cost above E, so the
 * least expected cost lies at or below there. This assumes nothing of the model but a valid q; zero always is.
 */
public final class FrontierSearch {
    private static final int MAX_POINTS = 100_000;

    /** The point at the centre and two on each side come before anything that may take long and yield nothing near it. */
    private static final int NEAREST = 5;
    /** Over more subsystems than this, the dynamic program is such a thing. */
    private static final int QUICK_TO_FOLD = 20;
    /** The downward walk's pace is judged after this share of the time limit. */
    private static final double TRIAL_SHARE = 0.1;
    /** With no limit only Ctrl-C can stop it, so it pauses for the nearest points once it has taken this many seconds. */
    private static final double PATIENCE = 5;

    private final SearchSpace space;
    private final Evaluator evaluator;
    private final Wanted wanted;
    private final BigDecimal spacing;
    private final BigDecimal unitPrice;
    private final BigDecimal limit;
    private final Staircase known = new Staircase();
    private final Optional<DownwardWalk> downward;
    private @Nullable OutwardWalk outward;
    private int outwardProbes;
    private double outwardSeconds;
    private BigDecimal leastExpected = Staircase.ENDLESS;
    private double leastFailure;
    private boolean complete;

    /**
     * Which points are wanted, and which first.
     *
     * @param resource what is traded against the measure; here, "cost" stands for it
     * @param resolution the least difference in cost between points
     * @param floorFailure the probability of failing that marks the centre, if a floor does
     * @param centre the cost to start from, or nothing for the dear end; it may take a search of its own
     * @param endingLoss the price of failure, if that is what ends the frontier
     */
    public record Wanted(
            String resource,
            BigDecimal leastCost,
            BigDecimal resolution,
            Optional<Double> floorFailure,
            Supplier<Optional<BigDecimal>> centre,
            Optional<BigDecimal> endingLoss) {}

    /** Takes a problem that maximises its measure with no floor. */
    public FrontierSearch(Problem problem, Search search, Wanted wanted) {
        space = new SearchSpace(problem, search, wanted.resource);
        evaluator = Evaluator.of(problem);
        this.wanted = wanted;
        spacing = wanted.resolution.max(space.amounts.grain(0));
        unitPrice = typicalPrice(problem, wanted.resource);
        limit = problem.limits().getOrDefault(wanted.resource, Staircase.ENDLESS);
        downward = isThinned() && wanted.endingLoss.isEmpty()
                ? Optional.of(new DownwardWalk(known, wanted.leastCost, limit, spacing))
                : Optional.empty();
    }

    /** Returns the median price of a unit, of those that have one. */
    public static BigDecimal typicalPrice(Problem problem, String resource) {
        List<BigDecimal> prices = SystemModel.of(problem).unitPrices(resource);
        return prices.isEmpty() ? BigDecimal.ONE : prices.get(prices.size() / 2);
    }

    /** Returns whether the resolution is coarse enough to leave points out. */
    public boolean isThinned() {
        return spacing.compareTo(space.amounts.grain(0)) > 0;
    }

    /**
     * Searches, and returns why it did not get to the end, if it did not.
     *
     * @throws SizeLimitException if there are too many points, or none is within reach
     */
    public Optional<String> run() {
        try {
            complete = OptionTables.deepen(space, tables -> Optional.of(walk(tables)));
            return complete ? Optional.empty() : Optional.of(OptionTables.TOO_SMALL);
        } catch (Stopped e) {
            return Optional.of("the search was stopped");
        } catch (OutOfMemoryError e) {
            return Optional.of("the search ran out of memory");
        } catch (SizeLimitException e) {
            if (known.size() > MAX_POINTS || points().isEmpty()) {
                throw e;
            }
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Settles budgets until none is left, or returns the design that needs deeper tables. */
    private List<Candidate> walk(SlotOption[][] tables) {
        BudgetProbe probe = new BudgetProbe(space, tables);
        leastFailure = wanted.endingLoss.isPresent() ? Math.max(leastFailure, probe.leastFailure()) : 0;
        while (true) {
            if (!isThinned() && (tables.length <= QUICK_TO_FOLD || outwardProbes >= NEAREST)) {
                probe.fold();
            }
            Optional<BigDecimal> down = downward.flatMap(DownwardWalk::next);
            if (downward.isPresent() && down.isEmpty()) {
                return List.of();
            }
            double start = space.search.elapsedSeconds();
            Optional<BigDecimal> out = down.isEmpty() || isOutwardsTurn(downward.orElseThrow())
                    ? outward(probe).next(end())
                    : Optional.empty();
            if (out.isEmpty() && down.isEmpty()) {
                return List.of();
            }
            Optional<Candidate> inTheWay = settle(probe, out.or(() -> down).orElseThrow());
            if (inTheWay.isPresent()) {
                return List.of(inTheWay.get());
            }
            if (out.isPresent()) {
                outwardProbes++;
                outwardSeconds += space.search.elapsedSeconds() - start;
            }
        }
    }

    /** The outward walk gets the nearest points, and all the time if the downward one would not end in it anyway. */
    private boolean isOutwardsTurn(DownwardWalk walk) {
        double spent = space.search.elapsedSeconds() - outwardSeconds;
        double left = space.search.remainingSeconds();
        if (outwardProbes < NEAREST) {
            return Double.isFinite(left) || spent > PATIENCE;
        }
        return spent > TRIAL_SHARE * (spent + left) && spent * (1 - walk.progress()) > left * walk.progress();
    }

    private OutwardWalk outward(BudgetProbe probe) {
        if (outward == null) {
            BigDecimal centre = wanted.floorFailure
                    .flatMap(probe::foldedCostOf)
                    .or(wanted.centre)
                    .orElse(limit);
            outward = new OutwardWalk(
                    known, centre.max(wanted.leastCost).min(limit), wanted.leastCost, spacing, unitPrice);
        }
        return outward;
    }

    /** Returns the highest budget that is wanted. It goes a unit past the bound, to show the expected cost rising. */
    private BigDecimal end() {
        if (wanted.endingLoss.isEmpty() || outward == null) {
            return limit;
        }
        BigDecimal bound = leastExpected.subtract(wanted.endingLoss.get().multiply(new BigDecimal(leastFailure)));
        return bound.setScale(space.amounts.grain(0).scale(), RoundingMode.CEILING)
                .max(outward.centre())
                .add(unitPrice)
                .min(limit);
    }

    /** Finds the best design within a budget, and returns it if it has a stand-in and so settles nothing. */
    private Optional<Candidate> settle(BudgetProbe probe, BigDecimal asked) {
        // A budget that affords all that the tables hold, and is above all known points, might as well be the highest.
        BigDecimal budget =
                asked.compareTo(probe.dearest()) >= 0 && known.above(asked).isEmpty() ? end().max(asked) : asked;
        Optional<Candidate> best =
                probe.bestWithin(budget, candidate(known.below(budget)), candidate(known.above(budget)));
        if (best.filter(Candidate::hasStandIn).isPresent()) {
            return best;
        }
        BigDecimal cost = best.map(found -> space.amount(found.use, 0)).orElse(BigDecimal.ZERO);
        if (!known.extend(cost, budget)) {
            known.add(new Staircase.BudgetRange(cost, budget, best.map(this::point)));
        }
        if (known.size() > MAX_POINTS) {
            throw new SizeLimitException(
                    "the frontier has more than " + MAX_POINTS + " points; narrow the cost range or set a resolution");
        }
        return Optional.empty();
    }

    private static Optional<Candidate> candidate(Optional<Staircase.BudgetRange> step) {
        return step.flatMap(Staircase.BudgetRange::point).map(Staircase.FrontierPoint::candidate);
    }

    private Staircase.FrontierPoint point(Candidate candidate) {
        Evaluation evaluation = evaluator.evaluate(space.design(candidate));
        wanted.endingLoss.ifPresent(loss -> leastExpected =
                leastExpected.min(evaluation.cost().add(loss.multiply(new BigDecimal(evaluation.unreliability())))));
        return new Staircase.FrontierPoint(candidate, evaluation);
    }

    /** Returns the points found, cheapest first. */
    public List<Evaluation> points() {
        BigDecimal end = end();
        List<Staircase.BudgetRange> steps = new ArrayList<>(
                complete && downward.isPresent() ? downward.get().picked() : known.steps());
        steps.removeIf(step -> step.point().isEmpty()
                || step.cost().compareTo(wanted.leastCost) < 0
                || step.cost().compareTo(end) > 0);
        if (outward != null && isThinned()) {
            // Points of the two walks may be too close together, and then the one nearer the centre stays.
            BigDecimal centre = known.below(outward.centre())
                    .map(Staircase.BudgetRange::cost)
                    .orElse(outward.centre());
            steps.sort(Comparator.comparing(step -> step.cost().subtract(centre).abs()));
        }
        NavigableMap<BigDecimal, Evaluation> points = new TreeMap<>();
        for (Staircase.BudgetRange step : steps) {
            if (points.subMap(step.cost().subtract(spacing), false, step.cost().add(spacing), false)
                    .isEmpty()) {
                points.put(step.cost(), step.point().orElseThrow().evaluation());
            }
        }
        return List.copyOf(points.values());
    }

    /** Returns the ranges of cost that were searched to the resolution, cheapest first, each made from its two ends. */
    public <T> List<T> searched(BiFunction<BigDecimal, BigDecimal, T> range) {
        BigDecimal end = end();
        return known.runs(spacing).stream()
                .filter(run ->
                        run.cost().max(wanted.leastCost).compareTo(run.reach().min(end)) <= 0)
                .map(run -> range.apply(
                        run.cost().max(wanted.leastCost), run.reach().min(end)))
                .toList();
    }
}
