package org.redalloc.workbench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.redalloc.InvalidInputException;
import org.redalloc.io.internal.view.ComponentSheet;
import org.redalloc.io.internal.view.DesignParts;
import org.redalloc.io.internal.view.WorkbookWriter;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.report.internal.page.Origin;
import org.redalloc.report.internal.page.Page;
import org.redalloc.report.internal.page.Subject;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;

/**
 * Something that can be kept or downloaded: what a search found, or a point that was picked on its frontier.
 *
 * @param solution the search's result, unless the design was picked
 * @param status what is proven of it, in a few words
 */
record Result(StudyReading reading, Optional<Solution> solution, Optional<Evaluation> design, String status) {
    Problem problem() {
        return reading.problem().orElseThrow();
    }

    DesignParts parts() {
        return new DesignParts(problem(), design.orElseThrow(() -> new InvalidInputException("there is no design")));
    }

    /** Returns the report, which gives the checksum of the text that the study is saved as. */
    String report(String saved) {
        Origin origin = reading.origin(saved);
        Subject subject = solution.map(found -> Subject.solved(found, origin))
                .orElseGet(() -> Subject.given(problem(), design.orElseThrow(), origin));
        return Page.html(List.of(subject), SolveOptions.defaults());
    }

    /** Returns a workbook with a row for each component. */
    byte[] sheet() {
        return WorkbookWriter.write(List.of(Map.entry("design", ComponentSheet.of(List.of(parts())))));
    }
}
