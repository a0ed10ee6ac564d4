package org.redalloc.io.internal.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.unit.CapacityScale;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;

/**
 * Reads subsystems.
 *
 * @param sharedDemand has seen the top-level demand, with which the capacities of a subsystem without its own are compared
 */
record SubsystemReader(Values values, CapacityScale sharedDemand, Faults faults) {
    static final List<String> KEYS = List.of(
            "name",
            "redundancy",
            "required",
            "demand",
            "minUnits",
            "maxUnits",
            "mixing",
            "crews",
            "commonCause",
            "switch",
            "components");
    static final List<String> SWITCH_KEYS = List.of("onDemand", "failureRate", "mttr", "cost", "uses");

    /** Gives a subsystem whenever it has a name, even one in error, so that the structure can still refer to it. */
    Optional<Subsystem> read(Cursor at) {
        if (at.attempt(() -> at.expect(KEYS)).isEmpty()) {
            return Optional.empty();
        }
        Optional<String> name = at.required("name", Cursor::text);
        Subsystem.Builder subsystem = Subsystem.named(name.orElse("unnamed"));
        CapacityScale capacities = at.has("demand") ? new CapacityScale() : sharedDemand.copy();
        at.optional(
                "redundancy",
                value -> subsystem.redundancy((value.node instanceof Node.Sequence ? value.items() : List.of(value))
                        .stream().map(kind -> Redundancy.named(kind.word())).toList()));
        at.optional("required", value -> subsystem.required(value.integer()));
        at.optional("demand", value -> {
            Require.that(
                    value.node instanceof Node.Scalar,
                    "demand",
                    "must be a number; a load curve belongs at the top level");
            return subsystem.demand(capacities.amount(Values.quantity(value)));
        });
        at.optional("minUnits", value -> subsystem.minUnits(value.integer()));
        at.optional("maxUnits", value -> subsystem.maxUnits(value.integer()));
        at.optional("mixing", value -> subsystem.mixing(value.flag()));
        at.optional("crews", value -> subsystem.crews(value.integer()));
        at.optional("commonCause", value -> subsystem.commonCause(commonCause(value)));
        at.optional("switch", value -> subsystem.changeover(changeover(value)));
        int faultsBefore = faults.count();
        List<Component> components = new ArrayList<>();
        ComponentReader reader = new ComponentReader(values, capacities, faults);
        for (Cursor item : at.required("components", Cursor::items).orElse(List.of())) {
            reader.read(item).ifPresent(components::add);
        }
        Optional<Subsystem> built = components.isEmpty() && faults.count() > faultsBefore
                ? Optional.empty()
                : at.attempt(subsystem.components(components)::build);
        built.filter(SubsystemReader::hasIdleSwitch)
                .flatMap(idle -> at.get("switch"))
                .ifPresent(changeover -> changeover.warn(
                        "has no effect, because active units need no changeover; set redundancy to cold or warm"));
        return name.map(present -> built.orElseGet(() -> standIn(present, components)));
    }

    private static boolean hasIdleSwitch(Subsystem subsystem) {
        return subsystem.redundancies().equals(List.of(Redundancy.ACTIVE))
                && (!subsystem.changeover().isPerfect()
                        || subsystem.changeover().mttr().isPresent()
                        || !subsystem.changeover().uses().isEmpty());
    }

    private static Subsystem standIn(String name, List<Component> components) {
        Component.Builder first = components.isEmpty()
                ? Component.named("unnamed").lifetime(new Lifetime.Fixed(Probability.CERTAIN))
                : components.get(0).toBuilder().min(0).max(1);
        return Subsystem.named(name).component(first).build();
    }

    private static CommonCause commonCause(Cursor at) {
        if (!(at.node instanceof Node.Mapping map)) {
            return CommonCause.of(Values.chance(at).doubleValue());
        }
        if (map.entries().isEmpty()) {
            throw new InvalidInputException("must be a share, or have the keys sameType and acrossTypes");
        }
        at.expect(List.of("sameType", "acrossTypes"));
        double across = at.optional("acrossTypes", Values::chance)
                .orElse(BigDecimal.ZERO)
                .doubleValue();
        return new CommonCause(
                at.optional("sameType", Values::chance)
                        .map(BigDecimal::doubleValue)
                        .orElse(across),
                across);
    }

    private Switch changeover(Cursor at) {
        at.expect(SWITCH_KEYS);
        Map<String, BigDecimal> uses = new LinkedHashMap<>();
        ComponentReader.readUses(at, uses::put);
        return new Switch(
                at.optional("onDemand", value -> Probability.of(Values.chance(value)))
                        .orElse(Probability.CERTAIN),
                at.optional("failureRate", value -> Require.nonNegative("failureRate", values.rate(value)))
                        .orElse(0.0),
                at.has("mttr")
                        ? OptionalDouble.of(at.optional("mttr", value -> Require.positive("mttr", values.time(value)))
                                .orElse(1.0))
                        : OptionalDouble.empty(),
                uses);
    }
}
