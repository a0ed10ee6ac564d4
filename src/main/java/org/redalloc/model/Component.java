package org.redalloc.model;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Grades;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;

/**
 * A type of unit that a subsystem may use: how it fails, what it costs, and how many are allowed.
 *
 * <pre>{@code
 * Component.named("A").failureRate(2e-5).cost(1200).uses("weight", 40).max(3).build();
 * }</pre>
 */
public final class Component {
    private final String name;
    private final Lifetime lifetime;
    private final double dormantFailureRate;
    private final Map<String, BigDecimal> uses;
    private final int min;
    private final OptionalInt max;
    private final OptionalDouble mttr;
    private final Optional<BigDecimal> capacity;
    private final List<Component> parts;
    private final int quantity;
    private final String source;
    private final double dutyCycle;
    private final Map<String, BigDecimal> runningUses;
    private final Map<String, Total> totals;
    private final Map<String, TotalTable> tables = new ConcurrentHashMap<>();

    private Component(Builder builder, Lifetime lifetime) {
        name = builder.name;
        this.lifetime = lifetime;
        dormantFailureRate = builder.dormantFailureRate;
        uses = Collections.unmodifiableMap(new LinkedHashMap<>(builder.uses));
        min = builder.min;
        totals = Collections.unmodifiableMap(new LinkedHashMap<>(builder.totals));
        max = builder.max.orElse(Integer.MAX_VALUE) > listedUnits() ? OptionalInt.of(listedUnits()) : builder.max;
        mttr = builder.mttr;
        capacity = builder.capacity;
        parts = builder.parts;
        quantity = builder.quantity;
        source = builder.source;
        dutyCycle = builder.dutyCycle;
        runningUses = Collections.unmodifiableMap(new LinkedHashMap<>(builder.runningUses));
    }

    /** Starts a component, which needs a lifetime before it is built. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    /** Returns its name, which is unique in its subsystem. */
    public String name() {
        return name;
    }

    /** Returns how one running unit fails. */
    public Lifetime lifetime() {
        return lifetime;
    }

    /** Returns the parts of one unit, which has some only if its lifetime is a {@link Lifetime.Train}. */
    public List<Component> parts() {
        return parts;
    }

    /** Returns how many of it one unit contains, where it is a part. */
    public int quantity() {
        return quantity;
    }

    /** Returns where its figures come from, which may be empty. */
    public String source() {
        return source;
    }

    /** Returns the share of time that a unit in service runs. */
    public double dutyCycle() {
        return dutyCycle;
    }

    /** Returns what one unit takes besides its {@link #uses}, while it runs. */
    public Map<String, BigDecimal> runningUses() {
        return runningUses;
    }

    /** Returns what all its units take together, on top of what each does. */
    public Map<String, Total> totals() {
        return totals;
    }

    /** Returns the range that the solver picks its lifetime from, if it has one. */
    public Optional<Grades> grades() {
        return lifetime instanceof Grades range ? Optional.of(range) : Optional.empty();
    }

    /** Returns how many types of unit it stands for in the models: one for each grade. */
    int types() {
        return lifetime instanceof Grades range ? range.count() : 1;
    }

    /** Returns the length of its shortest list of totals, which is endless if it has none. */
    int listedUnits() {
        int units = Integer.MAX_VALUE;
        for (Total total : totals.values()) {
            units = total instanceof Total.Listed listed
                    ? Math.min(units, listed.amounts().size())
                    : units;
        }
        return units;
    }

    /** Returns a total up to some count. It is kept, since checking a subsystem and making its model both need it. */
    TotalTable table(String resource, int cap) {
        return tables.compute(
                resource,
                (name, known) -> known != null && known.cap() == cap
                        ? known
                        : new TotalTable(Objects.requireNonNull(totals.get(name)), lifetime, cap));
    }

    /** Returns the names of all resources that it or its parts are given an amount of. */
    public Set<String> resources() {
        Set<String> names = new LinkedHashSet<>(uses.keySet());
        parts.forEach(part -> names.addAll(part.uses.keySet()));
        names.addAll(runningUses.keySet());
        names.addAll(totals.keySet());
        return names;
    }

