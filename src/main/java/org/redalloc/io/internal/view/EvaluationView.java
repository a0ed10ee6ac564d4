package org.redalloc.io.internal.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.redalloc.internal.Document;
import org.redalloc.internal.Require;
import org.redalloc.internal.Table;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Outages;
import org.redalloc.model.Problem;
import org.redalloc.solver.Status;
import org.redalloc.study.Cuts;
import org.redalloc.study.Importance;

/** The result of {@code evaluate}. Each form computes only the side figures that it shows. */
public final class EvaluationView implements View {
    /** Resources, broken rules and single points are the same for any mission, so with none this one stands in. */
    private static final double ANY_MISSION = 1e-6;

    private static final int MOST_NAMED = 20;

    private final Problem problem;
    /** The problem itself, unless it lacks a mission time. */
    private final Problem judged;

    private final Evaluation evaluation;
    private final DesignParts parts;
    private final List<Double> times;
    private final int cutCount;
    private final long start = System.nanoTime();
    private final List<String> leftOut = new ArrayList<>();

    /** Takes the times at which to give R(t), and how many minimal cuts to list. */
    public EvaluationView(Problem problem, Design design, List<Double> times, int cutCount) {
        times.forEach(time -> Require.nonNegative("time", time));
        this.problem = problem;
        this.times = times;
        this.cutCount = cutCount;
        judged = problem.lacksMissionTime()
                ? problem.toBuilder()
                        .withoutMinReliability()
                        .missionTime(ANY_MISSION)
                        .build()
                : problem;
        evaluation = Evaluator.of(judged).evaluate(design);
        parts = new DesignParts(problem, evaluation);
    }

    public DesignParts parts() {
        return parts;
    }

    /** The side figures, quickest first, so that a time limit costs as few of them as it can. */
    private final class Figures {
        final SideFigures side = new SideFigures();
        final Design design = evaluation.design();
        final List<Importance> importances = importances(side);
        final Optional<Outages> outages = Times.hasDowntime(problem.measure())
                ? side.attempt("the failure frequency", evaluation::outages).flatMap(found -> found)
                : Optional.empty();
        final boolean lacksRepairTimes = outages.isEmpty() && side.notes().isEmpty();
        final Optional<Cuts> ways = side.attempt("the cuts and single points", () -> Cuts.of(judged, evaluation));
        final Optional<List<String>> singlePoints =
                ways.flatMap(known -> side.attempt("the single points", known::singlePoints));
        final List<Optional<Probability>> curve = times.stream()
                .map(time -> side.attempt("R(t)", () -> Evaluator.of(problem).survivalAt(design, time))
                        .flatMap(found -> found))
                .toList();
        final Optional<List<Cuts.Cut>> cuts = ways.filter(known -> parts.hasChances() && cutCount > 0)
                .flatMap(known -> side.attempt("the minimal cuts", () -> known.likeliest(cutCount)));
        final Optional<String> whyTimeless = Evaluator.of(judged).whyTimeless();
        final Optional<OptionalDouble> mttf = whyTimeless.isPresent()
                ? Optional.of(OptionalDouble.empty())
                : side.attempt("the MTTF", () -> Evaluator.of(problem).mttf(design));
    }

    private List<Importance> importances(SideFigures side) {
        return parts.hasChances()
                ? side.attempt("importance", () -> Importance.of(problem, evaluation))
                        .orElse(List.of())
                : List.of();
    }

    private List<String> notes(Figures figures) {
        List<String> notes = new ArrayList<>(DesignParts.rateNote(problem, figures.whyTimeless.isEmpty()));
        if (!parts.hasChances()) {
            notes.add("Reliability, importance and cuts need a mission time (--mission-time)"
                    + (problem.floor().isPresent() ? ", and so does checking the floor." : "."));
        }
        boolean longRun = Times.hasDowntime(problem.measure());
        figures.whyTimeless
                .filter(reason -> !longRun || !times.isEmpty())
                .ifPresent(reason -> notes.add("MTTF and R(t) are undefined, because " + reason + "."));
        if (longRun && figures.lacksRepairTimes) {
            notes.add("The frequency and length of outages are undefined "
                    + (problem.loadCurve().size() > 1 ? "under a load curve." : "without an mttr for every unit."));
        }
        if (figures.mttf
                .filter(mean -> mean.orElse(0) == Double.POSITIVE_INFINITY)
                .isPresent()) {
            notes.add("The MTTF is infinite, because the system may never fail.");
        }
        figures.side.notes().stream().distinct().forEach(notes::add);
        return notes;
    }

    /** Returns whether the design keeps every constraint, unless that hangs on a floor that cannot be checked. */
    private Optional<Boolean> feasible() {
        return evaluation.isFeasible() && !parts.hasChances() && problem.floor().isPresent()
                ? Optional.empty()
                : Optional.of(evaluation.isFeasible());
    }

