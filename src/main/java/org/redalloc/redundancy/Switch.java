package org.redalloc.redundancy;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Probability;

/**
 * The device that brings a standby unit into service. A changeover that fails ends the subsystem's mission or, in the
 * long run, keeps it down until the switch is put right.
 *
 * @param onDemand the probability that each changeover succeeds
 * @param failureRate the rate at which the switch itself fails, after which it makes no more changeovers
 * @param mttr the mean time to put a failed changeover right, which only availability uses
 * @param uses what it takes of each resource, cost included; charged once to a standby group that has a waiting unit
 * @param time the mean length of a changeover that succeeds, which is an outage; only availability uses it
 */
public record Switch(
        Probability onDemand,
        double failureRate,
        OptionalDouble mttr,
        Map<String, BigDecimal> uses,
        OptionalDouble time) {
    /** Never fails, and costs nothing. */
    public static final Switch PERFECT = new Switch(Probability.CERTAIN, 0);

    /** Checks that the rate and the amounts are not negative, and that the times are positive. */
    public Switch {
        Require.nonNegative("failureRate", failureRate);
        mttr.ifPresent(mean -> Require.positive("mttr", mean));
        time.ifPresent(mean -> Require.positive("time", mean));
        uses.forEach((resource, amount) -> Require.amount(Require.name("uses", resource), amount));
        uses = Collections.unmodifiableMap(new LinkedHashMap<>(uses));
    }

    /** Takes a switch whose changeovers take no time. */
    public Switch(Probability onDemand, double failureRate, OptionalDouble mttr, Map<String, BigDecimal> uses) {
        this(onDemand, failureRate, mttr, uses, OptionalDouble.empty());
    }

    /** Takes a switch that costs nothing and has no repair time. */
    public Switch(Probability onDemand, double failureRate) {
        this(onDemand, failureRate, OptionalDouble.empty(), Map.of());
    }

    /** Returns a copy with the given mean time to put a failed changeover right. */
    public Switch withMttr(double mean) {
        return new Switch(onDemand, failureRate, OptionalDouble.of(mean), uses, time);
    }

    /** Returns a copy with the given mean length of a changeover that succeeds, which may be 0. */
    public Switch withTime(double mean) {
        return new Switch(
                onDemand,
                failureRate,
                mttr,
                uses,
                Require.nonNegative("time", mean) == 0 ? OptionalDouble.empty() : OptionalDouble.of(mean));
    }

    /** Returns a copy with the given cost. */
    public Switch withCost(double cost) {
        return withUse("cost", Require.decimal("cost", cost));
    }

    /** Returns a copy that takes the given amount of a resource. */
    public Switch withUse(String resource, BigDecimal amount) {
        Map<String, BigDecimal> changed = new LinkedHashMap<>(uses);
        changed.put(resource, amount);
        return new Switch(onDemand, failureRate, mttr, changed, time);
    }

    /** Returns a switch that succeeds with the given probability and fails at the given rate. */
    public static Switch of(double onDemand, double failureRate) {
        return new Switch(Probability.of(Require.probability("onDemand", onDemand)), failureRate);
    }

    /** Returns whether every changeover succeeds. */
    public boolean isPerfect() {
        return onDemand.unreliability() == 0 && failureRate == 0;
    }
}
