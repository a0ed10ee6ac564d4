package org.redalloc.format.internal;

import static org.redalloc.format.internal.Dimension.AMOUNT;
import static org.redalloc.format.internal.Dimension.CAPACITY;
import static org.redalloc.format.internal.Dimension.NESTED;
import static org.redalloc.format.internal.Dimension.NUMBER;
import static org.redalloc.format.internal.Dimension.PROBABILITY;
import static org.redalloc.format.internal.Dimension.RATE;
import static org.redalloc.format.internal.Dimension.TEXT;
import static org.redalloc.format.internal.Dimension.TIME;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Grades;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;

/** The part of the {@linkplain Keys table of keys} that describes a component. */
final class ComponentKeys {
    private ComponentKeys() {}

    static Scope<Component, Component.Builder> scope() {
        Scope<Component, Component.Builder> keys = new Scope<>(Component::toBuilder, Component.Builder::build);
        keys.apart("name", TEXT, Component::name)
                .required()
                .about("The type of unit. Those of one subsystem are alternatives.");
        addOneNumberLifetimes(keys);
        addOtherLifetimes(keys);
        keys.apart("contains", NESTED)
                .lifetime()
                .about("The parts of one unit, which fails when any of them does.")
                .synonyms("parts train");
        keys.real("dutyCycle", PROBABILITY, Component::dutyCycle, Component.Builder::dutyCycle)
                .range(1e-9, 1)
                .byDefault(1)
                .label("duty cycle")
                .about("The share of time that a unit in service runs.")
                .synonyms("duty utilisation utilization")
                .headers("", "duty cycle, duty factor")
                .dispensable();
        keys.real("dormantFailureRate", RATE, Component::dormantFailureRate, Component.Builder::dormantFailureRate)
                .byDefault(0)
                .label("dormant rate")
                .about("The failure rate while waiting in warm standby.")
                .synonyms("dormantrate standbyfailurerate")
                .headers(
                        "dormant failure rate",
                        "standby failure rate, dormant rate, dormant lambda, dormant λ, quiescent failure rate, non-operating failure rate");
        keys.real("mttr", TIME, Component::mttr, Component.Builder::mttr)
                .label("MTTR")
                .common()
                .about("The mean time to restore a failed unit.")
                .synonyms("repairtime meantimetorepair mdt meandowntime")
                .headers(
                        "",
                        "mttr, mean time to repair, mean time to restore, mean time to restoration, mean time to recovery, mean repair time, repair time, time to repair, restore time, restoration time, mdt, mean down time, reparaturzeit");
        keys.decimal("capacity", CAPACITY, Component::capacity, Component.Builder::capacity)
                .about("How much of a demand one working unit serves.")
                .headers("", "capacity, unit capacity, capacity each, rated capacity, kapazität");
        keys.decimal("cost", AMOUNT, unit -> cost(unit.uses()), (unit, cost) -> unit.uses(Problem.COST, cost))
                .common()
                .about("What one unit costs, on top of the parts that it contains and any totals.")
                .synonyms("price unitprice unitcost")
                .headers(
                        "cost, unit cost",
                        "unit price, price each, cost each, price ea, cost ea, price per unit, cost/unit, cost per unit, price per piece, cost per piece, piece price, price, costs, net price, purchase price, purchase cost, acquisition cost, component cost, part cost, item cost, material cost, item price, standard cost, std cost, list price, capital cost, capex, stückpreis, einzelpreis, preis, kosten, prix unitaire, prix, coût, precio, coste");
        keys.amounts("uses", Component::uses, (unit, use) -> unit.uses(use.getKey(), use.getValue()))
                .about("What one unit takes of other resources, on top of the parts that it contains and any totals.")
                .synonyms("resources weight mass volume footprint");
        keys.<Map<String, BigDecimal>>add("runningUses", Dimension.AMOUNTS, Component::runningUses, (unit, uses) -> {
                    uses.forEach(unit::runningUses);
                    return unit;
                })
                .byDefault(Map.of())
                .label("while running")
                .about("What a unit takes besides, only while it runs.")
                .synonyms("power runningpower");
        keys.apart("totals", NESTED, unit -> Optional.of(unit.totals()).filter(totals -> !totals.isEmpty()))
                .about("What n units take together, on top of n times cost and uses: a list, a number or a formula.")
                .synonyms("total pricebreaks");
        keys.count("min", Component::min, Component.Builder::min)
                .byDefault(0)
                .about("The fewest units of this type.")
                .synonyms("minimum")
                .headers("min", "minimum, min count, minimum count");
        keys.count("max", Component::max, Component.Builder::max)
                .common()
                .about("The most units of this type.")
                .synonyms("maximum")
                .headers("max", "maximum, max count, maximum count");
        keys.count("count", unit -> Optional.empty(), Component.Builder::count)
                .about("Exactly this many units, in place of min and max.")
                .headers("count", "unit count");
        keys.add("source", TEXT, Component::source, Component.Builder::source)
                .byDefault("")
                .about("Where its figures come from, for the report.")
                .synonyms("reference datasource")
                .headers("data source", "source, source of data")
                .dispensable();
        return keys;
    }

