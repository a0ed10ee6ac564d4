package org.redalloc.redundancy.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Redundancy;

/**
 * All that the evaluator and the solvers know of a subsystem. For given counts and redundancy it says what they use and
 * how they fare, and through a {@link Tabulator}, the best that larger groups could do. Outcomes come as an array, with
 * one for each scenario: each amount of a load curve, or just one.
 *
 * <p>Callers may assume only that adding units never lowers the use of a resource. It need not be linear in the counts,
 * more units need not drive failure to zero, and one more may make things worse. Safe to share between threads.
 */
public final class SubsystemModel {
    /** Units that survive the mission less often than this suggest rates and a mission time in different units. */
    private static final double HARDLY_EVER = 1e-3;

    private final GroupSpec spec;
    private final GroupLaw active;
    private final Map<Redundancy, GroupLaw> standby = new EnumMap<>(Redundancy.class);

    /** What keeps a group from being better. */
    public enum Bottleneck {
        UNITS,
        SWITCH,
        COMMON_CAUSE,
        CREWS
    }

    public SubsystemModel(GroupSpec spec) {
        this.spec = spec;
        if (spec.isIndependent() || (!spec.hasRepair() && spec.regime() != Regime.LONG_RUN)) {
            active = new ActiveGroup(spec);
        } else if (spec.regime() == Regime.LONG_RUN && spec.cause().isNone()) {
            active = new SharedCrews(spec);
        } else {
            active = new MarkovGroup(spec, Redundancy.ACTIVE);
        }
    }

    GroupLaw law(Redundancy redundancy) {
        if (redundancy == Redundancy.ACTIVE) {
            return active;
        }
        synchronized (standby) {
            return standby.computeIfAbsent(
                    redundancy,
                    kind -> IntStream.range(0, types()).allMatch(type -> spec.law(type) instanceof Lifetime.Exponential)
                            ? new MarkovGroup(spec, kind)
                            : new StandbyQueue(spec));
        }
    }

    /** With no spare, all kinds of redundancy are the same. */
    GroupLaw law(Redundancy redundancy, int[] counts) {
        return redundancy != Redundancy.ACTIVE && hasSpare(counts) ? law(redundancy) : active;
    }

    public GroupSpec spec() {
        return spec;
    }

    /** Returns the model of a changed subsystem, for asking what would happen if. */
    public SubsystemModel with(UnaryOperator<GroupSpec> change) {
        return new SubsystemModel(change.apply(spec));
    }

    public int types() {
        return spec.size();
    }

    /** Returns counts by the names of their types. */
    public Map<String, Integer> named(int[] counts) {
        Map<String, Integer> units = new LinkedHashMap<>();
        for (int type = 0; type < counts.length; type++) {
            units.put(spec.types().get(type).name(), counts[type]);
        }
        return units;
    }

    /** Returns 1 unless the subsystem serves a load curve. */
    public int scenarios() {
        return spec.need().scenarios();
    }

    /** Returns whether some unit is not needed while all work, so that the kinds of redundancy differ. */
    public boolean hasSpare(int[] counts) {
        return spec.need().leavesSpare(counts);
    }

    /** Returns how many units of one type meet the highest demand; zero if no number does. */
    public int enough(int type) {
        int units = Need.unitsFor(spec.need().highest(), spec.need().capacities[type]);
        return units > Require.MAX_UNITS ? 0 : units;
    }

    /** Returns whether some type has a capacity, but none meets the highest demand within the limit on units. */
    public boolean needsTooManyUnits() {
        return IntStream.range(0, types()).allMatch(type -> enough(type) == 0)
                && Arrays.stream(spec.need().capacities).anyMatch(capacity -> capacity > 0);
    }

    /** Returns whether these units meet the highest demand while all work. */
    public boolean suffices(int[] counts) {
        return spec.need().isMet(counts, spec.need().highest());
    }

    /** Returns what each item on a {@linkplain #bill bill} takes of each resource: first the types, in order. */
    public List<Map<String, BigDecimal>> items() {
        List<Map<String, BigDecimal>> items = new ArrayList<>(types() + 1);
        for (UnitType type : spec.types()) {
            items.add(type.uses());
        }
        items.add(spec.changeover().uses());
        return items;
    }

