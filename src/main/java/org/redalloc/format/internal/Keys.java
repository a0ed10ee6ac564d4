package org.redalloc.format.internal;

import static org.redalloc.format.internal.Dimension.AMOUNT;
import static org.redalloc.format.internal.Dimension.CAPACITY;
import static org.redalloc.format.internal.Dimension.FLAG;
import static org.redalloc.format.internal.Dimension.KINDS;
import static org.redalloc.format.internal.Dimension.NESTED;
import static org.redalloc.format.internal.Dimension.PROBABILITY;
import static org.redalloc.format.internal.Dimension.RATE;
import static org.redalloc.format.internal.Dimension.TEXT;
import static org.redalloc.format.internal.Dimension.TIME;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.redalloc.internal.Require;
import org.redalloc.internal.Spelling;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.About;
import org.redalloc.model.Component;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;
import org.redalloc.structure.Copies;

/**
 * The table of keys. The reader, the writer, the columns of a parts table, the schema, {@code sweep}, the suggestions for a
 * mistyped key and the report's inputs all come from it, so a plain key is one entry here.
 */
public final class Keys {
    public static final Scope<Component, Component.Builder> COMPONENT = ComponentKeys.scope();
    public static final Scope<Component, Component.Builder> PART = ComponentKeys.part(COMPONENT);
    public static final Scope<Copies, Copies> COPIES = copies();
    public static final Scope<Switch, Switch> SWITCH = changeover();
    public static final Scope<Subsystem, Subsystem.Builder> SUBSYSTEM = subsystem();
    public static final Scope<Load, Load> LOAD = load();
    public static final Scope<Problem, Problem.Builder> PROBLEM = problem();

    private Keys() {}

    /** Returns a key of some name, in any scope. Keys that share a name share their dimension. */
    public static Optional<Key<?, ?>> named(String name) {
        return Stream.of(COMPONENT, SUBSYSTEM, LOAD, PROBLEM, PART)
                .flatMap(Keys::within)
                .filter(key -> key.name.equals(name))
                .findFirst();
    }

    private static Stream<Key<?, ?>> within(Scope<?, ?> scope) {
        return scope.keys().stream()
                .flatMap(key -> key.inner == null ? Stream.of(key) : Stream.concat(Stream.of(key), within(key.inner)));
    }

    /** Returns the key at the end of a path such as {@code pumps.A.mttr}, unless that ends in the name of a resource. */
    public static Optional<Key<?, ?>> atEndOf(String path) {
        return path.startsWith("limits.")
                        || path.contains(".uses.")
                        || path.contains(".runningUses.")
                        || path.contains(".totals.")
                ? Optional.empty()
                : named(path.substring(path.lastIndexOf('.') + 1));
    }

    /** Returns a clause that says where a key belongs, if it is one of another map, or nothing. */
    public static String whereItBelongs(String key) {
        List<String> places = new ArrayList<>();
        Stream.of(
                        Map.entry("at the top level", PROBLEM),
                        Map.entry("on a subsystem", SUBSYSTEM),
                        Map.entry("on a component", COMPONENT),
                        Map.entry("on a part under contains", PART))
                .filter(scope ->
                        scope.getValue().names().contains(key) && (scope.getValue() != PART || places.isEmpty()))
                .forEach(scope -> places.add(scope.getKey()));
        return places.isEmpty() ? "" : "; it belongs " + String.join(" or ", places);
    }

    /** Returns a clause that suggests which of some keys or paths a mistyped one was meant to be, or nothing. */
    public static String nearest(String typed, Collection<String> known) {
        return Spelling.nearest(
                typed,
                known,
                name -> name.equals("kOutOfN")
                        ? "koon vote voting"
                        : named(name).map(key -> key.synonyms).orElse(""));
    }

