package org.redalloc.solver.space;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Stopped;
import org.redalloc.internal.Workers;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.internal.UnitRules;
import org.redalloc.solver.Search;
import org.redalloc.structure.Structure;
import org.redalloc.structure.internal.Diagram;
import org.redalloc.structure.internal.Level;

/**
 * A problem as the solvers see it: a diagram, and for each of its layers a {@link Slot} to pick one {@link SlotOption} for.
 *
 * <p>Resource 0 is the one that is minimised or, when the measure is maximised, cost, which breaks ties. The others are
 * those with limits. Here "unreliability" and "hazard" are those of the problem's measure, whichever it is.
 */
public final class SearchSpace {
    public final Problem problem;
    public final Search search;
    public final Diagram diagram;

    /** Each scenario's share of the time. There are several only under a load curve. */
    public final double[] shares;

    /** Whether the options' hazards add up to the design's. Under a load curve they do not, even in series. */
    public final boolean isSeries;

    public final Amounts amounts;

    /** The columns of the amounts. */
    public final List<Resource> resources;

    public final Slot[] slots;
    /** The slots of all subsystems, those inside copies too, in the order of their layers. */
    public final GroupSlot[] leaves;

    public final Goal goal;
    public final SystemModel model;
    private double mostFailure;
    private final Map<String, BigDecimal> limits;

    /**
     * Compiles a problem.
     *
     * @throws InvalidInputException if nothing bounds some count
     * @throws Stopped if time runs out
     */
    public SearchSpace(Problem problem, Search search) {
        this(problem, search, problem.minimized().orElse(Problem.COST));
    }

    /** Compiles a problem with a given resource 0. */
    public SearchSpace(Problem problem, Search search, String leading) {
        this(problem, search, leading, problem.limits());
    }

    private SearchSpace(Problem problem, Search search, String leading, Map<String, BigDecimal> limits) {
        this.problem = problem;
        this.search = search;
        this.limits = limits;
        model = SystemModel.of(problem);
        diagram = diagram(model.hierarchy().top());
        shares = model.shares();
        isSeries = shares.length == 1 && diagram.isSeries();
        Set<String> names = new LinkedHashSet<>(List.of(leading));
        names.addAll(limits.keySet());
        amounts = new Amounts(model, List.copyOf(names), limits);
        resources = amounts.columns;
        double[] steps = new double[resources.size()];
        for (int r = 0; r < steps.length; r++) {
            BigDecimal limit = resources.get(r).isRemainder()
                    ? null
                    : limits.get(resources.get(r).name());
            steps[r] =
                    limit == null ? Double.POSITIVE_INFINITY : resources.get(r).steps(limit);
        }
        goal = new Goal(problem.minimized().isPresent(), steps, model.floor());
        mostFailure = goal.allowedUnreliability;
        List<GroupSlot> made = new ArrayList<>();
        slots = slots(
                model.hierarchy().top(), UnitCaps.of(problem, search.options().top()), made);
        leaves = made.toArray(GroupSlot[]::new);
        for (int r = 0; r < steps.length; r++) {
            cap(r, steps[r]);
        }
    }

    private Diagram diagram(Level level) {
        return Deadline.within(search::shouldStop, () -> level.compiled().diagram());
    }

    /** Returns a slot for each layer of a level, and lists those of its subsystems. */
    private Slot[] slots(Level level, List<UnitRules> rules, List<GroupSlot> made) {
        Diagram layers = diagram(level);
        Slot[] own = new Slot[layers.layers()];
        for (int layer = 0; layer < own.length; layer++) {
            int node = level.members[layers.subsystemAt(layer)];
            if (node < model.size()) {
                made.add(new GroupSlot(
                        node, problem.subsystems().get(node), model.subsystem(node), rules.get(node), amounts, shares));
                own[layer] = made.get(made.size() - 1);
            } else {
                Level inner = model.hierarchy().levels().get(node - model.size());
                own[layer] = new CopiesSlot(node - model.size(), inner, diagram(inner), slots(inner, rules, made));
            }
            own[layer].isIgnored = layers.ignores(layer);
        }
        return own;
    }

    /** Returns the structure over the names of the slots. */
    public Structure structure() {
        return model.hierarchy().top().structure;
    }

    /** Returns the same space without the designs that take more of resource 0, which may allow finer steps. */
    public SearchSpace withBudget(BigDecimal budget) {
        Map<String, BigDecimal> lowered = new LinkedHashMap<>(limits);
        lowered.merge(resources.get(0).name(), budget, BigDecimal::min);
        return new SearchSpace(problem, search, resources.get(0).name(), lowered);
    }

    /** Returns the same space under another clock. */
    public SearchSpace withSearch(Search other) {
        return new SearchSpace(problem, other, resources.get(0).name(), limits);
    }

    /** Keeps from later tables the options that no design within some steps of a column can afford. */
    public void cap(int column, double steps) {
        Slot.share(slots, column, steps);
    }

    /** Keeps from later tables the options that cannot be part of a design on a ranking's list. */
    public void cap(Ranking ranking) {
        cap(0, ranking.budget(0));
        mostFailure = Math.min(mostFailure, ranking.maxUnreliability());
    }

    /** Returns the highest unreliability that a design of later tables need be able to have. */
    public double mostFailure() {
        return mostFailure;
    }

    /** Returns whether every resource is one column. */
    public boolean isExact() {
        return resources.size() == amounts.resources();
    }

    /** Returns exactly how much of a resource some columns hold. */
    public BigDecimal amount(double[] use, int resource) {
        return amounts.amount(use, resource);
    }

    /** Throws {@link Stopped} if time is up. */
    public void checkpoint() {
        if (search.shouldStop()) {
            throw new Stopped();
        }
    }

    /** Does some work for each of the {@link #leaves} under this search's deadline, and names the subsystem if that is refused as too large. */
    public <T> List<T> forEachLeaf(boolean worthThreads, IntFunction<T> work) {
        return Deadline.within(
                search::shouldStop,
                () -> Workers.map(
                        leaves.length,
                        worthThreads ? search.options().threads() : 1,
                        leaf -> model.about(leaves[leaf].index, () -> work.apply(leaf))));
    }

    /** Totals a pick of one option for each layer. The array is kept, not copied. */
    public Candidate candidate(SlotOption[] options) {
        double[] use = new double[resources.size()];
        double hazard = 0;
        for (SlotOption option : options) {
            for (int r = 0; r < use.length; r++) {
                use[r] += option.use[r];
            }
            hazard += option.hazard;
        }
        return new Candidate(
                options,
                use,
                isSeries
                        ? hazard
                        : model.mean(scenario -> diagram.reliability(layer -> options[layer].outcomes[scenario]))
                                .hazard());
    }

    public Design design(Candidate candidate) {
        return Slot.design(slots, candidate.options);
    }

    /** Checks in decimal the limits on resources that have several columns. */
    public boolean keepsLimitsExactly(double[] use, Goal wanted) {
        for (int r = 0; r < amounts.resources(); r++) {
            if (!amounts.isExact(r)
                    && (isAbove(amount(use, r), limits.get(resources.get(r).name()))
                            || (r == 0 && isAbove(amount(use, r), wanted.exactBudget)))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isAbove(BigDecimal amount, @Nullable BigDecimal limit) {
        return limit != null && amount.compareTo(limit) > 0;
    }
}