    @Override
    public Document text() {
        Figures figures = new Figures();
        Document document = new Document()
                .paragraph(problem.name() + ": "
                        + feasible()
                                .map(feasible -> feasible
                                        ? "feasible"
                                        : "not feasible: " + String.join("; ", evaluation.violations()))
                                .orElse("the floor is not checked"))
                .add(parts.subsystems(figures.importances))
                .add(totals(figures));
        Table curve = Table.of(Times.labelled("time", problem), "reliability", "unreliability");
        for (int i = 0; i < times.size(); i++) {
            Table.Figure time = Table.Figure.brief(times.get(i));
            figures.curve
                    .get(i)
                    .ifPresent(survival -> curve.add(
                            time, DesignParts.figure(survival), Table.Figure.brief(survival.unreliability())));
        }
        Table cuts = Table.of("chance", "likeliest minimal cuts");
        figures.cuts.orElse(List.of()).forEach(cut -> cuts.add(Table.Figure.brief(cut.chance()), cut.describe()));
        List.of(curve, cuts).stream().filter(table -> !table.rows().isEmpty()).forEach(document::add);
        // To say that a system which never works has none would reassure.
        figures.singlePoints
                .filter(found -> !found.isEmpty() || evaluation.reliability() > 0)
                .map(EvaluationView::sentence)
                .ifPresent(document::paragraph);
        List<String> notes = notes(figures);
        return notes.isEmpty() ? document : document.paragraph(String.join(" ", notes));
    }

    private static String sentence(List<String> singlePoints) {
        int named = Math.min(singlePoints.size(), MOST_NAMED);
        return "Single points of failure: " + (named == 0 ? "none" : String.join(", ", singlePoints.subList(0, named)))
                + (named < singlePoints.size() ? " and " + (singlePoints.size() - named) + " more." : ".");
    }

    private Table totals(Figures figures) {
        Table totals = parts.totals();
        figures.outages.ifPresent(outages -> totals.add(
                        Times.labelledRate("failure frequency", problem),
                        Table.Figure.brief(outages.failureFrequency()),
                        "")
                .add(Times.labelled("mean up time", problem), time(outages.meanUpTime()), "")
                .add(Times.labelled("mean down time", problem), time(outages.meanDownTime()), ""));
        figures.mttf
                .filter(mean -> !Times.hasDowntime(problem.measure()))
                .ifPresent(mean -> totals.add(Times.labelled("MTTF", problem), DesignParts.mttf(mean), ""));
        return totals;
    }

    private static Table.Figure time(double mean) {
        return Double.isInfinite(mean) ? new Table.Figure(mean, "infinite") : Table.Figure.brief(mean);
    }

    @Override
    public Json json() {
        Figures figures = new Figures();
        List<Json> curve = new ArrayList<>();
        for (double time : times) {
            curve.add(new Json().put("time", time).putChance(problem.measure(), figures.curve.get(curve.size())));
        }
        // Nothing is proven about the problem by one design, so the status is at best feasible.
        Json json = Json.result()
                .putProblem(problem)
                .put("status", feasible().orElse(false) ? Status.FEASIBLE : Status.UNKNOWN)
                .put("solver", Optional.empty())
                .put("bound", Optional.empty())
                .put("seconds", (System.nanoTime() - start) / 1e9)
                .put("feasible", feasible())
                .put("violations", evaluation.violations())
                .put("mttf", figures.mttf);
        if (Times.hasDowntime(problem.measure())) {
            json.put("failureFrequency", figures.outages.map(Outages::failureFrequency))
                    .put("meanUpTime", figures.outages.map(Outages::meanUpTime))
                    .put("meanDownTime", figures.outages.map(Outages::meanDownTime));
        }
        return json.putAll(parts.json(figures.importances))
                .put("curve", curve)
                .put(
                        "cuts",
                        figures.cuts.map(
                                cuts -> cuts.stream().map(EvaluationView::json).toList()))
                .put("singlePoints", figures.singlePoints)
                .put("notes", notes(figures));
    }

    private static Json json(Cuts.Cut cut) {
        Json json = new Json().put("subsystems", cut.subsystems()).put("chance", cut.chance());
        List<Cuts.Mode> modes = cut.failures().stream().map(Cuts.Failure::mode).toList();
        return modes.stream().allMatch(Cuts.Mode.ANY::equals)
                ? json
                : json.put(
                        "modes",
                        modes.stream()
                                .map(mode -> mode.name().toLowerCase(Locale.ROOT))
                                .toList());
    }

    /** The columns are always the same, and blank where a figure is missing. */
    @Override
    public Table table() {
        SideFigures side = new SideFigures();
        Table known = parts.subsystems(importances(side));
        leftOut.addAll(side.notes());
        List<String> header = parts.subsystemHeader(true, true);
        Table table = Table.of(header);
        known.rows().forEach(row -> table.add(row, Collections.nCopies(header.size() - row.size(), "")));
        return table;
    }

    @Override
    public List<String> tableNotes() {
        return leftOut;
    }
}
