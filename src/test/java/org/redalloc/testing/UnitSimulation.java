package org.redalloc.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;

/** Follows one subsystem unit by unit, event by event, straight from the rules in the manual. It shares no code with the models. */
public final class UnitSimulation {
    private final Subsystem subsystem;
    private final Redundancy redundancy;
    private final List<Component> units = new ArrayList<>();
    private final Optional<BigDecimal> demand;
    private final boolean repairs;
    private final Random random;
    private boolean[] failed;
    private boolean inMission;
    private boolean switchBroken;

    /** The mean length of the outage that a changeover or a failure that was not contained has begun, or 0 if there is none. */
    private double outage;

    private record Event(double rate, Runnable effect) {}

    public UnitSimulation(
            Subsystem subsystem, Allocation allocation, Optional<BigDecimal> demand, boolean repairs, Random random) {
        this.subsystem = subsystem;
        this.demand = demand;
        this.repairs = repairs;
        this.random = random;
        redundancy = allocation.redundancy();
        subsystem.components().forEach(type -> units.addAll(Collections.nCopies(allocation.count(type.name()), type)));
        failed = new boolean[units.size()];
    }

    private static double rate(Component unit) {
        return unit.quantity()
                * unit.dutyCycle()
                * (unit.parts().isEmpty()
                        ? ((Lifetime.Exponential) unit.lifetime()).rate()
                        : unit.parts().stream()
                                .mapToDouble(UnitSimulation::rate)
                                .sum());
    }

    private static double mttr(Component unit) {
        return unit.mttr()
                .orElseGet(() -> unit.parts().stream()
                                .mapToDouble(part -> rate(part) * part.mttr().orElseThrow())
                                .sum()
                        / unit.parts().stream()
                                .mapToDouble(UnitSimulation::rate)
                                .sum());
    }

    private boolean covers(List<Integer> some) {
        return demand.map(amount -> some.stream()
                                .map(unit -> units.get(unit).capacity().orElseThrow())
                                .reduce(BigDecimal.ZERO, BigDecimal::add)
                                .compareTo(amount)
                        >= 0)
                .orElse(some.size() >= subsystem.required());
    }

    private List<Integer> running() {
        List<Integer> running = new ArrayList<>();
        for (int unit = 0; unit < units.size(); unit++) {
            if (!failed[unit] && (redundancy == Redundancy.ACTIVE || !covers(running))) {
                running.add(unit);
            }
        }
        return running;
    }

    private boolean isUp() {
        return outage == 0 && covers(running());
    }

    private void fail(List<Integer> before, IntPredicate struck) {
        for (int unit = 0; unit < units.size(); unit++) {
            failed[unit] |= struck.test(unit);
        }
        if (outage == 0) {
            outage = redundancy == Redundancy.ACTIVE ? contain(before) : changeOver(before);
        }
    }

    private double contain(List<Integer> before) {
        List<Integer> left = running();
        Coverage coverage = subsystem.coverage();
        if (coverage.isPerfect() || left.equals(before) || !covers(left)) {
            return 0;
        }
        boolean last = left.stream()
                .anyMatch(lost ->
                        !covers(left.stream().filter(unit -> !unit.equals(lost)).toList()));
        Probability contained = last ? coverage.last().orElse(coverage.each()) : coverage.each();
        return random.nextDouble() < contained.reliability()
                ? 0
                : coverage.mttr().orElseThrow();
    }

    private double changeOver(List<Integer> before) {
        Switch changeover = subsystem.changeover();
        double length = 0;
        for (int unit : running()) {
            if (!before.contains(unit)) {
                if (switchBroken || random.nextDouble() > changeover.onDemand().reliability()) {
                    return changeover.mttr().orElseThrow();
                }
                length = inMission ? 0 : changeover.time().orElse(0);
            }
        }
        return length;
    }

    private List<Event> events() {
        List<Integer> running = running();
        CommonCause cause = subsystem.commonCause();
        double groupShock = cause.acrossTypes()
                * units.stream().mapToDouble(UnitSimulation::rate).min().orElse(0);
        List<Event> events = new ArrayList<>(List.of(new Event(groupShock, () -> fail(running, unit -> true))));
        running.stream()
                .map(units::get)
                .distinct()
                .forEach(type -> events.add(new Event(
                        Math.max(0, cause.sameType() * rate(type) - groupShock),
                        () -> fail(running, unit -> units.get(unit) == type))));
        long waiting =
                IntStream.range(0, units.size()).filter(unit -> failed[unit]).count();
        double pace = Math.min(1, subsystem.crews().orElse(units.size()) / (double) waiting);
        IntStream.range(0, units.size()).forEach(unit -> {
            Component type = units.get(unit);
            if (failed[unit]) {
                events.add(new Event(repairs ? pace / mttr(type) : 0, () -> failed[unit] = false));
            } else {
                double dormant = redundancy == Redundancy.WARM ? type.dormantFailureRate() : 0;
                events.add(new Event(
                        running.contains(unit) ? (1 - cause.sameType()) * rate(type) : dormant,
                        () -> fail(running, other -> other == unit)));
            }
        });
        events.add(
                outage > 0
                        ? new Event(1 / outage, () -> {
                            outage = 0;
                            switchBroken = false;
                        })
                        : new Event(
                                switchBroken ? 0 : subsystem.changeover().failureRate(), () -> switchBroken = true));
        return events;
    }

    /** Makes the next event happen, and returns how long it took to come. */
    private double step() {
        List<Event> events = events();
        double total = events.stream().mapToDouble(Event::rate).sum();
        double pick = random.nextDouble() * total;
        for (Event event : events) {
            pick -= event.rate();
            if (pick < 0) {
                event.effect().run();
                break;
            }
        }
        return -Math.log(random.nextDouble()) / total;
    }

    /** Returns the time from new to the first failure of the subsystem, or a time past the horizon. */
    public double life(double horizon) {
        failed = new boolean[units.size()];
        switchBroken = false;
        inMission = true;
        outage = 0;
        double time = 0;
        while (isUp() && time <= horizon) {
            time += step();
        }
        return time;
    }

    /** Runs on for some events, and returns the share of the time spent down and the number of outages in a unit of it. */
    public double[] longRun(int events) {
        double time = 0;
        double down = 0;
        int outages = 0;
        for (int event = 0; event < events; event++) {
            boolean wasUp = isUp();
            double spell = step();
            time += spell;
            down += wasUp ? 0 : spell;
            outages += wasUp && !isUp() ? 1 : 0;
        }
        return new double[] {down / time, outages / time};
    }
}
