package org.redalloc.redundancy.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Redundancy;

/**
 * All that the evaluator and the solvers know of a subsystem. For a {@link Group} it says what that uses and
 * how it fares, and through a {@link BoxEvaluator}, the best that larger groups could do. Outcomes come as an array, with
 * one for each scenario: each amount of a load curve, or just one.
 *
 * <p>Callers may assume only that adding units never lowers the use of a resource. It need not be linear in the counts,
 * more units need not drive failure to zero, and one more may make things worse. Safe to share between threads.
 */
public final class SubsystemModel {
    /** Up to this many units can plausibly be repaired at once. */
    private static final int FEW_UNITS = 4;

    /** Only shocks fail a group if it would fail this much less often without them. */
    private static final double ONLY_SHOCKS = 1e-6;

    /** Units that survive the mission less often than this suggest rates and a mission time in different units. */
    private static final double HARDLY_EVER = 1e-3;

    /** Beyond this many types, a group is evaluated in a model of its own types, so that the rest cost it nothing. */
    private static final int WIDE = 32;

    /** About the nanoseconds that finding a {@link #saturation} may take. */
    private static final double SATURATION_EFFORT = 3e7;

    private final GroupSpec spec;
    private final GroupUses uses;
    private final GroupModel active;
    private final Map<Redundancy, GroupModel> standby = new EnumMap<>(Redundancy.class);

    /** What keeps a group from being better. */
    public enum DominantCause {
        UNITS,
        SWITCH,
        COMMON_CAUSE,
        CREWS,
        COVERAGE
    }

    public SubsystemModel(GroupSpec spec) {
        this.spec = spec;
        uses = new GroupUses(spec, this::isSwitched);
        if (!spec.coverage().isPerfect()) {
            active = new MarkovGroup(spec, Redundancy.ACTIVE);
        } else if (spec.isIndependent() || (!spec.hasRepair() && spec.regime() != Regime.LONG_RUN)) {
            active = new ActiveGroup(spec);
        } else if (spec.regime() == Regime.LONG_RUN && spec.cause().isNone()) {
            active = new ProductFormGroup(spec);
        } else {
            active = new MarkovGroup(spec, Redundancy.ACTIVE);
        }
    }

    GroupModel law(Redundancy redundancy) {
        if (redundancy == Redundancy.ACTIVE) {
            return active;
        }
        synchronized (standby) {
            return standby.computeIfAbsent(
                    redundancy,
                    kind -> IntStream.range(0, types()).allMatch(type -> spec.law(type) instanceof Lifetime.Exponential)
                            ? new MarkovGroup(spec, kind)
                            : new ColdStandbyGroup(spec));
        }
    }

    boolean isWide() {
        return types() > WIDE;
    }

    /** Asks the law of a group about its counts. Where the kinds of redundancy do not differ, the active law serves. */
    private <T> T ask(Group group, BiFunction<GroupModel, int[], T> question) {
        boolean alone = isWide() && group.types.length > 0;
        SubsystemModel model = alone ? new SubsystemModel(spec.restrictedTo(group.types)) : this;
        return question.apply(
                model.law(isSwitched(group) || !spec.coverage().isPerfect() ? group.redundancy : Redundancy.ACTIVE),
                alone ? group.counts : group.counts(types()));
    }

    /** Returns whether a group has a waiting unit, and so a switch. */
    private boolean isSwitched(Group group) {
        return group.redundancy != Redundancy.ACTIVE && hasSpare(group);
    }

    /** Returns the demands, for counts that run over a group's own types. */
    private Requirement need(Group group) {
        return spec.need().restrictedTo(group.types);
    }

