package org.redalloc.solver;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Stopped;
import org.redalloc.model.Component;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.space.UnitCaps;

/** Why a problem has no design, found by solving it again with one constraint lifted at a time. */
record Diagnosis(Optional<Evaluation> closest, List<String> notes) {
    private static final double SECONDS_PER_QUESTION = 3;
    private static final int MOST_NAMED = 3;

    Diagnosis {
        notes = List.copyOf(notes);
    }

    static Diagnosis of(Problem problem, Search search) {
        List<String> notes = new ArrayList<>();
        problem.limits().forEach((resource, limit) -> {
            BigDecimal least = problem.subsystems().stream()
                    .map(subsystem -> UnitCaps.leastUse(subsystem, resource))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            if (least.compareTo(limit) > 0) {
                notes.add("Even the fewest units allowed need " + resource + " " + Numbers.plain(least)
                        + ", and the limit is " + Numbers.plain(limit) + ".");
            }
        });
        if (!notes.isEmpty()) {
            return new Diagnosis(Optional.empty(), notes);
        }
        Optional<Problem> capped = ifAnswerable(() -> withCaps(problem));
        Finding reach = ask(capped, question -> question.withoutMinReliability().maximizeReliability(), search);
        Optional<Evaluation> closest = reach.designs().stream()
                .findFirst()
                .map(design -> Evaluator.of(problem).evaluate(design));
        if (closest.isEmpty()) {
            notes.add(
                    reach.isProven()
                            ? "No design keeps within all of the limits at once."
                            : "The best reliability within reach was not found in time.");
            return new Diagnosis(closest, notes);
        }
        BigDecimal floor = problem.minReliability().orElse(BigDecimal.ZERO);
        notes.add("The best reliability "
                + (reach.isProven() && floor.compareTo(BigDecimal.ONE) < 0 ? "within reach" : "found") + " is "
                + Numbers.reliability(closest.get().reliability(), closest.get().unreliability(), floor)
                + ", and the floor is " + Numbers.plain(floor) + ".");
        int explained = notes.size();
        if (floor.compareTo(BigDecimal.ONE) == 0) {
            notes.add("Only units that cannot fail meet a floor of 1.");
        }
        problem.limits().forEach((resource, limit) -> {
            Finding lifted =
                    ask(capped, question -> question.withoutLimit(resource).minimize(resource), search);
            lifted.designs().stream()
                    .findFirst()
                    .ifPresent(design -> notes.add("The " + resource + " limit of " + Numbers.plain(limit)
                            + " blocks it: the floor can be met with " + resource + " "
                            + Numbers.plain(
                                    Evaluator.of(problem).evaluate(design).total(resource)) + "."));
        });
        if (notes.size() == explained) {
            notes.add(weakest(problem, closest.get()));
        }
        return new Diagnosis(closest, notes);
    }

    private static Finding ask(Optional<Problem> capped, UnaryOperator<Problem.Builder> change, Search search) {
        SolveOptions options = search.sideTask(SECONDS_PER_QUESTION).withTop(1);
        return capped.flatMap(problem -> ifAnswerable(() ->
                        Solver.auto().search(change.apply(problem.toBuilder()).build(), Search.start(options))))
                .orElse(Finding.unproven(List.of()));
    }

    private static <T> Optional<T> ifAnswerable(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (Stopped | SizeLimitException | InvalidInputException unanswerable) {
            return Optional.empty();
        }
    }

    /** Lifting a constraint may leave counts unbounded, so they are capped where more units gain nothing. */
    private static Problem withCaps(Problem problem) {
        List<Subsystem> capped = new ArrayList<>();
        for (Subsystem subsystem : problem.subsystems()) {
            List<Component> components = new ArrayList<>();
            for (Component component : subsystem.components()) {
                boolean open = component.max().isEmpty() && subsystem.maxUnits().isEmpty();
                components.add(
                        open
                                ? component.toBuilder()
                                        .max(UnitCaps.saturating(problem, capped.size(), components.size()))
                                        .build()
                                : component);
            }
            capped.add(subsystem.toBuilder().components(components).build());
        }
        return problem.toBuilder().subsystems(capped).build();
    }

    private static String weakest(Problem problem, Evaluation closest) {
        SystemModel model = SystemModel.of(problem);
        Outcome[] outcomes = model.outcomes(closest.design(), model.missionTime());
        double[][] sensitivities = model.sensitivities(outcomes);
        IntToDoubleFunction share =
                i -> sensitivities[i][0] * outcomes[i].open() + sensitivities[i][1] * outcomes[i].shorted();
        double largest =
                IntStream.range(0, outcomes.length).mapToDouble(share).max().orElseThrow();
        String names = IntStream.range(0, outcomes.length)
                .boxed()
                .filter(i -> share.applyAsDouble(i) >= largest / 10)
                .sorted(Comparator.comparingDouble(i -> -share.applyAsDouble(i)))
                .limit(MOST_NAMED)
                .map(i -> problem.subsystems().get(i).name() + " ("
                        + closest.design().allocations().get(i).describeUnits() + ")")
                .collect(Collectors.joining(", "));
        return "Most of the risk left is in " + names + ": allow more units, better components or a better switch there"
                + (problem.limits().isEmpty() ? "." : ", or raise the limits.");
    }
}
