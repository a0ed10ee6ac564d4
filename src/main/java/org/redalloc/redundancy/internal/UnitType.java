package org.redalloc.redundancy.internal;

import java.math.BigDecimal;
import java.util.Map;
import java.util.OptionalDouble;
import org.redalloc.lifetime.Lifetime;

/**
 * One type of unit, as the models see it.
 *
 * @param dormantRate the rate at which it fails while it waits in warm standby
 * @param uses what one unit takes of each resource
 */
public record UnitType(
        String name, Lifetime lifetime, double dormantRate, OptionalDouble mttr, Map<String, BigDecimal> uses) {}
