package org.redalloc.io.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.redalloc.format.internal.Dimension;
import org.redalloc.format.internal.Key;
import org.redalloc.format.internal.Keys;
import org.redalloc.format.internal.Scope;
import org.redalloc.io.internal.tree.TextNormalizer;

/**
 * What a column of a parts table can hold, and the headers that it goes by: each plain key of a component or a subsystem in
 * the {@linkplain Keys table of keys}, and a few things that only tables have.
 *
 * <p>A field's <em>exact</em> names are taken on trust. Its other names are listed from the likeliest down, and a column
 * under one of them is taken only if the table has no better one and its cells look right.
 */
final class Field {
    private static final List<Field> ALL = new ArrayList<>();
    private static final Map<String, Match> BY_NAME = new HashMap<>();

    static final Field SUBSYSTEM = add(
            "subsystem",
            Role.NAME,
            Dimension.TEXT,
            "subsystem, subsystem name",
            "subsystem id, subsystem no, subsystem number, subsys, subsystems, assembly, assembly name, subassembly, stage, block, block name, functional block, module, teilsystem, baugruppe, sous-système, subsistema");

    /** Names that mean the subsystem in a list of alternatives, and are only a label in a bill of materials. */
    static final Field GROUP = add(
            "subsystem",
            Role.NAME,
            Dimension.TEXT,
            "",
            "redundancy group, functional group, function, group, slot, role, section, system");

    static final Field COMPONENT = add(
            "component",
            Role.NAME,
            Dimension.TEXT,
            "component, component name",
            "components, part name, part, item name, option, alternative, candidate, choice, variant, model, model name, product, product name, equipment, equipment name, device, lru, name, component id, part number, part no, part num, part nr, part id, pn, mpn, mfr part number, mfr part no, mfr part, mfg part number, manufacturer part number, model number, model no, sku, item code, material number, article number, article, component type, description, part description, item description, material description, designation, reference designator, ref des, designator, type, item, item number, item no, komponente, bauteil, composant, componente, service, service name");
    static final Field QUANTITY = add(
            "quantity",
            Role.OTHER,
            Dimension.COUNT,
            "",
            "quantity, qty, quantity per, qty per, qty per assembly, quantity per assembly, qty per system, quantity per system, qty per unit, qty per board, qpa, qty used, quantity used, qty installed, quantity installed, number of units, no of units, number off, no off, units, pcs, pieces, anzahl, menge, quantité, cantidad");
    static final Field DISTRIBUTION = add(
            "distribution", Role.OTHER, Dimension.TEXT, "", "distribution, life distribution, failure distribution");
    static final Field CURRENCY =
            add("currency", Role.OTHER, Dimension.TEXT, "", "currency, currency code, curr, ccy, währung");

    static {
        addKeys(Keys.COMPONENT, "", Role.COMPONENT, false);
        addKeys(Keys.SUBSYSTEM, "", Role.SUBSYSTEM, false);
    }

    static final Field ANNUAL_RATE = add(
            "failureRate",
            Role.LIFETIME,
            Dimension.RATE,
            "",
            "afr, annual failure rate, annualized failure rate, annualised failure rate, yearly failure rate");

    /** The inverse of the rate, which is the only one of the two that a problem file has. */
    static final Field GAMMA_SCALE = add("gamma.scale", Role.LIFETIME, Dimension.TIME, "", "");

    /** Further names for the MTTR, and its inverse. They count only where a table has nothing else to go by. */
    static final Field REPAIR_TIME = add(
            "mttr",
            Role.COMPONENT,
            Dimension.TIME,
            "",
            "active repair time, mean active repair time, mart, mrt, repair duration, repair hours, time to restore, recovery time, replacement time, mean time to replace, mean corrective maintenance time, corrective maintenance time, mct, downtime per failure");

    static final Field REPAIR_RATE = add(
            "mttr",
            Role.COMPONENT,
            Dimension.RATE,
            "",
            "repair rate, repair rate μ, repair rate mu, restoration rate, reparaturrate");

