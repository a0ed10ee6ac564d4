package org.redalloc.io.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.redalloc.io.internal.tree.Names;

/**
 * What a column of a parts table can hold, and the headers that it goes by.
 *
 * <p>A field's <em>exact</em> names are taken on trust. Its other names are listed from the likeliest down, and a column
 * under one of them is taken only if the table has no better one and its cells look right.
 */
enum Field {
    SUBSYSTEM(
            "subsystem",
            Role.NAME,
            Type.TEXT,
            "subsystem, subsystem name",
            "subsystem id, subsystem no, subsystem number, subsys, subsystems, assembly, assembly name, subassembly, stage, block, block name, functional block, module, teilsystem, baugruppe, sous-système, subsistema"),
    /** Names that mean the subsystem in a list of alternatives, and are only a label in a bill of materials. */
    GROUP(
            "subsystem",
            Role.NAME,
            Type.TEXT,
            "",
            "redundancy group, functional group, function, group, slot, role, section, system"),
    COMPONENT(
            "component",
            Role.NAME,
            Type.TEXT,
            "component, component name",
            "components, part name, part, item name, option, alternative, candidate, choice, variant, model, model name, product, product name, equipment, equipment name, device, lru, name, component id, part number, part no, part num, part nr, part id, pn, mpn, mfr part number, mfr part no, mfr part, mfg part number, manufacturer part number, model number, model no, sku, item code, material number, article number, article, component type, description, part description, item description, material description, designation, reference designator, ref des, designator, type, item, item number, item no, komponente, bauteil, composant, componente"),
    QUANTITY(
            "quantity",
            Role.OTHER,
            Type.COUNT,
            "",
            "quantity, qty, quantity per, qty per, qty per assembly, quantity per assembly, qty per system, quantity per system, qty per unit, qty per board, qpa, qty used, quantity used, qty installed, quantity installed, number of units, no of units, number off, no off, units, pcs, pieces, anzahl, menge, quantité, cantidad"),
    DISTRIBUTION("distribution", Role.OTHER, Type.TEXT, "", "distribution, life distribution, failure distribution"),
    CURRENCY("currency", Role.OTHER, Type.TEXT, "", "currency, currency code, curr, ccy, währung"),

    RELIABILITY(
            "reliability",
            Role.LIFETIME,
            Type.CHANCE,
            "reliability",
            "unit reliability, component reliability, part reliability, mission reliability, survival probability, probability of survival, probability of success, success probability, rel, r, zuverlässigkeit, fiabilité, fiabilidad"),
    UNRELIABILITY(
            "unreliability",
            Role.LIFETIME,
            Type.CHANCE,
            "",
            "unreliability, failure probability, probability of failure, prob of failure, pof, ausfallwahrscheinlichkeit"),
    FAILURE_RATE(
            "failureRate",
            Role.LIFETIME,
            Type.RATE,
            "failure rate",
            "unit failure rate, failure rate each, failure rate per unit, part failure rate, component failure rate, constant failure rate, operating failure rate, failure rates, fail rate, rate of failure, hazard rate, lambda, λ, λp, lambda p, failure rate λ, failure rate lambda, fr, ausfallrate, taux de défaillance, tasa de fallos"),
    FIT("fit", Role.LIFETIME, Type.RATE, "fit, fits", "unit fit, fit each, fit per unit, fit rate, fit value"),
    ANNUAL_RATE(
            "failureRate",
            Role.LIFETIME,
            Type.RATE,
            "",
            "afr, annual failure rate, annualized failure rate, annualised failure rate, yearly failure rate"),
    MTBF(
            "mtbf",
            Role.LIFETIME,
            Type.TIME,
            "mtbf",
            "mttf, unit mtbf, unit mttf, part mtbf, component mtbf, mean time between failures, mean time between failure, mean time to failure, mean time to fail, mean life, mtbf mttf, mttf mtbf"),
    AVAILABILITY(
            "availability",
            Role.LIFETIME,
            Type.CHANCE,
            "",
            "availability, unit availability, inherent availability, steady state availability, verfügbarkeit"),
    WEIBULL_SHAPE(
            "weibull.shape",
            Role.LIFETIME,
            Type.NUMBER,
            "",
            "weibull shape, weibull beta, weibull β, weibull slope, weibull shape parameter, shape, shape parameter, shape factor, shape β, shape beta, beta, β"),
    WEIBULL_SCALE(
            "weibull.scale",
            Role.LIFETIME,
            Type.TIME,
            "",
            "weibull scale, weibull eta, weibull η, weibull scale parameter, weibull characteristic life, characteristic life, char life, scale, scale parameter, scale η, scale eta, eta, η"),
    GAMMA_SHAPE("gamma.shape", Role.LIFETIME, Type.NUMBER, "", "gamma shape"),
    GAMMA_RATE("gamma.rate", Role.LIFETIME, Type.RATE, "", "gamma rate"),
    /** The inverse of the rate, which is the only one of the two that a problem file has. */
    GAMMA_SCALE("gamma.scale", Role.LIFETIME, Type.TIME, "", "gamma scale"),
    LOGNORMAL_MU("lognormal.mu", Role.LIFETIME, Type.NUMBER, "", "lognormal mu, lognormal μ"),
    LOGNORMAL_SIGMA("lognormal.sigma", Role.LIFETIME, Type.NUMBER, "", "lognormal sigma, lognormal σ"),
    FAIL_OPEN("failOpen", Role.LIFETIME, Type.CHANCE, "", "fail open, fail open probability"),
    FAIL_SHORT("failShort", Role.LIFETIME, Type.CHANCE, "", "fail short, fail short probability"),

