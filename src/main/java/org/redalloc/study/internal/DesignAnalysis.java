package org.redalloc.study.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Outages;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SurvivalCurve;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.structure.internal.Vote;
import org.redalloc.study.Cuts;
import org.redalloc.study.Importance;

/**
 * The figures of one design, for text, JSON and the report to present. Each is computed when it is first asked for, so
 * the caller's order decides which of them a time limit costs. One that is stopped or too large is empty, and the {@link
 * Omissions} say why. An analysis serves one thread.
 */
public final class DesignAnalysis {
    /** The name under which the single points of failure are left out. */
    public static final String SINGLE_POINTS = "the single points";

    /** Resources, broken rules and single points are the same for any mission, so with none this one stands in. */
    private static final double ANY_MISSION = 1e-6;

    private final Problem problem;
    private final Evaluation evaluation;
    private final Omissions omissions;
    private final Optional<String> whyNoMttf;
    private final SystemState state;
    private final Map<Object, Optional<?>> computed = new HashMap<>();
    private @Nullable SurvivalCurve curve;

    private DesignAnalysis(Problem problem, Evaluator evaluator, Evaluation evaluation, Omissions omissions) {
        this.problem = problem;
        this.evaluation = evaluation;
        this.omissions = omissions;
        whyNoMttf = evaluator.whyTimeless();
        state = SystemState.of(evaluation);
    }

    public static DesignAnalysis of(Problem problem, Evaluation evaluation, Omissions omissions) {
        return new DesignAnalysis(problem, Evaluator.of(problem), evaluation, omissions);
    }

    /** Evaluates a design first. If the problem lacks a mission time, that evaluation's probabilities mean nothing. */
    public static DesignAnalysis of(Problem problem, Design design, Omissions omissions) {
        Evaluator evaluator = Evaluator.of(
                problem.lacksMissionTime()
                        ? problem.toBuilder()
                                .withoutMinReliability()
                                .missionTime(ANY_MISSION)
                                .build()
                        : problem);
        return new DesignAnalysis(problem, evaluator, evaluator.evaluate(design), omissions);
    }

    @SuppressWarnings("unchecked") // Each name belongs to one figure, and so to one type.
    private <T> Optional<T> once(String name, Supplier<T> figure, Object... arguments) {
        return (Optional<T>)
                computed.computeIfAbsent(List.of(name, List.of(arguments)), key -> omissions.attempt(name, figure));
    }

    public Evaluation evaluation() {
        return evaluation;
    }

    /** Returns the importance of every subsystem, or of none. */
    public List<Importance> importances() {
        return problem.lacksMissionTime()
                ? List.of()
                : once("importance", () -> Importance.of(problem, evaluation)).orElse(List.of());
    }

    public Optional<List<String>> singlePoints() {
        return once(SINGLE_POINTS, Cuts.of(problem, evaluation)::singlePoints);
    }

    /** Returns up to some number of the likeliest minimal cut sets. */
    public Optional<List<Cuts.Cut>> minimalCutSets(int count) {
        return problem.lacksMissionTime() || count == 0
                ? Optional.empty()
                : once("the minimal cuts", () -> Cuts.of(problem, evaluation).likeliest(count), count);
    }

    /** Returns the subsystems whose spares one failed changeover can defeat. */
    public List<String> exposedToSwitch() {
        return withSpare(i -> state.group(i).redundancy != Redundancy.ACTIVE
                && !problem.subsystems().get(i).changeover().isPerfect());
    }

    /** Returns the subsystems in which even a changeover that succeeds is an outage. */
    public List<String> exposedToChangeoverTime() {
        return withSpare(i -> state.group(i).redundancy != Redundancy.ACTIVE
                && state.model().subsystem(i).spec().changeover().time().isPresent());
    }

    /** Returns the subsystems whose spares one failure that is not contained can defeat. */
    public List<String> exposedToCoverage() {
        return withSpare(i -> state.group(i).redundancy == Redundancy.ACTIVE
                && !problem.subsystems().get(i).coverage().isPerfect());
    }

    /** Returns the subsystems whose spares one common-cause shock can defeat. */
    public List<String> exposedToCommonCause() {
        return withSpare(i -> !problem.subsystems().get(i).commonCause().isNone());
    }

    private List<String> withSpare(IntPredicate test) {
        return IntStream.range(0, problem.subsystems().size())
                .filter(test.and(state::hasSpare))
                .mapToObj(i -> problem.subsystems().get(i).name())
                .toList();
    }

    private Optional<Optional<Outages>> attemptOutages() {
        return problem.measure().isLongRun() ? once("the failure frequency", evaluation::outages) : Optional.empty();
    }

    public Optional<Outages> outages() {
        return attemptOutages().flatMap(found -> found);
    }

    /** Returns whether the measure has outages, but a load curve or a missing repair time leaves them undefined. */
    public boolean areOutagesUndefined() {
        return attemptOutages().filter(Optional::isEmpty).isPresent();
    }

    /** Returns how often one subsystem's failure takes the system down. There must be {@link #outages}. */
    public double failureFrequency(int subsystem) {
        return state.failureFrequencies().orElseThrow()[subsystem];
    }

    /** Returns why the mean time to failure and R(t) are undefined, if they are. */
    public Optional<String> whyNoMttf() {
        return whyNoMttf;
    }

    /** Returns the mean time to failure, which is present but empty if it is undefined. */
    public Optional<OptionalDouble> mttf() {
        // The last digits of a curve depend on the times that it was asked for before, so the integral has its own.
        return whyNoMttf.isPresent()
                ? Optional.of(OptionalDouble.empty())
                : once("the MTTF", () -> OptionalDouble.of(newCurve().meanLife()));
    }

    /** Returns R(t) at all of these times, or at none. */
    public List<Probability> survivalAt(List<Double> times) {
        return once("R(t)", () -> whyNoMttf.isPresent() ? List.<Probability>of() : solve(times), times)
                .orElse(List.of());
    }

    private List<Probability> solve(List<Double> times) {
        SurvivalCurve solved = curve == null ? newCurve() : curve;
        // A curve that runs out of memory half way is not fit to be kept.
        curve = null;
        List<Probability> values = new ArrayList<>();
        for (double time : times) {
            Deadline.check();
            values.add(solved.at(time));
        }
        curve = solved;
        return values;
    }

    private SurvivalCurve newCurve() {
        return new SurvivalCurve(
                SystemModel.of(problem)
                        .withCopies(state.model().votes().stream()
                                .mapToInt(Vote::copies)
                                .toArray()),
                state.groups());
    }
}
