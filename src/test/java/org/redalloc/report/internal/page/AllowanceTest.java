package org.redalloc.report.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.solver.SolveOptions;

class AllowanceTest {
    private static String endless() {
        while (true) {
            Deadline.check();
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Test
    void aFigureThatCannotBeHadIsLeftOutWithANote() {
        Allowance allowance = new Allowance(SolveOptions.defaults().withCancellation(() -> true), 0);
        assertThat(allowance.figure("the MTTF", AllowanceTest::endless)).isEmpty();
        assertThat(allowance.search("the cuts", options -> {
                    throw new SizeLimitException("there are too many");
                }))
                .isEmpty();
        assertThat(allowance.notes())
                .containsExactly(
                        "This report leaves out the MTTF: time ran out, or the run was interrupted.",
                        "This report leaves out the cuts: there are too many.");
    }

    @Test
    void figuresGetWhatTheSearchLeftOfTheLimit() {
        SolveOptions minute = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(60));
        Function<Allowance, Duration> given = allowance -> allowance
                .search("it", options -> options.timeLimit().orElseThrow())
                .orElseThrow();
        assertThat(given.apply(new Allowance(minute, 0))).isEqualTo(Duration.ofSeconds(10));
        assertThat(given.apply(new Allowance(minute, 55))).isPositive().isLessThanOrEqualTo(Duration.ofSeconds(5));
        assertThat(given.apply(new Allowance(minute, 60))).isPositive().isLessThanOrEqualTo(Duration.ofSeconds(2));
        assertThat(new Allowance(minute.withTimeLimit(Duration.ofMillis(20)), 0).figure("it", AllowanceTest::endless))
                .isEmpty();
    }
}
