package org.redalloc.io.internal.view;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.redalloc.internal.Document;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.model.Violation;
import org.redalloc.study.Advice;
import org.redalloc.study.Importance;

/** What to do next with a design. */
public record AdviceView(Advice advice) implements View {
    /** Returns the advice in sentences. */
    public List<String> sentences() {
        return sentences(advice.weakest(), advice.nextUnit(), advice.failureRateMargin());
    }

    private List<String> sentences(Importance weakest, Optional<Advice.NextUnit> nextUnit, OptionalDouble margin) {
        return List.of(
                weakest.criticality() == 0
                        ? "No one subsystem's failure is decisive."
                        : "The weakest subsystem is " + weakest.subsystem() + ": it is decisive in "
                                + Numbers.percent(weakest.criticality()) + " of failures.",
                nextUnit.map(this::sentence)
                        .orElse("No further unit would raise the "
                                + advice.problem().measure() + "."),
                sentence(margin));
    }

    private String sentence(Advice.NextUnit next) {
        List<String> broken = next.after().violated().stream()
                .filter(violation -> violation.kind() != Violation.Kind.FLOOR)
                .map(Violation::text)
                .toList();
        return "The best next unit is " + next.component() + " in " + next.subsystem() + ": for a cost of "
                + Numbers.plain(next.cost()) + " it gains " + Numbers.significant(next.gain(), 3)
                + ", giving "
                + new DesignParts(advice.problem(), next.after()).inWords()
                + (broken.isEmpty() ? "." : ", but then " + String.join(" and ", broken) + ".");
    }

    private String sentence(OptionalDouble margin) {
        if (margin.isEmpty()) {
            return "The margin on failure rates is undefined, because "
                    + (advice.problem().floor().isEmpty() ? "there is no floor." : "three-state units have no rates.");
        }
        double factor = margin.getAsDouble();
        if (factor == 0 || Double.isInfinite(factor)) {
            return factor == 0
                    ? "The floor is missed however low the failure rates."
                    : "The floor is met however high the failure rates.";
        }
        if (Math.abs(factor - 1) < 1e-9) {
            return "The floor is met exactly, so failure rates may not rise at all.";
        }
        return factor > 1
                ? "All failure rates may rise by " + Numbers.percent(factor - 1) + " before the floor is missed."
                : "All failure rates must fall by " + Numbers.percent(1 - factor) + " to meet the floor.";
    }

    @Override
    public Document text() {
        DesignParts parts = new DesignParts(advice.problem(), advice.evaluation());
        Document document = new Document()
                .paragraph(advice.problem().name() + ": cost "
                        + Numbers.plain(advice.evaluation().cost()) + ", " + parts.inWords());
        sentences().forEach(document::paragraph);
        DesignParts.rateNote(advice.problem(), advice.problem().floor().isPresent())
                .forEach(document::paragraph);
        return document;
    }

    @Override
    public Json json() {
        Importance weakest = advice.weakest();
        Optional<Advice.NextUnit> nextUnit = advice.nextUnit();
        OptionalDouble margin = advice.failureRateMargin();
        return Json.result()
                .putProblem(advice.problem())
                .put(
                        "weakest",
                        new Json()
                                .put("subsystem", weakest.subsystem())
                                .put("birnbaum", weakest.birnbaum())
                                .put("criticality", weakest.criticality()))
                .put(
                        "nextUnit",
                        nextUnit.map(next -> new Json()
                                .put("subsystem", next.subsystem())
                                .put("component", next.component())
                                .put("cost", next.cost())
                                .put("gain", next.gain())
                                .putChance(
                                        advice.problem().measure(),
                                        Optional.of(next.after().survival()))
                                .put("violations", next.after().violations())))
                .put("failureRateMargin", margin)
                .putAll(new DesignParts(advice.problem(), advice.evaluation()).json(List.of()))
                .put("notes", sentences(weakest, nextUnit, margin));
    }

    @Override
    public Table table() {
        Importance weakest = advice.weakest();
        OptionalDouble margin = advice.failureRateMargin();
        return Table.of(
                        "problem",
                        "weakest subsystem",
                        "criticality",
                        "next subsystem",
                        "next component",
                        "next cost",
                        "next gain",
                        "failure rate margin")
                .add(
                        advice.problem().name(),
                        weakest.subsystem(),
                        Table.Figure.brief(weakest.criticality()),
                        advice.nextUnit()
                                .map(next -> List.<Object>of(
                                        next.subsystem(),
                                        next.component(),
                                        next.cost(),
                                        Table.Figure.brief(next.gain())))
                                .orElse(Collections.nCopies(4, "")),
                        margin.isPresent() ? Table.Figure.brief(margin.getAsDouble()) : "");
    }
}
