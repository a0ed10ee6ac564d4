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
import org.redalloc.model.Outages;
import org.redalloc.model.Problem;
import org.redalloc.solver.Status;
import org.redalloc.study.Cuts;
import org.redalloc.study.Importance;
import org.redalloc.study.internal.DesignAnalysis;
import org.redalloc.study.internal.Omissions;

/** The result of {@code evaluate}. Each form asks the analysis only for the figures that it shows. */
public final class EvaluationView implements View {
    private static final int MOST_NAMED = 20;

    private final Problem problem;
    private final boolean longRun;
    private final Omissions omissions = new Omissions();
    private final DesignAnalysis analysis;
    private final Evaluation evaluation;
    private final DesignParts parts;
    private final List<Double> times;
    private final int cutCount;
    private final long start = System.nanoTime();

    /** Takes the times at which to give R(t), and how many minimal cut sets to list. */
    public EvaluationView(Problem problem, Design design, List<Double> times, int cutCount) {
        times.forEach(time -> Require.nonNegative("time", time));
        this.problem = problem;
        this.times = times;
        this.cutCount = cutCount;
        longRun = problem.measure().isLongRun();
        analysis = DesignAnalysis.of(problem, design, omissions);
        evaluation = analysis.evaluation();
        parts = new DesignParts(problem, evaluation);
    }

    public DesignParts parts() {
        return parts;
    }

    /** The figures of text and JSON, quickest first, so that a time limit costs as few of them as it can. */
    private final class ShownFigures {
        final List<Importance> importances = analysis.importances();
        final Optional<Outages> outages = analysis.outages();
        /** If time has run out already, one note stands for both. */
        final Optional<DesignAnalysis> inTime = omissions.attempt("the cuts and single points", () -> analysis);

        final Optional<List<String>> singlePoints = inTime.flatMap(DesignAnalysis::singlePoints);
        final List<Optional<Probability>> curve = times.stream()
                .map(time -> analysis.survivalAt(List.of(time)).stream().findFirst())
                .toList();
        final Optional<List<Cuts.Cut>> cuts = inTime.flatMap(known -> known.minimalCutSets(cutCount));
        final Optional<OptionalDouble> mttf = analysis.mttf();
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(
                DesignParts.rateNote(problem, analysis.whyNoMttf().isEmpty()));
        if (!parts.hasProbabilities()) {
            notes.add("Reliability, importance and cuts need a mission time (--mission-time)"
                    + (problem.floor().isPresent() ? ", and so does checking the floor." : "."));
        }
        analysis.whyNoMttf()
                .filter(reason -> !longRun || !times.isEmpty())
                .ifPresent(reason -> notes.add("MTTF and R(t) are undefined, because " + reason + "."));
        if (analysis.areOutagesUndefined()) {
            notes.add("The frequency and length of outages are undefined "
                    + (problem.loadCurve().size() > 1 ? "under a load curve." : "without an mttr for every unit."));
        }
        if (analysis.mttf().equals(Optional.of(OptionalDouble.of(Double.POSITIVE_INFINITY)))) {
            notes.add("The MTTF is infinite, because the system may never fail.");
        }
        omissions.notes().stream().distinct().forEach(notes::add);
        return notes;
    }

    /** Returns whether the design keeps every constraint, unless that hangs on a floor that cannot be checked. */
    private Optional<Boolean> feasible() {
        return evaluation.isFeasible()
                        && !parts.hasProbabilities()
                        && problem.floor().isPresent()
                ? Optional.empty()
                : Optional.of(evaluation.isFeasible());
    }

    @Override
    public Document text() {
        ShownFigures figures = new ShownFigures();
        Table totals = parts.totals();
        figures.outages.ifPresent(
                outages -> parts.addOutages(totals, outages, Times.labelledRate("failure frequency", problem), 1));
        figures.mttf.filter(mean -> !longRun).ifPresent(mean -> parts.addMttf(totals, mean));
        String verdict =
                evaluation.isFeasible() ? "feasible" : "not feasible: " + String.join("; ", evaluation.violations());
        Document document = new Document()
                .paragraph(problem.name() + ": " + (feasible().isEmpty() ? "the floor is not checked" : verdict));
        parts.addTo(document, figures.importances).add(parts.withMission(totals));
        Table curve = Table.of(Times.labelled("time", problem), "reliability", "unreliability");
        for (int i = 0; i < times.size(); i++) {
            Table.Figure time = Table.Figure.brief(times.get(i));
            figures.curve
                    .get(i)
                    .ifPresent(survival -> curve.add(
                            time, DesignParts.figure(survival), Table.Figure.brief(survival.unreliability())));
        }
        Table cuts = Table.of("probability", "likeliest minimal cuts");
        figures.cuts.orElse(List.of()).forEach(cut -> cuts.add(Table.Figure.brief(cut.chance()), cut.describe()));
        List.of(curve, cuts).stream().filter(table -> !table.rows().isEmpty()).forEach(document::add);
        // To say that a system which never works has none would reassure.
        figures.singlePoints
                .filter(found -> !found.isEmpty() || evaluation.reliability() > 0)
                .ifPresent(found -> document.paragraph("Single points of failure: "
                        + (found.isEmpty() ? "none" : TextWriter.list(found, MOST_NAMED)) + "."));
        List<String> notes = notes();
        return notes.isEmpty() ? document : document.paragraph(String.join(" ", notes));
    }

    @Override
    public Json json() {
        ShownFigures figures = new ShownFigures();
        List<Json> curve = new ArrayList<>();
        for (double time : times) {
            curve.add(new Json().put("time", time).putProbability(problem.measure(), figures.curve.get(curve.size())));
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
        if (longRun) {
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
                .put("notes", notes());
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
        Table known = parts.subsystems(analysis.importances());
        List<String> header = parts.subsystemHeader(false, true, true);
        Table table = Table.of(header);
        int last = problem.copies().isEmpty() ? 0 : 1;
        known.rows()
                .forEach(row -> table.add(
                        row.subList(0, row.size() - last),
                        Collections.nCopies(header.size() - row.size(), ""),
                        row.subList(row.size() - last, row.size())));
        return ResourceLabels.withUnits(table, row -> problem);
    }

    @Override
    public List<String> tableNotes() {
        return omissions.notes();
    }
}
