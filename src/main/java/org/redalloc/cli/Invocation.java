package org.redalloc.cli;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Stopped;
import org.redalloc.io.internal.view.TextWriter;

/** One run of the program: its streams, its progress line, and whether Ctrl-C was pressed. */
final class Invocation {
    private static final long QUIET_MILLIS = 1000;
    private static final long REFRESH_MILLIS = 200;
    private static final long GRACE_SECONDS = 20;

    final PrintWriter out;
    final PrintWriter err;

    private final boolean terminal;
    private final CountDownLatch done = new CountDownLatch(1);
    private volatile boolean searching;
    private volatile boolean interrupted;
    private volatile int exitCode;
    private @Nullable Supplier<String> progress;
    private long progressSince;
    /** The length of the progress line as it stands. Spaces erase it, because not every Windows console knows the escape codes. */
    private int shownLength;

    private boolean ticking;
    private boolean writing;
    private boolean abandoned;

    Invocation(OutputStream out, OutputStream err, boolean terminal) {
        this.out = new PrintWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), true);
        this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true);
        this.terminal = terminal;
    }

    /** Returns the test that searches poll. Once one has, Ctrl-C waits for them to report; until then it ends the run. */
    BooleanSupplier cancellation() {
        return () -> {
            if (!searching) {
                searching = true;
            }
            return interrupted;
        };
    }

    /** Forbids the writing of a result, and returns false if that has begun already. */
    synchronized boolean abandon() {
        abandoned = !writing;
        return abandoned;
    }

    /** Marks the start of a result, or throws {@link Stopped} if the command has been abandoned. */
    synchronized void beginResult() {
        if (abandoned) {
            throw new Stopped();
        }
        writing = true;
    }

    boolean isInterrupted() {
        return interrupted;
    }

    void interrupt() {
        interrupted = true;
    }

    void finished(int code) {
        exitCode = code;
        done.countDown();
    }

    /** The shutdown hook: lets a search report its best design, and exits with that result's code. */
    void finishOnSignal() {
        if (!searching || done.getCount() == 0) {
            return;
        }
        interrupt();
        try {
            if (done.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
                Runtime.getRuntime().halt(exitCode);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Sets the text of the progress line, which appears on a terminal once the work has taken a second. */
    synchronized void progress(Supplier<String> text) {
        progressSince = progress == null ? System.nanoTime() : progressSince;
        progress = text;
        if (terminal && !ticking) {
            ticking = true;
            Thread ticker = new Thread(this::tick, "redalloc-progress");
            ticker.setDaemon(true);
            ticker.start();
        }
    }

    private void tick() {
        try {
            while (!done.await(REFRESH_MILLIS, TimeUnit.MILLISECONDS)) {
                showProgress();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void showProgress() {
        long millis = (System.nanoTime() - progressSince) / 1_000_000;
        if (progress != null && millis >= QUIET_MILLIS) {
            String line = millis / 1000 + " s  " + TextWriter.printable(progress.get());
            overwrite(line.substring(0, Math.min(line.length(), 79)));
        }
    }

    private void overwrite(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())) + "\r");
        err.flush();
        shownLength = line.length();
    }

    synchronized void clearProgress() {
        progress = null;
        if (shownLength > 0) {
            overwrite("");
        }
    }

    void print(String result) {
        clearProgress();
        out.print(result);
        out.flush();
    }

    /** Writes a message above the progress line, which goes on. */
    synchronized void notice(String text) {
        Supplier<String> line = progress;
        message(text);
        progress = line;
    }

    void message(String text) {
        clearProgress();
        err.println(TextWriter.printable(text));
    }

    /** Reports a failure with no stack trace, and returns its exit code. */
    int fail(Throwable failure) {
        if (failure instanceof InvalidInputException invalid) {
            invalid.faults().forEach(fault -> message("error: " + fault));
            return Main.BAD_INPUT;
        }
        if (failure instanceof Stopped) {
            message("error: " + (interrupted ? "interrupted" : "the time limit was reached")
                    + " before there was a result");
            return Main.UNKNOWN;
        }
        if (failure instanceof SizeLimitException || failure instanceof OutOfMemoryError) {
            message("error: "
                    + (failure instanceof OutOfMemoryError
                            ? "out of memory; allow more with JAVA_OPTS=-Xmx8g, say"
                            : failure.getMessage()));
            return Main.BAD_INPUT;
        }
        message("internal error: " + failure + " (set REDALLOC_DEBUG=1 for details)");
        if (System.getenv("REDALLOC_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return Main.INTERNAL_FAULT;
    }
}
