package org.redalloc.redundancy;

import org.redalloc.internal.Require;
import org.redalloc.lifetime.Probability;

/**
 * The device that brings a standby unit into service. A changeover that fails ends the subsystem.
 *
 * @param onDemand the chance that each changeover succeeds
 * @param failureRate the rate at which the switch itself fails, after which it makes no more changeovers
 */
public record Switch(Probability onDemand, double failureRate) {
    public static final Switch PERFECT = new Switch(Probability.CERTAIN, 0);

    public Switch {
        Require.nonNegative("failureRate", failureRate);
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