    /** Returns how many of each {@linkplain #items item} a group needs: its units, and a switch if a unit waits. */
    public int[] bill(Redundancy redundancy, int[] counts) {
        int[] bill = Arrays.copyOf(counts, counts.length + 1);
        bill[counts.length] = redundancy != Redundancy.ACTIVE && hasSpare(counts) ? 1 : 0;
        return bill;
    }

    /** Returns exactly what a group takes of each resource that it uses. */
    public Map<String, BigDecimal> uses(Fill fill) {
        int[] bill = bill(fill.redundancy, fill.counts);
        List<Map<String, BigDecimal>> items = items();
        Map<String, BigDecimal> totals = new LinkedHashMap<>();
        for (int item = 0; item < bill.length; item++) {
            if (bill[item] > 0) {
                for (Map.Entry<String, BigDecimal> use : items.get(item).entrySet()) {
                    totals.merge(
                            use.getKey(), use.getValue().multiply(BigDecimal.valueOf(bill[item])), BigDecimal::add);
                }
            }
        }
        return totals;
    }

    /** Returns a group's outcomes over the mission, or in the long run. */
    public Outcome[] outcomes(Redundancy redundancy, int[] counts) {
        return curve(redundancy, counts).apply(spec.missionTime());
    }

    /** Returns a group's outcomes as a function of the mission's length. It serves one thread. */
    public DoubleFunction<Outcome[]> curve(Redundancy redundancy, int[] counts) {
        if (Counts.units(counts) < spec.need().required()) {
            return time -> new Outcome[] {Outcome.FAILED};
        }
        return law(redundancy, counts).curve(counts);
    }

    /** Returns about how many nanoseconds a group takes to evaluate. It does not depend on the machine. */
    public double effort(Redundancy redundancy, int[] counts) {
        return spec.need().isEverMet(counts) ? law(redundancy, counts).effort(counts) : 200;
    }

    /** Returns how often a group fails in the long run, unless a repair time is missing. */
    public OptionalDouble failureFrequency(Fill fill) {
        return law(fill.redundancy, fill.counts).failureFrequency(fill.counts);
    }

    /** Returns a group's mean time to failure in a scenario, if a linear solve gives it; NaN if it overflows. */
    public OptionalDouble meanLife(Fill fill, int scenario) {
        return law(fill.redundancy, fill.counts).meanLife(fill.counts, Math.min(scenario, scenarios() - 1));
    }

    /** Returns whether a group has enough units that never fail to have a chance of lasting for ever. */
    public boolean mayLastForever(int[] counts, int scenario) {
        int[] lasting = new int[counts.length];
        Arrays.setAll(
                lasting,
                type -> spec.law(type) instanceof Lifetime.Exponential law && law.rate() == 0 ? counts[type] : 0);
        return spec.need().isMet(lasting, spec.need().demands[Math.min(scenario, scenarios() - 1)]);
    }

    /** Returns whether a group that meets a scenario's demand can fall short of it by the loss of one unit. */
    public boolean failsWithOneUnit(int[] counts, int scenario) {
        long demand = spec.need().demands[Math.min(scenario, scenarios() - 1)];
        return spec.need().isMet(counts, demand)
                && IntStream.range(0, counts.length)
                        .anyMatch(type ->
                                counts[type] > 0 && !spec.need().isMet(Counts.changed(counts, type, -1), demand));
    }

    /** Returns the means to build up and prune a kind of group type by type, where that is sound. */
    public Optional<ActiveUnits> tallies(Redundancy redundancy) {
        return redundancy == Redundancy.ACTIVE && active instanceof ActiveGroup group
                ? group.tallies()
                : Optional.empty();
    }

    public Tabulator tabulator(Redundancy redundancy) {
        return new Tabulator(this, redundancy);
    }

    /** Returns whether something besides the number of units limits how good a kind of group can be. */
    public boolean hasCeiling(Redundancy redundancy) {
        return !spec.cause().isNone()
                || (spec.regime() == Regime.LONG_RUN && spec.crews() != GroupSpec.UNLIMITED)
                || (redundancy != Redundancy.ACTIVE && !spec.changeover().isPerfect());
    }

