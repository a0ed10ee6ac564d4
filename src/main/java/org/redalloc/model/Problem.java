package org.redalloc.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.structure.Structure;

/**
 * A redundancy allocation problem: subsystems, the structure that they form, an objective and constraints.
 *
 * <pre>{@code
 * Problem problem = Problem.named("Cooling loop")
 *         .missionTime(8760)
 *         .minReliability(0.999)
 *         .limit("weight", 170)
 *         .subsystem(Subsystem.named("pumps")
 *                 .component(Component.named("A").failureRate(2e-5).cost(1200).uses("weight", 40)))
 *         .build();
 * }</pre>
 *
 * <p>Unless told otherwise, a problem with a floor minimises cost and one without maximises reliability.
 */
public final class Problem {
    /** The name of the one resource that every problem has. */
    public static final String COST = "cost";

    private final Builder keys;
    private final Structure structure;
    private final List<String> resources;

    private Problem(Builder keys) {
        this.keys = keys;
        structure = keys.structure != null
                ? keys.structure
                : Structure.series(keys.subsystems.stream().map(Subsystem::name).toArray(String[]::new));
        Set<String> names = new LinkedHashSet<>(List.of(COST));
        for (Subsystem subsystem : keys.subsystems) {
            for (Component component : subsystem.components()) {
                names.addAll(component.uses().keySet());
            }
        }
        names.addAll(keys.limits.keySet());
        resources = List.copyOf(names);
    }

    public static Builder named(String name) {
        return new Builder().name(name);
    }

    public String name() {
        return keys.name;
    }

    public OptionalDouble missionTime() {
        return keys.missionTime;
    }

    /** Returns the resource to minimise, or nothing if reliability is to be maximised. */
    public Optional<String> minimized() {
        if (keys.minimized != null) {
            return Optional.of(keys.minimized);
        }
        return keys.maximizes || keys.floor == null ? Optional.empty() : Optional.of(COST);
    }

    /** Returns the reliability floor. */
    public Optional<BigDecimal> minReliability() {
        return Optional.ofNullable(keys.floor);
    }

    /** Returns the upper limits on resources. */
    public Map<String, BigDecimal> limits() {
        return Collections.unmodifiableMap(keys.limits);
    }

    public Structure structure() {
        return structure;
    }

    public List<Subsystem> subsystems() {
        return keys.subsystems;
    }

    /** Returns the names of all resources that are used or limited, cost first. */
    public List<String> resources() {
        return resources;
    }

    /** Returns what is allowed but probably not meant, such as a subsystem that the structure never uses. */
    public List<String> warnings() {
        return Rules.warnings(this);
    }

    /** Returns a builder that starts from this problem. */
    public Builder toBuilder() {
        return keys.copy(new ArrayList<>(keys.subsystems));
    }

    /** Collects a problem's keys. A value out of range throws {@link InvalidInputException} at once. */
    public static final class Builder {
        private final Map<String, BigDecimal> limits = new LinkedHashMap<>();
        private String name = "";
        private List<Subsystem> subsystems = new ArrayList<>();
        private OptionalDouble missionTime = OptionalDouble.empty();
        private @Nullable String minimized;
        private boolean maximizes;
        private @Nullable BigDecimal floor;
        private @Nullable Structure structure;

        private Builder() {}

        private Builder copy(List<Subsystem> copiedSubsystems) {
            Builder copy = new Builder();
            copy.limits.putAll(limits);
            copy.name = name;
            copy.subsystems = copiedSubsystems;
            copy.missionTime = missionTime;
            copy.minimized = minimized;
            copy.maximizes = maximizes;
            copy.floor = floor;
            copy.structure = structure;
            return copy;
        }

        public Builder name(String name) {
            this.name = Require.name("name", name);
            return this;
        }

        /** Sets the length of the mission, in the same unit as the rates. */
        public Builder missionTime(double time) {
            missionTime = OptionalDouble.of(Require.positive("missionTime", time));
            return this;
        }

        public Builder minimize(String resource) {
            minimized = resource;
            maximizes = false;
            return this;
        }

        public Builder maximizeReliability() {
            minimized = null;
            maximizes = true;
            return this;
        }

        /** Sets the floor, as the decimal that the value prints as. */
        public Builder minReliability(double floor) {
            return minReliability(Require.decimal("minReliability", floor));
        }

        public Builder minReliability(BigDecimal floor) {
            this.floor = Require.probability("minReliability", floor);
            return this;
        }

        public Builder withoutMinReliability() {
            floor = null;
            return this;
        }

        /** Sets an upper limit on a resource, as the decimal that the value prints as. */
        public Builder limit(String resource, double limit) {
            return limit(resource, Require.decimal(resource, limit));
        }

        public Builder limit(String resource, BigDecimal limit) {
            limits.put(Require.name("limits", resource), Require.amount(resource, limit));
            return this;
        }

        public Builder withoutLimit(String resource) {
            limits.remove(resource);
            return this;
        }

        /** Sets the structure, which is all subsystems in series by default. */
        public Builder structure(Structure structure) {
            this.structure = structure;
            return this;
        }

        public Builder subsystem(Subsystem.Builder subsystem) {
            return subsystem(subsystem.build());
        }

        public Builder subsystem(Subsystem subsystem) {
            subsystems.add(subsystem);
            return this;
        }

        /** Replaces the subsystems. */
        public Builder subsystems(List<Subsystem> subsystems) {
            this.subsystems = new ArrayList<>(subsystems);
            return this;
        }

        /** Returns the problem, or throws {@link InvalidInputException} with every rule that it breaks. */
        public Problem build() {
            Require.that(!subsystems.isEmpty(), "subsystems", "must list at least one subsystem");
            return Rules.checked(new Problem(copy(List.copyOf(subsystems))));
        }
    }
}
