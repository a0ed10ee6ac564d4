package org.redalloc.lifetime;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.special.Erf;
import org.redalloc.internal.MeanLife;
import org.redalloc.internal.Require;

/**
 * What is known of how a unit fails: a law over time, or only its probabilities over the mission.
 *
 * <pre>{@code
 * new Lifetime.Weibull(1.6, 40_000).survival(8760).reliability();   // 0.9157
 * }</pre>
 *
 * <p>A later release may add cases.
 */
public sealed interface Lifetime
        permits Lifetime.Law, Lifetime.Fixed, Lifetime.Steady, Lifetime.Train, Lifetime.ThreeState, Grades {
    /** A distribution of the time to failure. */
    sealed interface Law extends Lifetime {
        /** Returns the probability of outliving the given time. */
        Probability survival(double time);

        /** Returns the probability density of failing at the given time, which is above zero. */
        double density(double time);

        /** Returns the mean time to failure, which may be infinite. */
        double mean();
    }

    /** Survives the mission with a given probability. Where a law is needed it stands for a constant rate. */
    record Fixed(Probability survival) implements Lifetime {}

    /** Works for a given share of the time in the long run. With a repair time it stands for a constant rate. */
    record Steady(Probability availability) implements Lifetime {}

    /** Fails when any part of its component does. The parts hold the lifetimes. */
    record Train() implements Lifetime {}

    /** Ends the mission failed open, failed short, or else working. */
    record ThreeState(double failOpen, double failShort) implements Lifetime {
        /** Checks that both are probabilities, and add up to at most 1. */
        public ThreeState {
            BigDecimal open = BigDecimal.valueOf(Require.probability("failOpen", failOpen));
            BigDecimal shorted = BigDecimal.valueOf(Require.probability("failShort", failShort));
            Require.that(
                    open.add(shorted).compareTo(BigDecimal.ONE) <= 0,
                    "failShort",
                    "failOpen and failShort add up to more than 1");
        }

        /** Returns the probability of failing in neither way. */
        public double working() {
            return BigDecimal.ONE
                    .subtract(BigDecimal.valueOf(failOpen))
                    .subtract(BigDecimal.valueOf(failShort))
                    .doubleValue();
        }
    }

    /** A constant failure rate: R(t) = exp(−rate × t). */
    record Exponential(double rate) implements Law {
        /** Checks that the rate is not negative. */
        public Exponential {
            Require.nonNegative("failureRate", rate);
        }

        @Override
        public Probability survival(double time) {
            return Probability.ofHazard(rate * time);
        }

        @Override
        public double density(double time) {
            return rate * Math.exp(-rate * time);
        }

        @Override
        public double mean() {
            return 1 / rate;
        }
    }

    /** R(t) = exp(−(t / scale)^shape). */
    record Weibull(double shape, double scale) implements Law {
        /** Checks that both are positive, and that the shape is at most 1,000. */
        public Weibull {
            Require.that(Require.positive("shape", shape) <= 1000, "shape", "must be at most 1000");
            Require.positive("scale", scale);
        }

        @Override
        public Probability survival(double time) {
            return Probability.ofHazard(Math.pow(time / scale, shape));
        }

        @Override
        public double density(double time) {
            double logHazard = shape * Math.log(time / scale);
            return shape * Math.exp(logHazard - Math.exp(logHazard)) / time;
        }

        @Override
        public double mean() {
            return scale * Math.exp(org.apache.commons.math3.special.Gamma.logGamma(1 + 1 / shape));
        }
    }

    /**
     * The first of several independent failures: R(t) is the product of theirs.
     *
     * @param risks each law, and how many times it applies
     */
    record CompetingRisks(Map<Law, Integer> risks) implements Law {
        /** Checks that there is a law, and that each applies at least once. */
        public CompetingRisks {
            Require.that(!risks.isEmpty(), "risks", "must not be empty");
            risks.values().forEach(times -> Require.atLeast("quantity", times, 1));
            risks = Collections.unmodifiableMap(new LinkedHashMap<>(risks));
        }

        @Override
        public Probability survival(double time) {
            double hazard = 0;
            for (Map.Entry<Law, Integer> risk : risks.entrySet()) {
                hazard += risk.getValue() * risk.getKey().survival(time).hazard();
            }
            return Probability.ofHazard(hazard);
        }

        @Override
        public double density(double time) {
            double all = survival(time).reliability();
            double density = 0;
            for (Map.Entry<Law, Integer> risk : risks.entrySet()) {
                Law law = risk.getKey();
                density += all == 0
                        ? 0
                        : risk.getValue()
                                * law.density(time)
                                * (all / law.survival(time).reliability());
            }
            return density;
        }

        @Override
        public double mean() {
            double mean = MeanLife.of(time -> survival(time).reliability(), 1);
            return Double.isNaN(mean) ? Double.POSITIVE_INFINITY : mean;
        }
    }

    /** The gamma law with mean shape / rate; with a whole shape, the Erlang law. */
    record Gamma(double shape, double rate) implements Law {
        /** Checks that both are positive, and that the shape is at most 100,000. */
        public Gamma {
            Require.that(Require.positive("shape", shape) <= 100_000, "shape", "must be at most 100000");
            Require.positive("rate", rate);
        }

        @Override
        public Probability survival(double time) {
            double x = rate * time;
            if (x > 2 * shape + 2000) {
                return Probability.IMPOSSIBLE;
            }
            // Each function is direct on its own side of shape + 1, and takes a complement on the other.
            if (x < shape + 1) {
                return Probability.ofFailure(
                        Math.min(1, org.apache.commons.math3.special.Gamma.regularizedGammaP(shape, x)));
            }
            double reliability = org.apache.commons.math3.special.Gamma.regularizedGammaQ(shape, x);
            return new Probability(reliability, 1 - reliability);
        }

        @Override
        public double density(double time) {
            double x = rate * time;
            return Math.exp(shape * Math.log(x) - x - org.apache.commons.math3.special.Gamma.logGamma(shape)) / time;
        }

        @Override
        public double mean() {
            return shape / rate;
        }
    }

    /** The logarithm of the lifetime is normal, with mean {@code mu} and standard deviation {@code sigma}. */
    record Lognormal(double mu, double sigma) implements Law {
        /** Checks that {@code mu} is from −200 to 200, and that {@code sigma} is positive and at most 20. */
        public Lognormal {
            Require.that(
                    Math.abs(mu) <= 200,
                    "mu",
                    "must be from -200 to 200: it is the mean of the logarithm of the lifetime");
            Require.that(
                    Require.positive("sigma", sigma) <= 20,
                    "sigma",
                    "must be at most 20: it is the standard deviation of the logarithm of the lifetime");
        }

        @Override
        public Probability survival(double time) {
            double z = (Math.log(time) - mu) / sigma;
            double tail = Erf.erfc(Math.abs(z) / Math.sqrt(2)) / 2;
            return z < 0 ? new Probability(1 - tail, tail) : new Probability(tail, 1 - tail);
        }

        @Override
        public double density(double time) {
            double z = (Math.log(time) - mu) / sigma;
            return Math.exp(-z * z / 2) / (sigma * Math.sqrt(2 * Math.PI)) / time;
        }

        @Override
        public double mean() {
            return Math.exp(mu + sigma * sigma / 2);
        }
    }
}
