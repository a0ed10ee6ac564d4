package org.redalloc.solver.space;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.redalloc.model.Allocation;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Counts;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.redundancy.internal.Tabulator;
import org.redalloc.redundancy.internal.UnitRules;

/** A subsystem as the solvers see it: its model, its rules, and what its groups take in the columns of the search. */
public final class Slot {
    public final Subsystem subsystem;
    public final SubsystemModel model;
    public final UnitRules rules;
    public final int types;

    /** For each item on the model's bills, the types first, what one takes in each column. */
    public final double[][] itemUse;

    /** The least that any option takes in each column. */
    public final double[] leastUse;

    /** The most that it can take in each column and leave the other subsystems their least. */
    public final double[] budget;

    private final double[] shares;
    private final Map<Redundancy, Tabulator> tabulators = new EnumMap<>(Redundancy.class);
    private volatile double zeal = 1;

    Slot(Subsystem subsystem, SubsystemModel model, UnitRules rules, Amounts amounts, double[] shares) {
        this.subsystem = subsystem;
        this.model = model;
        this.rules = rules;
        this.shares = shares;
        types = model.types();
        List<Map<String, BigDecimal>> items = model.items();
        int columns = amounts.columns.size();
        itemUse = new double[items.size()][columns];
        leastUse = new double[columns];
        budget = new double[columns];
        for (int r = 0; r < columns; r++) {
            Resource column = amounts.columns.get(r);
            for (int item = 0; item < itemUse.length; item++) {
                BigDecimal amount = items.get(item).get(column.name());
                itemUse[item][r] = amount == null ? 0 : column.steps(amount);
            }
            if (!column.isRemainder()) {
                // Where finer digits are in other columns, a sum can lack up to a step for each unit.
                int lacking = amounts.isExact(r) ? 0 : Math.max(rules.minUnits, Counts.units(rules.mins));
                leastUse[r] = Math.max(0, column.steps(rules.leastUse(model, column.name())) - lacking);
            }
        }
    }

    public double[] use(Redundancy redundancy, int[] counts) {
        int[] bill = model.bill(redundancy, counts);
        double[] use = new double[budget.length];
        for (int item = 0; item < bill.length; item++) {
            for (int r = 0; bill[item] > 0 && r < use.length; r++) {
                use[r] += bill[item] * itemUse[item][r];
            }
        }
        return use;
    }

    public boolean fits(double[] use) {
        for (int r = 0; r < use.length; r++) {
            if (use[r] > budget[r]) {
                return false;
            }
        }
        return true;
    }

    /** Returns the kinds of redundancy that make different designs of these counts: with no spares, all are alike. */
    public List<Redundancy> redundancies(int[] counts) {
        List<Redundancy> kinds = subsystem.redundancies();
        return kinds.size() == 1 || model.hasSpare(counts) ? kinds : kinds.subList(0, 1);
    }

    public Option option(Redundancy redundancy, int[] counts) {
        return option(redundancy, counts, use(redundancy, counts), model.outcomes(redundancy, counts));
    }

    /** Returns an option whose use and outcomes are known already. */
    public Option option(Redundancy redundancy, int[] counts, double[] use, Outcome... outcomes) {
        return new Option(redundancy, counts, use, inEachScenario(outcomes), mean(outcomes), null, false);
    }

    /**
     * Returns an option that is no real choice, but at least as good as some groups that are not listed.
     *
     * @param like a real option to try in its place
     * @param unexplored whether the groups were left out to save work, rather than because they gain little
     */
    public Option standIn(Option like, double[] use, Outcome[] outcomes, boolean unexplored) {
        List<Redundancy> distinct = redundancies(like.counts);
        Option real = distinct.contains(like.redundancy)
                ? like
                : option(distinct.get(0), like.counts, like.use, like.outcomes);
        return new Option(
                like.redundancy, like.counts, use, inEachScenario(outcomes), mean(outcomes), real, unexplored);
    }

    private Outcome[] inEachScenario(Outcome[] outcomes) {
        return outcomes.length == shares.length
                ? outcomes
                : Collections.nCopies(shares.length, outcomes[0]).toArray(Outcome[]::new);
    }

    private Outcome mean(Outcome[] outcomes) {
        if (model.scenarios() == 1) {
            return outcomes[0];
        }
        double working = 0;
        double open = 0;
        for (int scenario = 0; scenario < shares.length; scenario++) {
            working += shares[scenario] * outcomes[scenario].working();
            open += shares[scenario] * outcomes[scenario].open();
        }
        return new Outcome(working, open, 0);
    }

    /** Returns the tabulator of a kind of redundancy, which keeps its work for deeper tables. Lock it while in use. */
    public synchronized Tabulator tabulator(Redundancy redundancy) {
        return tabulators.computeIfAbsent(redundancy, model::tabulator);
    }

    /** Frees a tabulator whose table is complete. */
    public synchronized void forget(Redundancy redundancy) {
        tabulators.remove(redundancy);
    }

    /** Returns how many times the usual work may go into listing its options. */
    public double zeal() {
        return zeal;
    }

    public synchronized void raiseZeal(double factor) {
        zeal = zeal * factor;
    }

    public Allocation allocation(Option option) {
        return new Allocation(subsystem.name(), option.redundancy, model.named(option.counts));
    }
}