    /** Returns whether {@linkplain #enough enough} units of a type are as good as any number: it never fails, or never helps. */
    public boolean gainsNothingFromSpares(int type) {
        UnitType unit = spec.types().get(type);
        if (unit.lifetime() instanceof Lifetime.ThreeState three) {
            return three.failOpen() == 0 || three.failOpen() == 1;
        }
        boolean neverFails =
                spec.law(type) instanceof Lifetime.Exponential law && law.rate() == 0 && unit.dormantRate() == 0;
        boolean neverWorks = unit.lifetime() instanceof Lifetime.Fixed fixed
                ? fixed.survival().reliability() == 0
                : unit.lifetime() instanceof Lifetime.Steady steady
                        && steady.availability().reliability() == 0;
        return neverFails
                || (spec.isIndependent() && !spec.hasRepair() && (neverWorks || spec.need().capacities[type] == 0));
    }

    /** Returns whether enough units of a type always make a group worse, whatever they cost: each may fail short. */
    public boolean limitsItself(int type) {
        return spec.types().get(type).lifetime() instanceof Lifetime.ThreeState unit && unit.failShort() > 0;
    }

    /**
     * Returns a count of one type, from a least one up, beyond which more units cannot change whether a system meets its
     * floor; or nothing if that is not known, as with shocks or shared crews.
     *
     * @param allowed this subsystem's share of the chance of failing that the floor allows
     */
    public OptionalInt saturation(List<Redundancy> kinds, int type, int least, double allowed) {
        double negligible = Math.ulp(1.0) / 2 * (allowed > 0 ? allowed : 1);
        if (!spec.cause().isNone()
                || (spec.hasRepair() && !(spec.isIndependent() && kinds.equals(List.of(Redundancy.ACTIVE))))) {
            return OptionalInt.empty();
        }
        SubsystemModel switched = with(GroupSpec::withPerfectSwitch);
        int[] counts = Counts.only(types(), type, least);
        for (Redundancy kind : kinds) {
            while (!gainsNothingFromSpares(type)
                    && counts[type] < Require.MAX_UNITS
                    && Arrays.stream(switched.outcomes(kind, counts))
                            .anyMatch(outcome -> outcome.open() > negligible)) {
                Deadline.check();
                counts[type] = Math.min(Require.MAX_UNITS, counts[type] + 1 + counts[type] / 4);
            }
        }
        return OptionalInt.of(counts[type]);
    }

    /** Returns what adds most to a group's chance of failing. It is the units, unless the rest together add half. */
    public Bottleneck bottleneck(Fill fill) {
        Map<Bottleneck, UnaryOperator<GroupSpec>> remedies = new EnumMap<>(Bottleneck.class);
        remedies.put(Bottleneck.SWITCH, GroupSpec::withPerfectSwitch);
        remedies.put(Bottleneck.COMMON_CAUSE, changed -> changed.withCause(CommonCause.NONE));
        remedies.put(Bottleneck.CREWS, GroupSpec::withoutCrewLimit);
        Bottleneck worst = Bottleneck.UNITS;

        double least = with(changed -> changed.withPerfectSwitch()
                                        .withCause(CommonCause.NONE)
                                        .withoutCrewLimit())
                                .failure(fill)
                        < failure(fill) / 2
                ? failure(fill)
                : 0;
        for (Map.Entry<Bottleneck, UnaryOperator<GroupSpec>> remedy : remedies.entrySet()) {
            double failure = with(remedy.getValue()).failure(fill);
            if (failure < least) {
                least = failure;
                worst = remedy.getKey();
            }
        }
        return worst;
    }

    private double failure(Fill fill) {
        return Arrays.stream(outcomes(fill.redundancy, fill.counts))
                .mapToDouble(Outcome::failed)
                .sum();
    }

    /** Returns the best chance that one unit has of lasting the mission, if lifetimes make that suspiciously small. */
    public OptionalDouble hardlySurvives() {
        double best = 0;
        for (int type = 0; type < types(); type++) {
            boolean timed = spec.types().get(type).lifetime() instanceof Lifetime.Law;
            best = Math.max(
                    best,
                    timed && !spec.hasRepair()
                            ? spec.unit(type, spec.missionTime()).working()
                            : 1);
        }
        return best < HARDLY_EVER ? OptionalDouble.of(best) : OptionalDouble.empty();
    }

    /** Returns a question for the user if the units {@linkplain #hardlySurvives hardly survive}. */
    public Optional<String> doubt() {
        return hardlySurvives().stream()
                .mapToObj(best -> "the units hardly ever survive the mission (the best with probability "
                        + (best == 0 ? "below 1e-300" : Numbers.significant(best, 2))
                        + "); are the rates and the mission time in the same unit?")
                .findFirst();
    }
}
