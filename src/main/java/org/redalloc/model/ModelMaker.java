package org.redalloc.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.redalloc.internal.Require;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Switch;
import org.redalloc.redundancy.internal.GroupSpec;
import org.redalloc.redundancy.internal.Regime;
import org.redalloc.redundancy.internal.Requirement;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.redundancy.internal.UnitRules;
import org.redalloc.redundancy.internal.UnitType;
import org.redalloc.structure.internal.Hierarchy;

/** Turns a problem's keys into the models that compute with them. */
final class ModelMaker {
    private ModelMaker() {}

    static SystemModel make(Problem problem) {
        Regime regime = problem.measure().isLongRun()
                ? Regime.LONG_RUN
                : problem.repair() ? Regime.REPAIRED_MISSION : Regime.MISSION;
        double missionTime = problem.missionTime().orElse(1);
        List<String> names = new ArrayList<>();
        List<SubsystemModel> models = new ArrayList<>();
        List<UnitRules> rules = new ArrayList<>();
        SortedMap<BigDecimal, BigDecimal> curve = curve(problem);
        boolean served = false;
        for (Subsystem subsystem : problem.subsystems()) {
            List<UnitType> types = new ArrayList<>();
            for (int place = 0; place < subsystem.components().size(); place++) {
                types.addAll(UnitResolver.of(subsystem, place, regime, missionTime));
            }
            served |= subsystem.demand().isEmpty() && subsystem.hasCapacities();
            names.add(subsystem.name());
            models.add(new SubsystemModel(new GroupSpec(
                    types,
                    need(subsystem, curve).orElseThrow(),
                    changeover(subsystem, regime),
                    subsystem.drawsCoverage() ? subsystem.coverage() : Coverage.PERFECT,
                    subsystem.commonCause(),
                    subsystem.crews().orElse(GroupSpec.UNLIMITED),
                    regime,
                    missionTime,
                    1)));
            rules.add(rules(subsystem, types));
        }
        double[] shares = served && curve.size() > 1 ? shares(curve.values()) : new double[] {1};
        return new SystemModel(
                new Hierarchy(problem.structure(), names, problem.copies()),
                names,
                models,
                rules,
                curve,
                shares,
                problem.floor().orElse(BigDecimal.ZERO));
    }

    /** A mission ignores how long a changeover takes. */
    private static Switch changeover(Subsystem subsystem, Regime regime) {
        Switch given = subsystem.changeover();
        return regime == Regime.LONG_RUN
                ? given
                : new Switch(given.onDemand(), given.failureRate(), given.mttr(), given.uses());
    }

    /** Returns the share of each distinct amount that is ever asked for. */
    static SortedMap<BigDecimal, BigDecimal> curve(Problem problem) {
        SortedMap<BigDecimal, BigDecimal> curve = new TreeMap<>();
        for (Load load : problem.loadCurve()) {
            if (load.share().signum() > 0) {
                curve.merge(load.amount(), load.share(), BigDecimal::add);
            }
        }
        return curve;
    }

    private static double[] shares(Collection<BigDecimal> weights) {
        BigDecimal total = weights.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        return weights.stream()
                .mapToDouble(
                        weight -> weight.divide(total, MathContext.DECIMAL128).doubleValue())
                .toArray();
    }

    /** Returns what must work in a subsystem, or nothing if its capacities have too many digits. */
    static Optional<Requirement> need(Subsystem subsystem, SortedMap<BigDecimal, BigDecimal> curve) {
        if (subsystem.demand().isEmpty() && (curve.isEmpty() || !subsystem.hasCapacities())) {
            return Optional.of(Requirement.ofCount(
                    subsystem.components().stream().mapToInt(Component::types).sum(), subsystem.required()));
        }
        return Requirement.ofCapacity(
                subsystem.components().stream()
                        .flatMap(component ->
                                Collections.nCopies(
                                        component.types(), component.capacity().orElse(BigDecimal.ZERO))
                                        .stream())
                        .toList(),
                subsystem.demand().map(List::of).orElse(List.copyOf(curve.keySet())));
    }

    /** Grades do not mix, so the {@code min} of a graded component is a least number of units, and rules the others out. */
    private static UnitRules rules(Subsystem subsystem, List<UnitType> types) {
        List<Component> graded = subsystem.components().stream()
                .filter(component -> component.grades().isPresent())
                .toList();
        Component demanded = graded.stream()
                .filter(component -> component.min() > 0)
                .findFirst()
                .orElse(null);
        int[] mins = new int[types.size()];
        int[] caps = new int[mins.length];
        for (int type = 0; type < mins.length; type++) {
            Component component = subsystem.components().get(types.get(type).component());
            mins[type] = demanded == null ? component.min() : 0;
            caps[type] = demanded == null || demanded == component ? subsystem.cap(component) : 0;
        }
        return new UnitRules(
                mins,
                caps,
                Math.max(subsystem.minUnits(), demanded == null ? 0 : demanded.min()),
                subsystem.maxUnits().orElse(Require.MAX_UNITS),
                subsystem.mixing() && graded.isEmpty());
    }
}