    private static Scope<Problem, Problem.Builder> problem() {
        Scope<Problem, Problem.Builder> keys = new Scope<>(Problem::toBuilder, Problem.Builder::build);
        keys.apart("$schema", NESTED);
        keys.apart("format", NESTED);
        keys.apart("name", TEXT, Problem::name).about("The title of the results.");
        keys.nested("about", NESTED, about(), problem -> Optional.of(problem.about()), Problem.Builder::about)
                .byDefault(About.NONE)
                .about("Text for the report.")
                .synonyms("author revision date notes description comment");
        keys.real("missionTime", TIME, Problem::missionTime, Problem.Builder::missionTime)
                .readApart()
                .about("The length of the mission. Availability needs none.")
                .synonyms("mission duration");
        keys.apart("timeUnit", NESTED, Problem::timeUnit).about("The unit of plain times and rates, and of results.");
        keys.decimal("minReliability", PROBABILITY, Problem::minReliability, Problem.Builder::minReliability)
                .readApart()
                .about("The floor. Alone, it implies minimize: cost.")
                .synonyms("targetreliability reliabilitytarget");
        keys.decimal(
                        "minAvailability",
                        PROBABILITY,
                        problem -> problem.floor()
                                .filter(floor -> problem.measure().isLongRun()),
                        Problem.Builder::minAvailability)
                .readApart()
                .about("The floor on the long-run share of time that the system works.")
                .synonyms("targetavailability availabilitytarget");
        keys.apart("minimize", TEXT, Problem::minimized).about("cost, or another resource.");
        keys.apart(
                "maximize",
                NESTED,
                problem -> Optional.of(problem.measure())
                        .filter(measure -> problem.minimized().isEmpty()));
        keys.flag("repair", Problem::repair, Problem.Builder::repair)
                .readApart()
                .byDefault(false)
                .about("Units that have an mttr are repaired during the mission.");
        keys.decimal("demand", CAPACITY, problem -> Optional.empty(), Problem.Builder::demand)
                .readApart()
                .about(
                        "Serves every subsystem that has capacities and no demand of its own: a number, or a load curve.");
        keys.amounts("limits", Problem::limits, (problem, limit) -> problem.limit(limit.getKey(), limit.getValue()))
                .readApart()
                .about("Upper limits on resources, cost included.")
                .synonyms("constraints");
        keys.apart("resourceUnits", NESTED, Problem::resourceUnits)
                .byDefault(Map.of())
                .about("The unit or currency of each resource, which any of its amounts may state as well.")
                .synonyms("units currency");
        keys.apart("parts", NESTED).about("A parts table, relative to this file: a text file or a workbook.");
        keys.apart("rows", NESTED)
                .about("What the rows of one subsystem in the parts table are: alternatives, or parts of one unit.");
        keys.apart("encoding", TEXT).about("The encoding of the parts table, such as windows-1250.");
        keys.apart("allSheets", FLAG).about("Read every sheet of the workbook that has a parts header.");
        keys.apart("sheet", TEXT).about("The sheet of the workbook that holds the parts.");
        keys.apart("columns", NESTED).about("The key that each header of the parts table stands for, or ignore.");
        keys.apart("keepStruckRows", FLAG).about("Read the rows of the workbook that are struck out.");
        keys.apart("skipHiddenRows", FLAG).about("Leave out the hidden rows of the workbook.");
        keys.apart("blocks", NESTED).about("Named nodes, which a structure may name in place of a subsystem.");
        keys.apart("copies", NESTED)
                .about("The subsystems and blocks whose names stand for several independent copies.")
                .synonyms("replicas");
        keys.apart("structure", NESTED).about("All subsystems in series by default.");
        keys.apart("subsystems", NESTED);
        return keys;
    }

    /** The reader takes the keys together, since each bounds the others, and {@code required} may be a word. */
    private static Scope<Copies, Copies> copies() {
        Scope<Copies, Copies> keys = Scope.ofValue(Copies.exactly(1));
        keys.count(
                        "count",
                        rule -> Optional.of(rule.max()).filter(max -> rule.min().equals(OptionalInt.of(max))),
                        (rule, count) -> new Copies(Copies.exactly(count).min(), count, rule.required()))
                .about("A fixed number of copies.");
        keys.count(
                        "min",
                        rule -> rule.min().equals(OptionalInt.of(rule.max())) ? OptionalInt.empty() : rule.min(),
                        (rule, min) -> new Copies(OptionalInt.of(min), rule.max(), rule.required()))
                .about("The fewest copies, which is the number required, or else 1.");
        keys.count(
                        "max",
                        rule -> Optional.of(rule.max())
                                .filter(max -> !rule.min().equals(OptionalInt.of(max))),
                        (rule, max) -> new Copies(rule.min(), max, rule.required()))
                .about("The most copies. The solver picks the number.");
        keys.count("required", rule -> rule.required().isPresent() ? rule.required() : "all", Copies::requiring)
                .range(1, Require.MAX_UNITS)
                .orWord("all")
                .required()
                .about("How many copies must work, or all.");
        return keys;
    }

