package org.redalloc.report.internal.page;

import com.samskivert.mustache.Template;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.redalloc.model.Evaluation;
import org.redalloc.solver.SolveOptions;

/**
 * The answer and the figures of a report, as HTML for another page to hold. That page needs the report's style sheet and script.
 *
 * @param status what is proven, in a word or two
 * @param tone the style that the report gives that status
 * @param frontier the designs that the chart of the frontier shows, in its order
 */
public record Excerpt(String status, String tone, String html, List<Evaluation> frontier) {
    private static final Template TEMPLATE = Page.template("result");

    /** Returns it whole, and meanwhile gives the listener what is ready. */
    public static Excerpt of(Subject subject, SolveOptions options, Consumer<Excerpt> soFar) {
        return of(new Section(subject, options, "p1").result(model -> soFar.accept(of(model))));
    }

    private static Excerpt of(Map<String, Object> model) {
        List<?> designs = model.get("shown") instanceof Map<?, ?> shown
                        && shown.get("frontier") instanceof Map<?, ?> chart
                        && chart.get("designs") instanceof List<?> points
                ? points
                : List.of();
        return new Excerpt(
                String.valueOf(model.get("status")),
                String.valueOf(model.get("tone")),
                TEMPLATE.execute(model),
                designs.stream().map(Evaluation.class::cast).toList());
    }
}
