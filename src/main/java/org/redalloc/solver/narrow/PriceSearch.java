package org.redalloc.solver.narrow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.Ranking;

/**
 * Seeks the {@link Prices} that give the highest bound, by Kelley's cutting planes within a box.
 *
 * <p>As a function of the multipliers on the constraints, the Lagrangian bound is the least of one plane for each design.
 * The designs met so far model it from above. The model's peak is a small linear program; halfway to it, a quick pass of
 * the {@link Envelope} looks for a design that the model lacks. Any prices are valid, so nothing here need be exact.
 *
 * <p>A design's <em>totals</em> are its use of each resource and then its hazard.
 */
final class PriceSearch {
    private static final int MOST_STEPS = 100;
    private static final int MOST_PIVOTS = 1000;

    /** In one step a multiplier can change by this factor, and by {@link #LEAP} of their sum. */
    private static final double REACH = 4;

    private static final double LEAP = 0.1;

    /** The search ends when the model promises less than this share of the gap to the best design. */
    private static final double ENOUGH = 0.01;

    /** The simplex method's tolerance, on a program whose figures are at most 1. */
    private static final double PIVOT_TOLERANCE = 1e-10;

    private final Tables tables;
    private final Ranking ranking;
    private final int hazard;
    private final int objective;

    /** The totals whose limits some design would pass. */
    private final int[] constrained;

    private final double[] limits;

    /** For each total, the amount that counts as 1. */
    private final double[] scales;

    private final List<Plane> planes = new ArrayList<>();
    private double[] centre;

    /** A design's objective, and how far it passes each limit, to scale. */
    private record Plane(Candidate design, double height, List<Double> slopes) {
        double at(double[] multipliers) {
            double value = height;
            for (int i = 0; i < multipliers.length; i++) {
                value += multipliers[i] * slopes.get(i);
            }
            return value;
        }
    }

    /** Starts from the prices that suited an earlier goal, if there was one. */
    PriceSearch(Tables tables, Ranking ranking, Optional<Prices> earlier) {
        this.tables = tables;
        this.ranking = ranking;
        hazard = ranking.goal.limits.length;
        objective = ranking.goal.minimizesUse ? 0 : hazard;
        limits = Arrays.copyOf(ranking.goal.limits, hazard + 1);
        limits[hazard] = ranking.goal.allowedHazard;
        constrained = IntStream.rangeClosed(0, hazard)
                .filter(total -> total != objective && (total == hazard || tables.mostUse[total] > limits[total]))
                .toArray();
        scales = new double[hazard + 1];
        for (int r = 0; r < hazard; r++) {
            scales[r] = Math.max(1, Math.min(tables.mostUse[r], ranking.budget(r)) - tables.leastRest[0][r]);
        }
        double known = ranking.leaders().stream()
                .mapToDouble(design -> design.hazard)
                .filter(found -> found > 0 && !ranking.goal.minimizesUse)
                .max()
                .orElse(1);
        scales[hazard] = Math.min(Math.min(1, known), Prices.maxHazard(ranking));
        centre = new double[constrained.length];
        Arrays.fill(centre, 1.0 / constrained.length);
        earlier.ifPresent(this::startFrom);
    }

    private void startFrom(Prices prices) {
        double[] weights = Arrays.copyOf(prices.perStep, hazard + 1);
        weights[hazard] = 1;
        double[] multipliers = Arrays.stream(constrained)
                .mapToDouble(total -> weights[total] * scales[total] / (weights[objective] * scales[objective]))
                .toArray();
        double sum = Arrays.stream(multipliers).sum();
        if (sum > 0 && Double.isFinite(sum)) {
            centre = multipliers;
        }
    }

    /** Returns the best prices so far. */
    Prices prices() {
        return pricesAt(centre);
    }

    private Prices pricesAt(double[] multipliers) {
        double[] weights = new double[hazard + 1];
        weights[objective] = 1;
        for (int i = 0; i < constrained.length; i++) {
            weights[constrained[i]] = multipliers[i];
        }
        double[] perStep = new double[hazard];
        Arrays.setAll(perStep, r -> weights[r] / weights[hazard] * scales[hazard] / scales[r]);
        return new Prices(tables, perStep);
    }

    /** Returns the design met so far that has the least priced hazard. */
    private Optional<Candidate> cheapest(Prices prices) {
        return planes.stream().map(Plane::design).min(Comparator.comparingDouble(prices::pricedHazard));
    }

    /** Returns its priced hazard, which no exact bound is above, or zero if there is none. */
    double reached(Prices prices) {
        return cheapest(prices).map(prices::pricedHazard).orElse(0.0);
    }

    private double model(double[] multipliers) {
        double least = Double.POSITIVE_INFINITY;
        for (Plane plane : planes) {
            least = Math.min(least, plane.at(multipliers));
        }
        return least;
    }

