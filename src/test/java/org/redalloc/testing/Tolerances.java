package org.redalloc.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.redalloc.lifetime.Probability;

/** Comparisons that are relative, however small the values. */
public final class Tolerances {
    private Tolerances() {}

    public static void assertClose(double actual, double expected, double relative) {
        assertThat(actual).isCloseTo(expected, within(Math.abs(expected) * relative));
    }

    public static void assertClose(Probability actual, Probability expected, double relative) {
        assertClose(actual.reliability(), expected.reliability(), relative);
        assertClose(actual.unreliability(), expected.unreliability(), relative);
    }
}
