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
import org.redalloc.model.internal.SystemModel;
import org.redalloc.structure.Copies;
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
 * <p>Unless told otherwise, a problem with a floor minimises cost and one without maximises its {@link
 * Measure}. A problem has one measure, and naming the other one replaces it, floor included.
 */
public final class Problem {
    /** The name of the one resource that every problem has. */
    public static final String COST = "cost";

    private final Builder keys;
    private final Structure structure;
    private final List<String> resources;
    private final boolean lacksMissionTime;
    private @Nullable SystemModel model;

    static {
        SystemModel.OF_PROBLEM.grant(Problem.class, Problem::model);
    }

    private Problem(Builder keys) {

        this.keys = keys;
        structure = keys.structure != null
                ? keys.structure
                : Structure.series(keys.subsystems.stream().map(Subsystem::name).toArray(String[]::new));
        Set<String> names = new LinkedHashSet<>(List.of(COST));
        for (Subsystem subsystem : keys.subsystems) {
            for (Component component : subsystem.components()) {
                names.addAll(component.resources());
            }
            names.addAll(subsystem.changeover().uses().keySet());
        }
        names.addAll(keys.limits.keySet());
        resources = List.copyOf(names);
        lacksMissionTime = Rules.missingMissionTime(this).isPresent();
    }

    /** The model is kept, since a solver and the evaluator that checks it need the same decision diagram. */
    private synchronized SystemModel model() {
        if (model == null) {
            model = ModelMaker.make(this);
        }
        return model;
    }

    /** Starts a problem, which needs a subsystem before it is built. */
    public static Builder named(String name) {
        return new Builder().name(name);
    }

    /** Returns the name that its results carry. */
    public String name() {
        return keys.name;
    }

    /** Returns the length of the mission, if one is given. */
    public OptionalDouble missionTime() {
        return keys.missionTime;
    }

    /** Returns the unit of all times and rates, if it is known. */
    public Optional<TimeUnit> timeUnit() {
        return Optional.ofNullable(keys.timeUnit);
    }

    /** Returns what its floor and its results are about. */
    public Measure measure() {
        return keys.measure;
    }

    /** Returns whether units that have an {@code mttr} are repaired during the mission. */
    public boolean repair() {
        return keys.repair;
    }

    /** Returns the demand on subsystems that have capacities and none of their own: empty, one amount, or a curve. */
    public List<Load> loadCurve() {
        return keys.loadCurve;
    }

    /** Returns whether its reliability is undefined for want of a mission time; see {@link Builder#missionOptional}. */
    public boolean lacksMissionTime() {
        return lacksMissionTime;
    }

    boolean isMissionOptional() {
        return keys.missionOptional;
    }

    /** Returns the resource to minimise, or nothing if the measure is to be maximised. */
    public Optional<String> minimized() {
        if (keys.minimized != null) {
            return Optional.of(keys.minimized);
        }
        return keys.maximizes || keys.floor == null ? Optional.empty() : Optional.of(COST);
    }

    /** Returns the floor, if the measure is reliability. */
    public Optional<BigDecimal> minReliability() {
        return floor().filter(floor -> keys.measure == Measure.RELIABILITY);
    }

    /** Returns the floor on the measure. */
    public Optional<BigDecimal> floor() {
        return Optional.ofNullable(keys.floor);
    }

    /** Returns the upper limits on resources. */
    public Map<String, BigDecimal> limits() {
        return Collections.unmodifiableMap(keys.limits);
    }

    /** Returns how the subsystems make up the system. */
    public Structure structure() {
        return structure;
    }

    /** Returns the unit or currency of each resource that has one. It is a label: nothing is converted. */
    public Map<String, String> resourceUnits() {
        return Collections.unmodifiableMap(keys.resourceUnits);
    }

    /** Returns its author, revision, date and notes. */
    public About about() {
        return keys.about;
    }

    /** Returns the subsystems and blocks whose names stand for several copies. */
    public Map<String, Copies> copies() {
        return Collections.unmodifiableMap(keys.copies);
    }

    /** Returns the subsystems, in the order that results list them. */
    public List<Subsystem> subsystems() {
        return keys.subsystems;
    }

    /** Returns the names of all resources that are used or limited, cost first. */
    public List<String> resources() {
        return resources;
    }

    /** Returns what is allowed but probably not meant, such as a subsystem that the structure never uses. */
    public List<String> warnings() {
        return Warnings.of(this);
    }

    /** Returns a builder that starts from this problem. */
    public Builder toBuilder() {
        return keys.copy(new ArrayList<>(keys.subsystems));
    }

    /** Collects a problem's keys. A value out of range throws {@link InvalidInputException} at once. */
    public static final class Builder {
        private final Map<String, BigDecimal> limits = new LinkedHashMap<>();
        private final Map<String, Copies> copies = new LinkedHashMap<>();
        private final Map<String, String> resourceUnits = new LinkedHashMap<>();
        private About about = About.NONE;
        private String name = "";
        private List<Subsystem> subsystems = new ArrayList<>();
        private OptionalDouble missionTime = OptionalDouble.empty();
        private @Nullable String minimized;
        private boolean maximizes;
        private @Nullable BigDecimal floor;
        private @Nullable Structure structure;
        private @Nullable TimeUnit timeUnit;
        private Measure measure = Measure.RELIABILITY;
        private boolean repair;
        private boolean missionOptional;
        private List<Load> loadCurve = List.of();

        private Builder() {}