    private static Scope<Coverage, Coverage> coverage() {
        Scope<Coverage, Coverage> keys = Scope.ofValue(Coverage.PERFECT);
        keys.shorthand = (old, each) ->
                new Coverage(Probability.of(Require.probability("coverage", each)), old.last(), old.mttr());
        keys.decimal("each", PROBABILITY, old -> ComponentKeys.decimal(old.each()), keys.shorthand)
                .byDefault(1)
                .about("The probability that a failure is contained.")
                .headers("", "coverage, fault coverage, coverage factor, failover coverage");
        keys.decimal(
                        "last",
                        PROBABILITY,
                        old -> old.last().map(ComponentKeys::decimal),
                        (old, last) -> new Coverage(old.each(), Optional.of(Probability.of(last)), old.mttr()))
                .about("The same, for a failure after which one more would break the demand.")
                .headers("", "coverage last, last coverage");
        keys.real("mttr", TIME, Coverage::mttr, Coverage::withMttr)
                .label("MTTR")
                .about("The mean length of the outage after a failure that is not contained.")
                .headers("", "coverage mttr");
        return keys;
    }

    private static Scope<About, About> about() {
        Scope<About, About> keys = Scope.ofValue(About.NONE);
        keys.<String>add(
                "author", TEXT, About::author, (old, text) -> new About(text, old.revision(), old.date(), old.notes()));
        keys.<String>add(
                "revision",
                TEXT,
                About::revision,
                (old, text) -> new About(old.author(), text, old.date(), old.notes()));
        keys.<String>add(
                "date", TEXT, About::date, (old, text) -> new About(old.author(), old.revision(), text, old.notes()));
        keys.<String>add(
                "notes", TEXT, About::notes, (old, text) -> new About(old.author(), old.revision(), old.date(), text));
        keys.keys().forEach(key -> key.byDefault(""));
        return keys;
    }

    private static Scope<Load, Load> load() {
        Scope<Load, Load> keys = Scope.ofValue(Load.of(1, 1));
        keys.decimal("amount", CAPACITY, Load::amount, (load, amount) -> new Load(amount, load.share()))
                .required();
        keys.decimal("share", CAPACITY, Load::share, (load, share) -> new Load(load.amount(), share))
                .required();
        return keys;
    }

    private static Scope<Subsystem, Subsystem.Builder> subsystem() {
        Scope<Subsystem, Subsystem.Builder> keys = new Scope<>(Subsystem::toBuilder, Subsystem.Builder::build);
        keys.apart("name", TEXT, Subsystem::name)
                .required()
                .about("One function of the plant, served by a group of units.");
        keys.<List<Redundancy>>add("redundancy", KINDS, Subsystem::redundancies, Subsystem.Builder::redundancy)
                .byDefault(List.of(Redundancy.ACTIVE))
                .common()
                .about("One kind, or a list from which the solver picks one.")
                .synonyms("standby")
                .headers(
                        "redundancy",
                        "redundancy type, redundancy kind, redundancy mode, redundancy strategy, standby type, standby mode");
        keys.count("required", Subsystem::required, Subsystem.Builder::required)
                .range(1, Require.MAX_UNITS)
                .byDefault(1)
                .common()
                .about("How many units must run at once.")
                .synonyms("k needed")
                .headers(
                        "required",
                        "units required, required units, qty required, required qty, quantity required, required quantity, number required, no required, min required, units needed, needed");
        keys.count(
                        "minUnits",
                        subsystem -> Optional.of(subsystem.minUnits()).filter(units -> units != subsystem.required()),
                        Subsystem.Builder::minUnits)
                .about("The fewest units allowed, which is the number required unless it is given.")
                .headers("min units", "minimum units, min number of units");
        keys.count("maxUnits", Subsystem::maxUnits, Subsystem.Builder::maxUnits)
                .common()
                .about("The most units of all types together.")
                .headers("max units", "maximum units, max number of units, max no of units");
        keys.flag("mixing", Subsystem::mixing, Subsystem.Builder::mixing)
                .byDefault(true)
                .about("false allows one component type only.")
                .headers("", "mixing, mixing allowed, allow mixing");
        keys.decimal("demand", CAPACITY, Subsystem::demand, Subsystem.Builder::demand)
                .readApart()
                .range(1e-300, CAPACITY.most)
                .about("The working capacity that it needs, in place of required.")
                .synonyms("load loadcurve")
                .headers("", "demand, required capacity, capacity required");
        keys.count("crews", Subsystem::crews, Subsystem.Builder::crews)
                .range(1, Require.MAX_UNITS)
                .common()
                .about("How many units can be repaired at full speed at once.")
                .synonyms("crew repaircrews repairmen")
                .headers("", "crews, repair crews, number of crews, no of crews, repair teams");
        addImperfections(keys);
        keys.apart("components", NESTED).synonyms("parts alternatives options");
        return keys;
    }

