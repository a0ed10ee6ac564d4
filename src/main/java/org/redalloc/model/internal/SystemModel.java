package org.redalloc.model.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.redalloc.SizeLimitException;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.redundancy.internal.UnitRules;
import org.redalloc.structure.internal.Hierarchy;
import org.redalloc.structure.internal.Vote;

/**
 * A problem's subsystem models and its structure. It knows nothing of limits or objectives, and is safe to share.
 *
 * <p>A <em>scenario</em> is one amount of the load curve, and there is just one without a curve. Outcomes are held by
 * subsystem and then by scenario; a subsystem that the curve does not concern has one for all.
 *
 * <p>A model has a number for everything that is copied. A problem's own model has the numbers that are likeliest to work.
 */
public final class SystemModel {
    public static final Accessor<SystemModel> OF_PROBLEM = new Accessor<>();

    /** The floor forgives this much rounding, relative to the smaller of its two tails. */
    private static final double FLOOR_TOLERANCE = 1e-12;

    private final Hierarchy hierarchy;
    private final List<String> names;
    private final List<SubsystemModel> subsystems;
    private final List<UnitRules> rules;
    private final SortedMap<BigDecimal, BigDecimal> loadCurve;
    private final double[] shares;
    private final Probability floor;
    private final List<Vote> votes;

    /** Takes each scenario's share of the time, and the floor, which is zero if there is none. */
    public SystemModel(
            Hierarchy hierarchy,
            List<String> names,
            List<SubsystemModel> subsystems,
            List<UnitRules> rules,
            SortedMap<BigDecimal, BigDecimal> loadCurve,
            double[] shares,
            BigDecimal floor) {
        this.hierarchy = hierarchy;
        votes = votes(level -> hierarchy.levels().get(level).bestNumber());
        this.names = names;
        this.subsystems = subsystems;
        this.rules = rules;
        this.loadCurve = Collections.unmodifiableSortedMap(loadCurve);
        this.shares = shares;
        Probability exact = Probability.of(floor);
        this.floor = new Probability(
                exact.reliability() * (1 - FLOOR_TOLERANCE), exact.unreliability() * (1 + FLOOR_TOLERANCE));
    }

    private SystemModel(SystemModel other, int[] numbers) {
        hierarchy = other.hierarchy;
        names = other.names;
        subsystems = other.subsystems;
        rules = other.rules;
        loadCurve = other.loadCurve;
        shares = other.shares;
        floor = other.floor;
        votes = votes(level -> numbers[level]);
    }

    private List<Vote> votes(IntUnaryOperator numberOf) {
        List<Vote> made = new ArrayList<>();
        for (int level = 0; level < hierarchy.copied(); level++) {
            made.add(new Vote(hierarchy.levels().get(level).rule, numberOf.applyAsInt(level)));
        }
        return made;
    }

    /** Returns the same system with a given number for each copied level. */
    public SystemModel withCopies(int[] numbers) {
        return hasCopies() ? new SystemModel(this, numbers) : this;
    }

    /** Takes a {@code Problem}, which this package lies below. */
    public static SystemModel of(Object problem) {
        return OF_PROBLEM.of(problem);
    }

    /** Returns the share, as given, of each distinct demand. If a subsystem serves them, they are the scenarios in order. */
    public SortedMap<BigDecimal, BigDecimal> loadCurve() {
        return loadCurve;
    }

    /** Returns the least probability of working that meets the floor. */
    public Probability floor() {
        return floor;
    }

    /** Returns the highest probability of failing that meets the floor. Near 1 it has lost the floor's digits. */
    public double allowedFailure() {
        return floor.unreliability();
    }

    public boolean meetsFloor(Probability probability) {
        return floor.reliability() > 0.5
                ? probability.unreliability() <= floor.unreliability()
                : probability.reliability() >= floor.reliability();
    }

    public Hierarchy hierarchy() {
        return hierarchy;
    }

    public boolean hasCopies() {
        return !votes.isEmpty();
    }

    /** Returns the vote of each copied level. */
    public List<Vote> votes() {
        return votes;
    }

    /** Returns the number of copies of each copied name, inner ones first. */
    public Map<String, Integer> copies() {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        votes.forEach(vote -> numbers.put(hierarchy.levels().get(numbers.size()).name, vote.copies()));
        return numbers;
    }

    /** Returns how many of a subsystem there are, with all copies counted. */
    public BigDecimal instances(int subsystem) {
        return hierarchy.instances(subsystem, level -> votes.get(level).copies());
    }