    DORMANT_RATE(
            "dormantFailureRate",
            Role.COMPONENT,
            Type.RATE,
            "dormant failure rate",
            "standby failure rate, dormant rate, dormant lambda, dormant λ, quiescent failure rate, non-operating failure rate"),
    MTTR(
            "mttr",
            Role.COMPONENT,
            Type.TIME,
            "",
            "mttr, mean time to repair, mean time to restore, mean time to restoration, mean time to recovery, mean repair time, repair time, time to repair, restore time, restoration time, mdt, mean down time, reparaturzeit"),
    CAPACITY(
            "capacity",
            Role.COMPONENT,
            Type.CAPACITY,
            "",
            "capacity, unit capacity, capacity each, rated capacity, kapazität"),
    COST(
            "cost",
            Role.COMPONENT,
            Type.AMOUNT,
            "cost, unit cost",
            "unit price, price each, cost each, price ea, cost ea, price per unit, cost/unit, cost per unit, price per piece, cost per piece, piece price, price, costs, net price, purchase price, purchase cost, acquisition cost, component cost, part cost, item cost, material cost, item price, standard cost, std cost, list price, capital cost, capex, stückpreis, einzelpreis, preis, kosten, prix unitaire, prix, coût, precio, coste"),
    MIN("min", Role.COMPONENT, Type.COUNT, "min", "minimum, min count, minimum count"),
    MAX("max", Role.COMPONENT, Type.COUNT, "max", "maximum, max count, maximum count"),
    COUNT("count", Role.COMPONENT, Type.COUNT, "count", "unit count"),

