package org.redalloc.io.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.redalloc.format.internal.Keys;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.unit.CapacityScale;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;

/**
 * Reads subsystems.
 *
 * @param top has seen the top-level demand, with which the capacities of a subsystem without its own are compared
 * @param kinds the kinds of redundancy that take the place of every subsystem's own, if there are any
 */
record SubsystemReader(KeyReader top, List<Redundancy> kinds, Faults faults) {

    /** Gives a subsystem whenever it has a name, even one in error, so that the structure can still refer to it. */
    Optional<Subsystem> read(Cursor at) {
        if (at.attempt(() -> at.expect(Keys.SUBSYSTEM.names())).isEmpty()) {
            return Optional.empty();
        }
        Optional<String> name = at.required("name", Cursor::text);
        Subsystem.Builder subsystem = Subsystem.named(name.orElse("unnamed"));
        CapacityScale capacities =
                at.has("demand") ? new CapacityScale() : top.capacities().copy();
        KeyReader keys = new KeyReader(top.times(), capacities, top.resources());
        keys.read(Keys.SUBSYSTEM, at, subsystem);
        if (!kinds.isEmpty()) {
            subsystem.redundancy(kinds);
        }
        at.optional("demand", value -> {
            Require.that(
                    value.node instanceof Node.Scalar,
                    "demand",
                    "must be a number; a load curve belongs at the top level");
            return subsystem.demand(capacities.amount(KeyReader.quantity(value)));
        });

        int faultsBefore = faults.count();
        List<Component> components = new ArrayList<>();
        ComponentReader reader = new ComponentReader(keys, faults);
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

    @SuppressWarnings("ReferenceEquality")
    private static boolean hasIdleSwitch(Subsystem subsystem) {
        // Comparing records for the first time takes long, so a subsystem that has no switch is spared it.
        return !subsystem.hasStandby()
                && subsystem.changeover() != Switch.PERFECT
                && !subsystem.changeover().equals(Switch.PERFECT);
    }

    private static Subsystem standIn(String name, List<Component> components) {
        Component.Builder first = components.isEmpty()
                ? Component.named("unnamed").lifetime(new Lifetime.Fixed(Probability.CERTAIN))
                : components.get(0).toBuilder()
                        .withoutTotals()
                        .quantity(1)
                        .min(0)
                        .max(1);
        return Subsystem.named(name).component(first).build();
    }
}
