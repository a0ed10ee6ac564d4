package org.redalloc.report.internal.text;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.format.internal.Dimension;
import org.redalloc.format.internal.Key;
import org.redalloc.format.internal.Keys;
import org.redalloc.format.internal.Scope;
import org.redalloc.internal.Numbers;
import org.redalloc.io.internal.problem.Reading;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.lifetime.Grades;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;

/** The inputs at one place in a problem, as they were typed. One that was not typed has the model's value, with all its digits. */
public final class TypedInputs {
    private static final Map<String, String> LIFETIME_WORDS = Map.of(
            "mtbf", "MTBF",
            "mttf", "MTTF",
            "failureRate", "failure rate",
            "fit", "failure rate",
            "weibull", "Weibull",
            "failOpen", "open",
            "failShort", "short");

    private final Problem problem;
    private final Reading reading;
    private final List<String> path;
    private final Map<String, String> capacityUnits;

    public TypedInputs(Problem problem, Reading reading) {
        this(problem, reading, List.of(), new HashMap<>());
    }

    private TypedInputs(Problem problem, Reading reading, List<String> path, Map<String, String> capacityUnits) {
        this.problem = problem;
        this.reading = reading;
        this.path = path;
        this.capacityUnits = capacityUnits;
    }

    /** Returns the inputs further down, by keys and names. */
    public TypedInputs at(String... steps) {
        return new TypedInputs(
                problem, reading, Stream.concat(path.stream(), Stream.of(steps)).toList(), capacityUnits);
    }

    public TypedInputs of(Subsystem subsystem) {
        return new TypedInputs(problem, reading, List.of("subsystems", subsystem.name()), capacityUnits);
    }

    private Optional<String> typed() {
        return path.isEmpty() ? Optional.empty() : reading.typed(path.toArray(String[]::new));
    }

    /** Returns the number under a key, with its unit. One number may stand for a whole map, and an option may have replaced it. */
    public String number(String key, Dimension dimension, BigDecimal value) {
        int digits = value.stripTrailingZeros().precision();
        boolean isLong = dimension == Dimension.PROBABILITY && value.doubleValue() > 0.5;
        return withUnit(
                at(key).typed()
                        .or(this::typed)
                        .filter(text -> agrees(text, value))
                        .orElse(isLong ? Numbers.plain(value) : Numbers.significant(value.doubleValue(), digits)),
                dimension,
                "");
    }

    /** Returns false if a plain number or a percentage is not some value. */
    private static boolean agrees(String typed, BigDecimal value) {
        Quantity given = Quantity.parse(typed);
        return !(given.isPlain() || given.isPercentage()) || given.fraction().doubleValue() == value.doubleValue();
    }

    public String time(String key, double value) {
        return number(key, Dimension.TIME, BigDecimal.valueOf(value));
    }

    public String probability(String key, double value) {
        return number(key, Dimension.PROBABILITY, BigDecimal.valueOf(value));
    }

    public String probability(String key, Probability value) {
        return value.reliability() < 0.5
                ? probability(key, value.reliability())
                : number(
                        key, Dimension.PROBABILITY, BigDecimal.ONE.subtract(BigDecimal.valueOf(value.unreliability())));
    }

    private String withUnit(String text, Dimension dimension, String plainUnit) {
        String before = dimension == Dimension.TIME ? " " : dimension == Dimension.RATE ? " per " : "";
        String unit = !plainUnit.isEmpty()
                ? " " + plainUnit
                : problem.timeUnit().map(known -> before + known).orElse("");
        return NumberText.grouped(text)
                + (!before.isEmpty() && Quantity.parse(text).isPlain() ? unit : "");
    }

    /** Returns a capacity or a demand in the unit that any of those it is compared with was given in. */
    public String capacity(Subsystem subsystem, BigDecimal amount) {
        return NumberText.grouped(Numbers.plain(amount)) + capacityUnit(subsystem);
    }

    /** Returns an amount of the system's demand. */
    public String demand(BigDecimal amount) {
        return NumberText.grouped(Numbers.plain(amount)) + sharedCapacityUnit();
    }

