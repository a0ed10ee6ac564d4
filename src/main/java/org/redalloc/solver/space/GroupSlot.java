package org.redalloc.solver.space;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.model.Allocation;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.redundancy.internal.UnitRules;
import org.redalloc.solver.internal.Allocations;

/** A subsystem as the solvers see it: its model, its rules, and what its groups take in the columns of the search. */
public final class GroupSlot extends Slot {
    /** All the groups of a subsystem with grades are listed if that takes no more than these nanoseconds and units. */
    private static final double MOST_GRADES_EFFORT = 1e10;

    private static final int MOST_GRADED_UNITS = 30;

    /** The place of its subsystem in the problem. */
    public final int index;

    public final Subsystem subsystem;
    public final SubsystemModel model;
    public final UnitRules rules;
    public final int types;

    /** For each type, the least that one more unit takes in each column. Without totals or running uses it takes just that. */
    public final double[][] leastStep;

    /** For each type, what each unit takes, extras aside. */
    private final double[][] unitUse;

    private final List<Resource> columns;
    private final boolean listsAllGrades;
    private final Map<Group, SlotOption> evaluated = new ConcurrentHashMap<>();
    private final Set<Group> refused = ConcurrentHashMap.newKeySet();
    private final Map<Integer, BoxedOptions> listings = new HashMap<>();
    private final DoubleAdder effort = new DoubleAdder();

    GroupSlot(int index, Subsystem subsystem, SubsystemModel model, UnitRules rules, Amounts amounts, double[] shares) {
        super(subsystem.name(), amounts.columns.size(), shares);
        this.index = index;
        this.subsystem = subsystem;
        this.model = model;
        this.rules = rules;
        types = model.types();
        listsAllGrades = areGradesQuick();
        columns = amounts.columns;
        unitUse = new double[types][columns.size()];
        leastStep = model.uses().hasTotals() ? new double[types][columns.size()] : unitUse;
        for (int r = 0; r < columns.size(); r++) {
            Resource column = columns.get(r);
            double perUnit = Math.pow(10, Math.min(300, column.decimals()));
            for (int type = 0; type < types; type++) {
                unitUse[type][r] = column.steps(model.uses().each(type, column.name()));
                // A stand-in keeps the finer digits of the total that it extends, so it must allow a step for those.
                double added = column.isRemainder()
                        ? 0
                        : Math.floor(model.uses().leastTotalStep(type, column.name()) * perUnit) - 1;
                leastStep[type][r] = unitUse[type][r] + Math.max(0, added);
            }
            if (!column.isRemainder()) {
                // Where finer digits are in other columns, a sum can lack up to a step for each unit and each total.
                int lacking = amounts.isExact(r) ? 0 : 2 * Math.max(rules.minUnits, rules.least.units());
                leastUse[r] = Math.max(0, column.steps(rules.leastUse(model, column.name())) - lacking);
            }
        }
    }

    public double[] use(Group group) {
        double[] use = new double[budget.length];
        for (int type : group.types()) {
            int count = group.count(type);
            for (int r = 0; r < use.length; r++) {
                use[r] += count * unitUse[type][r];
                if (model.uses().hasTotals()) {
                    use[r] += columns.get(r)
                            .steps(model.uses()
                                    .total(type, count, columns.get(r).name()));
                }
            }
        }
        add(model.uses().ofSwitch(group), use);
        add(model.uses().ofRunning(group), use);
        return use;
    }

    private void add(Map<String, BigDecimal> amounts, double[] use) {
        for (int r = 0; r < use.length && !amounts.isEmpty(); r++) {
            use[r] += columns.get(r).steps(amounts.getOrDefault(columns.get(r).name(), BigDecimal.ZERO));
        }
    }

    @Override
    public int scenarios() {
        return model.scenarios();
    }

    @Override
    public boolean isThreeState() {
        return subsystem.isThreeState();
    }

    @Override
    public boolean hasGrades() {
        return types > subsystem.components().size();
    }

    @Override
    SlotOption unbuilt() {
        return option(
                Group.of(subsystem.redundancies().get(0)),
                new double[budget.length],
                inEachScenario(new Outcome[] {Outcome.FAILED}));
    }

    /** Returns the kinds of redundancy that make different designs of some units: with no spares, all are alike. */
    public List<Redundancy> redundancies(Group units) {
        List<Redundancy> kinds = subsystem.redundancies();
        return kinds.size() == 1 || model.kindsDiffer(units) ? kinds : kinds.subList(0, 1);
    }

