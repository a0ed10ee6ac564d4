package org.redalloc.io.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.redalloc.internal.Document;
import org.redalloc.internal.Table;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Outages;
import org.redalloc.model.Problem;
import org.redalloc.solver.Status;
import org.redalloc.study.Importance;

/** The result of {@code evaluate}. */
public final class EvaluationView implements View {
    private final Problem problem;
    private final Evaluator evaluator;
    private final Evaluation evaluation;
    private final DesignParts parts;
    private final List<Importance> importances;
    private final List<Double> times;
    private final OptionalDouble mttf;
    private final Optional<Outages> outages;
    private final double seconds;

    public EvaluationView(Problem problem, Design design, List<Double> times) {
        long start = System.nanoTime();
        this.problem = problem;
        this.times = times;
        evaluator = Evaluator.of(problem);
        evaluation = evaluator.evaluate(design);
        parts = new DesignParts(problem, evaluation);
        importances = Importance.of(problem, design);
        mttf = evaluator.mttf(design);
        outages = evaluator.outages(design);
        seconds = (System.nanoTime() - start) / 1e9;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(DesignParts.rateNote(problem, mttf.isPresent()));
        evaluator.whyTimeless().ifPresent(reason -> notes.add("MTTF and R(t) are undefined, because " + reason + "."));
        if (mttf.orElse(0) == Double.POSITIVE_INFINITY) {
            notes.add("The MTTF is infinite, because the system may never fail.");
        }
        return notes;
    }

    @Override
    public Document text() {
        Document document = new Document()
                .paragraph(problem.name() + ": "
                        + (evaluation.isFeasible()
                                ? "feasible"
                                : "not feasible: " + String.join("; ", evaluation.violations())))
                .add(table())
                .add(totals());
        Table curve = Table.of("time", "reliability", "unreliability");
        for (double time : times) {
            evaluator
                    .survivalAt(evaluation.design(), time)
                    .ifPresent(survival -> curve.add(
                            Table.Figure.brief(time),
                            DesignParts.figure(survival),
                            Table.Figure.brief(survival.unreliability())));
        }
        if (!curve.rows().isEmpty()) {
            document.add(curve);
        }
        return notes().isEmpty() ? document : document.paragraph(String.join(" ", notes()));
    }

    private Table totals() {
        Table totals = parts.totals();
        outages.ifPresent(known -> totals.add(
                        Times.labelledRate("failure frequency", problem),
                        Table.Figure.brief(known.failureFrequency()),
                        "")
                .add(Times.labelled("mean up time", problem), Table.Figure.brief(known.meanUpTime()), "")
                .add(Times.labelled("mean down time", problem), Table.Figure.brief(known.meanDownTime()), ""));
        return Times.hasDowntime(problem.measure())
                ? totals
                : totals.add(Times.labelled("MTTF", problem), DesignParts.mttf(mttf), "");
    }

    @Override
    public Json json() {
        List<Json> curve = new ArrayList<>();
        for (double time : times) {
            Optional<Probability> survival = evaluator.survivalAt(evaluation.design(), time);
            curve.add(new Json()
                    .put("time", time)
                    .put("reliability", survival.map(Probability::reliability))
                    .put("unreliability", survival.map(Probability::unreliability)));
        }
        // Nothing is proven about the problem by one design, so the status is at best feasible.
        return Json.result()
                .putProblem(problem)
                .put("status", evaluation.isFeasible() ? Status.FEASIBLE : Status.UNKNOWN)
                .put("solver", Optional.empty())
                .put("bound", Optional.empty())
                .put("seconds", seconds)
                .put("feasible", evaluation.isFeasible())
                .put("violations", evaluation.violations())
                .put("mttf", mttf)
                .putAll(
                        Times.hasDowntime(problem.measure())
                                ? new Json()
                                        .put("failureFrequency", outages.map(Outages::failureFrequency))
                                        .put("meanUpTime", outages.map(Outages::meanUpTime))
                                        .put("meanDownTime", outages.map(Outages::meanDownTime))
                                : new Json())
                .putAll(parts.json(importances))
                .put("curve", curve)
                .put("notes", notes());
    }

    @Override
    public Table table() {
        return parts.subsystems(importances);
    }
}
