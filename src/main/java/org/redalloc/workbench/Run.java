package org.redalloc.workbench;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.view.Json;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.report.internal.page.Excerpt;
import org.redalloc.report.internal.page.Subject;
import org.redalloc.report.internal.text.NumberText;
import org.redalloc.solver.Progress;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;

/** The search for one revision of a study, and then its figures, on a thread of its own. */
final class Run {
    /** How far it has come. */
    private enum Phase {
        SEARCHING,
        FIGURES,
        DONE
    }

    final int revision;
    final StudyReading reading;
    private final Runnable onChange;
    private volatile boolean isStopped;
    private volatile boolean isSuperseded;
    private Phase phase;
    private String progress = "";
    private String notice = "";
    private List<String> errors = List.of();
    private @Nullable Solution solution;
    private @Nullable Excerpt excerpt;

    /** Takes a listener, which is called from any thread. */
    Run(int revision, StudyReading reading, Runnable onChange) {
        this.revision = revision;
        this.reading = reading;
        this.onChange = onChange;
        phase = reading.problem().isPresent() ? Phase.SEARCHING : Phase.DONE;
    }

    void start() {
        reading.problem().ifPresent(problem -> {
            Thread thread = new Thread(() -> solve(problem), "redalloc-search");
            thread.setDaemon(true);
            thread.start();
        });
    }

    /** Ends the search, whose best design so far becomes the result. */
    void stop() {
        isStopped = true;
    }

    /** Ends all work, since nobody wants the result any more. */
    void supersede() {
        isSuperseded = true;
        stop();
    }

    private void change(Runnable change) {
        if (!isSuperseded) {
            synchronized (this) {
                change.run();
            }
            onChange.run();
        }
    }

    private void solve(Problem problem) {
        List<String> faults = List.of();
        try {
            SolveOptions options = SolveOptions.defaults().withCancellation(() -> isStopped);
            Solution found = Solver.auto()
                    .solve(
                            problem,
                            options.withProgress(best -> change(() -> progress = describe(problem, best)))
                                    .withNotices(text -> change(() -> notice = obstacle(text))));
            change(() -> {
                solution = found;
                phase = Phase.FIGURES;
            });
            if (!isSuperseded) {
                Subject subject = Subject.solved(found, reading.originInPage());
                Excerpt whole = Deadline.within(
                        () -> isSuperseded, () -> Excerpt.of(subject, options, part -> change(() -> excerpt = part)));
                change(() -> excerpt = whole);
            }
        } catch (InvalidInputException e) {
            faults = reading.locate(e);
        } catch (RuntimeException | Error e) {
            faults = List.of(WorkbenchServer.explain(e));
        }
        List<String> found = faults;
        change(() -> {
            errors = found;
            phase = Phase.DONE;
        });
    }

    /** A notice starts with the best design as it was then, which the progress soon outdates. */
    private static String obstacle(String notice) {
        int start = notice.lastIndexOf("It is held up");
        return start < 0 ? "" : notice.substring(start);
    }

    private static String describe(Problem problem, Progress progress) {
        String what = problem.minimized().orElse(problem.measure().complement());
        DoubleFunction<String> amount = value -> NumberText.grouped(
                Numbers.significant(value, problem.minimized().isPresent() ? 9 : 4));
        return (progress.best().isPresent()
                        ? "The best design so far has " + what + " "
                                + amount.apply(progress.best().getAsDouble()) + "."
                        : "No design has been found yet.")
                + (progress.bound().isPresent()
                        ? " None can go below " + amount.apply(progress.bound().getAsDouble()) + "."
                        : "")
                + (progress.gap().isPresent()
                        ? " The gap is " + Numbers.percent(progress.gap().getAsDouble()) + "."
                        : "");
    }

    /** Returns the result as it stands, or with an index, that point of its frontier. */
    synchronized Result result(OptionalInt point) {
        if (solution == null || excerpt == null) {
            throw new InvalidInputException("there is no result yet");
        } else if (point.isEmpty()) {
            return new Result(reading, Optional.of(solution), solution.best(), excerpt.status());
        }
        Evaluation picked = excerpt.frontier()
                .get(Require.between(
                        "point", point.getAsInt(), 0, excerpt.frontier().size() - 1));
        // The frontier takes no notice of the floor, so its points are judged again.
        Evaluation design = Evaluator.of(solution.problem()).evaluate(picked.design());
        return new Result(
                reading,
                Optional.empty(),
                Optional.of(design),
                design.isFeasible() ? "picked" : "picked, misses the floor");
    }

    synchronized Json json() {
        Json json = new Json()
                .put("revision", revision)
                .put("phase", phase.name().toLowerCase(Locale.ROOT))
                .put("progress", progress)
                .put("notice", notice)
                .put("errors", errors)
                .put("hasDesign", solution != null && solution.best().isPresent());
        return json.put(
                "excerpt",
                Optional.ofNullable(excerpt)
                        .map(shown -> new Json()
                                .put("status", shown.status())
                                .put("tone", shown.tone())
                                .put("html", shown.html())));
    }
}
