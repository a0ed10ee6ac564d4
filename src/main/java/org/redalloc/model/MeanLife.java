package org.redalloc.model;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.redalloc.lifetime.Probability;

/** The area under a survival curve, by adaptive Gauss-Legendre quadrature in log time, where all scales look alike. */
final class MeanLife {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);
    private static final double TOLERANCE = 1e-9;
    private static final double STRIDE = 2;
    private static final double EARLIEST = Math.log(1e-200);
    private static final double LATEST = Math.log(1e200);

    private final DoubleFunction<Probability> survival;

    private MeanLife(DoubleFunction<Probability> survival) {
        this.survival = survival;
    }

    /** Integrates a curve, starting the search for its scale at a typical time. */
    static double of(DoubleFunction<Probability> survival, double typicalTime) {
        if (survival.apply(0).reliability() == 0) {
            return 0;
        }
        MeanLife curve = new MeanLife(survival);
        double start = Math.log(typicalTime);
        while (start < LATEST && curve.at(start).reliability() > 0.5) {
            start += STRIDE;
        }
        while (start > EARLIEST && curve.at(start).reliability() <= 0.5) {
            start -= STRIDE;
        }
        // R is above a half here, so the mean is at least half this time.
        double scale = Math.exp(start);
        double end = start;
        while (curve.at(end).reliability() * Math.exp(end) > 1e-20 * scale) {
            if (end > LATEST) {
                return Double.POSITIVE_INFINITY;
            }
            end += STRIDE;
        }
        while (curve.at(start).unreliability() * Math.exp(start) > TOLERANCE * scale) {
            start -= STRIDE;
        }
        double area = Math.exp(start);
        for (double from = start; from < end - STRIDE / 2; from += STRIDE) {
            area += curve.refine(
                    from, from + STRIDE, curve.panel(from, from + STRIDE), TOLERANCE * Math.max(scale, area));
        }
        return area;
    }

    private Probability at(double logTime) {
        return survival.apply(Math.exp(logTime));
    }

    private double refine(double from, double to, double whole, double tolerance) {
        double middle = (from + to) / 2;
        double left = panel(from, middle);
        double right = panel(middle, to);
        // A sudden drop can hide between the nodes and the end of a panel, so a steep panel is split regardless.
        boolean gentle = (at(from).reliability() - at(to).reliability()) < 0.25;
        if ((gentle && Math.abs(left + right - whole) <= tolerance) || to - from < 1e-6) {
            return left + right;
        }
        return refine(from, middle, left, tolerance) + refine(middle, to, right, tolerance);
    }

    private double panel(double from, double to) {
        double radius = (to - from) / 2;
        UnivariateFunction integrand = x -> {
            double logTime = from + radius * (1 + x);
            return at(logTime).reliability() * Math.exp(logTime);
        };
        return radius * RULE.integrate(integrand);
    }
}
