package org.redalloc.redundancy;

import java.util.Optional;
import java.util.OptionalDouble;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Probability;

/**
 * The probability that a failure in an active group is contained, so that the other units carry on (Bouricius, Carter and
 * Schneider, 1969). One that is not contained ends the mission or, in the long run, takes the subsystem down for a while.
 *
 * <pre>{@code
 * Coverage.of(0.99).withMttr(0.5);    // one failure in 100 trips the cluster for half an hour
 * Coverage.PERFECT.withLast(0.62);    // a rebuild with no spare disk left may meet a read error
 * }</pre>
 *
 * @param each applies to a failure or shock that leaves the demand met
 * @param last takes its place if the loss of some one further unit would then break the demand
 * @param mttr the mean length of the outage after a failure that is not contained, which only availability uses
 */
public record Coverage(Probability each, Optional<Probability> last, OptionalDouble mttr) {
    /** Every failure is contained. */
    public static final Coverage PERFECT = new Coverage(Probability.CERTAIN, Optional.empty(), OptionalDouble.empty());

    /** Checks that the time is positive. */
    public Coverage {
        mttr.ifPresent(mean -> Require.positive("mttr", mean));
    }

    /** Returns the coverage that contains every failure with one probability. */
    public static Coverage of(double each) {
        return new Coverage(
                Probability.of(Require.probability("coverage", each)), Optional.empty(), OptionalDouble.empty());
    }

    /** Returns a copy with the given probability for a failure that leaves no margin. */
    public Coverage withLast(double probability) {
        return new Coverage(each, Optional.of(Probability.of(Require.probability("last", probability))), mttr);
    }

    /** Returns a copy with the given mean length of an outage. */
    public Coverage withMttr(double mean) {
        return new Coverage(each, last, OptionalDouble.of(mean));
    }

    /** Returns whether every failure is contained. */
    public boolean isPerfect() {
        return each.unreliability() == 0 && last.orElse(each).unreliability() == 0;
    }
}
