package org.redalloc.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;

/**
 * A place in the system that units fill: the types on offer, and the rules for combining them.
 *
 * <pre>{@code
 * Subsystem.named("pumps").redundancy(Redundancy.COLD).maxUnits(4)
 *         .component(Component.named("A").failureRate(2e-5).cost(1200))
 *         .build();
 * }</pre>
 */
public final class Subsystem {

    private final String name;
    private final List<Redundancy> redundancies;
    private final int required;
    private final int minUnits;
    private final OptionalInt maxUnits;
    private final boolean mixing;
    private final Switch changeover;
    private final Coverage coverage;
    private final List<Component> components;
    private final OptionalInt crews;
    private final CommonCause commonCause;
    private final Optional<BigDecimal> demand;

    private Subsystem(Builder builder) {
        name = builder.name;
        redundancies = builder.redundancies;
        required = builder.required;
        minUnits = builder.minUnits.orElse(required);
        maxUnits = builder.maxUnits;
        mixing = builder.mixing;
        changeover = builder.changeover;
        coverage = builder.coverage;
        components = List.copyOf(builder.components);
        crews = builder.crews;
        commonCause = builder.commonCause;
        demand = builder.demand;
    }

    /** Starts a subsystem, which needs a component before it is built. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    /** Returns its name, which is unique in its problem. */
    public String name() {
        return name;
    }

    /** Returns the kinds of redundancy from which a design picks one. */
    public List<Redundancy> redundancies() {
        return redundancies;
    }

    /** Returns how many units must run at once. */
    public int required() {
        return required;
    }

    /** Returns the fewest units of all types together that a design may have. */
    public int minUnits() {
        return minUnits;
    }

    /** Returns the most units of all types together that a design may have, if there is such a limit. */
    public OptionalInt maxUnits() {
        return maxUnits;
    }

    /** Returns whether a design may use more than one component type here. */
    public boolean mixing() {
        return mixing;
    }

    /** Returns the switch that standby redundancy uses. */
    public Switch changeover() {
        return changeover;
    }

    /** Returns the probability that a failure in an active group is contained. */
    public Coverage coverage() {
        return coverage;
    }

    /** Returns the component types, in the order in which standby units enter service. */
    public List<Component> components() {
        return components;
    }

    /** Returns how many units can be repaired at full speed at once, if there is a limit. */
    public OptionalInt crews() {
        return crews;
    }

    /** Returns the shares of failures that take several units at once. */
    public CommonCause commonCause() {
        return commonCause;
    }

    /** Returns the working capacity that it needs, if it has a demand of its own. */
    public Optional<BigDecimal> demand() {
        return demand;
    }

    /** Returns whether any of its components has a capacity. */
    public boolean hasCapacities() {
        return components.stream().anyMatch(component -> component.capacity().isPresent());
    }

    /** Returns whether its units can fail both open and short. */
    public boolean isThreeState() {
        return components.stream().anyMatch(component -> component.lifetime() instanceof Lifetime.ThreeState);
    }

    /** Returns whether cold or warm standby is among its kinds of redundancy. */
    public boolean hasStandby() {
        return !redundancies.equals(List.of(Redundancy.ACTIVE));
    }

    /** Returns the most units of one of its components that a design may have. */
    int cap(Component component) {
        return Math.min(maxUnits.orElse(Require.MAX_UNITS), component.max().orElse(Require.MAX_UNITS));
    }

    /** Returns whether an active group is on offer in which some failure may not be contained. */
    boolean drawsCoverage() {
        return !coverage.isPerfect() && redundancies.contains(Redundancy.ACTIVE);
    }

    /** Returns a builder that starts from this subsystem. */
    public Builder toBuilder() {
        Builder builder = new Builder(name)
                .redundancy(redundancies)
                .required(required)
                .mixing(mixing)
                .changeover(changeover)
                .coverage(coverage)
                .components(components);
        builder.minUnits = minUnits == required ? OptionalInt.empty() : OptionalInt.of(minUnits);
        builder.maxUnits = maxUnits;
        builder.crews = crews;
        builder.commonCause = commonCause;
        builder.demand = demand;
        return builder;
    }

