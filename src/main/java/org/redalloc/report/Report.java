package org.redalloc.report;

import com.samskivert.mustache.Mustache;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.redalloc.internal.Require;
import org.redalloc.internal.Resources;
import org.redalloc.io.internal.view.ComparisonView;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.study.Comparison;

/**
 * One self-contained page that presents solved problems: it needs no network, prints, and reads on a phone.
 *
 * <pre>{@code
 * Files.writeString(Path.of("report.html"), Report.html(List.of(solution), SolveOptions.defaults()));
 * }</pre>
 */
public final class Report {
    private Report() {}

    /**
     * Returns the page, with a comparison if there are several solutions.
     *
     * @param options for the frontiers, each of which stops at the time limit or after ten seconds
     */
    public static String html(List<Solution> solutions, SolveOptions options) {
        Require.that(!solutions.isEmpty(), "solutions", "must not be empty");
        Map<String, Object> page = new HashMap<>();
        page.put(
                "title",
                solutions.stream().map(solution -> solution.problem().name()).collect(Collectors.joining(", ")));
        page.put("version", Resources.buildProperty("version"));
        page.put(
                "sections",
                solutions.stream()
                        .map(solution -> new Section(solution, options).model())
                        .toList());
        Comparison comparison = new Comparison(solutions.stream()
                .map(solution -> new Comparison.Entry(solution.problem().name(), solution))
                .toList());
        page.put("comparison", solutions.size() > 1 ? Section.table(new ComparisonView(comparison).figures()) : false);
        page.put("several", solutions.size() > 1);
        page.put("style", resource("report.css"));
        page.put("script", resource("report.js"));
        String library = Resources.text(
                "/META-INF/resources/webjars/chart.js/" + Resources.buildProperty("chartjs") + "/dist/chart.umd.js");
        page.put("library", library.replaceAll("(?m)^//# sourceMappingURL.*$", ""));
        return Mustache.compiler()
                .withLoader(name -> new StringReader(resource(name + ".mustache")))
                .compile(resource("page.mustache"))
                .execute(page);
    }

    private static String resource(String name) {
        return Resources.text("/org/redalloc/report/" + name);
    }
}
