package org.redalloc.solver;

import java.time.Duration;

/** One running search, as a solver sees it: its options, its clock, and somewhere to report progress. */
public final class Search {
    private final SolveOptions options;
    private final double limit;
    private final long start = System.nanoTime();

    private Search(SolveOptions options) {
        this.options = options;
        limit = options.timeLimit()
                .map(time -> time.getSeconds() + time.getNano() / 1e9)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Starts the clock. */
    public static Search start(SolveOptions options) {
        return new Search(options);
    }

    public SolveOptions options() {
        return options;
    }

    public double elapsedSeconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    /** Returns the time left, which is infinite if there is no limit. */
    public double remainingSeconds() {
        return Math.max(0, limit - elapsedSeconds());
    }

    /** Returns whether time is up or the search was cancelled. */
    public boolean shouldStop() {
        return options.cancelled().getAsBoolean() || elapsedSeconds() >= limit;
    }

    /** Returns options for a side task that must end within the given time, and when this search does. */
    public SolveOptions sideTask(double seconds) {
        return options.withTimeLimit(Duration.ofNanos((long) (1e9 * Math.min(seconds, remainingSeconds()))))
                .withProgress(progress -> {});
    }

    public void report(Progress progress) {
        options.listener().accept(progress);
    }
}