    /** Returns the keys of a train's part, which are some of a component's. */
    static Scope<Component, Component.Builder> part(Scope<Component, Component.Builder> component) {
        Scope<Component, Component.Builder> keys = component.only(key -> key.isLifetime
                ? key.isSettable() && !key.isRequired
                : List.of("name", "mttr", "cost", "uses", "source").contains(key.name));
        keys.count("quantity", Component::quantity, Component.Builder::quantity)
                .range(1, Require.MAX_UNITS)
                .byDefault(1)
                .about("How many of this part one unit contains, all of which it needs.")
                .synonyms("count qty");
        return keys;
    }

    private static void addOneNumberLifetimes(Scope<Component, Component.Builder> keys) {
        keys.decimal(
                        "reliability",
                        PROBABILITY,
                        unit -> survival(unit, false).map(ComponentKeys::decimal),
                        (unit, value) -> unit.lifetime(new Lifetime.Fixed(Probability.of(value))))
                .graded(Grades.Kind.RELIABILITY)
                .common()
                .about("The probability of surviving the mission.")
                .headers(
                        "reliability",
                        "unit reliability, component reliability, part reliability, mission reliability, survival probability, probability of survival, probability of success, success probability, rel, r, zuverlässigkeit, fiabilité, fiabilidad");
        keys.decimal(
                        "unreliability",
                        PROBABILITY,
                        unit -> survival(unit, true).map(Probability::unreliability),
                        (unit, value) ->
                                unit.lifetime(new Lifetime.Fixed(Probability.of(BigDecimal.ONE.subtract(value)))))
                .graded(Grades.Kind.UNRELIABILITY)
                .about("The probability of failing during the mission.")
                .synonyms("failureprobability")
                .headers(
                        "",
                        "unreliability, failure probability, probability of failure, prob of failure, pof, ausfallwahrscheinlichkeit");
        keys.real(
                        "failureRate",
                        RATE,
                        unit -> rate(unit).filter(rate -> roundMtbf(rate).isEmpty()),
                        Component.Builder::failureRate)
                .graded(Grades.Kind.FAILURE_RATE)
                .common()
                .about("A constant failure rate.")
                .synonyms("lambda λ rate hazardrate")
                .headers(
                        "failure rate",
                        "unit failure rate, failure rate each, failure rate per unit, part failure rate, component failure rate, constant failure rate, operating failure rate, failure rates, fail rate, rate of failure, hazard rate, lambda, λ, λp, lambda p, failure rate λ, failure rate lambda, fr, ausfallrate, taux de défaillance, tasa de fallos");
        keys.real("fit", RATE, unit -> Optional.empty(), Component.Builder::failureRate)
                .graded(Grades.Kind.FAILURE_RATE)
                .plainUnit("FIT")
                .about("Failures in 1e9 hours.")
                .synonyms("fits")
                .headers("fit, fits", "unit fit, fit each, fit per unit, fit rate, fit value");
        keys.real("mtbf", TIME, unit -> rate(unit).flatMap(ComponentKeys::roundMtbf), Component.Builder::mtbf)
                .graded(Grades.Kind.MTBF)
                .common()
                .about("The mean running time to a failure.")
                .synonyms("meanlife meantimebetweenfailures meantimetofailure")
                .headers(
                        "mtbf",
                        "mttf, unit mtbf, unit mttf, part mtbf, component mtbf, mean time between failures, mean time between failure, mean time to failure, mean time to fail, mean life, mtbf mttf, mttf mtbf");
        keys.real("mttf", TIME, unit -> Optional.empty(), Component.Builder::mtbf)
                .graded(Grades.Kind.MTBF)
                .about("The same as mtbf.");
        keys.decimal(
                        "availability",
                        PROBABILITY,
                        unit -> lifetime(unit, Lifetime.Steady.class).map(steady -> decimal(steady.availability())),
                        Component.Builder::availability)
                .graded(Grades.Kind.AVAILABILITY)
                .about("The long-run share of time that one unit works.")
                .headers(
                        "",
                        "availability, unit availability, inherent availability, steady state availability, verfügbarkeit, sla, uptime sla, availability sla");
    }

