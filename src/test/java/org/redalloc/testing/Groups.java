package org.redalloc.testing;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.GroupSpec;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.Regime;
import org.redalloc.redundancy.internal.Requirement;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.redundancy.internal.UnitType;

/** One subsystem's model over a mission, made without a problem around it. */
public final class Groups {
    private final SubsystemModel model;

    public Groups(List<Lifetime> lifetimes, double[] dormantRates, int required, Switch changeover, double time) {
        List<UnitType> types = IntStream.range(0, lifetimes.size())
                .mapToObj(i -> new UnitType(
                        i, 0, lifetimes.get(i), dormantRates[i], OptionalDouble.empty(), Map.of(), Map.of(), Map.of()))
                .toList();
        model = new SubsystemModel(new GroupSpec(
                types,
                Requirement.ofCount(types.size(), required),
                changeover,
                Coverage.PERFECT,
                CommonCause.NONE,
                GroupSpec.UNLIMITED,
                Regime.MISSION,
                time,
                1));
    }

    public Outcome outcome(Redundancy redundancy, int[] counts) {
        return model.outcomes(Group.of(redundancy, counts))[0];
    }
}