    private static void addImperfections(Scope<Subsystem, Subsystem.Builder> keys) {
        keys.nested(
                        "commonCause",
                        PROBABILITY,
                        commonCause(),
                        subsystem -> Optional.of(subsystem.commonCause()),
                        Subsystem.Builder::commonCause)
                .byDefault(CommonCause.NONE)
                .common()
                .about("The share of failures that take several units at once.")
                .synonyms("beta β betafactor ccf")
                .headers(
                        "",
                        "common cause, beta factor, β factor, ccf, ccf beta, ccf β, ccf factor, ccf beta factor, common cause beta, common cause β, common cause factor, common cause beta factor");
        keys.nested(
                        "switch",
                        NESTED,
                        SWITCH,
                        subsystem -> Optional.of(subsystem.changeover()),
                        Subsystem.Builder::changeover)
                .byDefault(Switch.PERFECT)
                .about("What brings a standby unit into service.")
                .synonyms("changeover");
        keys.nested(
                        "coverage",
                        PROBABILITY,
                        coverage(),
                        subsystem -> Optional.of(subsystem.coverage()),
                        Subsystem.Builder::coverage)
                .byDefault(Coverage.PERFECT)
                .about("The probability that a failure in an active group is contained.")
                .synonyms("failover faultcoverage")
                .dispensable();
    }

    private static Scope<CommonCause, CommonCause> commonCause() {
        Scope<CommonCause, CommonCause> keys = Scope.ofValue(new CommonCause(1, 0));
        keys.shorthand = (old, beta) -> CommonCause.of(beta.doubleValue());
        keys.real(
                        "sameType",
                        PROBABILITY,
                        CommonCause::sameType,
                        (cause, share) -> new CommonCause(share, cause.acrossTypes()))
                .about("The share of a type's failures that fail all its units.")
                .headers("", "common cause same type, ccf same type, same type");
        keys.real(
                        "acrossTypes",
                        PROBABILITY,
                        CommonCause::acrossTypes,
                        (cause, share) -> new CommonCause(cause.sameType(), share))
                .about("The share of the least failure rate installed that fails all units of all types.")
                .headers("", "common cause across types, ccf across types, across types");
        return keys;
    }

    private static Scope<Switch, Switch> changeover() {
        Scope<Switch, Switch> keys = Scope.ofValue(Switch.PERFECT);
        keys.decimal(
                        "onDemand",
                        PROBABILITY,
                        old -> ComponentKeys.decimal(old.onDemand()),
                        (old, value) -> new Switch(
                                Probability.of(value), old.failureRate(), old.mttr(), old.uses(), old.time()))
                .byDefault(1)
                .about("The probability that a changeover succeeds.")
                .synonyms("reliability")
                .headers(
                        "",
                        "switch on demand, switch reliability, switching reliability, switch success probability, changeover reliability");
        keys.real(
                        "failureRate",
                        RATE,
                        Switch::failureRate,
                        (old, rate) -> new Switch(old.onDemand(), rate, old.mttr(), old.uses(), old.time()))
                .byDefault(0)
                .label("failure rate")
                .about("The rate at which the switch fails unseen.")
                .headers("", "switch failure rate, switch lambda, switch λ");
        keys.real("mttr", TIME, Switch::mttr, Switch::withMttr)
                .label("MTTR")
                .about("The mean time to put a failed changeover right.")
                .headers("", "switch mttr, switch repair time");
        keys.real("time", TIME, Switch::time, Switch::withTime)
                .range(0, TIME.most)
                .label("changeover time")
                .about("The mean length of a changeover that succeeds, which is an outage.")
                .synonyms("duration delay switchovertime failovertime")
                .headers("", "switch time, changeover time, switchover time, switching time, failover time")
                .dispensable();
        keys.decimal(
                        "cost",
                        AMOUNT,
                        old -> ComponentKeys.cost(old.uses()),
                        (old, cost) -> old.withUse(Problem.COST, cost))
                .about("Charged once to a standby group that has a waiting unit.")
                .headers("", "switch cost, switch price");
        keys.amounts("uses", Switch::uses, (old, use) -> old.withUse(use.getKey(), use.getValue()))
                .about("What it takes of other resources.");
        return keys;
    }
}