    private static void addOtherLifetimes(Scope<Component, Component.Builder> keys) {
        Scope<Lifetime.Weibull, Lifetime.Weibull> weibull =
                law(keys, "weibull", Lifetime.Weibull.class, new Lifetime.Weibull(1, 1));
        weibull.real("shape", NUMBER, Lifetime.Weibull::shape, (law, shape) -> new Lifetime.Weibull(shape, law.scale()))
                .required()
                .range(NUMBER.least, 1000)
                .about("The Weibull shape, β. Above 1, a unit wears out.")
                .synonyms("slope")
                .headers(
                        "",
                        "weibull shape, weibull beta, weibull β, weibull slope, weibull shape parameter, shape, shape parameter, shape factor, shape β, shape beta, beta, β");
        weibull.real("scale", TIME, Lifetime.Weibull::scale, (law, scale) -> new Lifetime.Weibull(law.shape(), scale))
                .required()
                .about("The Weibull characteristic life, η.")
                .synonyms("eta η characteristiclife")
                .headers(
                        "",
                        "weibull scale, weibull eta, weibull η, weibull scale parameter, weibull characteristic life, characteristic life, char life, scale, scale parameter, scale η, scale eta, eta, η");
        Scope<Lifetime.Gamma, Lifetime.Gamma> gamma =
                law(keys, "gamma", Lifetime.Gamma.class, new Lifetime.Gamma(1, 1));
        gamma.real("shape", NUMBER, Lifetime.Gamma::shape, (law, shape) -> new Lifetime.Gamma(shape, law.rate()))
                .required()
                .range(NUMBER.least, 100_000)
                .about("The shape of a gamma lifetime.");
        gamma.real("rate", RATE, Lifetime.Gamma::rate, (law, rate) -> new Lifetime.Gamma(law.shape(), rate))
                .required()
                .range(NUMBER.least, RATE.most)
                .about("The rate of a gamma lifetime.")
                .synonyms("lambda λ");
        Scope<Lifetime.Lognormal, Lifetime.Lognormal> lognormal =
                law(keys, "lognormal", Lifetime.Lognormal.class, new Lifetime.Lognormal(1, 1));
        lognormal
                .real("mu", NUMBER, Lifetime.Lognormal::mu, (law, mu) -> new Lifetime.Lognormal(mu, law.sigma()))
                .required()
                .range(-200, 200)
                .about("The mean of the logarithm of the lifetime.")
                .headers("", "lognormal mu, lognormal μ");
        lognormal
                .real(
                        "sigma",
                        NUMBER,
                        Lifetime.Lognormal::sigma,
                        (law, sigma) -> new Lifetime.Lognormal(law.mu(), sigma))
                .required()
                .range(NUMBER.least, 20)
                .about("The standard deviation of the logarithm of the lifetime.")
                .headers("", "lognormal sigma, lognormal σ");
        keys.real(
                        "failOpen",
                        PROBABILITY,
                        unit -> lifetime(unit, Lifetime.ThreeState.class).map(Lifetime.ThreeState::failOpen),
                        (unit, open) -> unit.lifetime(
                                new Lifetime.ThreeState(open, threeState(unit).failShort())))
                .lifetime()
                .required()
                .about("The probability of ending the mission open.")
                .headers("", "fail open, fail open probability");
        keys.real(
                        "failShort",
                        PROBABILITY,
                        unit -> lifetime(unit, Lifetime.ThreeState.class).map(Lifetime.ThreeState::failShort),
                        (unit, shorted) -> unit.lifetime(
                                new Lifetime.ThreeState(threeState(unit).failOpen(), shorted)))
                .lifetime()
                .required()
                .about("The probability of ending the mission short.")
                .headers("", "fail short, fail short probability");
    }

    /** Adds a lifetime that is a map, and returns the scope for its parameters. */
    private static <L extends Lifetime> Scope<L, L> law(
            Scope<Component, Component.Builder> keys, String name, Class<L> kind, L blank) {
        Scope<L, L> parameters = Scope.ofValue(blank);
        keys.nested(name, NESTED, parameters, unit -> lifetime(unit, kind), Component.Builder::lifetime)
                .lifetime();
        return parameters;
    }

    private static <L> Optional<L> lifetime(Component unit, Class<L> kind) {
        return Optional.of(unit.lifetime()).filter(kind::isInstance).map(kind::cast);
    }

    private static Lifetime.ThreeState threeState(Component.Builder unit) {
        return lifetime(unit.build(), Lifetime.ThreeState.class).orElse(new Lifetime.ThreeState(0, 0));
    }

    /** Returns a fixed probability if it is, or is not, so near 1 that its complement is the way to state it. */
    private static Optional<Probability> survival(Component unit, boolean nearOne) {
        return lifetime(unit, Lifetime.Fixed.class)
                .map(Lifetime.Fixed::survival)
                .filter(survival -> nearOne == (survival.unreliability() > 0 && survival.unreliability() < 1e-6));
    }

    private static Optional<Double> rate(Component unit) {
        return lifetime(unit, Lifetime.Exponential.class).map(Lifetime.Exponential::rate);
    }

    /** Returns the MTBF that gives exactly this rate, if it has fewer digits than the rate. */
    private static Optional<BigDecimal> roundMtbf(double rate) {
        BigDecimal mtbf = new BigDecimal(rate < 1e-100 ? 1 : 1 / rate, new MathContext(12)).stripTrailingZeros();
        return Optional.of(mtbf)
                .filter(time -> 1 / time.doubleValue() == rate
                        && time.precision()
                                < BigDecimal.valueOf(rate).stripTrailingZeros().precision());
    }

    /** Returns a probability as a decimal that keeps the digits of its smaller tail. */
    static BigDecimal decimal(Probability probability) {
        return probability.reliability() < 0.5
                ? BigDecimal.valueOf(probability.reliability())
                : BigDecimal.ONE.subtract(BigDecimal.valueOf(probability.unreliability()));
    }

    static Optional<BigDecimal> cost(Map<String, BigDecimal> uses) {
        return Optional.ofNullable(uses.get(Problem.COST));
    }
}
