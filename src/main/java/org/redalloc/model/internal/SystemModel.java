package org.redalloc.model.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Spelling;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.structure.internal.Diagram;
import org.redalloc.structure.internal.DiagramCompiler;

/** A problem's diagram and unit groups. It knows nothing of resources or constraints, and is safe to share. */
public final class SystemModel {
    /** The floor forgives this much rounding, relative to the unreliability that it allows. */
    private static final double FLOOR_TOLERANCE = 1e-12;

    /** Compiling can take seconds, and a solver and the evaluator that checks it need the same result. */
    private static final Map<Problem, SystemModel> COMPILED = Collections.synchronizedMap(new WeakHashMap<>());

    private final List<Subsystem> subsystems;
    private final Map<String, Integer> indices = new HashMap<>();
    private final Diagram diagram;
    private final List<Group> groups = new ArrayList<>();
    private final double missionTime;

    private SystemModel(Problem problem, Runnable checkpoint) {
        subsystems = problem.subsystems();
        missionTime = problem.missionTime().orElse(1);
        List<String> names = new ArrayList<>();
        for (Subsystem subsystem : subsystems) {
            indices.put(subsystem.name(), names.size());
            names.add(subsystem.name());
            List<Lifetime> lifetimes = new ArrayList<>();
            double[] dormantRates = new double[subsystem.components().size()];
            for (Component component : subsystem.components()) {
                dormantRates[lifetimes.size()] = component.dormantFailureRate();
                lifetimes.add(component.lifetime());
            }
            groups.add(new Group(lifetimes, dormantRates, subsystem.required(), subsystem.changeover(), missionTime));
        }
        diagram = DiagramCompiler.compile(problem.structure(), names, checkpoint);
    }

    /** Returns the model of a problem, compiling it on first use. */
    public static SystemModel of(Problem problem) {
        return of(problem, () -> {});
    }

    /** As above, with a checkpoint that may throw to abandon the compiling. */
    public static SystemModel of(Problem problem, Runnable checkpoint) {
        SystemModel model = COMPILED.get(problem);
        if (model == null) {
            model = new SystemModel(problem, checkpoint);
            COMPILED.put(problem, model);
        }
        return model;
    }

    /** Returns the highest unreliability that meets a problem's floor. */
    public static double allowedUnreliability(Problem problem) {
        return BigDecimal.ONE
                        .subtract(problem.minReliability().orElse(BigDecimal.ZERO))
                        .doubleValue()
                * (1 + FLOOR_TOLERANCE);
    }

    public Diagram diagram() {
        return diagram;
    }

    public Group group(int subsystem) {
        return groups.get(subsystem);
    }

    /** Returns the mission time, or 1 where the problem needs none. */
    public double missionTime() {
        return missionTime;
    }

    /** Returns a design with one allocation for each subsystem, in order, or says what does not fit the problem. */
    public Design ordered(Design design) {
        Allocation[] ordered = new Allocation[subsystems.size()];
        List<InvalidInputException.Fault> faults = new ArrayList<>();
        for (Allocation allocation : design.allocations()) {
            Integer index = indices.get(allocation.subsystem());
            List<String> path = List.of("design", allocation.subsystem());
            if (index == null || ordered[index] != null) {
                faults.add(new InvalidInputException.Fault(
                        path,
                        index == null
                                ? "the problem has no such subsystem"
                                        + Spelling.suggestion(allocation.subsystem(), indices.keySet())
                                : "is listed twice"));
                continue;
            }
            Subsystem subsystem = subsystems.get(index);
            Map<String, Integer> units = new LinkedHashMap<>();
            subsystem
                    .components()
                    .forEach(component -> units.put(component.name(), allocation.count(component.name())));
            for (String component : allocation.units().keySet()) {
                if (!units.containsKey(component)) {
                    faults.add(new InvalidInputException.Fault(
                            path,
                            "has no component '" + component + "'" + Spelling.suggestion(component, units.keySet())));
                }
            }
            if (!subsystem.redundancies().contains(allocation.redundancy())) {
                faults.add(new InvalidInputException.Fault(
                        path,
                        "is " + allocation.redundancy() + ", but the problem offers only " + subsystem.redundancies()));
            }
            ordered[index] = new Allocation(subsystem.name(), allocation.redundancy(), units);
        }
        for (int i = 0; i < ordered.length; i++) {
            if (ordered[i] == null) {
                faults.add(new InvalidInputException.Fault(
                        List.of("design"),
                        "lacks subsystem '" + subsystems.get(i).name() + "'"));
            }
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        return new Design(Arrays.asList(ordered));
    }

    /** Returns the outcome of each subsystem of an {@linkplain #ordered ordered} design. */
    public Outcome[] outcomes(Design design, double time) {
        Outcome[] outcomes = new Outcome[subsystems.size()];
        Arrays.setAll(outcomes, i -> outcome(i, design.allocations().get(i), time));
        return outcomes;
    }

    public Outcome outcome(int subsystem, Allocation allocation, double time) {
        List<Component> components = subsystems.get(subsystem).components();
        int[] counts = new int[components.size()];
        Arrays.setAll(counts, type -> allocation.count(components.get(type).name()));
        return groups.get(subsystem).outcome(allocation.redundancy(), counts, time);
    }

    /** Returns the system's reliability, given the outcomes in the order of the subsystems. */
    public Probability reliability(Outcome[] outcomes) {
        return diagram.reliability(layer -> outcomes[diagram.subsystemAt(layer)]);
    }

    /** Returns {@link Diagram#sensitivities}, in the order of the subsystems. */
    public double[][] sensitivities(Outcome[] outcomes) {
        double[][] byLayer = diagram.sensitivities(layer -> outcomes[diagram.subsystemAt(layer)]);
        double[][] bySubsystem = new double[byLayer.length][];
        for (int layer = 0; layer < byLayer.length; layer++) {
            bySubsystem[diagram.subsystemAt(layer)] = byLayer[layer];
        }
        return bySubsystem;
    }
}
