package org.redalloc.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Require;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.structure.internal.Level;
import org.redalloc.structure.internal.MinimalCutSet;
import org.redalloc.structure.internal.ScenarioCutSets;

/**
 * The ways in which a design fails: its likeliest minimal cut sets, and its single points of failure.
 *
 * <pre>{@code
 * Cuts cuts = Cuts.of(problem, design);
 * cuts.likeliest().forEach(cut -> System.out.println(cut.describe() + ": " + cut.probability()));
 * cuts.singlePoints();   // [tank]
 * }</pre>
 *
 * <p>A subsystem that is left out, or has too few units ever to work, is taken as failed. All the copies of a subsystem or
 * block are one member of a cut, which fails when too few of them work.
 */
public final class Cuts {
    /** How many cut sets {@link #likeliest()} gives. */
    public static final int DEFAULT_COUNT = 10;

    private final Problem problem;
    private final SystemState state;
    private final SystemModel model;

    /** How a subsystem fails. It is {@code ANY} unless a dual-mode line tells open from short. */
    public enum Mode {
        /** In any way. */
        ANY,
        /** Open: all of its units are open. */
        OPEN,
        /** Short: one of its units is short. */
        SHORT
    }

    /** One member of a cut set. */
    public record Failure(String subsystem, Mode mode) {
        /** Returns the subsystem's name, with the mode in brackets if that matters. */
        public String describe() {
            return mode == Mode.ANY ? subsystem : subsystem + " (" + mode.name().toLowerCase(Locale.ROOT) + ")";
        }
    }

    /**
     * A minimal cut set: failures that together fail the system, none of which can be spared, in the problem's order.
     *
     * @param chance the product of their probabilities; under a load curve, the mean of that product over the demands
     */
    public record Cut(List<Failure> failures, double chance) {
        /** Copies the failures. */
        public Cut {
            failures = List.copyOf(failures);
        }

        /** Returns the names of the subsystems that fail. */
        public List<String> subsystems() {
            return failures.stream().map(Failure::subsystem).toList();
        }

        /** Returns the members as text, such as {@code mains, generator}. */
        public String describe() {
            return String.join(", ", failures.stream().map(Failure::describe).toList());
        }
    }

    private Cuts(Problem problem, SystemState state) {
        this.problem = problem;
        this.state = state;
        model = state.model();
    }

    /** Evaluates a design. Cuts and single points are found when they are asked for. */
    public static Cuts of(Problem problem, Design design) {
        return of(problem, Evaluator.of(problem).evaluate(design));
    }

    /** As {@link #of(Problem, Design)}, for a design that has been evaluated already. */
    public static Cuts of(Problem problem, Evaluation evaluation) {
        return new Cuts(problem, SystemState.of(evaluation));
    }

    /** Returns the {@value #DEFAULT_COUNT} likeliest minimal cut sets, as {@link #likeliest(int)} does. */
    public List<Cut> likeliest() {
        return likeliest(DEFAULT_COUNT);
    }

    /**
     * Returns the likeliest minimal cut sets, best first; fewer than asked for if no more are possible. Subsystems that
     * are left out are in none, unless that alone fails the system: then they are listed like the rest, and are certain.
     *
     * @param count from 1 to 1,000
     * @throws SizeLimitException if the search would take more than a few seconds
     */
    public List<Cut> likeliest(int count) {
        Require.between("count", count, 1, SystemState.MAX_CUT_SETS);
        int scenarios = model.shares().length;
        Level top = model.hierarchy().top();
        boolean[] absent = new boolean[top.members.length];
        Arrays.fill(absent, true);
        Outcome[][] outcomes = new Outcome[scenarios][];
        for (int scenario = 0; scenario < scenarios; scenario++) {
            Outcome[] atBest = top.ofMembers(model.ofNodes(certain(tooSmall(scenario))));
            for (int member = 0; member < absent.length; member++) {
                absent[member] &= atBest[member].working() == 0;
            }
            outcomes[scenario] = top.ofMembers(model.ofNodes(SystemModel.in(scenario, state.outcomes())));
        }
        if (top.compiled().reliability(certain(absent)).reliability() == 0) {
            Arrays.fill(absent, false);
        }
        List<Cut> cuts = new ArrayList<>();
        for (ScenarioCutSets.Ranked ranked :
                ScenarioCutSets.likeliest(top.compiled(), outcomes, model.shares(), absent, count)) {
            cuts.add(new Cut(ranked.cut().failures().stream().map(this::named).toList(), ranked.probability()));
        }
        return List.copyOf(cuts);
    }

    private Failure named(MinimalCutSet.BasicEvent failure) {
        Mode mode = switch (failure.mode()) {
            case ANY -> Mode.ANY;
            case OPEN -> Mode.OPEN;
            case SHORT -> Mode.SHORT;
        };
        return new Failure(model.hierarchy().top().names.get(failure.subsystem()), mode);
    }

    private String name(int subsystem) {
        return problem.subsystems().get(subsystem).name();
    }

    /**
     * Returns the subsystems in which the loss of one unit fails the system while all else works, in the problem's
     * order. Under a load curve that need hold at only one demand that the design can meet. A group of three-state units
     * of any size counts, if one unit can short it.
     */
    public List<String> singlePoints() {
        boolean[] single = new boolean[model.size()];
        for (int scenario = 0; scenario < model.shares().length; scenario++) {

            // With every outcome certain, a slope is above 0 just if that one failure fails a working system.
            double[][] decisive = model.slopes(certain(tooSmall(scenario)));
            for (int i = 0; i < single.length; i++) {
                Outcome outcome = SystemModel.in(scenario, state.outcomes()[i]);
                boolean shorts = outcome.shorted() > 0;
                boolean opens = (!shorts || outcome.open() > 0)
                        && model.subsystem(i).failsWithOneUnit(state.group(i), scenario);
                single[i] |= (opens && decisive[i][0] > 0) || (shorts && decisive[i][1] > 0);
            }
        }
        return IntStream.range(0, single.length)
                .filter(i -> single[i])
                .mapToObj(this::name)
                .toList();
    }

    /** A group that has enough units but hardly survives is not too small, though its probability may round to zero. */
    private boolean[] tooSmall(int scenario) {
        boolean[] tooSmall = new boolean[model.size()];
        for (int i = 0; i < tooSmall.length; i++) {
            tooSmall[i] = SystemModel.in(scenario, state.outcomes()[i]).working() == 0
                    && !model.subsystem(i).suffices(state.group(i));
        }
        return tooSmall;
    }

    private static Outcome[] certain(boolean[] failed) {
        Outcome[] outcomes = new Outcome[failed.length];
        Arrays.setAll(outcomes, i -> failed[i] ? Outcome.FAILED : Outcome.PERFECT);
        return outcomes;
    }
}