    /** Returns the rate at which a unit fails while it waits in warm standby. */
    public double dormantFailureRate() {
        return dormantFailureRate;
    }

    /** Returns the mean time to restore a failed unit. */
    public OptionalDouble mttr() {
        return mttr;
    }

    /** Returns how much of a demand one working unit serves. */
    public Optional<BigDecimal> capacity() {
        return capacity;
    }

    /** Returns what one unit takes of each resource that was given, cost included and its parts aside. */
    public Map<String, BigDecimal> uses() {
        return uses;
    }

    /** Returns what one unit takes of a resource, its parts included, which is zero unless it was given. */
    public BigDecimal use(String resource) {
        BigDecimal use = uses.getOrDefault(resource, BigDecimal.ZERO);
        for (Component part : parts) {
            use = use.add(part.use(resource).multiply(BigDecimal.valueOf(part.quantity)));
        }
        return use;
    }

    /** Returns the fewest units of it that a design may have. */
    public int min() {
        return min;
    }

    /** Returns the most units of it that a design may have, if there is such a limit. The length of a list of totals is one. */
    public OptionalInt max() {
        return max;
    }

    /** Returns a builder that starts from this component. */
    public Builder toBuilder() {
        Builder builder = new Builder(name)
                .lifetime(lifetime)
                .dormantFailureRate(dormantFailureRate)
                .min(min);
        builder.uses.putAll(uses);
        builder.max = max;
        builder.mttr = mttr;
        builder.capacity = capacity;
        builder.parts = parts;
        builder.quantity = quantity;
        builder.source = source;
        builder.dutyCycle = dutyCycle;
        builder.runningUses.putAll(runningUses);
        builder.totals.putAll(totals);
        return builder;
    }

    /** Collects a component's keys. A value out of range throws {@link InvalidInputException} at once. */
    public static final class Builder {
        private static final double LEAST_DUTY = 1e-9;

        private final String name;
        private final Map<String, BigDecimal> uses = new LinkedHashMap<>();
        private final Map<String, BigDecimal> runningUses = new LinkedHashMap<>();
        private final Map<String, Total> totals = new LinkedHashMap<>();
        private @Nullable Lifetime lifetime;
        private List<Component> parts = List.of();
        private int quantity = 1;
        private String source = "";
        private double dutyCycle = 1;
        private double dormantFailureRate;
        private int min;
        private OptionalInt max = OptionalInt.empty();
        private OptionalDouble mttr = OptionalDouble.empty();
        private Optional<BigDecimal> capacity = Optional.empty();

        private Builder(String name) {
            this.name = Require.name("name", name);
        }

        /** Sets how the unit fails, in place of any earlier setting. */
        public Builder lifetime(Lifetime lifetime) {
            this.lifetime = lifetime;
            parts = List.of();
            return this;
        }

        /**
         * Makes the unit a train of parts, in place of a lifetime: it fails when any of them does. A part has a two-state lifetime,
         * and perhaps a {@link #quantity}, an {@code mttr}, a cost and other uses.
         */
        public Builder contains(List<Component> parts) {
            lifetime(new Lifetime.Train());
            this.parts = List.copyOf(parts);
            return this;
        }

        /** Sets how many of it one unit contains, where it is a part. */
        public Builder quantity(int quantity) {
            this.quantity = Require.between("quantity", quantity, 1, Require.MAX_UNITS);
            return this;
        }

        /** Sets the share of time that a unit in service runs, which is the speed of its lifetime's clock. */
        public Builder dutyCycle(double share) {
            Require.that(
                    Require.probability("dutyCycle", share) >= LEAST_DUTY,
                    "dutyCycle",
                    "must be at least 1e-9; for a unit that never fails, give failureRate: 0");
            dutyCycle = share;
            return this;
        }

        /** Sets what one unit takes of a resource only while it runs, as the decimal that the amount prints as. */
        public Builder runningUses(String resource, double amount) {
            return runningUses(resource, Require.decimal(resource, amount));
        }

