package org.redalloc.io.internal.view;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.redalloc.model.Measure;
import org.redalloc.model.Problem;

/**
 * The columns that hold a design's totals and probabilities in a table of several designs. Each measure has a pair of its own,
 * so that no availability ever stands under "reliability".
 *
 * @param forPeople whether resources have their units, and availability is also given as downtime, as in text
 */
record FigureColumns(List<Problem> problems, List<String> resources, List<Measure> measures, boolean forPeople) {
    static FigureColumns of(List<Problem> problems) {
        return new FigureColumns(
                problems,
                problems.stream()
                        .flatMap(problem -> problem.resources().stream())
                        .distinct()
                        .toList(),
                problems.stream().map(Problem::measure).distinct().sorted().toList(),
                false);
    }

    FigureColumns withoutCost() {
        return new FigureColumns(
                problems,
                resources.stream().filter(name -> !name.equals(Problem.COST)).toList(),
                measures,
                forPeople);
    }

    /** Returns the columns for people if so told, and otherwise those for CSV. */
    FigureColumns forPeople(boolean are) {
        return new FigureColumns(problems, resources, measures, are);
    }

    private boolean withDowntime() {
        return forPeople && measures.stream().anyMatch(Measure::isLongRun);
    }

    /** Returns the heading of some amounts of a resource. */
    String heading(String heading, String resource) {
        return forPeople ? ResourceLabels.heading(heading, resource, problems) : heading;
    }

    /** Returns the header of a table that has these columns between others. */
    List<String> header(List<String> before, List<String> after) {
        List<String> own = new ArrayList<>(
                resources.stream().map(resource -> heading(resource, resource)).toList());
        measures.forEach(measure -> own.addAll(List.of(measure.toString(), measure.complement())));
        if (withDowntime()) {
            own.add(Times.DOWNTIME);
        }
        return Stream.of(before, own, after).flatMap(Collection::stream).toList();
    }

    /** Returns the cells of a design, which are blank if there is none. */
    List<Object> cells(Optional<DesignParts> design) {
        List<Object> cells = new ArrayList<>();
        resources.forEach(resource -> cells.add(
                design.<Object>map(parts -> parts.evaluation().total(resource)).orElse("")));
        for (Measure measure : measures) {
            cells.addAll(design.filter(parts -> parts.problem().measure() == measure)
                    .map(parts -> List.<Object>of(parts.reliability(), parts.unreliability()))
                    .orElse(List.of("", "")));
        }
        if (withDowntime()) {
            cells.add(design.<Object>flatMap(DesignParts::downtime).orElse(""));
        }
        return cells;
    }
}