    /** Takes a design into the model, and offers it to the ranking. */
    void add(Option[] options) {
        Candidate design = tables.space.candidate(options);
        ranking.offer(design);
        add(design);
    }

    private void add(Candidate design) {
        double[] totals = Arrays.copyOf(design.use, hazard + 1);
        totals[hazard] = design.hazard;
        List<Double> slopes = Arrays.stream(constrained)
                .mapToObj(total -> (totals[total] - limits[total]) / scales[total])
                .toList();
        Plane plane = new Plane(design, totals[objective] / scales[objective], slopes);
        if (Double.isFinite(plane.at(centre))
                && planes.stream().noneMatch(old -> old.height == plane.height && old.slopes.equals(slopes))) {
            planes.add(plane);
        }
    }

    /**
     * Moves the prices until the model has little more to promise.
     *
     * @param blur the priced hazard that the envelope is expected to give away, next to which a small gain is of no use
     */
    void improve(Cover.Detail detail, double blur) {
        ranking.leaders().forEach(this::add);
        probe(centre, detail);
        for (int step = 0; step < MOST_STEPS && !planes.isEmpty() && constrained.length > 0; step++) {
            double value = model(centre);
            // Prices far too high make the value negative, and with no design yet there is no best.
            double gap = Math.min(Math.abs(value), best() / scales[objective] - value);
            double enough = ENOUGH * Math.max(gap, Math.min(Math.abs(value), blur * hazardWeight() / scales[hazard]));
            double[] peak = peak();
            if (gap < 0 || model(peak) - value <= enough + Prices.ROUNDING * Math.abs(value)) {
                return;
            }
            double[] halfway = new double[peak.length];
            Arrays.setAll(halfway, i -> (centre[i] + peak[i]) / 2);
            probe(halfway, detail);
            if (model(halfway) > model(centre)) {
                centre = halfway;
            }
        }
    }

    private double hazardWeight() {
        return objective == hazard ? 1 : centre[centre.length - 1];
    }

    private double best() {
        return ranking.goal.minimizesUse ? Math.min(tables.mostUse[0], ranking.budget(0)) : ranking.maxObjective();
    }

    private void probe(double[] multipliers, Cover.Detail detail) {
        Prices prices = pricesAt(multipliers);
        double ceiling = planes.isEmpty() ? Double.POSITIVE_INFINITY : reached(prices) * (1 + Prices.ROUNDING);
        Envelope.guess(tables, prices, ceiling, guide(prices), detail).ifPresent(this::add);
    }

    /** Returns the masses that the cheapest design leaves or, with none, those of the most reliable options. */
    double[][] guide(Prices prices) {
        return tables.trace(cheapest(prices)
                .map(known -> known.options)
                .orElseGet(() ->
                        Arrays.stream(tables.options).map(table -> table[0]).toArray(Option[]::new)));
    }

    /** Returns where the model is highest in a box around the centre, or the centre if the simplex method fails. */
    private double[] peak() {
        int size = constrained.length;
        double leap = LEAP * Arrays.stream(centre).sum();
        double[] low = new double[size];
        double[] width = new double[size];
        for (int i = 0; i < size; i++) {
            // Prices are in units of hazard, so its own multiplier must not vanish.
            low[i] = Math.max(0, centre[i] / REACH - (constrained[i] == hazard ? 0 : leap));
            width[i] = centre[i] * REACH + leap - low[i];
        }
        double floor = model(low);
        double unit = Arrays.stream(width).sum();
        List<LinearConstraint> rows = new ArrayList<>();
        for (Plane plane : planes) {
            double[] row = new double[size + 1];
            Arrays.setAll(row, i -> i < size ? -plane.slopes.get(i) * width[i] / unit : 1);
            rows.add(new LinearConstraint(row, Relationship.LEQ, (plane.at(low) - floor) / unit));
        }
        for (int i = 0; i < size; i++) {
            rows.add(new LinearConstraint(axis(i), Relationship.LEQ, 1));
        }
        try {
            double[] shares = new SimplexSolver(PIVOT_TOLERANCE)
                    .optimize(
                            new MaxIter(MOST_PIVOTS),
                            new LinearObjectiveFunction(axis(size), 0),
                            new LinearConstraintSet(rows),
                            GoalType.MAXIMIZE,
                            new NonNegativeConstraint(true))
                    .getPoint();
            double[] peak = new double[size];
            Arrays.setAll(peak, i -> low[i] + width[i] * (shares[i] > 0 ? Math.min(1, shares[i]) : 0));
            return peak;
        } catch (MathIllegalStateException failed) {
            return centre;
        }
    }

    private double[] axis(int variable) {
        double[] axis = new double[constrained.length + 1];
        axis[variable] = 1;
        return axis;
    }
}