        private Builder copy(List<Subsystem> copiedSubsystems) {
            Builder copy = new Builder();
            copy.limits.putAll(limits);
            copy.copies.putAll(copies);
            copy.resourceUnits.putAll(resourceUnits);
            copy.about = about;
            copy.name = name;
            copy.subsystems = copiedSubsystems;
            copy.missionTime = missionTime;
            copy.minimized = minimized;
            copy.maximizes = maximizes;
            copy.floor = floor;
            copy.structure = structure;
            copy.timeUnit = timeUnit;
            copy.measure = measure;
            copy.repair = repair;
            copy.missionOptional = missionOptional;
            copy.loadCurve = loadCurve;
            return copy;
        }

        /** Sets the name that its results carry. */
        public Builder name(String name) {
            this.name = Require.name("name", name);
            return this;
        }

        /** Sets the length of the mission, in the same unit as the rates. */
        public Builder missionTime(double time) {
            missionTime = OptionalDouble.of(Require.positive("missionTime", time));
            return this;
        }

        /** Asks for the design that takes least of a resource. */
        public Builder minimize(String resource) {
            minimized = resource;
            maximizes = false;
            return this;
        }

        /** Asks for the most reliable design within the limits. */
        public Builder maximizeReliability() {
            return measure(Measure.RELIABILITY).maximize();
        }

        /** Asks for the most available design within the limits. */
        public Builder maximizeAvailability() {
            return measure(Measure.AVAILABILITY).maximize();
        }

        /** Maximises the measure, whichever it is. */
        public Builder maximize() {
            minimized = null;
            maximizes = true;
            return this;
        }

        private Builder measure(Measure named) {
            floor = named == measure ? floor : null;
            measure = named;
            return this;
        }

        /** Sets the floor, as the decimal that the value prints as. */
        public Builder minReliability(double floor) {
            return minReliability(Require.decimal("minReliability", floor));
        }

        /** Sets the floor on reliability, in exact decimals. */
        public Builder minReliability(BigDecimal floor) {
            return measure(Measure.RELIABILITY).floor(floor);
        }

        /** Sets a floor on the long-run share of time that the system works, as the decimal that the value prints as. */
        public Builder minAvailability(double floor) {
            return minAvailability(Require.decimal("minAvailability", floor));
        }

        /** Sets the floor on availability, in exact decimals. */
        public Builder minAvailability(BigDecimal floor) {
            return measure(Measure.AVAILABILITY).floor(floor);
        }

        /** Sets the floor on the measure, whichever it is. */
        public Builder floor(BigDecimal floor) {
            this.floor = Require.probability(measure.floorKey(), floor);
            return this;
        }

        /** Removes the floor, whichever the measure is. */
        public Builder withoutMinReliability() {
            floor = null;
            return this;
        }

        /** Sets whether units that have an {@code mttr} are repaired during the mission, while their subsystem works. */
        public Builder repair(boolean repair) {
            this.repair = repair;
            return this;
        }

        /** Names the unit that all times and rates are in. It converts nothing. */
        public Builder timeUnit(TimeUnit timeUnit) {
            this.timeUnit = timeUnit;
            return this;
        }

        /** Lets a problem with lifetimes go without a mission time. It then gives R(t) and the MTTF, and nothing else. */
        public Builder missionOptional(boolean optional) {
            missionOptional = optional;
            return this;
        }

        /** Sets the demand on every subsystem that has capacities and no demand of its own. */
        public Builder demand(double demand) {
            return demand(Require.decimal("demand", demand));
        }

        /** As {@link #demand(double)}, in exact decimals. */
        public Builder demand(BigDecimal demand) {
            return loadCurve(List.of(new Load(Require.amount("demand", demand), BigDecimal.ONE)));
        }

        /** As {@link #demand}, for a demand that varies: the measure is the mean over the amounts, weighted by their shares. */
        public Builder loadCurve(List<Load> curve) {
            Require.that(
                    curve.stream()
                            .anyMatch(load ->
                                    load.amount().signum() > 0 && load.share().signum() > 0),
                    "demand",
                    "needs an amount above 0, with a share above 0");
            loadCurve = List.copyOf(curve);
            return this;
        }

        /** Sets an upper limit on a resource, as the decimal that the value prints as. */
        public Builder limit(String resource, double limit) {
            return limit(resource, Require.decimal(resource, limit));
        }

        /** Sets an upper limit on a resource, in exact decimals. */
        public Builder limit(String resource, BigDecimal limit) {
            limits.put(Require.name("limits", resource), Require.amount(resource, limit));
            return this;
        }

        /** Removes the limit on a resource, if there is one. */
        public Builder withoutLimit(String resource) {
            limits.remove(resource);
            return this;
        }

        /** Names the unit or currency of a resource, for results to show. It converts nothing. */
        public Builder resourceUnit(String resource, String unit) {
            resourceUnits.put(Require.name("resourceUnits", resource), Require.name(resource, unit));
            return this;
        }

        /** Sets the author, revision, date and notes that the report shows. */
        public Builder about(About about) {
            this.about = about;
            return this;
        }

        /** Sets the structure, which is all subsystems in series by default. */
        public Builder structure(Structure structure) {
            this.structure = structure;
            return this;
        }

        /** Lets the name of a subsystem, or of a block of the structure, stand for several independent copies. */
        public Builder copies(String name, Copies rule) {
            copies.put(Require.name("copies", name), rule);
            return this;
        }

        /** Removes the copies of a subsystem or block, if it has any. */
        public Builder withoutCopies(String name) {
            copies.remove(name);
            return this;
        }

        /** Builds a subsystem and adds it. */
        public Builder subsystem(Subsystem.Builder subsystem) {
            return subsystem(subsystem.build());
        }

        /** Adds a subsystem. */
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
