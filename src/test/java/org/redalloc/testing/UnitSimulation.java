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
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Redundancy;

/** Follows one subsystem unit by unit, event by event, straight from the rules in the manual. It shares no code with the models. */
public final class UnitSimulation {
    private final Subsystem subsystem;
    private final Redundancy redundancy;
    private final List<Component> units = new ArrayList<>();
    private final Optional<BigDecimal> demand;
    private final boolean repairs;
    private final Random random;
    private boolean[] failed;
    private boolean switchBroken;
    private boolean switchDown;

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
        return ((Lifetime.Exponential) unit.lifetime()).rate();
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
        return !switchDown && covers(running());
    }

    private void fail(List<Integer> before, IntPredicate struck) {
        for (int unit = 0; unit < units.size(); unit++) {
            failed[unit] |= struck.test(unit);
        }
        for (int unit : running()) {
            if (!before.contains(unit)
                    && (switchBroken
                            || random.nextDouble()
                                    > subsystem.changeover().onDemand().reliability())) {
                switchDown = true;
            }
        }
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
                events.add(new Event(repairs ? pace / type.mttr().orElseThrow() : 0, () -> failed[unit] = false));
            } else {
                double dormant = redundancy == Redundancy.WARM ? type.dormantFailureRate() : 0;
                events.add(new Event(
                        running.contains(unit) ? (1 - cause.sameType()) * rate(type) : dormant,
                        () -> fail(running, other -> other == unit)));
            }
        });
        events.add(
                switchDown
                        ? new Event(
                                1 / subsystem.changeover().mttr().orElseThrow(),
                                () -> switchBroken = switchDown = false)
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
        switchDown = false;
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
