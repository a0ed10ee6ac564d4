package org.redalloc.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The area under a survival curve, by adaptive Gauss-Legendre quadrature in log time, where all scales look alike. */
public final class MeanLife {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);
    private static final double TOLERANCE = 1e-9;
    private static final double STRIDE = 2;
    private static final double EARLIEST = Math.log(1e-300);
    private static final double LATEST = Math.log(1e300);
    /** The curve ends where t × R(t), the area for a unit of log time, has fallen to this share of its peak. */
    private static final double SPENT = 1e-13;

    /** A panel across which R drops by more than this is split, whatever its error seems to be. */
    private static final double STEEP = 0.25;
    /** A panel this narrow holds too little area to matter. */
    private static final double NARROWEST = 1e-6;

    private final DoubleUnaryOperator survival;

    private MeanLife(DoubleUnaryOperator survival) {
        this.survival = survival;
    }

    /** Integrates a curve, starting the search for its scale at a typical time. Gives NaN if the area is out of range. */
    public static double of(DoubleUnaryOperator survival, double typicalTime) {
        double first = survival.applyAsDouble(0);
        double half = first / 2;
        if (first == 0) {
            return 0;
        }
        MeanLife curve = new MeanLife(survival);
        double start = Math.log(typicalTime);
        while (start < LATEST && curve.at(start) > half) {
            start += STRIDE;
        }
        while (start > EARLIEST && curve.at(start) <= half) {
            start -= STRIDE;
        }
        // R is above half of its first value here, and the mean is at least t × R(t).
        double scale = Math.exp(start);
        double end = start;
        double peak = scale * half;
        for (double height = peak; height > SPENT * peak; peak = Math.max(peak, height)) {
            end += STRIDE;
            if (end > LATEST) {
                return Double.NaN;
            }
            height = curve.at(end) * Math.exp(end);
        }
        while ((first - curve.at(start)) * Math.exp(start) > TOLERANCE * peak) {
            start -= STRIDE;
        }
        double area = first * Math.exp(start);
        for (double from = start; from < end - STRIDE / 2; from += STRIDE) {
            area += curve.refine(
                    from, from + STRIDE, curve.panel(from, from + STRIDE), TOLERANCE * Math.max(peak, area));
        }
        return area;
    }

    private double at(double logTime) {
        Deadline.check();
        return survival.applyAsDouble(Math.exp(logTime));
    }

    private double refine(double from, double to, double whole, double tolerance) {
        double middle = (from + to) / 2;
        double left = panel(from, middle);
        double right = panel(middle, to);
        // A sudden drop can hide between the nodes and the end of a panel, so a steep panel is split regardless.
        boolean gentle = (at(from) - at(to)) < STEEP;
        if ((gentle && Math.abs(left + right - whole) <= tolerance) || to - from < NARROWEST) {
            return left + right;
        }
        return refine(from, middle, left, tolerance) + refine(middle, to, right, tolerance);
    }

    private double panel(double from, double to) {
        double radius = (to - from) / 2;
        UnivariateFunction integrand = x -> {
            double logTime = from + radius * (1 + x);
            return at(logTime) * Math.exp(logTime);
        };
        return radius * RULE.integrate(integrand);
    }
}
