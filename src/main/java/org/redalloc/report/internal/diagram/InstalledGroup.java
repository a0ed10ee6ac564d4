package org.redalloc.report.internal.diagram;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;

/** The units that a design puts in one subsystem, and what is asked of them. */
record InstalledGroup(Problem problem, Subsystem subsystem, Allocation allocation) {
    int units() {
        return allocation.unitCount();
    }

    /** Returns how many parts one unit of a type contains, which is none unless it is a train. */
    long partsOf(String type) {
        return subsystem.components().stream()
                .filter(component -> component.name().equals(type))
                .flatMap(component -> component.parts().stream())
                .mapToLong(Component::quantity)
                .sum();
    }

    private Stream<BigDecimal> demands() {
        if (subsystem.demand().isPresent() || !subsystem.hasCapacities()) {
            return subsystem.demand().stream();
        }
        return problem.loadCurve().stream()
                .filter(load -> load.share().signum() > 0 && load.amount().signum() > 0)
                .map(Load::amount);
    }

    /** Returns the highest demand on it, or nothing if it needs a number of units. */
    Optional<BigDecimal> demand() {
        return demands().max(Comparator.naturalOrder());
    }

    BigDecimal capacity() {
        return subsystem.components().stream()
                .map(type -> capacity(type).multiply(BigDecimal.valueOf(allocation.count(type.name()))))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static BigDecimal capacity(Component type) {
        return type.capacity().orElse(BigDecimal.ZERO);
    }

    /** Returns whether a unit ever waits, if only at the lowest demand. */
    boolean isStandby() {
        return waitingAt(demands().min(Comparator.naturalOrder())) > 0;
    }

    /** Returns how many units wait while all work, at the highest demand. */
    int waiting() {
        return waitingAt(demand());
    }

    /** The first units in listed order run, as many as are needed. */
    private int waitingAt(Optional<BigDecimal> demand) {
        if (allocation.redundancy() == Redundancy.ACTIVE) {
            return 0;
        }
        if (demand.isEmpty()) {
            return Math.max(0, units() - subsystem.required());
        }
        BigDecimal missing = demand.get();
        int waiting = units();
        for (Component type : subsystem.components()) {
            for (int unit = 0; unit < allocation.count(type.name()) && missing.signum() > 0; unit++) {
                missing = missing.subtract(capacity(type));
                waiting--;
            }
        }
        return waiting;
    }
}