    /** Returns what follows the number of a subsystem's capacity. */
    public String capacityUnit(Subsystem subsystem) {
        return subsystem.demand().isEmpty() && !problem.loadCurve().isEmpty()
                ? sharedCapacityUnit()
                : capacityUnits.computeIfAbsent(subsystem.name(), name -> firstUnit(capacities(subsystem)));
    }

    private String sharedCapacityUnit() {
        TypedInputs demand = new TypedInputs(problem, reading).at("demand");
        return capacityUnits.computeIfAbsent(
                "",
                name -> firstUnit(Stream.of(
                                Stream.of(demand),
                                IntStream.rangeClosed(1, problem.loadCurve().size())
                                        .mapToObj(place -> demand.at("" + place, "amount")),
                                problem.subsystems().stream()
                                        .filter(subsystem -> subsystem.demand().isEmpty())
                                        .flatMap(this::capacities))
                        .flatMap(places -> places)));
    }

    private Stream<TypedInputs> capacities(Subsystem subsystem) {
        return Stream.concat(
                Stream.of(of(subsystem).at("demand")),
                subsystem.components().stream().map(unit -> of(subsystem).at("components", unit.name(), "capacity")));
    }

    private static String firstUnit(Stream<TypedInputs> places) {
        return places.flatMap(place -> place.typed().stream())
                .map(Quantity::parse)
                .filter(amount -> !amount.isPlain())
                .map(amount -> (amount.isPercentage() ? "" : " ") + amount.unit())
                .findFirst()
                .orElse("");
    }

    /** Returns how the component or part at this place fails, under the keys that it was given with. */
    public String lifetime(Component unit) {
        if (unit.lifetime() instanceof Grades range) {
            return words(range.kind().toString()) + " from " + NumberText.grouped(Numbers.plain(range.from())) + " to "
                    + grade(range, range.to()) + " in steps of " + NumberText.grouped(Numbers.plain(range.step()));
        }
        List<Key<Component, Component.Builder>> keys =
                Keys.COMPONENT.keys().stream().filter(key -> key.isLifetime).toList();
        String typed = keys.stream()
                .flatMap(key -> at(key.name).typed().stream()
                        .map(text -> words(key.name) + " " + withUnit(text, key.dimension, key.plainUnit)))
                .collect(Collectors.joining(", "));
        return typed.isEmpty() ? stated(keys, unit) : typed;
    }

    private <T, B> String stated(List<Key<T, B>> keys, T owner) {
        return keys.stream()
                .flatMap(key -> key.stated(owner).stream()
                        .map(value -> words(key.name)
                                + (key.inner == null
                                        ? " " + number(key.name, key.dimension, (BigDecimal) value)
                                        : ", " + at(key.name).parameters(key.inner, value))))
                .collect(Collectors.joining(", "));
    }

    private <T, B> String parameters(Scope<T, B> scope, Object law) {
        return stated(scope.keys(), scope.cast(law));
    }

    private static String words(String key) {
        return LIFETIME_WORDS.getOrDefault(key, key);
    }

    private String grade(Grades range, BigDecimal grade) {
        return withUnit(
                range.withUnit(grade), Keys.named(range.kind().toString()).orElseThrow().dimension, "");
    }

    /** Returns the grade that a design gives a component, such as {@code MTBF 5 years}, if it gives one. */
    public Optional<String> grade(Component unit, Allocation allocation) {
        return unit.grades()
                .flatMap(range -> Optional.ofNullable(allocation.grades().get(unit.name()))
                        .map(grade -> words(range.kind().toString()) + " " + grade(range, grade)));
    }

    /** Returns a subsystem's units, each type with its grade. */
    public String units(Subsystem subsystem, Allocation allocation) {
        return allocation.grades().isEmpty()
                ? allocation.describeUnits()
                : subsystem.components().stream()
                        .filter(unit -> allocation.count(unit.name()) > 0)
                        .map(unit -> allocation.count(unit.name()) + " x " + unit.name()
                                + grade(unit, allocation).map(" at "::concat).orElse(""))
                        .collect(Collectors.joining(" + "));
    }
}