        /** As {@link #runningUses(String, double)}, in exact decimals. */
        public Builder runningUses(String resource, BigDecimal amount) {
            runningUses.put(Require.name("runningUses", resource), Require.amount(resource, amount));
            return this;
        }

        /** Sets the probability of surviving the mission. */
        public Builder reliability(double reliability) {
            return lifetime(new Lifetime.Fixed(Probability.of(reliability)));
        }

        /** Sets the probability of failing during the mission, which keeps digits that a reliability near 1 would lose. */
        public Builder unreliability(double unreliability) {
            return lifetime(new Lifetime.Fixed(Probability.ofFailure(unreliability)));
        }

        /** Sets the long-run share of time that one unit works, in place of a lifetime. */
        public Builder availability(double availability) {
            return availability(Require.decimal("availability", availability));
        }

        /** As {@link #availability(double)}, in exact decimals. */
        public Builder availability(BigDecimal availability) {
            return lifetime(new Lifetime.Steady(Probability.of(Require.probability("availability", availability))));
        }

        /** Sets the mean time to restore a failed unit. */
        public Builder mttr(double mttr) {
            this.mttr = OptionalDouble.of(Require.positive("mttr", mttr));
            return this;
        }

        /** Sets how much of a demand one working unit serves, as the decimal that the value prints as. */
        public Builder capacity(double capacity) {
            return capacity(Require.decimal("capacity", capacity));
        }

        /** As {@link #capacity(double)}, in exact decimals. */
        public Builder capacity(BigDecimal capacity) {
            this.capacity = Optional.of(Require.amount("capacity", capacity));
            return this;
        }

        /** Sets an exponential lifetime by its constant failure rate. */
        public Builder failureRate(double rate) {
            return lifetime(new Lifetime.Exponential(rate));
        }

        /** Sets an exponential lifetime by its mean running time to a failure. */
        public Builder mtbf(double mtbf) {
            return failureRate(1 / Require.positive("mtbf", mtbf));
        }

        /** Sets the failure rate of a unit that waits in warm standby. */
        public Builder dormantFailureRate(double rate) {
            dormantFailureRate = Require.nonNegative("dormantFailureRate", rate);
            return this;
        }

        /** Sets the cost of one unit, as the decimal that the value prints as. */
        public Builder cost(double cost) {
            return uses(Problem.COST, cost);
        }

        /** Sets what one unit takes of a resource, as the decimal that the amount prints as. */
        public Builder uses(String resource, double amount) {
            return uses(resource, Require.decimal(resource, amount));
        }

        /** Sets exactly what one unit takes of a resource. */
        public Builder uses(String resource, BigDecimal amount) {
            uses.put(Require.name("uses", resource), Require.amount(resource, amount));
            return this;
        }

        /** Sets what all its units take of a resource together. Unless that is a list, the component or its subsystem needs a max. */
        public Builder totals(String resource, Total total) {
            totals.put(Require.name("totals", resource), total);
            return this;
        }

        /** Says where its figures come from, for the report. */
        public Builder source(String source) {
            this.source = source;
            return this;
        }

        /** Removes all its totals. */
        public Builder withoutTotals() {
            totals.clear();
            return this;
        }

        /** Sets the fewest units of it that a design may have. */
        public Builder min(int min) {
            this.min = Require.between("min", min, 0, Require.MAX_UNITS);
            return this;
        }

        /** Sets the most units of it that a design may have. */
        public Builder max(int max) {
            this.max = OptionalInt.of(Require.between("max", max, 0, Require.MAX_UNITS));
            return this;
        }

        /** Fixes the number of units. */
        public Builder count(int count) {
            return min(Require.between("count", count, 0, Require.MAX_UNITS)).max(count);
        }

        /** Returns the component, or throws {@link InvalidInputException} if it has no lifetime, or its keys do not go together. */
        public Component build() {
            if (lifetime == null) {
                throw new InvalidInputException("component '" + name
                        + "' needs a reliability, an availability, a failure rate or another lifetime");
            }
            if (min > max.orElse(min)) {
                throw Require.fault("min", min + " is above max, " + max.getAsInt());
            }
            return Rules.checked(new Component(this, lifetime));
        }
    }
}