    /** Returns the fewest of a subsystem that any design has. */
    public BigDecimal fewestInstances(int subsystem) {
        return hierarchy.instances(
                subsystem, level -> hierarchy.levels().get(level).rule.least());
    }

    /** Returns the most of a subsystem that any design has. */
    public BigDecimal mostInstances(int subsystem) {
        return hierarchy.instances(
                subsystem, level -> hierarchy.levels().get(level).rule.max());
    }

    /** Returns an amount of a resource that no design goes below. */
    public BigDecimal leastUse(String resource) {
        return IntStream.range(0, size()).mapToObj(i -> leastUse(i, resource)).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Returns a subsystem's part in that. */
    public BigDecimal leastUse(int index, String resource) {
        return rules(index).leastUse(subsystem(index), resource).multiply(fewestInstances(index));
    }

    /** Returns about the most of a resource that a subsystem could take in all its copies, and no less. */
    public double mostUse(int index, String resource) {
        return subsystem(index).uses().most(resource, rules(index))
                * mostInstances(index).doubleValue();
    }

    /** Returns what a first unit takes of a resource, for every type that takes some, from the least up. */
    public List<BigDecimal> unitPrices(String resource) {
        return subsystems.stream()
                .flatMap(model -> IntStream.range(0, model.types())
                        .mapToObj(type -> model.uses()
                                .each(type, resource)
                                .add(model.uses().total(type, 1, resource))))
                .filter(price -> price.signum() > 0)
                .sorted()
                .toList();
    }

    public int size() {
        return subsystems.size();
    }

    public SubsystemModel subsystem(int index) {
        return subsystems.get(index);
    }

    /** Does some work on a subsystem, and names it if the work is refused as too large. */
    public <T> T about(int index, Supplier<T> work) {
        try {
            return work.get();
        } catch (SizeLimitException tooLarge) {
            throw new SizeLimitException("subsystem '" + names.get(index) + "': " + tooLarge.getMessage());
        }
    }

    public UnitRules rules(int index) {
        return rules.get(index);
    }

    /** Returns {@link SubsystemModel#saturation} for one type of a subsystem, under this system's floor. */
    public OptionalInt saturation(int index, List<Redundancy> kinds, int type) {
        return subsystem(index)
                .saturation(
                        kinds,
                        type,
                        rules(index).enough(subsystem(index), type),
                        allowedFailure()
                                / size()
                                / Math.max(1, mostInstances(index).doubleValue()));
    }

    /** Returns each scenario's share of the time. They add up to 1, and the array must not be changed. */
    public double[] shares() {
        return shares;
    }

    /** Returns the mission time, or 1 where the problem needs none. */
    public double missionTime() {
        return subsystems.get(0).spec().missionTime();
    }

    /** Returns a subsystem's outcome in a scenario. */
    public static Outcome in(int scenario, Outcome[] outcomes) {
        return outcomes[Math.min(scenario, outcomes.length - 1)];
    }

    /** Returns each subsystem's outcome in a scenario. */
    public static Outcome[] in(int scenario, Outcome[][] outcomes) {
        Outcome[] picked = new Outcome[outcomes.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = in(scenario, outcomes[i]);
        }
        return picked;
    }

    /** Returns the mean of a probability over the scenarios. */
    public Probability mean(IntFunction<Probability> inScenario) {
        if (shares.length == 1) {
            return inScenario.apply(0);
        }
        double working = 0;
        double failed = 0;
        for (int scenario = 0; scenario < shares.length; scenario++) {
            Probability probability = inScenario.apply(scenario);
            working += shares[scenario] * probability.reliability();
            failed += shares[scenario] * probability.unreliability();
        }
        return new Probability(working, failed);
    }

    /** Returns the probability that the system works. */
    public Probability probability(Outcome[][] outcomes) {
        return mean(scenario -> probability(outcomes, scenario));
    }

    public Probability probability(Outcome[][] outcomes, int scenario) {
        return hierarchy.ofOneCopy(hierarchy.copied(), ofNodes(in(scenario, outcomes)));
    }

    /** Returns the outcome of every {@linkplain Hierarchy node}, given those of the subsystems in one scenario. */
    public Outcome[] ofNodes(Outcome[] outcomes) {
        return hierarchy.ofNodes(outcomes, votes);
    }

    /** Returns {@link Hierarchy#slopes}, given the outcomes of the subsystems in one scenario. */
    public double[][] slopes(Outcome[] outcomes) {
        return hierarchy.slopes(ofNodes(outcomes), votes);
    }
}
