package org.redalloc.io;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.redalloc.model.Problem;

/**
 * Settings that take the place of a file's own, or supply what a parts table lacks. Immutable.
 *
 * <pre>{@code
 * ProblemFile.read(Path.of("parts.csv"), Overrides.none().withMinReliability(new BigDecimal("0.99")).withMissionTime(8760));
 * }</pre>
 */
public final class Overrides {
    private final Consumer<Problem.Builder> changes;
    private final Set<String> resources;

    private Overrides(Consumer<Problem.Builder> changes, Set<String> resources) {
        this.changes = changes;
        this.resources = resources;
    }

    public static Overrides none() {
        return new Overrides(problem -> {}, Set.of());
    }

    private Overrides with(Consumer<Problem.Builder> change, String... named) {
        // Trying it on a scratch problem reports a bad value now, rather than as a fault of some file.
        change.accept(Problem.named("check"));
        Set<String> more = new LinkedHashSet<>(resources);
        more.addAll(List.of(named));
        return new Overrides(changes.andThen(change), more);
    }

    public Overrides withMinReliability(BigDecimal floor) {
        return with(problem -> problem.minReliability(floor));
    }

    public Overrides withMissionTime(double time) {
        return with(problem -> problem.missionTime(time));
    }

    public Overrides withLimit(String resource, BigDecimal limit) {
        return with(problem -> problem.limit(resource, limit), resource);
    }

    public Overrides withMinimize(String resource) {
        return with(problem -> problem.minimize(resource), resource);
    }

    Consumer<Problem.Builder> changes() {
        return changes;
    }

    Set<String> resources() {
        return resources;
    }
}