    private long demand(int scenario) {
        return spec.need().demands[Math.min(scenario, scenarios() - 1)];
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

    public UnitType type(int type) {
        return spec.types().get(type);
    }

    /** Returns 1 unless the subsystem serves a load curve. */
    public int scenarios() {
        return spec.need().scenarios();
    }

    /** Returns whether the kinds of redundancy make different designs of some units: one can wait, or coverage can be drawn. */
    public boolean kindsDiffer(Group group) {
        return hasSpare(group)
                || (!spec.coverage().isPerfect()
                        && Arrays.stream(group.types).anyMatch(type -> isEverMet(group.plus(type, -1))));
    }

    /** Returns whether the last unit in line is not needed while all work. */
    public boolean hasSpare(Group group) {
        return need(group).leavesSpare(group.counts);
    }

    /** Returns how many units of one type meet the highest demand; zero if no number does. */
    public int enough(int type) {
        int units = Requirement.unitsFor(spec.need().highest(), spec.need().capacities[type]);
        return units > Require.MAX_UNITS ? 0 : units;
    }

    /** Returns whether some type has a capacity, but none meets the highest demand within the limit on units. */
    public boolean needsTooManyUnits() {
        return IntStream.range(0, types()).allMatch(type -> enough(type) == 0)
                && Arrays.stream(spec.need().capacities).anyMatch(capacity -> capacity > 0);
    }

    /** Returns whether these units meet the highest demand while all work. */
    public boolean suffices(Group group) {
        return need(group).isMet(group.counts, spec.need().highest());
    }

    /** Returns whether these units meet the lowest demand above zero while all work. */
    public boolean isEverMet(Group group) {
        return need(group).isEverMet(group.counts);
    }

    /** Returns what its groups take of the resources. */
    public GroupUses uses() {
        return uses;
    }

    /** Returns a group's outcomes over the mission, or in the long run. */
    public Outcome[] outcomes(Group group) {
        return curve(group).apply(spec.missionTime());
    }

    /** Returns a group's outcomes as a function of the mission's length. It serves one thread. */
    public DoubleFunction<Outcome[]> curve(Group group) {
        if (isEverMet(group)) {
            return ask(group, GroupModel::curve);
        }
        Outcome[] outcomes = new Outcome[scenarios()];
        Arrays.setAll(outcomes, scenario -> demand(scenario) == 0 ? Outcome.PERFECT : Outcome.FAILED);
        return time -> outcomes;
    }

    /** Returns about how many nanoseconds a group takes to evaluate. It does not depend on the machine. */
    public double effort(Group group) {
        return isEverMet(group) ? ask(group, GroupModel::effort) : 200;
    }

    /** Returns how often a group fails in the long run, unless a repair time is missing. */
    public OptionalDouble failureFrequency(Group group) {
        return ask(group, GroupModel::failureFrequency);
    }

    /** Returns a group's mean time to failure in a scenario, if a linear solve gives it; NaN if it overflows. */
    public OptionalDouble meanLife(Group group, int scenario) {
        return ask(group, (law, counts) -> law.meanLife(counts, Math.min(scenario, scenarios() - 1)));
    }

    /** Returns whether a group has enough units that never fail to have a probability of lasting for ever. */
    public boolean mayLastForever(Group group, int scenario) {
        int[] lasting = new int[group.types.length];
        Arrays.setAll(
                lasting,
                i -> spec.law(group.types[i]) instanceof Lifetime.Exponential law && law.rate() == 0
                        ? group.counts[i]
                        : 0);
        return need(group).isMet(lasting, demand(scenario));
    }

    /** Returns whether a group that meets a scenario's demand can fall short of it by the loss of one unit. */
    public boolean failsWithOneUnit(Group group, int scenario) {
        Requirement need = need(group);
        return need.isMet(group.counts, demand(scenario)) && need.hangsOnOneUnit(group.counts, demand(scenario));
    }

    /** Returns the means to build up and prune a kind of group type by type, where that is sound. */
    public Optional<KOutOfNRecursion> tallies(Redundancy redundancy) {
        return redundancy == Redundancy.ACTIVE && active instanceof ActiveGroup group
                ? group.tallies()
                : Optional.empty();
    }

    public BoxEvaluator evaluator(Redundancy redundancy) {
        return new BoxEvaluator(this, redundancy, 0);
    }

    /** Returns an evaluator for the groups of one type. */
    BoxEvaluator evaluator(Redundancy redundancy, int type) {
        return new BoxEvaluator(new SubsystemModel(spec.restrictedTo(new int[] {type})), redundancy, type);
    }

    /** Returns whether something besides the number of units limits how good a kind of group can be. */
    public boolean hasCeiling(Redundancy redundancy) {
        return !spec.cause().isNone()
                || (spec.regime() == Regime.LONG_RUN && spec.crews() != GroupSpec.UNLIMITED)
                || spec.hasTakeoverFaults(redundancy);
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
     * floor; or nothing if that is not known, as with shocks, coverage or shared crews, or would take long to find.
     *
     * @param allowed this subsystem's share of the probability of failing that the floor allows
     */
    public OptionalInt saturation(List<Redundancy> kinds, int type, int least, double allowed) {
        double negligible = Math.ulp(1.0) / 2 * (allowed > 0 ? allowed : 1);
        if (!spec.cause().isNone()
                || (!spec.coverage().isPerfect() && kinds.contains(Redundancy.ACTIVE))
                || (spec.hasRepair() && !(spec.isIndependent() && kinds.equals(List.of(Redundancy.ACTIVE))))) {
            return OptionalInt.empty();
        }
        SubsystemModel switched =
                new SubsystemModel(spec.restrictedTo(new int[] {type}).withPerfectSwitch());
        int count = least;
        double spent = 0;
        for (Redundancy kind : gainsNothingFromSpares(type) ? List.<Redundancy>of() : kinds) {
            for (; count < Require.MAX_UNITS; count = Math.min(Require.MAX_UNITS, count + 1 + count / 4)) {
                Deadline.check();
                Group group = Group.of(kind, count);
                spent += switched.effort(group);
                try {
                    if (spent > SATURATION_EFFORT) {
                        return OptionalInt.empty();
                    } else if (Arrays.stream(switched.outcomes(group))
                            .allMatch(outcome -> outcome.open() <= negligible)) {
                        break;
                    }
                } catch (SizeLimitException outOfReach) {
                    return OptionalInt.empty();
                }
            }
        }
        return OptionalInt.of(count);
    }

    /** Returns what adds most to a group's probability of failing. It is the units, unless the rest together add half. */
    public DominantCause bottleneck(Group group) {
        Map<DominantCause, UnaryOperator<GroupSpec>> remedies = new EnumMap<>(DominantCause.class);
        remedies.put(DominantCause.SWITCH, GroupSpec::withPerfectSwitch);
        remedies.put(DominantCause.COMMON_CAUSE, changed -> changed.withCause(CommonCause.NONE));
        remedies.put(DominantCause.CREWS, GroupSpec::withoutCrewLimit);
        remedies.put(DominantCause.COVERAGE, GroupSpec::withPerfectCoverage);
        DominantCause worst = DominantCause.UNITS;

        double least = with(changed -> changed.withPerfectSwitch()
                                        .withPerfectCoverage()
                                        .withCause(CommonCause.NONE)
                                        .withoutCrewLimit())
                                .failure(group)
                        < failure(group) / 2
                ? failure(group)
                : 0;
        for (Map.Entry<DominantCause, UnaryOperator<GroupSpec>> remedy : remedies.entrySet()) {
            double failure = with(remedy.getValue()).failure(group);
            if (failure < least) {
                least = failure;
                worst = remedy.getKey();
            }
        }
        return worst;
    }

    /**
     * Returns whether a group is so large that only shocks still fail it, and has no limit on crews. In the long run its
     * further units then help only because the first of many repairs that run at once ends sooner.
     */
    public boolean reliesOnParallelRepair(Group group) {
        return spec.regime() == Regime.LONG_RUN
                && spec.crews() == GroupSpec.UNLIMITED
                && !spec.cause().isNone()
                && group.units() > FEW_UNITS
                && with(changed -> changed.withCause(CommonCause.NONE)).failure(group) < ONLY_SHOCKS * failure(group);
    }

    private double failure(Group group) {
        return Outcome.sumOfFailures(outcomes(group));
    }

    /** Returns the best probability that one unit has of lasting the mission, if lifetimes make that suspiciously small. */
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