    REDUNDANCY(
            "redundancy",
            Role.SUBSYSTEM,
            Type.KINDS,
            "redundancy",
            "redundancy type, redundancy kind, redundancy mode, redundancy strategy, standby type, standby mode"),
    REQUIRED(
            "required",
            Role.SUBSYSTEM,
            Type.COUNT,
            "required",
            "units required, required units, qty required, required qty, quantity required, required quantity, number required, no required, min required, units needed, needed"),
    MIN_UNITS("minUnits", Role.SUBSYSTEM, Type.COUNT, "min units", "minimum units, min number of units"),
    MAX_UNITS(
            "maxUnits", Role.SUBSYSTEM, Type.COUNT, "max units", "maximum units, max number of units, max no of units"),
    MIXING("mixing", Role.SUBSYSTEM, Type.FLAG, "", "mixing, mixing allowed, allow mixing"),
    DEMAND("demand", Role.SUBSYSTEM, Type.CAPACITY, "", "demand, required capacity, capacity required"),
    CREWS("crews", Role.SUBSYSTEM, Type.COUNT, "", "crews, repair crews, number of crews, no of crews, repair teams"),
    COMMON_CAUSE(
            "commonCause",
            Role.SUBSYSTEM,
            Type.CHANCE,
            "",
            "common cause, beta factor, β factor, ccf, ccf beta, ccf β, ccf factor, ccf beta factor, common cause beta, common cause β, common cause factor, common cause beta factor"),
    SAME_TYPE(
            "commonCause.sameType",
            Role.SUBSYSTEM,
            Type.CHANCE,
            "",
            "common cause same type, ccf same type, same type"),
    ACROSS_TYPES(
            "commonCause.acrossTypes",
            Role.SUBSYSTEM,
            Type.CHANCE,
            "",
            "common cause across types, ccf across types, across types"),
    SWITCH_ON_DEMAND(
            "switch.onDemand",
            Role.SUBSYSTEM,
            Type.CHANCE,
            "",
            "switch on demand, switch reliability, switching reliability, switch success probability, changeover reliability"),
    SWITCH_RATE("switch.failureRate", Role.SUBSYSTEM, Type.RATE, "", "switch failure rate, switch lambda, switch λ"),
    SWITCH_MTTR("switch.mttr", Role.SUBSYSTEM, Type.TIME, "", "switch mttr, switch repair time"),
    SWITCH_COST("switch.cost", Role.SUBSYSTEM, Type.AMOUNT, "", "switch cost, switch price");

    /** What a field describes. */
    enum Role {
        NAME,
        LIFETIME,
        COMPONENT,
        SUBSYSTEM,
        OTHER
    }

    /** What its cells hold. */
    enum Type {
        TEXT,
        KINDS,
        FLAG,
        COUNT,
        NUMBER,
        AMOUNT,
        CAPACITY,
        CHANCE,
        TIME,
        RATE
    }

    /**
     * A field under one of its names.
     *
     * @param rank 0 for an exact name, 1 for the first of the others, and so on
     */
    record Match(Field field, int rank) {}

    /** Lifetimes that take two columns. */
    static final List<List<Field>> PAIRS = List.of(
            List.of(WEIBULL_SHAPE, WEIBULL_SCALE),
            List.of(GAMMA_SHAPE, GAMMA_RATE),
            List.of(GAMMA_SHAPE, GAMMA_SCALE),
            List.of(LOGNORMAL_MU, LOGNORMAL_SIGMA),
            List.of(FAIL_OPEN, FAIL_SHORT));

    private static final Map<String, Match> BY_NAME = byName();

    /** Its key in a problem file, with dots between the levels. */
    final String key;

    final Role role;
    final Type type;
    private final String exactNames;
    private final String otherNames;

    Field(String key, Role role, Type type, String exactNames, String otherNames) {
        this.key = key;
        this.role = role;
        this.type = type;
        this.exactNames = exactNames;
        this.otherNames = otherNames;
    }

    private static Map<String, Match> byName() {
        Map<String, Match> matches = new HashMap<>();
        for (Field field : values()) {
            for (String name : field.exactNames.split(",", -1)) {
                matches.put(Names.squeeze(name), new Match(field, 0));
            }
            int rank = 0;
            for (String name : field.otherNames.split(",", -1)) {
                matches.putIfAbsent(Names.squeeze(name), new Match(field, ++rank));
            }
        }
        matches.remove("");
        return matches;
    }

    static Optional<Match> named(String name) {
        return Optional.ofNullable(BY_NAME.get(Names.squeeze(name)));
    }

    /** Returns whether it gives a constant failure rate, as a rate or as its inverse. */
    boolean isConstantRate() {
        return this == FAILURE_RATE || this == FIT || this == ANNUAL_RATE || this == MTBF;
    }
}
