package org.redalloc.solver.space;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Stopped;
import org.redalloc.internal.Ties;
import org.redalloc.model.Design;
import org.redalloc.solver.Finding;
import org.redalloc.solver.Progress;

/**
 * The best designs found so far and the bound proven so far. Threads share one, and prune against it.
 *
 * <p>It ranks twice: all designs, stand-ins included, which is what a search must beat; and real designs alone, which
 * is what can be reported.
 */
public final class Ranking {

    /** A computed bound may be too high by this fraction: the rounding of a sum or product of some thousand terms. */
    public static final double ROUNDING = 2e-13;

    /** A message spells out a design of up to this many subsystems. */
    private static final int MOST_SHOWN = 6;

    public final Goal goal;

    private final SearchSpace space;
    private final int top;
    private final TreeSet<Candidate> all;
    private final TreeSet<Candidate> real;
    private volatile Bar bar;
    private double bound;
    private Optional<String> explanation = Optional.empty();

    /** The last design on a full list: its use of resource 0, rounded up, and the range of hazards that tie with it. */
    private record Bar(boolean isSet, double use, double tieFrom, double tieTo, double unreliability) {}

    public Ranking(SearchSpace space) {
        this(space, space.goal, space.search.options().top());
    }

    public Ranking(SearchSpace space, Goal goal, int top) {
        this.space = space;
        this.goal = goal;
        this.top = top;
        all = new TreeSet<>((a, b) -> goal.compare(space.amounts, a, b));
        real = new TreeSet<>(all.comparator());
        bar = noBar();
    }

    private Bar noBar() {
        return new Bar(false, goal.limits[0], goal.allowedHazard, goal.allowedHazard, goal.allowedUnreliability);
    }

    public int top() {
        return top;
    }

    public boolean isFull() {
        return bar.isSet();
    }

    /** Returns the most of a resource that a design can take and still get on the list. */
    public double budget(int resource) {
        return resource == 0 && goal.minimizesUse ? bar.use() : goal.limits[resource];
    }

    /** Returns the highest unreliability that a design can have and still get on the list. */
    public double maxUnreliability() {
        return (goal.minimizesUse ? goal.allowedUnreliability : bar.unreliability()) * (1 + ROUNDING);
    }

    /** Returns the worst objective that can still get on the list. */
    public double maxObjective() {
        return goal.minimizesUse ? bar.use() : bar.tieTo();
    }

    /** Returns whether a design that is no better than this in resource 0 and hazard could get on the list. */
    public boolean admits(double leastUse, double leastHazard) {
        Bar last = bar;
        double hazard = leastHazard * (1 - ROUNDING);
        if (hazard > goal.allowedHazard || leastUse > goal.limits[0]) {
            return false;
        }
        boolean better = goal.minimizesUse ? leastUse < last.use() : hazard < last.tieFrom();
        return better || (leastUse <= last.use() && hazard <= last.tieTo());
    }

    /** As {@link #admits}, for a bound on unreliability. */
    public boolean admitsUnreliability(double leastUse, double leastUnreliability) {
        return admits(leastUse, -Math.log1p(-Math.min(1, leastUnreliability) * (1 - ROUNDING)));
    }

    /** Considers a design, feasible or not. The array is copied. */
    public void offer(SlotOption[] options) {
        offer(space.candidate(options.clone()));
    }

    public void offer(Candidate candidate) {
        if (!goal.isMetBy(candidate) || !space.keepsLimitsExactly(candidate.use, goal)) {
            return;
        }
        if (candidate.hasStandIn()) {
            offer(candidate.realOptions());
        }
        synchronized (this) {
            if (!candidate.hasStandIn() && keep(real, candidate) && real.first() == candidate) {
                space.search.report(progress());
            }
            if (keep(all, candidate)) {
                setBar();
            }
        }
    }

    private boolean keep(NavigableSet<Candidate> list, Candidate candidate) {
        return list.add(candidate) && (list.size() <= top || list.pollLast() != candidate);
    }

    private void setBar() {
        if (all.size() < top) {
            bar = noBar();
            return;
        }
        long grade = Ties.grade(all.last().hazard);
        double tieTo = Math.min(goal.allowedHazard, Ties.leastHazard(grade + 1));
        bar = new Bar(
                true, space.amounts.ceiling(all.last().use, 0), Ties.leastHazard(grade), tieTo, -Math.expm1(-tieTo));
    }