    /** Collects a subsystem's keys. A value out of range throws {@link InvalidInputException} at once. */
    public static final class Builder {
        private final String name;
        private List<Component> components = new ArrayList<>();
        private List<Redundancy> redundancies = List.of(Redundancy.ACTIVE);
        private int required = 1;
        private OptionalInt minUnits = OptionalInt.empty();
        private OptionalInt maxUnits = OptionalInt.empty();
        private boolean mixing = true;
        private Switch changeover = Switch.PERFECT;
        private Coverage coverage = Coverage.PERFECT;
        private OptionalInt crews = OptionalInt.empty();
        private CommonCause commonCause = CommonCause.NONE;
        private Optional<BigDecimal> demand = Optional.empty();

        private Builder(String name) {
            this.name = Require.name("name", name);
        }

        /** Sets the kind of redundancy, or several for the solver to pick from. */
        public Builder redundancy(Redundancy... kinds) {
            return redundancy(List.of(kinds));
        }

        /** Sets the kinds of redundancy for the solver to pick from. */
        public Builder redundancy(List<Redundancy> kinds) {
            Require.that(!kinds.isEmpty(), "redundancy", "must not be empty");
            Require.that(EnumSet.copyOf(kinds).size() == kinds.size(), "redundancy", "lists a kind twice");
            redundancies = List.copyOf(kinds);
            return this;
        }

        /** Sets how many units must run at once, which is the k of k-out-of-n. */
        public Builder required(int required) {
            this.required = Require.between("required", required, 1, Require.MAX_UNITS);
            return this;
        }

        /** Sets the fewest units, which is {@code required} by default. With fewer than that it counts as failed. */
        public Builder minUnits(int minUnits) {
            this.minUnits = OptionalInt.of(Require.between("minUnits", minUnits, 0, Require.MAX_UNITS));
            return this;
        }

        /** Sets the most units of all types together. */
        public Builder maxUnits(int maxUnits) {
            this.maxUnits = OptionalInt.of(Require.between("maxUnits", maxUnits, 0, Require.MAX_UNITS));
            return this;
        }

        /** Sets whether a design may have units of several types. */
        public Builder mixing(boolean mixing) {
            this.mixing = mixing;
            return this;
        }

        /** Sets what the problem file calls {@code switch}. */
        public Builder changeover(Switch changeover) {
            this.changeover = changeover;
            return this;
        }

        /** Sets the probability that a failure in an active group is contained. */
        public Builder coverage(Coverage coverage) {
            this.coverage = coverage;
            return this;
        }

        /** Limits repair: with f units failed, each is repaired at min(1, crews / f) times its full rate. */
        public Builder crews(int crews) {
            this.crews = OptionalInt.of(Require.between("crews", crews, 1, Require.MAX_UNITS));
            return this;
        }

        /** Sets the share of failures that take all units at once. */
        public Builder commonCause(double beta) {
            return commonCause(CommonCause.of(beta));
        }

        /** Sets the shares of failures that take all units of a type, and of all types. */
        public Builder commonCause(CommonCause commonCause) {
            this.commonCause = commonCause;
            return this;
        }

        /** Sets the working capacity that it needs, in place of {@code required}. */
        public Builder demand(double demand) {
            return demand(Require.decimal("demand", demand));
        }

        /** As {@link #demand(double)}, in exact decimals. */
        public Builder demand(BigDecimal demand) {
            Require.that(Require.amount("demand", demand).signum() > 0, "demand", "must be above 0");
            this.demand = Optional.of(demand);
            return this;
        }

        /** Builds a component and adds it. */
        public Builder component(Component.Builder component) {
            return component(component.build());
        }

        /** Adds a component. Standby units enter service in the order of their components. */
        public Builder component(Component component) {
            components.add(component);
            return this;
        }

        /** Replaces the components. */
        public Builder components(List<Component> components) {
            this.components = new ArrayList<>(components);
            return this;
        }

        /** Returns the subsystem, or throws {@link InvalidInputException} with every rule that it breaks. */
        public Subsystem build() {
            return Rules.checked(new Subsystem(this));
        }
    }
}