    // The keys that the table reader treats in a way of their own.
    static final Field RELIABILITY = of("reliability");
    static final Field FAILURE_RATE = of("failureRate");
    static final Field FIT = of("fit");
    static final Field MTBF = of("mtbf");
    static final Field AVAILABILITY = of("availability");
    static final Field WEIBULL_SHAPE = of("weibull.shape");
    static final Field WEIBULL_SCALE = of("weibull.scale");
    static final Field GAMMA_RATE = of("gamma.rate");
    static final Field MTTR = of("mttr");
    static final Field DORMANT_RATE = of("dormantFailureRate");
    static final Field SOURCE = of("source");
    static final Field CAPACITY = of("capacity");
    static final Field COST = of("cost");
    static final Field MIN = of("min");
    static final Field MAX = of("max");
    static final Field COUNT = of("count");
    static final Field REDUNDANCY = of("redundancy");
    static final Field REQUIRED = of("required");
    static final Field DEMAND = of("demand");
    static final Field CREWS = of("crews");
    static final Field SWITCH_ON_DEMAND = of("switch.onDemand");
    static final Field SWITCH_MTTR = of("switch.mttr");

    /** Lifetimes that take two columns. */
    static final List<List<Field>> PAIRS = List.of(
            List.of(WEIBULL_SHAPE, WEIBULL_SCALE),
            List.of(of("gamma.shape"), GAMMA_RATE),
            List.of(of("gamma.shape"), GAMMA_SCALE),
            List.of(of("lognormal.mu"), of("lognormal.sigma")),
            List.of(of("failOpen"), of("failShort")));

    /** What a field describes. */
    enum Role {
        NAME,
        LIFETIME,
        COMPONENT,
        SUBSYSTEM,
        OTHER
    }

    /**
     * A field under one of its names.
     *
     * @param rank 0 for an exact name, 1 for the first of the others, and so on
     */
    record Match(Field field, int rank) {}

    /** Its key in a problem file, with dots between the levels. */
    final String key;

    final Role role;
    final Dimension type;

    /** Whether a table is read without its column, rather than refused for it. */
    boolean isDispensable;

    private Field(String key, Role role, Dimension type) {
        this.key = key;
        this.role = role;
        this.type = type;
    }

    /** The key itself is the last of a field's names. */
    private static Field add(String key, Role role, Dimension type, String exactNames, String otherNames) {
        Field field = new Field(key, role, type);
        ALL.add(field);
        for (String name : exactNames.split(",", -1)) {
            BY_NAME.put(TextNormalizer.squeeze(name), new Match(field, 0));
        }
        int rank = 0;
        for (String name : (otherNames.isEmpty() ? key : otherNames + "," + key).split(",", -1)) {
            BY_NAME.putIfAbsent(TextNormalizer.squeeze(name), new Match(field, ++rank));
        }
        BY_NAME.remove("");
        return field;
    }

    /** A key that is another field's name already, as {@code mttf} is, needs no field of its own. */
    private static void addKeys(Scope<?, ?> scope, String prefix, Role role, boolean isDispensable) {
        for (Key<?, ?> key : scope.keys()) {
            Role own = key.isLifetime ? Role.LIFETIME : role;
            boolean isPlain = key.dimension != Dimension.NESTED
                    && key.dimension != Dimension.AMOUNTS
                    && (key.inner == null || !key.inner.isNumberItsFirstKey());
            if (isPlain && named(prefix + key.name).isEmpty()) {
                add(prefix + key.name, own, key.dimension, key.exactHeaders, key.otherHeaders).isDispensable =
                        isDispensable || key.isDispensable;
            }
            if (key.inner != null) {
                addKeys(key.inner, key.name + ".", own, key.isDispensable);
            }
        }
    }

    private static Field of(String key) {
        return named(key).orElseThrow().field();
    }

    static List<Field> values() {
        return ALL;
    }

    static Optional<Match> named(String name) {
        return Optional.ofNullable(BY_NAME.get(TextNormalizer.squeeze(name)));
    }

    /** Returns a name that {@code --column} takes for it. Two fields share their key with another, in a different unit. */
    String columnName() {
        return this == REPAIR_RATE ? "repair rate" : this == ANNUAL_RATE ? "annual failure rate" : key;
    }

    /** Returns whether it describes a unit as a whole, and never one of its parts. */
    boolean isOfWholeUnit() {
        return role == Role.COMPONENT && !Keys.PART.names().contains(key);
    }

    /** Returns whether it is a probability of working, and not of failing. */
    boolean isOfWorking() {
        return this == RELIABILITY || this == AVAILABILITY || this == SWITCH_ON_DEMAND;
    }

    /** Returns whether a header's name is the key itself. */
    boolean isOwnName(String name) {
        return TextNormalizer.squeeze(key.replace(".each", "")).equals(name);
    }

    /** Returns whether it gives a constant failure rate, as a rate or as its inverse. */
    boolean isConstantRate() {
        return this == FAILURE_RATE || this == FIT || this == ANNUAL_RATE || this == MTBF;
    }
}
