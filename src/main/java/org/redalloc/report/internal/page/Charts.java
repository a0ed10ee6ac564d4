package org.redalloc.report.internal.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.io.internal.view.Json;
import org.redalloc.io.internal.view.TextWriter;
import org.redalloc.io.internal.view.Times;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.TimeUnit;
import org.redalloc.study.internal.DesignAnalysis;

/** The small charts of one design: for each a title, a caption, and JSON for the page's script. */
record Charts(Problem problem, DesignAnalysis analysis) {
    private static final int CURVE_POINTS = 60;

    /** Below this unreliability an axis of R(t) would be all nines, so 1 − R(t) is plotted, on a logarithmic one. */
    private static final double RARE = 1e-4;

    /** Returns how many of a problem's time units make a year, or 1 if its unit is not known. */
    static double perYear(Problem problem) {
        return problem.timeUnit()
                .map(unit -> (double) TimeUnit.YEAR.seconds() / unit.seconds())
                .orElse(1.0);
    }

    private static Map<String, Object> chart(String kind, String title, String caption, Json data) {
        return Map.of("kind", kind, "title", title, "caption", caption, "data", data.toString());
    }

    /** Returns the chart of R(t), unless that is left out. */
    Optional<Map<String, Object>> curve() {
        double mission = problem.missionTime().orElseThrow();
        double failure = analysis.evaluation().unreliability();
        boolean rare = failure > 0 && failure < RARE;
        List<Double> times = IntStream.rangeClosed(rare ? 1 : 0, CURVE_POINTS)
                .mapToObj(i -> 2 * mission * i / CURVE_POINTS)
                .toList();
        List<Json> points = new ArrayList<>();
        for (Probability survival : analysis.survivalAt(times)) {
            points.add(new Json()
                    .put("x", times.get(points.size()))
                    .put("y", rare ? survival.unreliability() : survival.reliability()));
        }
        if (points.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(chart(
                "curve",
                rare ? "Unreliability over time" : "Reliability over time",
                "The chance that the system has " + (rare ? "" : "not yet ") + "failed, up to twice the mission time.",
                new Json()
                        .put("points", points)
                        .put("mission", mission)
                        .put("rare", rare)
                        .put("floor", problem.floor().map(floor -> rare ? BigDecimal.ONE.subtract(floor) : floor))
                        .put("timeAxis", Times.labelled("Time", problem))));
    }

    /** Takes the most critical of some number of subsystems, in order. */
    Map<String, Object> importance(List<Integer> ranked, int among) {
        IntToDoubleFunction criticality = i -> analysis.importances().get(i).criticality();
        String overlap = " Subsystems that back each other up share theirs, so the bars need not add up."
                + scope(ranked.size(), among);
        if (!problem.measure().isLongRun()) {
            return chart(
                    "importance",
                    "Importance",
                    "Criticality: the share of failed missions that this subsystem alone would have saved by working."
                            + overlap,
                    bars(ranked, i -> 100 * criticality.applyAsDouble(i), "Criticality, %"));
        }
        double seconds = analysis.evaluation().unreliability() * TimeUnit.YEAR.seconds();
        TimeUnit unit = Times.readableUnit(seconds, TimeUnit.HOUR, TimeUnit.MINUTE);
        return chart(
                "importance",
                "Downtime by subsystem",
                "The downtime that would go if this subsystem never failed." + overlap,
                bars(
                        ranked,
                        i -> criticality.applyAsDouble(i) * seconds / unit.seconds(),
                        "Downtime per year (" + unit + ")"));
    }

    /** Takes the subsystems that cause the most outages, of some number, in order. */
    Map<String, Object> outages(List<Integer> ranked, int among) {
        return chart(
                "outages",
                "Outages by subsystem",
                "How often this subsystem's failure is the one that takes the system down."
                        + scope(ranked.size(), among),
                bars(
                        ranked,
                        i -> analysis.failureFrequency(i) * perYear(problem),
                        problem.timeUnit().isPresent() ? "Outages per year" : "Outages per unit of time"));
    }

    private String scope(int shown, int among) {
        return (problem.copies().isEmpty() ? "" : " A bar is for all copies of its subsystem together.")
                + (shown < among ? " These are the highest " + shown + " of " + among + "." : "");
    }

    private Json bars(List<Integer> subsystems, IntToDoubleFunction value, String axis) {
        Stream<String> names =
                subsystems.stream().map(problem.subsystems()::get).map(Subsystem::name);
        return new Json()
                .put("names", names.map(TextWriter::printable).toList())
                .put("values", subsystems.stream().map(value::applyAsDouble).toList())
                .put("valueAxis", axis);
    }
}