    /** Forgets the designs with stand-ins, and returns whether there were any. */
    public synchronized boolean dropStandIns() {
        boolean any = all.removeIf(Candidate::hasStandIn);
        all.addAll(real);
        setBar();
        return any;
    }

    /** Records that no design left to be found has an objective below this. */
    public synchronized void raiseBound(double objective) {
        double proven = goal.minimizesUse ? Math.ceil(objective * (1 - ROUNDING)) : objective;
        if (!all.isEmpty()) {
            proven = Math.min(proven, goal.objective(all.first()));
        }
        if (proven > bound) {
            bound = proven;
            space.search.report(progress());
        }
    }

    /** Returns the designs on the list, stand-ins included, best first. */
    public synchronized List<Candidate> leaders() {
        return List.copyOf(all);
    }

    private double reported(double objective) {
        return goal.minimizesUse ? space.resources.get(0).amount(objective) : -Math.expm1(-objective);
    }

    private boolean hasBound() {
        return bound > 0 && (bound < Double.POSITIVE_INFINITY || !goal.minimizesUse);
    }

    private Progress progress() {
        return new Progress(
                real.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(
                                goal.minimizesUse
                                        ? space.amount(real.first().use, 0).doubleValue()
                                        : real.first().unreliability()),
                hasBound() ? OptionalDouble.of(reported(bound)) : OptionalDouble.empty());
    }

    /** Records why the search ends without a proof. */
    public synchronized void explain(String sentence) {
        explanation = Optional.of(sentence);
    }

    /** Runs a search that returns whether it is complete, and reports what is on the list however it ends. */
    public Finding findingOf(BooleanSupplier search) {
        space.search.describeBy(() -> standing() + " " + obstacle());
        try {
            return finding(search.getAsBoolean());
        } catch (Stopped e) {
            return space.search.elapsedSeconds() < 1
                    ? finding(false)
                    : finding(false).withNote(obstacle());
        } catch (OutOfMemoryError e) {
            return finding(false).withNote(Stopped.OUT_OF_MEMORY);
        }
    }

    private synchronized String obstacle() {
        return Obstacle.describe(space, real.stream().findFirst());
    }

    private synchronized String standing() {
        Progress now = progress();
        String objective = goal.minimizesUse
                ? space.resources.get(0).name()
                : space.problem.measure().complement();
        String least = now.bound().isEmpty() ? "" : Numbers.brief(now.bound().getAsDouble());
        if (real.isEmpty()) {
            return "No design is found yet"
                    + (least.isEmpty() ? "." : ", and none has " + objective + " below " + least + ".");
        }
        String units = " (" + describe(space.design(real.first())) + ")";
        return "The best design so far has " + objective + " "
                + Numbers.brief(now.best().orElseThrow())
                + (space.leaves.length > MOST_SHOWN ? "" : units)
                + (least.isEmpty() ? "." : ", and none has less than " + least + ".");
    }

    private static String describe(Design design) {
        return Stream.concat(
                        design.allocations().stream()
                                .map(allocation -> allocation.subsystem() + ": " + allocation.describeUnits()),
                        design.copies().entrySet().stream().map(copies -> copies.getValue() + " x " + copies.getKey()))
                .collect(Collectors.joining("; "));
    }

    /** Returns whether it has a real design. */
    public synchronized boolean hasDesign() {
        return !real.isEmpty();
    }

    /** Returns the real designs on the list, as proven or with the bound so far. */
    public synchronized Finding finding(boolean proven) {
        List<Design> designs = real.stream().map(space::design).toList();
        if (proven) {
            return Finding.proven(designs);
        }
        Finding unproven = Finding.unproven(designs).withBound(provenBound());
        return explanation.map(unproven::withNote).orElse(unproven);
    }

    /** Returns the bound as results report it: an amount of resource 0, or an unreliability. */
    public synchronized double provenBound() {
        if (goal.minimizesUse) {
            raiseBound(Arrays.stream(space.slots)
                    .mapToDouble(slot -> slot.leastUse[0])
                    .sum());
        }
        return hasBound() ? reported(bound) : 0;
    }
}