    /** Returns whether a group is a design of its own: it keeps the rules, and its kind of redundancy matters or is the first. */
    public boolean offers(Group group) {
        return rules.allows(group) && redundancies(group).contains(group.redundancy);
    }

    /** Evaluates a group, unless that has been done. */
    public SlotOption option(Group group) {
        return known(group).orElseGet(() -> remember(group, model.outcomes(group)));
    }

    /** As {@link #option(Group)}, but gives nothing for a group that is too large to evaluate. */
    public Optional<SlotOption> optionIfEvaluable(Group group) {
        try {
            return refused.contains(group) ? Optional.empty() : Optional.of(option(group));
        } catch (SizeLimitException tooLarge) {
            refused.add(group);
            return Optional.empty();
        }
    }

    /** Returns the option of a group that has been evaluated. */
    public Optional<SlotOption> known(Group group) {
        return Optional.ofNullable(evaluated.get(group));
    }

    SlotOption remember(Group group, Outcome[] outcomes) {
        SlotOption option = option(group, use(group), outcomes);
        return Objects.requireNonNullElse(evaluated.putIfAbsent(group, option), option);
    }

    /** Returns an option whose use and outcomes are known already. */
    public SlotOption option(Group group, double[] use, Outcome... outcomes) {
        return new SlotOption(group, use, inEachScenario(outcomes), mean(outcomes), null, false);
    }

    /**
     * Returns an option that is no real choice, but at least as good as some groups that are not listed.
     *
     * @param like a real option to try in its place
     * @param unexplored whether the groups are still to be searched, rather than left out because they gain little
     */
    public SlotOption standIn(SlotOption like, double[] use, Outcome[] outcomes, boolean unexplored) {
        SlotOption real = redundancies(like.group).contains(like.group.redundancy)
                ? like
                : option(like.group.as(subsystem.redundancies().get(0)), like.use, like.outcomes);
        return new SlotOption(like.group, use, inEachScenario(outcomes), mean(outcomes), real, unexplored);
    }

    /** Returns the kinds of redundancy whose groups are searched for in boxes, since they are neither built up unit by unit nor all listed. */
    public List<Redundancy> boxedKinds() {
        return listsAllGrades ? List.of() : untalliedKinds();
    }

    private List<Redundancy> untalliedKinds() {
        List<Redundancy> kinds = new ArrayList<>(subsystem.redundancies());
        kinds.removeIf(kind -> model.tallies(kind).isPresent());
        return kinds;
    }

    /** Few grades are dominated, so boxes would rule little out, and where all their groups are quick to evaluate they are all listed. */
    private boolean areGradesQuick() {
        double all = 0;
        for (Redundancy kind : hasGrades() && !rules.isOpen() ? untalliedKinds() : List.<Redundancy>of()) {
            for (int type : new int[] {0, types / 2, types - 1}) {
                for (int count = 1; count <= Math.min(rules.mostUnits, MOST_GRADED_UNITS); count++) {
                    all += types / 3.0 * model.effort(Group.of(kind).plus(type, count));
                }
            }
        }
        return all > 0 && all <= MOST_GRADES_EFFORT && rules.mostUnits <= MOST_GRADED_UNITS;
    }

    /** Returns the affordable options that are neither built up unit by unit nor searched for in boxes. */
    public List<SlotOption> allGrades() {
        List<SlotOption> options = new ArrayList<>();
        for (Redundancy kind : listsAllGrades ? untalliedKinds() : List.<Redundancy>of()) {
            for (int type = 0; type < types; type++) {
                Deadline.check();
                for (int count = type == 0 ? 0 : 1; count <= rules.caps[type]; count++) {
                    Group group = Group.of(kind).plus(type, count);
                    if (offers(group) && fits(use(group))) {
                        options.add(option(group));
                    }
                }
            }
        }
        return options;
    }

    /** Returns the search through those groups that serves a list of some length. It keeps its work. */
    public synchronized BoxedOptions boxed(int top) {
        return listings.computeIfAbsent(top, absent -> new BoxedOptions(this, top));
    }

    /** Returns about how many nanoseconds have gone into listing its options. */
    public double effort() {
        return effort.sum();
    }

    public void spend(double nanoseconds) {
        effort.add(nanoseconds);
    }

    public SizeLimitException tooManyOptions() {
        return new SizeLimitException("there are too many ways to combine its units to list them; "
                + model.doubt().orElse("lower maxUnits or max"));
    }

    @Override
    void describe(SlotOption option, Map<Integer, Allocation> allocations, Map<String, Integer> copies) {
        allocations.put(index, allocation(option));
    }

    public Allocation allocation(SlotOption option) {
        return Allocations.of(subsystem, model, option.group);
    }
}
